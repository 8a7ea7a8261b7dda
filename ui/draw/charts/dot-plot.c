#include "draw/charts/dot-plot.h"

#include "analysis/experiments/findings.h"
#include "model/ranking.h"

enum { TICK_SPACING = 130, MOST_TICKS = 30, WORDS_SIZE = 13, VERDICT_SIZE = 12, SMALL_SIZE = 11 };
#define SEPARATOR " · "

typedef struct {
    const DsDotPlot *plot;
    const DsPen *pen;
    const DsDotLayout *layout;
} Painter;

static DsColour dot_colour(const DsTheme *theme) {
    return ds_mix(theme->accent, theme->paper, 0.15);
}

static double ds_dot_layout_x(const DsDotLayout *layout, double score) {
    return layout->left +
           (layout->right - layout->left) * CLAMP((score - layout->low) / (layout->high - layout->low), 0, 1);
}

static void draw_axis(const Painter *painter) {
    const DsDotLayout *layout = painter->layout;
    const DsTheme *theme = &painter->plot->theme;
    double y = layout->bottom + 10 * theme->scale;
    double step =
        ds_round_step((layout->high - layout->low) * TICK_SPACING * theme->scale / (layout->right - layout->left));
    int decimals = MAX(0, -(int)floor(log10(step)));
    for (int i = 0; i < MOST_TICKS && (ceil(layout->low / step) + i) * step <= layout->high; i++) {
        double score = (ceil(layout->low / step) + i) * step;
        double x = round(ds_dot_layout_x(layout, score));
        DsDigits text = ds_fixed(score, decimals);
        double width = ds_pen_text(painter->pen, (DsPoint){0}, SMALL_SIZE, theme->muted, DS_TEXT_MEASURE, text.text);
        bool is_crowded = width > step / (layout->high - layout->low) * (layout->right - layout->left) * 0.8;
        ds_pen_box(painter->pen, x, layout->bottom, 1, 3 * theme->scale, theme->muted);
        if (x > width / 2 && x + width / 2 < layout->right + DS_PLOT_MARGIN * theme->scale && !(is_crowded && i % 2))
            ds_pen_text(painter->pen, (DsPoint){x, y}, SMALL_SIZE, theme->muted, DS_TEXT_CENTRE, text.text);
    }
    ds_pen_box(painter->pen, layout->left, layout->bottom, layout->right - layout->left, 1, theme->muted);
}

static void draw_infeasible_column(const Painter *painter) {
    const DsDotLayout *layout = painter->layout;
    const DsTheme *theme = &painter->plot->theme;
    double left = layout->right + DS_PLOT_MARGIN * theme->scale;
    double width = painter->plot->width - left;
    ds_pen_box(painter->pen, left, 0, width, layout->bottom, ds_mix(theme->paper, theme->danger, 0.08));
    ds_pen_paragraph(painter->pen, (DsPoint){left + 6 * theme->scale, layout->bottom + 3 * theme->scale},
                     width - 6 * theme->scale, SMALL_SIZE, theme->danger, _("nothing feasible"));
}

static void draw_mean(const DsPen *pen, double left, double middle, double right, double y) {
    const DsTheme *theme = pen->theme;
    ds_pen_box(pen, left, y - 1.25 * theme->scale, right - left, 2.5 * theme->scale, theme->ink);
    ds_pen_polygon(pen, (DsPoint){middle, y}, 6, 4, 0, theme->ink);
}

static void draw_legend(const Painter *painter) {
    const DsPen *pen = painter->pen;
    const DsTheme *theme = pen->theme;
    double scale = theme->scale;
    double left = painter->layout->left;
    DsPoint at = {(left + painter->layout->right) / 2, painter->layout->bottom + 26 * scale};
    ds_pen_text(pen, at, SMALL_SIZE, theme->ink, DS_TEXT_CENTRE,
                painter->plot->findings->yardsticks ? _("Gap to the best cost known, in percent (lower is better)")
                                                    : _("Best cost of the run (lower is better)"));
    at = (DsPoint){left + 12 * scale, at.y + 20 * scale};
    ds_pen_disc(pen, (DsPoint){left + 4 * scale, at.y}, 4, dot_colour(theme));
    at.x += ds_pen_text(pen, at, SMALL_SIZE, theme->muted, 0, _("one run")) + 14 * scale;
    draw_mean(pen, at.x, at.x + 13 * scale, at.x + 26 * scale, at.y);
    at.x += 31 * scale;
    /* xgettext:no-c-format */
    at.x += ds_pen_text(pen, at, SMALL_SIZE, theme->muted, 0, _("mean and its 95% interval")) + 16 * scale;
    ds_pen_line(pen, (DsPoint){at.x, at.y - 7 * scale}, (DsPoint){at.x, at.y + 7 * scale}, theme->muted, 1, true);
    at.x += 6 * scale;
    ds_pen_text_within(pen, at, painter->plot->width - at.x, SMALL_SIZE, theme->muted, 0, _("reference's mean"));
}

