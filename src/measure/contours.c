/* Traces the edges of paint along the cells of the figure's grid, and simplifies each loop. A loop
 * that is round becomes a circle, and a run of gentle corners a curve. The cost is that of painting
 * the grid, plus n log n in the length of the edges. */
#include "measure/contours.h"

#include "figure/paint.h"
#include "geometry/polyline.h"

/* In steps: how far an edge may be from its simplified line. It must pass over the cells' stairs
 * and the ends of the strokes. */
static const double edge_blur = 1.25;
/* A line with less than this share of it showing is a stroke of paint. A tenth is enough. */
static const double least_showing = 0.099;
/* In steps. A shorter side is a corner that the pen has rounded, and a smaller area is a dot. */
static const double shortest_side = 5;
static const double smallest_area = 15;
/* The cosine of 35 degrees. Simplifying leaves a curve with corners of up to about that. */
static const double gentle_cosine = 0.82;

enum { CELL_AREA = CELL_FIRST_FREE, CELL_TRACED = 2 * CELL_FIRST_FREE };
/* Fewer sides with gentle corners between them are still sides, and no curve. */
enum { FEWEST_CURVE_SIDES = 3 };

typedef ARRAY(Vec3) Loop;

typedef struct {
    Linework *linework;
    Paint paint;
    double blur;
    const SegmentTree *kept; /* Of the lines that show. */
    Segments edges;
} Tracing;

static double length_showing(const Paint *paint, const Segment *line)
{
    enum { MOST_SAMPLES = 20 };
    int samples = (int)lesser(segment_length(line) / paint->step + HAIR + 1, MOST_SAMPLES);
    int showing = 0;
    for (int i = 0; i < samples; i++) {
        Vec3 point = segment_point(line, (i + 0.5) / samples);
        size_t cell = grid_cell(&paint->grid, point);
        showing += !(paint->flags[cell] & CELL_NEAR_FILLING) ||
                   (paint->showings[paint->tops[cell]] != SHOWS_AS_BLOT &&
                    paint_shows_line(paint, line, point));
    }
    return segment_length(line) * showing / samples;
}

/* A side or a curve is kept or lost as a whole. */
static Segments lines_that_show(Arena *arena, const Paint *paint, const Segments *lines)
{
    Segments kept = {0};
    for (size_t first = 0, count = 0; first < lines->count; first += count) {
        count = curve_run_length(lines, first);
        double surplus = 0;
        for (size_t i = first; i < first + count; i++)
            surplus += length_showing(paint, &lines->items[i]) -
                       least_showing * segment_length(&lines->items[i]);
        for (size_t i = first; i < first + count && surplus >= 0; i++)
            PUSH(arena, &kept, lines->items[i]);
        if (count > 1 || first % 1024 == 0)
            arena_tick(arena);
    }
    return kept;
}

/* Walks with the area on its left, from the lower edge of a cell. Corners are at the cells' lower
 * left. Returns the middles of the edges that it walked. */
static Loop trace_loop(const Tracing *tracing, size_t start)
{
    const Grid *grid = &tracing->paint.grid;
    uint8_t *flags = tracing->paint.flags;
    const size_t up = grid->columns;
    /* By heading: right, up, left, down. The sums wrap, as unsigned numbers do. */
    const size_t moves[] = {1, up, 0 - (size_t)1, 0 - up};
    const size_t on_left[] = {0, 0 - (size_t)1, 0 - up - 1, 0 - up};
    Loop loop = {0};
    size_t corner = start;
    size_t heading = 0;
    do {
        if (heading == 0)
            flags[corner] |= CELL_TRACED;
        Vec3 middle =
            vec3_blend(grid_point(grid, corner), grid_point(grid, corner + moves[heading]), 0.5);
        PUSH(tracing->linework->arena, &loop, vec3_step(middle, (Vec3){1, 1, 0}, -grid->cell / 2));
        corner += moves[heading];
        if (flags[corner + on_left[(heading + 3) % 4]] & CELL_AREA)
            heading = (heading + 3) % 4;
        else if (!(flags[corner + on_left[heading]] & CELL_AREA))
            heading = (heading + 1) % 4;
    } while (corner != start || heading != 0);
    return loop;
}

