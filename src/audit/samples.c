/* Finds the samples of an assignment: the calls and answers of its checks; the calls that the
 * solution makes itself, where a check has no inputs; and the runs whose drawing or output no
 * check looks at. Each input of the solution's own calls costs one run, up to the point of that
 * call. */
#include "audit/samples.h"

#include "base/number.h"
#include "repair/edit/spelling.h"
#include "repair/propose/variations.h"

/* Of the solution's own calls, for one check. A long list of them repeats itself. */
enum { MOST_OWN_CALLS = 12 };
/* As many as a double holds for sure. */
enum { INPUT_DIGITS = 15 };

typedef struct {
    Arena *arena;
    const Subject *subject;
    Samples samples;
} Finder;

/* Whether two types of check of a run both look at the output, or both at the drawing. */
static bool judge_the_same(CheckType one, CheckType other)
{
    return (one == CHECK_OUTPUT) == (other == CHECK_OUTPUT);
}

static const char *input_text(Arena *arena, double number)
{
    Buffer text = {.arena = arena};
    buffer_add_significant(&text, number, INPUT_DIGITS);
    return buffer_finish(&text);
}

/* The input at that place of a call. `procedure` is NULL if it is not known. */
static Input input_of_call(Arena *arena, const char *text, const Procedure *procedure, size_t index)
{
    Input input = {text, text_format(arena, "input %zu", index)};
    if (procedure && index < procedure->parameters.count) {
        input.procedure = procedure->name->symbol->text;
        input.parameter = procedure->parameters.items[index]->variable->text;
        input.role = text_format(arena, "%s of %s", input.role, input.procedure);
    }
    return input;
}

static const Procedure *procedure_called(const Finder *finder, const Check *check, const char *name)
{
    const Subject *subject = finder->subject;
    Program *program = subject->outlines.items[0]->program;
    if (text_equal(name, ANY_PROCEDURE)) {
        RunOptions options =
            check_run_options(subject->assignment, check, subject->script->dialect);
        size_t outermost = 0;
        Strings names =
            script_procedures_for_call(finder->arena, subject->script, &options, &outermost);
        name = names.count > 0 ? names.items[0] : name;
    }
    const Binding *binding = program_binding(program, program_symbol(program, name), NULL);
    return binding ? binding->last : NULL;
}

static void take_call(const Finder *finder, Sample *sample, const ProcedureCall *call)
{
    const Procedure *procedure = procedure_called(finder, sample->check, call->procedure);
    sample->procedure = call->procedure;
    for (size_t i = 0; i < call->inputs.count; i++)
        PUSH(finder->arena, &sample->inputs,
             input_of_call(finder->arena, call->inputs.items[i], procedure, i));
}

static Input input_of_literal(Arena *arena, const Operand *operand, size_t count_before)
{
    const char *text = input_text(arena, literal_value(operand->node));
    const Node *parent = operand->parent;
    for (size_t i = 0; parent->kind == NODE_CALL && i < parent->count; i++)
        if (parent->children[i] == operand->node)
            return input_of_call(arena, text, parent->binding->last, i);
    return input_of_call(arena, text, NULL, count_before);
}

/* The inputs of a piece of code are the numbers that it gives to procedures and variables. */
static void take_code(const Finder *finder, Sample *sample, const char *code)
{
    Arena *arena = finder->arena;
    const Subject *subject = finder->subject;
    RunOptions options =
        check_run_options(subject->assignment, sample->check, subject->script->dialect);
    options.call = sample->code = code;
    options.procedure_call = (ProcedureCall){0};
    Program *program = script_read(arena, subject->script, &options);
    const Outline *outline = outline_new(arena, program, program_part(program, PART_CALL));
    for (size_t i = 0; i < outline->operands.count; i++) {
        const Operand *operand = &outline->operands.items[i];
        NodeKind taker = operand->parent->kind;
        if (!node_is_literal(operand->node) || (taker != NODE_CALL && taker != NODE_ASSIGN))
            continue;
        Input input = input_of_literal(arena, operand, sample->inputs.count);
        input.range = outline_range(outline, span_of(operand->node));
        PUSH(arena, &sample->inputs, input);
        /* They are kept in the order of the text. */
        for (Input *last = &LAST(&sample->inputs);
             last > sample->inputs.items && last[-1].range.start > input.range.start; last--) {
            last[0] = last[-1];
            last[-1] = input;
        }
    }
}

const char *sample_code(Arena *arena, const Sample *sample, const char *const *inputs)
{
    Buffer code = {.arena = arena};
    size_t copied = 0;
    for (size_t i = 0; i < sample->first_answer; i++) {
        TextRange range = sample->inputs.items[i].range;
        buffer_add_bytes(&code, sample->code + copied, range.start - copied);
        buffer_add(&code, inputs[i]);
        copied = range.end;
    }
    buffer_add(&code, sample->code + copied);
    return buffer_finish(&code);
}

