#include "draw/charts/what-if.h"

#include "analysis/plans/comparison.h"
#include "analysis/what-if/results.h"

/* Before the theme's scale. */
enum { LEFT = 42, RIGHT = 6, TOP = 40, BOTTOM = 34, TEXT_SIZE = 10, KEY_SIZE = 10, HATCH_GAP = 5, WIDEST_BAR = 44 };
enum { VEHICLES = 1 /* among the parts */ };
#define BAR_SHARE 0.7 /* of its slot */
#define GRID_LINES 3

typedef struct {
    const DsWhatIfChart *chart;
    const DsPen *pen;
    double left, slot, top, bottom;
    double highest; /* the cost at the top */
} Plot;

const char *ds_cost_part_name(int part) {
    static const char *const names[DS_N_COST_PARTS] = {N_("Opening"), N_("Trips"), N_("Driving")};
    return _(names[part]);
}

/* Strong, hatched and pale, so that they differ without colour too. */
void ds_draw_cost_part(const DsPen *pen, int part, DsPoint corner, DsPoint size) {
    const DsTheme *theme = pen->theme;
    const DsColour colours[] = {theme->accent, ds_hue(theme, 1), ds_mix(theme->accent, theme->paper, 0.62)};
    ds_pen_box(pen, corner.x, corner.y, size.x, size.y, colours[part]);
    if (part != VEHICLES || size.x <= 0 || size.y <= 0)
        return;
    double gap = HATCH_GAP * theme->scale;
    cairo_save(pen->cr);
    cairo_rectangle(pen->cr, corner.x, corner.y, size.x, size.y);
    cairo_clip(pen->cr);
    for (int i = 0; i < (size.x + size.y) / gap; i++) {
        cairo_move_to(pen->cr, corner.x + i * gap, corner.y);
        cairo_rel_line_to(pen->cr, -size.y, size.y);
    }
    ds_pen_stroke(pen, ds_mix(colours[part], theme->paper, 0.6), 1, false);
    cairo_restore(pen->cr);
}

static double slot_width(const DsWhatIfChart *chart, const GArray *cases) {
    return (chart->width - (LEFT + RIGHT) * chart->theme.scale) / MAX(cases->len, 1);
}

DsCase ds_what_if_chart_case_at(const DsWhatIfChart *chart, double x) {
    g_autoptr(GArray) cases = ds_what_if_series(chart->study, chart->series);
    double index = floor((x - LEFT * chart->theme.scale) / slot_width(chart, cases));
    return index >= 0 && index < cases->len ? g_array_index(cases, DsCase, (int)index) : (DsCase){DS_CASE_BEST};
}

static double y_of(const Plot *plot, double cost) {
    return round(plot->bottom - (plot->bottom - plot->top) * cost / plot->highest);
}

static void mark_best(const DsPen *pen, DsPoint at) {
    ds_pen_polygon(pen, at, 6, 3, G_PI_2, pen->theme->ink);
}

static void draw_keys(const DsPen *pen) {
    double scale = pen->theme->scale;
    DsPoint at = {KEY_SIZE * scale, 12 * scale};
    DsPoint size = {KEY_SIZE * scale, KEY_SIZE * scale};
    for (int part = 0; part < DS_N_COST_PARTS; part++) {
        ds_draw_cost_part(pen, part, (DsPoint){round(at.x), round(at.y - size.y / 2)}, size);
        at.x += 1.4 * size.x;
        at.x += ds_pen_text(pen, at, TEXT_SIZE, pen->theme->ink, 0, ds_cost_part_name(part)) + size.x;
    }
    mark_best(pen, (DsPoint){at.x + size.x / 2, at.y - scale});
    ds_pen_text(pen, (DsPoint){at.x + 1.4 * size.x, at.y}, TEXT_SIZE, pen->theme->ink, 0, _("best plan"));
}

static void draw_axes(const Plot *plot) {
    const DsWhatIfChart *chart = plot->chart;
    const DsTheme *theme = &chart->theme;
    double step = ds_round_step(plot->highest / GRID_LINES);
    double right = chart->width - RIGHT * theme->scale;
    for (int i = 0; i * step <= plot->highest; i++) {
        double y = y_of(plot, i * step) + 0.5;
        ds_pen_line(plot->pen, (DsPoint){plot->left, y}, (DsPoint){right, y}, i ? theme->rule : theme->muted, 1, false);
        ds_pen_text(plot->pen, (DsPoint){plot->left - 4 * theme->scale, y}, TEXT_SIZE, theme->muted, DS_TEXT_RIGHT,
                    ds_compact(i * step).text);
    }
    ds_pen_text(plot->pen, (DsPoint){2 * theme->scale, chart->height - 9 * theme->scale}, TEXT_SIZE, theme->muted, 0,
                ds_total_unit(chart->study->instance).text);
    ds_pen_text(plot->pen, (DsPoint){(plot->left + right) / 2, chart->height - 9 * theme->scale}, TEXT_SIZE,
                theme->muted, DS_TEXT_CENTRE, chart->series == DS_BY_COUNT ? _("Open depots") : _("Change in demand"));
}

