/* An engine's settings. Flags, controls, tooltips, saved files and irace's parameter file all come from its table. */
#pragma once

#include "model/instance.h"

enum { DS_MAX_SETTINGS = 48, DS_DEFAULT_SEED = 3229 };

typedef enum {
    DS_SETTING_REAL,
    DS_SETTING_INTEGER,
    DS_SETTING_SWITCH,
    DS_SETTING_CHOICE,
    DS_SETTING_OPERATOR
} DsSettingKind;

typedef struct {
    const char *key, *label;
} DsChoice;

typedef struct {
    const char *key;
    const char *label, *help; /* to be translated */
    DsSettingKind kind;
    double standard, low, high;    /* the default, and the allowed range */
    double tune_low, tune_high;    /* the range that irace may try; equal if it should not tune this setting */
    const DsChoice *choices;       /* high + 1 of them */
    const void *implementation;    /* an operator's code, in a form that its engine defines; or NULL */
    bool is_saved_only_if_changed; /* so that files which leave it alone open in releases that do not know it */
} DsSetting;

typedef struct DsEngineClass DsEngineClass;

/* A plain value: copy it freely. */
typedef struct {
    const DsEngineClass *engine;
    const char *preset; /* a static string */
    uint64_t seed;
    double values[DS_MAX_SETTINGS]; /* in the table's order */
} DsSettings;

/* The index of a key, or -1. Letter case does not matter, and _ may stand for -. */
int ds_settings_find(const DsSettings *settings, const char *key);
/* The value of a key, or 0 if the engine has no such setting. */
double ds_settings_get(const DsSettings *settings, const char *key);
bool ds_settings_set(DsSettings *settings, int index, double value, GError **error);
bool ds_settings_parse(DsSettings *settings, const char *key, const char *text, GError **error);
/* A setting's value as text that ds_settings_parse reads back. */
DsDigits ds_settings_text(const DsSettings *settings, int index);
bool ds_settings_equal(const DsSettings *a, const DsSettings *b);
/* "key=value" for each setting in which `settings` differs from `reference`, which has the same engine. */
char *ds_settings_differences(const DsSettings *settings, const DsSettings *reference);
