/* Says what a reading assumed about sheets, columns and defaults, and what it passed over. */
#include "io/headings/vocabulary.h"
#include "io/import/builder.h"
#include "io/sheets/tidy.h"
#include "io/text/measures.h"
#include "io/text/number.h"
#include "model/evaluation.h"

static bool is_headed_as_cost(const DsTable *table, int column) {
    DsMeaning meaning = column < ds_table_width(table) ? ds_meaning_of(ds_table_heading(table, column)) : 0;
    return meaning & DS_MEANS(COST) && meaning & DS_MEANS(PER);
}

void ds_remark_on_sheets(const DsImport *import) {
    int customer_tables = 0;
    int confirmed = 0;
    for (guint i = 0; i < import->tables->len; i++) {
        const DsTable *table = ds_import_table(import, i);
        const DsSheet *sheet = table->original;
        const char *name = *ds_sheet_label(sheet) ? ds_sheet_label(sheet) : table->title;
        DsDiagnostic about = {DS_ASSUMPTION, .table = (int)i + 1};
        about.remedy = sheet->hidden || table->use_is_chosen ? DS_REMEDY_NONE : DS_REMEDY_CHECK_MAPPING;
        g_autofree char *costs =
            table->use == DS_USE_NOTHING ? ds_table_name_columns(table, is_headed_as_cost, 2) : NULL;
        customer_tables += ds_table_has_customers(table);
        if (table->use == DS_USE_NOTHING && !table->is_joined && ds_sheet_has_numbers(sheet))
            ds_diagnose(import->result.diagnostics, about,
                        sheet->hidden ? _("Sheet “%s” is hidden, and is not used.")
                        : costs ? _("Sheet “%s” has numbers, but is not used. The cost in its column %s is left out, "
                                    "so the total is too low.")
                                : _("Sheet “%s” has numbers, but is not used."),
                        name, costs);
        if (table->use != DS_USE_NOTHING && table->is_confirmed && confirmed++ == 0)
            ds_tell(import, NULL, (DsDiagnostic){DS_NOTE},
                    _("Headings that you have imported before keep the roles that you accepted."));
    }
    const DsTable *distances = ds_import_find(import, DS_USE_DISTANCES);
    if (distances && !distances->sheet->file && distances->sheet->name)
        ds_tell(import, NULL, (DsDiagnostic){DS_NOTE}, _("The distances come from sheet “%s”."),
                ds_sheet_label(distances->sheet));
    if (customer_tables > 1)
        ds_tell(import, NULL, DS_CHECK_MAPPING, _("The customers of %d tables are served together."), customer_tables);
}

static void remark_on_title(const DsImport *import, const DsTable *table) {
    const DsSheet *sheet = table->sheet;
    for (int row = 0; row < (table->header.row >= 0 ? table->header.row : table->header.first_row); row++)
        for (int column = 0; column < ds_sheet_row(sheet, row)->count; column++)
            if (ds_looks_measured(ds_sheet_cell(sheet, row, column))) {
                ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION},
                        _("Line %d has numbers, but is above the table and is not used."), ds_table_line(table, row));
                break;
            }
}

static const char *meaning_of_role(DsRole role) {
    switch (role) {
    case DS_ROLE_X_Y: return _("plane x, then y");
    case DS_ROLE_LAT_LON: return _("latitude, then longitude");
    case DS_ROLE_LON_LAT: return _("longitude, then latitude");
    default: return ds_role_heading(role);
    }
}

static void remark_on_role(const DsImport *import, const DsTable *table, DsRole role) {
    const char *heading = ds_table_heading(table, table->at[role]);
    g_autofree char *name = ds_table_column_name(table, table->at[role]);
    /* A suggestion has its question, which the user accepts by importing. */
    if (table->strength[role] <= DS_CLAIM_SYNONYM)
        ds_tell(import, table,
                table->strength[role] == DS_CLAIM_SYNONYM     ? (DsDiagnostic){DS_NOTE}
                : table->strength[role] == DS_CLAIM_SUGGESTED ? (DsDiagnostic){DS_ASSUMPTION}
                                                              : DS_CHECK_MAPPING,
                _("Column %s is read as %s."), name, meaning_of_role(role));
    if (table->companion[role] >= 0) {
        g_autofree char *companion = ds_table_column_name(table, table->companion[role]);
        ds_tell(import, table, (DsDiagnostic){DS_NOTE}, _("Column %s is read together with column %s."), name,
                companion);
    }
    if (ds_role_is_figure(role) && ds_heading_factor(heading) == 1 && ds_meaning_of(heading) & DS_MEANS(SCALE))
        ds_tell(import, table, DS_CHECK_MAPPING,
                _("Column %s seems to be in thousands or millions, but is read as written."), name);
}

