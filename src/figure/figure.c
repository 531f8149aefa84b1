/* Answers questions about a finished figure: what its pens and curves are as it lies, whether
 * two marks look alike, and whether it may have paint. Each takes constant time, or a few
 * searches of its tree. construction.c makes the figure. */
#include "figure/figure.h"

#include "figure/paint.h"

const char *const requirement_names[] = {"color", "width", NULL};

/* Pens whose widths differ by less than this share look the same. */
static const double width_slack = 0.1;

/* MaLT's manual starts with a black pen of 3, and MaLT itself with a red one of 1. A pen that was
 * left alone stands for either. */
static bool is_original_pen(const Figure *figure, const Mark *untouched, const Mark *other)
{
    return untouched->color == COLOR_DEFAULT_PEN && other->width == 1 &&
           colors_look_alike(figure->page.default_ink, mark_color(other));
}

static bool is_starting_width(const Figure *figure, const Mark *mark)
{
    return mark->width == figure->page.look.pen_width || mark->width == 1;
}

static bool colors_agree(const Figure *figure, const Mark *mark, const Figure *other_figure,
                         const Mark *other)
{
    if (colors_look_alike(mark_color(mark), mark_color(other)))
        return true;
    return figure != other_figure &&
           (is_original_pen(figure, mark, other) || is_original_pen(other_figure, other, mark));
}

/* Two pupils who left the pen alone agree, although their dialects start with different ones. */
static bool widths_agree(const Figure *figure, const Mark *mark, const Figure *other_figure,
                         const Mark *other)
{
    return mark->kind == MARK_TEXT ||
           fabs(mark->width - other->width) <= width_slack * greater(mark->width, other->width) ||
           (is_starting_width(figure, mark) && is_starting_width(other_figure, other));
}

bool marks_look_alike(const Figure *figure, const Mark *mark, const Figure *other_figure,
                      const Mark *other)
{
    return (!(figure->required & REQUIRE_COLOR) ||
            colors_agree(figure, mark, other_figure, other)) &&
           (!(figure->required & REQUIRE_WIDTH) || widths_agree(figure, mark, other_figure, other));
}

bool figure_is_empty(const Figure *figure)
{
    return figure->lines.count + figure->spots.count == 0 || figure->is_off_canvas;
}

bool figure_has_wide_ink(const Figure *figure)
{
    return figure->has_fillings || figure->widest_pen >= THINNEST_PAINT * figure->step;
}

bool figure_may_have_paint(const Figure *figure)
{
    enum { LINES_TRIED = 32 };
    if (!figure->is_flat || figure_has_wide_ink(figure))
        return figure->is_flat;
    size_t tried = figure->lines.count < LINES_TRIED ? figure->lines.count : LINES_TRIED;
    size_t crowded = 0;
    for (size_t i = 0; i < tried; i++) {
        const Segment *line = segments_sample(&figure->lines, i, tried);
        crowded +=
            figure_is_crowded_at(figure, segment_point(line, OFF_MIDDLE), segment_normal(line),
                                 figure_pen_width(figure, line->mark), 0);
    }
    /* Lines that only cross are crowded at fewer than a quarter of their points. */
    return 4 * crowded > tried;
}

bool figure_is_all_lines(const Figure *figure)
{
    return !figure->has_erasers && !figure->clipped && !figure_may_have_paint(figure);
}

bool figure_is_plain(const Figure *figure)
{
    return figure->curves.count == 0 && figure_is_all_lines(figure);
}

Segment figure_piece(const Figure *figure, const Segment *piece)
{
    return (Segment){transform_point(&figure->placing, piece->from),
                     transform_point(&figure->placing, piece->to), piece->mark, piece->curve};
}

double figure_pen_width(const Figure *figure, const Mark *mark)
{
    return page_pen_width(&figure->page, mark) * figure->placing.scale;
}

Curve figure_curve(const Figure *figure, const Segment *chord)
{
    return curve_transformed(figure->curves.items[chord->curve - 1], &figure->placing);
}

Vec3 figure_text_direction(const Figure *figure, const Mark *text)
{
    SineCosine angle = maths_sine_cosine(text->text.angle);
    return transform_direction(&figure->placing, (Vec3){angle.cosine, -angle.sine, 0});
}

typedef struct {
    Probe probe;
    const Figure *figure;
    double ignored_width;
} InkProbe;

static bool inks_point(const Probe *probe, const Segment *line)
{
    const InkProbe *ink = (const InkProbe *)probe;
    double width = figure_pen_width(ink->figure, line->mark);
    return width != ink->ignored_width &&
           segment_distance(line, probe->point) <= width / 2 + PAINT_BLEED * ink->figure->step;
}

bool figure_is_crowded_at(const Figure *figure, Vec3 point, Vec3 normal, double width,
                          double ignored_width)
{
    double reach = figure->widest_pen / 2 + PAINT_BLEED * figure->step;
    for (int side = -1; side <= 1; side += 2) {
        bool is_inked = true;
        for (int steps = 1; steps <= 2 && is_inked; steps++) {
            Vec3 beside = vec3_step(point, normal, side * (width / 2 + steps * figure->step));
            InkProbe ink = {{beside, reach, false, inks_point}, figure, ignored_width};
            is_inked = segment_tree_find(figure->line_tree, &ink.probe) != NULL;
        }
        if (is_inked)
            return true;
    }
    return false;
}
