/* Writes why a mark should be reviewed, and each deduction with the name of its cost. */
#include "report/page/html_marks.h"

#include "report/page/html_fill.h"
#include "report/wording.h"

void html_add_review_badge(Buffer *out, const Card *card)
{
    if (card->result->review.code)
        FILL(out, "<span class=\"review\">%</span>",
             message_text(MSG_FOR_REVIEW, card->heading->language));
}

void html_add_deductions(Buffer *out, const Card *card)
{
    const Result *result = card->result;
    Language language = card->heading->language;
    if (result->review.code)
        FILL(out, "<p class=\"caveat\"><strong>%:</strong> %</p>",
             message_text(MSG_FOR_REVIEW, language), result->review.reason);
    if (result->deductions.count == 0)
        return;
    FILL(out, "<section class=\"deductions\"><h3>%</h3>", message_text(MSG_POINTS_LOST, language));
    for (size_t i = 0; i < result->deductions.count; i++) {
        const Deduction *deduction = &result->deductions.items[i];
        Language spoken =
            deduction->teacher_reason ? language : pupil_language(card->heading, result);
        FILL(out, "<p><span lang=\"%\">% <em>%</em></span><b>%</b></p>", language_codes[spoken],
             deduction->teacher_reason ? deduction->teacher_reason : deduction->reason,
             deduction->cost ? deduction->cost : "", deduction_points(card->scratch, deduction));
    }
    buffer_add(out, "</section>\n");
}
