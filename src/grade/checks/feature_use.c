/* Finds whether features do any work. Each run is made once plainly, to learn which of its marks
 * show in the end. It is then followed once for each feature that is still open: vm/follower.c
 * tracks which values and marks depend on the feature. So the cost is the number of runs times
 * the number of features, and it ends as soon as all are found. */
#include "grade/checks/feature_use.h"

#include "grade/checks/mark_inks.h"

/* Following is slow, so a run that never ends is followed only this far. */
enum { RUNAWAY_STEPS = 1000 * 1000 };

typedef struct {
    Usage usage;
    const FeatureUse *use;
} Question;

/* The words that define a procedure or a variable stand for it. */
static FeatureKind kind_of(const Feature *feature)
{
    Form form = feature->word ? feature->word->form : FORM_NONE;
    if (form == FORM_DEFINE)
        return FEATURE_PROCEDURE;
    return form == FORM_MAKE ? FEATURE_VARIABLE : feature->kind;
}

static const Token *token_of(Subject subject)
{
    return subject.node ? subject.node->token : subject.procedure->name;
}

static bool asks_about(const Usage *usage, const Program *program, Subject subject)
{
    const FeatureUse *use = ((const Question *)usage)->use;
    FeatureKind kind = kind_of(use->feature);
    if (!feature_counts_in(program, token_of(subject), use->is_required))
        return false;
    switch (subject.kind) {
    case SUBJECT_NODE: /* Looking a name up may add it to the program's symbols. */
        return kind != FEATURE_VARIABLE && kind != FEATURE_PROCEDURE &&
               subject.node->kind != NODE_BLOCK &&
               feature_is_node(use->feature, (Program *)program, subject.node);
    case SUBJECT_VARIABLE:
        return kind == FEATURE_VARIABLE;
    case SUBJECT_PROCEDURE:
        return kind == FEATURE_PROCEDURE || (kind == FEATURE_RECURSION && use->is_required);
    case SUBJECT_PARAMETERS:
        return kind == FEATURE_PARAMETER ||
               (use->feature->kind == FEATURE_VARIABLE && use->is_required);
    case SUBJECT_RECURSION:
        return kind == FEATURE_RECURSION && !use->is_required;
    }
    return false;
}

/* A command such as `wait`, `penup` or `stop` leaves nothing of its own, so it need only run. */
static bool must_show(const Node *node)
{
    static const bool leaves_nothing[NODE_KIND_COUNT] = {
        [NODE_BREAK] = true,  [NODE_CONTINUE] = true, [NODE_SKIP_NEXT_LOOP] = true,
        [NODE_RETURN] = true, [NODE_EXIT] = true,     [NODE_DEFINE] = true,
        [NODE_REPORT] = true,
    };
    Builtin builtin = node->builtin;
    if (node->kind != NODE_BUILTIN)
        return !leaves_nothing[node->kind];
    return builtin_has(builtin, TRAIT_RELATIVE) || builtin == BUILTIN_SET_PEN_COLOR ||
           builtin == BUILTIN_SET_PEN_WIDTH || builtin == BUILTIN_DRAW_TEXT ||
           builtin == BUILTIN_PRINT || builtin == BUILTIN_PRINT_LINE;
}

static Labels labels_that_count(const Usage *usage, const FeatureUse *use)
{
    FeatureKind kind = use->feature->kind;
    if (kind == FEATURE_JUMP)
        return usage->moved;
    if (!use->is_required && (kind == FEATURE_COMMAND || kind == FEATURE_RECURSION))
        return usage->ran;
    if (kind == FEATURE_RECURSION)
        return usage->worked & usage->recurred;
    Labels labels = usage->worked;
    for (size_t i = 0; kind == FEATURE_COMMAND && i < usage->subject_count; i++)
        if (usage->subjects[i].kind == SUBJECT_NODE && !must_show(usage->subjects[i].node))
            labels |= (Labels)1 << i;
    return labels;
}

/* Returns the first subject that counts, or `subject_count`. */
static size_t follow(Arena *arena, const Script *script, const CodeRun *run, Question *question)
{
    RunOptions options = run->options;
    options.usage = &question->usage;
    question->usage.subject_count = 0;
    trace_rethrow(arena, script_run(arena, script, &options));
    Labels labels = labels_that_count(&question->usage, question->use);
    size_t first = 0;
    while (first < question->usage.subject_count && !(labels >> first & 1))
        first++;
    return first;
}

/* One run can tell MOST_SUBJECTS places apart, and all later ones share the last label. To name
 * the place of a forbidden use among those, the run is followed again for the next group of
 * places. */
static void find_use(Arena *arena, const Script *script, const CodeRun *run, Usage usage,
                     FeatureUse *use)
{
    Question question = {usage, use};
    for (bool goes_on = true; goes_on; question.usage.passed_over += MOST_SUBJECTS - 1) {
        Arena *scratch = arena_child(arena);
        size_t first = follow(scratch, script, run, &question);
        bool is_found = first < question.usage.subject_count;
        bool needs_place = is_found && !use->is_required && !run->is_secret;
        use->is_used |= is_found;
        goes_on = needs_place && first == MOST_SUBJECTS - 1;
        if (needs_place)
            use->place = token_of(question.usage.subjects[first])->place;
        arena_free(scratch);
    }
}

static bool is_open(const FeatureUse *use)
{
    return use->written && !use->is_used;
}

static bool any_is_open(const FeatureUses *uses)
{
    for (size_t i = 0; i < uses->count; i++)
        if (is_open(&uses->items[i]))
            return true;
    return false;
}

static const Diagnostic *find_in_run(Arena *arena, const Script *script, const CodeRun *run,
                                     FeatureUses *uses)
{
    Arena *scratch = arena_child(arena);
    const Trace *trace = script_run(scratch, script, &run->options);
    trace_rethrow(arena, trace);
    Usage usage = {asks_about, mark_inks_of(scratch, trace), trace->marks.count};
    CodeRun followed = *run;
    if (trace_status(trace) == STATUS_LIMIT && trace->steps > RUNAWAY_STEPS)
        followed.options.limits.steps = RUNAWAY_STEPS;
    for (size_t i = 0; i < uses->count; i++)
        if (is_open(&uses->items[i]))
            find_use(scratch, script, &followed, usage, &uses->items[i]);
    const Diagnostic *error = diagnostics_first_error(&trace->diagnostics);
    const Diagnostic *kept = error ? diagnostic_keep(arena, error) : NULL;
    arena_free(scratch);
    return kept;
}

RunErrors feature_uses_find(Arena *arena, const Script *script, const CodeRuns *runs,
                            FeatureUses *uses)
{
    RunErrors errors = {0};
    size_t checked = 0;
    size_t failed = 0;
    for (int secret = 0; secret <= 1; secret++) { /* The open ones first, for they give a place. */
        for (size_t i = 0; i < runs->count && any_is_open(uses); i++) {
            if (runs->items[i].is_secret != secret)
                continue;
            const Diagnostic *error = find_in_run(arena, script, &runs->items[i], uses);
            if (!errors.first && !secret)
                errors.first = error;
            checked += runs->items[i].is_checked;
            failed += runs->items[i].is_checked && error && !error->is_limit;
        }
    }
    errors.fail_all_checks = checked > 0 && failed == checked;
    return errors;
}
