#include "engines/paper/operators/operators.h"

static DsSpan draw_stretch(DsRandom *random, int length, int longest) {
    int size = longest > 1 ? 1 + ds_random_below(random, longest) : 1;
    int from = ds_random_below(random, length - size + 1);
    return (DsSpan){from, from + size, false};
}

static int draw_outside(DsRandom *random, int length, DsSpan stretch) {
    int size = stretch.to - stretch.from, position = ds_random_below(random, length - size);
    return position + (position >= stretch.from) * size;
}

static DsSpan draw_two_positions(DsRandom *random, int length) {
    DsSpan one = draw_stretch(random, length, 1);
    int other = draw_outside(random, length, one);
    return (DsSpan){MIN(one.from, other), MAX(one.from, other) + 1, false};
}

void ds_draw_two_stretches(DsRandom *random, int length, DsSpan *left, DsSpan *right) {
    int left_size = 1 + ds_random_below(random, length / 2);
    int right_size = 1 + ds_random_below(random, length / 2);
    int a = ds_random_below(random, length - left_size - right_size + 1);
    int b = ds_random_below(random, length - left_size - right_size + 1);
    *left = (DsSpan){MIN(a, b), MIN(a, b) + left_size, false};
    *right = (DsSpan){MAX(a, b) + left_size, MAX(a, b) + left_size + right_size, false};
}

static void insert(DsRandom *random, int length, DsMove *move) {
    DsSpan element = draw_stretch(random, length, 1);
    ds_move_relocate(move, length, element.from, element.to, draw_outside(random, length, element));
}

static void swap(DsRandom *random, int length, DsMove *move) {
    DsSpan ends = draw_two_positions(random, length);
    ds_move_exchange(move, length, (DsSpan){ends.from, ends.from + 1, false}, (DsSpan){ends.to - 1, ends.to, false});
}

static void reverse(DsRandom *random, int length, DsMove *move) {
    DsSpan stretch = draw_two_positions(random, length);
    ds_move_take(move, 0, stretch.from, false);
    ds_move_take(move, stretch.from, stretch.to, true);
    ds_move_take(move, stretch.to, length, false);
}

static void insert_sequence(DsRandom *random, int length, DsMove *move) {
    DsSpan stretch = draw_stretch(random, length, length / 2);
    ds_move_relocate(move, length, stretch.from, stretch.to, draw_outside(random, length, stretch));
}

void ds_move_wrap(DsMove *move, int length, DsSpan split, DsSpan host) {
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

static void insert_two_sequences(DsRandom *random, int length, DsMove *move) {
    DsSpan stretches[2];
    ds_draw_two_stretches(random, length, &stretches[0], &stretches[1]);
    int split = ds_random_below(random, 2);
    ds_move_wrap(move, length, stretches[split], stretches[!split]);
}

static void swap_two_sequences(DsRandom *random, int length, DsMove *move) {
    DsSpan left, right;
    ds_draw_two_stretches(random, length, &left, &right);
    ds_move_exchange(move, length, left, right);
}

bool ds_swap_zeros(int *vector, int length) {
    if (vector[1] == DS_BREAK)
        return false; /* the first zero would take the first depot's place */
    /* Each zero trades from where it stood at first, so one that was just moved right is not met again. */
    bool leftward = true;
    for (int p = 1, here = vector[1]; p < length; p++) {
        int next = p + 1 < length ? vector[p + 1] : 0;
        if (here == DS_BREAK) {
            int other = leftward ? p - 1 : MIN(p + 1, length - 1), held = vector[other];
            vector[other] = vector[p];
            vector[p] = held;
            leftward = !leftward;
        }
        here = next;
    }
    return true;
}

void ds_operator_draw(DsOperator op, DsRandom *random, int length, DsMove *move) {
    move->count = 0;
    switch (op) {
    case DS_OP_INSERT: insert(random, length, move); break;
    case DS_OP_SWAP: swap(random, length, move); break;
    case DS_OP_REVERSE: reverse(random, length, move); break;
    case DS_OP_INSERT_SEQUENCE: insert_sequence(random, length, move); break;
    case DS_OP_INSERT_TWO_SEQUENCES: insert_two_sequences(random, length, move); break;
    case DS_OP_SWAP_TWO_SEQUENCES: swap_two_sequences(random, length, move); break;
    default: break;
    }
}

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
