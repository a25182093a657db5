"""The generated packers against layout.py."""

import random
import re

from layout import Block
from script import Mismatch, Script, hex_of, packed

ROUNDS = 4
ERROR_SIZE, ERROR_RANGE = -1, -2
STRUCT = re.compile(r"^#define (\w+)_SIZE \d+u\ntypedef struct \{\n((?:    .*\n)*)\} (\w+)_t;", re.M)
MEMBER = re.compile(r"^    \w+ (\w+)(?:\[\d+\])?; /\* byte", re.M)


def driver_tables(header: str, blocks: list[Block]) -> str:
    """Pairs the header's structs with `blocks` by their order, and returns the driver's blocks.h."""
    structs = STRUCT.findall(header)
    if len(structs) != len(blocks):
        raise Mismatch(f"{len(structs)} packers for {len(blocks)} blocks")
    lines, rows, offsets = [], [], []
    for number, (block, (macro, body, name)) in enumerate(zip(blocks, structs)):
        members = MEMBER.findall(body)
        if f"_{block.suffix}" not in name or len(members) != len(block.fields):
            raise Mismatch(f"{name} has {len(members)} members, {block.suffix} {len(block.fields)} fields")
        block.number = number
        listed = "".join(f"MEMBER({name}, {member}), " for member in members)
        lines.append(f"static const Member members_{name}[] = {{{listed}{{0, 0}}}};")
        lines.append(f"PACKERS({name})" + (f" DEFAULTS({name})" if block.is_parameters else ""))
        defaults = f"defaults_{name}" if block.is_parameters else "NULL"
        rows.append(f"{{sizeof({name}_t), {macro}_SIZE, members_{name}, pack_{name}, unpack_{name}, {defaults}}},")
        offsets.append(f"offsetof(dut_plug_t, {block.suffix})," if block.suffix in ("prm", "safety") else "0,")
    lines += ["static const Block blocks[] = {", *rows, "{0}};"]
    lines += ["static const size_t offsets_in_plug[] = {", *offsets, "0};"]
    return "\n".join(lines) + "\n"


def check_values(script: Script, block: Block, values: list[int]) -> None:
    subject, data = f"block {block.number} ({block.suffix})", block.pack(values)
    answer = packed(data) if block.accepts(values) else f"{ERROR_RANGE} -"
    script.expect(subject, f"pack {block.number:x}{block.members(values)}", answer)
    # These differ from `values` only where fields share bits, or a value is wider than its field.
    back = block.unpack(data)
    answer = f"0{block.members(back)}" if block.accepts(back) else str(ERROR_RANGE)
    script.expect(subject, f"unpack {block.number:x} {hex_of(data)}", answer)


def check_block(script: Script, block: Block, rng: random.Random) -> None:
    subject = f"block {block.number} ({block.suffix})"
    if block.is_parameters:
        script.expect(subject, f"defaults {block.number:x}", packed(block.base))
    script.expect(subject, f"unpack {block.number:x} {hex_of(block.base + bytes(1))}", str(ERROR_SIZE))
    for _ in range(ROUNDS):
        check_values(script, block, block.pick(rng))
    outside = []
    for place, field in enumerate(block.fields):
        domain = field.domain
        edges = [value for value in domain.edges() if not domain.accepts(value)]
        if not field.is_array and domain.bits < field.member_size * 8:
            edges.append(domain.highest + 1)
        outside += [(place, value) for value in edges]
    for place, value in rng.sample(outside, min(len(outside), 4 * ROUNDS)):
        values = block.pick(rng)
        values[place] = value
        check_values(script, block, values)
