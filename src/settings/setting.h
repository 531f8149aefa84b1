/* A setting is an option of the command line, and the key of the same name in a worksheet. One row
 * of a table gives its name, its help and how its value is read. */
#ifndef SETTINGS_SETTING_H
#define SETTINGS_SETTING_H

#include "base/json_reader.h"

typedef struct {
    Arena *arena;
    Language language;
    const char *beside;           /* Paths are relative to this file's folder. */
    ARRAY(Diagnostics *) reports; /* About the files that values named. */
} SettingContext;

/* Whether a document, or any file that its values named, has an error. */
bool context_has_errors(const SettingContext *context, const Diagnostics *document);

typedef struct Setting Setting;

/* Stores a value in `field`. Returns MSG_NONE, or else a phrase for what the value must be. */
typedef Saying SettingReader(const Setting *setting, const char *value, void *field,
                             SettingContext *context);

/* A table of them ends with a zeroed row. */
struct Setting {
    const char *name;
    const char *argument; /* As help shows it; NULL for a flag. */
    const char *help;
    SettingReader *read;
    size_t offset;              /* Of its field, in the structure that its table is for. */
    const char *const *choices; /* Ends with NULL. */
    double low, high;
    const char *if_bare; /* The value that it has when it is given without one. */
    char letter;
    void (*read_object)(const Json *json, void *field); /* For a key that may hold an object. */
    bool repeats; /* Each use adds to an ARRAY. A key's list replaces all of that. */
};

/* Each is followed by the type of its field. */
SettingReader read_flag;    /* bool */
SettingReader read_text;    /* const char * */
SettingReader read_texts;   /* Strings, to which each use adds */
SettingReader read_number;  /* double, from `low` to `high` */
SettingReader read_count;   /* uint64_t, from `low` to `high` */
SettingReader read_bytes;   /* uint64_t; K, M and G are powers of 1024 */
SettingReader read_choice;  /* an enum or int: its place in `choices` */
SettingReader read_choices; /* unsigned: a bit for each of `choices` in a list with commas */

/* `structure` is what the setting's table is for. */
Saying setting_apply(const Setting *setting, const char *value, void *structure,
                     SettingContext *context);
/* "Did you mean" for a value that was refused; or MSG_NONE. */
Saying setting_advice(Arena *arena, const Setting *setting, const char *value);

#endif
