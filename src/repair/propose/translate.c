/* Copies nodes of a solution, and exchanges their commands and names for the pupil's. */
#include "repair/propose/translate.h"

#include "repair/edit/spelling.h"

static const char *name_of(const Binding *binding)
{
    return binding->last->name->symbol->folded->text;
}

static bool is_in_outline(const Outline *outline, const Binding *binding)
{
    return outline->bodies[binding->last->index] != NULL;
}

Translator translator_new(Arena *arena, const Outline *own, const Outline *model)
{
    const Program *mine = own->program;
    const Program *theirs = model->program;
    const Binding **bindings = NEW_ARRAY(arena, const Binding *, theirs->bindings.count);
    bool *is_taken = NEW_ARRAY(arena, bool, mine->bindings.count);
    for (int by_name = 1; by_name >= 0; by_name--) {
        for (size_t i = 0; i < theirs->bindings.count; i++) {
            const Binding *wanted = theirs->bindings.items[i];
            for (size_t j = 0; j < mine->bindings.count && !bindings[i]; j++) {
                const Binding *found = mine->bindings.items[j];
                bool fits =
                    by_name ? text_equal(name_of(wanted), name_of(found))
                            : is_in_outline(own, found) && is_in_outline(model, wanted) &&
                                  wanted->last->parameters.count == found->last->parameters.count;
                if (fits && !is_taken[j]) {
                    bindings[i] = found;
                    is_taken[j] = true;
                }
            }
        }
    }
    return (Translator){arena, own, model, bindings};
}

/* Where case does not matter, the symbol is the folded one already. */
static const char *folded_name(const Node *variable)
{
    const Symbol *symbol = variable->variable;
    return symbol->folded ? symbol->folded->text : symbol->text;
}

static size_t find_name(const Nodes *variables, const Node *wanted)
{
    for (size_t i = 0; i < variables->count; i++)
        if (text_equal(folded_name(variables->items[i]), folded_name(wanted)))
            return i;
    return SIZE_MAX;
}

static size_t parameter_count(const Block *block)
{
    size_t count = block->procedure ? block->procedure->parameters.count : 0;
    return count < block->variables.count ? count : block->variables.count;
}

static bool counts_a_loop(const Outline *outline, const Node *variable)
{
    for (size_t i = 0; i < outline->operands.count; i++) {
        const Node *node = outline->operands.items[i].node;
        if (node->is_counter && node->variable == variable->variable)
            return true;
    }
    return false;
}

void translator_enter(Translator *translator, const Block *own, const Block *model)
{
    Arena *arena = translator->arena;
    const Nodes *mine = &own->variables;
    const Nodes *theirs = &model->variables;
    Node **partners = NEW_ARRAY(arena, Node *, translator->model->program->symbols.count);
    bool *is_taken = NEW_ARRAY(arena, bool, mine->count);
    translator->variables = partners;
    /* One name in common is chance, unless all the parameters have theirs in common. */
    bool shares_parameters = true;
    for (size_t i = 0; i < parameter_count(model); i++)
        shares_parameters &= find_name(mine, theirs->items[i]) < parameter_count(own);
    for (size_t i = 0; i < theirs->count; i++) {
        bool goes_by_order = !shares_parameters && i < parameter_count(model);
        size_t found = goes_by_order ? i : find_name(mine, theirs->items[i]);
        if (found < (goes_by_order ? parameter_count(own) : mine->count) && !is_taken[found]) {
            partners[theirs->items[i]->variable->index] = mine->items[found];
            is_taken[found] = true;
        }
    }
    /* A variable that the pupil counts with by hand must not become the counter of a new loop. */
    for (size_t i = 0; i < theirs->count; i++) {
        Node **partner = &partners[theirs->items[i]->variable->index];
        bool is_counter = counts_a_loop(translator->model, theirs->items[i]);
        for (size_t j = 0; j < mine->count && !*partner; j++) {
            if (!is_taken[j] && (!is_counter || counts_a_loop(translator->own, mine->items[j]))) {
                *partner = mine->items[j];
                is_taken[j] = true;
            }
        }
    }
}

static Node *translate_variable(const Translator *translator, const Node *node)
{
    Node **partner = &translator->variables[node->variable->index];
    if (!*partner) {
        Program *program = translator->own->program;
        const Token *spelled = node->token;
        Token *token = NEW(translator->arena, Token);
        *token = (Token){spelled->place, TOKEN_VARIABLE};
        token->symbol = program_symbol(
            program, spelled->kind == TOKEN_TEXT ? spelled->text : spelled->symbol->text);
        *partner = node_make(translator->arena, NODE_VARIABLE, token, NULL, 0);
        (*partner)->variable = program_variable(program, token->symbol);
    }
    Node *variable = node_copy(translator->arena, *partner);
    variable->is_counter = node->is_counter;
    variable->in_parentheses = node->in_parentheses;
    return variable;
}

static bool is_function(const Node *node)
{
    return node->kind == NODE_CALL ||
           (node->kind == NODE_OPERATION && node->token->kind == TOKEN_WORD);
}

/* Whether another dialect has a node of this kind, which it then is made into. */
static bool carry_over(const Dialect *dialect, Node *node)
{
    Role role = command_role(node);
    const Word *word = dialect_word(dialect, FORM_FUNCTION, node->builtin);
    switch (node->kind) {
    case NODE_BUILTIN:
        node->builtin = (uint8_t)builtin_in(dialect, command_meaning(node));
        return node->builtin != BUILTIN_NOTHING && node->count <= 1 && role != ROLE_POSITION;
    case NODE_OPERATION:
        if (!is_function(node))
            return spell_sign(dialect, node->builtin) != NULL;
        return word && word->form == FORM_FUNCTION && node->count == word_input_count(word);
    case NODE_ASSIGN:
        return node->builtin == BUILTIN_NOTHING;
    case NODE_FOR_RANGE:
        return dialect_word(dialect, FORM_TO, BUILTIN_NOTHING) != NULL;
    case NODE_BLOCK:
    case NODE_COLOR:
    case NODE_STEP_AFTER:
        return false;
    default:
        return true;
    }
}

Node *translate(Translator *translator, const Node *node)
{
    const Dialect *dialect = translator->own->program->dialect;
    bool is_foreign = dialect != translator->model->program->dialect;
    if (node->kind == NODE_VARIABLE)
        return translate_variable(translator, node);
    Node *copy = node_copy(translator->arena, node);
    if (node->kind == NODE_REPORT || node->kind == NODE_DEFINE ||
        (is_foreign && !carry_over(dialect, copy)))
        return NULL;
    if (node->kind == NODE_CALL) {
        copy->binding = translator->bindings[node->binding->index];
        if (!copy->binding || copy->binding->last->parameters.count != node->count)
            return NULL;
    }
    for (size_t i = 0; i < node->count; i++) {
        const Node *child = node->children[i];
        bool is_body = i == body_position(node) || (node->kind == NODE_IF && i > 1);
        if (!child)
            continue;
        copy->children[i] = is_body
                                ? node_make(translator->arena, NODE_BLOCK, child->token, NULL, 0)
                                : translate(translator, child);
        if (!copy->children[i])
            return NULL;
        /* The dialects differ in how much of what follows a function takes. */
        if (is_foreign && node->kind == NODE_OPERATION && child->count > 0)
            copy->children[i]->in_parentheses |= is_function(node) || is_function(child);
    }
    return copy;
}
