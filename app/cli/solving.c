#include "cli/solving.h"

#include "cli/cli.h"
#include "io/export/routes.h"
#include "io/file.h"
#include "io/native/sol.h"
#include "model/best-known.h"
#include "model/edit.h"
#include "model/wording.h"
#include "run/presets.h"
#include "run/record.h"
#include "run/settings-file.h"

void ds_solver_flags_add(DsSolverFlags *flags, GOptionContext *context) {
    const GOptionEntry entries[] = {
        {"preset", 0, 0, G_OPTION_ARG_FILENAME, &flags->preset, "paper (the default), paper-quick or modern", "NAME"},
        {"settings", 0, 0, G_OPTION_ARG_FILENAME, &flags->settings_file, "Take the preset and its settings from a file",
         "X.json"},
        {"seed", 0, 0, G_OPTION_ARG_FILENAME, &flags->seed, "The random seed (3229)", "N"},
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->assignments,
         "Change a setting; the settings command lists them", "KEY=VALUE"},
        {"disable", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->disabled, "Turn operators off", "OPERATOR,..."},
        {"plugin", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->plugins,
         "Run this Python file, and use its functions in the paper's loop", "FILE.py"},
        {"time-limit", 0, 0, G_OPTION_ARG_FILENAME, &flags->time_limit, "End by then, with the best solution so far",
         "SECONDS"},
        {"iterations", 0, 0, G_OPTION_ARG_FILENAME, &flags->iterations, "The number of moves", "N"},
        {"threads", 0, 0, G_OPTION_ARG_FILENAME, &flags->threads, "Threads for the modern engine", "N"},
        {0}};
    g_option_context_add_main_entries(context, entries, NULL);
}

void ds_solver_flags_clear(DsSolverFlags *flags) {
    char *texts[] = {flags->preset,     flags->settings_file, flags->seed,
                     flags->time_limit, flags->iterations,    flags->threads};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_strfreev(flags->assignments);
    g_strfreev(flags->disabled);
    g_strfreev(flags->plugins);
}

int ds_cli_find_operator(const DsSettings *settings, const char *key, GError **error) {
    int index = ds_settings_find(settings, key);
    if (index >= 0 && settings->engine->settings[index].kind == DS_SETTING_OPERATOR)
        return index;
    ds_fail(error, 0, "the preset %s has no operator “%s”; the settings command lists them", settings->preset, key);
    return -1;
}

static bool disable(DsSettings *settings, const char *list, GError **error) {
    g_auto(GStrv) keys = g_strsplit(list, ",", -1);
    for (char **key = keys; *key; key++) {
        int index = ds_cli_find_operator(settings, g_strstrip(*key), error);
        if (index < 0)
            return false;
        settings->values[index] = 0;
    }
    return true;
}

static bool assign(DsSettings *settings, const char *assignment, GError **error) {
    g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
    if (g_strv_length(parts) != 2)
        return ds_fail(error, 0, "--set takes KEY=VALUE, not “%s”", assignment);
    return ds_settings_parse(settings, g_strstrip(parts[0]), g_strstrip(parts[1]), error);
}

static bool load_plugin(const DsSolverFlags *flags, DsSettings *settings, GError **error) {
    if (flags->plugins && flags->plugins[1])
        return ds_fail(error, 0, "--plugin takes one file; put all the functions in it");
    if (flags->plugins)
        return ds_plugin_load(settings, flags->plugins[0], error);
    return !ds_plugin_is_missing(settings) || ds_fail(error, 0, "%s needs the plug-in %s; give it with --plugin",
                                                      flags->settings_file, settings->engine->plugin->name);
}

bool ds_solver_flags_settings(const DsSolverFlags *flags, const DsInstance *instance, DsSettings *settings,
                              GError **error) {
    double seed = DS_DEFAULT_SEED, iterations = 0;
    if (!ds_cli_number("--seed", flags->seed, 0, DS_MAX_VALUE, true, &seed, error) ||
        !ds_cli_number("--iterations", flags->iterations, 1, DS_MAX_VALUE, true, &iterations, error) ||
        !(flags->settings_file
              ? ds_settings_load(flags->settings_file, instance, settings, error)
              : ds_preset(flags->preset ? flags->preset : DS_DEFAULT_PRESET, instance, settings, error)))
        return false;
    if (flags->preset && !g_str_equal(flags->preset, settings->preset))
        return ds_fail(error, 0, "%s is for the preset %s, not %s", flags->settings_file, settings->preset,
                       flags->preset);
    settings->seed = (uint64_t)seed;
    bool ok = load_plugin(flags, settings, error) &&
              (!flags->iterations || ds_settings_parse(settings, "iterations", flags->iterations, error));
    for (char **item = flags->assignments; ok && item && *item; item++)
        ok = assign(settings, *item, error);
    for (char **item = flags->disabled; ok && item && *item; item++)
        ok = disable(settings, *item, error);
    return ok;
}

