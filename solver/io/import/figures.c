/* The figures that hold for a whole import, and their conversion to the instance's units. */
#include "io/import/builder.h"
#include "io/text/measures.h"
#include "io/text/number.h"
#include "model/evaluation.h"

bool ds_take_figure_flag(DsImport *import, const char *text, GError **error) {
    DsRole role = ds_choice_role(text);
    DsField field = ds_field_can_be_given(ds_role_field(role)) ? ds_role_field(role) : ds_role_vehicle_field(role);
    if (role == DS_N_ROLES || field == DS_NO_FIELD || ds_role_field(role) == DS_NO_FIELD)
        return ds_fail(error, 0, _("“%.60s” does not start with a figure of the vehicle or the sites, and “=”"), text);
    const DsFieldInfo *info = ds_field_info(field);
    g_autofree char *value = g_utf8_make_valid(strchr(text, '=') + 1, -1);
    DsMeasure measure = {.factor = 1};
    bool is_split = ds_measure_split(value, &measure);
    DsFigure figure = ds_units_in(is_split ? measure.units : "", info->quantity, info->per);
    bool is_understood = is_split && (!*measure.units || figure.unit || figure.per);
    if (!ds_number_read(&(DsNumerals){.given = '.'}, is_understood ? measure.number : value, info->range,
                        ds_role_heading(role), 0, &figure.value, error))
        return false;
    figure.value *= measure.factor;
    import->figures[field] = figure;
    return true;
}

void ds_take_given_figures(DsBuilder *builder) {
    memcpy(builder->figures, builder->import->figures, sizeof builder->figures);
    if (builder->draft.instance->rule == DS_RULE_GREAT_CIRCLE)
        builder->units.of[DS_LENGTH] = ds_unit_named("km");
}

/* A figure that the user gave in units that no longer fit the tables is not used, and is asked for again. */
static bool check_units(const DsBuilder *builder, DsField field, const DsUnit *given, const DsUnit *wanted) {
    if (ds_units_agree(given, wanted) || isnan(builder->import->figures[field].value))
        return true;
    ds_tell(builder->import, NULL, (DsDiagnostic){DS_QUESTION, DS_REMEDY_CHECK_FIGURES},
            _("“%s” was given in %s, but the tables have %s; give it again"), _(ds_field_info(field)->label),
            _(given->symbol), _(wanted->symbol));
    return false;
}

/* In the instance's unit, which it sets if the tables named none. NAN if nothing gave the figure. */
static double converted(DsBuilder *builder, DsField field) {
    DsFigure figure = builder->figures[field];
    const DsUnit **unit = &builder->units.of[ds_field_info(field)->quantity];
    if (isnan(figure.value) || !check_units(builder, field, figure.unit, *unit))
        return NAN;
    if (!*unit)
        *unit = figure.unit;
    double value = ds_convert(figure.value, figure.unit, *unit);
    return ds_convert_per(value, figure.per, builder->units.of[ds_field_info(field)->per],
                          builder->import->options.days_per_year);
}

/* Depots are left to inherit what they lack when the draft is finished. */
static void fill_blanks(DsBuilder *builder, GArray *places, DsField field) {
    const DsFieldInfo *info = ds_field_info(field);
    double usual = info->in_vehicle_row == field ? builder->import->result.figures[field] : NAN;
    for (guint i = 0; i < places->len && !info->inherits; i++) {
        DsNode *place = &g_array_index(places, DsNode, i);
        if (!isnan(ds_node_get(place, field)))
            continue;
        ds_node_set(place, field, isnan(usual) ? info->standard : usual);
        builder->blanks[field] += isnan(usual);
    }
}

void ds_apply_figures(DsBuilder *builder) {
    DsInstance *instance = builder->draft.instance;
    double *figures = builder->import->result.figures;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        figures[field] = ds_field_is_rate(field) ? NAN : converted(builder, field);
        if (ds_field_is_of(field, DS_OF_VEHICLE) && !isnan(figures[field]))
            ds_field_set(instance, -1, field, figures[field]);
        if (ds_field_is_of(field, DS_OF_DEPOT))
            fill_blanks(builder, builder->draft.depots, field);
        if (ds_field_is_of(field, DS_OF_CUSTOMER))
            fill_blanks(builder, builder->draft.customers, field);
    }
    instance->units = builder->units;
    if (isnan(figures[DS_FIELD_VEHICLE_CAPACITY]) && ds_import_customers(builder->import))
        ds_tell(builder->import, NULL,
                (DsDiagnostic){DS_QUESTION, DS_REMEDY_GIVE_CAPACITY, .code = DS_ERROR_NO_VEHICLE},
                _("no row of type vehicle gives the vehicle capacity"));
}

/* Without distances, driving is priced by time. A cost per kilometre can be converted only if the speed is known. */
static void price_by_time(DsBuilder *builder, DsInstance *instance, DsFigure cost, DsFigure speed) {
    const DsUnit *time = ds_leg_unit(instance);
    DsDiagnostic about = {DS_ASSUMPTION, .field = DS_FIELD_COST_PER_DISTANCE};
    bool is_per_length = cost.per && cost.per->quantity == DS_LENGTH;
    if (is_per_length && speed.unit && speed.per && !isnan(speed.value)) {
        instance->cost_per_distance = cost.value * ds_figure_in(speed, cost.per, time);
        ds_tell(builder->import, NULL, (DsDiagnostic){DS_NOTE},
                _("The matrix holds travel times in %s. The speed only turns them into distances for the cost."),
                time->symbol);
        return;
    }
    about.value = instance->cost_per_distance = ds_convert(cost.value, time, cost.per);
    about.remedy = is_per_length ? DS_REMEDY_CHECK_FIGURES : DS_REMEDY_NONE;
    if (is_per_length)
        ds_tell(builder->import, NULL, about,
                _("The cost per %s is charged per %s of travel, unconverted. Add a column like “Speed (km/h)”, or give "
                  "a cost per %s."),
                cost.per->symbol, time->symbol, time->symbol);
    else if (!cost.per)
        ds_tell(builder->import, NULL, about,
                _("The matrix holds travel times in %s, so no speed is used, and the cost per distance is one per %s."),
                time->symbol, time->symbol);
}

