#include "engines/paper/move.h"

void ds_move_apply(const DsMove *move, const int *vector, int *result) {
    for (int i = 0; i < move->count; i++) {
        DsSpan slice = move->slices[i];
        int size = slice.to - slice.from;
        if (slice.reversed)
            for (int k = 0; k < size; k++)
                result[k] = vector[slice.to - 1 - k];
        else
            memcpy(result, vector + slice.from, sizeof(int) * size);
        result += size;
    }
}
