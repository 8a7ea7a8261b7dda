/* Distances as a file of their own gives them, before they are matched to the places. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/measures.h"
#include "io/text/number.h"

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
