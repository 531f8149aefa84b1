/* Checks the top level, and calls the procedures. The draft is then audited, and given the checks
 * that the audit suggests, until it suggests none. The rules about code come last: they would catch
 * a few mutants that a pupil's program of the same kind gets past. */
#include "audit/first_assignment.h"

#include "audit/audit.h"
#include "audit/made_up_inputs.h"
#include "audit/other_inputs.h"
#include "base/number.h"
#include "repair/edit/spelling.h"

/* Two rounds are the usual: one check shows that an input is used, and the next finds no gap. */
enum { MOST_AUDITS = 6 };
/* A program that asks for more is waiting for one particular answer. */
enum { MOST_ANSWERS = 20 };
/* Of one audit, in the unit of repair/budget.h: about three seconds. A school task needs far less.
 */
static const uint64_t audit_work = 3ULL * 1000 * 1000 * 1000;
/* A deeper recursion makes every pupil's grading slow. So a run with other inputs may take twice
 * the steps of the one that it is like, and a few thousand more. */
enum { HEAVIER_FACTOR = 2, SPARE_STEPS = 5000 };

typedef struct {
    AssignmentDraft draft;
    Diagnostics *said;
    const Outline *outline;
    Language language; /* Of the checks' names. */
    size_t hidden_count;
} Author;

static const char *words(const Author *author, Saying saying)
{
    return message_render(author->draft.arena, author->language, saying);
}

static bool decides_anything(const Outline *outline)
{
    for (size_t i = 0; i < outline->sites.count; i++)
        if (outline->sites.items[i]->node->kind == NODE_IF)
            return true;
    return false;
}

/* The words around numbers are the pupil's own, unless the program chooses between words. */
static bool add_check(Author *author, DraftCheck check)
{
    check.match = decides_anything(author->outline) ? MATCH_EXACT : MATCH_NUMBERS;
    if (draft_add(&author->draft, check))
        return true;
    if (check.type != CHECK_OUTPUT || check.match == MATCH_EXACT)
        return false;
    check.match = MATCH_EXACT;
    return draft_add(&author->draft, check);
}

static const Trace *run_of(const Author *author, const DraftCheck *check)
{
    RunOptions options = *author->draft.defaults->run;
    options.procedure_call = check->call;
    options.call = check->code;
    options.inputs = check->answers;
    options.unanswered = UNANSWERED_FAILS_IF_USED;
    arena_set_deadline(author->draft.arena, options.limits.timeout);
    const Trace *trace = script_run(author->draft.arena, author->draft.script, &options);
    arena_set_deadline(author->draft.arena, 0);
    return trace;
}

/* Makes up answers until the run has enough. */
static const Trace *run_with_answers(const Author *author, DraftCheck *check)
{
    for (;;) {
        const Trace *trace = run_of(author, check);
        const Diagnostic *error = diagnostics_first_error(&trace->diagnostics);
        if (!error || error->id != MSG_NO_ANSWER || check->answers.count >= MOST_ANSWERS)
            return trace;
        PUSH(author->draft.arena, &check->answers, made_up_answer(check->answers.count));
    }
}

/* Adds a check of what the run draws, and one of what it prints. Returns whether it did either. */
static bool add_checks_of(Author *author, DraftCheck check, const Trace *trace)
{
    if (trace_status(trace) != STATUS_OK)
        return false;
    const char *name = check.name;
    bool is_added = false;
    bool draws = trace_shows_for(trace, CHECK_DRAWING);
    if (draws) {
        check.name = name ? name : words(author, SAY(MSG_CHECK_DRAWING));
        is_added = add_check(author, check);
    }
    if (!draws || trace_shows_for(trace, CHECK_OUTPUT)) {
        check.type = CHECK_OUTPUT;
        check.name = name ? name : words(author, SAY(MSG_CHECK_OUTPUT));
        is_added |= add_check(author, check);
    }
    return is_added;
}

/* A call without a name lets pupils choose their own, and so it has one only where it must. */
static const char *name_for_call(const Author *author, const char *name, size_t input_count)
{
    const Program *program = author->outline->program;
    size_t alike = 0;
    for (size_t i = 0; i < program->bindings.count; i++)
        alike += program->bindings.items[i]->last->parameters.count == input_count;
    return alike > 1 ? name : ANY_PROCEDURE;
}

static bool is_call_of(const Node *node, const Site *site, const Procedure *procedure)
{
    return node->kind == NODE_CALL && node->binding == procedure->binding &&
           site->block->procedure != procedure;
}

