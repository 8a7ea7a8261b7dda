/* Which panes are on show and how large they are: in the welcome, in a presentation, and at work. */
#pragma once

#include "window/parts.h"

/* After the session's options, its engine, or the folds have changed. */
void ds_layout_update(DsWindow *window);
/* Before the window is laid out at this size. */
void ds_layout_suggest_sizes(DsWindow *window, int width, int height);
/* The height that the bar with Play would take; 0 while it is on show. */
int ds_layout_missing_transport(DsWindow *window);
void ds_layout_show_side(DsWindow *window, bool shown);
/* Across the window, in place of the side and lower panes. */
void ds_layout_widen_tables(DsWindow *window, bool wide);
/* The look as it should be remembered. */
DsLook ds_layout_look(DsWindow *window);
