/* Sets the deductions as a table: the points at the right, under the score, and the reason beside
 * them. */
#include "report/handout/handout_marks.h"

#include "report/wording.h"

enum { TITLE_TYPE = 12, TEXT_TYPE = 11, POINTS_WIDTH = 70, ROW_GAP = 3, GAP = 10 };

static const Paragraph title_style = {TITLE_TYPE, INK_SOFT, FLOW_LEFT, FLOW_RIGHT};
static const Paragraph reason_style = {TEXT_TYPE, INK_TEXT, FLOW_LEFT, FLOW_RIGHT - POINTS_WIDTH};

void handout_add_deductions(Flow *flow, const Result *result, Language language)
{
    if (result->deductions.count == 0)
        return;
    flow_add_paragraph(flow, message_text(MSG_POINTS_LOST, language), title_style);
    for (size_t i = 0; i < result->deductions.count; i++) {
        const Deduction *deduction = &result->deductions.items[i];
        const char *points = deduction_points(flow->arena, deduction);
        flow->y += ROW_GAP;
        Picture *page =
            flow_make_room(flow, flow_paragraph_height(flow, deduction->reason, reason_style));
        Vec2 at = {FLOW_RIGHT - flow_text_width(flow, points, TEXT_TYPE), flow->y + TEXT_TYPE};
        picture_label(page, (Label){points, at, TEXT_TYPE, INK_TEXT});
        flow_add_paragraph(flow, deduction->reason, reason_style);
    }
    Picture *page = flow_make_room(flow, 2 * GAP);
    picture_line(page, (Vec2){FLOW_LEFT, flow->y + GAP}, (Vec2){FLOW_RIGHT, flow->y + GAP},
                 (Pen){INK_RULE, 0.6, CAP_FLAT});
    flow->y += 2 * GAP;
}
