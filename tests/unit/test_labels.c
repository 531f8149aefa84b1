/* The laws of labels, on seeded figures. Each label is read as a pupil would read it: by its text
 * and its place on the page, against the polygon that the program was made from. */
#include "support.h"

#include "draw/render.h"
#include "label/captions.h"

#include <stdlib.h>

enum { MOST_CORNERS = 9, FIGURES = 150 };

typedef struct {
    size_t count;
    Vec2 corners[MOST_CORNERS]; /* Anticlockwise or clockwise, in the order of drawing. */
} Polygon;

static Vec2 corner_of(const Polygon *polygon, size_t index)
{
    return polygon->corners[index % polygon->count];
}

/* To the left, in degrees. */
static double turn_at(const Polygon *polygon, size_t index)
{
    Vec2 in =
        vec2_subtract(corner_of(polygon, index), corner_of(polygon, index + polygon->count - 1));
    Vec2 out = vec2_subtract(corner_of(polygon, index + 1), corner_of(polygon, index));
    return maths_arctan2(vec2_cross(in, out), vec2_dot(in, out));
}

static double interior_angle(const Polygon *polygon, size_t index)
{
    double total = 0;
    for (size_t i = 0; i < polygon->count; i++)
        total += turn_at(polygon, i);
    return 180 - turn_at(polygon, index) * (total > 0 ? 1 : -1);
}

/* Its corners go once round a point, so it never crosses itself; it may have inward corners and
 * spikes. None is so nearly straight that it might be read as part of a curve. */
static Polygon any_polygon(World *world)
{
    for (;;) {
        Polygon polygon = {(size_t)whole_between(world, 3, MOST_CORNERS)};
        double sense = whole_between(world, 0, 1) ? 1 : -1;
        double start = whole_between(world, 0, 359);
        double flatness = whole_between(world, 3, 10) / 10.0;
        for (size_t i = 0; i < polygon.count; i++) {
            double share =
                ((double)i + whole_between(world, -20, 20) / 100.0) / (double)polygon.count;
            SineCosine angle = maths_sine_cosine(start + sense * 360 * share);
            polygon.corners[i] = vec2_scale((Vec2){angle.cosine, angle.sine * flatness},
                                            whole_between(world, 40, 200));
        }
        bool is_plain = true;
        for (size_t i = 0; i < polygon.count; i++)
            is_plain &= fabs(turn_at(&polygon, i)) > 21 && fabs(turn_at(&polygon, i)) < 175;
        if (is_plain)
            return polygon;
    }
}

/* Its sides are split, retraced or drawn by coordinates, and a stray line may be drawn and erased.
 */
static const char *program_of(World *world, const Polygon *polygon)
{
    Buffer code = {.arena = world->arena};
    if (whole_between(world, 0, 3) == 0)
        buffer_add(&code, "pu setxy 0 205 pd setx 50 setpencolor [255 255 255] setpensize 5 setx 0 "
                          "setpencolor [0 0 0] setpensize 3\n");
    Vec2 first = vec2_subtract(corner_of(polygon, 1), corner_of(polygon, 0));
    buffer_format(&code, "pu setxy (%.9f) (%.9f) pd rt (%.9f)\n", polygon->corners[0].x,
                  polygon->corners[0].y, maths_arctan2(first.x, first.y));
    for (size_t i = 0; i < polygon->count; i++) {
        Vec2 end = corner_of(polygon, i + 1);
        double length = vec2_distance(corner_of(polygon, i), end);
        int spelling = whole_between(world, 0, 3);
        if (spelling == 0)
            buffer_format(&code, "fd %.9f fd %.9f", length / 4, length * 3 / 4);
        else if (spelling == 1)
            buffer_format(&code, "fd %.9f bk %.9f fd %.9f", length, length / 2, length / 2);
        else if (spelling == 2)
            buffer_format(&code, "setxy (%.9f) (%.9f)", end.x, end.y);
        else
            buffer_format(&code, "fd %.9f", length);
        buffer_format(&code, " lt (%.9f)\n", turn_at(polygon, i + 1));
    }
    return buffer_finish(&code);
}

typedef struct {
    Picture *picture;
    Lens lens;
    Labelling labels;
    const char *notes;
} Printed;

static Printed print(World *world, const char *program, const RenderOptions *options)
{
    world->options.keeps_gestures = true;
    Trace *trace = world_run(world, "malt", program);
    assert_int_equal(trace_status(trace), STATUS_OK);
    View *view = render_view(world->arena, trace, ruler_new(world->arena), options);
    Framing framing = render_frame(world->arena, view, options);
    Printed printed = {picture_new(world->arena, framing.size, view->background), view->scene.lens};
    printed.labels = annotations_paint(&options->annotations, view, printed.picture);
    Buffer notes = {.arena = world->arena};
    for (size_t i = 0; i < trace->diagnostics.list.count; i++)
        buffer_add(&notes, diagnostic_message(world->arena, LANGUAGE_ENGLISH,
                                              trace->diagnostics.list.items[i]));
    printed.notes = buffer_finish(&notes);
    return printed;
}

