/* Sets up the state of a run, and applies local search, diversification and perturbation to it. */
#include "engines/paper/state.h"

#include "model/neighbours.h"

DsPaper *ds_paper_new(const DsInstance *instance, const DsSettings *settings) {
    DsPaper *paper = g_new0(DsPaper, 1);
    paper->instance = ds_instance_ref(instance);
    paper->settings = *settings;
    paper->state.asked_customer = -1;
    paper->short_edge = ds_short_edge(instance);
    paper->statistics = g_new0(DsPaperStatistics, 1);
    ds_pricing_init(&paper->pricing, instance, 0);
    return paper;
}

/* P = 2·ΣO / m. If all depots are free, P = 0 would switch capacities off, so the start's cost replaces ΣO. */
static double standard_penalty(const DsInstance *instance, const DsSolution *start) {
    double opening = 0;
    for (int d = 0; d < instance->n_depots; d++)
        opening += instance->nodes[d].opening_cost;
    return 2 * (opening > 0 ? opening : ds_solution_cost(instance, start)) / instance->n_depots;
}

void ds_paper_start_from(DsPaper *paper, const DsSolution *first) {
    g_autoptr(GArray) encoded = ds_vector_encode(paper->instance, first);
    const int *vector = (const int *)(void *)encoded->data;
    paper->length = (int)encoded->len;
    paper->work_per_move = 1 + paper->length / (paper->pricing.restricted ? 30 : 300);
    paper->standard_penalty = standard_penalty(paper->instance, first);
    ds_paper_apply_settings(paper);
    int **vectors[] = {&paper->best, &paper->feasible, &paper->candidate, &paper->halfway, &paper->rearranged.vector};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        *vectors[i] = g_memdup2(vector, sizeof(int) * paper->length);
    paper->current = ds_costing_new(&paper->pricing, vector, paper->length);
    paper->local_search.costing = ds_costing_new(&paper->pricing, vector, paper->length);
}

void ds_paper_free(DsPaper *paper) {
    int *vectors[] = {paper->best, paper->feasible, paper->candidate, paper->halfway, paper->rearranged.vector};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        g_free(vectors[i]);
    ds_perturbation_clear(&paper->perturbation);
    ds_costing_free(paper->current);
    ds_costing_free(paper->local_search.costing);
    ds_pricing_clear(&paper->pricing);
    ds_instance_unref(paper->instance);
    g_free(paper->statistics);
    g_free(paper);
}

void ds_paper_apply_settings(DsPaper *paper) {
    const DsSetting *registry = paper->settings.engine->settings;
    const double *values = paper->settings.values;
    paper->n_enabled = 0;
    for (int i = 0; i < paper->settings.engine->n_settings; i++) {
        const DsOperator *code = registry[i].implementation;
        if (code && values[i] != 0)
            paper->enabled[paper->n_enabled++] = (DsEnabledOperator){*code, i};
    }
    paper->level_length =
        (int64_t)values[DS_PAPER_MOVES_PER_LEVEL] * (values[DS_PAPER_TIMES_LENGTH] != 0 ? paper->length : 1);
    paper->move_limit = values[DS_PAPER_ITERATIONS] > 0 ? (int64_t)values[DS_PAPER_ITERATIONS] : DS_FOREVER;
    /* Fitting scales K so that the paper's K·T0 equals the length of a short edge. */
    double standard_scale = registry[DS_PAPER_K].standard * registry[DS_PAPER_T0].standard;
    paper->k = values[DS_PAPER_K] * (values[DS_PAPER_FIT_TEMPERATURE] != 0 ? paper->short_edge / standard_scale : 1);
    paper->pricing.penalty = values[DS_PAPER_PENALTY] > 0 ? values[DS_PAPER_PENALTY] : paper->standard_penalty;
    paper->pricing.penalty_grows = values[DS_PAPER_PENALTY_FORM] != 0;
    ds_paper_drop_unfinished_work(paper);
}

void ds_paper_drop_unfinished_work(DsPaper *paper) {
    paper->rearranged.cached_for = NULL;
    paper->local_search = (DsLocalSearch){.costing = paper->local_search.costing};
    ds_perturbation_clear(&paper->perturbation);
}

static int moves_per_call(const DsPaper *paper) {
    return 1 + DS_WORK_PER_CALL / paper->work_per_move;
}

bool ds_paper_search_locally(DsPaper *paper, DsNeighbour *y) {
    const DsCosting *result = paper->local_search.costing;
    *y = (DsNeighbour){DS_PAPER_LOCAL_SEARCH, {INFINITY, 0}, paper->best};
    if (paper->settings.values[DS_PAPER_LOCAL_SEARCH] == 0)
        return true;
    if (!ds_local_search_continue(&paper->local_search, paper->best, moves_per_call(paper)))
        return false;
    *y = (DsNeighbour){DS_PAPER_LOCAL_SEARCH, result->cost, result->vector};
    return true;
}

void ds_paper_diversify(DsPaper *paper, DsNeighbour *y) {
    paper->diversification = ds_diversify(paper->instance, &paper->state.random, paper->current->vector, paper->length,
                                          paper->halfway, paper->candidate);
    DsCost cost = ds_vector_cost(&paper->pricing, paper->candidate, paper->length);
    *y = (DsNeighbour){DS_PAPER_DIVERSIFY, cost, paper->candidate};
}

bool ds_paper_perturb(DsPaper *paper, DsNeighbour *y) {
    DsPerturbation *perturbation = &paper->perturbation;
    if (!perturbation->under_way) {
        ds_perturbation_clear(perturbation);
        *perturbation = ds_perturbation_begin(paper->current, paper->state.random, paper->state.asked_customer);
    }
    if (!ds_perturbation_search(perturbation, paper->current, moves_per_call(paper)))
        return false;
    /* Only now, since a checkpoint that is taken halfway must hold the state from before the step. */
    paper->state.random = perturbation->random;
    const DsMoveSearch *search = &perturbation->search;
    bool found = search->cheapest.count > 0;
    if (found)
        ds_move_apply(&search->cheapest, paper->current->vector, paper->candidate);
    else
        ds_paper_copy(paper, paper->candidate, paper->current->vector);
    *y = (DsNeighbour){DS_PAPER_PERTURB, found ? search->cost : paper->current->cost, paper->candidate};
    return true;
}
