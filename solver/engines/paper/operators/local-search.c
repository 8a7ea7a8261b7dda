#include "engines/paper/operators/local-search.h"

/* Candidate i * length + j pairs positions i and j. Pairs that change nothing are passed over. */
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
