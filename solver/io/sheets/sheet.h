/* Rows of cells, whether from separated text, a workbook or GeoJSON. Empty rows are left out. Reference-counted. */
#pragma once

#include "io/options.h"

typedef struct {
    int line;    /* in the text, or the row's number in a workbook */
    int count;   /* up to its last cell with content */
    int written; /* with the empty cells after that; G_MAXINT where a file does not write them */
    guint first; /* index into `cells` */
} DsSheetRow;

typedef struct {
    char *name;        /* of a workbook's sheet, or NULL */
    char *file;        /* for messages, if it is not the file that was opened; otherwise NULL */
    char *caption;     /* of one of several tables on a sheet, or NULL */
    char separator;    /* of separated text, with ' ' for any blanks; otherwise 0 */
    bool has_geometry; /* the first row is the header, and the first two columns are the position */
    bool hidden;
    GArray *locations; /* of double: the longitude and latitude of each row of a routing service's reply; or NULL */
    int hidden_rows, merged_cells;
    int width;
    GArray *rows;  /* of DsSheetRow */
    GArray *cells; /* of guint32: offsets into `pool` */
    GString *pool;
    guint row_start; /* where the row being built begins in `cells` */
    double size;     /* roughly its bytes as text, repeats included, on top of the workbook's earlier sheets */
} DsSheet;

DsSheet *ds_sheet_new(const char *name);
/* Empty, with the same name, file and separator. */
DsSheet *ds_sheet_new_like(const DsSheet *sheet);
DsSheet *ds_sheet_copy(const DsSheet *sheet);
DsSheet *ds_sheet_ref(const DsSheet *sheet);
void ds_sheet_unref(DsSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSheet, ds_sheet_unref)
/* An array that owns its sheets. */
GPtrArray *ds_sheets_new(void);

/* Fills `repeats` cells of the row being built. `exact` marks a number that its file stores as one, so that no doubt
 * about decimal marks applies. Both fail past the size limit. */
bool ds_sheet_put(DsSheet *sheet, int column, int repeats, const char *text, bool exact, GError **error);
bool ds_sheet_end_row(DsSheet *sheet, int line, int repeats, int written, GError **error);

/* Changes a cell of a finished row. `text` must not be the sheet's own. Past the size limit nothing changes. */
void ds_sheet_set(DsSheet *sheet, int row, int column, const char *text, bool exact);

/* What it is called, or "". */
static inline const char *ds_sheet_label(const DsSheet *sheet) {
    return sheet->caption ? sheet->caption : sheet->name ? sheet->name : "";
}

static inline int ds_sheet_height(const DsSheet *sheet) {
    return (int)sheet->rows->len;
}

static inline const DsSheetRow *ds_sheet_row(const DsSheet *sheet, int row) {
    return &g_array_index(sheet->rows, DsSheetRow, row);
}

/* Trimmed; "" outside the sheet, which includes row or column -1. */
const char *ds_sheet_cell(const DsSheet *sheet, int row, int column);
bool ds_sheet_is_exact(const DsSheet *sheet, int row, int column);
/* Its file and name, as far as it has them, for messages; NULL if it has neither. */
char *ds_sheet_title(const DsSheet *sheet);
/* Adds an assumption or a note about the sheet to the options' diagnostics. */
G_GNUC_PRINTF(4, 5)
void ds_sheet_remark(const DsSheet *sheet, const DsReadOptions *options, DsDiagnosticKind kind, const char *format,
                     ...);
/* Puts that title before the message. Returns false. */
bool ds_sheet_blame(GError **error, const DsSheet *sheet);
