/* Finds, checks, reads and writes an engine's settings. */
#include "engines/settings.h"

#include "engines/engine.h"

int ds_settings_find(const DsSettings *settings, const char *key) {
    g_autofree char *plain = g_strdelimit(g_ascii_strdown(key, -1), "_", '-');
    for (int i = 0; i < settings->engine->n_settings; i++)
        if (g_str_equal(plain, settings->engine->settings[i].key))
            return i;
    return -1;
}

double ds_settings_get(const DsSettings *settings, const char *key) {
    int index = ds_settings_find(settings, key);
    return index < 0 ? 0 : settings->values[index];
}

static bool is_switch(const DsSetting *setting) {
    return setting->kind == DS_SETTING_SWITCH || setting->kind == DS_SETTING_OPERATOR;
}

static bool refuse(const DsSetting *setting, const char *text, GError **error) {
    if (is_switch(setting))
        return ds_fail(error, 0, _("%s must be on or off, not “%.40s”"), setting->key, text);
    if (setting->kind != DS_SETTING_CHOICE)
        return ds_fail(error, 0,
                       setting->kind == DS_SETTING_INTEGER ? _("%s must be a whole number from %s to %s, not “%.40s”")
                                                           : _("%s must be a number from %s to %s, not “%.40s”"),
                       setting->key, ds_exact(setting->low).text, ds_exact(setting->high).text, text);
    g_autoptr(GString) choices = g_string_new(NULL);
    for (int i = 0; i <= (int)setting->high; i++)
        g_string_append_printf(choices, i ? ", %s" : "%s", setting->choices[i].key);
    return ds_fail(error, 0, _("%s must be one of %s, not “%.40s”"), setting->key, choices->str, text);
}

bool ds_settings_set(DsSettings *settings, int index, double value, GError **error) {
    const DsSetting *setting = &settings->engine->settings[index];
    if (!(value >= setting->low && value <= setting->high) ||
        (setting->kind != DS_SETTING_REAL && value != floor(value)))
        return refuse(setting, ds_exact(value).text, error);
    settings->values[index] = value;
    return true;
}

static double read_value(const DsSetting *setting, const char *text) {
    static const char *const switch_words[] = {"off", "on", "false", "true", "no", "yes"};
    for (size_t i = 0; is_switch(setting) && i < G_N_ELEMENTS(switch_words); i++)
        if (g_ascii_strcasecmp(text, switch_words[i]) == 0)
            return (double)(i % 2);
    for (int i = 0; setting->choices && i <= (int)setting->high; i++)
        if (g_ascii_strcasecmp(text, setting->choices[i].key) == 0)
            return i;
    char *end = NULL;
    double value = g_ascii_strtod(text, &end);
    return end == text || *end || setting->choices ? NAN : value;
}

bool ds_settings_parse(DsSettings *settings, const char *key, const char *text, GError **error) {
    int index = ds_settings_find(settings, key);
    if (index < 0)
        return ds_fail(error, 0, _("the preset %s has no setting or operator “%.40s”"), settings->preset, key);
    const DsSetting *setting = &settings->engine->settings[index];
    return ds_settings_set(settings, index, read_value(setting, text), NULL) || refuse(setting, text, error);
}

DsDigits ds_settings_text(const DsSettings *settings, int index) {
    const DsSetting *setting = &settings->engine->settings[index];
    double value = settings->values[index];
    DsDigits digits = ds_exact(value);
    if (setting->choices)
        g_strlcpy(digits.text, setting->choices[(int)value].key, sizeof digits.text);
    if (is_switch(setting))
        g_strlcpy(digits.text, value != 0 ? "on" : "off", sizeof digits.text);
    return digits;
}

bool ds_settings_equal(const DsSettings *a, const DsSettings *b) {
    bool equal = a->engine == b->engine && a->preset == b->preset && a->seed == b->seed;
    for (int i = 0; equal && i < a->engine->n_settings; i++)
        equal = a->values[i] == b->values[i];
    return equal;
}

char *ds_settings_differences(const DsSettings *settings, const DsSettings *reference) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < settings->engine->n_settings; i++)
        if (settings->values[i] != reference->values[i])
            g_string_append_printf(text, "%s%s=%s", text->len ? " " : "", settings->engine->settings[i].key,
                                   ds_settings_text(settings, i).text);
    return g_string_free(text, FALSE);
}
