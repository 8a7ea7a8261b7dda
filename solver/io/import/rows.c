#include "io/import/rows.h"

#include "io/import/account.h"

enum { MOST_PROBLEMS = 100, MOST_PROBLEMS_REVIEWED = 2 * DS_MAX_CUSTOMERS };

typedef struct {
    DsGathering *all;
    DsCells *cells;
    DsSorting *sorting;
    DsFate fate; /* of the row being read */
    DsCellTally misplaced[DS_N_COLUMNS];
} Reader;

void ds_gathering_init(DsGathering *gathering) {
    *gathering = (DsGathering){.draft = ds_draft_begin(), .timeless = g_array_new(FALSE, FALSE, sizeof(int))};
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        gathering->vehicle[role] = NAN;
}

void ds_gathering_clear(DsGathering *gathering) {
    ds_draft_clear(&gathering->draft);
    g_array_unref(gathering->timeless);
}

/* Any row may state a figure of the vehicle, as long as they all agree. */
static bool read_vehicle_figure(Reader *reader, DsColumn from, DsColumn figure, DsRange range, GError **error) {
    DsGathering *all = reader->all;
    double value = NAN;
    bool ok = figure == DS_COLUMN_MAX_DURATION ? ds_cells_limit(reader->cells, from, range, &value, error)
                                               : ds_cells_optional(reader->cells, from, range, &value, error);
    all->is_stated[figure] |= ok && !isnan(value);
    bool overridden =
        all->is_given[figure] || (figure == DS_COLUMN_VEHICLE_CAPACITY && reader->cells->options->vehicle_capacity > 0);
    if (!ok || isnan(value) || overridden)
        return ok;
    if (isnan(all->vehicle[figure])) {
        all->vehicle[figure] = value;
        all->vehicle_line[figure] = ds_cells_line(reader->cells);
    }
    return all->vehicle[figure] == value ||
           ds_fail(
               error, ds_cells_line(reader->cells),
               _("%s is %s, which makes a second vehicle row or column; all vehicles are alike, and line %d has %s"),
               reader->cells->what[from], ds_brief(value).text, all->vehicle_line[figure],
               ds_brief(all->vehicle[figure]).text);
}

static void tally_misplaced(Reader *reader, DsColumn first, DsColumn last) {
    for (DsColumn role = first; role <= last && reader->fate != DS_FATE_BOTH; role++)
        if (ds_cells_have(reader->cells, role))
            ds_cell_tally(&reader->misplaced[role], reader->cells->row);
}

static const char *name_of(const DsCells *cells) {
    const char *name = ds_cells_text(cells, DS_COLUMN_NAME);
    return ds_table_has(cells->table, DS_COLUMN_NAME) || cells->table->header.row < 0
               ? name
               : ds_cells_text(cells, DS_COLUMN_ID);
}

static bool read_vehicle(Reader *reader, GError **error) {
    const DsCells *cells = reader->cells;
    DsInstance *instance = reader->all->draft.instance;
    if (reader->all->vehicle_rows++ == 0 && *name_of(cells) && !instance->vehicle_name)
        instance->vehicle_name = g_strdup(name_of(cells));
    tally_misplaced(reader, DS_COLUMN_DEMAND, DS_COLUMN_DEMAND);
    tally_misplaced(reader, DS_COLUMN_MAX_VEHICLES, DS_COLUMN_MAX_VEHICLES);
    bool has_fixed_cost = !ds_is_blank(ds_cells_text(cells, DS_COLUMN_FIXED_COST));
    if (has_fixed_cost)
        tally_misplaced(reader, DS_COLUMN_ROUTE_COST, DS_COLUMN_ROUTE_COST);
    return read_vehicle_figure(reader, DS_COLUMN_CAPACITY, DS_COLUMN_VEHICLE_CAPACITY, DS_POSITIVE, error) &&
           read_vehicle_figure(reader, DS_COLUMN_FIXED_COST, DS_COLUMN_ROUTE_COST, DS_NOT_NEGATIVE, error) &&
           (has_fixed_cost ||
            read_vehicle_figure(reader, DS_COLUMN_ROUTE_COST, DS_COLUMN_ROUTE_COST, DS_NOT_NEGATIVE, error)) &&
           read_vehicle_figure(reader, DS_COLUMN_SERVICE_TIME, DS_COLUMN_SERVICE_TIME, DS_NOT_NEGATIVE, error) &&
           read_vehicle_figure(reader, DS_COLUMN_MAX_DURATION, DS_COLUMN_MAX_DURATION, DS_POSITIVE, error) &&
           read_vehicle_figure(reader, DS_COLUMN_COST_PER_DISTANCE, DS_COLUMN_COST_PER_DISTANCE, DS_NOT_NEGATIVE,
                               error);
}

