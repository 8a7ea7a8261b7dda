/* Holds a GtkPaned, and keeps its end pane at one size while the window's changes: GtkPaned measures from the start. */
#pragma once

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(DsSplit, ds_split, DS, SPLIT, AdwBin)

/* The size that the user has dragged the end pane to, or 0. */
int ds_split_get_size(DsSplit *split);
void ds_split_set_size(DsSplit *split, int size);
/* What it has until then. It takes effect when the split is next laid out. */
void ds_split_suggest_size(DsSplit *split, int size);

/* Call when one of its children has come or gone. GTK goes on taking clicks where a hidden handle last was. */
void ds_paned_update_handle(GtkPaned *paned);
