/* Turns the rows of a table into depots, customers and the vehicle's figures. */
#include "io/import/builder.h"
#include "io/import/matrix/matrix.h"
#include "io/import/row-types.h"

/* No more rows than this are read after they have all failed, as those past the limit on customers do. */
enum { MOST_FAULTS = 2 * DS_MAX_CUSTOMERS };

typedef struct {
    DsBuilder *builder;
    DsTable *table;
    DsCells *cells;
    DsRowTypes *types;
    DsRowStatus status;                /* of the row being read */
    DsCellTally misplaced[DS_N_ROLES]; /* values in rows that have no use for them */
    DsCellTally both, added, moved;
    /* The faults so far. */
    GError *first_fault;
    GHashTable *unknown_types;
    int swapped;
    bool is_mark_unclear;
} Reader;

/* Any row may state a figure of the vehicle, as long as they all agree. What the user gives comes first. */
static bool read_vehicle_figure(Reader *reader, DsRole role, GError **error) {
    DsBuilder *builder = reader->builder;
    DsField field = ds_role_vehicle_field(role);
    DsFigure *first = &builder->figures[field];
    DsFigure figure;
    if (!ds_cells_figure(reader->cells, role, field, &figure, error))
        return false;
    if (isnan(figure.value) || !isnan(builder->import->figures[field].value))
        return true;
    if (isnan(first->value)) {
        *first = figure;
        builder->figure_lines[field] = ds_cells_line(reader->cells);
    }
    double value = ds_figure_in(figure, first->unit, first->per);
    return first->value == value ||
           ds_fail(
               error, ds_cells_line(reader->cells),
               _("%s is %s, which makes a second vehicle row or column; all vehicles are alike, and line %d has %s"),
               reader->cells->what[role], ds_brief(value).text, builder->figure_lines[field],
               ds_brief(first->value).text);
}

static void tally_misplaced(Reader *reader, DsRole role) {
    if (reader->status != DS_STATUS_BOTH && ds_cells_have(reader->cells, role))
        ds_cell_tally(&reader->misplaced[role], reader->cells->row);
}

/* Whether the table has a column for a field of places, other than their position. */
static bool has_place_column(const DsTable *table, DsField field) {
    return ds_table_has(table, ds_field_role(field)) && ds_field_is_of(field, DS_OF_PLACES) &&
           !ds_field_is_position(field);
}

static const char *name_of(const DsCells *cells) {
    const char *name = ds_cells_text(cells, DS_ROLE_NAME);
    return ds_table_has(cells->table, DS_ROLE_NAME) || cells->table->header.row < 0 ? name
                                                                                    : ds_cells_text(cells, DS_ROLE_ID);
}

static bool read_vehicle(Reader *reader, GError **error) {
    DsInstance *instance = reader->builder->draft.instance;
    bool is_read[DS_N_FIELDS] = {0};
    if (reader->builder->vehicle_rows++ == 0 && *name_of(reader->cells) && !instance->vehicle_name)
        instance->vehicle_name = g_strdup(name_of(reader->cells));
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        DsRole role = ds_field_role(field);
        DsField meant = ds_role_vehicle_field(role);
        if (!has_place_column(reader->table, field))
            continue;
        if (meant == DS_NO_FIELD || is_read[meant])
            tally_misplaced(reader, role);
        else if (!read_vehicle_figure(reader, role, error))
            return false;
        is_read[meant] |= !ds_is_blank(ds_cells_text(reader->cells, role));
    }
    return true;
}

/* Exports often fill the cells that do not apply with zeros, so a zero that cannot be meant counts as empty. */
static bool is_stated(const Reader *reader, DsRole role, bool may_be_zero) {
    return (may_be_zero && ds_role_info(role)->range != DS_POSITIVE) || ds_cells_have(reader->cells, role);
}

static bool read_place_fields(Reader *reader, DsOwner owner, DsNode *node, GError **error) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        DsRole role = ds_field_role(field);
        DsFigure figure = {NAN};
        if (!ds_field_is_of(field, DS_OF_PLACES) || ds_field_is_position(field))
            continue;
        bool has_column = ds_table_has(reader->table, role);
        if (!ds_field_is_of(field, owner)) {
            tally_misplaced(reader, role);
            continue;
        }
        if (field == DS_FIELD_DEMAND ? !ds_cells_demand(reader->cells, &figure, error)
                                     : has_column && is_stated(reader, role, true) &&
                                           !ds_cells_figure(reader->cells, role, field, &figure, error))
            return false;
        if (!isnan(figure.value) || !ds_field_info(field)->is_int)
            ds_node_set(node, field, figure.value);
    }
    return true;
}

