/* Lays out the strips of steps and of variations. Each panel is a run of its own: one that stops
 * after so many moves, or a call with one of the values. */
#include "sheet/strips.h"

#include "base/number.h"
#include "sheet/listing.h"
#include "sheet/pictures.h"
#include "source/fold.h"
#include "view/text_wrap.h"

static const double caption_size = 7.5;
static const double caption_leading = 1.3;
/* The usual width of a panel is between these. */
static const double least_panel = 76;
static const double most_panel = 130;
/* What a page keeps under the tallest panel, for its caption. */
static const double caption_room = 50;

typedef struct {
    size_t columns;
    Vec2 cell; /* Of the picture alone. */
    size_t caption_lines;
    Picture *row;
} Strip;

static double strip_row_height(const Strip *strip)
{
    return strip->cell.y + caption_size * (0.5 + caption_leading * (double)strip->caption_lines);
}

static double strip_height(const Strip *strip, size_t count)
{
    size_t rows = (count + strip->columns - 1) / strip->columns;
    return (double)rows * (strip_row_height(strip) + GAP / 2) - GAP / 2;
}

/* The rows are filled as evenly as they can be. */
static Strip strip_in_rows(const Task *task, const Lane *lane, size_t count, size_t rows,
                           double widest, size_t caption_lines)
{
    size_t columns = rows > 0 ? (count + rows - 1) / rows : 1;
    double width = lesser((lane->width + GAP) / (double)columns - GAP, widest);
    double height = task->item->height > 0 ? task->item->height : width;
    return (Strip){columns, {width, lesser(height, task->tallest - caption_room)}, caption_lines};
}

/* It usually has the fewest rows that it can. With height to spare it gets more, of larger panels.
 */
static Strip strip_for(const Task *task, Lane *lane, size_t count, size_t caption_lines)
{
    double own = task->item->height;
    size_t most = (size_t)greater((lane->width + GAP) / (greater(own, least_panel) + GAP), 1);
    size_t rows = (count + most - 1) / most;
    Strip best = strip_in_rows(task, lane, count, rows, greater(own, most_panel), caption_lines);
    if (own > 0 || count == 0)
        return best;
    double room = lane_grow(lane, strip_height(&best, count), INFINITY);
    for (; rows <= count; rows++) {
        Strip strip = strip_in_rows(task, lane, count, rows, INFINITY, caption_lines);
        double excess = greater(strip_height(&strip, count) - room, 0);
        double side = strip.cell.y - excess / ceil((double)count / (double)strip.columns);
        strip.cell = (Vec2){side, side};
        if (side > best.cell.y + GAP)
            best = strip;
    }
    return best;
}

/* Makes room for the next panel, writes its caption, and returns its frame in the strip's row. */
static Box strip_frame(const Task *task, Lane *lane, Strip *strip, size_t index,
                       const char *caption)
{
    const Ruler *ruler = task->printing->ruler;
    if (index > 0 && index % strip->columns == 0)
        lane_add(task->arena, lane, GAP / 2);
    if (index % strip->columns == 0)
        strip->row = lane_add(task->arena, lane, strip_row_height(strip));
    double left = (double)(index % strip->columns) * (strip->cell.x + GAP);
    Box frame = {left, 0, left + strip->cell.x, strip->cell.y};
    Strings lines = text_wrap(task->arena, ruler, FONT_MONO, caption_size,
                              strip->cell.x - caption_size, caption);
    for (size_t i = 0; i < lines.count && i < strip->caption_lines; i++) {
        const char *line =
            text_format(task->arena, "%s%s", lines.items[i],
                        i + 1 == strip->caption_lines && i + 1 < lines.count ? "…" : "");
        picture_label(strip->row, (Label){line,
                                          {left, frame.bottom + caption_size * caption_leading *
                                                                    ((double)i + 1.1)},
                                          caption_size,
                                          COLOR_TEXT,
                                          FONT_MONO});
    }
    return frame;
}

/* The last move stands out from the pale ones before it. */
static void paint_newest(Scene *scene, const Trace *trace)
{
    const Travel *travel = trace->travels.count > 0 ? &LAST(&trace->travels) : NULL;
    bool is_travel = travel && travel->marks_before == trace->marks.count;
    if (!is_travel && trace->marks.count == 0)
        return;
    Mark mark = is_travel ? travel->move : LAST(&trace->marks);
    Pen pen = {scene_accent(scene), is_travel ? 1 : 1.8 * scene_width(scene, mark.width),
               is_travel ? CAP_FLAT : CAP_ROUND, is_travel ? 3 : 0};
    Stroke stroke;
    scene->ink.is_pale = false;
    if (mark.kind != MARK_LINE)
        scene_paint_figure(scene, &mark);
    else if (lens_clip_line(&scene->lens, trace_world(trace, mark.from),
                            trace_world(trace, mark.to), 0, &stroke))
        picture_line(scene->picture, stroke.from, stroke.to, pen);
}

