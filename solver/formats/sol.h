/* Solution files. They are read in either format, and written in the SMIO challenge's. */
#pragma once

#include "formats/sol-file.h"
#include "model/check.h"

bool ds_sol_recognise(const char *text);
DsSolFile *ds_sol_parse(const char *text, const DsInstance *instance, GError **error);
DsSolFile *ds_sol_load(const char *path, const DsInstance *instance, GError **error);

/* Whether it states another cost. */
bool ds_sol_misstates(const DsSolFile *file, double cost);
/* The file's unknown ids, the routes' violations, and a COST that is wrong or missing. */
DsReport *ds_sol_check(const DsSolFile *file, const DsInstance *instance);
/* A line for each count that the file misstates. The solution is none the worse for them. */
GPtrArray *ds_sol_remarks(const DsSolFile *file, const DsReport *report);
/* Whether it seems made for another instance, rather than wrong for this one: many of its ids do not fit, or it names
 * another instance and its customers or its cost do not fit. */
bool ds_sol_is_foreign(const DsSolFile *file, const DsInstance *instance);
char *ds_sol_serialise(const DsInstance *instance, const DsSolution *solution);
bool ds_sol_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error);
