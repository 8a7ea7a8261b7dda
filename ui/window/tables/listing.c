#include "window/tables/listing.h"

#include "engines/names.h"
#include "io/export/routes.h"
#include "io/text/text.h"
#include "model/evaluation.h"
#include "model/fields.h"
#include "model/ranking.h"

#define FIELD(name) ((DsCell)(DS_CELL_FIELD + DS_FIELD_##name))

typedef enum { FORCED_OPEN, OPEN, CLOSED, FORCED_SHUT } Status;

static void add_column(DsListing *listing, DsCell cell, bool applies) {
    if (applies)
        listing->columns[listing->n_columns++] = cell;
}

/* Those fields of a depot or a customer that the instance uses, apart from the position. */
static void add_fields(DsListing *listing, DsOwner owner, bool basic) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        add_column(listing, (DsCell)(DS_CELL_FIELD + field),
                   ds_field_is_of(field, owner) && !ds_field_is_position(field) && !ds_field_info(field)->choices &&
                       (ds_field_info(field)->topic == DS_TOPIC_BASIC) == basic &&
                       ds_field_is_used(listing->instance, field));
}

static void choose_columns(DsListing *listing) {
    const DsInstance *instance = listing->instance;
    bool of_depots = listing->kind == DS_LIST_DEPOTS;
    add_column(listing, DS_CELL_NUMBER, true);
    if (listing->kind == DS_LIST_ROUTES) {
        add_column(listing, DS_CELL_DEPOT, true);
        add_column(listing, DS_CELL_STOPS, true);
        add_column(listing, DS_CELL_LOAD, true);
        add_column(listing, DS_CELL_DISTANCE, true);
        add_column(listing, DS_CELL_TIME, ds_has_times(instance));
        add_column(listing, DS_CELL_COST, true);
        return;
    }
    add_column(listing, DS_CELL_NAME, true);
    add_column(listing, DS_CELL_STATUS, of_depots);
    add_column(listing, DS_CELL_LOAD, of_depots);
    add_fields(listing, of_depots ? DS_OF_DEPOT : DS_OF_CUSTOMER, true);
    add_column(listing, DS_CELL_ROUTE, !of_depots);
    add_column(listing, DS_CELL_STOP, !of_depots);
    add_column(listing, DS_CELL_DEPOT, !of_depots);
    add_fields(listing, of_depots ? DS_OF_DEPOT : DS_OF_CUSTOMER, false);
    add_column(listing, DS_CELL_ROUTES, of_depots);
    add_column(listing, ds_is_geographic(instance) ? FIELD(Y) : FIELD(X), !instance->laid_out);
    add_column(listing, ds_is_geographic(instance) ? FIELD(X) : FIELD(Y), !instance->laid_out);
    add_column(listing, DS_CELL_ID, ds_instance_has_codes(instance));
}

static void find_stops(DsListing *listing) {
    const DsSolution *solution = listing->solution;
    size_t size = sizeof(int) * (listing->instance->n_nodes + 1);
    listing->route_of = memset(g_malloc(size), -1, size);
    listing->stop_of = g_memdup2(listing->route_of, size);
    for (int r = 0; r < solution->n_routes; r++)
        for (int i = 0; i < solution->routes[r].count; i++) {
            listing->route_of[ds_route_stops(solution, r)[i]] = r;
            listing->stop_of[ds_route_stops(solution, r)[i]] = i;
        }
}

DsListing *ds_listing_new(DsListKind kind, const DsInstance *instance, const DsSolution *solution,
                          const DsEvaluation *evaluation, const DsListing *earlier) {
    DsListing *listing = g_rc_box_new0(DsListing);
    listing->kind = kind;
    listing->instance = ds_instance_ref(instance);
    listing->solution = ds_solution_ref(solution);
    listing->depots = g_memdup2(evaluation->depots, sizeof(DsDepotUse) * instance->n_depots);
    listing->names = ds_name_index_for(instance, earlier ? earlier->names : NULL);
    choose_columns(listing);
    find_stops(listing);
    const int ends[DS_N_LISTS] = {instance->n_depots, solution->n_routes, instance->n_nodes};
    listing->items = g_new(int, ends[kind] + 1);
    for (int item = kind == DS_LIST_CUSTOMERS ? instance->n_depots : 0; item < ends[kind]; item++)
        if (kind != DS_LIST_ROUTES || solution->routes[item].count > 0)
            listing->items[listing->n_rows++] = item;
    listing->n_unfiltered = listing->n_rows;
    return listing;
}

static void clear(gpointer data) {
    DsListing *listing = data;
    ds_instance_unref(listing->instance);
    ds_solution_unref(listing->solution);
    ds_name_index_unref(listing->names);
    g_free(listing->depots);
    g_free(listing->route_of);
    g_free(listing->stop_of);
    g_free(listing->items);
}

DsListing *ds_listing_ref(const DsListing *listing) {
    return g_rc_box_acquire((DsListing *)listing);
}

void ds_listing_unref(DsListing *listing) {
    g_rc_box_release_full(listing, clear);
}

void ds_listing_sort(DsListing *listing, DsCell cell, bool descending) {
    g_autofree DsRanked *order = g_new(DsRanked, listing->n_rows + 1);
    for (int row = 0; row < listing->n_rows; row++) {
        double value = ds_listing_value(listing, listing->items[row], cell);
        double key = CLAMP(descending ? -value : value, -G_MAXDOUBLE, G_MAXDOUBLE);
        order[row] = (DsRanked){isnan(value) ? INFINITY : key, listing->items[row]};
    }
    ds_rank(order, listing->n_rows);
    for (int row = 0; row < listing->n_rows; row++)
        listing->items[row] = order[row].item;
}

