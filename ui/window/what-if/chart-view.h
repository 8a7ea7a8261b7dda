/* One of the what-if charts. A click on a bar chooses its case. */
#pragma once

#include "widgets/canvas.h"
#include "window/what-if/model.h"

G_DECLARE_FINAL_TYPE(DsWhatIfChartView, ds_what_if_chart_view, DS, WHAT_IF_CHART_VIEW, DsCanvas)

void ds_what_if_chart_view_follow(DsWhatIfChartView *view, DsSession *session, DsWhatIfModel *model, DsSeries series);
void ds_what_if_chart_view_set_series(DsWhatIfChartView *view, DsSeries series);
