/* Algorithm 1 of Ferreira and Queiroz, to be read beside the paper. docs/heuristic.md says where we read it otherwise
 * than it is printed.
 *
 *     X       paper->current        T    state->temperature      I        state->level_moves
 *     X_best  paper->best           nn   state->stale_levels     I_iter   paper->level_length
 *
 * So that a run can pause anywhere, each part of the outer loop is a function that names the part to come. The
 * ds_observe_ calls only keep count and tell stories: skip them. */
#include "engines/paper/algorithm.h"

#include "engines/paper/explain/observer.h"
#include "engines/paper/schedule.h"

/* X ← Y; if cost(X) < cost(X_best) then X_best ← X. Returns whether it was. */
static bool move_to(DsPaper *paper, DsNeighbour y) {
    ds_observe_arrival(paper, y);
    ds_paper_set_current(paper, y.vector);
    if (!ds_is_cheaper(y.cost.total, paper->state.best_cost))
        return false;
    ds_paper_copy(paper, paper->best, y.vector);
    paper->state.best_cost = y.cost.total;
    return true;
}

/* The inner loop's body. Y is accepted if Δ ≤ 0, or if rand(0, 1) < exp(−Δ / (K·T)). */
static inline void make_move(DsPaper *paper) {
    DsPaperState *state = &paper->state;
    DsTrial y;
    ds_draw_random_move(paper, &y);
    y.delta = ds_cost_difference(y.cost, paper->current->cost);
    y.drawn = ds_random_unit(&state->random);
    y.accepted = ds_metropolis_accepts(y.delta, paper->k * state->temperature, y.drawn);
    state->level_moves++;
    ds_observe_trial(paper, &y);
    if (y.accepted && move_to(paper, ds_trial_neighbour(paper, &y)))
        state->stale_levels = 0;
}

/* T ← α·T; nn ← nn + 1; I ← 0. */
static DsPhase cool(DsPaper *paper) {
    DsPaperState *state = &paper->state;
    double before = state->temperature;
    state->temperature = ds_schedule_cool(&paper->settings, before);
    if (state->stale_levels < G_MAXINT)
        state->stale_levels++;
    ds_observe_cooling(paper, before);
    state->level_moves = 0;
    return DS_PHASE_LOCAL_SEARCH;
}

/* I_iter moves at one temperature. */
static DsPhase anneal(DsPaper *paper) {
    if (ds_paper_level_is_over(paper))
        return cool(paper);
    while (paper->state.level_moves < paper->level_length && !ds_must_pause(paper))
        make_move(paper);
    return DS_PHASE_MOVES;
}

/* Diversify at nn = 20, 40, 60 and 80. Past 80, perturb when nn is odd and diversify when it is even. */
static DsPhase choose_escape(const DsPaper *paper) {
    int nn = paper->state.stale_levels;
    int period = (int)paper->settings.values[DS_PAPER_DIVERSIFY_PERIOD];
    bool past_threshold = nn > paper->settings.values[DS_PAPER_PERTURB_THRESHOLD];
    if (past_threshold && nn % 2 == 1)
        return ds_paper_is_on(paper, DS_PAPER_PERTURB) ? DS_PHASE_PERTURB : DS_PHASE_UNTIL;
    if (past_threshold || nn % period == 0)
        return ds_paper_is_on(paper, DS_PAPER_DIVERSIFY) ? DS_PHASE_DIVERSIFY : DS_PHASE_UNTIL;
    return DS_PHASE_UNTIL;
}

/* Y ← local search on X_best; X ← the cheaper of the two. */
static DsPhase search_locally(DsPaper *paper) {
    DsNeighbour y;
    if (!ds_search_around_best(paper, &y))
        return DS_PHASE_LOCAL_SEARCH; /* paused halfway */
    ds_observe_local_search(paper, y);
    ds_paper_set_current(paper, paper->best);
    if (ds_paper_is_record(paper, y.cost))
        move_to(paper, y);
    return choose_escape(paper);
}

/* An escape is taken whatever it costs. */
static DsPhase escape_to(DsPaper *paper, DsNeighbour y) {
    if (!ds_paper_is_current(paper, y.vector))
        move_to(paper, y);
    return DS_PHASE_UNTIL;
}

static DsPhase diversify(DsPaper *paper) {
    DsNeighbour y = ds_diversify_current(paper);
    ds_observe_diversification(paper, y);
    return escape_to(paper, y);
}

static DsPhase perturb(DsPaper *paper) {
    DsNeighbour y;
    if (!ds_perturb_current(paper, &y))
        return DS_PHASE_PERTURB; /* paused halfway */
    ds_observe_perturbation(paper, y);
    return escape_to(paper, y);
}

/* until T ≤ Tf and nn ≥ NN. */
static DsPhase repeat_or_stop(DsPaper *paper) {
    bool over = ds_schedule_is_over(&paper->settings, paper->state.temperature, paper->state.stale_levels);
    ds_observe_end_test(paper, over ? DS_END_BY_RULE : DS_END_NOT_YET);
    return over ? DS_PHASE_DONE : DS_PHASE_MOVES;
}

DsPhase ds_algorithm_continue(DsPaper *paper, DsPhase phase) {
    switch (phase) {
    case DS_PHASE_MOVES: return anneal(paper);
    case DS_PHASE_LOCAL_SEARCH: return search_locally(paper);
    case DS_PHASE_DIVERSIFY: return diversify(paper);
    case DS_PHASE_PERTURB: return perturb(paper);
    case DS_PHASE_UNTIL: return repeat_or_stop(paper);
    default: return DS_PHASE_DONE;
    }
}
