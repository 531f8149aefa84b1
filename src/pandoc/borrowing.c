/* Cuts procedures out of programs, and adds them to later ones as starter code, which is neither
 * listed nor edited by exercises. A part keeps the line numbers that it had at home.
 *
 * What a program needs is told from its text and not from its tokens, since MaLT reads `big-square`
 * as one word only once it is defined. A name in a comment thus borrows too, which does no harm. */
#include "pandoc/borrowing.h"

#include "base/unicode.h"
#include "repair/edit/outline.h"
#include "source/fold.h"
#include "syntax/scanner.h"

#include <string.h>

typedef ARRAY(Definition) Definitions;

static const char *text_at(const Part *part, Place place)
{
    const char *line = part_seek_line(part, place.line, &(LineMark){0});
    size_t before = place.line == part->lines_above + 1 ? part->columns_before : 0;
    return line ? unicode_skip(line, place.column - before - 1) : strchr(part->text, '\0');
}

static const Token *last_token_of(const Procedure *procedure)
{
    if (procedure->body_end)
        return procedure->body_end;
    const Token *last = span_of(procedure->body).last;
    for (const Token *token = procedure->keyword; token <= last; token++)
        if (token_opens(token) && token + token->to_partner > last)
            last = token + token->to_partner;
    return last;
}

static Part text_of(Arena *arena, const Program *program, const Procedure *procedure)
{
    Place first = procedure->keyword->place;
    const Token *last = last_token_of(procedure);
    const Part *part = &program->reading.parts.items[first.part];
    const char *start = text_at(part, first);
    const char *end = text_at(part, last->place);
    if (last->kind != TOKEN_END && token_form(last) != FORM_DEFINE)
        end = unicode_skip(end, last->place.length);
    return (Part){PART_STARTER, text_format(arena, "%.*s\n", (int)(end - start), start),
                  first.line - 1, first.column - 1};
}

static bool is_in_name(int32_t character)
{
    return starts_name(character) || (character >= '0' && character <= '9');
}

/* The names in a text, each between spaces. Each is folded by itself, since how a letter folds
 * depends on the others in its word. */
static const char *folded_text(Arena *arena, const char *text)
{
    Buffer folded = {.arena = arena};
    Buffer name = {.arena = arena};
    for (int32_t character = ' '; character;) {
        character = fold_character(unicode_next(&text));
        if (is_in_name(character) || unicode_is_mark(character)) {
            buffer_add_code_point(&name, character);
        } else if (character != FOLD_INVISIBLE) {
            const char *whole = unicode_compose(arena, buffer_text(&name));
            buffer_format(&folded, "%s ", fold_word(arena, whole, FOLD_TO_GREEK));
            buffer_truncate(&name, 0);
        }
    }
    return text_format(arena, " %s", buffer_text(&folded));
}

/* The fence's own, without those that it has borrowed. One that cannot be read has no text. */
static Definitions definitions_of(Arena *arena, const Fence *fence)
{
    const Item *item = &fence->item;
    Arena *scratch = arena_child(arena);
    const Program *program = script_read(scratch, item->script, &item->run);
    bool ignores_case = program->dialect->semantics.names_ignore_case;
    Definitions definitions = {0};
    for (size_t i = 0; i < program->bindings.count; i++) {
        const Procedure *procedure = program->bindings.items[i]->last;
        const Symbol *name = procedure->name->symbol;
        if (procedure->keyword->place.part >= fence->borrowings.first_part)
            continue;
        Definition definition = {
            text_format(arena, "%s", (ignores_case ? name->caseless : name)->text),
            folded_text(arena, name->text), item->script};
        if (procedure->body)
            definition.text = text_of(arena, program, procedure);
        PUSH(arena, &definitions, definition);
    }
    arena_free(scratch);
    return definitions;
}

static Definition *definition_like(const Definition *wanted, Definition *list, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (list[i].script->dialect == wanted->script->dialect &&
            text_equal(list[i].name, wanted->name))
            return &list[i];
    return NULL;
}

/* The names in all that the item runs. */
static Buffer names_in(Arena *arena, const Item *item)
{
    Buffer names = {.arena = arena};
    const Parts *parts = &item->script->source->diagnostics.parts;
    for (size_t i = 0; i < parts->count; i++)
        buffer_add(&names, folded_text(arena, parts->items[i].text));
    const char *calls[] = {item->run.call, item->run.procedure_call.procedure,
                           item->variation.procedure, item->variation.request.procedure};
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        buffer_add(&names, calls[i] ? folded_text(arena, calls[i]) : "");
    return names;
}

static void lend(Arena *arena, const Definition *definition, Fence *fence)
{
    Script *script = NEW(arena, Script);
    Source *source = NEW(arena, Source);
    *script = *fence->item.script;
    *source = *script->source;
    const Parts *old = &script->source->diagnostics.parts;
    source->diagnostics.parts = (Parts){0};
    for (size_t i = 0; i < old->count; i++)
        PUSH(arena, &source->diagnostics.parts, old->items[i]);
    PUSH(arena, &source->diagnostics.parts, definition->text);
    script->source = source;
    fence->item.script = script;
    PUSH(arena, &fence->borrowings.lenders, definition->script->source->diagnostics.file);
}

/* A borrowed procedure may need others, so the library is gone through until nothing is added. */
static void lend_what_is_needed(const Library *library, Fence *fence, const Definitions *own)
{
    Arena *scratch = arena_child(library->arena);
    Buffer names = names_in(scratch, &fence->item);
    bool *is_lent = NEW_ARRAY(scratch, bool, library->definitions.count);
    for (bool has_lent = true; has_lent;) {
        has_lent = false;
        for (size_t i = 0; i < library->definitions.count; i++) {
            const Definition *definition = &library->definitions.items[i];
            if (is_lent[i] || !definition->text.text ||
                definition->script->dialect != fence->item.script->dialect ||
                !strstr(buffer_text(&names), definition->folded) ||
                definition_like(definition, own->items, own->count))
                continue;
            lend(library->arena, definition, fence);
            buffer_add(&names, folded_text(scratch, definition->text.text));
            is_lent[i] = has_lent = true;
        }
    }
    arena_free(scratch);
}

void library_serve(Library *library, Fence *fence, bool borrows)
{
    fence->borrowings.first_part = fence->item.script->source->diagnostics.parts.count;
    Definitions own = definitions_of(library->arena, fence);
    if (borrows && library->definitions.count > 0)
        lend_what_is_needed(library, fence, &own);
    if (fence->borrowings.lenders.count > 0) /* Only now can a call of theirs be read. */
        own = definitions_of(library->arena, fence);
    for (size_t i = 0; i < own.count && fence->item.meant_error == MEANT_NO_ERROR; i++) {
        Definition *earlier =
            definition_like(&own.items[i], library->definitions.items, library->definitions.count);
        if (earlier)
            *earlier = own.items[i];
        else
            PUSH(library->arena, &library->definitions, own.items[i]);
    }
}

Diagnostics borrowings_blame(const Borrowings *borrowings, const Diagnostics *run, Place place)
{
    Diagnostics report = *run;
    size_t first = borrowings->first_part;
    if (place.line == 0 || place.part < first || place.part >= first + borrowings->lenders.count)
        return report;
    report.file = borrowings->lenders.items[place.part - first];
    report.parts = (Parts){0};
    for (size_t i = 0; i < run->parts.count; i++) {
        Part part = run->parts.items[i];
        part.kind = i == place.part ? PART_WHOLE : part.kind;
        PUSH(run->arena, &report.parts, part);
    }
    return report;
}
