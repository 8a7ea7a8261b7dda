/* Makes the copy of the paper's engine that has a plug-in's switches. */
#include "run/plugins/plugins.h"

#include "io/file.h"
#include "run/plugins/host.h"
#include "run/plugins/process.h"

enum { USUAL_COMPARISON_MOVES = 200000, LONGEST_NAME = 100, LONGEST_CAPTION = 400, SHA256_DIGITS = 64 };

static const char *const kind_names[DS_N_PLUGIN_KINDS] = {"operator", "perturbation", "acceptance", "cooling"};

/* Its strings are interned, like those of the built-in tables. */
typedef struct {
    DsEngineClass engine;
    DsSetting settings[DS_MAX_SETTINGS];
    DsPlugin plugin;
} Extension;

/* A DsSettings is a plain value that points to its engine, so an engine can never be freed. Each is therefore made once
 * and kept, as interned strings are. Loading a file again also gives settings that compare as equal. */
static const DsEngineClass *find_engine(const char *identity) {
    return g_dataset_get_data(&ds_paper_engine, identity);
}

static const DsEngineClass *keep_engine(const char *identity, const Extension *draft) {
    G_LOCK_DEFINE_STATIC(engines);
    G_LOCK(engines);
    if (!find_engine(identity)) {
        Extension *extension = g_memdup2(draft, sizeof *draft);
        extension->engine.settings = extension->settings;
        extension->engine.plugin = &extension->plugin;
        if (extension->plugin.source)
            g_bytes_ref(extension->plugin.source);
        g_dataset_set_data(&ds_paper_engine, identity, extension);
    }
    G_UNLOCK(engines);
    return find_engine(identity);
}

static void begin_draft(Extension *draft, const char *name, const char *sha256) {
    *draft = (Extension){.engine = ds_paper_engine,
                         .plugin = {.name = g_intern_string(name),
                                    .sha256 = g_intern_string(sha256),
                                    .open = ds_plugin_host_open,
                                    .call = ds_plugin_host_call,
                                    .printed = ds_plugin_host_printed,
                                    .close = ds_plugin_host_close}};
    memcpy(draft->settings, ds_paper_engine.settings, sizeof(DsSetting) * DS_PAPER_N_SETTINGS);
    draft->engine.settings = draft->settings;
    draft->engine.plugin = &draft->plugin;
    draft->engine.commands |= 1U << DS_COMMAND_TRY;
}

/* rotate_three becomes "Rotate three". */
static const char *label_of(const char *name) {
    g_autofree char *label = g_strstrip(g_strdelimit(g_strdup(name), "_", ' '));
    label[0] = g_ascii_toupper(label[0]);
    return g_intern_string(*label ? label : name);
}

/* The caption is followed by other sentences, so it has to end like one. */
static const char *caption_of(const char *docstring) {
    if (!docstring || !*docstring)
        return N_("This function of the plug-in has no docstring.");
    bool is_long = g_utf8_strlen(docstring, -1) > LONGEST_CAPTION;
    g_autofree char *text = is_long ? g_utf8_substring(docstring, 0, LONGEST_CAPTION) : g_strdup(docstring);
    g_autofree char *caption = g_strconcat(text,
                                           is_long                                 ? "…"
                                           : strchr(".!?", text[strlen(text) - 1]) ? ""
                                                                                   : ".",
                                           NULL);
    return g_intern_string(caption);
}

static bool add_function(Extension *draft, DsPluginFunction function, const char *docstring, GError **error) {
    g_autofree char *key = g_strdelimit(g_ascii_strdown(function.name, -1), "_", '-');
    if (ds_settings_find(&(DsSettings){&draft->engine}, key) >= 0)
        return ds_fail(error, function.line, _("there is already a setting “%s”; give the function another name"), key);
    if (draft->plugin.n_functions == DS_MOST_PLUGIN_FUNCTIONS)
        return ds_fail(error, function.line, _("a plug-in may have at most %d functions"), DS_MOST_PLUGIN_FUNCTIONS);
    /* The loop can use many operators, but only one function of each other kind. */
    bool is_on = true;
    for (int i = 0; function.kind != DS_PLUGIN_OPERATOR && i < draft->plugin.n_functions; i++)
        is_on &= draft->plugin.functions[i].kind != function.kind;
    draft->plugin.functions[draft->plugin.n_functions++] = function;
    draft->settings[draft->engine.n_settings++] = (DsSetting){
        g_intern_string(key), label_of(function.name), caption_of(docstring), DS_SETTING_OPERATOR, is_on, 0, 1};
    return true;
}

