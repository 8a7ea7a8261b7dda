/* The seven operators. Each draws a move on a vector of two or more elements. */
#pragma once

#include "engines/paper/move.h"
#include "model/random.h"

typedef enum {
    DS_OP_INSERT,
    DS_OP_SWAP,
    DS_OP_REVERSE,
    DS_OP_INSERT_SEQUENCE,
    DS_OP_INSERT_TWO_SEQUENCES,
    DS_OP_SWAP_ZEROS,
    DS_OP_SWAP_TWO_SEQUENCES,
    DS_N_OPERATORS
} DsOperator;

/* Zero swap draws nothing and is not made of slices: it leaves `move` empty. */
void ds_operator_draw(DsOperator op, DsRandom *random, int length, DsMove *move);

/* The halves of `split` go just before and just after `host`. The two do not overlap. */
void ds_move_wrap(DsMove *move, int length, DsSpan split, DsSpan host);
/* Two stretches that do not overlap, each up to half of the vector, the left one first. */
void ds_draw_two_stretches(DsRandom *random, int length, DsSpan *left, DsSpan *right);
/* In place. False if the result is void, which leaves the vector as it was. */
bool ds_swap_zeros(int *vector, int length);

/* Diversification: a two-sequence swap with both stretches reversed, then a zero swap. A void half is left out. */

typedef struct {
    DsMove exchange;
    bool exchanged, zeros_swapped;
} DsDiversification;

/* `halfway` gets the vector between the two halves. */
DsDiversification ds_diversify(const DsInstance *instance, DsRandom *random, const int *vector, int length,
                               int *halfway, int *result);
