/* The paper engine's insides, shared by its loop, its narration and its view. */
#pragma once

#include "engines/paper/operators/operators.h"
#include "engines/paper/operators/perturbation.h"
#include "engines/paper/paper.h"

/* About two milliseconds, in units of one move on a short vector. */
enum { DS_WORK_PER_CALL = 20000 };

typedef enum {
    DS_PHASE_MOVES,
    DS_PHASE_LOCAL_SEARCH,
    DS_PHASE_DIVERSIFY,
    DS_PHASE_PERTURB,
    DS_PHASE_UNTIL,
    DS_PHASE_DONE
} DsPhase;

typedef enum { DS_OUTCOME_OPEN, DS_OUTCOME_NEW_BEST, DS_OUTCOME_NOTHING } DsOutcome;

typedef enum { DS_END_NOT_YET, DS_END_BY_RULE, DS_END_OUT_OF_MOVES } DsEnd;

typedef enum { DS_SEARCH_SWAPS, DS_SEARCH_INSERTIONS, DS_SEARCH_IDLE } DsSearchHalf;

/* With the three vectors and the settings, this is the whole state of a run. */
typedef struct {
    DsRandom random;
    int64_t steps, moves, level_moves, worse_tried, worse_accepted;
    double temperature, best_cost, feasible_cost, last_delta;
    int level, stale_levels, line;
    DsPhase phase;
    DsPhase asked; /* a diversification or perturbation that the user asked for, or DS_PHASE_MOVES */
    int asked_customer;
    int last_operator;
    int last_escape;       /* DS_PAPER_DIVERSIFY or DS_PAPER_PERTURB, or 0 */
    int last_escape_asked; /* whether the user asked for it */
    DsOutcome outcome;     /* of that escape */
    DsTally tallies[DS_PAPER_PERTURB + 1];
} DsPaperState;

/* The call of ds_paper_advance that is under way. */
typedef struct {
    DsRequest *request;
    bool explains_each_step;
    int64_t work;
    int64_t pause_at_move;
    unsigned unmarked; /* the present step's events, to be marked when it is whole */
} DsCall;

typedef struct {
    DsPaperState state;
    DsCall call;
    DsSettings settings;
    DsInstance *instance;
    DsPricing pricing;
    int length;
    DsCosting *current;   /* X */
    int *best, *feasible; /* X_best, which may be overloaded, and the cheapest feasible vector seen */

    /* Derived from the above. */
    DsOperator enabled[DS_N_OPERATORS];
    int n_enabled, work_per_move; /* weight: the work that costing one move counts for */
    int64_t level_length;
    double k, short_edge, standard_penalty;

    /* Work in hand and remembered results: dropping them changes nothing. */
    int *candidate, *halfway, *zeros_swapped;
    DsCost zeros_cost;   /* NAN when X has changed since */
    DsCosting *searched; /* the vector that local search is at, or last failed to improve */
    DsMoveSearch searches[2];
    DsSearchHalf search_half;
    bool search_exhausted;
    DsDiversification diversification;
    DsPerturbation perturbation;
    DsRandom perturbation_random;
} DsPaper;

/* One trial of an operator, before it is applied. */
typedef struct {
    DsOperator op;
    DsMove move;
    DsCost cost;
    double delta, drawn;
    bool accepted;
    bool is_built; /* in the engine's `candidate` */
} DsTrial;

void ds_paper_advance(DsEngine *engine, DsRequest *request);
DsStatus ds_paper_status(const DsEngine *engine);
void ds_paper_view(const DsEngine *engine, DsView *view);

static inline DsSolution *ds_paper_decode(const DsPaper *paper, const int *vector) {
    return ds_vector_decode(&paper->pricing, vector, paper->length, NULL);
}

static inline void ds_paper_copy(const DsPaper *paper, int *to, const int *from) {
    memcpy(to, from, sizeof(int) * paper->length);
}

static inline bool ds_paper_is_on(const DsPaper *paper, DsPaperSetting setting) {
    return paper->settings.values[setting] != 0;
}

static inline bool ds_paper_is_current(const DsPaper *paper, const int *vector) {
    return memcmp(vector, paper->current->vector, sizeof(int) * paper->length) == 0;
}

static inline void ds_paper_set_current(DsPaper *paper, const int *vector) {
    if (ds_costing_update(paper->current, vector))
        paper->zeros_cost.total = NAN;
}

static inline bool ds_paper_is_feasible_best(const DsPaper *paper, DsCost cost) {
    return cost.violations == 0 && ds_is_cheaper(cost.total, paper->state.feasible_cost);
}

/* Cheaper than X_best, or than every feasible vector so far. */
static inline bool ds_paper_is_record(const DsPaper *paper, DsCost cost) {
    return ds_is_cheaper(cost.total, paper->state.best_cost) || ds_paper_is_feasible_best(paper, cost);
}

/* A level has no moves if no operator is enabled. */
static inline bool ds_paper_level_is_over(const DsPaper *paper) {
    return paper->state.level_moves >= paper->level_length || paper->n_enabled == 0;
}
