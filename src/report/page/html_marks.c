/* Writes the marks for the page's script, why a mark should be reviewed, and each deduction with
 * the name of its cost. */
#include "report/page/html_marks.h"

#include "base/number.h"
#include "report/page/html_fill.h"
#include "report/records/hand_marks.h"
#include "report/wording.h"

static void add_attribute(Buffer *out, const char *name, const char *value)
{
    if (value)
        FILL(out, " data-%=\"%\"", name, value);
}

/* With all their digits, since the page saves them again. */
static void add_number(Buffer *out, const char *name, double number)
{
    buffer_format(out, " data-%s=\"", name);
    buffer_add_decimal(out, number, 9);
    buffer_add_byte(out, '"');
}

static void add_entry(Buffer *out, double score, double max_score, const HandMark *hand,
                      const char *comment)
{
    add_number(out, "max", max_score);
    add_number(out, "automatic", automatic_score(score, hand));
    if (hand->has_points)
        add_number(out, "points", score);
    add_attribute(out, "comment", comment);
    add_attribute(out, "marked-version", hand->version);
}

void html_add_pupil_attributes(Buffer *out, const Card *card)
{
    const Result *result = card->result;
    add_attribute(out, "id", result->id);
    add_attribute(out, "version", result->version);
    add_attribute(out, "doubted", result_automatic_review(result).code);
    add_entry(out, result->score, result->max_score, &result->hand, result->comment);
}

void html_add_check_attributes(Buffer *out, const Card *card, size_t index)
{
    const CheckResult *check = &card->result->checks.items[index];
    add_attribute(out, "check", check_label(card->scratch, &card->result->checks, index));
    add_attribute(out, "manual", check->is_manual ? "" : NULL);
    add_entry(out, check->score, check->max_score, &check->hand, check->comment);
}

void html_add_review_badge(Buffer *out, const Card *card)
{
    FILL(out, "<span class=\"badge\">%</span>",
         card->result->review.code ? message_text(MSG_FOR_REVIEW, card->heading->language) : "");
}

void html_add_deductions(Buffer *out, const Card *card)
{
    const Result *result = card->result;
    Language language = card->heading->language;
    Review review = result_automatic_review(result);
    if (review.code)
        FILL(out, "<p class=\"caveat\"><strong>%:</strong> %</p>",
             message_text(MSG_FOR_REVIEW, language), review.reason);
    /* The teacher's own come last, and show in the fields. */
    size_t count = 0;
    while (count < result->deductions.count &&
           !deduction_is_teachers(&result->deductions.items[count]))
        count++;
    if (count == 0)
        return;
    FILL(out, "<section class=\"deductions\"><h3>%</h3>", message_text(MSG_POINTS_LOST, language));
    for (size_t i = 0; i < count; i++) {
        const Deduction *deduction = &result->deductions.items[i];
        Language spoken =
            deduction->teacher_reason ? language : pupil_language(card->heading, result);
        FILL(out, "<p><span lang=\"%\">% <em>%</em></span><b>%</b></p>", language_codes[spoken],
             deduction->teacher_reason ? deduction->teacher_reason : deduction->reason,
             deduction->cost ? deduction->cost : "", deduction_points(card->scratch, deduction));
    }
    buffer_add(out, "</section>\n");
}
