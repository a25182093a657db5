/* The part of the XML that is being read: one object, one PDO, the head of one device. Nodes lie
 * in document order, each followed by its attributes and children, and go once they are lowered. */
#ifndef PARSER_ESI_NODE_H
#define PARSER_ESI_NODE_H

#include "base/source.h"
#include "parser/esi/names.h"

typedef struct Node {
    Slice text;      /* untrimmed; it outlives the node */
    Span span;       /* the start tag, or an attribute's value */
    Span text_span;  /* `span` when there is no text */
    uint32_t size;   /* in nodes, with all that it holds */
    uint32_t extent; /* in bytes of the source, likewise */
    EsiName name;
} Node;

/* The next child or attribute of that name behind `after`, or the first one when that is NULL.
 * NULL when there is none, or no parent. */
static inline const Node *node_next(const Node *parent, const Node *after, EsiName name)
{
    if (!parent) {
        return NULL;
    }
    const Node *end = parent + parent->size;
    for (const Node *node = after ? after + after->size : parent + 1; node < end;
         node += node->size) {
        if (node->name == name) {
            return node;
        }
    }
    return NULL;
}

static inline const Node *node_child(const Node *parent, EsiName name)
{
    return node_next(parent, NULL, name);
}

static inline uint32_t node_count(const Node *parent, EsiName name)
{
    uint32_t count = 0;
    for (const Node *node = node_child(parent, name); node; node = node_next(parent, node, name)) {
        count++;
    }
    return count;
}

/* Trimmed; empty for NULL. */
static inline Slice node_text(const Node *node)
{
    return node ? slice_trim(node->text) : slice_of("");
}

static inline Span node_span(const Node *node)
{
    return node ? node->span : (Span){0};
}

#define NODE_EACH(child, parent, name)                                                             \
    for (const Node *child = node_child(parent, name); child;                                      \
         (child) = node_next(parent, child, name))

#endif
