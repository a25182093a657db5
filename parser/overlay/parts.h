/* What the parts of the overlay reader share. Each part takes its node, which may be NULL. */
#ifndef PARSER_OVERLAY_PARTS_H
#define PARSER_OVERLAY_PARTS_H

#include "base/map.h"
#include "model/device.h"
#include "parser/yaml/tree.h"

typedef VEC(Device *) DeviceList;
typedef VEC(Block *) BlockList;

/* The keys that overlay_refine reads, for a part's list of keys. */
#define REFINING_KEYS "min", "max", "allowed", "choices"

PRINTF_LIKE(3, 4)
void overlay_conflict(DiagSink *sink, const YamlNode *node, const char *format, ...);
/* True for a map whose entries can each be held against so many `candidates` within
 * BOUND_OVERLAY_COMPARISONS. False after a report, and for NULL. */
bool overlay_expect_section(DiagSink *sink, const YamlNode *node, uint64_t candidates);
/* The node's text if it can stand as a C name; NULL after a report, and for NULL. */
const char *overlay_name(DiagSink *sink, const YamlNode *node);
/* Reports an alias that `names` already has. */
void overlay_claim(DiagSink *sink, Map *names, const Field *field);
/* Gives the field a detail of its own, keeping what an earlier one said. */
FieldDetail *overlay_detail(Arena *arena, Field *field, const YamlNode *node);
/* A number, or "LOW..HIGH". */
bool overlay_range(DiagSink *sink, const YamlNode *node, Range *range);
/* Narrows the field's values and names its choices. */
void overlay_refine(DiagSink *sink, Field *field, const YamlNode *spec);

void overlay_parameters(DiagSink *sink, const BlockList *blocks, const YamlNode *node);
void overlay_objects(DiagSink *sink, const DeviceList *devices, const YamlNode *node);
/* A list of fields within `size` bytes. Unless `is_exact`, the block ends with its last field. */
const Block *overlay_layout(DiagSink *sink, const YamlNode *node, uint32_t size, bool is_exact);
void overlay_profile(DiagSink *sink, const DeviceList *devices, const YamlNode *node);

#endif
