/* Colour quantisation for line art, without dithering, which would speckle the edges.
 *
 * The colours are gone through with those of areas first, and then by how many pixels have them.
 * Each joins the palette unless one that is there already is near enough. If the palette overflows,
 * "near enough" is widened and the choice starts again. So the paper and the pens keep their very
 * colours, where median cut would average them, and the largest error is known.
 *
 * Rare colours, such as the mixtures where lines cross, would soon overflow a palette. So they
 * do not join as they are: each brings in a colour that will do for many other rare ones too.
 *
 * One attempt costs at most the number of distinct colours times the size of the palette. */
#include "animate/palette.h"

#include <stdlib.h>

enum { FIRST_SLOT_COUNT = 512, PART_COUNT = 3 };
/* A colour on more pixels than this is likely a shade of a pen, whose hue must not shift. */
enum { MOST_RARE_PIXELS = 2 };

static ColorUse *slot_of(const Palette *palette, Color color)
{
    size_t mask = palette->slot_count - 1;
    size_t slot = (size_t)(color * UINT64_C(0x9E3779B97F4A7C15) >> 36) & mask;
    while (palette->slots[slot].pixels > 0 && palette->slots[slot].color != color)
        slot = (slot + 1) & mask;
    return &palette->slots[slot];
}

static void grow(Palette *palette)
{
    const ColorUse *old = palette->slots;
    size_t old_count = palette->slot_count;
    palette->slot_count = old_count > 0 ? 4 * old_count : FIRST_SLOT_COUNT;
    palette->slots = NEW_ARRAY(palette->arena, ColorUse, palette->slot_count);
    for (size_t i = 0; i < old_count; i++)
        if (old[i].pixels > 0)
            *slot_of(palette, old[i].color) = old[i];
}

void palette_count(Palette *palette, Color color, bool fills_area)
{
    if (2 * palette->use_count >= palette->slot_count)
        grow(palette);
    ColorUse *use = slot_of(palette, color);
    palette->use_count += use->pixels == 0;
    use->color = color;
    use->pixels++;
    use->fills_area |= fills_area;
}

static int compare_importance(const void *left, const void *right)
{
    const ColorUse *one = left;
    const ColorUse *other = right;
    if (one->fills_area != other->fills_area)
        return one->fills_area ? -1 : 1;
    if (one->pixels != other->pixels)
        return one->pixels > other->pixels ? -1 : 1;
    return (one->color > other->color) - (one->color < other->color);
}

/* `edge_tolerance` is EDGE_TOLERANCE, or more once the palette has overflowed. Areas then give way
 * too, by half of the excess: the steps of a line that fades would leave no room for its edges. */
static int tolerance_of(const ColorUse *use, int edge_tolerance)
{
    return use->fills_area ? (edge_tolerance - EDGE_TOLERANCE) / 2 : edge_tolerance;
}

/* Most colours of a palette are far from a given one, and green alone then says so. */
static bool is_within(Color one, Color other, int tolerance)
{
    return abs((int)(one >> 8 & 0xFF) - (int)(other >> 8 & 0xFF)) <= tolerance &&
           color_difference(one, other) <= tolerance;
}

static bool will_do(Color color, const ColorUse *use, int edge_tolerance)
{
    return is_within(use->color, color, tolerance_of(use, edge_tolerance));
}

static bool is_served(const Palette *palette, const ColorUse *use, int edge_tolerance)
{
    for (size_t i = 0; i < palette->count; i++)
        if (will_do(palette->colors[i], use, edge_tolerance))
            return true;
    return false;
}

/* The colours whose parts all lie between these. */
typedef struct {
    int low[PART_COUNT], high[PART_COUNT];
} ColorBox;

/* Keeps only the colours that are near `color`, unless that would leave none. */
static void narrow(ColorBox *box, Color color, int tolerance)
{
    ColorBox narrower;
    for (int i = 0; i < PART_COUNT; i++) {
        int part = (int)(color >> 8 * i & 0xFF);
        narrower.low[i] = box->low[i] > part - tolerance ? box->low[i] : part - tolerance;
        narrower.high[i] = box->high[i] < part + tolerance ? box->high[i] : part + tolerance;
        if (narrower.low[i] > narrower.high[i])
            return;
    }
    *box = narrower;
}

/* A colour that will do for the first of the uses, and for as many others as come to hand. */
static Color color_to_share(const ColorUse *uses, size_t count, int edge_tolerance)
{
    ColorBox box = {{0, 0, 0}, {0xFF, 0xFF, 0xFF}};
    for (size_t i = 0; i < count; i++)
        narrow(&box, uses[i].color, tolerance_of(&uses[i], edge_tolerance));
    Color middle = 0;
    for (int i = 0; i < PART_COUNT; i++)
        middle |= (Color)((box.low[i] + box.high[i]) / 2) << 8 * i;
    return middle;
}

/* These two return false if the palette overflows. This one uses up `rare`. */
static bool add_shared_colors(Palette *palette, ColorUse *rare, size_t count, int edge_tolerance)
{
    while (count > 0 && palette->count < MOST_PALETTE_COLORS) {
        Color color = color_to_share(rare, count, edge_tolerance);
        palette->colors[palette->count++] = color;
        size_t left = 0;
        for (size_t i = 0; i < count; i++)
            if (!will_do(color, &rare[i], edge_tolerance))
                rare[left++] = rare[i];
        count = left;
    }
    return count == 0;
}

/* `rare` is room for as many uses as there are. */
static bool try_to_choose(Palette *palette, const ColorUse *uses, ColorUse *rare,
                          int edge_tolerance)
{
    size_t rare_count = 0;
    palette->count = 0;
    for (const ColorUse *use = uses; use < uses + palette->use_count; use++) {
        if (is_served(palette, use, edge_tolerance))
            continue;
        if (palette->count == MOST_PALETTE_COLORS)
            return false;
        if (use->pixels <= MOST_RARE_PIXELS && !use->fills_area)
            rare[rare_count++] = *use;
        else
            palette->colors[palette->count++] = use->color;
    }
    return add_shared_colors(palette, rare, rare_count, edge_tolerance);
}

static uint8_t nearest_index(const Palette *palette, Color color)
{
    size_t nearest = 0;
    int least = INT32_MAX;
    for (size_t i = 0; i < palette->count && least > 0; i++) {
        if (is_within(palette->colors[i], color, least - 1)) {
            least = color_difference(palette->colors[i], color);
            nearest = i;
        }
    }
    return (uint8_t)nearest;
}

void palette_choose(Palette *palette)
{
    ColorUse *uses = NEW_ARRAY(palette->arena, ColorUse, palette->use_count);
    for (size_t slot = 0, count = 0; slot < palette->slot_count; slot++)
        if (palette->slots[slot].pixels > 0)
            uses[count++] = palette->slots[slot];
    qsort(uses, palette->use_count, sizeof *uses, compare_importance);
    ColorUse *rare = NEW_ARRAY(palette->arena, ColorUse, palette->use_count);
    for (int tolerance = EDGE_TOLERANCE; !try_to_choose(palette, uses, rare, tolerance);)
        tolerance += 1 + tolerance / 4;
    for (size_t i = 0; i < palette->use_count; i++)
        slot_of(palette, uses[i].color)->index = nearest_index(palette, uses[i].color);
}

uint8_t palette_index(const Palette *palette, Color color)
{
    return slot_of(palette, color)->index;
}
