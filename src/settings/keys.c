/* Reads settings from JSON, by turning each value into the text that its option would have had. */
#include "settings/keys.h"

#include <string.h>

static const char *with_underscores(Arena *arena, const char *name)
{
    char *key = text_copy(arena, name, strlen(name));
    for (char *dash = key; (dash = strchr(dash, '-'));)
        *dash = '_';
    return key;
}

void keys_add_settings(Arena *arena, Strings *keys, const Setting *table)
{
    for (; table->name; table++) {
        PUSH(arena, keys, with_underscores(arena, table->name));
        if (strchr(table->name, '-'))
            PUSH(arena, keys, table->name);
    }
}

void keys_add(Arena *arena, Strings *keys, const char *const *more)
{
    for (; *more; more++)
        PUSH(arena, keys, *more);
}

bool keys_check(const Json *object, Strings *keys)
{
    PUSH(object->diagnostics->arena, keys, NULL);
    keys->count--;
    return json_read_object(object, keys->items);
}

static void apply(const Json *value, const Setting *setting, const char *text, void *structure,
                  SettingContext *context)
{
    Saying wanted = setting_apply(setting, text, structure, context);
    if (wanted.id != MSG_NONE && !json_expected(value, wanted))
        diagnostic_advise(value->diagnostics, LAST(&value->diagnostics->list),
                          setting_advice(context->arena, setting, text));
}

/* A flag. For an option whose value may be left out, true gives the value that it has alone, and
 * false gives its first choice. */
static void apply_boolean(const Json *value, const Setting *setting, void *structure,
                          SettingContext *context)
{
    bool flag = false;
    if (!json_read_boolean(value, &flag))
        return;
    const char *text = flag ? "true" : "false";
    if (setting->if_bare)
        text = flag ? setting->if_bare : setting->choices[0];
    apply(value, setting, text, structure, context);
}

void setting_read(const Json *value, const Setting *setting, void *structure,
                  SettingContext *context)
{
    char *field = (char *)structure + setting->offset;
    Strings items = {0};
    if (!value->value)
        return;
    if (setting->read == read_choices)
        memset(field, 0, sizeof(unsigned));
    if (!setting->argument || (setting->if_bare && json_is_boolean(value->value))) {
        apply_boolean(value, setting, structure, context);
    } else if (setting->read_object && json_is_object(value->value)) {
        setting->read_object(value, field);
    } else if (!json_read_scalars(value, &items)) {
        return;
    } else if (setting->read == read_texts) {
        memcpy(field, &items, sizeof items);
    } else if (setting->repeats) {
        memset(field, 0, sizeof(Strings));
        for (size_t i = 0; i < items.count; i++)
            apply(value, setting, items.items[i], structure, context);
    } else if (items.count > 0 || setting->read != read_choices) {
        apply(value, setting, text_join(context->arena, items.items, items.count, ","), structure,
              context);
    }
}

void settings_read(const Json *object, const Setting *table, void *structure,
                   SettingContext *context)
{
    for (; table->name; table++) {
        const Json *value = json_member(object, with_underscores(context->arena, table->name));
        setting_read(value->value ? value : json_member(object, table->name), table, structure,
                     context);
    }
}
