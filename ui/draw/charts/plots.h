/* The small pictures of the side panel. */
#pragma once

#include "draw/pen.h"
#include "run/curve.h"

/* For each level so far, the share of worse moves that were accepted, against its temperature. */
void ds_draw_acceptance(cairo_t *cr, const DsTheme *theme, double width, double height, const DsCurve *curve);
/* Stale levels climbing toward the thresholds of diversification, perturbation and stopping. */
void ds_draw_stale_gauge(cairo_t *cr, const DsTheme *theme, double width, double height, const DsSettings *settings,
                         int stale_levels);
