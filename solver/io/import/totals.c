#include "io/import/totals.h"

typedef enum { NO_SUMMARY, SUM, MEAN } Summary;

/* `alone` asks for a label of that one word. */
static Summary summary_named(const DsCells *cells, bool alone) {
    const DsSheet *sheet = cells->table->sheet;
    int column = 0;
    while (column < sheet->width && !*ds_sheet_cell(sheet, cells->row, column))
        column++;
    g_auto(GStrv) words = ds_text_words(ds_sheet_cell(sheet, cells->row, column));
    bool one_word = words[0] && !words[1];
    for (char **word = words; *word && (one_word || !alone); word++)
        if (ds_text_key_in(*word, "total totals totais totales totaux subtotal sum soma suma somme summe zwischensumme "
                                  "gesamt gesamtsumme"))
            return SUM;
    if (one_word && ds_text_key_in(*words, "average mean media moyenne mittelwert durchschnitt"))
        return MEAN;
    return one_word && g_str_equal(*words, "all") ? SUM : NO_SUMMARY;
}

static double value_at(const DsCells *cells, int row, DsColumn role) {
    DsMeasure measure;
    double value = NAN;
    bool exact = ds_sheet_is_exact(cells->table->sheet, row, cells->table->at[role]);
    return ds_measure_split(ds_table_cell(cells->table, row, role), &measure) &&
                   ds_number_read(exact ? &(DsNumerals){.given = '.'} : &cells->numerals, measure.number, DS_SIGNED, "",
                                  0, &value, NULL)
               ? value
               : NAN;
}

static bool sums_up(const DsCells *cells, DsColumn role, Summary summary) {
    double sum = 0;
    int count = 0;
    for (int row = cells->table->header.first_row; row < cells->row; row++) {
        double value = value_at(cells, row, role);
        sum += isnan(value) ? 0 : value;
        count += !isnan(value);
    }
    double own = value_at(cells, cells->row, role);
    /* A labelled total is often shown with fewer decimals than its terms. */
    double tolerance = (summary == NO_SUMMARY ? 1e-9 : 0.005) * fabs(own);
    return count >= (summary == NO_SUMMARY ? 2 : 1) && fabs(own - (summary == MEAN ? sum / count : sum)) <= tolerance;
}

bool ds_is_totals_row(const DsCells *cells) {
    const DsTable *table = cells->table;
    bool last = cells->row == ds_sheet_height(table->sheet) - 1;
    bool placed = ds_cells_have_position(cells);
    if (!placed && summary_named(cells, !ds_table_has_positions(table)) != NO_SUMMARY)
        return true;
    if (!last)
        return false;
    DsColumn figure = ds_table_has(table, DS_COLUMN_DEMAND) ? DS_COLUMN_DEMAND : DS_COLUMN_CAPACITY;
    Summary summary = summary_named(cells, false);
    if (summary != NO_SUMMARY)
        return ds_table_has(table, figure) && (!*ds_cells_text(cells, figure) || sums_up(cells, figure, summary));
    /* Only a missing name sets it apart from a small table in which the figures add up by chance. */
    DsColumn label = ds_table_has(table, DS_COLUMN_NAME) ? DS_COLUMN_NAME : DS_COLUMN_ID;
    return ds_table_has(table, label) && !*ds_cells_text(cells, label) &&
           *ds_table_cell(table, cells->row - 1, label) && sums_up(cells, figure, NO_SUMMARY);
}