/* A decimal comma without quotes pushes values to the right, often into a column that is then not read. */
static bool check_not_shifted(const Reader *reader, GError **error) {
    const DsCells *cells = reader->cells;
    if (reader->table->sheet->separator != ',' || reader->status == DS_STATUS_BOTH ||
        !ds_cells_have(cells, DS_ROLE_CAPACITY) || !ds_looks_numeric(ds_cells_text(cells, DS_ROLE_CAPACITY)) ||
        reader->table->strength[DS_ROLE_CAPACITY] != DS_CLAIM_OWN)
        return true;
    return ds_fail(error, ds_cells_line(cells),
                   _("a customer has a capacity, so the cells look shifted; a value with a comma in it needs quotes"));
}

static bool read_place(Reader *reader, DsOwner owner, GError **error) {
    DsBuilder *builder = reader->builder;
    DsCells *cells = reader->cells;
    DsNode *node = ds_draft_add(&builder->draft, owner == DS_OF_DEPOT, ds_cells_line(cells), error);
    if (!node)
        return false;
    ds_node_set_name(node, name_of(cells));
    ds_node_set_code(node, ds_cells_text(cells, DS_ROLE_ID));
    if (builder->distances && !ds_cells_have_position(cells))
        builder->lacks_positions = true;
    else if (!ds_cells_position(cells, node, error) ||
             (ds_table_is_geographic(reader->table) && !ds_check_on_globe(node, error)))
        return false;
    return (owner == DS_OF_DEPOT || check_not_shifted(reader, error)) && read_place_fields(reader, owner, node, error);
}

static bool check_width(const DsCells *cells, GError **error) {
    const DsTable *table = cells->table;
    int count = ds_sheet_row(table->sheet, cells->row)->count;
    if (!table->sheet->separator || table->header.row < 0)
        return true;
    int width = ds_sheet_row(table->sheet, table->header.row)->count;
    /* Between blanks, an empty cell cannot be written, and a name with a space is two. */
    if (table->sheet->separator == ' ' && count != width)
        return ds_fail(error, ds_cells_line(cells), _("the row has %d values between blanks, but the header has %d"),
                       count, width);
    return count <= width || !ds_looks_numeric(ds_sheet_cell(table->sheet, cells->row, count - 1)) ||
           ds_table_role_of(table, count - 1) != DS_N_ROLES ||
           ds_fail(error, ds_cells_line(cells),
                   _("the row has more cells than the header; a value with the separator in it needs quotes"));
}

/* The number, from 1, of the first customer with this key, which it takes over. */
static guint first_with_key(const Reader *reader, char *key, guint otherwise) {
    guint first = GPOINTER_TO_UINT(g_hash_table_lookup(reader->builder->orders, key));
    g_hash_table_insert(reader->builder->orders, key, GUINT_TO_POINTER(first ? first : otherwise));
    return first ? first : otherwise;
}

/* If the customer that was just read has an earlier row, the two become one. It has the sum of their demands and the
 * longer of their service times. The id may be the order's own, so the same name and position count too. */
static void add_to_earlier_order(Reader *reader) {
    GArray *customers = reader->builder->draft.customers;
    const DsNode *order = &g_array_index(customers, DsNode, customers->len - 1);
    g_autofree char *name = ds_text_fold(order->name ? order->name : "");
    g_autofree char *code = order->code ? ds_label_key(order->code) : NULL;
    bool has_position = ds_cells_have_position(reader->cells);
    guint index = code ? GPOINTER_TO_UINT(g_hash_table_lookup(reader->builder->orders, code)) : 0;
    if (index == 0 && (code ? order->name && has_position : order->name || has_position))
        index = first_with_key(reader,
                               g_strdup_printf("\t%s\t%s\t%s", name, ds_exact(order->x).text, ds_exact(order->y).text),
                               customers->len);
    if (code)
        index = first_with_key(reader, g_steal_pointer(&code), index ? index : customers->len);
    if (index == 0 || index == customers->len)
        return;
    DsNode *first = &g_array_index(customers, DsNode, index - 1);
    first->demand += order->demand;
    first->service_time = fmax(first->service_time, order->service_time);
    if (first->x != order->x || first->y != order->y)
        ds_cell_tally(&reader->moved, reader->cells->row);
    ds_cell_tally(&reader->added, reader->cells->row);
    reader->status = DS_STATUS_ADDED;
    g_array_set_size(customers, customers->len - 1);
}

