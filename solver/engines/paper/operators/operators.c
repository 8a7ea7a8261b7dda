/* The paper's seven operators, and diversification, which is made of two of them. */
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

/* Two stretches that do not overlap, each up to half as long as the vector. */
static void draw_two_stretches(DsRandom *random, int length, DsSpan *left, DsSpan *right) {
    int left_size = 1 + ds_random_below(random, length / 2);
    int right_size = 1 + ds_random_below(random, length / 2);
    int a = ds_random_below(random, length - left_size - right_size + 1);
    int b = ds_random_below(random, length - left_size - right_size + 1);
    *left = (DsSpan){MIN(a, b), MIN(a, b) + left_size, false};
    *right = (DsSpan){MAX(a, b) + left_size, MAX(a, b) + left_size + right_size, false};
}

void ds_operator_insert(DsRandom *random, int length, DsMove *move) {
    DsSpan element = draw_stretch(random, length, 1);
    ds_move_relocate(move, length, element.from, element.to, draw_outside(random, length, element));
}

void ds_operator_swap(DsRandom *random, int length, DsMove *move) {
    DsSpan ends = draw_two_positions(random, length);
    ds_move_exchange(move, length, (DsSpan){ends.from, ends.from + 1, false}, (DsSpan){ends.to - 1, ends.to, false});
}

void ds_operator_reverse(DsRandom *random, int length, DsMove *move) {
    ds_move_reverse(move, length, draw_two_positions(random, length));
}

void ds_operator_insert_sequence(DsRandom *random, int length, DsMove *move) {
    DsSpan stretch = draw_stretch(random, length, length / 2);
    ds_move_relocate(move, length, stretch.from, stretch.to, draw_outside(random, length, stretch));
}

void ds_operator_insert_two_sequences(DsRandom *random, int length, DsMove *move) {
    DsSpan stretches[2];
    draw_two_stretches(random, length, &stretches[0], &stretches[1]);
    int split = ds_random_below(random, 2);
    ds_move_wrap(move, length, stretches[split], stretches[!split]);
}

void ds_operator_swap_two_sequences(DsRandom *random, int length, DsMove *move) {
    DsSpan left, right;
    draw_two_stretches(random, length, &left, &right);
    ds_move_exchange(move, length, left, right);
}

void ds_operator_swap_zeros(const DsOperatorContext *context, int *vector, int length) {
    /* `here` is what stood at p before any trade, so that a zero which has just moved right is not moved again. */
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
}

void ds_operator_rearrange(const DsOperator *code, const DsCosting *x, DsRandom *random, DsRearranged *result) {
    memcpy(result->vector, x->vector, sizeof(int) * x->length);
    code->rearrange(&(DsOperatorContext){x->pricing, random, code->data}, result->vector, x->length);
    bool is_void = !ds_is_depot(x->pricing->instance, result->vector[0]);
    result->cost = is_void ? (DsCost){INFINITY, 0} : ds_vector_cost(x->pricing, result->vector, x->length);
    result->cached_for = code->deterministic ? code : NULL;
}

DsDiversification ds_diversify(const DsInstance *instance, DsRandom *random, const int *vector, int length,
                               int *halfway, int *result) {
    DsDiversification done = {0};
    DsSpan left, right;
    draw_two_stretches(random, length, &left, &right);
    left.reversed = right.reversed = true;
    ds_move_exchange(&done.exchange, length, left, right);
    done.exchanged = ds_is_depot(instance, ds_move_first(&done.exchange, vector));
    if (done.exchanged)
        ds_move_apply(&done.exchange, vector, halfway);
    else
        memcpy(halfway, vector, sizeof(int) * length);
    memcpy(result, halfway, sizeof(int) * length);
    done.zeros_swapped = result[1] != DS_BREAK; /* or that zero would take the place of the first depot */
    if (done.zeros_swapped)
        ds_operator_swap_zeros(NULL, result, length);
    return done;
}
