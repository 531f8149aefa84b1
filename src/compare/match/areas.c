/* Compares paint. Both figures are painted on one grid (figure/paint.h), if paint_need.c finds that
 * there may be any.
 *
 * A line without a counterpart is forgiven where it is lost in paint, or runs along the edge of the
 * other figure's paint. The areas that such lines paint, and all blots, are then compared cell by
 * cell: ink, paper and edges between colours must each have their counterpart within an eye's
 * tolerance. The cost is that of the painting, plus a short search around each cell that differs.
 */
#include "compare/match/matching.h"

#include "figure/paint.h"

/* An eye's tolerance is this share of an area's diagonal, but at least `least_tolerance` steps,
 * which allows for another pen along the rim. On a painted background the diagonal says nothing of
 * the details, so it is at most `most_tolerance` steps on a canvas of the usual size. */
static const double area_tolerance = 0.02;
static const double least_tolerance = 1.5;
static const double most_tolerance = 3;
static const double usual_canvas = 400;
/* In square steps. A smaller patch is a pinhole of about one pixel. */
static const double smallest_patch = 3;
/* On a coarse grid, fewer cells may differ only by how an edge falls on them. */
enum { FEWEST_PATCH_CELLS = 4 };
/* Cells to a step. The gap that a missing stroke leaves is wider than one of the finer ones. */
static const double cells_for_verdict = 2;
static const double cells_for_score = 0.9;
/* Of 255. A smaller change of colour is a step of a gradient, and not an edge. */
enum { EDGE_CONTRAST = 48 };

/* A plain cell is in thick ink, and on no edge between two colours. */
enum { CELL_DIFFERS = CELL_FIRST_FREE, CELL_PLAIN = 2 * CELL_FIRST_FREE };

/* What is to be done with the cells on which a stroke is the last. */
typedef enum { CHECK_IF_BLOT, CHECK_AREA, CHECK_NOTHING } StrokeCheck;

typedef struct {
    Matching *matching;
    Grid grid;
    Paint paints[2];
    StrokeCheck *checks[2];
} Areas;

typedef enum { FIND_INK, FIND_COLOR, FIND_EDGE, FIND_STROKE_EDGE } Target;

/* Whether the cell `at` has what is looked for from the cell `origin`. */
static bool has_target(const Paint *paint, size_t origin, size_t at, Target target, Color color)
{
    switch (target) {
    case FIND_INK:
        return paint_color(paint, at) != COLOR_NONE;
    case FIND_COLOR:
        return shades_look_alike(paint_color(paint, at), color);
    case FIND_EDGE:
        return !shades_look_alike(paint_color(paint, at), paint_color(paint, origin));
    case FIND_STROKE_EDGE:
        return paint->tops[at] != paint->tops[origin];
    }
    return false;
}

/* Looks along eight rays from a cell, for `reach` cells or to the grid's border. A line that is
 * longer than the rays cannot pass between them. */
static bool is_near(const Paint *paint, size_t cell, size_t reach, Target target, Color color)
{
    const Grid *grid = &paint->grid;
    size_t row = cell / grid->columns;
    size_t column = cell % grid->columns;
    /* For a ray that goes back, stays, or goes on in that direction. */
    const size_t room_across[] = {column, reach, grid->columns - 1 - column};
    const size_t room_up[] = {row, reach, grid->rows - 1 - row};
    for (size_t ray = 0; ray < 9; ray++) {
        size_t across = ray % 3;
        size_t up = ray / 3;
        size_t length = room_across[across] < room_up[up] ? room_across[across] : room_up[up];
        /* A stride that goes back wraps round, as unsigned numbers do. The middle ray has none. */
        size_t stride = (up - 1) * grid->columns + across - 1;
        for (size_t i = 0, at = cell + stride; i < length && i < reach && stride; i++, at += stride)
            if (has_target(paint, cell, at, target, color))
                return true;
    }
    return false;
}

/* Whether the other figure has paint where a line of this one shows: a thin line must run along an
 * edge of that paint, and a wide one lie in it. A line beside it is a line in the wrong place. */
