/* Gradescope's results.json, which is for one submission. Its default for output is HTML. */
#include "report/report.h"
#include "report/wording.h"

static void add(Report *report, Arena *scratch, const Result *result)
{
    Buffer output = {.arena = scratch};
    for (size_t i = 0; i < result->deductions.count; i++)
        buffer_format(&output, "%s\n", deduction_text(scratch, &result->deductions.items[i]));
    buffer_add(&output, result->note ? result->note : "");
    JsonWriter *json = &report->json;
    json_open_object(json, NULL, JSON_ONE_PER_LINE);
    json_put_number(json, "score", result->score);
    if (output.length > 0)
        json_put_text(json, "output", buffer_text(&output));
    json_put_text(json, "output_format", "text");
    json_put_text(json, "test_name_format", "text");
    json_put_text(json, "stdout_visibility", "hidden");
    json_open_list(json, "tests", JSON_ONE_PER_LINE);
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        json_open_object(json, NULL, JSON_ON_ONE_LINE);
        json_put_text(json, "name", check->name);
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
