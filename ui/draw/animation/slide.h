/* What the frames of all animations share: a map with a title, and a caption along the bottom. */
#pragma once

#include "draw/animation/animation.h"

typedef struct {
    const DsGifOptions *options;
    DsScene scene; /* without a solution; its view is not set */
    double scale;  /* 1 at the usual size */
    double caption_height;
} DsSlide;

DsSlide ds_slide_begin(const DsGifOptions *options, const DsInstance *instance, const DsAtlas *atlas);
/* Makes room for a caption. The map must not shift from frame to frame, so all captions come before any drawing. */
void ds_slide_fit_caption(DsSlide *slide, const char *markup);
/* The map's height, with `below` pixels between it and the caption. */
double ds_slide_map_height(const DsSlide *slide, double below);
void ds_slide_draw_map(cairo_t *cr, DsScene scene, const DsSolution *solution);
/* Under a bar of `count` parts, which is filled up to and including the part `index`. */
void ds_slide_draw_caption(cairo_t *cr, const DsSlide *slide, const char *markup, int index, int count);
