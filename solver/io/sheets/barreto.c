#include "io/sheets/barreto.h"

#include "io/import/account.h"
#include "io/text/number.h"

enum { CUSTOMER_COLUMNS = 4, DEPOT_COLUMNS = 6 };

static int first_numbered_row(const DsSheet *sheet) {
    int row = 0;
    while (row < ds_sheet_height(sheet) && !ds_looks_numeric(ds_sheet_cell(sheet, row, 0)))
        row++;
    return row;
}

DsTableKind ds_barreto_kind(const DsSheet *sheet) {
    int first = first_numbered_row(sheet);
    if ((sheet->separator != ' ' && sheet->separator != '\t') || first == ds_sheet_height(sheet))
        return DS_TABLE_MIXED;
    int width = ds_sheet_row(sheet, first)->count;
    if (width != CUSTOMER_COLUMNS && width != DEPOT_COLUMNS)
        return DS_TABLE_MIXED;
    for (int row = first; row < ds_sheet_height(sheet); row++)
        if (ds_sheet_row(sheet, row)->count != width ||
            g_ascii_strtod(ds_sheet_cell(sheet, row, 0), NULL) != row - first + 1)
            return DS_TABLE_MIXED;
    return width == CUSTOMER_COLUMNS ? DS_TABLE_CUSTOMERS : DS_TABLE_DEPOTS;
}

void ds_barreto_map(DsTable *table, const DsReadOptions *options) {
    static const DsColumn customers[] = {DS_COLUMN_ID, DS_COLUMN_X, DS_COLUMN_Y, DS_COLUMN_DEMAND};
    static const DsColumn depots[] = {DS_COLUMN_ID, DS_COLUMN_X, DS_COLUMN_Y, DS_COLUMN_CAPACITY, DS_COLUMN_FIXED_COST};
    DsTableKind kind = ds_barreto_kind(table->sheet);
    bool of_depots = kind == DS_TABLE_DEPOTS;
    if (kind == DS_TABLE_MIXED || of_depots != (table->kind == DS_TABLE_DEPOTS) || table->header.row >= 0)
        return;
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        if (ds_table_has(table, role))
            return;
    table->kind = kind;
    for (int column = 0; column < (int)(of_depots ? G_N_ELEMENTS(depots) : G_N_ELEMENTS(customers)); column++)
        ds_table_assign(table, of_depots ? depots[column] : customers[column], column, DS_CLAIM_CHOSEN);
    ds_sheet_remark(table->sheet, options, "%s",
                    of_depots
                        ? _("The columns are read as Barreto's: id, x, y, capacity and opening cost. The variable "
                            "cost is left out, as in the literature.")
                        : _("The columns are read as Barreto's: id, x, y and demand."));
}
