/* Projects a sketch, and answers the questions that placing a label asks of it. Each is a search in
 * a tree of its lines or points. */
#include "label/board.h"

#include "view/guides.h"

/* In sizes of the print. What is nearer than this on the page is in one place. */
static const double same_place = 0.12;
/* Anything else must be so many times as far from a label as its own subject is. */
static const double nearness_margin = 1.1;
/* In sizes of the print. */
static const double hairline_width = 0.07;
static const double hairline_room = 0.2;
static const double hairline_dash = 0.3;

static Vec3 lifted(Vec2 point)
{
    return (Vec3){point.x, point.y, 0};
}

static Vec2 on_page(Vec3 point)
{
    return (Vec2){point.x, point.y};
}

static bool is_inked(const Board *board, Vec2 point)
{
    return !board->marks ||
           !occupancy_is_free(board->marks,
                              box_grow(box_include(box_empty(), point), same_place * board->size));
}

bool board_sees_point(const Board *board, Vec3 point, Vec2 *page)
{
    const Lens *lens = &board->scene->lens;
    const Point *own = board->marks ? sketch_point_at(board->sketch, point) : NULL;
    return lens_project(lens, point, page) && box_contains(box_grow(lens->frame, 1), *page) &&
           (!own || own->rays.count == 0 || is_inked(board, *page));
}

/* Ink must show on most of it, since a hidden edge is crossed by others. */
bool board_sees_line(const Board *board, Vec3 from, Vec3 to, Stroke *stroke)
{
    enum { SAMPLES = 9 };
    if (!lens_clip_line(&board->scene->lens, from, to, 0, stroke))
        return false;
    int inked = 0;
    for (int i = 1; i <= SAMPLES; i++)
        inked += is_inked(board, stroke_point(stroke, i / (SAMPLES + 1.0)));
    return 2 * inked > SAMPLES;
}

double board_steps(const Board *board, Vec3 at, double sizes)
{
    const Lens *lens = &board->scene->lens;
    return sizes * board->size / lens_zoom_at(lens, lens_see(lens, at).z);
}

static void project_sketch(Board *board)
{
    const Sketch *sketch = board->sketch;
    Box bounds = box_empty();
    for (size_t i = 0; i < sketch->lines.count; i++) {
        const Segment *line = &sketch->lines.items[i].segment;
        Stroke stroke;
        if (!board_sees_line(board, line->from, line->to, &stroke))
            continue;
        PUSH(board->arena, &board->lines, (Segment){lifted(stroke.from), lifted(stroke.to)});
        bounds = box_include(box_include(bounds, stroke.from), stroke.to);
    }
    for (size_t i = 0; i < sketch->points.count; i++) {
        const Point *point = sketch->points.items[i];
        Vec2 page;
        if (!point_is_marked(point) || !board_sees_point(board, point->at, &page))
            continue;
        PUSH(board->arena, &board->points, segment_at_point(lifted(page)));
        if (point->rays.count > 1)
            PUSH(board->arena, &board->corners, LAST(&board->points));
    }
    board->middle = box_centre(board->lines.count > 0 ? bounds : board->scene->lens.frame);
    board->line_tree = segment_tree_new(board->arena, &board->lines);
    board->point_tree = segment_tree_new(board->arena, &board->points);
    board->corner_tree = segment_tree_new(board->arena, &board->corners);
}

Board *board_new(Arena *arena, const Scene *scene, const Sketch *sketch, size_t first_shape)
{
    const Lens *lens = &scene->lens;
    Board *board = NEW(arena, Board);
    *board = (Board){arena, scene, sketch, scene_print_size(scene),
                     occupancy_new(arena, scene, first_shape)};
    for (size_t i = 0; i < scene->number_bands.count; i++) {
        const Stroke *band = &scene->number_bands.items[i];
        occupancy_take_line(board->occupancy, band->from, band->to, band->width);
    }
    if (scene->is_solid)
        board->marks = occupancy_new(arena, scene, scene->first_shape);
    board->shows_true_sizes = scene->is_solid && !lens->has_perspective &&
                              vec2_length(lens->slant) == 0 &&
                              vec3_reach(lens->forward) > 1 - ROUNDOFF;
    project_sketch(board);
    return board;
}

bool lines_cross(Vec2 from, Vec2 to, Vec2 other_from, Vec2 other_to)
{
    Vec2 along = vec2_subtract(to, from);
    Vec2 others = vec2_subtract(other_to, other_from);
    return (vec2_cross(along, vec2_subtract(other_from, from)) > 0) !=
               (vec2_cross(along, vec2_subtract(other_to, from)) > 0) &&
           (vec2_cross(others, vec2_subtract(from, other_from)) > 0) !=
               (vec2_cross(others, vec2_subtract(to, other_from)) > 0);
}

