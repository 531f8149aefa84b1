/* Finds assignments in a procedure whose value seems meant to outlast it. There are three cases:
 * the value is worked out from the global (`make "n :n+1`), nothing in the procedure could read it,
 * or the top level reads the global after calling the procedure. A name that only serves as a
 * scratch variable in both places is none of these.
 *
 * The cost is one walk through each procedure, and a few more for each assignment to a global's
 * name. */
#include "syntax/lost_values.h"

/* Each candidate costs a walk through the top level. */
enum { MOST_CANDIDATES = 50 };

typedef struct {
    const Symbol *variable;
    bool is_set;
    bool is_read_before; /* Before it is first set. */
    bool is_read_after;  /* After that. A call counts too, since the callee may read it. */
} Uses;

static void find_uses(Uses *uses, const Node *node)
{
    if (!node)
        return;
    bool is_assignment = node->kind == NODE_ASSIGN;
    for (size_t i = is_assignment ? 1 : 0; i < node->count; i++)
        find_uses(uses, node->children[i]);
    bool is_read = node->kind == NODE_VARIABLE && node->variable == uses->variable;
    uses->is_read_before |= is_read && !uses->is_set;
    uses->is_read_after |= (is_read || node->kind == NODE_CALL) && uses->is_set;
    uses->is_set |= is_assignment && node->children[0]->variable == uses->variable;
}

static bool calls(const Node *node, const Binding *binding)
{
    if (!node)
        return false;
    for (size_t i = 0; i < node->count; i++)
        if (calls(node->children[i], binding))
            return true;
    return node->kind == NODE_CALL && node->binding == binding;
}

static bool is_read_after_call(const Program *program, const Procedure *procedure,
                               const Symbol *variable)
{
    bool was_called = false;
    for (size_t i = 0; i < program->statements.count; i++) {
        const Node *statement = program->statements.items[i];
        Uses uses = {variable};
        find_uses(&uses, statement);
        if (was_called && uses.is_read_before)
            return true;
        was_called = !uses.is_set && (was_called || calls(statement, procedure->binding));
    }
    return false;
}

typedef struct {
    Program *program;
    const bool *is_global;
    const Procedure *procedure;
    /* For each symbol, the last procedure in which it is a parameter or was checked already. */
    const Procedure **settled_in;
    size_t candidates;
} LostValueSearch;

static void warn_if_lost(LostValueSearch *search, const Node *assignment)
{
    Program *program = search->program;
    const Node *target = assignment->children[0];
    Uses uses = {target->variable};
    find_uses(&uses, search->procedure->body);
    if (!uses.is_read_before && uses.is_read_after &&
        !is_read_after_call(program, search->procedure, target->variable))
        return;
    const Word *output = dialect_word(program->dialect, FORM_RETURN, BUILTIN_NOTHING);
    Diagnostic *warning =
        diagnostics_warn(&program->findings, assignment->token->place,
                         SAY(MSG_MAKE_HIDES_GLOBAL, variable_spelling(program, target),
                             search->procedure->name->symbol->text,
                             program_spelling(program->arena, program, output)));
    PUSH(program->arena, &program->warnings, warning);
}

static void search_tree(LostValueSearch *search, const Node *node)
{
    if (!node || search->candidates >= MOST_CANDIDATES)
        return;
    const Node *target = node->kind == NODE_ASSIGN ? variable_set_by(node) : NULL;
    if (target && search->is_global[target->variable->index] &&
        search->settled_in[target->variable->index] != search->procedure) {
        search->settled_in[target->variable->index] = search->procedure;
        bool is_meant_as_local = text_equal(node->token->symbol->caseless->text, "localmake");
        if (!is_meant_as_local) {
            search->candidates++;
            warn_if_lost(search, node);
        }
    }
    for (size_t i = 0; i < node->count; i++)
        search_tree(search, node->children[i]);
}

void lost_values_check(Program *program, const bool *is_global)
{
    LostValueSearch search = {program, is_global, NULL,
                              NEW_ARRAY(program->arena, const Procedure *, program->symbols.count)};
    for (size_t i = 0; i < program->procedures.count; i++) {
        const Procedure *procedure = search.procedure = program->procedures.items[i];
        for (size_t j = 0; j < procedure->parameters.count; j++)
            search.settled_in[procedure->parameters.items[j]->variable->index] = procedure;
        search_tree(&search, procedure->body);
    }
}
