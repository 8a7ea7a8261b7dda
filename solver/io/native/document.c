#include "io/native/document.h"

#include <glib/gstdio.h>

#include "io/native/instance.h"
#include "io/native/sol.h"
#include "io/save.h"

static void free_scenario(gpointer data) {
    DsScenario *scenario = data;
    g_free(scenario->name);
    ds_instance_unref(scenario->instance);
    ds_solution_unref(scenario->solution);
    g_free(scenario);
}

static void add_copy(GPtrArray *scenarios, const DsScenario *scenario) {
    DsScenario *copy = g_new(DsScenario, 1);
    *copy = (DsScenario){g_strdup(scenario->name), ds_instance_ref(scenario->instance),
                         ds_solution_ref(scenario->solution)};
    g_ptr_array_add(scenarios, copy);
}

int ds_scenarios_find(const GPtrArray *scenarios, const char *name) {
    for (int i = 0; i < ds_scenarios_count(scenarios); i++)
        if (g_str_equal(ds_scenario_at(scenarios, i)->name, name))
            return i;
    return -1;
}

GPtrArray *ds_scenarios_with(const GPtrArray *scenarios, int index, const DsScenario *scenario) {
    GPtrArray *changed = g_ptr_array_new_with_free_func(free_scenario);
    for (int i = 0; i < index; i++)
        add_copy(changed, ds_scenario_at(scenarios, i));
    if (scenario)
        add_copy(changed, scenario);
    for (int i = index + 1; i < ds_scenarios_count(scenarios); i++)
        add_copy(changed, ds_scenario_at(scenarios, i));
    return changed;
}

/* Down to these depths, which are those of the nodes, each member has a line. */
enum { INSTANCE_DEPTH = 2, SCENARIO_DEPTH = 5 };

static void write_routes(const DsInstance *instance, const DsSolution *routes, DsJsonWriter *writer) {
    g_autofree char *text = ds_sol_serialise(instance, routes);
    ds_json_put_text(writer, "solution", text);
}

static void write_scenarios(const DsInstance *instance, const GPtrArray *scenarios, DsJsonWriter *writer) {
    writer->broken_depth = SCENARIO_DEPTH;
    ds_json_open(writer, "scenarios", '[');
    for (int i = 0; i < ds_scenarios_count(scenarios); i++) {
        const DsScenario *scenario = ds_scenario_at(scenarios, i);
        ds_json_open(writer, NULL, '{');
        ds_json_put_text(writer, "name", scenario->name);
        ds_json_open(writer, "instance", '{');
        ds_native_write_part(scenario->instance, instance, false, writer);
        ds_json_close(writer, '}');
        if (scenario->solution->n_routes > 0)
            write_routes(scenario->instance, scenario->solution, writer);
        ds_json_close(writer, '}');
    }
    ds_json_close(writer, ']');
}

void ds_document_clear(DsDocument *document) {
    g_clear_pointer(&document->instance, ds_instance_unref);
    g_clear_pointer(&document->routes, ds_solution_unref);
    g_clear_pointer(&document->scenarios, g_ptr_array_unref);
}

bool ds_document_write(const DsDocument *document, bool always_packs, const char *path, GError **error) {
    DsJsonWriter writer = ds_json_begin(INSTANCE_DEPTH);
    writer.always_packs = always_packs;
    bool has_scenarios = ds_scenarios_count(document->scenarios) > 0;
    ds_native_write_part(document->instance, NULL, has_scenarios, &writer);
    if (document->routes)
        write_routes(document->instance, document->routes, &writer);
    if (document->routes && document->is_solved)
        ds_json_put_boolean(&writer, "solved", true);
    if (has_scenarios)
        write_scenarios(document->instance, document->scenarios, &writer);
    g_autofree char *text = ds_json_finish(&writer);
    return ds_write_if_readable(path, text, error);
}

bool ds_document_save(const DsInstance *instance, const DsSolution *routes, bool is_solved, const GPtrArray *scenarios,
                      const char *path, GError **error) {
    const DsDocument borrowed = {(DsInstance *)instance, (DsSolution *)routes, is_solved, (GPtrArray *)scenarios};
    return ds_document_write(&borrowed, false, path, error);
}

char *ds_document_peek_name(const char *path) {
    char beginning[1 << 12] = "";
    FILE *file = g_fopen(path, "rb");
    if (!file)
        return NULL;
    beginning[fread(beginning, 1, sizeof beginning - 1, file)] = '\0';
    (void)fclose(file);
    const char *line = strstr(beginning, "\n  \"name\": ");
    g_autofree char *object = line ? g_strdup_printf("{%.*s}", (int)strcspn(line + 1, "\n"), line + 1) : NULL;
    g_autoptr(DsJson) root = object && g_utf8_validate(object, -1, NULL) ? ds_json_parse(object, NULL) : NULL;
    return g_strdup(ds_json_text(root, "name"));
}

bool ds_document_read_routes(const DsJson *root, const DsInstance *instance, DsSolution **routes, GError **error) {
    const DsJson *member = ds_json_find(root, "solution");
    if (!member)
        return true;
    g_autoptr(DsSolFile) file = member->type == DS_JSON_STRING ? ds_sol_parse(member->string, instance, NULL) : NULL;
    if (!file || file->unknown_id)
        return ds_fail(error, member->line, _("“%s” is damaged"), "solution");
    ds_solution_set(routes, file->solution);
    return true;
}

static bool read_scenario(const DsJson *item, const DsInstance *whole, GPtrArray **scenarios, GError **error) {
    const DsJson *name = ds_json_require(item, "name", DS_JSON_STRING, error);
    const DsJson *member = name ? ds_json_require(item, "instance", DS_JSON_OBJECT, error) : NULL;
    if (!member)
        return false;
    if (ds_scenarios_find(*scenarios, name->string) >= 0)
        return ds_fail(error, name->line, _("two scenarios are named “%.40s”"), name->string);
    g_autoptr(DsInstance) instance = ds_native_part_from_json(member, whole, error);
    g_autoptr(DsSolution) solution = ds_solution_new();
    if (!instance || !ds_document_read_routes(item, instance, &solution, error))
        return false;
    if (!instance->name)
        instance->name = g_strdup(name->string);
    g_autoptr(GPtrArray) before = *scenarios;
    *scenarios = ds_scenarios_with(before, ds_scenarios_count(before), &(DsScenario){name->string, instance, solution});
    return true;
}

bool ds_document_read_scenarios(const DsJson *root, const DsInstance *instance, GPtrArray **scenarios, GError **error) {
    if (!ds_json_find(root, "scenarios"))
        return true;
    const DsJson *list = ds_json_require(root, "scenarios", DS_JSON_ARRAY, error);
    if (list && list->count > DS_MAX_SCENARIOS)
        return ds_fail(error, list->line, _("a file holds at most %d scenarios"), DS_MAX_SCENARIOS);
    bool ok = list != NULL;
    for (int i = 0; ok && i < list->count; i++)
        ok = read_scenario(&list->items[i], instance, scenarios, error);
    return ok;
}
