#include "io/import/import.h"

static void free_part(gpointer part) {
    ds_part_free(part);
}

static void clear_prompt(gpointer prompt) {
    g_free(((DsPrompt *)prompt)->text);
}

DsImport *ds_import_new(const DsReadOptions *options) {
    DsImport *import = g_new0(DsImport, 1);
    import->parts = g_ptr_array_new_with_free_func(free_part);
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        import->vehicle[role] = import->result.vehicle[role] = NAN;
    if (options->vehicle_capacity > 0)
        import->vehicle[DS_COLUMN_VEHICLE_CAPACITY] = options->vehicle_capacity;
    import->sites = (DsSites){.count = -1, .capacity = INFINITY};
    import->decimal_mark = options->decimal_mark;
    import->split_demands = options->split_demands;
    import->remarks = g_string_new(NULL);
    import->unmet = g_string_new(NULL);
    import->result.remarks = g_string_new(NULL);
    import->result.prompts = g_array_new(FALSE, FALSE, sizeof(DsPrompt));
    g_array_set_clear_func(import->result.prompts, clear_prompt);
    return import;
}

DsImport *ds_import_copy(const DsImport *import) {
    DsImport *copy =
        ds_import_new(&(DsReadOptions){.decimal_mark = import->decimal_mark, .split_demands = import->split_demands});
    for (guint i = 0; i < import->parts->len; i++)
        g_ptr_array_add(copy->parts, ds_part_copy(ds_import_part(import, i)));
    memcpy(copy->vehicle, import->vehicle, sizeof copy->vehicle);
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        copy->givings[role].unit = import->givings[role].unit;
    copy->sites = import->sites;
    g_string_assign(copy->remarks, import->remarks->str);
    return copy;
}

void ds_import_free(DsImport *import) {
    g_ptr_array_unref(import->parts);
    g_string_free(import->remarks, TRUE);
    g_string_free(import->unmet, TRUE);
    g_clear_pointer(&import->result.instance, ds_instance_unref);
    g_free(import->result.suspects);
    g_array_unref(import->result.prompts);
    g_string_free(import->result.remarks, TRUE);
    g_free(import);
}

DsPart *ds_import_find(const DsImport *import, DsTableKind kind) {
    for (guint i = 0; i < import->parts->len; i++)
        if (ds_part_is(ds_import_part(import, i), kind))
            return ds_import_part(import, i);
    return NULL;
}

DsPart *ds_import_customers(const DsImport *import) {
    DsPart *part = ds_import_find(import, DS_TABLE_CUSTOMERS);
    return part ? part : ds_import_find(import, DS_TABLE_MIXED);
}

bool ds_import_asks(const DsImport *import, DsUrgency urgency) {
    for (guint i = 0; i < import->result.prompts->len; i++)
        if (ds_import_prompt(import, i)->urgency <= urgency)
            return true;
    return false;
}

bool ds_import_is_amended(const DsImport *import) {
    for (guint i = 0; i < import->parts->len; i++) {
        const DsPart *part = ds_import_part(import, i);
        if (part->is_used && (part->corrected->len > 0 || ds_part_count(part, DS_FATE_LEFT_OUT) > 0))
            return true;
    }
    return false;
}

void ds_import_place(DsImport *import, DsPart *part, DsTableKind kind) {
    for (guint i = 0; i < import->parts->len; i++) {
        DsPart *other = ds_import_part(import, i);
        if (kind == DS_TABLE_LEGS && ds_part_is(other, DS_TABLE_LEGS))
            other->is_used = false;
        if (kind == DS_TABLE_DEPOTS && other != part && ds_part_is(other, DS_TABLE_MIXED) && !other->is_placed)
            ds_part_use_as(other, DS_TABLE_CUSTOMERS, &(DsReadOptions){0});
    }
    ds_part_use_as(part, kind, &(DsReadOptions){0});
    part->is_placed = true;
}

const char *ds_remedy_label(DsRemedy remedy) {
    static const char *const labels[] = {
        [DS_REMEDY_ADD_TABLE] = N_("Add a table…"),
        [DS_REMEDY_LEAVE_OUT_FAULTY] = N_("Leave out"),
        [DS_REMEDY_LEAVE_OUT_ODD] = N_("Leave out"),
        [DS_REMEDY_DECIMAL_COMMA] = N_("The comma"),
        [DS_REMEDY_DECIMAL_POINT] = N_("The point"),
        [DS_REMEDY_SWAP] = N_("Swap them"),
        [DS_REMEDY_DEGREES] = N_("Read as degrees"),
        [DS_REMEDY_COUNT_CUSTOMERS] = N_("Count each customer as 1"),
        [DS_REMEDY_ONLY_CUSTOMERS] = N_("All are only customers"),
        [DS_REMEDY_SPLIT] = N_("Split large orders"),
    };
    return _(labels[remedy]);
}

static void leave_out_noted(DsPart *part, bool odd) {
    for (int row = 0; row < ds_sheet_height(part->mapping->sheet); row++) {
        if (odd ? ds_note_is_odd(ds_part_note(part, row)) : ds_part_fate(part, row) == DS_FATE_FAULTY)
            ds_part_leave_out(part, row, true);
    }
}

static void read_as_degrees(DsImport *import) {
    for (guint i = 0; i < import->parts->len; i++) {
        DsPart *part = ds_import_part(import, i);
        if (ds_table_has(part->mapping, DS_COLUMN_X))
            ds_part_set_role(part, part->mapping->at[DS_COLUMN_X], DS_COLUMN_LON);
        else if (ds_table_has(part->mapping, DS_COLUMN_X_Y))
            ds_part_set_role(part, part->mapping->at[DS_COLUMN_X_Y], DS_COLUMN_LON_LAT);
    }
}

void ds_import_apply(DsImport *import, const DsPrompt *prompt, DsRemedy remedy) {
    DsPart *part = prompt->part;
    switch (remedy) {
    case DS_REMEDY_LEAVE_OUT_FAULTY:
    case DS_REMEDY_LEAVE_OUT_ODD: leave_out_noted(part, remedy == DS_REMEDY_LEAVE_OUT_ODD); break;
    case DS_REMEDY_DECIMAL_COMMA: import->decimal_mark = ','; break;
    case DS_REMEDY_DECIMAL_POINT: import->decimal_mark = '.'; break;
    case DS_REMEDY_SWAP: ds_part_set_role(part, part->mapping->at[DS_COLUMN_LAT], DS_COLUMN_LON); break;
    case DS_REMEDY_DEGREES: read_as_degrees(import); break;
    case DS_REMEDY_COUNT_CUSTOMERS: part->counts_customers = true; break;
    case DS_REMEDY_ONLY_CUSTOMERS: ds_import_place(import, part, DS_TABLE_CUSTOMERS); break;
    case DS_REMEDY_SPLIT: import->split_demands = true; break;
    default: break;
    }
}
