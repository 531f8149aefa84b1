/* Generated solids are given to the product as bare lines, and what it paints is held against rays
 * that are cast at their true faces. */
#include "support.h"

#include "draw/render.h"
#include "geometry/transform.h"

typedef struct {
    Vec3 corners[3];
} Triangle;

typedef struct {
    World *world;
    Transform placing; /* Of the solid that is being added. */
    Segments lines;
    ARRAY(Triangle) triangles;
} Stage;

static double between(const Stage *stage, double low, double high)
{
    return blend(low, high, whole_between(stage->world, 0, 1000000) / 1e6);
}

static Vec3 placed(const Stage *stage, Vec3 point)
{
    return transform_point(&stage->placing, point);
}

static void add_line(Stage *stage, Vec3 from, Vec3 to)
{
    PUSH(stage->world->arena, &stage->lines, (Segment){placed(stage, from), placed(stage, to)});
}

static void add_triangle(Stage *stage, Vec3 one, Vec3 two, Vec3 three)
{
    PUSH(stage->world->arena, &stage->triangles,
         (Triangle){{placed(stage, one), placed(stage, two), placed(stage, three)}});
}

static void add_quad(Stage *stage, const Vec3 corners[4])
{
    add_triangle(stage, corners[0], corners[1], corners[2]);
    add_triangle(stage, corners[0], corners[2], corners[3]);
}

/* Rings of one star-shaped outline, each with its radius in x and its height in y. Straight edges
 * join each to the next. With `is_closed` the last joins the first, and otherwise both are capped.
 */
static void add_lathed(Stage *stage, const Vec2 *profile, int rings, bool is_closed)
{
    enum { MOST_CORNERS = 9 };
    int count = whole_between(stage->world, 3, MOST_CORNERS);
    double dent = whole_between(stage->world, 0, 1) ? 0.45 : 0;
    Vec3 outline[MOST_CORNERS + 1];
    for (int i = 0; i < count; i++) {
        SineCosine angle = maths_sine_cosine(360.0 * i / count);
        outline[i] = vec3_scale((Vec3){angle.cosine, 0, angle.sine}, 1 - dent * (i % 2));
    }
    outline[count] = outline[0];
    for (int at = 0; at < rings * count; at++) {
        int ring = at / count;
        Vec2 own = profile[ring];
        Vec2 next = profile[(ring + 1) % rings];
        const Vec3 *pair = outline + at % count;
        const Vec3 quad[] = {vec3_step((Vec3){0, own.y, 0}, pair[0], own.x),
                             vec3_step((Vec3){0, own.y, 0}, pair[1], own.x),
                             vec3_step((Vec3){0, next.y, 0}, pair[1], next.x),
                             vec3_step((Vec3){0, next.y, 0}, pair[0], next.x)};
        if (own.x > 0)
            add_line(stage, quad[0], quad[1]);
        if (!is_closed && (ring == 0 || ring + 1 == rings))
            add_triangle(stage, (Vec3){0, own.y, 0}, quad[0], quad[1]);
        if (!is_closed && ring + 1 == rings)
            continue;
        add_quad(stage, quad);
        if (own.y != next.y)
            add_line(stage, quad[0], quad[3]);
    }
}

static void add_round_solid(Stage *stage)
{
    static const struct {
        Vec2 profile[7];
        int rings;
        bool is_closed;
    } kinds[] = {
        {{{60, 0}, {60, 90}}, 2},                               /* A prism. */
        {{{60, 0}, {0, 90}}, 2},                                /* A pyramid. */
        {{{70, 0}, {30, 60}}, 2},                               /* A frustum. */
        {{{0, -60}, {60, 0}, {0, 60}}, 3},                      /* Two pyramids. */
        {{{50, 0}, {50, 60}, {0, 110}}, 3},                     /* A tower. */
        {{{70, 0}, {70, 30}, {35, 30}, {35, 70}}, 4},           /* Two tiers. */
        {{{70, 0}, {70, 50}, {40, 50}, {40, 20}}, 4},           /* A cup. */
        {{{70, 0}, {70, 30}, {45, 30}, {45, 0}}, 4, true},      /* A tube. */
        {{{80, 0}, {60, 20}, {40, 0}, {60, -20}}, 4, true},     /* A torus. */
        {{{0, -60}, {42, -42}, {60, 0}, {42, 42}, {0, 60}}, 5}, /* A globe. */
        {{{60, 0}, {25, 40}, {60, 80}}, 3},                     /* An hourglass. */
    };
    int kind = whole_between(stage->world, 0, (int)COUNT_OF(kinds) - 1);
    add_lathed(stage, kinds[kind].profile, kinds[kind].rings, kinds[kind].is_closed);
}

