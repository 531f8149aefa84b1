/* Errors, warnings and notes, with their place in the user's text. */
#ifndef BASE_DIAGNOSTIC_H
#define BASE_DIAGNOSTIC_H

#include "base/buffer.h"
#include "base/message.h"

/* The exit statuses. */
typedef enum { STATUS_OK, STATUS_ERROR, STATUS_USAGE, STATUS_LIMIT } Status;

/* Usage is worst, then a limit, then an error. */
Status status_worst(Status one, Status other);
/* "ok", "error" or "limit". */
const char *status_name(Status status);

/* Lines and columns count characters from 1. Line 0 means the file as a whole. */
typedef struct {
    uint32_t line;
    uint32_t column;
    uint16_t length;
    uint16_t part; /* Which of the file's Parts. */
} Place;

#define NOWHERE ((Place){0})

typedef enum {
    PART_WHOLE,   /* A file of plain text. */
    PART_EDITOR,  /* The code that the editor of a saved MaLT file shows. */
    PART_HIDDEN,  /* The code that such a file holds but does not show. */
    PART_SCENE,   /* The commands that drew what such a file has on its screen. */
    PART_STARTER, /* The teacher's starter code. */
    PART_CALL,    /* The call of a procedure that the teacher asks for. */
    PART_KIND_COUNT
} PartKind;

/* One stretch of text with its own line numbers. Lines end in '\n'. */
typedef struct {
    PartKind kind;
    const char *text;
    uint32_t lines_above; /* Of the file, where the part is a piece of its text. */
    uint32_t columns_before;
} Part;

typedef ARRAY(Part) Parts;

/* Whether the part is the program proper: a whole file, or the editor of a saved one. */
static inline bool part_is_main(PartKind kind)
{
    return kind == PART_WHOLE || kind == PART_EDITOR;
}

/* Whether the teacher's assignment supplies the part, and not the pupil's file. */
static inline bool part_is_teachers(PartKind kind)
{
    return kind == PART_STARTER || kind == PART_CALL;
}

/* "editor", "hidden", "scene", "starter" or "call"; NULL for a whole file. */
const char *part_name(PartKind kind);

/* Where the last search for a place ended, so that one for a later place starts there. */
typedef struct {
    const Part *part;
    const char *start;
    uint32_t line;
    size_t characters, bytes; /* Into that line. */
} LineMark;

/* The part's text from that line on; NULL if it has no such line. `mark` starts zeroed. */
const char *part_seek_line(const Part *part, uint32_t line, LineMark *mark);

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

const char *severity_name(Severity severity);

/* A call that was running at an error. A recursion shows each of its calls once, with a count. */
typedef struct {
    const char *procedure;
    Place place;
    size_t times;
} Call;

/* It is in no language until it is shown, and it owns the details of its sentences. */
typedef struct {
    Severity severity;
    MessageId id;   /* That of `saying`. */
    Saying saying;  /* What is wrong, */
    Sayings advice; /* and what to do. */
    Place place;
    bool is_limit;
    ARRAY(Call) calls; /* Innermost first. */
} Diagnostic;

/* What is said about one file. */
typedef struct {
    Arena *arena;
    Language language; /* That it is shown in. */
    const char *file;
    Parts parts;
    ARRAY(Diagnostic *) list;
} Diagnostics;

/* Makes a diagnostic in the list's arena, without adding it. */
Diagnostic *diagnostic_new(const Diagnostics *diagnostics, Severity severity, Place place,
                           Saying saying);
/* Adds a sentence of advice. MSG_NONE adds nothing. */
void diagnostic_advise(const Diagnostics *diagnostics, Diagnostic *diagnostic, Saying advice);
/* Its id is MSG_NONE if there is none. */
Saying diagnostic_first_advice(const Diagnostic *diagnostic);
/* A copy without the calls, which can outlive the run that made the original. */
Diagnostic *diagnostic_keep(Arena *arena, const Diagnostic *diagnostic);
/* Whole sentences: what is wrong, then what to do. */
const char *diagnostic_message(Arena *arena, Language language, const Diagnostic *diagnostic);

Diagnostic *diagnostics_add(Diagnostics *diagnostics, Diagnostic *diagnostic);
Diagnostic *diagnostics_error(Diagnostics *diagnostics, Place place, Saying saying);
Diagnostic *diagnostics_limit(Diagnostics *diagnostics, Place place, Saying saying);
Diagnostic *diagnostics_warn(Diagnostics *diagnostics, Place place, Saying saying);
Diagnostic *diagnostics_note(Diagnostics *diagnostics, Place place, Saying saying);
/* Adds the limit that stands for a failure of the arena. */
Diagnostic *diagnostics_failure(Diagnostics *diagnostics, Failure failure, Place place);
/* Whether it is a timeout, a lack of memory or a crash, which another machine might not have had.
 */
bool message_is_mishap(MessageId id);

const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics);
/* STATUS_OK, STATUS_ERROR or STATUS_LIMIT. */
Status diagnostics_status(const Diagnostics *diagnostics);
/* Orders the list by place. */
void diagnostics_sort(Diagnostics *diagnostics);

#endif
