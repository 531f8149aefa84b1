/* Finds the pairs of strokes that overlap on the page, which of the two is nearer there, and the
 * gaps that halos cut into the farther one.
 *
 * The frame is divided into a uniform grid of about as many cells as there are strokes. Each stroke
 * is entered in the cells that it touches, and is compared with the earlier strokes in those cells.
 * The time is linear in the entries and the pairs. Both are counted first, so that a drawing with
 * too many is given up before any pair is compared. */
#include "view/crossings.h"

/* Beyond these the exact order would take seconds, or hundreds of megabytes. An entry is one stroke
 * in one cell. */
enum {
    MOST_PAIRS = 80 * 1000 * 1000,
    MOST_CROSSINGS = 3 * 1000 * 1000,
    MOST_ENTRIES = 12 * 1000 * 1000,
    MOST_CELLS_ACROSS = 1024,
};

/* Lines that touch only by their widths are in one plane if it need be no steeper than this. */
static const double steepest_plane = 4;
/* A halo at a flatter crossing would wipe out a long stretch. */
static const double flattest_halo_sine = 0.26;
/* The share of the whole depth over which the fading of one colour begins to show. */
static const double least_seen_depth = 0.05;

typedef struct {
    Arena *arena;
    const Lens *lens;
    const Strokes *strokes;
    CrossingRules rules;
    Crossings *found;
    double cell_size;
    size_t columns, rows;
    ARRAY(uint32_t) cells; /* Of the stroke at hand. */
} CrossingSearch;

static size_t cell_index(const CrossingSearch *search, double offset, size_t count)
{
    return (size_t)clamp(offset / search->cell_size, 0, (double)count - 1);
}

static double reach_of(const CrossingSearch *search, const Stroke *stroke)
{
    return (stroke->width + search->rules.halo) / 2;
}

/* Sets `cells` to those that the stroke touches with its width and its halo. */
static void list_cells(CrossingSearch *search, const Stroke *stroke)
{
    Vec2 corner = {search->lens->frame.left, search->lens->frame.top};
    Vec2 from = vec2_subtract(stroke->from, corner);
    Vec2 to = vec2_subtract(stroke->to, corner);
    double reach = reach_of(search, stroke);
    size_t last_row = cell_index(search, greater(from.y, to.y) + reach, search->rows);
    search->cells.count = 0;
    for (size_t row = cell_index(search, lesser(from.y, to.y) - reach, search->rows);
         row <= last_row; row++) {
        double ends[2] = {from.x, to.x};
        for (size_t side = 0; side < 2 && fabs(to.y - from.y) > search->cell_size; side++) {
            double y = (double)(row + side) * search->cell_size + (side ? reach : -reach);
            ends[side] = blend(from.x, to.x, clamp((y - from.y) / (to.y - from.y), 0, 1));
        }
        size_t last = cell_index(search, greater(ends[0], ends[1]) + reach, search->columns);
        for (size_t column = cell_index(search, lesser(ends[0], ends[1]) - reach, search->columns);
             column <= last; column++)
            PUSH(search->arena, &search->cells, (uint32_t)(row * search->columns + column));
    }
}

static void choose_cells(CrossingSearch *search)
{
    double length = 0;
    double width = 0;
    double count = (double)search->strokes->count;
    for (size_t i = 0; i < search->strokes->count; i++) {
        length += stroke_length(&search->strokes->items[i]);
        width += 2 * reach_of(search, &search->strokes->items[i]);
    }
    Box frame = search->lens->frame;
    double side = greater(box_width(frame), box_height(frame));
    search->cell_size =
        greater(greater(side / lesser(sqrt(count), MOST_CELLS_ACROSS), width / count),
                3 * length / MOST_ENTRIES);
    search->columns = (size_t)(box_width(frame) / search->cell_size) + 1;
    search->rows = (size_t)(box_height(frame) / search->cell_size) + 1;
}

typedef struct {
    double shares[2];
    double distance;
} Approach;

static double distance_to(const Stroke *stroke, Vec2 point)
{
    return vec2_distance(point,
                         stroke_point(stroke, vec2_nearest_share(point, stroke->from, stroke->to)));
}

