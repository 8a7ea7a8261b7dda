/* Writes a table with a row for the vehicle, and one for each depot and customer. */
#include "io/codecs.h"
#include "io/headings/roles.h"
#include "io/text/csv.h"
#include "model/evaluation.h"

/* NAN leaves the cell empty. */
static double vehicle_figure(const DsInstance *instance, DsColumn role) {
    switch (role) {
    case DS_COLUMN_CAPACITY: return instance->vehicle_capacity;
    case DS_COLUMN_FIXED_COST: return instance->route_cost;
    case DS_COLUMN_COST_PER_DISTANCE: return instance->cost_per_distance;
    case DS_COLUMN_MAX_DURATION: return instance->max_duration;
    case DS_COLUMN_SPEED: return instance->speed;
    default: return NAN;
    }
}

static double depot_figure(const DsInstance *instance, const DsNode *depot, DsColumn role) {
    switch (role) {
    case DS_COLUMN_CAPACITY: return depot->capacity;
    case DS_COLUMN_FIXED_COST: return depot->opening_cost;
    case DS_COLUMN_ROUTE_COST: return depot->route_cost == instance->route_cost ? NAN : depot->route_cost;
    case DS_COLUMN_MAX_VEHICLES: return depot->max_vehicles == DS_NO_VEHICLE_LIMIT ? NAN : (double)depot->max_vehicles;
    case DS_COLUMN_MAX_DURATION: return depot->max_duration == instance->max_duration ? NAN : depot->max_duration;
    default: return NAN;
    }
}

static void write_place_cell(const DsInstance *instance, int index, DsColumn role, char end, GString *out) {
    static const char *const forces[] = {[DS_FORCE_NONE] = "", [DS_FORCE_OPEN] = "open", [DS_FORCE_SHUT] = "shut"};
    const DsNode *node = &instance->nodes[index];
    bool depot = ds_is_depot(instance, index);
    double figure = depot ? depot_figure(instance, node, role) : NAN;
    switch (role) {
    case DS_COLUMN_TYPE: ds_csv_put_text(out, depot ? "depot" : "customer", end); return;
    case DS_COLUMN_NAME: ds_csv_put_text(out, node->name, end); return;
    case DS_COLUMN_ID: ds_csv_put_text(out, node->code, end); return;
    case DS_COLUMN_FORCE: ds_csv_put_text(out, forces[node->force], end); return;
    case DS_COLUMN_X:
    case DS_COLUMN_LON: figure = node->x; break;
    case DS_COLUMN_Y:
    case DS_COLUMN_LAT: figure = node->y; break;
    case DS_COLUMN_DEMAND: figure = depot ? NAN : node->demand; break;
    case DS_COLUMN_SERVICE_TIME: figure = depot ? NAN : node->service_time; break;
    default: break;
    }
    if (role == DS_COLUMN_MAX_DURATION && isinf(figure))
        ds_csv_put_text(out, "unlimited", end); /* an empty cell would mean the vehicle's limit */
    else
        ds_csv_put_number(out, figure, end);
}

static void write_vehicle_cell(const DsInstance *instance, DsColumn role, char end, GString *out) {
    if (role == DS_COLUMN_TYPE || role == DS_COLUMN_NAME)
        ds_csv_put_text(out, role == DS_COLUMN_TYPE ? "vehicle" : instance->vehicle_name, end);
    else
        ds_csv_put_number(out, vehicle_figure(instance, role), end);
}

static int choose_columns(const DsInstance *instance, DsColumn *roles) {
    bool geographic = ds_is_geographic(instance);
    const DsColumn always[] = {DS_COLUMN_TYPE,
                               DS_COLUMN_NAME,
                               geographic ? DS_COLUMN_LON : DS_COLUMN_X,
                               geographic ? DS_COLUMN_LAT : DS_COLUMN_Y,
                               DS_COLUMN_DEMAND,
                               DS_COLUMN_CAPACITY,
                               DS_COLUMN_FIXED_COST,
                               DS_COLUMN_ROUTE_COST,
                               DS_COLUMN_MAX_VEHICLES,
                               DS_COLUMN_COST_PER_DISTANCE};
    int count = G_N_ELEMENTS(always);
    memcpy(roles, always, sizeof always);
    bool forced = false;
    for (int d = 0; d < instance->n_depots; d++)
        forced |= instance->nodes[d].force != DS_FORCE_NONE;
    if (forced)
        roles[count++] = DS_COLUMN_FORCE;
    if (ds_has_times(instance)) {
        roles[count++] = DS_COLUMN_SERVICE_TIME;
        roles[count++] = DS_COLUMN_MAX_DURATION;
        roles[count++] = DS_COLUMN_SPEED;
    }
    if (ds_instance_has_codes(instance))
        roles[count++] = DS_COLUMN_ID;
    return count;
}

void ds_table_write(const DsInstance *instance, char separator, GString *out) {
    enum { HEADER = -2, VEHICLE = -1 };
    DsColumn roles[DS_N_COLUMNS];
    int count = choose_columns(instance, roles);
    for (int row = HEADER; row < instance->n_nodes; row++) {
        for (int i = 0; i < count; i++) {
            if (row == HEADER)
                ds_csv_put_text(out, ds_column_heading(roles[i]), separator);
            else if (row == VEHICLE)
                write_vehicle_cell(instance, roles[i], separator, out);
            else
                write_place_cell(instance, row, roles[i], separator, out);
        }
        out->str[out->len - 1] = '\n';
    }
    ds_csv_mark_encoding(out);
}
