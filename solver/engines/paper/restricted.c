#include "engines/paper/restricted.h"

void ds_waypoints_rebuild(const DsPricing *pricing, const int *vector, int length, int first, DsWaypoint *waypoints) {
    DsWalk walk = first > 0 ? waypoints[first - 1].walk : ds_walk_begin(pricing, vector[0]);
    for (int p = first; p < length; p++) {
        ds_walk_step(pricing, &walk, vector[p]);
        waypoints[p].walk = walk;
    }
    for (int p = length - 1, next_depot = length; p >= 0; p--) {
        waypoints[p].next_depot = next_depot;
        if (ds_is_depot(pricing->instance, vector[p]))
            next_depot = p;
    }
}

static bool is_in_step(const DsWalk *a, const DsWalk *b) {
    return a->depot == b->depot && a->last == b->last && a->load == b->load && a->duration == b->duration;
}

/* Goes as the old walk went from `entry` to `exit`. */
static void follow(DsWalk *walk, const DsWalk *entry, const DsWalk *exit) {
    DsWalk after = *exit;
    after.cost.total = walk->cost.total + (exit->cost.total - entry->cost.total);
    after.cost.overloaded += walk->cost.overloaded - entry->cost.overloaded;
    after.blocked_legs += walk->blocked_legs - entry->blocked_legs;
    after.overruns += walk->overruns - entry->overruns;
    after.routes += walk->routes - entry->routes;
    after.depot_load += walk->depot_load - entry->depot_load;
    *walk = after;
}

static void walk_forwards(const DsPricing *pricing, const int *vector, const DsWaypoint *waypoints, DsSpan slice,
                          DsWalk *walk) {
    for (int p = slice.from; p < slice.to; p++) {
        ds_walk_step(pricing, walk, vector[p]);
        if (!is_in_step(walk, &waypoints[p].walk))
            continue;
        /* A depot's own costs depend on all its routes, so they are the old ones only if it began in this slice. */
        int end = vector[p] == walk->depot ? slice.to : MIN(slice.to, waypoints[p].next_depot);
        follow(walk, &waypoints[p].walk, &waypoints[end - 1].walk);
        p = end - 1;
    }
}

DsCost ds_waypoints_evaluate(const DsPricing *pricing, const int *vector, const DsWaypoint *waypoints,
                             const DsMove *move) {
    int first = ds_move_first(move, vector);
    if (!ds_is_depot(pricing->instance, first))
        return (DsCost){INFINITY, 0};
    DsWalk walk = ds_walk_begin(pricing, first);
    for (const DsSpan *slice = move->slices; slice < move->slices + move->count; slice++) {
        if (!slice->reversed)
            walk_forwards(pricing, vector, waypoints, *slice, &walk);
        for (int p = slice->to - 1; slice->reversed && p >= slice->from; p--)
            ds_walk_step(pricing, &walk, vector[p]);
    }
    return ds_walk_finish(pricing, &walk);
}