/* A loop as a line that goes round and round. */
typedef struct {
    Polyline line;
    Arena *arena;
    const Loop *loop;
    Loop corners;
} Circuit;

static Vec3 circuit_point(const Polyline *line, size_t index)
{
    const Loop *loop = ((const Circuit *)line)->loop;
    return loop->items[index % loop->count];
}

static void keep_corner(Polyline *line, size_t index)
{
    Circuit *circuit = (Circuit *)line;
    arena_tick(circuit->arena);
    PUSH(circuit->arena, &circuit->corners, circuit_point(line, index));
}

/* It starts at the point that is farthest from some other one, which is sure to be a corner. */
static Loop corners_of_loop(const Tracing *tracing, const Loop *loop)
{
    Circuit circuit = {{circuit_point, keep_corner}, tracing->linework->arena, loop};
    double distance = 0;
    size_t first = polyline_farthest(&circuit.line, 0, loop->count, &distance);
    keep_corner(&circuit.line, first);
    polyline_simplify(&circuit.line, first, first + loop->count, tracing->blur);
    circuit.corners.count--; /* The last is the first again. */
    return circuit.corners;
}

static void drop_straight_corners(const Tracing *tracing, Loop *corners)
{
    size_t kept = 0;
    for (size_t i = 0; i < corners->count; i++) {
        Segment around = {corners->items[(kept > 0 ? kept : corners->count) - 1],
                          corners->items[(i + 1) % corners->count]};
        if (segment_distance(&around, corners->items[i]) > tracing->blur)
            corners->items[kept++] = corners->items[i];
    }
    corners->count = kept;
}

/* The two ends of each short side become one corner, at its middle. */
static void join_near_corners(const Tracing *tracing, Loop *corners)
{
    size_t kept = 0;
    for (size_t i = 0; i < corners->count; i++) {
        Vec3 corner = corners->items[i];
        Vec3 *next = &corners->items[(i + 1) % corners->count];
        if (vec3_distance(corner, *next) < shortest_side * tracing->paint.step)
            *next = vec3_blend(corner, *next, 0.5);
        else
            corners->items[kept++] = corner;
    }
    corners->count = kept;
}

typedef struct {
    Probe probe;
    const Tracing *tracing;
} OutlineProbe;

static bool outlines_point(const Probe *probe, const Segment *line)
{
    const Tracing *tracing = ((const OutlineProbe *)probe)->tracing;
    return segment_distance(line, probe->point) <=
           figure_pen_width(tracing->linework->figure, line->mark) / 2 + 2 * tracing->blur;
}

/* Whether a line that shows runs along the edge at three points: that outline is the area's edge
 * already. */
static bool is_outlined(const Tracing *tracing, Segment edge)
{
    double reach = tracing->linework->figure->widest_pen / 2 + 2 * tracing->blur;
    int outlined = 0;
    for (int i = 1; i <= 3; i++) {
        OutlineProbe search = {{segment_point(&edge, i / 4.0), reach, false, outlines_point},
                               tracing};
        outlined += segment_tree_find(tracing->kept, &search.probe) != NULL;
    }
    return outlined == 3;
}

/* For the edges from `first` on, which are one side or one curve. A line that only passes a curve
 * is near less than a quarter of it, and must not open it. */
static void drop_outlined(Tracing *tracing, size_t first)
{
    Segments *edges = &tracing->edges;
    size_t outlined = 0;
    for (size_t i = first; i < edges->count; i++)
        outlined += is_outlined(tracing, edges->items[i]);
    if (4 * outlined < edges->count - first)
        return;
    size_t kept = first;
    for (size_t i = first; i < edges->count; i++)
        if (!is_outlined(tracing, edges->items[i]))
            edges->items[kept++] = edges->items[i];
    edges->count = kept;
}

