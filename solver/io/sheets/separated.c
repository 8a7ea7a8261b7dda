#include "io/sheets/separated.h"

#include "io/sheets/header.h"
#include "io/text/csv.h"
#include "io/text/number.h"

static bool read_rows(DsSheet *sheet, const char *text, int most_rows, GError **error) {
    g_auto(DsCsv) csv = ds_csv_begin(text, sheet->separator);
    g_autoptr(GError) failure = NULL;
    while (ds_sheet_height(sheet) < most_rows && ds_csv_next_row(&csv, &failure)) {
        for (int column = 0; column < (int)csv.cells->len; column++)
            if (!ds_sheet_put(sheet, column, 1, ds_csv_text(&csv, column), false, error))
                return false;
        if (!ds_sheet_end_row(sheet, csv.line, 1, csv.written, error))
            return false;
    }
    if (!failure)
        return true;
    g_propagate_error(error, g_steal_pointer(&failure));
    return false;
}

typedef struct {
    int headings, numbers;
} Fit;

/* R leaves out the heading of its row numbers. */
static bool spans_its_rows(const DsSheet *sheet, DsHeader header) {
    if (header.first_row >= ds_sheet_height(sheet))
        return false;
    int spare = ds_sheet_row(sheet, header.first_row)->count - ds_sheet_row(sheet, header.row)->count;
    return spare == 0 || (spare == 1 && g_str_equal(ds_sheet_cell(sheet, header.first_row, 0), "1"));
}

static Fit measure_fit(const DsSheet *sheet, const DsReadOptions *options) {
    DsHeader header = ds_find_header(sheet, options);
    Fit fit = {.headings = header.known >= 2 ? header.known : 0};
    /* Blanks also split a title into words, so a header of theirs must be as wide as the row below it. */
    if (sheet->separator == ' ' && fit.headings > 0 && !spans_its_rows(sheet, header))
        fit = (Fit){0};
    for (int row = 0; row < ds_sheet_height(sheet); row++)
        for (int column = 0; column < ds_sheet_row(sheet, row)->count; column++)
            fit.numbers += ds_looks_numeric(ds_sheet_cell(sheet, row, column));
    return fit;
}

DsSheet *ds_separated_preview(const char *text, const DsReadOptions *options) {
    DsSheet *best = NULL;
    Fit best_fit = {0};
    for (const char *separator = ",;\t| "; *separator; separator++) {
        if (best && (!strchr(text, *separator) || (*separator == ' ' && best_fit.headings > 0)))
            continue;
        g_autoptr(DsSheet) sheet = ds_sheet_new(NULL);
        sheet->separator = *separator;
        read_rows(sheet, text, DS_MOST_TITLE_ROWS, NULL);
        Fit fit = measure_fit(sheet, options);
        if (!best || fit.headings > best_fit.headings ||
            (fit.headings == best_fit.headings && fit.numbers > best_fit.numbers)) {
            g_clear_pointer(&best, ds_sheet_unref);
            best = g_steal_pointer(&sheet);
            best_fit = fit;
        }
    }
    return best;
}

DsSheet *ds_separated_read(const char *text, const DsReadOptions *options, GError **error) {
    g_autoptr(DsSheet) preview = ds_separated_preview(text, options);
    g_autoptr(DsSheet) sheet = ds_sheet_new(NULL);
    sheet->separator = preview->separator;
    return read_rows(sheet, text, G_MAXINT, error) ? g_steal_pointer(&sheet) : NULL;
}

enum { CUSTOMER_COLUMNS = 4, DEPOT_COLUMNS = 6 };

static int first_numbered_row(const DsSheet *sheet) {
    int row = 0;
    while (row < ds_sheet_height(sheet) && !ds_looks_numeric(ds_sheet_cell(sheet, row, 0)))
        row++;
    return row;
}

DsRowType ds_barreto_kind(const DsSheet *sheet) {
    int first = first_numbered_row(sheet);
    if ((sheet->separator != ' ' && sheet->separator != '\t') || first == ds_sheet_height(sheet))
        return DS_ROW_UNKNOWN;
    int width = ds_sheet_row(sheet, first)->count;
    if (width != CUSTOMER_COLUMNS && width != DEPOT_COLUMNS)
        return DS_ROW_UNKNOWN;
    for (int row = first; row < ds_sheet_height(sheet); row++)
        if (ds_sheet_row(sheet, row)->count != width ||
            g_ascii_strtod(ds_sheet_cell(sheet, row, 0), NULL) != row - first + 1)
            return DS_ROW_UNKNOWN;
    return width == CUSTOMER_COLUMNS ? DS_ROW_CUSTOMER : DS_ROW_DEPOT;
}
