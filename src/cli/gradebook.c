/* The command `gradebook`: reads the results of several assignments, and writes one table of them.
 */
#include "report/records/gradebook.h"

#include "base/number.h"
#include "cli/results_file.h"
#include "cli/terminal.h"

/* Such a weight is a slip, and larger ones could overflow a total. */
static const double most_weight = 1e6;

static bool read_weights(const Invocation *invocation, Gradebook *gradebook)
{
    if (!invocation->weights)
        return true;
    Strings weights = text_split(invocation->arena, invocation->weights, ',');
    bool are_right = weights.count == gradebook->columns.count;
    double sum = 0;
    for (size_t i = 0; i < weights.count && are_right; i++) {
        double *weight = &gradebook->columns.items[i].weight;
        are_right =
            number_parse(weights.items[i], weight) && *weight >= 0 && *weight <= most_weight;
        sum += *weight;
    }
    gradebook->has_weights = are_right && sum > 0;
    if (!gradebook->has_weights)
        complain_of_value(invocation, "--weights", MSG_A_WEIGHT_FOR_EACH);
    return gradebook->has_weights;
}

static bool add_column(const Invocation *invocation, const char *argument, Gradebook *gradebook)
{
    Arena *arena = invocation->arena;
    const char *path = results_path(arena, argument);
    bool is_named_twice = file_is_input(arena, path);
    ResultsFile *file = NEW(arena, ResultsFile);
    if (!results_file_read(invocation, argument, file))
        return false;
    if (is_named_twice || file->heading.shard_count > 1) {
        complain(invocation, path,
                 SAY(is_named_twice ? MSG_GRADEBOOK_TWICE : MSG_GRADEBOOK_OF_SHARD), SAY(MSG_NONE));
        return false;
    }
    GradebookColumn column = {*file->heading.title ? file->heading.title : argument,
                              .results = file->results, .diagnostics = NEW(arena, Diagnostics)};
    *column.diagnostics = (Diagnostics){arena, invocation->run.language, path};
    for (size_t i = 0; i < file->heading.checks.count; i++)
        column.max_score += file->heading.checks.items[i].max_score;
    PUSH(arena, &gradebook->columns, column);
    return true;
}

static Status gradebook(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    const char *path = invocation->output ? invocation->output : "-";
    bool is_workbook = text_ends_with(path, ".xlsx");
    if (!is_workbook && !text_ends_with(path, ".csv") && !text_equal(path, "-"))
        return complain_of_value(invocation, "--output", MSG_A_TABLE_FILE);
    Gradebook book = {.out_of = invocation->out_of};
    for (size_t i = 0; i < invocation->arguments.count; i++)
        if (!add_column(invocation, invocation->arguments.items[i], &book))
            return STATUS_USAGE;
    if (!read_weights(invocation, &book))
        return STATUS_USAGE;
    Roster roster = {0};
    if (invocation->records.roster) {
        Diagnostics of_roster = {arena, invocation->run.language};
        book.roster = roster_load(&of_roster, invocation->records.roster, &roster) ? &roster : NULL;
        print_diagnostics(&of_roster);
        if (!book.roster)
            return STATUS_USAGE;
    }
    Buffer contents = {.arena = arena};
    TableWriter *table = table_writer_new(is_workbook ? &xlsx_format : &csv_format, &contents);
    gradebook_write(arena, &book, table);
    table_finish(table);
    for (size_t i = 0; i < book.columns.count; i++)
        print_diagnostics(book.columns.items[i].diagnostics);
    return write_file(invocation, path, &contents);
}

static const Setting gradebook_settings[] = {
    {"output", "FILE", "the table, ending in .xlsx or .csv; without it, CSV is printed", read_text,
     offsetof(Invocation, output), .letter = 'o'},
    {"weights", "LIST", "how much each assignment counts, as in 1,1,2; by default, by its points",
     read_text, offsetof(Invocation, weights)},
    {"out-of", "N", "the highest total", read_number, offsetof(Invocation, out_of), .low = 0.01,
     .high = 1e6},
    {"roster", "FILE", "the class list, which gives the rows and their order", read_text,
     offsetof(Invocation, records.roster)},
    {"lang", "en|el|ko", "language of messages", read_choice, offsetof(Invocation, run.language),
     language_codes},
    {0},
};

const Command gradebook_command = {
    .name = "gradebook",
    .arguments = "RESULTS... -o FILE",
    .summary = "join the results of several assignments into totals",
    .description =
        "Each of RESULTS is a results.json of grade, or its folder. The table has a row for each\n"
        "pupil, a column for each assignment, and the total last.",
    .examples = "gradebook house/ flower/ test/ --weights 1,1,2 --out-of 20 -o term.xlsx",
    .groups = (const OptionGroup[]){{"The table", gradebook_settings, 0}, {0}},
    .least_arguments = 1,
    .most_arguments = SIZE_MAX,
    .run = gradebook,
};
