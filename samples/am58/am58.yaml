# For am58.gse and am58.gsi alike, so parameters go by their ExtUserPrmData numbers.
version: 1

parameters:
  code_sequence: 1
  class_2: 2
  scaling: 3
  counts_per_revolution: 4
  total_resolution: {high: 5, low: 6, min: 1, max: 33554432}

modules:
  Class 1: &position_and_preset
    input:
      - {name: position, type: uint32}
    output:
      - {name: preset, type: uint32, bits: 31}
      - {name: preset_trigger, type: bool, byte: 0, bit: 7}  # hold it for 3 cycles
  Class 2: *position_and_preset

profile:
  kind: encoder
  counts_per_revolution: 8192
  turns: 4096
