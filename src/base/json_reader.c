/* Reads typed values out of jansson's tree, and words the complaints about them. jansson keeps no
 * places, so a complaint finds its line by walking the text again: that is linear in the text, and
 * a correct file pays nothing. */
#include "base/json_reader.h"

#include "base/number.h"
#include "base/suggest.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

/* A product of four such coordinates still fits in a double. */
static const double farthest_coordinate = 1e60;

static void release_value(void *value)
{
    json_decref(value);
}

/* When an allocation fails, jansson may report a fault of syntax or just drop a character. Its
 * allocator takes no context, so this has to be static. */
static bool jansson_ran_out;

static void *allocate_for_jansson(size_t size)
{
    void *block = malloc(size);
    jansson_ran_out |= !block;
    return block;
}

json_t *json_parse_quietly(Arena *arena, const char *text, size_t flags, json_error_t *error)
{
    Cleanup *cleanup = arena_defer(arena, release_value);
    json_set_alloc_funcs(allocate_for_jansson, free);
    jansson_ran_out = false;
    json_t *value = json_loads(text, flags | JSON_DECODE_ANY, error);
    cleanup->object = value;
    if (jansson_ran_out)
        arena_fail(arena, FAILURE_MEMORY);
    return value;
}

static Place place_in(const char *text, const char *start, const char *end)
{
    Place place = {.line = 1, .column = 1};
    while (text < start && *text) {
        bool ends_line = unicode_next(&text) == '\n';
        place.line += ends_line;
        place.column = ends_line ? 1 : place.column + 1;
    }
    while (text < end && *text && place.length < UINT16_MAX && unicode_next(&text) != '\n')
        place.length++;
    return place;
}

