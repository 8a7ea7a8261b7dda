/* The state of a run of the paper's engine, which the algorithm changes and the observer reads. */
#pragma once

#include "engines/paper/operators/operators.h"
#include "engines/paper/plugin.h"

/* How much one call of the engine may do: about two milliseconds. The unit is one move on a short vector. */
enum { DS_WORK_PER_CALL = 20000 };

/* The parts of the outer loop, in order. */
typedef enum {
    DS_PHASE_NONE,
    DS_PHASE_MOVES,
    DS_PHASE_LOCAL_SEARCH,
    DS_PHASE_DIVERSIFY,
    DS_PHASE_PERTURB,
    DS_PHASE_END_TEST,
    DS_PHASE_DONE,
    DS_PHASE_TRY /* not a part of the loop: one move with an operator that the user has chosen */
} DsPhase;

/* With the settings and the vectors `current`, `best` and `feasible`, this decides how the run goes on. */
typedef struct {
    DsRandom random;
    int64_t steps, moves, level_moves, levels;
    uint64_t plugin_digest;
    double temperature, best_cost, feasible_cost;
    int stale_levels;
    DsPhase phase;
    DsPhase asked;      /* what the user has asked for, or DS_PHASE_NONE */
    int asked_customer; /* a customer on the route that the user chose as r1, or -1 */
    int asked_operator; /* the setting, for DS_PHASE_TRY */
} DsPaperState;

/* What the acceptance rule made of a move. */
typedef struct {
    double delta;
    double figure; /* what the rule went by: the number drawn, the threshold, or the earlier cost */
    bool accepted;
} DsDecision;

typedef enum { DS_END_NOT_YET, DS_END_BY_RULE, DS_END_OUT_OF_MOVES } DsEnd;

/* What an escape, which is a diversification or a perturbation, led to by the end of the next level. */
typedef enum { DS_OUTCOME_OPEN, DS_OUTCOME_NEW_BEST, DS_OUTCOME_NOTHING } DsOutcome;

/* What the observer records for display. The algorithm never reads it. */
typedef struct {
    int64_t worse_tried, worse_accepted; /* in this level */
    double last_delta;
    int level;
    DsPaperLine line;
    int last_operator, last_escape; /* indices of settings; last_escape is 0 before the first escape */
    bool last_escape_asked;
    DsOutcome outcome;                /* of the last escape */
    DsTally tallies[DS_MAX_SETTINGS]; /* by setting */
} DsPaperStatistics;

/* The call of the engine that is under way. It decides where the run pauses, which changes no result. */
typedef struct {
    DsRequest *request;
    bool explains_each_step;
    int64_t work; /* done so far */
    int64_t pause_at_move;
    DsMark mark; /* for the chart, once the present step is complete; it has no events if none is due */
} DsPaperCall;

typedef struct {
    DsOperator code;
    int setting; /* its index */
} DsEnabledOperator;

typedef struct DsPaper DsPaper;

/* The `data` of a plug-in's operator. */
typedef struct {
    DsPaper *paper;
    int setting;
} DsPluginOperator;

struct DsPaper {
    DsPaperState state;
    DsSettings settings;
    DsInstance *instance;
    DsPricing pricing;
    int length;         /* L */
    DsCosting *current; /* X */
    int *best;          /* X_best */
    int *feasible;      /* the cheapest feasible vector seen, unless state.feasible_cost is infinite */

    /* These follow from the instance and the settings. */
    DsEnabledOperator enabled[DS_MAX_SETTINGS];
    int n_enabled, work_per_move;
    int64_t level_length, move_limit;
    double k, short_edge, standard_penalty;
    DsAcceptanceRule rule;
    int plugin_perturbation, plugin_acceptance, plugin_cooling; /* the switch of the function in use, or 0 */

    /* Under late acceptance this is part of the state too: the cost of X before each of the last moves. */
    double *late_costs;
    int late_length; /* 0 under any other rule */

    /* Unfinished work and cached results. Dropping them changes no result. */
    int *candidate; /* Y, where it has to be built */
    int *halfway;   /* between the two halves of a diversification */
    DsRearranged rearranged;
    DsLocalSearch local_search;
    DsDiversification diversification;
    DsPerturbation perturbation;

    /* These are pointers, so that the observer can write to them while the rest is const. */
    DsPaperStatistics *statistics;
    DsPaperCall *call;

    DsPluginHost *host; /* NULL until a plug-in is first called */
    GError *failure;    /* of the plug-in, or NULL */
    DsPluginOperator plugin_operators[DS_MOST_PLUGIN_FUNCTIONS];
};

/* It has no vectors until ds_paper_start_from has been called. */
DsPaper *ds_paper_new(const DsInstance *instance, const DsSettings *settings);
/* Makes every vector a copy of this solution. */
void ds_paper_start_from(DsPaper *paper, const DsSolution *first);
void ds_paper_free(DsPaper *paper);
/* Recomputes what follows from `paper->settings`, and drops unfinished work. */
void ds_paper_apply_settings(DsPaper *paper);
void ds_paper_drop_unfinished_work(DsPaper *paper);

/* Each of these makes a Y and leaves X alone. The two slow ones do part of the work in each call, and return false
 * until it is done. If local search is switched off, its Y has an infinite cost. */
bool ds_paper_search_locally(DsPaper *paper, DsNeighbour *y);
void ds_paper_diversify(DsPaper *paper, DsNeighbour *y);
bool ds_paper_perturb(DsPaper *paper, DsNeighbour *y);

/* Y's vector. Most moves are rejected, so it is built only on demand, which must be before X changes. */
static inline const int *ds_paper_build(DsPaper *paper, DsNeighbour *y) {
    if (!y->vector) {
        ds_move_apply(&y->move, paper->current->vector, paper->candidate);
        y->vector = paper->candidate;
    }
    return y->vector;
}

static inline DsSolution *ds_paper_decode(const DsPaper *paper, const int *vector) {
    return ds_vector_decode(&paper->pricing, vector, paper->length, NULL);
}

static inline void ds_paper_copy(const DsPaper *paper, int *to, const int *from) {
    memcpy(to, from, sizeof(int) * paper->length);
}

static inline bool ds_paper_is_current(const DsPaper *paper, const int *vector) {
    return memcmp(vector, paper->current->vector, sizeof(int) * paper->length) == 0;
}

static inline void ds_paper_set_current(DsPaper *paper, const int *vector) {
    if (ds_costing_update(paper->current, vector))
        paper->rearranged.cached_for = NULL;
}

static inline bool ds_paper_is_cheapest_feasible(const DsPaper *paper, DsCost cost) {
    return cost.violations == 0 && ds_is_cheaper(cost.total, paper->state.feasible_cost);
}

/* Cheaper than X_best, or feasible and cheaper than every feasible vector so far. */
static inline bool ds_paper_is_new_best(const DsPaper *paper, DsCost cost) {
    return ds_is_cheaper(cost.total, paper->state.best_cost) || ds_paper_is_cheapest_feasible(paper, cost);
}

static inline bool ds_paper_must_pause(const DsPaper *paper) {
    return paper->state.moves >= paper->call->pause_at_move;
}