static char *verdict_of(const DsDotPlot *plot, int variant) {
    const DsFinding *finding = &plot->findings->of[variant];
    if (variant == 0 || !plot->has_verdicts)
        return g_strdup(variant == 0 ? _("reference") : "");
    if (finding->verdict == DS_VERDICT_TOO_FEW || finding->verdict == DS_VERDICT_SAME)
        return g_strdup(ds_verdict_text(finding->verdict));
    g_autofree char *difference = ds_interval_text(finding->difference.value, finding->difference_margin, true);
    return g_strconcat(difference, SEPARATOR, ds_verdict_text(finding->verdict), NULL);
}

static void draw_words(const Painter *painter, int variant, double top) {
    const DsDotPlot *plot = painter->plot;
    const DsDotLayout *layout = painter->layout;
    const DsTheme *theme = &plot->theme;
    const DsFinding *finding = &plot->findings->of[variant];
    double y = top + 0.55 * DS_ROW_WORDS_HEIGHT * theme->scale;
    bool is_clear = plot->has_verdicts && finding->verdict >= DS_VERDICT_CHEAPER;
    g_autofree char *verdict = verdict_of(plot, variant);
    const char *label = plot->findings->experiment->variants[variant].label;
    unsigned weight = is_clear ? DS_TEXT_BOLD : 0;
    double room = layout->right - layout->left - 8 * theme->scale;
    double needed =
        ds_pen_text(painter->pen, (DsPoint){0}, WORDS_SIZE, theme->ink, DS_TEXT_MEASURE | DS_TEXT_BOLD, label) +
        ds_pen_text(painter->pen, (DsPoint){0}, VERDICT_SIZE, theme->ink, DS_TEXT_MEASURE | weight, verdict);
    /* Where room is short, the figures are left out and the words stay. */
    const char *words = needed > room && strstr(verdict, SEPARATOR) ? ds_verdict_text(finding->verdict) : verdict;
    double taken = ds_pen_text(painter->pen, (DsPoint){layout->right, y}, VERDICT_SIZE,
                               is_clear ? theme->ink : theme->muted, DS_TEXT_RIGHT | weight, words);
    ds_pen_text_within(painter->pen, (DsPoint){layout->left, y}, room - taken, WORDS_SIZE, theme->ink, DS_TEXT_BOLD,
                       label);
    if (finding->infeasible == 0)
        return;
    g_autofree char *share = g_strdup_printf("%d / %d", finding->infeasible, finding->runs);
    ds_pen_text(painter->pen, (DsPoint){plot->width - DS_INFEASIBLE_COLUMN * theme->scale / 2, y}, SMALL_SIZE,
                theme->danger, DS_TEXT_CENTRE | DS_TEXT_BOLD, share);
}

static void draw_row(const Painter *painter, int variant) {
    const DsDotLayout *layout = painter->layout;
    const DsTheme *theme = &painter->plot->theme;
    const DsFinding *finding = &painter->plot->findings->of[variant];
    double reference = painter->plot->findings->of[0].mean.value;
    double top = round(layout->top + variant * layout->row_height);
    double bottom = top + layout->row_height;
    if (variant > 0)
        ds_pen_box(painter->pen, layout->left, top, painter->plot->width - 2 * layout->left, 1, theme->rule);
    draw_words(painter, variant, top);
    if (!isnan(reference)) {
        double x = round(ds_dot_layout_x(layout, reference)) + 0.5;
        ds_pen_line(painter->pen, (DsPoint){x, bottom}, (DsPoint){x, top + DS_ROW_WORDS_HEIGHT * theme->scale},
                    theme->muted, 1, true);
    }
    if (isnan(finding->mean.value))
        return;
    double margin = fmax(finding->margin, 0);
    double left = ds_dot_layout_x(layout, finding->mean.value - margin);
    double right = ds_dot_layout_x(layout, finding->mean.value + margin);
    double y = round(bottom - DS_ROW_MEAN_HEIGHT * theme->scale / 2);
    double middle = ds_dot_layout_x(layout, finding->mean.value);
    draw_mean(painter->pen, left, middle, right, y);
    /* Its figure stands beside the interval or, where that spans the plot, on it. */
    g_autofree char *mean = ds_interval_text(finding->mean.value, NAN, false);
    double gap = 9 * theme->scale;
    double width = ds_pen_text(painter->pen, (DsPoint){0}, SMALL_SIZE, theme->ink, DS_TEXT_MEASURE, mean);
    double x = right + gap + width <= layout->right ? right + gap : left - gap - width;
    if (x < layout->left)
        x = middle + gap + width <= layout->right ? middle + gap : middle - gap - width;
    ds_pen_box(painter->pen, x - gap / 4, y - 0.7 * gap, width + gap / 2, 1.4 * gap, theme->paper);
    ds_pen_text(painter->pen, (DsPoint){x, y}, SMALL_SIZE, theme->ink, 0, mean);
}

