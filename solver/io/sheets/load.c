#include "io/sheets/load.h"

#include "io/file.h"
#include "io/sheets/geojson.h"
#include "io/sheets/json-matrix.h"
#include "io/sheets/separated.h"
#include "io/sheets/workbook/workbook.h"

GPtrArray *ds_sheets_of(DsSheet *sheet) {
    if (!sheet)
        return NULL;
    GPtrArray *sheets = ds_sheets_new();
    g_ptr_array_add(sheets, sheet);
    return sheets;
}

DsSheet *ds_sheet_parse(const char *text, const DsReadOptions *options, GError **error) {
    if (!text[strspn(text, " \t\n")]) {
        ds_fail(error, 1, _("the file is empty"));
        return NULL;
    }
    if (!ds_json_recognise(text))
        return ds_separated_read(text, options, error);
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    if (root && ds_geojson_recognise(root))
        return ds_geojson_read(root, options, error);
    if (root && ds_json_find_matrix(root))
        return ds_json_matrix_read(ds_json_find_matrix(root), error);
    if (root)
        ds_fail_as(error, DS_ERROR_UNKNOWN_FORMAT, root->line,
                   _("JSON here must be GeoJSON points, or distances as a list of lists"));
    return NULL;
}

GPtrArray *ds_sheets_load(const char *path, const DsReadOptions *options, GError **error) {
    g_autoptr(GBytes) bytes = ds_file_read(path, error);
    if (!bytes)
        return NULL;
    g_autofree char *text = ds_workbook_recognise(bytes) ? NULL : ds_text_decode(bytes, options, error);
    GPtrArray *sheets = NULL;
    if (text)
        sheets = ds_sheets_of(ds_sheet_parse(text, options, error));
    else if (ds_workbook_recognise(bytes))
        sheets = ds_workbook_read(bytes, error);
    if (!sheets)
        ds_file_blame(error, path);
    for (guint i = 0; sheets && i < sheets->len; i++)
        ((DsSheet *)sheets->pdata[i])->file = g_filename_display_name(path);
    return sheets;
}
