/* The planned cooling, on a logarithmic scale, with handles for T₀, Tf and α. */
#pragma once

#include "draw/pen.h"
#include "engines/engine.h"

typedef enum { DS_HANDLE_T0, DS_HANDLE_TF, DS_HANDLE_ALPHA, DS_N_HANDLES, DS_HANDLE_NONE = DS_N_HANDLES } DsHandle;

/* They leave room around the curve to drag into, and are held still during a drag. */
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
