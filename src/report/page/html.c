/* One page for the teacher that needs no other file. The cards are written as the results come. The
 * overview is written last, when it is known, and the page's script moves it to the top. */
#include "base/number.h"
#include "report/page/html_card.h"
#include "report/page/html_fill.h"
#include "report/page/mistakes.h"
#include "report/report.h"
#include "report/similarity/similarity.h"

/* From base/embedded.S; each ends with a zero. */
extern const char report_page_css[], report_page_js[], report_solid_js[];

enum { MISTAKES_SHOWN = 6 };

struct Overview {
    double total_share;
    size_t *passes; /* By check. */
    size_t reviews;
    Mistakes mistakes;
    Gallery gallery;
    Buffer wanted;     /* The markup of the wanted drawings. */
    bool has_overlays; /* Of a drawing and the wanted one. */
};

/* They are made first, so that no card holds them again. */
static void make_wanted_drawings(Overview *overview, const Heading *heading)
{
    for (size_t i = 0; i < heading->checks.count; i++) {
        const CheckResult *check = &heading->checks.items[i];
        if (!check->expected.png)
            continue;
        buffer_add(&overview->wanted, "<figure>");
        gallery_add_frame(&overview->gallery, &overview->wanted, &check->expected,
                          (Hanging){MSG_TITLE_EXPECTED, 1});
        FILL(&overview->wanted, "<figcaption>%</figcaption></figure>", check->name);
    }
}

static void start(Report *report)
{
    Buffer *out = report->out;
    Arena *arena = report->reports->arena;
    const Heading *heading = report->reports->heading;
    report->overview = NEW(arena, Overview);
    *report->overview = (Overview){.passes = NEW_ARRAY(arena, size_t, heading->checks.count),
                                   .mistakes = {arena},
                                   .gallery = {arena, heading->language},
                                   .wanted = {.arena = arena}};
    make_wanted_drawings(report->overview, heading);
    FILL(
        out,
        "<!DOCTYPE html>\n<html lang=\"%\">\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
        "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>%</title>\n<style>\n",
        language_codes[heading->language], heading->title);
    buffer_add(out, report_page_css);
    FILL(out, "</style>\n<body data-how-to-turn=\"%\" data-thinned=\"%\">\n<main id=\"class\">\n",
         report_word(report, MSG_HOW_TO_TURN), report_word(report, MSG_LINES_THINNED));
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    Overview *overview = report->overview;
    const Heading *heading = report->reports->heading;
    overview->total_share += result_share(result);
    overview->reviews += result->review.code != NULL;
    for (size_t i = 0; i < result->checks.count && i < heading->checks.count; i++) {
        overview->passes[i] += result->checks.items[i].passed;
        overview->has_overlays |=
            result->checks.items[i].overlay.png && heading->checks.items[i].expected.png;
    }
    const char *mistakes = mistakes_add(&overview->mistakes, scratch, heading, result);
    html_add_card(report->out, &(Card){heading, result, mistakes, &overview->gallery, scratch});
}

static void add_checks(Report *report)
{
    Buffer *out = report->out;
    const Heading *heading = report->reports->heading;
    const Overview *overview = report->overview;
    const char *pupils = count_text(out->arena, report->reports->added);
    FILL(out, "<section><h2>%</h2>\n", report_word(report, MSG_TITLE_CHECKS));
    for (size_t i = 0; i < heading->checks.count; i++) {
        const char *passes = count_text(out->arena, overview->passes[i]);
        FILL(out,
             "<label><span>%</span><progress value=\"%\" max=\"%\"></progress><b>%/%</b></label>\n",
             heading->checks.items[i].name, passes, pupils, passes, pupils);
    }
    if (overview->wanted.length > 0) {
        FILL(out, "<h2>%</h2>", report_word(report, MSG_TITLE_WANTED));
        buffer_format(out, "<div class=\"pictures\">%s</div>", buffer_text(&overview->wanted));
    }
    buffer_add(out, "</section>\n");
}

static const char *sentence_of(const Report *report, const Mistake *mistake)
{
    Arena *arena = report->reports->arena;
    Language language = report->reports->heading->language;
    if (!mistake->sentence && mistake->is_repair)
        return "";
    if (!mistake->sentence)
        return message_render(arena, language, SAY(MSG_MISTAKE_OF_KIND, mistake->code));
    if (!mistake->is_example)
        return mistake->sentence;
    /* Not as a detail of the message, for a long detail is cut short. */
    return text_format(arena, "%s%s", message_render(arena, language, SAY(MSG_FOR_EXAMPLE, "")),
                       mistake->sentence);
}

