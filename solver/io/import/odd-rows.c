/* Marks the rows that look wrong, and tells of them, and of those that the user corrected or left out. */
#include "io/import/builder.h"

/* For each kind of row in a table. The rest are counted. */
enum { MOST_ROWS_NAMED = 12 };

static int position_column(const DsTable *table) {
    int column = -1;
    for (DsRole role = DS_FIRST_POSITION_ROLE; role <= DS_LAST_POSITION_ROLE; role++)
        column = MAX(column, table->at[role]);
    return column;
}

/* Near Greenwich or the equator, a place that was at 0, 0 looks right as soon as half of it is. */
static void mark_half_corrected(DsTable *table, int row, const DsNode *place) {
    if (!ds_table_has(table, DS_ROLE_LAT) || !ds_table_has(table, DS_ROLE_LON))
        return;
    bool has_lat = ds_table_is_corrected(table, row, table->at[DS_ROLE_LAT]);
    bool has_lon = ds_table_is_corrected(table, row, table->at[DS_ROLE_LON]);
    if (has_lat != has_lon && (has_lat ? place->x : place->y) == 0)
        ds_table_add_mark(
            table, (DsRowMark){row, position_column(table), DS_MARK_ODD,
                               g_strdup(has_lat ? _("Its longitude is still 0.") : _("Its latitude is still 0."))});
}

static void mark_suspect(DsTable *table, int row, const DsImportResult *result, int node) {
    DsSuspect suspect = result->suspects[node];
    mark_half_corrected(table, row, &result->instance->nodes[node]);
    if (suspect.slip == DS_SLIP_NONE)
        return;
    int earlier = result->instance->nodes[suspect.earlier].line;
    DsRowMark mark = {row, position_column(table), DS_MARK_ODD};
    if (suspect.slip >= DS_SLIP_SAME_ID && !ds_is_depot(result->instance, node))
        mark.kind = DS_MARK_REPEAT;
    switch (suspect.slip) {
    case DS_SLIP_AT_ZERO: mark.text = g_strdup(_("It is at 0, 0, as if its address had not been found.")); break;
    case DS_SLIP_SWAPPED:
        mark.kind = ds_table_has(table, DS_ROLE_LAT) ? DS_MARK_SWAPPED : DS_MARK_ODD;
        mark.text = g_strdup(_("Its latitude and longitude look swapped."));
        break;
    case DS_SLIP_FAR: mark.text = g_strdup(_("It is far from the other places.")); break;
    case DS_SLIP_SAME_ID:
        mark.column = table->at[DS_ROLE_ID];
        mark.text = g_strdup_printf(_("It has the same id as row %d."), earlier);
        break;
    default: mark.column = table->at[DS_ROLE_NAME]; mark.text = g_strdup_printf(_("It repeats row %d."), earlier);
    }
    ds_table_add_mark(table, mark);
}

static void mark_oversized(DsTable *table, int row, const DsInstance *instance, int customer) {
    if (instance->vehicle_capacity > 0 && instance->nodes[customer].demand > ds_load_limit(instance->vehicle_capacity))
        ds_table_add_mark(table,
                          (DsRowMark){row, -1, DS_MARK_OVERSIZED, g_strdup(_("It needs more than a vehicle holds."))});
}

static bool has_letters(const char *text) {
    for (const char *c = text; *c; c = g_utf8_next_char(c))
        if (g_unichar_isalpha(g_utf8_get_char(c)))
            return true;
    return false;
}

/* A customer whose demand is not known looks just the same, the more so if it says "n/a". */
static void mark_bare_depot(DsTable *table, int row) {
    if (table->use != DS_USE_PLACES || ds_table_has(table, DS_ROLE_TYPE) || !ds_table_has(table, DS_ROLE_DEMAND) ||
        ds_table_has(table, DS_ROLE_CAPACITY) || ds_table_has(table, DS_ROLE_OPENING_COST))
        return;
    DsMarkKind kind = has_letters(ds_table_cell(table, row, DS_ROLE_DEMAND)) ? DS_MARK_ODD : DS_MARK_BLANK_DEMAND;
    ds_table_add_mark(table, (DsRowMark){row, table->at[DS_ROLE_DEMAND], kind,
                                         g_strdup(_("It has no demand, so it is taken for a depot."))});
}

/* Depots and customers are each numbered in the order of their rows. */
static void mark_rows(const DsBuilder *builder) {
    const DsImportResult *result = &builder->import->result;
    bool splits = builder->import->options.split_demands;
    int depot = 0;
    int customer = result->instance->n_depots;
    for (guint i = 0; i < builder->tables->len; i++) {
        DsTable *table = builder->tables->pdata[i];
        for (int row = table->header.first_row; row < ds_sheet_height(table->sheet); row++) {
            DsRowStatus status = ds_table_status(table, row);
            if (status == DS_STATUS_CUSTOMER || status == DS_STATUS_BOTH) {
                mark_suspect(table, row, result, customer);
                if (!splits)
                    mark_oversized(table, row, result->instance, customer);
                customer++;
            }
            if (status == DS_STATUS_DEPOT || status == DS_STATUS_BOTH)
                mark_suspect(table, row, result, depot++);
            if (status == DS_STATUS_DEPOT)
                mark_bare_depot(table, row);
        }
    }
}

/* "11 (Leeds)". */
static char *name_row(const DsTable *table, int row) {
    const char *name = ds_table_cell(table, row, ds_table_has(table, DS_ROLE_NAME) ? DS_ROLE_NAME : DS_ROLE_ID);
    return g_strdup_printf(*name ? "%d (%.40s)" : "%d", ds_table_line(table, row), name);
}

