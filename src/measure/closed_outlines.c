/* Lists the simple cycles of the network by depth-first search. All cycles through one piece are
 * found, and that piece is then taken out, with whatever it leaves dangling. A drawing can have
 * exponentially many, so they are found in passes that each allow twice as many sides and curves as
 * the last, and the work is counted. */
#include "measure/closed_outlines.h"

#include "base/work.h"
#include "geometry/faces.h"
#include "measure/parts.h"

/* See base/work.h. The second is for measuring an outline, beyond its searches of a tree. */
enum { WORK_OF_A_SEARCH_STEP = 15, WORK_OF_AN_OUTLINE_LINE = 500 };

/* A step of the way so far. */
typedef struct {
    uint32_t step;
    uint32_t onward;        /* The next step to try after it, or NO_STEP. */
    uint32_t sides, curves; /* That the way has begun, up to here. */
} Footprint;

typedef struct {
    Arena *arena;
    const Network *network;
    OutlineVisitor *visitor;
    /* This pass finds the outlines with more strokes than the first, and up to the second. */
    size_t strokes_done, strokes_allowed;
    bool wants_more_strokes;
    bool *is_gone;     /* By piece. */
    uint32_t *degrees; /* By node: its pieces that are not gone. */
    bool *is_on_way;   /* By node. */
    ARRAY(Footprint) way;
    Segments border;
    uint64_t *work;
    uint64_t last_work; /* The count at which it gives up. */
    bool is_over;
} CycleSearch;

static const NetworkStep *step_at(const CycleSearch *search, uint32_t step)
{
    return &search->network->steps.items[step];
}

/* Takes out the pieces that lead only to this node, one after another. */
static void prune_from(CycleSearch *search, uint32_t node)
{
    while (search->degrees[node] == 1) {
        uint32_t step = search->network->first_steps[node];
        while (search->is_gone[step / 2])
            step = step_at(search, step)->next;
        search->is_gone[step / 2] = true;
        search->degrees[node]--;
        node = network_step_end(search->network, step);
        search->degrees[node]--;
    }
}

/* Rounding may have cut a little off a side at its corner. The side is measured as it was drawn. */
static Vec3 end_as_drawn(const Linework *linework, const Segment *line, Vec3 end)
{
    Vec3 nearer = segment_share(line, end) < 0.5 ? line->from : line->to;
    nearer.z = end.z;
    bool is_cut = !line->curve && vec3_distance(nearer, end) <= ROUNDING_GAP * linework->step;
    return is_cut ? nearer : end;
}

/* The way has closed. Its steps along one line become one line of the border. */
static void trace_border(CycleSearch *search)
{
    const Linework *linework = search->network->linework;
    const Footprint *way = search->way.items;
    size_t count = search->way.count;
    size_t start = 0;
    uint32_t line = step_at(search, way[count - 1].step)->line;
    while (start < count && step_at(search, way[start].step)->line == line)
        start++;
    search->border.count = 0;
    for (size_t i = 0; i < count; i++) {
        const NetworkStep *step = step_at(search, way[(start + i) % count].step);
        const Segment *whole = &linework->lines.items[step->line];
        if (i == 0 || step->line != line) {
            PUSH(search->arena, &search->border, step->piece);
            LAST(&search->border).from = end_as_drawn(linework, whole, step->piece.from);
        }
        LAST(&search->border).to = end_as_drawn(linework, whole, step->piece.to);
        line = step->line;
    }
}

static Face face_within(const Segments *border)
{
    Vec3 origin = border->items[0].from;
    double twice_area = 0;
    for (size_t i = 0; i < border->count; i++) {
        Vec3 from = vec3_subtract(border->items[i].from, origin);
        Vec3 to = vec3_subtract(border->items[i].to, origin);
        Vec3 next = vec3_subtract(border->items[(i + 1) % border->count].from, origin);
        twice_area += vec3_cross(from, to).z + vec3_cross(to, next).z;
    }
    return (Face){fabs(twice_area) / 2, segments_length(border)};
}

/* As with regions, a sliver between two lines that only rounding keeps apart does not count. */
static void visit_way(CycleSearch *search)
{
    const Linework *linework = search->network->linework;
    trace_border(search);
    Face face = face_within(&search->border);
    *search->work += search->way.count * WORK_OF_A_SEARCH_STEP;
    if (!(face_width(&face) > ROUNDING_GAP * linework->step + linework->blur))
        return;
    *search->work += search->border.count * WORK_OF_AN_OUTLINE_LINE;
    search->is_over = !search->visitor->visit(search->visitor, &search->border);
}

/* Takes the step unless it would make too many sides or curves, and visits a way that it closes. */
static void try_step(CycleSearch *search, uint32_t step)
{
    const OutlineVisitor *visitor = search->visitor;
    const NetworkStep *own = step_at(search, step);
    uint32_t end = network_step_end(search->network, step);
    bool is_first = search->way.count == 0;
    Footprint next = is_first ? (Footprint){0} : LAST(&search->way);
    const NetworkStep *first = is_first ? own : step_at(search, search->way.items[0].step);
    if (is_first || own->stroke != step_at(search, next.step)->stroke)
        *(own->piece.curve ? &next.curves : &next.sides) += 1;
    /* A way may start in the middle of a stroke, and so end along it too. */
    bool is_back = own->stroke == first->stroke && next.sides + next.curves > 1;
    size_t sides = next.sides - (is_back && !own->piece.curve);
    size_t curves = next.curves - (is_back && own->piece.curve);
    if ((double)sides > visitor->most_sides || (double)curves > visitor->most_curves)
        return;
    if (sides + curves > search->strokes_allowed) {
        search->wants_more_strokes = true;
        return;
    }
    bool closes = end == first->from;
    next.step = step;
    next.onward = closes ? NO_STEP : search->network->first_steps[end];
    search->is_on_way[end] = true;
    PUSH(search->arena, &search->way, next);
    if (closes && sides + curves > search->strokes_done && (double)sides >= visitor->fewest_sides)
        visit_way(search);
}

