/* Distances or travel times from a table of their own: a square, or a list of legs. */
#pragma once

#include "io/import/table.h"
#include "io/text/number.h"

/* Gives the instance the table's matrix, in the place of any that it had. Labels are matched to the ids, the names, the
 * nodes' own numbers, or numbers from 0: whichever fits all the places. The unit of the distances becomes the
 * instance's unit of length; with travel times, driving is priced by time. The caller converts the rates. */
bool ds_matrix_attach(DsInstance *instance, bool has_positions, const DsTable *table, const DsReadOptions *options,
                      GError **error);
bool ds_is_list_of_legs(const DsTable *table);
/* Whether the sheet is about as wide as it is high, or else long with labels that repeat, as a list of legs is. */
bool ds_may_be_matrix(const DsSheet *sheet);
/* Whether the sheet is a square of three or more, with nothing or zeros on its diagonal. */
bool ds_looks_square(const DsSheet *sheet);
/* The same for the first rows of a text, which may be all that has been read. */
bool ds_begins_like_square(const DsSheet *sheet);

/* The rest is for the files of this folder. */

/* As the table gives it, before it is matched to the places. */
typedef struct {
    int size;
    double *cells;      /* a reference-counted box, from row to column; INFINITY: no way */
    GPtrArray *labels;  /* of the rows and columns alike, as the sheet has them; NULL if it has none */
    const DsUnit *unit; /* or NULL */
    DsSheet *cropped;   /* the copy that the labels point into, if one was made */
} DsMatrix;

void ds_matrix_clear(DsMatrix *matrix);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsMatrix, ds_matrix_clear)

/* With every cell INFINITY. Fails past the limit on nodes. */
bool ds_matrix_allocate(DsMatrix *matrix, int size, int line, GError **error);
/* Sets the unit, unless it has one, to that of length or else of time which the text names, if any. */
void ds_matrix_take_unit(DsMatrix *matrix, const char *text);
/* Whether a cell can only be a label, since it is no distance. */
bool ds_is_label_word(const char *cell);
/* What a label is compared by: "Café" and "CAFÉ " are one, and so are "7", "007" and "7.0". */
char *ds_label_key(const char *label);
/* Reads one cell of a sheet as a distance. A unit in it must be the matrix's, if that has one yet. */
bool ds_matrix_read_cell(DsMatrix *matrix, const DsNumerals *numerals, const DsSheet *sheet, int row, int column,
                         double *value, GError **error);
/* Learns the decimal mark from one cell. */
void ds_matrix_observe(DsNumerals *numerals, const DsSheet *sheet, int row, int column);

static inline double *ds_matrix_at(const DsMatrix *matrix, int from, int to) {
    return &matrix->cells[(size_t)from * (size_t)matrix->size + (size_t)to];
}

bool ds_list_read(const DsTable *table, const DsReadOptions *options, DsMatrix *matrix, GError **error);
/* Passes over totals and notes around a square with names. The number of places tells numbers that are labels from
 * numbers that are distances. */
bool ds_square_read(const DsSheet *sheet, int n_places, const DsReadOptions *options, DsMatrix *matrix, GError **error);
