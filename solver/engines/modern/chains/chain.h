/* One chain of simulated annealing, on a whole solution or on a region of one. Chains share nothing but the problem, so
 * they can run on any threads in any order. */
#pragma once

#include "engines/modern/moves/move.h"

typedef struct {
    DsRandom random;
    double temperature, cooling; /* each move multiplies the temperature by `cooling` */
    double heat;                 /* from 1 while its round is hot to 0 once it is cold */
    double best_cost;            /* INFINITY until it has been feasible */
    double record;               /* a cost below this makes a new best for the run */
    double last_delta;
    int64_t moves, worse_tried, worse_accepted;
    int until_adjustment; /* moves until the penalties are next adjusted */
    int lenient;          /* whether its routes may break their limits by more than usual while it is hot */
    int violator;         /* a customer whose route or depot breaks a limit, or DS_NONE */
    int n_members, n_focus;
    int ending;           /* whether a result is due soon */
    int must_be_feasible; /* whether the whole solution needs this region to become feasible */
    int keeps_best;       /* whether, as a region, it passes on its best routes and not its last */
    int near_start;       /* whether it is still too close to its start for its results to count */
    int was_feasible;     /* whether it has kept all limits, with no banned leg */
    DsTally tallies[DS_MODERN_N_OPERATORS];
} DsChainState;

typedef struct {
    DsChainState state;
    DsWorking working;
    int *members;  /* its customers; moves start at the first `n_focus` of them */
    DsLinks *best; /* its best feasible routes; only the entries of its members are valid */
} DsChain;

/* Whether it is a region that must become feasible soon, so that the whole solution can be a new best. */
static inline bool ds_chain_is_awaited(const DsChain *chain) {
    return chain->state.ending && chain->state.must_be_feasible;
}

/* Whether becoming feasible now matters more than its cost. */
static inline bool ds_chain_is_urgent(const DsChain *chain) {
    return chain->state.ending && (chain->state.must_be_feasible || !chain->state.was_feasible);
}

DsChain *ds_chain_new(const DsSearchProblem *problem);
void ds_chain_free(DsChain *chain);
void ds_chain_archive(DsChain *chain, DsArchive *archive);
/* Prepares it for its first move. Call this once its routes and members are in place. */
void ds_chain_ready(DsChain *chain);
/* Makes one move, and returns its events. If they include one of `explained`, it also fills in the transcript. */
unsigned ds_chain_move(DsChain *chain, const DsSettings *settings, unsigned explained, DsTranscript *transcript);

/* The geometric mean of the routes' penalties. */
double ds_usual_penalty(const DsWorking *working);

/* How a chain starts on a whole solution. */
typedef struct {
    const DsLinks *links;      /* the solution to start from, or NULL to build routes */
    const DsLinks *donor;      /* if not NULL, the chain takes the routes of one area from this solution */
    const bool *set;           /* the depots that it should use */
    const double *multipliers; /* by depot: those that it begins with, or NULL */
    bool prepaid;              /* those depots count as paid for, and it makes no depot moves */
    bool any_depot;            /* it may open any other depot at its cost, and not just cheap ones */
    bool focused;              /* its moves start only where `set` differs from the depots of `links` */
    bool strict;               /* construction avoids excess at any cost */
    bool by_savings;           /* construction uses savings, and not cheapest insertion */
    bool must_leave_start;     /* its early solutions do not count as results */
    bool as_given;             /* the routes of `links` are not reassigned to cheaper depots first */
    bool keeps_fixed_costs;    /* very dear depots and vehicles count as paid for */
    bool repaired;             /* `links` is first made feasible, at any cost */
    bool rebuilt;              /* it takes only the size of the fleet from `links`, and builds routes anew */
    bool lenient;              /* see DsChainState */
    bool saves_vehicle;        /* it pays a surcharge until it has one vehicle less, if the demand allows */
    int region;                /* if not 0, it anneals only a random area of about this many customers */
    double cost, penalty;      /* with `region`: the cost of `links`, and the penalty to start with */
    uint64_t seed;
} DsStart;

void ds_chain_start(DsChain *chain, const DsStart *start);
