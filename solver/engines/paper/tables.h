/* The paper engine's settings and pseudo-code. */
#pragma once

#include "engines/paper/paper.h"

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

extern const DsSetting ds_paper_settings[DS_PAPER_N_SETTINGS];
extern const char *const ds_paper_lines[DS_PAPER_N_LINES];
