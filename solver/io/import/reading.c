/* Reads an import's parts as they now stand. */
#include "io/import/account.h"
#include "io/import/memory.h"
#include "io/import/notes.h"
#include "io/import/prompts.h"
#include "io/import/provenance.h"
#include "io/import/read.h"
#include "io/open.h"

static void forget_result(DsImport *import) {
    DsImported *result = &import->result;
    g_clear_pointer(&result->instance, ds_instance_unref);
    g_clear_pointer(&result->suspects, g_free);
    g_array_set_size(result->prompts, 0);
    g_string_assign(result->remarks, import->remarks->str);
    memcpy(result->vehicle, import->vehicle, sizeof result->vehicle);
    memset(result->is_stated, 0, sizeof result->is_stated);
    result->units = (DsUnits){0};
    result->lacks_depots = false;
    for (guint i = 0; i < import->parts->len; i++) {
        DsPart *part = ds_import_part(import, i);
        g_hash_table_remove_all(part->notes);
        for (int row = 0; row < ds_sheet_height(part->mapping->sheet); row++)
            ds_part_leave_out(part, row, ds_part_fate(part, row) == DS_FATE_LEFT_OUT);
    }
}

/* Those that have what it takes to be read, customers first. */
static GPtrArray *readable_parts(DsImport *import) {
    GPtrArray *parts = g_ptr_array_new();
    const DsPart *first_placed = NULL;
    for (DsTableKind kind = DS_TABLE_MIXED; kind < DS_TABLE_LEGS; kind++)
        for (guint i = 0; i < import->parts->len; i++) {
            DsPart *part = ds_import_part(import, i);
            if (!ds_part_is(part, kind) || !ds_prompt_for_columns(import, part, first_placed))
                continue;
            g_ptr_array_add(parts, part);
            first_placed = !first_placed && ds_table_has_positions(part->mapping) ? part : first_placed;
        }
    return parts;
}

/* A list of legs is mapped as it is read, so its roles are passed on as choices. */
static GStrv leg_choices(const DsPart *distances) {
    g_autoptr(GStrvBuilder) choices = g_strv_builder_new();
    for (DsColumn role = DS_COLUMN_FROM; distances && role <= DS_COLUMN_DISTANCE && ds_part_has_roles(distances);
         role++) {
        const DsTable *table = distances->mapping;
        g_autofree char *choice = g_strdup_printf("%s=%d", ds_column_heading(role), table->at[role] + 1);
        if (ds_table_has(table, role))
            g_strv_builder_add(choices, choice);
    }
    return g_strv_builder_end(choices);
}

static void give_figures(const DsImport *import, const GPtrArray *parts, DsGathering *all) {
    int rows = 0;
    for (guint i = 0; i < parts->len; i++) {
        const DsTable *table = ((const DsPart *)parts->pdata[i])->mapping;
        rows += ds_sheet_height(table->sheet) - table->header.first_row;
    }
    all->sites = import->sites;
    if (all->sites.count < 0)
        all->sites.count = ds_sites_suggested(rows);
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++) {
        all->vehicle[role] = import->vehicle[role];
        all->is_given[role] = !isnan(import->vehicle[role]);
    }
}

