/* Stories and runs as looping GIFs, for slides. Any thread may make one. */
#pragma once

#include "draw/animation/gif.h"
#include "draw/map/map.h"
#include "run/record.h"

typedef struct {
    int width, height;
    DsMapStyle style;
    DsProgress progress;
    double haste; /* the share of each wait for reading that is left out */
} DsGifOptions;

/* Stage after stage, each with its sentence for as long as it takes to read. */
bool ds_animate_story(const DsStory *story, const DsGifOptions *options, const char *path, GError **error);
/* Makes the run again, and shows its current solution over its chart; then its best. */
bool ds_animate_run(const DsRecord *record, const DsGifOptions *options, const char *path, GError **error);