bool ds_solver_flags_limits(const DsSolverFlags *flags, int64_t began, int usual_threads, DsLimits *limits,
                            GError **error) {
    double seconds = 0, threads = usual_threads;
    if (!ds_cli_number("--time-limit", flags->time_limit, 1e-6, 1e9, false, &seconds, error) ||
        !ds_cli_number("--threads", flags->threads, 1, 1024, true, &threads, error))
        return false;
    *limits = (DsLimits){.threads = (int)threads,
                         .until = DS_FOREVER,
                         .deadline = seconds > 0 ? began + (int64_t)(seconds * G_USEC_PER_SEC) : 0};
    return true;
}

bool ds_solver_flags_batch_limits(const DsSolverFlags *flags, const char *jobs, DsBatchLimits *limits, GError **error) {
    double count = 1;
    DsLimits each;
    if (!ds_cli_number("--jobs", jobs, 1, 1024, true, &count, error) ||
        !ds_solver_flags_limits(flags, 0, 1, &each, error))
        return false;
    *limits = (DsBatchLimits){(int)count, each.threads, .time_limit = each.deadline};
    return true;
}

void ds_solving_clear(DsSolving *solving) {
    char *texts[] = {solving->solution_path, solving->solution_format, solving->routes_path,
                     solving->trace_path,    solving->record_path,     solving->start_path};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    ds_read_options_clear(&solving->input);
    ds_solver_flags_clear(&solving->flags);
    ds_record_clear(&solving->record);
}

DsSolution *ds_cli_load_solution(const char *path, const DsInstance *instance, GError **error) {
    g_autoptr(DsSolFile) file = ds_sol_load(path, instance, error);
    if (!file)
        return NULL;
    double cost = ds_solution_cost(instance, file->solution);
    g_autofree char *doubt = ds_sol_tell_foreign(file, instance);
    if (doubt)
        ds_cli_say("%s %s", path, doubt);
    else if (!file->unknown_id && ds_sol_misstates(file, cost))
        ds_cli_say("%s states a cost of %s, but with these data its routes cost %s", path,
                   ds_brief(file->stated_cost).text, ds_brief(cost).text);
    if (!file->unknown_id)
        return ds_solution_ref(file->solution);
    ds_fail(error, 0, "%s: %s", path, file->unknown_id);
    return NULL;
}

static DsSolution *load_start(const char *path, const DsInstance *instance, GError **error) {
    g_autoptr(DsSolution) given = ds_cli_load_solution(path, instance, error);
    if (!given)
        return NULL;
    DsSolution *start = ds_edit_complete(instance, given);
    if (!ds_solution_equal(start, given))
        ds_cli_say("%s: mended so that each customer is visited once, from a depot that may open", path);
    return start;
}

static bool check_solution_format(const char *format, const DsInstance *instance, GError **error) {
    if (g_strcmp0(format, "cvrplib") == 0)
        return instance->n_depots == 0 || ds_cvrplib_suits(instance, error);
    return !format || g_str_equal(format, "smio") ||
           ds_fail(error, 0, "--solution-format must be smio or cvrplib, not “%s”", format);
}

static GOptionContext *options_new(DsSolving *solving, const char *command) {
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &solving->solution_path, "Save the solution", "X.sol"},
        {"solution-format", 0, 0, G_OPTION_ARG_FILENAME, &solving->solution_format,
         "The format of --output: smio (the default) or cvrplib", "NAME"},
        {"routes", 0, 0, G_OPTION_ARG_FILENAME, &solving->routes_path, "Save the routes for a dispatcher or a GIS",
         "X.csv|.xlsx|.geojson"},
        {"trace", 0, 0, G_OPTION_ARG_FILENAME, &solving->trace_path, "Save cost and temperature at each event",
         "X.csv"},
        {"record", 0, 0, G_OPTION_ARG_FILENAME, &solving->record_path, "Save the run, for replay or the window",
         "X.run.json"},
        {"start", 0, 0, G_OPTION_ARG_FILENAME, &solving->start_path, "Start from a solution", "X.sol"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &solving->json, "Print the result as JSON", NULL},
        {0}};
    GOptionContext *context = ds_cli_options(command, "FILE", entries, &solving->input);
    ds_solver_flags_add(&solving->flags, context);
    return context;
}

