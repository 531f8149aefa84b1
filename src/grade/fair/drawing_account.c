/* Lays the drawing on each solution's in a few ways, writes down what each way leaves wrong, and
 * keeps the account that is worth most. */
#include "grade/fair/drawing_account.h"

#include "grade/fair/extra_ink.h"
#include "grade/fair/laying.h"

/* Of the points. However little is missing, the figure is not finished. */
static const double least_for_a_gap = 0.1;
/* A line that is hardly near is charged so many times as much as one that is all but exact. */
static const double farthest_rate = 4;
/* The least that is charged, as a share of the figure placed by eye, for a drawing that fails. */
static const double detail_share = 0.2;

/* Extra ink, in times the ink that is right: up to where it is harmless, and from where the figure
 * is lost in it. Decoration beside the figure hides nothing, so it counts for less. */
typedef struct {
    double harmless, ruinous;
} Clutter;
static const Clutter stray_clutter = {0.4, 1.6};
static const Clutter decoration_clutter = {0.8, 2.4};
static const double least_clutter = 0.1; /* A smaller loss is not worth telling. */
static const double beside_rate = 0.25;
/* Of the figure. So much extra ink is real, even beside paint. */
static const double least_extra = 0.02;
/* The shortest stray line is charged at this rate. So much of the figure's ink
 * is charged in full. */
static const double least_stray_rate = 0.5;
static const double much_stray = 0.12;

/* Of the figure. With more than this both missing and extra, the ink may have been misread. */
static const double unexplained_share = 0.15;
/* Marks. A drawing with more, and with ten times as many as the solution's, is not looked at. */
enum { MANY_MARKS = 50000, TOO_MANY_TIMES = 10 };

/* A scribble has so many times the figure's lines and ink, and is worth less than this. */
enum { SCRIBBLE_TIMES = 4 };
static const double scribble_worth = 0.1;

static void charge_missing(Arena *arena, Account *account, const Overlap *overlap,
                           double negligible)
{
    double missing = 1 - overlap->exact - overlap->near;
    MessageId reason = missing > 0.5 ? MSG_MARK_MOST_MISSING : MSG_MARK_PART_MISSING;
    if (missing > negligible)
        account_add(arena, account, COST_UNDONE,
                    lesser(blend(least_for_a_gap, 1, missing), 1 - overlap->near),
                    SAY(missing > 1 - negligible ? MSG_MARK_ALL_MISSING : reason));
    if (overlap->near > negligible)
        account_add(arena, account, COST_BY_EYE,
                    overlap->near * blend(1, farthest_rate, overlap->farness),
                    SAY(MSG_MARK_BY_EYE));
}

static void charge_extra(Arena *arena, Account *account, const InkPair *pair,
                         const Transform *placing, const Overlap *overlap, bool is_allowed)
{
    double negligible = overlap_noise(pair);
    double found = overlap->exact + overlap->near;
    if (overlap->extra <= lesser(negligible, least_extra) || found <= negligible)
        return;
    bool is_decoration =
        overlap->near <= negligible && extra_ink_is_decoration(arena, pair, placing);
    double beside = overlap->extra - overlap->extra_inside;
    bool is_whole = found > 1 - negligible && overlap->near <= negligible;
    bool is_welcome = is_allowed || (is_decoration && is_whole);
    double times =
        (is_welcome ? overlap->extra_inside + beside_rate * beside : overlap->extra) / found;
    Clutter clutter = is_welcome ? decoration_clutter : stray_clutter;
    double lost = clamp((times - clutter.harmless) / (clutter.ruinous - clutter.harmless), 0, 1);
    account_add(arena, account, COST_UNDONE,
                (lost < least_clutter ? 0 : lost) * account_done(account, &usual_costs),
                SAY(MSG_MARK_CLUTTER));
    if (is_allowed)
        return;
    if (is_decoration)
        account_add(arena, account, COST_DECORATION, 1, SAY(MSG_MARK_DECORATION));
    else
        account_add(arena, account, COST_STRAY,
                    blend(least_stray_rate, 1, lesser(overlap->extra / much_stray, 1)),
                    SAY(MSG_MARK_STRAY));
    if (is_whole && overlap->extra > clutter.harmless)
        account->doubt = MSG_REVIEW_MUCH_MORE;
    else if (1 - overlap->exact > unexplained_share && overlap->extra > unexplained_share)
        account->doubt = MSG_REVIEW_UNEXPLAINED;
}