void ds_remark_on_columns(const DsImport *import, const DsTable *table) {
    if (table->is_barreto)
        ds_tell(import, table, (DsDiagnostic){table->use == DS_USE_DEPOTS ? DS_ASSUMPTION : DS_NOTE}, "%s",
                table->use == DS_USE_DEPOTS
                    ? _("The columns are read as Barreto's: id, x, y, capacity and opening cost. The variable cost is "
                        "left out, as in the literature.")
                    : _("The columns are read as Barreto's: id, x, y and demand."));
    for (DsRole role = DS_FIRST_POSITION_ROLE; role < DS_N_ROLES; role++)
        if (ds_table_has(table, role))
            remark_on_role(import, table, role);
    ds_remark_on_unused_columns(import, table);
    remark_on_title(import, table);
    if (table->sheet->merged_cells > 0)
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION},
                _("A cell that is merged over several rows counts for each of them."));
    if (table->sheet->hidden_rows > 0)
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION}, _("Hidden rows are read too: %d."),
                table->sheet->hidden_rows);
    g_autofree char *days =
        import->options.sum_orders ? ds_table_name_columns(table, ds_table_is_day, DS_MOST_COLUMNS_NAMED) : NULL;
    if (days)
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION},
                _("The demands in columns %s are added up, and delivered in one visit."), days);
    if (ds_table_has_customers(table) && table->counts_customers && !ds_table_has(table, DS_ROLE_DEMAND))
        ds_tell(import, table, (DsDiagnostic){DS_ASSUMPTION, .field = DS_FIELD_DEMAND, .value = 1},
                _("Each customer has a demand of 1."));
}

static bool is_no_grouped_number(const char *cell) {
    const char *mark = strpbrk(cell, ".,");
    return mark && (*mark != '.' || *cell == '0' || mark - cell > 3 || strspn(mark + 1, "0123456789") != 3 ||
                    strpbrk(mark + 1, ".,"));
}

static bool has_point(const char *cell) {
    return strchr(cell, '.') && g_ascii_isdigit(*cell);
}

static bool has_comma(const char *cell) {
    return strchr(cell, ',') && ds_looks_measured(cell);
}

static bool may_be_in_thousands(const DsTable *table, int column) {
    if (!table->sheet->separator || !ds_table_any(table, column, has_point) ||
        ds_table_any(table, column, is_no_grouped_number))
        return false;
    for (DsRole role = DS_FIRST_POSITION_ROLE; role < DS_N_ROLES; role++)
        if (ds_table_any(table, table->at[role], has_comma) && !ds_role_is_position(role))
            return false; /* the commas settled it */
    return true;
}

static bool has_letters(const char *cell) {
    return ds_looks_measured(cell) && cell[strspn(cell, "0123456789.,+- eE")];
}

static bool is_bare_number(const char *cell) {
    return !cell[strspn(cell, "0123456789.,+- eE")] && strpbrk(cell, "123456789");
}

static void remark_on_figure(const DsBuilder *builder, const DsTable *table, DsRole role) {
    const DsImport *import = builder->import;
    int column = table->at[role];
    g_autofree char *name = ds_table_column_name(table, column);
    if (!import->options.decimal_mark && role != DS_ROLE_COST_PER_DISTANCE && may_be_in_thousands(table, column))
        ds_tell(import, table, DS_CHECK_MAPPING,
                _("In column %s the point is read as a decimal mark, though it could mark thousands."), name);
    DsQuantity quantity = ds_role_quantity(role);
    const DsUnit *usual = builder->units.of[quantity];
    if ((quantity != DS_LOAD && quantity != DS_TIME) || !usual || ds_table_units(table, role).unit ||
        table->companion[role] >= 0)
        return;
    bool unclear = quantity == DS_TIME || strpbrk(ds_table_heading(table, column), "([") ||
                   ds_table_any(table, column, has_letters);
    if (unclear && ds_table_any(table, column, is_bare_number))
        ds_tell(import, table, DS_CHECK_MAPPING,
                _("Column %s has values without a known unit, which are taken to be in %s."), name, _(usual->symbol));
}

/* A bare capacity is for the demand's period as a matter of course, but a rent is often for another. */
static void remark_on_bare_period(const DsBuilder *builder, const DsTable *table) {
    const DsUnit *period = builder->units.of[DS_PERIOD];
    if (!period || table->use == DS_USE_VEHICLE || !ds_table_has(table, DS_ROLE_OPENING_COST) ||
        ds_table_units(table, DS_ROLE_OPENING_COST).per || table->companion[DS_ROLE_OPENING_COST] >= 0)
        return;
    g_autofree char *name = ds_table_column_name(table, table->at[DS_ROLE_OPENING_COST]);
    ds_tell(builder->import, table, DS_CHECK_MAPPING,
            _("Column %s names no period, and is taken to be per %s, as the demand is."), name, _(period->symbol));
}

