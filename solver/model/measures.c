#include "model/measures.h"

bool ds_has_units(const DsInstance *instance) {
    const DsUnitNames *units = &instance->units;
    return units->load || units->money || units->time || (units->length && instance->rule != DS_RULE_GREAT_CIRCLE);
}

const char *ds_length_unit(const DsInstance *instance) {
    return instance->rule == DS_RULE_GREAT_CIRCLE ? "km" : instance->units.length;
}

DsDigits ds_with_unit(DsDigits figure, const char *unit) {
    DsDigits whole = figure;
    if (unit && *unit)
        g_snprintf(whole.text, sizeof whole.text, "%s %s", figure.text, _(unit));
    return whole;
}

char *ds_label_with_unit(const char *label, const char *unit) {
    return unit && *unit ? g_strdup_printf("%s (%s)", label, _(unit)) : g_strdup(label);
}

bool ds_has_speed(const DsInstance *instance) {
    return !instance->units.legs_are_times || instance->rule != DS_RULE_MATRIX;
}

static bool knows_speed_unit(const DsInstance *instance) {
    return ds_has_speed(instance) && ds_length_unit(instance) && instance->units.time;
}

double ds_speed_scale(const DsInstance *instance) {
    return knows_speed_unit(instance) ? instance->units.times_per_hour : 1;
}

DsDigits ds_speed_unit(const DsInstance *instance) {
    DsDigits unit = {""};
    if (knows_speed_unit(instance))
        g_snprintf(unit.text, sizeof unit.text, "%s/h", ds_length_unit(instance));
    return unit;
}

DsDigits ds_speed_text(const DsInstance *instance) {
    return ds_with_unit(ds_brief(instance->speed * ds_speed_scale(instance)), ds_speed_unit(instance).text);
}
