/* Joins the results of several assignments into a term's totals. */
#ifndef REPORT_RECORDS_GRADEBOOK_H
#define REPORT_RECORDS_GRADEBOOK_H

#include "report/records/roster.h"
#include "report/tables/table_writer.h"

typedef struct {
    const char *title;
    double max_score;
    double weight;
    Results results;
    Diagnostics *diagnostics; /* About its file. */
} GradebookColumn;

typedef struct {
    ARRAY(GradebookColumn) columns;
    bool has_weights;     /* Otherwise each assignment weighs as much as it has points. */
    double out_of;        /* The highest total; 0 for the weighted sum of the points. */
    const Roster *roster; /* Or NULL. */
} Gradebook;

/* A column's diagnostics get a warning for each pupil who could not be matched in it, or whose
 * mark in it is not final. */
void gradebook_write(Arena *arena, const Gradebook *gradebook, TableWriter *table);

#endif