static bool is_paint_in_other(const Areas *areas, size_t role, const Segment *line, Vec3 point)
{
    const Paint *other = &areas->paints[1 - role];
    const Grid *grid = &areas->grid;
    size_t middle = grid_cell(grid, point);
    if (!(other->flags[middle] & CELL_NEAR_THICK))
        return false;
    enum { MOST_CELLS_ASIDE = 1000 }; /* More than any grid has across. */
    double reach =
        figure_pen_width(areas->paints[role].figure, line->mark) / 2 + most_tolerance * other->step;
    Vec3 normal = segment_normal(line);
    bool has_edge = false;
    bool has_paint = false;
    for (int cells = (int)lesser(reach / grid->cell + 1, MOST_CELLS_ASIDE), i = -cells; i <= cells;
         i++) {
        size_t cell = grid_cell(grid, vec3_step(point, normal, i * grid->cell));
        if (other->flags[cell] & CELL_INK && other->showings[other->tops[cell]] == SHOWS_AS_LINE)
            return false;
        has_paint |= paint_fills(other, cell);
        has_edge |= !shades_look_alike(paint_color(other, cell), paint_color(other, middle));
    }
    return has_paint && (has_edge || areas->paints[role].flags[middle] & CELL_THICK);
}

/* A stub that is shorter than its pen is wide is a dot of paint. */
static bool is_lost_in_paint(const Paint *paint, const Segment *line, Vec3 point)
{
    size_t cell = grid_cell(&paint->grid, point);
    if (!(paint->flags[cell] & CELL_NEAR_THICK))
        return false;
    bool is_stub = !line->curve && paint->showings[paint->tops[cell]] != SHOWS_AS_LINE &&
                   segment_length(line) < figure_pen_width(paint->figure, line->mark);
    return is_stub || !paint_shows_line(paint, line, point);
}

/* Has the cells of the stroke on top at a point compared, in place of the line that was forgiven
 * there. */
static void check_area_at(Areas *areas, size_t role, const Segment *piece, Vec3 point)
{
    const Paint *paint = &areas->paints[role];
    uint32_t top = paint->tops[grid_cell(&areas->grid, point)];
    if (top && (paint->showings[top] != SHOWS_AS_LINE ||
                paint->figure->strokes.items[top - 1].mark == piece->mark))
        areas->checks[role][top] = CHECK_AREA;
}

/* Whether a stretch is in the thin tip of a point that both figures have painted. */
static bool is_tip(const Areas *areas, size_t role, const Segment *stretch)
{
    const Paint *other = &areas->paints[1 - role];
    size_t reach = (size_t)(least_tolerance * other->step / areas->grid.cell) + 1;
    if (stretch->curve || segment_length(stretch) > LONGEST_TIP * other->step)
        return false;
    for (int i = 0; i <= 2; i++) {
        size_t cell = grid_cell(&areas->grid, segment_point(stretch, i / 2.0));
        uint8_t flags = areas->paints[role].flags[cell];
        if (!(flags & other->flags[cell] & CELL_NEAR_FILLING) || flags & CELL_THICK ||
            !(other->flags[cell] & CELL_INK || is_near(other, cell, reach, FIND_INK, COLOR_NONE)))
            return false;
    }
    return true;
}

/* Adds the stretches of a piece that paint does not account for. It is sampled every few cells. */
static void add_unforgiven(Areas *areas, size_t role, const Segment *piece, Segments *kept)
{
    enum { CELLS_PER_SAMPLE = 3, MOST_SAMPLES = 400 };
    int samples = (int)lesser(segment_length(piece) / (CELLS_PER_SAMPLE * areas->grid.cell) + 1,
                              MOST_SAMPLES);
    int start = 0;
    for (int sample = 0; sample <= samples; sample++) {
        if (sample < samples) {
            Vec3 point = segment_point(piece, (sample + 0.5) / samples);
            if (!is_lost_in_paint(&areas->paints[role], piece, point) &&
                !is_paint_in_other(areas, role, piece, point))
                continue;
            check_area_at(areas, role, piece, point);
        }
        if (sample > start) {
            Segment stretch =
                segment_part(piece, (double)start / samples, (double)sample / samples);
            if (!is_tip(areas, role, &stretch))
                PUSH(areas->matching->arena, kept, stretch);
        }
        start = sample + 1;
    }
}

static void forgive_lines(Areas *areas, size_t role)
{
    Segments *pieces = &areas->matching->difference.lines[role];
    Segments kept = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        add_unforgiven(areas, role, &pieces->items[i], &kept);
        if (i % 256 == 0)
            arena_tick(areas->matching->arena);
    }
    *pieces = kept;
}

