/* Programs as numbered and coloured lines. */
#ifndef SHEET_LISTING_H
#define SHEET_LISTING_H

#include "sheet/lane.h"
#include "sheet/task.h"

/* Of its font, in points. */
#define LISTING_SIZE 9.0

typedef enum {
    PASSAGE_PLAIN,
    PASSAGE_WRONG,   /* Marked as the mistake. */
    PASSAGE_ANSWER,  /* Marked as what is right. */
    PASSAGE_RUNNING, /* Marked as the command that ran. */
    PASSAGE_GAP,     /* Replaced by a line to write on. */
} PassageKind;

/* A run of tokens in one part of a program. */
typedef struct {
    const Token *first;
    size_t count; /* With 0, it is the place before `first`. */
    PassageKind kind;
} Passage;

typedef struct {
    const Program *program;
    SLICE(const Passage) passages;
    bool is_airy;    /* It has room between its lines for a pupil to write in. */
    bool is_excerpt; /* It has only the lines of its first passage. */
} Listing;

void add_listing(const Task *task, Lane *lane, const Listing *listing);
/* Its lines as plain text, without their numbers. */
const char *listing_text(const Task *task, const Listing *listing);
/* The width at which none of its lines would wrap, and how many they are. */
double listing_width(const Task *task, const Listing *listing, size_t *line_count);
/* As much of the line of its first passage as fits into `width`, round that passage. */
void paint_passage_line(const Task *task, Picture *block, const Listing *listing, Vec2 at,
                        double size, double width);

/* What is left of `program` without the tokens at its start and end that `other` has there too. The
 * two must be readings of one file, with an edit in one part. */
Passage passage_that_differs(const Program *program, const Program *other, PassageKind kind);

#endif
