/* Writes JSON as it goes. Building a jansson tree of a million marks first takes gigabytes. */
#ifndef BASE_JSON_WRITER_H
#define BASE_JSON_WRITER_H

#include "base/color.h"
#include "base/vector.h"

typedef enum { JSON_ON_ONE_LINE, JSON_ONE_PER_LINE } JsonLayout;

enum { JSON_DEEPEST = 12 };

/* Starts as (JsonWriter){.out = buffer}. The buffer may be emptied between any two calls. */
typedef struct {
    Buffer *out;
    size_t depth;
    struct {
        char closer;
        JsonLayout layout;
        bool has_items;
    } levels[JSON_DEEPEST];
} JsonWriter;

/* `key` is NULL for the document and for the items of a list. */
void json_open_object(JsonWriter *json, const char *key, JsonLayout layout);
void json_open_list(JsonWriter *json, const char *key, JsonLayout layout);
/* Closing the document also ends the line. */
void json_close(JsonWriter *json);

/* NULL is written as null. Bytes that are not UTF-8 are replaced. */
void json_put_text(JsonWriter *json, const char *key, const char *text);
/* Rounded to nine decimals, which hides the noise of binary arithmetic. */
void json_put_number(JsonWriter *json, const char *key, double number);
void json_put_boolean(JsonWriter *json, const char *key, bool value);
void json_put_point(JsonWriter *json, const char *key, Vec3 point);
void json_put_color(JsonWriter *json, const char *key, Color color);
/* `value` is JSON already. */
void json_put_raw(JsonWriter *json, const char *key, const char *value);

#endif