bool ds_solving_prepare(DsSolving *solving, const GOptionEntry *more, const char *preset, int argc, char **argv,
                        GError **error) {
    solving->began = g_get_monotonic_time();
    g_autoptr(GOptionContext) context = options_new(solving, argv[0]);
    if (more)
        g_option_context_add_main_entries(context, more, NULL);
    if (!ds_cli_parse(context, &argc, &argv, 1, 1, error) ||
        !ds_solver_flags_limits(&solving->flags, solving->began, (int)g_get_num_processors(), &solving->limits, error))
        return false;
    if (solving->flags.plugins && !g_str_equal(argv[0], "solve"))
        return ds_fail(error, 0, "%s does not take --plugin", argv[0]);
    if (!solving->flags.preset && !solving->flags.settings_file)
        solving->flags.preset = g_strdup(preset);
    solving->path = argv[1];
    g_autoptr(DsInstance) instance = ds_cli_load(solving->path, &solving->input, error);
    DsSettings settings;
    if (!instance || !check_solution_format(solving->solution_format, instance, error) ||
        !ds_solver_flags_settings(&solving->flags, instance, &settings, error))
        return false;
    g_autoptr(DsSolution) start = solving->start_path ? load_start(solving->start_path, instance, error) : NULL;
    solving->record = ds_record_begin(instance, &settings, start);
    return start || !solving->start_path;
}

static bool save_solution(const DsSolving *solving, const DsSolution *best, GError **error) {
    if (g_strcmp0(solving->solution_format, "cvrplib") != 0)
        return ds_sol_save(solving->record.instance, best, solving->solution_path, error);
    g_autofree char *text = ds_cvrplib_serialise(solving->record.instance, best);
    return ds_file_write(solving->solution_path, text, -1, error);
}

static bool save_routes(const DsSolving *solving, const DsSolution *best, GError **error) {
    const char *caveat = ds_route_sheet_caveat(solving->record.instance, solving->routes_path);
    if (!ds_route_sheet_save(solving->record.instance, best, solving->routes_path, error))
        return false;
    if (caveat)
        ds_cli_say("%s: %s", solving->routes_path, caveat);
    return true;
}

static bool succeeded(bool saved, GError **error) {
    if (!saved)
        ds_cli_fail(*error);
    g_clear_error(error);
    return saved;
}

/* Every file is tried. If one fails, the solution is printed, so that the run is not lost. */
bool ds_solving_save(const DsSolving *solving, const DsRecord *record, const DsSolution *best) {
    GError *error = NULL;
    bool ok = true;
    if (solving->solution_path && best)
        ok &= succeeded(save_solution(solving, best, &error), &error);
    if (solving->routes_path && best)
        ok &= succeeded(save_routes(solving, best, &error), &error);
    if (solving->trace_path)
        ok &= succeeded(ds_curve_save_trace(&record->curve, solving->trace_path, &error), &error);
    if (solving->record_path)
        ok &= succeeded(ds_record_save(record, solving->record_path, &error), &error);
    if (!ok && best) {
        g_autofree char *text = ds_sol_serialise(record->instance, best);
        ds_cli_say("here is the solution, so that it is not lost:\n%s", text);
    }
    return ok;
}

void ds_solving_warn_of_long_run(const DsSolving *solving) {
    const DsSettings *settings = &solving->record.settings;
    double hours = ds_preset_seconds(settings, solving->record.instance) / 3600;
    if (hours >= 1 && !solving->limits.deadline)
        ds_cli_say("this may take %.0f hours or more; --preset modern takes seconds", hours);
    if (settings->engine->plugin && hours >= 1.0 / 60 && hours < 1 && !solving->limits.deadline)
        ds_cli_say("with a plug-in this may take %.0f min or more; --preset paper-quick is shorter", hours * 60);
    bool endless = ds_settings_find(settings, "cooling") >= 0 &&
                   g_str_equal(ds_settings_text(settings, ds_settings_find(settings, "cooling")).text, "hold");
    if (endless && !solving->limits.deadline && ds_settings_get(settings, "iterations") == 0)
        ds_cli_say("the temperature is held, so the run may go on until Ctrl-C");
}

double ds_solving_seconds(const DsSolving *solving) {
    return (double)(g_get_monotonic_time() - solving->began) / G_USEC_PER_SEC;
}

void ds_put_depots_and_routes(DsJsonWriter *writer, const DsInstance *instance, const DsEvaluation *evaluation) {
    ds_json_put_number(writer, "open_depots", evaluation ? evaluation->open_depots : 0);
    ds_json_put_number(writer, "routes", evaluation ? evaluation->routes : 0);
    ds_json_open(writer, "open_depot_ids", '[');
    for (int d = 0; evaluation && d < instance->n_depots; d++)
        if (evaluation->depots[d].open)
            ds_json_put_number(writer, NULL, instance->nodes[d].id);
    ds_json_close(writer, ']');
}

