/* Does a batch of jobs in worker processes, so that a crash or a hang costs one job.
 *
 * Workers only compute. Their replies reach the parent in the order of the jobs, and it alone
 * prints and writes, so nothing depends on how many workers there are. */
#ifndef CLI_POOL_H
#define CLI_POOL_H

#include "cli/command.h"

typedef enum { FAULT_NONE, FAULT_MEMORY, FAULT_TIME, FAULT_CRASH } Fault;

enum { REPLY_FIELDS = 6 };

typedef struct {
    Fault fault; /* With a fault there is nothing else. */
    Status status;
    Buffer fields[REPLY_FIELDS];
} Reply;

/* A command makes this the first member of a structure of its own, to reach its data from here. */
typedef struct Batch {
    const Invocation *invocation;
    size_t count;
    double patience; /* Seconds that one job may take; 0 for any. */
    /* In a worker. The arena, which the fields are in, lasts for this job. */
    void (*work)(const struct Batch *batch, size_t job, Arena *arena, Reply *reply);
    /* In the parent. Returns false to give up on the rest. */
    bool (*deliver)(struct Batch *batch, size_t job, Arena *arena, const Reply *reply);
    bool outlives_crashes; /* Even a single job then gets a worker. */
} Batch;

/* Returns false if it was given up or interrupted. An interrupting signal stays blocked and
 * pending, so the caller should return to main(), which lets it through. */
bool batch_run(Batch *batch);

/* The error that stands for a fault. */
Diagnostic *diagnostics_fault(Diagnostics *diagnostics, Fault fault);
/* Prints it, and returns its status. */
Status print_fault(const Invocation *invocation, Arena *arena, const char *file, Fault fault);

#endif