/* The number of a spot's stroke. Strokes are in the order of their marks. */
static size_t stroke_number(const Figure *figure, const Segment *spot)
{
    size_t low = 0;
    for (size_t high = figure->strokes.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (figure->strokes.items[middle].mark < spot->mark)
            low = middle + 1;
        else
            high = middle;
    }
    return low + 1;
}

/* Whether both figures have paint somewhere in a dot or a filling. */
static bool is_spot_in_paint(const Areas *areas, size_t role, const Segment *spot)
{
    const Figure *figure = areas->paints[role].figure;
    /* Three rows of three points. At this share of the radius, the corner ones are still inside. */
    double spacing = 0.6 * stroke_body(&figure->page, spot).radius * figure->placing.scale;
    for (int i = 0; i < 9 && stroke_kind(spot) != STROKE_TEXT; i++) {
        int row = i / 3;
        size_t cell =
            grid_cell(&areas->grid, vec3_step(spot->from, (Vec3){i % 3 - 1, row - 1, 0}, spacing));
        uint8_t others = areas->paints[1 - role].flags[cell];
        if (others & CELL_INK && others & areas->paints[role].flags[cell] & CELL_NEAR_THICK)
            return true;
    }
    return false;
}

static void forgive_spots(Areas *areas, size_t role)
{
    Segments *spots = &areas->matching->difference.spots[role];
    size_t kept = 0;
    for (size_t i = 0; i < spots->count; i++) {
        Segment spot = spots->items[i];
        bool is_paint = is_spot_in_paint(areas, role, &spot);
        /* One that is listed as a spot is not listed again as a patch. */
        areas->checks[role][stroke_number(areas->paints[role].figure, &spot)] =
            is_paint ? CHECK_AREA : CHECK_NOTHING;
        if (!is_paint)
            spots->items[kept++] = spot;
    }
    spots->count = kept;
}

/* Whether there is an edge between the inks of two cells, of which one is paint. */
static bool is_inner_edge(const Paint *paint, size_t cell, size_t next)
{
    return paint->tops[next] != paint->tops[cell] && paint->flags[next] & CELL_THICK &&
           color_difference(paint_color(paint, cell), paint_color(paint, next)) > EDGE_CONTRAST &&
           (paint_fills(paint, cell) || paint_fills(paint, next));
}

/* The areas of one colour. Each has a tolerance of its own, so a small one within a large one is
 * judged at its own size. */
static Regions plain_areas(const Areas *areas, const Paint *paint)
{
    const Grid *grid = &areas->grid;
    for (size_t cell = grid_next(grid, paint->flags, CELL_THICK, 0); cell < grid_count(grid);
         cell = grid_next(grid, paint->flags, CELL_THICK, cell + 1))
        if (!is_inner_edge(paint, cell, cell + 1) && !is_inner_edge(paint, cell, cell - 1) &&
            !is_inner_edge(paint, cell, cell + grid->columns) &&
            !is_inner_edge(paint, cell, cell - grid->columns))
            paint->flags[cell] |= CELL_PLAIN;
    return grid_regions(areas->matching->scratch, grid, paint->flags, CELL_PLAIN);
}

/* The eye's tolerance there, in cells. */
static size_t reach_at(const Areas *areas, const Regions *plain, size_t cell)
{
    const Matching *matching = areas->matching;
    const Grid *grid = &areas->grid;
    uint32_t label = plain->labels[cell];
    double diagonal = label ? bounds_diagonal(plain->list.items[label - 1].bounds) : 0;
    double extent = grid->cell * (double)(grid->columns > grid->rows ? grid->columns : grid->rows);
    double tolerance = matching->tolerance.is_given
                           ? matching->tolerance.distance
                           : clamp(area_tolerance * diagonal, least_tolerance * matching->step,
                                   most_tolerance * greater(matching->step, extent / usual_canvas));
    return (size_t)clamp(ceil(tolerance / grid->cell), 1, (double)grid_count(grid));
}

/* Whether the cell is in an area of one colour, and not in a stroke or two of it. */
static bool is_in_broad_area(const Areas *areas, const Regions *plain, size_t cell)
{
    const Region *area = plain->labels[cell] ? &plain->list.items[plain->labels[cell] - 1] : NULL;
    return area && (double)area->count * areas->grid.cell * areas->grid.cell >
                       THINNEST_PAINT / 2 * areas->matching->step *
                           (bounds_diagonal(area->bounds) + areas->grid.cell);
}

