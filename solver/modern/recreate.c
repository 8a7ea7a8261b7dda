#include "modern/recreate.h"

#include "model/ranking.h"

enum { NEIGHBOURS_SEARCHED = 20, LONGEST_SCANNED = 40, DEPOTS_TRIED = 4 };

typedef struct {
    DsLayout *layout;
    int customer;
    int until_blink; /* places to go before one is overlooked */
    double demand;
    const double *row; /* the customer's distances, if they are symmetric and at hand */
    double cost;       /* of the best place so far */
    int tour, after;   /* for a new tour, DS_NOWHERE and its depot */
} Search;

void ds_order_removed(const DsLayout *layout, DsRandom *random, int *removed, int count) {
    int rule = ds_random_below(random, 11);
    ds_random_shuffle(random, removed, count);
    if (rule < 4)
        return;
    DsRanked sorted[DS_MOST_REMOVED];
    for (int i = 0; i < count; i++) {
        double key = layout->ground->demand[removed[i]];
        if (rule >= 8) {
            const DsTrip *trip = ds_ground_trips(layout->ground, removed[i]),
                         *last = trip + layout->ground->n_trips - 1;
            while (trip < last && layout->hubs[trip->depot].tours == 0)
                trip++;
            key = trip->cost;
        }
        ds_keep_lowest(sorted, i, count, (DsRanked){rule == 10 ? key : -key, removed[i]});
    }
    for (int i = 0; i < count; i++)
        removed[i] = sorted[i].item;
}

static inline void offer(Search *search, double cost, int tour, int after) {
    if (cost >= search->cost)
        return;
    search->cost = cost;
    search->tour = tour;
    search->after = after;
}

/* Up to `edges` edges of a tour, from the node `from` on. The loop has no branch to mispredict but its end. */
static inline void scan_edges(Search *search, int tour_index, int from, int edges, double charge) {
    const DsGround *ground = search->layout->ground;
    const DsStop *stops = search->layout->stops;
    const DsTour *tour = &search->layout->tours[tour_index];
    const double *row = search->row;
    int m = ground->m, customer = search->customer, after = from, best_after = from,
        to = from < m ? tour->first : stops[from].next;
    double best = INFINITY, arrival = row ? row[from] : ds_ground_distance(ground, from, customer);
    for (; edges > 0 && to >= m; edges--, after = to, to = stops[to].next) {
        double departure = row ? row[to] : ds_ground_distance(ground, customer, to),
               cost = arrival + departure - stops[to].leg;
        if (G_UNLIKELY(--search->until_blink == 0))
            cost = INFINITY;
        best_after ^= (best_after ^ after) & -(cost < best);
        best = cost < best ? cost : best;
        arrival = ground->symmetric ? departure : ds_ground_distance(ground, to, customer);
    }
    if (edges > 0 && --search->until_blink != 0) {
        double cost = arrival + (row ? row[to] : ds_ground_distance(ground, customer, to)) - tour->home;
        best_after ^= (best_after ^ after) & -(cost < best);
        best = cost < best ? cost : best;
    }
    offer(search, best + charge, tour_index, best_after);
}

/* The price of the overloads that the customer would add to a tour and its depot. */
static inline double charge_for(const Search *search, const DsTour *tour) {
    const DsLayout *layout = search->layout;
    const DsHub *hub = &layout->hubs[tour->depot];
    double demand = search->demand;
    double in_tour = ds_positive_part(tour->load + demand - layout->ground->vehicle_limit),
           in_hub = ds_positive_part(hub->load + demand - layout->ground->reach[tour->depot]);
    return layout->tour_price * (in_tour < demand ? in_tour : demand) +
           hub->price * (in_hub < demand ? in_hub : demand) + hub->bias * demand;
}

/* A long tour is searched only at its two ends and beside the customer's neighbours. */
static void scan_long_tour(Search *search, int tour_index, double charge) {
    const DsLayout *layout = search->layout;
    const int *neighbours = ds_ground_neighbours(layout->ground, search->customer);
    scan_edges(search, tour_index, layout->tours[tour_index].depot, 1, charge);
    scan_edges(search, tour_index, layout->tours[tour_index].last, 1, charge);
    for (int k = 0, found = 0; k < layout->ground->n_neighbours && found < NEIGHBOURS_SEARCHED; k++) {
        if (layout->stops[neighbours[k]].tour != tour_index)
            continue;
        scan_edges(search, tour_index, layout->stops[neighbours[k]].previous, 2, charge);
        found++;
    }
}

static inline void scan_tour(Search *search, int tour_index) {
    const DsTour *tour = &search->layout->tours[tour_index];
    if (tour->size == 0)
        return;
    double charge = charge_for(search, tour);
    if (charge > 0 && charge >= search->cost)
        return;
    if (tour->size <= LONGEST_SCANNED)
        scan_edges(search, tour_index, tour->depot, G_MAXINT, charge);
    else
        scan_long_tour(search, tour_index, charge);
}

