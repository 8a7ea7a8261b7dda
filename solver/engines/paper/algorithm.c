/* Algorithm 1 of Ferreira and Queiroz, to be read beside the paper. docs/explanation/papers-heuristic.md lists where we
 * depart from the printed text.
 *
 *     X       paper->current        T    state->temperature      I        state->level_moves
 *     X_best  paper->best           nn   state->stale_levels     I_iter   paper->level_length
 *
 * X_best may overload a depot, so the run returns paper->feasible: the cheapest feasible solution that it has seen.
 *
 * The ds_alternatives_ calls are not in the paper. They are made only for another acceptance rule or a plug-in.
 *
 * The ds_observe_ calls count and explain what happens. They get the search as const, and change no result. */
#include "engines/paper/algorithm.h"

#include "engines/paper/alternatives.h"
#include "engines/paper/explain/observer.h"
#include "engines/paper/schedule.h"

static inline DsDecision decide(DsPaper *paper, const DsNeighbour *y);
static inline void keep_if_cheapest_feasible(DsPaper *paper, DsNeighbour *y);
static bool move_to(DsPaper *paper, DsNeighbour *y);
static DsPhase choose_escape(const DsPaper *paper);

/* X ← the first solution; X_best ← X; T ← T0. I and nn start at 0. */
void ds_algorithm_begin(DsPaper *paper, const DsSolution *start) {
    DsPaperState *state = &paper->state;
    state->random = ds_random_seeded(paper->settings.seed);
    g_autoptr(DsSolution) first = start ? ds_solution_ref(start) : ds_greedy_start(&paper->pricing, &state->random);
    ds_paper_start_from(paper, first);
    state->best_cost = paper->current->cost.total;
    state->feasible_cost = paper->current->cost.violations ? INFINITY : state->best_cost;
    state->temperature = paper->settings.values[DS_PAPER_T0];
    state->phase = DS_PHASE_MOVES;
}

/* One pass of the inner loop. Inlining is forced because it has two callers, and a call for each move would be slow. */
__attribute__((always_inline)) static inline void try_move(DsPaper *paper, const DsEnabledOperator *chosen) {
    DsPaperState *state = &paper->state;
    /* Y ← the operator applied to X. */
    DsNeighbour y;
    y.setting = chosen->setting;
    ds_operator_apply(&chosen->code, paper->current, &state->random, &paper->rearranged, &y);
    /* If Y is accepted, X ← Y. If X is then cheaper than X_best, X_best ← X and nn ← 0. */
    DsDecision decision = decide(paper, &y);
    ds_observe_move(paper, &y, &decision);
    if (!decision.accepted)
        keep_if_cheapest_feasible(paper, &y);
    else if (move_to(paper, &y))
        state->stale_levels = 0;
    /* I ← I + 1. */
    state->level_moves++;
    state->moves++;
}

/* The outer loop. Each case returns the phase that comes next, or DS_PHASE_NONE if it has paused halfway. */
static DsPhase do_phase(DsPaper *paper, DsPhase phase) {
    DsPaperState *state = &paper->state;
    DsNeighbour y;
    switch (phase) {
    case DS_PHASE_MOVES:
        /* Repeat until I = I_iter. A limit on moves, which the paper does not have, can end the run here. */
        if (state->level_moves < paper->level_length && paper->n_enabled > 0) {
            if (state->moves >= paper->move_limit) {
                ds_observe_end_test(paper, DS_END_OUT_OF_MOVES);
                return DS_PHASE_DONE;
            }
            int64_t last = MIN(state->moves + paper->level_length - state->level_moves, paper->move_limit);
            /* Each operator is chosen with equal probability. */
            do
                try_move(paper, &paper->enabled[ds_random_below(&state->random, paper->n_enabled)]);
            while (state->moves < last && !ds_paper_must_pause(paper));
            return DS_PHASE_MOVES;
        }
        /* T ← α·T; I ← 0; nn ← nn + 1. */
        double temperature_before = state->temperature;
        state->temperature = paper->plugin_cooling ? ds_alternatives_cool(paper)
                                                   : ds_schedule_cool(&paper->settings, state->temperature);
        state->levels++;
        state->level_moves = 0;
        state->stale_levels += state->stale_levels < G_MAXINT;
        ds_observe_cooling(paper, temperature_before);
        return DS_PHASE_LOCAL_SEARCH;

    case DS_PHASE_LOCAL_SEARCH:
        /* Y ← local search on X_best. If Y is cheaper, X_best ← Y. X ← X_best. */
        if (!ds_paper_search_locally(paper, &y))
            return DS_PHASE_NONE;
        ds_observe_local_search(paper, &y);
        ds_paper_set_current(paper, paper->best);
        if (ds_paper_is_new_best(paper, y.cost))
            move_to(paper, &y);
        return choose_escape(paper);

    case DS_PHASE_DIVERSIFY:
    case DS_PHASE_PERTURB:
        /* X ← X diversified or perturbed, whatever that costs. If X is cheaper than X_best, X_best ← X. */
        if (phase == DS_PHASE_DIVERSIFY)
            ds_paper_diversify(paper, &y);
        else if (paper->plugin_perturbation)
            ds_alternatives_perturb(paper, &y);
        else if (!ds_paper_perturb(paper, &y))
            return DS_PHASE_NONE;
        ds_observe_escape(paper, &y);
        if (!ds_paper_is_current(paper, y.vector))
            move_to(paper, &y);
        return DS_PHASE_END_TEST;

    case DS_PHASE_END_TEST:
        /* Until T ≤ Tf and nn ≥ NN. */
        if (ds_algorithm_is_over(&paper->settings, state->temperature, state->stale_levels)) {
            ds_observe_end_test(paper, DS_END_BY_RULE);
            return DS_PHASE_DONE;
        }
        ds_observe_end_test(paper, DS_END_NOT_YET);
        return DS_PHASE_MOVES;

    case DS_PHASE_TRY: {
        DsEnabledOperator asked = ds_alternatives_operator(paper, state->asked_operator);
        try_move(paper, &asked);
        return DS_PHASE_MOVES;
    }

    default: return DS_PHASE_NONE;
    }
}

