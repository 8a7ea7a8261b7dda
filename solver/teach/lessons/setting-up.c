#include "teach/lessons/setting-up.h"

#include "model/edit.h"
#include "model/evaluation.h"
#include "model/summary.h"
#include "run/presets.h"
#include "teach/lessons/course.h"
#include "teach/lessons/figures.h"
#include "teach/lessons/plans.h"

#define FIRST_PRESET "paper-quick"

static const DsRecord *record_of(const DsDriver *driver) {
    return &driver->now.snapshot->record;
}

static bool use_instance(DsDriver *driver, const char *name, GError **error) {
    g_autoptr(DsInstance) instance = ds_lesson_instance(driver->lesson, name, driver->remarks, error);
    DsSettings settings;
    if (!instance || !ds_check_servable(instance, error) || !ds_preset(FIRST_PRESET, instance, &settings, error))
        return false;
    ds_driver_restart(driver, instance, &settings, NULL);
    return true;
}

static bool force(DsDriver *driver, const char *value, GError **error) {
    g_autoptr(DsInstance) instance = ds_edit_copy(record_of(driver)->instance);
    g_auto(GStrv) words = ds_lesson_split(value);
    int way = ds_lesson_choose(words[0], "free, open, shut", 0, error); /* in the order of DsForce */
    if (way < 0)
        return false;
    if (!words[1])
        return ds_fail(error, 0, _("name the depots, as in “force: shut D1 D2”"));
    for (char **word = words + 1; *word; word++) {
        int node = ds_place_of(&driver->now, *word, 0, error);
        if (node < 0)
            return false;
        if (!ds_is_depot(instance, node))
            return ds_fail(error, 0, _("“%.40s” is not a depot"), *word);
        instance->nodes[node].force = (DsForce)way;
    }
    if (!ds_check_servable(instance, error))
        return false;
    ds_driver_restart(driver, instance, &record_of(driver)->settings, NULL);
    return true;
}

/* Routes that leave customers out are only shown: an engine needs all of them. */
static void start_from(DsDriver *driver, const DsSolution *routes) {
    const DsRecord *record = record_of(driver);
    bool complete = ds_solution_is_complete(record->instance, routes);
    ds_driver_restart(driver, record->instance, &record->settings, complete ? routes : NULL);
}

static bool use_routes(DsDriver *driver, const char *value, GError **error) {
    g_autoptr(DsSolution) routes = ds_plan_read(&driver->now, value, driver->cancellable, error);
    if (!routes)
        return false;
    start_from(driver, routes);
    ds_moment_view(&driver->now, routes, 0);
    return true;
}

static bool use_vector(DsDriver *driver, const char *value, GError **error) {
    g_autoptr(GArray) vector = ds_plan_read_vector(&driver->now, value, error);
    if (!vector)
        return false;
    g_autoptr(DsSolution) routes = ds_plan_decode(record_of(driver)->instance, vector);
    start_from(driver, routes);
    ds_moment_view(&driver->now, routes, driver->now.snapshot->view.penalty)->vector = g_steal_pointer(&vector);
    return true;
}

static bool assign(DsSettings *settings, const char *assignment, GError **error) {
    g_auto(GStrv) sides = g_strsplit(assignment, "=", 2);
    if (!sides[1] || !*sides[0])
        return ds_fail(error, 0, _("write each setting without spaces, as in “set: t0=5 seed=2”"));
    if (!g_str_equal(sides[0], "seed"))
        return ds_settings_parse(settings, sides[0], sides[1], error);
    guint64 seed = 0;
    if (!g_ascii_string_to_unsigned(sides[1], 10, 0, (guint64)DS_MAX_VALUE, &seed, error))
        return false;
    settings->seed = seed;
    return true;
}

static bool switch_on(DsSettings *settings, const char *name, GError **error) {
    int index = ds_settings_find(settings, name);
    if (index < 0 || settings->engine->settings[index].kind != DS_SETTING_OPERATOR)
        return ds_fail(error, 0, _("“%.40s” is not an operator of this engine"), name);
    settings->values[index] = 1;
    return true;
}

static bool change_settings(DsDriver *driver, const DsLessonLine *line, GError **error) {
    const DsRecord *record = record_of(driver);
    DsSettings settings = record->settings;
    g_auto(GStrv) words = ds_lesson_split(line->value);
    for (int i = 0; line->key == DS_KEY_ONLY && i < settings.engine->n_settings; i++)
        if (settings.engine->settings[i].kind == DS_SETTING_OPERATOR)
            settings.values[i] = 0;
    for (char **word = words; *word; word++)
        if (!(line->key == DS_KEY_ONLY ? switch_on(&settings, *word, error) : assign(&settings, *word, error)))
            return false;
    ds_driver_restart(driver, record->instance, &settings, record->start);
    return true;
}

static bool use_preset(DsDriver *driver, const char *name, GError **error) {
    const DsRecord *record = record_of(driver);
    DsSettings settings;
    if (!ds_preset(name, record->instance, &settings, error))
        return false;
    settings.seed = record->settings.seed;
    ds_driver_restart(driver, record->instance, &settings, record->start);
    return true;
}

static bool set_up(DsDriver *driver, const DsLessonLine *line, GError **error) {
    switch (line->key) {
    case DS_KEY_INSTANCE: return use_instance(driver, line->value, error);
    case DS_KEY_FORCE: return force(driver, line->value, error);
    case DS_KEY_ROUTES: return use_routes(driver, line->value, error);
    case DS_KEY_VECTOR: return use_vector(driver, line->value, error);
    case DS_KEY_PRESET: return use_preset(driver, line->value, error);
    default: return change_settings(driver, line, error);
    }
}

bool ds_set_up(DsDriver *driver, const DsLessonLine *line, GError **error) {
    g_autoptr(GError) cause = NULL;
    return set_up(driver, line, &cause) || ds_fail(error, line->number, "%s", cause->message);
}