static bool read_row(Reader *reader, GError **error) {
    static const DsRowStatus statuses[] = {[DS_ROW_UNKNOWN] = DS_STATUS_PASSED_OVER,
                                           [DS_ROW_CUSTOMER] = DS_STATUS_CUSTOMER,
                                           [DS_ROW_DEPOT] = DS_STATUS_DEPOT,
                                           [DS_ROW_VEHICLE] = DS_STATUS_VEHICLE};
    DsRowType type = DS_ROW_UNKNOWN;
    if (!ds_find_row_type(reader->types, reader->cells, &type, error))
        return false;
    bool is_both = type == DS_ROW_CUSTOMER && ds_row_is_both(reader->cells);
    reader->status = is_both ? DS_STATUS_BOTH : statuses[type];
    if (type == DS_ROW_UNKNOWN)
        return true;
    reader->cells->column = -1;
    if (!check_width(reader->cells, error) || (type == DS_ROW_VEHICLE && !read_vehicle(reader, error)) ||
        (type == DS_ROW_CUSTOMER && !read_place(reader, DS_OF_CUSTOMER, error)) ||
        ((type == DS_ROW_DEPOT || is_both) && !read_place(reader, DS_OF_DEPOT, error)))
        return false;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        DsRole role = ds_field_role(field);
        if (ds_field_is_of(field, DS_OF_VEHICLE) && ds_table_has(reader->table, role) &&
            is_stated(reader, role, type == DS_ROW_VEHICLE) && !read_vehicle_figure(reader, role, error))
            return false;
    }
    if (is_both)
        ds_cell_tally(&reader->both, reader->cells->row);
    else if (type == DS_ROW_CUSTOMER && reader->builder->import->options.sum_orders)
        add_to_earlier_order(reader);
    return true;
}

static bool has_swapped_degrees(const DsTable *table, int row) {
    return ds_table_has(table, DS_ROLE_LAT) &&
           fabs(g_ascii_strtod(ds_table_cell(table, row, DS_ROLE_LAT), NULL)) > 90 &&
           fabs(g_ascii_strtod(ds_table_cell(table, row, DS_ROLE_LON), NULL)) <= 90;
}

/* An unknown type is marked on its first row only. Takes over the error. */
static void mark_fault(Reader *reader, GError *fault) {
    DsTable *table = reader->table;
    const char *type = ds_cells_text(reader->cells, DS_ROLE_TYPE);
    const char *cause = NULL;
    ds_error_line(fault, &cause);
    DsRowMark mark = {reader->cells->row, reader->cells->column, DS_MARK_FAULT};
    if (fault->code != DS_ERROR_COLUMNS || table->use != DS_USE_PLACES) {
        mark.text = ds_as_sentence(cause);
    } else if (g_hash_table_add(reader->unknown_types, (gpointer)type)) {
        mark.kind = DS_MARK_UNKNOWN_TYPE;
        mark.text = *type ? g_strdup_printf(_("What are the rows of type “%s”?"), type)
                          : g_strdup(_("What are the rows without a type?"));
    }
    if (mark.text)
        ds_table_add_mark(table, mark);
    reader->builder->faults++;
    reader->swapped += has_swapped_degrees(table, mark.row);
    reader->is_mark_unclear |= fault->code == DS_ERROR_AMBIGUOUS_NUMBER;
    if (reader->first_fault)
        g_error_free(fault);
    else
        reader->first_fault = fault;
}

/* A faulty row leaves nothing behind. */
static void try_row(Reader *reader) {
    DsBuilder *builder = reader->builder;
    const DsBuilder before = *builder;
    guint depots = builder->draft.depots->len;
    guint customers = builder->draft.customers->len;
    GError *fault = NULL;
    if (!read_row(reader, &fault)) {
        g_array_set_size(builder->draft.depots, depots);
        g_array_set_size(builder->draft.customers, customers);
        *builder = before;
        reader->status = DS_STATUS_FAULTY;
        mark_fault(reader, fault);
    }
    reader->table->statuses[reader->cells->row] = reader->status;
}

