#include "draw/chart.h"

#define MARKED (DS_EVENT_DIVERSIFY | DS_EVENT_PERTURB | DS_EVENT_ROUND)

typedef enum { CURRENT, BEST, TEMPERATURE } Series;

typedef struct {
    const DsChart *chart;
    double left, right, top, bottom, marker_row;
    double last_step, low, high, hottest;
    bool logarithmic; /* when runs of very different lengths share the chart */
} Axes;

DsColour ds_overlay_colour(const DsTheme *theme, int index) {
    static const int hues[DS_MOST_OVERLAYS] = {2, 3, 5, 8, 7, 9};
    return ds_hue(theme, hues[index]);
}

static double value_of(const DsMark *mark, Series series) {
    return series == CURRENT ? mark->current : series == BEST ? mark->best : mark->temperature;
}

static void include(Axes *axes, double cost) {
    if (!isfinite(cost))
        return;
    axes->low = MIN(axes->low, cost);
    axes->high = MAX(axes->high, cost);
}

/* The first few percent of a run are so costly that they would flatten the rest, so they may leave the picture. */
static void include_curve(Axes *axes, const DsCurve *curve, bool whole_state) {
    int64_t last = curve->count > 0 ? curve->marks[curve->count - 1].step : 0;
    for (int i = MAX(0, ds_curve_count_until(curve, last / 30) - 1); i < curve->count; i++) {
        const DsMark *mark = &curve->marks[i];
        include(axes, mark->best);
        if (whole_state && !(mark->events & (DS_EVENT_DIVERSIFY | DS_EVENT_PERTURB)))
            include(axes, last < 1000 ? mark->current : MIN(mark->current, 1.4 * mark->best));
    }
    for (int i = 0; whole_state && i < curve->count; i++)
        axes->hottest = MAX(axes->hottest, curve->marks[i].temperature);
}

static Axes lay_out(const DsChart *chart) {
    double scale = chart->theme.scale, shortest = chart->steps > 0 ? (double)chart->steps : INFINITY;
    Axes axes = {chart,
                 58 * scale,
                 chart->width - 44 * scale,
                 33 * scale,
                 chart->height - 19 * scale,
                 26 * scale,
                 MAX(10, (double)chart->steps),
                 INFINITY,
                 -INFINITY,
                 G_MINDOUBLE,
                 false};
    if (chart->curve)
        include_curve(&axes, chart->curve, true);
    for (int i = 0; i < chart->n_overlays; i++) {
        const DsCurve *curve = chart->overlays[i];
        double last = curve->count > 0 ? (double)curve->marks[curve->count - 1].step : 0;
        include_curve(&axes, curve, false);
        axes.last_step = MAX(axes.last_step, last);
        shortest = MIN(shortest, last);
    }
    axes.logarithmic = axes.last_step > 1000 && axes.last_step > 25 * shortest;
    if (chart->best_known > axes.low / 1.25)
        include(&axes, chart->best_known);
    if (isinf(axes.low))
        axes.low = axes.high = 1;
    double pad = MAX(0.06 * (axes.high - axes.low), MAX(0.002 * axes.high, 1e-12));
    axes.low -= pad;
    axes.high += pad;
    return axes;
}

static double x_of(const Axes *axes, double step) {
    return axes->left + (axes->right - axes->left) *
                            (axes->logarithmic ? log1p(step) / log1p(axes->last_step) : step / axes->last_step);
}

static double y_of(const Axes *axes, double value, Series series) {
    double share =
        series == TEMPERATURE ? 0.95 * value / axes->hottest : (value - axes->low) / (axes->high - axes->low);
    return axes->bottom - (axes->bottom - axes->top) * CLAMP(share, -0.1, 1.1);
}

