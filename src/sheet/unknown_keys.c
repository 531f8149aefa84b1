/* Finds the key that was meant: by its spelling, by its meaning, or else the least distant one. */
#include "sheet/unknown_keys.h"

#include "base/suggest.h"

/* What a teacher may well write for one of our keys. A row counts only where its key is allowed. */
static const struct {
    const char *written, *key;
} other_words[] = {
    {"question", "caption"}, {"text", "caption"},      {"title", "caption"},
    {"task", "caption"},     {"prompt", "caption"},    {"name", "title"},
    {"file", "program"},     {"path", "program"},      {"src", "program"},
    {"source", "code"},      {"solution", "answer"},   {"marks", "points"},
    {"score", "points"},     {"kind", "type"},         {"section", "heading"},
    {"exercises", "items"},  {"questions", "items"},   {"language", "lang"},
    {"width", "size"},       {"text", "instructions"}, {"description", "instructions"},
};

static Saying advice_on(const char *written, const char *const *keys)
{
    for (size_t i = 0; i < COUNT_OF(other_words); i++)
        if (text_equal(written, other_words[i].written) &&
            text_index(other_words[i].key, keys) >= 0)
            return SAY(MSG_DID_YOU_MEAN, other_words[i].key);
    const char *near = suggest_from(written, keys);
    return near ? SAY(MSG_DID_YOU_MEAN, near)
                : SAY(MSG_NEAREST_KEY, suggest_nearest(written, keys));
}

bool keys_check_nearest(const Json *object, Strings *keys)
{
    if (!json_is_object(object->value))
        return json_expected(object, SAY(MSG_AN_OBJECT));
    PUSH(object->diagnostics->arena, keys, NULL);
    keys->count--;
    for (void *entry = json_object_iter(object->value); entry;
         entry = json_object_iter_next(object->value, entry)) {
        const char *key = json_object_iter_key(entry);
        if (text_index(key, keys->items) >= 0 || text_equal(key, "$schema"))
            continue;
        const Json *member = json_member(object, key);
        diagnostic_advise(object->diagnostics,
                          json_complain(member, SAY(MSG_UNKNOWN_KEY, json_path(member))),
                          advice_on(key, keys->items));
    }
    return true;
}
