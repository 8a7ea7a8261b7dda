/* Cost and temperature over a run. The chart is also the timeline. */
#pragma once

#include "draw/pen.h"
#include "run/curve.h"

enum { DS_MOST_OVERLAYS = 6 };

typedef struct {
    DsTheme theme;
    double width, height;
    const DsCurve *curve; /* or NULL */
    DsMark now;
    int64_t steps;                             /* the run's far end */
    const DsCurve *overlays[DS_MOST_OVERLAYS]; /* earlier runs, lettered from A */
    int n_overlays;
    double best_known; /* or NAN */
} DsChart;

void ds_draw_chart(cairo_t *cr, const DsChart *chart);
/* The step under a point: that of an event's marker, if one is there. */
int64_t ds_chart_step_at(const DsChart *chart, DsPoint pixel);
DsColour ds_overlay_colour(const DsTheme *theme, int index);