static void read_parts(DsImport *import, const GPtrArray *parts, DsPart *distances) {
    DsImported *result = &import->result;
    g_autoptr(GPtrArray) tables = ds_tables_new();
    for (guint i = 0; i < parts->len; i++) {
        DsPart *part = parts->pdata[i];
        DsTable *table = ds_table_copy(part->mapping);
        table->review = &part->review;
        g_ptr_array_add(tables, table);
    }
    g_auto(GStrv) choices = leg_choices(distances);
    DsReadOptions options = {.decimal_mark = import->decimal_mark,
                             .vehicle_capacity = fmax(import->vehicle[DS_COLUMN_VEHICLE_CAPACITY], 0),
                             .columns = (const char *const *)choices,
                             .remarks = result->remarks};
    g_auto(DsGathering) all;
    ds_gathering_init(&all);
    give_figures(import, parts, &all);
    g_autoptr(GError) failure = NULL;
    DsSelection selection = {tables, distances ? distances->mapping->sheet : NULL};
    result->instance = ds_selection_read(&selection, &all, &options, &failure);
    memcpy(result->vehicle, all.vehicle, sizeof result->vehicle);
    memcpy(result->is_stated, all.is_stated, sizeof result->is_stated);
    result->units = all.units;
    result->lacks_depots = all.draft.depots->len == 0 && all.draft.customers->len > 0 && !distances &&
                           !ds_import_find(import, DS_TABLE_DEPOTS);
    guint faults = 0;
    for (guint i = 0; i < parts->len; i++) {
        const DsTable *table = tables->pdata[i];
        ds_note_problems(parts->pdata[i], table->problems);
        ds_prompt_for_faults(import, parts->pdata[i], table->problems);
        faults += table->problems->len;
    }
    /* Distances cannot fit while rows are missing. */
    if (failure && faults == 0)
        ds_prompt_for_failure(import, distances, failure);
}

static void remark_on_choices(DsImport *import) {
    const DsReadOptions options = {.remarks = import->result.remarks};
    int recalled = 0;
    for (guint i = 0; i < import->parts->len; i++) {
        const DsPart *part = ds_import_part(import, i);
        int left_out = ds_part_count(part, DS_FATE_LEFT_OUT);
        if (!part->is_used && ds_sheet_has_numbers(part->sheet))
            ds_remark(&options, _("Sheet “%s” has numbers, but is not used."), part->title);
        if (ds_part_is(part, DS_TABLE_LEGS))
            ds_remark(&options, _("The distances come from sheet “%s”."), part->title);
        if (part->is_used && part->is_confirmed && recalled++ == 0)
            ds_remark(&options, _("Headings that you have imported before keep the roles that you accepted."));
        if (part->is_used && left_out > 0)
            ds_sheet_remark(part->sheet, &options, _("Rows that you left out: %d."), left_out);
        if (ds_part_has_customers(part) && part->counts_customers && !ds_table_has(part->mapping, DS_COLUMN_DEMAND))
            ds_sheet_remark(part->sheet, &options, _("Each customer has a demand of 1."));
    }
    if (import->result.lacks_depots && import->result.instance && import->result.instance->n_depots > 0)
        ds_remark(&options, _("The depots are candidate sites at the centres of demand."));
}

static void split_orders(DsImport *import) {
    DsImported *result = &import->result;
    if (!import->split_demands || result->instance->vehicle_capacity <= 0)
        return;
    g_autoptr(GError) failure = NULL;
    DsReadOptions options = {.split_demands = true, .remarks = result->remarks};
    DsInstance *split = ds_apply_options(ds_instance_ref(result->instance), &options, &failure);
    if (!split) {
        ds_prompt_for_failure(import, NULL, failure);
        return;
    }
    int before = result->instance->n_nodes;
    result->suspects = g_renew(DsSuspect, result->suspects, split->n_nodes + 1);
    memset(result->suspects + before, 0, sizeof(DsSuspect) * (split->n_nodes - before));
    ds_instance_unref(result->instance);
    result->instance = split;
}

static void read_once(DsImport *import) {
    DsImported *result = &import->result;
    forget_result(import);
    g_autoptr(GPtrArray) parts = readable_parts(import);
    const DsPart *customers = ds_import_customers(import);
    if (parts->len > 0)
        read_parts(import, parts, customers ? ds_import_find(import, DS_TABLE_LEGS) : NULL);
    if (result->instance) {
        result->instance->name = g_strdup(customers ? customers->stem : NULL);
        result->suspects = ds_find_suspects(result->instance);
        if (result->lacks_depots)
            memset(result->suspects, 0, sizeof(DsSuspect) * result->instance->n_depots);
        split_orders(import);
        ds_note_suspects(result, parts);
        result->instance->note = ds_import_provenance(import);
    }
    remark_on_choices(import);
    ds_prompt_for_the_rest(import);
}

void ds_import_read(DsImport *import) {
    read_once(import);
    if (import->result.instance && ds_import_drop_outdated(import))
        read_once(import);
}