/* Where two strokes come closest. If they run along each other, it is the middle of that stretch.
 */
static Approach closest_approach(const Stroke *one, const Stroke *other)
{
    Vec2 along = vec2_subtract(one->to, one->from);
    Vec2 across = vec2_subtract(other->to, other->from);
    Vec2 between = vec2_subtract(other->from, one->from);
    double cross = vec2_cross(along, across);
    bool is_parallel = fabs(cross) <= 1e-6 * fabs(vec2_dot(along, across));
    if (!is_parallel) {
        Approach crossing = {
            {vec2_cross(between, across) / cross, vec2_cross(between, along) / cross}, 0};
        if (crossing.shares[0] >= 0 && crossing.shares[0] <= 1 && crossing.shares[1] >= 0 &&
            crossing.shares[1] <= 1)
            return crossing;
    }
    double from_share = vec2_nearest_share(other->from, one->from, one->to);
    double to_share = vec2_nearest_share(other->to, one->from, one->to);
    const double candidates[] = {(from_share + to_share) / 2, from_share, to_share, 0, 1};
    Approach best = {.distance = INFINITY};
    for (size_t i = 0; i < (is_parallel ? 1 : COUNT_OF(candidates)); i++) {
        Vec2 point = stroke_point(one, candidates[i]);
        double share = vec2_nearest_share(point, other->from, other->to);
        double distance = vec2_distance(point, stroke_point(other, share));
        if (distance < best.distance)
            best = (Approach){{candidates[i], share}, distance};
    }
    return best;
}

/* From `inside`, toward `outside`, the last share of `under` that is within `radius` of `over`. */
static float edge_of_gap(const Stroke *under, const Stroke *over, double radius, double inside,
                         double outside)
{
    enum { BISECTIONS = 20 }; /* They find it to a millionth of the stroke. */
    if (distance_to(over, stroke_point(under, outside)) <= radius)
        return (float)outside;
    for (int round = 0; round < BISECTIONS; round++) {
        double middle = (inside + outside) / 2;
        if (distance_to(over, stroke_point(under, middle)) <= radius)
            inside = middle;
        else
            outside = middle;
    }
    return (float)inside;
}

static void add_gap(const CrossingSearch *search, Crossing crossing, double distance)
{
    const Stroke *under = &search->strokes->items[crossing.under];
    const Stroke *over = &search->strokes->items[crossing.over];
    Vec2 along = vec2_unit(vec2_subtract(under->to, under->from));
    Vec2 across = vec2_unit(vec2_subtract(over->to, over->from));
    double overhang = stroke_is_short(under) ? 1 : fabs(vec2_dot(along, across));
    double radius = over->width / 2 + search->rules.halo + under->width / 2 * overhang;
    if (fabs(vec2_cross(along, across)) >= flattest_halo_sine && distance < radius)
        PUSH(search->arena, &search->found->gaps,
             (Span){crossing.under, edge_of_gap(under, over, radius, crossing.under_share, 0),
                    edge_of_gap(under, over, radius, crossing.under_share, 1)});
}

static bool are_apart(double one_from, double one_to, double other_from, double other_to,
                      double reach)
{
    return lesser(one_from, one_to) > greater(other_from, other_to) + reach ||
           lesser(other_from, other_to) > greater(one_from, one_to) + reach;
}

/* Whether their shades could differ by enough to see, wherever they meet. */
static bool may_differ_in_shade(const CrossingSearch *search, const Stroke *one,
                                const Stroke *other)
{
    double nearest = greater(greater(one->from_nearness, one->to_nearness),
                             greater(other->from_nearness, other->to_nearness));
    double farthest = lesser(lesser(one->from_nearness, one->to_nearness),
                             lesser(other->from_nearness, other->to_nearness));
    return search->rules.shades_differ &&
           lens_depth(search->lens, farthest) - lens_depth(search->lens, nearest) >
               least_seen_depth * search->rules.depth_range;
}