static bool line_touches(Vec2 from, Vec2 to, double width, Box box)
{
    Segment line = {{from.x, from.y, 0}, {to.x, to.y, 0}};
    box = box_grow(box, width / 2);
    return !stretch_is_empty(
        segment_inside(&line, (Bounds){{box.left, box.top, -1}, {box.right, box.bottom, 1}}));
}

/* From the text in the picture, and not from the place that was kept for it. */
static Box ink_of(const Ruler *ruler, const Label *label)
{
    double width = ruler->width(ruler->fonts, label->style, label->text) * label->size;
    return (Box){label->at.x, label->at.y - FONT_DIGIT_HEIGHT * label->size, label->at.x + width,
                 label->at.y};
}

static void assert_off_the_ink(const Picture *picture, Box box)
{
    for (size_t i = 0; i < picture->shapes.count; i++) {
        const Shape *shape = &picture->shapes.items[i];
        bool is_ink = shape->kind == SHAPE_PATH && shape->pen.color != COLOR_WHITE;
        for (size_t j = shape->first + 1; is_ink && j < shape->first + shape->count; j++)
            assert_false(line_touches(picture->points.items[j - 1], picture->points.items[j],
                                      shape->pen.width, box));
    }
    for (size_t i = 0; i < picture->brushes.count; i++) {
        const Brush *brush = &picture->brushes.items[i];
        assert_false(brush->colors[0] != COLOR_WHITE &&
                     line_touches(brush->points[0], brush->points[1],
                                  lesser(brush->widths[0], brush->widths[1]), box));
    }
}

static void assert_nothing_touches(const Ruler *ruler, const Picture *picture)
{
    for (size_t i = 0; i < picture->labels.count; i++) {
        Box box = ink_of(ruler, &picture->labels.items[i]);
        assert_true(box.left > 0 && box.top > 0 && box.right < picture->size.x &&
                    box.bottom < picture->size.y);
        assert_off_the_ink(picture, box);
        for (size_t j = 0; j < i; j++)
            assert_false(box_overlaps(box, ink_of(ruler, &picture->labels.items[j])));
    }
}

static Polygon on_page(const Polygon *polygon, const Lens *lens)
{
    Polygon seen = {polygon->count};
    for (size_t i = 0; i < polygon->count; i++)
        lens_project(lens, (Vec3){polygon->corners[i].x, polygon->corners[i].y, 0},
                     &seen.corners[i]);
    return seen;
}

/* The corner, or the side that starts at it. */
static size_t nearest_to(const Polygon *seen, Vec2 point, bool is_side)
{
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < seen->count; i++) {
        Vec2 from = corner_of(seen, i);
        Vec2 to = corner_of(seen, i + is_side);
        double distance =
            vec2_distance(point, vec2_blend(from, to, vec2_nearest_share(point, from, to)));
        nearest = distance < least ? i : nearest;
        least = lesser(least, distance);
    }
    return nearest;
}

static bool is_inside(const Polygon *seen, Vec2 point)
{
    bool inside = false;
    for (size_t i = 0; i < seen->count; i++) {
        Vec2 from = corner_of(seen, i);
        Vec2 to = corner_of(seen, i + 1);
        inside ^= (from.y > point.y) != (to.y > point.y) &&
                  point.x < blend(from.x, to.x, (point.y - from.y) / (to.y - from.y));
    }
    return inside;
}

/* What was read from one picture. */
typedef struct {
    size_t names, sides, angles, leaders;
    double sum;
} Tally;

static void read_label(const Polygon *polygon, const Polygon *seen, const PrintedLabel *label,
                       Tally *read)
{
    const Placement *placement = &label->placement;
    Vec2 at = placement->has_leader ? placement->leader.from : box_centre(placement->box);
    char *unit = NULL;
    double number = strtod(label->text, &unit);
    read->leaders += placement->has_leader;
    if (unit == label->text) {
        assert_int_equal(label->text[0] - 'A', nearest_to(seen, at, false));
        read->names++;
    } else if (*unit) {
        assert_near(number, interior_angle(polygon, nearest_to(seen, at, false)), QUOTED_TOLERANCE);
        assert_true(is_inside(seen, at));
        read->sum += number;
        read->angles++;
    } else {
        size_t side = nearest_to(seen, at, true);
        assert_near(number, vec2_distance(corner_of(polygon, side), corner_of(polygon, side + 1)),
                    QUOTED_TOLERANCE);
        read->sides++;
    }
}

