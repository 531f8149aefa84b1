/* Results, and their format turtlepress-results/1. Workers send them in it too, so a report is made
 * from the same data in one run as from shards. */
#ifndef GRADE_RESULTS_RESULTS_H
#define GRADE_RESULTS_RESULTS_H

#include "base/json_reader.h"
#include "class/sender.h"
#include "repair/record.h"

#define RESULTS_FORMAT "turtlepress-results/1"

/* One picture in the forms that the reports need. All are base64, and any may be NULL. */
typedef struct {
    const char *png;   /* For the teacher's page. NULL means that there is no picture. */
    const char *solid; /* Its lines in space, for turning it there: grade/results/wireframe.h. */
    const char *print; /* For a feedback page: grade/results/print_form.h. */
    double zoom;       /* Pixels for a step; 0 where the drawing's size does not matter. */
} Thumbnail;

/* Scores that differ by less are the same: they are written with nine decimals. */
#define SCORE_NOISE 1e-8

/* What the teacher has decided about a check, or about a whole submission. */
typedef struct {
    bool has_points; /* The score is one that the teacher gave for just this. */
    bool is_changed; /* It differs from the automatic one. */
    double automatic_score;
    const char *version; /* Of the file that was marked; or NULL. */
} HandMark;

typedef struct {
    const char *name;
    double max_score;
    bool is_hidden;
    bool passed;
    double score;
    const char *feedback;
    const char *code; /* Of the first cause, or NULL. */
    uint32_t line;    /* Or 0. */
    const char *part;
    bool is_manual; /* Only the teacher marks it. */
    HandMark hand;
    const char *comment; /* The teacher's own, or NULL. */
    /* Details. */
    const char *
        teacher_feedback; /* NULL unless the pupil's language is another, or the check is hidden. */
    Thumbnail expected, actual, overlay;
    bool reveals_fix; /* In a Heading: the pupil may be shown just what a repair changes. */
} CheckResult;

typedef ARRAY(CheckResult) CheckResults;

/* Points that fair marks took off, and why. */
typedef struct {
    double points;
    const char *code;
    const char *cost; /* Its name in an assignment's `deductions`, or NULL. */
    uint32_t line;    /* Or 0. */
    const char *part;
    const char *reason;
    const char *teacher_reason; /* A detail. NULL unless the pupil's language is another. */
} Deduction;

typedef ARRAY(Deduction) Deductions;

/* Why the teacher should look at a mark, in the teacher's language. Both are NULL if there is no
 * need. */
typedef struct {
    const char *code;
    const char *reason;
} Review;

/* In characters. A longer one is cut short, and ends with an ellipsis. */
enum { LONGEST_LISTING = 20000 };

typedef struct {
    const char *part; /* NULL for a whole file. */
    const char *text;
    uint32_t first_line;
    const char *translated; /* The same lines with the teacher's keywords, or NULL. */
} Listing;

typedef struct {
    const char *id;
    const char *file;
    Sender sender;
    const char *dialect;
    const char *status;
    const char *note;
    const char *comment; /* The teacher's own, or NULL. feedback_text() has it. */
    HandMark hand;
    const char *version; /* It identifies the file's text. NULL in older results. */
    bool is_pending;     /* A check that only the teacher marks has no points yet. */
    double score, max_score;
    CheckResults checks;
    RepairRecord repair;
    bool has_fair_marks;
    Deductions deductions; /* They add up to `max_score` less `score`. */
    Review review;
    Review automatic_review; /* The one that a grade by hand has taken the place of. */
    /* Details. */
    size_t index;         /* In the whole class. */
    const char *language; /* The code of the feedback's, or NULL if it is the teacher's. */
    ARRAY(Listing) listings;
    Strings caveats; /* Where the original does something else, so the pupil saw another result. */
} Result;

typedef ARRAY(Result) Results;

/* Code that the teacher gave the class. */
typedef struct {
    const char *dialect;
    const char *text;
} Starter;

typedef ARRAY(Starter) Starters;

/* What comes before the results. Its checks have only their names, points and expected pictures. */
typedef struct {
    const char *title;
    Language language;
    CheckResults checks;
    size_t total; /* Of submissions, in all shards. */
    uint64_t shard, shard_count;
    /* Hashes of what shards must share. The last two are NULL in a shard of turtlepress 1.0.0. */
    const char *fingerprint; /* The assignment, its programs, and the ids of the class. */
    const char *options;     /* How each check is run and judged, with its inputs. */
    const char *programs;    /* What the class handed in. */
    Starters starters;       /* A detail. */
    bool lacks_details;      /* It was read from the results of a whole run. */
} Heading;

static inline double automatic_score(double score, const HandMark *hand)
{
    return hand->is_changed ? hand->automatic_score : score;
}

static inline bool check_is_unmarked(const CheckResult *check)
{
    return check->is_manual && !check->hand.has_points;
}

/* Whether it is only a name on the class list, whose pupil handed in nothing. */
bool result_is_missing(const Result *result);
/* Whether the teacher has given it any points or comment. */
bool result_has_hand_marks(const Result *result);
bool result_passed(const Result *result);
/* The first check that it failed, or NULL. */
const CheckResult *result_first_failure(const Result *result);

/* Opens the document and its list of submissions. */
void heading_write(JsonWriter *json, const Heading *heading, bool with_details);
void result_write(JsonWriter *json, const Result *result, bool with_details);

/* With its numbers rounded and its texts mended, as a shard would hand it on. */
Result result_as_read_back(Arena *arena, Result result);
/* Tells by how the file starts, so it does not count as read. */
bool file_holds_results(const char *path);

/* These report what is wrong. Keys that they do not know are passed over. */
Heading heading_read(const Json *json);
Result result_read(const Json *json);

#endif
