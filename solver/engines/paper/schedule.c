/* Geometric, linear and held cooling. */
#include "engines/paper/schedule.h"

static double geometric_levels(const double *values, double temperature) {
    return fmax(0, ceil(log(values[DS_PAPER_TF] / temperature) / log(values[DS_PAPER_ALPHA])));
}

/* Linear cooling takes as many levels as geometric cooling would, and then stays at Tf. */
static double linear_drop(const double *values) {
    double span = values[DS_PAPER_T0] - values[DS_PAPER_TF];
    return span > 0 ? span / fmax(1, geometric_levels(values, values[DS_PAPER_T0])) * (1 + 1e-9) : INFINITY;
}

static double cooled(const double *values, double temperature, double levels) {
    if (levels == 0 || values[DS_PAPER_COOLING] == DS_COOLING_HOLD)
        return temperature;
    if (values[DS_PAPER_COOLING] == DS_COOLING_LINEAR)
        return fmax(temperature - levels * linear_drop(values), fmin(temperature, values[DS_PAPER_TF]));
    return fmax(temperature * pow(values[DS_PAPER_ALPHA], levels), G_MINDOUBLE);
}

double ds_schedule_cool(const DsSettings *settings, double temperature) {
    return cooled(settings->values, temperature, 1);
}

double ds_schedule_levels_left(const DsSettings *settings, double temperature, int stale_levels) {
    const double *values = settings->values;
    double to_cold = geometric_levels(values, temperature), to_stale = values[DS_PAPER_NN] - stale_levels;
    if (to_cold > 0 && values[DS_PAPER_COOLING] == DS_COOLING_LINEAR)
        to_cold = ceil((temperature - values[DS_PAPER_TF]) / linear_drop(values));
    if (to_cold > 0 && values[DS_PAPER_COOLING] == DS_COOLING_HOLD)
        to_cold = INFINITY;
    return fmax(1, values[DS_PAPER_STOP_RULE] == DS_STOP_AT_BOTH ? fmax(to_cold, to_stale) : fmin(to_cold, to_stale));
}

int ds_schedule_plan(const DsSettings *settings, double *temperatures, int count) {
    const double *values = settings->values;
    double levels = fmax(1, geometric_levels(values, values[DS_PAPER_T0]));
    for (int i = 0; i < count; i++)
        temperatures[i] = cooled(values, values[DS_PAPER_T0], levels * i / (count - 1));
    return (int)levels;
}
