version: 1

parameters:
  code_sequence: Code sequence
  class_2: Class 2 functionality
  scaling: Scaling function
  exchange_type: Exchange type
  counts_per_revolution: Counts per revolution
  total_resolution: Total resolution
  velocity_unit: Velocity unit

modules:
  Class 1: &position_and_preset
    input:
      - {name: position, type: uint32}
    output: &preset
      - {name: preset, type: uint32, bits: 31}
      - {name: preset_trigger, type: bool, byte: 0, bit: 7}
  Class 2: *position_and_preset
  Class 2 (+VEL):
    input:
      - {name: position, type: uint32}
      - {name: velocity, type: uint32}
    output: *preset

# The device-related block, after its header.
diagnosis:
  - {name: alarms, type: uint8}
  - {name: operating_status, type: uint8}
  - {name: encoder_type, type: uint8, choices: {0: single-turn, 1: multi-turn}}
  - {name: hardware_counts_per_revolution, type: uint32}
  - {name: hardware_turns, type: uint16}

profile:
  kind: encoder
  counts_per_revolution: 65536
  turns: 16384
