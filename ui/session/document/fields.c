#include "session/document/fields.h"

#include <locale.h>

#include "io/text/measures.h"
#include "io/text/number.h"
#include "io/text/text.h"
#include "model/distance.h"
#include "model/measures.h"

#define LEAST_POSITIVE 1e-9

const DsFieldInfo *ds_field_info(DsField field) {
    static const DsFieldInfo fields[DS_N_FIELDS] = {
        [DS_FIELD_DEMAND] = {"demand", N_("Demand"), DS_OF_CUSTOMER},
        [DS_FIELD_SERVICE_TIME] = {"service-time", N_("Service time"), DS_OF_CUSTOMER},
        [DS_FIELD_CAPACITY] = {"capacity", N_("Capacity"), DS_OF_DEPOT, 0, true},
        [DS_FIELD_OPENING_COST] = {"opening-cost", N_("Opening cost"), DS_OF_DEPOT},
        [DS_FIELD_ROUTE_COST] = {"route-cost", N_("Cost of a vehicle"), DS_OF_DEPOT},
        [DS_FIELD_MAX_VEHICLES] = {"max-vehicles", N_("Vehicles"), DS_OF_DEPOT, 1, true},
        [DS_FIELD_MAX_DURATION] = {"max-duration", N_("Time limit of a route"), DS_OF_DEPOT, LEAST_POSITIVE, true},
        [DS_FIELD_X] = {"x", N_("x or longitude"), DS_OF_DEPOT | DS_OF_CUSTOMER, -DS_MAX_VALUE},
        [DS_FIELD_Y] = {"y", N_("y or latitude"), DS_OF_DEPOT | DS_OF_CUSTOMER, -DS_MAX_VALUE},
        [DS_FIELD_VEHICLE_CAPACITY] = {"vehicle-capacity", N_("Vehicle capacity"), DS_OF_VEHICLE, LEAST_POSITIVE},
        [DS_FIELD_VEHICLE_COST] = {"vehicle-cost", N_("Cost of a vehicle"), DS_OF_VEHICLE},
        [DS_FIELD_DISTANCE_COST] = {"distance-cost", N_("Cost per distance"), DS_OF_VEHICLE},
        [DS_FIELD_SPEED] = {"speed", N_("Speed"), DS_OF_VEHICLE, LEAST_POSITIVE},
        [DS_FIELD_VEHICLE_DURATION] = {"vehicle-duration", N_("Time limit of a route"), DS_OF_VEHICLE, LEAST_POSITIVE,
                                       true},
    };
    return &fields[field];
}

const char *ds_field_unit(const DsInstance *instance, DsField field) {
    switch (field) {
    case DS_FIELD_DEMAND:
    case DS_FIELD_CAPACITY:
    case DS_FIELD_VEHICLE_CAPACITY: return instance->units.load;
    case DS_FIELD_OPENING_COST:
    case DS_FIELD_ROUTE_COST:
    case DS_FIELD_VEHICLE_COST: return instance->units.money;
    case DS_FIELD_SERVICE_TIME:
    case DS_FIELD_MAX_DURATION:
    case DS_FIELD_VEHICLE_DURATION: return instance->units.time;
    default: return NULL;
    }
}

char *ds_field_label(const DsInstance *instance, DsField field) {
    const char *label = _(ds_field_info(field)->label);
    DsDigits speed_unit = ds_speed_unit(instance);
    if (field == DS_FIELD_SPEED)
        return *speed_unit.text ? ds_label_with_unit(label, speed_unit.text) : g_strdup(_("Speed, per unit of time"));
    if (field == DS_FIELD_DISTANCE_COST && ds_length_unit(instance))
        return g_strdup_printf(_("Cost per %s"), ds_length_unit(instance));
    return ds_label_with_unit(label, ds_field_unit(instance, field));
}

/* NULL for the one field that is not a double. */
static double *slot_of(DsInstance *instance, int node, DsField field) {
    switch (field) {
    case DS_FIELD_DEMAND: return &instance->nodes[node].demand;
    case DS_FIELD_SERVICE_TIME: return &instance->nodes[node].service_time;
    case DS_FIELD_CAPACITY: return &instance->nodes[node].capacity;
    case DS_FIELD_OPENING_COST: return &instance->nodes[node].opening_cost;
    case DS_FIELD_ROUTE_COST: return &instance->nodes[node].route_cost;
    case DS_FIELD_MAX_DURATION: return &instance->nodes[node].max_duration;
    case DS_FIELD_X: return &instance->nodes[node].x;
    case DS_FIELD_Y: return &instance->nodes[node].y;
    case DS_FIELD_VEHICLE_CAPACITY: return &instance->vehicle_capacity;
    case DS_FIELD_VEHICLE_COST: return &instance->route_cost;
    case DS_FIELD_DISTANCE_COST: return &instance->cost_per_distance;
    case DS_FIELD_SPEED: return &instance->speed;
    case DS_FIELD_VEHICLE_DURATION: return &instance->max_duration;
    default: return NULL;
    }
}

double ds_field_read(const DsInstance *instance, int node, DsField field) {
    if (field == DS_FIELD_SPEED)
        return instance->speed * ds_speed_scale(instance);
    if (field != DS_FIELD_MAX_VEHICLES)
        return *slot_of((DsInstance *)instance, node, field);
    int vehicles = instance->nodes[node].max_vehicles;
    return vehicles == DS_NO_VEHICLE_LIMIT ? INFINITY : (double)vehicles;
}

