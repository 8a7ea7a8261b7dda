/* Variants of the settings, each run on the same instances with the same seeds. The first is the reference. */
#pragma once

#include "run/batch.h"

enum { DS_MOST_VARIANTS = 24, DS_FEWEST_SEEDS = 2, DS_MOST_SEEDS = 1000, DS_USUAL_SEEDS = 20 };

typedef struct {
    char *name;
    DsInstance *instance;
    DsSettings base; /* what the variants change */
    double best_known;
} DsExperimentInstance;

typedef struct {
    bool done;
    double cost; /* NAN if nothing feasible was found */
    int64_t moves;
    double seconds;
} DsRunResult;

typedef struct {
    char *label;
    DsSettings *settings; /* by instance */
    DsRunResult *results; /* by instance, then by seed */
} DsVariant;

/* Each is an index from 0. */
typedef struct {
    int variant, subject, seed;
} DsRunId;

typedef struct {
    DsExperimentInstance *subjects;
    int n_subjects;
    DsVariant variants[DS_MOST_VARIANTS];
    int n_variants;
    uint64_t first_seed;
    int n_seeds;
    int n_done;
} DsExperiment;

DsExperiment *ds_experiment_new(uint64_t first_seed, int n_seeds);
void ds_experiment_free(DsExperiment *experiment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsExperiment, ds_experiment_free)

/* Adds an instance, which must have no obstacle. All instances are added before the first variant. */
void ds_experiment_add_subject(DsExperiment *experiment, const char *name, const DsInstance *instance,
                               const DsSettings *base);
/* `changes` is like "t0=5 perturb=off", and may start with a preset, which then replaces the base. */
bool ds_experiment_add_variant(DsExperiment *experiment, const char *label, const char *changes, GError **error);

int ds_experiment_size(const DsExperiment *experiment);
/* Runs are ordered by seed first, so an experiment that is cut short has about as many runs of each variant. */
DsRunId ds_experiment_run_at(const DsExperiment *experiment, int index);
const DsRunResult *ds_experiment_result(const DsExperiment *experiment, DsRunId run);
void ds_experiment_set_result(DsExperiment *experiment, DsRunId run, DsRunResult result);
/* The record from which that run starts. */
DsRecord ds_experiment_record(const DsExperiment *experiment, DsRunId run);
/* A row for each run that is done, as CSV. */
bool ds_experiment_save_rows(const DsExperiment *experiment, const char *path, GError **error);

static inline bool ds_run_id_equal(DsRunId a, DsRunId b) {
    return a.variant == b.variant && a.subject == b.subject && a.seed == b.seed;
}

/* Ways to choose an experiment's variants: a ready-made question, or a range of one setting. */

enum { DS_MOST_QUESTION_VARIANTS = 8, DS_USUAL_RANGE_VALUES = 5 };
/* The ready-made questions vary this preset, since its runs take only about a second. */
#define DS_QUESTION_PRESET "paper-quick"

typedef struct {
    const char *name;
    const char *title, *line; /* to be translated, like the labels */
    int n_seeds;
    struct {
        const char *label, *changes;
    } variants[DS_MOST_QUESTION_VARIANTS];
} DsReadyQuestion;

/* NULL past the last. */
const DsReadyQuestion *ds_ready_question_at(int index);
const DsReadyQuestion *ds_ready_question_find(const char *name);
bool ds_experiment_add_question(DsExperiment *experiment, const DsReadyQuestion *question, GError **error);

/* Up to `count` round values from one end to the other: in equal ratios if one end is ten times the other or more, and
 * otherwise in equal steps. Returns how many there are, which is fewer if whole numbers run out. */
int ds_range_values(const DsSetting *setting, double from, double to, int count, double *values);

/* Starts the runs as a batch, which the experiment must outlive. Results are entered only as the caller collects them,
 * so its thread can read them at any time. The batch fails if a run would never end. */
DsBatch *ds_experiment_start(DsExperiment *experiment, DsBatchLimits limits);
