/* Tables on their way to being an instance. The window and the command line both read tables through this, in four
 * steps:
 *
 *   1. Files become sheets, and each sheet a DsTable with a proposed use (sources.c) and roles (mapping.c).
 *   2. The user's answers change that proposal. Flags give them in DsReadOptions; the dialog sets them one by one.
 *   3. ds_import_read builds as much of the instance as it can, with a DsDiagnostic for each doubt.
 *   4. If a question is left, the command line stops with it. The window shows it, and goes back to step 2. */
#pragma once

#include "io/identify.h"
#include "io/import/mapping.h"
#include "io/import/suspects.h"
#include "model/sites.h"

/* What the last reading gave. */
typedef struct {
    DsInstance *instance;        /* of the rows that could be read; it is whole only if no question is left open */
    GPtrArray *diagnostics;      /* the instance has them too, apart from the questions */
    DsSuspect *suspects;         /* by its nodes */
    double figures[DS_N_FIELDS]; /* of the vehicle and the sites, as ds_field_read has them; NAN if nothing gave one */
    bool lacks_depots;           /* in the tables, and candidate sites can stand in for them */
} DsImportResult;

enum { DS_SUITABLE_SITES = -1 };

typedef struct {
    GPtrArray *tables;
    /* The answers that are not about one table. */
    DsReadOptions options;         /* its `sites` may be DS_SUITABLE_SITES, for as many as suit the customers */
    DsFigure figures[DS_N_FIELDS]; /* that the user gave; the value is NAN to go by the tables */
    /* Answers to a table with the same headings. They are offered, and never used until the user takes them. */
    DsFigure remembered[DS_N_FIELDS];
    int remembered_sites;

    GPtrArray *file_diagnostics; /* from loading the files and checking the flags */
    DsImportResult result;
} DsImport;

DsImport *ds_import_new(const DsReadOptions *options);
/* Not yet read. */
DsImport *ds_import_copy(const DsImport *import);
void ds_import_free(DsImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsImport, ds_import_free)

/* Step 1. `use` is what the user has said that the file holds, in place of any such table so far; or DS_USE_NOTHING. */

/* Whether a file has places or distances as a table, a workbook or GeoJSON. */
bool ds_holds_table(const char *path, GBytes *bytes, const DsReadOptions *options);
/* What a text of that kind is known to hold, or DS_USE_NOTHING. */
static inline DsUse ds_use_of_text(DsTextKind kind) {
    return kind == DS_TEXT_MATRIX ? DS_USE_DISTANCES : kind == DS_TEXT_DEPOTS ? DS_USE_DEPOTS : DS_USE_NOTHING;
}

/* Errors of these three name the file. */
bool ds_import_add(DsImport *import, const char *path, GBytes *bytes, DsUse use, GError **error);
bool ds_import_add_file(DsImport *import, const char *path, DsUse use, GError **error);
/* After the last file: adds the options' files of depots and distances, and takes the options' figures. */
bool ds_import_add_options(DsImport *import, GError **error);
/* Takes over the DsSheets. */
bool ds_import_add_sheets(DsImport *import, const char *path, GPtrArray *sheets, DsUse use, GError **error);
/* Fails for text that has no rows and columns. */
bool ds_import_add_pasted(DsImport *import, const char *text, GError **error);

/* Step 2. mapping.h and table.h have the answers about columns and rows. */

/* The other tables make way for it. */
void ds_import_set_use(DsImport *import, DsTable *table, DsUse use);
/* In the units of the last reading, or NAN to go by the tables again. */
void ds_import_give(DsImport *import, DsField field, double value);
/* Gives the tables from `first` on the uses and roles that the user gave tables with the same headings, and finds the
 * figures to offer. A file from a later version is left alone. */
void ds_import_recall(DsImport *import, guint first, const char *path);
bool ds_import_remember(const DsImport *import, const char *path, GError **error);

/* Step 3. Call it again after each answer. */
void ds_import_read(DsImport *import);
/* For an instance of any other format: gives it the distances of an import that has nothing else. */
bool ds_import_attach_distances(DsImport *import, DsInstance *instance, GError **error);

/* Step 4, in the window. The prompts are the diagnostics that the user can act on, in the dialog's words and with the
 * most urgent first. A question without a suggestion stands in the way of the import, and a note only advises. */
GPtrArray *ds_import_prompts(const DsImport *import);
/* The label of a prompt's button, or NULL past the last. */
const char *ds_remedy_button(DsRemedy remedy, int button);
/* Does what the button says, and returns true; or false if that is to ask the user for a file. */
bool ds_import_press(DsImport *import, const DsDiagnostic *prompt, int button);
/* Whether no question is left but those with a suggested answer. */
bool ds_import_is_ready(const DsImport *import);

/* The first table with that use, or with customers; or NULL. */
DsTable *ds_import_find(const DsImport *import, DsUse use);
DsTable *ds_import_customers(const DsImport *import);
/* Whether cells were corrected or rows left out, which no file has. */
bool ds_import_is_amended(const DsImport *import);
/* The assumptions about rows that look wrong or repeat, and are read all the same, a line each; or NULL. */
char *ds_import_odd_rows(const DsImport *import);

static inline DsTable *ds_import_table(const DsImport *import, guint index) {
    return import->tables->pdata[index];
}

static inline bool ds_field_is_of_sites(DsField field) {
    return field == DS_FIELD_OPENING_COST || field == DS_FIELD_CAPACITY;
}

/* Whether the user can give the field for the whole import: the vehicle's fields, those that a vehicle's row gives for
 * all places, and those of candidate sites. */
static inline bool ds_field_can_be_given(DsField field) {
    return ds_field_is_of(field, DS_OF_VEHICLE) || ds_field_info(field)->in_vehicle_row == field ||
           ds_field_is_of_sites(field);
}

static inline bool ds_diagnostic_blocks(const DsDiagnostic *diagnostic) {
    return diagnostic->kind == DS_QUESTION && !diagnostic->has_suggestion;
}