static void remark_on_odd_rows(const DsImport *import, const DsTable *table) {
    DsDiagnostic about = {DS_ASSUMPTION, DS_REMEDY_CHECK_ROWS};
    int count = 0;
    for (int row = 0; g_hash_table_size(table->marks) > 0 && row < ds_sheet_height(table->sheet); row++) {
        const DsRowMark *mark = ds_table_mark(table, row);
        if (!ds_mark_is_odd(mark) || ++count > MOST_ROWS_NAMED)
            continue;
        g_autofree char *name = name_row(table, row);
        about.line = ds_table_line(table, row);
        ds_tell(import, table, about, _("Row %s looks wrong, but was kept. %s"), name, mark->text);
    }
    if (count > MOST_ROWS_NAMED)
        ds_tell(import, table, about, _("%d more rows look wrong, but were kept."), count - MOST_ROWS_NAMED);
}

/* A list of orders has a row for each product, so these rows are not called wrong. */
static void remark_on_repeats(const DsImport *import, const DsTable *table) {
    int count = 0;
    int first = 0;
    for (int row = 0; g_hash_table_size(table->marks) > 0 && row < ds_sheet_height(table->sheet); row++)
        if (ds_table_mark(table, row) && ds_table_mark(table, row)->kind == DS_MARK_REPEAT && count++ == 0)
            first = row;
    if (count == 0)
        return;
    g_autofree char *name = name_row(table, first);
    DsDiagnostic about = {DS_ASSUMPTION, DS_REMEDY_SUM_ORDERS, .advice = "--sum-orders adds them up",
                          .line = ds_table_line(table, first)};
    if (count == 1)
        ds_tell(import, table, about, _("Row %s repeats an earlier customer, and is served as a stop of its own."),
                name);
    else
        ds_tell(import, table, about,
                _("%d rows repeat an earlier customer, such as row %s. Each is served as a stop of its own."), count,
                name);
}

/* The line of a row that was kept and has the same name, or 0. Without it, a duplicate that was left out would read as
 * a place that is not served. */
static int line_of_namesake(const DsTable *table, int left_out) {
    const char *name = ds_table_cell(table, left_out, DS_ROLE_NAME);
    for (int row = 0; *name && row < ds_sheet_height(table->sheet); row++)
        if (ds_table_status(table, row) != DS_STATUS_LEFT_OUT &&
            g_str_equal(ds_table_cell(table, row, DS_ROLE_NAME), name))
            return ds_table_line(table, row);
    return 0;
}

static void remark_on_changed_rows(const DsImport *import, const DsTable *table, bool left_out, const char *format) {
    g_autoptr(GString) names = g_string_new(NULL);
    int count = 0;
    for (int row = 0; row < ds_sheet_height(table->sheet); row++) {
        bool is_meant =
            left_out ? ds_table_status(table, row) == DS_STATUS_LEFT_OUT : ds_table_is_corrected(table, row, -1);
        if (!is_meant || ++count > MOST_ROWS_NAMED)
            continue;
        g_autofree char *name = name_row(table, row);
        int namesake = left_out ? line_of_namesake(table, row) : 0;
        g_string_append(names, count > 1 ? ", " : "");
        g_string_append_printf(names, namesake ? _("row %s, whose name row %d also has") : _("row %s"), name, namesake);
    }
    if (count > MOST_ROWS_NAMED)
        g_string_append_printf(names, _(", and %d more"), count - MOST_ROWS_NAMED);
    if (count > 0)
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION}, format, names->str);
}

/* An id that is a number could be mistaken for ours. */
static void remark_on_numbering(const DsInstance *instance, const DsReadOptions *options) {
    for (int i = 0; i < instance->n_nodes; i++) {
        gint64 number = 0;
        const char *code = instance->nodes[i].code;
        if (code && g_ascii_string_to_signed(code, 10, 0, G_MAXINT, &number, NULL) && number != i + 1) {
            ds_remark(options, DS_NOTE,
                      _("Solutions number the depots from 1 and then the customers. The routes table has your "
                        "ids in “own_id”."));
            return;
        }
    }
}

void ds_remark_on_places(const DsBuilder *builder) {
    const DsImport *import = builder->import;
    const DsImportResult *result = &import->result;
    if (result->lacks_depots)
        memset(result->suspects, 0, sizeof(DsSuspect) * result->instance->n_depots);
    mark_rows(builder);
    remark_on_numbering(result->instance, &import->options);
    for (guint i = 0; i < import->tables->len; i++) {
        const DsTable *table = ds_import_table(import, i);
        if (table->use == DS_USE_NOTHING)
            continue;
        remark_on_repeats(import, table);
        remark_on_odd_rows(import, table);
        remark_on_changed_rows(import, table, false, _("Corrected on import: %s."));
        remark_on_changed_rows(import, table, true, _("Left out on import: %s."));
    }
    if (ds_looks_like_degrees(result->instance))
        ds_tell(import, NULL, (DsDiagnostic){DS_ASSUMPTION, DS_REMEDY_READ_DEGREES},
                _("x and y look like degrees, but are read as a plane. For kilometres, choose them as the columns lon "
                  "and lat."));
}

char *ds_import_odd_rows(const DsImport *import) {
    GString *lines = g_string_new(NULL);
    for (guint i = 0; i < import->result.diagnostics->len; i++) {
        const DsDiagnostic *diagnostic = import->result.diagnostics->pdata[i];
        if (diagnostic->remedy == DS_REMEDY_CHECK_ROWS ||
            (diagnostic->remedy == DS_REMEDY_SUM_ORDERS && diagnostic->line))
            g_string_append_printf(lines, lines->len > 0 ? "\n%s" : "%s", diagnostic->text);
    }
    return g_string_free(lines, lines->len == 0);
}
