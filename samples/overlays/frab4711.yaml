# For FRABA's FRAB4711.GSD. That file serves a product line, so put your encoder's figures under
# `profile`; a single-turn one has 1 turn.
version: 1

# "Desired Measuring units" in the FRABA 2.x modules need not be for one revolution, so it plays
# no role.
parameters:
  code_sequence: Code sequence
  class_2: Class 2 functionality
  scaling: Scaling function control
  counts_per_revolution: Steps per revolution
  total_resolution: Total measuring range

modules:
  Class 2 Singleturn:
    input:
      - {name: position, type: uint16}
    output:
      - {name: preset, type: uint16, bits: 15}
      - {name: preset_trigger, type: bool, byte: 0, bit: 7}
  Class 2 Multiturn:
    input:
      - {name: position, type: uint32}
    output:
      - {name: preset, type: uint32, bits: 31}
      - {name: preset_trigger, type: bool, byte: 0, bit: 7}

profile:
  kind: encoder
  counts_per_revolution: 8192
  turns: 4096
