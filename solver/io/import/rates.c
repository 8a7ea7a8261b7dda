#include "io/import/rates.h"

#include "model/evaluation.h"

char *ds_tell_mispricing(const DsUnits *units) {
    const DsUnit *leg = units->of[DS_LENGTH];
    if (!leg || leg->quantity != DS_TIME || !units->priced_length || units->of[DS_SPEED])
        return NULL;
    return g_strdup_printf(_("The cost per %s is charged per %s of travel, unconverted. Add a column like “Speed "
                             "(km/h)”, or give a cost per %s."),
                           units->priced_length->symbol, leg->symbol, leg->symbol);
}

static void convert_for_times(const DsUnits *units, DsInstance *instance, const DsReadOptions *options) {
    const DsUnit *leg = units->of[DS_LENGTH];
    const DsUnit *time = units->of[DS_TIME] ? units->of[DS_TIME] : leg;
    g_autofree char *mispricing = ds_tell_mispricing(units);
    if (units->of[DS_SPEED] && units->priced_length) {
        instance->cost_per_distance *=
            instance->speed * units->of[DS_SPEED]->size * leg->size / units->priced_length->size;
        ds_remark(options,
                  _("The matrix holds travel times in %s. The speed only turns them into distances for the cost."),
                  leg->symbol);
    } else if (mispricing) {
        ds_remark(options, "%s", mispricing);
    } else {
        ds_remark(
            options,
            _("The matrix holds travel times in %s, so no speed is used, and the cost per distance is one per %s."),
            leg->symbol, leg->symbol);
    }
    instance->speed = time->size / leg->size;
    instance->units = ds_unit_names(units->of[DS_LOAD], units->of[DS_MONEY], leg, time);
}

static void convert_for_lengths(const DsUnits *units, DsInstance *instance, const DsReadOptions *options) {
    const DsUnit *length = units->of[DS_LENGTH];
    const DsUnit *time = units->of[DS_TIME];
    const DsUnit *speed = units->of[DS_SPEED];
    if (length && units->priced_length && length != units->priced_length) {
        instance->cost_per_distance *= length->size / units->priced_length->size;
        ds_remark(options, _("The cost per %s is converted to one per %s."), units->priced_length->symbol,
                  length->symbol);
    }
    if (speed) {
        /* Distances that name no unit are taken to be in the speed's own, and so are such times. */
        length = length ? length : ds_unit_named(speed->own_length);
        time = time ? time : ds_unit_named(speed->own_time);
        instance->speed *= speed->size * time->size / length->size;
        if (ds_has_duration_limit(instance))
            ds_remark(options, _("Distances are taken to be in %s and durations in %s."), length->symbol, time->symbol);
    } else if (time && ds_has_duration_limit(instance)) {
        ds_remark(options, _("Durations are taken to be in %s, and the speed to be %s per %s."), time->symbol,
                  ds_brief(instance->speed).text, time->symbol);
    }
    instance->units = ds_unit_names(units->of[DS_LOAD], units->of[DS_MONEY], length, time);
}

bool ds_convert_rates(const DsUnits *units, DsInstance *instance, const DsReadOptions *options, GError **error) {
    if (units->of[DS_LENGTH] && units->of[DS_LENGTH]->quantity == DS_TIME)
        convert_for_times(units, instance, options);
    else
        convert_for_lengths(units, instance, options);
    return ds_number_check(instance->speed, DS_POSITIVE, "speed", 0, error) &&
           ds_number_check(instance->cost_per_distance, DS_NOT_NEGATIVE, "cost_per_distance", 0, error);
}
