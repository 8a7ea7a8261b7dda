/* One sheet of an import: what it is used for, the role of each column, and what the user has said about its rows. */
#pragma once

#include "io/headings/roles.h"
#include "io/sheets/header.h"

typedef enum {
    DS_USE_PLACES, /* customers and depots, and perhaps the vehicle; each row must tell what it is */
    DS_USE_CUSTOMERS,
    DS_USE_DEPOTS,
    DS_USE_VEHICLE,
    DS_USE_DISTANCES,
    DS_USE_NOTHING
} DsUse;

enum { DS_MOST_DAYS = 62 };

/* What became of a row in the last reading. */
typedef enum {
    DS_STATUS_PASSED_OVER,
    DS_STATUS_CUSTOMER,
    DS_STATUS_DEPOT,
    DS_STATUS_BOTH, /* a customer, and a candidate depot at the same place */
    DS_STATUS_VEHICLE,
    DS_STATUS_ADDED, /* to the demand of an earlier row of the same customer */
    DS_STATUS_FAULTY,
    DS_STATUS_LEFT_OUT /* by the user, which reading does not change */
} DsRowStatus;

typedef enum {
    DS_MARK_FAULT,
    DS_MARK_UNKNOWN_TYPE, /* a fault that ds_table_name_type corrects */
    /* Rows with the others are read. */
    DS_MARK_OVERSIZED,    /* more than a vehicle holds */
    DS_MARK_BLANK_DEMAND, /* which alone makes it a depot */
    DS_MARK_REPEAT,       /* of a customer, as in a list of orders */
    DS_MARK_ODD,
    DS_MARK_SWAPPED /* an odd row that ds_table_swap_position corrects */
} DsMarkKind;

/* What is wrong with a row, or looks wrong. The dialog shows it beside the row. */
typedef struct {
    int row;
    int column; /* or -1 */
    DsMarkKind kind;
    char *text; /* a sentence */
} DsRowMark;

typedef struct {
    char *title;       /* its sheet's name, or else its file's */
    char *stem;        /* of its file */
    DsSheet *original; /* as it came, but for corrections */
    DsSheet *sheet;    /* the same, unless it lists a vehicle's figures downwards and was turned */

    /* The mapping. */
    DsUse use;
    char *rival_sheet; /* another that had as good a claim to that use, or NULL */
    DsHeader header;
    int at[DS_N_ROLES];        /* each role's column, or -1 */
    int rival[DS_N_ROLES];     /* another column with as good a claim, or -1 */
    int companion[DS_N_ROLES]; /* the next column, if it holds the values' units or hemispheres; or -1 */
    DsStrength strength[DS_N_ROLES];
    bool flags_depots;  /* the type column says yes or no */
    bool has_two_kinds; /* of position, with equal claims: degrees are only suggested */
    bool is_barreto;
    bool is_joined;                /* to another table, which has its columns; it then has no use of its own */
    int day_columns[DS_MOST_DAYS]; /* that each hold the demand of one day, if there are two or more */
    int n_days;

    /* The user's answers. */
    bool use_is_chosen;
    bool is_confirmed;     /* its columns are as the user accepted them in an earlier import */
    bool counts_customers; /* without a column of demands, each customer needs 1 */
    GHashTable *types;     /* the user's own words in the type column, to their DsRowTypes */
    GArray *corrected;     /* which cells */

    guint8 *statuses;  /* DsRowStatus by row */
    GHashTable *marks; /* DsRowMarks by row, from the last reading */
} DsTable;

/* Not used, until ds_table_map gives it a use. */
DsTable *ds_table_new(const DsSheet *sheet, const char *title, const char *stem, const DsReadOptions *options);
DsTable *ds_table_copy(const DsTable *table);
void ds_table_free(DsTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsTable, ds_table_free)
/* Reads this sheet from now on, which is the original or the turned one. */
void ds_table_set_sheet(DsTable *table, const DsSheet *sheet);