/* Depots with a value of their own keep it. */
static void pass_to_depots(DsInstance *instance, DsField depots_field, double usual, double value) {
    for (int d = 0; d < instance->n_depots; d++)
        if (*slot_of(instance, d, depots_field) == usual)
            *slot_of(instance, d, depots_field) = value;
}

void ds_field_write(DsInstance *instance, int node, DsField field, double value) {
    if (field == DS_FIELD_MAX_VEHICLES) {
        instance->nodes[node].max_vehicles = value < DS_NO_VEHICLE_LIMIT ? (int)value : DS_NO_VEHICLE_LIMIT;
        return;
    }
    if (field == DS_FIELD_X && ds_is_geographic(instance))
        value = remainder(value, 360);
    if (field == DS_FIELD_Y && ds_is_geographic(instance))
        value = CLAMP(value, -90, 90);
    if (field == DS_FIELD_SPEED)
        value /= ds_speed_scale(instance);
    if (field == DS_FIELD_VEHICLE_COST)
        pass_to_depots(instance, DS_FIELD_ROUTE_COST, instance->route_cost, value);
    if (field == DS_FIELD_VEHICLE_DURATION)
        pass_to_depots(instance, DS_FIELD_MAX_DURATION, instance->max_duration, value);
    *slot_of(instance, node, field) = value;
}

char ds_typed_decimal_mark(void) {
    return *localeconv()->decimal_point == ',' ? ',' : '.';
}

double ds_typed_number(const char *text, GError **error) {
    g_autofree char *plain = ds_text_clean(g_strdup(text));
    return ds_number_typed(plain, ds_typed_decimal_mark(), error);
}

char *ds_number_refusal(const char *typed, double low, double high, bool whole) {
    g_autoptr(GError) error = NULL;
    double value = ds_typed_number(typed, &error);
    bool has_no_top = high >= DS_MAX_VALUE;
    if (has_no_top && value > high)
        return g_strdup_printf(_("“%s” was not taken: it is too large."), typed);
    if (g_error_matches(error, DS_ERROR, DS_ERROR_AMBIGUOUS_NUMBER))
        return g_strdup_printf(_("“%s” was not taken: leave out the point for thousands, or use a comma for decimals."),
                               typed);
    if (isnan(value) && ds_looks_measured(typed))
        return g_strdup_printf(_("“%s” was not taken: this needs a plain number, without a unit."), typed);
    if (has_no_top && low > 0 && low <= LEAST_POSITIVE)
        return g_strdup_printf(_("“%s” was not taken: this needs a number above 0."), typed);
    if (has_no_top && low > -DS_MAX_VALUE)
        return g_strdup_printf(whole ? _("“%s” was not taken: this needs a whole number, %s or more.")
                                     : _("“%s” was not taken: this needs a number, %s or more."),
                               typed, ds_exact(low).text);
    if (has_no_top)
        return g_strdup_printf(_("“%s” was not taken: this needs a number."), typed);
    return g_strdup_printf(whole ? _("“%s” was not taken: this needs a whole number from %g to %g.")
                                 : _("“%s” was not taken: this needs a number from %g to %g."),
                           typed, low, high);
}

bool ds_field_parse(const DsInstance *instance, DsField field, const char *text, DsFieldChange *change,
                    GError **error) {
    const DsFieldInfo *info = ds_field_info(field);
    *change = (DsFieldChange){INFINITY};
    if (info->is_limit && (!*text || ds_is_unlimited(text)))
        return true;
    if (!*text)
        return ds_fail(error, 0, _("This cell needs a number."));
    change->is_factor = ds_field_is_shared(field) && strspn(text, "+-") == 1 && g_str_has_suffix(text, "%");
    g_autofree char *number = g_strstrip(g_strndup(text, strlen(text) - change->is_factor));
    change->value = ds_typed_number(number, NULL);
    bool is_number = fabs(change->value) <= DS_MAX_VALUE;
    /* Some would mean 5 by it, and some 5 more. */
    if (is_number && !change->is_factor && ds_field_is_shared(field) && strspn(text, "+-") == 1 && change->value != 0)
        return ds_fail(error, 0, _("“%s” was not taken: this needs the new number, or a change like +10%%."), text);
    if (is_number && change->is_factor) {
        change->value = 1 + change->value / 100;
        return change->value >= 0 ||
               ds_fail(error, 0, _("“%s” was not taken: nothing falls by more than 100%%."), text);
    }
    bool is_whole = field == DS_FIELD_MAX_VEHICLES;
    double high =
        !ds_field_is_shared(field) && ds_is_geographic(instance) ? (field == DS_FIELD_Y ? 90 : 360) : DS_MAX_VALUE;
    double low = MAX(info->low, -high);
    if (is_number && change->value >= low && change->value <= high &&
        (!is_whole || change->value == round(change->value)))
        return true;
    g_autofree char *refusal = ds_number_refusal(text, low, high, is_whole);
    return ds_fail(error, 0, "%s", refusal);
}

double ds_field_changed(DsField field, double value, DsFieldChange change) {
    if (!change.is_factor || isinf(value))
        return change.is_factor ? value : change.value;
    /* Rounded, so that 7 and 10% make 7.7. */
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    const char *format = field == DS_FIELD_MAX_VEHICLES ? "%.0f" : "%.12g";
    value =
        g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, format, MIN(value * change.value, DS_MAX_VALUE)), NULL);
    return MAX(value, ds_field_info(field)->low);
}
