/* A program that leaves the page blank may have done all the work, and then wiped it out or never
 * started it. */
#include "base/diagnostic_text.h"
#include "grade/checks/judge.h"
#include "grade/fair/check_accounts.h"
#include "repair/edit/wording.h"
#include "vm/call_graph.h"

/* Of the procedures without inputs, and of the last commands that erase. */
enum { MOST_TRIED = 4 };

typedef struct {
    Arena *arena;
    Rereading *rereading;
    size_t check;
    RunOptions options;
} BlankPage;

static const Trace *run(const BlankPage *page, const Script *script)
{
    const Trace *trace = script_run(page->arena, script, &page->options);
    trace_rethrow(page->arena, trace);
    return trace;
}

static bool is_blank(const Trace *trace)
{
    return trace_status(trace) == STATUS_OK && !trace_has_ink(trace) && trace->output.length == 0;
}

/* Of the pupil's file. */
static size_t part_of_kind(const Script *script, PartKind kind)
{
    const Parts *parts = &script->source->diagnostics.parts;
    size_t part = 0;
    while (part + 1 < parts->count && parts->items[part].kind != kind)
        part++;
    return part;
}

/* Takes out the commands that erase, from the last backwards, until something shows. */
static bool undo_clearing(BlankPage *page)
{
    Arena *arena = page->arena;
    Rereading *rereading = page->rereading;
    const Outline *outline = outline_for_run(arena, rereading->script, &page->options, SIZE_MAX);
    const Diagnostics *file = &outline->program->findings;
    size_t part = part_of_kind(rereading->script, file->parts.items[outline->part].kind);
    Splices splices = {0};
    for (size_t i = outline->sites.count; i-- > 0 && splices.count < MOST_TRIED;) {
        const Site *site = outline->sites.items[i];
        if (site->is_fixed || command_role(site->node) != ROLE_ERASE)
            continue;
        PUSH(arena, &splices, (Splice){outline_range(outline, site->span), ""});
        Revision revision =
            splices_apply(arena, outline->text, (TextRange){0, strlen(outline->text)}, &splices);
        const Script *script = script_with_text(arena, rereading->script, part, revision.text);
        if (!trace_has_ink(run(page, script)))
            continue;
        Place place = site->span.first->place;
        Hint hint = {SAY(MSG_MARK_CLEARING, place_phrase(arena, file, place),
                         quote_span(arena, outline, site->span)),
                     place};
        PUSH(arena, &rereading->slips.charges,
             (Charge){COST_CLEARING, 1, feedback_of_hints(arena, file, &hint, 1)});
        rereading->script = script;
        return true;
    }
    return false;
}

static void call_a_procedure(BlankPage *page)
{
    Arena *arena = page->arena;
    Rereading *rereading = page->rereading;
    const Script *script = rereading->script;
    size_t part = part_of_kind(script, script->source->diagnostics.parts.count > 1 ? PART_EDITOR
                                                                                   : PART_WHOLE);
    size_t outermost = 0;
    Strings names = procedures_taking(script_read(arena, script, &page->options), 0, &outermost);
    const Rereading uncalled = *rereading;
    double best_worth = 0;
    for (size_t i = 0; i < outermost && i < MOST_TRIED; i++) {
        Rereading trial = {uncalled.assignment, .outcomes = uncalled.outcomes,
                           .slips.doubt = uncalled.slips.doubt};
        account_add_all(arena, &trial.slips, &uncalled.slips.charges);
        account_add(arena, &trial.slips, COST_UNCALLED, 1, SAY(MSG_MARK_UNCALLED, names.items[i]));
        const char *call =
            procedure_call_code(arena, script->dialect, &(ProcedureCall){names.items[i]});
        trial.script =
            script_with_text(arena, script, part,
                             text_format(arena, "%s\n%s\n",
                                         script->source->diagnostics.parts.items[part].text, call));
        if (is_blank(run(page, trial.script)))
            undo_clearing(&(BlankPage){arena, &trial, page->check, page->options});
        Account account = check_account(arena, &trial, page->check);
        double worth = account_worth(&account);
        if (worth > best_worth) {
            best_worth = worth;
            *rereading = trial;
        }
    }
}

void reread_blank_page(Arena *arena, Rereading *rereading)
{
    const Assignment *assignment = rereading->assignment;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (!rereading_is_open(rereading, i) || check->type == CHECK_CODE || check->is_hidden ||
            rereading->outcomes[i].status == STATUS_LIMIT)
            continue;
        BlankPage page = {arena, rereading, i,
                          check_run_options_for(arena, assignment, check, rereading->script)};
        const Trace *trace = run(&page, rereading->script);
        if (!is_blank(trace))
            continue;
        if (!(trace->moves > 0 && undo_clearing(&page)) && !page.options.call &&
            !page.options.procedure_call.procedure)
            call_a_procedure(&page);
        return;
    }
}
