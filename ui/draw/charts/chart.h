/* Cost and temperature over a run. The chart is also the timeline. */
#pragma once

#include "draw/pen.h"
#include "run/curve.h"

enum { DS_MOST_OVERLAYS = 6 };

/* The steps in view. Both are 0 for the whole run. */
typedef struct {
    double first, last;
} DsChartRange;

typedef struct {
    DsTheme theme;
    double width, height;
    const DsCurve *curve; /* or NULL */
    DsMark now;
    int64_t steps;                             /* the furthest step that the run has reached */
    const DsCurve *overlays[DS_MOST_OVERLAYS]; /* earlier runs, lettered from A */
    int n_overlays;
    double best_known; /* or NAN */
    DsChartRange range;
    const DsPoint *pointer;     /* where to show the values under the pointer, or NULL */
    const DsInstance *instance; /* for the currency, or NULL */
} DsChart;

void ds_draw_chart(cairo_t *cr, const DsChart *chart);
DsColour ds_overlay_colour(const DsTheme *theme, int index);

/* Where things are on the chart, and back: from a pixel to a step or a range. */

#define DS_MARKED_EVENTS (DS_EVENT_DIVERSIFY | DS_EVENT_PERTURB | DS_EVENT_ROUND)

/* From the top: the costs, a row of markers, the temperature's strip, and the moves. */
typedef struct {
    double left, right;
    double top, bottom, marker_row, strip_top, strip_bottom;
    double first, last; /* steps */
    bool logarithmic;   /* in steps, when runs of very different lengths share the chart */
    double low, high;   /* costs */
    double coldest, hottest;
} DsChartAxes;

/* When runs are compared as equals, all of them are overlays, and the chart shows only their best costs. */
static inline bool ds_chart_has_bests_only(const DsChart *chart) {
    return !chart->curve && chart->steps > 0;
}

DsChartAxes ds_chart_axes(const DsChart *chart);
double ds_chart_temperature_y(const DsChartAxes *axes, double temperature);

/* The step under a point: that of an event's marker, if one is there. */
int64_t ds_chart_step_at(const DsChart *chart, DsPoint pixel);
/* The range after zooming in by a factor about `x`, and then sliding by some pixels. */
DsChartRange ds_chart_zoomed(const DsChart *chart, double x, double factor, double slide);
