/* Student's t and the sign test. Every p-value is two-sided. */
#pragma once

#include "model/base.h"

/* Values taken in one at a time. It starts zeroed. */
typedef struct {
    int count;
    double mean;
    double squares; /* the sum of squared deviations */
} DsSample;

typedef struct {
    int count;      /* of the values behind it */
    double value;   /* NAN without any */
    double error;   /* its standard error; NAN without two values */
    double freedom; /* its degrees of freedom */
} DsEstimate;

void ds_sample_add(DsSample *sample, double value);
/* The mean of independent samples' means, with Welch and Satterthwaite's degrees of freedom. A sample with under two
 * values is left out, unless all are that small. */
DsEstimate ds_estimate_mean(const DsSample *samples, int count);
/* Half the width of the interval that misses the true value with probability `risk`. */
double ds_estimate_margin(DsEstimate estimate, double risk);

double ds_student_p(double t, double freedom);
/* The t that has this p-value. */
double ds_student_critical(double p, double freedom);
/* How often a fair coin splits at least as unevenly. */
double ds_sign_test_p(int heads, int tails);
