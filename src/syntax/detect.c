#include "syntax/detect.h"

#include "syntax/program.h"

#include <string.h>

enum { SAMPLE_SIZE = 32 * 1024, SAMPLE_NESTING = 100 };
enum { KEYWORD_WEIGHT = 1, SIGNATURE_WEIGHT = 2, WARNING_WEIGHT = -1, ERROR_WEIGHT = -3 };

const Dialect *dialect_by_extension(const char *file)
{
    for (size_t i = 0; dialects[i]; i++)
        for (const char *const *extension = dialects[i]->extensions; *extension; extension++)
            if (text_ends_with(file, *extension))
                return dialects[i];
    return NULL;
}

typedef struct {
    long score;
    bool has_keywords;
} Fit;

/* Faults count once a line: a title or a line of prose is as wrong in one dialect as in another. */
static long fault_score(Program *program)
{
    diagnostics_sort(&program->findings);
    long score = 0;
    long of_line = 0;
    uint32_t line = 0;
    for (size_t i = 0; i < program->findings.list.count; i++) {
        const Diagnostic *finding = program->findings.list.items[i];
        long weight = finding->severity == SEVERITY_ERROR ? ERROR_WEIGHT : WARNING_WEIGHT;
        if (finding->place.line != line) {
            line = finding->place.line;
            of_line = 0;
        }
        /* Too deep is no fault of dialect, and an unset variable is still this dialect's. */
        if (finding->is_limit || finding->id == MSG_UNSET_VARIABLE)
            weight = WARNING_WEIGHT;
        /* These slips must not pass for xLogo, where a bare `fd` lifts the pen and `fd 2,5` has two
         * inputs. */
        if (finding->id == MSG_MISSING_INPUT || finding->id == MSG_DECIMAL_COMMA)
            weight = 0;
        if (weight < of_line) {
            score += weight - of_line;
            of_line = weight;
        }
    }
    return score;
}

static Fit fit_of(Arena *arena, const Lexicon *lexicon, const Dialect *dialect, const char *text)
{
    Arena *scratch = arena_child(arena);
    Part part = {.text = text};
    Reading reading = {
        .lexicon = lexicon,
        .dialect = dialect,
        .parts = {&part, 1, 1},
        .takes = (const Take[]){TAKE_EVERYTHING},
        .most_nesting = SAMPLE_NESTING,
        .is_trial = true,
    };
    Program *program = program_read(scratch, &reading);
    long keywords = 0;
    for (const Token *token = program->tokens[0].items; token->kind != TOKEN_END; token++)
        keywords += token->kind == TOKEN_WORD &&
                    (token->symbol->keyword || program_binding(program, token->symbol, NULL));
    Fit fit = {keywords * KEYWORD_WEIGHT + (long)program->signatures * SIGNATURE_WEIGHT +
                   fault_score(program),
               keywords > 0};
    arena_free(scratch);
    return fit;
}

/* A long file is judged by its start and its end, cut at line ends where it has them. */
static const char *sample_of(Arena *arena, const char *text)
{
    size_t length = strlen(text);
    if (length <= (size_t)2 * SAMPLE_SIZE)
        return text;
    const char *head_end = memrchr(text, '\n', SAMPLE_SIZE);
    const char *tail = strchr(text + length - SAMPLE_SIZE, '\n');
    return text_format(arena, "%.*s%s", head_end ? (int)(head_end - text) : SAMPLE_SIZE, text,
                       tail ? tail : "");
}

Detection dialect_detect(Arena *arena, const Lexicon *lexicon, const char *file, const char *text)
{
    const char *sample = sample_of(arena, text);
    Fit fits[MOST_DIALECTS] = {0};
    size_t best = 0;
    for (size_t i = 0; dialects[i]; i++) {
        fits[i] = fit_of(arena, lexicon, dialects[i], sample);
        best = fits[i].score > fits[best].score ? i : best;
    }
    const Dialect *by_extension = dialect_by_extension(file);
    Buffer rivals = {.arena = arena};
    bool is_unsure = false;
    for (size_t i = 0; dialects[i]; i++)
        is_unsure |= i != best && fits[i].score == fits[best].score;
    for (size_t i = 0; dialects[i]; i++) {
        if (fits[i].score == fits[best].score && dialects[i] == by_extension)
            return (Detection){by_extension, NULL, is_unsure};
        if (fits[i].score == fits[best].score && i != best && fits[i].has_keywords)
            buffer_format(&rivals, "%s%s", rivals.length ? ", " : "", dialects[i]->title);
    }
    return (Detection){dialects[best], rivals.bytes, is_unsure};
}