int ds_listing_row_of(const DsListing *listing, int item) {
    for (int row = 0; row < listing->n_rows; row++)
        if (listing->items[row] == item)
            return row;
    return -1;
}

const char *ds_listing_heading(const DsListing *listing, DsCell cell) {
    static const char *const headings[DS_CELL_FIELD] = {
        "#",         N_("Name"),     N_("Id"),   N_("Depot"), N_("Status"), N_("Load"),    N_("Routes"),
        N_("Stops"), N_("Distance"), N_("Time"), N_("Cost"),  N_("Route"),  N_("Stop no.")};
    if (cell == DS_CELL_DISTANCE && !ds_has_distances(listing->instance))
        return _("Driving");
    /* A copy is imported by its headings, and "Load" would be taken for a demand. */
    if (cell == DS_CELL_LOAD && listing->kind == DS_LIST_DEPOTS)
        return _("Shipped");
    if (cell == FIELD(X))
        return ds_is_geographic(listing->instance) ? _("Longitude") : "x";
    if (cell == FIELD(Y))
        return ds_is_geographic(listing->instance) ? _("Latitude") : "y";
    return _(cell < DS_CELL_FIELD ? headings[cell] : ds_field_info(ds_cell_field(cell))->label);
}

char *ds_listing_title(const DsListing *listing, DsCell cell) {
    const DsInstance *instance = listing->instance;
    const char *heading = ds_listing_heading(listing, cell);
    if (cell >= DS_CELL_FIELD)
        return ds_label_with_unit(heading, ds_field_unit(instance, ds_cell_field(cell)).text);
    const char *const units[DS_CELL_FIELD] = {[DS_CELL_LOAD] = ds_unit_symbol(instance, DS_LOAD),
                                              [DS_CELL_DISTANCE] = ds_leg_symbol(instance),
                                              [DS_CELL_TIME] = ds_unit_symbol(instance, DS_TIME),
                                              [DS_CELL_COST] = ds_unit_symbol(instance, DS_MONEY)};
    return ds_label_with_unit(heading, units[cell]);
}

int ds_listing_named(const DsListing *listing, int item, DsCell cell) {
    if (cell != DS_CELL_DEPOT)
        return cell == DS_CELL_NAME || cell == DS_CELL_ID ? item : -1;
    int route = listing->kind == DS_LIST_ROUTES ? item : listing->route_of[item];
    return route < 0 ? -1 : listing->solution->routes[route].depot;
}

static Status status_of(const DsListing *listing, int depot) {
    DsForce force = listing->instance->nodes[depot].force;
    if (force != DS_FORCE_NONE)
        return force == DS_FORCE_OPEN ? FORCED_OPEN : FORCED_SHUT;
    return listing->depots[depot].open ? OPEN : CLOSED;
}

static double counted_from_one(int index) {
    return index < 0 ? NAN : (double)index + 1;
}

double ds_listing_value(const DsListing *listing, int item, DsCell cell) {
    const DsInstance *instance = listing->instance;
    const DsSolution *solution = listing->solution;
    bool is_route = listing->kind == DS_LIST_ROUTES;
    switch (cell) {
    case DS_CELL_NUMBER: return is_route ? item + 1 : instance->nodes[item].id;
    case DS_CELL_NAME:
    case DS_CELL_ID:
    case DS_CELL_DEPOT: {
        int node = ds_listing_named(listing, item, cell);
        return node < 0 ? NAN : ds_name_index_rank(listing->names, node, cell == DS_CELL_ID);
    }
    case DS_CELL_STATUS: return status_of(listing, item);
    case DS_CELL_LOAD: return is_route ? ds_route_load(instance, solution, item) : listing->depots[item].load;
    case DS_CELL_ROUTES: return listing->depots[item].routes;
    case DS_CELL_STOPS: return solution->routes[item].count;
    case DS_CELL_DISTANCE: return ds_route_totals(instance, solution, item).distance;
    case DS_CELL_COST: return ds_route_totals(instance, solution, item).cost;
    case DS_CELL_TIME: return ds_route_duration(instance, solution, item);
    case DS_CELL_ROUTE: return counted_from_one(listing->route_of[item]);
    case DS_CELL_STOP: return counted_from_one(listing->stop_of[item]);
    default: return ds_field_read(instance, item, ds_cell_field(cell));
    }
}

char *ds_listing_text(const DsListing *listing, int item, DsCell cell) {
    static const char *const statuses[] = {N_("Forced open"), N_("In use"), N_("Closed"), N_("Forced shut")};
    if (cell == DS_CELL_STATUS)
        return g_strdup(_(statuses[status_of(listing, item)]));
    if (ds_cell_is_text(cell)) {
        int node = ds_listing_named(listing, item, cell);
        const char *text = node < 0 ? NULL : ds_node_label(listing->instance, node, cell == DS_CELL_ID);
        if (!text && cell != DS_CELL_ID && ds_is_depot(listing->instance, node))
            return g_strdup(ds_node_name(listing->instance, node).text);
        return ds_text_one_line(text ? text : "");
    }
    double value = ds_listing_value(listing, item, cell);
    if (!isfinite(value))
        return g_strdup(isnan(value) ? "" : "∞");
    bool is_position = cell == FIELD(X) || cell == FIELD(Y);
    return is_position ? g_strdup_printf("%.8g", value) : g_strdup(ds_brief(value).text);
}
