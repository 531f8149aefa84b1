/* Properties of the parts that make a GIF, on seeded random input. */
#include "support.h"

#include "animate/lzw_fit.h"
#include "animate/tolerance.h"
#include "draw/painter.h"

#include <gif_lib.h>

static Color random_color(World *world)
{
    return (Color)whole_between(world, 0, 0xFFFFFF);
}

static void every_choice_is_within_its_tolerance(void **state)
{
    enum { ROUNDS = 40, COLORS = 200 }; /* So few cannot overflow a palette. */
    World *world = *state;
    for (int round = 0; round < ROUNDS; round++) {
        Palette palette = {world->arena};
        Color colors[COLORS];
        int tolerances[COLORS];
        for (size_t i = 0; i < COLORS; i++) {
            colors[i] = color_blend(random_color(world), 0x808080, (double)round / ROUNDS);
            tolerances[i] = i % 9 == 0 ? 0 : whole_between(world, UNSEEN_SHADE_ERROR, 31);
            for (size_t pixel = 0; pixel <= i % 4; pixel++)
                palette_count(&palette, colors[i], tolerances[i]);
        }
        palette_choose(&palette);
        for (size_t i = 0; i < COLORS; i++) {
            Choices choices = palette_choices(&palette, colors[i], tolerances[i]);
            assert_in_range(choices.count, 1, MOST_CHOICES);
            for (size_t rank = 0; rank < choices.count; rank++)
                assert_in_range(shade_error(colors[i], palette.colors[choices.indices[rank]]), 0,
                                tolerances[i]);
        }
    }
}

static void rare_colours_share_one_between_them(void **state)
{
    const World *world = *state;
    for (size_t pixels = 1; pixels <= 3; pixels++) {
        Palette palette = {world->arena};
        for (size_t i = 0; i < 2 * pixels; i++)
            palette_count(&palette, i % 2 ? 0x404040 : 0x606060, 16);
        palette_choose(&palette);
        assert_int_equal(palette.count, pixels <= 2 ? 1 : 2);
        assert_int_equal(palette.colors[0], pixels <= 2 ? 0x505050 : 0x404040);
    }
}

enum { SIDE = 256, AREA = SIDE * SIDE };

static int count_bytes(GifFileType *gif, const GifByteType *bytes, int length)
{
    (void)bytes;
    *(size_t *)gif->UserData += (size_t)length;
    return length;
}

static size_t size_by_giflib(uint8_t *indices, int bits)
{
    size_t size = 0;
    GifColorType colors[MOST_PALETTE_COLORS + 1] = {0};
    ColorMapObject map = {1 << bits, bits, false, colors};
    GifFileType *gif = EGifOpen(&size, count_bytes, NULL);
    assert_int_equal(EGifPutScreenDesc(gif, SIDE, SIDE, bits, 0, NULL), GIF_OK);
    assert_int_equal(EGifPutImageDesc(gif, 0, 0, SIDE, SIDE, false, &map), GIF_OK);
    assert_int_equal(EGifPutLine(gif, indices, AREA), GIF_OK);
    assert_int_equal(EGifCloseFile(gif, NULL), GIF_OK);
    return size;
}

/* Noise of this size fills the dictionary several times. If the fitter's dictionary parted from
 * giflib's, the rest of the image would hardly shrink. */
static void fitted_indices_are_choices_and_compress_better(void **state)
{
    World *world = *state;
    LzwFitter *fitter = lzw_fitter_new(world->arena);
    for (int bits = 1; bits <= 8; bits++) {
        uint8_t *nearest = NEW_ARRAY(world->arena, uint8_t, AREA);
        uint8_t *fitted = NEW_ARRAY(world->arena, uint8_t, AREA);
        Leeways leeways = {0};
        for (size_t at = 0; at < AREA; at++) {
            uint8_t index = nearest[at] = fitted[at] =
                (uint8_t)whole_between(world, 0, bits > 1 ? 3 : 1);
            if (at % 3 > 0)
                PUSH(world->arena, &leeways, (Leeway){at, {2, {index, index ^ 1}}});
        }
        lzw_fit(fitter, fitted, AREA, bits, &leeways);
        for (size_t at = 0; at < AREA; at++)
            assert_in_range(fitted[at] ^ nearest[at], 0, at % 3 > 0);
        assert_in_range(100 * size_by_giflib(fitted, bits) / size_by_giflib(nearest, bits), 1, 75);
    }
}

/* The spare image starts with a colour that would show wherever it is not written over. */
static const uint32_t *painted(Arena *arena, const Picture *picture, double scale, bool has_spare)
{
    uint32_t *pixels = NEW_ARRAY(arena, uint32_t, 2 * (size_t)AREA);
    Canvas canvas = canvas_new(
        arena, surface_of_pixels(arena, pixels, CAIRO_FORMAT_ARGB32, SIDE, SIDE), scale, NULL);
    for (size_t at = 0; at < AREA; at++)
        pixels[AREA + at] = 0xFFFF00FF;
    if (has_spare)
        canvas.spare = surface_of_pixels(arena, pixels + AREA, CAIRO_FORMAT_ARGB32, SIDE, SIDE);
    canvas.picture = picture;
    assert_true(canvas_paint(&canvas));
    cairo_surface_flush(cairo_get_target(canvas.cairo));
    return pixels;
}

/* The brushes are of any length, may leave the picture, and are often level or upright. */
static Brush random_brush(World *world, double side)
{
    Random *random = &world->random;
    Vec2 from = {random_between(random, -9, side + 9), random_between(random, -9, side + 9)};
    double reach = side / (double)(1 << whole_between(world, 0, 7));
    Vec2 along = {random_between(random, -reach, reach), random_between(random, -reach, reach)};
    int direction = whole_between(world, 0, 5);
    along = (Vec2){direction == 0 ? 0 : along.x, direction == 1 ? 0 : along.y};
    double width = 30 / (double)(1 << whole_between(world, 0, 6));
    return (Brush){{from, vec2_add(from, along)},
                   {width, width * random_between(random, 0.5, 2)},
                   {random_color(world), random_color(world)},
                   {(Cap)whole_between(world, 0, 2), (Cap)whole_between(world, 0, 2)}};
}

static void a_gradient_from_the_spare_image_is_that_of_cairo(void **state)
{
    enum { ROUNDS = 300, ROUNDING = 3 };
    World *world = *state;
    for (int round = 0; round < ROUNDS; round++) {
        Arena *arena = arena_child(world->arena);
        double scale = random_between(&world->random, 0.5, 3);
        Picture *picture = picture_new(arena, (Vec2){SIDE / scale, SIDE / scale}, COLOR_WHITE);
        picture_brush(picture, random_brush(world, SIDE / scale));
        const uint32_t *ours = painted(arena, picture, scale, true);
        const uint32_t *theirs = painted(arena, picture, scale, false);
        for (size_t at = 0; at < AREA; at++)
            if (ours[at] != theirs[at])
                assert_in_range(color_difference(ours[at], theirs[at]), 0, ROUNDING);
        arena_free(arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_choice_is_within_its_tolerance),
        TEST(rare_colours_share_one_between_them),
        TEST(fitted_indices_are_choices_and_compress_better),
        TEST(a_gradient_from_the_spare_image_is_that_of_cairo),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
