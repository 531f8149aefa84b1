/* Works on tokens, so that a program with errors has a form too. A keyword stands for its place in
 * the dialect's table, a variable for the order in which its unit first names it, and a procedure's
 * name for the hash of that procedure. Since procedures may call each other in a circle, the hashes
 * are refined in a few rounds, as in Weisfeiler and Leman's test of graphs. Each round is linear.
 */
#include "report/similarity/canonical.h"

#include "syntax/detect.h"
#include "syntax/reader.h"
#include "vm/run_options.h"

#include <string.h>

enum {
    GRAM_LENGTH = 4,
    ROUNDS = 4, /* A unit's hash then tells of the procedures that are three calls away. */
};

typedef enum { TERM_FIXED, TERM_VARIABLE, TERM_PROCEDURE } TermKind;

typedef struct {
    TermKind kind;
    uint64_t value; /* A hash, a variable's number, or the index of a procedure. */
} Term;

/* A unit while it is read. That of a procedure has the procedure's index among the drafts. */
typedef struct {
    ARRAY(Term) terms;
    Map variables;
    size_t word_count;
    PartKind part;
} Draft;

typedef struct {
    Program *program;
    Draft *drafts; /* One for each procedure, and then one for each part. */
    size_t draft_count;
} Reducer;

static uint64_t hash_pair(uint64_t first, uint64_t second)
{
    return hash_mix(hash_mix(first + 1) + second);
}

static Term fixed_term(const Token *token, uint64_t value)
{
    return (Term){TERM_FIXED, hash_pair(token->kind, value)};
}

static Term variable_term(Program *program, Draft *draft, Symbol *spelling)
{
    const char *name = program_variable(program, spelling)->text;
    size_t number = draft->variables.count;
    if (!map_find(&draft->variables, name, &number))
        map_set(program->arena, &draft->variables, name, number);
    return (Term){TERM_VARIABLE, number};
}

/* A word that means nothing is a variable in xLogo, and a slip elsewhere. Either is a name. */
static Term word_term(Program *program, Draft *draft, const Token *token)
{
    const Binding *binding =
        token->is_keyword ? NULL : program_binding(program, token->symbol, NULL);
    if (binding)
        return (Term){TERM_PROCEDURE, binding->last->index};
    if (token_word(token))
        return fixed_term(token, (uint64_t)(token_word(token) - program->dialect->words));
    return variable_term(program, draft, token->symbol);
}

/* `previous` is NULL for the first token of a part. */
static Term term_of(Program *program, Draft *draft, const Token *token, const Token *previous)
{
    uint64_t bits = 0;
    switch (token->kind) {
    case TOKEN_WORD:
        return word_term(program, draft, token);
    case TOKEN_VARIABLE:
        return variable_term(program, draft, token->symbol);
    case TOKEN_NUMBER:
        memcpy(&bits, &token->number, sizeof bits);
        return fixed_term(token, bits);
    case TOKEN_TEXT:
        if (previous && token_form(previous) == FORM_MAKE)
            return variable_term(program, draft, program_symbol(program, token->text));
        return fixed_term(token, hash_bytes(token->text, strlen(token->text)));
    case TOKEN_COMPOUND_ASSIGN:
    case TOKEN_INCREMENT:
        return fixed_term(token, token->sign->builtin);
    default:
        return fixed_term(token, 0);
    }
}

static void add_token(Program *program, Draft *draft, const Token *token, const Token *previous)
{
    if (token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON)
        return; /* They are often optional, and so a matter of layout. */
    Term term = term_of(program, draft, token, previous);
    PUSH(program->arena, &draft->terms, term);
    draft->word_count += !token_opens(token) && !token_closes(token);
}

/* The token after the definition. One that is never closed counts as its heading alone. */
static const Token *definition_end(const Procedure *procedure)
{
    if (procedure->body_start)
        return procedure->body_end + 1;
    const Token *token = procedure->name + 1;
    while (token->kind == TOKEN_VARIABLE || token->kind == TOKEN_COMMA ||
           token->kind == TOKEN_OPEN_PARENTHESIS || token->kind == TOKEN_CLOSE_PARENTHESIS ||
           (token->kind == TOKEN_WORD && !token_word(token)))
        token++;
    bool has_block = token->kind == TOKEN_OPEN_BRACE && token->to_partner > 0;
    return has_block ? token + token->to_partner + 1 : procedure->name + 1;
}

/* A title or a name among the code is a comment without its sign. Returns the token after it. */
static const Token *skip_prose(const Program *program, const Token *token)
{
    if (!program->dialect->has_prose_among_code || !token->starts_line ||
        !program_lacks_word(program, token))
        return token;
    do
        token++;
    while (token->kind != TOKEN_END && !token->starts_line);
    return token;
}

