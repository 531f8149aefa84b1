/* The way in to running: a file whose dialect is known, which can be checked, or run many times. */
#ifndef VM_SCRIPT_H
#define VM_SCRIPT_H

#include "source/source.h"
#include "syntax/program.h"
#include "vm/run_options.h"

typedef struct {
    const Lexicon *lexicon; /* For the language of its keywords. */
    const Source *source;
    const Dialect *dialect;
    Saying doubt;   /* What other dialect or language it could as well be in; or MSG_NONE. */
    bool is_unsure; /* Its content did not tell the dialect. */
} Script;

/* These always return a script. Running one that could not be read gives that error. */
const Script *script_load(Arena *arena, const Lexicon *lexicon, const char *path, ReadPolicy policy,
                          const RunOptions *options);
const Script *script_from_bytes(Arena *arena, const Lexicon *lexicon, const char *name,
                                const Buffer *bytes, const RunOptions *options);
/* From the bytes and the error that file_read() gave. */
const Script *script_from_read(Arena *arena, const Lexicon *lexicon, const char *path,
                               const Buffer *bytes, int error, const RunOptions *options);
bool script_is_readable(const Script *script);
/* The same file with another text in one of its parts. */
const Script *script_with_text(Arena *arena, const Script *script, size_t part, const char *text);

Trace *script_run(Arena *arena, const Script *script, const RunOptions *options);
/* Whether script_run() takes the scene if that draws, and else the editor. */
bool script_chooses_part(const Script *script, const RunOptions *options);
/* The options with the part that script_run() would take, for a run that is watched. */
RunOptions script_settle_part(Arena *arena, const Script *script, const RunOptions *options);
/* Runs what script_read() gave, without reading it again. Its tree may have been changed. */
Trace *script_run_program(Arena *arena, const Script *script, const Program *program,
                          const RunOptions *options);
/* The program as a whole, scene and editor both. NULL if the script is not readable. */
Program *script_read(Arena *arena, const Script *script, const RunOptions *options);
/* What was said of the file before any program was read from it. `program` may be NULL. */
Diagnostics script_first_diagnostics(Arena *arena, const Script *script, const Program *program);
/* Every fault that shows without running, in the order of the file. */
Diagnostics *script_check(Arena *arena, const Script *script, const RunOptions *options);

/* The names that a call of ANY_PROCEDURE may mean. A run takes the first: one that no other of them
 * calls, and among those the last defined. Sets how many there are that no other calls. */
Strings script_procedures_for_call(Arena *arena, const Script *script, const RunOptions *options,
                                   size_t *outermost_count);

#endif
