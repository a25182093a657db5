modules:
  4 AI:
    name: analog
    input:
      - {name: left_aligned, type: int16, bit: 3, bits: 13}
      - {name: state, type: uint8, byte: 1, bits: 3}
      - {name: swapped, type: int16, order: little}
      - {name: gain, type: float}
