/* A probe is a check that the assignment might have had: one of its own, with other inputs. It is
 * written as JSON and read like any check, so what a teacher pastes in is just what was run. */
#ifndef AUDIT_PROBE_H
#define AUDIT_PROBE_H

#include "audit/samples.h"

/* The options that the assignment was read with. */
typedef struct {
    const RunOptions *run;
    const CompareOptions *compare;
    const RepairOptions *repair;
} Defaults;

typedef struct {
    const Sample *sample;
    const char *const *inputs;
    const char *json; /* The check, on one line. */
    /* For a shape check whose numbers follow its inputs, the solution's own, by MeasureId. */
    const double *measures;
    bool keeps_expected; /* It has its check's "expect", and not the solution's whole output. */
    bool is_tried;
    const Check *check; /* NULL until it is tried, and if the solution cannot pass it. */
} ProbeCheck;

ProbeCheck *probe_new(const Subject *subject, const Sample *sample, const char *const *inputs);
/* A solution's run with the probe's inputs. NULL unless it ends well, after not much more work than
 * with the sample's; reading the check would wait far longer for it. */
const Trace *probe_run(Arena *scratch, const Subject *subject, const ProbeCheck *probe,
                       const Script *script);
/* Runs the solutions for it, the first time. Returns probe->check. */
const Check *probe_prepare(const Subject *subject, const Defaults *defaults, ProbeCheck *probe);

/* Writes its keys "call" and "input", where it has them. */
void probe_write_inputs(JsonWriter *json, Arena *arena, const ProbeCheck *probe);
/* Those keys on their own. An input that is a number is written as one. */
void put_procedure_call(JsonWriter *json, Arena *arena, const ProcedureCall *call);
void put_inputs(JsonWriter *json, Arena *arena, const char *key, const char *const *inputs,
                size_t count);

#endif
