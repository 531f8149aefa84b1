/* The Test Anything Protocol. Version 13, because `prove` 3.44 fails any stream that names 14. */
#include "report/report.h"

#include "base/unicode.h"

static void start(Report *report)
{
    buffer_add(report->out, "TAP version 13\n");
}

/* Unescaped, "# TODO" in a name would hide a failure. */
static void add_description(Buffer *out, Arena *scratch, const char *text)
{
    Buffer line = {.arena = scratch};
    buffer_add_printable(&line, text);
    for (const char *byte = buffer_text(&line); *byte; byte++)
        buffer_format(out, "%s%c", *byte == '#' || *byte == '\\' ? "\\" : "", *byte);
}

/* A JSON string is also one of YAML. */
static void add_field(Report *report, const char *key, const char *text)
{
    buffer_format(report->out, "  %s: ", key);
    json_put_text(&report->json, NULL, text);
    buffer_add_byte(report->out, '\n');
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    const char *remarks = remarks_with_score(scratch, result);
    if (remarks) {
        buffer_add(report->out, "# ");
        buffer_add_printable(report->out, text_format(scratch, "%s: %s", result->id, remarks));
        buffer_add_byte(report->out, '\n');
    }
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        buffer_format(report->out, "%s %zu - ", check->passed ? "ok" : "not ok", ++report->count);
        add_description(report->out, scratch,
                        text_format(scratch, "%s: %s", result->id, check->name));
        buffer_add(report->out, check->passed ? "\n" : "\n  ---\n");
        if (check->passed)
            continue;
        add_field(report, "message", check->feedback);
        add_field(report, "file", result->file);
        if (check->line > 0)
            buffer_format(report->out, "  line: %u\n", check->line);
        buffer_add(report->out, "  ...\n");
    }
}

static void finish(Report *report)
{
    buffer_format(report->out, "1..%zu\n", report->count);
}

const ReportKind tap_report = {"results.tap", start, add, finish};
