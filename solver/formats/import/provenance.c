#include "formats/import/provenance.h"

enum { MOST_ROWS_NAMED = 12 };

/* Returns how many rows have been left out so far. */
static int name_rows_left_out(const DsPart *part, GString *names, int count) {
    const DsTable *table = part->mapping;
    for (int row = 0; part->is_used && row < ds_sheet_height(table->sheet); row++) {
        if (ds_part_fate(part, row) != DS_FATE_LEFT_OUT || ++count > MOST_ROWS_NAMED)
            continue;
        const char *name = ds_table_cell(table, row, DS_COLUMN_NAME);
        g_string_append(names, count > 1 ? ", " : "");
        g_string_append_printf(names, _("row %d"), ds_sheet_row(table->sheet, row)->line);
        if (*name)
            g_string_append_printf(names, " (%s)", name);
    }
    return count;
}

char *ds_import_provenance(const DsImport *import) {
    const DsImported *result = &import->result;
    g_autoptr(GString) names = g_string_new(NULL);
    GString *text = g_string_new(NULL);
    int left_out = 0;
    for (guint i = 0; i < import->parts->len; i++)
        left_out = name_rows_left_out(ds_import_part(import, i), names, left_out);
    if (left_out > MOST_ROWS_NAMED)
        g_string_append_printf(names, _(", and %d more"), left_out - MOST_ROWS_NAMED);
    if (result->units.of[DS_LOAD])
        g_string_append_printf(text, _("Loads are in %s. "), _(result->units.of[DS_LOAD]->symbol));
    if (result->units.of[DS_MONEY])
        g_string_append_printf(text, _("Costs are in %s. "), _(result->units.of[DS_MONEY]->symbol));
    if (left_out > 0)
        g_string_append_printf(text, _("Left out of the tables: %s. "), names->str);
    if (result->lacks_depots && result->instance->n_depots > 0)
        g_string_append(text, _("The depots are candidate sites at the centres of demand."));
    g_strchomp(text->str);
    return g_string_free(text, text->len == 0);
}
