/* One move: perhaps an operator on whole routes, then ruin and recreate, and then the annealing rule. */
#pragma once

#include "engines/modern/settings.h"
#include "engines/modern/solution/change.h"
#include "model/random.h"

typedef enum {
    DS_PART_START,
    DS_PART_DEPOT_MOVE,
    DS_PART_TWO_OPT_STAR,
    DS_PART_TWO_OPT,
    DS_PART_STRINGS,
    DS_PART_SPLIT_STRINGS,
    DS_PART_INSERTION,
    DS_PART_DEPOT_SWAP,
    DS_PART_REASSIGNMENT
} DsMovePartKind;

typedef struct {
    DsMovePartKind kind;
    DsSolution *solution;
    double penalty;
} DsMovePart;

/* The routes after each part of a move. It is recorded only for a move that is to be explained. */
typedef struct {
    GArray *parts;                           /* DsMoveParts; NULL until a move is recorded */
    int removed[DS_MOST_REMOVED], n_removed; /* in the order of their reinsertion */
    int joined[2];                           /* the two orders that 2-opt has made neighbours */
    int given_up_after;                      /* the number of parts before it was given up, or 0 */
    double delta, drawn, temperature;
} DsTranscript;

void ds_transcript_clear(DsTranscript *transcript);

typedef struct {
    const double *settings;
    int centre;
    double temperature;
    DsRandom random; /* a copy, so that the same move can be made again for a transcript */
} DsMoveRequest;

typedef struct {
    double delta;       /* exact if it is accepted; otherwise it may be just some positive number */
    unsigned operators; /* a bit for each that took part */
    bool accepted;
    bool is_unchanged; /* it put everything back where it was */
} DsMoveResult;

/* Makes a move and decides whether it is accepted. The caller must then commit the change if it is accepted and not
 * `is_unchanged`, and undo it otherwise. `transcript` may be NULL. */
DsMoveResult ds_move(DsWorking *working, DsMoveRequest request, DsTranscript *transcript);
