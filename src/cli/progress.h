/* A progress bar on standard error, if that is a terminal and the work takes a while. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t total;
    bool is_wanted;
    bool is_shown;
    double start;
} Progress;

Progress progress_start(size_t total);
void progress_show(Progress *progress, size_t done);
/* Call it before anything else is printed. */
void progress_hide(Progress *progress);

#endif
