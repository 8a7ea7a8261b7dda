/* Tells of the columns that have no role, and of what leaving them out means for the plan. */
#include "io/headings/vocabulary.h"
#include "io/import/builder.h"
#include "io/text/measures.h"
#include "io/text/number.h"

/* Also a range like 8:00-10:00, or a list. */
static bool has_only_numbers(const char *cell) {
    return ds_looks_measured(cell) ||
           (strpbrk(cell, "0123456789") &&
            (*cell == '[' || (strchr(cell, ':') && !cell[strspn(cell, "0123456789:-–,; ")])));
}

static bool has_unused_numbers(const DsTable *table, int column) {
    return ds_table_is_free(table, column) && ds_table_any(table, column, has_only_numbers) && !table->is_barreto;
}

static bool says_pickup(const char *cell) {
    return !ds_looks_numeric(cell) && ds_meaning_of(cell) & DS_MEANS(PICKUP) &&
           !(ds_meaning_of(cell) & DS_MEANS(UNKNOWN));
}

static bool is_no_flag(const char *cell) {
    return ds_is_filled(cell) && ds_flag_in(cell) == DS_FLAG_NEITHER;
}

static bool is_no_status(const char *cell) {
    g_autofree char *key = ds_text_key(cell);
    for (const DsFieldChoice *choice = ds_field_info(DS_FIELD_FORCE)->choices; choice->key; choice++)
        if (ds_text_key_in(key, choice->words))
            return false;
    return ds_is_filled(cell) &&
           !ds_text_key_in(key, "existing candidate new optional fixed mandatory required active inactive");
}

/* What leaving out a column means for the plan, as a format for its name; or NULL if nothing is known. */
static const char *consequence_of_unused(const DsTable *table, int column) {
    const char *heading = ds_table_heading(table, column);
    DsMeaning meaning = ds_meaning_of(heading) & ~DS_MEANS(FILLER);
    bool has_numbers = has_unused_numbers(table, column);
    if (meaning & DS_MEANS(WINDOW))
        return _("Column %s looks like a time window, which Depotscope does not solve: the routes ignore it.");
    if (meaning & DS_MEANS(PICKUP) || (!has_numbers && ds_table_any(table, column, says_pickup)))
        return _(
            "Column %s looks like pickups, which Depotscope does not solve: every demand is delivered from a depot.");
    if (meaning == DS_MEANS(PERIOD) || meaning == DS_MEANS(WEEKDAY))
        return _("Column %s looks like several periods, which Depotscope does not solve: all rows are served at once.");
    if (meaning == DS_MEANS(UNIT) || ds_heading_is(heading, "unit"))
        return _("Column %s looks like units, but is not used.");
    if (has_numbers && (meaning & DS_MEANS(COST) || ds_unit_in(heading, DS_MONEY)))
        return _(
            "Column %s looks like a cost. It is left out, so the total is too low and other depots may be better.");
    if (has_numbers && meaning & (DS_MEANS(CAPACITY) | DS_MEANS(LOAD)))
        return _("Column %s looks like another load or limit. It is left out, so the plan may exceed it.");
    if (!has_numbers && !ds_table_any(table, column, is_no_flag))
        return _("Column %s says yes or no, but is not used.");
    if (!has_numbers && table->use != DS_USE_CUSTOMERS && !ds_table_any(table, column, is_no_status))
        return _("Column %s looks like the state of each depot, but is not used: any depot may open or close.");
    return NULL;
}

static bool is_told_of_alone(const DsTable *table, int column) {
    return ds_table_is_free(table, column) && ds_table_any(table, column, ds_is_filled) &&
           consequence_of_unused(table, column);
}

static bool has_other_numbers(const DsTable *table, int column) {
    return has_unused_numbers(table, column) && !is_told_of_alone(table, column);
}

static bool has_other_words(const DsTable *table, int column) {
    return column < ds_table_width(table) && ds_table_is_free(table, column) &&
           ds_table_any(table, column, ds_is_filled) && !has_unused_numbers(table, column) &&
           !is_told_of_alone(table, column) && !table->is_barreto;
}

static void remark_on_columns_that(const DsImport *import, const DsTable *table, bool (*test)(const DsTable *, int),
                                   DsDiagnostic about, const char *of_one, const char *of_several) {
    g_autofree char *first = ds_table_name_columns(table, test, 1);
    g_autofree char *names = ds_table_name_columns(table, test, DS_MOST_COLUMNS_NAMED);
    if (names)
        ds_tell(import, table, about, g_str_equal(first, names) ? of_one : of_several, names);
}

void ds_remark_on_unused_columns(const DsImport *import, const DsTable *table) {
    for (int column = 0; column < ds_table_width(table); column++) {
        g_autofree char *name = is_told_of_alone(table, column) ? ds_table_column_name(table, column) : NULL;
        if (name)
            ds_tell(import, table, DS_CHECK_MAPPING, consequence_of_unused(table, column), name);
    }
    remark_on_columns_that(import, table, has_other_numbers, DS_CHECK_MAPPING,
                           _("Column %s has numbers, but is not used."),
                           _("Columns %s have numbers, but are not used."));
    remark_on_columns_that(import, table, has_other_words, (DsDiagnostic){DS_NOTE}, _("Column %s is not used."),
                           _("Columns %s are not used."));
}
