/* A picture in the form that is kept for a feedback page: its shapes, so that it is sharp on paper.
 */
#ifndef GRADE_RESULTS_PRINT_FORM_H
#define GRADE_RESULTS_PRINT_FORM_H

#include "view/picture.h"

/* In base64. The picture is square. NULL if it has so many shapes that its PNG file prints better.
 */
const char *print_form_of(Arena *arena, const Picture *picture);

/* Draws it in a square of a page, at `share` of the size that fills the square. `form` may be any
 * PNG file in base64. What is damaged in it is left out. */
void print_form_draw(Picture *page, const char *form, Box square, double share);

#endif
