/* An instance from tables: the opened file's sheets, with the options' files of depots and distances. */
#pragma once

#include "io/import/choose.h"
#include "io/import/rows.h"

/* It may change the DsSheets, to tidy them. */
DsInstance *ds_tables_read(GPtrArray *given, const DsReadOptions *options, GError **error);
/* The same, once the tables are chosen and mapped. Under review, the vehicle's capacity may be left 0. */
DsInstance *ds_selection_read(const DsSelection *selection, DsGathering *all, const DsReadOptions *options,
                              GError **error);
/* Gives an instance of any other format the distances in the options' file. */
bool ds_attach_matrix_file(DsInstance *instance, const DsReadOptions *options, GError **error);
