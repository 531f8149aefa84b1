/* Reads a question, and tells what a set of annotations needs. */
#include "label/options.h"

#include "base/number.h"

#include <string.h>

bool question_parse(Arena *arena, const char *text, Question *question)
{
    bool is_side = text_starts_with(text, "side:");
    bool is_angle = text_starts_with(text, "angle:");
    size_t unit = text_ends_with(text, "deg") ? strlen("deg") : 0;
    if (text_ends_with(text, "°"))
        unit = strlen("°");
    *question =
        (Question){is_side || text_equal(text, "lengths"), is_angle || text_equal(text, "angles")};
    if (!is_side && !is_angle && (question->of_lengths || question->of_angles))
        return true;
    const char *digits =
        is_side || is_angle ? strchr(text, ':') + 1 : text_copy(arena, text, strlen(text) - unit);
    double number = 0;
    if (!number_parse(digits, &number) || number <= 0 || number > 1e15)
        return false;
    if (is_side || is_angle)
        question->ordinal = (size_t)number;
    else
        *question = (Question){unit == 0, true, 0, number};
    return true;
}

bool annotations_have_labels(const Annotations *annotations)
{
    return annotations->has_lengths || annotations->angles != ANGLES_NONE ||
           annotations->questions.count > 0 || annotations->has_names ||
           annotations->texts.count > 0;
}

bool annotations_need_sketch(const Annotations *annotations)
{
    return annotations_have_labels(annotations) || annotations->symbols != 0 ||
           annotations->shaded.count > 0 || annotations->dashed.count > 0;
}

bool annotations_are_wanted(const Annotations *annotations)
{
    return annotations_need_sketch(annotations) || annotations->shows_start ||
           annotations->has_arrows || annotations->shows_pen_up;
}
