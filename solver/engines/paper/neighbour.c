#include "engines/paper/neighbour.h"

#include "engines/paper/operators/local-search.h"

static int moves_per_call(const DsPaper *paper) {
    return 1 + DS_WORK_PER_CALL / paper->work_per_move;
}

/* Zero swap depends on X alone, so its result holds until X changes. */
DsCost ds_cost_zero_swap(DsPaper *paper) {
    if (isnan(paper->zeros_cost.total)) {
        ds_paper_copy(paper, paper->zeros_swapped, paper->current->vector);
        paper->zeros_cost = ds_swap_zeros(paper->zeros_swapped, paper->length)
                                ? ds_vector_cost(&paper->pricing, paper->zeros_swapped, paper->length)
                                : (DsCost){INFINITY, 0};
    }
    return paper->zeros_cost;
}

DsNeighbour ds_trial_neighbour(DsPaper *paper, DsTrial *trial) {
    if (!trial->is_built && trial->op == DS_OP_SWAP_ZEROS)
        ds_paper_copy(paper, paper->candidate, paper->zeros_swapped);
    else if (!trial->is_built)
        ds_move_apply(&trial->move, paper->current->vector, paper->candidate);
    trial->is_built = true;
    return (DsNeighbour){paper->candidate, trial->cost, (int)trial->op};
}

DsNeighbour ds_diversify_current(DsPaper *paper) {
    paper->diversification = ds_diversify(paper->instance, &paper->state.random, paper->current->vector, paper->length,
                                          paper->halfway, paper->candidate);
    return (DsNeighbour){paper->candidate, ds_vector_cost(&paper->pricing, paper->candidate, paper->length),
                         DS_PAPER_DIVERSIFY};
}

/* False if the last search found nothing and X_best is still the same. */
static bool begin_search(DsPaper *paper) {
    bool changed = ds_costing_update(paper->searched, paper->best);
    if (!changed && paper->search_exhausted)
        return false;
    paper->search_exhausted = false;
    paper->search_half = DS_SEARCH_SWAPS;
    paper->searches[DS_SEARCH_SWAPS] = ds_move_search_begin(paper->searched->cost.total);
    return true;
}

/* Applies the cheapest move once the present half has tried them all. */
static bool finish_half(DsPaper *paper) {
    DsMoveSearch *search = &paper->searches[paper->search_half];
    bool finished = paper->search_half == DS_SEARCH_SWAPS
                        ? ds_search_swaps(search, paper->searched, moves_per_call(paper))
                        : ds_search_insertions(search, paper->searched, moves_per_call(paper));
    if (finished && search->cheapest.count > 0) {
        ds_move_apply(&search->cheapest, paper->searched->vector, paper->candidate);
        ds_costing_update(paper->searched, paper->candidate);
    }
    return finished;
}

/* The best swap, then the best insertion. True when `searched` holds the result. */
static bool continue_search(DsPaper *paper) {
    if (paper->search_half == DS_SEARCH_IDLE && !begin_search(paper))
        return true;
    if (!finish_half(paper))
        return false;
    if (paper->search_half == DS_SEARCH_SWAPS) {
        paper->search_half = DS_SEARCH_INSERTIONS;
        paper->searches[DS_SEARCH_INSERTIONS] = ds_move_search_begin(paper->searched->cost.total);
        return false;
    }
    paper->search_half = DS_SEARCH_IDLE;
    paper->search_exhausted = paper->searches[DS_SEARCH_SWAPS].cheapest.count == 0 &&
                              paper->searches[DS_SEARCH_INSERTIONS].cheapest.count == 0;
    return true;
}

bool ds_search_around_best(DsPaper *paper, DsNeighbour *result) {
    *result = (DsNeighbour){paper->best, {INFINITY, 0}, DS_PAPER_LOCAL_SEARCH};
    if (!ds_paper_is_on(paper, DS_PAPER_LOCAL_SEARCH))
        return true;
    if (!continue_search(paper))
        return false;
    result->vector = paper->searched->vector;
    result->cost = paper->searched->cost;
    return true;
}

bool ds_perturb_current(DsPaper *paper, DsNeighbour *result) {
    DsPerturbation *perturbation = &paper->perturbation;
    if (!perturbation->before) {
        paper->perturbation_random = paper->state.random; /* the state must not change until the step is whole */
        *perturbation = ds_perturbation_begin(paper->current, &paper->perturbation_random, paper->state.asked_customer);
    }
    if (!ds_perturbation_search(perturbation, paper->current, moves_per_call(paper)))
        return false;
    paper->state.random = paper->perturbation_random;
    bool found = perturbation->search.cheapest.count > 0;
    if (found)
        ds_move_apply(&perturbation->search.cheapest, paper->current->vector, paper->candidate);
    else
        ds_paper_copy(paper, paper->candidate, paper->current->vector);
    *result =
        (DsNeighbour){paper->candidate, found ? perturbation->search.cost : paper->current->cost, DS_PAPER_PERTURB};
    return true;
}
