/* The command `compare`: runs two programs, compares their drawings, and says why they differ
 * and what would mend the second. All of it is one job, under one timeout. */
#include "base/diagnostic_text.h"
#include "base/number.h"
#include "base/unicode.h"
#include "cli/arguments.h"
#include "cli/inputs.h"
#include "cli/pool.h"
#include "cli/terminal.h"
#include "repair/guesses.h"
#include "repair/record.h"

enum { FIELD_VERDICT, FIELD_MESSAGES, FIELD_PICTURE };

typedef struct {
    Batch batch;
    Format format;
    Status status;
} Comparer;

static void write_json(Buffer *out, const Comparison *comparison, const Hints *hints,
                       const Repair *repair, const Trace *actual, bool is_match)
{
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_ONE_PER_LINE);
    json_put_text(&json, "format", "turtlepress-compare/1");
    json_put_boolean(&json, "match", is_match);
    json_put_number(&json, "score", round(comparison->difference.score * 1e4) / 1e4);
    json_put_number(&json, "tolerance", comparison->tolerance.distance);
    difference_write_json(&json, &comparison->difference);
    json_open_list(&json, "hints", JSON_ONE_PER_LINE);
    for (const Hint *hint = hints->items; hint && hint < hints->items + hints->count; hint++) {
        json_open_object(&json, NULL, JSON_ON_ONE_LINE);
        json_put_text(&json, "code", message_code(hint->saying.id));
        json_put_text(&json, "message",
                      message_render(out->arena, actual->diagnostics.language, hint->saying));
        json_put_number(&json, "line", hint->place.line > 0 ? (double)hint->place.line : NAN);
        json_close(&json);
    }
    json_close(&json);
    RepairRecord record = repair_record(out->arena, repair);
    repair_write(&json, &record);
    diagnostics_write_json(&json, &actual->diagnostics);
    json_close(&json);
}

static void write_text(Buffer *out, const Comparison *comparison, const Hints *hints,
                       const Trace *actual)
{
    Diagnostics notes = actual->diagnostics;
    const Difference *difference = &comparison->difference;
    const char *score = number_text(out->arena, floor(difference->score * 100) / 100);
    if (trace_status(actual) != STATUS_LIMIT)
        buffer_format(out, "%s\n",
                      message_render(
                          out->arena, notes.language,
                          SAY(difference->is_match ? MSG_SAME_DRAWING : MSG_OTHER_DRAWING, score)));
    for (size_t i = 0; i < hints->count; i++)
        diagnostic_format(
            out, &notes,
            diagnostic_new(&notes, SEVERITY_NOTE, hints->items[i].place, hints->items[i].saying),
            false);
}

static double likeness(const Judge *judge, Arena *arena, const Goal *goal, const Script *script,
                       Trace *trace)
{
    (void)judge, (void)script;
    Figure actual = figure_of_trace(arena, trace, goal->compare.required);
    return figures_match(arena, goal->models.items[0].figure, &actual, goal->compare);
}

/* The verdict stands even if the time runs out here, which `messages` then tell. */
static const Repair *find_repair(Arena *arena, const Invocation *invocation, Model expected,
                                 const Script *actual, Buffer *messages)
{
    if (trace_status(expected.trace) != STATUS_OK || figure_is_empty(expected.figure))
        return NULL;
    Goal goal = {GOAL_MEND, 0, true, expected.run, invocation->compare, {&expected, 1}};
    const Repair *volatile repair = NULL;
    Guard guard;
    arena_guard(arena, &guard);
    if (setjmp(guard.escape) == 0)
        repair = repair_find(arena, actual, &(Judge){{&goal, 1}, likeness},
                             invocation->repair.most_edits);
    Failure failure = arena_unguard(arena);
    if (failure == FAILURE_MEMORY)
        arena_fail(arena, failure);
    Diagnostics notes = {arena, invocation->run.language, actual->source->diagnostics.file};
    if (failure == FAILURE_TIME)
        diagnostics_note(&notes, NOWHERE, SAY(MSG_SEARCH_TIMEOUT));
    diagnostics_format(messages, &notes, terminal_has_color());
    return repair;
}

