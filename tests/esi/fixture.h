/* Pieces of ESI text that the tests put together. */
#ifndef TESTS_ESI_FIXTURE_H
#define TESTS_ESI_FIXTURE_H

#include "tests/support/support.h"

#define TAG(name, content) "<" #name ">" content "</" #name ">"
#define DESCRIPTIONS(content)                                                                      \
    TAG(EtherCATInfo, TAG(Vendor, TAG(Id, "2")) TAG(Descriptions, content))
#define DEVICE(content) TAG(Device, "<Type ProductCode='1' RevisionNo='#x11'>D</Type>" content)
#define ESI(content) DESCRIPTIONS(TAG(Devices, DEVICE(content)))
#define SIZED(type, bits) TAG(Type, type) TAG(BitSize, #bits)
#define TYPE(name, bits, content) TAG(DataType, TAG(Name, name) TAG(BitSize, #bits) content)
#define OBJECT(type, bits, content) TAG(Object, TAG(Index, "#x2000") SIZED(type, bits) content)
#define DICTIONARY(types, objects) TAG(Dictionary, TAG(DataTypes, types) TAG(Objects, objects))

static inline const Device *first_device(const Input *input)
{
    assert_true(input->description.devices.count > 0);
    return input->description.devices.items;
}

static inline const char *text_at(const Input *input, Span span)
{
    return text_copy(test_arena(), source_text(&input->sources, span));
}

#endif
