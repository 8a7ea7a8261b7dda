/* Tables with a row for each depot and customer, and one for the vehicle. */
#include "formats/codecs.h"
#include "formats/draft.h"
#include "formats/table-header.h"

typedef struct {
    DsTableHeader header;
    DsCsv *csv;
    DsDraft *draft;
    DsNumerals numerals;
    const DsReadOptions *options;
    int vehicle_line;
} Reader;

bool ds_table_recognise(const char *text) {
    DsTableHeader header;
    return ds_table_find_header(text, &header);
}

static const char *cell(const Reader *reader, DsColumn column) {
    return ds_csv_cell(reader->csv, reader->header.at[column]);
}

static bool is_blank(const char *text) {
    static const char *const blanks[] = {"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"};
    for (size_t i = 0; i < G_N_ELEMENTS(blanks); i++)
        if (g_ascii_strcasecmp(text, blanks[i]) == 0)
            return true;
    return false;
}

static bool required(const Reader *reader, DsColumn column, DsRange range, double *value, GError **error) {
    g_autofree char *what = g_strdup_printf(_("the value in column “%s”"), ds_column_heading(column));
    return ds_number_read(&reader->numerals, cell(reader, column), range, what, reader->csv->line, value, error);
}

static bool optional(const Reader *reader, DsColumn column, DsRange range, double *value, GError **error) {
    const char *text = cell(reader, column);
    if (!is_blank(text))
        return required(reader, column, range, value, error);
    if (*text)
        ds_remark(reader->options, _("Line %d has “%s” in column “%s”, which counts as empty."), reader->csv->line,
                  text, ds_column_heading(column));
    return true;
}

static bool limit(const Reader *reader, DsColumn column, DsRange range, double *value, GError **error) {
    g_autofree char *key = ds_text_key(cell(reader, column));
    return ds_text_key_in(key, "inf infinity unlimited nolimit") || optional(reader, column, range, value, error);
}

static bool read_vehicle(Reader *reader, GError **error) {
    DsInstance *instance = reader->draft->instance;
    if (reader->vehicle_line)
        return ds_fail(error, reader->csv->line,
                       _("a second vehicle row; all vehicles are alike, and line %d describes them"),
                       reader->vehicle_line);
    reader->vehicle_line = reader->csv->line;
    const char *name = ds_csv_text(reader->csv, reader->header.at[DS_COLUMN_NAME]);
    instance->vehicle_name = *name ? g_strdup(name) : NULL;
    if (!is_blank(cell(reader, DS_COLUMN_MAX_VEHICLES)))
        ds_remark(reader->options, _("max_vehicles counts for depots only; the value on the vehicle row is not used."));
    return optional(reader, DS_COLUMN_CAPACITY, DS_POSITIVE, &instance->vehicle_capacity, error) &&
           optional(reader, DS_COLUMN_ROUTE_COST, DS_NOT_NEGATIVE, &instance->route_cost, error) &&
           optional(reader, DS_COLUMN_FIXED_COST, DS_NOT_NEGATIVE, &instance->route_cost, error) &&
           optional(reader, DS_COLUMN_COST_PER_DISTANCE, DS_NOT_NEGATIVE, &instance->cost_per_distance, error);
}

static bool read_depot(const Reader *reader, DsNode *node, GError **error) {
    double vehicles = DS_NO_VEHICLE_LIMIT;
    if (!limit(reader, DS_COLUMN_CAPACITY, DS_NOT_NEGATIVE, &node->capacity, error) ||
        !optional(reader, DS_COLUMN_FIXED_COST, DS_NOT_NEGATIVE, &node->opening_cost, error) ||
        !optional(reader, DS_COLUMN_ROUTE_COST, DS_NOT_NEGATIVE, &node->route_cost, error) ||
        !limit(reader, DS_COLUMN_MAX_VEHICLES, DS_WHOLE, &vehicles, error))
        return false;
    node->max_vehicles = (int)vehicles;
    if (is_blank(cell(reader, DS_COLUMN_FORCE)))
        return true;
    g_autofree char *force = ds_text_key(cell(reader, DS_COLUMN_FORCE));
    node->force = g_str_equal(force, "open") ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    return ds_text_key_in(force, "open shut closed") ||
           ds_fail(error, reader->csv->line, _("force must be “open” or “shut”"));
}

