/* Asks the program in the way that it expects. Each other way to call its procedure, or to answer
 * its questions, is tried on a few checks that failed, and the best is then used for all like it.
 */
#include "base/number.h"
#include "grade/checks/calls.h"
#include "grade/checks/judge.h"
#include "grade/fair/check_accounts.h"

/* Of inputs. A call with more is tried only as it is. */
enum { MOST_INPUTS = 6 };
enum { MOST_CHECKS_TRIED = 2, MOST_CASES = 3 };
/* Of a check's points: what another way must gain, beyond its own cost, to be believed although it
 * does not pass. */
static const double clear_gain = 0.1;

/* An answer to a question that the task does not ask, as a name and as a number. */
static const char *const extra_answers[] = {"A", "1"};
/* For an input that the task does not have, after those that the pupil's own calls give. */
static const char *const neutral_inputs[] = {"0", "1"};

/* Another way to hand over a check's inputs. */
typedef struct {
    CostKind cost;
    MessageId reason;
    bool is_of_answers; /* And not of the call. */
    bool drops_name, drops_call;
    /* For each input: "#0" for the check's first and so on, or else the value itself. */
    Strings inputs;
} Asking;

typedef ARRAY(Asking) Askings;

static const char *const places[MOST_INPUTS] = {"#0", "#1", "#2", "#3", "#4", "#5"};

/* The check's inputs with `extra` before that at `place`; or, for NULL, without that one. */
static Strings inputs_with(Arena *arena, size_t count, size_t place, const char *extra)
{
    Strings inputs = {0};
    for (size_t i = 0; i <= count; i++) {
        if (i == place && extra)
            PUSH(arena, &inputs, extra);
        if (i < count && (i != place || extra))
            PUSH(arena, &inputs, places[i]);
    }
    return inputs;
}

static Strings inputs_for(Arena *arena, const Asking *asking, const Strings *own)
{
    Strings inputs = {0};
    for (size_t i = 0; i < asking->inputs.count; i++) {
        const char *input = asking->inputs.items[i];
        PUSH(arena, &inputs, *input == '#' ? own->items[input[1] - '0'] : input);
    }
    return inputs;
}

static bool is_asked_alike(const Check *one, const Check *other, bool is_of_answers)
{
    const ProcedureCall *call = &one->run.procedure_call;
    const ProcedureCall *other_call = &other->run.procedure_call;
    if (is_of_answers)
        return one->type != CHECK_CODE && one->run.inputs.count == other->run.inputs.count;
    return call->procedure && text_equal(call->procedure, other_call->procedure) &&
           call->inputs.count == other_call->inputs.count;
}

/* A program that lacks an input can do only some cases, and is charged for that once. So in this
 * copy, every check like `model` is that case. */
static const Assignment *assignment_of_one_case(Arena *arena, const Assignment *assignment,
                                                const Check *model)
{
    size_t index = (size_t)(model - assignment->checks.items);
    Assignment *copy = assignment_copy(arena, assignment);
    Assignment *original = assignment_copy(arena, copy->original);
    for (size_t i = 0; i < copy->checks.count; i++) {
        const Check *own = &assignment->checks.items[i];
        if (own->type != model->type || !is_asked_alike(own, model, false))
            continue;
        Assignment *both[] = {copy, original};
        for (size_t j = 0; j < COUNT_OF(both); j++) {
            Check *check = &both[j]->checks.items[i];
            *check = both[j]->checks.items[index];
            check->points = own->points;
            check->partial = own->partial;
            check->is_hidden = own->is_hidden;
        }
    }
    copy->original = original;
    return copy;
}

/* A copy in which every check like `model` asks in that way. */
static const Assignment *assignment_asking(Arena *arena, const Assignment *assignment,
                                           const Check *model, const Asking *asking)
{
    Assignment *copy = assignment_copy(arena, assignment);
    for (size_t i = 0; i < copy->checks.count; i++) {
        RunOptions *run = &copy->checks.items[i].run;
        if (run->procedure_call.takes_any_inputs ||
            !is_asked_alike(&copy->checks.items[i], model, asking->is_of_answers))
            continue;
        Strings *inputs = asking->is_of_answers ? &run->inputs : &run->procedure_call.inputs;
        *inputs = inputs_for(arena, asking, inputs);
        if (asking->drops_name || asking->drops_call)
            run->procedure_call.procedure = asking->drops_call ? NULL : ANY_PROCEDURE;
    }
    return copy;
}

