/* One annealing chain, on a whole solution or on a region of one. Chains share nothing but the problem, so they can run
 * on any threads in any order. */
#pragma once

#include "engines/modern/transcript.h"
#include "model/random.h"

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
