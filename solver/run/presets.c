#include "run/presets.h"

#include "engines/modern/modern.h"
#include "engines/paper/plugin.h"

static const struct {
    const char *name;
    const DsEngineClass *engine;
    const char *switched_off;
} presets[] = {{"paper", &ds_paper_engine, NULL},
               {"paper-quick", &ds_paper_engine, "times-length"},
               {"modern", &ds_modern_engine, NULL}};

const char *ds_preset_name(int index) {
    return index < (int)G_N_ELEMENTS(presets) ? presets[index].name : NULL;
}

bool ds_preset(const char *name, const DsInstance *instance, DsSettings *settings, GError **error) {
    size_t p = 0;
    while (p < G_N_ELEMENTS(presets) && g_strcmp0(name, presets[p].name) != 0)
        p++;
    if (p == G_N_ELEMENTS(presets))
        return ds_fail(error, 0, _("the preset must be paper, paper-quick or modern, not “%.40s”"), name ? name : "");
    *settings = (DsSettings){.engine = presets[p].engine, .preset = presets[p].name, .seed = DS_DEFAULT_SEED};
    double *values = settings->values;
    for (int i = 0; i < settings->engine->n_settings; i++)
        values[i] = settings->engine->settings[i].standard;
    if (presets[p].switched_off)
        values[ds_settings_find(settings, presets[p].switched_off)] = 0;
    if (settings->engine == &ds_paper_engine && instance && instance->temperature > 0) {
        double ratio = values[DS_PAPER_TF] / values[DS_PAPER_T0];
        char rounded[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(rounded, sizeof rounded, "%.2g", instance->temperature * ratio);
        if (ds_settings_set(settings, DS_PAPER_T0, instance->temperature, NULL))
            values[DS_PAPER_TF] = g_ascii_strtod(rounded, NULL);
    }
    return true;
}

void ds_preset_refit(DsSettings *settings, const DsInstance *from, const DsInstance *to) {
    DsSettings before, after;
    if (!ds_preset(settings->preset, from, &before, NULL) || !ds_preset(settings->preset, to, &after, NULL))
        return;
    for (int i = 0; i < before.engine->n_settings; i++)
        if (settings->values[i] == before.values[i])
            settings->values[i] = after.values[i];
}

/* For each move, if a plug-in's functions are simple ones. */
static double plugin_seconds(const DsSettings *settings) {
    const double seconds_per_call = 4e-5;
    double operators = 0;
    double own_operators = 0;
    bool decides = false;
    for (int i = 0; i < settings->engine->n_settings; i++) {
        if (settings->values[i] == 0)
            continue;
        operators += settings->engine->settings[i].implementation != NULL;
        own_operators += ds_is_plugin_switch(settings->engine, i, DS_PLUGIN_OPERATOR);
        decides |= ds_is_plugin_switch(settings->engine, i, DS_PLUGIN_ACCEPTANCE);
    }
    return seconds_per_call * (decides + own_operators / fmax(1, operators + own_operators));
}

double ds_preset_seconds(const DsSettings *settings, const DsInstance *instance) {
    if (!ds_is_paper_engine(settings->engine))
        return 0;
    const double *values = settings->values;
    double length = 1.1 * instance->n_customers + 3 * instance->n_depots, ends[2],
           levels = settings->engine->plan(settings, ends, 2);
    double level = values[DS_PAPER_MOVES_PER_LEVEL] * (values[DS_PAPER_TIMES_LENGTH] != 0 ? length : 1),
           searched = values[DS_PAPER_LOCAL_SEARCH] != 0 ? length * length : 0;
    if (values[DS_PAPER_ITERATIONS] > 0)
        levels = fmin(levels, values[DS_PAPER_ITERATIONS] / level);
    return (levels * level + floor(levels) * searched / 2) * (1.2e-7 + 4e-10 * length) +
           levels * level * plugin_seconds(settings);
}

char *ds_preset_describe(const DsSettings *settings, const DsInstance *instance) {
    DsSettings standard;
    g_autofree char *changes = ds_preset(settings->preset, instance, &standard, NULL)
                                   ? ds_settings_differences(settings, &standard)
                                   : g_strdup("");
    return g_strjoin(" ", settings->preset, *changes ? changes : NULL, NULL);
}