/* Records the crossing of two strokes if their order shows, and the gap that a halo makes. */
static void compare_pair(const CrossingSearch *search, uint32_t earlier, uint32_t later)
{
    const Stroke *pair[2] = {&search->strokes->items[earlier], &search->strokes->items[later]};
    CrossingRules rules = search->rules;
    double reach = reach_of(search, pair[0]) + reach_of(search, pair[1]);
    bool same_color = pair[0]->color == pair[1]->color;
    if ((same_color && rules.halo == 0 && !may_differ_in_shade(search, pair[0], pair[1])) ||
        are_apart(pair[0]->from.x, pair[0]->to.x, pair[1]->from.x, pair[1]->to.x, reach) ||
        are_apart(pair[0]->from.y, pair[0]->to.y, pair[1]->from.y, pair[1]->to.y, reach))
        return;
    Approach approach = closest_approach(pair[0], pair[1]);
    if (approach.distance > reach)
        return;
    double depths[2] = {stroke_depth(search->lens, pair[0], approach.shares[0]),
                        stroke_depth(search->lens, pair[1], approach.shares[1])};
    double apart = fabs(depths[0] - depths[1]);
    /* The length in the world of one unit of the page. */
    double step = 1 / lens_zoom_at(search->lens, depths[0]);
    bool in_one_plane =
        apart <= 1e-7 * rules.depth_range + (1e-6 + steepest_plane * approach.distance) * step;
    size_t under = !in_one_plane && depths[1] > depths[0];
    Crossing crossing = {under ? later : earlier, under ? earlier : later,
                         (float)approach.shares[under], (float)approach.shares[1 - under],
                         in_one_plane ? greater(depths[0], depths[1]) : depths[under]};
    bool shows =
        !same_color || (rules.shades_differ && apart > least_seen_depth * rules.depth_range);
    if (shows && approach.distance <= (pair[0]->width + pair[1]->width) / 2)
        PUSH(search->arena, &search->found->crossings, crossing);
    if (rules.halo > 0 && !in_one_plane && apart > 2 * (reach + rules.halo) * step)
        add_gap(search, crossing, approach.distance);
}

/* Turns `starts` into where each cell's strokes will go. Returns false if they are too many. */
static bool count_entries(CrossingSearch *search, uint32_t *starts)
{
    size_t pairs = 0;
    size_t entries = 0;
    for (size_t i = 0; i < search->strokes->count; i++) {
        arena_tick_lightly(search->arena);
        list_cells(search, &search->strokes->items[i]);
        for (size_t j = 0; j < search->cells.count; j++)
            pairs += starts[search->cells.items[j] + 1]++;
        entries += search->cells.count;
        if (pairs > MOST_PAIRS || entries > (size_t)2 * MOST_ENTRIES)
            return false;
    }
    for (size_t cell = 0; cell < search->columns * search->rows; cell++)
        starts[cell + 1] += starts[cell];
    return true;
}

bool crossings_find(Arena *arena, const Lens *lens, const Strokes *strokes, CrossingRules rules,
                    Crossings *found)
{
    CrossingSearch search = {arena, lens, strokes, rules, found};
    choose_cells(&search);
    size_t cell_count = search.columns * search.rows;
    uint32_t *starts = NEW_ARRAY(arena, uint32_t, cell_count + 1);
    if (!count_entries(&search, starts))
        return false;
    uint32_t *entries = NEW_ARRAY(arena, uint32_t, starts[cell_count]);
    uint32_t *filled = NEW_ARRAY(arena, uint32_t, cell_count);
    uint32_t *last_compared_with = NEW_ARRAY(arena, uint32_t, strokes->count);
    for (uint32_t later = 0; later < strokes->count; later++) {
        list_cells(&search, &strokes->items[later]);
        for (size_t i = 0; i < search.cells.count; i++) {
            uint32_t cell = search.cells.items[i];
            uint32_t *earlier = entries + starts[cell];
            for (uint32_t j = 0; j < filled[cell]; j++) {
                if (last_compared_with[earlier[j]] != later)
                    compare_pair(&search, earlier[j], later);
                last_compared_with[earlier[j]] = later;
            }
            earlier[filled[cell]++] = later;
        }
        if (found->crossings.count + found->gaps.count > MOST_CROSSINGS)
            return false;
        arena_tick_lightly(arena);
    }
    return true;
}
