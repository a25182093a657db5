version: 1
Diagnosis: off
0x6000: 0x0004
cob_id: $NODEID+0x180
name: "Encoder"
limit: -2.5e3
modules:
  - Digital in
  - name: Analogue in
    set: {Filter: 4, Limit: 2000}
