/* similar.csv: a row for each pair of pupils whose programs are alike. */
#include "report/report.h"
#include "report/similarity/similarity.h"

static void start(Report *report)
{
    Reports *reports = report->reports;
    reports->similarity = similarity_new(reports->arena, &reports->heading->starters);
    if (reports->heading->lacks_details)
        diagnostics_warn(&report->warnings, NOWHERE, SAY(MSG_NO_PROGRAMS_KEPT));
    buffer_add(report->out, "\uFEFFid,other_id,group\r\n");
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    similarity_add(report->reports->similarity, scratch, result);
}

static void add_pairs(Buffer *out, const SimilarGroup *group, size_t number)
{
    for (size_t one = 0; one < group->count; one++) {
        for (size_t other = one + 1; other < group->count; other++) {
            buffer_add_cell(out, group->items[one].id);
            buffer_add_byte(out, ',');
            buffer_add_cell(out, group->items[other].id);
            buffer_format(out, ",%zu\r\n", number);
        }
    }
}

static void finish(Report *report)
{
    SimilarGroups groups = similarity_groups(report->reports->similarity);
    for (size_t i = 0; i < groups.count; i++)
        add_pairs(report->out, &groups.items[i], i + 1);
}

const ReportKind similar_report = {"similar.csv", start, add, finish};
