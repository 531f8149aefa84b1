/* Compares paint. Both figures are painted on one grid (figure/paint.h), if paint_need.c finds that
 * there may be any. The areas that forgiven lines paint, and all blots, are compared cell by cell:
 * ink, paper and edges between colours must each have their counterpart within an eye's tolerance.
 * The cost is that of the painting, plus a short search around each cell that differs. */
#include "compare/match/areas.h"

#include "base/work.h"

/* An eye's tolerance is this share of an area's diagonal. On a painted background the diagonal says
 * nothing of the details, so the most that it may be follows the canvas. */
static const double area_tolerance = 0.02;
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

/* Whether there is an edge between the inks of two cells, of which one is paint. */
static inline bool is_inner_edge(const Paint *paint, size_t cell, size_t next)
{
    return paint_color(paint, next) != paint_color(paint, cell) &&
           paint->flags[next] & CELL_THICK &&
           color_difference(paint_color(paint, cell), paint_color(paint, next)) > EDGE_CONTRAST &&
           (paint_fills(paint, cell) || paint_fills(paint, next));
}

/* The areas of one colour. Each has a tolerance of its own, so a small one within a large one is
 * judged at its own size. */
static Regions plain_areas(Arena *arena, const Areas *areas, const Paint *paint)
{
    const Grid *grid = &areas->grid;
    for (size_t cell = grid_next(grid, paint->flags, CELL_THICK, 0); cell < grid_count(grid);
         cell = grid_next(grid, paint->flags, CELL_THICK, cell + 1))
        if (!is_inner_edge(paint, cell, cell + 1) && !is_inner_edge(paint, cell, cell - 1) &&
            !is_inner_edge(paint, cell, cell + grid->columns) &&
            !is_inner_edge(paint, cell, cell - grid->columns))
            paint->flags[cell] |= CELL_PLAIN;
    return grid_regions(arena, grid, paint->flags, CELL_PLAIN);
}

/* The eye's tolerance there, in cells. */
static size_t reach_at(const Areas *areas, const Regions *plain, size_t cell)
{
    const Matching *matching = areas->matching;
    const Grid *grid = &areas->grid;
    uint32_t label = plain->labels[cell];
    double diagonal = label ? bounds_diagonal(plain->list.items[label - 1].bounds) : 0;
    double extent = grid->cell * (double)(grid->columns > grid->rows ? grid->columns : grid->rows);
    double tolerance =
        matching->tolerance.is_given
            ? matching->tolerance.distance
            : clamp(area_tolerance * diagonal, LEAST_PAINT_TOLERANCE * matching->step,
                    MOST_PAINT_TOLERANCE * greater(matching->step, extent / usual_canvas));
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
           2 * LEAST_PAINT_TOLERANCE * areas->matching->step;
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
    return !paint_has_near(other, cell, reaches[reaches[1] < reaches[0]],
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
        return !paint_has_near(other, cell, reach, needs_color ? FIND_COLOR : FIND_INK, color) ||
               !paint_has_near(own, cell, reach, FIND_COLOR, others);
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

/* Whether so many cells that hang together are seen. */
static bool is_a_patch(const Areas *areas, size_t cells)
{
    double step = areas->matching->step;
    return cells >= FEWEST_PATCH_CELLS &&
           (double)cells * areas->grid.cell * areas->grid.cell >= smallest_patch * step * step;
}

static void add_patches(const Areas *areas, size_t role)
{
    Matching *matching = areas->matching;
    const Paint *paint = &areas->paints[role];
    const Grid *grid = &areas->grid;
    PaintPatches *patches = &matching->difference.patches[role];
    Arena *scratch = arena_child(matching->scratch);
    Regions regions = grid_regions(scratch, grid, paint->flags, CELL_DIFFERS);
    size_t *patch_of = NEW_ARRAY(scratch, size_t, regions.list.count + 1);
    for (size_t i = 0; i < regions.list.count; i++) {
        const Region *region = &regions.list.items[i];
        double area = (double)region->count * grid->cell * grid->cell;
        if (!is_a_patch(areas, region->count))
            continue;
        const Mark *mark = paint->figure->strokes.items[paint->tops[region->first] - 1].mark;
        PUSH(matching->arena, patches,
             (PaintPatch){region->bounds, area, mark, .row_width = grid->cell});
        patch_of[i + 1] = patches->count;
    }
    add_patch_rows(matching->arena, grid, &regions, patch_of, patches);
    arena_free(scratch);
}

/* Returns the figure's painted area. For a verdict alone, it stops at the first sure patch. */
static double compare_cells(const Areas *areas, size_t role)
{
    enum { WORK_OF_A_DIFFERING_CELL = 200 }; /* The rays around it found nothing. */
    const Matching *matching = areas->matching;
    const Paint *paint = &areas->paints[role];
    const Grid *grid = &areas->grid;
    Arena *scratch = arena_child(matching->scratch);
    Regions plain = plain_areas(scratch, areas, paint);
    size_t painted = 0;
    size_t in_a_row = 0; /* Cells that differ, up to this one. */
    bool differs = false;
    for (size_t cell = grid_next(grid, paint->flags, CELL_THICK, 0);
         cell < grid_count(grid) &&
         !(matching->detail == VERDICT_ONLY && is_a_patch(areas, in_a_row));
         cell = grid_next(grid, paint->flags, CELL_THICK, cell + 1)) {
        if (cell_differs(areas, role, &plain, cell)) {
            in_a_row = paint->flags[cell - 1] & CELL_DIFFERS ? in_a_row + 1 : 1;
            paint->flags[cell] |= CELL_DIFFERS;
            differs = true;
            work_charge(matching->arena, WORK_OF_A_DIFFERING_CELL);
        }
        painted += paint_fills(paint, cell);
        if (cell % 1024 == 0)
            arena_tick(matching->arena);
    }
    arena_free(scratch);
    if (differs)
        add_patches(areas, role);
    return (double)painted * grid->cell * grid->cell;
}

Painted match_areas(Matching *matching)
{
    PaintNeed need = paint_need(matching);
    if (need == PAINT_NOT_NEEDED)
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
    for (size_t role = 0; role < 2; role++)
        areas_forgive(&areas, role);
    const Segments *lines = matching->difference.lines;
    if (matching->detail == VERDICT_ONLY && lines[EXPECTED].count + lines[ACTUAL].count > 0)
        return (Painted){0};
    return (Painted){{compare_cells(&areas, EXPECTED), compare_cells(&areas, ACTUAL)},
                     paint_length_lost(&areas.paints[EXPECTED])};
}
