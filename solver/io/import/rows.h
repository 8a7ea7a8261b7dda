/* Turns the rows of settled tables into depots, customers and a vehicle. */
#pragma once

#include "io/draft.h"
#include "io/import/cells.h"
#include "model/sites.h"

/* What the tables of one instance add up to. */
typedef struct {
    DsDraft draft;
    DsUnits units;
    bool has_matrix;
    bool lacks_positions;         /* which a matrix allows */
    double vehicle[DS_N_COLUMNS]; /* the vehicle's figures by role; NAN until a row gives them */
    bool is_given[DS_N_COLUMNS];  /* by the user, whatever the rows say */
    bool is_stated[DS_N_COLUMNS]; /* by the tables, whether or not that counts */
    DsSites sites;                /* for tables without depots */
    int vehicle_line[DS_N_COLUMNS];
    int vehicle_rows;
    GArray *timeless;                 /* of int: the customers that state no service time, and so get the vehicle's */
    int uncapped_depots, free_depots; /* whose capacity or opening cost was not given */
} DsGathering;

void ds_gathering_init(DsGathering *gathering);
void ds_gathering_clear(DsGathering *gathering);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsGathering, ds_gathering_clear)

/* Goes on after a faulty row, to list the table's problems, and then, unless it has a review, fails with the first. */
bool ds_gather_rows(DsGathering *gathering, DsTable *table, const DsReadOptions *options, GError **error);
