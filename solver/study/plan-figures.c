#include "study/plan-figures.h"

#include "study/plan-words.h"

enum { TOTAL, OPENING, VEHICLES, DISTANCE, DEPOTS, ROUTES, LENGTH, CUSTOMERS, DEMAND };

static double read_figure(const DsPlan *plan, int figure) {
    switch (figure) {
    case TOTAL: return plan->report->cost;
    case OPENING: return plan->report->opening;
    case VEHICLES: return plan->report->vehicles;
    case DISTANCE: return plan->report->distance;
    case DEPOTS: return plan->report->open_depots;
    case ROUTES: return plan->report->routes;
    case LENGTH: return ds_plan_distance(plan);
    case CUSTOMERS: return plan->instance->n_customers;
    default: return ds_instance_total_demand(plan->instance);
    }
}

static bool is_amount(int figure) {
    return figure <= DISTANCE || figure == LENGTH;
}

static bool has_figure(const DsPlan *plan, int figure) {
    return figure >= CUSTOMERS || plan->report->routes > 0;
}

static DsDigits spell(const DsPlan *plan, int figure) {
    if (!has_figure(plan, figure))
        return (DsDigits){"–"};
    return is_amount(figure) ? ds_amount(read_figure(plan, figure)) : ds_brief(read_figure(plan, figure));
}

static DsDigits spell_difference(const DsPlan *before, const DsPlan *after, int figure) {
    double from = read_figure(before, figure);
    double to = read_figure(after, figure);
    if (!has_figure(before, figure) || !has_figure(after, figure))
        return (DsDigits){"–"};
    if (figure == TOTAL)
        return ds_relative_change(from, to);
    return is_amount(figure) ? ds_signed_amount(from, to) : ds_signed_count(from, to);
}

void ds_compare_figures(const DsPlan *before, const DsPlan *after, DsComparedFigure figures[DS_N_COMPARED_FIGURES]) {
    static const char *const names[DS_N_COMPARED_FIGURES] = {
        N_("Total cost"), N_("Opening cost"),  N_("Vehicle cost"), N_("Driving cost"), N_("Open depots"),
        N_("Routes"),     N_("Length driven"), N_("Customers"),    N_("Demand")};
    for (int i = 0; i < DS_N_COMPARED_FIGURES; i++)
        figures[i] =
            (DsComparedFigure){_(names[i]), spell(before, i), spell(after, i), spell_difference(before, after, i)};
    if (before->instance->rule == DS_RULE_GREAT_CIRCLE && after->instance->rule == DS_RULE_GREAT_CIRCLE)
        figures[LENGTH].name = _("Km driven");
}
