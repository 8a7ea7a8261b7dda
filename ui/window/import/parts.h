/* The widgets of the import dialog. Each changes the import that it is shown, and then activates "import.reread". */
#pragma once

#include "io/import/import.h"
#include "widgets/canvas.h"

/* A table's first rows and its troubled ones, under a chooser for each column. */
G_DECLARE_FINAL_TYPE(DsSheetView, ds_sheet_view, DS, SHEET_VIEW, GtkBox)
void ds_sheet_view_show(DsSheetView *view, DsImport *import, DsTable *table);
/* On the first fault, or else the first column that has no role. */
void ds_sheet_view_focus(DsSheetView *view);
const char *ds_table_use_label(const DsTable *table);

G_DECLARE_FINAL_TYPE(DsRoleChooser, ds_role_chooser, DS, ROLE_CHOOSER, GtkBox)
GtkWidget *ds_role_chooser_new(DsTable *table, int column);
void ds_role_chooser_update(DsRoleChooser *chooser);

/* One row, with its mark below it. `widths` has a GtkSizeGroup for the row's number, and then one for each column. */
G_DECLARE_FINAL_TYPE(DsSheetLine, ds_sheet_line, DS, SHEET_LINE, GtkBox)
GtkWidget *ds_sheet_line_new(DsTable *table, int row, const GPtrArray *widths);
void ds_sheet_line_update(DsSheetLine *line);
/* On the cell at fault, and not on its sound neighbour. False if the row can be read. */
bool ds_sheet_line_focus_fault(DsSheetLine *line);
/* Keeps the mark in sight, with the row's name, when the columns are scrolled that many pixels. */
void ds_sheet_line_keep_note_at(DsSheetLine *line, int offset);

/* The vehicle's figures, and those of the candidate sites. */
G_DECLARE_FINAL_TYPE(DsImportFigures, ds_import_figures, DS, IMPORT_FIGURES, GtkBox)
void ds_import_figures_show(DsImportFigures *figures, DsImport *import);
/* Whether a field holds a text that is no figure for it. */
bool ds_import_figures_are_refused(const DsImportFigures *figures);
/* On a figure that is refused, missing or too small; `insists` says so under it. If there is none, on the last that was
 * typed if `anyway`. Returns whether it took the focus. */
bool ds_import_figures_focus(DsImportFigures *figures, bool insists, bool anyway);

G_DECLARE_FINAL_TYPE(DsImportMap, ds_import_map, DS, IMPORT_MAP, DsCanvas)
void ds_import_map_show(DsImportMap *map, const DsImportResult *result);

/* Its buttons activate "import.remedy" with the prompt's index and the button's, or "import.show" with its table's. */
G_DECLARE_FINAL_TYPE(DsImportPrompt, ds_import_prompt_row, DS, IMPORT_PROMPT, GtkBox)
/* `index` may be past the last prompt, to say that all is well. */
GtkWidget *ds_import_prompt_row_new(const GPtrArray *prompts, guint index, guint shown_table);

static inline void ds_import_changed(gpointer widget) {
    gtk_widget_activate_action(widget, "import.reread", NULL);
}
