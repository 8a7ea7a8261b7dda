#include "run/record.h"

#include "io/codecs.h"
#include "io/file.h"
#include "model/evaluation.h"
#include "model/summary.h"
#include "run/settings-file.h"

DsRecord ds_record_begin(const DsInstance *instance, const DsSettings *settings, const DsSolution *start) {
    return (DsRecord){.instance = ds_instance_ref(instance),
                      .settings = *settings,
                      .start = start ? ds_solution_ref(start) : NULL,
                      .interventions = g_array_new(FALSE, FALSE, sizeof(DsIntervention)),
                      .engine_version = settings->engine->version};
}

DsRecord ds_record_share(const DsRecord *record) {
    DsRecord copy = *record;
    ds_instance_ref(copy.instance);
    g_array_ref(copy.interventions);
    if (copy.start)
        ds_solution_ref(copy.start);
    if (copy.best)
        ds_solution_ref(copy.best);
    copy.curve = ds_curve_share(&record->curve);
    return copy;
}

void ds_record_clear(DsRecord *record) {
    g_clear_pointer(&record->instance, ds_instance_unref);
    g_clear_pointer(&record->start, ds_solution_unref);
    g_clear_pointer(&record->best, ds_solution_unref);
    g_clear_pointer(&record->interventions, g_array_unref);
    ds_curve_clear(&record->curve);
}

DsSettings ds_record_settings_after(const DsRecord *record, guint count) {
    DsSettings settings = record->settings;
    for (guint i = 0; i < count; i++) {
        const DsIntervention *intervention = &g_array_index(record->interventions, DsIntervention, i);
        if (intervention->command == DS_COMMAND_SET)
            settings.values[intervention->setting] = intervention->value;
    }
    return settings;
}

#define FORMAT "depotscope-run"
enum { VERSION = 1, MARK_FIELDS = 7 };

static const char *const command_names[DS_N_COMMANDS] = {"set", "perturb", "diversify", "temperature", "pace", "try"};

/* Routes keep their order and are given by node index, since both matter to a replay. */
static void write_routes(const DsSolution *solution, const char *key, DsJsonWriter *writer) {
    if (!solution)
        return;
    ds_json_open(writer, key, '[');
    for (int r = 0; r < solution->n_routes; r++) {
        ds_json_open(writer, NULL, '[');
        for (int leg = 0; leg <= solution->routes[r].count; leg++)
            ds_json_put_number(writer, NULL, ds_route_leg(solution, r, leg).from);
        ds_json_close(writer, ']');
    }
    ds_json_close(writer, ']');
}

static void write_history(const DsRecord *record, DsJsonWriter *writer) {
    ds_json_open(writer, "interventions", '[');
    for (guint i = 0; i < record->interventions->len; i++) {
        const DsIntervention *intervention = &g_array_index(record->interventions, DsIntervention, i);
        ds_json_open(writer, NULL, '{');
        ds_json_put_number(writer, "step", (double)intervention->step);
        ds_json_put_text(writer, "command", command_names[intervention->command]);
        if (intervention->command == DS_COMMAND_SET)
            ds_json_put_text(writer, "key", record->settings.engine->settings[intervention->setting].key);
        if (intervention->command == DS_COMMAND_TRY)
            ds_json_put_text(writer, "key", record->settings.engine->settings[(int)intervention->value].key);
        ds_json_put_number(writer, "value", intervention->value);
        ds_json_close(writer, '}');
    }
    ds_json_close(writer, ']');
    ds_json_open(writer, "curve", '[');
    for (const DsMark *mark = record->curve.marks; mark && mark < record->curve.marks + record->curve.count; mark++) {
        const double fields[MARK_FIELDS] = {(double)mark->step, (double)mark->moves, mark->events,        mark->current,
                                            mark->best,         mark->temperature,   mark->worse_accepted};
        ds_json_open(writer, NULL, '[');
        for (int i = 0; i < MARK_FIELDS; i++)
            ds_json_put_number(writer, NULL, fields[i]);
        ds_json_close(writer, ']');
    }
    ds_json_close(writer, ']');
}

