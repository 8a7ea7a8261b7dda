/* An experiment as a row of dots for each variant, with its mean and interval. */
#pragma once

#include "analysis/experiments/findings.h"
#include "draw/pen.h"

typedef struct {
    const DsFindings *findings;
    DsTheme theme;
    double width, height;
    bool has_verdicts;      /* false while runs are still coming, or the user might stop at a lucky moment */
    const DsRunId *opened;  /* ringed, or NULL */
    const DsRunId *pointed; /* ringed and labelled with its result, or NULL */
} DsDotPlot;

typedef struct {
    DsRunId run;
    DsPoint at;
} DsDot;

/* Where things are. Runs that found nothing feasible have a column of their own, past `right`. */
typedef struct {
    double left, right, top, bottom;
    double row_height;
    double low, high; /* scores */
    double radius;    /* before the theme's scale */
    GArray *dots;     /* DsDots: row after row, each from the lowest score */
} DsDotLayout;

/* Before the theme's scale. A row has its words, its dots, and its mean. */
enum { DS_ROW_WORDS_HEIGHT = 22, DS_ROW_MEAN_HEIGHT = 18, DS_INFEASIBLE_COLUMN = 74, DS_PLOT_MARGIN = 12 };

DsDotLayout ds_dot_layout(const DsDotPlot *plot);
void ds_dot_layout_clear(DsDotLayout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsDotLayout, ds_dot_layout_clear)

/* The dot nearest to a point, within `reach`; or NULL. */
const DsDot *ds_dot_near(const DsDotLayout *layout, DsPoint point, double reach);
/* The next dot along a row or, with `down`, the dot of the same seed in another row. If `run` is NULL, the first dot.
 */
const DsDot *ds_dot_beside(const DsDotLayout *layout, const DsRunId *run, int along, int down);
/* The least height that is usable or, if `roomy`, the greatest that is useful. It is before the theme's scale. */
double ds_dot_plot_height(int n_variants, bool roomy);

void ds_draw_dot_plot(cairo_t *cr, const DsDotPlot *plot);
