/* Finds variables that are read where nothing can have set them. The order of statements is
 * ignored: one walk through the tree notes which scopes set each name, and a second checks each
 * use, so the check is linear. The advice for one unset variable takes another walk. */
#include "syntax/variables.h"

#include "base/suggest.h"
#include "syntax/look_alikes.h"
#include "syntax/lost_values.h"

/* These bound the time that advice takes: how many variables get any, and how many names each is
 * compared with. */
enum { MOST_FINDINGS = 200, MOST_CANDIDATES = 2000 };

/* Looks for where a variable of this name, or a similar one, is set. */
typedef struct {
    const Node *wanted;
    const Procedure *procedure; /* The one being searched. */
    bool is_set_at_top;
    const Procedure *owner;
    Suggestion similar;
    const char *look_alike;
    size_t candidates;
} SetterSearch;

static void search_variable(SetterSearch *search, const Node *variable)
{
    if (variable->variable != search->wanted->variable) {
        if (search->candidates++ < MOST_CANDIDATES)
            suggestion_offer(&search->similar, variable_bare_name(variable));
        if (names_look_alike(variable_bare_name(search->wanted), variable_bare_name(variable)))
            search->look_alike = variable_bare_name(variable);
    } else if (search->procedure) {
        search->owner = search->owner ? search->owner : search->procedure;
    } else {
        search->is_set_at_top = true;
    }
}

static void search_tree(SetterSearch *search, const Node *node)
{
    if (!node || search->candidates > MOST_CANDIDATES)
        return;
    if (variable_set_by(node))
        search_variable(search, variable_set_by(node));
    for (size_t i = 0; i < node->count; i++)
        search_tree(search, node->children[i]);
}

static bool holds(const Node *tree, const Node *node)
{
    for (size_t i = 0; tree && tree != node && i < tree->count; i++)
        if (holds(tree->children[i], node))
            return true;
    return tree == node;
}

static Saying advice_on_unset(const Program *program, const Node *variable)
{
    arena_tick(program->arena);
    SetterSearch search = {.wanted = variable,
                           .similar = suggestion_start(variable_bare_name(variable))};
    for (size_t i = 0; i < program->statements.count; i++)
        search_tree(&search, program->statements.items[i]);
    for (size_t i = 0; i < program->procedures.count; i++) {
        search.procedure = program->procedures.items[i];
        for (size_t j = 0; j < search.procedure->parameters.count; j++)
            search_variable(&search, search.procedure->parameters.items[j]);
        search_tree(&search, search.procedure->body);
    }
    if (search.is_set_at_top || (search.owner && holds(search.owner->body, variable)))
        return SAY(MSG_SET_IT_EARLIER);
    if (search.owner)
        return SAY(MSG_BELONGS_TO, search.owner->name->symbol->text);
    const char *meant = search.look_alike ? search.look_alike : search.similar.best;
    if (meant)
        return SAY(MSG_DID_YOU_MEAN, text_format(program->arena, "%s%s",
                                                 program->dialect->notation.variable_sign, meant));
    return SAY(MSG_SET_IT_FIRST);
}

Diagnostic *variable_unset(const Program *program, const Diagnostics *diagnostics,
                           const Node *variable, bool with_advice)
{
    Diagnostic *error =
        diagnostic_new(diagnostics, SEVERITY_ERROR, variable->token->place,
                       SAY(MSG_UNSET_VARIABLE, variable_spelling(program, variable)));
    if (!with_advice)
        return error;
    Saying advice = advice_on_unset(program, variable);
    diagnostic_advise(diagnostics, error, advice);
    if (advice.id == MSG_DID_YOU_MEAN)
        diagnostic_advise(diagnostics, error,
                          advice_on_look_alike(program->arena, variable_spelling(program, variable),
                                               advice.details[0].text));
    return error;
}

/* Scopes are numbered: 0 is none, 1 is the top level, and the procedures follow. The arrays have
 * one item for each symbol. */
typedef struct {
    Program *program;
    size_t scope; /* That is being walked. */
    bool *is_global;
    bool *is_set_in_discarded;
    size_t *set_in;       /* The last scope that was seen to set it. */
    size_t *reported_in;  /* The last that was seen to read it; each reports it once. */
    size_t *parameter_of; /* The last that has it as a parameter. */
} Checker;

