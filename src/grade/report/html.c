/* One page for the teacher that needs nothing else. The overview is written last, when it is known,
 * and the style sheet puts it first. */
#include "grade/report/report.h"

#include "base/map.h"
#include "base/number.h"

/* From base/embedded.S; each ends with a zero. */
extern const char report_page_css[], report_page_js[];

enum { MISTAKES_SHOWN = 6 };

typedef struct {
    size_t check;
    const char *example;
    size_t count;
} Mistake;

struct Overview {
    double total_share;
    size_t *passes; /* By check. */
    ARRAY(Mistake) mistakes;
    Map mistake_of; /* By check and code. */
};

/* `html` is ours, and each % in it stands for the next of `texts`, which are anybody's. */
static void add_filled(Buffer *out, const char *html, const char *const *texts)
{
    for (; *html; html++) {
        if (*html == '%')
            buffer_add_markup(out, *texts++);
        else
            buffer_add_byte(out, *html);
    }
}

#define FILL(out, html, ...) add_filled(out, html, (const char *const[]){__VA_ARGS__})

static void start(Report *report)
{
    Buffer *out = report->out;
    const Heading *heading = report->reports->heading;
    report->overview = NEW(out->arena, Overview);
    report->overview->passes = NEW_ARRAY(out->arena, size_t, heading->checks.count);
    FILL(
        out,
        "<!DOCTYPE html>\n<html lang=\"%\">\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
        "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>%</title>\n<style>\n",
        language_codes[heading->language], heading->title);
    buffer_add(out, report_page_css);
    for (size_t i = 0; i < heading->checks.count;
         i++) /* Once, however many pupils it is shown beside. */
        if (heading->checks.items[i].expected)
            buffer_format(out,
                          ".expected-%zu { background-image: url(data:image/png;base64,%s); }\n", i,
                          heading->checks.items[i].expected);
    buffer_add(out, "</style>\n<body>\n<main id=\"class\">\n");
}

static size_t note_mistake(Report *report, Arena *scratch, size_t index, const CheckResult *check)
{
    Overview *overview = report->overview;
    Arena *arena = report->reports->arena;
    const char *key = text_format(scratch, "%zu %s", index, check->code ? check->code : "");
    size_t found = overview->mistakes.count;
    if (!map_find(&overview->mistake_of, key, &found)) {
        map_set(arena, &overview->mistake_of, text_format(arena, "%s", key), found);
        PUSH(arena, &overview->mistakes,
             (Mistake){index, text_format(arena, "%s", check->feedback)});
    }
    overview->mistakes.items[found].count++;
    return found;
}

static void add_figure(Report *report, MessageId caption, const char *picture)
{
    if (picture)
        FILL(report->out,
             "<figure><img alt=\"\" loading=\"lazy\" "
             "src=\"data:image/png;base64,%\"><figcaption>%</figcaption></figure>",
             picture, report_word(report, caption));
}

static void add_check(Report *report, Arena *scratch, size_t index, const CheckResult *check)
{
    Buffer *out = report->out;
    FILL(out, "<section class=\"%\"><h3><i></i>%<b>%</b></h3><p>%</p><div class=\"pictures\">",
         check->passed ? "yes" : "no", check->name,
         score_text(scratch, check->score, check->max_score), check->feedback);
    add_figure(report, MSG_TITLE_EXPECTED, check->expected);
    if (check->actual && !check->expected)
        FILL(out, "<figure><div class=\"expected-%\"></div><figcaption>%</figcaption></figure>",
             count_text(scratch, index), report_word(report, MSG_TITLE_EXPECTED));
    add_figure(report, MSG_TITLE_ACTUAL, check->actual);
    add_figure(report, MSG_TITLE_OVERLAY, check->overlay);
    buffer_add(out, "</div></section>\n");
}

static bool is_guilty(const Result *result, const Listing *listing, uint32_t line)
{
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        if (check->line == line &&
            text_equal(check->part ? check->part : "", listing->part ? listing->part : ""))
            return true;
    }
    return false;
}

