/* The one dialog for tables in which anything is missing or unsure. */
#pragma once

#include "window/shell.h"

G_DECLARE_FINAL_TYPE(DsImportDialog, ds_import_dialog, DS, IMPORT_DIALOG, AdwWindow)

/* Is given the import to keep. */
typedef void (*DsImportAccepted)(DsWindow *window, DsImport *import, DsAfterOpen after_open);

/* Takes over an import that has been read. It is the window's `import_dialog` until it closes. */
void ds_import_dialog_present(DsWindow *window, DsImport *import, DsAfterOpen after_open, DsImportAccepted accepted);
void ds_import_dialog_add_files(DsImportDialog *dialog, const char *const *paths);
void ds_import_dialog_add_pasted(DsImportDialog *dialog, const char *text);
