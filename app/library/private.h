/* What lies behind the public header's opaque types, and what the library's files share. */
#pragma once

#include "io/native/sol.h"
#include "io/sheets/sheet.h"
#include "library/depotscope.h"
#include "run/record.h"

/* A reference-counted box, which its results share. */
struct DepotscopeInstance {
    DsInstance *model;
    char *source;     /* its path or name, with which messages about it begin */
    GBytes *document; /* the file, if it has scenarios that saving must keep; otherwise NULL */
};

struct DepotscopeResult {
    DepotscopeInstance *origin;
    const DsInstance *instance; /* its model */
    DsSolution *solution;       /* without routes if a search found nothing */
    DsEvaluation *evaluation;   /* NULL if a search found nothing */
    GPtrArray *remarks;         /* of texts */
    char *unknown_id;           /* a message about an id in its file that the instance lacks, or NULL */
    /* Of a search. Otherwise they are zero. */
    DsRecord record;
    int64_t moves;
    double seconds;
    bool was_stopped;
};

/* Passes the cause, if there is one, to the library's caller. Returns whether there was none. */
bool ds_library_report(const GError *cause, DepotscopeError **error);
bool ds_library_report_as(DepotscopeErrorKind kind, const GError *cause, DepotscopeError **error);

/* Each treats the options as the command line treats its flags. */
bool ds_options_parse(const DepotscopeOptions *options, GOptionContext *context, GError **error);
bool ds_options_parse_entries(const DepotscopeOptions *options, const GOptionEntry *entries, GError **error);
bool ds_options_for_reading(const DepotscopeOptions *options, DsReadOptions *reading, GError **error);

void ds_cells_add_number(DepotscopeTable *table, double number);
/* Adds a cell for each of the words between spaces. */
void ds_cells_add_headings(DepotscopeTable *table, const char *headings);
/* A table with the one column "message". `texts` may be NULL if `count` is 0. */
DepotscopeTable *ds_cells_of_messages(const char *const *texts, guint count);
/* The cells for the importer, which numbers rows from 1 as a spreadsheet does. */
DsSheet *ds_cells_to_sheet(const DepotscopeTable *table, const char *name, GError **error);

/* The DsScenarios that were in the instance's file. Leaves `scenarios` alone if there were none. */
bool ds_library_read_scenarios(const DepotscopeInstance *instance, GPtrArray **scenarios, GError **error);

/* Takes over `evaluation`. It and `solution` are NULL for a search that found nothing. */
DepotscopeResult *ds_result_new(const DepotscopeInstance *origin, const DsSolution *solution, DsEvaluation *evaluation);