char *ds_record_serialise(const DsRecord *record) {
    DsJsonWriter writer = ds_json_begin(2);
    ds_json_put_format(&writer, FORMAT, VERSION);
    ds_json_put_text(&writer, "engine", record->settings.engine->name);
    ds_json_put_number(&writer, "engine_version", record->engine_version);
    ds_json_put_number(&writer, "seed", (double)record->settings.seed);
    ds_settings_write(&record->settings, &writer);
    ds_json_put_number(&writer, "steps", (double)record->steps);
    ds_json_put_number(&writer, "cost", record->best ? ds_solution_cost(record->instance, record->best) : NAN);
    write_routes(record->best, "best", &writer);
    write_routes(record->start, "start", &writer);
    write_history(record, &writer);
    writer.broken_depth = 3;
    ds_json_open(&writer, "instance", '{');
    ds_native_write(record->instance, &writer);
    ds_json_close(&writer, '}');
    return ds_json_finish(&writer);
}

bool ds_record_save(const DsRecord *record, const char *path, GError **error) {
    g_autofree char *text = ds_record_serialise(record);
    return ds_file_write(path, text, -1, error);
}

static bool read_route(const DsJson *route, const DsInstance *instance, DsSolution *solution) {
    if (route->type != DS_JSON_ARRAY || route->count < 2)
        return false;
    for (int i = 0; i < route->count; i++) {
        double node = 0;
        if (!ds_json_value(&route->items[i], DS_WHOLE, "", &node, NULL) || node >= instance->n_nodes ||
            ds_is_depot(instance, (int)node) != (i == 0) || instance->nodes[(int)node].force == DS_FORCE_SHUT)
            return false;
        (i == 0 ? ds_solution_add_route : ds_solution_add_stop)(solution, (int)node);
    }
    return true;
}

static bool read_routes(const DsJson *root, const char *key, const DsInstance *instance, DsSolution **solution,
                        GError **error) {
    const DsJson *routes = ds_json_find(root, key);
    if (!routes)
        return true;
    *solution = ds_solution_new();
    bool ok = routes->type == DS_JSON_ARRAY;
    for (int r = 0; ok && r < routes->count; r++)
        ok = read_route(&routes->items[r], instance, *solution);
    return (ok && ds_solution_is_complete(instance, *solution)) ||
           ds_fail(error, routes->line, _("“%s” is damaged"), key);
}

static bool read_intervention(const DsJson *item, const DsRecord *record, int64_t earliest,
                              DsIntervention *intervention) {
    const char *name = ds_json_text(item, "command"), *key = ds_json_text(item, "key");
    double step = 0;
    if (!ds_json_number(item, "step", DS_NOT_NEGATIVE, &step, NULL) ||
        !ds_json_number(item, "value", DS_SIGNED, &intervention->value, NULL))
        return false;
    intervention->step = (int64_t)step;
    while (intervention->command < DS_N_COMMANDS && g_strcmp0(name, command_names[intervention->command]) != 0)
        intervention->command++;
    if (intervention->step < earliest || intervention->step > record->steps || intervention->command == DS_N_COMMANDS)
        return false;
    if (intervention->command == DS_COMMAND_TRY) {
        int setting = key ? ds_settings_find(&record->settings, key) : -1;
        intervention->value = setting;
        return ds_is_plugin_switch(record->settings.engine, setting, DS_PLUGIN_OPERATOR);
    }
    if (intervention->command != DS_COMMAND_SET)
        return intervention->command == DS_COMMAND_PERTURB || intervention->command == DS_COMMAND_DIVERSIFY ||
               intervention->value > 0;
    DsSettings trial = record->settings;
    intervention->setting = key ? ds_settings_find(&trial, key) : -1;
    return intervention->setting >= 0 && ds_settings_set(&trial, intervention->setting, intervention->value, NULL);
}

