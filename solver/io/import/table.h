/* A sheet, with what each of its columns was taken for and what is wrong with its rows. Reference-counted. */
#pragma once

#include "io/sheets/header.h"

typedef enum {
    DS_TABLE_MIXED, /* its rows must tell what they are */
    DS_TABLE_CUSTOMERS,
    DS_TABLE_DEPOTS,
    DS_TABLE_VEHICLE,
    DS_TABLE_LEGS
} DsTableKind;

typedef struct {
    int row;    /* of the sheet */
    int column; /* or -1 */
    DsErrorCode code;
    char *message;
} DsProblem;

/* What became of a row. */
typedef enum {
    DS_FATE_PASSED_OVER,
    DS_FATE_CUSTOMER,
    DS_FATE_DEPOT,
    DS_FATE_BOTH, /* a customer, and a candidate depot at the same place */
    DS_FATE_VEHICLE,
    DS_FATE_FAULTY,
    DS_FATE_LEFT_OUT /* by the user */
} DsFate;

/* For a table that is read while the user looks on. Faulty rows are then set aside, customers without a column of
 * demands count as one each, and a row without a type may be both a customer and a depot. */
typedef struct {
    guint8 *fates;     /* DsFates by row, of which reading sets all but DS_FATE_LEFT_OUT */
    GHashTable *types; /* the user's own words in the type column, to their DsRowTypes */
} DsReview;

typedef struct {
    DsSheet *sheet;
    DsTableKind kind;
    DsHeader header;
    int at[DS_N_COLUMNS];        /* each role's column, or -1 */
    int rival[DS_N_COLUMNS];     /* another column with as good a claim, or -1 */
    int companion[DS_N_COLUMNS]; /* the next column, if it holds the values' units or hemispheres; or -1 */
    DsStrength strength[DS_N_COLUMNS];
    bool flags_depots; /* the type column says yes or no */
    bool geographic;
    GArray *problems;       /* of DsProblem, once the rows have been read; without a review, only the first hundred */
    const DsReview *review; /* or NULL */
} DsTable;

/* With no roles assigned: see mapping.h. */
DsTable *ds_table_new(const DsSheet *sheet, DsTableKind kind, DsHeader header);
/* The same roles, without the problems. */
DsTable *ds_table_copy(const DsTable *table);
DsTable *ds_table_ref(const DsTable *table);
void ds_table_unref(DsTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsTable, ds_table_unref)
/* An array that owns its tables. */
GPtrArray *ds_tables_new(void);

void ds_table_assign(DsTable *table, DsColumn role, int column, DsStrength strength);
/* The role of a column, or DS_N_COLUMNS. */
DsColumn ds_table_role_of(const DsTable *table, int column);
/* The role whose companion the column is, or DS_N_COLUMNS. */
DsColumn ds_table_companion_of(const DsTable *table, int column);
/* The first column from `from` on with that heading, whatever its case, or -1. */
int ds_table_find_heading(const DsTable *table, const char *wanted, int from);
/* The column that the user means by a heading or a number from 1, or -1. */
int ds_table_find_column(const DsTable *table, const char *wanted);
/* The role in a choice like "demand=Pallets", or DS_N_COLUMNS. */
DsColumn ds_choice_role(const char *choice);
/* The unit that the header gives a role's column, or NULL. */
const DsUnit *ds_table_unit(const DsTable *table, DsColumn role);
/* Its heading in quotation marks, or else its number. */
char *ds_table_column_name(const DsTable *table, int column);
/* Whether a cell of the column below the header passes the test. */
bool ds_table_any(const DsTable *table, int column, bool (*test)(const char *cell));
bool ds_table_has_positions(const DsTable *table);

static inline bool ds_table_has(const DsTable *table, DsColumn role) {
    return table->at[role] >= 0;
}

static inline const char *ds_table_heading(const DsTable *table, int column) {
    return ds_sheet_cell(table->sheet, table->header.row, column);
}

static inline const char *ds_table_cell(const DsTable *table, int row, DsColumn role) {
    return ds_sheet_cell(table->sheet, row, table->at[role]);
}
