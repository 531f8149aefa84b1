/* Functions that give the same bits on every machine. The C library picks its sin, exp and pow by
 * processor, so these are built from + - * / and sqrt alone, which IEEE 754 fixes.
 * Outside their domain they return NaN or an infinity. */
#ifndef BASE_MATHS_H
#define BASE_MATHS_H

#define PI 3.14159265358979323846

typedef struct {
    double sine, cosine;
} SineCosine;

/* Degrees are reduced exactly, so multiples of 30 and 45 give the school values. */
SineCosine maths_sine_cosine(double degrees);
double maths_sin(double degrees);
double maths_cos(double degrees);
double maths_tan(double degrees);

/* In degrees. The inverse of a whole angle's sine, cosine or tangent is that whole angle. */
double maths_arcsin(double value);
double maths_arccos(double value);
double maths_arctan(double value);
double maths_arctan2(double y, double x);

double maths_sin_radians(double radians);
double maths_cos_radians(double radians);
double maths_arctan_radians(double value);

double maths_exp(double exponent);
double maths_log(double value);
double maths_log10(double value);
double maths_power(double base, double exponent);

/* The remainder with the sign of `dividend`, like fmod but quick for whole numbers. */
double maths_remainder(double dividend, double divisor);

#endif
