/* Looks into pandoc's nodes, and ties jansson's values to an arena. */
#include "pandoc/tree.h"

const char *tree_text(const json_t *value)
{
    const char *text = json_string_value(value);
    return text ? text : "";
}

bool node_is_kind(const json_t *node, const char *kind)
{
    return text_equal(tree_text(json_object_get(node, "t")), kind);
}

json_t *node_contents(const json_t *node)
{
    return json_object_get(node, "c");
}

bool code_block_of(const json_t *node, CodeBlock *block)
{
    if (!node_is_kind(node, "CodeBlock"))
        return false;
    const json_t *head = json_array_get(node_contents(node), 0);
    *block = (CodeBlock){tree_text(json_array_get(head, 0)), json_array_get(head, 1),
                         json_array_get(head, 2), json_array_get(node_contents(node), 1)};
    return json_is_array(block->classes) && json_is_array(block->attributes) &&
           json_is_string(block->text);
}

/* Pandoc reads metadata as Markdown. These nodes get back the signs that made them. */
static const char *sign_around(const json_t *node)
{
    if (node_is_kind(node, "Quoted"))
        return node_is_kind(json_array_get(node_contents(node), 0), "SingleQuote") ? "'" : "\"";
    if (node_is_kind(node, "Emph"))
        return "*";
    if (node_is_kind(node, "Superscript"))
        return "^";
    return node_is_kind(node, "Math") ? "$" : "";
}

static void add_words(Buffer *out, const json_t *node)
{
    const json_t *contents = node_contents(node);
    buffer_add(out, sign_around(node));
    if (json_is_string(node)) {
        buffer_add(out, tree_text(node));
    } else if (json_is_array(node)) {
        for (size_t i = 0; i < json_array_size(node); i++)
            add_words(out, json_array_get(node, i));
    } else if (node_is_kind(node, "Space") || node_is_kind(node, "SoftBreak")) {
        buffer_add_byte(out, node_is_kind(node, "Space") ? ' ' : '\n');
    } else if (json_is_array(contents) && !json_is_object(json_array_get(contents, 1)) &&
               json_array_size(contents) > 1) {
        add_words(out, json_array_get(contents, 1)); /* What is before it says how it is set. */
    } else if (contents) {
        add_words(out, contents);
    }
    buffer_add(out, sign_around(node));
}

const char *tree_words(Arena *arena, const json_t *node)
{
    Buffer words = {.arena = arena};
    add_words(&words, node);
    return buffer_finish(&words);
}

static void release_tree(void *value)
{
    json_decref(value);
}

json_t *tree_keep(Arena *arena, json_t *value)
{
    if (!value)
        arena_fail(arena, FAILURE_MEMORY);
    arena_defer(arena, release_tree)->object = value;
    return value;
}

void tree_append(Arena *arena, json_t *list, json_t *value)
{
    if (json_array_append_new(list, value) != 0)
        arena_fail(arena, FAILURE_MEMORY);
}

void tree_set(Arena *arena, json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0)
        arena_fail(arena, FAILURE_MEMORY);
}

/* A failure must not jump out through jansson. */
static int collect_bytes(const char *bytes, size_t length, void *buffer)
{
    return buffer_try_add(buffer, bytes, length) ? 0 : -1;
}

void tree_write(Buffer *out, const json_t *value, size_t flags)
{
    if (json_dump_callback(value, collect_bytes, out, flags | JSON_COMPACT | JSON_ENCODE_ANY) != 0)
        arena_fail(out->arena, FAILURE_MEMORY);
}