/* Whether the two figures have the same stroke on top in a cell, in whatever colours. */
static bool have_same_stroke(const Areas *areas, size_t cell)
{
    Segment strokes[2];
    for (size_t role = 0; role < 2; role++) {
        const Paint *paint = &areas->paints[role];
        if (!paint->tops[cell])
            return false;
        strokes[role] =
            figure_piece(paint->figure, &paint->figure->strokes.items[paint->tops[cell] - 1]);
    }
    Segment other = segment_directed_like(&strokes[1], &strokes[0]);
    return vec3_distance(strokes[0].from, other.from) + vec3_distance(strokes[0].to, other.to) <=
           2 * least_tolerance * areas->matching->step;
}

/* For the edge between a cell and the one that is `stride` further on. Where colours are free, the
 * same strokes in other colours have other edges, and then need only meet there. */
static bool edge_differs(const Areas *areas, size_t role, const Regions *plain, size_t cell,
                         size_t stride)
{
    const Paint *own = &areas->paints[role];
    const Paint *other = &areas->paints[1 - role];
    size_t next = cell + stride;
    if (!is_inner_edge(own, cell, next))
        return false;
    bool needs_colors =
        own->figure->required & REQUIRE_COLOR ||
        areas->checks[role][own->tops[cell]] == CHECK_AREA ||
        areas->checks[role][own->tops[next]] == CHECK_AREA ||
        areas->checks[1 - role][other->tops[cell]] == CHECK_AREA ||
        (is_in_broad_area(areas, plain, cell - stride) &&
         is_in_broad_area(areas, plain, next + stride) &&
         !(have_same_stroke(areas, cell - stride) && have_same_stroke(areas, next + stride)));
    size_t reaches[] = {reach_at(areas, plain, cell - stride),
                        reach_at(areas, plain, next + stride)};
    return !is_near(other, cell, reaches[reaches[1] < reaches[0]],
                    needs_colors ? FIND_EDGE : FIND_STROKE_EDGE, COLOR_NONE);
}

/* For a cell of thick ink. */
static bool cell_differs(const Areas *areas, size_t role, const Regions *plain, size_t cell)
{
    const Paint *own = &areas->paints[role];
    const Paint *other = &areas->paints[1 - role];
    StrokeCheck check = areas->checks[role][own->tops[cell]];
    if (check == CHECK_NOTHING)
        return false;
    Color color = paint_color(own, cell);
    Color others = paint_color(other, cell);
    bool needs_color = own->figure->required & REQUIRE_COLOR;
    bool is_area = check == CHECK_AREA || own->showings[own->tops[cell]] == SHOWS_AS_BLOT ||
                   (other->flags[cell] & (CELL_HOLE | CELL_INK)) == CELL_HOLE;
    if (is_area && (others == COLOR_NONE || (needs_color && !shades_look_alike(color, others)))) {
        size_t reach = reach_at(areas, plain, cell);
        return !is_near(other, cell, reach, needs_color ? FIND_COLOR : FIND_INK, color) ||
               !is_near(own, cell, reach, FIND_COLOR, others);
    }
    return !(own->flags[cell] & CELL_PLAIN) && other->flags[cell] & CELL_THICK &&
           (edge_differs(areas, role, plain, cell, 1) ||
            edge_differs(areas, role, plain, cell, areas->grid.columns));
}

/* Gives each patch its runs of cells. `patch_of` has a region's patch, counted from 1, or 0. */
static void add_patch_rows(Arena *arena, const Grid *grid, const Regions *regions,
                           const size_t *patch_of, PaintPatches *patches)
{
    for (size_t cell = 1, first = 0; cell < grid_count(grid) && patches->count > 0; cell++) {
        if (regions->labels[cell] == regions->labels[first])
            continue;
        if (patch_of[regions->labels[first]]) {
            PaintPatch *patch = &patches->items[patch_of[regions->labels[first]] - 1];
            Vec3 half = {grid->cell / 2, 0, 0};
            PUSH(arena, &patch->rows,
                 (Segment){vec3_subtract(grid_point(grid, first), half),
                           vec3_add(grid_point(grid, cell - 1), half), patch->mark});
        }
        first = cell;
    }
}