static bool read_force(DsCells *cells, DsNode *node, GError **error) {
    if (ds_is_blank(ds_cells_text(cells, DS_COLUMN_FORCE)))
        return true;
    cells->column = cells->table->at[DS_COLUMN_FORCE];
    g_autofree char *force = ds_text_key(ds_cells_text(cells, DS_COLUMN_FORCE));
    node->force = ds_text_key_in(force, "open aberto abierto ouvert offen") ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    return node->force == DS_FORCE_OPEN || ds_text_key_in(force, "shut closed fechado cerrado ferme geschlossen") ||
           ds_fail(error, ds_cells_line(cells), _("force must be “open” or “shut”"));
}

static bool read_depot(Reader *reader, DsNode *node, GError **error) {
    DsCells *cells = reader->cells;
    double vehicles = INFINITY;
    tally_misplaced(reader, DS_COLUMN_DEMAND, DS_COLUMN_SERVICE_TIME);
    reader->all->uncapped_depots += ds_is_blank(ds_cells_text(cells, DS_COLUMN_CAPACITY));
    reader->all->free_depots += ds_is_blank(ds_cells_text(cells, DS_COLUMN_FIXED_COST));
    bool ok = ds_cells_limit(cells, DS_COLUMN_CAPACITY, DS_NOT_NEGATIVE, &node->capacity, error) &&
              ds_cells_optional(cells, DS_COLUMN_FIXED_COST, DS_NOT_NEGATIVE, &node->opening_cost, error) &&
              ds_cells_optional(cells, DS_COLUMN_ROUTE_COST, DS_NOT_NEGATIVE, &node->route_cost, error) &&
              ds_cells_limit(cells, DS_COLUMN_MAX_VEHICLES, DS_WHOLE, &vehicles, error) &&
              read_force(cells, node, error);
    node->max_vehicles = ok && isfinite(vehicles) ? (int)vehicles : DS_NO_VEHICLE_LIMIT;
    /* Exports often fill cells that do not apply with zeros, and no route could last 0. */
    return ok && (!ds_cells_have(cells, DS_COLUMN_MAX_DURATION) ||
                  ds_cells_limit(cells, DS_COLUMN_MAX_DURATION, DS_POSITIVE, &node->max_duration, error));
}

static bool read_customer(Reader *reader, DsNode *node, GError **error) {
    DsCells *cells = reader->cells;
    const DsTable *table = cells->table;
    /* A decimal comma without quotes pushes values to the right, often into a column that is then not read. */
    if (table->sheet->separator == ',' && reader->fate != DS_FATE_BOTH && ds_cells_have(cells, DS_COLUMN_CAPACITY) &&
        ds_looks_numeric(ds_cells_text(cells, DS_COLUMN_CAPACITY)) &&
        table->strength[DS_COLUMN_CAPACITY] == DS_CLAIM_OWN)
        return ds_fail(
            error, ds_cells_line(cells),
            _("a customer has a capacity, so the cells look shifted; a value with a comma in it needs quotes"));
    tally_misplaced(reader, DS_COLUMN_CAPACITY, DS_COLUMN_MAX_DURATION);
    if (ds_is_blank(ds_cells_text(cells, DS_COLUMN_SERVICE_TIME)))
        g_array_append_vals(reader->all->timeless, &(int){(int)reader->all->draft.customers->len - 1}, 1);
    node->demand = 1;
    return (!ds_table_has(table, DS_COLUMN_DEMAND) ||
            ds_cells_required(cells, DS_COLUMN_DEMAND, DS_NOT_NEGATIVE, &node->demand, error)) &&
           ds_cells_optional(cells, DS_COLUMN_SERVICE_TIME, DS_NOT_NEGATIVE, &node->service_time, error);
}

