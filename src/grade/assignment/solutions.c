/* Runs each solution for each check, and keeps what it drew and printed as the right answer. A
 * solution is then graded like a pupil, so that an assignment which nobody could pass is
 * refused. One that uses random numbers is run with a few other seeds too, to warn if its answer
 * depends on them. */
#include "grade/assignment/solutions.h"

#include "grade/checks/judge.h"

/* A pupil may take this many times the solution's steps, and at least a few milliseconds' worth. */
enum { STEP_FACTOR = 100, FEWEST_STEPS = 1000 * 1000 };
/* The usual limit on steps still holds, unless it is under this many times the solution's. */
enum { LEAST_STEP_FACTOR = 10 };
/* With 8 other seeds, a choice between two outcomes goes unnoticed once in 256 times. A long run
 * makes many choices, and is tried with fewer seeds. */
enum { OTHER_SEEDS = 8, OTHER_SEEDS_IF_LONG = 2, LONG_RUN_STEPS = 100 * 1000 };

typedef struct {
    Arena *arena;
    Assignment *assignment;
    SettingContext *context;
    Diagnostics *diagnostics;
    bool has_warned_of_random;
} Validation;

static const char *file_of(const Answer *answer)
{
    return answer->script->source->diagnostics.file;
}

static void refuse(const Validation *validation, const Check *check, const Answer *answer,
                   const char *reason)
{
    json_complain(check->json, SAY(MSG_SOLUTION_FAILS, file_of(answer), check->name, reason));
    if (answer->trace && diagnostics_first_error(&answer->trace->diagnostics))
        PUSH(validation->arena, &validation->context->reports, &answer->trace->diagnostics);
}

/* It has no place, because the line that would be quoted may hold hidden inputs. */
static void warn(const Validation *validation, Saying saying)
{
    diagnostics_warn(validation->diagnostics, NOWHERE, saying);
}

static bool has_random_word(const Program *program)
{
    for (size_t i = 0; i < program->symbols.count; i++) {
        const Keyword *keyword = program->symbols.items[i]->keyword;
        if (keyword && builtin_has(keyword->word->builtin, TRAIT_RANDOM))
            return true;
    }
    return false;
}

/* Random colours do not matter to a check that ignores colour, so the check itself is asked. */
static bool depends_on_random(Arena *arena, const Check *check, const Answer *answer,
                              RunOptions options)
{
    Arena *scratch = arena_child(arena);
    int seeds = answer->trace->steps < LONG_RUN_STEPS ? OTHER_SEEDS : OTHER_SEEDS_IF_LONG;
    if (!has_random_word(script_read(scratch, answer->script, &options)))
        seeds = 0;
    options.limits.steps = answer->trace->steps * 4 + LONG_RUN_STEPS;
    bool depends = false;
    for (int i = 0; i < seeds && !depends; i++) {
        options.seed++;
        const Trace *trace = script_run(scratch, answer->script, &options);
        depends = trace_status(trace) != STATUS_OK || check_likeness(scratch, check, trace) < 1;
    }
    arena_free(scratch);
    return depends;
}

static void warn_of_several_procedures(const Validation *validation, const Check *check,
                                       const Answer *answer, const RunOptions *options)
{
    const char *name = options->procedure_call.procedure;
    if (!name || !text_equal(name, ANY_PROCEDURE) || check->type == CHECK_SHAPE ||
        check->expected_output)
        return;
    size_t outermost_count = 0;
    Strings names =
        script_procedures_for_call(validation->arena, answer->script, options, &outermost_count);
    if (outermost_count > 1)
        warn(validation, SAY(MSG_WHICH_PROCEDURE, file_of(answer), check->name, names.items[0]));
}

/* An assignment whose solution meets a rule only in its text stays valid, but is said to be weak.
 */
