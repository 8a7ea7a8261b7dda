/* The modern engine: annealing by ruin and recreate, with a race between sets of depots. */
#pragma once

#include "engines/engine.h"

extern const DsEngineClass ds_modern_engine;

/* Indices into its settings. */
typedef enum {
    DS_MODERN_STRINGS,
    DS_MODERN_SPLIT_STRINGS,
    DS_MODERN_REASSIGNMENT,
    DS_MODERN_SCREENING,
    DS_MODERN_DEPOT_SEARCH,
    DS_MODERN_ROUTE_EXCHANGE,
    DS_MODERN_TWO_OPT_STAR,
    DS_MODERN_TWO_OPT,
    DS_MODERN_DEPOT_MOVE,
    DS_MODERN_T0,
    DS_MODERN_TF,
    DS_MODERN_REMOVED,
    DS_MODERN_STRING_LENGTH,
    DS_MODERN_BLINK,
    DS_MODERN_RACE_SHARE,
    DS_MODERN_ITERATIONS,
    DS_MODERN_N_SETTINGS
} DsModernSetting;

enum { DS_MODERN_N_OPERATORS = DS_MODERN_DEPOT_MOVE + 1 };