static void charge_look(Arena *arena, Account *account, const InkPair *pair, const Overlap *overlap)
{
    const Figure *wanted = pair->wanted->figure;
    bool has_other_paper = wanted->required & REQUIRE_COLOR && wanted->page.has_chosen_paper &&
                           !colors_look_alike(wanted->page.paper, pair->drawn->figure->page.paper);
    account_add(arena, account, COST_COLOR, overlap->has_other_color || has_other_paper,
                SAY(MSG_MARK_COLOR));
    account_add(arena, account, COST_SHADE, overlap->has_other_shade && !overlap->has_other_color,
                SAY(MSG_MARK_SHADE));
    account_add(arena, account, COST_WIDTH, overlap->has_other_width, SAY(MSG_MARK_WIDTH));
    account_add(arena, account, COST_FILLING, overlap->is_unfilled, SAY(MSG_MARK_UNFILLED));
    account_add(arena, account, COST_FLAT, pair->wanted->is_solid && !pair->drawn->is_solid,
                SAY(MSG_MARK_FLAT));
}

static Account account_of_nothing(Arena *arena, Saying reason)
{
    Account account = {0};
    account_add(arena, &account, COST_UNDONE, 1, reason);
    return account;
}

static Account account_at(Arena *arena, const InkPair *pair, const Transform *placing,
                          const Check *check)
{
    unsigned ignored = check->compare.ignored;
    Overlap overlap = overlap_at(pair, placing);
    Account misplaced = {0};
    laying_charge(arena, &misplaced, pair, placing, ignored | FREE_POSITION);
    if (overlap.is_blot ||
        (misplaced.charges.count > 0 && overlap.exact + overlap.near / 2 < LEAST_MISPLACED_SHARE))
        return account_of_nothing(arena, SAY(MSG_MARK_ALL_MISSING));
    Account account = {0};
    charge_missing(arena, &account, &overlap, overlap_noise(pair));
    charge_extra(arena, &account, pair, placing, &overlap, check->allows_extras);
    laying_charge(arena, &account, pair, placing, ignored);
    charge_look(arena, &account, pair, &overlap);
    if (overlap.near > 0.5)
        account.doubt = MSG_REVIEW_UNEXPLAINED;
    return account;
}

/* A copy of the trace without what it wrote on the canvas. */
static const Trace *without_texts(Arena *arena, const Trace *trace)
{
    Trace *bare = NEW(arena, Trace);
    *bare = *trace;
    bare->marks.items = NULL;
    bare->marks.count = bare->marks.capacity = 0;
    bare->travels.items = NULL;
    bare->travels.count = bare->travels.capacity = 0;
    size_t travel = 0;
    for (size_t i = 0; i <= trace->marks.count; i++) {
        for (; travel < trace->travels.count && trace->travels.items[travel].marks_before <= i;
             travel++)
            PUSH(arena, &bare->travels,
                 (Travel){trace->travels.items[travel].move, bare->marks.count});
        if (i < trace->marks.count && trace->marks.items[i].kind != MARK_TEXT)
            PUSH(arena, &bare->marks, trace->marks.items[i]);
    }
    return bare;
}

/* The samples cannot see a small fault, so an account that charges nothing is put to the check's
 * own test. */
