version: 1

objects:
  0x6000:
    name: operating_parameters
    bits:
      code_sequence: {at: 0, choices: {0: Clockwise, 1: Counter-clockwise}}
      scaling: {at: 2, choices: {0: Disabled, 1: Enabled}}
  0x6001: counts_per_revolution
  0x6002: total_resolution
  0x6003: preset
  0x6004: position
  0x6500: operating_status

devices:
  ES58: {name: es58, profile: {kind: encoder, counts_per_revolution: 8192, turns: 1}}
  EM58: {name: em58, profile: {kind: encoder, counts_per_revolution: 8192, turns: 16384}}
  HS58: {name: hs58, profile: {kind: encoder, counts_per_revolution: 262144, turns: 1}}
  HM58: {name: hm58, profile: {kind: encoder, counts_per_revolution: 65536, turns: 16384}}
