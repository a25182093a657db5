#include "parser/address.h"

#include "base/number.h"

enum {
    BARE_INDEX_DIGITS = 4
};

bool address_parse(Slice text, Address *address)
{
    const Slice bare = without_hex_prefix(text);
    Slice digits = {bare.start, 0};
    while (digits.length < bare.length && hex_digit(bare.start[digits.length]) >= 0) {
        digits.length++;
    }
    const Slice rest = slice_skip(bare, digits.length);
    const size_t separator = slice_starts_nocase(rest, "sub") ? 3 : slice_starts_nocase(rest, ":");
    uint64_t index = 0;
    uint64_t sub = 0;
    const bool has_index = (bare.length < text.length || digits.length == BARE_INDEX_DIGITS) &&
                           parse_digits(digits, 16, &index) && index <= UINT16_MAX;
    const bool has_sub = separator &&
                         parse_digits(without_hex_prefix(slice_skip(rest, separator)), 16, &sub) &&
                         sub <= UINT8_MAX;
    if (!has_index || (rest.length && !has_sub)) {
        return false;
    }
    *address = (Address){(uint16_t)index, (uint8_t)sub, has_sub};
    return true;
}