static bool add_if_circle(Tracing *tracing, const Loop *loop, Bounds bounds, const Mark *mark)
{
    enum { CHORDS = 72 };
    Vec3 centre = vec3_blend(bounds.low, bounds.high, 0.5);
    double radius = (bounds.high.x - bounds.low.x + bounds.high.y - bounds.low.y) / 4;
    for (size_t i = 0; i < loop->count; i++)
        if (fabs(vec3_distance(loop->items[i], centre) - radius) >
            lesser(tracing->blur, radius / 10) + 2 * CURVE_SLACK * radius)
            return false;
    Curves *curves = &tracing->linework->curves;
    PUSH(tracing->linework->arena, curves, curve_of_circle(centre, radius, CHORDS));
    size_t first = tracing->edges.count;
    for (int i = 0; i < CHORDS; i++)
        PUSH(tracing->linework->arena, &tracing->edges,
             (Segment){circle_point(centre, radius, 360.0 * i / CHORDS),
                       circle_point(centre, radius, 360.0 * (i + 1) / CHORDS), mark,
                       (uint32_t)curves->count});
    drop_outlined(tracing, first);
    return true;
}

static Segment side_of(const Loop *corners, size_t index, const Mark *mark)
{
    return (Segment){corners->items[index % corners->count],
                     corners->items[(index + 1) % corners->count], mark};
}

static bool is_gentle_after(const Loop *corners, size_t index)
{
    Segment one = side_of(corners, index, NULL);
    Segment next = side_of(corners, index + 1, NULL);
    return vec3_dot(segment_direction(&one), segment_direction(&next)) >= gentle_cosine;
}

static void add_polygon(Tracing *tracing, const Loop *corners, double extent, const Mark *mark)
{
    Curves *curves = &tracing->linework->curves;
    size_t start = 0;
    while (start < corners->count && is_gentle_after(corners, start))
        start++;
    for (size_t done = 0, run = 0; done < corners->count; done += run) {
        for (run = 1; done + run < corners->count && is_gentle_after(corners, start + done + run);)
            run++;
        if (run >= FEWEST_CURVE_SIDES)
            PUSH(tracing->linework->arena, curves, (Curve){extent, extent / 2, tracing->blur});
        for (size_t i = 0; i < run; i++) {
            Segment edge = side_of(corners, start + 1 + done + i, mark);
            edge.curve = run >= FEWEST_CURVE_SIDES ? (uint32_t)curves->count : 0;
            PUSH(tracing->linework->arena, &tracing->edges, edge);
            if (!edge.curve || i + 1 == run)
                drop_outlined(tracing, tracing->edges.count - (edge.curve ? run : 1));
        }
    }
}

static void add_loop(Tracing *tracing, size_t start)
{
    Linework *linework = tracing->linework;
    const Mark *mark = linework->figure->strokes.items[tracing->paint.tops[start] - 1].mark;
    Loop loop = trace_loop(tracing, start);
    Bounds bounds = NO_BOUNDS;
    double twice_area = 0;
    for (size_t i = 0; i < loop.count; i++) {
        bounds = bounds_around(bounds, loop.items[i], loop.items[i]);
        twice_area += vec3_cross(loop.items[i], loop.items[(i + 1) % loop.count]).z;
    }
    double extent = vec3_reach(vec3_subtract(bounds.high, bounds.low));
    Vec3 middle = vec3_blend(bounds.low, bounds.high, 0.5);
    bool is_sliver = fabs(twice_area) < 4 * extent * tracing->blur; /* Under two blurs wide. */
    if (extent < smallest_area * linework->step || is_sliver) {
        /* The edge of a hole runs the other way round, and a small hole is no dot. */
        if (twice_area > 0 && !segment_tree_find(tracing->kept, &(Probe){middle, extent}))
            PUSH(linework->arena, &linework->dots, (Segment){middle, middle, mark});
    } else if (!add_if_circle(tracing, &loop, bounds, mark)) {
        Loop corners = corners_of_loop(tracing, &loop);
        drop_straight_corners(tracing, &corners);
        join_near_corners(tracing, &corners);
        if (corners.count >= 3)
            add_polygon(tracing, &corners, extent, mark);
    }
    arena_release(loop.items);
}

