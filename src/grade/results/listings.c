/* Takes from a program what the reports show of it: its parts, its language, and the places where
 * its original interpreter does something else. */
#include "grade/results/listings.h"

#include "base/diagnostic_text.h"
#include "base/unicode.h"
#include "syntax/translation.h"
#include "syntax/unlike_original.h"

/* They stand beside a check's feedback, which more of them would bury. */
enum { MOST_CAVEATS = 5 };

/* Those that are sure come before those that depend on values. */
static void add_caveats(Arena *arena, Result *result, const Program *program, Language teachers)
{
    Diagnostics found = {arena, teachers, NULL, program->reading.parts};
    for (size_t i = 0; i < program->warnings.count; i++)
        if (is_unlike_original(program->warnings.items[i]))
            diagnostics_add(&found, program->warnings.items[i]);
    unlike_original_find(program, &found);
    diagnostics_sort(&found);
    static const Severity order[] = {SEVERITY_WARNING, SEVERITY_NOTE};
    for (size_t rank = 0; rank < COUNT_OF(order); rank++) {
        for (size_t i = 0; i < found.list.count && result->caveats.count < MOST_CAVEATS; i++) {
            const Diagnostic *caveat = found.list.items[i];
            if (caveat->severity == order[rank])
                PUSH(arena, &result->caveats,
                     text_format(arena, "(%s) %s", place_text(arena, &found, caveat->place),
                                 diagnostic_message(arena, teachers, caveat)));
        }
    }
}

void listings_add(Arena *arena, Result *result, const Script *script, const RunOptions *options,
                  const char *keywords)
{
    /* Only the pupil's own parts are read. */
    RunOptions alone = *options;
    alone.starter = alone.call = alone.procedure_call.procedure = NULL;
    Program *program = script_read(arena, script, &alone);
    const Vocabulary *vocabulary =
        program && keywords ? dialect_vocabulary(script->dialect, keywords) : NULL;
    Parts translated = {0};
    if (vocabulary)
        translated = translation_of(arena, program, vocabulary, KEEP_SHORT_FORMS).parts;
    const Parts *parts = &script->source->diagnostics.parts;
    for (size_t i = 0; i < parts->count; i++) {
        const Part *part = &parts->items[i];
        Listing listing = {part_name(part->kind),
                           unicode_shorten(arena, part->text, LONGEST_LISTING),
                           part->lines_above + 1};
        if (i < translated.count && !text_equal(translated.items[i].text, part->text))
            listing.translated = unicode_shorten(arena, translated.items[i].text, LONGEST_LISTING);
        if (*part->text)
            PUSH(arena, &result->listings, listing);
    }
    Language pupils = program ? program->findings.language : script->source->diagnostics.language;
    if (pupils != options->language)
        result->language = language_codes[pupils];
    if (program)
        add_caveats(arena, result, program, options->language);
}

Starters starters_of(Arena *arena, const Assignment *assignment)
{
    Starters starters = {0};
    for (size_t i = 0; dialects[i]; i++)
        if (assignment->starters[i])
            PUSH(arena, &starters, (Starter){dialects[i]->name, assignment->starters[i]});
    const Script *given = assignment->given;
    for (size_t i = 0; given && i < given->source->diagnostics.parts.count; i++)
        if (part_is_main(given->source->diagnostics.parts.items[i].kind))
            PUSH(arena, &starters,
                 (Starter){given->dialect->name, given->source->diagnostics.parts.items[i].text});
    return starters;
}
