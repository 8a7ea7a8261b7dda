/* An experiment that the user is putting together: several settings, or a range of values of one. */
#pragma once

#include "analysis/experiments/experiment.h"
#include "engines/engine.h"

typedef struct {
    DsSettings listed[DS_MOST_VARIANTS]; /* a range starts from the first */
    int n_listed;
    bool is_range;
    int setting; /* of the range: a number */
    double from, to;
    int n_values;
    int n_seeds;
} DsDesign;

/* A design that compares these settings with a copy that has one operator switched. */
DsDesign ds_design_around(const DsSettings *settings, const DsInstance *instance);
DsDesign ds_design_of(const DsExperiment *experiment);
/* `index` is that of a listed one, or the next. */
void ds_design_put(DsDesign *design, int index, const DsSettings *settings);
void ds_design_remove(DsDesign *design, int index);
/* Also chooses a range that suits the setting and its present value. */
void ds_design_choose_setting(DsDesign *design, int setting);
/* Writes up to DS_MOST_VARIANTS settings, and returns their number. */
int ds_design_variants(const DsDesign *design, DsSettings *variants);

static inline bool ds_setting_is_number(const DsSetting *setting) {
    return setting->kind == DS_SETTING_REAL || setting->kind == DS_SETTING_INTEGER;
}

/* "about 20 s", "about 3 min" or "about 2 h". */
char *ds_duration_text(double seconds);
/* The time for the runs on all cores, or 0 if it cannot be estimated. */
double ds_guess_seconds(const DsSettings *settings, const DsInstance *instance, int n_runs);