static bool goes_on(const CycleSearch *search)
{
    return !search->is_over && *search->work <= search->last_work;
}

/* Finds the cycles that start with a step, and takes its piece out. */
static void search_from(CycleSearch *search, uint32_t first)
{
    const Network *network = search->network;
    search->is_gone[first / 2] = true;
    try_step(search, first);
    while (search->way.count > 0 && goes_on(search)) {
        Footprint *last = &LAST(&search->way);
        uint32_t step = last->onward;
        *search->work += WORK_OF_A_SEARCH_STEP;
        arena_tick_lightly(search->arena);
        if (step == NO_STEP) {
            search->is_on_way[network_step_end(network, last->step)] = false;
            search->way.count--;
            continue;
        }
        last->onward = step_at(search, step)->next;
        if (!search->is_gone[step / 2] && !search->is_on_way[network_step_end(network, step)])
            try_step(search, step);
    }
    const uint32_t ends[] = {step_at(search, first)->from, network_step_end(network, first)};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        search->degrees[ends[i]]--;
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        prune_from(search, ends[i]);
}

/* A pass that runs to its end takes every piece out, which leaves all the degrees at 0. */
static void search_once(CycleSearch *search)
{
    const Network *network = search->network;
    for (size_t step = 0; step < network->steps.count; step++) {
        search->is_gone[step / 2] = false;
        search->degrees[network->steps.items[step].from]++;
    }
    for (uint32_t node = 0; node < network->node_count; node++)
        prune_from(search, node);
    for (uint32_t step = 0; step < network->steps.count && goes_on(search); step += 2)
        if (!search->is_gone[step / 2])
            search_from(search, step);
}

bool closed_outlines_visit(const Network *network, OutlineVisitor *visitor)
{
    Arena *scratch = arena_child(network->linework->arena);
    CycleSearch search = {scratch,
                          network,
                          visitor,
                          .strokes_allowed = 1,
                          .wants_more_strokes = true,
                          .is_gone = NEW_ARRAY(scratch, bool, network->steps.count / 2 + 1),
                          .degrees = NEW_ARRAY(scratch, uint32_t, network->node_count + 1),
                          .is_on_way = NEW_ARRAY(scratch, bool, network->node_count + 1),
                          .work = work_count(network->linework->arena),
                          .last_work = part_search_last_work(network->linework->arena)};
    while (search.wants_more_strokes && goes_on(&search)) {
        search.wants_more_strokes = false;
        search_once(&search);
        search.strokes_done = search.strokes_allowed;
        search.strokes_allowed *= 2;
    }
    arena_free(scratch);
    return !network->is_too_dense && (search.is_over || *search.work <= search.last_work);
}

/* How much shorter a side of the outline is than it was drawn, if rounding explains that; or 0. */
static double trimmed_from(const Linework *whole, const Linework *outline, const Segment *side)
{
    const Segment *drawn = segment_tree_find(
        whole->tree, &(Probe){segment_point(side, OFF_MIDDLE), ROUNDING_GAP * whole->step, true});
    double trimmed = drawn ? fabs(segment_length(drawn) - segment_length(side)) : 0;
    return linework_closes_gap(outline, trimmed) ? trimmed : 0;
}

Linework linework_of_outline(Arena *arena, const Linework *whole, const Segments *border)
{
    Linework outline = {arena, .curves = whole->curves, .step = whole->step, .blur = whole->blur,
                        .is_outline = true};
    for (int wants_chords = 0; wants_chords <= 1; wants_chords++) {
        outline.side_count = outline.lines.count;
        for (size_t i = 0; i < border->count; i++)
            if ((border->items[i].curve != 0) == wants_chords)
                PUSH(arena, &outline.lines, border->items[i]);
    }
    Figure *figure = NEW(arena, Figure);
    *figure = figure_of_lines(arena, whole, &outline.lines, &(Segments){0});
    figure->path = figure->strokes = *border;
    outline.figure = figure;
    outline.tree = segment_tree_new(arena, &outline.lines);
    outline.size = figure->size;
    for (size_t i = 0; i < outline.side_count; i++)
        outline.trimmed =
            greater(outline.trimmed, trimmed_from(whole, &outline, &outline.lines.items[i]));
    return outline;
}

typedef struct {
    OutlineVisitor visitor;
    Arena *arena;
    Segments border;
    double area;
} LargestOutline;

static bool keep_if_larger(OutlineVisitor *visitor, const Segments *border)
{
    LargestOutline *largest = (LargestOutline *)visitor;
    double area = face_within(border).area;
    if (area > largest->area) {
        largest->area = area;
        largest->border.count = 0;
        for (size_t i = 0; i < border->count; i++)
            PUSH(largest->arena, &largest->border, border->items[i]);
    }
    return true;
}

Segments largest_closed_outline(const Linework *linework)
{
    if (linework->is_solid)
        return (Segments){0};
    LineEnds ends = linework_ends(linework);
    Network network = network_of(linework, &ends);
    LargestOutline largest = {{0, INFINITY, INFINITY, keep_if_larger}, linework->arena};
    return closed_outlines_visit(&network, &largest.visitor) ? largest.border : (Segments){0};
}
