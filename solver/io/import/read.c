#include "io/import/read.h"

#include "io/import/account.h"
#include "io/import/doubts.h"
#include "io/import/matrix/attach.h"
#include "io/import/oddities.h"
#include "io/import/rates.h"
#include "io/import/settle.h"
#include "io/sheets/load.h"
#include "io/sheets/tidy.h"
#include "model/evaluation.h"
#include "model/mds-layout.h"

static bool settle_tables(const GPtrArray *tables, DsGathering *all, const DsReadOptions *options, GError **error) {
    if (!ds_check_choices(tables, options, error))
        return false;
    const DsTable *first_placed = NULL;
    for (guint i = 0; i < tables->len; i++) {
        DsTable *table = tables->pdata[i];
        if (!ds_table_settle(table, all->has_matrix, error))
            return ds_sheet_blame(error, table->sheet);
        if (!ds_table_has_positions(table))
            continue;
        if (first_placed && first_placed->geographic != table->geographic) {
            ds_fail_columns(table, _("one table has x and y and the other has lat and lon, which do not go together"),
                            error);
            return ds_sheet_blame(error, table->sheet);
        }
        first_placed = table;
    }
    if (first_placed && first_placed->geographic) {
        all->draft.instance->rule = DS_RULE_GREAT_CIRCLE;
        all->units.of[DS_LENGTH] = ds_unit_named("km");
    }
    return true;
}

static double figure_or(const DsGathering *all, DsColumn role, double otherwise) {
    return isnan(all->vehicle[role]) ? otherwise : all->vehicle[role];
}

static DsInstance *gather(const GPtrArray *tables, DsGathering *all, const DsReadOptions *options, GError **error) {
    for (guint i = 0; i < tables->len; i++) {
        DsTable *table = tables->pdata[i];
        ds_remark_on_columns(table, options);
        if (!ds_gather_rows(all, table, options, error)) {
            ds_sheet_blame(error, table->sheet);
            return NULL;
        }
    }
    DsInstance *instance = all->draft.instance;
    instance->vehicle_capacity = figure_or(all, DS_COLUMN_VEHICLE_CAPACITY, options->vehicle_capacity);
    instance->route_cost = figure_or(all, DS_COLUMN_ROUTE_COST, 0);
    instance->max_duration = figure_or(all, DS_COLUMN_MAX_DURATION, INFINITY);
    instance->cost_per_distance = figure_or(all, DS_COLUMN_COST_PER_DISTANCE, 1);
    instance->speed = figure_or(all, DS_COLUMN_SPEED, 1);
    for (guint i = 0; i < all->timeless->len; i++)
        g_array_index(all->draft.customers, DsNode, g_array_index(all->timeless, int, i)).service_time =
            figure_or(all, DS_COLUMN_SERVICE_TIME, 0);
    if (instance->vehicle_capacity <= 0 && !((const DsTable *)tables->pdata[0])->review) {
        ds_fail_as(error, DS_ERROR_NO_VEHICLE, 0, _("no row of type vehicle gives the vehicle capacity"));
        return NULL;
    }
    g_autoptr(DsInstance) read = ds_draft_finish(&all->draft, false, error);
    if (read && read->n_depots == 0 && read->n_customers > 0 && all->sites.count > 0 && !all->has_matrix)
        return ds_with_sites(read, all->sites);
    return g_steal_pointer(&read);
}

