/* What the words in a type column, a name or a sheet's name say that a row is. */
#pragma once

#include "model/base.h"

typedef enum { DS_ROW_UNKNOWN, DS_ROW_CUSTOMER, DS_ROW_DEPOT, DS_ROW_VEHICLE } DsRowType;

DsRowType ds_row_type_named(const char *text);
/* For a column like "is_depot": yes is a depot, and no or empty is a customer. */
DsRowType ds_row_type_flagged(const char *text);