static void add_mistakes(Report *report, MessageId title, bool are_repairs)
{
    Buffer *out = report->out;
    MistakeList ranked = mistakes_ranked(&report->overview->mistakes, are_repairs);
    if (ranked.count == 0)
        return;
    FILL(out, "<section><h2>%</h2>\n", report_word(report, title));
    for (size_t i = 0; i < ranked.count && i < MISTAKES_SHOWN; i++) {
        const Mistake *mistake = &ranked.items[i];
        const char *sentence = sentence_of(report, mistake);
        FILL(out, "<button aria-pressed=\"false\" data-mistake=\"%\"><b>%×</b>",
             count_text(out->arena, mistake->number), count_text(out->arena, mistake->count));
        if (are_repairs)
            FILL(out, "<span><code>%</code> <em>%</em></span>", mistake->subject, sentence);
        else
            FILL(out, "<span>% <em>%</em></span>", sentence, mistake->subject);
        buffer_add(out, "</button>\n");
    }
    buffer_add(out, "</section>\n");
}

static void add_similar_group(Buffer *out, const SimilarGroup *group)
{
    buffer_add(out, "<button aria-pressed=\"false\" data-pupils=\"");
    for (size_t i = 0; i < group->count; i++)
        buffer_format(out, "%zu ", group->items[i].position);
    buffer_format(out, "\"><b>%zu×</b><span>", group->count);
    for (size_t i = 0; i < group->count; i++)
        FILL(out, i > 0 ? " · %" : "%", group->items[i].id);
    buffer_add(out, "</span></button>\n");
}

static void add_similar(Report *report)
{
    Buffer *out = report->out;
    SimilarGroups groups = similarity_groups(report->reports->similarity);
    MessageId explanation = groups.count > 0 ? MSG_SIMILAR_MEANS : MSG_SIMILAR_NONE;
    if (report->reports->heading->lacks_details)
        explanation = MSG_NO_PROGRAMS_KEPT;
    FILL(out, "<section id=\"similar\"><h2>%</h2><p>%</p>\n<div>",
         report_word(report, MSG_TITLE_SIMILAR), report_word(report, explanation));
    for (size_t i = 0; i < groups.count; i++)
        add_similar_group(out, &groups.items[i]);
    buffer_add(out, "</div></section>\n");
}

static void add_controls(Report *report)
{
    Buffer *out = report->out;
    const char *search = report_word(report, MSG_TITLE_SEARCH);
    FILL(out, "<nav><input id=\"search\" type=\"search\" placeholder=\"%\" aria-label=\"%\">\n",
         search, search);
    FILL(out,
         "<select id=\"filter\" aria-label=\"%\"><option value=\"all\">%<option value=\"passed\">%"
         "<option value=\"failed\">%<option value=\"errors\">%",
         report_word(report, MSG_TITLE_SHOW), report_word(report, MSG_TITLE_EVERYONE),
         report_word(report, MSG_TITLE_PASSED), report_word(report, MSG_TITLE_FAILED),
         report_word(report, MSG_TITLE_ERRORS));
    if (report->overview->reviews > 0)
        FILL(out, "<option value=\"review\">% (%)", report_word(report, MSG_FOR_REVIEW),
             count_text(out->arena, report->overview->reviews));
    buffer_add(out, "</select>\n");
    FILL(out,
         "<select id=\"order\" aria-label=\"%\"><option value=\"0\">%<option value=\"1\">%"
         "<option value=\"-1\">%</select>\n<output id=\"shown\"></output>",
         report_word(report, MSG_TITLE_ORDER), report_word(report, MSG_TITLE_BY_NAME),
         report_word(report, MSG_TITLE_LOWEST), report_word(report, MSG_TITLE_HIGHEST));
    if (report->overview->has_overlays)
        gallery_add_legend(&report->overview->gallery, out, true);
    buffer_add(out, "</nav>");
}

static void finish(Report *report)
{
    Buffer *out = report->out;
    const Reports *reports = report->reports;
    double average = report->overview->total_share / greater((double)reports->added, 1);
    FILL(out, "</main>\n<header><h1>%</h1>\n<p>% %: %&#37;</p>\n<div class=\"overview\">",
         reports->heading->title, total_text(reports), report_word(report, MSG_TITLE_AVERAGE),
         number_text(out->arena, round(100 * average)));
    add_checks(report);
    add_mistakes(report, MSG_TITLE_MISTAKES, false);
    add_mistakes(report, MSG_TITLE_REPAIRS, true);
    if (reports->similarity)
        add_similar(report);
    buffer_add(out, "</div>\n");
    add_controls(report);
    buffer_format(out, "</header>\n<script>\n%s%s</script>\n</html>\n", report_solid_js,
                  report_page_js);
}

const ReportKind html_report = {"index.html", start, add, finish};