/* One question stands for all the faults of a table. It has the cause of the first, and the remedy for most. */
static void ask_about_rows(const Reader *reader) {
    const DsImport *import = reader->builder->import;
    DsRemedy remedy = reader->is_mark_unclear                        ? DS_REMEDY_DECIMAL_MARK
                      : reader->swapped > 1                          ? DS_REMEDY_SWAP_DEGREES
                      : g_hash_table_size(reader->unknown_types) > 0 ? DS_REMEDY_NAME_TYPES
                                                                     : DS_REMEDY_CORRECT_ROWS;
    if (reader->both.count > 0)
        ds_ask_with_headings(import, reader->table,
                             (DsDiagnostic){.remedy = DS_REMEDY_ONLY_CUSTOMERS, .has_suggestion = true},
                             _("the column “type” is missing, and line %d has both a demand and a depot's capacity or "
                               "cost, so it may be both a customer and a candidate depot"),
                             ds_table_line(reader->table, reader->both.first_row));
    if (reader->first_fault)
        ds_ask_about(import, reader->table, remedy, reader->first_fault);
}

static char *name_lines(const DsSheet *sheet, DsCellTally tally) {
    int line = ds_sheet_row(sheet, tally.first_row)->line;
    if (tally.count == 1)
        return g_strdup_printf(_("line %d"), line);
    return g_strdup_printf(_("line %d and %d more"), line, tally.count - 1);
}

static void remark_on_per(const Reader *reader, DsRole role, const char *name) {
    const DsImport *import = reader->builder->import;
    const DsUnit *other = reader->cells->other_per[role];
    const DsUnit *usual = reader->cells->units->of[other->quantity];
    bool needs_days = other->quantity == DS_PERIOD && !ds_units_agree(other, usual);
    if (needs_days && import->options.days_per_year == 0)
        ds_tell(import, reader->table,
                (DsDiagnostic){DS_QUESTION, DS_REMEDY_GIVE_DAYS, .advice = "give them with --days-per-year"},
                _("column %s is per %s and the demand is per %s, so the working days in a year are needed"), name,
                _(other->symbol), _(usual->symbol));
    else if (needs_days)
        ds_tell(import, reader->table, (DsDiagnostic){DS_ASSUMPTION},
                _("Column %s is converted from per %s to per %s, at %s working days a year."), name, _(other->symbol),
                _(usual->symbol), ds_brief(import->options.days_per_year).text);
    else if (usual && ds_units_agree(other, usual))
        ds_tell(import, reader->table, (DsDiagnostic){DS_ASSUMPTION},
                _("Column %s is converted from per %s to per %s."), name, _(other->symbol), _(usual->symbol));
    else
        ds_tell(
            import, reader->table, (DsDiagnostic){DS_ASSUMPTION, DS_REMEDY_CHECK_MAPPING},
            _("Column %s is per %s, but the demand's heading does not say that it is. The column is read as written."),
            name, _(other->symbol));
}

