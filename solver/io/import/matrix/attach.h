/* Matches a sheet of distances to an instance's places. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/measures.h"
#include "io/text/text.h"
#include "model/instance.h"

typedef struct {
    DsInstance *instance;
    bool have_positions;
} DsPlaces;

/* Labels are matched to the ids, the names, the nodes' own numbers, or numbers from 0: whichever fits all the places.
 * `unit` gets the distances' unit, which is one of time for travel times, or NULL. */
bool ds_matrix_attach(const DsPlaces *places, const DsSheet *sheet, const DsUnit **unit, const DsReadOptions *options,
                      GError **error);