static Hints with_first(Arena *arena, Hint first, const Hints *hints)
{
    Hints all = {0};
    PUSH(arena, &all, first);
    for (size_t i = 0; i < hints->count; i++)
        if (helps_after_repair(&hints->items[i].saying))
            PUSH(arena, &all, hints->items[i]);
    return all;
}

static void draw_overlay(const Comparer *comparer, Arena *arena, const Comparison *comparison,
                         Language language, Buffer *out)
{
    const Ruler *ruler = ruler_new(arena);
    Picture *overlay = comparison_overlay(arena, comparison, ruler,
                                          &comparer->batch.invocation->render.view, language);
    if (!pictures_encode(out, &overlay, 1, comparer->format, (Resolution){.scale = 1},
                         ruler->fonts))
        arena_fail(arena, FAILURE_TIME);
}

/* The two programs, by EXPECTED and ACTUAL. */
typedef struct {
    RunOptions options;
    const Script *scripts[2];
    const Trace *traces[2];
    /* What an endless program had drawn by its limit is not worth comparing. Both figures are then
     * empty. */
    bool is_compared;
    Figure figures[2];
} Programs;

/* Those of the programs that have run, in place of what `out` held. They are written at once, so
 * that they are told even if the time runs out later. */
static void write_messages(const Programs *programs, Buffer *out)
{
    buffer_truncate(out, 0);
    for (size_t role = 0; role < 2 && programs->traces[role]; role++)
        diagnostics_format(out, &programs->traces[role]->diagnostics, terminal_has_color());
}

/* Adds their messages and their status to the reply. */
static Programs run_both(Arena *arena, const Invocation *invocation, Reply *reply)
{
    Programs programs = {invocation->run};
    for (size_t role = 0; role < 2; role++) {
        const Script *script =
            argument_script(arena, invocation, invocation->arguments.items[role], READ_ANYTHING);
        const Trace *trace = script_run(arena, script, &programs.options);
        reply->status = status_worst(reply->status, trace_status(trace));
        programs.scripts[role] = script;
        programs.traces[role] = trace;
        write_messages(&programs, &reply->fields[FIELD_MESSAGES]);
    }
    programs.is_compared = reply->status != STATUS_LIMIT && reply->status != STATUS_USAGE;
    for (size_t role = 0; role < 2 && programs.is_compared; role++)
        programs.figures[role] =
            figure_of_trace(arena, programs.traces[role], invocation->compare.required);
    return programs;
}

/* An endless program was not compared, but may well have a repair. */
static const Repair *repair_actual(Arena *arena, const Invocation *invocation,
                                   const Programs *programs, Buffer *messages)
{
    const Trace *trace = programs->traces[EXPECTED];
    Figure wanted = programs->figures[EXPECTED];
    if (!programs->is_compared && trace_status(trace) == STATUS_OK)
        wanted = figure_of_trace(arena, trace, invocation->compare.required);
    Model model = {programs->scripts[EXPECTED], programs->options, trace, &wanted};
    return find_repair(arena, invocation, model, programs->scripts[ACTUAL], messages);
}

static void compare_once(const Batch *batch, Job *job, Arena *arena, Reply *reply)
{
    (void)job;
    const Invocation *invocation = batch->invocation;
    const Programs programs = run_both(arena, invocation, reply);
    if (reply->status == STATUS_USAGE)
        return;
    const Trace *actual = programs.traces[ACTUAL];
    Comparison comparison = compare_figures(arena, &programs.figures[EXPECTED],
                                            &programs.figures[ACTUAL], invocation->compare);
    Hints hints = {0};
    if (programs.is_compared)
        hints = comparison_explain(arena, &comparison, programs.traces[EXPECTED], actual);
    reply->status =
        status_worst(reply->status, comparison.difference.is_match ? STATUS_OK : STATUS_ERROR);
    const Diagnostics *file = &actual->diagnostics;
    if (invocation->output && programs.is_compared)
        draw_overlay((const Comparer *)batch, arena, &comparison, file->language,
                     &reply->fields[FIELD_PICTURE]);
    const Repair *repair = NULL;
    if (reply->status != STATUS_OK && !arena_is_late(arena))
        repair = repair_actual(arena, invocation, &programs, &reply->fields[FIELD_MESSAGES]);
    if (repair) {
        hints =
            with_first(arena, repair_hint(arena, repair, file, invocation->repair.reveal), &hints);
        repair_drop_wrong_guesses(repair, file);
        write_messages(&programs, &reply->fields[FIELD_MESSAGES]);
    }
    if (invocation->as_json)
        write_json(&reply->fields[FIELD_VERDICT], &comparison, &hints, repair, actual,
                   reply->status == STATUS_OK);
    else if (programs.is_compared || repair)
        write_text(&reply->fields[FIELD_VERDICT], &comparison, &hints, actual);
}

