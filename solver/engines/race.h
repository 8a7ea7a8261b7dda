/* A race is a list of competing sets of open depots, each with the lowest cost found for it. */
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

/* The depots that have routes or are forced open. */
DsDepotSet ds_open_depots(const DsInstance *instance, const DsSolution *solution);

/* An empty GArray of DsRacers. */
GArray *ds_race_new(void);
/* Adds a set. If it is there already, it keeps the lower of the two costs, and stays running if it was. */
void ds_race_offer(GArray *race, const DsDepotSet *depots, double cost, bool running);
/* Makes the cheapest the leader and puts it first, then those still running, then the rest. */
void ds_race_rank(GArray *race);

/* "Leader", or how a set differs from the leader's, like "+D3 −D5". */
char *ds_race_name(const DsInstance *instance, const GArray *race, const DsDepotSet *depots);
/* The same, with each depot named by a function. */
typedef DsName (*DsNamer)(const DsInstance *instance, int depot, gpointer data);
char *ds_race_name_with(const DsInstance *instance, const GArray *race, const DsDepotSet *depots, DsNamer namer,
                        gpointer data);
