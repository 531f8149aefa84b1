/* similar.csv: a row for each pair of pupils whose programs are alike. */
#include "report/report.h"
#include "report/similarity/specimen.h"

static void start(Report *report)
{
    Reports *reports = report->reports;
    reports->similarity = similarity_new(reports->arena, reports->heading);
    if (reports->heading->lacks_details)
        diagnostics_warn(&report->warnings, NOWHERE, SAY(MSG_NO_PROGRAMS_KEPT));
    buffer_add(report->out, "\uFEFFid,other_id,group,degree\r\n");
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    (void)scratch;
    similarity_add(report->reports->similarity, result);
}

static void finish(Report *report)
{
    SimilarPairs pairs = similarity_pairs(report->reports->similarity);
    for (const SimilarPair *pair = pairs.items; pair < pairs.items + pairs.count; pair++) {
        buffer_add_cell(report->out, pair->one->pupil.id);
        buffer_add_byte(report->out, ',');
        buffer_add_cell(report->out, pair->other->pupil.id);
        buffer_format(report->out, ",%zu,%u\r\n", pair->group + 1, pair->degree);
    }
}

const ReportKind similar_report = {"similar.csv", start, add, finish};