static bool deliver(Batch *batch, const Job *job, const Reply *reply)
{
    Arena *arena = job->arena;
    const Invocation *invocation = batch->invocation;
    Status status = reply->fault ? print_fault(invocation, arena,
                                               invocation->arguments.items[ACTUAL], reply->fault)
                                 : reply->status;
    print_error_text(&reply->fields[FIELD_MESSAGES]);
    status = status_worst(status, print_beside_output(invocation, &reply->fields[FIELD_VERDICT]));
    if (reply->fields[FIELD_PICTURE].length > 0)
        status = status_worst(
            status, write_file(invocation, invocation->output, &reply->fields[FIELD_PICTURE]));
    ((Comparer *)batch)->status = status;
    return true;
}

static Status compare(const Invocation *invocation)
{
    enum { LONGEST_SIDE = 7000 }; /* In pixels. Such a square takes 200 MB. */
    const char *path = invocation->output ? invocation->output : "-";
    int format = text_equal(path, "-") ? FORMAT_PNG : format_of_path(path);
    Vec2 size = invocation->render.view.size;
    if (format < 0)
        return complain_of_value(invocation, "--diff", MSG_A_PICTURE_NAME);
    if (greater(size.x, size.y) > LONGEST_SIDE)
        return complain_of_value(invocation, "--size", MSG_A_PIXEL_SIZE);
    for (size_t role = 0; role < 2; role++)
        file_note_input(invocation->arena, invocation->arguments.items[role], READ_ANYTHING);
    if (complain_if_input(invocation, path) != STATUS_OK)
        return STATUS_USAGE;
    Comparer comparer = {{invocation, 1, invocation->run.limits.timeout, compare_once, deliver},
                         (Format)format};
    batch_run(&comparer.batch);
    return comparer.status;
}

static const Setting output_settings[] = {
    {"json", NULL, "print the verdict as JSON", read_flag, offsetof(Invocation, as_json)},
    {"diff", "FILE", "draw matching, missing and extra ink as PNG, SVG or PDF", read_text,
     offsetof(Invocation, output)},
    {"size", "WxH", "the size of that picture (default 800x800)", read_size,
     offsetof(Invocation, render.view.size)},
    {"camera", "CAMERA", "its camera, as for render", read_camera,
     offsetof(Invocation, render.view), camera_view_names},
    {0},
};

const Command compare_command = {
    .name = "compare",
    .arguments = "EXPECTED ACTUAL",
    .summary = "tell whether two programs draw the same, and why not",
    .description =
        "Compares ink, not commands: order, direction, splitting, retracing and dialect never\n"
        "matter. The drawings are laid over each other at the turtle's start.",
    .examples = "compare solution.logo pupil.turtle\n"
                "compare solution.logo pupil.mlt --ignore position,rotation --diff overlay.png",
    .groups =
        (const OptionGroup[]){{"Comparing", comparing_settings, offsetof(Invocation, compare)},
                              REPAIR_OPTIONS,
                              {"Output", output_settings, 0},
                              CODE_OPTIONS,
                              READING_OPTIONS,
                              RUNNING_OPTIONS,
                              LIMIT_OPTIONS,
                              {0}},
    .least_arguments = 2,
    .most_arguments = 2,
    .run = compare,
};
