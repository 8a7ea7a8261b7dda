/* A move, as the slices of the old vector that make up the new one. One function can then cost every move. */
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

/* Appends positions [from, to), unless that is empty. A move's slices must cover each position once. */
static inline void ds_move_take(DsMove *move, int from, int to, bool reversed) {
    if (G_UNLIKELY(move->count == DS_MAX_SPANS)) {
        if (from < to)
            g_error("A move has room for %d slices. Write this operator as a DsRearrangeFunction.", DS_MAX_SPANS);
        return;
    }
    /* An empty slice is written but not counted, which spares a branch. */
    move->slices[move->count] = (DsSpan){from, to, reversed};
    move->count += from < to;
}

/* Moves the stretch [from, to) to just before `target`, which is outside it. */
static inline void ds_move_relocate(DsMove *move, int length, int from, int to, int target) {
    int a = MIN(target, from), c = MAX(target, to), b = from + to + target - a - c;
    move->count = 0;
    ds_move_take(move, 0, a, false);
    ds_move_take(move, b, c, false);
    ds_move_take(move, a, b, false);
    ds_move_take(move, c, length, false);
}

/* Exchanges two stretches. `left` ends at or before the start of `right`. */
static inline void ds_move_exchange(DsMove *move, int length, DsSpan left, DsSpan right) {
    move->count = 0;
    ds_move_take(move, 0, left.from, false);
    ds_move_take(move, right.from, right.to, right.reversed);
    ds_move_take(move, left.to, right.from, false);
    ds_move_take(move, left.from, left.to, left.reversed);
    ds_move_take(move, right.to, length, false);
}

static inline void ds_move_reverse(DsMove *move, int length, DsSpan stretch) {
    move->count = 0;
    ds_move_take(move, 0, stretch.from, false);
    ds_move_take(move, stretch.from, stretch.to, true);
    ds_move_take(move, stretch.to, length, false);
}

/* Puts the halves of `split` just before and just after `host`. The two stretches do not overlap. */
static inline void ds_move_wrap(DsMove *move, int length, DsSpan split, DsSpan host) {
    int middle = (split.from + split.to) / 2;
    move->count = 0;
    ds_move_take(move, 0, MIN(split.from, host.from), false);
    ds_move_take(move, split.to, host.from, false);
    ds_move_take(move, split.from, middle, false);
    ds_move_take(move, host.from, host.to, false);
    ds_move_take(move, middle, split.to, false);
    ds_move_take(move, host.to, split.from, false);
    ds_move_take(move, MAX(split.to, host.to), length, false);
}

/* The element that the new vector starts with. */
static inline int ds_move_first(const DsMove *move, const int *vector) {
    return vector[move->slices[0].reversed ? move->slices[0].to - 1 : move->slices[0].from];
}

static inline void ds_span_copy(DsSpan span, const int *vector, int *result) {
    int size = span.to - span.from;
    if (span.reversed)
        for (int k = 0; k < size; k++)
            result[k] = vector[span.to - 1 - k];
    else
        memcpy(result, vector + span.from, sizeof(int) * size);
}

static inline void ds_move_apply(const DsMove *move, const int *vector, int *result) {
    for (int i = 0; i < move->count; i++) {
        ds_span_copy(move->slices[i], vector, result);
        result += move->slices[i].to - move->slices[i].from;
    }
}
