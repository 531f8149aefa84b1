/* Finding the classes in what a teacher names, and the claims in each. */
#ifndef CLASS_SURVEY_H
#define CLASS_SURVEY_H

#include "class/findings.h"

Claims survey_claims(Arena *arena, const FileItems *named, const ClassOptions *options,
                     Findings *findings);

#endif
