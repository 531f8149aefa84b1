/* Writes a card: its summary, each check with its feedback and pictures, and the program. */
#include "report/page/html_card.h"

#include "base/number.h"
#include "report/page/html_code.h"
#include "report/page/html_fill.h"
#include "report/page/html_marks.h"
#include "report/report.h"
#include "report/showing.h"
#include "report/wording.h"
#include "syntax/unlike_original.h"

double result_share(const Result *result)
{
    return result->max_score > 0 ? result->score / result->max_score : result_passed(result);
}

static const char *word(const Card *card, MessageId id)
{
    return message_text(id, card->heading->language);
}

/* A picture says more if it is of a failure, and more again with an overlay. */
static int interest_of(const CheckResult *check)
{
    return check->actual.png ? 1 + !check->passed + (check->overlay.png != NULL) : 0;
}

/* The first of the most interesting; SIZE_MAX if no check has a picture. */
static size_t check_to_show(const Result *result)
{
    size_t shown = SIZE_MAX;
    int most = 0;
    for (size_t i = 0; i < result->checks.count; i++) {
        if (interest_of(&result->checks.items[i]) > most) {
            most = interest_of(&result->checks.items[i]);
            shown = i;
        }
    }
    return shown;
}

static void add_summary_pictures(Buffer *out, const Card *card)
{
    size_t index = check_to_show(card->result);
    if (index == SIZE_MAX)
        return;
    const CheckResult *check = &card->result->checks.items[index];
    double share =
        picture_share(&check->actual, wanted_picture(card->heading, card->result, index));
    buffer_add(out, "<span class=\"sight\">");
    gallery_add_frame(card->gallery, out, &check->actual, (Hanging){MSG_TITLE_ACTUAL, share, true});
    gallery_add_frame(card->gallery, out, &check->overlay, (Hanging){MSG_TITLE_OVERLAY, 1, true});
    buffer_add(out, "</span>");
}

static const char *verdict_class(const CheckResult *check)
{
    return check->is_manual ? "manual" : check->passed ? "yes" : "no";
}

static void add_summary(Buffer *out, const Card *card)
{
    const Result *result = card->result;
    buffer_add(out, "<summary>");
    add_summary_pictures(out, card);
    FILL(out, "<span class=\"name\">%</span><b>%</b><span class=\"marks\">", result->id,
         score_text(card->scratch, result->score, result->max_score));
    for (size_t i = 0; i < result->checks.count; i++)
        FILL(out, "<i class=\"%\" title=\"%\"></i>", verdict_class(&result->checks.items[i]),
             result->checks.items[i].name);
    buffer_add(out, "</span>");
    html_add_review_badge(out, card);
    buffer_add(out, "</summary>\n");
}

static void add_feedback(Buffer *out, const Card *card, const CheckResult *check)
{
    const char *feedback = feedback_for_teacher(card->heading, card->result, check);
    if (check->is_manual)
        return;
    if (check->is_hidden)
        FILL(out, "<p><em>%</em></p>", word(card, MSG_PAGE_HIDDEN));
    if (check->is_hidden && !check->teacher_feedback)
        return;
    if (feedback && *feedback)
        FILL(out, "<p>%</p>", feedback);
    if (!feedback)
        FILL(out, "<p><em>%</em> <span lang=\"%\">%</span></p>", word(card, MSG_TOLD_TO_PUPIL),
             language_codes[pupil_language(card->heading, card->result)], check->feedback);
}

/* They are about the whole program, and stand beside its first failed check. */
static void add_caveats(Buffer *out, const Card *card, const CheckResult *check)
{
    static const char caveat[] = "<p class=\"caveat\"><strong>%</strong> %</p>";
    const Result *result = card->result;
    const char *title = word(card, MSG_TITLE_CAVEAT);
    const Dialect *dialect = result->dialect ? dialect_named(result->dialect) : NULL;
    if (dialect && check->code && original_goes_on_after(dialect, check->code))
        FILL(out, caveat, title, word(card, MSG_ORIGINAL_GOES_ON));
    for (size_t i = 0; i < result->caveats.count; i++)
        FILL(out, caveat, title, result->caveats.items[i]);
}

/* Whether another check shows the same and more, or just the same and earlier. */
static bool repeats_pictures(const Card *card, size_t index)
{
    const CheckResults *checks = &card->result->checks;
    const CheckResult *own = &checks->items[index];
    uint64_t wanted = picture_hash(wanted_picture(card->heading, card->result, index));
    for (size_t i = 0; i < checks->count; i++) {
        const CheckResult *other = &checks->items[i];
        if (i == index || picture_hash(&other->actual) != picture_hash(&own->actual))
            continue;
        uint64_t others_wanted = picture_hash(wanted_picture(card->heading, card->result, i));
        bool is_same =
            others_wanted == wanted && picture_hash(&other->overlay) == picture_hash(&own->overlay);
        if (is_same ? i < index : !wanted && !own->overlay.png)
            return true;
    }
    return false;
}

static void add_pictures(Buffer *out, const Card *card, size_t index)
{
    const CheckResult *check = &card->result->checks.items[index];
    const Thumbnail *wanted = wanted_picture(card->heading, card->result, index);
    buffer_add(out, "<div class=\"pictures\">");
    if (!check->passed || picture_hash(wanted) != picture_hash(&check->actual))
        gallery_add_figure(card->gallery, out, wanted,
                           (Hanging){MSG_TITLE_EXPECTED, picture_share(wanted, &check->actual)});
    gallery_add_figure(card->gallery, out, &check->actual,
                       (Hanging){MSG_TITLE_ACTUAL, picture_share(&check->actual, wanted)});
    gallery_add_figure(card->gallery, out, &check->overlay, (Hanging){MSG_TITLE_OVERLAY, 1});
    buffer_add(out, "</div>");
    if (check->overlay.png)
        gallery_add_legend(card->gallery, out, wanted->png != NULL);
}

static void add_check(Buffer *out, const Card *card, size_t index)
{
    const CheckResult *check = &card->result->checks.items[index];
    buffer_add(out, "<section");
    html_add_check_attributes(out, card, index);
    FILL(out, "><h3><i class=\"%\"></i>%<b>%</b></h3>", verdict_class(check), check->name,
         check_score_text(card->scratch, check));
    add_feedback(out, card, check);
    if (check == result_first_failure(card->result))
        add_caveats(out, card, check);
    if (check->actual.png && !repeats_pictures(card, index))
        add_pictures(out, card, index);
    buffer_add(out, "</section>\n");
}

void html_add_card(Buffer *out, const Card *card)
{
    const Result *result = card->result;
    const Dialect *dialect = result->dialect ? dialect_named(result->dialect) : NULL;
    FILL(out,
         "<details class=\"pupil %\" data-status=\"%\" data-mistakes=\"%\" data-repair=\"%\" "
         "data-drawing=\"%\"",
         result_passed(result) ? "passed" : "failed", result->status, card->groups.slips,
         card->groups.repair, card->groups.drawing);
    html_add_pupil_attributes(out, card);
    buffer_add_byte(out, '>');
    add_summary(out, card);
    buffer_add(out, "<div class=\"work\"><div>");
    html_add_deductions(out, card);
    for (size_t i = 0; i < result->checks.count; i++)
        add_check(out, card, i);
    FILL(out, "</div><div class=\"code\"><p>% <em>%</em> %</p>", path_name(result->file),
         dialect ? dialect->title : "", result->note ? result->note : "");
    html_add_code(out, card->scratch, result, card->heading->language);
    buffer_add(out, "</div></div></details>\n");
}
