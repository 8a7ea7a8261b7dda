#include "modern/layout.h"

void ds_layout_init(DsLayout *layout, const DsGround *ground) {
    size_t slots = (size_t)ground->n + DS_MOST_REMOVED;
    *layout = (DsLayout){.ground = ground,
                         .stops = g_new0(DsStop, ground->size),
                         .tours = g_new0(DsTour, slots),
                         .hubs = g_new0(DsHub, ground->m),
                         .touched = g_new0(uint64_t, slots),
                         .scanned = g_new0(uint64_t, slots + 1) + 1};
}

void ds_layout_clear(DsLayout *layout) {
    void *arrays[] = {layout->stops, layout->tours, layout->hubs, layout->touched, layout->scanned - 1};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
}

void ds_layout_archive(DsLayout *layout, DsArchive *archive) {
    ds_archive(archive, &layout->totals, sizeof layout->totals);
    ds_archive(archive, &layout->tour_price, sizeof layout->tour_price);
    ds_archive(archive, &layout->fleet, sizeof layout->fleet);
    ds_archive(archive, layout->stops, sizeof(DsStop) * layout->ground->size);
    ds_archive(archive, layout->tours, sizeof(DsTour) * layout->totals.n_tours);
    ds_archive(archive, layout->hubs, sizeof(DsHub) * layout->ground->m);
}

void ds_layout_begin(DsLayout *layout) {
    layout->journal.totals = layout->totals;
    layout->journal.n_stops = layout->journal.n_tours = layout->journal.n_hubs = 0;
    layout->change++;
}

void ds_layout_commit(DsLayout *layout) {
    for (int i = 0; i < layout->journal.n_tours; i++) {
        int t = layout->journal.tours[i].index;
        if (layout->tours[t].size > 0)
            continue;
        layout->tours[t].last = layout->totals.spare_tour;
        layout->totals.spare_tour = t;
    }
    /* Rounding would otherwise pile up in sums that should be back at zero. */
    if (layout->totals.tours_over == 0)
        layout->totals.tour_excess = 0;
    if (layout->totals.hubs_over == 0)
        layout->totals.hub_penalty = 0;
}

void ds_layout_undo(DsLayout *layout) {
    const DsJournal *journal = &layout->journal;
    for (int i = journal->n_stops - 1; i >= 0; i--)
        layout->stops[journal->stops[i].index] = journal->stops[i].was;
    for (int i = journal->n_tours - 1; i >= 0; i--)
        layout->tours[journal->tours[i].index] = journal->tours[i].was;
    for (int i = journal->n_hubs - 1; i >= 0; i--)
        layout->hubs[journal->hubs[i].index] = journal->hubs[i].was;
    layout->totals = journal->totals;
}

static inline DsStop *touch_stop(DsLayout *layout, int customer) {
    DsJournal *journal = &layout->journal;
    journal->stops[journal->n_stops].index = customer;
    journal->stops[journal->n_stops++].was = layout->stops[customer];
    return &layout->stops[customer];
}

static inline DsTour *touch_tour(DsLayout *layout, int tour) {
    DsJournal *journal = &layout->journal;
    if (layout->touched[tour] != layout->change) {
        layout->touched[tour] = layout->change;
        journal->tours[journal->n_tours].index = tour;
        journal->tours[journal->n_tours++].was = layout->tours[tour];
    }
    return &layout->tours[tour];
}

static inline void change_hub(DsLayout *layout, int depot, double load, int tours) {
    const DsGround *ground = layout->ground;
    DsJournal *journal = &layout->journal;
    DsTotals *totals = &layout->totals;
    DsHub *hub = &layout->hubs[depot];
    journal->hubs[journal->n_hubs].index = depot;
    journal->hubs[journal->n_hubs++].was = *hub;
    double before = ds_hub_excess(ground, depot, hub->load, hub->tours);
    hub->load += load;
    totals->waived -= hub->bias * load;
    if (G_UNLIKELY(tours)) {
        int opened = (hub->tours + tours > 0) - (hub->tours > 0);
        hub->tours += tours;
        hub->load = hub->tours > 0 ? hub->load : 0;
        totals->cost += tours * ground->instance->nodes[depot].route_cost + opened * ds_ground_opening(ground, depot);
        totals->waived += opened * (ds_ground_opening(ground, depot) - hub->toll);
        totals->in_use += tours;
    }
    double after = ds_hub_excess(ground, depot, hub->load, hub->tours);
    totals->hub_penalty += hub->price * (after - before);
    totals->hubs_over += (after > 0) - (before > 0);
}

static inline void change_load(DsLayout *layout, DsTour *tour, double load, int stops) {
    double before = ds_positive_part(tour->load - layout->ground->vehicle_limit);
    int tours = (tour->size + stops > 0) - (tour->size > 0);
    tour->size += stops;
    tour->load = tour->size > 0 ? tour->load + load : 0;
    double after = ds_positive_part(tour->load - layout->ground->vehicle_limit);
    layout->totals.tour_excess += after - before;
    layout->totals.tours_over += (after > 0) - (before > 0);
    change_hub(layout, tour->depot, load, tours);
}