void ds_remark_on_figures(const DsBuilder *builder) {
    for (guint i = 0; i < builder->tables->len; i++) {
        const DsTable *table = builder->tables->pdata[i];
        for (int column = 0; column < ds_table_width(table); column++)
            if (ds_role_is_figure(ds_table_role_of(table, column)))
                remark_on_figure(builder, table, ds_table_role_of(table, column));
        remark_on_bare_period(builder, table);
    }
}

/* It holds for as long as any depot keeps the default. */
static void remark_on_blanks(const DsBuilder *builder, DsField field, const char *of_all, const char *of_some) {
    DsDiagnostic about = {DS_ASSUMPTION, .field = field, .value = ds_field_info(field)->standard};
    int depots = builder->import->result.instance->n_depots;
    if (builder->blanks[field] > 0)
        ds_tell(builder->import, NULL, about, builder->blanks[field] == depots ? of_all : of_some,
                builder->blanks[field], depots);
}

void ds_remark_on_defaults(const DsBuilder *builder, const DsInstance *instance) {
    const DsImport *import = builder->import;
    const DsUnit *load = builder->units.of[DS_LOAD];
    const DsFigure *capacity = &import->figures[DS_FIELD_VEHICLE_CAPACITY];
    bool vehicles_cost = !isnan(builder->figures[DS_FIELD_VEHICLE_COST].value);
    for (int d = 0; d < instance->n_depots; d++)
        vehicles_cost |= instance->nodes[d].route_cost > 0;
    if (instance->n_nodes == 0)
        return;
    remark_on_blanks(builder, DS_FIELD_CAPACITY, _("No depot capacities are given, so a depot can ship any amount."),
                     _("Depots without a capacity can ship any amount: %d of %d."));
    remark_on_blanks(builder, DS_FIELD_OPENING_COST, _("No opening costs are given, so depots are free to open."),
                     _("Depots without an opening cost are free to open: %d of %d."));
    if (!vehicles_cost)
        ds_tell(import, NULL, (DsDiagnostic){DS_ASSUMPTION, .field = DS_FIELD_VEHICLE_COST, .value = 0},
                _("No vehicle cost is given, so a route costs only its distance."));
    const DsUnit *money = builder->units.of[DS_MONEY];
    if (money && isnan(builder->figures[DS_FIELD_COST_PER_DISTANCE].value) && ds_has_distances(instance))
        ds_tell(import, NULL, (DsDiagnostic){DS_ASSUMPTION, .field = DS_FIELD_COST_PER_DISTANCE, .value = 1},
                _("No cost per distance is given, so each unit of distance costs 1 %s."), money->symbol);
    if (!isnan(capacity->value) && !capacity->unit && load && g_str_equal(load->family, "mass"))
        ds_tell(import, NULL,
                (DsDiagnostic){DS_ASSUMPTION, .field = DS_FIELD_VEHICLE_CAPACITY, .value = capacity->value},
                _("Loads are in %s, so a vehicle holds %s %s."), load->symbol, ds_brief(capacity->value).text,
                load->symbol);
    if (builder->vehicle_rows > 1)
        ds_tell(import, NULL, (DsDiagnostic){DS_ASSUMPTION},
                _("The %d vehicle rows are read as one kind of vehicle, of which there is any number."),
                builder->vehicle_rows);
    if (!ds_has_duration_limit(instance) && ds_has_times(instance) && ds_has_distances(instance))
        ds_tell(import, NULL, (DsDiagnostic){DS_ASSUMPTION, .field = DS_FIELD_MAX_DURATION, .value = INFINITY},
                _("No max_duration is given, so service times and speed do not limit the routes."));
    if (ds_has_duration_limit(instance) && isnan(builder->figures[DS_FIELD_SPEED].value) && ds_has_distances(instance))
        ds_tell(import, NULL, (DsDiagnostic){DS_ASSUMPTION, .field = DS_FIELD_SPEED, .value = 1},
                _("No speed is given, so a unit of distance takes a unit of time."));
    if (instance->cost_per_distance == 0)
        ds_tell(import, NULL, (DsDiagnostic){DS_NOTE, DS_REMEDY_CHECK_FIGURES, .field = DS_FIELD_COST_PER_DISTANCE},
                _("Driving costs nothing, so the routes may take any shape."));
}