static void add_patches(const Areas *areas, size_t role)
{
    Matching *matching = areas->matching;
    const Paint *paint = &areas->paints[role];
    const Grid *grid = &areas->grid;
    PaintPatches *patches = &matching->difference.patches[role];
    Regions regions = grid_regions(matching->scratch, grid, paint->flags, CELL_DIFFERS);
    size_t *patch_of = NEW_ARRAY(matching->scratch, size_t, regions.list.count + 1);
    for (size_t i = 0; i < regions.list.count; i++) {
        const Region *region = &regions.list.items[i];
        double area = (double)region->count * grid->cell * grid->cell;
        if (area < smallest_patch * matching->step * matching->step ||
            region->count < FEWEST_PATCH_CELLS)
            continue;
        const Mark *mark = paint->figure->strokes.items[paint->tops[region->first] - 1].mark;
        PUSH(matching->arena, patches,
             (PaintPatch){region->bounds, area, mark, .row_width = grid->cell});
        patch_of[i + 1] = patches->count;
    }
    add_patch_rows(matching->arena, grid, &regions, patch_of, patches);
}

/* Returns the figure's painted area. */
static double compare_cells(const Areas *areas, size_t role)
{
    const Paint *paint = &areas->paints[role];
    const Grid *grid = &areas->grid;
    Regions plain = plain_areas(areas, paint);
    size_t painted = 0;
    bool differs = false;
    for (size_t cell = grid_next(grid, paint->flags, CELL_THICK, 0); cell < grid_count(grid);
         cell = grid_next(grid, paint->flags, CELL_THICK, cell + 1)) {
        if (cell_differs(areas, role, &plain, cell)) {
            paint->flags[cell] |= CELL_DIFFERS;
            differs = true;
        }
        painted += paint_fills(paint, cell);
        if (cell % 1024 == 0)
            arena_tick(areas->matching->arena);
    }
    if (differs)
        add_patches(areas, role);
    return (double)painted * grid->cell * grid->cell;
}

static double length_lost(const Paint *paint)
{
    enum { MOST_SAMPLES = 16 };
    const Segments *lines = &paint->figure->lines;
    double lost = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const Segment *line = &lines->items[i];
        double length = segment_length(line);
        int samples = (int)lesser(length / (THINNEST_PAINT * paint->step) + 1, MOST_SAMPLES);
        for (int sample = 0; sample < samples; sample++)
            if (is_lost_in_paint(paint, line, segment_point(line, (sample + 0.5) / samples)))
                lost += length / samples;
    }
    return lost;
}

Painted match_areas(Matching *matching)
{
    PaintNeed need = paint_need(matching);
    if (need == PAINT_NOT_NEEDED || (need == PAINT_FOR_SCORE && matching->detail == VERDICT_ONLY))
        return (Painted){0};
    Bounds others = paint_bounds(matching->figures[ACTUAL]);
    Bounds bounds =
        bounds_around(paint_bounds(matching->figures[EXPECTED]), others.low, others.high);
    double cell =
        matching->step / (need == PAINT_FOR_VERDICT ? cells_for_verdict : cells_for_score);
    Areas areas = {matching, grid_around(bounds, cell)};
    for (size_t role = 0; role < 2; role++) {
        const Figure *figure = matching->figures[role];
        areas.paints[role] = paint_of_figure(matching->scratch, figure, areas.grid, matching->step);
        areas.checks[role] = NEW_ARRAY(matching->scratch, StrokeCheck, figure->strokes.count + 1);
    }
    /* Lines that only seemed crowded have left no area, so nothing is forgiven or compared. */
    if (!paint_has_thick_ink(&areas.paints[EXPECTED]) &&
        !paint_has_thick_ink(&areas.paints[ACTUAL]))
        return (Painted){0};
    for (size_t role = 0; role < 2; role++) {
        paint_find_showings(&areas.paints[role]);
        if (need == PAINT_FOR_VERDICT)
            paint_find_tips(matching->scratch, &areas.paints[role]);
    }
    for (size_t role = 0; role < 2; role++) {
        forgive_lines(&areas, role);
        forgive_spots(&areas, role);
    }
    const Segments *lines = matching->difference.lines;
    if (matching->detail == VERDICT_ONLY && lines[EXPECTED].count + lines[ACTUAL].count > 0)
        return (Painted){0};
    return (Painted){{compare_cells(&areas, EXPECTED), compare_cells(&areas, ACTUAL)},
                     length_lost(&areas.paints[EXPECTED])};
}
