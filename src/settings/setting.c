/* The readers of the common kinds of value, and the applying of one setting. */
#include "settings/setting.h"

#include "base/number.h"
#include "base/suggest.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool context_has_errors(const SettingContext *context, const Diagnostics *document)
{
    for (size_t i = 0; i < context->reports.count; i++)
        if (diagnostics_first_error(context->reports.items[i]))
            return true;
    return diagnostics_first_error(document) != NULL;
}

Saying read_flag(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    (void)setting, (void)context;
    *(bool *)field = text_equal(value, "true");
    return SAY(text_equal(value, "true") || text_equal(value, "false") ? MSG_NONE
                                                                       : MSG_TRUE_OR_FALSE);
}

Saying read_text(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    (void)setting, (void)context;
    *(const char **)field = value;
    return SAY(MSG_NONE);
}

Saying read_texts(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    (void)setting;
    PUSH(context->arena, (Strings *)field, value);
    return SAY(MSG_NONE);
}

Saying read_number(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    double *number = field;
    if (number_parse(value, number) && *number >= setting->low && *number <= setting->high)
        return SAY(MSG_NONE);
    return SAY(MSG_A_NUMBER_BETWEEN, number_text(context->arena, setting->low),
               number_text(context->arena, setting->high));
}

/* Digits alone are read exactly. A form such as 1e6 is allowed too, up to 1e18. */
static bool parse_count(const char *text, uint64_t *count)
{
    double number = 0;
    if (*text && !text[strspn(text, "0123456789")]) {
        errno = 0;
        *count = strtoull(text, NULL, 10);
        return errno == 0;
    }
    bool is_whole =
        number_parse(text, &number) && number >= 0 && number <= 1e18 && number == floor(number);
    *count = is_whole ? (uint64_t)number : 0;
    return is_whole;
}

Saying read_count(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    uint64_t *count = field;
    if (parse_count(value, count) && (double)*count >= setting->low &&
        (double)*count <= setting->high)
        return SAY(MSG_NONE);
    return SAY(MSG_A_WHOLE_NUMBER_BETWEEN, number_text(context->arena, setting->low),
               number_text(context->arena, setting->high));
}

Saying read_bytes(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    static const char prefixes[] = "KkMmGg";
    size_t length = strspn(value, "0123456789.e");
    const char *prefix = value[length] ? strchr(prefixes, value[length]) : NULL;
    const char *rest = value + length + (prefix != NULL);
    double number = 0;
    if (!number_parse(text_copy(context->arena, value, length), &number) ||
        (*rest && strcasecmp(rest, "B") != 0 && strcasecmp(rest, "iB") != 0))
        return SAY(MSG_A_BYTE_COUNT);
    number = ldexp(number, prefix ? 10 * (1 + (int)(prefix - prefixes) / 2) : 0);
    if (number > setting->high)
        return SAY(MSG_A_WHOLE_NUMBER_BETWEEN, "0", number_text(context->arena, setting->high));
    *(uint64_t *)field = (uint64_t)number;
    return SAY(MSG_NONE);
}

Saying read_choice(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    int index = text_index(value, setting->choices);
    if (index < 0)
        return SAY(MSG_ONE_OF, text_list(context->arena, setting->choices));
    memcpy(field, &index, sizeof index);
    return SAY(MSG_NONE);
}

Saying read_choices(const Setting *setting, const char *value, void *field, SettingContext *context)
{
    Strings names = text_split(context->arena, value, ',');
    for (size_t i = 0; i < names.count; i++) {
        int index = text_index(names.items[i] + strspn(names.items[i], " "), setting->choices);
        if (index < 0)
            return SAY(MSG_SOME_OF, text_list(context->arena, setting->choices));
        *(unsigned *)field |= 1U << index;
    }
    return SAY(MSG_NONE);
}

Saying setting_apply(const Setting *setting, const char *value, void *structure,
                     SettingContext *context)
{
    return setting->read(setting, value, (char *)structure + setting->offset, context);
}

Saying setting_advice(Arena *arena, const Setting *setting, const char *value)
{
    Strings names = text_split(arena, value, ',');
    for (size_t i = 0; setting->choices && i < names.count; i++) {
        const char *nearest = suggest_from(names.items[i], setting->choices);
        if (nearest && !text_equal(nearest, names.items[i]))
            return SAY(MSG_DID_YOU_MEAN, nearest);
    }
    return SAY(MSG_NONE);
}
