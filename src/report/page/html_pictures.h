/* The pictures of the teacher's page. A picture that is there already is only named, and the page's
 * script copies it when it is needed. */
#ifndef REPORT_PAGE_HTML_PICTURES_H
#define REPORT_PAGE_HTML_PICTURES_H

#include "base/map.h"
#include "grade/results/results.h"

/* Starts as (Gallery){arena, language}. */
typedef struct {
    Arena *arena;
    Language language;
    Map number_of; /* By a hash of the picture. */
} Gallery;

typedef struct {
    MessageId caption;
    double share;     /* Of the frame's size. */
    bool is_in_sight; /* It shows before any card is opened, so it must not need the script. */
} Hanging;

/* The same for pictures that are the same; 0 for none. */
uint64_t picture_hash(const Thumbnail *picture);

/* A picture in its frame. Nothing is added for a thumbnail without a picture. */
void gallery_add_frame(Gallery *gallery, Buffer *out, const Thumbnail *picture, Hanging hanging);
/* The same with its caption under it. */
void gallery_add_figure(Gallery *gallery, Buffer *out, const Thumbnail *picture, Hanging hanging);
/* The words for an overlay's inks, as overlay_legend() gives them. */
void gallery_add_legend(const Gallery *gallery, Buffer *out, bool has_wanted_drawing);

#endif
