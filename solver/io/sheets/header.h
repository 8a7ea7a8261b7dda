/* Finds the row of a sheet that has the headings. */
#pragma once

#include "io/headings/roles.h"
#include "io/sheets/sheet.h"
#include "io/text/text.h"

enum { DS_MOST_TITLE_ROWS = 50, DS_MOST_HEADINGS = 1000 };

typedef struct {
    int row;           /* -1 if the sheet has none */
    int units_row;     /* below it, with nothing but units; or -1 */
    int first_row;     /* of data */
    int known;         /* how many roles its headings claim */
    bool names_places; /* it has two roles or more, among them a demand or a position */
    bool names_legs;   /* it has From and To, and no demand */
} DsHeader;

/* Headings that the options name count as known. Without known ones, the header is the row above the first numbers. */
DsHeader ds_find_header(const DsSheet *sheet, const DsReadOptions *options);
/* The header if it is that row, or none for -1. */
DsHeader ds_header_at(const DsSheet *sheet, int row);
/* Whether the user, who typed `wanted`, means this heading. */
bool ds_heading_is(const char *heading, const char *wanted);

/* Headers that are not one row with a heading over each column. */

/* In place: drops Markdown's rule, joins a header of two rows, and shifts one that R wrote without its row names. */
void ds_repair_header(DsSheet *sheet, const DsReadOptions *options);
/* Whether the user means this sheet. */
bool ds_sheet_is_called(const DsSheet *sheet, const char *wanted);