enum { COLUMNS = 4, ROWS = 2, TALLEST = 3, CELL = 35 };

typedef struct {
    int heights[COLUMNS][ROWS];
} Stacks;

static bool is_filled(const Stacks *stacks, Vec3 cell)
{
    return cell.x >= 0 && cell.x < COLUMNS && cell.z >= 0 && cell.z < ROWS && cell.y >= 0 &&
           cell.y < stacks->heights[(int)cell.x][(int)cell.z];
}

/* Stacks of cubes, which make staircases and hollows. Either each cube is drawn, or only the edges
 * at which the surface folds. */
static void add_stacks(Stage *stage)
{
    static const Vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Stacks stacks;
    for (int i = 0; i < COLUMNS * ROWS; i++)
        stacks.heights[i / ROWS][i % ROWS] = whole_between(stage->world, 1, TALLEST);
    bool draws_each = whole_between(stage->world, 0, 1);
    for (int i = 0; i < (COLUMNS + 1) * (ROWS + 1) * (TALLEST + 1) * 3; i++) {
        int cell = i / 3;
        int level = cell / (COLUMNS + 1) % (TALLEST + 1);
        int row = cell / (COLUMNS + 1) / (TALLEST + 1);
        Vec3 at = {cell % (COLUMNS + 1), level, row};
        Vec3 along = axes[i % 3];
        Vec3 one = axes[(i + 1) % 3];
        Vec3 other = axes[(i + 2) % 3];
        const bool round[] = {is_filled(&stacks, at), is_filled(&stacks, vec3_subtract(at, one)),
                              is_filled(&stacks, vec3_subtract(at, vec3_add(one, other))),
                              is_filled(&stacks, vec3_subtract(at, other))};
        int filled = round[0] + round[1] + round[2] + round[3];
        Vec3 corner = vec3_scale(at, CELL);
        if (draws_each ? filled > 0 : filled % 2 || (filled == 2 && round[0] == round[2]))
            add_line(stage, corner, vec3_step(corner, along, CELL));
        if (round[0] != is_filled(&stacks, vec3_subtract(at, along)))
            add_quad(stage, (const Vec3[]){corner, vec3_step(corner, one, CELL),
                                           vec3_step(corner, vec3_add(one, other), CELL),
                                           vec3_step(corner, other, CELL)});
    }
}

/* Whole boxes on top of each other. They overhang, and some of their sides are flush. */
static void add_pile(Stage *stage)
{
    enum { BOXES = 3, GRAIN = 20 };
    World *world = stage->world;
    for (int box = 0; box < BOXES; box++) {
        Vec3 low = {-whole_between(world, 0, 2), 2 * box, -whole_between(world, 0, 2)};
        Vec3 high = {whole_between(world, 1, 3), 2 * box + 2, whole_between(world, 1, 3)};
        Vec3 corners[8];
        for (int i = 0; i < 8; i++)
            corners[i] = vec3_scale(
                (Vec3){i & 1 ? high.x : low.x, i & 2 ? high.y : low.y, i & 4 ? high.z : low.z},
                GRAIN);
        for (int i = 0; i < 8 * 3; i++) {
            int at = i / 3;
            int along = 1 << i % 3;
            int across = 1 << (i + 1) % 3;
            if (!(at & along))
                add_line(stage, corners[at], corners[at | along]);
            if (!(at & (along | across)))
                add_quad(stage, (const Vec3[]){corners[at], corners[at | along],
                                               corners[at | along | across], corners[at | across]});
        }
    }
}

static Vec3 any_direction(const Stage *stage)
{
    return camera_orbiting(PROJECTION_PERSPECTIVE, between(stage, 0, 360), between(stage, -80, 80))
        .outward;
}

/* Several solids stand askew, and may pass through each other. One stands square. */
static Stage stage_new(World *world)
{
    Stage stage = {world, IDENTITY};
    for (int left = whole_between(world, 1, 3), count = left; left > 0; left--) {
        if (count > 1) {
            Vec3 first = any_direction(&stage);
            Vec3 second = vec3_unit(vec3_cross(first, any_direction(&stage)));
            stage.placing = (Transform){{first, second, vec3_cross(first, second)},
                                        1,
                                        vec3_scale(any_direction(&stage), 70)};
        }
        static void (*const kinds[])(Stage *) = {add_round_solid, add_round_solid, add_stacks,
                                                 add_pile};
        kinds[whole_between(world, 0, (int)COUNT_OF(kinds) - 1)](&stage);
    }
    return stage;
}

