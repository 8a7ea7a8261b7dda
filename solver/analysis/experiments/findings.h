/* What an experiment's runs show so far. Each variant is set against the reference, run by run: a pair has the same
 * instance and seed, and counts only if both its runs found something feasible. */
#pragma once

#include "analysis/experiments/experiment.h"
#include "analysis/experiments/statistics.h"

typedef enum {
    DS_VERDICT_TOO_FEW, /* pairs */
    DS_VERDICT_SAME,    /* in every pair */
    DS_VERDICT_CHANCE,
    DS_VERDICT_CHEAPER,
    DS_VERDICT_COSTLIER
} DsVerdict;

typedef struct {
    int runs, infeasible;
    DsEstimate mean; /* of the feasible runs' scores */
    double margin;   /* of its 95% interval */
    /* Against the reference. The margin and the p-values allow for all the tests of the experiment. */
    DsEstimate difference;
    double difference_margin, p;
    DsVerdict verdict;
    double infeasible_p; /* that the two end infeasible as often */
} DsFinding;

typedef struct {
    const DsExperiment *experiment;
    DsFinding of[DS_MOST_VARIANTS];
    int n_tests;
    bool any_infeasible;
    /* The cost that each instance's gaps are measured from: the best known, or else the lowest seen. It is NULL if
     * there is only one instance. */
    double *yardsticks;
} DsFindings;

/* The chance, at most, that an experiment calls any difference real when there is none. */
#define DS_RISK 0.05

DsFindings ds_findings_of(const DsExperiment *experiment);
void ds_findings_clear(DsFindings *findings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsFindings, ds_findings_clear)

/* A run's cost or, among several instances, its gap in percent. NAN unless it is done and feasible. */
double ds_findings_score(const DsFindings *findings, DsRunId run);

/* An experiment's findings in plain words. */

/* A few words, such as "could be chance". */
const char *ds_verdict_text(DsVerdict verdict);
/* "+1.2 ± 3.4", without the margin if it is NAN; a dash if the value is. */
char *ds_interval_text(double value, double margin, bool is_signed);
/* "p = 0.03" or "p < 0.001". */
char *ds_p_text(double p);
/* "seed 3: 759.2". */
char *ds_run_text(const DsFindings *findings, DsRunId run);
/* The instances, the seeds, the runs and the reference's settings, on one line. */
char *ds_experiment_scope(const DsExperiment *experiment);
/* Which differences could be chance, and which runs found nothing feasible: a few sentences. */
char *ds_findings_conclusion(const DsFindings *findings);
