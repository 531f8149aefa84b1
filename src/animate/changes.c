/* A pixel is stored again only if what is shown there is wrong: at all in an area of one colour, or
 * by more than EDGE_TOLERANCE on an edge. That depends on the pixel and its four neighbours, so it
 * is looked at only after one of these has changed. The time for a frame is linear in the area
 * around its changes. */
#include "animate/changes.h"

#include <gif_lib.h>
#include <string.h>

enum { CLEAR = 0, RGB_MASK = 0xFFFFFF };

/* The state of a pixel. */
enum { SETTLED, DOUBTFUL, MUST_CHANGE };

Changes changes_new(Arena *arena, const Screen *screen)
{
    size_t count = screen->width * screen->height;
    return (Changes){screen->width,
                     screen->height,
                     .wanted = NEW_ARRAY(arena, uint32_t, count),
                     .shown = NEW_ARRAY(arena, uint32_t, count),
                     .states = NEW_ARRAY(arena, uint8_t, count),
                     .indices = NEW_ARRAY(arena, uint8_t, count)};
}

/* A GIF has no half-transparent pixels. Smoothed edges are blended with white, so they stay smooth
 * on a light slide, and the faintest are left clear. But clearing a pixel costs a whole picture, so
 * an edge that only grows a little fainter stays as it was. */
static uint32_t matted(uint32_t pixel, uint32_t before)
{
    enum { FAINTEST_ALPHA = 32 };
    uint32_t alpha = pixel >> 24;
    uint32_t on_white = opaque_pixel(pixel + (0xFF - alpha) * 0x010101);
    if (alpha >= FAINTEST_ALPHA)
        return on_white;
    return alpha > 0 && color_difference(on_white, before) <= FAINTEST_ALPHA ? before : CLEAR;
}

/* The first pixel from `at` on that is not the wanted one, or else `end`. */
static size_t next_difference(const Changes *changes, const uint32_t *pixels, size_t at, size_t end)
{
    enum { BLOCK = 16 };
    for (; at < end; at++) {
        while (at % BLOCK == 0 && at + BLOCK < end &&
               memcmp(pixels + at, changes->wanted + at, BLOCK * sizeof *pixels) == 0)
            at += BLOCK;
        if (matted(pixels[at], changes->wanted[at]) != changes->wanted[at])
            return at;
    }
    return end;
}

Step changes_step_to(const Changes *changes, const uint32_t *pixels, Region region)
{
    Step step = STEP_NONE;
    for (size_t y = region.top; y < region.bottom; y++) {
        size_t end = y * changes->width + region.right;
        for (size_t at = y * changes->width + region.left;
             (at = next_difference(changes, pixels, at, end)) < end; at++) {
            if (matted(pixels[at], changes->wanted[at]) == CLEAR)
                return STEP_CLEARS;
            step = STEP_PAINTS;
        }
    }
    return step;
}

/* The region, and the pixels next to it. */
static Region with_neighbours(const Changes *changes, Region region)
{
    return (Region){region.left - (region.left > 0), region.top - (region.top > 0),
                    region.right + (region.right < changes->width),
                    region.bottom + (region.bottom < changes->height)};
}

static void doubt(Changes *changes, Region region)
{
    for (size_t y = region.top; y < region.bottom; y++)
        memset(changes->states + y * changes->width + region.left, DOUBTFUL, region_width(region));
    changes->doubtful = region_join(changes->doubtful, region);
}

void changes_want(Changes *changes, const uint32_t *pixels, Region region)
{
    for (size_t y = region.top; y < region.bottom; y++) {
        size_t row = y * changes->width;
        size_t end = row + region.right;
        for (size_t at = row + region.left;
             (at = next_difference(changes, pixels, at, end)) < end;) {
            size_t first = at;
            for (; at < end && changes->wanted[at] != matted(pixels[at], changes->wanted[at]); at++)
                changes->wanted[at] = matted(pixels[at], changes->wanted[at]);
            doubt(changes, with_neighbours(changes, (Region){first - row, y, at - row, y + 1}));
        }
    }
}

void changes_doubt_all(Changes *changes)
{
    doubt(changes, (Region){0, 0, changes->width, changes->height});
}

