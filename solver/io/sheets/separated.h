/* Separated text as a sheet. The separator is a comma, semicolon, tab, bar or blanks, and is worked out. */
#pragma once

#include "io/headings/roles.h"
#include "io/sheets/sheet.h"
#include "io/text/text.h"

DsSheet *ds_separated_read(const char *text, const DsReadOptions *options, GError **error);
/* Only the rows among which a header could be. Never NULL. */
DsSheet *ds_separated_preview(const char *text, const DsReadOptions *options);

/* Barreto's pairs of files are tables without headings, between blanks, whose rows are numbered from 1. Returns
 * DS_ROW_CUSTOMER for "id x y demand", DS_ROW_DEPOT for "id x y capacity fixed variable", and otherwise DS_ROW_UNKNOWN.
 */
DsRowType ds_barreto_kind(const DsSheet *sheet);
