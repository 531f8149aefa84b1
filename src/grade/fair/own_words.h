/* An answer such as "even" or "odd" that is given in the pupil's own words. */
#ifndef GRADE_FAIR_OWN_WORDS_H
#define GRADE_FAIR_OWN_WORDS_H

#include "grade/assignment/assignment.h"

/* Whether the program tells apart just those cases that the checks like this one do, and never uses
 * the words of a wrong answer. Which of its words means which, only a reader can tell. */
bool answers_in_own_words(Arena *arena, const Assignment *assignment, const Check *check,
                          const Script *script);

#endif
