/* Builds the outline in one walk over the tree: a Site for each statement, a Block for each body,
 * and an Operand for each node of an expression. Their tokens give their places in the text. */
#include "repair/edit/outline.h"

#include "base/unicode.h"
#include "syntax/variables.h"

/* More than a school program has in one procedure; each is tried in place of every other. */
enum { MOST_VARIABLES = 24 };

/* A part's first token starts a line, so nothing is read before it. */
static bool is_in_parentheses(TokenSpan span)
{
    const Token *before = span.first - !span.first->starts_line;
    return before != span.first && before->kind == TOKEN_OPEN_PARENTHESIS &&
           before + before->to_partner == span.last + 1;
}

TokenSpan span_with_parentheses(const Node *node)
{
    TokenSpan span = span_of(node);
    while (is_in_parentheses(span))
        span = (TokenSpan){span.first - 1, span.last + 1};
    return span;
}

TextRange outline_range(const Outline *outline, TokenSpan span)
{
    return (TextRange){outline->ranges[span.first - outline->tokens].start,
                       outline->ranges[span.last - outline->tokens].end};
}

const char *outline_text(Arena *arena, const Outline *outline, TokenSpan span)
{
    TextRange range = outline_range(outline, span);
    return text_copy(arena, outline->text + range.start, range.end - range.start);
}

size_t body_position(const Node *node)
{
    switch (node->kind) {
    case NODE_DO_WHILE:
        return 0;
    case NODE_IF:
    case NODE_REPEAT:
    case NODE_WHILE:
        return 1;
    case NODE_FOR_IN:
        return 2;
    case NODE_FOR_RANGE:
        return 4;
    default:
        return SIZE_MAX;
    }
}

bool site_is_loop(const Site *site)
{
    return site->bodies[0] && site->head->kind != NODE_IF && site->head->kind != NODE_BLOCK;
}

bool site_can_be_unwrapped(const Site *site)
{
    return site->bodies[0] && site->bodies[0]->closer && !site->bodies[1] &&
           site->head->kind != NODE_DO_WHILE && site->head->kind != NODE_BLOCK;
}

bool site_is_simple(const Site *site)
{
    return !site->is_fixed && !site->bodies[0];
}

TokenSpan site_head(const Site *site)
{
    const Token *opener = site->bodies[0]->opener;
    bool has_head = opener > site->span.first;
    return (TokenSpan){site->span.first, has_head && token_opens(opener) ? opener - 1 : opener};
}

Nodes statement_values(Arena *arena, const Node *statement)
{
    Nodes values = {0};
    if (node_is_clause_loop(statement)) {
        PUSH(arena, &values, statement->children[0]);
        statement = statement->children[1];
    }
    size_t body = body_position(statement);
    for (size_t i = 0; i < statement->count && statement->kind != NODE_BLOCK; i++)
        if (i != body && !(statement->kind == NODE_IF && i > body))
            PUSH(arena, &values, statement->children[i]);
    return values;
}

static bool has_variable(const Nodes *variables, const Node *variable)
{
    for (size_t i = 0; i < variables->count; i++)
        if (variables->items[i]->variable == variable->variable)
            return true;
    return false;
}

bool block_can_read(const Block *block, const Node *node)
{
    if (node && node->kind == NODE_VARIABLE)
        return has_variable(&block->variables, node);
    for (size_t i = 0; node && i < node->count; i++)
        if (!block_can_read(block, node->children[i]))
            return false;
    return true;
}

static void add_variable(Arena *arena, Nodes *variables, const Node *variable)
{
    if (variables->count == MOST_VARIABLES || has_variable(variables, variable))
        return;
    Node *reading = node_copy(arena, variable);
    reading->is_counter = false;
    PUSH(arena, variables, reading);
}

static void add_variables_set(Arena *arena, Nodes *variables, const Node *node)
{
    if (node && variable_set_by(node))
        add_variable(arena, variables, variable_set_by(node));
    for (size_t i = 0; node && i < node->count; i++)
        add_variables_set(arena, variables, node->children[i]);
}

static void add_operands(Arena *arena, Outline *outline, const Site *site, Node *parent, Node *node)
{
    if (!node || node->kind == NODE_REPORT)
        return;
    node->in_parentheses |= is_in_parentheses(span_of(node));
    PUSH(arena, &outline->operands, (Operand){node, parent, site});
    for (size_t i = 0; i < node->count && !node_is_literal(node); i++)
        add_operands(arena, outline, site, node, node->children[i]);
}

static Block *add_block(Arena *arena, Outline *outline, Block block);

/* A body without brackets is one statement, to which none can be added. */
static Block *add_body(Arena *arena, Outline *outline, const Site *owner, Node **body)
{
    const Token *first = (*body)->token;
    bool has_opener = (*body)->kind == NODE_BLOCK && token_opens(first);
    if (!has_opener)
        *body = node_make(arena, NODE_BLOCK, first, body, 1);
    Block block = {*body, owner, owner->block->procedure, .variables = owner->block->variables};
    block.is_open = has_opener;
    block.opener = has_opener ? first : first - 1;
    block.closer = has_opener && first->to_partner > 0 ? first + first->to_partner : NULL;
    return add_block(arena, outline, block);
}

