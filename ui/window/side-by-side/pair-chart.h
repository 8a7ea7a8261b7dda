/* Both runs' best costs on one chart. A click on it activates "pair.seek" with that step. */
#pragma once

#include "widgets/canvas.h"
#include "window/side-by-side/run-pair.h"

G_DECLARE_FINAL_TYPE(DsPairChart, ds_pair_chart, DS, PAIR_CHART, DsCanvas)

/* The pair must last until the next call. */
void ds_pair_chart_show(DsPairChart *chart, const DsRunPair *pair);