static bool read_place(Reader *reader, bool depot, GError **error) {
    DsGathering *all = reader->all;
    DsCells *cells = reader->cells;
    DsNode *node = ds_draft_add(&all->draft, depot, ds_cells_line(cells), error);
    if (!node)
        return false;
    ds_node_set_name(node, name_of(cells));
    ds_node_set_code(node, ds_cells_text(cells, DS_COLUMN_ID));
    if (all->has_matrix && !ds_cells_have_position(cells))
        all->lacks_positions = true;
    else if (!ds_cells_position(cells, node, error) || (cells->table->geographic && !ds_check_on_globe(node, error)))
        return false;
    return depot ? read_depot(reader, node, error) : read_customer(reader, node, error);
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
           ds_table_role_of(table, count - 1) != DS_N_COLUMNS ||
           ds_fail(error, ds_cells_line(cells),
                   _("the row has more cells than the header; a value with the separator in it needs quotes"));
}

static bool read_row(Reader *reader, GError **error) {
    static const DsFate fates[] = {[DS_ROW_UNKNOWN] = DS_FATE_PASSED_OVER,
                                   [DS_ROW_CUSTOMER] = DS_FATE_CUSTOMER,
                                   [DS_ROW_DEPOT] = DS_FATE_DEPOT,
                                   [DS_ROW_VEHICLE] = DS_FATE_VEHICLE};
    DsRowType type = DS_ROW_UNKNOWN;
    if (!ds_sort_row(reader->sorting, reader->cells, &type, error))
        return false;
    reader->fate = type == DS_ROW_CUSTOMER && ds_row_is_both(reader->cells) ? DS_FATE_BOTH : fates[type];
    if (type == DS_ROW_UNKNOWN)
        return true;
    reader->cells->column = -1;
    if (!check_width(reader->cells, error) ||
        !(type == DS_ROW_VEHICLE ? read_vehicle(reader, error) : read_place(reader, type == DS_ROW_DEPOT, error)) ||
        (reader->fate == DS_FATE_BOTH && !read_place(reader, true, error)))
        return false;
    for (DsColumn role = DS_COLUMN_VEHICLE_CAPACITY; role <= DS_COLUMN_SPEED; role++)
        if (ds_cells_have(reader->cells, role) && !read_vehicle_figure(reader, role, role, DS_POSITIVE, error))
            return false;
    return true;
}

/* A faulty row leaves no place behind. */
static bool try_row(Reader *reader, GError **error) {
    DsGathering *all = reader->all;
    const DsGathering before = *all;
    GArray *lists[] = {all->draft.depots, all->draft.customers, all->timeless};
    const guint lengths[] = {lists[0]->len, lists[1]->len, lists[2]->len};
    if (read_row(reader, error))
        return true;
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_array_set_size(lists[i], lengths[i]);
    *all = before;
    reader->fate = DS_FATE_FAULTY;
    return false;
}

bool ds_gather_rows(DsGathering *gathering, DsTable *table, const DsReadOptions *options, GError **error) {
    g_auto(DsCells) cells = {0};
    g_auto(DsSorting) sorting = {0};
    ds_cells_init(&cells, table, &gathering->units, options);
    ds_sorting_init(&sorting, &cells);
    Reader reader = {.all = gathering, .cells = &cells, .sorting = &sorting};
    const DsReview *review = table->review;
    guint most = review ? MOST_PROBLEMS_REVIEWED : MOST_PROBLEMS;
    for (cells.row = table->header.first_row; cells.row < ds_sheet_height(table->sheet) && table->problems->len < most;
         cells.row++) {
        if (review && review->fates[cells.row] == DS_FATE_LEFT_OUT)
            continue;
        g_autoptr(GError) failure = NULL;
        if (!try_row(&reader, &failure)) {
            DsProblem problem = {cells.row, cells.column, (DsErrorCode)failure->code, g_strdup(failure->message)};
            g_array_append_val(table->problems, problem);
        }
        if (review)
            review->fates[cells.row] = reader.fate;
        else if (failure && table->problems->len == 1)
            g_propagate_error(error, g_steal_pointer(&failure));
    }
    ds_remark_on_rows(&cells, &sorting, reader.misplaced);
    return review || table->problems->len == 0;
}
