/* Lays out a pupil's pages: a heading with the score, each check with its hint and pictures, and
 * the program. Nothing depends on colour alone, since most schools print in grey. */
#include "report/handout/handout.h"

#include "base/unicode.h"
#include "compare/compare.h"
#include "draw/formats.h"
#include "grade/results/print_form.h"
#include "report/handout/handout_code.h"
#include "report/handout/handout_marks.h"
#include "report/report.h"
#include "report/showing.h"
#include "report/wording.h"

enum {
    MOST_PICTURED_CHECKS = 3, /* More would leave no room for the program on two pages. */
    INDENT = 20,              /* Of a check's text, for its tick or cross. */
    SCORE_WIDTH = 70,
    PICTURE_SIDE = 151,
    PICTURE_GAP = 11,
    CAPTION_HEIGHT = 15,
    LEGEND_HEIGHT = 14,
    SMALL_TYPE = 9,
    TEXT_TYPE = 11,
    CHECK_TYPE = 12,
    NAME_TYPE = 18,
    SCORE_TYPE = 24,
};

enum { INK_PASSED = 0x0B7A55, INK_FAILED = 0xC2410C };

static const Paragraph hint_style = {TEXT_TYPE, INK_TEXT, FLOW_LEFT + INDENT, FLOW_RIGHT};
static const Paragraph check_style = {CHECK_TYPE, INK_TEXT, FLOW_LEFT + INDENT,
                                      FLOW_RIGHT - SCORE_WIDTH};
static const Pen thin_rule = {INK_RULE, 0.6, CAP_FLAT};

typedef struct {
    Flow flow;
    const Heading *heading;
    const Result *result;
    Language language;
} Handout;

static void put_at_right(Handout *handout, Picture *page, const char *text, double size,
                         double baseline)
{
    Vec2 at = {FLOW_RIGHT - flow_text_width(&handout->flow, text, size), baseline};
    picture_label(page, (Label){text, at, size, INK_TEXT});
}

static void add_heading(Handout *handout)
{
    Flow *flow = &handout->flow;
    const Result *result = handout->result;
    const char *score = score_text(flow->arena, result->score, result->max_score);
    double right =
        FLOW_RIGHT - greater(flow_text_width(flow, score, SCORE_TYPE), SCORE_WIDTH) - INDENT;
    Picture *page = flow_make_room(flow, 0);
    put_at_right(handout, page, message_text(MSG_TITLE_SCORE, handout->language), TEXT_TYPE,
                 FLOW_TOP + TEXT_TYPE);
    put_at_right(handout, page, score, SCORE_TYPE, FLOW_TOP + TEXT_TYPE + SCORE_TYPE + 1);
    flow_add_paragraph(flow, handout->heading->title,
                       (Paragraph){TEXT_TYPE, INK_SOFT, FLOW_LEFT, right});
    flow_add_paragraph(flow, result->id, (Paragraph){NAME_TYPE, INK_TEXT, FLOW_LEFT, right});
    flow->y = greater(flow->y, FLOW_TOP + TEXT_TYPE + SCORE_TYPE) + 6;
    picture_line(LAST(&flow->pages), (Vec2){FLOW_LEFT, flow->y}, (Vec2){FLOW_RIGHT, flow->y},
                 (Pen){INK_TEXT, 1, CAP_FLAT});
    flow->y += 10;
    if (result_passed(result) && result->deductions.count == 0) {
        flow_add_paragraph(flow, message_text(MSG_ALL_PASSED, handout->language),
                           (Paragraph){CHECK_TYPE, INK_PASSED, FLOW_LEFT, FLOW_RIGHT});
        flow->y += 8;
    }
}

/* A check that the teacher did not name is called after its type, in the teacher's language. */
static const char *check_name(const Handout *handout, const CheckResult *check)
{
    static const MessageId usual_names[] = {MSG_CHECK_DRAWING, MSG_CHECK_OUTPUT, MSG_CHECK_CODE,
                                            MSG_CHECK_SHAPE};
    for (size_t i = 0; i < COUNT_OF(usual_names); i++)
        if (text_equal(check->name, message_text(usual_names[i], handout->heading->language)))
            return message_text(usual_names[i], handout->language);
    return check->name;
}

/* Returns where the next picture of the row goes. */
static double put_picture(Handout *handout, const Thumbnail *picture, double share,
                          MessageId caption, double left)
{
    if (!picture->png)
        return left;
    Flow *flow = &handout->flow;
    Picture *page = LAST(&flow->pages);
    Box square = {left, flow->y, left + PICTURE_SIDE, flow->y + PICTURE_SIDE};
    print_form_draw(page, picture->print ? picture->print : picture->png, square, share);
    picture_box(page, square, COLOR_NONE, thin_rule);
    Vec2 under = {box_centre(square).x, square.bottom + CAPTION_HEIGHT * 0.6};
    picture_centred_label(
        page, flow->ruler,
        (Label){message_text(caption, handout->language), under, SMALL_TYPE, INK_SOFT});
    return square.right + PICTURE_GAP;
}

