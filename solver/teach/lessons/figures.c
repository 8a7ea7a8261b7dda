#include "teach/lessons/figures.h"

#include "engines/names.h"
#include "model/evaluation.h"
#include "teach/lessons/functions.h"

#define DRAWN_UNIT 1000 /* the caption gives three decimals */

static bool find_in_view(const DsMoment *moment, const char *name, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    const DsStage *stage = ds_moment_stage(moment);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, ds_moment_routes(moment));
    double penalty = stage->after ? stage->penalty_after : stage->penalty;
    const DsFigure figures[] = {
        {"customers", instance->n_customers},
        {"depots", instance->n_depots},
        {"vehicle-capacity", instance->vehicle_capacity},
        {"vehicle-cost", instance->route_cost},
        {"total-demand", ds_instance_total_demand(instance)},
        {"cost", evaluation->cost + penalty},
        {"opening", evaluation->opening},
        {"vehicles", evaluation->vehicles},
        {"driving", evaluation->distance},
        {"penalty-paid", penalty},
        {"routes", evaluation->routes},
        {"open-depots", evaluation->open_depots},
        {"feasible", evaluation->feasible},
        {"length", stage->vector ? (double)stage->vector->len : NAN},
        {"before", ds_stage_cost(stage)},
        {"delta", evaluation->cost + penalty - ds_stage_cost(stage)},
        {"accepted", stage->kind == DS_STAGE_VERDICT ? stage->after && !stage->rejected : NAN},
        {"drawn", stage->kind == DS_STAGE_VERDICT ? round(stage->verdict.drawn * DRAWN_UNIT) / DRAWN_UNIT : NAN},
        {"new-legs", stage->added ? stage->added->len : 0},
        {"ringed", stage->nodes->len},
        {"temperature", stage->temperature},
        {0}};
    return ds_figure_find(figures, name, value);
}

/* Of the first level, or the last so far. */
static double worse_accepted(const DsCurve *curve, bool first) {
    for (int i = 0; i < curve->count; i++) {
        const DsMark *mark = &curve->marks[first ? i : curve->count - 1 - i];
        if (!isnan(mark->worse_accepted))
            return mark->worse_accepted;
    }
    return NAN;
}

static int count_levels(const DsCurve *curve) {
    int levels = 0;
    for (int i = 0; i < curve->count; i++)
        levels += (curve->marks[i].events & DS_EVENT_LEVEL) != 0;
    return levels;
}

static bool find_in_run(const DsMoment *moment, const char *name, double *value) {
    const DsSnapshot *snapshot = moment->snapshot;
    const DsCurve *curve = &snapshot->record.curve;
    const DsFigure figures[] = {{"best", snapshot->status.now.best},
                                {"moves", (double)snapshot->status.now.moves},
                                {"levels", count_levels(curve)},
                                {"stale-levels", snapshot->view.stale_levels},
                                {"worse-at-first", worse_accepted(curve, true)},
                                {"worse-at-last", worse_accepted(curve, false)},
                                {"seed", (double)snapshot->settings.seed},
                                {"answer", moment->answer},
                                {0}};
    return ds_figure_find(figures, name, value);
}

/* A setting's key, or an operator's with a count, such as "swap.tried". */
static bool find_in_settings(const DsMoment *moment, const char *name, double *value) {
    const DsSnapshot *snapshot = moment->snapshot;
    g_autofree char *key = g_strndup(name, strcspn(name, "."));
    int setting = ds_settings_find(&snapshot->settings, key);
    if (setting < 0 || g_ascii_isupper(*name))
        return false;
    const DsTally *tally = &snapshot->view.tallies[setting];
    const DsFigure figures[] = {{"", snapshot->settings.values[setting]}, {".tried", (double)tally->tried},
                                {".taken", (double)tally->accepted},      {".better", (double)tally->improving},
                                {".bests", (double)tally->bests},         {0}};
    return ds_figure_find(figures, name + strlen(key), value);
}

static bool find_place(const DsMoment *moment, const char *name, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    for (int node = 0; node < instance->n_nodes; node++)
        if (g_str_equal(name, ds_node_name(instance, node).text)) {
            *value = instance->nodes[node].id;
            return true;
        }
    return false;
}

static bool find_built_in(const DsMoment *moment, const char *name, double *value) {
    return find_in_view(moment, name, value) || find_in_run(moment, name, value) ||
           find_in_settings(moment, name, value) || find_place(moment, name, value);
}

bool ds_figure_is_built_in(const DsMoment *moment, const char *name) {
    double value = NAN;
    return find_built_in(moment, name, &value);
}

static bool look_up(gconstpointer scope, const DsTerm *term, double *value, GError **error) {
    const DsMoment *moment = scope;
    if (term->count > 0)
        return ds_function_value(moment, term, value, error);
    const double *kept = g_hash_table_lookup(moment->kept, term->name);
    if (kept)
        *value = *kept;
    if (kept || find_built_in(moment, term->name, value))
        return true;
    if (strchr(term->name, '-'))
        return ds_fail(error, 0, _("there is no figure “%.40s”. If that is a minus, put spaces around it"), term->name);
    return ds_fail(error, 0, _("“%.40s” is not a figure, a setting, a place, or a name from “let”"), term->name);
}

bool ds_figure_of(const DsMoment *moment, const char *formula, int line, double *value, GString *working,
                  GError **error) {
    return ds_formula_value(formula, line, look_up, moment, value, working, error) &&
           (isfinite(*value) || ds_fail(error, line, _("“%.60s” has no value here"), formula));
}

int ds_place_of(const DsMoment *moment, const char *formula, int line, GError **error) {
    double id = NAN;
    if (!ds_figure_of(moment, formula, line, &id, NULL, error))
        return -1;
    int node = ds_node_with_id(ds_moment_instance(moment), id);
    if (node < 0)
        ds_fail(error, line, _("“%.60s” is not a place on the map"), formula);
    return node;
}

int ds_route_of(const DsMoment *moment, const char *formula, int line, GError **error) {
    int node = ds_place_of(moment, formula, line, error);
    int route = node < 0 ? -1 : ds_solution_route_of(ds_moment_routes(moment), node);
    if (node >= 0 && route < 0)
        ds_fail(error, line, _("“%.60s” is not a customer on a route"), formula);
    return route;
}
