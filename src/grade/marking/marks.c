/* Chooses which ledger a submission gets, takes off what the given file had already earned, and
 * words the deductions. */
#include "grade/marking/marks.h"

#include "grade/checks/judge.h"
#include "grade/fair/fair.h"
#include "source/fold.h"

/* The pupil's own, in a row. Spaces, comments and the case of letters are not among them. */
static const char *words_of(Arena *arena, const Assignment *assignment, const Script *script)
{
    RunOptions options = assignment->run;
    options.call = options.procedure_call.procedure = NULL;
    const Program *program = script_read(arena, script, &options);
    Buffer words = {.arena = arena};
    for (size_t part = 0; part < program->reading.parts.count; part++) {
        const Tokens *tokens = &program->tokens[part];
        /* Running a program adds to its scene, and changes nothing in it. */
        for (size_t i = 0;
             i + 1 < tokens->count && part_is_main(program->reading.parts.items[part].kind); i++) {
            const Token *token = &tokens->items[i];
            if (token->kind == TOKEN_NUMBER)
                buffer_format(&words, "%.17g ", token->number);
            else if (token->kind == TOKEN_TEXT)
                buffer_format(&words, "\"%s\" ", token->text);
            else if (token->kind == TOKEN_WORD || token->kind == TOKEN_VARIABLE)
                buffer_format(&words, "%d%s ", token->kind,
                              program->dialect->semantics.names_ignore_case
                                  ? fold_case(arena, token->symbol->text)
                                  : token->symbol->text);
            else
                buffer_format(&words, "%s ",
                              token_spelling(arena, &program->dialect->notation, token));
        }
    }
    return buffer_text(&words);
}

static bool passes_all(const Marking *marking)
{
    for (size_t i = 0; i < marking->assignment->checks.count; i++)
        if (!marking->outcomes[i].result.passed)
            return false;
    return true;
}

/* In a saved file, the work may all be in the scene. */
static bool is_given_file(Arena *arena, const Marking *marking)
{
    const Assignment *assignment = marking->assignment;
    if (!assignment->given || (marking->script->source->has_scene && passes_all(marking)))
        return false;
    return text_equal(words_of(arena, assignment, marking->script),
                      words_of(arena, assignment, assignment->given));
}

static Ledger ledger_of_given_file(Arena *arena, const Assignment *assignment)
{
    Account *accounts = NEW_ARRAY(arena, Account, assignment->checks.count);
    for (size_t i = 0; i < assignment->checks.count; i++)
        account_add(arena, &accounts[i], COST_UNDONE, 1, SAY(MSG_MARK_GIVEN));
    return ledger_of(arena, assignment, accounts, &usual_costs);
}

double marks_of_given(Arena *arena, const Assignment *assignment)
{
    if (!assignment->given || !assignment->is_fair)
        return 0;
    Arena *scratch = arena_child(arena);
    Ledger ledger = fair_ledger_anew(scratch, assignment, assignment->given, NULL);
    double share = ledger_fair_share(&ledger, assignment);
    arena_free(scratch);
    return share;
}

/* The marks then run from what the given file earns, which becomes 0, up to all. */
static void discount_given(Arena *arena, Ledger *ledger, const Marking *marking)
{
    double share = ledger_fair_share(ledger, marking->assignment);
    double given = marking->given_share;
    if (given == 0 || share == 0 || passes_all(marking))
        return;
    double own = share > given ? (share - given) / (1 - given) : 0;
    ledger_discount(arena, ledger, marking->assignment, own / share, SAY(MSG_MARK_GIVEN_PART));
}

/* The first check that draws the top level of a saved file, whichever part that is; or NULL. */
static const Check *check_that_chooses(const Marking *marking)
{
    for (size_t i = 0; i < marking->assignment->checks.count; i++) {
        const Check *check = &marking->assignment->checks.items[i];
        if (check->type != CHECK_CODE && !check->is_hidden &&
            script_chooses_part(marking->script, &check->run))
            return check;
    }
    return NULL;
}

