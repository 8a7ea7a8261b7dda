/* What a solution file says, in either of its formats. */
#pragma once

#include "model/evaluation.h"
#include "model/solution.h"

typedef struct {
    DsSolution *solution; /* without the stops and routes whose ids the instance lacks */
    double stated_cost;   /* NAN if there is no COST line */
    double tolerance;     /* of the stated cost */
    char *unknown_id;     /* a message about the first such id, or NULL */
    int unknown_ids;
    char *instance_name; /* that the file gives, or NULL */
    /* What follows DEPOTS_OPENED and ROUTES, or NULL. */
    char *stated_depots, *stated_routes;
} DsSolFile;

void ds_sol_free(DsSolFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSolFile, ds_sol_free)

void ds_sol_note_unknown(DsSolFile *file, bool depot, int id, int line);
/* After a route's last stop. One that has nothing but unknown ids goes. Fails past the limit on stops. */
bool ds_sol_end_route(DsSolFile *file, bool had_ids, int line, GError **error);

/* Solution files. They are read in either format, and written in the SMIO challenge's. */

bool ds_sol_recognise(const char *text);
DsSolFile *ds_sol_parse(const char *text, const DsInstance *instance, GError **error);
DsSolFile *ds_sol_load(const char *path, const DsInstance *instance, GError **error);

/* Whether it states another cost. */
bool ds_sol_misstates(const DsSolFile *file, double cost);
/* The file's unknown ids, the routes' violations, and a COST that is wrong or missing. */
DsEvaluation *ds_sol_evaluate(const DsSolFile *file, const DsInstance *instance);
/* A line for each count that the file misstates. The solution is none the worse for them. */
GPtrArray *ds_sol_remarks(const DsSolFile *file, const DsEvaluation *evaluation);
/* Whether it seems made for another instance, rather than wrong for this one: many of its ids do not fit, or it names
 * another instance and its customers or its cost do not fit. */
bool ds_sol_is_foreign(const DsSolFile *file, const DsInstance *instance);
/* "seems to be a solution of X, not of Y", for the command line; NULL if it is not foreign. */
char *ds_sol_tell_foreign(const DsSolFile *file, const DsInstance *instance);
char *ds_sol_serialise(const DsInstance *instance, const DsSolution *solution);
bool ds_sol_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error);

/* Solutions as CVRPLIB keeps them: "Route #1: 3 1 2" lines and a cost. Customer k is node k + 1 of the VRPLIB file. */

bool ds_cvrplib_recognise(const char *text);
bool ds_cvrplib_read(const char *text, const DsInstance *instance, DsSolFile *file, GError **error);
/* The format names no depots, so it fails unless the instance has just one. */
bool ds_cvrplib_suits(const DsInstance *instance, GError **error);
char *ds_cvrplib_serialise(const DsInstance *instance, const DsSolution *solution);