/* It ends under the overlay, at `right`. */
static void add_legend(Handout *handout, bool has_wanted_drawing, double right)
{
    enum { SAMPLE_LENGTH = 18, SPACE = 4, GAP = 10 };
    static const Pen pens[OVERLAY_INKS] = {
        {INK_MATCHING, 1, CAP_ROUND}, {INK_MISSING, 2, CAP_FLAT, 5}, {INK_EXTRA, 3, CAP_ROUND}};
    Flow *flow = &handout->flow;
    Picture *page = LAST(&flow->pages);
    const MessageId *words = overlay_legend(has_wanted_drawing);
    double middle = flow->y + LEGEND_HEIGHT / 2.0;
    for (size_t i = OVERLAY_INKS; i-- > 0;) {
        const char *word = message_text(words[i], handout->language);
        right -= flow_text_width(flow, word, SMALL_TYPE);
        Vec2 at = {right, middle + SMALL_TYPE * FONT_DIGIT_HEIGHT / 2};
        picture_label(page, (Label){word, at, SMALL_TYPE, INK_SOFT});
        right -= SPACE + SAMPLE_LENGTH;
        picture_line(page, (Vec2){right, middle}, (Vec2){right + SAMPLE_LENGTH, middle}, pens[i]);
        right -= GAP;
    }
    flow->y += LEGEND_HEIGHT;
}

static double pictures_height(const CheckResult *check)
{
    return PICTURE_GAP / 2.0 + PICTURE_SIDE + CAPTION_HEIGHT +
           (check->overlay.png ? LEGEND_HEIGHT : 0);
}

static void add_pictures(Handout *handout, size_t index)
{
    Flow *flow = &handout->flow;
    const CheckResult *check = &handout->result->checks.items[index];
    const Thumbnail *wanted = wanted_picture(handout->heading, handout->result, index);
    flow_make_room(flow, pictures_height(check));
    flow->y += PICTURE_GAP / 2.0;
    double left = put_picture(handout, &check->actual, picture_share(&check->actual, wanted),
                              MSG_YOUR_DRAWING, FLOW_LEFT + INDENT);
    left =
        put_picture(handout, wanted, picture_share(wanted, &check->actual), MSG_TITLE_WANTED, left);
    left = put_picture(handout, &check->overlay, 1,
                       wanted->png ? MSG_BOTH_DRAWINGS : MSG_WHERE_TO_LOOK, left);
    flow->y += PICTURE_SIDE + CAPTION_HEIGHT;
    if (check->overlay.png)
        add_legend(handout, wanted->png != NULL, left - PICTURE_GAP);
}

static void add_check(Handout *handout, size_t index, bool with_pictures)
{
    Flow *flow = &handout->flow;
    const CheckResult *check = &handout->result->checks.items[index];
    const char *name = check_name(handout, check);
    const char *hint = check->feedback;
    if (check->is_hidden && !check->passed)
        hint = message_text(MSG_HIDDEN_FAILED, handout->language);
    Picture *page = flow_make_room(flow, flow_paragraph_height(flow, name, check_style) +
                                             flow_paragraph_height(flow, hint, hint_style) +
                                             (with_pictures ? pictures_height(check) : 0));
    Vec2 at = {FLOW_LEFT, flow->y + CHECK_TYPE};
    picture_label(page, check->passed ? (Label){"✔", at, CHECK_TYPE, INK_PASSED}
                                      : (Label){"✘", at, CHECK_TYPE, INK_FAILED});
    put_at_right(handout, page, score_text(flow->arena, check->score, check->max_score), CHECK_TYPE,
                 at.y);
    flow_add_paragraph(flow, name, check_style);
    flow_add_paragraph(flow, hint, hint_style);
    if (with_pictures)
        add_pictures(handout, index);
    flow->y += 8;
}

/* Failed checks show their pictures. A pupil with none of those sees one drawing that passed. */
static void add_checks(Handout *handout)
{
    const CheckResults *checks = &handout->result->checks;
    bool shows_failures = false;
    for (size_t i = 0; i < checks->count; i++)
        shows_failures |= checks->items[i].actual.png && !checks->items[i].passed;
    size_t pictured = 0;
    for (size_t i = 0; i < checks->count; i++) {
        const CheckResult *check = &checks->items[i];
        bool is_wanted =
            shows_failures ? !check->passed && pictured < MOST_PICTURED_CHECKS : pictured == 0;
        bool with_pictures = is_wanted && check->actual.png && !check->is_hidden;
        add_check(handout, i, with_pictures);
        pictured += with_pictures;
    }
}

/* Loose sheets must find their way to the right pupil. */
static void add_footers(Handout *handout)
{
    enum { BASELINE = FLOW_BOTTOM + 12, LONGEST_NAME = 50 };
    Flow *flow = &handout->flow;
    const char *name = flow_printable(flow->arena, handout->result->id);
    for (size_t i = 0; i < flow->pages.count && flow->pages.count > 1; i++)
        put_at_right(handout, flow->pages.items[i],
                     text_format(flow->arena, "%s · %zu/%zu",
                                 unicode_shorten(flow->arena, name, LONGEST_NAME), i + 1,
                                 flow->pages.count),
                     SMALL_TYPE, BASELINE);
}

Buffer handout_pdf(Arena *arena, const Ruler *ruler, const Heading *heading, const Result *result)
{
    Handout handout = {{arena, ruler}, heading, result, pupil_language(heading, result)};
    add_heading(&handout);
    handout_add_deductions(&handout.flow, result, handout.language);
    add_checks(&handout);
    handout_add_code(&handout.flow, heading, result, handout.language);
    add_footers(&handout);
    Buffer pdf = {.arena = arena};
    Resolution resolution = {1, .title = flow_printable(arena, result->id)};
    pictures_encode(&pdf, handout.flow.pages.items, handout.flow.pages.count, FORMAT_PDF,
                    resolution, ruler->fonts);
    return pdf;
}
