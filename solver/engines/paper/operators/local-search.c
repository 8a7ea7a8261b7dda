/* The local search of the paper's section 2.3. */
#include "engines/paper/operators/operators.h"

/* Candidate i * length + j pairs positions i and j. Pairs that would change nothing are skipped. */
static inline bool search_pairs(DsMoveSearch *search, const DsCosting *costing, int budget, bool swaps) {
    int length = costing->length;
    int i = (int)(search->next / length), j = (int)(search->next % length);
    for (; i < length; i++, j = 0)
        for (j = swaps ? MAX(j, i + 1) : j; j < length; j++) {
            search->next = (int64_t)i * length + j;
            if (budget-- == 0)
                return false;
            if (swaps ? costing->vector[i] == costing->vector[j] : j == i || j == i + 1)
                continue;
            DsMove move;
            if (swaps)
                ds_move_exchange(&move, length, (DsSpan){i, i + 1, false}, (DsSpan){j, j + 1, false});
            else
                ds_move_relocate(&move, length, i, i + 1, j);
            ds_move_search_try(search, costing, &move);
        }
    search->next = (int64_t)length * length;
    return true;
}

bool ds_search_swaps(DsMoveSearch *search, const DsCosting *costing, int budget) {
    return search_pairs(search, costing, budget, true);
}

bool ds_search_insertions(DsMoveSearch *search, const DsCosting *costing, int budget) {
    return search_pairs(search, costing, budget, false);
}

static void apply_cheapest(const DsMoveSearch *search, DsCosting *costing) {
    if (search->cheapest.count == 0)
        return;
    g_autofree int *result = g_new(int, costing->length);
    ds_move_apply(&search->cheapest, costing->vector, result);
    ds_costing_update(costing, result);
}

bool ds_local_search_continue(DsLocalSearch *search, const int *start, int budget) {
    DsCosting *costing = search->costing;
    if (search->progress == DS_LOCAL_SEARCH_IDLE) {
        if (!ds_costing_update(costing, start) && search->at_local_optimum)
            return true;
        search->swaps = ds_move_search_begin(costing->cost.total);
        search->progress = DS_LOCAL_SEARCH_SWAPS;
    }
    if (search->progress == DS_LOCAL_SEARCH_SWAPS) {
        if (ds_search_swaps(&search->swaps, costing, budget)) {
            apply_cheapest(&search->swaps, costing);
            search->insertions = ds_move_search_begin(costing->cost.total);
            search->progress = DS_LOCAL_SEARCH_INSERTIONS;
        }
        return false;
    }
    if (!ds_search_insertions(&search->insertions, costing, budget))
        return false;
    apply_cheapest(&search->insertions, costing);
    search->at_local_optimum = search->swaps.cheapest.count == 0 && search->insertions.cheapest.count == 0;
    search->progress = DS_LOCAL_SEARCH_IDLE;
    return true;
}
