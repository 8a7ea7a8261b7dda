/* The routes after each part of a move, for telling it. */
#pragma once

#include "engines/modern/modern.h"
#include "engines/modern/working.h"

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

void ds_transcript_add(DsTranscript *transcript, DsMovePartKind kind, const DsWorking *working);
void ds_transcript_note_joined(DsTranscript *transcript, const DsWorking *working, int one, int other);
void ds_transcript_clear(DsTranscript *transcript);

typedef struct {
    double cost, penalty;
} DsShownCost;

/* What a user is shown: the cost as `check` gives it, and the penalties on what `check` would find wrong. */
DsShownCost ds_shown_cost(const DsWorking *working);
