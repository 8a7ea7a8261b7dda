/* Holds a GtkPaned, and keeps its end pane at one size while the window's changes: GtkPaned measures from the start. */
#pragma once

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(DsSplit, ds_split, DS, SPLIT, AdwBin)

/* The size that the user has dragged the end pane to, or 0. */
int ds_split_get_size(DsSplit *split);
void ds_split_set_size(DsSplit *split, int size);
/* The size of the end pane until the user drags it. It takes effect at the next layout. */
void ds_split_suggest_size(DsSplit *split, int size);

/* Call after a child of the paned is shown or hidden. Otherwise GTK still takes clicks where the hidden handle was. */
void ds_paned_update_handle(GtkPaned *paned);
