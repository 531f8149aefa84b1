/* Colour quantisation for line art, without dithering, which would speckle the edges.
 *
 * The colours are gone through with those of areas first, and then by how many pixels have them.
 * Each joins the palette unless one that is there already is near enough. If the palette overflows,
 * "near enough" is widened and the choice starts again. So the paper and the pens keep their very
 * colours, where median cut would average them, and the largest error is known.
 *
 * Rare colours, such as the mixtures where lines cross, would still fill most of a palette. So they
 * do not join as they are: each brings in a colour that will do for many other rare ones too.
 *
 * One attempt costs at most the number of distinct colours times the size of the palette. */
#include "animate/palette.h"

#include "animate/tolerance.h"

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

void palette_count(Palette *palette, Color color, int tolerance)
{
    if (2 * palette->use_count >= palette->slot_count)
        grow(palette);
    ColorUse *use = slot_of(palette, color);
    palette->use_count += use->pixels == 0;
    if (use->pixels == 0 || tolerance < use->tolerance)
        use->tolerance = (uint8_t)tolerance;
    use->color = color;
    use->pixels++;
}

static int compare_importance(const void *left, const void *right)
{
    const ColorUse *one = left;
    const ColorUse *other = right;
    if ((one->tolerance == 0) != (other->tolerance == 0))
        return one->tolerance == 0 ? -1 : 1;
    if (one->pixels != other->pixels)
        return one->pixels > other->pixels ? -1 : 1;
    return (one->color > other->color) - (one->color < other->color);
}

/* `least` is the tolerance that every shade of an edge gets, to make room. */
static int widened_tolerance(const ColorUse *use, int least)
{
    /* Areas give way only once the shades of edges are this far off, which starts to show. */
    enum { EDGE_ALLOWANCE = 24 };
    if (use->tolerance == 0)
        return least > EDGE_ALLOWANCE ? (least - EDGE_ALLOWANCE) / 2 + 1 : 0;
    return use->tolerance > least ? use->tolerance : least;
}

static bool will_do(Color color, const ColorUse *use, int least_tolerance)
{
    return shade_is_within(use->color, color, widened_tolerance(use, least_tolerance));
}

static bool is_served(const Palette *palette, const ColorUse *use, int least_tolerance)
{
    for (size_t i = 0; i < palette->count; i++)
        if (will_do(palette->colors[i], use, least_tolerance))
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
static Color color_to_share(const ColorUse *uses, size_t count, int least_tolerance)
{
    ColorBox box = {{0, 0, 0}, {0xFF, 0xFF, 0xFF}};
    for (size_t i = 0; i < count; i++)
        narrow(&box, uses[i].color, widened_tolerance(&uses[i], least_tolerance));
    Color middle = 0;
    for (int i = 0; i < PART_COUNT; i++)
        middle |= (Color)((box.low[i] + box.high[i]) / 2) << 8 * i;
    return will_do(middle, uses, least_tolerance) ? middle : uses->color; /* It may have a tint. */
}

/* These two return false if the palette overflows. This one uses up `rare`. */
static bool add_shared_colors(Palette *palette, ColorUse *rare, size_t count, int least_tolerance)
{
    while (count > 0 && palette->count < MOST_PALETTE_COLORS) {
        Color color = color_to_share(rare, count, least_tolerance);
        palette->colors[palette->count++] = color;
        size_t left = 0;
        for (size_t i = 0; i < count; i++)
            if (!will_do(color, &rare[i], least_tolerance))
                rare[left++] = rare[i];
        count = left;
    }
    return count == 0;
}

/* `rare` is room for as many uses as there are. */
static bool try_to_choose(Palette *palette, const ColorUse *uses, ColorUse *rare,
                          int least_tolerance)
{
    size_t rare_count = 0;
    palette->count = 0;
    for (const ColorUse *use = uses; use < uses + palette->use_count; use++) {
        if (is_served(palette, use, least_tolerance))
            continue;
        if (palette->count == MOST_PALETTE_COLORS)
            return false;
        if (use->pixels <= MOST_RARE_PIXELS && use->tolerance > 0)
            rare[rare_count++] = *use;
        else
            palette->colors[palette->count++] = use->color;
    }
    return add_shared_colors(palette, rare, rare_count, least_tolerance);
}

static Choices nearest_colors(const Palette *palette, Color color)
{
    Choices nearest = {0};
    int errors[MOST_CHOICES] = {0};
    for (size_t i = 0; i < palette->count; i++) {
        if (nearest.count < MOST_CHOICES)
            nearest.count++;
        else if (!shade_is_within(color, palette->colors[i], errors[MOST_CHOICES - 1] - 1))
            continue;
        int error = shade_error(color, palette->colors[i]);
        size_t place = (size_t)nearest.count - 1;
        for (; place > 0 && errors[place - 1] > error; place--) {
            errors[place] = errors[place - 1];
            nearest.indices[place] = nearest.indices[place - 1];
        }
        errors[place] = error;
        nearest.indices[place] = (uint8_t)i;
    }
    return nearest;
}

void palette_choose(Palette *palette)
{
    ColorUse *uses = NEW_ARRAY(palette->arena, ColorUse, palette->use_count);
    for (size_t slot = 0, count = 0; slot < palette->slot_count; slot++)
        if (palette->slots[slot].pixels > 0)
            uses[count++] = palette->slots[slot];
    qsort(uses, palette->use_count, sizeof *uses, compare_importance);
    ColorUse *rare = NEW_ARRAY(palette->arena, ColorUse, palette->use_count);
    for (int least = 0; !try_to_choose(palette, uses, rare, least);)
        least = least < UNSEEN_SHADE_ERROR ? UNSEEN_SHADE_ERROR : least + 1 + least / 4;
    for (size_t i = 0; i < palette->use_count; i++)
        slot_of(palette, uses[i].color)->nearest = nearest_colors(palette, uses[i].color);
}

Choices palette_choices(const Palette *palette, Color color, int tolerance)
{
    Choices choices = slot_of(palette, color)->nearest;
    uint8_t count = 1;
    while (count < choices.count &&
           shade_is_within(color, palette->colors[choices.indices[count]], tolerance))
        count++;
    choices.count = count;
    return choices;
}
