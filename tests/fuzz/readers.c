#include "fuzz/readers.h"

#include "formats/codecs.h"
#include "formats/document.h"
#include "formats/formats.h"
#include "formats/losses.h"
#include "formats/sol.h"
#include "model/edit.h"
#include "model/generate.h"
#include "model/summary.h"
#include "run/presets.h"
#include "run/record-file.h"
#include "run/settings-file.h"
#include "run/solve.h"

enum { MOST_NODES_SOLVED = 40, STEPS = 12 };

static void run_briefly(const DsRecord *record) {
    if (record->instance->n_nodes > MOST_NODES_SOLVED || !ds_record_can_replay(record))
        return;
    g_autoptr(DsSnapshot) end = ds_solve(record, &(DsLimits){.threads = 1, .until = STEPS});
    g_autoptr(DsReport) report = end->view.best ? ds_check(record->instance, end->view.best) : NULL;
    g_assert(!report || report->feasible);
}

/* Whatever was read can be described, written, read again and solved. */
static bool use_instance(DsInstance *read) {
    g_autoptr(DsInstance) instance = read;
    if (!instance)
        return false;
    g_autofree char *obstacle = ds_find_obstacle(instance, NULL), *description = ds_describe(instance);
    for (DsFormat format = 0; format <= DS_FORMAT_CSV; format++) {
        g_autofree char *text = ds_instance_serialise(instance, format);
        g_autoptr(DsInstance) back = ds_instance_parse(text, &(DsReadOptions){0}, NULL);
        g_assert(back && back->n_nodes == instance->n_nodes && g_utf8_validate(description, -1, NULL));
    }
    for (int preset = 1; !obstacle && ds_preset_name(preset); preset++) {
        DsSettings settings;
        ds_preset(ds_preset_name(preset), instance, &settings, NULL);
        if (preset == 2)
            ds_settings_parse(&settings, "iterations", "8", NULL);
        g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
        run_briefly(&record);
    }
    return true;
}

static bool read_solution(const char *text, GError **error) {
    g_autoptr(DsInstance) instance = ds_generate(12, 3, DS_SCATTER_UNIFORM, 1);
    g_autoptr(DsSolFile) file = ds_sol_parse(text, instance, error);
    if (!file)
        return false;
    g_autoptr(DsReport) report = ds_sol_check(file, instance);
    g_autoptr(DsSolution) mended = ds_edit_complete(instance, file->solution);
    g_assert(report->cost >= 0 && ds_solution_is_complete(instance, mended));
    return true;
}

static bool read_json_instance(const char *text, bool native, GError **error) {
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    DsInstance *instance = !root ? NULL : (native ? ds_native_from_json : ds_schneider_from_json)(root, error);
    g_autoptr(DsSolution) routes = instance ? ds_document_routes(text, instance, NULL) : NULL;
    g_assert(!routes || ds_solution_cost(instance, routes) >= 0);
    return use_instance(instance);
}

static bool read_text(const char *reader, const char *text, GError **error) {
    static const struct {
        const char *name;
        DsInstance *(*read)(const char *text, const DsReadOptions *options, GError **error);
    } plain[] = {{"prodhon", ds_prodhon_read},
                 {"akca", ds_akca_read},
                 {"smio", ds_smio_read},
                 {"table", ds_table_read},
                 {"any", ds_instance_parse}};
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        if (g_str_equal(reader, plain[i].name))
            return use_instance(plain[i].read(text, &(DsReadOptions){0}, error));
    if (g_str_equal(reader, "solution"))
        return read_solution(text, error);
    if (g_str_equal(reader, "settings"))
        return ds_settings_parse_file(text, NULL, &(DsSettings){0}, error);
    if (!g_str_equal(reader, "run"))
        return read_json_instance(text, g_str_equal(reader, "native"), error);
    g_auto(DsRecord) record = {0};
    if (!ds_record_parse(text, &record, error))
        return false;
    run_briefly(&record);
    return true;
}

int feed_reader(const char *reader, const uint8_t *data, size_t size) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autofree char *text = ds_text_decode(bytes, &(DsReadOptions){0}, &error);
    bool accepted = text && read_text(reader, text, &error);
    g_assert(accepted ? !error : error && g_utf8_validate(error->message, -1, NULL));
    return accepted;
}