static bool read_node(const Reader *reader, bool depot, GError **error) {
    bool geographic = reader->draft->instance->rule == DS_RULE_GREAT_CIRCLE;
    DsNode *node = ds_draft_add(reader->draft, depot, reader->csv->line, error);
    if (!node)
        return false;
    ds_node_set_name(node, ds_csv_text(reader->csv, reader->header.at[DS_COLUMN_NAME]));
    return required(reader, geographic ? DS_COLUMN_LON : DS_COLUMN_X, DS_SIGNED, &node->x, error) &&
           required(reader, geographic ? DS_COLUMN_LAT : DS_COLUMN_Y, DS_SIGNED, &node->y, error) &&
           (depot ? read_depot(reader, node, error)
                  : required(reader, DS_COLUMN_DEMAND, DS_NOT_NEGATIVE, &node->demand, error));
}

static bool has_position(const Reader *reader) {
    for (DsColumn column = DS_COLUMN_X; column <= DS_COLUMN_LAT; column++)
        if (ds_looks_numeric(cell(reader, column)))
            return true;
    return false;
}

static bool read_row(Reader *reader, GError **error) {
    const DsCsv *csv = reader->csv;
    g_autofree char *type = ds_text_key(cell(reader, DS_COLUMN_TYPE));
    g_autofree char *first = ds_text_key(ds_csv_cell(csv, 0));
    bool depot = ds_text_key_in(type, "depot depots d warehouse facility hub dc deposito armazem");
    bool vehicle = ds_text_key_in(type, "vehicle vehicles v truck van veiculo vehiculo vehicule");
    bool customer =
        ds_text_key_in(type, "customer customers c client cliente stop store") ||
        (reader->header.at[DS_COLUMN_TYPE] < 0 && csv->cells->len > 1 && !ds_text_key_in(first, "total totals"));
    if (*ds_csv_cell(csv, 0) == '#' && reader->header.at[DS_COLUMN_TYPE] == 0)
        return true;
    if (!depot && !vehicle && !customer) {
        if (has_position(reader) && !ds_text_key_in(first, "total totals"))
            return ds_fail(error, csv->line, _("the type is “%.40s”, but must be depot, customer or vehicle"),
                           cell(reader, DS_COLUMN_TYPE));
        ds_remark(reader->options, _("Line %d has no depot, customer or vehicle, and was passed over."), csv->line);
        return true;
    }
    if ((int)csv->cells->len > reader->header.width && ds_looks_numeric(ds_csv_cell(csv, (int)csv->cells->len - 1)))
        return ds_fail(error, csv->line,
                       _("the row has more cells than the header; a value with the separator in it needs quotes"));
    /* A decimal comma without quotes pushes values to the right, often into a column that is then not read. */
    if (customer && csv->separator == ',' && ds_looks_numeric(cell(reader, DS_COLUMN_CAPACITY)) &&
        g_ascii_strtod(cell(reader, DS_COLUMN_CAPACITY), NULL) != 0)
        return ds_fail(
            error, csv->line,
            _("a customer has a capacity, so the cells look shifted; a value with a comma in it needs quotes"));
    return vehicle ? read_vehicle(reader, error) : read_node(reader, depot, error);
}

/* Learns the decimal mark, and which of the two kinds of position the rows really have. */
static void survey(Reader *reader, const char *text, bool *filled) {
    g_auto(DsCsv) csv = ds_csv_begin(text, reader->header.separator);
    /* Rows past the limits will be refused, so there is no call to read on. */
    for (int rows = 0; rows < 2 * DS_MAX_CUSTOMERS && ds_csv_next_row(&csv, NULL); rows++)
        for (DsColumn column = DS_COLUMN_X; csv.line > reader->header.line && column < DS_N_COLUMNS; column++) {
            const char *value = ds_csv_cell(&csv, reader->header.at[column]);
            ds_numerals_observe(&reader->numerals, value);
            filled[column] |= *value != '\0';
        }
}

