/* Judges the rules of a `code` check. Commands are counted on the syntax tree, in one pass. Each
 * required or forbidden feature is first looked for in the text; if it is there, feature_use.c
 * follows runs to see whether it does any work. Those are the runs of the other checks, and of
 * the top level or made-up calls where they leave code unrun. */
#include "grade/checks/code_rules.h"

#include "base/diagnostic_text.h"
#include "base/number.h"

/* Answers for a program whose checks give it too few. A sentinel of 0 ends most loops that ask. */
static const char *const made_up_answers[] = {"5", "40", "3", "60", "4", "7", "2", "0"};
/* Inputs for procedures that nothing calls: one is a likely count or depth, and one a length. */
static const char *const made_up_inputs[] = {"3", "40"};
/* A made-up input can make a recursion run for ever, so these runs are few and short. */
enum { MOST_MADE_UP_CALLS = 64, MADE_UP_STEPS = 200 * 1000 };

size_t code_rules_count(const CodeRules *rules)
{
    return rules->required.count + rules->forbidden.count + rules->limits_commands;
}

static PartKind part_of(const Program *program, const Token *token)
{
    return program->reading.parts.items[token->place.part].kind;
}

static size_t count_commands(const Node *statement);

static size_t count_in_children(const Node *statement, size_t first)
{
    size_t count = 0;
    for (size_t i = first; i < statement->count; i++)
        count += count_commands(statement->children[i]);
    return count;
}

/* The start and the step of a `for` are part of its one command. */
static size_t count_commands(const Node *statement)
{
    if (!statement || statement->kind == NODE_DEFINE ||
        (statement->kind == NODE_REPORT && statement->count == 0))
        return 0;
    const Keyword *keyword =
        statement->token->kind == TOKEN_WORD ? statement->token->symbol->keyword : NULL;
    if (statement->kind == NODE_BLOCK && keyword && keyword->word->form == FORM_FOR)
        return statement->count == 2 && statement->children[1]->kind == NODE_WHILE
                   ? count_commands(statement->children[1])
                   : 0;
    if (statement->kind == NODE_BLOCK || statement->kind == NODE_REPORT)
        return count_in_children(statement, 0);
    /* A command counts once, and its bodies follow its condition or its range. */
    if (statement->kind == NODE_IF || statement->kind == NODE_WHILE ||
        statement->kind == NODE_REPEAT)
        return 1 + count_in_children(statement, 1);
    if (statement->kind == NODE_FOR_RANGE || statement->kind == NODE_FOR_IN)
        return 1 + count_in_children(statement, statement->count - 1);
    return statement->kind == NODE_DO_WHILE ? 1 + count_commands(statement->children[0]) : 1;
}

/* A saved scene repeats what the editor ran, so it counts only if the editor runs nothing. */
static size_t top_level_commands(const Program *program)
{
    size_t by_part[PART_KIND_COUNT] = {0};
    for (size_t i = 0; i < program->statements.count; i++)
        by_part[part_of(program, program->statements.items[i]->token)] +=
            count_commands(program->statements.items[i]);
    return by_part[PART_WHOLE] + by_part[by_part[PART_EDITOR] > 0 ? PART_EDITOR : PART_SCENE];
}

/* What lies unused in MaLT's hidden code is an earlier lesson's. */
static size_t all_commands(const Program *program, const CallGraph *reached)
{
    size_t commands = top_level_commands(program);
    for (size_t i = 0; i < program->procedures.count; i++) {
        const Procedure *procedure = program->procedures.items[i];
        PartKind part = part_of(program, procedure->keyword);
        if (part != PART_STARTER &&
            (part != PART_HIDDEN || reached->is_reached[procedure->binding->index]))
            commands += count_commands(procedure->body);
    }
    return commands;
}

static void reach_all(CallGraph *graph)
{
    for (size_t i = 0; i < graph->program->bindings.count; i++)
        call_graph_reach(graph, graph->program->bindings.items[i]);
}

/* What the top level and the checks' calls can lead to; of a library, everything. */
static CallGraph reached_by(Program *program, const CodeRuns *runs)
{
    CallGraph graph = call_graph_of(program);
    for (size_t i = 0; i < program->statements.count; i++)
        call_graph_reach_calls(&graph, program->statements.items[i]);
    for (size_t i = 0; i < runs->count; i++) {
        const char *name = runs->items[i].options.procedure_call.procedure;
        if (name)
            call_graph_reach(&graph, program_binding(program, program_symbol(program, name), NULL));
    }
    if (top_level_commands(program) == 0)
        reach_all(&graph);
    return graph;
}

static void add_made_up_calls(const Program *program, RunOptions options, CodeRuns *runs)
{
    options.limits.steps = MADE_UP_STEPS;
    for (size_t i = program->procedures.count; i-- > 0 && runs->count < MOST_MADE_UP_CALLS;) {
        const Procedure *procedure = program->procedures.items[i];
        if (!feature_counts_in(program, procedure->keyword, true))
            continue;
        for (size_t j = 0; j < (procedure->parameters.count > 0 ? COUNT_OF(made_up_inputs) : 1);
             j++) {
            options.procedure_call = (ProcedureCall){procedure->name->symbol->text};
            while (options.procedure_call.inputs.count < procedure->parameters.count)
                PUSH(program->arena, &options.procedure_call.inputs, made_up_inputs[j]);
            PUSH(program->arena, runs, (CodeRun){options, true});
        }
    }
}

