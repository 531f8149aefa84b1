#include "support.h"

#include "view/depth_order.h"

static const Box frame = {0, 0, 800, 600};

static Lens lens_of(const World *world, const char *json, const Points *points)
{
    Diagnostics *diagnostics = NEW(world->arena, Diagnostics);
    diagnostics->arena = world->arena;
    Camera camera;
    assert_true(camera_read(json_parse(diagnostics, json), &camera));
    camera = camera_settle(camera, points, (Vec2){frame.right, frame.bottom}, 40);
    return lens_new(&camera, frame);
}

/* Each expected point was worked out from the formulas of docs/camera.md, not by this code. */
static void points_land_where_the_formulas_say(void **state)
{
    static const struct {
        const char *camera;
        Vec3 point;
        Vec2 page;
    } examples[] = {
        /* k = 600 / (2 * 150 * tan 45) = 2 */
        {"{\"position\": [0, 0, 200], \"fov\": 90}", {30, 10, 50}, {460, 280}},
        /* From +x, right is -z. k = 600 / (2 * 100 * tan 30) = 5.196152 */
        {"{\"azimuth\": 90, \"distance\": 100, \"fov\": 60}",
         {0, 10, -20},
         {503.923048, 248.038476}},
        /* Straight down, -z is up on the page. k = 600 / 300 */
        {"{\"projection\": \"orthographic\", \"position\": [0, 500, 0], \"height\": 300}",
         {10, 7, -20},
         {420, 260}},
        {"{\"position\": [0, -100, 0], \"up\": [0, 1, 0], \"fov\": 90}", {10, 0, 20}, {430, 240}},
        /* Rolled onto its side, around a target. */
        {"{\"projection\": \"orthographic\", \"position\": [5, 5, 9], \"target\": [5, 5, 0], "
         "\"up\": [1, 0, 0], \"height\": 600}",
         {15, 8, 0},
         {397, 290}},
        /* Isometric: x is 1/sqrt 2 right and 1/sqrt 6 down. */
        {"{\"view\": \"isometric\", \"fit\": false, \"distance\": 500, \"height\": 600}",
         {100, 0, 0},
         {470.710678, 340.824829}},
        /* 100 behind, at half scale and 30 degrees. */
        {"{\"projection\": \"oblique\", \"angle\": 30, \"distance\": 500, \"height\": 600}",
         {0, 0, -100},
         {443.301270, 275}},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        Lens lens = lens_of(*state, examples[i].camera, &(Points){0});
        Vec2 page;
        assert_true(lens_project(&lens, examples[i].point, &page));
        assert_near(page.x, examples[i].page.x, 1e-5);
        assert_near(page.y, examples[i].page.y, 1e-5);
    }
}

static Vec3 random_point(World *world, double reach)
{
    double x = random_between(&world->random, -reach, reach);
    double y = random_between(&world->random, -reach, reach);
    return (Vec3){x, y, random_between(&world->random, -reach, reach)};
}

static Lens random_lens(World *world, int round, const Points *points)
{
    static const char *const projections[] = {"\"perspective\", \"fov\": 70", "\"orthographic\"",
                                              "\"oblique\""};
    Vec3 angles = random_point(world, 180);
    return lens_of(world,
                   text_format(world->arena,
                               "{\"azimuth\": %f, \"elevation\": %f, \"projection\": %s}", angles.x,
                               angles.y / 2, projections[round % 3]),
                   points);
}

static void a_fit_is_tight_and_centred(void **state)
{
    World *world = *state;
    for (int round = 0; round < 300; round++) {
        Points points = {0};
        Vec3 offset = random_point(world, 1000);
        for (int i = 0; i < 12; i++)
            PUSH(world->arena, &points, vec3_add(offset, random_point(world, 50)));
        Lens lens = random_lens(world, round, &points);
        Box box = box_empty();
        for (size_t i = 0; i < points.count; i++) {
            Vec2 page;
            assert_true(lens_project(&lens, points.items[i], &page));
            box = box_include(box, page);
        }
        assert_near(lesser(box.left, box.top), 40, 1e-6);
        assert_near(box_centre(box).x, 400, 1e-6);
        assert_near(box_centre(box).y, 300, 1e-6);
    }
}

static void lines_are_clipped_not_mirrored(void **state)
{
    Lens lens =
        lens_of(*state, "{\"position\": [0, 0, 100], \"fov\": 90, \"near\": 50}", &(Points){0});
    Stroke stroke;
    assert_true(lens_clip_line(&lens, (Vec3){10, 0, 0}, (Vec3){10, 0, 300}, 0, &stroke));
    assert_near(stroke.from.x, 430, 1e-9);
    assert_near(stroke.to.x, 460, 1e-9);
    assert_false(lens_clip_line(&lens, (Vec3){1, 0, 60}, (Vec3){1, 0, 300}, 0, &stroke));
    assert_true(lens_clip_line(&lens, (Vec3){1e50, 1e50, 0}, (Vec3){10, 0, 0}, 0, &stroke));
    assert_near(stroke.from.x, 730, 1e-6);
    assert_near(stroke.from.y, 0, 1e-6);
}

