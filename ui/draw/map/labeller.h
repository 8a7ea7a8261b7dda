/* Finds places for labels where they cover no symbol and no earlier label. */
#pragma once

#include "model/solution.h"

typedef struct {
    guint8 *taken; /* a grid over the picture */
    int columns, rows;
    double cell;  /* in pixels */
    GArray *dots; /* DsPoints */
} DsLabeller;

DsLabeller ds_labeller_begin(double width, double height, double scale);
void ds_labeller_clear(DsLabeller *labeller);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsLabeller, ds_labeller_clear)

/* Boxes are given by their centre, and their width and height. */
void ds_labeller_take(DsLabeller *labeller, DsPoint centre, DsPoint size);
/* Before anything is taken. */
void ds_labeller_mark_dot(DsLabeller *labeller, DsPoint centre, double radius);
/* Labels keep off it where they can. */
void ds_labeller_mark_line(DsLabeller *labeller, DsPoint from, DsPoint to);
/* A free place beside a symbol of this radius, clearly nearer to it than to any other dot. It does not take the place.
 */
bool ds_labeller_find(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size, DsPoint *centre);
/* A free place a little further off, for a label that has a line to its symbol. */
bool ds_labeller_find_afar(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size, DsPoint *centre);
/* Beside the symbol, even if it covers dots. */
bool ds_labeller_find_over_dots(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size,
                                DsPoint *centre);
/* For a label that must be shown: the nearest free place, however far, or failing that one above the symbol. */
DsPoint ds_labeller_insist(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size);
