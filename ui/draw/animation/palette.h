/* Reduces images to a small palette. Flat areas keep their exact colours, and nothing is dithered. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct DsPalette DsPalette;

DsPalette *ds_palette_new(void);
void ds_palette_free(DsPalette *palette);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsPalette, ds_palette_free)

/* Images are in CAIRO_FORMAT_RGB24. */
void ds_palette_sample(DsPalette *palette, cairo_surface_t *image);
/* Call after sampling. Writes red, green and blue for up to `most` colours (256 at most), and returns their number. */
int ds_palette_choose(DsPalette *palette, int most, guint8 *table);
/* Call after choosing. Writes the index of the nearest colour for each pixel, row by row. */
void ds_palette_index(DsPalette *palette, cairo_surface_t *image, guint8 *indices);
