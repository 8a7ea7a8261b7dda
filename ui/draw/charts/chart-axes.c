#include "draw/charts/chart.h"

enum { FEWEST_STEPS_IN_VIEW = 10, LEGEND_WIDTH = 122, UNEVEN_LENGTHS = 25 };
/* The first few percent of a run are so costly that they would flatten the rest, so they may leave the picture. */
#define EARLY_SHARE 0.03
#define HIGHEST_OVER_BEST 1.4

static int64_t last_step(const DsCurve *curve) {
    return curve->count > 0 ? curve->marks[curve->count - 1].step : 0;
}

static double whole_length(const DsChart *chart) {
    int64_t length = MAX(FEWEST_STEPS_IN_VIEW, chart->steps);
    for (int i = 0; i < chart->n_overlays; i++)
        length = MAX(length, last_step(chart->overlays[i]));
    return (double)length;
}

void ds_chart_marks_in_view(const DsChartAxes *axes, const DsCurve *curve, int *first, int *end) {
    *first = MAX(0, ds_curve_count_until(curve, (int64_t)axes->first) - 1);
    *end = ds_curve_count_until(curve, (int64_t)ceil(axes->last));
}

static void include(DsChartAxes *axes, double cost) {
    if (!isfinite(cost))
        return;
    axes->low = MIN(axes->low, cost);
    axes->high = MAX(axes->high, cost);
}

static void include_curve(DsChartAxes *axes, const DsCurve *curve, bool whole_state) {
    int first = 0;
    int end = 0;
    ds_chart_marks_in_view(axes, curve, &first, &end);
    double length = MIN(axes->last, (double)last_step(curve));
    int settled = ds_curve_count_until(curve, (int64_t)(EARLY_SHARE * length)) - 1;
    for (int i = first; i < end; i++) {
        const DsMark *mark = &curve->marks[i];
        if (whole_state && mark->temperature > 0) {
            axes->hottest = MAX(axes->hottest, mark->temperature);
            axes->coldest = MIN(axes->coldest, mark->temperature);
        }
        if (i < settled)
            continue;
        include(axes, mark->best);
        if (whole_state && !(mark->events & (DS_EVENT_DIVERSIFY | DS_EVENT_PERTURB)))
            include(axes, length < 1000 ? mark->current : MIN(mark->current, HIGHEST_OVER_BEST * mark->best));
    }
}

static void choose_ranges(DsChartAxes *axes, const DsChart *chart) {
    double shortest = chart->steps > 0 ? (double)chart->steps : INFINITY;
    if (chart->curve)
        include_curve(axes, chart->curve, true);
    for (int i = 0; i < chart->n_overlays; i++) {
        include_curve(axes, chart->overlays[i], false);
        shortest = MIN(shortest, (double)last_step(chart->overlays[i]));
    }
    axes->logarithmic = chart->range.last == 0 && axes->last > 1000 && axes->last > UNEVEN_LENGTHS * shortest;
    if (chart->best_known > axes->low / 1.25)
        include(axes, chart->best_known);
    if (isinf(axes->low))
        axes->low = axes->high = 1;
    double pad = MAX(0.06 * (axes->high - axes->low), MAX(0.002 * axes->high, 1e-12));
    axes->low -= pad;
    axes->high += pad;
    axes->hottest = axes->hottest > 0 ? axes->hottest : 1;
    axes->coldest = MIN(axes->coldest, axes->hottest / 2);
}

DsChartAxes ds_chart_axes(const DsChart *chart) {
    double scale = chart->theme.scale;
    bool zoomed = chart->range.last > 0;
    DsChartAxes axes = {.left = 58 * scale,
                        .right = chart->width - LEGEND_WIDTH * scale,
                        .top = 5 * scale,
                        .strip_bottom = round(chart->height - 15 * scale),
                        .first = chart->range.first,
                        .last = zoomed ? chart->range.last : whole_length(chart),
                        .low = INFINITY,
                        .high = -INFINITY,
                        .coldest = INFINITY};
    axes.strip_top = round(axes.strip_bottom - CLAMP(0.2 * chart->height, 20 * scale, 90 * scale));
    axes.marker_row = axes.strip_top - 6 * scale;
    axes.bottom = ds_chart_has_bests_only(chart) ? axes.strip_bottom : axes.marker_row - 5 * scale;
    choose_ranges(&axes, chart);
    return axes;
}

double ds_chart_x(const DsChartAxes *axes, double step) {
    double share =
        axes->logarithmic ? log1p(step) / log1p(axes->last) : (step - axes->first) / (axes->last - axes->first);
    return axes->left + (axes->right - axes->left) * CLAMP(share, 0, 1);
}

static double step_at(const DsChartAxes *axes, double x) {
    double share = CLAMP((x - axes->left) / MAX(1, axes->right - axes->left), 0, 1);
    return axes->logarithmic ? expm1(share * log1p(axes->last)) : axes->first + share * (axes->last - axes->first);
}

double ds_chart_cost_y(const DsChartAxes *axes, double cost) {
    return axes->bottom - (axes->bottom - axes->top) * CLAMP((cost - axes->low) / (axes->high - axes->low), -0.1, 1.1);
}

double ds_chart_temperature_y(const DsChartAxes *axes, double temperature) {
    double share = log(MAX(temperature, axes->coldest) / axes->coldest) / log(axes->hottest / axes->coldest);
    return axes->strip_bottom - 2 - (axes->strip_bottom - axes->strip_top - 4) * share;
}

int64_t ds_chart_step_at(const DsChart *chart, DsPoint pixel) {
    DsChartAxes axes = ds_chart_axes(chart);
    double reach = 7 * chart->theme.scale;
    int64_t step = (int64_t)round(step_at(&axes, pixel.x));
    int first = 0;
    int end = 0;
    if (chart->curve && fabs(pixel.y - axes.marker_row) < reach)
        ds_chart_marks_in_view(&axes, chart->curve, &first, &end);
    for (int i = first; i < end; i++) {
        const DsMark *mark = &chart->curve->marks[i];
        /* A perturbation's marker is drawn first, so it wins a tie. */
        double distance =
            fabs(ds_chart_x(&axes, (double)mark->step) - pixel.x) - (mark->events & DS_EVENT_PERTURB ? 2 : 0);
        if (!(mark->events & DS_MARKED_EVENTS) || distance >= reach)
            continue;
        reach = distance;
        step = mark->step;
    }
    return MIN(step, chart->steps);
}

DsChartRange ds_chart_zoomed(const DsChart *chart, double x, double factor, double slide) {
    DsChartAxes axes = ds_chart_axes(chart);
    double whole = whole_length(chart);
    double span = MAX(FEWEST_STEPS_IN_VIEW, (axes.last - axes.first) / factor);
    if (span >= whole)
        return (DsChartRange){0, 0};
    double share = (CLAMP(x, axes.left, axes.right) - axes.left - slide) / MAX(1, axes.right - axes.left);
    double first = CLAMP(step_at(&axes, x) - share * span, 0, whole - span);
    return (DsChartRange){first, first + span};
}