static void add_own_inputs(Arena *arena, Strings *values, const Node *node, size_t count,
                           size_t place)
{
    if (!node || values->count > 0)
        return;
    if (node->kind == NODE_CALL && node->count == count &&
        node->children[place]->kind == NODE_NUMBER)
        PUSH(arena, values, number_text(arena, node->children[place]->number));
    for (size_t i = 0; i < node->count; i++)
        add_own_inputs(arena, values, node->children[i], count, place);
}

static void add_one_input_more(Arena *arena, Askings *askings, const Program *program, size_t count)
{
    for (size_t place = count + 1; place-- > 0;) {
        Strings values = {0};
        for (size_t i = 0; i < program->statements.count; i++)
            add_own_inputs(arena, &values, program->statements.items[i], count + 1, place);
        for (size_t i = 0; i < count; i++)
            PUSH(arena, &values, places[i]);
        for (size_t i = 0; i < COUNT_OF(neutral_inputs); i++)
            PUSH(arena, &values, neutral_inputs[i]);
        for (size_t i = 0; i < values.count; i++)
            PUSH(arena, askings,
                 (Asking){COST_INPUTS, MSG_MARK_INPUT_MORE,
                          .inputs = inputs_with(arena, count, place, values.items[i])});
    }
}

static bool has_top_level_check(const Assignment *assignment)
{
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (check->type != CHECK_CODE && !check->run.call && !check->run.procedure_call.procedure)
            return true;
    }
    return false;
}

static Askings other_calls(Arena *arena, const Rereading *rereading, const Check *check)
{
    const Script *script = rereading->script;
    RunOptions options = check_run_options(rereading->assignment, check, script->dialect);
    size_t count = options.procedure_call.inputs.count;
    Strings as_set = inputs_with(arena, count, count, NULL);
    Askings askings = {0};
    Place place = NOWHERE;
    if (call_candidates(arena, script, &options, &place).count > 0) {
        InputOrders orders = call_other_orders(arena, &as_set);
        for (size_t i = 0; i < orders.count; i++)
            PUSH(arena, &askings,
                 (Asking){COST_INPUTS, MSG_MARK_INPUT_ORDER, .inputs = orders.items[i]});
        return askings;
    }
    PUSH(arena, &askings,
         (Asking){COST_NAME, MSG_MARK_OTHER_NAME, .drops_name = true, .inputs = as_set});
    options.procedure_call.procedure = NULL;
    add_one_input_more(arena, &askings, script_read(arena, script, &options), count);
    /* Where the top level has a check of its own, one fixed case has been paid for there. */
    if (has_top_level_check(rereading->assignment) && count < 2)
        return askings;
    for (size_t i = 0; i < count; i++)
        PUSH(arena, &askings,
             (Asking){count > 1 ? COST_IGNORED_INPUT : COST_NO_PROCEDURE, MSG_MARK_INPUT_FEWER,
                      .inputs = inputs_with(arena, count, i, NULL)});
    if (!has_top_level_check(rereading->assignment))
        PUSH(arena, &askings,
             (Asking){COST_NO_PROCEDURE, MSG_MARK_NO_PROCEDURE, .drops_call = true});
    return askings;
}

static Askings other_answers(Arena *arena, const Rereading *rereading, const Check *check)
{
    Askings askings = {0};
    size_t count = check->run.inputs.count;
    Verdict verdict = judge_check(arena, rereading->assignment, check, rereading->script, NULL);
    if (!feedback_has_code(&verdict.feedback, MSG_NO_ANSWER))
        return askings;
    for (size_t place = 0; place <= count; place++)
        for (size_t i = 0; i < COUNT_OF(extra_answers); i++)
            PUSH(arena, &askings,
                 (Asking){COST_QUESTION, MSG_MARK_QUESTION, .is_of_answers = true,
                          .inputs = inputs_with(arena, count, place, extra_answers[i])});
    return askings;
}

/* The mean over a few failed checks of `as_set` that are like the model. Of a hidden one, only a
 * pass counts. */
static double worth_of(Arena *arena, const Rereading *rereading, const Assignment *as_set,
                       const Check *model, bool is_of_answers)
{
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < as_set->checks.count && count < MOST_CHECKS_TRIED; i++) {
        const Check *check = &as_set->checks.items[i];
        if (!rereading_is_open(rereading, i) || check->is_hidden != model->is_hidden ||
            !is_asked_alike(check, model, is_of_answers))
            continue;
        Arena *scratch = arena_child(arena);
        Account account = check_account(scratch, rereading, i);
        double worth = account_worth(&account);
        arena_free(scratch);
        sum += check->is_hidden && worth < 1 ? 0 : worth;
        count++;
    }
    return count > 0 ? sum / count : 0;
}