/* Makes `to` follow `from`, either of which may be the depot. */
static inline void join(DsLayout *layout, DsTour *tour, int from, int to) {
    int m = layout->ground->m;
    double leg = from == to ? 0 : ds_ground_distance(layout->ground, from, to);
    if (from < m)
        tour->first = to;
    else
        touch_stop(layout, from)->next = to;
    double *stored = &tour->home;
    if (to < m) {
        tour->last = from;
    } else {
        touch_stop(layout, to)->previous = from;
        stored = &layout->stops[to].leg;
    }
    layout->totals.cost += leg - *stored;
    *stored = leg;
}

void ds_layout_remove(DsLayout *layout, int customer) {
    DsStop *stop = touch_stop(layout, customer);
    DsTour *tour = touch_tour(layout, stop->tour);
    join(layout, tour, stop->previous, stop->next);
    layout->totals.cost -= stop->leg;
    *stop = (DsStop){0, DS_NOWHERE, DS_NOWHERE, DS_NOWHERE, 0};
    change_load(layout, tour, -layout->ground->demand[customer], -1);
}

void ds_layout_insert(DsLayout *layout, int customer, int tour_index, int after) {
    DsTour *tour = touch_tour(layout, tour_index);
    int next = after < layout->ground->m ? tour->first : layout->stops[after].next;
    join(layout, tour, after, customer);
    join(layout, tour, customer, next);
    layout->stops[customer].tour = tour_index;
    change_load(layout, tour, layout->ground->demand[customer], 1);
}

int ds_layout_new_tour(DsLayout *layout, int depot) {
    int t = layout->totals.spare_tour;
    if (t == DS_NOWHERE)
        t = layout->totals.n_tours++;
    else
        layout->totals.spare_tour = layout->tours[t].last;
    *touch_tour(layout, t) = (DsTour){.depot = depot, .first = depot, .last = depot};
    return t;
}

void ds_layout_rehang(DsLayout *layout, int tour_index, int depot, int first) {
    DsTour *tour = touch_tour(layout, tour_index);
    int last = first == tour->first ? tour->last : layout->stops[first].previous;
    if (first != tour->first)
        join(layout, tour, tour->last, tour->first);
    join(layout, tour, depot, first);
    join(layout, tour, last, depot);
    if (depot == tour->depot)
        return;
    change_hub(layout, tour->depot, -tour->load, -1);
    change_hub(layout, depot, tour->load, 1);
    tour->depot = depot;
}

void ds_layout_reprice(DsLayout *layout) {
    layout->totals.hub_penalty = layout->totals.waived = 0;
    for (int d = 0; d < layout->ground->m; d++) {
        const DsHub *hub = &layout->hubs[d];
        if (hub->tours == 0)
            continue;
        layout->totals.hub_penalty += hub->price * ds_hub_excess(layout->ground, d, hub->load, hub->tours);
        layout->totals.waived += ds_ground_opening(layout->ground, d) - hub->toll - hub->bias * hub->load;
    }
}

void ds_layout_load(DsLayout *layout, const DsLinks *plan) {
    const DsGround *ground = layout->ground;
    layout->totals = (DsTotals){.cost = ground->fixed_cost, .spare_tour = DS_NOWHERE};
    for (int d = 0; d < ground->m; d++) {
        layout->hubs[d].load = 0;
        layout->hubs[d].tours = 0;
    }
    for (int c = 0; c < ground->size; c++)
        layout->stops[c] = (DsStop){0, DS_NOWHERE, DS_NOWHERE, DS_NOWHERE, 0};
    for (int first = ground->m; plan && first < ground->size; first++) {
        if (!ds_is_depot(ground->instance, plan[first].previous))
            continue;
        ds_layout_begin(layout);
        int tour = ds_layout_new_tour(layout, plan[first].previous);
        for (int c = first; c >= ground->m; c = plan[c].next) {
            ds_layout_begin(layout);
            ds_layout_insert(layout, c, tour, plan[c].previous);
        }
    }
}

void ds_layout_store(const DsLayout *layout, DsLinks *plan) {
    for (int c = 0; c < layout->ground->size; c++)
        plan[c] = (DsLinks){layout->stops[c].previous, layout->stops[c].next};
}

DsSolution *ds_layout_solution(const DsLayout *layout) {
    DsSolution *solution = ds_solution_new();
    for (const DsTour *tour = layout->tours; tour < layout->tours + layout->totals.n_tours; tour++) {
        if (tour->size == 0)
            continue;
        ds_solution_add_route(solution, tour->depot);
        for (int c = tour->first; c >= layout->ground->m; c = layout->stops[c].next)
            ds_solution_add_stop(solution, layout->ground->original[c]);
    }
    return solution;
}
