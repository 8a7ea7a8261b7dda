/* The state of a run. A run is a series of rounds. In a round, several chains cool from hot to cold, each on a solution
 * of its own or on a region of a shared one. A round is made of levels, in each of which every chain makes the same
 * number of moves. The result is as if the chains took turns, whatever the number of threads. */
#pragma once

#include "engines/modern/chains/regions.h"
#include "engines/modern/depots/shortlist.h"
#include "engines/modern/problem/setup.h"

enum { DS_TRIED_SLOTS = 2048 };

typedef struct {
    uint64_t key;
    double cost;
    int64_t slot; /* the index of its solution in `standings_links` */
} DsStanding;

/* The best feasible solution of each of the leading sets of depots. */
typedef struct {
    DsStanding places[STANDINGS_SIZE]; /* cheapest first */
    int64_t count;
    guint8 tried[DS_TRIED_SLOTS]; /* by key: how often a set has been annealed */
} DsStandings;

enum { DS_MOST_FINALISTS = MOST_SOLUTIONS + LEADERS_ADDED, DS_MOST_CHAINS = MOST_REGIONS };

/* In the order in which they can occur, except that another final may follow the exchanges. */
typedef enum {
    DS_ROUND_SETUP,
    DS_ROUND_ESTIMATE,
    DS_ROUND_QUICK_ANNEAL,
    DS_ROUND_SCREENING,
    DS_ROUND_DEPOT_SEARCH,
    DS_ROUND_SEMIFINAL,
    DS_ROUND_FINAL,
    DS_ROUND_EXCHANGE,
    DS_ROUND_REFINE,
    DS_ROUND_DONE
} DsRoundKind;

typedef struct {
    double cost, penalty;
    uint64_t key;
} DsFinalist;

typedef struct {
    DsRandom random;
    int64_t steps, moves, budget;
    double progress;                       /* from 0 to 1 over the run */
    double horizon;                        /* the progress at which merged orders are separated, or 1 */
    double round_from, round_to, level_to; /* values of `progress` */
    double t0_factor, tf_factor;           /* the round cools from t0_factor × T0 to tf_factor × Tf */
    double level_record;                   /* the best cost when the level began */
    int64_t divided_at;                    /* the move after which the regions were last divided */
    double gathered_cost;                  /* of the solution that `regions` holds, or INFINITY */
    double closest_excess;
    double improved_at; /* the progress at which the best finalist last got clearly better */
    DsRoundKind kind;
    int round, n_chains;
    int in_regions, merged;           /* whether the chains share one solution, and whether orders are merged */
    int moves_per_chain, level_moves; /* in this level: the moves for each chain, and those made so far by all */
    int shown, line;                  /* the chain on the map, and the line of pseudo-code */
    int extensions;                   /* of this round */
    DsStandings standings;
    int64_t n_finalists;
    DsFinalist finalists[DS_MOST_FINALISTS];
    int parents[MOST_SOLUTIONS];            /* by chain: the finalist that it may replace */
    DsTally tallies[DS_MODERN_N_OPERATORS]; /* not counting those that the chains still hold */
} DsModernState;

typedef struct {
    DsModernState state;
    DsSettings settings;
    DsInstance *instance;
    DsSolution *start; /* or NULL */
    double start_cost; /* or 0 */
    bool start_is_feasible;
    DsSetup *setup;
    DsWorkers *workers;

    /* These exist once set-up is over. */
    const DsSearchProblem *problem;
    DsChain *chains[DS_MOST_CHAINS]; /* made when first needed */
    DsEstimator *estimator;
    DsShortlist shortlist;
    DsRegions regions;
    DsLinks *closest; /* the solution with least excess, while none is feasible */
    DsLinks *standings_links, *finalist_links;
} DsModern;

/* Makes the chain if it does not exist yet. */
DsChain *ds_modern_chain(DsModern *modern, int index);
/* Moves the chains' tallies into the run's, before the chains are started again. */
void ds_modern_collect_tallies(DsModern *modern);
/* Frees any chains that were made for another problem. */
void ds_modern_use_problem(DsModern *modern, const DsSearchProblem *problem);
/* Keeps a feasible solution if it is the best of its set of depots, and that set is among the leaders. */
void ds_standings_offer(DsModern *modern, const DsLinks *links, double cost);

static inline DsLinks *ds_standings_links(const DsModern *modern, int place) {
    return modern->standings_links + (size_t)modern->state.standings.places[place].slot * modern->problem->size;
}

static inline double ds_standings_best(const DsModern *modern) {
    return modern->state.standings.count > 0 ? modern->state.standings.places[0].cost : INFINITY;
}

static inline guint8 *ds_standings_tried(DsModern *modern, uint64_t key) {
    return &modern->state.standings.tried[key % DS_TRIED_SLOTS];
}

static inline DsLinks *ds_finalist_links(const DsModern *modern, int index) {
    return modern->finalist_links + (size_t)index * modern->problem->size;
}

/* With this many candidates, depots are small, and opening one affects only its surroundings. */
static inline bool ds_has_many_depots(const DsModern *modern) {
    return modern->shortlist.relaxation != NULL;
}

/* The moves per unit of progress, at the rate that spends the rest of the budget. A time limit changes the budget. */
static inline double ds_modern_pace(const DsModernState *state) {
    return (double)MAX(state->budget - state->moves, 1) / fmax(1 - state->progress, 1e-12);
}

/* The cost of the run's best feasible solution so far, or INFINITY. */
double ds_modern_best_cost(const DsModern *modern);
/* That solution, or NULL. */
DsSolution *ds_modern_best_solution(const DsModern *modern);

/* The cost of the solution that the regions' best routes make together. */
double ds_regions_best_cost(const DsModern *modern);
void ds_regions_store_best(const DsModern *modern, DsLinks *links);

/* While nothing is feasible, keeps the chains' present solution if it has the least excess so far. */
void ds_modern_note_closest(DsModern *modern);
