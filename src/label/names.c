/* Puts the points in order, and reads a row of names, which may be of any length and need nothing
 * between them. */
#include "label/names.h"

#include "base/number.h"
#include "base/unicode.h"
#include "geometry/keyed.h"
#include "source/fold.h"

/* A message lists no more names, and a region has no more corners. */
enum { MOST_LISTED = 26, MOST_IN_A_ROW = 200 };

static const char *const alphabets[LANGUAGE_COUNT] = {
    [LANGUAGE_ENGLISH] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    [LANGUAGE_GREEK] = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
    [LANGUAGE_KOREAN] = "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ",
};

/* After the last letter they start again, as A₁. */
static const char *letter_for(Arena *arena, Language language, size_t index)
{
    enum { SUBSCRIPT_ZERO = 0x2080 };
    size_t count = unicode_length(alphabets[language]);
    const char *letter = unicode_skip(alphabets[language], index % count);
    Buffer name = {.arena = arena};
    buffer_add_code_point(&name, unicode_next(&letter));
    for (const char *digit = index < count ? "" : count_text(arena, index / count); *digit; digit++)
        buffer_add_code_point(&name, SUBSCRIPT_ZERO + *digit - '0');
    return buffer_finish(&name);
}

static void add_in_order(const Sketch *sketch, PointKind kind, PointList *points)
{
    KeyedList order = {0};
    for (uint32_t i = 0; i < sketch->points.count; i++)
        if (sketch->points.items[i]->kind == kind)
            PUSH(sketch->arena, &order, (Keyed){sketch->points.items[i]->time, i});
    keyed_sort(sketch->arena, &order);
    for (size_t i = 0; i < order.count; i++)
        PUSH(sketch->arena, points, sketch->points.items[order.items[i].index]);
}

Naming sketch_name(Sketch *sketch, const Annotations *annotations, Language language)
{
    Naming naming = {sketch->arena, sketch, annotations, language};
    add_in_order(sketch, POINT_VERTEX, &naming.points);
    add_in_order(sketch, POINT_CENTRE, &naming.points);
    add_in_order(sketch, POINT_CROSSING, &naming.points);
    const Strings *given = &annotations->names;
    for (size_t i = 0; annotations->has_names && i < naming.points.count; i++) {
        Point *point = naming.points.items[i];
        if (given->count == 0 && point->kind == POINT_VERTEX)
            point->name = letter_for(sketch->arena, language, i);
        else if (i < given->count && *given->items[i])
            point->name = given->items[i];
    }
    return naming;
}

void naming_check(const Naming *naming, Diagnostics *diagnostics)
{
    const Strings *given = &naming->annotations->names;
    for (size_t i = naming->points.count; i < given->count; i++) {
        if (*given->items[i]) {
            diagnostics_warn(diagnostics, NOWHERE,
                             SAY(MSG_TOO_MANY_NAMES,
                                 count_text(naming->arena, naming->points.count), given->items[i]));
            return;
        }
    }
}

/* By place among the points. NULL for one without a name. */
static Strings names_in(const Naming *naming, Language language)
{
    Strings names = {0};
    for (size_t i = 0; i < naming->points.count; i++)
        PUSH(naming->arena, &names,
             naming->annotations->has_names ? naming->points.items[i]->name
                                            : letter_for(naming->arena, language, i));
    return names;
}

/* A Latin capital and the Greek one that looks the same are one letter. */
static int32_t plain_letter(int32_t code_point)
{
    static const char latin[] = "ABEZHIKMNOPTYX";
    const char *greek = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
    for (size_t i = 0; *greek; i++)
        if (unicode_next(&greek) == code_point)
            return latin[i];
    return fold_character(code_point);
}

/* The text after the name, or NULL if it does not start with that. */
static const char *after_name(const char *text, const char *name, bool is_exact)
{
    while (*name) {
        int32_t wanted = unicode_next(&name);
        int32_t typed = unicode_next(&text);
        if (is_exact ? wanted != typed : plain_letter(wanted) != plain_letter(typed))
            return NULL;
    }
    return text;
}

/* The longest name that fits is taken, so that A1 is not read as A. */
static PointList read_names(const Naming *naming, const Strings *names, const char *text,
                            bool is_exact)
{
    static const char separators[] = " ,-";
    PointList found = {0};
    while (*(text += strspn(text, separators))) {
        const char *farthest = text;
        Point *point = NULL;
        for (size_t i = 0; i < names->count; i++) {
            const char *rest = names->items[i] ? after_name(text, names->items[i], is_exact) : NULL;
            if (rest && rest > farthest) {
                farthest = rest;
                point = naming->points.items[i];
            }
        }
        if (!point || found.count == MOST_IN_A_ROW)
            return (PointList){0};
        PUSH(naming->arena, &found, point);
        text = farthest;
    }
    return found;
}

/* The letters of another alphabet that stand in the places of those that `auto` prints. One that
 * looks like the printed name of another point is left out. */
static Strings other_letters(const Naming *naming, Language language)
{
    Strings letters = {0};
    for (size_t i = 0; i < naming->points.count && i < MOST_LISTED; i++) {
        const char *letter =
            naming->points.items[i]->name ? letter_for(naming->arena, language, i) : NULL;
        for (size_t j = 0; letter && j < naming->points.count && j < MOST_LISTED; j++) {
            const char *printed = naming->points.items[j]->name;
            letter = j != i && printed && after_name(letter, printed, false) ? NULL : letter;
        }
        PUSH(naming->arena, &letters, letter);
    }
    return letters;
}

static const char *list_of_names(const Naming *naming)
{
    Strings names = names_in(naming, naming->language);
    Strings listed = {0};
    for (size_t i = 0; i < names.count && listed.count <= MOST_LISTED; i++)
        if (names.items[i])
            PUSH(naming->arena, &listed, listed.count < MOST_LISTED ? names.items[i] : "…");
    return listed.count > 0 ? text_join(naming->arena, listed.items, listed.count, ", ") : "–";
}

PointList naming_find(const Naming *naming, const char *text, Diagnostics *diagnostics)
{
    bool is_shown = naming->annotations->has_names;
    Strings names = names_in(naming, word_language(text));
    PointList found = read_names(naming, &names, text, true);
    if (found.count == 0 && is_shown)
        found = read_names(naming, &names, text, false);
    if (found.count == 0 && is_shown && naming->annotations->names.count == 0) {
        names = other_letters(naming, word_language(text));
        found = read_names(naming, &names, text, true);
    }
    if (found.count == 0 && diagnostics)
        diagnostics_error(diagnostics, NOWHERE,
                          SAY(MSG_NO_SUCH_POINTS, text, list_of_names(naming)));
    return found;
}
