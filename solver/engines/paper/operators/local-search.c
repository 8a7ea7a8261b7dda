#include "engines/paper/operators/local-search.h"

/* Candidate i * length + j pairs positions i and j. Pairs that change nothing are passed over. */
static inline bool scan_pairs(DsScan *scan, const DsCosting *costing, int budget, bool swaps) {
    int length = costing->length;
    int i = (int)(scan->next / length), j = (int)(scan->next % length);
    for (; i < length; i++, j = 0)
        for (j = swaps ? MAX(j, i + 1) : j; j < length; j++) {
            scan->next = (int64_t)i * length + j;
            if (budget-- == 0)
                return false;
            if (swaps ? costing->vector[i] == costing->vector[j] : j == i || j == i + 1)
                continue;
            DsMove move;
            if (swaps)
                ds_move_exchange(&move, length, (DsSpan){i, i + 1, false}, (DsSpan){j, j + 1, false});
            else
                ds_move_relocate(&move, length, i, i + 1, j);
            ds_scan_weigh(scan, costing, &move);
        }
    scan->next = (int64_t)length * length;
    return true;
}

bool ds_scan_swaps(DsScan *scan, const DsCosting *costing, int budget) {
    return scan_pairs(scan, costing, budget, true);
}

bool ds_scan_insertions(DsScan *scan, const DsCosting *costing, int budget) {
    return scan_pairs(scan, costing, budget, false);
}