/* The lines come in any order and direction, and some are drawn twice or in two moves. */
static Trace *trace_of(const Stage *stage)
{
    World *world = stage->world;
    Trace *trace = world_run(world, "malt", "rt 0");
    for (size_t i = 0; i < stage->lines.count; i++) {
        Segment line = stage->lines.items[i];
        line = whole_between(world, 0, 1) ? segment_reversed(line) : line;
        Vec3 stop =
            whole_between(world, 0, 5) ? line.to : segment_point(&line, between(stage, 0.2, 0.8));
        Mark mark = {line.from, {stop}, trace->look.pen_width, COLOR_DEFAULT_PEN, 1};
        PUSH(world->arena, &trace->marks, mark);
        mark.from = whole_between(world, 0, 5) ? stop : line.from;
        mark.to = line.to;
        PUSH(world->arena, &trace->marks, mark);
    }
    for (size_t i = 1; i < trace->marks.count; i++) {
        Mark *other = &trace->marks.items[whole_between(world, 0, (int)i)];
        Mark moved = *other;
        *other = trace->marks.items[i];
        trace->marks.items[i] = moved;
    }
    return trace;
}

static Rendering render_stage(const Stage *stage, Hidden hidden, bool shades_faces)
{
    RenderOptions *options = NEW(stage->world->arena, RenderOptions);
    *options = DEFAULT_RENDER_OPTIONS;
    Camera *camera = &options->view.camera;
    options->view.camera_choice = CAMERA_GIVEN;
    *camera = whole_between(stage->world, 0, 3)
                  ? camera_orbiting((Projection)whole_between(stage->world, 0, 2),
                                    between(stage, 0, 360), between(stage, -70, 70))
                  : camera_of_view(VIEW_SCHOOL);
    camera->fov = 50;
    camera->taper = camera->fade = 0;
    camera->hidden = hidden;
    camera->shades_faces = shades_faces;
    return render_trace(stage->world->arena, trace_of(stage), ruler_new(stage->world->arena),
                        options);
}

static Vec3 toward_eye(const Lens *lens, Vec3 point)
{
    Vec3 sideways = vec3_step(vec3_scale(lens->right, lens->slant.x), lens->up, lens->slant.y);
    return vec3_unit(
        lens->has_perspective
            ? vec3_subtract(vec3_step(lens->target, lens->forward, -lens->distance), point)
            : vec3_subtract(sideways, lens->forward));
}

/* The triangle nearest to the eye that the ray from a point meets, by Cramer's rule; or NULL. */
static const Triangle *last_hit(const Stage *stage, Vec3 point, Vec3 ray)
{
    const Triangle *hit = NULL;
    double farthest = 1e-5;
    for (size_t i = 0; i < stage->triangles.count; i++) {
        const Vec3 *corners = stage->triangles.items[i].corners;
        Vec3 one = vec3_subtract(corners[1], corners[0]);
        Vec3 other = vec3_subtract(corners[2], corners[0]);
        Vec3 offset = vec3_subtract(point, corners[0]);
        double volume = vec3_dot(vec3_cross(one, other), ray);
        if (fabs(volume) < 1e-6)
            continue;
        double u = vec3_dot(vec3_cross(offset, other), ray) / volume;
        double v = vec3_dot(vec3_cross(one, offset), ray) / volume;
        double distance = -vec3_dot(vec3_cross(one, other), offset) / volume;
        if (u >= -1e-9 && v >= -1e-9 && u + v <= 1 + 1e-9 && distance > farthest) {
            farthest = distance;
            hit = &stage->triangles.items[i];
        }
    }
    return hit;
}

static bool runs_through(Vec2 from, Vec2 to, Vec2 point, Vec2 direction)
{
    return vec2_distance(vec2_blend(from, to, vec2_nearest_share(point, from, to)), point) < 0.01 &&
           fabs(vec2_cross(vec2_unit(vec2_subtract(to, from)), direction)) < 1e-3;
}

static bool has_line(const Picture *picture, Vec2 point, Vec2 direction, bool is_dashed)
{
    for (size_t i = 0; i < picture->brushes.count && !is_dashed; i++)
        if (runs_through(picture->brushes.items[i].points[0], picture->brushes.items[i].points[1],
                         point, direction))
            return true;
    for (const Shape *shape = picture->shapes.items;
         shape < picture->shapes.items + picture->shapes.count; shape++)
        for (size_t i = 1;
             shape->kind == SHAPE_PATH && (shape->pen.dash > 0) == is_dashed && i < shape->count;
             i++)
            if (runs_through(picture->points.items[shape->first + i - 1],
                             picture->points.items[shape->first + i], point, direction))
                return true;
    return false;
}

static bool is_hidden(const Stage *stage, const Lens *lens, Vec3 point)
{
    return last_hit(stage, point, toward_eye(lens, point)) != NULL;
}

