/* Cost against the number of open depots or against demand, as bars split into opening, vehicles and distance. */
#pragma once

#include "analysis/what-if/results.h"
#include "draw/pen.h"

enum { DS_N_COST_PARTS = 3 };

typedef struct {
    const DsWhatIf *study;
    DsSeries series;
    DsCase chosen; /* drawn with a band behind it, if it is among the bars */
    DsTheme theme;
    double width, height;
} DsWhatIfChart;

void ds_draw_what_if_chart(cairo_t *cr, const DsWhatIfChart *chart);
/* The case whose bar is at `x`; the best plan if there is none. */
DsCase ds_what_if_chart_case_at(const DsWhatIfChart *chart, double x);

/* The parts are opening, vehicles and distance. */
const char *ds_cost_part_name(int part);
/* A box in the part's colour and pattern. */
void ds_draw_cost_part(const DsPen *pen, int part, DsPoint corner, DsPoint size);
