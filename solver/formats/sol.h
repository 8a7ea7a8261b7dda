/* Solutions in the SMIO challenge's .sol format. */
#pragma once

#include "model/check.h"

typedef struct {
    DsSolution *solution; /* without the stops and routes whose ids the instance lacks */
    double stated_cost;   /* NAN if there is no COST line */
    char *unknown_id;     /* a message about the first such id, or NULL */
} DsSolFile;

bool ds_sol_recognise(const char *text);
DsSolFile *ds_sol_parse(const char *text, const DsInstance *instance, GError **error);
DsSolFile *ds_sol_load(const char *path, const DsInstance *instance, GError **error);
void ds_sol_free(DsSolFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSolFile, ds_sol_free)

/* The routes' violations, and the file's own: unknown ids, or a COST that is wrong or missing. */
DsReport *ds_sol_check(const DsSolFile *file, const DsInstance *instance);
char *ds_sol_serialise(const DsInstance *instance, const DsSolution *solution);
bool ds_sol_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error);
