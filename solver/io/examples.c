#include "io/examples.h"

#include <glib/gstdio.h>

#include "io/codecs.h"
#include "io/file.h"
#include "io/identify.h"
#include "model/base.h"
#include "model/generate.h"

static const DsExample examples[] = {
    {"dozen", N_("Dozen: 12 customers, for stepping"), 12, 3, false, 5, 0.6, 20},
    {"town", N_("Town: 50 customers"), 50, 5, false, 7, 1, 9},
    {"clusters", N_("Clusters: 90 customers in groups"), 90, 7, true, 4, 1, 6},
    {"tight", N_("Tight: 60 customers, depots nearly full"), 60, 6, false, 2, 0.54, 12},
    {"south-america", N_("South America: real places, invented demands"), 0, 0, false, 0, 1, 0},
    {"large", N_("Large: 1,000 customers"), 1000, 20, false, 1, 0.8, 8},
};

const DsExample *ds_example_at(int index) {
    return index < (int)G_N_ELEMENTS(examples) ? &examples[index] : NULL;
}

static DsInstance *make(const DsExample *example) {
    if (example->customers == 0) {
        g_autofree char *path = g_strdup_printf("examples/%s.json", example->name);
        g_autoptr(GBytes) text = ds_bundled(path);
        g_autoptr(DsJson) root = ds_json_parse(g_bytes_get_data(text, NULL), NULL);
        return ds_native_from_json(root, NULL);
    }
    DsInstance *instance =
        ds_generate(example->customers, example->depots, example->clustered ? DS_SCATTER_CLUSTERED : DS_SCATTER_UNIFORM,
                    (uint64_t)example->seed);
    for (int d = 0; d < instance->n_depots; d++)
        instance->nodes[d].capacity = round(instance->nodes[d].capacity * example->depot_room);
    g_free(instance->name);
    instance->name = g_strdup(example->name);
    instance->temperature = example->temperature;
    return instance;
}

DsInstance *ds_example_load(const char *name) {
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++)
        if (g_str_equal(name, examples[i].name))
            return make(&examples[i]);
    return NULL;
}

/* Larger files are taken on trust, so that a menu can be built quickly. Those of other problems are far smaller. */
enum { DEEPEST = 8, MOST_BYTES_EXAMINED = 128 << 10 };

const char *ds_collection_folder(void) {
    const char *named = g_getenv("DEPOTSCOPE_BENCHMARKS");
    return named && *named ? named : g_file_test("benchmarks", G_FILE_TEST_IS_DIR) ? "benchmarks" : NULL;
}

static int compare_paths(gconstpointer a, gconstpointer b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static bool may_be_instance(const char *name) {
    static const char *const extensions[] = {".dat", ".json", ".txt", ".csv",    ".tsv",
                                             ".vrp", ".xlsx", ".ods", ".geojson"};
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (g_str_has_prefix(lower, "readme") || g_str_has_prefix(lower, "licen") || g_str_has_suffix(lower, ".run.json"))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++)
        if (ds_file_has_extension(name, extensions[i]))
            return true;
    return !strchr(name, '.');
}

static void collect(const char *folder, GPtrArray *paths, int depth) {
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (*name == '.')
            continue;
        if (g_file_test(path, G_FILE_TEST_IS_DIR) && depth < DEEPEST)
            collect(path, paths, depth + 1);
        else if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && may_be_instance(name))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
}

void ds_collect_files(const char *folder, GPtrArray *paths) {
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    collect(folder, found, 0);
    g_ptr_array_sort(found, compare_paths);
    g_ptr_array_extend(paths, found, NULL, NULL);
}

static bool holds_our_problem(const char *path) {
    GStatBuf status;
    if (ds_file_has_extension(path, "json") || ds_file_has_extension(path, ".xlsx") ||
        ds_file_has_extension(path, ".ods") || (g_stat(path, &status) == 0 && status.st_size > MOST_BYTES_EXAMINED))
        return true;
    const DsReadOptions plain = {0};
    g_autofree char *text = ds_text_load(path, &plain, NULL);
    DsTextKind kind = text ? ds_identify(text, &plain).kind : DS_TEXT_UNKNOWN;
    return kind >= DS_TEXT_FIRST_INSTANCE && kind <= DS_TEXT_LAST_INSTANCE;
}

void ds_collect_instances(const char *folder, GPtrArray *paths) {
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    ds_collect_files(folder, files);
    for (guint i = 0; i < files->len; i++)
        if (holds_our_problem(files->pdata[i]))
            g_ptr_array_add(paths, g_steal_pointer(&files->pdata[i]));
}
