/* The axes, and the conversions between pixels and values. */
#include "draw/charts/chart.h"

#include "model/wording.h"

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

/* The marks of a curve that are in view, with the one before them. */
static void ds_chart_marks_in_view(const DsChartAxes *axes, const DsCurve *curve, int *first, int *end) {
    *first = MAX(0, ds_curve_count_until(curve, (int64_t)axes->first) - 1);
    *end = ds_curve_count_until(curve, (int64_t)ceil(axes->last));
}

static void include(DsChartAxes *axes, double cost) {
    if (!isfinite(cost))
        return;
    axes->low = MIN(axes->low, cost);
    axes->high = MAX(axes->high, cost);
}

/* The cost just after a perturbation or diversification is brief and very high, so it gets a marker and is left out of
 * the band. */
static bool is_escape(const DsMark *mark) {
    return mark->events & (DS_EVENT_DIVERSIFY | DS_EVENT_PERTURB);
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
        if (whole_state && !is_escape(mark))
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

static double ds_chart_x(const DsChartAxes *axes, double step) {
    double share =
        axes->logarithmic ? log1p(step) / log1p(axes->last) : (step - axes->first) / (axes->last - axes->first);
    return axes->left + (axes->right - axes->left) * CLAMP(share, 0, 1);
}

static double step_at(const DsChartAxes *axes, double x) {
    double share = CLAMP((x - axes->left) / MAX(1, axes->right - axes->left), 0, 1);
    return axes->logarithmic ? expm1(share * log1p(axes->last)) : axes->first + share * (axes->last - axes->first);
}

static double ds_chart_cost_y(const DsChartAxes *axes, double cost) {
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

/* Drawing. */

enum { BAND_COLUMN = 5, MARKER_SPACING = 22, LEGEND_LINE = 13 };

typedef struct {
    const DsChart *chart;
    const DsPen *pen;
    DsChartAxes axes;
} Painter;

DsColour ds_overlay_colour(const DsTheme *theme, int index) {
    static const int hues[DS_MOST_OVERLAYS] = {2, 3, 4, 6, 7, 5};
    return ds_hue(theme, hues[index]);
}

static DsColour band_colour(const DsTheme *theme) {
    return ds_mix(theme->muted, theme->paper, theme->dark ? 0.45 : 0.58);
}

/* A value holds until the next mark. One point for each column of pixels is enough. */
static void draw_steps(const Painter *painter, const DsCurve *curve, bool temperature, DsColour colour, double width) {
    const DsChartAxes *axes = &painter->axes;
    cairo_t *cr = painter->pen->cr;
    int first = 0;
    int end = 0;
    ds_chart_marks_in_view(axes, curve, &first, &end);
    DsPoint last = {NAN, NAN};
    for (int i = first; i < end; i++) {
        const DsMark *mark = &curve->marks[i];
        double x = round(ds_chart_x(axes, (double)mark->step));
        if ((i + 1 < end && round(ds_chart_x(axes, (double)mark[1].step)) == x) || (!temperature && isinf(mark->best)))
            continue;
        double y = temperature ? ds_chart_temperature_y(axes, mark->temperature) : ds_chart_cost_y(axes, mark->best);
        if (!isnan(last.y) && fabs(y - last.y) < 0.5 && i + 1 < end)
            continue;
        if (!isnan(last.y) && fabs(y - last.y) > 1)
            cairo_line_to(cr, x, last.y);
        cairo_line_to(cr, x, y);
        last = (DsPoint){x, y};
    }
    if (!isnan(last.y) && end < curve->count)
        cairo_line_to(cr, axes->right, last.y);
    ds_pen_stroke(painter->pen, colour, width, false);
}

/* The current cost jumps about far faster than a pixel, so each column shows the range that it took. */
static void draw_band(const Painter *painter, const DsCurve *curve) {
    const DsChartAxes *axes = &painter->axes;
    double scale = painter->chart->theme.scale;
    int i = 0;
    int end = 0;
    ds_chart_marks_in_view(axes, curve, &i, &end);
    for (double last_y = NAN; i < end;) {
        double left = round(ds_chart_x(axes, (double)curve->marks[i].step));
        double top = last_y;
        double bottom = last_y;
        int count = 0;
        for (; i < end && ds_chart_x(axes, (double)curve->marks[i].step) < left + BAND_COLUMN * scale; i++, count++) {
            if (!is_escape(&curve->marks[i]) || isnan(last_y))
                last_y = ds_chart_cost_y(axes, curve->marks[i].current);
            top = fmin(top, last_y);
            bottom = fmax(bottom, last_y);
        }
        double right = i < curve->count ? round(ds_chart_x(axes, (double)curve->marks[i].step)) : left + 2;
        bool is_lone = count == 1 && right - left > 2 * BAND_COLUMN * scale;
        cairo_rectangle(painter->pen->cr, left, round(top - scale), is_lone ? 2 : right - left,
                        round(bottom - top + 2 * scale));
        cairo_rectangle(painter->pen->cr, left, round(last_y - scale), right - left, round(2 * scale));
    }
    ds_pen_fill(painter->pen, band_colour(&painter->chart->theme));
}

static void draw_cost_axis(const Painter *painter) {
    const DsChartAxes *axes = &painter->axes;
    const DsTheme *theme = &painter->chart->theme;
    double lines = MAX(1.5, (axes->bottom - axes->top) / (36 * theme->scale));
    double step = ds_round_step((axes->high - axes->low) / lines);
    double last_y = INFINITY;
    for (int i = 0; i < 50 && (ceil(axes->low / step) + i) * step <= axes->high; i++) {
        double cost = (ceil(axes->low / step) + i) * step;
        double y = round(ds_chart_cost_y(axes, cost));
        ds_pen_box(painter->pen, axes->left, y, axes->right - axes->left, 1, theme->rule);
        if (last_y - y < 11 * theme->scale)
            continue;
        last_y = y;
        ds_pen_text(painter->pen, (DsPoint){axes->left - 6 * theme->scale, y}, 10, theme->muted, DS_TEXT_RIGHT,
                    (cost >= 1e7 ? ds_compact(cost) : ds_brief(cost)).text);
    }
}

/* Zoomed far in, "1.2M" would stand under every tick. */
static DsDigits tick_text(double at, double step) {
    return step >= at / 20 ? ds_compact(at) : ds_brief(at);
}

static void draw_step_axis(const Painter *painter) {
    const DsChartAxes *axes = &painter->axes;
    const DsTheme *theme = &painter->chart->theme;
    double y = axes->strip_bottom + 8 * theme->scale;
    double step = MAX(1, ds_round_step((axes->last - axes->first) / 3));
    for (int i = 0;; i++) {
        double at = axes->logarithmic ? pow(10, i) : (ceil(axes->first / step) + i) * step;
        if (at > axes->last)
            break;
        ds_pen_text(painter->pen, (DsPoint){ds_chart_x(axes, at), y}, 10, theme->muted, DS_TEXT_CENTRE,
                    tick_text(at, axes->logarithmic ? at : step).text);
    }
    ds_pen_text(painter->pen, (DsPoint){5 * theme->scale, y}, 10, theme->muted, 0,
                axes->logarithmic ? _("log steps") : _("steps"));
}

static void draw_temperature(const Painter *painter) {
    const DsChartAxes *axes = &painter->axes;
    const DsTheme *theme = &painter->chart->theme;
    double x = axes->left - 6 * theme->scale;
    ds_pen_box(painter->pen, axes->left, axes->strip_top, axes->right - axes->left,
               axes->strip_bottom - axes->strip_top, ds_mix(theme->paper, theme->warm, 0.09));
    ds_pen_text(painter->pen, (DsPoint){x, axes->strip_top + 4 * theme->scale}, 9, theme->warm, DS_TEXT_RIGHT,
                ds_compact(axes->hottest).text);
    ds_pen_text(painter->pen, (DsPoint){x, axes->strip_bottom - 4 * theme->scale}, 9, theme->warm, DS_TEXT_RIGHT,
                axes->coldest < 1e-4 ? "≈0" : ds_compact(axes->coldest).text);
    draw_steps(painter, painter->chart->curve, true, theme->warm, 1.5);
}

static void draw_marker(const DsPen *pen, DsPoint at, unsigned events) {
    if (events & DS_EVENT_PERTURB)
        ds_pen_polygon(pen, at, 4.8, 4, 0, ds_hue(pen->theme, 5));
    else if (events & DS_EVENT_DIVERSIFY)
        ds_pen_polygon(pen, at, 4.3, 3, -G_PI_2, ds_hue(pen->theme, 2));
    else
        ds_pen_disc(pen, at, 2.2, pen->theme->muted);
}

/* Draws only the markers that have room; zooming in shows the rest. Returns the kinds that are in view. */
static unsigned draw_markers(const Painter *painter, const DsCurve *curve) {
    static const unsigned kinds[] = {DS_EVENT_PERTURB, DS_EVENT_DIVERSIFY, DS_EVENT_ROUND};
    const DsChartAxes *axes = &painter->axes;
    int room = (int)(MARKER_SPACING * painter->chart->theme.scale);
    g_autofree bool *taken = g_new0(bool, (int)axes->right + 2 * room + 2);
    unsigned seen = 0;
    int first = 0;
    int end = 0;
    ds_chart_marks_in_view(axes, curve, &first, &end);
    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++) {
        int next = 0;
        for (int i = first; i < end; i++) {
            const DsMark *mark = &curve->marks[i];
            if (!(mark->events & kinds[k]) || (double)mark->step < axes->first)
                continue;
            int x = (int)ds_chart_x(axes, (double)mark->step);
            seen |= kinds[k];
            if (x < next || taken[x + room])
                continue;
            next = x + room;
            memset(taken + x + room - room / 2, true, room);
            draw_marker(painter->pen, (DsPoint){x, axes->marker_row}, kinds[k]);
        }
    }
    return seen;
}

/* A line's key, or a marker's if `events` has one. Moves `at` down a line. */
static void draw_key(const Painter *painter, DsPoint *at, DsColour colour, unsigned events, const char *text) {
    const DsTheme *theme = &painter->chart->theme;
    double scale = theme->scale;
    if (at->y > painter->chart->height - 5 * scale)
        return;
    if (events)
        draw_marker(painter->pen, (DsPoint){at->x + 6 * scale, at->y}, events);
    else
        ds_pen_box(painter->pen, at->x, at->y - 1.5 * scale, 12 * scale, 3 * scale, colour);
    ds_pen_text_within(painter->pen, (DsPoint){at->x + 16 * scale, at->y}, painter->chart->width - at->x - 17 * scale,
                       10, theme->muted, 0, text);
    at->y += LEGEND_LINE * scale;
}

/* The keys shrink to bare letters if there is no room for a line each. */
static void draw_overlay_keys(const Painter *painter, DsPoint at) {
    const DsChart *chart = painter->chart;
    const DsTheme *theme = &chart->theme;
    bool has_room = at.y + ((chart->n_overlays - 1) * LEGEND_LINE + 5) * theme->scale <= chart->height;
    for (int i = 0; i < chart->n_overlays; i++) {
        g_autofree char *text = g_strdup_printf(_("best of run %c"), 'A' + i);
        if (has_room)
            draw_key(painter, &at, ds_overlay_colour(theme, i), 0, text);
        else
            ds_pen_badge(painter->pen, (DsPoint){at.x + (6 + 17 * i) * theme->scale, at.y + 2 * theme->scale}, 9,
                         ds_overlay_colour(theme, i), (char[]){(char)('A' + i), '\0'});
    }
}

static void draw_legend(const Painter *painter, unsigned markers) {
    const DsChart *chart = painter->chart;
    const DsTheme *theme = &chart->theme;
    DsPoint at = {painter->axes.right + 16 * theme->scale, 10 * theme->scale};
    if (ds_chart_has_bests_only(chart)) {
        draw_overlay_keys(painter, at);
        return;
    }
    draw_key(painter, &at, band_colour(theme), 0, _("current cost"));
    draw_key(painter, &at, theme->accent, 0, _("best cost"));
    draw_key(painter, &at, theme->warm, 0, _("T, log scale"));
    if (markers & DS_EVENT_PERTURB)
        draw_key(painter, &at, theme->ink, DS_EVENT_PERTURB, _("perturbation"));
    if (markers & DS_EVENT_DIVERSIFY)
        draw_key(painter, &at, theme->ink, DS_EVENT_DIVERSIFY, _("diversification"));
    if (markers & DS_EVENT_ROUND)
        draw_key(painter, &at, theme->ink, DS_EVENT_ROUND, _("round"));
    draw_overlay_keys(painter, at);
}

/* Puts a letter at the end of each curve, so that colour is not the only cue. Letters that would overlap are set side
 * by side. */
static void draw_letters(const Painter *painter) {
    const DsChart *chart = painter->chart;
    const DsChartAxes *axes = &painter->axes;
    double room = 16 * chart->theme.scale;
    DsPoint last = {NAN, NAN};
    for (int i = 0; i < chart->n_overlays; i++) {
        const DsMark *end = &chart->overlays[i]->marks[chart->overlays[i]->count - 1];
        DsPoint at = {ds_chart_x(axes, (double)end->step), ds_chart_cost_y(axes, end->best)};
        if (isinf(end->best))
            continue;
        at.x = hypot(at.x - last.x, at.y - last.y) < room ? last.x - room : at.x;
        ds_pen_badge(painter->pen, at, 9, ds_overlay_colour(&chart->theme, i), (char[]){(char)('A' + i), '\0'});
        last = at;
    }
}

/* The costly start of a run is left out of the picture, so its cost is given where the curve comes in. */
static void draw_start(const Painter *painter, const DsCurve *curve) {
    const DsChartAxes *axes = &painter->axes;
    const DsTheme *theme = &painter->chart->theme;
    double start = curve->marks[0].best;
    int entry = 0;
    while (entry + 1 < curve->count && curve->marks[entry].best > axes->high)
        entry++;
    if (entry == 0 || isinf(start) || axes->first > 0)
        return;
    g_autofree char *text = g_strdup_printf(_("↑ from %s"), ds_cost_text(painter->chart->instance, start).text);
    DsPoint at = {ds_chart_x(axes, (double)curve->marks[entry].step) + 30 * theme->scale, axes->top + 3 * theme->scale};
    ds_pen_text(painter->pen, at, 10, theme->accent, DS_TEXT_HALO, text);
}

static void draw_costs(const Painter *painter) {
    const DsChart *chart = painter->chart;
    const DsChartAxes *axes = &painter->axes;
    const DsTheme *theme = &chart->theme;
    cairo_save(painter->pen->cr);
    cairo_rectangle(painter->pen->cr, axes->left - 1, 0, axes->right - axes->left + 3, round(axes->bottom) + 1);
    cairo_clip(painter->pen->cr);
    if (chart->curve)
        draw_band(painter, chart->curve);
    for (int i = 0; i < chart->n_overlays; i++)
        draw_steps(painter, chart->overlays[i], false, ds_overlay_colour(theme, i), 1.8);
    if (chart->curve)
        draw_steps(painter, chart->curve, false, theme->accent, 2);
    if (chart->curve && chart->curve->count > 0)
        draw_start(painter, chart->curve);
    if (chart->best_known > axes->low) {
        double y = round(ds_chart_cost_y(axes, chart->best_known)) + 0.5;
        ds_pen_line(painter->pen, (DsPoint){axes->left, y}, (DsPoint){axes->right, y}, theme->ink, 0.8, true);
        ds_pen_text(painter->pen, (DsPoint){axes->left + 4, y - 7 * theme->scale}, 10, theme->ink, DS_TEXT_HALO,
                    _("best known"));
    }
    cairo_restore(painter->pen->cr);
}

/* Marks the step on view, and fades the later part of the run. */
static void draw_present(const Painter *painter) {
    const DsChartAxes *axes = &painter->axes;
    double x = round(ds_chart_x(axes, (double)painter->chart->now.step));
    ds_pen_colour(painter->pen, painter->chart->theme.paper, 0.55);
    cairo_rectangle(painter->pen->cr, x, 0, axes->right + 2 - x, axes->strip_bottom);
    cairo_fill(painter->pen->cr);
    ds_pen_box(painter->pen, x - 1, 0, 2, axes->strip_bottom, painter->chart->theme.ink);
}

static void draw_reading(const Painter *painter) {
    const DsChart *chart = painter->chart;
    const DsChartAxes *axes = &painter->axes;
    int64_t step = ds_chart_step_at(chart, *chart->pointer);
    const DsMark *mark = &chart->curve->marks[MAX(0, ds_curve_count_until(chart->curve, step) - 1)];
    while (mark->step != step && is_escape(mark) && mark > chart->curve->marks)
        mark--;
    const char *event = mark->events & DS_EVENT_PERTURB     ? _("perturbation")
                        : mark->events & DS_EVENT_DIVERSIFY ? _("diversification")
                                                            : NULL;
    g_autofree char *values = g_strdup_printf(
        _("step %s · current %s · best %s · T %s"), ds_compact((double)mark->step).text,
        ds_cost_text(chart->instance, mark->current).text,
        isfinite(mark->best) ? ds_cost_text(chart->instance, mark->best).text : "–", ds_brief(mark->temperature).text);
    g_autofree char *text = g_strjoin(" · ", values, event, NULL);
    DsPoint size = ds_pen_badge_size(painter->pen, 10, text);
    double x = round(ds_chart_x(axes, (double)step));
    ds_pen_box(painter->pen, x, 0, 1, axes->strip_bottom, chart->theme.ink);
    ds_pen_badge(painter->pen, (DsPoint){MAX(size.x / 2, MIN(x, chart->width - size.x / 2)), size.y / 2 + 1}, 10,
                 chart->theme.ink, text);
}

void ds_draw_chart(cairo_t *cr, const DsChart *chart) {
    g_auto(DsPen) pen = ds_pen_begin(cr, &chart->theme);
    Painter painter = {chart, &pen, ds_chart_axes(chart)};
    bool has_curve = chart->curve && chart->curve->count > 0;
    ds_pen_background(&pen);
    if (painter.axes.right <= painter.axes.left || painter.axes.bottom <= painter.axes.top ||
        (!has_curve && chart->n_overlays == 0))
        return;
    if (chart->steps == 0 && chart->n_overlays == 0) {
        ds_pen_text(&pen, (DsPoint){chart->width / 2, chart->height / 2}, 11, chart->theme.muted, DS_TEXT_CENTRE,
                    _("The cost and the temperature are drawn here as the run goes."));
        return;
    }
    draw_cost_axis(&painter);
    draw_step_axis(&painter);
    draw_costs(&painter);
    if (has_curve)
        draw_temperature(&painter);
    draw_legend(&painter, has_curve ? draw_markers(&painter, chart->curve) : 0);
    if (chart->now.step < chart->steps && (double)chart->now.step <= painter.axes.last)
        draw_present(&painter);
    draw_letters(&painter);
    if (has_curve && chart->pointer && chart->pointer->x < painter.axes.right + 8)
        draw_reading(&painter);
}
