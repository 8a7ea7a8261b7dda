#include "cli/cli.h"
#include "io/import/import.h"
#include "io/text/json.h"
#include "model/best-known.h"
#include "model/distance.h"
#include "model/summary.h"

static void put_columns(DsJsonWriter *writer, const DsTable *table) {
    for (int column = 0; column < ds_table_width(table); column++) {
        DsRole role = ds_table_role_of(table, column);
        ds_json_open(writer, NULL, '{');
        ds_json_put_text(writer, "file", table->sheet->file);
        ds_json_put_text(writer, "sheet", table->sheet->name);
        ds_json_put_number(writer, "column", column + 1);
        ds_json_put_text(writer, "heading", table->header.row < 0 ? NULL : ds_table_heading(table, column));
        ds_json_put_text(writer, "role", role == DS_N_ROLES ? NULL : ds_role_heading(role));
        ds_json_close(writer, '}');
    }
}

/* The tables whose columns have roles, customers first. */
static GPtrArray *mapped_tables(const DsImport *import) {
    GPtrArray *tables = g_ptr_array_new();
    for (DsUse use = 0; import && use < DS_USE_NOTHING; use++)
        for (guint i = 0; i < import->tables->len; i++)
            if (ds_import_table(import, i)->use == use && ds_table_has_roles(ds_import_table(import, i)))
                g_ptr_array_add(tables, ds_import_table(import, i));
    return tables;
}

static void put_reading(DsJsonWriter *writer, const DsOpened *opened) {
    g_autoptr(GPtrArray) tables = mapped_tables(opened->import);
    ds_json_open(writer, "columns", '[');
    for (guint i = 0; i < tables->len; i++)
        put_columns(writer, tables->pdata[i]);
    ds_json_close(writer, ']');
    ds_json_open(writer, "remarks", '[');
    g_auto(GStrv) lines = ds_instance_remarks(opened->instance, true);
    for (char **line = lines; *line; line++)
        ds_json_put_text(writer, NULL, *line);
    ds_json_close(writer, ']');
}

static void print_json(const DsOpened *opened) {
    const DsInstance *instance = opened->instance;
    g_autofree char *obstacle = ds_find_obstacle(instance, NULL);
    DsSummary summary = ds_summarise(instance);
    DsBestKnown known;
    ds_best_known_find(instance, &known);
    DsJsonWriter writer = ds_json_begin(2);
    ds_json_put_text(&writer, "instance", instance->name);
    ds_json_put_number(&writer, "customers", instance->n_customers);
    ds_json_put_number(&writer, "depots", instance->n_depots);
    ds_json_put_number(&writer, "total_demand", summary.demand);
    ds_json_put_number(&writer, "total_depot_capacity", summary.capacity);
    ds_json_put_number(&writer, "vehicle_capacity", instance->vehicle_capacity);
    ds_json_put_number(&writer, "fewest_vehicles", summary.fewest_vehicles);
    ds_json_put_number(&writer, "fewest_depots", summary.fewest_depots);
    ds_json_put_text(&writer, "distance", ds_rule_key(instance->rule));
    ds_json_put_number(&writer, "best_known", known.cost);
    ds_json_put_text(&writer, "obstacle", obstacle);
    put_reading(&writer, opened);
    g_autofree char *text = ds_json_finish(&writer);
    ds_cli_print("%s", text);
}

static void print_text(const DsOpened *opened) {
    g_autoptr(GPtrArray) tables = mapped_tables(opened->import);
    g_autofree char *summary = ds_describe(opened->instance);
    ds_cli_print("Instance: %s\n%s\n", opened->instance->name, summary);
    for (guint i = 0; i < tables->len; i++) {
        g_autofree char *mapping = ds_table_describe(tables->pdata[i]);
        ds_cli_print("%s\n", mapping);
    }
}

int ds_command_info(int argc, char **argv) {
    gboolean json = FALSE;
    const GOptionEntry entries[] = {{"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the description as JSON", NULL},
                                    {0}};
    g_auto(DsReadOptions) input = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("info", "FILE", entries, &input);
    g_autoptr(GError) error = NULL;
    g_auto(DsOpened) opened = {0};
    if (!ds_cli_parse(context, &argc, &argv, 1, 1, &error) || !ds_cli_open(argv[1], &input, &opened, &error))
        return ds_cli_fail(error);
    if (json)
        print_json(&opened);
    else
        print_text(&opened);
    ds_cli_say_obstacle(argv[1], opened.instance);
    return DS_EXIT_DONE;
}
