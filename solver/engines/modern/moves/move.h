/* The routes after each part of a move, for telling it. */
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

typedef struct {
    GArray *parts;                           /* DsParts; NULL until a move is transcribed */
    int removed[DS_MOST_REMOVED], n_removed; /* in the order of their return */
    int joined[2];                           /* the user's customers that a reconnection has put side by side */
    int given_up_after;                      /* that many parts, or 0 */
    double delta, drawn, temperature;
} DsTranscript;

void ds_transcript_clear(DsTranscript *transcript);

/* One move: perhaps a change of depots or a reconnection, then ruin and recreate, then the annealing rule. */

typedef struct {
    const double *settings;
    int centre;
    double temperature;
    DsRandom random; /* its own, so that it can be undone and made again for a transcript */
} DsMoveRequest;

typedef struct {
    double delta;       /* exact if it is accepted; otherwise it may only be some positive number */
    unsigned operators; /* a bit for each that took part */
    bool accepted;
    bool is_unchanged; /* it put everything back where it was */
} DsMoveResult;

/* Leaves its change open: commit it if it is accepted and not void, and undo it otherwise. `transcript` may be NULL. */
DsMoveResult ds_move(DsWorking *working, DsMoveRequest request, DsTranscript *transcript);
