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
    if (index == SIZE_MAX) {
        buffer_add(out, "<span class=\"sight blank\"></span>");
        return;
    }
    const CheckResult *check = &card->result->checks.items[index];
    double share =
        picture_share(&check->actual, wanted_picture(card->heading, card->result, index));
    buffer_add(out, "<span class=\"sight\">");
    gallery_add_frame(card->gallery, out, &check->actual, (Hanging){MSG_TITLE_ACTUAL, share, true});
    gallery_add_frame(card->gallery, out, &check->overlay, (Hanging){MSG_TITLE_OVERLAY, 1, true});
    buffer_add(out, "</span>");
}

static void add_summary(Buffer *out, const Card *card)
{
    const Result *result = card->result;
    buffer_add(out, "<summary>");
    add_summary_pictures(out, card);
    FILL(out, "<span class=\"name\">%</span><b>%</b><span class=\"marks\">", result->id,
         score_text(card->scratch, result->score, result->max_score));
    for (size_t i = 0; i < result->checks.count; i++)
        FILL(out, "<i class=\"%\" title=\"%\"></i>", result->checks.items[i].passed ? "yes" : "no",
             result->checks.items[i].name);
    buffer_add(out, "</span>");
    html_add_review_badge(out, card);
    buffer_add(out, "</summary>\n");
}

static void add_feedback(Buffer *out, const Card *card, const CheckResult *check)
{
    const char *feedback = feedback_for_teacher(card->heading, card->result, check);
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

static void add_pictures(Buffer *out, const Card *card, size_t index)
{
    const CheckResult *check = &card->result->checks.items[index];
    const Thumbnail *wanted = wanted_picture(card->heading, card->result, index);
    buffer_add(out, "<div class=\"pictures\">");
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
    FILL(out, "<section><h3><i class=\"%\"></i>%<b>%</b></h3>", check->passed ? "yes" : "no",
         check->name, score_text(card->scratch, check->score, check->max_score));
    add_feedback(out, card, check);
    if (check == result_first_failure(card->result))
        add_caveats(out, card, check);
    if (check->actual.png)
        add_pictures(out, card, index);
    buffer_add(out, "</section>\n");
}

void html_add_card(Buffer *out, const Card *card)
{
    const Result *result = card->result;
    const Dialect *dialect = result->dialect ? dialect_named(result->dialect) : NULL;
    FILL(out, "<details class=\"pupil %\" data-share=\"%\" data-status=\"%\" data-mistakes=\"%\">",
         result_passed(result) ? "passed" : "failed",
         number_text(card->scratch, result_share(result) * 100), result->status, card->mistakes);
    add_summary(out, card);
    buffer_add(out, "<div class=\"work\"><div>");
    html_add_deductions(out, card);
    for (size_t i = 0; i < result->checks.count; i++)
        add_check(out, card, i);
    FILL(out, "</div><div class=\"code\"><p>% <em>%</em> %</p>", result->file,
         dialect ? dialect->title : "", result->note ? result->note : "");
    html_add_code(out, card->scratch, result, card->heading->language);
    buffer_add(out, "</div></div></details>\n");
}
