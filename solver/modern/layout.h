/* A solution being worked on: routes as linked lists, with running totals and an undo journal. Capacities are soft:
 * excess load is priced. The cost of a change does not grow with the instance. */
#pragma once

#include "engine/engine.h"
#include "modern/plan.h"

enum { DS_MOST_REMOVED = 64, DS_MOST_TOUCHED = 2 * DS_MOST_REMOVED, DS_NOWHERE = -1 };

typedef struct {
    double leg; /* from the previous node */
    int previous, next;
    int tour;   /* DS_NOWHERE while the customer is out */
    int unused; /* no padding, so that checkpoints compare byte for byte */
} DsStop;

typedef struct {
    double load, home; /* home is the leg back to the depot */
    int depot, first, last,
        size; /* an empty tour's first and last are its depot; a spare one's last is the next spare */
} DsTour;

typedef struct {
    double load;
    double price; /* of a unit of excess */
    double bias;  /* on every unit of load: the multiplier of its capacity, which lets full depots trade customers */
    double toll;  /* what the search is charged for using it: 0 if it counts as paid for */
    int tours;
    int allowed;
} DsHub;

typedef struct {
    double cost;   /* the true cost */
    double waived; /* the opening costs in it that tolls leave out, less the biases */
    double tour_excess, hub_penalty;
    int64_t in_use; /* tours */
    int tours_over, hubs_over;
    int n_tours, spare_tour; /* slots ever used, and the first free one */
} DsTotals;

typedef struct {
    DsTotals totals;
    int n_stops, n_tours, n_hubs;
    struct {
        int index;
        DsStop was;
    } stops[8 * DS_MOST_TOUCHED];
    struct {
        int index;
        DsTour was;
    } tours[DS_MOST_TOUCHED];
    struct {
        int index;
        DsHub was;
    } hubs[4 * DS_MOST_TOUCHED];
} DsJournal;

typedef struct {
    const DsGround *ground;
    DsStop *stops;
    DsTour *tours;
    DsHub *hubs;
    DsTotals totals;
    double tour_price;
    struct {
        double surcharge;
        int64_t tours;
    } fleet; /* each tour past that many pays, to steer the search to fewer */
    DsJournal journal;
    uint64_t *touched, *scanned, change,
        scan; /* by tour: the last change and scan that it was part of; DS_NOWHERE has a scan too */
} DsLayout;

void ds_layout_init(DsLayout *layout, const DsGround *ground);
void ds_layout_clear(DsLayout *layout);
void ds_layout_archive(DsLayout *layout, DsArchive *archive);
/* Takes a plan's routes, or none for NULL. The hubs keep their prices, tolls and permissions. */
void ds_layout_load(DsLayout *layout, const DsLinks *plan);
void ds_layout_store(const DsLayout *layout, DsLinks *plan);
/* Customers that are out are left out. */
DsSolution *ds_layout_solution(const DsLayout *layout);
/* Sums the hubs' share of the totals anew, after their prices or tolls changed. */
void ds_layout_reprice(DsLayout *layout);

void ds_layout_begin(DsLayout *layout);
void ds_layout_commit(DsLayout *layout);
void ds_layout_undo(DsLayout *layout);

void ds_layout_remove(DsLayout *layout, int customer);
/* After a customer of the tour, or after its depot. */
void ds_layout_insert(DsLayout *layout, int customer, int tour, int after);
int ds_layout_new_tour(DsLayout *layout, int depot);
/* Closes the tour into a ring, and opens it again before `first`, at `depot`. */
void ds_layout_rehang(DsLayout *layout, int tour, int depot, int first);

static inline double ds_layout_penalty(const DsLayout *layout) {
    return layout->tour_price * layout->totals.tour_excess + layout->totals.hub_penalty;
}

static inline double ds_layout_objective(const DsLayout *layout) {
    return layout->totals.cost - layout->totals.waived + ds_layout_penalty(layout) +
           layout->fleet.surcharge * (double)MAX(layout->totals.in_use - layout->fleet.tours, 0);
}

static inline bool ds_layout_feasible(const DsLayout *layout) {
    return layout->totals.tours_over == 0 && layout->totals.hubs_over == 0;
}

static inline double ds_positive_part(double value) {
    return 0.5 * (value + fabs(value)); /* without a branch */
}

/* In units of load: a vehicle too many counts as half a vehicle's load. */
static inline double ds_hub_excess(const DsGround *ground, int depot, double load, int tours) {
    int surplus = tours - ground->instance->nodes[depot].max_vehicles;
    return ds_positive_part(load - ground->reach[depot]) + (surplus > 0 ? 0.5 * surplus * ground->vehicle_limit : 0);
}

/* What the search pays at a depot for more load and more tours (or less), apart from travel and vehicle costs. */
static inline double ds_hub_charge(const DsLayout *layout, int depot, double load, int tours) {
    const DsHub *hub = &layout->hubs[depot];
    double excess = ds_hub_excess(layout->ground, depot, hub->load + load, hub->tours + tours) -
                    ds_hub_excess(layout->ground, depot, hub->load, hub->tours);
    return hub->price * excess + hub->bias * load + hub->toll * ((hub->tours + tours > 0) - (hub->tours > 0));
}
