/* Picks the sheets of a file that hold customers, depots, the vehicle and distances. */
#pragma once

#include "io/import/table.h"

typedef struct {
    GPtrArray *tables; /* of DsTable, with the customers first */
    DsSheet *matrix;   /* one of the sheets, or NULL */
} DsSelection;

/* For the opened file. Sheets with numbers that are passed over get a remark. */
bool ds_select_sheets(const GPtrArray *sheets, const DsReadOptions *options, DsSelection *selection, GError **error);
/* Puts a sheet in `chosen` for each DsUse that any could have: the first, where several are as good. */
void ds_likeliest_sheets(const GPtrArray *sheets, const DsReadOptions *options, DsSheet **chosen);
/* For a file of depots. */
bool ds_select_depots(const GPtrArray *sheets, const DsReadOptions *options, DsSelection *selection, GError **error);
/* For a file of distances. */
bool ds_select_matrix(const GPtrArray *sheets, const DsReadOptions *options, DsSelection *selection, GError **error);
