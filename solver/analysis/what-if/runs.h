/* A round of a what-if search: runs that do not depend on one another, spread over threads. */
#pragma once

#include "analysis/what-if/what-if.h"

typedef struct {
    DsCase subject;
    bool *set;         /* for a count: the depots that are forced open, with all others shut; otherwise NULL */
    DsSolution *start; /* which need not suit the case; or NULL */
} DsCaseRun;

typedef struct {
    GArray *runs;     /* DsCaseRuns */
    double moves;     /* for each; 0 to fill the time */
    int64_t deadline; /* or 0 */
    double progress_from, progress_to;
    bool proves; /* where a case is small enough */
} DsCaseRound;

GArray *ds_case_runs_new(void);
/* Offers the results to the study in the runs' order, as they come. False if it was stopped. */
bool ds_case_round_run(const DsCaseRound *round, DsWhatIf *study, const DsWhatIfSearch *search);
