/* JUnit XML: a suite for each pupil, and a case for each check. Readers merge cases of one name,
 * and some reduce names to ASCII first, so every name has a number. */
#include "report/report.h"

#include <string.h>

static void add_attribute(Buffer *out, const char *name, const char *value)
{
    buffer_format(out, " %s=\"", name);
    buffer_add_markup(out, value);
    buffer_add_byte(out, '"');
}

static void start(Report *report)
{
    buffer_add(report->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    add_attribute(report->out, "name", report->reports->heading->title);
    buffer_add(report->out, ">\n");
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    Buffer *out = report->out;
    const char *pupil = text_format(scratch, "%zu %s", result->index + 1, result->id);
    size_t failures = 0;
    for (size_t i = 0; i < result->checks.count; i++)
        failures += !result->checks.items[i].passed;
    buffer_add(out, " <testsuite");
    add_attribute(out, "name", pupil);
    buffer_format(out, " tests=\"%zu\" failures=\"%zu\" errors=\"0\" time=\"0\">\n",
                  result->checks.count, failures);
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        buffer_add(out, "  <testcase");
        add_attribute(out, "classname", pupil);
        add_attribute(out, "name",
                      text_format(scratch, "%zu.%zu %s", result->index + 1, i + 1, check->name));
        add_attribute(out, "file", result->file);
        if (check->line > 0)
            buffer_format(out, " line=\"%u\"", check->line);
        buffer_add(out, check->passed ? " time=\"0\"/>\n" : " time=\"0\"><failure");
        if (check->passed)
            continue;
        add_attribute(out, "type", check->code ? check->code : "failed");
        add_attribute(out, "message", check->feedback);
        buffer_add_byte(out, '>');
        buffer_add_markup(out, check->feedback);
        buffer_add(out, "</failure></testcase>\n");
    }
    const char *remarks = remarks_with_score(scratch, result);
    if (remarks) {
        /* Readers take "[[ATTACHMENT|path]]" here for a file to publish, however it is escaped. */
        char *note = text_format(scratch, "%s", remarks);
        for (char *pair = note; (pair = strstr(pair, "[[")); pair++)
            pair[1] = '(';
        buffer_add(out, "  <system-out>");
        buffer_add_markup(out, note);
        buffer_add(out, "</system-out>\n");
    }
    buffer_add(out, " </testsuite>\n");
}

static void finish(Report *report)
{
    buffer_add(report->out, "</testsuites>\n");
}

const ReportKind junit_report = {"junit.xml", start, add, finish};