/* Thinned to the pixel: each column is one upright stroke over the values that fall in it, joined to the last. */
static void draw_series(const DsPen *pen, const Axes *axes, const DsCurve *curve, Series series, DsColour colour,
                        double width) {
    double half = width * pen->theme->scale / 2, last_x = NAN, last_y = NAN;
    ds_pen_colour(pen, colour, 1);
    for (int i = 0; i < curve->count;) {
        double x = floor(x_of(axes, (double)curve->marks[i].step)), low = last_y, high = last_y, y = last_y;
        for (; i < curve->count && x_of(axes, (double)curve->marks[i].step) < x + 1; i++) {
            double value = value_of(&curve->marks[i], series);
            y = isfinite(value) ? y_of(axes, value, series) : y;
            low = low < y ? low : y;
            high = high > y ? high : y;
        }
        if (isnan(y))
            continue;
        if (!isnan(last_y))
            cairo_rectangle(pen->cr, last_x, round(last_y - half), x - last_x, round(2 * half));
        cairo_rectangle(pen->cr, round(x - half), round(low - half), round(2 * half),
                        round(high - half) - round(low - half) + round(2 * half));
        last_x = x;
        last_y = y;
    }
    cairo_fill(pen->cr);
}

static void draw_axes(const DsPen *pen, const Axes *axes) {
    const DsTheme *theme = pen->theme;
    double gap = 6 * theme->scale,
           step = ds_round_step((axes->high - axes->low) / MAX(2, (axes->bottom - axes->top) / (40 * theme->scale)));
    for (int i = 0; i < 50 && (ceil(axes->low / step) + i) * step <= axes->high; i++) {
        double cost = (ceil(axes->low / step) + i) * step, y = round(y_of(axes, cost, BEST));
        ds_pen_box(pen, axes->left, y, axes->right - axes->left, 1, theme->rule);
        ds_pen_text(pen, (DsPoint){axes->left - gap, y}, 10, theme->muted, DS_TEXT_RIGHT,
                    (cost >= 1e7 ? ds_compact(cost) : ds_brief(cost)).text);
    }
    step = ds_round_step(axes->last_step / 4);
    for (int i = 0; (axes->logarithmic ? pow(10, i) : i * step) <= axes->last_step; i++) {
        double at = axes->logarithmic ? pow(10, i) : i * step;
        ds_pen_text(pen, (DsPoint){x_of(axes, at), axes->bottom + 10 * theme->scale}, 10, theme->muted, DS_TEXT_CENTRE,
                    ds_compact(at).text);
    }
    ds_pen_text(pen, (DsPoint){gap, axes->bottom + 10 * theme->scale}, 10, theme->muted, 0, _("moves"));
    if (!axes->chart->curve)
        return;
    ds_pen_text(pen, (DsPoint){axes->right + gap, y_of(axes, axes->hottest, TEMPERATURE)}, 10, theme->warm, 0,
                ds_compact(axes->hottest).text);
    ds_pen_text(pen, (DsPoint){axes->right + gap, axes->bottom - 3}, 10, theme->warm, 0, "0");
}

static void draw_marker(const DsPen *pen, DsPoint at, unsigned events) {
    if (events & DS_EVENT_PERTURB)
        ds_pen_polygon(pen, at, 5, 4, 0, ds_hue(pen->theme, 5));
    else if (events & DS_EVENT_DIVERSIFY)
        ds_pen_polygon(pen, at, 4.5, 3, -G_PI_2, ds_hue(pen->theme, 2));
    else
        ds_pen_disc(pen, at, 2.2, pen->theme->muted);
}

static unsigned draw_markers(const DsPen *pen, const Axes *axes, const DsCurve *curve) {
    static const unsigned kinds[] = {DS_EVENT_ROUND, DS_EVENT_DIVERSIFY, DS_EVENT_PERTURB};
    unsigned seen = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++) {
        double last = -INFINITY;
        for (int i = 0; i < curve->count; i++) {
            if (!(curve->marks[i].events & kinds[k]) ||
                x_of(axes, (double)curve->marks[i].step) < last + 8 * pen->theme->scale)
                continue;
            last = x_of(axes, (double)curve->marks[i].step);
            draw_marker(pen, (DsPoint){last, axes->marker_row}, kinds[k]);
            seen |= kinds[k];
        }
    }
    return seen;
}

/* A line's key, or a marker's if `events` has one. Moves `at` past it. */
static void draw_key(const DsPen *pen, DsPoint *at, DsColour colour, unsigned events, const char *text) {
    double scale = pen->theme->scale;
    if (events)
        draw_marker(pen, (DsPoint){at->x + 7 * scale, at->y}, events);
    else
        ds_pen_box(pen, at->x, at->y - scale, 13 * scale, 2.5 * scale, colour);
    at->x += 30 * scale + ds_pen_text(pen, (DsPoint){at->x + 17 * scale, at->y}, 11, pen->theme->muted, 0, text);
}