static bool is_called(const Outline *outline, const Procedure *procedure)
{
    for (size_t i = 0; i < outline->sites.count; i++)
        if (is_call_of(outline->sites.items[i]->node, outline->sites.items[i], procedure))
            return true;
    for (size_t i = 0; i < outline->operands.count; i++)
        if (is_call_of(outline->operands.items[i].node, outline->operands.items[i].site, procedure))
            return true;
    return false;
}

/* What a function gives shows only if it is printed. */
static const char *printing(const Author *author, const char *call)
{
    const Dialect *dialect = author->draft.script->dialect;
    const Word *word = dialect_word(dialect, FORM_COMMAND, BUILTIN_PRINT_LINE);
    word = word ? word : dialect_word(dialect, FORM_COMMAND, BUILTIN_PRINT);
    return text_format(author->draft.arena, "%s %s",
                       spell_word(author->draft.arena, author->outline, word, NULL), call);
}

static void call_with_made_up_inputs(Author *author, const Procedure *procedure)
{
    Arena *arena = author->draft.arena;
    const char *name = procedure->name->symbol->text;
    for (InputGuess guess = 0; guess < GUESS_KIND_COUNT; guess++) {
        ProcedureCall call = {name, made_up_inputs(arena, author->outline, procedure, guess)};
        DraftCheck check = {.name =
                                procedure_call_code(arena, author->draft.script->dialect, &call)};
        if (procedure->gives_value)
            check.code = printing(author, check.name);
        else
            check.call =
                (ProcedureCall){name_for_call(author, name, call.inputs.count), call.inputs};
        if (add_checks_of(author, check, run_with_answers(author, &check)))
            return;
    }
    diagnostics_warn(author->said, NOWHERE, SAY(MSG_INIT_NO_CALL, name));
}

static DraftCheck check_of_probe(const Author *author, const ProbeCheck *probe)
{
    Arena *arena = author->draft.arena;
    const Sample *sample = probe->sample;
    DraftCheck check = {sample->type, .call = {sample->procedure}};
    for (size_t i = 0; i < sample->first_answer && sample->procedure; i++)
        PUSH(arena, &check.call.inputs, probe->inputs[i]);
    for (size_t i = sample->first_answer; i < sample->inputs.count; i++)
        PUSH(arena, &check.answers, probe->inputs[i]);
    if (sample->code)
        check.name = check.code = sample_code(arena, sample, probe->inputs);
    if (sample->kind == SAMPLE_OF_SOLUTION && sample->procedure) {
        check.name = procedure_call_code(arena, author->draft.script->dialect, &check.call);
        check.call.procedure = name_for_call(author, sample->procedure, check.call.inputs.count);
    }
    return check;
}

/* It is hidden, so that no pupil can write for its inputs. */
static bool add_hidden(Author *author, const ProbeCheck *probe)
{
    DraftCheck check = check_of_probe(author, probe);
    check.is_hidden = true;
    check.name = words(author, SAY(MSG_INIT_OTHER_INPUTS,
                                   count_text(author->draft.arena, author->hidden_count + 1)));
    bool is_added = add_check(author, check);
    author->hidden_count += is_added;
    return is_added;
}

/* UINT64_MAX if the run fails. */
static uint64_t steps_with(const Subject *subject, const Sample *sample, const char *const *inputs)
{
    Arena *scratch = arena_child(subject->arena);
    const Trace *trace =
        probe_run(scratch, subject, &(ProbeCheck){sample, inputs}, subject->script);
    uint64_t steps = trace ? trace->steps : UINT64_MAX;
    arena_free(scratch);
    return steps;
}

/* Adds a check with other inputs that are like a sample's, once for each procedure. Of the
 * solution's own calls, that is the first check; of the draft's checks, a hidden second one. */
static void vary_samples(Author *author, SampleKind kind)
{
    Arena *arena = author->draft.arena;
    Budget budget = {.limit = audit_work};
    Subject subject = subject_new(arena, author->draft.assignment, author->draft.script, &budget);
    Samples samples = samples_find(&subject);
    Map varied = {0};
    for (size_t i = 0; i < samples.count; i++) {
        const Sample *sample = samples.items[i];
        if (sample->kind != kind || sample->inputs.count == 0)
            continue;
        const char *key = text_format(arena, "%d %s", sample->type, sample->inputs.items[0].role);
        InputLists lists = other_inputs(&subject, sample);
        double most_steps =
            HEAVIER_FACTOR * (double)steps_with(&subject, sample, lists.items[0]) + SPARE_STEPS;
        /* Its own inputs, which are the first, serve only if no others do. */
        for (size_t j = 1; j <= lists.count && !map_find(&varied, key, NULL); j++) {
            ProbeCheck *probe = probe_new(&subject, sample, lists.items[j % lists.count]);
            if ((double)steps_with(&subject, sample, probe->inputs) <= most_steps &&
                probe_prepare(&subject, author->draft.defaults, probe) &&
                (kind == SAMPLE_OF_CHECK ? add_hidden(author, probe)
                                         : add_check(author, check_of_probe(author, probe))))
                map_set(arena, &varied, key, 0);
        }
    }
}