static bool lacks_an_input(const Asking *asking)
{
    return asking->cost == COST_IGNORED_INPUT || asking->cost == COST_NO_PROCEDURE;
}

/* The assignments that ask in that way: just one, or one for each case that might be the program's.
 */
typedef ARRAY(const Assignment *) Assignments;

static Assignments assignments_asking(Arena *arena, const Assignment *assignment,
                                      const Check *model, const Asking *asking)
{
    Assignments all = {0};
    if (!lacks_an_input(asking))
        PUSH(arena, &all, assignment_asking(arena, assignment, model, asking));
    for (size_t i = 0;
         i < assignment->checks.count && lacks_an_input(asking) && all.count < MOST_CASES; i++) {
        const Check *check = &assignment->checks.items[i];
        if (!check->is_hidden && check->type == model->type && is_asked_alike(check, model, false))
            PUSH(arena, &all,
                 assignment_asking(arena, assignment_of_one_case(arena, assignment, check), model,
                                   asking));
    }
    return all;
}

static void ask_best_way(Arena *arena, Rereading *rereading, size_t index, const Askings *askings)
{
    const Assignment *assignment = rereading->assignment;
    const Check *model = &assignment->checks.items[index];
    if (askings->count == 0)
        return;
    bool is_of_answers = askings->items[0].is_of_answers;
    double as_it_is = worth_of(arena, rereading, assignment, model, is_of_answers);
    const Asking *best = NULL;
    double best_worth = as_it_is;
    for (size_t i = 0; i < askings->count; i++) {
        const Asking *asking = &askings->items[i];
        double left = 1 - usual_costs.shares[asking->cost];
        Assignments all = assignments_asking(arena, assignment, model, asking);
        for (size_t j = 0; j < all.count && left > best_worth; j++) {
            Rereading trial = *rereading;
            trial.assignment = all.items[j];
            double achieved = worth_of(arena, &trial, assignment, model, is_of_answers);
            double worth = left * achieved;
            if (worth > best_worth && (achieved == 1 || worth > as_it_is + clear_gain)) {
                best = asking;
                best_worth = worth;
                rereading->assignment = trial.assignment;
            }
        }
    }
    if (!best)
        return;
    account_add(arena, &rereading->slips, best->cost, 1, SAY(best->reason));
    if (lacks_an_input(best))
        rereading->slips.doubt = MSG_REVIEW_OTHER_CALL;
}

/* Whether a check before it has been tried for all like it. Those that are not hidden come first.
 */
static bool is_spoken_for(const Rereading *rereading, const Assignment *as_set, size_t index,
                          bool is_of_answers)
{
    const Check *check = &as_set->checks.items[index];
    for (size_t i = 0; i < as_set->checks.count; i++) {
        const Check *other = &as_set->checks.items[i];
        bool comes_first = other->is_hidden == check->is_hidden ? i < index : check->is_hidden;
        if (comes_first &&
            (rereading_is_open(rereading, i) || check->is_hidden != other->is_hidden) &&
            is_asked_alike(other, check, is_of_answers))
            return true;
    }
    return false;
}

void reread_inputs(Arena *arena, Rereading *rereading)
{
    const Assignment *as_set = rereading->assignment;
    for (size_t i = 0; i < as_set->checks.count; i++) {
        const Check *check = &as_set->checks.items[i];
        const ProcedureCall *call = &check->run.procedure_call;
        if (!rereading_is_open(rereading, i) || check->type == CHECK_CODE || call->takes_any_inputs)
            continue;
        if (call->procedure && call->inputs.count <= MOST_INPUTS &&
            !is_spoken_for(rereading, as_set, i, false)) {
            Askings calls = other_calls(arena, rereading, check);
            ask_best_way(arena, rereading, i, &calls);
            /* Under its own name, it may still take the inputs in another order. */
            const Check *asked = &rereading->assignment->checks.items[i];
            if (asked->run.procedure_call.procedure &&
                !text_equal(asked->run.procedure_call.procedure, call->procedure)) {
                calls = other_calls(arena, rereading, asked);
                ask_best_way(arena, rereading, i, &calls);
            }
        }
        if (rereading->outcomes[i].status == STATUS_ERROR &&
            check->run.inputs.count <= MOST_INPUTS && !is_spoken_for(rereading, as_set, i, true)) {
            Askings answers =
                other_answers(arena, rereading, &rereading->assignment->checks.items[i]);
            ask_best_way(arena, rereading, i, &answers);
        }
    }
}
