/* The heuristic of Ferreira and Queiroz, as an engine. algorithm.c has its loop, and registry.c its settings. */
#pragma once

#include "engines/engine.h"

extern const DsEngineClass ds_paper_engine;

/* With or without a plug-in. */
static inline bool ds_is_paper_engine(const DsEngineClass *engine) {
    return engine->create == ds_paper_engine.create;
}

/* The indices of the settings that are read by name. They follow those of the paper's seven operators. */
typedef enum {
    DS_PAPER_LOCAL_SEARCH = 7,
    DS_PAPER_DIVERSIFY,
    DS_PAPER_PERTURB,
    DS_PAPER_T0,
    DS_PAPER_TF,
    DS_PAPER_ALPHA,
    DS_PAPER_K,
    DS_PAPER_FIT_TEMPERATURE,
    DS_PAPER_COOLING,
    DS_PAPER_MOVES_PER_LEVEL,
    DS_PAPER_TIMES_LENGTH,
    DS_PAPER_NN,
    DS_PAPER_STOP_RULE,
    DS_PAPER_PENALTY,
    DS_PAPER_PENALTY_FORM,
    DS_PAPER_DIVERSIFY_PERIOD,
    DS_PAPER_PERTURB_THRESHOLD,
    DS_PAPER_ITERATIONS,
    DS_PAPER_ACCEPTANCE,
    DS_PAPER_LATE_LENGTH,
    DS_PAPER_N_SETTINGS
} DsPaperSetting;

/* The last is not a value of the setting. It holds while a plug-in's rule is on. */
typedef enum {
    DS_ACCEPT_METROPOLIS,
    DS_ACCEPT_THRESHOLD,
    DS_ACCEPT_LATE,
    DS_ACCEPT_DESCENT,
    DS_ACCEPT_BY_PLUGIN
} DsAcceptanceRule;

typedef enum { DS_COOLING_GEOMETRIC, DS_COOLING_LINEAR, DS_COOLING_HOLD } DsCooling;

typedef enum { DS_STOP_AT_BOTH, DS_STOP_AT_EITHER } DsStopRule;

/* The lines of the pseudo-code that the window shows. */
typedef enum {
    DS_LINE_START,
    DS_LINE_REPEAT,
    DS_LINE_FOR_MOVES,
    DS_LINE_OPERATOR,
    DS_LINE_ACCEPT,
    DS_LINE_KEEP_BEST,
    DS_LINE_COOL,
    DS_LINE_LOCAL_SEARCH,
    DS_LINE_DIVERSIFY,
    DS_LINE_PERTURB,
    DS_LINE_ALTERNATE,
    DS_LINE_UNTIL,
    DS_PAPER_N_LINES
} DsPaperLine;