/* The area is the ink near thick paint, without the lines that lead away from it. */
static void mark_area(Paint *paint)
{
    for (size_t cell = 0, count = grid_count(&paint->grid); cell < count; cell++) {
        uint8_t flags = paint->flags[cell];
        bool is_line = paint->showings[paint->tops[cell]] == SHOWS_AS_LINE;
        if (flags & CELL_INK && flags & CELL_NEAR_THICK && flags & CELL_NEAR_FILLING &&
            (!is_line || (flags & CELL_THICK && !figure_has_wide_ink(paint->figure))))
            paint->flags[cell] |= CELL_AREA;
    }
}

/* Where lines only run together at a hub, a few short ones are lost, and they are no area. */
static bool has_area(const Paint *paint, double length_lost)
{
    for (size_t i = 1; i <= paint->figure->strokes.count; i++)
        if (paint->showings[i] == SHOWS_AS_BLOT && paint->colors[i] != COLOR_NONE)
            return true;
    return length_lost > least_showing * paint->figure->length;
}

static void drop_dots_in_paint(const Paint *paint, Segments *dots)
{
    size_t kept = 0;
    for (size_t i = 0; i < dots->count; i++)
        if (!(paint->flags[grid_cell(&paint->grid, dots->items[i].from)] & CELL_THICK))
            dots->items[kept++] = dots->items[i];
    dots->count = kept;
}

/* Every loop has a cell of the area with none below it, and is traced from the first. */
static void add_loops(Tracing *tracing)
{
    const Paint *paint = &tracing->paint;
    for (size_t cell = paint->grid.columns; cell < grid_count(&paint->grid); cell++)
        if ((paint->flags[cell] & (CELL_AREA | CELL_TRACED)) == CELL_AREA &&
            !(paint->flags[cell - paint->grid.columns] & CELL_AREA))
            add_loop(tracing, cell);
}

/* To about seven digits. */
static double coarsened(double number)
{
    enum { BITS = 24 };
    int exponent = 0;
    double fraction = frexp(number, &exponent);
    return ldexp(round(ldexp(fraction, BITS)), exponent - BITS);
}

/* Many points of a grid are equally far from a line, or just as far as a limit. The last digits of
 * the bounds depend on where the drawing lay, and must not decide those ties. */
static Grid grid_for(const Figure *figure)
{
    Bounds bounds = paint_bounds(figure);
    return grid_around((Bounds){{coarsened(bounds.low.x), coarsened(bounds.low.y), 0},
                                {coarsened(bounds.high.x), coarsened(bounds.high.y), 0}},
                       coarsened(figure->step) / 2);
}

bool contours_replace_paint(Linework *linework, Segments *lines)
{
    Arena *arena = linework->arena;
    const Figure *figure = linework->figure;
    Grid grid = grid_for(figure);
    Tracing tracing = {linework, paint_of_figure(arena, figure, grid, figure->step),
                       greater(edge_blur * figure->step, 2 * grid.cell)};
    Paint *paint = &tracing.paint;
    paint_find_showings(paint);
    paint_find_tips(arena, paint);
    Segments kept = lines_that_show(arena, paint, lines);
    if (!has_area(paint, segments_length(lines) - segments_length(&kept)))
        return false;
    drop_dots_in_paint(paint, &linework->dots);
    tracing.kept = segment_tree_new(arena, &kept);
    mark_area(paint);
    add_loops(&tracing);
    *lines = tracing.edges;
    linework->blur = lines->count > 0 ? 2 * tracing.blur : 0;
    for (size_t i = 0; i < kept.count; i++)
        PUSH(arena, lines, kept.items[i]);
    return true;
}
