/* Colours and sizes for everything drawn. */
#pragma once

#include <stdbool.h>

typedef struct {
    double red, green, blue;
} DsColour;

typedef struct {
    DsColour paper, ink, muted, rule, accent, danger, warm;
    bool dark;
    double scale; /* of text and lines */
} DsTheme;

DsTheme ds_theme(bool dark, double scale);
DsColour ds_mix(DsColour from, DsColour to, double share);
/* The hues are from Okabe and Ito's and Tol's palettes, which colour-blind readers can tell apart. */
DsColour ds_hue(const DsTheme *theme, int index);
/* A shade of the depot's hue for its `ordinal`th route. */
DsColour ds_route_shade(const DsTheme *theme, int depot, int ordinal);