static void remark_on_defaults(const DsGathering *all, const DsInstance *instance, const DsReadOptions *options) {
    bool vehicles_cost = !isnan(all->vehicle[DS_COLUMN_ROUTE_COST]);
    for (int d = 0; d < instance->n_depots; d++)
        vehicles_cost |= instance->nodes[d].route_cost > 0;
    if (all->uncapped_depots > 0 && all->uncapped_depots == instance->n_depots)
        ds_remark(options, _("No depot capacities are given, so a depot can ship any amount."));
    else if (all->uncapped_depots > 0)
        ds_remark(options, _("Depots without a capacity can ship any amount: %d of %d."), all->uncapped_depots,
                  instance->n_depots);
    if (all->free_depots > 0 && all->free_depots == instance->n_depots)
        ds_remark(options, _("No opening costs are given, so depots are free to open."));
    else if (all->free_depots > 0)
        ds_remark(options, _("Depots without an opening cost are free to open: %d of %d."), all->free_depots,
                  instance->n_depots);
    if (!vehicles_cost)
        ds_remark(options, _("No vehicle cost is given, so a route costs only its distance."));
    const DsUnit *load = all->units.of[DS_LOAD];
    if (options->vehicle_capacity > 0 && load && g_str_equal(load->family, "mass"))
        ds_remark(options, _("Loads are in %s, so a vehicle holds %s %s."), load->symbol,
                  ds_brief(options->vehicle_capacity).text, load->symbol);
    if (all->vehicle_rows > 1)
        ds_remark(options, _("The %d vehicle rows are read as one kind of vehicle, of which there is any number."),
                  all->vehicle_rows);
    if (!ds_has_duration_limit(instance) && ds_has_times(instance))
        ds_remark(options, _("No max_duration is given, so service times and speed do not limit the routes."));
    if (ds_has_duration_limit(instance) && isnan(all->vehicle[DS_COLUMN_SPEED]) &&
        !(all->units.of[DS_LENGTH] && all->units.of[DS_LENGTH]->quantity == DS_TIME))
        ds_remark(options, _("No speed is given, so a unit of distance takes a unit of time."));
}

static bool attach_distances(DsGathering *all, DsInstance *instance, const DsSheet *sheet, const DsReadOptions *options,
                             GError **error) {
    DsPlaces places = {instance, !all->lacks_positions};
    if (!ds_matrix_attach(&places, sheet, &all->units.of[DS_LENGTH], options, error))
        return false;
    if (all->lacks_positions)
        ds_lay_out_with_remark(instance, options);
    return true;
}

DsInstance *ds_selection_read(const DsSelection *selection, DsGathering *all, const DsReadOptions *options,
                              GError **error) {
    const GPtrArray *tables = selection->tables;
    all->has_matrix = selection->matrix;
    g_autoptr(DsInstance) instance =
        settle_tables(tables, all, options, error) ? gather(tables, all, options, error) : NULL;
    if (!instance || (selection->matrix && !attach_distances(all, instance, selection->matrix, options, error)) ||
        !ds_convert_rates(&all->units, instance, options, error))
        return NULL;
    if (options->remarks) {
        ds_doubt_columns(tables, &all->units, options);
        ds_remark_on_oddities(instance, options);
        remark_on_defaults(all, instance, options);
    }
    return g_steal_pointer(&instance);
}

DsInstance *ds_tables_read(GPtrArray *given, const DsReadOptions *options, GError **error) {
    g_autoptr(GPtrArray) sheets = ds_sheets_tidy(g_ptr_array_ref(given), options);
    g_autoptr(GPtrArray) tables = ds_tables_new();
    g_autoptr(GPtrArray) depots = NULL;
    g_autoptr(GPtrArray) distances = NULL;
    DsSelection selection = {tables, NULL};
    bool ok = ds_select_sheets(sheets, options, &selection, error);
    if (ok && options->depot_file)
        ok = (depots = ds_sheets_tidy(ds_sheets_load(options->depot_file, options, error), options)) &&
             ds_select_depots(depots, options, &selection, error);
    if (ok && options->matrix_file)
        ok = (distances = ds_sheets_load(options->matrix_file, options, error)) &&
             ds_select_matrix(distances, options, &selection, error);
    for (guint i = 0; options->tables && i < tables->len; i++)
        g_ptr_array_add(options->tables, ds_table_ref(tables->pdata[i]));
    g_auto(DsGathering) all;
    ds_gathering_init(&all);
    return ok ? ds_selection_read(&selection, &all, options, error) : NULL;
}

bool ds_attach_matrix_file(DsInstance *instance, const DsReadOptions *options, GError **error) {
    g_autoptr(GPtrArray) sheets = ds_sheets_load(options->matrix_file, options, error);
    DsSelection selection = {0};
    const DsUnit *unit = NULL;
    if (!sheets || !ds_select_matrix(sheets, options, &selection, error) ||
        !ds_matrix_attach(&(DsPlaces){instance, !instance->laid_out}, selection.matrix, &unit, options, error))
        return false;
    if (instance->laid_out)
        ds_lay_out(instance);
    return true;
}
