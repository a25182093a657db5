"""Blocks of bytes, laid out bit by bit from the dump alone."""

import random
import sys
from collections.abc import Iterator
from dataclasses import dataclass

from script import Json
from values import domain_of

ARRAY_TERMINATORS = {"VISIBLE_STRING": 1, "UNICODE_STRING": 2, "OCTET_STRING": 0, "DOMAIN": 0, None: 0}
FIRST_CAN_OBJECT = 0x20  # a PDO entry below it is a gap; on EtherCAT only index 0 is
DPV1_TYPES = {
    2: ("INTEGER8", 1), 3: ("INTEGER16", 2), 4: ("INTEGER32", 4),
    5: ("UNSIGNED8", 1), 6: ("UNSIGNED16", 2), 7: ("UNSIGNED32", 4), 8: ("REAL32", 4),
}  # fmt: skip


class Field:
    def __init__(self, dumped: Json, big_endian: bool) -> None:
        self.dumped = dumped
        name, start, bits = dumped["type"], dumped["bit_offset"], dumped["bits"]
        self.is_array = name in ARRAY_TERMINATORS
        prefix = (name or "")[:4]
        self.domain = domain_of(dumped, {"INTE": "signed", "REAL": "real"}.get(prefix, "unsigned"))
        size = (bits + 7) // 8
        if self.is_array:
            self.member_size = size + ARRAY_TERMINATORS[name]
        else:
            self.member_size = next(width for width in (1, 2, 4, 8) if size <= width)
        swaps = big_endian and not self.is_array
        # Where each bit of the value goes, the lowest first.
        self.places = [
            start + ((size - 1 - bit // 8) * 8 + bit % 8 if swaps else bit) for bit in range(bits)
        ]

    def member(self, value: int) -> str:
        """The bytes of the struct member that holds `value`."""
        if self.domain.kind == "real":
            value = self.domain.pattern(value)
        order = "little" if self.is_array else sys.byteorder
        return (value % 256**self.member_size).to_bytes(self.member_size, order).hex()


@dataclass
class Block:
    suffix: str  # how its name in C ends
    base: bytes  # what the bits outside its fields hold
    fields: list[Field]
    is_parameters: bool = False
    number: int = 0  # its place in the driver's table

    def pick(self, rng: random.Random) -> list[int]:
        return [field.domain.pick(rng) for field in self.fields]

    def pack(self, values: list[int]) -> bytes:
        data = bytearray(self.base)
        for field, value in zip(self.fields, values, strict=True):
            pattern = field.domain.pattern(value)
            for bit, place in enumerate(field.places):
                data[place // 8] &= ~(1 << place % 8)
                data[place // 8] |= (pattern >> bit & 1) << place % 8
        return bytes(data)

    def unpack(self, data: bytes) -> list[int]:
        return [
            field.domain.value(
                sum((data[place // 8] >> place % 8 & 1) << bit for bit, place in enumerate(field.places))
            )
            for field in self.fields
        ]

    def accepts(self, values: list[int]) -> bool:
        return all(field.domain.accepts(value) for field, value in zip(self.fields, values))

    def members(self, values: list[int]) -> str:
        return "".join(" " + field.member(value) for field, value in zip(self.fields, values))


def parameter_block(suffix: str, defaults: str | None, parameters: list[Json]) -> Block:
    fields = [Field(each, True) for each in parameters if each["settable"] and each["bits"]]
    return Block(suffix, bytes.fromhex(defaults or ""), fields, True)


def pdo_block(suffix: str, pdos: list[Json], first_object: int = 1) -> Block:
    fields, start = [], 0
    for position, pdo in enumerate(pdos):
        if position and pdo["sync_manager"] != pdos[position - 1]["sync_manager"]:
            start = (start + 7) // 8 * 8
        for entry in pdo["entries"]:
            if entry["index"] >= first_object and entry["bits"]:
                fields.append(Field(entry | {"bit_offset": start}, False))
            start += entry["bits"]
    return Block(suffix, bytes((start + 7) // 8), fields)


def pdo_blocks(owner: Json, on_can: bool) -> list[Block]:
    first_object = FIRST_CAN_OBJECT if on_can else 1
    return [
        pdo_block(f"{'t' if pdo['direction'] == 'input' else 'r'}pdo_{pdo['index']:04x}", [pdo], first_object)
        for pdo in owner["pdos"]
        if pdo["bits"]
    ]


def image_block(device: Json, direction: str) -> Block:
    active = [pdo for pdo in device["pdos"] if pdo["active"] and pdo["direction"] == direction]
    return pdo_block(direction, sorted(active, key=lambda pdo: pdo["sync_manager"] or 0))


def cfg_identifiers(cfg: bytes) -> Iterator[tuple[dict[str, tuple[int, int]], bytes]]:
    """Each identifier's units and unit size by direction, and its vendor bytes."""
    rest = list(cfg)
    while rest:
        head = rest.pop(0)
        if head & 0x30:
            data = ((head & 0x0F) + 1, 2 if head & 0x40 else 1)
            yield {side: data for side, bit in (("output", 0x20), ("input", 0x10)) if head & bit}, b""
            continue
        sides = {}
        for side, bit in (("output", 0x80), ("input", 0x40)):
            if head & bit and rest:
                length = rest.pop(0)
                sides[side] = ((length & 0x3F) + 1, 2 if length & 0x40 else 1)
        count = head & 0x0F if head & 0x0F != 0x0F else 0
        yield sides, bytes(rest[:count])
        del rest[:count]


def typed_data(sides: dict[str, tuple[int, int]], codes: bytes) -> dict[str, list[tuple[str, int]]]:
    """The DP-V1 types by direction; nothing unless they fill the data exactly."""
    if not all(code in DPV1_TYPES for code in codes):
        return {}
    rest, typed = [DPV1_TYPES[code] for code in codes], {}
    for side, (units, unit) in sides.items():
        typed[side], left = [], units * unit
        while left > 0 and rest:
            typed[side].append(rest.pop(0))
            left -= typed[side][-1][1]
        if left:
            return {}
    return {} if rest else typed


def module_io_block(module: Json, direction: str, has_types: bool) -> Block:
    fields, start = [], 0
    for sides, codes in cfg_identifiers(bytes.fromhex(module["cfg"] or "")):
        if direction not in sides:
            continue
        units, unit = sides[direction]
        plain = [(f"UNSIGNED{unit * 8}" if units == 1 else "OCTET_STRING", units * unit)]
        for name, size in typed_data(sides, codes).get(direction, plain) if has_types else plain:
            fields.append(Field({"type": name, "bit_offset": start * 8, "bits": size * 8}, True))
            start += size
    return Block(direction, bytes(start), fields)
