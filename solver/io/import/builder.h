/* What the steps of ds_import_read share. Only the files of this folder include it. */
#pragma once

#include "io/draft.h"
#include "io/import/import.h"

/* One reading of an import. */
typedef struct {
    DsImport *import;
    GPtrArray *tables;             /* those whose rows can be read, customers first */
    DsTable *distances;            /* or NULL */
    DsDraft draft;                 /* a place's field is NAN in it while no cell has given one */
    DsUnits units;                 /* the first of each quantity that was met, which the others are converted to */
    DsFigure figures[DS_N_FIELDS]; /* as a vehicle's row or the user gives them; the value is NAN until then */
    int figure_lines[DS_N_FIELDS];
    int blanks[DS_N_FIELDS]; /* how many places were left with the default */
    GHashTable *orders; /* while orders are added up: what identifies a customer, to its index in the draft plus 1 */
    int vehicle_rows;
    int faults;
    bool lacks_positions; /* which a matrix allows */
} DsBuilder;

/* Adds a diagnostic to the result. Its place is the table, if that is not NULL. */
G_GNUC_PRINTF(4, 5)
void ds_tell(const DsImport *import, const DsTable *table, DsDiagnostic about, const char *format, ...);
/* Adds a question from a reader's error. */
void ds_ask_about(const DsImport *import, const DsTable *table, DsRemedy remedy, const GError *failure);
/* A cause, as an error words it, made a sentence. */
char *ds_as_sentence(const char *cause);

/* questions.c: what stands in the way of reading rows. */

/* Adds a question about the table's columns, which lists its headings. */
G_GNUC_PRINTF(4, 5)
void ds_ask_with_headings(const DsImport *import, const DsTable *table, DsDiagnostic about, const char *format, ...);
void ds_ask_about_rival_sheets(const DsImport *import);
void ds_ask_for_customers(const DsImport *import);
/* Returns whether the table's rows can be read. `first_placed` is a table whose kind of position this one must share,
 * or NULL. */
bool ds_ask_about_columns(const DsImport *import, DsTable *table, const DsTable *first_placed);
/* Into the import's file_diagnostics: asks about each of the options' columns and sheets that no table has. */
void ds_ask_about_options(DsImport *import);

/* joins.c: adds the columns of each side table to the table of places whose ids it has. `added` are the tables of a new
 * file, mapped as places, which are not in the import yet. */
void ds_join_side_tables(DsImport *import, const GPtrArray *added);

/* rows.c: turns a table's rows into places and figures. A faulty row is marked and set aside. */
void ds_read_rows(DsBuilder *builder, DsTable *table);

/* figures.c: converts the figures of the whole import to the instance's units. */

/* Takes one value of --figure. */
bool ds_take_figure_flag(DsImport *import, const char *text, GError **error);
/* Before the rows are read. */
void ds_take_given_figures(DsBuilder *builder);
/* After them. Gives the draft its units, its vehicle, and the values of places that have none of their own. */
void ds_apply_figures(DsBuilder *builder);
/* The speed and the cost per distance come last, since they depend on what the matrix holds. */
void ds_apply_rates(DsBuilder *builder, DsInstance *instance);

/* assumptions.c: says what was assumed or passed over. */

enum { DS_MOST_COLUMNS_NAMED = 40 };
#define DS_CHECK_MAPPING ((DsDiagnostic){DS_ASSUMPTION, DS_REMEDY_CHECK_MAPPING})

void ds_remark_on_sheets(const DsImport *import);
void ds_remark_on_columns(const DsImport *import, const DsTable *table);
void ds_remark_on_figures(const DsBuilder *builder);
void ds_remark_on_defaults(const DsBuilder *builder, const DsInstance *instance);

/* unused-columns.c */
void ds_remark_on_unused_columns(const DsImport *import, const DsTable *table);

/* odd-rows.c: marks the rows that look wrong, and names them, with those that the user corrected or left out. */
void ds_remark_on_places(const DsBuilder *builder);