static void draw_dot(const Painter *painter, const DsDot *dot) {
    const DsTheme *theme = &painter->plot->theme;
    double radius = painter->layout->radius;
    if (isnan(ds_findings_score(painter->plot->findings, dot->run))) {
        ds_pen_cross(painter->pen, dot->at, 0.75 * radius, theme->danger, 1.6);
        return;
    }
    ds_pen_disc(painter->pen, dot->at, radius + 0.5, theme->paper);
    ds_pen_disc(painter->pen, dot->at, radius, dot_colour(theme));
}

static void ring(const Painter *painter, const DsRunId *run, DsColour colour, bool reads_out) {
    const DsDotPlot *plot = painter->plot;
    const DsDot *dot = run ? ds_dot_beside(painter->layout, run, 0, 0) : NULL;
    if (!dot)
        return;
    ds_pen_ring(painter->pen, dot->at, painter->layout->radius + 2.5, colour, 2.2);
    if (!reads_out)
        return;
    g_autofree char *text = ds_run_text(plot->findings, *run);
    DsPoint size = ds_pen_badge_size(painter->pen, SMALL_SIZE, text);
    ds_pen_badge(
        painter->pen,
        (DsPoint){MAX(size.x / 2, MIN(dot->at.x, plot->width - size.x / 2)), dot->at.y - 18 * plot->theme.scale},
        SMALL_SIZE, plot->theme.ink, text);
}

void ds_draw_dot_plot(cairo_t *cr, const DsDotPlot *plot) {
    g_auto(DsPen) pen = ds_pen_begin(cr, &plot->theme);
    g_auto(DsDotLayout) layout = ds_dot_layout(plot);
    Painter painter = {plot, &pen, &layout};
    ds_pen_background(&pen);
    if (layout.right <= layout.left || layout.bottom <= layout.top)
        return;
    if (plot->findings->any_infeasible)
        draw_infeasible_column(&painter);
    if (!isnan(layout.low))
        draw_axis(&painter);
    draw_legend(&painter);
    for (int v = 0; v < plot->findings->experiment->n_variants; v++)
        draw_row(&painter, v);
    for (guint i = 0; i < layout.dots->len; i++)
        draw_dot(&painter, &g_array_index(layout.dots, DsDot, i));
    ring(&painter, plot->opened, plot->theme.warm, false);
    ring(&painter, plot->pointed, plot->theme.ink, true);
}

enum { LEAST_ROW = 54, ROOMY_ROW = 120, AXIS_HEIGHT = 58, TOP_MARGIN = 4, MOST_LARGE_DOTS = 60 };
#define LARGE_RADIUS 4.2
#define SMALL_RADIUS 2.4
#define SIDE_ROOM 0.04 /* of the scores' range */

double ds_dot_plot_height(int n_variants, bool roomy) {
    return TOP_MARGIN + n_variants * (roomy ? ROOMY_ROW : LEAST_ROW) + AXIS_HEIGHT;
}

static void choose_range(DsDotLayout *layout, const DsFindings *findings) {
    double low = NAN;
    double high = NAN;
    for (int i = 0; i < ds_experiment_size(findings->experiment); i++) {
        double score = ds_findings_score(findings, ds_experiment_run_at(findings->experiment, i));
        low = fmin(low, score);
        high = fmax(high, score);
    }
    /* The interval of two or three runs can be far wider than their spread, and would squash the dots. */
    double furthest_low = low - (high - low);
    double furthest_high = high + (high - low);
    for (int v = 0; v < findings->experiment->n_variants; v++) {
        const DsFinding *finding = &findings->of[v];
        low = fmax(furthest_low, fmin(low, finding->mean.value - finding->margin));
        high = fmin(furthest_high, fmax(high, finding->mean.value + finding->margin));
    }
    double room = fmax(SIDE_ROOM * (high - low), fmax(1e-4 * fabs(high), 1e-12));
    layout->low = low - room;
    layout->high = high + room;
}

/* Each dot takes the lowest tier that has room for it. Returns the number of tiers. */
static int stack(DsDot *dots, int count, double diameter) {
    g_autofree double *taken_to = g_new(double, count + 1);
    int tiers = 0;
    for (DsDot *dot = dots; dot < dots + count; dot++) {
        int tier = 0;
        while (tier < tiers && taken_to[tier] > dot->at.x)
            tier++;
        tiers = MAX(tiers, tier + 1);
        taken_to[tier] = dot->at.x + diameter;
        dot->at.y = tier;
    }
    return tiers;
}