static void remark_on_role(const Reader *reader, DsRole role) {
    const DsImport *import = reader->builder->import;
    const DsCells *cells = reader->cells;
    const DsTable *table = reader->table;
    g_autofree char *name = ds_table_column_name(table, table->at[role]);
    DsCellTally unavailable = cells->unavailable[role];
    if (unavailable.count > 0) {
        g_autofree char *lines = name_lines(table->sheet, unavailable);
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION}, _("“%s” in column %s counts as empty (%s)."),
                ds_table_cell(table, unavailable.first_row, role), name, lines);
    }
    if (reader->misplaced[role].count > 0) {
        g_autofree char *lines = name_lines(table->sheet, reader->misplaced[role]);
        const char *remark = role == DS_ROLE_DEMAND
                                 ? _("Column %s is not used in rows that are depots or the vehicle (%s).")
                             : role == DS_ROLE_MAX_VEHICLES
                                 ? _("Column %s limits a depot's vehicles, and is not used in other rows (%s).")
                                 : _("Column %s is not used in rows of that type (%s).");
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION}, remark, name, lines);
    }
    if (cells->factor[role] < 0)
        ds_tell(import, table, (DsDiagnostic){DS_NOTE},
                _("Values in column %s count as west or south, with or without a minus, as its heading implies."),
                name);
    else if (cells->factor[role] != 1 && role >= DS_FIRST_POSITION_ROLE)
        ds_tell(import, table, (DsDiagnostic){DS_NOTE}, _("Column %s is multiplied by %s, as its heading implies."),
                name, ds_exact(cells->factor[role]).text);
    if (cells->other_per[role])
        remark_on_per(reader, role, name);
    if (cells->trip_period[role])
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION},
                _("The vehicle's cost in column %s is charged for each trip, as if a vehicle made one trip per %s."),
                name, _(cells->trip_period[role]->symbol));
    const DsUnit *other = cells->other_unit[role];
    const DsUnit *usual = other ? cells->units->of[other->quantity] : NULL;
    if (other && ds_units_agree(other, usual))
        ds_tell(import, table, (DsDiagnostic){DS_NOTE}, _("Column %s is converted from %s to %s."), name,
                _(other->symbol), _(usual->symbol));
    else if (other)
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION, DS_REMEDY_CHECK_MAPPING},
                _("Column %s is in %s and another is in %s, but they are taken to be the same unit."), name,
                _(other->symbol), _(usual->symbol));
}

static void remark_on_lines(const Reader *reader, DsDiagnostic about, DsCellTally tally, const char *remark) {
    if (tally.count == 0)
        return;
    g_autofree char *lines = name_lines(reader->table->sheet, tally);
    ds_tell(reader->builder->import, reader->table, about, remark, lines);
}

static void remark_on_rows(const Reader *reader) {
    const DsTable *table = reader->table;
    const DsRowTypes *types = reader->types;
    if (table->use == DS_USE_PLACES && !ds_table_has(table, DS_ROLE_TYPE) && types->inferred_depots.count == 0 &&
        !types->has_depot_figures)
        ds_tell(reader->builder->import, table, (DsDiagnostic){DS_NOTE},
                _("There is no type column, so every row is a customer."));
    remark_on_lines(reader, (DsDiagnostic){DS_ASSUMPTION, DS_REMEDY_ONLY_CUSTOMERS}, types->inferred_depots,
                    _("There is no type column, so a row without demand is taken for a depot (%s)."));
    if (types->inferred_depots.count > 0)
        remark_on_lines(reader, (DsDiagnostic){DS_ASSUMPTION}, types->idle_customers,
                        _("Other rows without demand are taken for customers (%s)."));
    remark_on_lines(reader, (DsDiagnostic){DS_ASSUMPTION}, reader->added,
                    _("Further rows of a customer are added to its first, and delivered in one visit (%s)."));
    remark_on_lines(reader, (DsDiagnostic){DS_ASSUMPTION}, reader->moved,
                    _("Some of those rows have another position than the first, which is not used (%s)."));
    remark_on_lines(reader, (DsDiagnostic){DS_NOTE}, types->totals, _("A row of totals was passed over (%s)."));
    remark_on_lines(reader, (DsDiagnostic){DS_NOTE}, types->passed_over,
                    _("What is no depot, customer or vehicle was passed over (%s)."));
    for (DsRole role = 0; role < DS_N_ROLES; role++)
        if (ds_table_has(table, role))
            remark_on_role(reader, role);
}

void ds_read_rows(DsBuilder *builder, DsTable *table) {
    g_auto(DsCells) cells = {0};
    g_auto(DsRowTypes) types = {0};
    g_autoptr(GHashTable) unknown_types = g_hash_table_new(g_str_hash, g_str_equal);
    ds_cells_init(&cells, table, &builder->units, &builder->import->options);
    ds_row_types_init(&types, &cells);
    Reader reader = {builder, table, &cells, &types, .unknown_types = unknown_types};
    for (cells.row = table->header.first_row;
         cells.row < ds_sheet_height(table->sheet) && builder->faults < MOST_FAULTS; cells.row++)
        if (ds_table_status(table, cells.row) != DS_STATUS_LEFT_OUT)
            try_row(&reader);
    ask_about_rows(&reader);
    remark_on_rows(&reader);
    g_clear_error(&reader.first_fault);
}