/* Columns. DS_N_ROLES stands for no role. */
void ds_table_assign(DsTable *table, DsRole role, int column, DsStrength strength);
DsRole ds_table_role_of(const DsTable *table, int column);
/* The role whose companion the column is. */
DsRole ds_table_companion_of(const DsTable *table, int column);
/* The first column from `from` on with that heading, whatever its case, or -1. */
int ds_table_find_heading(const DsTable *table, const char *wanted, int from);
/* The column that the user means by a heading or a number from 1, or -1. */
int ds_table_find_column(const DsTable *table, const char *wanted);
/* The units that the header gives a role's column. */
DsFigure ds_table_units(const DsTable *table, DsRole role);
/* Its heading in quotation marks, or else its number. */
char *ds_table_column_name(const DsTable *table, int column);
/* The names of the first `most` columns that pass the test, between commas. NULL if none does. */
char *ds_table_name_columns(const DsTable *table, bool (*test)(const DsTable *, int column), int most);
/* Whether a cell of the column below the header passes the test. */
bool ds_table_any(const DsTable *table, int column, bool (*test)(const char *cell));
bool ds_table_has_positions(const DsTable *table);
/* The same, unless they are only suggested. */
bool ds_table_states_positions(const DsTable *table);
/* The whole mapping, as a title and a line for each column. */
char *ds_table_describe(const DsTable *table);

/* The user's answers about rows. */
void ds_table_correct(DsTable *table, int row, int column, const char *text);
/* A `column` of -1 asks about the whole row. */
bool ds_table_is_corrected(const DsTable *table, int row, int column);
/* The row's latitude and longitude. */
void ds_table_swap_position(DsTable *table, int row);
void ds_table_leave_out(DsTable *table, int row, bool left_out);
/* Says what a word in the type column means. */
void ds_table_name_type(DsTable *table, const char *word, DsRowType type);

/* Takes over `text`. A row keeps its first mark. */
void ds_table_add_mark(DsTable *table, DsRowMark mark);
/* Or NULL. */
const DsRowMark *ds_table_mark(const DsTable *table, int row);
/* Whether the mark is about that cell. One about half a position is about both halves. */
bool ds_table_marks_cell(const DsTable *table, const DsRowMark *mark, int column);
int ds_table_count(const DsTable *table, DsRowStatus status);

/* These two take NULL too. */
static inline bool ds_mark_is_fault(const DsRowMark *mark) {
    return mark && mark->kind < DS_MARK_OVERSIZED;
}

static inline bool ds_mark_is_odd(const DsRowMark *mark) {
    return mark && mark->kind >= DS_MARK_ODD;
}

static inline DsRowStatus ds_table_status(const DsTable *table, int row) {
    return (DsRowStatus)table->statuses[row];
}

static inline bool ds_table_has_customers(const DsTable *table) {
    return table->use <= DS_USE_CUSTOMERS;
}

static inline bool ds_table_has(const DsTable *table, DsRole role) {
    return table->at[role] >= 0;
}

static inline bool ds_table_is_geographic(const DsTable *table) {
    return (ds_table_has(table, DS_ROLE_LAT) && ds_table_has(table, DS_ROLE_LON)) ||
           ds_table_has(table, DS_ROLE_LAT_LON) || ds_table_has(table, DS_ROLE_LON_LAT);
}

static inline bool ds_table_is_day(const DsTable *table, int column) {
    for (int day = 0; day < table->n_days; day++)
        if (table->day_columns[day] == column)
            return true;
    return false;
}

/* Whether the column neither has a role nor goes with one that has. */
static inline bool ds_table_is_free(const DsTable *table, int column) {
    return ds_table_role_of(table, column) == DS_N_ROLES && ds_table_companion_of(table, column) == DS_N_ROLES &&
           !ds_table_is_day(table, column);
}

/* Of the columns that can have roles. */
static inline int ds_table_width(const DsTable *table) {
    return MIN(table->sheet->width, DS_MOST_HEADINGS);
}

static inline const char *ds_table_heading(const DsTable *table, int column) {
    return ds_sheet_cell(table->sheet, table->header.row, column);
}

static inline const char *ds_table_cell(const DsTable *table, int row, DsRole role) {
    return ds_sheet_cell(table->sheet, row, table->at[role]);
}

static inline int ds_table_line(const DsTable *table, int row) {
    return ds_sheet_row(table->sheet, row)->line;
}
