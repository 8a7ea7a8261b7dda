/* The widgets that show and control a run, for the window's template. */
#pragma once

#include "widgets/canvas.h"

G_DECLARE_FINAL_TYPE(DsReadout, ds_readout, DS, READOUT, DsPanel)
G_DECLARE_FINAL_TYPE(DsTransport, ds_transport, DS, TRANSPORT, DsPanel)
G_DECLARE_FINAL_TYPE(DsChartView, ds_chart_view, DS, CHART_VIEW, DsCanvas)
G_DECLARE_FINAL_TYPE(DsRaceView, ds_race_view, DS, RACE_VIEW, DsCanvas)
G_DECLARE_FINAL_TYPE(DsStripView, ds_strip_view, DS, STRIP_VIEW, DsCanvas)