void add_steps(const Task *task, Lane *lane)
{
    uint64_t moves = task->trace->moves;
    size_t count =
        moves < (uint64_t)task->item->most_steps ? moves : (size_t)task->item->most_steps;
    View *whole = fitted_view(task, task->trace, 12);
    annotations_make_room(task->arena, &(Annotations){.shows_pen_up = true}, whole);
    PUSH(task->arena, &whole->points, trace_world(task->trace, task->trace->turtle.position));
    Strip strip = strip_for(task, lane, count, 2);
    for (size_t i = 0; i < count; i++) {
        RunOptions options = task->run;
        options.stops_early = true;
        options.most_moves = (i + 1) * moves / count;
        Trace *trace = task_run(task, &options);
        if (!trace)
            return;
        const char *caption = source_line(task, trace->last_move);
        Box frame = strip_frame(task, lane, &strip, i, caption);
        View view = *whole;
        view_focus(&view, frame, 0);
        view.scene.trace = trace;
        view.scene.ink.is_pale = true;
        view_paint(&view, strip.row);
        paint_newest(&view.scene, trace);
        view.scene.ink.weight *= 0.65;
        scene_paint_turtle(&view.scene, trace->turtle);
        picture_box(strip.row, frame, COLOR_NONE, (Pen){COLOR_RULE, 0.5, CAP_SQUARE});
        picture_label(strip.row, (Label){count_text(task->arena, options.most_moves),
                                         {frame.left + 2.5, 7.5},
                                         6.5,
                                         COLOR_FAINT});
    }
}

/* Its place among the parameters, from 0; SIZE_MAX if there is no such input. */
static size_t varied_input(const Variation *variation, const Procedure *procedure, Arena *arena)
{
    double place = 1;
    if (!variation->input || number_parse(variation->input, &place))
        return place >= 1 && place < 1000 ? (size_t)place - 1 : SIZE_MAX;
    const char *name =
        fold_word(arena, variation->input + (*variation->input == ':' || *variation->input == '$'),
                  FOLD_TO_GREEK);
    for (size_t i = 0; i < procedure->parameters.count; i++)
        if (text_equal(procedure->parameters.items[i]->token->symbol->folded->text, name))
            return i;
    return SIZE_MAX;
}

static void add_slider_values(Arena *arena, const Slider *slider, Strings *values)
{
    enum { SHOWN = 5 };
    for (int i = 0; i < SHOWN && slider->has_range; i++) {
        double offset = (slider->high - slider->low) * i / (SHOWN - 1);
        Buffer text = {.arena = arena};
        buffer_add_decimal(&text,
                           slider->low + (slider->step > 0
                                              ? floor(offset / slider->step + 1e-9) * slider->step
                                              : offset),
                           6);
        if (values->count == 0 || !text_equal(LAST(values), text.bytes))
            PUSH(arena, values, text.bytes);
    }
}

/* Fills in from the saved sliders what the item leaves out. Returns NULL if too little is known. */
static const Procedure *settle_variation(const Task *task, Variation *variation, size_t *input)
{
    const Source *source = task->item->script->source;
    Program *program = task->program;
    const Binding *saved =
        source->varied_procedure
            ? program_binding(program, program_symbol(program, source->varied_procedure), NULL)
            : NULL;
    const Binding *binding =
        variation->procedure
            ? program_binding(program, program_symbol(program, variation->procedure), NULL)
            : saved;
    if (!binding)
        return NULL;
    size_t count = binding->last->parameters.count;
    bool has_sliders = binding == saved && source->sliders.count == count;
    variation->procedure = binding->last->name->symbol->text;
    *input = varied_input(variation, binding->last, task->arena);
    Strings inputs = {0};
    for (size_t i = 0; i < count && (i < variation->inputs.count || has_sliders || count == 1); i++)
        PUSH(task->arena, &inputs,
             i < variation->inputs.count ? variation->inputs.items[i]
             : has_sliders ? text_format(task->arena, "%.15g", source->sliders.items[i].value)
                           : "0");
    variation->inputs = inputs;
    if (variation->values.count == 0 && has_sliders && *input < count)
        add_slider_values(task->arena, &source->sliders.items[*input], &variation->values);
    return *input < count && inputs.count == count && variation->values.count > 0 ? binding->last
                                                                                  : NULL;
}

void add_variation(const Task *task, Lane *lane)
{
    Variation variation = task->item->variation;
    size_t input = 0;
    const Procedure *procedure = settle_variation(task, &variation, &input);
    if (!procedure) {
        task_fail(task, STATUS_USAGE, SAY(MSG_ITEM_CANNOT_VARY, task_number(task)));
        return;
    }
    Strip strip = strip_for(task, lane, variation.values.count, 1);
    View **views = NEW_ARRAY(task->arena, View *, variation.values.count);
    double zoom = INFINITY;
    for (size_t i = 0; i < variation.values.count; i++) {
        RunOptions options = task->run;
        variation.inputs.items[input] = variation.values.items[i];
        options.procedure_call = (ProcedureCall){variation.procedure, variation.inputs};
        Trace *trace = task_run(task, &options);
        if (!trace)
            return;
        views[i] = fitted_view(task, trace, 6);
        annotations_make_room(task->arena, &task->render.annotations, views[i]);
        View trial = *views[i];
        view_focus(&trial, (Box){0, 0, strip.cell.x, strip.cell.y}, 0);
        zoom = trace_has_ink(trace) ? lesser(zoom, trial.scene.lens.zoom) : zoom;
    }
    const char *name = token_spelling(task->arena, &task->item->script->dialect->notation,
                                      procedure->parameters.items[input]->token);
    for (size_t i = 0; i < variation.values.count; i++) {
        Box frame =
            strip_frame(task, lane, &strip, i,
                        text_format(task->arena, "%s = %s", name, variation.values.items[i]));
        view_focus(views[i], frame, zoom < INFINITY ? zoom : 1);
        annotations_paint(&task->render.annotations, views[i], strip.row);
        picture_box(strip.row, frame, COLOR_NONE, (Pen){COLOR_RULE, 0.5, CAP_SQUARE});
    }
}
