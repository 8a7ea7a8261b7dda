#include "analysis/experiments/statistics.h"

enum { MOST_TERMS = 2000, BISECTIONS = 64 };
#define CONVERGED 1e-14

/* Welford's update, which loses no digits to large costs. */
void ds_sample_add(DsSample *sample, double value) {
    double deviation = value - sample->mean;
    sample->count++;
    sample->mean += deviation / sample->count;
    sample->squares += deviation * (value - sample->mean);
}

DsEstimate ds_estimate_mean(const DsSample *samples, int count) {
    int fewest = 1;
    for (int i = 0; i < count; i++)
        fewest = samples[i].count > 1 ? 2 : fewest;
    int used = 0;
    int values = 0;
    double sum = 0;
    double variance = 0;
    double welch_denominator = 0;
    for (const DsSample *sample = samples; sample < samples + count; sample++) {
        if (sample->count < fewest)
            continue;
        used++;
        values += sample->count;
        sum += sample->mean;
        if (sample->count == 1)
            continue;
        double own = sample->squares / (sample->count - 1) / sample->count;
        variance += own;
        welch_denominator += own * own / (sample->count - 1);
    }
    return (DsEstimate){.count = values,
                        .value = used > 0 ? sum / used : NAN,
                        .error = fewest > 1 ? sqrt(variance) / used : NAN,
                        .freedom = welch_denominator > 0 ? variance * variance / welch_denominator : values - used};
}

double ds_estimate_margin(DsEstimate estimate, double risk) {
    return estimate.error > 0 ? estimate.error * ds_student_critical(risk, estimate.freedom) : estimate.error;
}

static double nonzero(double value) {
    return value == 0 ? G_MINDOUBLE : value;
}

/* 1 + d₁/(1 + d₂/(1 + …)) of DLMF 8.17.22, by Lentz's method. */
static double beta_fraction(double x, double a, double b) {
    double value = 1;
    double numerators = 1;
    double denominators = 0;
    for (int term = 1; term < MOST_TERMS; term++) {
        int m = term / 2;
        double d = (term % 2 ? -(a + m) * (a + b + m) : m * (b - m)) * x / ((a + term - 1) * (a + term));
        numerators = nonzero(1 + d / numerators);
        denominators = 1 / nonzero(1 + d * denominators);
        value *= numerators * denominators;
        if (fabs(numerators * denominators - 1) < CONVERGED)
            break;
    }
    return value;
}

/* The regularised incomplete beta function. Its fraction converges fast only below the mean, so the rest is mirrored.
 */
static double incomplete_beta(double x, double a, double b) {
    if (x <= 0 || x >= 1)
        return x >= 1;
    double front = exp(lgamma(a + b) - lgamma(a) - lgamma(b) + a * log(x) + b * log1p(-x));
    if (x < (a + 1) / (a + b + 2))
        return front / (a * beta_fraction(x, a, b));
    return 1 - front / (b * beta_fraction(1 - x, b, a));
}

double ds_student_p(double t, double freedom) {
    return incomplete_beta(freedom / (freedom + t * t), freedom / 2, 0.5);
}

double ds_student_critical(double p, double freedom) {
    double low = 0;
    double high = 1;
    while (ds_student_p(high, freedom) > p)
        high *= 2;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        if (ds_student_p(middle, freedom) > p)
            low = middle;
        else
            high = middle;
    }
    return high;
}

double ds_sign_test_p(int heads, int tails) {
    return heads == tails ? 1 : fmin(1, 2 * incomplete_beta(0.5, MAX(heads, tails), MIN(heads, tails) + 1));
}