static DsColour current_colour(const DsTheme *theme) {
    return ds_mix(theme->muted, theme->paper, 0.3);
}

static void draw_legend(const DsPen *pen, const Axes *axes, unsigned markers) {
    const DsTheme *theme = pen->theme;
    DsPoint at = {axes->left, 11 * theme->scale};
    draw_key(pen, &at, current_colour(theme), 0, _("current"));
    draw_key(pen, &at, theme->accent, 0, _("best"));
    draw_key(pen, &at, theme->warm, 0, _("temperature"));
    if (markers & DS_EVENT_DIVERSIFY)
        draw_key(pen, &at, theme->ink, DS_EVENT_DIVERSIFY, _("diversification"));
    if (markers & DS_EVENT_PERTURB)
        draw_key(pen, &at, theme->ink, DS_EVENT_PERTURB, _("perturbation"));
    if (markers & DS_EVENT_ROUND)
        draw_key(pen, &at, theme->ink, DS_EVENT_ROUND, _("round"));
    for (int i = 0; i < axes->chart->n_overlays; i++)
        draw_key(pen, &at, ds_overlay_colour(theme, i), 0, (char[]){(char)('A' + i), '\0'});
}

void ds_draw_chart(cairo_t *cr, const DsChart *chart) {
    const DsTheme *theme = &chart->theme;
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    Axes axes = lay_out(chart);
    ds_pen_background(&pen);
    if (axes.right <= axes.left || axes.bottom <= axes.top || (!chart->curve && chart->n_overlays == 0))
        return;
    draw_axes(&pen, &axes);
    cairo_save(cr);
    cairo_rectangle(cr, 0, round(axes.top), chart->width, round(axes.bottom - axes.top) + 1);
    cairo_clip(cr);
    if (chart->curve)
        draw_series(&pen, &axes, chart->curve, CURRENT, current_colour(theme), 1);
    if (chart->curve)
        draw_series(&pen, &axes, chart->curve, TEMPERATURE, theme->warm, 1.4);
    for (int i = 0; i < chart->n_overlays; i++)
        draw_series(&pen, &axes, chart->overlays[i], BEST, ds_overlay_colour(theme, i), 2);
    if (chart->curve)
        draw_series(&pen, &axes, chart->curve, BEST, theme->accent, 2);
    if (chart->best_known > axes.low) {
        double y = round(y_of(&axes, chart->best_known, BEST)) + 0.5;
        ds_pen_line(&pen, (DsPoint){axes.left, y}, (DsPoint){axes.right, y}, theme->ink, 0.8, true);
        ds_pen_text(&pen, (DsPoint){axes.left + 4, y - 7 * theme->scale}, 10, theme->ink, DS_TEXT_HALO,
                    _("best known"));
    }
    cairo_restore(cr);
    draw_legend(&pen, &axes, chart->curve ? draw_markers(&pen, &axes, chart->curve) : 0);
    if (chart->now.step >= chart->steps)
        return;
    double x = round(x_of(&axes, (double)chart->now.step));
    ds_pen_colour(&pen, theme->paper, 0.55);
    cairo_rectangle(cr, x, axes.top, axes.right + 2 - x, axes.bottom - axes.top);
    cairo_fill(cr);
    ds_pen_box(&pen, x - 1, axes.top, 2, axes.bottom - axes.top, theme->ink);
}

int64_t ds_chart_step_at(const DsChart *chart, DsPoint pixel) {
    Axes axes = lay_out(chart);
    double share = CLAMP((pixel.x - axes.left) / MAX(1, axes.right - axes.left), 0, 1), reach = 6 * chart->theme.scale;
    int64_t step = (int64_t)round(axes.logarithmic ? expm1(share * log1p(axes.last_step)) : share * axes.last_step);
    for (int i = 0; chart->curve && pixel.y < axes.top + 3 && i < chart->curve->count; i++) {
        const DsMark *mark = &chart->curve->marks[i];
        /* A perturbation's marker is drawn on top, so it wins a tie. */
        double distance = fabs(x_of(&axes, (double)mark->step) - pixel.x) - (mark->events & DS_EVENT_PERTURB ? 2 : 0);
        if (!(mark->events & MARKED) || distance >= reach)
            continue;
        reach = distance;
        step = mark->step;
    }
    return MIN(step, chart->steps);
}
