/* Gives types to values that pandoc hands over as text. What reads as a JSON number, truth value,
 * list or object is that, and all else is text. So no list of the keys and their types is needed.
 */
#include "pandoc/attributes.h"

#include <string.h>
#include <strings.h>

/* Their values are a user's words, so "1.50" and "true" stay as they are. */
static const char *const keys_of_words[] = {"caption", "answer", "alt",    "program", "code",
                                            "input",   "width",  "folder", NULL};

/* Quarto's names for two of our keys. */
static const struct {
    const char *written, *key;
} other_names[] = {{"fig-cap", "caption"}, {"fig-alt", "alt"}};

static const char *key_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(other_names); i++)
        if (text_equal(name, other_names[i].written))
            return other_names[i].key;
    return name;
}

bool attribute_is_passed_on(const char *name)
{
    static const char *const names[] = {"startFrom", "style", "custom-style", "filename", NULL};
    static const char *const prefixes[] = {"data-", "fig-", "code-"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (text_starts_with(key_named(name), prefixes[i]))
            return true;
    return text_index(name, names) >= 0;
}

/* The caller owns the result. */
static json_t *value_of_text(Arena *arena, const char *key, const char *text)
{
    bool is_words = text_index(key, keys_of_words) >= 0;
    if (text_equal(key, "show") && (text_equal(text, "none") || !*text))
        return json_array();
    if (!is_words && (strcasecmp(text, "true") == 0 || strcasecmp(text, "false") == 0))
        return json_boolean(strcasecmp(text, "true") == 0);
    json_error_t error;
    json_t *typed = is_words ? NULL : json_parse_quietly(arena, text, 0, &error);
    return typed && !json_is_null(typed) ? json_incref(typed) : json_string(text);
}

json_t *keys_of_attributes(Arena *arena, const json_t *attributes)
{
    json_t *keys = tree_keep(arena, json_object());
    for (size_t i = 0; i < json_array_size(attributes); i++) {
        const json_t *pair = json_array_get(attributes, i);
        const char *name = tree_text(json_array_get(pair, 0));
        if (attribute_is_passed_on(name))
            continue;
        const char *key = key_named(name);
        json_t *earlier = json_object_get(keys, key);
        if (earlier && !json_is_array(earlier))
            tree_set(arena, keys, key, json_pack("[O]", earlier));
        json_t *value = value_of_text(arena, key, tree_text(json_array_get(pair, 1)));
        if (earlier)
            tree_append(arena, json_object_get(keys, key), value);
        else
            tree_set(arena, keys, key, value);
    }
    return keys;
}

static json_t *value_of_metadata(Arena *arena, const char *key, const json_t *node)
{
    json_t *contents = node_contents(node);
    if (node_is_kind(node, "MetaBool"))
        return json_boolean(json_is_true(contents));
    if (node_is_kind(node, "MetaList")) {
        json_t *list = tree_keep(arena, json_array());
        for (size_t i = 0; i < json_array_size(contents); i++)
            tree_append(arena, list, value_of_metadata(arena, key, json_array_get(contents, i)));
        return json_incref(list);
    }
    if (!node_is_kind(node, "MetaMap"))
        return value_of_text(arena, key, tree_words(arena, node));
    json_t *object = tree_keep(arena, json_object());
    for (void *entry = json_object_iter(contents); entry;
         entry = json_object_iter_next(contents, entry)) {
        const char *name = json_object_iter_key(entry);
        tree_set(arena, object, name,
                 value_of_metadata(arena, name, json_object_iter_value(entry)));
    }
    return json_incref(object);
}

json_t *keys_of_metadata(Arena *arena, json_t *metadata)
{
    static const char own[] = "turtlepress";
    const json_t *node = json_object_get(metadata, own);
    bool is_empty = !node || (node_is_kind(node, "MetaString") && !*tree_words(arena, node));
    json_t *keys = tree_keep(arena, is_empty ? json_object() : value_of_metadata(arena, own, node));
    for (void *entry = json_object_iter(metadata); entry && json_is_object(keys);
         entry = json_object_iter_next(metadata, entry)) {
        const char *name = json_object_iter_key(entry);
        if (!text_starts_with(name, own) || (name[strlen(own)] != '.' && name[strlen(own)] != '-'))
            continue;
        const char *key = name + strlen(own) + 1;
        tree_set(arena, keys, key, value_of_metadata(arena, key, json_object_iter_value(entry)));
    }
    return keys;
}
