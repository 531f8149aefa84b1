/* The limits of precision that figures, comparing and measuring share. A threshold that only one
 * file needs is at the top of that file. */
#ifndef GEOMETRY_PRECISION_H
#define GEOMETRY_PRECISION_H

/* In steps, or as a share of a length. It is far above what the errors of arithmetic add up to in a
 * long program, and far below anything that a pupil types. */
#define ROUNDOFF 1e-6
/* Of a length. A smaller gap, bend or change is an error in the last digits that a program types
 * or reads back. */
#define JOINT_GAP 1e-4
/* A length or a ratio that is smaller is taken for zero, and is not divided by. */
#define NEAR_ZERO 1e-9
/* The cosine of 0.8 degrees. Directions that agree so well are one: a wrong angle is off by a whole
 * degree. */
#define PARALLEL_COSINE 0.9999

/* In steps. Ink that is no farther from other ink is the same ink. Coordinates that a program reads
 * back have two decimals, and are off by less. */
#define HAIR 0.02
/* In steps. Ink that is no farther from its place is right: rounding a length moves its end by less
 * than half a step, and a wrong whole number by more. */
#define UNSEEN_GAP 0.49
/* In steps. Rounding two coordinates to whole numbers moves a point by up to 0.71, and the least
 * that a wrong whole number moves it is 1. */
#define ROUNDING_GAP 0.75
/* In degrees. Rounding an angle changes it by less than half a degree. */
#define LARGEST_ANGLE_ROUNDING 0.499
/* Of a length. Detail is judged at its own size: 9 serves for 8.66, but 3 does not for 3.33. */
#define LARGEST_LENGTH_ROUNDING 0.05
/* Of a figure's size: the most that rounded angles may add up to. A careful eye lets that pass. */
#define LARGEST_DRIFT 0.01

/* The share of its length at which a line is sampled. It is the golden section, which falls in step
 * with no symmetry of a drawing, as the middle would. */
#define OFF_MIDDLE 0.382
/* A unit vector that no line of a drawing is likely to be parallel or at right angles to. */
#define UNLIKELY_DIRECTION ((Vec3){0.7243011, 0.5382467, 0.4308912})

#endif
