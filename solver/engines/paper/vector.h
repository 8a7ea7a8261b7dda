/* The solution vector, and how it is decoded into routes and costed. It holds the depots, the customers and breaks (the
 * paper's zeros), and starts with a depot. */
#pragma once

#include "engines/story.h"
#include "model/distance.h"
#include "model/evaluation.h"
#include "model/random.h"

/* The instance's distances and costs, and the penalty, in the form in which a vector is costed. */
typedef struct DsPricing {
    const DsInstance *instance;
    DsDistances distances;
    bool symmetric;
    double *demand; /* by node */
    double vehicle_limit;
    double fixed_cost; /* of the depots that are forced open */
    double penalty;    /* P; 0 switches all penalties off */
    bool penalty_grows;
    bool timed;           /* some depot limits its routes' duration */
    bool restricted;      /* timed, or some leg cannot be driven */
    double time_per_cost; /* a leg's time divided by its cost, or 0 if distance costs nothing */
    /* The highest cost of opening a depot with one vehicle. A route that is too long costs this plus P, so that it
     * always pays to open a nearer depot. */
    double dearest_depot;
} DsPricing;

typedef struct {
    double total;   /* with the penalty */
    int violations; /* overloaded depots, routes past their duration limit, and legs that cannot be driven */
} DsCost;

/* Equal costs can differ by this share, since their sums are rounded in a different order. */
#define DS_ROUNDING 1e-12

static inline bool ds_is_cheaper(double cost, double than) {
    return cost < than * (1 - DS_ROUNDING);
}

void ds_pricing_init(DsPricing *pricing, const DsInstance *instance, double penalty);
void ds_pricing_clear(DsPricing *pricing);

/* The leg back to the depot. With symmetric distances it is read from the depot's row, which stays in the cache. */
static inline double ds_way_home(const DsPricing *pricing, int customer, int depot) {
    return pricing->symmetric ? ds_distances_get(&pricing->distances, depot, customer)
                              : ds_distances_get(&pricing->distances, customer, depot);
}

/* Adds a depot's opening cost, vehicle costs and penalty, given its total load and its number of routes. */
static inline void ds_price_depot(const DsPricing *pricing, int depot, double load, int routes, DsCost *cost) {
    const DsNode *node = &pricing->instance->nodes[depot];
    int overloaded = (routes > 0) & ((load > ds_safe_load_limit(node->capacity)) | (routes > node->max_vehicles));
    int opened = (routes > 0) & (node->force != DS_FORCE_OPEN);
    cost->total += opened * node->opening_cost + routes * node->route_cost + overloaded * pricing->penalty;
    cost->violations += overloaded;
    if (pricing->penalty_grows && overloaded)
        cost->total += pricing->penalty * (MAX(load - node->capacity, 0) / pricing->instance->vehicle_capacity +
                                           MAX(routes - node->max_vehicles, 0));
}

/* The plain costing: one pass over the whole vector. The tests compare costing.h with it. */
DsCost ds_vector_cost(const DsPricing *pricing, const int *vector, int length);
/* `starts`, if not NULL, gets the position of each route's first customer. */
DsSolution *ds_vector_decode(const DsPricing *pricing, const int *vector, int length, int *starts);
/* Writes the depots in order. An open one has a break between its routes, and a closed one is followed by two breaks.
 * Depots that are forced shut are left out. */
GArray *ds_vector_encode(const DsInstance *instance, const DsSolution *solution);

/* The decoder reads a vector an element at a time, and finds where routes end and what they cost. */

typedef struct {
    DsCost cost;                /* so far, without the leg back to the depot and that depot's own costs */
    int blocked_legs, overruns; /* priced at the end, or the distances would be lost to rounding */
    int depot, last;            /* the current depot, and the last node visited: that depot, between routes */
    int routes;
    double load, duration, depot_load;
} DsDecoder;

static inline DsDecoder ds_decoder_begin(const DsPricing *pricing, int depot) {
    return (DsDecoder){.cost = {pricing->fixed_cost, 0}, .depot = depot, .last = depot};
}

