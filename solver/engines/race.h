/* Sets of depots that compete, as an engine shows them. */
#pragma once

#include "engines/names.h"
#include "model/solution.h"

typedef enum { DS_RACER_LEADING, DS_RACER_RUNNING, DS_RACER_OUT } DsRacerState;

typedef struct {
    guint8 bits[(DS_MAX_DEPOTS + 7) / 8];
} DsDepotSet;

typedef struct {
    DsDepotSet depots;
    double cost; /* INFINITY until it has had a feasible solution */
    DsRacerState state;
} DsRacer;

static inline bool ds_depot_set_has(const DsDepotSet *set, int depot) {
    return set->bits[depot / 8] >> depot % 8 & 1;
}

static inline void ds_depot_set_add(DsDepotSet *set, int depot) {
    set->bits[depot / 8] |= (guint8)(1 << depot % 8);
}

static inline bool ds_depot_set_equal(const DsDepotSet *a, const DsDepotSet *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* Those with routes, and those forced open. */
DsDepotSet ds_open_depots(const DsInstance *instance, const DsSolution *solution);

/* A race is a GArray of DsRacers. Offering a set again keeps its lower cost, and keeps it running if it was. */
GArray *ds_race_new(void);
void ds_race_offer(GArray *race, const DsDepotSet *depots, double cost, bool running);
/* Makes the cheapest the leader and puts it first, then those still running, then the rest. */
void ds_race_rank(GArray *race);

/* "Leader", or how a set differs from the leader's, like "+D3 −D5". */
char *ds_race_name(const DsInstance *instance, const GArray *race, const DsDepotSet *depots);
/* The same, with each depot named by a function. */
typedef DsName (*DsNamer)(const DsInstance *instance, int depot, gpointer data);
char *ds_race_name_with(const DsInstance *instance, const GArray *race, const DsDepotSet *depots, DsNamer namer,
                        gpointer data);
