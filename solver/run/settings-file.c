#include "run/settings-file.h"

#include "io/file.h"
#include "io/text/text.h"
#include "run/plugins/plugins.h"
#include "run/presets.h"

#define FORMAT "depotscope-settings"
enum { VERSION = 1 };

void ds_settings_write(const DsSettings *settings, DsJsonWriter *writer) {
    ds_json_put_text(writer, "preset", settings->preset);
    ds_plugin_write(settings, writer);
    ds_json_open(writer, "settings", '{');
    for (int i = 0; i < settings->engine->n_settings; i++) {
        const DsSetting *setting = &settings->engine->settings[i];
        if (setting->is_saved_only_if_changed && settings->values[i] == setting->standard)
            continue;
        if (setting->kind == DS_SETTING_CHOICE)
            ds_json_put_text(writer, setting->key, ds_settings_text(settings, i).text);
        else if (setting->kind == DS_SETTING_REAL || setting->kind == DS_SETTING_INTEGER)
            ds_json_put_number(writer, setting->key, settings->values[i]);
        else
            ds_json_put_boolean(writer, setting->key, settings->values[i] != 0);
    }
    ds_json_close(writer, '}');
}

bool ds_settings_read(const DsJson *object, const DsInstance *instance, bool lenient, DsSettings *settings,
                      GError **error) {
    const DsJson *preset = ds_json_require(object, "preset", DS_JSON_STRING, error);
    const DsJson *values = preset ? ds_json_require(object, "settings", DS_JSON_OBJECT, error) : NULL;
    if (!values)
        return false;
    g_autoptr(GError) cause = NULL;
    if (!ds_preset(preset->string, instance, settings, &cause))
        return ds_fail(error, preset->line, "%s", cause->message);
    if (!ds_plugin_read(object, settings, error))
        return false;
    for (int i = 0; i < values->count; i++) {
        const DsJson *item = &values->items[i];
        DsDigits number = ds_exact(item->type == DS_JSON_NUMBER || item->type == DS_JSON_BOOLEAN ? item->number : NAN);
        ds_settings_parse(settings, item->key, item->type == DS_JSON_STRING ? item->string : number.text,
                          lenient ? NULL : &cause);
        if (cause)
            return ds_fail(error, item->line, "%s", cause->message);
    }
    return true;
}

bool ds_settings_save(const DsSettings *settings, const char *path, GError **error) {
    DsJsonWriter writer = ds_json_begin(2);
    ds_json_put_format(&writer, FORMAT, VERSION);
    ds_settings_write(settings, &writer);
    g_autofree char *text = ds_json_finish(&writer);
    return ds_file_write(path, text, -1, error);
}

bool ds_settings_parse_file(const char *text, const DsInstance *instance, DsSettings *settings, GError **error) {
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    return root && ds_json_check_format(root, FORMAT, VERSION, error) &&
           ds_settings_read(root, instance, false, settings, error);
}

bool ds_settings_load(const char *path, const DsInstance *instance, DsSettings *settings, GError **error) {
    g_autofree char *text = ds_text_load(path, &(DsReadOptions){0}, error);
    return text && (ds_settings_parse_file(text, instance, settings, error) || ds_file_blame(error, path));
}
