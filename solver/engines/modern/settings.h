/* The modern engine's settings and pseudo-code. */
#pragma once

#include "engines/engine.h"

/* Indices into the table of settings. The operators come first. */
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

typedef enum {
    DS_MLINE_ESTIMATE,
    DS_MLINE_ROUND,
    DS_MLINE_START_CHAINS,
    DS_MLINE_FOR_MOVES,
    DS_MLINE_WHOLE_ROUTES,
    DS_MLINE_REMOVE,
    DS_MLINE_INSERT,
    DS_MLINE_REASSIGN,
    DS_MLINE_ACCEPT,
    DS_MLINE_COOL,
    DS_MLINE_DROP,
    DS_MLINE_RETURN,
    DS_MODERN_N_LINES
} DsModernLine;

extern const DsSetting ds_modern_settings[DS_MODERN_N_SETTINGS];
extern const char *const ds_modern_lines[DS_MODERN_N_LINES];
