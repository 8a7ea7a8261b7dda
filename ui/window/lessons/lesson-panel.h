/* The activity of taking a lesson. */
#pragma once

#include "window/lessons/guide.h"
#include "window/parts.h"

G_DECLARE_FINAL_TYPE(DsLessonPanel, ds_lesson_panel, DS, LESSON_PANEL, AdwBin)

/* Takes over the lesson. The caller has asked about unsaved work. */
void ds_lesson_panel_begin(DsWindow *window, DsLesson *lesson);
/* NULL if no lesson is being taken. */
DsGuide *ds_window_guide(DsWindow *window);
