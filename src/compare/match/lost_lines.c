/* A line without a counterpart is forgiven where it is lost in paint, or runs along the edge of the
 * other figure's paint. So is a dot or a filling that lies in paint. Each is sampled on the grid.
 */
#include "compare/match/areas.h"

#include "base/work.h"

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

bool paint_has_near(const Paint *paint, size_t cell, size_t reach, Target target, Color color)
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
    double reach = figure_pen_width(areas->paints[role].figure, line->mark) / 2 +
                   MOST_PAINT_TOLERANCE * other->step;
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

/* A wide line is lost where a hole was erased in it, however far the hole's rim is. A stub that is
 * shorter than its pen is wide is a dot of paint. */
static bool is_lost_in_paint(const Paint *paint, const Segment *line, Vec3 point)
{
    size_t cell = grid_cell(&paint->grid, point);
    if (!(paint->flags[cell] & CELL_NEAR_THICK))
        return (paint->flags[cell] & (CELL_HOLE | CELL_INK)) == CELL_HOLE;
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
    size_t reach = (size_t)(LEAST_PAINT_TOLERANCE * other->step / areas->grid.cell) + 1;
    if (stretch->curve || segment_length(stretch) > LONGEST_TIP * other->step)
        return false;
    for (int i = 0; i <= 2; i++) {
        size_t cell = grid_cell(&areas->grid, segment_point(stretch, i / 2.0));
        uint8_t flags = areas->paints[role].flags[cell];
        if (!(flags & other->flags[cell] & CELL_NEAR_FILLING) || flags & CELL_THICK ||
            !(other->flags[cell] & CELL_INK ||
              paint_has_near(other, cell, reach, FIND_INK, COLOR_NONE)))
            return false;
    }
    return true;
}

/* A piece is sampled every few cells. The samples are charged as work. */
static int samples_of(const Areas *areas, const Segment *piece)
{
    enum { CELLS_PER_SAMPLE = 3, MOST_SAMPLES = 400, WORK_OF_A_SAMPLE = 120 };
    int samples = (int)lesser(segment_length(piece) / (CELLS_PER_SAMPLE * areas->grid.cell) + 1,
                              MOST_SAMPLES);
    work_charge(areas->matching->arena, WORK_OF_A_SAMPLE * (uint64_t)samples);
    return samples;
}

/* Adds the stretches of a piece that paint does not account for. */
static void add_unforgiven(Areas *areas, size_t role, const Segment *piece, Segments *kept)
{
    int samples = samples_of(areas, piece);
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

/* Those from `first` on. */
static void forgive_lines(Areas *areas, size_t role, size_t first)
{
    Segments *pieces = &areas->matching->difference.lines[role];
    Segments kept = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        if (i < first)
            PUSH(areas->matching->arena, &kept, pieces->items[i]);
        else
            add_unforgiven(areas, role, &pieces->items[i], &kept);
        arena_tick_lightly(areas->matching->arena);
    }
    *pieces = kept;
}

/* Returns whether all of a line is lost in its own figure's paint. */
static bool forgive_if_lost(Areas *areas, size_t role, const Segment *line)
{
    int samples = samples_of(areas, line);
    for (int i = 0; i < samples; i++)
        if (!is_lost_in_paint(&areas->paints[role], line, segment_point(line, (i + 0.5) / samples)))
            return false;
    for (int i = 0; i < samples; i++)
        check_area_at(areas, role, line, segment_point(line, (i + 0.5) / samples));
    return true;
}

static void forgive_suspects(Areas *areas, size_t role)
{
    Matching *matching = areas->matching;
    LineList *suspects = &matching->suspects[role];
    size_t unforgiven = matching->difference.lines[role].count;
    if (suspects->count == 0 || (matching->detail == VERDICT_ONLY && unforgiven > 0))
        return;
    size_t kept = 0;
    for (size_t i = 0; i < suspects->count; i++) {
        if (!forgive_if_lost(areas, role, suspects->items[i]))
            suspects->items[kept++] = suspects->items[i];
        arena_tick_lightly(matching->arena);
    }
    suspects->count = kept;
    match_suspects(matching, role);
    forgive_lines(areas, role, unforgiven);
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

enum { POINTS_AROUND = 9 };

/* Of three rows of three points about a spot, which are `spacing` radii apart. */
static size_t cell_around(const Areas *areas, size_t role, const Segment *spot, double spacing,
                          int point)
{
    const Figure *figure = areas->paints[role].figure;
    double radius = stroke_body(&figure->page, spot).radius * figure->placing.scale;
    int row = point / 3;
    return grid_cell(&areas->grid,
                     vec3_step(spot->from, (Vec3){point % 3 - 1, row - 1, 0}, spacing * radius));
}

/* Whether both figures have paint somewhere in a dot or a filling. A wide line of the other figure
 * that runs on beyond the spot is no such paint: the spot stands out, and that line does not. */
static bool is_spot_in_paint(const Areas *areas, size_t role, const Segment *spot)
{
    /* At the first the corner points are still inside, and at the second all are well outside. */
    static const double inner_spacing = 0.6;
    static const double outer_spacing = 1.6;
    const Paint *own = &areas->paints[role];
    const Paint *other = &areas->paints[1 - role];
    bool is_shared = false;
    for (int i = 0; i < POINTS_AROUND && stroke_kind(spot) != STROKE_TEXT; i++) {
        size_t inner = cell_around(areas, role, spot, inner_spacing, i);
        size_t outer = cell_around(areas, role, spot, outer_spacing, i);
        if (stroke_kind(spot) == STROKE_DOT && other->flags[outer] & CELL_THICK &&
            !paint_fills(other, outer) && !(own->flags[outer] & CELL_THICK))
            return false;
        is_shared |= other->flags[inner] & CELL_INK &&
                     other->flags[inner] & own->flags[inner] & CELL_NEAR_THICK;
    }
    return is_shared;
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

/* A wide line whose counterpart is only a stroke of the other figure's paint stands for an area. */
static void check_lines_on_paint(Areas *areas, size_t role)
{
    enum { POINTS = 3 };
    const Paint *own = &areas->paints[role];
    for (size_t i = 0; i < own->figure->strokes.count && figure_has_wide_ink(own->figure); i++) {
        Segment stroke = figure_piece(own->figure, &own->figure->strokes.items[i]);
        bool is_on_paint = own->showings[i + 1] == SHOWS_AS_LINE;
        for (int j = 0; j < POINTS && is_on_paint; j++)
            is_on_paint =
                paint_fills(&areas->paints[1 - role],
                            grid_cell(&areas->grid, segment_point(&stroke, (j + 0.5) / POINTS)));
        if (is_on_paint)
            areas->checks[role][i + 1] = CHECK_AREA;
    }
}

void areas_forgive(Areas *areas, size_t role)
{
    check_lines_on_paint(areas, role);
    forgive_lines(areas, role, 0);
    forgive_suspects(areas, role);
    forgive_spots(areas, role);
}

double paint_length_lost(const Paint *paint)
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
