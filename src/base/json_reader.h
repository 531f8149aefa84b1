/* Reads the JSON that teachers type. jansson parses it; this adds the place and the key path of
 * every complaint.
 *
 * The readers take a value that may be absent. They leave `*out` alone and return false when it is
 * absent or wrong, and report it when it is wrong, so a default is set first and errors are looked
 * for once at the end. */
#ifndef BASE_JSON_READER_H
#define BASE_JSON_READER_H

#include "base/diagnostic.h"
#include "base/vector.h"

#include <jansson.h>

typedef struct Json {
    Diagnostics *diagnostics;
    json_t *value; /* NULL when absent. */
    const struct Json *parent;
    const char *key; /* NULL for the item of a list. */
    size_t index;
} Json;

/* Parses UTF-8 text, which becomes the part that `diagnostics` quotes. */
const Json *json_parse(Diagnostics *diagnostics, const char *text);
/* The same without reporting; NULL, with `error` filled in, when the text is not JSON. */
json_t *json_parse_quietly(Arena *arena, const char *text, size_t flags, json_error_t *error);

const Json *json_member(const Json *object, const char *key);
const Json *json_item(const Json *list, size_t index);
/* The same as json_member(), but an absent one is reported. */
const Json *json_required(const Json *object, const char *key);

/* As in "checks[2].points". */
const char *json_path(const Json *json);
Place json_place(const Json *json);
Diagnostic *json_complain(const Json *json, Saying saying);
/* Reports that the value must be `expected`, a phrase such as MSG_A_NUMBER. Returns false. */
bool json_expected(const Json *json, Saying expected);

/* `keys` ends with NULL. Any other key is reported with the nearest of them; "$schema" passes. */
bool json_read_object(const Json *json, const char *const *keys);
bool json_read_list(const Json *json, size_t *count);
/* The length of a list of 1 to `most` items; 0 for any other value. */
size_t json_read_filled_list(const Json *json, size_t most);
bool json_read_text(const Json *json, const char **out);
bool json_read_boolean(const Json *json, bool *out);
bool json_read_number(const Json *json, double low, double high, double *out);
bool json_read_whole(const Json *json, int64_t low, int64_t high, int64_t *out);
bool json_read_point(const Json *json, Vec3 *out);
/* `choices` ends with NULL. Returns the position of the one named, or -1. */
int json_read_choice(const Json *json, const char *const *choices);
/* A text or a number as it would be typed. */
bool json_read_scalar(const Json *json, const char **out);
/* A list of those, or just one. */
bool json_read_scalars(const Json *json, Strings *out);

#endif