void changes_clear(Changes *changes)
{
    Region region = changes->patched;
    for (size_t y = region.top; y < region.bottom; y++)
        memset(changes->shown + y * changes->width + region.left, CLEAR,
               region_width(region) * sizeof *changes->shown);
    doubt(changes, region);
    changes->patched = (Region){0};
}

/* The first pixel from `at` on that is not settled, or else `end`. */
static size_t next_unsettled(const Changes *changes, size_t at, size_t end)
{
    static const uint8_t settled[16] = {SETTLED};
    while (at + sizeof settled <= end && memcmp(changes->states + at, settled, sizeof settled) == 0)
        at += sizeof settled;
    while (at < end && changes->states[at] == SETTLED)
        at++;
    return at;
}

/* Whether some neighbour in the pixel's row has its colour, and so has one in its column. */
static bool is_in_area(const Changes *changes, size_t at)
{
    const uint32_t *colors = changes->wanted;
    size_t width = changes->width;
    size_t end = width * changes->height;
    bool in_row =
        (at > 0 && colors[at - 1] == colors[at]) || (at + 1 < end && colors[at + 1] == colors[at]);
    return in_row && ((at >= width && colors[at - width] == colors[at]) ||
                      (at + width < end && colors[at + width] == colors[at]));
}

static bool may_stay(const Changes *changes, size_t at)
{
    uint32_t wanted = changes->wanted[at];
    uint32_t shown = changes->shown[at];
    return wanted == shown ||
           (shown != CLEAR && color_difference(wanted, shown) <= EDGE_TOLERANCE &&
            !is_in_area(changes, at));
}

/* Counts the colours of the pixels that must change, and widens the region to hold them. */
static void settle_doubts(Changes *changes, Patch *patch)
{
    Region region = changes->doubtful;
    for (size_t y = region.top; y < region.bottom; y++) {
        size_t row = y * changes->width;
        size_t end = row + region.right;
        Region span = {0, y, 0, y + 1};
        for (size_t at = row + region.left; (at = next_unsettled(changes, at, end)) < end; at++) {
            changes->states[at] = may_stay(changes, at) ? SETTLED : MUST_CHANGE;
            if (changes->states[at] == SETTLED)
                continue;
            palette_count(&patch->palette, changes->wanted[at] & RGB_MASK, is_in_area(changes, at));
            span.left = span.right == 0 ? at - row : span.left;
            span.right = at - row + 1;
        }
        patch->region = region_join(patch->region, span);
    }
    changes->doubtful = (Region){0};
}

/* Gives each pixel that must change its nearest colour.
 *
 * A key frame moves most of its lines, and long runs of one index then take the fewest bytes. So
 * there a run of paper goes on through pixels that could have stayed. */
static void index_row(Changes *changes, const Patch *patch, size_t y, bool is_key)
{
    const Palette *palette = &patch->palette;
    uint8_t *states = changes->states;
    size_t width = region_width(patch->region);
    size_t start = y * changes->width + patch->region.left;
    size_t end = start + width;
    uint8_t *indices = patch->indices + (y - patch->region.top) * width;
    memset(indices, (int)palette->count, width);
    for (size_t at = start; (at = next_unsettled(changes, at, end)) < end;) {
        uint32_t pixel = changes->wanted[at];
        uint8_t index = palette_index(palette, pixel & RGB_MASK);
        uint32_t shown = opaque_pixel(palette->colors[index]);
        bool runs_on = is_key && shown == pixel;
        do {
            indices[at - start] = index;
            changes->shown[at] = shown;
            states[at++] = SETTLED;
        } while (at < end && changes->wanted[at] == pixel && (runs_on || states[at] != SETTLED));
    }
}

Patch changes_patch(Changes *changes, Arena *scratch, Region least, bool is_key)
{
    Patch patch = {least, {scratch}, .indices = changes->indices};
    settle_doubts(changes, &patch);
    if (region_is_empty(patch.region))
        return patch;
    palette_choose(&patch.palette);
    patch.bits = GifBitSize((int)patch.palette.count + 1);
    for (size_t y = patch.region.top; y < patch.region.bottom; y++)
        index_row(changes, &patch, y, is_key);
    changes->patched = region_join(changes->patched, patch.region);
    return patch;
}
