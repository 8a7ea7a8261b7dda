#include "io/import/choose.h"

#include "io/import/mapping.h"
#include "io/import/offer.h"
#include "io/sheets/barreto.h"

static bool is_called(const DsSheet *sheet, const char *name) {
    return ds_heading_is(ds_sheet_label(sheet), name) || (sheet->name && ds_heading_is(sheet->name, name));
}

static bool is_wanted(const DsSheet *sheet, const DsReadOptions *options) {
    if (!options->sheets || !*options->sheets || sheet->file)
        return !sheet->hidden;
    for (const char *const *name = options->sheets; *name; name++)
        if (is_called(sheet, *name))
            return true;
    return false;
}

static bool fail_sheets(const GPtrArray *sheets, const char *cause, GError **error) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < sheets->len; i++) {
        g_string_append(names, i > 0 ? ", " : "");
        g_string_append_printf(names, _("“%.60s”"), ds_sheet_label(sheets->pdata[i]));
    }
    const char *file = sheets->len > 0 ? ((const DsSheet *)sheets->pdata[0])->file : NULL;
    ds_fail_as(error, file ? DS_ERROR_INVALID : DS_ERROR_SHEETS, 0, _("%s; the sheets are %s"), cause, names->str);
    if (file)
        g_prefix_error(error, "%s: ", file);
    return false;
}

/* `chosen` gets the best sheet for each use. Two equally good ones for a use in `needed`, a set of bits, are an error.
 */
static bool choose(const GPtrArray *sheets, const DsReadOptions *options, unsigned needed, DsSheet **chosen,
                   DsOffer *best, GError **error) {
    const DsSheet *rival[DS_N_USES] = {0};
    bool has_matrix = options->matrix_file;
    for (guint i = 0; i < sheets->len && !has_matrix; i++)
        has_matrix = is_wanted(sheets->pdata[i], options) &&
                     ds_sheet_offer(sheets->pdata[i], false, options).use == DS_USE_DISTANCES;
    for (guint i = 0; i < sheets->len; i++) {
        DsSheet *sheet = sheets->pdata[i];
        DsOffer offer =
            is_wanted(sheet, options) ? ds_sheet_offer(sheet, has_matrix, options) : (DsOffer){DS_USE_NOTHING};
        if (!chosen[offer.use] || offer.merit > best[offer.use].merit) {
            chosen[offer.use] = sheet;
            best[offer.use] = offer;
            rival[offer.use] = NULL;
        } else if (offer.merit == best[offer.use].merit) {
            rival[offer.use] = sheet;
        }
    }
    for (DsUse use = DS_USE_CUSTOMERS; use < DS_N_USES; use++) {
        if (!rival[use] || !(needed & 1U << use) ||
            (use == DS_USE_DISTANCES && best[use].merit == DS_MERIT_PART && needed != 1U << use))
            continue;
        if (options->sheets && *options->sheets)
            return ds_fail(
                error, 0,
                _("“%.60s” and “%.60s” cannot be joined: all that is said of one kind of place must be on one sheet"),
                ds_sheet_label(chosen[use]), ds_sheet_label(rival[use]));
        g_autofree char *cause = g_strdup_printf(_("either “%.60s” or “%.60s” could be meant"),
                                                 ds_sheet_label(chosen[use]), ds_sheet_label(rival[use]));
        return fail_sheets(sheets, cause, error);
    }
    return true;
}

/* Travel times or costs stand in for distances only if the user picks their sheet. */
static void drop_stand_in(const DsReadOptions *options, DsSheet **chosen, const DsOffer *best) {
    if (best[DS_USE_DISTANCES].merit == DS_MERIT_PART && !(options->sheets && *options->sheets))
        chosen[DS_USE_DISTANCES] = NULL;
}

void ds_likeliest_sheets(const GPtrArray *sheets, const DsReadOptions *options, DsSheet **chosen) {
    DsOffer best[DS_N_USES] = {0};
    choose(sheets, options, 0, chosen, best, NULL);
    drop_stand_in(options, chosen, best);
}

static void add_table(DsSelection *selection, const DsSheet *sheet, DsTableKind kind, const DsReadOptions *options) {
    g_autoptr(DsSheet) turned = kind == DS_TABLE_VEHICLE ? ds_sheet_turn_settings(sheet) : NULL;
    DsTable *table = ds_table_map(turned ? turned : sheet, kind, options);
    ds_barreto_map(table, options);
    g_ptr_array_add(selection->tables, table);
}

static bool check_sheet_names(const GPtrArray *sheets, const DsReadOptions *options, GError **error) {
    for (const char *const *name = options->sheets; name && *name; name++) {
        bool found = false;
        for (guint i = 0; i < sheets->len; i++)
            found |= is_called(sheets->pdata[i], *name);
        g_autofree char *cause = found ? NULL : g_strdup_printf(_("there is no sheet “%.60s”"), *name);
        if (cause)
            return fail_sheets(sheets, cause, error);
    }
    return true;
}

