# For the EDS of ifm's RM9000, a multi-turn CANopen encoder; the EDS is not part of this project.
# It gives neither the device type nor 0x6501 and 0x6502, so nothing in it says that the encoder
# profile applies. The figures are the upper limits of its own objects 0x2101 and 0x2102.
version: 1

objects:
  0x3011: velocity
  0x6000:
    name: operating_parameters
    bits:
      code_sequence: {at: 0, choices: {0: Clockwise, 1: Counter-clockwise}}
      scaling: {at: 2, choices: {0: Disabled, 1: Enabled}}
  0x6001: counts_per_revolution
  0x6002: total_resolution
  0x6003: preset
  0x6004: position

profile:
  kind: encoder
  counts_per_revolution: 4096
  turns: 4096
