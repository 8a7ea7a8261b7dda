/* One annealing chain, on a whole solution or on a region of one. Chains share nothing but the problem, so they can run
 * on any threads in any order. */
#pragma once

#include "engines/modern/moves/move.h"

typedef struct {
    DsRandom random;
    double temperature, cooling; /* cooling is the factor for each move */
    double heat;                 /* from 1 while its round is hot to 0 once it is cold */
    double best_cost;            /* INFINITY until it has been feasible */
    double record;               /* a cost below this makes a new best for the run */
    double last_delta;
    int64_t moves, worse_tried, worse_accepted;
    int until_adjustment; /* moves until the penalties are next adjusted */
    int lenient;          /* whether its routes may be far over while it is hot */
    int violator;         /* a customer on a route or depot that is over, or DS_NONE */
    int n_members, n_focus;
    int ending;           /* whether its round is about to end, or the best is to catch up with it */
    int must_be_feasible; /* whether other regions wait for it to keep its limits */
    int keeps_best;       /* whether, as a region, it hands on its best and not its last solution */
    int near_start;       /* whether it is still too close to its start for a result to count as its own */
    int was_feasible;     /* whether it has kept all limits, with no banned leg */
    DsTally tallies[DS_MODERN_N_OPERATORS];
} DsChainState;

typedef struct {
    DsChainState state;
    DsWorking working;
    int *members;  /* its customers; moves start at the first `n_focus` of them */
    DsLinks *best; /* of its members */
} DsChain;

/* Whether it is a region that must keep its limits soon, so that the whole can be a new best. */
static inline bool ds_chain_is_awaited(const DsChain *chain) {
    return chain->state.ending && chain->state.must_be_feasible;
}

/* Whether keeping its limits now matters more than its cost. */
static inline bool ds_chain_is_urgent(const DsChain *chain) {
    return chain->state.ending && (chain->state.must_be_feasible || !chain->state.was_feasible);
}

DsChain *ds_chain_new(const DsSearchProblem *problem);
void ds_chain_free(DsChain *chain);
void ds_chain_archive(DsChain *chain, DsArchive *archive);
/* Call once its routes and members are in place. */
void ds_chain_ready(DsChain *chain);
/* One move; returns its events. The transcript is made if they include one of `explained`. */
unsigned ds_chain_move(DsChain *chain, const DsSettings *settings, unsigned explained, DsTranscript *transcript);

/* Keeps a chain near the edge of its soft limits: a penalty rises while its limit is broken, and falls otherwise. */

/* The geometric mean over the routes. */
double ds_usual_penalty(const DsWorking *working);

/* Gets a chain ready to anneal a whole solution: its depots, its first routes and its focus. */

typedef struct {
    const DsLinks *links;      /* NULL to build routes from nothing */
    const DsLinks *donor;      /* if not NULL, the chain takes one region's routes from it, and works there */
    const bool *set;           /* the depots that it should use */
    const double *multipliers; /* by depot: those that it begins with, or NULL */
    bool prepaid;              /* it saves nothing by emptying one of them, and flips none */
    bool any_depot;            /* it may open others at their cost; otherwise only cheap ones */
    bool focused;              /* it works only where the set differs from that of `links` */
    bool strict;               /* building avoids excess at any cost */
    bool by_savings;           /* building joins routes end to end, instead of inserting customers */
    bool must_leave_start;     /* `links` does not count as one of its results */
    bool as_given;             /* `links` is not improved on the way in */
    bool keeps_fixed_costs;    /* it saves nothing by doing without very dear depots or vehicles */
    bool repaired;             /* `links` is made to keep its limits, if need be at any cost */
    bool rebuilt;              /* it takes only the size of the fleet from `links`, and builds routes anew */
    bool lenient;              /* its routes may be far over while it is hot */
    bool saves_vehicle;        /* it is pushed to do with one vehicle less, if the demand allows */
    int region;           /* if not 0, about how many customers that region has; without a mate it keeps its routes */
    double cost, penalty; /* with a region: what `links` costs, and the penalty that suits it */
    uint64_t seed;
} DsStart;

void ds_chain_start(DsChain *chain, const DsStart *start);

/* Route exchange between two solutions, in the manner of Nagata and Kobayashi's SREX. */