enum { TOP_LEVEL = 1 };

static void note_settings(Checker *checker, const Node *node)
{
    if (!node)
        return;
    const Node *target = variable_set_by(node);
    if (target) {
        checker->set_in[target->variable->index] = checker->scope;
        checker->is_global[target->variable->index] |= checker->scope == TOP_LEVEL;
    }
    for (size_t i = 0; i < node->count; i++)
        note_settings(checker, node->children[i]);
}

static void note_procedure(Checker *checker, const Procedure *procedure)
{
    checker->scope = TOP_LEVEL + 1 + procedure->index;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        size_t index = procedure->parameters.items[i]->variable->index;
        checker->set_in[index] = checker->parameter_of[index] = checker->scope;
    }
    note_settings(checker, procedure->body);
}

static void check_use(Checker *checker, const Node *variable)
{
    Program *program = checker->program;
    size_t index = variable->variable->index;
    bool sees_callers =
        program->dialect->semantics.scope == SCOPE_DYNAMIC && checker->scope != TOP_LEVEL;
    bool may_be_set = checker->is_global[index] || checker->is_set_in_discarded[index] ||
                      checker->set_in[index] == checker->scope ||
                      (sees_callers && checker->set_in[index] != 0);
    if (!may_be_set && checker->reported_in[index] != checker->scope)
        diagnostics_add(&program->findings, variable_unset(program, &program->findings, variable,
                                                           !program->reading.is_trial));
    checker->reported_in[index] = checker->scope;
}

/* Warns if the assignment looks as if it set a parameter, and sets a global instead. */
static void check_assignment(const Checker *checker, const Node *assignment)
{
    Program *program = checker->program;
    const Node *target = variable_set_by(assignment);
    if (!target || program->dialect->semantics.scope != SCOPE_GLOBALS_FIRST)
        return;
    size_t index = target->variable->index;
    if (checker->is_global[index] && checker->parameter_of[index] == checker->scope) {
        Diagnostic *warning =
            diagnostics_warn(&program->findings, target->token->place,
                             SAY(MSG_PARAMETER_SETS_GLOBAL, variable_spelling(program, target)));
        PUSH(program->arena, &program->warnings, warning);
    }
}

static void check_tree(Checker *checker, const Node *node)
{
    if (!node || checker->program->findings.list.count > MOST_FINDINGS)
        return;
    if (node->kind == NODE_VARIABLE)
        check_use(checker, node);
    if (node->kind == NODE_ASSIGN)
        check_assignment(checker, node);
    for (size_t i = 0; i < node->count; i++)
        check_tree(checker, node->children[i]);
}

/* One syntax error must not make errors of the variables that its statement would have set. */
static void note_discarded(Checker *checker)
{
    const Program *program = checker->program;
    for (size_t i = 0; i < program->discarded.count; i++)
        note_settings(checker, program->discarded.items[i]);
    for (size_t i = 0; i < program->symbols.count; i++) {
        checker->is_set_in_discarded[i] = checker->set_in[i] != 0;
        checker->is_global[i] = false;
    }
}

void variables_check(Program *program)
{
    Arena *scratch = arena_child(program->arena);
    size_t count = program->symbols.count;
    Checker checker = {program,
                       TOP_LEVEL,
                       NEW_ARRAY(scratch, bool, count),
                       NEW_ARRAY(scratch, bool, count),
                       NEW_ARRAY(scratch, size_t, count),
                       NEW_ARRAY(scratch, size_t, count),
                       NEW_ARRAY(scratch, size_t, count)};
    note_discarded(&checker);
    for (size_t i = 0; i < program->statements.count; i++)
        note_settings(&checker, program->statements.items[i]);
    for (size_t i = 0; i < program->statements.count; i++)
        check_tree(&checker, program->statements.items[i]);
    for (size_t i = 0; i < program->procedures.count; i++)
        note_procedure(&checker, program->procedures.items[i]);
    for (size_t i = 0; i < program->procedures.count; i++) {
        note_procedure(&checker, program->procedures.items[i]);
        check_tree(&checker, program->procedures.items[i]->body);
    }
    if (program->dialect->semantics.scope == SCOPE_DYNAMIC && !program->reading.is_trial &&
        program->procedures.count > 0)
        lost_values_check(program, checker.is_global);
    arena_free(scratch);
}