static void a_label_touches_nothing_and_means_what_it_is_nearest_to(void **state)
{
    World *world = *state;
    const Ruler *ruler = ruler_new(world->arena);
    size_t complete = 0;
    size_t leaders = 0;
    for (int round = 0; round < FIGURES; round++) {
        Polygon polygon = any_polygon(world);
        RenderOptions options = DEFAULT_RENDER_OPTIONS;
        options.view.size = round % 3 ? (Vec2){800, 800} : (Vec2){260, 260};
        options.annotations =
            (Annotations){.has_lengths = true, .angles = ANGLES_INTERIOR, .has_names = true};
        Printed printed = print(world, program_of(world, &polygon), &options);
        assert_nothing_touches(ruler, printed.picture);
        Polygon seen = on_page(&polygon, &printed.lens);
        Tally read = {0};
        for (size_t i = 0; i < printed.labels.count; i++)
            read_label(&polygon, &seen, &printed.labels.items[i], &read);
        if (read.angles == polygon.count)
            assert_near(read.sum, 180 * ((double)polygon.count - 2),
                        QUOTED_TOLERANCE * (double)polygon.count);
        bool has_all = read.names + read.sides + read.angles == 3 * polygon.count;
        assert_int_equal(has_all, !strstr(printed.notes, "no room"));
        assert_true(has_all || round % 3 == 0);
        complete += has_all;
        leaders += read.leaders;
    }
    assert_in_range(complete, FIGURES * 8 / 10, FIGURES);
    assert_true(leaders > 0);
}

static void the_turns_round_a_polygon_lie_outside_its_corners(void **state)
{
    World *world = *state;
    const Ruler *ruler = ruler_new(world->arena);
    for (int round = 0; round < FIGURES / 2; round++) {
        Polygon polygon = any_polygon(world);
        RenderOptions options = DEFAULT_RENDER_OPTIONS;
        options.annotations = (Annotations){.angles = ANGLES_EXTERIOR, .symbols = SYMBOL_PARALLEL};
        Printed printed = print(world, program_of(world, &polygon), &options);
        assert_nothing_touches(ruler, printed.picture);
        Polygon seen = on_page(&polygon, &printed.lens);
        assert_int_equal(printed.labels.count, polygon.count);
        for (size_t i = 0; i < printed.labels.count; i++) {
            const Placement *place = &printed.labels.items[i].placement;
            Vec2 at = place->has_leader ? place->leader.from : box_centre(place->box);
            size_t corner = nearest_to(&seen, at, false);
            assert_near(strtod(printed.labels.items[i].text, NULL), fabs(turn_at(&polygon, corner)),
                        QUOTED_TOLERANCE);
            Vec2 close_by = vec2_blend(seen.corners[corner], at, 0.01);
            assert_int_equal(is_inside(&seen, close_by), interior_angle(&polygon, corner) > 180);
        }
    }
}

static const char *prism_over(World *world, const Polygon *base, int height)
{
    Buffer code = {.arena = world->arena};
    for (size_t i = 0; i < base->count; i++) {
        Vec2 from = corner_of(base, i);
        Vec2 to = corner_of(base, i + 1);
        buffer_format(
            &code,
            "pu sety 0 setxz (%.9f) (%.9f) pd setxz (%.9f) (%.9f) sety %d setxz (%.9f) (%.9f)\n",
            from.x, from.y, to.x, to.y, height, from.x, from.y);
    }
    return buffer_finish(&code);
}

static void a_prism_has_the_angles_of_its_faces_from_any_side(void **state)
{
    World *world = *state;
    const Ruler *ruler = ruler_new(world->arena);
    size_t inward_corners = 0;
    for (int round = 0; round < FIGURES / 5; round++) {
        Polygon base = any_polygon(world);
        RenderOptions options = DEFAULT_RENDER_OPTIONS;
        options.view.camera_choice = CAMERA_GIVEN;
        options.view.camera =
            camera_orbiting(round % 2 ? PROJECTION_PERSPECTIVE : PROJECTION_ORTHOGRAPHIC,
                            whole_between(world, 0, 359), whole_between(world, 25, 60));
        options.annotations =
            (Annotations){.has_lengths = true, .angles = ANGLES_INTERIOR, .has_names = true};
        Printed printed =
            print(world, prism_over(world, &base, whole_between(world, 80, 200)), &options);
        assert_nothing_touches(ruler, printed.picture);
        for (size_t i = 0; i < printed.labels.count; i++) {
            const PrintedLabel *label = &printed.labels.items[i];
            if (label->kind != LABEL_OF_ANGLE)
                continue;
            size_t corner = nearest_to(&base, (Vec2){label->ends[0].x, label->ends[0].z}, false);
            bool is_level = fabs(label->middle.y) < ROUNDOFF;
            assert_near(strtod(label->text, NULL), is_level ? interior_angle(&base, corner) : 90,
                        QUOTED_TOLERANCE);
            inward_corners += label->value > 180;
        }
    }
    assert_true(inward_corners > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_label_touches_nothing_and_means_what_it_is_nearest_to),
        TEST(the_turns_round_a_polygon_lie_outside_its_corners),
        TEST(a_prism_has_the_angles_of_its_faces_from_any_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