static const char *skip_space(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* Advice for the common slips, from the token at `start` that jansson could not use. */
static MessageId advice_on_syntax(const char *text, const char *start, const json_error_t *error)
{
    const char *before = start;
    while (before > text && strchr(" \t\n", before[-1]))
        before--;
    int previous = before > text ? (unsigned char)before[-1] : ' ';
    if (previous == ',' && (*start == '}' || *start == ']'))
        return MSG_JSON_NO_LAST_COMMA;
    if (previous == ',' && before == start && *start >= '0' && *start <= '9')
        return MSG_JSON_DECIMAL_POINT;
    if (*start == '/' || *start == '#')
        return MSG_JSON_NO_COMMENTS;
    if (strstr(error->text, "escape"))
        return MSG_JSON_DOUBLE_BACKSLASH;
    if (*start == '"' && !strchr("{[,:", previous))
        return MSG_JSON_MISSING_COMMA;
    return strchr("{}[],:\"", *start) ? MSG_NONE : MSG_JSON_USE_QUOTES;
}

/* jansson stops just past the token that it could not use, and quotes it after "near". */
static void report_syntax(Diagnostics *diagnostics, const char *text, const json_error_t *error)
{
    const char *end = text + strnlen(text, (size_t)error->position);
    const char *near = strstr(error->text, "near '");
    size_t wrapping = strlen("near ''");
    size_t length = near && strlen(near) > wrapping ? strlen(near) - wrapping : 1;
    const char *start = (size_t)(end - text) >= length ? end - length : text;
    const char *found = text_copy(diagnostics->arena, start, (size_t)(end - start));
    Saying saying = SAY(MSG_JSON_SYNTAX, found);
    MessageId advice = MSG_NONE;
    if (!*skip_space(text))
        saying = SAY(MSG_JSON_EMPTY);
    else if (json_error_code(error) == json_error_premature_end_of_input)
        saying = SAY(MSG_JSON_CUT_SHORT);
    else if (json_error_code(error) == json_error_duplicate_key)
        saying = SAY(MSG_JSON_DUPLICATE_KEY, found);
    else
        advice = advice_on_syntax(text, start, error);
    Diagnostic *diagnostic = diagnostics_error(diagnostics, place_in(text, start, end), saying);
    diagnostic_advise(diagnostics, diagnostic, SAY(advice));
}

const Json *json_parse(Diagnostics *diagnostics, const char *text)
{
    diagnostics->parts.count = 0;
    PUSH(diagnostics->arena, &diagnostics->parts, (Part){.text = text});
    Json *json = NEW(diagnostics->arena, Json);
    json_error_t error;
    json->diagnostics = diagnostics;
    json->value = json_parse_quietly(diagnostics->arena, text, JSON_REJECT_DUPLICATES, &error);
    if (!json->value)
        report_syntax(diagnostics, text, &error);
    return json;
}

static const Json *child(const Json *parent, json_t *value, const char *key, size_t index)
{
    Json *json = NEW(parent->diagnostics->arena, Json);
    *json = (Json){parent->diagnostics, value, parent, key, index};
    return json;
}

const Json *json_member(const Json *object, const char *key)
{
    return child(object, json_object_get(object->value, key), key, 0);
}

const Json *json_item(const Json *list, size_t index)
{
    return child(list, json_array_get(list->value, index), NULL, index);
}

const Json *json_required(const Json *object, const char *key)
{
    const Json *member = json_member(object, key);
    if (!member->value && json_is_object(object->value))
        json_complain(object, SAY(MSG_MISSING_KEY, json_path(member)));
    return member;
}

const char *json_path(const Json *json)
{
    if (!json->parent)
        return "";
    const char *above = json_path(json->parent);
    if (!json->key)
        return text_format(json->diagnostics->arena, "%s[%zu]", above, json->index);
    return text_format(json->diagnostics->arena, "%s%s%s", above, *above ? "." : "", json->key);
}

/* Where the value that starts at `text` ends. The text is known to be valid JSON. */
static const char *skip_value(const char *text)
{
    size_t depth = 0;
    do {
        if (*text == '"') {
            for (text++; *text != '"'; text++)
                text += *text == '\\';
        } else if (*text == '{' || *text == '[') {
            depth++;
        } else if (*text == '}' || *text == ']') {
            depth--;
        } else if (depth == 0) {
            return text + strcspn(text, ",}] \t\r\n");
        }
        text++;
    } while (depth > 0);
    return text;
}

static size_t position_in_parent(const Json *json)
{
    if (!json->key)
        return json->index;
    size_t position = 0;
    json_t *object = json->parent->value; /* jansson keeps the keys in the text's order. */
    for (void *entry = json_object_iter(object);
         entry && !text_equal(json_object_iter_key(entry), json->key);
         entry = json_object_iter_next(object, entry))
        position++;
    return position;
}

static const char *past_separator(const char *value)
{
    return skip_space(skip_space(skip_value(value)) + 1);
}

/* Where the value's entry starts: at its key, if it has one. */
static const char *find_entry(const Json *json)
{
    if (!json->parent)
        return skip_space(json->diagnostics->parts.items[0].text);
    const char *text = find_entry(json->parent);
    if (json->parent->key)
        text = past_separator(text);
    text = skip_space(text + 1);
    for (size_t i = position_in_parent(json) * (json->key ? 2 : 1); i > 0; i--)
        text = past_separator(text);
    return text;
}

Place json_place(const Json *json)
{
    if (json->diagnostics->parts.count == 0) /* It was not read from a text. */
        return NOWHERE;
    if (!json->value)
        return json->parent ? json_place(json->parent) : NOWHERE;
    const char *start = find_entry(json);
    bool is_container = *start == '{' || *start == '[';
    return place_in(json->diagnostics->parts.items[0].text, start,
                    is_container ? start + 1 : skip_value(start));
}

Diagnostic *json_complain(const Json *json, Saying saying)
{
    /* Finding a place takes a walk through the text, so a flood of complaints is cut off. */
    enum { MOST_COMPLAINTS = 50 };
    if (json->diagnostics->list.count >= MOST_COMPLAINTS &&
        diagnostics_first_error(json->diagnostics))
        return diagnostic_new(json->diagnostics, SEVERITY_ERROR, NOWHERE, saying);
    return diagnostics_error(json->diagnostics, json_place(json), saying);
}

bool json_expected(const Json *json, Saying expected)
{
    if (!json->value)
        return false;
    const Saying *phrase = &expected;
    json_complain(json, json->parent ? SAY(MSG_WRONG_VALUE, json_path(json), phrase)
                                     : SAY(MSG_WRONG_DOCUMENT, phrase));
    return false;
}

bool json_read_object(const Json *json, const char *const *keys)
{
    if (!json_is_object(json->value))
        return json_expected(json, SAY(MSG_AN_OBJECT));
    for (void *entry = json_object_iter(json->value); entry;
         entry = json_object_iter_next(json->value, entry)) {
        const char *key = json_object_iter_key(entry);
        if (text_index(key, keys) >= 0 || text_equal(key, "$schema"))
            continue;
        const Json *member = child(json, json_object_iter_value(entry), key, 0);
        const char *nearest = suggest_from(key, keys);
        diagnostic_advise(json->diagnostics,
                          json_complain(member, SAY(MSG_UNKNOWN_KEY, json_path(member))),
                          nearest ? SAY(MSG_DID_YOU_MEAN, nearest)
                                  : SAY(MSG_VALID_KEYS, text_list(json->diagnostics->arena, keys)));
    }
    return true;
}

bool json_read_list(const Json *json, size_t *count)
{
    if (!json_is_array(json->value))
        return json_expected(json, SAY(MSG_A_LIST));
    *count = json_array_size(json->value);
    return true;
}

size_t json_read_filled_list(const Json *json, size_t most)
{
    size_t count = 0;
    if (json_read_list(json, &count) && (count == 0 || count > most))
        json_expected(
            json, count == 0 ? SAY(MSG_A_FILLED_LIST)
                             : SAY(MSG_A_SHORTER_LIST, count_text(json->diagnostics->arena, most)));
    return count <= most ? count : 0;
}

bool json_read_text(const Json *json, const char **out)
{
    if (!json_is_string(json->value))
        return json_expected(json, SAY(MSG_A_QUOTED_TEXT));
    *out = unicode_compose(json->diagnostics->arena, json_string_value(json->value));
    return true;
}

bool json_read_boolean(const Json *json, bool *out)
{
    if (!json_is_boolean(json->value))
        return json_expected(json, SAY(MSG_TRUE_OR_FALSE));
    *out = json_is_true(json->value);
    return true;
}

static bool is_between(const Json *json, double low, double high)
{
    double number = json_number_value(json->value);
    return json_is_number(json->value) && number >= low && number <= high;
}

static bool expected_range(const Json *json, MessageId phrase, double low, double high)
{
    Arena *arena = json->diagnostics->arena;
    return json->value &&
           json_expected(json, SAY(phrase, number_text(arena, low), number_text(arena, high)));
}

bool json_read_number(const Json *json, double low, double high, double *out)
{
    if (!json_is_number(json->value))
        return json_expected(json, SAY(MSG_A_NUMBER));
    if (!is_between(json, low, high))
        return expected_range(json, MSG_A_NUMBER_BETWEEN, low, high);
    *out = json_number_value(json->value);
    return true;
}

bool json_read_whole(const Json *json, int64_t low, int64_t high, int64_t *out)
{
    double number = json_number_value(json->value);
    bool is_exact = json_is_integer(json->value) ||
                    (number == floor(number) && fabs(number) < LARGEST_EXACT_WHOLE);
    if (!is_between(json, (double)low, (double)high) || !is_exact)
        return expected_range(json, MSG_A_WHOLE_NUMBER_BETWEEN, (double)low, (double)high);
    *out = json_is_integer(json->value) ? json_integer_value(json->value) : (int64_t)number;
    return true;
}

bool json_read_point(const Json *json, Vec3 *out)
{
    double parts[3];
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const Json *part = json_item(json, i);
        if (json_array_size(json->value) != COUNT_OF(parts) ||
            !is_between(part, -farthest_coordinate, farthest_coordinate))
            return json_expected(json, SAY(MSG_A_POINT));
        parts[i] = json_number_value(part->value);
    }
    *out = (Vec3){parts[0], parts[1], parts[2]};
    return true;
}

