#include "widgets/settings-text.h"

#include "model/wording.h"
#include "run/presets.h"

/* If more than these vary, each is named only where it differs from the reference. */
enum { MOST_NAMED_EVERYWHERE = 2 };

static const DsPresetText presets[] = {
    {"paper", N_("Paper's method"), N_("The published heuristic in full. Good to study; a run takes minutes.")},
    {"paper-quick", N_("Paper's method, quick"),
     N_("The same with far fewer moves. A run takes seconds, and ends rougher.")},
    {"modern", N_("Modern engine"), N_("The fastest way to the cheapest plan. Choose it for your own data.")},
};

const DsPresetText *ds_preset_text_at(int index) {
    return index < (int)G_N_ELEMENTS(presets) ? &presets[index] : NULL;
}

const char *ds_preset_title(const char *preset) {
    for (size_t i = 0; i < G_N_ELEMENTS(presets); i++)
        if (g_str_equal(preset, presets[i].name))
            return _(presets[i].title);
    return preset;
}

/* "Start T₀: 5", or "Swap: off". */
static char *ds_setting_text(const DsSettings *settings, int setting) {
    const DsSetting *about = &settings->engine->settings[setting];
    double value = settings->values[setting];
    DsDigits digits = ds_with_local_mark(ds_exact(value));
    const char *text = digits.text;
    if (about->choices)
        text = _(about->choices[(int)value].label);
    else if (about->kind == DS_SETTING_SWITCH || about->kind == DS_SETTING_OPERATOR)
        text = value != 0 ? _("on") : _("off");
    return g_strconcat(_(about->label), ": ", text, NULL);
}

/* A bit for each setting of `a`. */
static guint64 differences(const DsSettings *a, const DsSettings *b) {
    guint64 differing = 0;
    for (int s = 0; s < a->engine->n_settings; s++)
        differing |= (guint64)(a->values[s] != b->values[s]) << s;
    return differing;
}

static char *list_values(const char *title, const DsSettings *settings, guint64 wanted) {
    GString *text = g_string_new(title);
    for (int s = 0; s < settings->engine->n_settings; s++) {
        g_autofree char *value = wanted & G_GUINT64_CONSTANT(1) << s ? ds_setting_text(settings, s) : NULL;
        if (value)
            g_string_append_printf(text, "%s%s", text->len ? " · " : "", value);
    }
    return g_string_free(text, FALSE);
}

char *ds_settings_title(const DsSettings *settings, const DsInstance *instance) {
    DsSettings standard = *settings;
    ds_preset(settings->preset, instance, &standard, NULL);
    return list_values(ds_preset_title(settings->preset), settings, differences(settings, &standard));
}

char *ds_settings_contrast(const DsSettings *all, int count, int index, const DsInstance *instance) {
    const DsSettings *own = &all[index];
    guint64 varying = 0;
    for (int i = 0; i < count; i++) {
        if (all[i].preset != own->preset || all[i].engine != own->engine)
            return ds_settings_title(own, instance);
        varying |= differences(&all[i], own);
    }
    guint64 named = __builtin_popcountll(varying) <= MOST_NAMED_EVERYWHERE ? varying : differences(own, &all[0]);
    return named ? list_values("", own, named) : ds_settings_title(own, instance);
}
