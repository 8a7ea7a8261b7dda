/* Lengths of legs in single precision. Moves are made on these estimates, and judged on exact lengths. */
#pragma once

#include "model/base.h"

enum { DS_AXES = 3 };

typedef enum { DS_METRIC_PLANE, DS_METRIC_SPHERE, DS_METRIC_MATRIX } DsMetricKind;

typedef struct {
    float at[DS_AXES];
} DsPosition;

typedef struct {
    DsMetricKind kind;
    /* In the plane or on the unit sphere, measured from the middle of the map so that they keep their digits. */
    DsPosition *positions;
    /* Adding and subtracting `rounder` rounds to a whole number, upwards with `round_up`. Both may be 0. */
    float round_up, rounder;
    float unit;
    /* A matrix has a row of legs out of each node, and one of legs into it. A banned leg is stored as minus the length
     * of a way round. */
    float *out, *in;
    size_t stride;
    float weight;    /* what a unit of length counts when a place is chosen */
    float short_cut; /* the most that a detour is expected to save */
    /* Whatever a route breaks is measured as excess load. */
    float excess_per_overtime, excess_per_banned_leg;
    float most_ban_price; /* finite if banned legs can be driven, so that in the end true limits weigh more */
    bool has_banned, timed;
} DsMetric;

/* A great circle's length over its chord, from the series of the arc sine. For scalars and vectors alike. */
#define DS_ARC_PER_CHORD(squared) (1 + (squared) * (1.0F / 24 + (squared) * (3.0F / 640 + (squared) * (5.0F / 7168))))

static inline float ds_metric_between(const DsMetric *metric, const float *a, const float *b) {
    float squared = (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
    if (metric->kind == DS_METRIC_PLANE)
        return (sqrtf(squared) + metric->round_up + metric->rounder - metric->rounder) * metric->unit;
    squared += (a[2] - b[2]) * (a[2] - b[2]);
    return sqrtf(squared) * DS_ARC_PER_CHORD(squared) * metric->unit;
}

static inline float ds_ban_price(const DsMetric *metric, float penalty) {
    return MIN(penalty * metric->excess_per_banned_leg, metric->most_ban_price);
}

/* Negative for a banned leg. */
static inline float ds_metric_leg(const DsMetric *metric, int from, int to) {
    if (metric->kind == DS_METRIC_MATRIX)
        return metric->out[(size_t)from * metric->stride + (size_t)to];
    return ds_metric_between(metric, metric->positions[from].at, metric->positions[to].at);
}

static inline float ds_metric_length(const DsMetric *metric, int from, int to) {
    return fabsf(ds_metric_leg(metric, from, to));
}

static inline float ds_metric_round_trip(const DsMetric *metric, int a, int b) {
    if (metric->kind != DS_METRIC_MATRIX)
        return 2 * ds_metric_leg(metric, a, b);
    size_t cell = (size_t)a * metric->stride + (size_t)b;
    return fabsf(metric->out[cell]) + fabsf(metric->in[cell]);
}