static bool select_in_workbook(const GPtrArray *sheets, const DsReadOptions *options, DsSheet **chosen,
                               GError **error) {
    DsOffer best[DS_N_USES] = {0};
    unsigned needed = 1U << DS_USE_CUSTOMERS | 1U << DS_USE_VEHICLE | (options->depot_file ? 0 : 1U << DS_USE_DEPOTS) |
                      (options->matrix_file ? 0 : 1U << DS_USE_DISTANCES);
    if (!check_sheet_names(sheets, options, error) || !choose(sheets, options, needed, chosen, best, error))
        return false;
    if (!chosen[DS_USE_CUSTOMERS] && chosen[DS_USE_DEPOTS]) {
        chosen[DS_USE_CUSTOMERS] = g_steal_pointer(&chosen[DS_USE_DEPOTS]); /* so that its headings are listed */
    } else if (!chosen[DS_USE_CUSTOMERS] && chosen[DS_USE_DISTANCES]) {
        return ds_fail_as(error, DS_ERROR_MATRIX_ALONE, 0, _("this is a matrix of distances, without the places"));
    } else if (!chosen[DS_USE_CUSTOMERS]) {
        return fail_sheets(sheets, _("no sheet has a table of customers"), error);
    }
    drop_stand_in(options, chosen, best);
    for (DsUse use = DS_USE_NOTHING; use < DS_N_USES; use++)
        chosen[use] = needed & 1U << use ? chosen[use] : NULL;
    for (guint i = 0; i < sheets->len; i++) {
        const DsSheet *sheet = sheets->pdata[i];
        bool used = false;
        for (DsUse use = DS_USE_CUSTOMERS; use < DS_N_USES; use++)
            used |= chosen[use] == sheet;
        if (!used && ds_sheet_has_numbers(sheet))
            ds_remark(options,
                      sheet->hidden ? _("Sheet “%s” is hidden, and is not used.")
                                    : _("Sheet “%s” has numbers, but is not used."),
                      ds_sheet_label(sheet));
    }
    if (chosen[DS_USE_DISTANCES])
        ds_remark(options, _("The distances come from sheet “%s”."), ds_sheet_label(chosen[DS_USE_DISTANCES]));
    return true;
}

static bool is_workbook(const GPtrArray *sheets) {
    return sheets->len != 1 || ((const DsSheet *)sheets->pdata[0])->name;
}

bool ds_select_sheets(const GPtrArray *sheets, const DsReadOptions *options, DsSelection *selection, GError **error) {
    DsSheet *chosen[DS_N_USES] = {0};
    if (!is_workbook(sheets))
        chosen[DS_USE_CUSTOMERS] = sheets->pdata[0];
    else if (!select_in_workbook(sheets, options, chosen, error))
        return false;
    bool depots_apart = chosen[DS_USE_DEPOTS] || options->depot_file;
    add_table(selection, chosen[DS_USE_CUSTOMERS], depots_apart ? DS_TABLE_CUSTOMERS : DS_TABLE_MIXED, options);
    if (chosen[DS_USE_DEPOTS])
        add_table(selection, chosen[DS_USE_DEPOTS], DS_TABLE_DEPOTS, options);
    if (chosen[DS_USE_VEHICLE])
        add_table(selection, chosen[DS_USE_VEHICLE], DS_TABLE_VEHICLE, options);
    selection->matrix = chosen[DS_USE_DISTANCES];
    return true;
}

/* The sheet for one use in a file that was given for it, where a lone table will do whatever it looks like. */
static DsSheet *select_one(const GPtrArray *sheets, DsUse use, const DsReadOptions *options, GError **error) {
    DsSheet *chosen[DS_N_USES] = {0};
    DsOffer best[DS_N_USES] = {0};
    if (sheets->len == 1)
        return sheets->pdata[0];
    if (!choose(sheets, options, 1U << use, chosen, best, error))
        return NULL;
    if (chosen[use])
        return chosen[use];
    int tables = 0;
    for (guint i = 0; i < sheets->len; i++)
        if (ds_sheet_has_numbers(sheets->pdata[i]) && tables++ == 0)
            chosen[use] = sheets->pdata[i];
    if (tables == 1)
        return chosen[use];
    fail_sheets(sheets, use == DS_USE_DEPOTS ? _("no sheet has a table of depots") : _("no sheet has distances"),
                error);
    return NULL;
}

bool ds_select_depots(const GPtrArray *sheets, const DsReadOptions *options, DsSelection *selection, GError **error) {
    DsSheet *sheet = select_one(sheets, DS_USE_DEPOTS, options, error);
    if (sheet)
        add_table(selection, sheet, DS_TABLE_DEPOTS, options);
    return sheet;
}

bool ds_select_matrix(const GPtrArray *sheets, const DsReadOptions *options, DsSelection *selection, GError **error) {
    selection->matrix = select_one(sheets, DS_USE_DISTANCES, options, error);
    return selection->matrix;
}
