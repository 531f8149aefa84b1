/* What is to be said about a failed check, as messages and their details. It is in no language
 * until feedback_words() words it, once for the pupil and once for the teacher. Until then it can
 * be added to, and a remark can be told by its kind or its message and taken out. */
#ifndef GRADE_CHECKS_FEEDBACK_H
#define GRADE_CHECKS_FEEDBACK_H

#include "base/json_reader.h"
#include "base/json_writer.h"
#include "compare/compare.h"

typedef enum {
    REMARK_ERROR,   /* What stopped the program. */
    REMARK_ADVICE,  /* What that error suggests, which nobody has tried. */
    REMARK_FINDING, /* How the work differs from what was asked. */
    REMARK_REPAIR,  /* What has been seen to mend it. */
    REMARK_ASIDE,   /* Where the error is, which procedure was judged, or what cut grading short. */
} RemarkKind;

/* One sentence, or a few that belong together. */
typedef struct {
    RemarkKind kind;
    Saying saying;
} Remark;

/* A zeroed one says nothing, as for a check that passed. A copy shares its remarks. */
typedef struct {
    Language language;     /* The pupil's. */
    MessageId cause;       /* Its code is that of the check in the results. */
    uint32_t line;         /* Of the pupil's file, to point at; or 0. */
    PartKind part;         /* That the line is in. */
    ARRAY(Remark) remarks; /* In the order in which they are read. */
} Feedback;

/* In both, `file` is the program's: it has the pupil's language, and the parts of any place. */
Feedback feedback_of_error(Arena *arena, const Diagnostics *file, const Diagnostic *error);
/* The first hint is the cause, and the first that has a place is pointed at. */
Feedback feedback_of_hints(Arena *arena, const Diagnostics *file, const Hint *hints, size_t count);
/* All that is said of a hidden check. Any cause, line or picture could give its inputs away. */
Feedback feedback_of_hidden_check(Arena *arena, Language language);

void feedback_add(Arena *arena, Feedback *feedback, RemarkKind kind, Saying saying);
/* The first remark of that kind, or NULL. */
const Saying *feedback_find(const Feedback *feedback, RemarkKind kind);
/* Whether its cause has the same code as that message. */
bool feedback_has_code(const Feedback *feedback, MessageId message);

const char *feedback_words(Arena *arena, const Feedback *feedback, Language language);

/* The form in which a worker hands it to the parent. It names messages by their numbers, which
 * hold only within one build, so it is never stored. */
void feedback_write(JsonWriter *json, const char *key, const Feedback *feedback);
Feedback feedback_read(Arena *arena, const json_t *json);

#endif
