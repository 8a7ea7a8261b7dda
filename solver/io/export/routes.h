/* The routes for a dispatcher or a GIS: a workbook for a name in .xlsx, GeoJSON for .geojson, and otherwise CSV. */
#pragma once

#include "io/text/json.h"
#include "model/solution.h"

bool ds_route_sheet_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error);
/* What whoever opens that file should know, or NULL. */
const char *ds_route_sheet_caveat(const DsInstance *instance, const char *path);

/* What a result's figures mean: the members "units" and "assumptions", for any JSON that gives a result. */
void ds_put_units_and_assumptions(DsJsonWriter *writer, const DsInstance *instance);
/* How many of the instance's assumptions still hold. */
int ds_count_assumptions(const DsInstance *instance);

/* A route stop by stop, with the running figures that every export of routes gives. */

typedef struct {
    int node;
    const char *action;            /* "depart", "deliver" or "return" */
    double on_board;               /* on leaving */
    double leg_distance, leg_cost; /* of the way here: INFINITY if it cannot be driven */
    double distance_so_far, time_so_far;
} DsStop;

/* DsStops, from the departure to the return; none for an empty route. */
GArray *ds_route_list_stops(const DsInstance *instance, const DsSolution *solution, int route);

typedef struct {
    double load, distance, duration;
    double cost; /* of its legs and its vehicle */
} DsRouteTotals;

DsRouteTotals ds_route_totals(const DsInstance *instance, const DsSolution *solution, int route);

/* Without the noise that sums leave in the last digits. */
static inline double ds_tidy(double value) {
    return round(value * 1e4) / 1e4;
}

/* A plan as tables, cell by cell, for whichever format writes them. Each begins with a row of headings. */

typedef struct {
    void (*text)(gpointer target, const char *text); /* NULL for an empty cell */
    void (*number)(gpointer target, double value);   /* likewise if it is not finite */
    void (*end_row)(gpointer target);
    gpointer target;
} DsCellWriter;

typedef void (*DsPlanTable)(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out);

/* A row for each departure, delivery and return. */
void ds_tabulate_stops(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out);
void ds_tabulate_routes(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out);
void ds_tabulate_depots(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out);
void ds_tabulate_costs(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out);
void ds_tabulate_assumptions(const DsInstance *instance, const DsSolution *solution, const DsCellWriter *out);

/* A plan as GeoJSON (RFC 7946): a line for each route, and a point for each depot and each delivery. */

char *ds_route_geojson(const DsInstance *instance, const DsSolution *solution);

/* A plan as an .xlsx workbook, with a sheet each for its stops, routes, depots and costs, and any assumptions. */

bool ds_route_workbook_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error);