/* The acceptance rule: Y is accepted if Δ ≤ 0, or if rand(0, 1) < exp(−Δ / (K·T)). */
static inline DsDecision decide(DsPaper *paper, const DsNeighbour *y) {
    double cost = paper->current->cost.total;
    /* Costs that differ only by rounding count as equal. */
    double delta = fabs(y->cost.total - cost) <= DS_ROUNDING * cost ? 0 : y->cost.total - cost;
    if (G_UNLIKELY(paper->rule != DS_ACCEPT_METROPOLIS))
        return ds_alternatives_decide(paper, delta, y->cost.total);
    double drawn = ds_random_unit(&paper->state.random);
    double x = delta / (paper->k * paper->state.temperature);
    /* The first terms of the series for exp(x) reject most moves without the cost of calling exp. */
    bool accepted = drawn * (1 + x * (1 + x * (0.5 + x * (1.0 / 6)))) < 1 && (x <= 0 || drawn < exp(-x));
    return (DsDecision){delta, drawn, accepted};
}

/* Keeps the solution that the run will return. It need not have been accepted. */
static inline void keep_if_cheapest_feasible(DsPaper *paper, DsNeighbour *y) {
    if (!ds_paper_is_cheapest_feasible(paper, y->cost))
        return;
    ds_paper_copy(paper, paper->feasible, ds_paper_build(paper, y));
    paper->state.feasible_cost = y->cost.total;
}

/* X ← Y. If that is cheaper than X_best, X_best ← X, and the result is true. */
static bool move_to(DsPaper *paper, DsNeighbour *y) {
    ds_observe_acceptance(paper, y);
    keep_if_cheapest_feasible(paper, y);
    ds_paper_set_current(paper, ds_paper_build(paper, y));
    if (!ds_is_cheaper(y->cost.total, paper->state.best_cost))
        return false;
    ds_paper_copy(paper, paper->best, paper->current->vector);
    paper->state.best_cost = y->cost.total;
    return true;
}

/* Diversify at nn = 20, 40, 60 and 80. Past 80, perturb when nn is odd and diversify when it is even. */
static DsPhase choose_escape(const DsPaper *paper) {
    const double *values = paper->settings.values;
    int nn = paper->state.stale_levels;
    bool past_threshold = nn > values[DS_PAPER_PERTURB_THRESHOLD];
    if (past_threshold && nn % 2 == 1)
        return values[DS_PAPER_PERTURB] != 0 ? DS_PHASE_PERTURB : DS_PHASE_END_TEST;
    if (past_threshold || nn % (int)values[DS_PAPER_DIVERSIFY_PERIOD] == 0)
        return values[DS_PAPER_DIVERSIFY] != 0 ? DS_PHASE_DIVERSIFY : DS_PHASE_END_TEST;
    return DS_PHASE_END_TEST;
}

bool ds_algorithm_is_over(const DsSettings *settings, double temperature, int stale_levels) {
    bool cold = temperature <= settings->values[DS_PAPER_TF];
    bool stale = stale_levels >= settings->values[DS_PAPER_NN];
    return settings->values[DS_PAPER_STOP_RULE] == DS_STOP_AT_BOTH ? cold && stale : cold || stale;
}

/* A step that the user asks for goes first. The loop then continues from where it was. */
bool ds_algorithm_continue(DsPaper *paper) {
    DsPaperState *state = &paper->state;
    bool asked = state->asked != DS_PHASE_NONE;
    DsPhase next = do_phase(paper, asked ? state->asked : state->phase);
    if (next == DS_PHASE_NONE)
        return false;
    state->phase = asked ? state->phase : next;
    state->asked = DS_PHASE_NONE;
    state->asked_customer = -1;
    return true;
}
