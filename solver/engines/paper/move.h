/* A move names the slices of the old vector that make the new one. So one evaluator and one `apply` serve all. */
#pragma once

#include "engines/story.h"

enum { DS_MAX_SPANS = 8 };

/* Positions [from, to) of a vector. */
typedef struct {
    int from, to;
    bool reversed;
} DsSpan;

typedef struct {
    DsSpan slices[DS_MAX_SPANS];
    int count;
} DsMove;

/* Appends positions [from, to), unless that is empty. */
static inline void ds_move_take(DsMove *move, int from, int to, bool reversed) {
    move->slices[move->count] = (DsSpan){from, to, reversed};
    move->count += from < to;
}

/* Stretch [from, to) goes just before `target`, which is outside it. */
static inline void ds_move_relocate(DsMove *move, int length, int from, int to, int target) {
    int a = MIN(target, from), c = MAX(target, to), b = from + to + target - a - c;
    move->count = 0;
    ds_move_take(move, 0, a, false);
    ds_move_take(move, b, c, false);
    ds_move_take(move, a, b, false);
    ds_move_take(move, c, length, false);
}

/* `left` ends at or before the start of `right`. */
static inline void ds_move_exchange(DsMove *move, int length, DsSpan left, DsSpan right) {
    move->count = 0;
    ds_move_take(move, 0, left.from, false);
    ds_move_take(move, right.from, right.to, right.reversed);
    ds_move_take(move, left.to, right.from, false);
    ds_move_take(move, left.from, left.to, left.reversed);
    ds_move_take(move, right.to, length, false);
}

static inline int ds_move_first(const DsMove *move, const int *vector) {
    return vector[move->slices[0].reversed ? move->slices[0].to - 1 : move->slices[0].from];
}

void ds_move_apply(const DsMove *move, const int *vector, int *result);
