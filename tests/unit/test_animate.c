/* Properties of the parts that make a GIF, on seeded random input. */
#include "support.h"

#include "animate/palette.h"
#include "draw/painter.h"

static Color random_color(World *world)
{
    return (Color)whole_between(world, 0, 0xFFFFFF);
}

static void every_colour_is_within_its_tolerance(void **state)
{
    enum { ROUNDS = 40, COLORS = 200 }; /* So few cannot overflow a palette. */
    World *world = *state;
    for (int round = 0; round < ROUNDS; round++) {
        Palette palette = {world->arena};
        Color colors[COLORS];
        int tolerances[COLORS];
        for (size_t i = 0; i < COLORS; i++) {
            colors[i] = color_blend(random_color(world), 0x808080, (double)round / ROUNDS);
            tolerances[i] = i % 9 == 0 ? 0 : EDGE_TOLERANCE;
            for (size_t pixel = 0; pixel <= i % 4; pixel++)
                palette_count(&palette, colors[i], tolerances[i] == 0);
        }
        palette_choose(&palette);
        for (size_t i = 0; i < COLORS; i++) {
            Color shown = palette.colors[palette_index(&palette, colors[i])];
            assert_in_range(color_difference(colors[i], shown), 0, tolerances[i]);
        }
    }
}

static void rare_colours_share_one_between_them(void **state)
{
    const World *world = *state;
    for (size_t pixels = 1; pixels <= 3; pixels++) {
        Palette palette = {world->arena};
        for (size_t i = 0; i < 2 * pixels; i++)
            palette_count(&palette, i % 2 ? 0x404040 : 0x4E4E4E, false);
        palette_choose(&palette);
        assert_int_equal(palette.count, pixels <= 2 ? 1 : 2);
        assert_int_equal(palette.colors[0], pixels <= 2 ? 0x474747 : 0x404040);
    }
}

enum { SIDE = 256, AREA = SIDE * SIDE };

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
        TEST(every_colour_is_within_its_tolerance),
        TEST(rare_colours_share_one_between_them),
        TEST(a_gradient_from_the_spare_image_is_that_of_cairo),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