static bool check_header(Reader *reader, const char *text, GError **error) {
    const DsTableHeader *header = &reader->header;
    const int *at = header->at;
    bool filled[DS_N_COLUMNS] = {0};
    survey(reader, text, filled);
    if (header->repeated >= 0)
        return ds_fail(error, header->line, _("two columns both mean “%s”, which is ambiguous"),
                       ds_column_heading(header->repeated));
    bool plane = at[DS_COLUMN_X] >= 0 && at[DS_COLUMN_Y] >= 0, globe = at[DS_COLUMN_LON] >= 0 && at[DS_COLUMN_LAT] >= 0;
    if (!plane && !globe)
        return ds_fail(error, header->line, _("the table needs the columns x and y, or lat and lon"));
    if (plane && globe && filled[DS_COLUMN_X] && filled[DS_COLUMN_LAT])
        return ds_fail(error, header->line,
                       _("the table has both x and y and lat and lon, which is ambiguous; rename one pair"));
    reader->draft->instance->rule = globe && (!plane || filled[DS_COLUMN_LAT]) ? DS_RULE_GREAT_CIRCLE : DS_RULE_EXACT;
    if (at[DS_COLUMN_DEMAND] < 0)
        return ds_fail(error, header->line, _("the column “%s” is missing"), "demand");
    if (at[DS_COLUMN_TYPE] < 0 && (filled[DS_COLUMN_CAPACITY] || filled[DS_COLUMN_FIXED_COST]))
        return ds_fail(error, header->line, _("the column “%s” is missing"), "type");
    if (at[DS_COLUMN_TYPE] < 0)
        ds_remark(reader->options, _("There is no type column, so every row is a customer."));
    return true;
}

DsInstance *ds_table_read(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsDraft) draft = ds_draft_begin();
    Reader reader = {.draft = &draft, .options = options};
    if (!ds_table_find_header(text, &reader.header)) {
        ds_fail(error, 1, _("the table needs the columns x and y, or lat and lon"));
        return NULL;
    }
    g_auto(DsCsv) csv = ds_csv_begin(text, reader.header.separator);
    reader.csv = &csv;
    reader.numerals = (DsNumerals){.given = options->decimal_mark, .commas_likely = csv.separator == ';'};
    g_autoptr(GError) failure = NULL;
    for (bool ok = check_header(&reader, text, &failure); ok && ds_csv_next_row(&csv, &failure);)
        ok = csv.line <= reader.header.line || read_row(&reader, &failure);
    if (!failure && draft.instance->vehicle_capacity == 0 && options->vehicle_capacity == 0) {
        ds_fail(&failure, reader.vehicle_line ? reader.vehicle_line : reader.header.line,
                _("no row of type vehicle gives the vehicle capacity"));
        failure->code = DS_ERROR_NO_VEHICLE;
    }
    if (!failure)
        return ds_draft_finish(&draft, false, error);
    g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
}

static void write_row(const DsInstance *instance, int index, bool with_force, char separator, GString *out) {
    const DsNode *node = index < 0 ? NULL : &instance->nodes[index];
    bool depot = ds_is_depot(instance, index);
    double cells[] = {
        NAN, NAN, NAN, instance->vehicle_capacity, instance->route_cost, NAN, NAN, instance->cost_per_distance};
    if (node) {
        const double own[] = {node->x,
                              node->y,
                              depot ? NAN : node->demand,
                              depot ? node->capacity : NAN,
                              depot ? node->opening_cost : NAN,
                              depot && node->route_cost != instance->route_cost ? node->route_cost : NAN,
                              node->max_vehicles == DS_NO_VEHICLE_LIMIT ? NAN : (double)node->max_vehicles,
                              NAN};
        memcpy(cells, own, sizeof own);
    }
    ds_csv_put_text(out, !node ? "vehicle" : depot ? "depot" : "customer", separator);
    ds_csv_put_text(out, node ? node->name : instance->vehicle_name, separator);
    for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
        ds_csv_put_number(out, cells[i], separator);
    if (with_force)
        ds_csv_put_text(out,
                        !node || node->force == DS_FORCE_NONE ? ""
                        : node->force == DS_FORCE_OPEN        ? "open"
                                                              : "shut",
                        separator);
    out->str[out->len - 1] = '\n';
}

void ds_table_write(const DsInstance *instance, char separator, GString *out) {
    bool geographic = instance->rule == DS_RULE_GREAT_CIRCLE, with_force = false;
    for (int d = 0; d < instance->n_depots; d++)
        with_force |= instance->nodes[d].force != DS_FORCE_NONE;
    g_autofree char *header = g_strconcat("type,name,", geographic ? "lon,lat" : "x,y",
                                          ",demand,capacity,fixed_cost,route_cost,max_vehicles,cost_per_distance",
                                          with_force ? ",force\n" : "\n", NULL);
    g_string_append(out, g_strdelimit(header, ",", separator));
    for (int i = -1; i < instance->n_nodes; i++)
        write_row(instance, i, with_force, separator, out);
}
