/* The routes after each part of a move, for telling it. */
#pragma once

#include "engines/modern/modern.h"
#include "engines/modern/working.h"

typedef enum {
    DS_PART_START,
    DS_PART_DEPOTS,
    DS_PART_TAILS,
    DS_PART_REVERSAL,
    DS_PART_STRINGS,
    DS_PART_SPLIT_STRINGS,
    DS_PART_INSERTION,
    DS_PART_TRADE,
    DS_PART_REHANG
} DsPartKind;

typedef struct {
    DsPartKind kind;
    DsSolution *solution;
    double penalty;
} DsPart;

typedef struct {
    GArray *parts;                           /* DsParts; NULL until a move is transcribed */
    int removed[DS_MOST_REMOVED], n_removed; /* in the order of their return */
    int joined[2];                           /* the user's customers that a reconnection has put side by side */
    int given_up_after;                      /* that many parts, or 0 */
    double delta, drawn, temperature;
} DsTranscript;

void ds_transcript_add(DsTranscript *transcript, DsPartKind kind, const DsWorking *working);
void ds_transcript_note_joined(DsTranscript *transcript, const DsWorking *working, int one, int other);
void ds_transcript_clear(DsTranscript *transcript);

typedef struct {
    double cost, penalty;
} DsFigures;

/* What a user is shown: the cost as `check` gives it, and the penalties on what `check` would find wrong. */
DsFigures ds_shown_figures(const DsWorking *working);
