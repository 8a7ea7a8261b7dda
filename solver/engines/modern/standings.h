/* The best feasible solution for each of the leading depot sets, and how often each set has been raced. */
#pragma once

#include "engines/engine.h"
#include "engines/modern/links.h"

enum { STANDINGS_SIZE = 12, DS_TRIED_SLOTS = 2048 };

typedef struct {
    uint64_t key;
    double cost;
    int64_t slot; /* where its solution is kept */
} DsStanding;

typedef struct {
    struct {
        DsStanding places[STANDINGS_SIZE]; /* cheapest first */
        int64_t count;
        guint8 tried[DS_TRIED_SLOTS]; /* by key; sets that collide share a count */
    } state;
    const DsSearchProblem *problem;
    DsLinks *links;
} DsStandings;

void ds_standings_init(DsStandings *standings, const DsSearchProblem *problem);
void ds_standings_clear(DsStandings *standings);
void ds_standings_empty(DsStandings *standings);
void ds_standings_archive(DsStandings *standings, DsArchive *archive);
void ds_standings_offer(DsStandings *standings, const DsLinks *links, double cost);

static inline DsLinks *ds_standings_links(const DsStandings *standings, int place) {
    return standings->links + (size_t)standings->state.places[place].slot * standings->problem->size;
}

static inline double ds_standings_best(const DsStandings *standings) {
    return standings->state.count > 0 ? standings->state.places[0].cost : INFINITY;
}

static inline guint8 *ds_standings_tried(DsStandings *standings, uint64_t key) {
    return &standings->state.tried[key % DS_TRIED_SLOTS];
}