/* A program that is only procedures, which no check calls, is judged on what they would do. */
static CodeRuns all_runs(const Program *program, RunOptions options, CodeRuns given)
{
    CodeRuns runs = {0};
    bool has_call = false;
    bool has_top_level = false;
    for (size_t i = 0; i < given.count; i++) {
        const RunOptions *run = &given.items[i].options;
        has_call |= run->call || run->procedure_call.procedure;
        has_top_level |= !run->call && !run->procedure_call.procedure;
        PUSH(program->arena, &runs, given.items[i]);
    }
    Strings answers = {0};
    for (size_t i = 0; i < options.inputs.count; i++)
        PUSH(program->arena, &answers, options.inputs.items[i]);
    for (size_t i = 0; i < COUNT_OF(made_up_answers); i++)
        PUSH(program->arena, &answers, made_up_answers[i]);
    options.inputs = answers;
    options.keeps_going = true; /* MaLT's editor often has prose among the commands. */
    if (!has_top_level)
        PUSH(program->arena, &runs, (CodeRun){options});
    if (!has_call && top_level_commands(program) == 0)
        add_made_up_calls(program, options, &runs);
    return runs;
}

/* The required ones come first. */
static FeatureUses uses_of(const CodeRules *rules, Program *program, const CallGraph *reached)
{
    CallGraph whole = call_graph_of(program);
    reach_all(&whole);
    FeatureUses uses = {0};
    const Features *const lists[] = {&rules->required, &rules->forbidden};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++) {
            FeatureUse use = {&lists[list]->items[i], lists[list] == &rules->required};
            use.written = feature_find(use.feature, program, reached, use.is_required);
            use.is_reachable = use.written != NULL;
            use.is_used = use.is_reachable && use.feature->needs_no_run;
            if (!use.written)
                use.written = feature_find(use.feature, program, &whole, use.is_required);
            PUSH(program->arena, &uses, use);
        }
    }
    return uses;
}

static MessageId why_idle(const Feature *feature)
{
    Form form = feature->word ? feature->word->form : FORM_NONE;
    if (feature->kind == FEATURE_LOOP || form_class(form) == FORM_CLASS_LOOP)
        return MSG_CODE_IDLE_LOOP;
    if (feature->kind == FEATURE_CONDITIONAL || form_class(form) == FORM_CLASS_CONDITIONAL)
        return MSG_CODE_IDLE_CONDITIONAL;
    return feature->kind == FEATURE_RECURSION ? MSG_CODE_IDLE_RECURSION : MSG_CODE_IDLE;
}

static Hint fault_of(Program *program, const FeatureUse *use)
{
    const Saying *phrase = feature_phrase(program, use->feature);
    Place place = use->is_required && use->written ? use->written->place : use->place;
    if (place.line == 0)
        return (Hint){
            SAY(use->is_required ? MSG_CODE_LACKS : MSG_CODE_FORBIDDEN_SOMEWHERE, phrase)};
    return (Hint){SAY(use->is_required ? why_idle(use->feature) : MSG_CODE_FORBIDDEN, phrase,
                      place_phrase(program->arena, &program->findings, place)),
                  place};
}

/* A pupil who is told to use a procedure with a parameter need not be told to use a procedure. */
static bool goes_without_saying(const FeatureUse *use, const FeatureUses *uses)
{
    if (!use->is_required || use->feature->kind != FEATURE_PROCEDURE)
        return false;
    for (size_t i = 0; i < uses->count; i++) {
        const FeatureUse *other = &uses->items[i];
        if (other->is_required && !other->is_used && other->feature->kind == FEATURE_PARAMETER)
            return true;
    }
    return false;
}

CodeFindings code_rules_judge(const CodeRules *rules, const Script *script, Program *program,
                              const RunOptions *options, CodeRuns runs)
{
    Arena *arena = program->arena;
    CodeFindings findings = {0};
    CallGraph reached = reached_by(program, &runs);
    size_t commands = all_commands(program, &reached);
    if (commands == 0) {
        PUSH(arena, &findings.faults, (Hint){SAY(MSG_CODE_EMPTY)});
        return findings;
    }
    FeatureUses uses = uses_of(rules, program, &reached);
    runs = all_runs(program, *options, runs);
    RunErrors errors = feature_uses_find(arena, script, &runs, &uses);
    for (size_t i = 0; i < uses.count; i++) {
        const FeatureUse *use = &uses.items[i];
        /* A slip that costs every run does not also cost what it kept from running. Were one run
         * enough, it would pay to give up a cheap check. */
        bool is_excused = use->is_required && use->is_reachable && errors.fail_all_checks;
        if (use->is_used == use->is_required || is_excused)
            continue;
        findings.broken++;
        if (!goes_without_saying(use, &uses))
            PUSH(arena, &findings.faults, fault_of(program, use));
        if (use->is_required && use->written)
            findings.error = errors.first;
    }
    if (rules->limits_commands && commands > rules->most_commands) {
        findings.broken++;
        PUSH(arena, &findings.faults,
             (Hint){SAY(MSG_CODE_TOO_LONG, count_text(arena, commands),
                        count_text(arena, rules->most_commands))});
    }
    return findings;
}

void code_rules_ease(CodeRules *rules, const Script *script, Program *program,
                     const RunOptions *options, CodeRuns runs)
{
    CallGraph reached = reached_by(program, &runs);
    FeatureUses uses = uses_of(&(CodeRules){rules->required}, program, &reached);
    runs = all_runs(program, *options, runs);
    feature_uses_find(program->arena, script, &runs, &uses);
    for (size_t i = 0; i < uses.count; i++) {
        Feature *feature = &rules->required.items[i];
        if (!uses.items[i].is_used && uses.items[i].is_reachable)
            feature->needs_no_run = true;
    }
}