static void price_by_distance(DsBuilder *builder, DsInstance *instance, DsFigure cost) {
    const DsUnit *length = ds_instance_unit(instance, DS_LENGTH);
    if (!check_units(builder, DS_FIELD_COST_PER_DISTANCE, cost.per, length))
        return;
    instance->cost_per_distance = ds_convert(cost.value, length, cost.per);
    if (!length && cost.per)
        ds_tell(builder->import, NULL, (DsDiagnostic){DS_ASSUMPTION},
                _("The distances name no unit, and are taken to be in %s, as the cost is."), cost.per->symbol);
    if (length && cost.per && length != cost.per)
        ds_tell(builder->import, NULL, (DsDiagnostic){DS_NOTE}, _("The cost per %s is converted to one per %s."),
                cost.per->symbol, length->symbol);
}

/* People give a speed per hour, whatever their other times are in. One that is slower than walking that way is meant
 * per their unit of time. Our own tables name no units, so this leaves them alone. */
static DsFigure assume_per_hour(const DsBuilder *builder, const DsInstance *instance, DsFigure speed) {
    enum { WALKING_PACE = 4 };
    const DsUnit *length = ds_instance_unit(instance, DS_LENGTH);
    const DsUnit *time = ds_instance_unit(instance, DS_TIME);
    if (speed.unit || speed.per || !length || !time || !(speed.value >= WALKING_PACE))
        return speed;
    speed = (DsFigure){speed.value, length == ds_unit_named("mi") ? length : ds_unit_named("km"), ds_unit_named("h")};
    ds_tell(builder->import, NULL,
            (DsDiagnostic){DS_ASSUMPTION, .field = DS_FIELD_SPEED, .value = ds_figure_in(speed, length, time)},
            _("The speed names no unit, and is taken to be %s %s/h."), ds_brief(speed.value).text, speed.unit->symbol);
    return speed;
}

static void apply_speed(DsBuilder *builder, DsInstance *instance, DsFigure stated) {
    const DsUnit **units = instance->units.of;
    DsFigure speed = assume_per_hour(builder, instance, stated);
    bool has_units = speed.unit && speed.per;
    bool settles_units = has_units && !(units[DS_LENGTH] && units[DS_TIME]);
    /* Distances that name no unit are taken to be in the speed's own, and so are such times. */
    if (has_units && !units[DS_LENGTH])
        units[DS_LENGTH] = speed.unit;
    if (has_units && !units[DS_TIME])
        units[DS_TIME] = speed.per;
    instance->speed = isnan(speed.value) ? 1 : ds_figure_in(speed, units[DS_LENGTH], units[DS_TIME]);
    if (!ds_has_duration_limit(instance))
        return;
    if (!units[DS_TIME] && units[DS_LENGTH] && !isnan(speed.value))
        ds_tell(
            builder->import, NULL,
            (DsDiagnostic){DS_ASSUMPTION, DS_REMEDY_CHECK_MAPPING, .field = DS_FIELD_SPEED, .value = instance->speed},
            _("No unit of time is named, so the speed is taken to be %s %s in the unit that the other times have. If "
              "those are minutes, say so in a heading, as in “max_duration (min)”."),
            ds_brief(speed.value).text, units[DS_LENGTH]->symbol);
    else if (has_units)
        ds_tell(builder->import, NULL, (DsDiagnostic){settles_units ? DS_ASSUMPTION : DS_NOTE},
                _("Distances are taken to be in %s and durations in %s."), units[DS_LENGTH]->symbol,
                units[DS_TIME]->symbol);
    else if (units[DS_TIME])
        ds_tell(builder->import, NULL, (DsDiagnostic){DS_ASSUMPTION, .field = DS_FIELD_SPEED, .value = instance->speed},
                _("Durations are taken to be in %s, and the speed to be %s per %s."), units[DS_TIME]->symbol,
                ds_brief(instance->speed).text, units[DS_TIME]->symbol);
}

void ds_apply_rates(DsBuilder *builder, DsInstance *instance) {
    DsFigure cost = builder->figures[DS_FIELD_COST_PER_DISTANCE];
    DsFigure speed = builder->figures[DS_FIELD_SPEED];
    if (isnan(cost.value))
        cost = (DsFigure){1};
    if (isnan(speed.value))
        speed = (DsFigure){NAN};
    if (ds_has_distances(instance)) {
        price_by_distance(builder, instance, cost);
        apply_speed(builder, instance, speed);
    } else {
        price_by_time(builder, instance, cost, speed);
    }
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        const DsFieldInfo *info = ds_field_info(field);
        g_autoptr(GError) failure = NULL;
        if (!ds_field_is_rate(field) || isnan(builder->figures[field].value))
            continue;
        builder->import->result.figures[field] = ds_field_read(instance, -1, field);
        if (!ds_number_check(ds_field_get(instance, -1, field), info->range, info->key, 0, &failure))
            ds_ask_about(builder->import, NULL, DS_REMEDY_CHECK_FIGURES, failure);
    }
}