static Sample *sample_of_check(const Finder *finder, const Check *check)
{
    Arena *arena = finder->arena;
    Sample *sample = NEW(arena, Sample);
    *sample = (Sample){SAMPLE_OF_CHECK, check, check->type};
    if (check->run.procedure_call.procedure)
        take_call(finder, sample, &check->run.procedure_call);
    else if (check->run.call)
        take_code(finder, sample, check->run.call);
    sample->first_answer = sample->inputs.count;
    for (size_t i = 0; i < check->run.inputs.count; i++)
        PUSH(arena, &sample->inputs,
             (Input){check->run.inputs.items[i], text_format(arena, "answer %zu", i)});
    return sample;
}

/* A value is learnt by making the turtle turn by it, and watching for that turn. */
typedef struct {
    Watcher watcher;
    Token token; /* Only that turn has it. */
    bool is_reached;
    double value;
} TurnWatcher;

static bool watch_turn(Watcher *watcher, const Trace *trace, const Action *action)
{
    (void)trace;
    TurnWatcher *seen = (TurnWatcher *)watcher;
    if (action->kind != ACTION_TURN || !action->node || action->node->token != &seen->token)
        return true;
    seen->is_reached = true;
    seen->value = action->degrees;
    return false;
}

/* The number that `value` is when the check's run first comes to the site. False if it never does.
 */
static bool value_at(const Finder *finder, const Check *check, const Outline *outline,
                     const Site *site, Node *value, double *number)
{
    const Subject *subject = finder->subject;
    Arena *scratch = arena_child(finder->arena);
    TurnWatcher seen = {{watch_turn, .wants_poses = true, .needs_no_lines = true},
                        *site->span.first};
    Node *turn = command_make(scratch, outline, BUILTIN_RIGHT, value);
    turn->token = &seen.token;
    const Edit *edit = edit_insert(scratch, (Slot){gap_before(site)}, turn);
    RunOptions options = check_run_options(subject->assignment, check, subject->script->dialect);
    options.watcher = &seen.watcher;
    Backup backup = edits_apply(scratch, outline, &edit, 1, NULL);
    const Trace *trace = script_run_program(scratch, subject->script, outline->program, &options);
    edits_undo(outline, &backup);
    trace_rethrow(scratch, trace);
    budget_spend(subject->budget,
                 WORK_OF_A_RUN + outline->size * WORK_OF_COMPILING + trace->steps * WORK_OF_A_STEP);
    arena_free(scratch);
    *number = seen.value;
    return seen.is_reached;
}

static bool is_called_by_a_check(const Finder *finder, const Procedure *procedure, CheckType type)
{
    for (size_t i = 0; i < finder->samples.count; i++) {
        const Sample *sample = finder->samples.items[i];
        if (sample->kind != SAMPLE_OF_CHECK || !judge_the_same(sample->type, type) ||
            sample->first_answer == 0)
            continue;
        const char *name = sample->inputs.items[0].procedure;
        if (name && text_equal(name, procedure->name->symbol->text))
            return true;
    }
    return false;
}

/* What a function gives shows only if it is printed. NULL if that cannot be written. */
static const char *code_that_prints(Arena *arena, const Outline *outline, Node *call)
{
    Node *print = command_make(arena, outline, BUILTIN_PRINT_LINE, call);
    if (!print)
        print = command_make(arena, outline, BUILTIN_PRINT, call);
    return print && can_spell(print) ? spell_node(arena, outline, print) : NULL;
}

/* Only a call whose inputs come from no parameter is the program's own choice of inputs. */
static void add_own_call(Finder *finder, const Check *check, const Outline *outline,
                         const Site *site, const Node *node)
{
    Arena *arena = finder->arena;
    const Procedure *caller = site->block->procedure;
    double number = 0;
    if (node->kind != NODE_CALL || node->count == 0 || (caller && caller->parameters.count > 0) ||
        budget_is_spent(finder->subject->budget) ||
        is_called_by_a_check(finder, node->binding->last, check->type) ||
        !value_at(finder, check, outline, site, literal_make(arena, node->token, 0), &number))
        return;
    const Procedure *procedure = node->binding->last;
    ProcedureCall call = {procedure->name->symbol->text};
    Node *plain = node_copy(arena, node);
    for (size_t i = 0; i < node->count; i++) {
        Node *input = node->children[i];
        if (input->kind == NODE_TEXT) {
            PUSH(arena, &call.inputs, input->text);
        } else if (value_at(finder, check, outline, site, input, &number)) {
            PUSH(arena, &call.inputs, input_text(arena, number));
            plain->children[i] = literal_make(arena, input->token, number);
        } else {
            return;
        }
    }
    Sample *sample = NEW(arena, Sample);
    *sample = (Sample){SAMPLE_OF_SOLUTION, check, check->type};
    const char *code = check->type == CHECK_OUTPUT && procedure->gives_value
                           ? code_that_prints(arena, outline, plain)
                           : NULL;
    if (code)
        take_code(finder, sample, code);
    else
        take_call(finder, sample, &call);
    sample->first_answer = sample->inputs.count;
    PUSH(arena, &finder->samples, sample);
}

