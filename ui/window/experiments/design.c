#include "window/experiments/design.h"

#include "run/plugins/plugins.h"
#include "run/presets.h"

/* If a setting has no tuning range, the range is this factor around its value, or these ends if the value is 0. */
enum { SPREAD = 4, FIRST_AFTER_ZERO = 1000, LAST_AFTER_ZERO = 100000 };

void ds_design_choose_setting(DsDesign *design, int setting) {
    const DsSetting *about = &design->listed[0].engine->settings[setting];
    double value = design->listed[0].values[setting];
    bool is_tuned = about->tune_low < about->tune_high && value >= about->tune_low && value <= about->tune_high;
    double from = value > 0 ? value / SPREAD : FIRST_AFTER_ZERO;
    double to = value > 0 ? value * SPREAD : LAST_AFTER_ZERO;
    design->setting = setting;
    design->from =
        is_tuned ? about->tune_low : CLAMP(about->kind == DS_SETTING_REAL ? from : ceil(from), about->low, about->high);
    design->to = is_tuned ? about->tune_high : CLAMP(to, about->low, about->high);
}

static int first_number(const DsEngineClass *engine) {
    int setting = 0;
    while (!ds_setting_is_number(&engine->settings[setting]))
        setting++;
    return setting;
}

void ds_design_put(DsDesign *design, int index, const DsSettings *settings) {
    bool is_new_engine = index == 0 && design->listed[0].engine != settings->engine;
    design->listed[index] = *settings;
    design->n_listed = MAX(design->n_listed, index + 1);
    if (is_new_engine)
        ds_design_choose_setting(design, first_number(settings->engine));
}

void ds_design_remove(DsDesign *design, int index) {
    for (int i = index; i + 1 < design->n_listed; i++)
        ds_design_put(design, i, &design->listed[i + 1]);
    design->n_listed--;
}

DsDesign ds_design_around(const DsSettings *settings, const DsInstance *instance) {
    DsDesign design = {.n_values = DS_USUAL_RANGE_VALUES, .n_seeds = DS_USUAL_SEEDS};
    DsSettings variant = *settings;
    /* The preset that the window starts with would take minutes for each seed. */
    g_autofree char *described = ds_preset_describe(settings, instance);
    if (ds_plugin_is_missing(&variant))
        ds_plugin_remove(&variant);
    if (variant.engine->plugin) {
        DsSettings without;
        ds_plugin_comparison(settings, &without, &variant);
        ds_design_put(&design, 0, &without);
        ds_design_put(&design, 1, &variant);
        return design;
    }
    if (g_str_equal(described, DS_DEFAULT_PRESET))
        ds_preset(DS_QUESTION_PRESET, instance, &variant, NULL);
    ds_design_put(&design, 0, &variant);
    int last_operator = 0;
    for (int s = 0; s < variant.engine->n_settings; s++)
        last_operator = variant.engine->settings[s].kind == DS_SETTING_OPERATOR ? s : last_operator;
    variant.values[last_operator] = variant.values[last_operator] == 0;
    ds_design_put(&design, 1, &variant);
    return design;
}

DsDesign ds_design_of(const DsExperiment *experiment) {
    DsDesign design = {.n_values = DS_USUAL_RANGE_VALUES, .n_seeds = experiment->n_seeds};
    for (int v = 0; v < experiment->n_variants; v++)
        ds_design_put(&design, v, &experiment->variants[v].settings[0]);
    return design;
}

int ds_design_variants(const DsDesign *design, DsSettings *variants) {
    if (!design->is_range) {
        memcpy(variants, design->listed, sizeof *variants * design->n_listed);
        return design->n_listed;
    }
    double values[DS_MOST_VARIANTS];
    int count = ds_range_values(&design->listed[0].engine->settings[design->setting], design->from, design->to,
                                design->n_values, values);
    for (int i = 0; i < count; i++) {
        variants[i] = design->listed[0];
        variants[i].values[design->setting] = values[i];
    }
    return count;
}

enum { MINUTE = 60, HOUR = 3600 };

char *ds_duration_text(double seconds) {
    if (seconds < 1.5 * MINUTE)
        return g_strdup_printf(_("about %.0f s"), ceil(seconds));
    if (seconds < 1.5 * HOUR)
        return g_strdup_printf(_("about %.0f min"), seconds / MINUTE);
    return g_strdup_printf(_("about %.0f h"), seconds / HOUR);
}

double ds_guess_seconds(const DsSettings *settings, const DsInstance *instance, int n_runs) {
    return ds_preset_seconds(settings, instance) * n_runs / g_get_num_processors();
}
