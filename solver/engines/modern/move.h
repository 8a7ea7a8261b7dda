/* One move: perhaps a change of depots or a reconnection, then ruin and recreate, then the annealing rule. */
#pragma once

#include "engines/modern/change.h"
#include "engines/modern/transcript.h"
#include "model/random.h"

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
