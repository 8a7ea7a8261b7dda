/* What an engine is: a search that can be paused and resumed, and that knows nothing of clocks or widgets.
 *
 * It advances in steps. Each move is a step, and so is each other line of its loop. Its state after a step does not
 * depend on how the work was divided among calls. */
#pragma once

#include "engines/race.h"
#include "engines/settings.h"
#include "engines/story.h"

enum { DS_MAX_LINES = 14 };
#define DS_FOREVER G_MAXINT64

typedef enum {
    DS_EVENT_STEP = 1 << 0, /* every step */
    DS_EVENT_ACCEPTED = 1 << 1,
    DS_EVENT_WORSE = 1 << 2, /* an accepted move that costs more */
    DS_EVENT_BEST = 1 << 3,
    DS_EVENT_LEVEL = 1 << 4,
    DS_EVENT_LOCAL_SEARCH = 1 << 5,
    DS_EVENT_DIVERSIFY = 1 << 6,
    DS_EVENT_PERTURB = 1 << 7,
    DS_EVENT_ROUND = 1 << 8, /* a round ends, and the worse sets of depots are dropped */
    DS_EVENT_FINISH = 1 << 9,
} DsEvent;

typedef enum {
    DS_COMMAND_SET,     /* changes a setting; the engine gets this through `configure` */
    DS_COMMAND_PERTURB, /* the value is a customer on r1, or -1 for a random route */
    DS_COMMAND_DIVERSIFY,
    DS_COMMAND_TEMPERATURE,
    DS_COMMAND_PACE, /* the value is how many more moves fit in the time limit */
    DS_COMMAND_TRY,  /* the value is the index of a plug-in's operator, which makes the next move */
    DS_N_COMMANDS,
} DsCommand;

/* A moment of a run, for the chart and the trace. */
typedef struct {
    int64_t step, moves;
    double current, best, temperature; /* best is the cheapest feasible cost, or INFINITY */
    float worse_accepted;              /* of a level: the share of worse moves that were accepted, or NAN */
    unsigned events;
} DsMark;

typedef struct {
    DsMark now;
    double moves_left; /* an estimate; INFINITY if the run will not end by itself */
    bool finished;
    const GError *failure;  /* of a plug-in, which has ended the run; or NULL. Valid until the engine is next used. */
    uint64_t plugin_digest; /* of all that a plug-in has returned so far */
} DsStatus;

/* How an operator has done: its tries, and how many were accepted, were cheaper than X, and were new bests. */
typedef struct {
    int64_t tried, accepted, improving, bests;
} DsTally;

static inline void ds_tally_add(DsTally *sum, const DsTally *more) {
    *sum = (DsTally){sum->tried + more->tried, sum->accepted + more->accepted, sum->improving + more->improving,
                     sum->bests + more->bests};
}

/* The engine's state, for display. The caller passes it in zeroed, and frees it with ds_view_clear. */
typedef struct {
    DsSolution *current, *best;   /* best is NULL until one is feasible */
    double penalty;               /* the part of the current cost that is penalty */
    GArray *vector, *best_vector; /* or NULL */
    GArray *race;                 /* see race.h; or NULL */
    int line;                     /* of the pseudo-code */
    int stale_levels;             /* levels since the last new best */
    char *line_values[DS_MAX_LINES];
    const char *replaced_lines[DS_MAX_LINES]; /* where the settings make a line read otherwise; to be translated */
    DsTally tallies[DS_MAX_SETTINGS];         /* by the operator's index among the settings */
    char *warning;                            /* about settings that keep the search from working, or NULL */
    char *outcome;                            /* what came of the last diversification or perturbation, or NULL */
    char *failure;                            /* why a plug-in has ended the run, or NULL */
    char *printed;                            /* the last lines that a plug-in has printed, or NULL */
} DsView;

void ds_view_clear(DsView *view);

/* What one call of `advance` is asked to do. */
typedef struct {
    int64_t until;    /* do not go past this step */
    unsigned stop_at; /* stop after a step with one of these events, and explain it in `story` */
    int threads;
    GArray *marks;  /* gets a DsMark for each best, level, diversification, perturbation, round and finish */
    DsStory *story; /* out: set if the engine stopped at an event */
} DsRequest;

typedef struct DsEngine DsEngine;
typedef struct DsPlugin DsPlugin; /* see paper/plugin.h */

struct DsEngineClass {
    const char *name;
    int version; /* raise it whenever a seed would give another run */
    const DsSetting *settings;
    int n_settings;
    const char *const *lines; /* pseudo-code, to be translated */
    int n_lines;
    unsigned events, commands; /* the DsEvents that it raises, and a bit for each DsCommand that it takes */
    const DsPlugin *plugin;    /* or NULL */

    /* The instance must pass ds_check_servable. `start` is NULL, or visits each customer once and uses no shut depot.
     */
    DsEngine *(*create)(const DsInstance *instance, const DsSettings *settings, const DsSolution *start);
    void (*destroy)(DsEngine *engine);
    /* Does a few milliseconds of work at most, which may not complete a step. */
    void (*advance)(DsEngine *engine, DsRequest *request);
    void (*configure)(DsEngine *engine, const DsSettings *settings);
    void (*command)(DsEngine *engine, DsCommand command, double value);
    DsStatus (*status)(const DsEngine *engine);
    void (*view)(const DsEngine *engine, DsView *view);
    /* A checkpoint can be restored only into the engine object that saved it. */
    void (*save)(const DsEngine *engine, GByteArray *bytes);
    void (*restore)(DsEngine *engine, const guint8 *bytes);
    /* Fills in the planned temperature at evenly spaced moments, and returns the number of levels (0 if the curve
     * repeats in each round). */
    int (*plan)(const DsSettings *settings, double *temperatures, int count);
};

/* Writes to `out` or reads from `in`, whichever is set. One function can then serve both `save` and `restore`. */
typedef struct {
    GByteArray *out;
    const guint8 *in;
} DsArchive;

void ds_archive(DsArchive *archive, void *data, size_t size);
