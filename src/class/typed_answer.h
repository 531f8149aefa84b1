/* A program that a pupil typed into a platform's editor, which the platform hands on as a page of
 * HTML. */
#ifndef CLASS_TYPED_ANSWER_H
#define CLASS_TYPED_ANSWER_H

#include "base/buffer.h"

/* Adds the text that the page shows to `out`, as UTF-8, with the lines that the pupil saw. With
 * `has_heading`, the first <h1> is the platform's own and is left out. Returns 0, or
 * PAGE_TOO_INTRICATE with nothing added. */
int typed_answer_text(const Buffer *html, bool has_heading, Buffer *out);

#endif
