#include "io/sheets/sheet.h"

/* In the pool each text follows a byte that says its kind, and offset 1 is the empty text. */
enum { TEXT = 't', EXACT = 'n', EMPTY = 1 };
/* What a cell or a row counts for at least, so that the size limit also bounds memory. */
enum { CELL_BYTES = 8, ROW_BYTES = 16 };

DsSheet *ds_sheet_new(const char *name) {
    DsSheet *sheet = g_atomic_rc_box_new0(DsSheet);
    sheet->name = g_strdup(name);
    sheet->rows = g_array_new(FALSE, FALSE, sizeof(DsSheetRow));
    sheet->cells = g_array_new(FALSE, FALSE, sizeof(guint32));
    sheet->pool = g_string_new_len("t", 2);
    return sheet;
}

DsSheet *ds_sheet_new_like(const DsSheet *sheet) {
    DsSheet *like = ds_sheet_new(sheet->name);
    like->file = g_strdup(sheet->file);
    like->separator = sheet->separator;
    like->hidden = sheet->hidden;
    return like;
}

DsSheet *ds_sheet_copy(const DsSheet *sheet) {
    DsSheet *copy = g_atomic_rc_box_dup(sizeof *sheet, (DsSheet *)sheet);
    copy->name = g_strdup(sheet->name);
    copy->file = g_strdup(sheet->file);
    copy->caption = g_strdup(sheet->caption);
    copy->locations = sheet->locations ? g_array_ref(sheet->locations) : NULL;
    copy->rows = g_array_copy(sheet->rows);
    copy->cells = g_array_copy(sheet->cells);
    copy->pool = g_string_new_len(sheet->pool->str, (gssize)sheet->pool->len);
    return copy;
}

DsSheet *ds_sheet_ref(const DsSheet *sheet) {
    return g_atomic_rc_box_acquire((gpointer)sheet);
}

static void clear_sheet(gpointer data) {
    DsSheet *sheet = data;
    g_free(sheet->name);
    g_free(sheet->file);
    g_free(sheet->caption);
    g_clear_pointer(&sheet->locations, g_array_unref);
    g_array_unref(sheet->rows);
    g_array_unref(sheet->cells);
    g_string_free(sheet->pool, TRUE);
}

void ds_sheet_unref(DsSheet *sheet) {
    g_atomic_rc_box_release_full(sheet, clear_sheet);
}

static void release_sheet(gpointer sheet) {
    ds_sheet_unref(sheet);
}

GPtrArray *ds_sheets_new(void) {
    return g_ptr_array_new_with_free_func(release_sheet);
}

static bool grow(DsSheet *sheet, double bytes, GError **error) {
    sheet->size += bytes;
    return sheet->size <= (double)(DS_MAX_FILE_MIB << 20) ||
           ds_fail(error, 0, _("the cells come to more than the limit of %d MiB"), DS_MAX_FILE_MIB);
}

bool ds_sheet_put(DsSheet *sheet, int column, int repeats, const char *text, bool exact, GError **error) {
    size_t length = strlen(text);
    if (length == 0)
        return true;
    guint filled = sheet->cells->len;
    double added = (double)sheet->row_start + column + repeats - filled;
    if (!grow(sheet, MAX(added, 0) * CELL_BYTES + repeats * MAX((double)length + 1 - CELL_BYTES, 0), error))
        return false;
    if (added > 0)
        g_array_set_size(sheet->cells, filled + (guint)added);
    guint from = sheet->row_start + column;
    for (guint i = filled; i < from; i++)
        g_array_index(sheet->cells, guint32, i) = EMPTY;
    g_string_append_c(sheet->pool, exact ? EXACT : TEXT);
    for (int i = 0; i < repeats; i++)
        g_array_index(sheet->cells, guint32, from + i) = (guint32)sheet->pool->len;
    g_string_append_len(sheet->pool, text, (gssize)length + 1);
    return true;
}

bool ds_sheet_end_row(DsSheet *sheet, int line, int repeats, int written, GError **error) {
    DsSheetRow row = {line, (int)(sheet->cells->len - sheet->row_start), written, sheet->row_start};
    if (row.count == 0)
        return true;
    double bytes = 0;
    for (int i = 0; repeats > 1 && i < row.count; i++)
        bytes += MAX(CELL_BYTES, strlen(sheet->pool->str + g_array_index(sheet->cells, guint32, row.first + i)) + 1);
    if (!grow(sheet, (double)repeats * ROW_BYTES + (repeats - 1) * bytes, error))
        return false;
    for (int i = 0; i < repeats; i++) {
        g_array_append_val(sheet->rows, row);
        row.line += row.line < G_MAXINT;
    }
    sheet->width = MAX(sheet->width, row.count);
    sheet->row_start = sheet->cells->len;
    return true;
}

void ds_sheet_set(DsSheet *sheet, int row, int column, const char *text, bool exact) {
    DsSheetRow *cells = &g_array_index(sheet->rows, DsSheetRow, row);
    if ((!*text && column >= cells->count) || !grow(sheet, (double)cells->count * CELL_BYTES, NULL))
        return;
    /* On a copy, since repeated rows share their cells. */
    sheet->row_start = sheet->cells->len;
    g_array_set_size(sheet->cells, sheet->row_start + cells->count);
    memcpy(&g_array_index(sheet->cells, guint32, sheet->row_start), &g_array_index(sheet->cells, guint32, cells->first),
           cells->count * sizeof(guint32));
    if (*text)
        ds_sheet_put(sheet, column, 1, text, exact, NULL);
    else
        g_array_index(sheet->cells, guint32, sheet->row_start + column) = EMPTY;
    cells->first = sheet->row_start;
    cells->count = (int)(sheet->cells->len - sheet->row_start);
    cells->written = MAX(cells->written, cells->count);
    sheet->width = MAX(sheet->width, cells->count);
    sheet->row_start = sheet->cells->len;
}

const char *ds_sheet_cell(const DsSheet *sheet, int row, int column) {
    if (row < 0 || row >= ds_sheet_height(sheet) || column < 0 || column >= ds_sheet_row(sheet, row)->count)
        return sheet->pool->str + EMPTY;
    return sheet->pool->str + g_array_index(sheet->cells, guint32, ds_sheet_row(sheet, row)->first + column);
}

bool ds_sheet_is_exact(const DsSheet *sheet, int row, int column) {
    return ds_sheet_cell(sheet, row, column)[-1] == EXACT;
}

char *ds_sheet_title(const DsSheet *sheet) {
    if (!sheet->name)
        return g_strdup(sheet->file);
    if (!sheet->file)
        return g_strdup_printf(_("sheet “%s”"), sheet->name);
    return g_strdup_printf(_("%s, sheet “%s”"), sheet->file, sheet->name);
}

void ds_sheet_remark(const DsSheet *sheet, const DsReadOptions *options, DsDiagnosticKind kind, const char *format,
                     ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *title = ds_sheet_title(sheet);
    ds_diagnose(options->diagnostics, (DsDiagnostic){kind, .source = title}, "%s", text);
}

bool ds_sheet_blame(GError **error, const DsSheet *sheet) {
    g_autofree char *title = ds_sheet_title(sheet);
    if (title)
        g_prefix_error(error, "%s: ", title);
    return false;
}
