#include "engines/paper/diversify.h"

DsDiversification ds_diversify(const DsInstance *instance, DsRandom *random, const int *vector, int length,
                               int *halfway, int *result) {
    DsDiversification done = {0};
    DsSpan left, right;
    ds_draw_two_stretches(random, length, &left, &right);
    left.reversed = right.reversed = true;
    ds_move_exchange(&done.exchange, length, left, right);
    done.exchanged = ds_is_depot(instance, ds_move_first(&done.exchange, vector));
    if (done.exchanged)
        ds_move_apply(&done.exchange, vector, halfway);
    else
        memcpy(halfway, vector, sizeof(int) * length);
    memcpy(result, halfway, sizeof(int) * length);
    done.zeros_swapped = ds_swap_zeros(result, length);
    return done;
}
