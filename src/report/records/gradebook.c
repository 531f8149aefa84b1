/* A row is a pupil. Each result goes to the row of the class list that it matches, or else to the
 * row of the same name in an earlier assignment, or else to a new row. */
#include "report/records/gradebook.h"

#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *id;
    const char *sorting_key;
    const Result **results; /* By column. */
} GradebookRow;

typedef struct {
    Arena *arena;
    const Gradebook *gradebook;
    ARRAY(GradebookRow) rows; /* Those of the class list come first. */
    NameIndex names;          /* Of the other rows. */
} Joiner;

static size_t add_row(Joiner *joiner, const char *id)
{
    PUSH(
        joiner->arena, &joiner->rows,
        (GradebookRow){id, name_sorting_key(joiner->arena, id),
                       NEW_ARRAY(joiner->arena, const Result *, joiner->gradebook->columns.count)});
    return joiner->rows.count - 1;
}

static void join_column(Joiner *joiner, size_t index)
{
    const GradebookColumn *column = &joiner->gradebook->columns.items[index];
    const Roster *roster = joiner->gradebook->roster;
    Pupils pupils = {0};
    NameIndex own_names = {joiner->arena};
    for (size_t i = 0; i < column->results.count; i++) {
        const Result *result = &column->results.items[i];
        PUSH(joiner->arena, &pupils, (Pupil){result->id, result->sender});
        name_index_add(&own_names, result->id, i);
    }
    const size_t *listed = roster ? roster_match(joiner->arena, roster, &pupils) : NULL;
    for (size_t i = 0; i < pupils.count; i++) {
        const char *id = pupils.items[i].id;
        size_t row = listed ? listed[i] : NO_PUPIL;
        if (listed && row == NO_PUPIL)
            diagnostics_warn(column->diagnostics, NOWHERE, SAY(MSG_ROSTER_LACKS, id));
        if (row == NO_PUPIL) {
            row = name_index_find(&joiner->names, id);
            /* Of two here whose names are alike, only the one with the row's very name has it. */
            if (row < joiner->rows.count &&
                name_index_find(&own_names, joiner->rows.items[row].id) != i)
                row = NO_PUPIL;
        }
        if (row >= joiner->rows.count || joiner->rows.items[row].results[index]) {
            row = add_row(joiner, id);
            name_index_add(&joiner->names, id, row);
        }
        joiner->rows.items[row].results[index] = &column->results.items[i];
    }
}

static int by_name(const void *one, const void *other)
{
    return strcmp(((const GradebookRow *)one)->sorting_key,
                  ((const GradebookRow *)other)->sorting_key);
}

static double weight_of(const Gradebook *gradebook, const GradebookColumn *column)
{
    if (column->max_score <= 0)
        return 0;
    return gradebook->has_weights ? column->weight : column->max_score;
}

static double highest_total(const Gradebook *gradebook)
{
    double sum = 0;
    for (size_t i = 0; i < gradebook->columns.count; i++) {
        const GradebookColumn *column = &gradebook->columns.items[i];
        sum += column->max_score * (gradebook->has_weights ? column->weight : 1);
    }
    return gradebook->out_of > 0 ? gradebook->out_of : sum;
}

static void warn_of_cell(const GradebookColumn *column, const char *id, const Result *result)
{
    if (!result)
        diagnostics_warn(column->diagnostics, NOWHERE, SAY(MSG_GRADEBOOK_UNMATCHED, id));
    else if (result->is_pending)
        diagnostics_warn(column->diagnostics, NOWHERE, SAY(MSG_GRADEBOOK_PENDING, id));
    else if (result->review.code)
        diagnostics_warn(column->diagnostics, NOWHERE, SAY(MSG_GRADEBOOK_REVIEW, id));
}

/* A total that a mark is still lacking from is left empty. */
static void write_row(const Gradebook *gradebook, const GradebookRow *row, TableWriter *table)
{
    double earned = 0;
    double weights = 0;
    bool is_final = true;
    table_put_text(table, row->id);
    for (size_t i = 0; i < gradebook->columns.count; i++) {
        const GradebookColumn *column = &gradebook->columns.items[i];
        const Result *result = row->results[i];
        double weight = weight_of(gradebook, column);
        warn_of_cell(column, row->id, result);
        if (result && !result->is_pending)
            table_put_number(table, result->score);
        else
            table_put_nothing(table);
        is_final &= !result || !result->is_pending || weight == 0;
        earned += result && weight > 0 ? weight * result->score / column->max_score : 0;
        weights += weight;
    }
    if (is_final && weights > 0)
        table_put_number(table, round(100 * highest_total(gradebook) * earned / weights) / 100);
    else
        table_put_nothing(table);
    table_end_row(table);
}

void gradebook_write(Arena *arena, const Gradebook *gradebook, TableWriter *table)
{
    Joiner joiner = {arena, gradebook, .names = {arena}};
    size_t listed = gradebook->roster ? gradebook->roster->count : 0;
    for (size_t i = 0; i < listed; i++)
        add_row(&joiner, gradebook->roster->items[i].id);
    for (size_t i = 0; i < gradebook->columns.count; i++)
        join_column(&joiner, i);
    if (joiner.rows.count > listed)
        qsort(joiner.rows.items + listed, joiner.rows.count - listed, sizeof(GradebookRow),
              by_name);
    table_put_key(table, "id", WIDTH_OF_NAME);
    for (size_t i = 0; i < gradebook->columns.count; i++) {
        const GradebookColumn *column = &gradebook->columns.items[i];
        table_put_heading(
            table,
            text_format(arena, "%s / %s", column->title, number_text(arena, column->max_score)),
            WIDTH_OF_NAME);
    }
    table_put_heading(
        table, text_format(arena, "total / %s", number_text(arena, highest_total(gradebook))),
        WIDTH_OF_NUMBER);
    table_end_row(table);
    for (size_t i = 0; i < joiner.rows.count; i++)
        write_row(gradebook, &joiner.rows.items[i], table);
}
