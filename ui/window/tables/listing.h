/* The depots, routes or customers of a solution as a table. It keeps what it was made from, so it never goes stale. */
#pragma once

#include "model/evaluation.h"
#include "session/document/typed-numbers.h"
#include "window/tables/name-index.h"

typedef enum { DS_LIST_DEPOTS, DS_LIST_ROUTES, DS_LIST_CUSTOMERS, DS_N_LISTS } DsListKind;

typedef enum {
    DS_CELL_NUMBER,
    /* Texts. */
    DS_CELL_NAME,
    DS_CELL_ID,
    DS_CELL_DEPOT,
    DS_CELL_STATUS,
    /* Figures of the solution. */
    DS_CELL_LOAD,
    DS_CELL_ROUTES,
    DS_CELL_STOPS,
    DS_CELL_DISTANCE,
    DS_CELL_TIME,
    DS_CELL_COST,
    DS_CELL_ROUTE,
    DS_CELL_STOP,
    /* This and those after it are DsFields, in their order. */
    DS_CELL_FIELD
} DsCell;

enum { DS_MOST_LIST_COLUMNS = DS_CELL_FIELD + DS_N_FIELDS };

typedef struct {
    DsListKind kind;
    DsInstance *instance;
    DsSolution *solution;
    DsDepotUse *depots;
    int *route_of, *stop_of; /* by node; -1 for one on no route */
    DsNameIndex *names;
    int n_columns;
    DsCell columns[DS_MOST_LIST_COLUMNS];
    int *items; /* nodes or routes, in the order of the rows */
    int n_rows;
    int n_unfiltered;
} DsListing;

/* `earlier`, which may be NULL, spares sorting the same names again. */
DsListing *ds_listing_new(DsListKind kind, const DsInstance *instance, const DsSolution *solution,
                          const DsEvaluation *evaluation, const DsListing *earlier);
DsListing *ds_listing_ref(const DsListing *listing);
void ds_listing_unref(DsListing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsListing, ds_listing_unref)

/* Empty cells go last either way. */
void ds_listing_sort(DsListing *listing, DsCell cell, bool descending);

/* Or -1. */
int ds_listing_row_of(const DsListing *listing, int item);
const char *ds_listing_heading(const DsListing *listing, DsCell cell);
/* The heading with its unit, if that is known. */
char *ds_listing_title(const DsListing *listing, DsCell cell);
/* NAN for an empty cell. Texts have their places in the alphabet. */
double ds_listing_value(const DsListing *listing, int item, DsCell cell);
/* Whole, on one line. */
char *ds_listing_text(const DsListing *listing, int item, DsCell cell);
/* The node whose name or id the cell has, or -1. */
int ds_listing_named(const DsListing *listing, int item, DsCell cell);

static inline bool ds_cell_is_text(DsCell cell) {
    return cell >= DS_CELL_NAME && cell <= DS_CELL_STATUS;
}

static inline DsField ds_cell_field(DsCell cell) {
    return (DsField)(cell - DS_CELL_FIELD);
}

static inline bool ds_cell_is_editable(DsCell cell) {
    return cell == DS_CELL_NAME || cell == DS_CELL_ID || cell >= DS_CELL_FIELD;
}

static inline bool ds_cell_follows_plan(DsCell cell) {
    return cell != DS_CELL_NUMBER && !ds_cell_is_editable(cell);
}
