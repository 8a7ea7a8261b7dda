#include "window/import/import-figures.h"

#include "model/edit.h"
#include "model/summary.h"

#define LEAST_POSITIVE 1e-9

const DsFigureInfo *ds_figure_info(DsImportFigure figure) {
    static const DsFigureInfo infos[DS_N_FIGURES] = {
        [DS_FIGURE_CAPACITY] = {"vehicle-capacity", N_("Capacity"), DS_COLUMN_VEHICLE_CAPACITY, LEAST_POSITIVE, NAN},
        [DS_FIGURE_ROUTE_COST] = {"vehicle-cost", N_("Cost of a vehicle"), DS_COLUMN_ROUTE_COST, 0, 0},
        [DS_FIGURE_DISTANCE_COST] = {"distance-cost", N_("Cost per distance"), DS_COLUMN_COST_PER_DISTANCE, 0, 1},
        [DS_FIGURE_DURATION] = {"vehicle-duration", N_("Time limit of a route"), DS_COLUMN_MAX_DURATION, LEAST_POSITIVE,
                                INFINITY},
        [DS_FIGURE_SPEED] = {"speed", N_("Speed"), DS_COLUMN_SPEED, LEAST_POSITIVE, 1},
        [DS_FIGURE_SERVICE] = {"service-time", N_("Service time"), DS_COLUMN_SERVICE_TIME, 0, 0},
        [DS_FIGURE_SITE_COST] = {"site-cost", N_("Opening cost"), DS_COLUMN_FIXED_COST, 0, 0},
        [DS_FIGURE_SITE_CAPACITY] = {"site-capacity", N_("Capacity"), DS_COLUMN_CAPACITY, 0, INFINITY},
    };
    return &infos[figure];
}

double *ds_figure_slot(DsImport *import, DsImportFigure figure) {
    if (figure >= DS_FIGURE_SITE_COST)
        return figure == DS_FIGURE_SITE_COST ? &import->sites.opening_cost : &import->sites.capacity;
    return &import->vehicle[ds_figure_info(figure)->role];
}

/* The tables' length, if the speed is in that and has no unit of its own. */
static const DsUnit *length_of_speed(const DsUnits *units) {
    const DsUnit *length = units->of[DS_LENGTH];
    return !units->of[DS_SPEED] && length && length->quantity == DS_LENGTH ? length : NULL;
}

/* People give a speed per hour, even where times are in minutes. */
double ds_figure_scale(const DsUnits *units, DsImportFigure figure) {
    return figure == DS_FIGURE_SPEED && length_of_speed(units) && units->of[DS_TIME] ? units->of[DS_TIME]->size : 1;
}

static char *label_of_speed(const DsUnits *units) {
    const DsUnit *length = length_of_speed(units);
    const DsUnit *time = units->of[DS_TIME];
    if (length)
        return g_strdup_printf(time ? _("Speed (%s/h)") : _("Speed (%s per unit of time)"), _(length->symbol));
    return time ? g_strdup_printf(_("Speed (per %s)"), _(time->symbol)) : g_strdup(_("Speed"));
}

char *ds_figure_label(const DsImported *result, DsImportFigure figure) {
    if (figure == DS_FIGURE_SPEED && !result->units.of[DS_SPEED])
        return label_of_speed(&result->units);
    const DsUnit *unit = result->units.of[ds_column_quantity(ds_figure_info(figure)->role)];
    if (figure == DS_FIGURE_DISTANCE_COST && result->units.priced_length && ds_import_uses_speed(result))
        unit = result->units.priced_length;
    if (!unit)
        return g_strdup(_(ds_figure_info(figure)->label));
    return figure == DS_FIGURE_DISTANCE_COST
               ? g_strdup_printf(_("Cost per %s"), _(unit->symbol))
               : g_strdup_printf("%s (%s)", _(ds_figure_info(figure)->label), _(unit->symbol));
}

bool ds_import_uses_speed(const DsImported *result) {
    const DsUnits *units = &result->units;
    return !units->of[DS_LENGTH] || units->of[DS_LENGTH]->quantity != DS_TIME ||
           (units->of[DS_SPEED] && units->priced_length);
}

char *ds_import_tell_demand(const DsImport *import) {
    const DsImported *result = &import->result;
    const DsInstance *instance = result->instance;
    const DsPart *customers = ds_import_customers(import);
    if (!customers || !(ds_table_has(customers->mapping, DS_COLUMN_DEMAND) || customers->counts_customers))
        return NULL;
    double largest = 0;
    for (int c = 0; instance && c < instance->n_customers; c++)
        largest = MAX(largest, instance->nodes[instance->n_depots + c].demand);
    if (largest == 0)
        return NULL;
    if (!(largest <= ds_load_limit(result->vehicle[DS_COLUMN_VEHICLE_CAPACITY])))
        return g_strdup_printf(_("The largest order is %s."), ds_brief(largest).text);
    int fewest = ds_summarise(instance).fewest_vehicles;
    return g_strdup_printf(dngettext(GETTEXT_PACKAGE, "All the demand fits in %d vehicle.",
                                     "The demand needs %d vehicles or more.", fewest),
                           fewest);
}

bool ds_import_lacks_capacity(const DsImported *result) {
    return isnan(result->vehicle[DS_COLUMN_VEHICLE_CAPACITY]);
}

DsShortfall ds_import_shortfall(const DsImport *import) {
    const DsImported *result = &import->result;
    if (ds_import_lacks_capacity(result))
        return (DsShortfall){DS_FIGURE_CAPACITY, _("Type the capacity first.")};
    if (result->instance && ds_has_oversized_demand(result->instance))
        return (DsShortfall){DS_FIGURE_CAPACITY, _("This is too little for the largest order.")};
    if (!result->instance || result->instance->n_depots == 0 || ds_import_asks(import, DS_PROMPT_NEED))
        return (DsShortfall){DS_N_FIGURES};
    bool is_short_of_time = ds_is_short_of_time(result->instance);
    DsSummary summary = ds_summarise(result->instance);
    if (result->lacks_depots && isfinite(import->sites.capacity) &&
        (is_short_of_time ? summary.demand > summary.capacity : !ds_check_servable(result->instance, NULL)))
        return (DsShortfall){DS_FIGURE_SITE_CAPACITY, _("This is too little for the demand.")};
    if (is_short_of_time && isnan(result->vehicle[DS_COLUMN_SPEED]) && length_of_speed(&result->units))
        return (DsShortfall){DS_FIGURE_DURATION,
                             _("This is too short to reach every customer. Is the speed below right?")};
    if (is_short_of_time)
        return (DsShortfall){DS_FIGURE_DURATION, _("This is too short to reach every customer.")};
    return (DsShortfall){DS_N_FIGURES};
}