int json_read_choice(const Json *json, const char *const *choices)
{
    if (!json->value)
        return -1;
    const char *text = json_is_string(json->value) ? json_string_value(json->value) : "";
    int index = text_index(text, choices);
    if (index < 0) {
        Diagnostics *diagnostics = json->diagnostics;
        json_expected(json, SAY(MSG_ONE_OF, text_list(diagnostics->arena, choices)));
        const char *nearest = suggest_from(text, choices);
        if (nearest)
            diagnostic_advise(diagnostics, LAST(&diagnostics->list),
                              SAY(MSG_DID_YOU_MEAN, nearest));
    }
    return index;
}

bool json_read_scalar(const Json *json, const char **out)
{
    if (!json_is_number(json->value))
        return json_read_text(json, out);
    Buffer text = {.arena = json->diagnostics->arena};
    if (json_is_integer(json->value))
        buffer_format(&text, "%" JSON_INTEGER_FORMAT, json_integer_value(json->value));
    else
        buffer_add_significant(&text, json_real_value(json->value), 15);
    *out = buffer_finish(&text);
    return true;
}

bool json_read_scalars(const Json *json, Strings *out)
{
    if (!json->value)
        return false;
    bool is_list = json_is_array(json->value);
    Strings texts = {0};
    for (size_t i = 0; i < (is_list ? json_array_size(json->value) : 1); i++) {
        const char *text = NULL;
        if (!json_read_scalar(is_list ? json_item(json, i) : json, &text))
            return false;
        PUSH(json->diagnostics->arena, &texts, text);
    }
    *out = texts;
    return true;
}
