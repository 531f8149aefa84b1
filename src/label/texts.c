/* The author's own text goes before a question mark, that before the program's words, and those
 * before the number. */
#include "label/texts.h"

#include "base/map.h"

static const char *value_text(const Naming *naming, const Caption *caption)
{
    const char *number = label_number(naming->arena, caption->value, naming->language);
    const char *unit = naming->annotations->length_unit;
    if (caption->kind == LABEL_OF_ANGLE)
        return text_format(naming->arena, "%s°", number);
    return unit && *unit ? text_format(naming->arena, "%s %s", number, unit) : number;
}

/* The words that stand for several values, as the input of a recursion does. */
static Map ambiguous_words(Arena *arena, const Captions *captions)
{
    Map firsts = {0};
    Map ambiguous = {0};
    for (size_t i = 0; i < captions->count; i++) {
        const Caption *caption = &captions->items[i];
        size_t first = 0;
        if (!caption->words || !caption->is_wanted)
            continue;
        if (!map_find(&firsts, caption->words, &first))
            map_set(arena, &firsts, caption->words, i);
        else if (fabs(captions->items[first].value - caption->value) > QUOTED_TOLERANCE)
            map_set(arena, &ambiguous, caption->words, 0);
    }
    return ambiguous;
}

static const char *text_of(const Naming *naming, const Map *ambiguous, Caption *caption)
{
    Arena *arena = naming->arena;
    bool is_answered = caption->is_asked && naming->annotations->shows_answers;
    if (caption->own_text && !*caption->own_text)
        return NULL;
    const char *slot = caption->own_text && caption->kind != LABEL_OF_POINT
                           ? strstr(caption->own_text, "{}")
                           : NULL;
    if (slot)
        return text_format(arena, "%.*s%s%s", (int)(slot - caption->own_text), caption->own_text,
                           caption->is_asked && !is_answered ? "?" : value_text(naming, caption),
                           slot + strlen("{}"));
    if (caption->own_text && is_answered)
        return text_format(arena, "%s = %s", caption->own_text, value_text(naming, caption));
    if (caption->own_text)
        return caption->own_text;
    if (!caption->is_asked && (!caption->is_wanted || caption->is_square))
        return NULL;
    const char *text = value_text(naming, caption);
    if (caption->is_asked && !is_answered)
        text = "?";
    else if (caption->words && map_find(ambiguous, caption->words, NULL))
        text = text_format(arena, "%s = %s", caption->words, text);
    else if (caption->words)
        text = caption->words;
    else
        caption->shows_value = true;
    if (caption->kind == LABEL_OF_RADIUS)
        return text_format(arena, "%s = %s", naming->language == LANGUAGE_GREEK ? "ρ" : "r", text);
    return text;
}

void captions_write(const Naming *naming, Captions *captions)
{
    Map ambiguous = ambiguous_words(naming->arena, captions);
    for (size_t i = 0; i < captions->count; i++)
        captions->items[i].text = text_of(naming, &ambiguous, &captions->items[i]);
}

/* The first name along an arm, or NULL. */
static const char *name_along(const Angle *angle, double degrees)
{
    enum { MOST_PASSED = 100 };
    Vec3 direction = angle_direction(angle, degrees);
    const Ray *ray = point_ray_along(angle->point, direction);
    for (int passed = 0; ray && !ray->to->name && passed < MOST_PASSED; passed++)
        ray = point_ray_along(ray->to, direction);
    return ray ? ray->to->name : NULL;
}

static const char *title_of_angle(Arena *arena, const Angle *angle)
{
    const char *ends[] = {name_along(angle, 0), name_along(angle, angle->degrees)};
    if (ends[0] && ends[1])
        return text_format(arena, "∠%s%s%s", ends[0], angle->point->name, ends[1]);
    return text_format(arena, "∠%s", angle->point->name);
}

const char *caption_title(Arena *arena, const Caption *caption)
{
    const char *names[] = {caption->ends[0]->name, caption->ends[1]->name};
    if (caption->kind == LABEL_OF_SIDE && names[0] && names[1])
        return text_format(arena, "%s%s", names[0], names[1]);
    if (caption->kind == LABEL_OF_ANGLE && names[0])
        return title_of_angle(arena, &caption->angle);
    if (caption->ordinal > 0)
        return text_format(arena, "%s:%zu", caption_is_length(caption) ? "side" : "angle",
                           caption->ordinal);
    return caption->text ? caption->text : "∠";
}