/* As in the checker, a leg that cannot be driven takes no time. */
static inline double ds_leg_time(const DsPricing *pricing, int from, int to) {
    if (!ds_can_drive(pricing->instance, from, to))
        return 0;
    if (pricing->time_per_cost > 0)
        return ds_distances_get(&pricing->distances, from, to) * pricing->time_per_cost;
    return ds_travel_time(pricing->instance, from, to);
}

static inline bool ds_decoder_is_late(const DsPricing *pricing, const DsDecoder *decoder, double duration, int from) {
    return duration + ds_leg_time(pricing, from, decoder->depot) >
           ds_safe_duration_limit(pricing->instance->nodes[decoder->depot].max_duration);
}

static inline double ds_decoder_duration_with(const DsPricing *pricing, const DsDecoder *decoder, int customer) {
    return decoder->duration + ds_leg_time(pricing, decoder->last, customer) +
           pricing->instance->nodes[customer].service_time;
}

/* Whether the vehicle could take this customer next, and still be home in time. */
static inline bool ds_decoder_has_room(const DsPricing *pricing, const DsDecoder *decoder, int customer) {
    if (decoder->load + pricing->demand[customer] > pricing->vehicle_limit)
        return false;
    return !pricing->timed ||
           !ds_decoder_is_late(pricing, decoder, ds_decoder_duration_with(pricing, decoder, customer), customer);
}

static inline void ds_decoder_drive(const DsPricing *pricing, DsDecoder *decoder, int to) {
    if (pricing->restricted && !ds_can_drive(pricing->instance, decoder->last, to))
        decoder->blocked_legs++;
    else
        decoder->cost.total += ds_distances_get(&pricing->distances, decoder->last, to);
    decoder->last = to;
}

static inline void ds_decoder_go_home(const DsPricing *pricing, DsDecoder *decoder) {
    if (decoder->last == decoder->depot)
        return;
    decoder->overruns += pricing->timed && ds_decoder_is_late(pricing, decoder, decoder->duration, decoder->last);
    ds_decoder_drive(pricing, decoder, decoder->depot);
    decoder->load = decoder->duration = 0;
}

/* A route always takes its first customer, so it breaks the duration limit if that customer is too far away.
 * Inlining is forced because a call for each element makes runs with duration limits several percent slower. */
__attribute__((always_inline)) static inline void ds_decoder_step(const DsPricing *pricing, DsDecoder *decoder,
                                                                  int element) {
    bool customer = element >= pricing->instance->n_depots;
    if (!customer || !ds_decoder_has_room(pricing, decoder, element))
        ds_decoder_go_home(pricing, decoder);
    if (customer) {
        decoder->routes += decoder->last == decoder->depot;
        if (pricing->timed)
            decoder->duration = ds_decoder_duration_with(pricing, decoder, element);
        ds_decoder_drive(pricing, decoder, element);
        decoder->load += pricing->demand[element];
        decoder->depot_load += pricing->demand[element];
    } else if (element != DS_BREAK) {
        ds_price_depot(pricing, decoder->depot, decoder->depot_load, decoder->routes, &decoder->cost);
        decoder->depot = decoder->last = element;
        decoder->depot_load = 0;
        decoder->routes = 0;
    }
}

static inline DsCost ds_decoder_finish(const DsPricing *pricing, DsDecoder *decoder) {
    ds_decoder_go_home(pricing, decoder);
    ds_price_depot(pricing, decoder->depot, decoder->depot_load, decoder->routes, &decoder->cost);
    DsCost cost = decoder->cost;
    cost.violations += decoder->blocked_legs + decoder->overruns;
    if (pricing->restricted && pricing->penalty > 0)
        cost.total += decoder->blocked_legs * pricing->distances.blocked_cost +
                      decoder->overruns * (pricing->penalty + pricing->dearest_depot);
    return cost;
}

/* The greedy start of the paper's section 2.1. */
DsSolution *ds_greedy_start(const DsPricing *pricing, DsRandom *random);
