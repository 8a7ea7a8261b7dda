/* What the readers of .xlsx and .ods share in filling their sheets. */
#pragma once

#include "io/sheets/sheet.h"

/* Adds an empty sheet, which carries on the count towards the size limit. NULL past the limit on sheets. */
DsSheet *ds_workbook_add_sheet(GPtrArray *sheets, const char *name, GError **error);
/* Cleans and trims `text` in place, and puts it. */
bool ds_workbook_put_text(DsSheet *sheet, int column, int repeats, GString *text, GError **error);
/* Puts a number that the file stores as one, with the units that it is shown in, or "". */
bool ds_workbook_put_number(DsSheet *sheet, int column, int repeats, GString *number, const char *units,
                            GError **error);

/* Cells that are merged down a column. */
typedef struct {
    int column, first_line, last_line;
} DsMerge;

/* Copies the first cell of each DsMerge into the others' rows, once the sheet is read, and empties the array. */
void ds_workbook_fill_merges(DsSheet *sheet, GArray *merges);
/* Sets `text` to a duration as "H:MM:SS". */
void ds_workbook_write_time(GString *text, double seconds);

/* What a formula without a saved result reads as. It is neither a number nor empty, so it is never taken for either. */
#define DS_UNSAVED_FORMULA _("a formula without a saved result")