/* In the largest of a few sizes that fits the slot; in none if none does. */
static void draw_fitted(const Plot *plot, DsPoint at, unsigned style, const char *text) {
    enum { SMALLEST = 7 };
    DsColour ink = plot->chart->theme.ink;
    int size = TEXT_SIZE;
    while (size >= SMALLEST && ds_pen_text(plot->pen, at, size, ink, style | DS_TEXT_MEASURE, text) > plot->slot)
        size--;
    if (size >= SMALLEST)
        ds_pen_text(plot->pen, at, size, ink, style | DS_TEXT_CENTRE, text);
}

/* Whole percents from 10 up, since bars are narrow. */
static DsDigits brief_price(double best, double cost) {
    double percent = best > 0 ? 100 * (cost - best) / best : 0;
    DsDigits digits = ds_relative_change(best, cost);
    if (fabs(percent) >= 10)
        g_snprintf(digits.text, sizeof digits.text, "%s%s%%", percent > 0 ? "+" : "−", ds_fixed(fabs(percent), 0).text);
    return digits;
}

static void draw_bar(const Plot *plot, double middle, const DsAnswer *answer) {
    const double parts[] = {answer->opening, answer->vehicles, answer->distance};
    double width = round(MIN(BAR_SHARE * plot->slot, WIDEST_BAR * plot->chart->theme.scale));
    double below = 0;
    for (int part = 0; part < DS_N_COST_PARTS; part++) {
        double top = y_of(plot, below + parts[part]);
        ds_draw_cost_part(plot->pen, part, (DsPoint){round(middle - width / 2), top},
                          (DsPoint){width, y_of(plot, below) - top});
        below += parts[part];
    }
}

static void draw_case(const Plot *plot, double middle, DsCase subject) {
    const DsWhatIf *study = plot->chart->study;
    const DsTheme *theme = &plot->chart->theme;
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    bool is_best = ds_what_if_is_best(study, subject);
    unsigned style = is_best ? DS_TEXT_BOLD : 0;
    g_autofree char *name = subject.kind == DS_CASE_COUNT ? g_strdup_printf("%d", subject.number)
                            : subject.number == 0         ? g_strdup("0%")
                                                          : ds_case_name(study, subject);
    draw_fitted(plot, (DsPoint){middle, plot->bottom + 10 * theme->scale}, style, name);
    if (!ds_what_if_is_answered(study, subject))
        return;
    if (!answer->solution) {
        ds_pen_cross(plot->pen, (DsPoint){middle, plot->bottom - 10 * theme->scale}, 4, theme->danger, 1.6);
        return;
    }
    DsPoint above = {middle, y_of(plot, answer->cost) - 8 * theme->scale};
    draw_bar(plot, middle, answer);
    if (is_best)
        mark_best(plot->pen, (DsPoint){above.x, above.y - theme->scale});
    else
        draw_fitted(plot, above, 0, brief_price(ds_what_if_best(study)->cost, answer->cost).text);
}

void ds_draw_what_if_chart(cairo_t *cr, const DsWhatIfChart *chart) {
    const DsTheme *theme = &chart->theme;
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    g_autoptr(GArray) cases = ds_what_if_series(chart->study, chart->series);
    Plot plot = {chart,
                 &pen,
                 LEFT * theme->scale,
                 slot_width(chart, cases),
                 TOP * theme->scale,
                 chart->height - BOTTOM * theme->scale};
    ds_pen_background(&pen);
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        if (*ds_case_cost(chart->study, subject).text)
            plot.highest = MAX(plot.highest, ds_what_if_answer(chart->study, subject)->cost);
        if (ds_case_equal(subject, chart->chosen))
            ds_pen_box(&pen, plot.left + i * plot.slot, plot.top - 17 * theme->scale, plot.slot,
                       plot.bottom - plot.top + 35 * theme->scale, ds_mix(theme->paper, theme->muted, 0.22));
    }
    plot.highest = plot.highest > 0 ? plot.highest : 1;
    draw_keys(&pen);
    draw_axes(&plot);
    for (guint i = 0; i < cases->len; i++)
        draw_case(&plot, plot.left + (i + 0.5) * plot.slot, g_array_index(cases, DsCase, i));
}
