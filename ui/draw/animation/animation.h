/* Stories and runs as looping GIFs, for slides. Any thread may make one. */
#pragma once

#include "draw/animation/gif.h"
#include "draw/map/map.h"
#include "run/record.h"

typedef struct {
    int width, height;
    DsMapStyle style;
    DsProgress progress;
    double haste; /* from 0 to 1: how much of each pause for reading is left out */
} DsGifOptions;

/* Shows the stages in turn, each for as long as its sentence takes to read. */
bool ds_animate_story(const DsStory *story, const DsGifOptions *options, const char *path, GError **error);
/* Replays the run and shows its current solution above its chart. The last frame is the best solution. */
bool ds_animate_run(const DsRecord *record, const DsGifOptions *options, const char *path, GError **error);
