#include "io/sheets/workbook/filling.h"

#include "io/text/text.h"

enum { MOST_SHEETS = 256 };

DsSheet *ds_workbook_add_sheet(GPtrArray *sheets, const char *name, GError **error) {
    if (sheets->len == MOST_SHEETS) {
        ds_fail(error, 0, _("the workbook has more sheets than the limit of %d"), MOST_SHEETS);
        return NULL;
    }
    g_autofree char *one_line = ds_text_one_line(name);
    DsSheet *sheet = ds_sheet_new(one_line);
    if (sheets->len > 0)
        sheet->size = ((DsSheet *)sheets->pdata[sheets->len - 1])->size;
    g_ptr_array_add(sheets, sheet);
    return sheet;
}

bool ds_workbook_put_text(DsSheet *sheet, int column, int repeats, GString *text, GError **error) {
    g_autofree char *mended = g_utf8_validate(text->str, -1, NULL) ? NULL : g_utf8_make_valid(text->str, -1);
    return ds_sheet_put(sheet, column, repeats, g_strstrip(ds_text_clean(mended ? mended : text->str)), false, error);
}

bool ds_workbook_put_number(DsSheet *sheet, int column, int repeats, GString *number, const char *units,
                            GError **error) {
    if (*units && number->len > 0)
        g_string_append_printf(number, " %s", units);
    return ds_sheet_put(sheet, column, repeats, g_strstrip(number->str), true, error);
}

static int first_row_from(const DsSheet *sheet, int line) {
    int low = 0;
    for (int high = ds_sheet_height(sheet); low < high;) {
        int middle = low + (high - low) / 2;
        if (ds_sheet_row(sheet, middle)->line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void ds_workbook_fill_merges(DsSheet *sheet, GArray *merges) {
    for (guint i = 0; i < merges->len; i++) {
        DsMerge merge = g_array_index(merges, DsMerge, i);
        int first = first_row_from(sheet, merge.first_line);
        if (first == ds_sheet_height(sheet) || ds_sheet_row(sheet, first)->line != merge.first_line)
            continue;
        g_autofree char *text = g_strdup(ds_sheet_cell(sheet, first, merge.column));
        bool exact = ds_sheet_is_exact(sheet, first, merge.column);
        /* Each copy counts towards the size limit, which so bounds the work. */
        for (int row = first + 1;
             *text && row < ds_sheet_height(sheet) && ds_sheet_row(sheet, row)->line <= merge.last_line &&
             sheet->size <= (double)(DS_MAX_FILE_MIB << 20);
             row++) {
            ds_sheet_set(sheet, row, merge.column, text, exact);
            sheet->merged_cells += exact;
        }
    }
    g_array_set_size(merges, 0);
}

void ds_workbook_write_time(GString *text, double seconds) {
    double whole = round(fabs(seconds));
    g_string_printf(text, "%s%.0f:%02.0f:%02.0f", seconds < 0 ? "-" : "", floor(whole / 3600),
                    floor(fmod(whole, 3600) / 60), fmod(whole, 60));
}
