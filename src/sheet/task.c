/* Runs and reads an item's program, and reports what goes wrong with it. */
#include "sheet/task.h"

#include "base/diagnostic_text.h"
#include "base/number.h"
#include "syntax/translation.h"

/* Lines and labels are this much finer on paper than on a screen. */
static const double paper_weight = 0.55;
static const double usual_margin = 6;

const char *task_number(const Task *task)
{
    return count_text(task->arena, task->item->number);
}

const char *task_phrase(const Task *task, Saying saying)
{
    return message_render(task->arena, task->printing->sheet->language, saying);
}

void task_fail(const Task *task, Status status, Saying saying)
{
    json_complain(task->item->json, saying);
    task->printing->status = status_worst(task->printing->status, status);
}

void task_warn(const Task *task, Saying saying)
{
    const Json *json = task->item->json;
    if (task->printing->variant <= 1)
        diagnostics_warn(json->diagnostics, json_place(json), saying);
}

bool error_can_be_meant(const Diagnostic *error)
{
    return error->place.line > 0 && !message_is_mishap(error->id);
}

/* Takes an error that the item means out of the trace, which then counts as one that ended well. */
static const Diagnostic *take_meant_error(const Item *item, Diagnostics *diagnostics)
{
    const Diagnostic *error = diagnostics_first_error(diagnostics);
    if (!error || item->meant_error == MEANT_NO_ERROR || !error_can_be_meant(error))
        return NULL;
    size_t kept = 0;
    for (size_t i = 0; i < diagnostics->list.count; i++)
        if (diagnostics->list.items[i] != error)
            diagnostics->list.items[kept++] = diagnostics->list.items[i];
    diagnostics->list.count = kept;
    return error;
}

static Trace *run_item(const Task *task, const RunOptions *options, const Diagnostic **meant_error)
{
    Printing *printing = task->printing;
    arena_set_deadline(task->arena, options->limits.timeout);
    Trace *trace = script_run(task->arena, task->item->script, options);
    *meant_error = take_meant_error(task->item, &trace->diagnostics);
    const Diagnostic *error = diagnostics_first_error(&trace->diagnostics);
    bool is_first_run = !task->trace && printing->variant <= 1;
    if (error || is_first_run)
        PUSH(printing->arena, &printing->context->reports, &trace->diagnostics);
    if (!error) {
        trace->diagnostics.language = printing->sheet->language;
        return trace;
    }
    task_fail(task, trace_status(trace),
              SAY(error->place.line > 0 ? MSG_ITEM_FAILED : MSG_ITEM_UNREADABLE, task_number(task),
                  trace->diagnostics.file,
                  place_phrase(task->arena, &trace->diagnostics, error->place)));
    return NULL;
}

Trace *task_run(const Task *task, const RunOptions *options)
{
    const Diagnostic *meant_error = NULL;
    return run_item(task, options, &meant_error);
}

const Program *task_translate(const Task *task, Program *program)
{
    const char *code = task->item->keywords;
    const Vocabulary *vocabulary = code ? dialect_vocabulary(program->dialect, code) : NULL;
    if (!vocabulary)
        return program;
    Translation translation = translation_of(task->arena, program, vocabulary, KEEP_SHORT_FORMS);
    return translation_read(task->arena, program, &translation);
}

static void warn_of_missing_keywords(const Task *task)
{
    const char *code = task->item->keywords;
    const Dialect *dialect = task->program->dialect;
    if (!code || dialect_vocabulary(dialect, code) || task->printing->variant > 1)
        return;
    const char *codes = text_list(task->arena, vocabulary_codes(task->arena, dialect));
    diagnostics_warn(task->item->json->diagnostics, NOWHERE,
                     SAY(MSG_NO_SUCH_KEYWORDS, dialect->title, code, codes));
}

/* A saved MaLT file usually draws its scene, and leaves the commands in its editor idle. In an
 * exercise the picture must be what the listing draws, so the editor is run if it draws at all. */
static PartKind part_for_exercise(const Task *task)
{
    Arena *scratch = arena_child(task->arena);
    RunOptions options = task->run;
    options.part = PART_EDITOR;
    arena_set_deadline(scratch, options.limits.timeout);
    const Trace *trace = script_run(scratch, task->item->script, &options);
    trace_rethrow(scratch, trace);
    bool editor_draws = trace_status(trace) == STATUS_OK && trace_has_ink(trace);
    arena_free(scratch);
    return editor_draws ? PART_EDITOR : PART_SCENE;
}

Task task_start(Printing *printing, const Item *item, double tallest)
{
    Task task = {printing, printing->arena, item, item->run, item->render, tallest};
    ViewOptions *view = &task.render.view;
    task.run.seed += printing->variant > 0 ? printing->variant - 1 : 0;
    task.render.annotations.shows_answers = printing->shows_answers;
    task.run.keeps_gestures = annotations_need_sketch(&task.render.annotations);
    view->weight = paper_weight;
    view->margin = view->margin == AUTOMATIC ? usual_margin : POINTS_PER_PIXEL * view->margin;
    view->fits |= view->camera_choice == CAMERA_USUAL && !item->chooses_fit;
    if (item->exercise != EXERCISE_NONE && script_chooses_part(item->script, &task.run))
        task.run.part = part_for_exercise(&task);
    task.trace = item->script ? run_item(&task, &task.run, &task.meant_error) : NULL;
    if (!task.trace)
        return task;
    if (item->meant_error != MEANT_NO_ERROR && !task.meant_error)
        task_fail(&task, STATUS_USAGE, SAY(MSG_ITEM_HAS_NO_ERROR, task_number(&task)));
    render_report_texts(task.trace, printing->ruler, &task.render.annotations);
    task.program = script_read(task.arena, item->script, &task.run);
    task.listed = task_translate(&task, task.program);
    warn_of_missing_keywords(&task);
    return task;
}

Trace *trace_for_trial(Arena *arena, const Trace *trace)
{
    Trace *copy = NEW(arena, Trace);
    *copy = *trace;
    copy->arena = arena;
    copy->diagnostics = (Diagnostics){arena, trace->diagnostics.language};
    return copy;
}
