#include "io/import/provenance.h"

#include "io/import/doubts.h"

enum { MOST_ROWS_NAMED = 12 };

static bool is_left_out(const DsPart *part, int row) {
    return ds_part_fate(part, row) == DS_FATE_LEFT_OUT;
}

static bool is_corrected(const DsPart *part, int row) {
    return ds_part_is_corrected(part, row, -1);
}

static bool looks_wrong(const DsPart *part, int row) {
    return ds_note_is_odd(ds_part_note(part, row));
}

/* The line of a row that was kept and has the name, or 0. Else a duplicate left out would read as a place unserved. */
static int line_of_namesake(const DsPart *part, const char *name) {
    const DsTable *table = part->mapping;
    for (int row = 0; *name && row < ds_sheet_height(table->sheet); row++)
        if (!is_left_out(part, row) && g_str_equal(ds_table_cell(table, row, DS_COLUMN_NAME), name))
            return ds_sheet_row(table->sheet, row)->line;
    return 0;
}

/* Returns how many rows have passed the test so far. */
static int name_rows(const DsPart *part, bool (*test)(const DsPart *, int), GString *names, int count) {
    const DsTable *table = part->mapping;
    for (int row = 0; part->is_used && row < ds_sheet_height(table->sheet); row++) {
        if (!test(part, row) || ++count > MOST_ROWS_NAMED)
            continue;
        const char *name = ds_table_cell(table, row, DS_COLUMN_NAME);
        g_string_append(names, count > 1 ? ", " : "");
        g_string_append_printf(names, _("row %d"), ds_sheet_row(table->sheet, row)->line);
        int namesake = is_left_out(part, row) ? line_of_namesake(part, name) : 0;
        if (namesake)
            g_string_append_printf(names, _(" (%s, a name that row %d also has)"), name, namesake);
        else if (*name)
            g_string_append_printf(names, " (%s)", name);
    }
    return count;
}

/* `format` takes the list of rows. NULL if there are none. */
static char *tell_rows(const DsImport *import, bool (*test)(const DsPart *, int), const char *format) {
    g_autoptr(GString) names = g_string_new(NULL);
    int count = 0;
    for (guint i = 0; i < import->parts->len; i++)
        count = name_rows(ds_import_part(import, i), test, names, count);
    if (count > MOST_ROWS_NAMED)
        g_string_append_printf(names, _(", and %d more"), count - MOST_ROWS_NAMED);
    return count > 0 ? g_strdup_printf(format, names->str) : NULL;
}

char *ds_import_odd_rows(const DsImport *import) {
    return tell_rows(import, looks_wrong, _("Looked wrong in the tables, but kept: %s."));
}

static void tell_caveats(const DsImport *import, GString *text) {
    g_autoptr(GPtrArray) tables = g_ptr_array_new();
    for (guint i = 0; i < import->parts->len; i++) {
        const DsPart *part = ds_import_part(import, i);
        if (part->is_used && !ds_part_is(part, DS_TABLE_LEGS))
            g_ptr_array_add(tables, part->mapping);
    }
    ds_remark_on_caveats(tables, &(DsReadOptions){.remarks = text});
    g_strdelimit(text->str, "\n", ' ');
}

char *ds_import_provenance(const DsImport *import) {
    const DsImported *result = &import->result;
    g_autofree char *left_out = tell_rows(import, is_left_out, _("Left out of the tables: %s. "));
    g_autofree char *corrected = tell_rows(import, is_corrected, _("Corrected on import: %s. "));
    g_autofree char *odd = ds_import_odd_rows(import);
    GString *text = g_string_new(NULL);
    if (result->units.of[DS_LOAD])
        g_string_append_printf(text, _("Loads are in %s. "), _(result->units.of[DS_LOAD]->symbol));
    if (result->units.of[DS_MONEY])
        g_string_append_printf(text, _("Costs are in %s. "), _(result->units.of[DS_MONEY]->symbol));
    if (result->units.of[DS_TIME])
        g_string_append_printf(text, _("Times are in %s. "), _(result->units.of[DS_TIME]->symbol));
    tell_caveats(import, text);
    if (corrected)
        g_string_append(text, corrected);
    if (left_out)
        g_string_append(text, left_out);
    if (odd)
        g_string_append_printf(text, "%s ", odd);
    if (result->lacks_depots && result->instance->n_depots > 0)
        g_string_append(text, _("The depots are candidate sites at the centres of demand."));
    g_strchomp(text->str);
    return g_string_free(text, text->len == 0);
}
