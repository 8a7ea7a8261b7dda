/* Separated text as a sheet. The separator is a comma, semicolon, tab, bar or blanks, and is worked out. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/text.h"

DsSheet *ds_separated_read(const char *text, const DsReadOptions *options, GError **error);
/* Only the rows among which a header could be. Never NULL. */
DsSheet *ds_separated_preview(const char *text, const DsReadOptions *options);