static void ease_rules(const Validation *validation, Check *check, const Answer *answer,
                       const RunOptions *options)
{
    Arena *arena = validation->arena;
    Features *required = &check->rules.required;
    bool *was_eased = NEW_ARRAY(arena, bool, required->count);
    for (size_t i = 0; i < required->count; i++)
        was_eased[i] = required->items[i].needs_no_run;
    code_rules_ease(&check->rules, answer->script, script_read(arena, answer->script, options),
                    options, assignment_runs(arena, validation->assignment, answer->script));
    for (size_t i = 0; i < required->count; i++)
        if (required->items[i].needs_no_run && !was_eased[i])
            warn(validation,
                 SAY(MSG_RULE_NOT_RUN, check->name, required->items[i].name, file_of(answer)));
}

/* Grades a solution against `alone`, a check whose only answer is what it gave itself. */
static void validate_answer(Validation *validation, const Check *alone, const Answer *answer,
                            const RunOptions *options)
{
    Arena *arena = validation->arena;
    Verdict verdict =
        judge_check(arena, validation->assignment, alone, answer->script, answer->trace);
    verdict_explain(arena, &verdict);
    if (!verdict.passes) {
        refuse(validation, alone, answer,
               feedback_words(arena, &verdict.feedback, alone->run.language));
    } else if (alone->type == CHECK_OUTPUT && !alone->expected_output &&
               texts_match(alone->match, answer->printed, "", 0) == 1) {
        refuse(validation, alone, answer,
               message_text(alone->match == MATCH_NUMBERS ? MSG_NO_NUMBER_PRINTED
                                                          : MSG_NOTHING_PRINTED,
                            alone->run.language));
    } else if ((alone->type == CHECK_DRAWING || alone->type == CHECK_OUTPUT) &&
               !validation->has_warned_of_random &&
               depends_on_random(arena, alone, answer, *options)) {
        validation->has_warned_of_random = true;
        warn(validation, SAY(MSG_RANDOM_SOLUTION, file_of(answer), alone->name));
    }
}

/* Fills in the answer. Returns the steps that the solution took. */
static uint64_t run_solution(Validation *validation, Check *check, Answer *answer)
{
    Arena *arena = validation->arena;
    Check alone = *check;
    alone.run.has_language = true;
    alone.answers = (Answers){answer, 1};
    RunOptions options = check_run_options(validation->assignment, &alone, answer->script->dialect);
    /* A check may give pupils less time than the teacher's own program is waited for. */
    double usual = validation->assignment->run.limits.timeout;
    double own = options.limits.timeout;
    arena_set_deadline(arena, usual > 0 && own > 0 ? greater(usual, own) : 0);
    if (options.procedure_call.takes_any_inputs)
        options = check_run_options_for(arena, validation->assignment, &alone, answer->script);
    Trace *trace = script_run(arena, answer->script, &options);
    if (check->type == CHECK_CODE) {
        ease_rules(validation, check, answer, &options);
    } else {
        answer->trace = trace;
        answer->printed = trace_printed(arena, trace);
    }
    if (check->type == CHECK_DRAWING && trace_status(trace) == STATUS_OK)
        answer->figure = figure_of_trace(arena, trace, check->compare.required);
    validate_answer(validation, &alone, answer, &options);
    warn_of_several_procedures(validation, check, answer, &options);
    return trace->steps;
}

static void run_solutions_of(Validation *validation, Check *check)
{
    double most_steps = 0;
    for (size_t i = 0; i < check->answers.count; i++)
        most_steps =
            greater(most_steps, (double)run_solution(validation, check, &check->answers.items[i]));
    Limits *limits = &check->run.limits;
    if (limits->steps == DEFAULT_LIMITS.steps && check->answers.count > 0)
        limits->steps =
            (uint64_t)clamp(most_steps * STEP_FACTOR, FEWEST_STEPS,
                            greater(LEAST_STEP_FACTOR * most_steps, (double)limits->steps));
}

void solutions_run(Assignment *assignment, SettingContext *context, Diagnostics *diagnostics)
{
    Validation validation = {context->arena, assignment, context, diagnostics};
    /* Rules about code come last, for they are judged on the runs of the other checks. */
    for (int is_code = 0; is_code <= 1; is_code++)
        for (size_t i = 0; i < assignment->checks.count; i++)
            if ((assignment->checks.items[i].type == CHECK_CODE) == is_code &&
                !context_has_errors(context, diagnostics))
                run_solutions_of(&validation, &assignment->checks.items[i]);
}