/* `owner` comes from the child process or from a saved file. */
static bool add_functions(Extension *draft, const DsJson *owner, GError **error) {
    const DsJson *list = ds_json_require(owner, "functions", DS_JSON_ARRAY, error);
    for (int i = 0; list && i < list->count; i++) {
        const DsJson *item = &list->items[i];
        const char *name = item->type == DS_JSON_OBJECT ? ds_json_text(item, "name") : NULL;
        DsPluginKind kind = 0;
        double line = 0;
        while (name && kind < DS_N_PLUGIN_KINDS && g_strcmp0(ds_json_text(item, "kind"), kind_names[kind]) != 0)
            kind++;
        if (!name || !*name || kind == DS_N_PLUGIN_KINDS || !ds_json_optional(item, "line", DS_WHOLE, &line, NULL))
            return ds_fail(error, item->line, _("“%s” is damaged"), "plugin");
        if (strlen(name) > LONGEST_NAME)
            return ds_fail(error, (int)line, _("a function's name may have at most %d letters"), LONGEST_NAME);
        if (!add_function(draft, (DsPluginFunction){kind, g_intern_string(name), (int)line},
                          ds_json_text(item, "caption"), error))
            return false;
    }
    return list;
}

/* The switches take their values from those of `from` with the same keys. */
static void use_engine(DsSettings *settings, const DsEngineClass *engine, DsSettings from) {
    settings->engine = engine;
    for (int i = DS_PAPER_N_SETTINGS; i < DS_MAX_SETTINGS; i++) {
        int earlier = i < engine->n_settings ? ds_settings_find(&from, engine->settings[i].key) : -1;
        double standard = i < engine->n_settings ? engine->settings[i].standard : 0;
        settings->values[i] = earlier >= DS_PAPER_N_SETTINGS && from.engine->plugin ? from.values[earlier] : standard;
    }
}

static const DsEngineClass *engine_of_file(const char *path, GBytes *source, const char *sha256, GError **error) {
    g_autofree char *full_path = g_canonicalize_filename(path, NULL);
    g_autofree char *identity = g_strconcat("file ", sha256, full_path, NULL);
    if (find_engine(identity))
        return find_engine(identity);
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GString) printed = g_string_new(NULL);
    g_autoptr(DsJson) functions = NULL;
    g_autoptr(DsPluginProcess) process = ds_plugin_process_start(full_path, source, printed, &functions, error);
    Extension draft;
    begin_draft(&draft, name, sha256);
    draft.plugin.path = g_intern_string(full_path);
    draft.plugin.source = source;
    if (!process || !add_functions(&draft, functions, error))
        return NULL;
    if (draft.plugin.n_functions > 0)
        return keep_engine(identity, &draft);
    ds_fail(error, 0, "%s",
            _("no function has @ds.operator, @ds.perturbation, @ds.acceptance or @ds.cooling on the line above it"));
    return NULL;
}

/* Even the same file can define others, if it imports them. */
static bool has_same_functions(const DsPlugin *a, const DsPlugin *b) {
    bool same = a->n_functions == b->n_functions;
    for (int i = 0; same && i < a->n_functions; i++)
        same = a->functions[i].kind == b->functions[i].kind && g_str_equal(a->functions[i].name, b->functions[i].name);
    return same;
}

bool ds_plugin_is_outdated(const DsSettings *settings) {
    const DsPlugin *plugin = settings->engine->plugin;
    g_autoptr(GBytes) source = plugin && plugin->path ? ds_file_read(plugin->path, NULL) : NULL;
    return source && !g_bytes_equal(source, plugin->source);
}

/* `wanted` is the plug-in that the file must be, or NULL. */
static bool load(DsSettings *settings, const char *path, const DsPlugin *wanted, GError **error) {
    if (!ds_is_paper_engine(settings->engine))
        return ds_fail(error, 0, _("plug-ins work with the presets paper and paper-quick, not %s"), settings->preset);
    g_autoptr(GBytes) source = ds_file_read(path, error);
    if (!source)
        return false;
    g_autofree char *sha256 = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, source);
    if (wanted && !g_str_equal(sha256, wanted->sha256)) {
        ds_fail(error, 0, _("this is not the %s that the run was made with, or it has been edited since"),
                wanted->name);
        return ds_file_blame(error, path);
    }
    const DsEngineClass *engine = engine_of_file(path, source, sha256, error);
    bool fits = engine && (!wanted || has_same_functions(engine->plugin, wanted) ||
                           ds_fail(error, 0, "%s", _("it defines other functions than the run was made with")));
    if (!fits) {
        g_autofree char *name = g_path_get_basename(path);
        return ds_file_blame(error, name);
    }
    use_engine(settings, engine, *settings);
    return true;
}

