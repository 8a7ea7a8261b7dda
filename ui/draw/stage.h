/* How a stage of a story is presented, on screen and in an animation: its sentence and its duration. */
#pragma once

#include "draw/pen.h"
#include "engines/story.h"

/* A stage's sentence, with its names dressed as on the map. */

/* As Pango markup, after a title, which may be NULL. */
char *ds_stage_markup(const DsStage *stage, const char *title, const DsTheme *theme);

/* How long a story's stages take, on screen and in an animation. */

/* Whether it is the stage before again, with another customer. */
bool ds_stage_repeats(const DsStory *story, int index);
double ds_stage_motion_seconds(const DsStory *story, int index);
/* To read a sentence and look at what it names. */
double ds_reading_seconds(const char *sentence);
