#include "io/sheets/load.h"

#include "io/sheets/geojson.h"
#include "io/sheets/json-matrix.h"
#include "io/sheets/separated.h"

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
    if (root && ds_json_has_matrix(root))
        return ds_json_matrix_read(root, options, error);
    if (root)
        ds_fail_as(error, DS_ERROR_UNKNOWN_FORMAT, root->line,
                   _("JSON here must be GeoJSON points, or distances as a list of lists"));
    return NULL;
}