enum { MOST_COUNTED = 32 }; /* Beyond so many crossings, a place is deep inside. */

typedef struct {
    Visitor visitor;
    Segment path;
    double slack;
    size_t count;
    const Segment *crossed[MOST_COUNTED]; /* A walk may visit a line more than once. */
} CrossingCount;

static bool count_crossing(Visitor *visitor, const Segment *line)
{
    CrossingCount *crossings = (CrossingCount *)visitor;
    for (size_t i = 0; i < crossings->count; i++)
        if (crossings->crossed[i] == line)
            return true;
    if (lines_cross(on_page(crossings->path.from), on_page(crossings->path.to), on_page(line->from),
                    on_page(line->to)) &&
        segment_distance(line, crossings->path.from) > crossings->slack)
        crossings->crossed[crossings->count++] = line;
    return crossings->count < MOST_COUNTED;
}

size_t board_crossings(const Board *board, Vec2 from, Vec2 to)
{
    CrossingCount crossings = {
        {count_crossing}, {lifted(from), lifted(to)}, same_place * board->size};
    segment_tree_walk(board->line_tree, &crossings.path, ROUNDOFF, &crossings.visitor);
    return crossings.count;
}

int board_inwardness(const Board *board, Vec2 from, Vec2 direction)
{
    /* A slight turn keeps the line off the corners of a regular figure. */
    static const double swerve = 0.0137;
    Box frame = board->scene->lens.frame;
    direction = vec2_step(direction, vec2_perpendicular(direction), swerve);
    size_t count = board_crossings(
        board, from, vec2_step(from, direction, box_width(frame) + box_height(frame)));
    return count == 0 ? 0 : 1 + (int)(count % 2);
}

typedef struct {
    Probe probe;
    Segment own;
    double slack;
} RivalProbe;

static double distance_from_line(const Segment *line, Vec3 point)
{
    return vec3_distance(segment_point(line, segment_share(line, point)), point);
}

/* What lies on the subject's own line, or at its own point, is no other subject. */
static bool is_rival(const Probe *probe, const Segment *other)
{
    const RivalProbe *search = (const RivalProbe *)probe;
    bool is_on_own = distance_from_line(&search->own, other->from) <= search->slack &&
                     distance_from_line(&search->own, other->to) <= search->slack;
    bool holds_own = distance_from_line(other, search->own.from) <= search->slack &&
                     distance_from_line(other, search->own.to) <= search->slack;
    return !is_on_own && !holds_own;
}

static bool is_nearest(const Board *board, const SegmentTree *tree, Vec2 label, Segment own)
{
    RivalProbe search = {
        {lifted(label), nearness_margin * segment_distance(&own, lifted(label)), false, is_rival},
        own,
        2 * same_place * board->size};
    return !segment_tree_find(tree, &search.probe);
}

bool board_is_nearest_line(const Board *board, Vec2 label, const Stroke *own)
{
    return is_nearest(board, board->line_tree, label,
                      (Segment){lifted(own->from), lifted(own->to)});
}

bool board_is_nearest_point(const Board *board, Vec2 label, Vec2 own)
{
    return is_nearest(board, board->point_tree, label, segment_at_point(lifted(own)));
}

bool board_is_nearest_corner(const Board *board, Vec2 label, Vec2 own)
{
    return is_nearest(board, board->corner_tree, label, segment_at_point(lifted(own)));
}

typedef struct {
    Visitor visitor;
    Segment line;
    double slack;
    bool is_found;
} PointSearch;

static bool note_point_within(Visitor *visitor, const Segment *point)
{
    PointSearch *search = (PointSearch *)visitor;
    search->is_found = segment_distance(&search->line, point->from) <= search->slack &&
                       lesser(vec3_distance(point->from, search->line.from),
                              vec3_distance(point->from, search->line.to)) > 3 * search->slack;
    return !search->is_found;
}

bool board_has_point_within(const Board *board, const Stroke *line)
{
    PointSearch search = {
        {note_point_within}, {lifted(line->from), lifted(line->to)}, 2 * same_place * board->size};
    segment_tree_walk(board->point_tree, &search.line, search.slack, &search.visitor);
    return search.is_found;
}

void board_reserve(Board *board, const Hairlines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        const Hairline *line = &lines->items[i];
        occupancy_take_line(board->occupancy, line->from, line->to, hairline_room * board->size);
        if (line->is_dashed)
            PUSH(board->arena, &board->arms, (Stroke){line->from, line->to});
    }
}

void board_paint(const Board *board, const Hairlines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        const Hairline *line = &lines->items[i];
        picture_line(board->scene->picture, line->from, line->to,
                     (Pen){scene_grey(board->scene, line->is_dashed ? 0.65 : 0.85),
                           hairline_width * board->size, CAP_FLAT,
                           line->is_dashed ? hairline_dash * board->size : 0});
    }
}
