/* A scenario is an instance and its plan, kept under a name. Lists of them are never changed in place, and NULL is an
 * empty list. */
#pragma once

#include "io/text/json.h"
#include "model/solution.h"

enum { DS_MAX_SCENARIOS = 100 };

typedef struct {
    char *name;
    DsInstance *instance;
    DsSolution *solution; /* without routes if there was no plan */
} DsScenario;

static inline int ds_scenarios_count(const GPtrArray *scenarios) {
    return scenarios ? (int)scenarios->len : 0;
}

static inline const DsScenario *ds_scenario_at(const GPtrArray *scenarios, int index) {
    return scenarios->pdata[index];
}

/* Its index, or -1. */
int ds_scenarios_find(const GPtrArray *scenarios, const char *name);
/* A new list with a copy of `scenario` at `index`, which may be the count. NULL removes the one that is there. */
GPtrArray *ds_scenarios_with(const GPtrArray *scenarios, int index, const DsScenario *scenario);

/* Our own JSON with the routes that were being edited and the scenarios in it, so that one save keeps all of a user's
 * work. */

typedef struct {
    DsInstance *instance;
    DsSolution *routes;   /* or NULL */
    bool is_solved;       /* a search has run to its end on the routes */
    GPtrArray *scenarios; /* or NULL */
} DsDocument;

void ds_document_clear(DsDocument *document);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsDocument, ds_document_clear)

/* A packed matrix is smaller and quicker to write, but older releases refuse it. Unless `always_packs`, a matrix is
 * packed only where the file would pass their size limit. */
bool ds_document_write(const DsDocument *document, bool always_packs, const char *path, GError **error);
/* The instance's name, from the first lines of a file that we wrote. NULL if it is not there. */
char *ds_document_peek_name(const char *path);
/* Writes a document of these parts. */
bool ds_document_save(const DsInstance *instance, const DsSolution *routes, bool is_solved, const GPtrArray *scenarios,
                      const char *path, GError **error);
/* Each leaves its result alone if the file has none. `scenarios` is the caller's to release, also on failure. */
bool ds_document_read_routes(const DsJson *root, const DsInstance *instance, DsSolution **routes, GError **error);
bool ds_document_read_scenarios(const DsJson *root, const DsInstance *instance, GPtrArray **scenarios, GError **error);
