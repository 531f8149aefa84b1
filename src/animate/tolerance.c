/* The eye notices a wrong shade in a plain area, hardly on a sharp edge, and least among many such
 * edges; this is called contrast masking. So a pixel's tolerance grows with its contrast to its
 * four neighbours, up to a limit that grows with how crowded the drawing is. Crowded drawings are
 * also the ones whose files are large. Each answer takes constant time. */
#include "animate/tolerance.h"

#include "base/vector.h"

#include <stdlib.h>

/* An edge from black to white then still has five shades or more, which look smooth. */
enum { MOST_SHADE_ERROR = 31 };
/* A pixel's contrast must be this many times its error. Neighbours in a gradient differ little, so
 * it gets no bands. */
enum { CONTRAST_PER_ERROR = 2 };
/* Inside a wide line that fades, each of its many steps would otherwise need a colour of its own.
 */
enum { FADING_ERROR = 3 };
/* In pixels of line for each pixel of the frame. At 400 by 400, these are 20 and 60 lines from one
 * side to the other. */
static const double sparse_density = 0.05;
static const double crowded_density = 0.15;
/* A smaller frame makes a small file however crowded it is, and counts as this large. */
enum { FEWEST_PIXELS = 400 * 400 };
/* A speck of colour in grey ink shows about this many times as much as a wrong grey does. */
enum { TINT_WEIGHT = 4 };

/* 0 for a grey. */
static int chroma(Color color)
{
    int red = (int)(color >> 16 & 0xFF);
    int green = (int)(color >> 8 & 0xFF);
    int blue = (int)(color & 0xFF);
    return (abs(red - green) + abs(green - blue) + abs(blue - red)) / 2;
}

/* The next shade of a coloured ink may well have twice the chroma, so only more is a tint. */
int shade_error(Color wanted, Color shown)
{
    int error = color_difference(wanted, shown);
    if (error <= UNSEEN_SHADE_ERROR)
        return error;
    int tint = TINT_WEIGHT * (chroma(shown) - 2 * chroma(wanted));
    return tint > error ? tint : error;
}

bool shade_is_within(Color wanted, Color shown, int tolerance)
{
    int green_error = abs((int)(wanted >> 8 & 0xFF) - (int)(shown >> 8 & 0xFF));
    return green_error <= tolerance && color_difference(wanted, shown) <= tolerance &&
           shade_error(wanted, shown) <= tolerance;
}

double crowding_of(double line_length, double pixel_count)
{
    double density = line_length / greater(pixel_count, FEWEST_PIXELS);
    return clamp((density - sparse_density) / (crowded_density - sparse_density), 0, 1);
}

int most_tolerance_for(double crowding)
{
    return (int)blend(UNSEEN_SHADE_ERROR, MOST_SHADE_ERROR, crowding);
}

/* Whether some neighbour in the pixel's row has its colour, and so has one in its column. */
static bool is_in_area(const Pixels *pixels, size_t at)
{
    const uint32_t *colors = pixels->colors;
    size_t width = pixels->width;
    size_t end = width * pixels->height;
    bool in_row =
        (at > 0 && colors[at - 1] == colors[at]) || (at + 1 < end && colors[at + 1] == colors[at]);
    return in_row && ((at >= width && colors[at - width] == colors[at]) ||
                      (at + width < end && colors[at + width] == colors[at]));
}

static int contrast_at(const Pixels *pixels, size_t at)
{
    size_t x = at % pixels->width;
    size_t y = at / pixels->width;
    const size_t neighbours[] = {x > 0 ? at - 1 : at, x + 1 < pixels->width ? at + 1 : at,
                                 y > 0 ? at - pixels->width : at,
                                 y + 1 < pixels->height ? at + pixels->width : at};
    int contrast = 0;
    for (size_t i = 0; i < COUNT_OF(neighbours); i++) {
        int difference = color_difference(pixels->colors[at], pixels->colors[neighbours[i]]);
        contrast = difference > contrast ? difference : contrast;
    }
    return contrast;
}

int pixel_tolerance(const Pixels *pixels, size_t at, int most)
{
    Color paper = pixels->paper_behind_fading;
    if (is_in_area(pixels, at))
        return paper == COLOR_NONE || color_difference(pixels->colors[at], paper) == 0
                   ? 0
                   : FADING_ERROR;
    if (most == UNSEEN_SHADE_ERROR)
        return most;
    int masked = contrast_at(pixels, at) / CONTRAST_PER_ERROR;
    return (int)clamp(masked, UNSEEN_SHADE_ERROR, most);
}
