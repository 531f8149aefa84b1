/* Gradescope's results.json, which is for one submission. Its default for output is HTML. */
#include "report/report.h"

static void add(Report *report, Arena *scratch, const Result *result)
{
    const char *remarks = remarks_text(scratch, result);
    JsonWriter *json = &report->json;
    json_open_object(json, NULL, JSON_ONE_PER_LINE);
    if (!result->is_pending)
        json_put_number(json, "score", result->score);
    if (remarks)
        json_put_text(json, "output", remarks);
    json_put_text(json, "output_format", "text");
    json_put_text(json, "test_name_format", "text");
    json_put_text(json, "stdout_visibility", "hidden");
    json_open_list(json, "tests", JSON_ONE_PER_LINE);
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        json_open_object(json, NULL, JSON_ON_ONE_LINE);
        json_put_text(json, "name", check->name);
        if (!result->is_pending || !check_is_unmarked(check))
            json_put_number(json, "score", check->score);
        json_put_number(json, "max_score", check->max_score);
        json_put_text(json, "status", check->passed ? "passed" : "failed");
        json_put_text(json, "output", check->feedback);
        json_put_text(json, "output_format", "text");
        json_put_text(json, "visibility", check->is_hidden ? "after_published" : "visible");
        json_close(json);
    }
    json_close(json);
    json_close(json);
}

const ReportKind gradescope_report = {"gradescope.json", .add = add, .is_for_each_pupil = true};
