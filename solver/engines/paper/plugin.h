/* What the paper's engine knows of a plug-in: a file of the user's own functions, which take part in its loop.
 *
 * An engine with a plug-in is a copy of ds_paper_engine with one more switch for each function. run/plugins makes such
 * copies and runs the code. */
#pragma once

#include "engines/paper/paper.h"

typedef struct DsPricing DsPricing; /* see vector.h */

enum { DS_MOST_PLUGIN_FUNCTIONS = DS_MAX_SETTINGS - DS_PAPER_N_SETTINGS };

typedef enum {
    DS_PLUGIN_OPERATOR,
    DS_PLUGIN_PERTURBATION,
    DS_PLUGIN_ACCEPTANCE,
    DS_PLUGIN_COOLING,
    DS_N_PLUGIN_KINDS
} DsPluginKind;

typedef struct {
    DsPluginKind kind;
    const char *name; /* as in the file */
    int line;         /* where it is defined, or 0 */
} DsPluginFunction;

/* What a function is told of the search. app/python/depotscope/plugins/child.py reads these bytes as they are. */
typedef struct {
    int64_t function; /* its index in the plug-in */
    uint64_t seed;    /* for this call's random numbers */
    int64_t moves, level, stale_levels;
    double temperature, start_temperature, k, current_cost, best_cost;
    double delta; /* for an acceptance rule */
} DsPluginArguments;

typedef struct {
    DsPluginArguments arguments;
    int *vector; /* which an operator or a perturbation rearranges; otherwise NULL */
    int length;
    double result; /* 1 or 0 from an acceptance rule, or the next temperature */
} DsPluginCall;

/* Runs a plug-in's code for one run. */
typedef struct DsPluginHost DsPluginHost;

struct DsPlugin {
    const char *name;   /* of the file, without its folder */
    const char *sha256; /* of the file's bytes */
    /* These two are NULL if only a saved run or settings file has told of the plug-in. It then cannot be called. */
    const char *path;
    GBytes *source;
    /* Function i has the switch DS_PAPER_N_SETTINGS + i. */
    DsPluginFunction functions[DS_MOST_PLUGIN_FUNCTIONS];
    int n_functions;

    /* The pricing must outlive the host. */
    DsPluginHost *(*open)(const DsPlugin *plugin, const DsPricing *pricing);
    /* After a success the result has been checked. After a failure the vector is as it was. */
    bool (*call)(DsPluginHost *host, DsPluginCall *call, GError **error);
    /* The last lines that the code has printed. */
    const char *(*printed)(const DsPluginHost *host);
    void (*close)(DsPluginHost *host);
};

/* Whether the setting is the switch of a plug-in's function of that kind. */
static inline bool ds_is_plugin_switch(const DsEngineClass *engine, int setting, DsPluginKind kind) {
    return engine->plugin && setting >= DS_PAPER_N_SETTINGS && setting < engine->n_settings &&
           engine->plugin->functions[setting - DS_PAPER_N_SETTINGS].kind == kind;
}
