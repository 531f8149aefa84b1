/* Reading a file of results, for `report` and `gradebook`. */
#ifndef CLI_RESULTS_FILE_H
#define CLI_RESULTS_FILE_H

#include "cli/command.h"
#include "grade/results/results.h"

/* Those of a whole run count as shard 1 of 1. */
typedef struct {
    Diagnostics diagnostics;
    Heading heading;
    bool is_whole_run;
    Results results;
} ResultsFile;

/* `argument` is the file or its folder. */
const char *results_path(Arena *arena, const char *argument);
/* Prints what is wrong, and then returns false. */
bool results_file_read(const Invocation *invocation, const char *argument, ResultsFile *file);
/* Adds the details of a whole run, if they lie beside its results and belong to them. */
void results_file_add_details(const Invocation *invocation, ResultsFile *file);

#endif
