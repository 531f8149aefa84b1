/* A pixel is stored again only if what is shown there is off by more than its tolerance. That
 * depends on the pixel and its four neighbours, so it is looked at only after one of these has
 * changed. The time for a frame is linear in the area around its changes. */
#include "animate/changes.h"

#include "animate/tolerance.h"

#include <gif_lib.h>
#include <string.h>

enum { CLEAR = 0, RGB_MASK = 0xFFFFFF };

/* The state of a pixel. One that must change has MUST_CHANGE plus its tolerance. */
enum { SETTLED, DOUBTFUL, MUST_CHANGE };

Changes changes_new(Arena *arena, const Screen *screen, double crowding)
{
    size_t count = screen->width * screen->height;
    return (Changes){screen->width,
                     screen->height,
                     most_tolerance_for(crowding),
                     COLOR_NONE,
                     .wanted = NEW_ARRAY(arena, uint32_t, count),
                     .shown = NEW_ARRAY(arena, uint32_t, count),
                     .states = NEW_ARRAY(arena, uint8_t, count),
                     .indices = NEW_ARRAY(arena, uint8_t, count),
                     .fitter = lzw_fitter_new(arena)};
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

static uint8_t state_of(const Changes *changes, size_t at)
{
    uint32_t wanted = changes->wanted[at];
    uint32_t shown = changes->shown[at];
    if (wanted == shown)
        return SETTLED;
    Pixels frame = {changes->wanted, changes->width, changes->height, changes->paper_behind_fading};
    int tolerance = pixel_tolerance(&frame, at, changes->most_tolerance);
    bool will_do = shown != CLEAR && shade_is_within(wanted, shown, tolerance);
    return (uint8_t)(will_do ? SETTLED : MUST_CHANGE + tolerance);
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
            uint8_t state = changes->states[at] = state_of(changes, at);
            if (state == SETTLED)
                continue;
            palette_count(&patch->palette, changes->wanted[at] & RGB_MASK, state - MUST_CHANGE);
            span.left = span.right == 0 ? at - row : span.left;
            span.right = at - row + 1;
        }
        patch->region = region_join(patch->region, span);
    }
    changes->doubtful = (Region){0};
}

/* Gives each pixel that must change its nearest colour, and notes where others would do too.
 *
 * A key frame moves most of its lines, and long runs of one index then take the fewest bytes. So
 * there a run of paper goes on through pixels that could have stayed. */
static void index_row(Changes *changes, const Patch *patch, size_t y, bool is_key, Leeways *leeways)
{
    const Palette *palette = &patch->palette;
    const uint32_t *wanted = changes->wanted;
    uint8_t *states = changes->states;
    size_t width = region_width(patch->region);
    size_t start = y * changes->width + patch->region.left;
    size_t end = start + width;
    size_t start_in_patch = (y - patch->region.top) * width;
    uint8_t *indices = patch->indices + start_in_patch;
    memset(indices, (int)palette->count, width);
    for (size_t at = start; (at = next_unsettled(changes, at, end)) < end;) {
        uint32_t pixel = wanted[at];
        uint8_t state = states[at];
        Choices choices = palette_choices(palette, pixel & RGB_MASK, state - MUST_CHANGE);
        bool runs_on = is_key && palette->colors[choices.indices[0]] == (pixel & RGB_MASK);
        do {
            if (choices.count > 1 && states[at] == state)
                PUSH(palette->arena, leeways, (Leeway){start_in_patch + at - start, choices});
            indices[at - start] = choices.indices[0];
            states[at++] = SETTLED;
        } while (at < end && wanted[at] == pixel &&
                 (states[at] == state || (runs_on && states[at] == SETTLED)));
    }
}

static void show(Changes *changes, const Patch *patch)
{
    Region region = patch->region;
    const uint8_t *index = patch->indices;
    for (size_t y = region.top; y < region.bottom; y++)
        for (size_t x = region.left; x < region.right; x++, index++)
            if (*index < patch->palette.count)
                changes->shown[y * changes->width + x] =
                    opaque_pixel(patch->palette.colors[*index]);
    changes->patched = region_join(changes->patched, region);
}

Patch changes_patch(Changes *changes, Arena *scratch, Region least, bool is_key)
{
    Patch patch = {least, {scratch}, .indices = changes->indices};
    settle_doubts(changes, &patch);
    if (region_is_empty(patch.region))
        return patch;
    palette_choose(&patch.palette);
    patch.bits = GifBitSize((int)patch.palette.count + 1);
    Leeways leeways = {0};
    for (size_t y = patch.region.top; y < patch.region.bottom; y++)
        index_row(changes, &patch, y, is_key, &leeways);
    lzw_fit(changes->fitter, patch.indices,
            region_width(patch.region) * region_height(patch.region), patch.bits, &leeways);
    show(changes, &patch);
    return patch;
}
