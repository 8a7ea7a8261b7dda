#include "io/sheets/json-matrix.h"

static bool is_list_of_lists(const DsJson *value) {
    return value && value->type == DS_JSON_ARRAY && value->count > 0 && value->items[0].type == DS_JSON_ARRAY;
}

const DsJson *ds_json_find_matrix(const DsJson *root) {
    static const char *const members[] = {"distances", "distance_matrix", "matrix", "durations"};
    for (size_t i = 0; i < G_N_ELEMENTS(members); i++)
        if (is_list_of_lists(ds_json_find(root, members[i])))
            return ds_json_find(root, members[i]);
    return is_list_of_lists(root) ? root : NULL;
}

DsSheet *ds_json_matrix_read(const DsJson *rows, GError **error) {
    g_autoptr(DsSheet) sheet = ds_sheet_new(NULL);
    sheet->caption = g_strdup(rows->key);
    for (int i = 0; i < rows->count; i++) {
        const DsJson *row = &rows->items[i];
        int count = row->type == DS_JSON_ARRAY ? row->count : 0;
        for (int j = 0; j < count; j++) {
            const DsJson *cell = &row->items[j];
            bool number = cell->type == DS_JSON_NUMBER;
            DsDigits digits = ds_exact(number ? cell->number : 0);
            const char *other = cell->type == DS_JSON_STRING ? cell->string
                                : cell->type == DS_JSON_NULL ? "null"
                                                             : "[…]";
            if (!ds_sheet_put(sheet, j, 1, number ? digits.text : other, number, error))
                return NULL;
        }
        if (!ds_sheet_end_row(sheet, row->line, 1, count, error))
            return NULL;
    }
    return g_steal_pointer(&sheet);
}
