/* The shape of pandoc's JSON. A node is {"t": its kind, "c": its contents}. */
#ifndef PANDOC_TREE_H
#define PANDOC_TREE_H

#include "base/json_reader.h"

/* The contents of a CodeBlock are [[identifier, classes, attributes], text]. */
typedef struct {
    const char *identifier;
    json_t *classes;
    json_t *attributes; /* Pairs of a name and a value. */
    json_t *text;
} CodeBlock;

bool node_is_kind(const json_t *node, const char *kind);
json_t *node_contents(const json_t *node);
/* False for any other node. */
bool code_block_of(const json_t *node, CodeBlock *block);
/* "" for what is not a text. */
const char *tree_text(const json_t *value);
/* The words of a value of the metadata, as near as can be to what was typed. */
const char *tree_words(Arena *arena, const json_t *node);

/* Gives a new value to the arena, which fails if jansson had no memory for it. */
json_t *tree_keep(Arena *arena, json_t *value);
/* These take over `value`, and fail in the same way. */
void tree_append(Arena *arena, json_t *list, json_t *value);
void tree_set(Arena *arena, json_t *object, const char *key, json_t *value);
/* Adds it as JSON, with jansson's flags. */
void tree_write(Buffer *out, const json_t *value, size_t flags);

#endif