void ds_put_solution(DsJsonWriter *writer, const DsInstance *instance, const DsSolution *solution) {
    g_autoptr(DsSolution) ordered = solution ? ds_solution_by_depot(solution) : ds_solution_new();
    ds_json_open(writer, "solution", '[');
    for (int r = 0; r < ordered->n_routes; r++) {
        ds_json_open(writer, NULL, '{');
        ds_json_put_number(writer, "depot", instance->nodes[ordered->routes[r].depot].id);
        ds_json_open(writer, "customers", '[');
        for (int i = 0; i < ordered->routes[r].count; i++)
            ds_json_put_number(writer, NULL, instance->nodes[ds_route_stops(ordered, r)[i]].id);
        ds_json_close(writer, ']');
        ds_json_close(writer, '}');
    }
    ds_json_close(writer, ']');
}

char *ds_explain_nothing_found(const DsInstance *instance, const DsSettings *settings, bool was_interrupted,
                               bool ran_out_of_time) {
    if (was_interrupted)
        return g_strdup_printf("%s: interrupted before a feasible solution was found", instance->name);
    if (ran_out_of_time)
        return g_strdup_printf("%s: time ran out before a feasible solution was found; try a longer --time-limit",
                               instance->name);
    bool can_search_harder = settings && !g_str_equal(settings->preset, "modern");
    return g_strdup_printf("%s: no feasible solution was found%s", instance->name,
                           can_search_harder ? "; --preset modern searches harder for one" : "");
}

/* `evaluation` is NULL without a feasible solution. */
static void print_json(const DsRecord *record, const DsEvaluation *evaluation, int64_t moves, double seconds,
                       double best_known) {
    const DsInstance *instance = record->instance;
    DsJsonWriter writer = ds_json_begin(1);
    ds_json_put_text(&writer, "instance", instance->name);
    ds_json_put_text(&writer, "preset", record->settings.preset);
    ds_json_put_number(&writer, "seed", (double)record->settings.seed);
    ds_json_put_boolean(&writer, "feasible", evaluation);
    ds_json_put_number(&writer, "cost", evaluation ? evaluation->cost : NAN);
    ds_put_depots_and_routes(&writer, instance, evaluation);
    ds_json_put_number(&writer, "moves", (double)moves);
    ds_json_put_number(&writer, "seconds", round(seconds * 1000) / 1000);
    ds_json_put_number(&writer, "best_known", best_known);
    ds_json_put_number(&writer, "gap_percent", evaluation ? ds_gap_percent(evaluation->cost, best_known) : NAN);
    ds_put_solution(&writer, instance, evaluation ? record->best : NULL);
    ds_put_units_and_assumptions(&writer, instance);
    g_autofree char *text = ds_json_finish(&writer);
    ds_cli_print("%s", text);
}

void ds_print_total_unit(const DsInstance *instance) {
    if (*ds_total_unit(instance).text)
        ds_cli_print("Unit of costs: %s\n", ds_total_unit(instance).text);
}

static void print_text(const DsRecord *record, const DsEvaluation *evaluation, int64_t moves, double seconds,
                       double best_known) {
    ds_cli_print("Instance: %s\nPreset: %s, seed %" G_GUINT64_FORMAT
                 "\nCost: %.4f (opening %.2f, vehicles %.2f, distance %.2f)\n",
                 record->instance->name, record->settings.preset, record->settings.seed, evaluation->cost,
                 evaluation->opening, evaluation->vehicles, evaluation->distance);
    if (!isnan(best_known))
        ds_cli_print("Best known: %.2f (gap %s%%)\n", best_known,
                     ds_fixed(ds_gap_percent(evaluation->cost, best_known), 2).text);
    ds_cli_print("Open depots:");
    for (int d = 0; d < record->instance->n_depots; d++)
        if (evaluation->depots[d].open)
            ds_cli_print(" %d", record->instance->nodes[d].id);
    ds_cli_print("\nRoutes: %d\nMoves: %" G_GINT64_FORMAT " in %.2f s\n", evaluation->routes, moves, seconds);
    ds_print_total_unit(record->instance);
}

int ds_print_result(const DsRecord *record, int64_t moves, double seconds, bool json) {
    g_autoptr(DsEvaluation) evaluation = record->best ? ds_evaluate(record->instance, record->best) : NULL;
    bool feasible = evaluation && evaluation->feasible;
    DsBestKnown known;
    ds_best_known_find(record->instance, &known);
    if (json)
        print_json(record, feasible ? evaluation : NULL, moves, seconds, known.cost);
    else if (feasible)
        print_text(record, evaluation, moves, seconds, known.cost);
    return feasible ? DS_EXIT_DONE : DS_EXIT_INFEASIBLE;
}
