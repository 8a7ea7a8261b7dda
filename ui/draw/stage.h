/* How a stage of a story is presented, on screen and in an animation: its sentence and its duration. */
#pragma once

#include "draw/pen.h"
#include "engines/story.h"

/* The stage's sentence as Pango markup, with names in their colours from the map. `title` may be NULL. */
char *ds_stage_markup(const DsStage *stage, const char *title, const DsTheme *theme);

/* Whether the stage only repeats the previous one, with another customer. */
bool ds_stage_repeats(const DsStory *story, int index);
double ds_stage_motion_seconds(const DsStory *story, int index);
/* The time needed to read a sentence and to look at what it names. */
double ds_reading_seconds(const char *sentence);
