/* The inputs that an assignment gives its solution, and where they go. */
#ifndef AUDIT_SAMPLES_H
#define AUDIT_SAMPLES_H

#include "audit/subject.h"

typedef struct {
    const char *text;
    const char *role;      /* The same for inputs of any samples that go to the same place. */
    const char *procedure; /* These two name the parameter that takes it, if that is known. */
    const char *parameter;
    TextRange range; /* In the sample's code, if it has any. */
} Input;

typedef enum {
    SAMPLE_OF_CHECK,    /* What a check calls, and its answers to questions. */
    SAMPLE_OF_SOLUTION, /* A call that the solution makes in a check that has no inputs. */
    SAMPLE_UNJUDGED,    /* A check's run, for the drawing or output that no check looks at. */
} SampleKind;

/* One run with its inputs. Other runs are made from it by changing them. */
typedef struct {
    SampleKind kind;
    const Check *check;
    CheckType type;        /* The check's, unless it is unjudged. */
    const char *procedure; /* That it calls; ANY_PROCEDURE; or NULL. */
    const char *code;      /* In place of such a call; or NULL. */
    ARRAY(Input) inputs;
    size_t first_answer; /* The inputs before it are the call's. */
} Sample;

typedef ARRAY(const Sample *) Samples;

Samples samples_find(const Subject *subject);
/* Those, and the calls that the solution makes itself in a shape check that has no inputs. */
Samples samples_with_open_calls(const Subject *subject, const Samples *samples);

/* Whether the run has something that only a check of that type would judge. A text on the canvas is
 * both drawn and printed, so either type does. */
bool trace_shows_for(const Trace *trace, CheckType type);

/* The sample's code with other inputs, of which there is one for each of its own. */
const char *sample_code(Arena *arena, const Sample *sample, const char *const *inputs);
/* Whether no sample that is judged as `type` is, by its drawing or by its output, gives another
 * value in that role. */
bool input_is_constant(const Samples *samples, CheckType type, const Input *input);
/* Whether a node is a variable that stands for the input. `block` is where the node is. */
bool input_is_read_by(const Input *input, const Block *block, const Node *node);

#endif