/* In the view `school`, a hidden line may lie right behind one that shows. */
static bool is_behind_a_line(const Stage *stage, const Lens *lens, const Segment *own, Vec2 page,
                             Vec2 direction)
{
    for (const Segment *line = stage->lines.items; line < stage->lines.items + stage->lines.count;
         line++) {
        Stroke stroke;
        if (line != own && lens_clip_line(lens, line->from, line->to, 0, &stroke) &&
            runs_through(stroke.from, stroke.to, page, direction))
            return true;
    }
    return false;
}

static void an_edge_is_hidden_just_where_a_ray_meets_a_face(void **state)
{
    enum { STAGES = 100, SAMPLES = 5 };
    static const double blur = 0.2; /* In steps, on either side of where hiding starts. */
    size_t counts[2] = {0};
    for (int number = 0; number < STAGES; number++) {
        Stage stage = stage_new(*state);
        Hidden mode = number % 2 ? HIDDEN_DASHED : HIDDEN_REMOVED;
        Rendering rendering = render_stage(&stage, mode, false);
        const Lens *lens = &rendering.view->scene.lens;
        for (size_t i = 0; i < SAMPLES * stage.lines.count; i++) {
            const Segment *line = &stage.lines.items[i / SAMPLES];
            Vec3 point = segment_point(line, between(&stage, 0.02, 0.98));
            Vec3 step = vec3_scale(segment_direction(line), blur);
            bool hidden = is_hidden(&stage, lens, point);
            Vec2 page = lens_place(lens, lens_see(lens, point));
            Vec2 ahead =
                vec2_subtract(lens_place(lens, lens_see(lens, vec3_add(point, step))), page);
            Vec2 direction = vec2_unit(ahead);
            if (hidden != is_hidden(&stage, lens, vec3_add(point, step)) ||
                hidden != is_hidden(&stage, lens, vec3_subtract(point, step)) ||
                vec2_length(ahead) < blur || is_behind_a_line(&stage, lens, line, page, direction))
                continue;
            if (has_line(rendering.picture, page, direction, false) == hidden ||
                has_line(rendering.picture, page, direction, true) !=
                    (hidden && mode == HIDDEN_DASHED))
                fail_msg("stage %d: the point %g, %g, %g is %s", number, point.x, point.y, point.z,
                         hidden ? "hidden" : "in sight");
            counts[hidden]++;
        }
    }
    assert_true(counts[0] > 5000 && counts[1] > 5000);
}

static Color tint_at(const Picture *picture, Vec2 point)
{
    Color color = COLOR_NONE;
    for (const Shape *shape = picture->shapes.items;
         shape < picture->shapes.items + picture->shapes.count; shape++) {
        bool is_inside = false;
        for (size_t i = 0; shape->kind == SHAPE_POLYGON && i < shape->count; i++) {
            Vec2 from = picture->points.items[shape->first + i];
            Vec2 to = picture->points.items[shape->first + (i + 1) % shape->count];
            if ((from.y > point.y) != (to.y > point.y))
                is_inside ^= blend(from.x, to.x, (point.y - from.y) / (to.y - from.y)) > point.x;
        }
        color = is_inside ? shape->fill : color;
    }
    return color;
}

static void a_point_has_the_tint_of_the_nearest_face(void **state)
{
    enum { STAGES = 60, SAMPLES = 150 };
    size_t tinted = 0;
    for (int number = 0; number < STAGES; number++) {
        Stage stage = stage_new(*state);
        Rendering rendering = render_stage(&stage, HIDDEN_SHOWN, true);
        const Lens *lens = &rendering.view->scene.lens;
        for (int sample = 0; sample < SAMPLES; sample++) {
            Vec2 page = {between(&stage, 0, 800), between(&stage, 0, 800)};
            Vec3 far = lens_unproject(lens, page, lens_nearness(lens, lens->distance + 1000));
            Vec3 ray = toward_eye(lens, far);
            const Triangle *hit = last_hit(&stage, far, ray);
            Color tint = tint_at(rendering.picture, page);
            assert_int_equal(tint != COLOR_NONE, hit != NULL);
            if (!hit)
                continue;
            Vec3 normal = vec3_unit(vec3_cross(vec3_subtract(hit->corners[1], hit->corners[0]),
                                               vec3_subtract(hit->corners[2], hit->corners[0])));
            Vec3 light = vec3_step(vec3_step(vec3_scale(lens->right, -0.35), lens->up, 0.8),
                                   lens->forward, -0.49);
            double lit = vec3_dot(normal, light) * (vec3_dot(normal, ray) > 0 ? 1 : -1);
            assert_near(tint & 0xFF, 255 * (1 - 0.19 + 0.16 * lit), 1.01);
            tinted++;
        }
    }
    assert_true(tinted > 2000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_edge_is_hidden_just_where_a_ray_meets_a_face),
        TEST(a_point_has_the_tint_of_the_nearest_face),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
