/* What a workbook's sheet could be used for. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/text.h"

typedef enum { DS_USE_NOTHING, DS_USE_CUSTOMERS, DS_USE_DEPOTS, DS_USE_VEHICLE, DS_USE_DISTANCES, DS_N_USES } DsUse;

/* Having some of the columns is less than having all, and that less than also having the right name. */
typedef enum { DS_MERIT_NONE, DS_MERIT_PART, DS_MERIT_COLUMNS, DS_MERIT_NAME } DsMerit;

typedef struct {
    DsUse use;
    DsMerit merit;
} DsOffer;

DsOffer ds_sheet_offer(const DsSheet *sheet, bool has_matrix, const DsReadOptions *options);
/* Among its first rows. */
bool ds_sheet_has_numbers(const DsSheet *sheet);
/* A sheet with the vehicle's headings down its first column, turned into a header and a row. NULL for any other. */
DsSheet *ds_sheet_turn_settings(const DsSheet *sheet);
