/* All that fixes a run, and what came of it: enough to replay it, or to show it without replaying. */
#pragma once

#include "run/curve.h"
#include "run/plugins/plugins.h"

typedef struct {
    int64_t step; /* it takes effect after this step */
    DsCommand command;
    int setting; /* for DS_COMMAND_SET */
    double value;
} DsIntervention;

typedef struct {
    DsInstance *instance;
    DsSettings settings;   /* at the start */
    DsSolution *start;     /* or NULL */
    GArray *interventions; /* DsInterventions in order; never changed in place */
    int engine_version;
    int64_t steps; /* how far the run got */
    DsCurve curve;
    DsSolution *best; /* by then, or NULL */
} DsRecord;

/* A run that has not begun. */
DsRecord ds_record_begin(const DsInstance *instance, const DsSettings *settings, const DsSolution *start);
DsRecord ds_record_share(const DsRecord *record);
void ds_record_clear(DsRecord *record);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsRecord, ds_record_clear)

/* The settings after the first `count` interventions. */
DsSettings ds_record_settings_after(const DsRecord *record, guint count);

/* False for another version of the engine, and for a saved run whose plug-in has not been loaded. */
static inline bool ds_record_can_replay(const DsRecord *record) {
    return record->engine_version == record->settings.engine->version && !ds_plugin_is_missing(&record->settings);
}

/* Saved runs: the .run.json format. */

char *ds_record_serialise(const DsRecord *record);
bool ds_record_save(const DsRecord *record, const char *path, GError **error);
/* `record` starts zeroed, and needs clearing even after a failure. */
bool ds_record_parse(const char *text, DsRecord *record, GError **error);
bool ds_record_load(const char *path, DsRecord *record, GError **error);
