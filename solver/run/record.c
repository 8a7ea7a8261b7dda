#include "run/record.h"

DsRecord ds_record_begin(const DsInstance *instance, const DsSettings *settings, const DsSolution *start) {
    return (DsRecord){.instance = ds_instance_ref(instance),
                      .settings = *settings,
                      .start = start ? ds_solution_ref(start) : NULL,
                      .interventions = g_array_new(FALSE, FALSE, sizeof(DsIntervention)),
                      .engine_version = settings->engine->version};
}

DsRecord ds_record_share(const DsRecord *record) {
    DsRecord copy = *record;
    ds_instance_ref(copy.instance);
    g_array_ref(copy.interventions);
    if (copy.start)
        ds_solution_ref(copy.start);
    if (copy.best)
        ds_solution_ref(copy.best);
    copy.curve = ds_curve_share(&record->curve);
    return copy;
}

void ds_record_clear(DsRecord *record) {
    g_clear_pointer(&record->instance, ds_instance_unref);
    g_clear_pointer(&record->start, ds_solution_unref);
    g_clear_pointer(&record->best, ds_solution_unref);
    g_clear_pointer(&record->interventions, g_array_unref);
    ds_curve_clear(&record->curve);
}

DsSettings ds_record_settings_after(const DsRecord *record, guint count) {
    DsSettings settings = record->settings;
    for (guint i = 0; i < count; i++) {
        const DsIntervention *intervention = &g_array_index(record->interventions, DsIntervention, i);
        if (intervention->command == DS_COMMAND_SET)
            settings.values[intervention->setting] = intervention->value;
    }
    return settings;
}
