/* The settings of what is written on a figure, and the readers of their values. */
#include "settings/tables.h"

#include "base/map.h"
#include "base/unicode.h"

#include <string.h>

/* On one line, in normal form, and without spaces around it. */
static const char *tidied(Arena *arena, const char *text, size_t length)
{
    Buffer tidy = {.arena = arena};
    for (const char *next = unicode_compose(arena, text_copy(arena, text, length)); *next;) {
        int32_t code_point = unicode_next(&next);
        code_point = unicode_is_control(code_point) ? ' ' : code_point;
        if (code_point != ' ' || tidy.length > 0)
            buffer_add_code_point(&tidy, code_point);
    }
    while (tidy.length > 0 && tidy.bytes[tidy.length - 1] == ' ')
        buffer_truncate(&tidy, tidy.length - 1);
    return buffer_finish(&tidy);
}

static Saying read_questions(const Setting *setting, const char *value, void *field,
                             SettingContext *context)
{
    (void)setting;
    Annotations *annotations = field;
    Strings items = text_split(context->arena, value, ',');
    annotations->questions = (Questions){0};
    for (size_t i = 0; i < items.count; i++) {
        Question question;
        if (!question_parse(context->arena, items.items[i] + strspn(items.items[i], " "),
                            &question))
            return SAY(MSG_SOME_QUESTIONS);
        PUSH(context->arena, &annotations->questions, question);
    }
    return SAY(MSG_NONE);
}

static Saying read_lengths(const Setting *setting, const char *value, void *field,
                           SettingContext *context)
{
    enum { NONE, NUMBERS, SOURCE };
    Annotations *annotations = field;
    int choice = text_index(value, (const char *const[]){"false", "true", NULL});
    Saying problem = choice < 0 ? read_choice(setting, value, &choice, context) : SAY(MSG_NONE);
    annotations->has_lengths = choice > NONE;
    annotations->lengths_are_source = choice == SOURCE;
    return problem;
}

static Saying read_unit(const Setting *setting, const char *value, void *field,
                        SettingContext *context)
{
    return read_text(setting, tidied(context->arena, value, strlen(value)), field, context);
}

static Saying read_names(const Setting *setting, const char *value, void *field,
                         SettingContext *context)
{
    (void)setting;
    Arena *arena = context->arena;
    Annotations *annotations = field;
    annotations->names = (Strings){0};
    annotations->has_names = !text_equal(value, "none");
    if (text_equal(value, "auto") || !annotations->has_names)
        return SAY(MSG_NONE);
    Strings names = text_split(arena, value, ',');
    Map seen = {0};
    for (size_t i = 0; i < names.count; i++) {
        const char *name = tidied(arena, names.items[i], strlen(names.items[i]));
        if (*name && (map_find(&seen, name, NULL) || strpbrk(name, "= ")))
            return SAY(MSG_SOME_NAMES);
        if (*name)
            map_set(arena, &seen, name, 0);
        PUSH(arena, &annotations->names, name);
    }
    return SAY(seen.count > 0 ? MSG_NONE : MSG_SOME_NAMES);
}

static Saying read_own_text(const Setting *setting, const char *value, void *field,
                            SettingContext *context)
{
    (void)setting;
    size_t length = strcspn(value, "=");
    if (!value[length])
        return SAY(MSG_A_LABEL);
    const char *text = value + length + 1;
    OwnText own = {tidied(context->arena, value, length),
                   tidied(context->arena, text, strlen(text))};
    PUSH(context->arena, (OwnTexts *)field, own);
    return SAY(*own.subject ? MSG_NONE : MSG_A_LABEL);
}

/* As in {"AB": "x", "B": "ω"}. */
static void read_own_texts(const Json *json, void *field)
{
    Arena *arena = json->diagnostics->arena;
    OwnTexts *texts = field;
    *texts = (OwnTexts){0};
    for (void *member = json_object_iter(json->value); member;
         member = json_object_iter_next(json->value, member)) {
        const char *subject = json_object_iter_key(member);
        const char *text = NULL;
        if (json_read_scalar(json_member(json, subject), &text))
            PUSH(arena, texts,
                 (OwnText){tidied(arena, subject, strlen(subject)),
                           tidied(arena, text, strlen(text))});
    }
}

static Saying read_points(const Setting *setting, const char *value, void *field,
                          SettingContext *context)
{
    const char *points = tidied(context->arena, value, strlen(value));
    return *points ? read_texts(setting, points, field, context) : SAY(MSG_SOME_POINTS);
}

#define FIELD(name) offsetof(RenderOptions, annotations.name)
#define WHOLE offsetof(RenderOptions, annotations)

const Setting annotation_settings[] = {
    {"lengths", "KIND", "label each side: numbers (the default), or source for :x", read_lengths,
     WHOLE, (const char *const[]){"none", "numbers", "source", NULL}, .if_bare = "numbers"},
    {"angles", "KIND", "label each turn: exterior (the default), interior or source", read_choice,
     FIELD(angles), (const char *const[]){"none", "exterior", "interior", "source", NULL},
     .if_bare = "exterior"},
    {"length-unit", "TEXT", "write this after each length, such as cm", read_unit,
     FIELD(length_unit)},
    {"label-once", NULL, "label each repeated value only once", read_flag, FIELD(labels_once)},
    {"ask", "LIST", "put ? for these: lengths, angles, 100, 120deg, side:2, angle:3",
     read_questions, WHOLE},
    {"names", "LIST", "name the vertices, as A,B,C; or auto", read_names, WHOLE},
    {"label", "PART=TEXT", "your own text, as AB=x, ABC=ω or angle:2=ω (repeats)", read_own_text,
     FIELD(texts), .read_object = read_own_texts, .repeats = true},
    {"symbols", "LIST", "mark what is right, equal or parallel", read_choices, FIELD(symbols),
     (const char *const[]){"right", "equal", "parallel", NULL}},
    {"shade", "POINTS", "tint a region, such as ABC (repeats)", read_points, FIELD(shaded),
     .repeats = true},
    {"dash", "POINTS", "dash or add a line, such as AH (repeats)", read_points, FIELD(dashed),
     .repeats = true},
    {"start", NULL, "mark the start and the first heading", read_flag, FIELD(shows_start)},
    {"arrows", NULL, "put an arrow on each side", read_flag, FIELD(has_arrows)},
    {"pen-up", NULL, "draw moves with the pen up, dashed", read_flag, FIELD(shows_pen_up)},
    {0},
};