static void add_listing(Buffer *out, Arena *scratch, const Result *result, const Listing *listing)
{
    Strings lines = text_split(scratch, listing->text, '\n');
    FILL(out, "<h4>%</h4><ol start=\"%\">", listing->part ? listing->part : "",
         count_text(scratch, listing->first_line));
    for (uint32_t i = 0; i < lines.count; i++)
        if (i + 1 < lines.count || *lines.items[i])
            FILL(out,
                 is_guilty(result, listing, listing->first_line + i) ? "<li class=\"guilty\">%</li>"
                                                                     : "<li>%</li>",
                 lines.items[i]);
    buffer_add(out, "</ol>\n");
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    Buffer *out = report->out;
    Buffer mistakes = {.arena = scratch};
    const char *thumbnail = NULL;
    double share =
        result->max_score > 0 ? result->score / result->max_score : result_passed(result);
    report->overview->total_share += share;
    for (size_t i = 0; i < result->checks.count && i < report->reports->heading->checks.count;
         i++) {
        const CheckResult *check = &result->checks.items[i];
        report->overview->passes[i] += check->passed;
        if (!check->passed && !check->is_hidden)
            buffer_format(&mistakes, "%zu ", note_mistake(report, scratch, i, check));
        thumbnail = thumbnail ? thumbnail : check->actual;
    }
    FILL(out,
         "<details class=\"pupil %\" data-share=\"%\" data-status=\"%\" "
         "data-mistakes=\"%\"><summary>",
         result_passed(result) ? "passed" : "failed", number_text(scratch, share * 100),
         result->status, buffer_text(&mistakes));
    FILL(out,
         thumbnail ? "<img alt=\"\" loading=\"lazy\" src=\"data:image/png;base64,%\">"
                   : "<div class=\"blank\"></div>",
         thumbnail);
    FILL(out, "<span class=\"name\">%</span><b>%</b><span class=\"marks\">", result->id,
         score_text(scratch, result->score, result->max_score));
    for (size_t i = 0; i < result->checks.count; i++)
        FILL(out, "<span class=\"%\" title=\"%\"><i></i></span>",
             result->checks.items[i].passed ? "yes" : "no", result->checks.items[i].name);
    buffer_add(out, "</span></summary>\n<div class=\"work\"><div>");
    for (size_t i = 0; i < result->checks.count; i++)
        add_check(report, scratch, i, &result->checks.items[i]);
    FILL(out, "</div><div class=\"code\"><p>% <em>%</em> %</p>", result->file,
         result->dialect ? result->dialect : "", result->note ? result->note : "");
    for (size_t i = 0; i < result->listings.count; i++)
        add_listing(out, scratch, result, &result->listings.items[i]);
    buffer_add(out, "</div></div></details>\n");
}

static void add_mistakes(Report *report)
{
    Buffer *out = report->out;
    Overview *overview = report->overview;
    FILL(out, "<section><h2>%</h2>\n", report_word(report, MSG_TITLE_MISTAKES));
    for (size_t shown = 0; shown < MISTAKES_SHOWN && shown < overview->mistakes.count; shown++) {
        Mistake *commonest = overview->mistakes.items;
        for (size_t i = 1; i < overview->mistakes.count; i++)
            commonest = overview->mistakes.items[i].count > commonest->count
                            ? &overview->mistakes.items[i]
                            : commonest;
        FILL(out,
             "<button aria-pressed=\"false\" data-mistake=\"%\"><b>%×</b><span>% "
             "<em>%</em></span></button>\n",
             count_text(out->arena, (uint64_t)(commonest - overview->mistakes.items)),
             count_text(out->arena, commonest->count), commonest->example,
             report->reports->heading->checks.items[commonest->check].name);
        commonest->count = 0;
    }
    buffer_add(out, "</section>");
}

static void finish(Report *report)
{
    Buffer *out = report->out;
    Arena *arena = out->arena;
    const Reports *reports = report->reports;
    const Heading *heading = reports->heading;
    const char *pupils = count_text(arena, reports->added);
    FILL(out,
         "</main>\n<header><h1>%</h1>\n<p>% %: %&#37;</p>\n<div "
         "class=\"overview\"><section><h2>%</h2>\n",
         heading->title, total_text(reports), report_word(report, MSG_TITLE_AVERAGE),
         number_text(arena, round(100 * report->overview->total_share /
                                  greater((double)reports->added, 1))),
         report_word(report, MSG_TITLE_CHECKS));
    for (size_t i = 0; i < heading->checks.count; i++) {
        const char *passes = count_text(arena, report->overview->passes[i]);
        FILL(out,
             "<label><span>%</span><progress value=\"%\" max=\"%\"></progress><b>%/%</b></label>\n",
             heading->checks.items[i].name, passes, pupils, passes, pupils);
    }
    buffer_add(out, "</section>");
    if (report->overview->mistakes.count > 0)
        add_mistakes(report);
    FILL(out,
         "</div>\n<nav><input id=\"search\" type=\"search\" placeholder=\"%\" aria-label=\"%\">\n"
         "<select id=\"filter\"><option value=\"all\">%<option value=\"passed\">%<option "
         "value=\"failed\">%<option value=\"errors\">%</select>\n"
         "<select id=\"order\"><option value=\"0\">%<option value=\"1\">%<option "
         "value=\"-1\">%</select>\n"
         "<output id=\"shown\"></output></nav></header>\n<script>\n",
         report_word(report, MSG_TITLE_SEARCH), report_word(report, MSG_TITLE_SEARCH),
         report_word(report, MSG_TITLE_EVERYONE), report_word(report, MSG_TITLE_PASSED),
         report_word(report, MSG_TITLE_FAILED), report_word(report, MSG_TITLE_ERRORS),
         report_word(report, MSG_TITLE_BY_NAME), report_word(report, MSG_TITLE_LOWEST),
         report_word(report, MSG_TITLE_HIGHEST));
    buffer_format(out, "%s</script>\n</html>\n", report_page_js);
}

const ReportKind html_report = {"index.html", start, add, finish};