/* Returns whether it has added any. */
static bool add_suggested(Author *author, const Audit *audit)
{
    bool is_added = false;
    for (size_t i = 0; i < audit->survivors.count; i++)
        is_added |= add_hidden(author, audit->survivors.items[i].probe);
    return is_added;
}

static void close_gaps(Author *author)
{
    AssignmentDraft *draft = &author->draft;
    Audit audit = audit_assignment(draft->arena, draft->assignment, draft->defaults, audit_work);
    for (int round = 1;
         round < MOST_AUDITS && audit_is_complete(&audit) && add_suggested(author, &audit); round++)
        audit = audit_assignment(draft->arena, draft->assignment, draft->defaults, audit_work);
    if (audit.survivors.count > 0 || audit.unchecked.count > 0 || !audit_is_complete(&audit))
        diagnostics_warn(author->said, NOWHERE, SAY(MSG_INIT_NOT_CLEAN));
}

/* Whether the solution meets a rule by what it does, and not only in its text. */
static bool meets_rule(Author *author, FeatureKind kind)
{
    AssignmentDraft *draft = &author->draft;
    DraftCheck check = {CHECK_CODE, ""};
    PUSH(draft->arena, &check.required, feature_names[kind]);
    if (!draft_add(draft, check))
        return false;
    bool meets = !LAST(&draft->assignment->checks).rules.required.items[0].needs_no_run;
    draft_drop_last(draft);
    return meets;
}

/* A parameter is a variable too, and says more. Setting the position is no skill to ask for. */
static void add_code_rules(Author *author)
{
    static const FeatureKind kinds[] = {FEATURE_LOOP,      FEATURE_PROCEDURE,   FEATURE_PARAMETER,
                                        FEATURE_RECURSION, FEATURE_CONDITIONAL, FEATURE_VARIABLE};
    DraftCheck check = {CHECK_CODE, words(author, SAY(MSG_CHECK_CODE))};
    bool has_parameter = false;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if ((kinds[i] == FEATURE_VARIABLE && has_parameter) || !meets_rule(author, kinds[i]))
            continue;
        PUSH(author->draft.arena, &check.required, feature_names[kinds[i]]);
        has_parameter |= kinds[i] == FEATURE_PARAMETER;
    }
    if (check.required.count > 0)
        draft_add(&author->draft, check);
}

/* Returns false if the solution stops with an error, which `said` then gets. */
static bool check_top_level(Author *author, const Strings *answers)
{
    DraftCheck check = {CHECK_DRAWING};
    for (size_t i = 0; i < answers->count; i++)
        PUSH(author->draft.arena, &check.answers, answers->items[i]);
    const Trace *trace =
        answers->count > 0 ? run_of(author, &check) : run_with_answers(author, &check);
    if (trace_status(trace) != STATUS_OK) {
        *author->said = trace->diagnostics;
        if (answers->count == 0 && check.answers.count > 0)
            diagnostics_note(author->said, NOWHERE, SAY(MSG_INIT_GIVE_ANSWERS));
        return false;
    }
    add_checks_of(author, check, trace);
    return true;
}

AssignmentDraft first_assignment(Arena *arena, const Script *solution, const Strings *answers,
                                 const Defaults *defaults, Diagnostics *said)
{
    Author author = {{arena, solution, defaults},
                     said,
                     outline_for_run(arena, solution, defaults->run, SIZE_MAX)};
    const Program *program = author.outline->program;
    said->language = author.language = program->findings.language;
    if (!check_top_level(&author, answers))
        return author.draft;
    if (author.draft.assignment)
        vary_samples(&author, SAMPLE_OF_SOLUTION);
    for (size_t i = 0; i < program->bindings.count; i++) {
        const Procedure *procedure = program->bindings.items[i]->last;
        if (author.outline->bodies[procedure->index] && !is_called(author.outline, procedure))
            call_with_made_up_inputs(&author, procedure);
    }
    if (!author.draft.assignment) {
        diagnostics_error(said, NOWHERE, SAY(MSG_INIT_NOTHING_TO_CHECK));
        return author.draft;
    }
    vary_samples(&author, SAMPLE_OF_CHECK);
    close_gaps(&author);
    add_code_rules(&author);
    return author.draft;
}