/* Whether the scene is what is graded, although the editor draws something else. */
static bool has_stale_scene(Arena *arena, const Marking *marking)
{
    const Check *check = check_that_chooses(marking);
    if (!check)
        return false;
    RunOptions options = check_run_options(marking->assignment, check, marking->script->dialect);
    options.part = PART_SCENE;
    const Trace *scene = script_run(arena, marking->script, &options);
    options.part = PART_EDITOR;
    options.keeps_going = true; /* The editor often has prose among its commands. */
    const Trace *editor = script_run(arena, marking->script, &options);
    if (!trace_has_ink(scene) || !trace_has_ink(editor))
        return false;
    Figure saved = figure_of_trace(arena, scene, check->compare.required);
    Figure coded = figure_of_trace(arena, editor, check->compare.required);
    return !figures_match(arena, &saved, &coded, check->compare);
}

static Ledger ledger_of_editor(Arena *arena, const Marking *marking)
{
    Assignment *assignment = assignment_copy(arena, marking->assignment);
    for (size_t i = 0; i < assignment->checks.count; i++) {
        Check *check = &assignment->checks.items[i];
        if (check->type != CHECK_CODE && script_chooses_part(marking->script, &check->run))
            check->run.part = PART_EDITOR;
    }
    return fair_ledger_anew(arena, assignment, marking->script, marking->outcomes);
}

Marks marks_of(Arena *arena, const Marking *marking)
{
    const Assignment *assignment = marking->assignment;
    if (is_given_file(arena, marking))
        return (Marks){true, ledger_of_given_file(arena, assignment)};
    Marks marks = {assignment->is_fair,
                   .note = has_stale_scene(arena, marking) ? MSG_SCENE_GRADED : MSG_NONE};
    if (!assignment->is_fair)
        return marks;
    marks.ledger =
        fair_ledger(arena, assignment, marking->script, marking->outcomes, marking->repair);
    double share = ledger_fair_share(&marks.ledger, assignment);
    if (marks.note == MSG_SCENE_GRADED && share < 1) {
        Ledger editors = ledger_of_editor(arena, marking);
        if (ledger_fair_share(&editors, assignment) > share)
            marks = (Marks){true, editors, MSG_EDITOR_GRADED};
    }
    discount_given(arena, &marks.ledger, marking);
    return marks;
}

/* "The program draws nothing" is true of one run alone, so where there are several it is named. */
static const char *reason_of(Arena *arena, const Assignment *assignment, const Debit *debit,
                             Language language)
{
    const char *words = feedback_words(arena, &debit->charge.reason, language);
    size_t runs = 0;
    for (size_t i = 0; i < assignment->checks.count; i++)
        runs += assignment->checks.items[i].type != CHECK_CODE;
    const Check *check = debit->check != SIZE_MAX ? &assignment->checks.items[debit->check] : NULL;
    bool is_named = check && runs > 1 && check->type != CHECK_CODE &&
                    charge_is_portion(&debit->charge) && json_member(check->json, "name")->value;
    return is_named ? text_format(arena, "%s: %s", check->name, words) : words;
}

void result_take_ledger(Arena *arena, Result *result, const Assignment *assignment,
                        const Ledger *ledger, Language pupils)
{
    Language teachers = assignment->run.language;
    result->has_fair_marks = true;
    for (size_t i = 0; i < ledger->debits.count; i++) {
        const Charge *charge = &ledger->debits.items[i].charge;
        const Feedback *reason = &charge->reason;
        PUSH(arena, &result->deductions,
             (Deduction){ledger->debits.items[i].points, message_code(reason->cause),
                         cost_names[charge->cost], reason->line, part_name(reason->part),
                         reason_of(arena, assignment, &ledger->debits.items[i], pupils),
                         pupils == teachers
                             ? NULL
                             : reason_of(arena, assignment, &ledger->debits.items[i], teachers)});
    }
    if (ledger->doubt != MSG_NONE)
        result->review =
            (Review){message_code(ledger->doubt), message_text(ledger->doubt, teachers)};
}
