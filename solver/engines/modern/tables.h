/* The modern engine's settings and pseudo-code. */
#pragma once

#include "engines/modern/modern.h"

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
