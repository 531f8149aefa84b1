/* What the files that go back to a platform share. Each is written only when all results are in,
 * because only then is it known that no two grades are for the same person. */
#ifndef REPORT_PLATFORMS_UPLOAD_H
#define REPORT_PLATFORMS_UPLOAD_H

#include "grade/results/results.h"
#include "report/platforms/worksheet.h"

/* What the teacher tells of the platform. */
typedef struct {
    const Worksheet *worksheet; /* Or NULL. */
    double out_of;              /* The maximum grade; 0 for the sum of the points. */
    Table usernames;            /* Any table that has Open eClass's among its cells. */
} UploadOptions;

/* As much of a result as a platform takes. */
typedef struct {
    const char *id;
    Sender sender;
    double score, max_score;
    const char *feedback;
    bool is_pending; /* It is matched like any other, but not sent. */
} Upload;

typedef ARRAY(Upload) Uploads;

/* Copies what it keeps into `arena`. A pupil who handed in nothing is passed over. */
void uploads_add(Arena *arena, Uploads *uploads, const Result *result, const char *feedback);
/* From 0 to 1. */
double upload_share(const Upload *upload);
double upload_maximum(const Upload *upload, const UploadOptions *options);
/* Out of that maximum, with at most two decimals after a point. */
const char *upload_grade(Arena *arena, const Upload *upload, const UploadOptions *options);

/* For each upload, how `platform` knows its sender: the participant's number in Moodle, and else
 * the account. It is NULL, after a warning, where there is none, where two have the same, and
 * where the grade is pending. */
const char **uploads_addresses(const Uploads *uploads, const char *platform, Diagnostics *warnings);

#endif