static void charge_detail(Arena *arena, Account *account, const Check *check, const Answer *answer,
                          const Figure *drawn, bool has_captions)
{
    if (account->charges.count > 0)
        return;
    if (!figures_match(arena, &answer->figure, drawn, check->compare))
        account_add(arena, account, COST_BY_EYE, detail_share, SAY(MSG_MARK_DETAIL));
    else if (has_captions)
        account_add(arena, account, COST_DECORATION, 1, SAY(MSG_MARK_DECORATION));
}

/* Only compare/ can turn a figure of curves onto another. */
static void add_whole_fit(Arena *arena, Placings *placings, const Check *check, const InkPair *pair)
{
    if (pair->wanted->figure->curves.count == 0 || pair->drawn->figure->curves.count == 0)
        return;
    CompareOptions loose = check->compare;
    loose.ignored = FREE_POSITION | FREE_ROTATION | FREE_SCALE | FREE_MIRROR;
    Comparison fit =
        compare_figures_for(arena, pair->wanted->figure, pair->drawn->figure, loose, VERDICT_ONLY);
    if (fit.difference.is_match)
        PUSH(arena, placings, fit.placing);
}

static void keep_best_placing(Arena *arena, Account *best, const Check *check,
                              const WeighedInk *wanted, const WeighedInk *drawn)
{
    if (wanted->pieces.count == 0 || drawn->pieces.count == 0)
        return;
    InkPair pair = {wanted, drawn,
                    check->compare.tolerance == AUTOMATIC ? 0 : check->compare.tolerance};
    Placings placings = laying_candidates(arena, &pair, check->compare.ignored);
    add_whole_fit(arena, &placings, check, &pair);
    for (size_t i = 0; i < placings.count; i++) {
        Account account = account_at(arena, &pair, &placings.items[i], check);
        if (account_worth(&account) > account_worth(best) + ROUNDOFF)
            *best = account;
    }
}

static Account account_against(Arena *arena, const Check *check, const Answer *answer,
                               const Trace *trace)
{
    WeighedInk wanted = ink_of_figure(arena, figure_as_meant(&answer->figure), true, true);
    bool has_captions = trace->has_written && !wanted.has_texts;
    Figure *figure = NEW(arena, Figure);
    *figure = figure_of_trace(arena, has_captions ? without_texts(arena, trace) : trace,
                              check->compare.required);
    WeighedInk drawn = ink_of_figure(arena, figure_as_meant(figure), wanted.has_texts, true);
    Account best = account_of_nothing(arena, figure_is_empty(figure) && !has_captions
                                                 ? hint_of_nothing_shown(figure, trace).saying
                                                 : SAY(MSG_MARK_ALL_MISSING));
    best.doubt = drawn.pieces.count > 0 ? MSG_REVIEW_UNEXPLAINED : MSG_NONE;
    keep_best_placing(arena, &best, check, &wanted, &drawn);
    /* Its pen may only be wide. */
    if (drawn.paint && !wanted.paint) {
        drawn = ink_of_figure(arena, figure_as_meant(figure), wanted.has_texts, false);
        keep_best_placing(arena, &best, check, &wanted, &drawn);
    }
    best.is_scribble = account_worth(&best) < scribble_worth &&
                       figure->lines.count > SCRIBBLE_TIMES * answer->figure.lines.count &&
                       figure->length > SCRIBBLE_TIMES * answer->figure.length;
    charge_detail(arena, &best, check, answer, figure, has_captions);
    return best;
}

Account drawing_account(Arena *arena, const Check *check, const Trace *trace)
{
    Account best = account_of_nothing(arena, SAY(MSG_MARK_CLUTTER));
    bool is_first = true;
    for (size_t i = 0; i < check->answers.count && i < MOST_MODELS; i++) {
        const Answer *answer = &check->answers.items[i];
        if (trace->marks.count > MANY_MARKS + TOO_MANY_TIMES * answer->trace->marks.count)
            continue;
        Account account = account_against(arena, check, answer, trace);
        if (is_first || account_worth(&account) > account_worth(&best))
            best = account;
        is_first = false;
    }
    return best;
}
