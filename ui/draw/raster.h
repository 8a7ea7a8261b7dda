/* Lines and dots written straight into an image. Cairo needs a third of a second for 10,000 tangled edges. */
#pragma once

#include <cairo.h>

#include "draw/theme.h"
#include "model/solution.h"

typedef struct {
    cairo_surface_t *surface;
    uint32_t *pixels;
    int width, height, stride;
    double density; /* pixels for each unit of the drawing */
} DsRaster;

/* For an opaque image surface that is drawn on without a transform. */
DsRaster ds_raster_begin(cairo_surface_t *surface);
void ds_raster_end(const DsRaster *raster);
void ds_raster_line(const DsRaster *raster, DsPoint from, DsPoint to, double width, DsColour colour);
void ds_raster_dot(const DsRaster *raster, DsPoint at, double radius, DsColour colour);

/* Cuts a segment down to a picture and a margin around it. False if nothing is left. */
bool ds_clip_segment(DsPoint *from, DsPoint *to, double width, double height, double margin);
