/* Takes a file through reading and running. It tells the dialect, chooses which parts of a saved
 * file are read and how much of each, adds the teacher's starter and call, and starts the run. */
#include "vm/script.h"

#include "syntax/detect.h"
#include "syntax/reader.h"
#include "syntax/unlike_original.h"
#include "vm/call_graph.h"
#include "vm/gestures.h"
#include "vm/run.h"

static SourceOptions source_options(const Lexicon *lexicon, const RunOptions *options)
{
    return (SourceOptions){options->encoding, &lexicon->base->index, options->limits.source,
                           options->language, !options->has_language};
}

bool script_is_readable(const Script *script)
{
    return !diagnostics_first_error(&script->source->diagnostics);
}

static const Script *script_new(Arena *arena, const Lexicon *lexicon, const Source *source,
                                const RunOptions *options)
{
    const Diagnostics *file = &source->diagnostics;
    Clues clues = {file->file, options->dialect, options->keywords};
    if (!clues.dialect && source->dialect)
        clues.dialect = dialect_named(source->dialect);
    const char *text = diagnostics_first_error(file) ? "" : file->parts.items[0].text;
    Detection found = dialect_detect(arena, lexicon, &clues, text);
    Script *script = NEW(arena, Script);
    *script = (Script){found.lexicon, source, found.dialect, found.doubt, found.is_unsure};
    return script;
}

const Script *script_from_read(Arena *arena, const Lexicon *lexicon, const char *path,
                               const Buffer *bytes, int error, const RunOptions *options)
{
    SourceOptions reading = source_options(lexicon, options);
    return script_new(arena, lexicon, source_from_read(arena, path, bytes, error, &reading),
                      options);
}

const Script *script_load(Arena *arena, const Lexicon *lexicon, const char *path, ReadPolicy policy,
                          const RunOptions *options)
{
    Buffer bytes = {.arena = arena};
    int error = file_read(path, policy, options->limits.source, &bytes);
    const Script *script = script_from_read(arena, lexicon, path, &bytes, error, options);
    arena_release(bytes.bytes);
    return script;
}

const Script *script_from_bytes(Arena *arena, const Lexicon *lexicon, const char *name,
                                const Buffer *bytes, const RunOptions *options)
{
    return script_from_read(arena, lexicon, name, bytes, 0, options);
}

/* `entry` is the part of a saved file that runs; PART_WHOLE takes the editor and the scene both. */
static Take take_of(PartKind kind, PartKind entry, bool has_call)
{
    if (kind == PART_CALL)
        return TAKE_EVERYTHING;
    if (kind == PART_STARTER || (has_call && part_is_main(kind)))
        return TAKE_ASSIGNMENTS;
    bool runs = kind == PART_WHOLE || kind == entry || (entry == PART_WHOLE && kind != PART_HIDDEN);
    return runs && !has_call ? TAKE_EVERYTHING : TAKE_DEFINITIONS;
}

static Program *read_with_call(Arena *arena, const Script *script, const RunOptions *options,
                               PartKind entry, const char *call)
{
    const Diagnostics *file = &script->source->diagnostics;
    Reading reading = {
        .lexicon = script->lexicon,
        .dialect = script->dialect,
        .file = file->file,
        .has_language = options->has_language,
        .language = options->language,
        .most_nesting = options->limits.nesting,
        .keeps_going = options->keeps_going,
    };
    if (options->starter)
        PUSH(arena, &reading.parts, (Part){PART_STARTER, options->starter});
    for (size_t i = 0; i < file->parts.count; i++)
        PUSH(arena, &reading.parts, file->parts.items[i]);
    if (call)
        PUSH(arena, &reading.parts, (Part){PART_CALL, call});
    Take *takes = NEW_ARRAY(arena, Take, reading.parts.count);
    for (size_t i = 0; i < reading.parts.count; i++)
        takes[i] = take_of(reading.parts.items[i].kind, entry, call != NULL);
    reading.takes = takes;
    return program_read(arena, &reading);
}

Strings script_procedures_for_call(Arena *arena, const Script *script, const RunOptions *options,
                                   size_t *outermost_count)
{
    return procedures_taking(read_with_call(arena, script, options, options->part, ""),
                             options->procedure_call.inputs.count, outermost_count);
}

static Program *read_program(Arena *arena, const Script *script, const RunOptions *options,
                             PartKind entry)
{
    ProcedureCall call = options->procedure_call;
    if (!call.procedure)
        return read_with_call(arena, script, options, entry, options->call);
    if (text_equal(call.procedure, ANY_PROCEDURE)) {
        size_t outermost_count = 0;
        Strings names = script_procedures_for_call(arena, script, options, &outermost_count);
        call.procedure = names.count > 0 ? names.items[0] : "procedure"; /* Which is unknown. */
    }
    return read_with_call(arena, script, options, entry,
                          procedure_call_code(arena, script->dialect, &call));
}

Program *script_read(Arena *arena, const Script *script, const RunOptions *options)
{
    return script_is_readable(script) ? read_program(arena, script, options, options->part) : NULL;
}

