/* Settings as the keys of a JSON object. A key has "_" or "-" where the option has "-". */
#ifndef SETTINGS_KEYS_H
#define SETTINGS_KEYS_H

#include "base/json_reader.h"
#include "settings/setting.h"

/* Adds the keys of a table to a list that is being built for json_read_object(). */
void keys_add_settings(Arena *arena, Strings *keys, const Setting *table);
/* Adds a list that ends with NULL. */
void keys_add(Arena *arena, Strings *keys, const char *const *more);
/* json_read_object() with such a list. */
bool keys_check(const Json *object, Strings *keys);

/* Applies those of the table's keys that the object has, and reports those that are wrong. A list
 * stands for its items with commas between, and replaces what was set before. */
void settings_read(const Json *object, const Setting *table, void *structure,
                   SettingContext *context);
/* The same for one of them. */
void setting_read(const Json *value, const Setting *setting, void *structure,
                  SettingContext *context);

#endif
