/* The small plots of the Tune and Loop pages. */
#pragma once

#include "draw/pen.h"
#include "engines/engine.h"
#include "run/curve.h"

/* The planned cooling, on a logarithmic scale, with handles for T₀, Tf and α. */

typedef enum { DS_HANDLE_T0, DS_HANDLE_TF, DS_HANDLE_ALPHA, DS_N_HANDLES, DS_HANDLE_NONE = DS_N_HANDLES } DsHandle;

/* The axes leave room around the curve to drag into, and do not change during a drag. */
typedef struct {
    double hottest, coldest, levels;
} DsCoolingAxes;

typedef struct {
    DsTheme theme;
    double width, height;
    DsSettings settings;
    DsCoolingAxes axes;
    double temperature; /* the run's, or NAN */
    DsHandle lit;
} DsCoolingPlot;

/* The setting behind a handle, or -1 if the engine has none. */
int ds_handle_setting(const DsSettings *settings, DsHandle handle);
DsCoolingAxes ds_cooling_axes(const DsSettings *settings);
void ds_draw_cooling(cairo_t *cr, const DsCoolingPlot *plot);
DsPoint ds_cooling_handle_point(const DsCoolingPlot *plot, DsHandle handle);
DsHandle ds_cooling_handle_at(const DsCoolingPlot *plot, DsPoint pixel);
/* The value, with few digits, that puts a handle at a pixel. */
double ds_cooling_value_at(const DsCoolingPlot *plot, DsHandle handle, DsPoint pixel);

/* Plots of how the run is going. */

/* For each level so far, the share of worse moves that were accepted, against its temperature. */
void ds_draw_acceptance(cairo_t *cr, const DsTheme *theme, double width, double height, const DsCurve *curve);
/* The count of levels without a new best, against the thresholds for diversification, perturbation and stopping. */
void ds_draw_stale_gauge(cairo_t *cr, const DsTheme *theme, double width, double height, const DsSettings *settings,
                         int stale_levels);
