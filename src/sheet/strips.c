/* The strips of an item. Each variation is a run of its own, and strip/ has the steps. */
#include "sheet/strips.h"

#include "base/number.h"
#include "sheet/pictures.h"
#include "sheet/strip/grid.h"
#include "sheet/strip/step_panels.h"
#include "source/fold.h"

void add_steps(const Task *task, Lane *lane)
{
    Steps steps =
        steps_of_run(task->arena, task->item->script, &task->run, (size_t)task->item->most_steps);
    add_step_panels(task, lane, &steps);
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
    for (int i = 0; i < SLIDER_VARIATIONS && slider->has_range; i++) {
        double offset = (slider->high - slider->low) * i / (SLIDER_VARIATIONS - 1);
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

void add_variation_panels(const Task *task, Lane *lane, const Sweep *sweep, Trace *const *traces)
{
    size_t count = sweep->values.count;
    Strip strip = strip_for(task, lane, count, 1);
    View **views = NEW_ARRAY(task->arena, View *, count);
    double zoom = INFINITY;
    for (size_t i = 0; i < count; i++) {
        views[i] = fitted_view(task, traces[i], 6);
        annotations_make_room(task->arena, &task->render.annotations, views[i]);
        View trial = *views[i];
        view_focus(&trial, (Box){0, 0, strip.cell.x, strip.cell.y}, 0);
        zoom = trace_has_ink(traces[i]) ? lesser(zoom, trial.scene.lens.zoom) : zoom;
    }
    for (size_t i = 0; i < count; i++) {
        Box frame = strip_frame(task, lane, &strip, i);
        size_t said = traces[i]->diagnostics.list.count;
        strip_caption(
            task, &strip, frame, 0,
            (Label){text_format(task->arena, "%s = %s", sweep->name, sweep->values.items[i]),
                    .color = COLOR_TEXT, .style = FONT_MONO});
        view_focus(views[i], frame, zoom < INFINITY ? zoom : 1);
        annotations_paint(&task->render.annotations, views[i], strip.row);
        picture_box(strip.row, frame, COLOR_NONE, (Pen){COLOR_RULE, 0.5, CAP_SQUARE});
        strip_pass_on_notes(task, traces[i], said);
    }
}

/* Returns MSG_NONE, or else why the item cannot be varied. */
static Saying settle_sweep(const Task *task, Sweep *sweep)
{
    const Item *item = task->item;
    Variation variation = item->variation;
    if (variation.request.procedure || variation.request.slider)
        return sweep_settle(task->arena, item->script, task->program, &variation.request,
                            variation.request.procedure ? MOST_VARIATIONS : SLIDER_VARIATIONS,
                            sweep);
    size_t input = 0;
    const Procedure *procedure = settle_variation(task, &variation, &input);
    if (!procedure)
        return SAY(MSG_ITEM_CANNOT_VARY, task_number(task));
    *sweep = (Sweep){variation.procedure, variation.inputs, input,
                     token_spelling(task->arena, &item->script->dialect->notation,
                                    procedure->parameters.items[input]->token),
                     variation.values};
    return SAY(MSG_NONE);
}

void add_variation(const Task *task, Lane *lane)
{
    Sweep sweep = {0};
    Saying problem = settle_sweep(task, &sweep);
    if (problem.id != MSG_NONE) {
        task_fail(task, STATUS_USAGE, problem);
        return;
    }
    Trace **traces = NEW_ARRAY(task->arena, Trace *, sweep.values.count);
    for (size_t i = 0; i < sweep.values.count; i++) {
        RunOptions options = task->run;
        options.procedure_call = sweep_call(task->arena, &sweep, i);
        traces[i] = task_run(task, &options);
        if (!traces[i])
            return;
    }
    add_variation_panels(task, lane, &sweep, traces);
}
