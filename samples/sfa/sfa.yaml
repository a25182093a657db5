version: 1

objects:
  0x1009: {capacity: 16}
  0x100A: {capacity: 16}
  # The device answers no remote request, so that bit must stay set.
  0x1800:01: &cob_id {bits: {no_rtr: {at: 30, min: 1}}}
  0x1801:01: *cob_id
  0x1802:01: *cob_id
  0x1803:01: *cob_id
  0x1800:02: &transmission_type {allowed: [1..240, 254]}
  0x1801:02: *transmission_type
  0x1802:02: *transmission_type
  0x1803:02: *transmission_type
  0x3000:
    name: bit_rate
    choices: {0: 20 kbit/s, 1: 50 kbit/s, 2: 100 kbit/s, 3: 125 kbit/s,
              4: 250 kbit/s, 5: 500 kbit/s, 6: 800 kbit/s, 7: 1000 kbit/s}
  0x3005: {name: velocity_unit, choices: {0: steps/s, 1: rpm}}
  0x3006: velocity
  0x6000:
    name: operating_parameters
    bits:
      code_sequence: {at: 0, choices: {0: Clockwise, 1: Counter-clockwise}}
      scaling: {at: 2, choices: {0: Disabled, 1: Enabled}}
      limit_switch_min_enabled: 12
      limit_switch_max_enabled: 13
  0x6001: counts_per_revolution
  0x6002: total_resolution
  0x6003: preset
  0x6004: position
  0x6200: cyclic_time
  0x6500: operating_status

profile:
  kind: encoder
  counts_per_revolution: 8192
  turns: 4096