bool ds_plugin_load(DsSettings *settings, const char *path, GError **error) {
    return load(settings, path, NULL, error);
}

bool ds_plugin_load_same(DsSettings *settings, const char *path, GError **error) {
    if (!settings->engine->plugin)
        return ds_fail(error, 0, "%s", _("the run was made without a plug-in"));
    return load(settings, path, settings->engine->plugin, error);
}

void ds_plugin_carry_over(DsSettings *settings, const DsSettings *from) {
    if (ds_is_paper_engine(settings->engine))
        use_engine(settings, from->engine->plugin ? from->engine : &ds_paper_engine, *from);
}

void ds_plugin_remove(DsSettings *settings) {
    if (settings->engine->plugin)
        use_engine(settings, &ds_paper_engine, *settings);
}

void ds_plugin_comparison(const DsSettings *settings, DsSettings *without, DsSettings *with) {
    double ends[2];
    double levels = settings->engine->plan(settings, ends, 2);
    *with = *settings;
    double *values = with->values;
    if (values[DS_PAPER_ITERATIONS] == 0)
        values[DS_PAPER_ITERATIONS] = USUAL_COMPARISON_MOVES;
    values[DS_PAPER_MOVES_PER_LEVEL] =
        fmin(ceil(values[DS_PAPER_ITERATIONS] / levels), settings->engine->settings[DS_PAPER_MOVES_PER_LEVEL].high);
    values[DS_PAPER_TIMES_LENGTH] = 0;
    values[DS_PAPER_STOP_RULE] = DS_STOP_AT_BOTH;
    /* A run that ended by the rule would have made fewer moves. Twice the levels cannot all be stale in that time. */
    values[DS_PAPER_NN] = fmin(2 * levels, settings->engine->settings[DS_PAPER_NN].high);
    *without = *with;
    for (int i = DS_PAPER_N_SETTINGS; i < settings->engine->n_settings; i++)
        without->values[i] = 0;
}

void ds_plugin_write(const DsSettings *settings, DsJsonWriter *writer) {
    const DsPlugin *plugin = settings->engine->plugin;
    if (!plugin)
        return;
    ds_json_open(writer, "plugin", '{');
    ds_json_put_text(writer, "name", plugin->name);
    ds_json_put_text(writer, "sha256", plugin->sha256);
    ds_json_open(writer, "functions", '[');
    for (int i = 0; i < plugin->n_functions; i++) {
        ds_json_open(writer, NULL, '{');
        ds_json_put_text(writer, "name", plugin->functions[i].name);
        ds_json_put_text(writer, "kind", kind_names[plugin->functions[i].kind]);
        ds_json_put_text(writer, "caption", settings->engine->settings[DS_PAPER_N_SETTINGS + i].help);
        ds_json_close(writer, '}');
    }
    ds_json_close(writer, ']');
    ds_json_close(writer, '}');
}

bool ds_plugin_read(const DsJson *object, DsSettings *settings, GError **error) {
    const DsJson *saved = ds_json_find(object, "plugin");
    if (!saved)
        return true;
    const char *name = saved->type == DS_JSON_OBJECT ? ds_json_text(saved, "name") : NULL;
    const char *sha256 = name ? ds_json_text(saved, "sha256") : NULL;
    if (!sha256 || strlen(sha256) != SHA256_DIGITS || !ds_is_paper_engine(settings->engine))
        return ds_fail(error, saved->line, _("“%s” is damaged"), "plugin");
    Extension draft;
    begin_draft(&draft, name, sha256);
    if (!add_functions(&draft, saved, error))
        return false;
    DsJsonWriter writer = ds_json_begin(0);
    ds_plugin_write(&(DsSettings){&draft.engine}, &writer);
    g_autofree char *identity = ds_json_finish(&writer);
    use_engine(settings, keep_engine(identity, &draft), *settings);
    return true;
}
