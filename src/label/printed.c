/* Rounds and writes the number of a label, and chooses the colour of a question. */
#include "label/printed.h"

#include "base/number.h"
#include "view/guides.h"

double label_rounded(double value)
{
    double scale =
        value >= 10 ? 10 : maths_power(10, 2 - floor(maths_log10(greater(value, NEAR_ZERO))));
    return round(value * scale) / scale;
}

const char *label_number(Arena *arena, double value, Language language)
{
    const char *plain = number_text(arena, label_rounded(value));
    char *text = text_copy(arena, plain, strlen(plain));
    char *point = strchr(text, '.');
    if (point && language == LANGUAGE_GREEK)
        *point = ',';
    return text;
}

Color scene_accent(const Scene *scene)
{
    enum { DARK_RED = 0xC2280C, LIGHT_ORANGE = 0xFFB070 };
    if (scene->ink.in_grey)
        return COLOR_BLACK;
    return scene_has_light_paper(scene) ? DARK_RED : LIGHT_ORANGE;
}
