/* The paper's solution vector, as a row of cells. A stage's move adds a second row, and ribbons between them. */
#pragma once

#include "draw/map/map.h"

typedef struct {
    const DsScene *scene; /* for the theme, the solution, the stage and the picks */
    const GArray *vector;
    double width, height;
    double first, visible; /* the positions in view */
} DsStrip;

void ds_draw_strip(cairo_t *cr, const DsStrip *strip);
/* The node, or DS_BREAK, under a point. */
int ds_strip_node_at(const DsStrip *strip, DsPoint pixel);
/* The position, with its fraction, under a point. */
double ds_strip_position_at(const DsStrip *strip, double x);
/* Shows the whole vector if its cells can be read that way, and otherwise the part that the stage is about. */
void ds_strip_frame_stage(DsStrip *strip);