static bool read_mark(const DsJson *item, int64_t earliest, DsMark *mark) {
    double fields[MARK_FIELDS];
    if (item->type != DS_JSON_ARRAY || item->count != MARK_FIELDS)
        return false;
    for (int i = 0; i < MARK_FIELDS; i++)
        fields[i] = item->items[i].type == DS_JSON_NUMBER ? item->items[i].number : NAN;
    if (!(fields[0] >= (double)earliest && fields[0] <= DS_MAX_VALUE && fields[1] >= 0 && fields[1] <= DS_MAX_VALUE &&
          fields[2] >= 0 && fields[2] <= G_MAXINT) ||
        fabs(fields[6]) > 1)
        return false;
    *mark =
        (DsMark){(int64_t)fields[0], (int64_t)fields[1], fields[3],          isnan(fields[4]) ? INFINITY : fields[4],
                 fields[5],          (float)fields[6],   (unsigned)fields[2]};
    return true;
}

static bool read_history(const DsJson *root, DsRecord *record, GError **error) {
    const DsJson *interventions = ds_json_require(root, "interventions", DS_JSON_ARRAY, error);
    const DsJson *curve = interventions ? ds_json_require(root, "curve", DS_JSON_ARRAY, error) : NULL;
    if (!curve)
        return false;
    int64_t earliest = 0;
    for (int i = 0; i < interventions->count; i++) {
        DsIntervention intervention = {0};
        if (read_intervention(&interventions->items[i], record, earliest, &intervention)) {
            g_array_append_val(record->interventions, intervention);
            earliest = intervention.step;
        } else if (record->engine_version == record->settings.engine->version) {
            return ds_fail(error, interventions->items[i].line, _("“%s” is damaged"), "interventions");
        }
    }
    DsMark mark = {0};
    for (int i = 0; i < curve->count; i++) {
        if (!read_mark(&curve->items[i], mark.step, &mark) || mark.step > (i == 0 ? 0 : record->steps))
            return ds_fail(error, curve->items[i].line, _("“%s” is damaged"), "curve");
        ds_curve_append(&record->curve, &mark);
    }
    return true;
}

bool ds_record_parse(const char *text, DsRecord *record, GError **error) {
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    const DsJson *embedded = root && ds_json_check_format(root, FORMAT, VERSION, error)
                                 ? ds_json_require(root, "instance", DS_JSON_OBJECT, error)
                                 : NULL;
    g_autoptr(DsInstance) instance = embedded ? ds_native_from_json(embedded, error) : NULL;
    double version = 0, seed = 0, steps = 0;
    DsSettings settings;
    if (!instance || !ds_json_number(root, "engine_version", DS_WHOLE, &version, error) ||
        !ds_json_number(root, "seed", DS_NOT_NEGATIVE, &seed, error) ||
        !ds_json_number(root, "steps", DS_NOT_NEGATIVE, &steps, error) ||
        !ds_settings_read(root, instance, true, &settings, error))
        return false;
    /* Another version of the engine may have had other settings; this one's must all fit. */
    if (version == settings.engine->version && !ds_settings_read(root, instance, false, &settings, error))
        return false;
    g_autofree char *obstacle = ds_find_obstacle(instance, NULL);
    if (obstacle)
        return ds_fail(error, embedded->line, "%s", obstacle);
    settings.seed = (uint64_t)seed;
    if (!instance->name)
        instance->name = g_strdup("");
    *record = ds_record_begin(instance, &settings, NULL);
    record->engine_version = (int)version;
    record->steps = (int64_t)steps;
    return read_routes(root, "start", instance, &record->start, error) &&
           read_routes(root, "best", instance, &record->best, error) && read_history(root, record, error);
}

bool ds_record_load(const char *path, DsRecord *record, GError **error) {
    g_autofree char *text = ds_text_load(path, &(DsReadOptions){0}, error);
    return text && (ds_record_parse(text, record, error) || ds_file_blame(error, path));
}