static const Procedure *procedure_starting_at(const Program *program, const Token *token)
{
    for (size_t i = 0; token_form(token) == FORM_DEFINE && i < program->procedures.count; i++)
        if (program->procedures.items[i]->keyword == token)
            return program->procedures.items[i];
    return NULL;
}

static void read_part(Reducer *reducer, size_t part)
{
    Program *program = reducer->program;
    PartKind kind = program->reading.parts.items[part].kind;
    const Token *first = program->tokens[part].items;
    for (const Token *token = first; token->kind != TOKEN_END;) {
        const Token *after_prose = skip_prose(program, token);
        if (after_prose != token) {
            token = after_prose;
            continue;
        }
        const Procedure *procedure = procedure_starting_at(program, token);
        const Token *end = procedure ? definition_end(procedure) : token + 1;
        Draft *draft =
            &reducer->drafts[procedure ? procedure->index : program->procedures.count + part];
        draft->part = kind;
        for (; token < end; token++)
            add_token(program, draft, token, token > first ? token - 1 : NULL);
    }
}

static uint64_t hash_draft(const Draft *draft, uint64_t seed, const uint64_t *callees)
{
    uint64_t hash = seed;
    for (size_t i = 0; i < draft->terms.count; i++) {
        const Term *term = &draft->terms.items[i];
        uint64_t value = term->kind == TERM_PROCEDURE ? callees[term->value] : term->value;
        hash = hash_pair(hash, hash_pair(term->kind, value));
    }
    return hash;
}

static const uint64_t *hash_drafts(const Reducer *reducer, uint64_t seed)
{
    Arena *arena = reducer->program->arena;
    const uint64_t *hashes = NEW_ARRAY(arena, uint64_t, reducer->draft_count);
    for (size_t round = 0; round < ROUNDS; round++) {
        uint64_t *refined = NEW_ARRAY(arena, uint64_t, reducer->draft_count);
        for (size_t i = 0; i < reducer->draft_count; i++)
            refined[i] = hash_draft(&reducer->drafts[i], seed, hashes);
        hashes = refined;
    }
    return hashes;
}

/* A unit of fewer than four words has one shorter gram. */
static Hashes grams_of(Arena *arena, const Draft *draft, uint64_t seed)
{
    Hashes grams = {0};
    size_t count = draft->terms.count;
    for (size_t start = 0; start == 0 || start + GRAM_LENGTH <= count; start++) {
        uint64_t hash = seed;
        for (size_t i = start; i < start + GRAM_LENGTH && i < count; i++) {
            const Term *term = &draft->terms.items[i];
            hash = hash_pair(hash, term->kind == TERM_FIXED ? term->value : term->kind);
        }
        PUSH(arena, &grams, hash);
    }
    return grams;
}

static Program *read_parts(Arena *arena, const Lexicon *lexicon, const Dialect *dialect,
                           Parts parts, const char *starter)
{
    Detection found = dialect_detect(arena, lexicon, &(Clues){"", dialect}, parts.items[0].text);
    Reading reading = {found.lexicon, dialect, "", .most_nesting = DEFAULT_LIMITS.nesting,
                       .is_trial = true};
    if (starter)
        PUSH(arena, &reading.parts, (Part){PART_STARTER, starter});
    for (size_t i = 0; i < parts.count; i++)
        PUSH(arena, &reading.parts, parts.items[i]);
    Take *takes = NEW_ARRAY(arena, Take, reading.parts.count);
    for (size_t i = 0; i < reading.parts.count; i++)
        takes[i] = TAKE_DEFINITIONS;
    reading.takes = takes;
    return program_read(arena, &reading);
}

Units canonical_units(Arena *arena, const Lexicon *lexicon, const Dialect *dialect, Parts parts,
                      const char *starter)
{
    Arena *scratch = arena_child(arena);
    Program *program = read_parts(scratch, lexicon, dialect, parts, starter);
    size_t count = program->procedures.count + program->reading.parts.count;
    Reducer reducer = {program, NEW_ARRAY(scratch, Draft, count), count};
    for (size_t part = 0; part < program->reading.parts.count; part++)
        read_part(&reducer, part);
    uint64_t seed = hash_bytes(dialect->name, strlen(dialect->name));
    const uint64_t *hashes = hash_drafts(&reducer, seed);
    Units units = {0};
    for (size_t i = 0; i < count; i++) {
        const Draft *draft = &reducer.drafts[i];
        if (draft->terms.count == 0 || draft->part == PART_HIDDEN || part_is_teachers(draft->part))
            continue;
        Unit unit = {hashes[i], grams_of(arena, draft, seed), draft->word_count,
                     draft->part == PART_SCENE};
        PUSH(arena, &units, unit);
    }
    arena_free(scratch);
    return units;
}