Diagnostics script_first_diagnostics(Arena *arena, const Script *script, const Program *program)
{
    const Diagnostics *file = &script->source->diagnostics;
    const Diagnostics *frame = program ? &program->findings : file;
    Diagnostics diagnostics = {arena, frame->language, file->file, frame->parts};
    for (size_t i = 0; i < file->list.count; i++)
        diagnostics_add(&diagnostics, file->list.items[i]);
    if (script->doubt.id != MSG_NONE)
        diagnostics_note(&diagnostics, NOWHERE, script->doubt);
    return diagnostics;
}

Diagnostics *script_check(Arena *arena, const Script *script, const RunOptions *options)
{
    const Program *program = script_read(arena, script, options);
    Diagnostics *diagnostics = NEW(arena, Diagnostics);
    *diagnostics = script_first_diagnostics(arena, script, program);
    for (size_t i = 0; program && i < program->findings.list.count; i++)
        diagnostics_add(diagnostics, program->findings.list.items[i]);
    if (program)
        unlike_original_find(program, diagnostics);
    diagnostics_sort(diagnostics);
    return diagnostics;
}

Trace *script_run_program(Arena *arena, const Script *script, const Program *program,
                          const RunOptions *options)
{
    const Source *source = script->source;
    Trace *trace = trace_new(arena);
    trace->dialect = script->dialect->name;
    trace->is_unreadable = source->is_unreadable;
    trace->has_saved_camera = source->has_camera;
    trace->saved_camera = source->camera;
    trace->diagnostics = script_first_diagnostics(arena, script, program);
    if (!program)
        return trace;
    for (size_t i = 0; i < program->warnings.count; i++)
        diagnostics_add(&trace->diagnostics, program->warnings.items[i]);
    RunOptions watched = *options;
    if (options->keeps_gestures)
        watched.watcher = gesture_keeper(trace, program, options->watcher);
    vm_run(trace, program, &watched);
    return trace;
}

/* Sets `*program` unless time or memory runs out. */
static Failure read_guarded(Arena *arena, const Script *script, const RunOptions *options,
                            PartKind entry, const Program **program)
{
    Arena *own = arena_child(arena);
    Guard guard;
    arena_guard(arena, &guard);
    if (setjmp(guard.escape) == 0)
        *program = read_program(own, script, options, entry);
    else
        arena_free(own);
    return arena_unguard(arena);
}

static Trace *run_part(Arena *arena, const Script *script, const RunOptions *options,
                       PartKind entry)
{
    const Program *program = NULL;
    Failure failure = script_is_readable(script)
                          ? read_guarded(arena, script, options, entry, &program)
                          : FAILURE_NONE;
    Trace *trace = script_run_program(arena, script, program, options);
    if (failure != FAILURE_NONE) {
        trace->diagnostics.language = options->language; /* That of its keywords is not known. */
        diagnostics_failure(&trace->diagnostics, failure, NOWHERE);
    }
    return trace;
}

bool script_chooses_part(const Script *script, const RunOptions *options)
{
    bool has_call = options->call || options->procedure_call.procedure;
    return script->source->has_scene && options->part == PART_WHOLE && !has_call;
}

const Script *script_with_text(Arena *arena, const Script *script, size_t part, const char *text)
{
    Source *source = NEW(arena, Source);
    *source = *script->source;
    const Parts *old = &script->source->diagnostics.parts;
    Parts *parts = &source->diagnostics.parts;
    *parts = (Parts){0};
    for (size_t i = 0; i < old->count; i++) {
        PUSH(arena, parts, old->items[i]);
        if (i == part)
            LAST(parts).text = text;
    }
    Script *changed = NEW(arena, Script);
    *changed = *script;
    changed->source = source;
    return changed;
}

Trace *script_run(Arena *arena, const Script *script, const RunOptions *options)
{
    if (!script_chooses_part(script, options))
        return run_part(arena, script, options, options->part);
    /* Which part is shown must not depend on how many of its moves are. */
    RunOptions whole = *options;
    whole.stops_early = false;
    Trace *scene = run_part(arena, script, &whole, PART_SCENE);
    if (trace_has_ink(scene))
        return options->stops_early ? run_part(arena, script, options, PART_SCENE) : scene;
    if (trace_was_interrupted(scene))
        return scene; /* On another machine it might have drawn. */
    const Diagnostic *error = diagnostics_first_error(&scene->diagnostics);
    Trace *editor = run_part(arena, script, options, PART_EDITOR);
    if (!error)
        return editor;
    Diagnostic *note =
        diagnostics_note(&editor->diagnostics, error->place, SAY(MSG_SCENE_FAILED, &error->saying));
    for (size_t i = 0; i < error->advice.count; i++)
        diagnostic_advise(&editor->diagnostics, note, error->advice.items[i]);
    return editor;
}

RunOptions script_settle_part(Arena *arena, const Script *script, const RunOptions *options)
{
    RunOptions settled = *options;
    if (!script_chooses_part(script, options))
        return settled;
    RunOptions scene = settled;
    scene.part = PART_SCENE;
    scene.stops_early = false;
    Arena *scratch = arena_child(arena);
    const Trace *trace = script_run(scratch, script, &scene);
    trace_rethrow(arena, trace);
    settled.part = trace_has_ink(trace) ? PART_SCENE : PART_EDITOR;
    arena_free(scratch);
    return settled;
}
