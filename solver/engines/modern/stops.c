#include "engines/modern/stops.h"

void ds_stops_reserve(DsStops *stops, const DsMetric *metric, int count) {
    static const int axes[] = {[DS_METRIC_PLANE] = 2, [DS_METRIC_SPHERE] = 3, [DS_METRIC_MATRIX] = 0};
    if (count + DS_CHUNK < stops->room)
        return;
    g_free(stops->nodes);
    stops->room = (count + count / 4 + 2 * DS_CHUNK) & -DS_CHUNK;
    stops->n_columns = DS_COLUMN_AXES + axes[metric->kind];
    /* Zeroed, since scans look up the nodes past a route's end before they discard them. */
    stops->nodes = g_new0(int, (size_t)stops->room * stops->n_columns);
}

void ds_stops_write(DsStops *stops, const DsMetric *metric, int depot, const int *customers, int size) {
    ds_stops_reserve(stops, metric, size + 2);
    float *legs = ds_stops_column(stops, DS_COLUMN_LEG);
    ds_stops_put(stops, metric, 0, depot);
    for (int i = 0; i <= size; i++) {
        int next = i < size ? customers[i] : depot;
        ds_stops_put(stops, metric, i + 1, next);
        legs[i] = ds_metric_leg(metric, stops->nodes[i], next);
    }
}
