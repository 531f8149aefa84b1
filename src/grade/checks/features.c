/* Names the features of code, and finds them in a syntax tree, in one pass for each. A command
 * is known by its operation and not by its spelling, so a rule holds in every dialect and
 * language. */
#include "grade/checks/features.h"

#include "syntax/variables.h"

const char *const feature_names[] = {
    [FEATURE_LOOP] = "loop",
    [FEATURE_PROCEDURE] = "procedure",
    [FEATURE_PARAMETER] = "parameter",
    [FEATURE_RECURSION] = "recursion",
    [FEATURE_CONDITIONAL] = "conditional",
    [FEATURE_VARIABLE] = "variable",
    [FEATURE_JUMP] = "jump",
    [FEATURE_COMMAND] = NULL,
};

bool feature_named(Program *solution, const char *name, Feature *feature)
{
    int kind = text_index(name, feature_names);
    *feature = (Feature){kind < 0 ? FEATURE_COMMAND : (FeatureKind)kind, name};
    const Symbol *symbol = program_symbol(solution, name);
    if (kind >= 0 || program_binding(solution, symbol, NULL))
        return true;
    const Keyword *keyword = symbol->keyword;
    for (size_t i = 0; dialects[i] && !keyword; i++)
        keyword = lexicon_find(solution->reading.lexicon, solution->arena, dialects[i], name);
    feature->word = keyword ? keyword->word : NULL;
    return keyword != NULL;
}

const Saying *feature_phrase(Program *program, const Feature *feature)
{
    static const MessageId phrases[] = {
        [FEATURE_LOOP] = MSG_A_LOOP,
        [FEATURE_PROCEDURE] = MSG_A_PROCEDURE,
        [FEATURE_PARAMETER] = MSG_A_PARAMETER,
        [FEATURE_RECURSION] = MSG_A_RECURSION,
        [FEATURE_CONDITIONAL] = MSG_A_CONDITIONAL,
        [FEATURE_VARIABLE] = MSG_A_VARIABLE,
        [FEATURE_JUMP] = MSG_A_JUMP,
        [FEATURE_COMMAND] = MSG_THE_COMMAND,
    };
    const Word *own =
        feature->word ? dialect_word(program->dialect, feature->word->form, feature->word->builtin)
                      : NULL;
    /* A translation may use the teacher's spelling for another command. */
    const Keyword *keyword = program_symbol(program, feature->name)->keyword;
    bool is_pupils = keyword && keyword->vocabulary == program->vocabulary &&
                     (keyword->word == own || !program->vocabulary->spellings);
    bool is_foreign = own && feature->word->form != FORM_COLOR && !is_pupils;
    return saying_keep(
        program->arena,
        SAY(phrases[feature->kind],
            is_foreign ? program_spelling(program->arena, program, own) : feature->name));
}

static size_t number_inputs(const Node *node)
{
    const Node *last = node->count > 0 ? node->children[node->count - 1] : NULL;
    bool ends_with_color =
        last && (last->kind == NODE_COLOR || (last->kind == NODE_TEXT && last->text[0] == '#'));
    return node->count - ends_with_color;
}

/* What the operation is called in a dialect that has a word for each thing. */
static Builtin plain_builtin(Builtin builtin, size_t numbers)
{
    if ((builtin == BUILTIN_MOVE_FORMS || builtin == BUILTIN_TURTLE_FORMS) && numbers >= 2)
        return BUILTIN_SET_XY;
    if (builtin == BUILTIN_MOVE_FORMS)
        return BUILTIN_FORWARD;
    if (builtin == BUILTIN_PRINT_LINE || builtin == BUILTIN_DRAW_TEXT)
        return BUILTIN_PRINT;
    return builtin == BUILTIN_RANDOM_WHOLE ? BUILTIN_RANDOM_REAL : builtin;
}

static bool uses_command(const Node *node, const Feature *feature, Program *program)
{
    if (!feature->word)
        return node->kind == NODE_CALL &&
               node->binding ==
                   program_binding(program, program_symbol(program, feature->name), NULL);
    const Keyword *keyword = node->token->kind == TOKEN_WORD ? node->token->symbol->keyword : NULL;
    if (!keyword || node->kind == NODE_CALL || node->kind == NODE_REPORT ||
        node->kind == NODE_VARIABLE)
        return false;
    const Word *word = feature->word;
    if (word->form == FORM_ELSE || word->form == FORM_IF_ELSE)
        return node->kind == NODE_IF && node->children[2];
    if (form_class(word->form) != FORM_CLASS_PLAIN)
        return keyword->word->form == word->form ||
               (word->form == FORM_IF && node->kind == NODE_IF);
    return keyword->word == word ||
           (word->builtin != BUILTIN_NOTHING &&
            plain_builtin(node->builtin, number_inputs(node)) == plain_builtin(word->builtin, 1));
}

bool feature_is_node(const Feature *feature, Program *program, const Node *node)
{
    Builtin builtin = plain_builtin(node->builtin, number_inputs(node));
    switch (feature->kind) {
    case FEATURE_LOOP:
        return node_is_loop(node);
    case FEATURE_CONDITIONAL:
        return node->kind == NODE_IF || node->kind == NODE_CHOICE;
    case FEATURE_VARIABLE:
        return variable_set_by(node) != NULL;
    case FEATURE_JUMP:
        return builtin_has(builtin, TRAIT_PLACES);
    case FEATURE_COMMAND:
        return uses_command(node, feature, program);
    case FEATURE_PROCEDURE: /* These three are properties of a definition. */
    case FEATURE_PARAMETER:
    case FEATURE_RECURSION:
        break;
    }
    return false;
}

static const Node *find_in(const Node *node, const Feature *feature, Program *program)
{
    if (!node || feature_is_node(feature, program, node))
        return node;
    arena_tick_lightly(program->arena);
    const Node *found = NULL;
    for (size_t i = 0; i < node->count && !found; i++)
        found = find_in(node->children[i], feature, program);
    return found;
}

/* The starter is the teacher's, and so is MaLT's hidden code: it earns nothing. But that code comes
 * in the pupil's own file, so it is no place to hide what is forbidden. */
bool feature_counts_in(const Program *program, const Token *token, bool is_required)
{
    PartKind part = program->reading.parts.items[token->place.part].kind;
    return part != PART_STARTER && part != PART_CALL && (part != PART_HIDDEN || !is_required);
}

const Token *feature_find(const Feature *feature, Program *program, const CallGraph *graph,
                          bool is_required)
{
    for (size_t i = 0; i < program->statements.count; i++) {
        const Node *found = find_in(program->statements.items[i], feature, program);
        if (found && feature_counts_in(program, found->token, is_required))
            return found->token;
    }
    for (size_t i = 0; i < program->procedures.count; i++) {
        const Procedure *procedure = program->procedures.items[i];
        if (!feature_counts_in(program, procedure->keyword, is_required) ||
            !graph->is_reached[procedure->binding->index])
            continue;
        bool has_parameter = procedure->parameters.count > 0;
        if (feature->kind == FEATURE_PROCEDURE ||
            (feature->word && feature->word->form == FORM_DEFINE) ||
            (has_parameter && (feature->kind == FEATURE_PARAMETER ||
                               (feature->kind == FEATURE_VARIABLE && is_required))) ||
            (feature->kind == FEATURE_RECURSION && call_graph_is_recursive(graph, procedure)))
            return procedure->name;
        const Node *found = find_in(procedure->body, feature, program);
        if (found)
            return found->token;
    }
    return NULL;
}
