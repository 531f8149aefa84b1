/* Draws the values as a Latin hypercube: each input gets one value from each fifth of the range, so
 * that a few calls try it both small and large. Whether an input matters is found by changing it
 * alone. That costs a few runs for each input, and one measuring for each set. */
#include "grade/checks/any_inputs.h"

#include "base/number.h"
#include "base/random.h"
#include "grade/checks/calls.h"
#include "syntax/variables.h"

/* Any of these will do for a length, and for an angle of a figure that does not fall flat. */
enum { LEAST_VALUE = 20, MOST_VALUE = 160 };
/* Round values make special figures, such as a rectangle where a parallelogram was meant. */
enum { ROUND_VALUE = 5 };
/* With very many inputs, some values have to repeat. */
enum { MOST_DRAWS = 20 };

typedef struct {
    Arena *arena;
    const ShapeRules *rules;
    const Script *script;
    RunOptions options;
    Strings sets[VALUE_SETS];
} Caller;

/* Equal values, and two that add up to a half turn, make special figures too. */
static bool is_special(int value, const bool *is_taken)
{
    return value % ROUND_VALUE == 0 || is_taken[value] || is_taken[180 - value];
}

static void draw_values(Caller *caller, size_t input_count)
{
    enum { BAND = (MOST_VALUE - LEAST_VALUE) / VALUE_SETS };
    Random random = {caller->options.seed};
    bool is_taken[VALUE_SETS][MOST_VALUE + 1] = {{false}};
    for (size_t input = 0; input < input_count; input++) {
        int bands[VALUE_SETS] = {0};
        for (int set = 0; set < VALUE_SETS; set++) {
            uint64_t other = random_bits(&random) % (uint64_t)(set + 1);
            bands[set] = bands[other];
            bands[other] = set;
        }
        for (int set = 0; set < VALUE_SETS; set++) {
            int value = LEAST_VALUE;
            for (int draw = 0; draw < MOST_DRAWS && is_special(value, is_taken[set]); draw++)
                value = LEAST_VALUE + bands[set] * BAND + (int)(random_bits(&random) % BAND);
            is_taken[set][value] = true;
            PUSH(caller->arena, &caller->sets[set], number_text(caller->arena, value));
        }
    }
}

static const Trace *run_with(Arena *arena, const Caller *caller, Strings inputs)
{
    RunOptions options = caller->options;
    options.procedure_call.inputs = inputs;
    return script_run(arena, caller->script, &options);
}

/* Whether a set draws something else when just that input has its value of the next set. */
static bool input_matters_in(const Caller *caller, size_t input, size_t set)
{
    const CompareOptions alike = {0, REQUIRE_COLOR | REQUIRE_WIDTH, AUTOMATIC};
    Arena *scratch = arena_child(caller->arena);
    Strings changed = {0};
    for (size_t i = 0; i < caller->sets[set].count; i++)
        PUSH(scratch, &changed, caller->sets[i == input ? (set + 1) % VALUE_SETS : set].items[i]);
    Figure one =
        figure_of_trace(scratch, run_with(scratch, caller, caller->sets[set]), alike.required);
    Figure other = figure_of_trace(scratch, run_with(scratch, caller, changed), alike.required);
    bool matters = !(figure_is_empty(&one) && figure_is_empty(&other)) &&
                   !figures_match(scratch, &one, &other, alike);
    arena_free(scratch);
    return matters;
}

static bool input_matters(const Caller *caller, size_t input)
{
    for (size_t set = 0; set < VALUE_SETS; set++)
        if (input_matters_in(caller, input, set))
            return true;
    return false;
}

/* The share of the rules that a set's drawing meets. It is negative after an error. */
static double share_with(const Caller *caller, size_t set)
{
    Arena *scratch = arena_child(caller->arena);
    const Trace *trace = run_with(scratch, caller, caller->sets[set]);
    double share =
        trace_status(trace) == STATUS_OK ? shape_judge(scratch, caller->rules, trace).share : -1;
    arena_free(scratch);
    return share;
}

static AnyInputsTrial try_procedure(Caller caller, const Program *program,
                                    const Procedure *procedure)
{
    size_t input_count = procedure->parameters.count;
    const char *name = procedure->name->symbol->text;
    caller.options.procedure_call = (ProcedureCall){name};
    draw_values(&caller, input_count);
    AnyInputsTrial trial = {{name}};
    double worst = INFINITY;
    for (size_t set = 0; set < VALUE_SETS && worst >= 0; set++) {
        double share = share_with(&caller, set);
        if (share < worst) {
            worst = share;
            trial.call.inputs = caller.sets[set];
        }
    }
    if (worst < 0)
        return trial;
    size_t mattering = 0;
    for (size_t i = 0; i < input_count; i++) {
        if (input_matters(&caller, i)) {
            mattering++;
        } else if (!trial.idle_input) {
            trial.idle_input = variable_spelling(program, procedure->parameters.items[i]);
            trial.idle_place = procedure->parameters.items[i]->token->place;
        }
    }
    double rule_count = (double)(caller.rules->measures.count + caller.rules->parts.count);
    trial.share = (worst * rule_count + (double)mattering / (double)input_count) / (rule_count + 1);
    return trial;
}

AnyInputsTrial any_inputs_try(Arena *arena, const ShapeRules *rules, const Script *script,
                              const RunOptions *options)
{
    Caller caller = {arena, rules, script, *options};
    Program *program = script_read(arena, script, options);
    Strings names = call_candidates_with_inputs(arena, script, options);
    AnyInputsTrial best = {.share = 0};
    for (size_t i = 0; i < names.count && best.share < 1; i++) {
        const Binding *binding =
            program_binding(program, program_symbol(program, names.items[i]), NULL);
        AnyInputsTrial trial = try_procedure(caller, program, binding->last);
        if (i == 0 || trial.share > best.share)
            best = trial;
    }
    return best;
}