static size_t last_painted_at(const Spans *spans, uint32_t stroke, double share)
{
    size_t last = SIZE_MAX;
    for (size_t i = 0; i < spans->count; i++)
        if (spans->items[i].stroke == stroke && spans->items[i].start <= share &&
            share <= spans->items[i].end)
            last = i;
    assert_true(last != SIZE_MAX);
    return last;
}

/* Finds, in space, the point of a line that is seen at `page`. */
static double depth_seen_at(const Lens *lens, const Vec3 ends[2], Vec2 page)
{
    Vec2 start = lens_place(lens, lens_see(lens, ends[0]));
    double low = 0;
    double high = 1;
    for (int round = 0; round < 60; round++) {
        double middle = (low + high) / 2;
        Vec2 seen = lens_place(lens, lens_see(lens, vec3_blend(ends[0], ends[1], middle)));
        *(vec2_distance(start, seen) < vec2_distance(start, page) ? &low : &high) = middle;
    }
    return lens_see(lens, vec3_blend(ends[0], ends[1], low)).z;
}

/* Tries every pair, and returns how many cross. Within `slack` of depth, either may be on top. */
static size_t check_crossings(const Lens *lens, const Points *ends, const Strokes *strokes,
                              const Spans *spans, double slack)
{
    size_t crossings = 0;
    for (uint32_t later = 0; later < strokes->count; later++) {
        for (uint32_t earlier = 0; earlier < later; earlier++) {
            const Stroke *one = &strokes->items[earlier];
            const Stroke *other = &strokes->items[later];
            Vec2 along = vec2_subtract(one->to, one->from);
            Vec2 across = vec2_subtract(other->to, other->from);
            Vec2 between = vec2_subtract(other->from, one->from);
            double share = vec2_cross(between, across) / vec2_cross(along, across);
            double other_share = vec2_cross(between, along) / vec2_cross(along, across);
            if (!(share > 0 && share < 1 && other_share > 0 && other_share < 1))
                continue;
            Vec2 page = stroke_point(one, share);
            double gap = depth_seen_at(lens, &ends->items[(size_t)2 * earlier], page) -
                         depth_seen_at(lens, &ends->items[(size_t)2 * later], page);
            bool later_is_on_top =
                last_painted_at(spans, later, other_share) > last_painted_at(spans, earlier, share);
            assert_true(fabs(gap) < slack || later_is_on_top == (gap > -1e-7));
            crossings++;
        }
    }
    return crossings;
}

static void the_nearer_line_is_on_top_at_every_crossing(void **state)
{
    World *world = *state;
    size_t crossings = 0;
    size_t splits = 0;
    for (int round = 0; round < 45; round++) {
        Points ends = {0};
        for (int i = 0; i < 120; i++) {
            Vec3 point = random_point(world, 100);
            /* A third of the lines lie in one slanted plane, where the later one must win. */
            PUSH(world->arena, &ends,
                 i / 2 % 3 ? point : (Vec3){point.x, point.y, (point.x - point.y) / 3});
        }
        Lens lens = random_lens(world, round, &ends);
        Strokes strokes = {0};
        double nearest = INFINITY;
        double farthest = 0;
        for (size_t i = 0; i < ends.count; i += 2) {
            Stroke stroke = {.width = 2, .color = (Color)i};
            assert_true(lens_clip_line(&lens, ends.items[i], ends.items[i + 1], 2, &stroke));
            PUSH(world->arena, &strokes, stroke);
            nearest = lesser(
                nearest, lesser(stroke_depth(&lens, &stroke, 0), stroke_depth(&lens, &stroke, 1)));
            farthest = greater(farthest, greater(stroke_depth(&lens, &stroke, 0),
                                                 stroke_depth(&lens, &stroke, 1)));
        }
        Crossings found = {0};
        assert_true(crossings_find(world->arena, &lens, &strokes,
                                   (CrossingRules){farthest - nearest}, &found));
        Spans spans = depth_order_exact(world->arena, &strokes, &found);
        crossings += check_crossings(&lens, &ends, &strokes, &spans, 0);
        splits += spans.count - strokes.count;
        if (round < 3) {
            spans = depth_order_sliced(world->arena, &lens, &strokes, nearest, farthest);
            check_crossings(&lens, &ends, &strokes, &spans, (farthest - nearest) / 4000);
        }
    }
    assert_true(crossings > 10000 && splits > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(points_land_where_the_formulas_say),
        TEST(a_fit_is_tight_and_centred),
        TEST(lines_are_clipped_not_mirrored),
        TEST(the_nearer_line_is_on_top_at_every_crossing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
