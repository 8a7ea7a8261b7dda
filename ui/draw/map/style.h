/* What the user has chosen for maps that are drawn away from the screen. */
#pragma once

#include "draw/map/map.h"

typedef struct {
    bool dark, labels, hides_base_map;
    const DsBackdrop *backdrop; /* or NULL */
} DsMapStyle;

static inline DsMapStyle ds_map_style_of(const DsScene *scene) {
    return (DsMapStyle){scene->theme.dark, scene->layers & DS_LAYER_LABELS, scene->hides_base_map, scene->backdrop};
}

/* A scene with a legend, which still needs its solution, report and view. */
static inline DsScene ds_styled_scene(const DsMapStyle *style, const DsInstance *instance, const DsAtlas *atlas,
                                      double scale) {
    return (DsScene){.instance = instance,
                     .atlas = atlas,
                     .theme = ds_theme(style->dark, scale),
                     .layers = DS_LAYER_LEGEND | (style->labels ? DS_LAYER_LABELS : 0),
                     .backdrop = style->backdrop,
                     .hides_base_map = style->hides_base_map};
}
