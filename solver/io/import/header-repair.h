/* Headers that are not one row with a heading over each column. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/text.h"

/* In place: drops Markdown's rule, joins a header of two rows, and shifts one that R wrote without its row names. */
void ds_repair_header(DsSheet *sheet, const DsReadOptions *options);