static void scan_new_tours(Search *search, bool everywhere) {
    const DsLayout *layout = search->layout;
    const DsGround *ground = layout->ground;
    const DsTrip *trips = ds_ground_trips(ground, search->customer);
    double surcharge = layout->totals.in_use >= layout->fleet.tours ? layout->fleet.surcharge : 0;
    for (int k = 0; k < ground->n_trips && trips[k].cost < search->cost; k++)
        if (layout->hubs[trips[k].depot].allowed)
            offer(search, trips[k].cost + surcharge + ds_hub_charge(layout, trips[k].depot, search->demand, 1),
                  DS_NOWHERE, trips[k].depot);
    if (search->after != DS_NOWHERE && !(everywhere && search->cost > trips[ground->n_trips - 1].cost))
        return;
    for (int d = 0; d < ground->m; d++)
        if (layout->hubs[d].allowed)
            offer(search,
                  ds_ground_round_trip(ground, search->customer, d) + ground->instance->nodes[d].route_cost +
                      surcharge + ds_hub_charge(layout, d, search->demand, 1),
                  DS_NOWHERE, d);
}

void ds_insert_cheapest(DsLayout *layout, DsRandom *random, int customer, double blink, bool everywhere) {
    const DsGround *ground = layout->ground;
    const double *row = ground->symmetric && ground->distances.matrix
                            ? ground->distances.matrix + customer * ground->distances.stride
                            : NULL;
    int until_blink = blink > 1e-6 ? 1 + (int)(ds_random_unit(random) / blink) : 0;
    Search search = {layout, customer, until_blink, ground->demand[customer], row, INFINITY, DS_NOWHERE, DS_NOWHERE};
    /* The tours that this move has changed come first: they have room, so their cost rules out most full ones. */
    int tours[DS_MOST_TOUCHED + NEIGHBOURS_SEARCHED + 1], count = 0;
    uint64_t *scanned = layout->scanned, scan = scanned[DS_NOWHERE] = ++layout->scan;
    for (; count < layout->journal.n_tours; count++)
        scanned[tours[count] = layout->journal.tours[count].index] = scan;
    const int *neighbours = ds_ground_neighbours(ground, customer);
    for (int k = 0, most = MIN(NEIGHBOURS_SEARCHED, ground->n_neighbours); k < most; k++) {
        int tour = tours[count] = layout->stops[neighbours[k]].tour;
        count += scanned[tour] != scan;
        scanned[tour] = scan;
    }
    for (int i = 0; i < count; i++)
        scan_tour(&search, tours[i]);
    for (int tour = 0; everywhere && tour < layout->totals.n_tours; tour++)
        if (scanned[tour] != scan)
            scan_tour(&search, tour);
    scan_new_tours(&search, everywhere);
    ds_layout_insert(layout, customer,
                     search.tour == DS_NOWHERE ? ds_layout_new_tour(layout, search.after) : search.tour, search.after);
}

double ds_ring_cost(const DsLayout *layout, int tour_index, int depot, int *first) {
    const DsGround *ground = layout->ground;
    const DsTour *tour = &layout->tours[tour_index];
    double best = INFINITY, back = ds_ground_distance(ground, tour->last, depot);
    *first = tour->first;
    for (int c = tour->first; c >= ground->m; c = layout->stops[c].next) {
        double out = ds_ground_distance(ground, depot, c);
        double cost = back + out -
                      (c != tour->first  ? layout->stops[c].leg
                       : c == tour->last ? 0
                                         : ds_ground_distance(ground, tour->last, c));
        *first = cost < best ? c : *first;
        best = MIN(cost, best);
        back = ground->symmetric ? out : ds_ground_distance(ground, c, depot);
    }
    return best + ground->instance->nodes[depot].route_cost;
}

typedef struct {
    double cost;
    int depot, first;
} Hanging;

static void try_depot(const DsLayout *layout, int tour_index, int depot, Hanging *best) {
    const DsTour *tour = &layout->tours[tour_index];
    double charge = depot == tour->depot ? 0
                                         : ds_hub_charge(layout, depot, tour->load, 1) +
                                               ds_hub_charge(layout, tour->depot, -tour->load, -1);
    if (charge >= best->cost)
        return;
    int first = 0;
    double cost = charge + ds_ring_cost(layout, tour_index, depot, &first);
    if (cost < best->cost)
        *best = (Hanging){cost, depot, first};
}

bool ds_rehang_cheapest(DsLayout *layout, int tour_index) {
    const DsGround *ground = layout->ground;
    const DsTour *tour = &layout->tours[tour_index];
    if (tour->size == 0)
        return false;
    Hanging best = {INFINITY, tour->depot, tour->first};
    if (layout->hubs[tour->depot].allowed)
        try_depot(layout, tour_index, tour->depot, &best);
    const DsTrip *trips = ds_ground_trips(ground, tour->first);
    for (int k = 0, tried = 0; k < ground->n_trips && tried < DEPOTS_TRIED; k++) {
        if (trips[k].depot == tour->depot || !layout->hubs[trips[k].depot].allowed)
            continue;
        try_depot(layout, tour_index, trips[k].depot, &best);
        tried += layout->hubs[trips[k].depot].tours > 0;
    }
    bool stranded = isinf(best.cost);
    for (int d = 0; stranded && d < ground->m; d++)
        if (layout->hubs[d].allowed)
            try_depot(layout, tour_index, d, &best);
    if (best.depot == tour->depot && best.first == tour->first)
        return false;
    ds_layout_rehang(layout, tour_index, best.depot, best.first);
    return true;
}
