/* The library's maps, and the files that a result can be saved as. */
#include "cli/cli.h"
#include "draw/export.h"
#include "io/backdrop/backdrop.h"
#include "io/export/routes.h"
#include "io/file.h"
#include "io/native/document.h"
#include "library/private.h"

static bool draw(const DsInstance *instance, const DsSolution *solution, const char *path,
                 const DepotscopeOptions *options, GError **error) {
    g_autofree char *width_text = NULL, *height_text = NULL, *backdrop_path = NULL;
    gboolean dark = FALSE, labels = FALSE, no_base_map = FALSE;
    const GOptionEntry entries[] = {{"width", 0, 0, G_OPTION_ARG_FILENAME, &width_text},
                                    {"height", 0, 0, G_OPTION_ARG_FILENAME, &height_text},
                                    {"dark", 0, 0, G_OPTION_ARG_NONE, &dark},
                                    {"labels", 0, 0, G_OPTION_ARG_NONE, &labels},
                                    {"backdrop", 0, 0, G_OPTION_ARG_FILENAME, &backdrop_path},
                                    {"no-base-map", 0, 0, G_OPTION_ARG_NONE, &no_base_map},
                                    {0}};
    double width = DS_PICTURE_WIDTH, height = DS_PICTURE_HEIGHT;
    if (!ds_options_parse_entries(options, entries, error) ||
        !ds_cli_number("--width", width_text, DS_SMALLEST_SIDE, DS_LARGEST_SIDE, true, &width, error) ||
        !ds_cli_number("--height", height_text, DS_SMALLEST_SIDE, DS_LARGEST_SIDE, true, &height, error))
        return false;
    g_autoptr(DsBackdrop) backdrop = backdrop_path ? ds_backdrop_load(backdrop_path, instance, error) : NULL;
    if (backdrop_path && !backdrop)
        return false;
    DsMapStyle style = {dark, labels, no_base_map, backdrop};
    return ds_export_solution(instance, solution, &style, width, height, path, error);
}

bool depotscope_instance_draw(const DepotscopeInstance *instance, const char *path, const DepotscopeOptions *options,
                              DepotscopeError **error) {
    g_autoptr(GError) cause = NULL;
    draw(instance->model, NULL, path, options, &cause);
    return ds_library_report(cause, error);
}

bool depotscope_result_draw(const DepotscopeResult *result, const char *path, const DepotscopeOptions *options,
                            DepotscopeError **error) {
    g_autoptr(GError) cause = NULL;
    draw(result->instance, result->evaluation ? result->solution : NULL, path, options, &cause);
    return ds_library_report(cause, error);
}

static bool save_solution(const DepotscopeResult *result, const char *path, const DepotscopeOptions *options,
                          GError **error) {
    g_autofree char *format = NULL;
    const GOptionEntry entries[] = {{"solution-format", 0, 0, G_OPTION_ARG_FILENAME, &format}, {0}};
    if (!ds_options_parse_entries(options, entries, error))
        return false;
    if (!format || g_str_equal(format, "smio"))
        return ds_sol_save(result->instance, result->solution, path, error);
    if (!g_str_equal(format, "cvrplib"))
        return ds_fail(error, 0, "--solution-format must be smio or cvrplib, not “%s”", format);
    if (!ds_cvrplib_suits(result->instance, error))
        return false;
    g_autofree char *text = ds_cvrplib_serialise(result->instance, result->solution);
    return ds_file_write(path, text, -1, error);
}

static bool has_any_extension(const char *path, const char *extensions) {
    g_auto(GStrv) list = g_strsplit(extensions, " ", -1);
    for (char **extension = list; *extension; extension++)
        if (ds_file_has_extension(path, *extension))
            return true;
    return false;
}

/* `caveat` gets what whoever opens the file should know, if anything. */
static bool save(const DepotscopeResult *result, const char *path, const DepotscopeOptions *options,
                 const char **caveat, GError **error) {
    const GOptionEntry no_options[] = {{0}};
    bool is_solved = result->record.instance != NULL;
    if (ds_file_has_extension(path, ".run.json"))
        return (is_solved || ds_fail(error, 0, "%s: only the result of a search has a run to save", path)) &&
               ds_options_parse_entries(options, no_options, error) && ds_record_save(&result->record, path, error);
    if (!result->evaluation)
        return ds_fail(error, 0, "%s: no feasible solution was found, so there is none to save", path);
    if (has_any_extension(path, ".png .svg .pdf"))
        return draw(result->instance, result->solution, path, options, error);
    if (!has_any_extension(path, ".json .csv .xlsx .geojson"))
        return save_solution(result, path, options, error);
    if (!ds_options_parse_entries(options, no_options, error))
        return false;
    g_autoptr(GPtrArray) scenarios = NULL;
    if (ds_file_has_extension(path, ".json"))
        return ds_library_read_scenarios(result->origin, &scenarios, error) &&
               ds_document_save(result->instance, result->solution, is_solved && !result->was_stopped, scenarios, path,
                                error);
    *caveat = ds_route_sheet_caveat(result->instance, path);
    return ds_route_sheet_save(result->instance, result->solution, path, error);
}

bool depotscope_result_save(const DepotscopeResult *result, const char *path, const DepotscopeOptions *options,
                            DepotscopeTable **remarks, DepotscopeError **error) {
    g_autoptr(GError) cause = NULL;
    const char *caveat = NULL;
    if (save(result, path, options, &caveat, &cause) && remarks) {
        g_autofree char *remark = caveat ? g_strdup_printf("%s: %s", path, caveat) : NULL;
        *remarks = ds_cells_of_messages((const char *const *)&remark, remark != NULL);
    }
    return ds_library_report(cause, error);
}