static void add_site(Arena *arena, Outline *outline, Block *block, Node **statement)
{
    Node *node = *statement;
    Site *site = NEW(arena, Site);
    *site = (Site){node, node_is_clause_loop(node) ? node->children[1] : node, block,
                   block->sites.count, span_with_parentheses(node)};
    site->span.last +=
        site->span.last->kind != TOKEN_END && site->span.last[1].kind == TOKEN_SEMICOLON;
    site->is_fixed = node->kind == NODE_DEFINE || node->kind == NODE_REPORT;
    PUSH(arena, &block->sites, site);
    PUSH(arena, &outline->sites, site);
    if (site->is_fixed)
        return;
    Nodes values = statement_values(arena, node);
    for (size_t i = 0; i < values.count; i++)
        add_operands(arena, outline, site, site->head, values.items[i]);
    size_t body = body_position(site->head);
    if (site->head->kind == NODE_BLOCK && token_opens(node->token))
        site->bodies[0] = add_body(arena, outline, site, statement);
    else if (site->head->kind == NODE_BLOCK)
        site->bodies[0] = add_block(arena, outline,
                                    (Block){node, site, block->procedure, .opener = block->opener,
                                            .variables = block->variables});
    else if (body != SIZE_MAX)
        site->bodies[0] = add_body(arena, outline, site, &site->head->children[body]);
    if (node->kind == NODE_IF && node->children[2])
        site->bodies[1] = add_body(arena, outline, site, &node->children[2]);
}

static Block *add_block(Arena *arena, Outline *outline, Block block)
{
    Block *added = NEW(arena, Block);
    *added = block;
    PUSH(arena, &outline->blocks, added);
    for (size_t i = 0; i < block.node->count; i++) {
        size_t part = block.node->children[i]->token->place.part;
        if (part == outline->part)
            add_site(arena, outline, added, &block.node->children[i]);
        added->skipped += part < outline->part;
    }
    added->first_gap = outline->gap_count;
    outline->gap_count += added->sites.count + 1;
    return added;
}

static void add_procedure(Arena *arena, Outline *outline, const Procedure *procedure)
{
    Node *body = procedure->body;
    outline->size += node_size(body);
    if (procedure->keyword->place.part != outline->part || !body || body->kind != NODE_BLOCK ||
        !(procedure->body_start || token_opens(body->token)))
        return;
    Block block = {body, NULL, procedure, .is_open = true};
    block.opener = procedure->body_start ? procedure->body_start - 1 : body->token;
    for (size_t i = 0; i < procedure->parameters.count; i++)
        add_variable(arena, &block.variables, procedure->parameters.items[i]);
    add_variables_set(arena, &block.variables, body);
    const Nodes *globals = &outline->blocks.items[0]->variables;
    for (size_t i = 0; i < globals->count; i++)
        add_variable(arena, &block.variables, globals->items[i]);
    outline->bodies[procedure->index] = add_block(arena, outline, block);
}

static void find_ranges(Arena *arena, Outline *outline)
{
    const Part *part = &outline->program->reading.parts.items[outline->part];
    const Tokens *tokens = &outline->program->tokens[outline->part];
    outline->text = part->text;
    outline->tokens = tokens->items;
    outline->ranges = NEW_ARRAY(arena, TextRange, tokens->count);
    const char *cursor = part->text;
    uint32_t line = part->lines_above + 1;
    uint32_t column = part->columns_before + 1;
    for (size_t i = 0; i < tokens->count; i++) {
        Place place = tokens->items[i].place;
        while (*cursor && (line < place.line || column < place.column)) {
            bool ends_line = unicode_next(&cursor) == '\n';
            line += ends_line;
            column = ends_line ? 1 : column + 1;
        }
        outline->ranges[i] = (TextRange){(size_t)(cursor - part->text),
                                         (size_t)(unicode_skip(cursor, place.length) - part->text)};
    }
}

Outline *outline_new(Arena *arena, Program *program, size_t part)
{
    Outline *outline = NEW(arena, Outline);
    *outline = (Outline){program, part};
    find_ranges(arena, outline);
    Block top = {node_make(arena, NODE_BLOCK, outline->tokens, program->statements.items,
                           program->statements.count),
                 .is_open = program->reading.takes[part] == TAKE_EVERYTHING};
    add_variables_set(arena, &top.variables, top.node);
    outline->size = node_size(top.node);
    add_block(arena, outline, top);
    outline->bodies = NEW_ARRAY(arena, Block *, program->procedures.count);
    for (size_t i = 0; i < program->procedures.count; i++)
        add_procedure(arena, outline, program->procedures.items[i]);
    return outline;
}

size_t program_part(const Program *program, PartKind kind)
{
    for (size_t i = 0; i < program->reading.parts.count; i++)
        if (program->reading.parts.items[i].kind == kind)
            return i;
    return SIZE_MAX;
}

size_t outline_command_count(const Outline *outline)
{
    size_t count = 0;
    for (size_t i = 0; i < outline->sites.count; i++)
        count += !outline->sites.items[i]->is_fixed;
    return count;
}

Outline *outline_for_run(Arena *arena, const Script *script, const RunOptions *run, size_t part)
{
    RunOptions options = *run;
    if (script_chooses_part(script, run)) {
        Arena *scratch = arena_child(arena);
        options.part = PART_SCENE;
        options.part =
            trace_has_ink(script_run(scratch, script, &options)) ? PART_SCENE : PART_EDITOR;
        arena_free(scratch);
    }
    Program *program = script_read(arena, script, &options);
    const Parts *parts = &script->source->diagnostics.parts;
    size_t index =
        program_part(program, part < parts->count ? parts->items[part].kind : options.part);
    return outline_new(arena, program,
                       index != SIZE_MAX ? index : program_part(program, parts->items[0].kind));
}