static void lay_out_row(DsDotLayout *layout, const DsDotPlot *plot, int variant) {
    const DsExperiment *experiment = plot->findings->experiment;
    double scale = plot->theme.scale;
    double diameter = (2 * layout->radius + 1) * scale;
    g_autofree DsRanked *order = g_new(DsRanked, experiment->n_subjects * experiment->n_seeds);
    int count = 0;
    for (int i = variant; i < ds_experiment_size(experiment); i += experiment->n_variants) {
        DsRunId run = ds_experiment_run_at(experiment, i);
        if (ds_experiment_result(experiment, run)->done)
            order[count++] = (DsRanked){fmin(ds_findings_score(plot->findings, run), INFINITY), i};
    }
    ds_rank(order, count);
    if (count == 0)
        return;
    int abreast = (int)((DS_INFEASIBLE_COLUMN - 2 * DS_PLOT_MARGIN) * scale / diameter);
    int infeasible = plot->findings->of[variant].infeasible;
    guint first = layout->dots->len;
    for (int i = 0; i < count; i++) {
        DsDot dot = {ds_experiment_run_at(experiment, order[i].item)};
        int failure = i - (count - infeasible);
        int column = failure * MIN(abreast, infeasible) / MAX(1, infeasible);
        dot.at.x = failure < 0 ? ds_dot_layout_x(layout, ds_findings_score(plot->findings, dot.run))
                               : layout->right + 2 * DS_PLOT_MARGIN * scale + column * (diameter + 1);
        g_array_append_val(layout->dots, dot);
    }
    DsDot *dots = &g_array_index(layout->dots, DsDot, first);
    int tiers = stack(dots, count, diameter);
    double room = layout->row_height - (DS_ROW_WORDS_HEIGHT + DS_ROW_MEAN_HEIGHT) * scale - diameter;
    double floor_y = layout->top + (variant + 1) * layout->row_height - DS_ROW_MEAN_HEIGHT * scale - diameter / 2;
    for (int i = 0; i < count; i++)
        dots[i].at.y = floor_y - dots[i].at.y * MIN(diameter, MAX(0, room) / MAX(1, tiers - 1));
}

DsDotLayout ds_dot_layout(const DsDotPlot *plot) {
    const DsExperiment *experiment = plot->findings->experiment;
    double scale = plot->theme.scale;
    double column = plot->findings->any_infeasible ? DS_INFEASIBLE_COLUMN : 0;
    DsDotLayout layout = {.left = DS_PLOT_MARGIN * scale,
                          .right = plot->width - (DS_PLOT_MARGIN + column) * scale,
                          .top = TOP_MARGIN * scale,
                          .bottom = round(plot->height - AXIS_HEIGHT * scale),
                          .radius = experiment->n_subjects * experiment->n_seeds <= MOST_LARGE_DOTS ? LARGE_RADIUS
                                                                                                    : SMALL_RADIUS,
                          .dots = g_array_new(FALSE, FALSE, sizeof(DsDot))};
    layout.row_height = (layout.bottom - layout.top) / experiment->n_variants;
    choose_range(&layout, plot->findings);
    for (int v = 0; v < experiment->n_variants; v++)
        lay_out_row(&layout, plot, v);
    return layout;
}

void ds_dot_layout_clear(DsDotLayout *layout) {
    g_clear_pointer(&layout->dots, g_array_unref);
}

const DsDot *ds_dot_near(const DsDotLayout *layout, DsPoint point, double reach) {
    const DsDot *nearest = NULL;
    for (guint i = 0; i < layout->dots->len; i++) {
        const DsDot *dot = &g_array_index(layout->dots, DsDot, i);
        double distance = hypot(dot->at.x - point.x, dot->at.y - point.y);
        nearest = distance < reach ? dot : nearest;
        reach = MIN(reach, distance);
    }
    return nearest;
}

static int index_of(const DsDotLayout *layout, DsRunId run) {
    for (guint i = 0; i < layout->dots->len; i++)
        if (ds_run_id_equal(g_array_index(layout->dots, DsDot, i).run, run))
            return (int)i;
    return -1;
}

const DsDot *ds_dot_beside(const DsDotLayout *layout, const DsRunId *run, int along, int down) {
    if (layout->dots->len == 0)
        return NULL;
    const DsDot *dots = &g_array_index(layout->dots, DsDot, 0);
    int here = run ? index_of(layout, *run) : -1;
    if (here < 0)
        return dots;
    int there = down ? index_of(layout, (DsRunId){run->variant + down, run->subject, run->seed}) : here + along;
    bool exists = there >= 0 && there < (int)layout->dots->len && dots[there].run.variant == run->variant + down;
    return &dots[exists ? there : here];
}