static void add_own_calls(Finder *finder, const Check *check)
{
    const Subject *subject = finder->subject;
    RunOptions options = check_run_options(subject->assignment, check, subject->script->dialect);
    const Outline *outline = outline_for_run(finder->arena, subject->script, &options, SIZE_MAX);
    size_t most = finder->samples.count + MOST_OWN_CALLS;
    for (size_t i = 0; i < outline->sites.count && finder->samples.count < most; i++)
        add_own_call(finder, check, outline, outline->sites.items[i],
                     outline->sites.items[i]->node);
    for (size_t i = 0; i < outline->operands.count && finder->samples.count < most; i++)
        add_own_call(finder, check, outline, outline->operands.items[i].site,
                     outline->operands.items[i].node);
}

static bool is_judged(const Subject *subject, CheckType type)
{
    for (size_t i = 0; i < subject->checks.count; i++) {
        CheckType own = subject->checks.items[i]->type;
        if (own != CHECK_CODE && judge_the_same(own, type))
            return true;
    }
    return false;
}

bool trace_shows_for(const Trace *trace, CheckType type)
{
    if (type == CHECK_OUTPUT)
        return trace->output.length > 0;
    for (size_t i = 0; i < trace->marks.count; i++)
        if (trace->marks.items[i].kind != MARK_TEXT && mark_has_ink(&trace->marks.items[i]))
            return true;
    return false;
}

static void add_unjudged(Finder *finder, CheckType type)
{
    const Subject *subject = finder->subject;
    bool has_runs = is_judged(subject, CHECK_DRAWING) || is_judged(subject, CHECK_OUTPUT);
    for (size_t i = 0; i < subject->checks.count && !is_judged(subject, type); i++) {
        const Check *check = subject->checks.items[i];
        if (subject_answer(subject, check) == SIZE_MAX || (check->type == CHECK_CODE && has_runs))
            continue;
        Arena *scratch = arena_child(finder->arena);
        bool shows = trace_shows_for(subject_run(scratch, subject, check, subject->script), type);
        arena_free(scratch);
        if (!shows)
            continue;
        Sample *sample = sample_of_check(finder, check);
        sample->kind = SAMPLE_UNJUDGED;
        sample->type = type;
        PUSH(finder->arena, &finder->samples, sample);
    }
}

Samples samples_find(const Subject *subject)
{
    Finder finder = {subject->arena, subject};
    CheckList without_inputs = {0};
    for (size_t i = 0; i < subject->checks.count; i++) {
        const Check *check = subject->checks.items[i];
        if (check->type == CHECK_CODE || subject_answer(subject, check) == SIZE_MAX)
            continue;
        const Sample *sample = sample_of_check(&finder, check);
        /* An open task asks for nothing of the solution's own procedures. */
        if (sample->inputs.count > 0)
            PUSH(finder.arena, &finder.samples, sample);
        else if (check->type == CHECK_DRAWING || check->type == CHECK_OUTPUT)
            PUSH(finder.arena, &without_inputs, check);
    }
    for (size_t i = 0; i < without_inputs.count; i++)
        add_own_calls(&finder, without_inputs.items[i]);
    add_unjudged(&finder, CHECK_DRAWING);
    add_unjudged(&finder, CHECK_OUTPUT);
    return finder.samples;
}

Samples samples_with_open_calls(const Subject *subject, const Samples *samples)
{
    Finder finder = {subject->arena, subject};
    for (size_t i = 0; i < samples->count; i++)
        PUSH(finder.arena, &finder.samples, samples->items[i]);
    for (size_t i = 0; i < subject->checks.count; i++) {
        const Check *check = subject->checks.items[i];
        if (check->type == CHECK_SHAPE && subject_answer(subject, check) != SIZE_MAX &&
            sample_of_check(&finder, check)->inputs.count == 0)
            add_own_calls(&finder, check);
    }
    return finder.samples;
}

bool input_is_constant(const Samples *samples, CheckType type, const Input *input)
{
    for (size_t i = 0; i < samples->count; i++) {
        const Sample *sample = samples->items[i];
        for (size_t j = 0; j < sample->inputs.count && judge_the_same(sample->type, type); j++)
            if (text_equal(sample->inputs.items[j].role, input->role) &&
                !text_equal(sample->inputs.items[j].text, input->text))
                return false;
    }
    return true;
}

bool input_is_read_by(const Input *input, const Block *block, const Node *node)
{
    return node->kind == NODE_VARIABLE && input->parameter && block->procedure &&
           text_equal(block->procedure->name->symbol->text, input->procedure) &&
           text_equal(node->variable->text, input->parameter);
}
