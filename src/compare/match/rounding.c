/* Judges a length by how a pupil would have typed it. It passes if it is the right one cut to
 * fewer decimals, the product of a rounded factor, or the sum of a few rounded parts. Each test
 * takes constant time. */
#include "compare/match/rounding.h"

#include "figure/curves.h"

/* Of the right length: what comes of rounding a factor to two places, as in 0.71 * 50 for 35.36. */
static const double factor_error = 0.005;
/* The same where the product is whole. It lets 1.41 * 200 pass for 282.84, but not 142 for 141.42.
 */
static const double whole_factor_error = 0.0035;

/* A diagonal may be drawn in two halves or four quarters, each of them rounded. */
enum { MOST_ROUNDED_PARTS = 4 };

double half_last_place(double number)
{
    static const double places[] = {1, 0.1, 0.01, 0.001};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        if (fabs(number - places[i] * round(number / places[i])) < ROUNDOFF)
            return places[i] / 2;
    return 0;
}

bool number_is_whole(double number)
{
    return fabs(number - round(number)) < lesser(HAIR, JOINT_GAP * fabs(number)) + ROUNDOFF;
}

static bool is_rounding_of(double typed, double exact)
{
    return fabs(typed - exact) <= half_last_place(typed) + ROUNDOFF;
}

bool length_is_rounded(double typed, size_t moves, double exact)
{
    double error = fabs(typed / exact - 1);
    if (!(exact > 0) || error > LARGEST_LENGTH_ROUNDING)
        return false;
    if (error <= JOINT_GAP || is_rounding_of(typed, exact))
        return true;
    /* A whole number needs no rounding, so it is not got from rounded factors or parts. */
    return !number_is_whole(exact) &&
           (error <= (number_is_whole(typed) ? whole_factor_error : factor_error) ||
            (moves <= MOST_ROUNDED_PARTS &&
             is_rounding_of(typed / (double)moves, exact / (double)moves)));
}

double length_most_rounding(double length)
{
    return lesser(greater(MOST_ROUNDED_PARTS / 2.0, factor_error * length),
                  length * LARGEST_LENGTH_ROUNDING / (1 - LARGEST_LENGTH_ROUNDING));
}

/* A step is worked out from pi, in many ways. But one whole number for another is a wrong one. */
bool arc_size_is_rounded(double typed, double exact)
{
    return length_is_rounded(typed, 1, exact) ||
           (fabs(typed / exact - 1) <= 2 * CURVE_SLACK &&
            !(number_is_whole(typed) && number_is_whole(exact)));
}
