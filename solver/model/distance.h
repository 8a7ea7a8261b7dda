/* The cost of travel between two nodes, under each rule that a format can state. */
#pragma once

#include "model/instance.h"

#define DS_EARTH_RADIUS_KM 6371.0088

/* Before the cost per distance. Both this and ds_distance are INFINITY for a leg that cannot be driven. */
double ds_leg_length(const DsInstance *instance, int from, int to);
double ds_distance(const DsInstance *instance, int from, int to);
double ds_great_circle_km(double lon1, double lat1, double lon2, double lat2);
/* Between two positions that need not be nodes, such as centroids: unrounded, in map units or kilometres. */
double ds_straight_distance(const DsInstance *instance, double x1, double y1, double x2, double y2);
bool ds_is_symmetric(const DsInstance *instance);
/* Whether any leg that a route could have cannot be driven. It looks at the whole matrix. */
bool ds_has_blocked_legs(const DsInstance *instance);

static inline bool ds_can_drive(const DsInstance *instance, int from, int to) {
    return !instance->matrix || isfinite(instance->matrix[(size_t)from * (size_t)instance->n_nodes + (size_t)to]);
}

/* The rule's name in our own files, and its description for people. */
const char *ds_rule_key(DsRule rule);
/* DS_N_RULES if there is none. */
DsRule ds_rule_named(const char *key);
const char *ds_rule_description(DsRule rule);

/* Distances for an engine: looked up while the instance is small, computed on demand beyond that.
 * They are always finite, so that they can be subtracted. */
typedef struct {
    const DsInstance *instance;
    double *matrix;
    size_t stride;
    /* What a leg that cannot be driven costs here: more than any whole solution without one. 0 if there is none. */
    double blocked_cost;
} DsDistances;

void ds_distances_init(DsDistances *distances, const DsInstance *instance);
void ds_distances_clear(DsDistances *distances);

static inline double ds_distances_get(const DsDistances *distances, int from, int to) {
    if (G_LIKELY(distances->matrix))
        return distances->matrix[(size_t)from * distances->stride + (size_t)to];
    return ds_distance(distances->instance, from, to);
}
