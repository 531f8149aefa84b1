/* Works on tokens, so that a program with errors has a form too. A keyword stands for its place in
 * the dialect's table, and a name only for its kind. */
#include "report/similarity/canonical.h"

#include "syntax/detect.h"
#include "syntax/reader.h"
#include "vm/run_options.h"

#include <string.h>

typedef struct {
    Program *program;
    Arena *arena;       /* For the units. */
    Unit *units;        /* One for each procedure, and then one for each part. */
    size_t parts_ahead; /* Of the pupil's: 1 if there is a starter. */
} Reducer;

/* What a name stands for. */
enum { NAME_OF_VARIABLE = 1, NAME_OF_PROCEDURE };

static uint64_t hash_pair(uint64_t first, uint64_t second)
{
    return hash_mix(hash_mix(first + 1) + second);
}

size_t unit_gram_count(const Unit *unit)
{
    return unit->terms.count < GRAM_LENGTH ? 1 : unit->terms.count - GRAM_LENGTH + 1;
}

uint64_t unit_gram(const Unit *unit, size_t start)
{
    uint64_t hash = 0;
    for (size_t i = start; i < start + GRAM_LENGTH && i < unit->terms.count; i++)
        hash = hash_pair(hash, unit->terms.items[i].hash);
    return hash;
}

/* A word that means nothing is a variable in xLogo, and a slip elsewhere. Either is a name. */
static uint64_t hash_word(Program *program, const Token *token)
{
    if (!token->is_keyword && program_binding(program, token->symbol, NULL))
        return NAME_OF_PROCEDURE;
    if (token_word(token))
        return hash_pair(token->kind, (uint64_t)(token_word(token) - program->dialect->words));
    return NAME_OF_VARIABLE;
}

/* `previous` is NULL for the first token of a part. */
static uint64_t hash_token(Program *program, const Token *token, const Token *previous)
{
    uint64_t bits = 0;
    switch (token->kind) {
    case TOKEN_WORD:
        return hash_word(program, token);
    case TOKEN_VARIABLE:
        return NAME_OF_VARIABLE;
    case TOKEN_NUMBER:
        memcpy(&bits, &token->number, sizeof bits);
        return hash_pair(token->kind, bits);
    case TOKEN_TEXT:
        if (previous && token_form(previous) == FORM_MAKE)
            return NAME_OF_VARIABLE;
        return hash_pair(token->kind, hash_bytes(token->text, strlen(token->text)));
    case TOKEN_COMPOUND_ASSIGN:
    case TOKEN_INCREMENT:
        return hash_pair(token->kind, token->sign->builtin);
    default:
        return hash_pair(token->kind, 0);
    }
}

static void add_token(Reducer *reducer, Unit *unit, const Token *token, const Token *previous)
{
    if (token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON)
        return; /* They are often optional, and so a matter of layout. */
    const char *dialect = reducer->program->dialect->name;
    Term term = {hash_pair(hash_bytes(dialect, strlen(dialect)),
                           hash_token(reducer->program, token, previous)),
                 token->place, token_opens(token) || token_closes(token)};
    term.place.part = (uint16_t)(term.place.part - reducer->parts_ahead);
    PUSH(reducer->arena, &unit->terms, term);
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
    if (kind == PART_HIDDEN || part_is_teachers(kind))
        return;
    for (const Token *token = first; token->kind != TOKEN_END;) {
        const Token *after_prose = skip_prose(program, token);
        if (after_prose != token) {
            token = after_prose;
            continue;
        }
        const Procedure *procedure = procedure_starting_at(program, token);
        const Token *end = procedure ? definition_end(procedure) : token + 1;
        Unit *unit =
            &reducer->units[procedure ? procedure->index : program->procedures.count + part];
        unit->is_in_scene = kind == PART_SCENE;
        for (; token < end; token++)
            add_token(reducer, unit, token, token > first ? token - 1 : NULL);
    }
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
    Reducer reducer = {program, arena, NEW_ARRAY(scratch, Unit, count), starter != NULL};
    for (size_t part = 0; part < program->reading.parts.count; part++)
        read_part(&reducer, part);
    Units units = {0};
    for (size_t i = 0; i < count; i++)
        if (reducer.units[i].terms.count > 0)
            PUSH(arena, &units, reducer.units[i]);
    arena_free(scratch);
    return units;
}
