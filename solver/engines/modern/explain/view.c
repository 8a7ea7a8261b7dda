/* The state of a run as the window shows it: the solution, the race, the values beside the pseudo-code, and
 * warnings. */
#include "engines/modern/explain/explain.h"
#include "model/evaluation.h"
#include "model/summary.h"

/* When the chains are regions of one solution, all of them are shown. */
static bool is_shown(const DsModern *modern, int index) {
    return modern->state.in_regions || index == modern->state.shown;
}

DsSolution *ds_modern_shown(const DsModern *modern, int except, double *penalty) {
    *penalty = 0;
    if (modern->state.kind == DS_ROUND_SETUP && modern->start)
        return ds_solution_ref(modern->start);
    DsSolution *solution = ds_solution_new();
    for (int i = 0; i < modern->state.n_chains; i++) {
        if (i == except || !is_shown(modern, i))
            continue;
        ds_working_append_routes(&modern->chains[i]->working, solution);
        *penalty += ds_shown_cost(&modern->chains[i]->working).penalty;
    }
    return solution;
}

static bool is_used_by_any_region(const DsModern *modern, int depot) {
    bool used = false;
    for (int i = 0; i < modern->state.n_chains; i++)
        used |= modern->chains[i]->working.depots[depot].routes > 0;
    return used;
}

static double shown_cost(const DsModern *modern) {
    if (modern->state.kind == DS_ROUND_SETUP)
        return modern->start_cost;
    double cost = 0;
    for (int i = 0; i < modern->state.n_chains; i++) {
        if (!is_shown(modern, i))
            continue;
        const DsWorking *working = &modern->chains[i]->working;
        DsShownCost figures = ds_shown_cost(working);
        cost += figures.cost + figures.penalty;
        /* No region pays for a depot whose owner has no route there, although other regions may still use it. */
        for (int d = 0; working->totals.depots_abandoned > 0 && d < modern->problem->m; d++)
            if (working->depots[d].must_stay && working->depots[d].routes == 0 && is_used_by_any_region(modern, d))
                cost += working->depots[d].opening;
    }
    return cost;
}

DsStatus ds_modern_status(const DsEngine *engine) {
    const DsModern *modern = (const DsModern *)engine;
    const DsModernState *state = &modern->state;
    double temperature = state->n_chains > 0 ? modern->chains[state->shown]->state.temperature : 0;
    bool done = state->kind == DS_ROUND_DONE;
    return (DsStatus){
        .now = {state->steps, state->moves, shown_cost(modern), ds_modern_best_cost(modern), temperature, NAN, 0},
        .moves_left = done ? 0 : (double)MAX(state->budget - state->moves, 0),
        .finished = done};
}

static void add_used_depots(const DsWorking *working, DsDepotSet *depots) {
    for (int d = 0; d < working->problem->m; d++)
        if (working->depots[d].routes > 0 || ds_problem_depot(working->problem, d)->force == DS_FORCE_OPEN)
            ds_depot_set_add(depots, d);
}

static void offer_links(const DsModern *modern, GArray *race, const DsLinks *links, double cost) {
    const DsSearchProblem *problem = modern->problem;
    DsDepotSet depots = {{0}};
    for (int d = 0; d < problem->m; d++)
        if (ds_problem_depot(problem, d)->force == DS_FORCE_OPEN)
            ds_depot_set_add(&depots, d);
    for (int c = problem->m; c < problem->size; c++)
        if (ds_starts_route(problem, links, c))
            ds_depot_set_add(&depots, links[c].previous);
    ds_race_offer(race, &depots, cost, false);
}

GArray *ds_modern_race(const DsModern *modern) {
    const DsModernState *state = &modern->state;
    GArray *race = ds_race_new();
    if (state->kind == DS_ROUND_SETUP)
        return race;
    for (int place = 0; place < modern->state.standings.count; place++)
        offer_links(modern, race, ds_standings_links(modern, place), modern->state.standings.places[place].cost);
    DsDepotSet of_regions = {{0}};
    for (int i = 0; state->kind != DS_ROUND_DONE && i < state->n_chains; i++) {
        const DsChain *chain = modern->chains[i];
        DsDepotSet own = {{0}};
        add_used_depots(&chain->working, state->in_regions ? &of_regions : &own);
        if (state->in_regions)
            continue;
        /* A chain's best solution may have other depots than its present one. */
        ds_race_offer(race, &own, INFINITY, true);
        if (isfinite(chain->state.best_cost))
            offer_links(modern, race, chain->best, chain->state.best_cost);
    }
    if (state->in_regions && state->kind != DS_ROUND_DONE) {
        ds_race_offer(race, &of_regions, INFINITY, true);
        g_autofree DsLinks *best = g_new(DsLinks, modern->problem->size);
        if (isfinite(ds_regions_best_cost(modern))) {
            ds_regions_store_best(modern, best);
            offer_links(modern, race, best, ds_regions_best_cost(modern));
        }
    }
    ds_race_rank(race);
    return race;
}

static void show_variables(const DsModern *modern, char **values) {
    static const char *const kinds[] = {[DS_ROUND_ESTIMATE] = N_("estimating"),
                                        [DS_ROUND_QUICK_ANNEAL] = N_("quick anneal"),
                                        [DS_ROUND_SCREENING] = N_("screening"),
                                        [DS_ROUND_DEPOT_SEARCH] = N_("depot search"),
                                        [DS_ROUND_SEMIFINAL] = N_("semifinal"),
                                        [DS_ROUND_FINAL] = N_("final"),
                                        [DS_ROUND_EXCHANGE] = N_("route exchange"),
                                        [DS_ROUND_REFINE] = N_("refining"),
                                        [DS_ROUND_DONE] = N_("done")};
    const DsModernState *state = &modern->state;
    const DsChain *shown = modern->chains[state->shown];
    values[DS_MLINE_ESTIMATE] = g_strdup_printf(_("%s made"), ds_brief((double)modern->shortlist.state.tried).text);
    values[DS_MLINE_ROUND] = g_strdup_printf("%d: %s", state->round, _(kinds[state->kind]));
    values[DS_MLINE_START_CHAINS] = state->in_regions ? g_strdup_printf(_("1, in %d regions"), state->n_chains)
                                                      : g_strdup_printf("%d", state->n_chains);
    values[DS_MLINE_FOR_MOVES] = g_strdup_printf("%" G_GINT64_FORMAT, shown->state.moves);
    values[DS_MLINE_ACCEPT] = isfinite(shown->state.last_delta)
                                  ? g_strdup_printf("Δ %s", ds_brief(shown->state.last_delta).text)
                                  : g_strdup(_("Δ too high"));
    values[DS_MLINE_COOL] = g_strdup_printf(_("%s a unit"), ds_brief(ds_usual_penalty(&shown->working)).text);
}

/* Depots or vehicles that are this full leave few ways to pack them. */
#define NEARLY_FULL 0.97

static const char *advise(const DsInstance *instance, const DsSolution *closest, const DsEvaluation *evaluation) {
    DsSummary summary = ds_summarise(instance);
    const DsViolation *first = &g_array_index(evaluation->violations, DsViolation, 0);
    if (evaluation->blocked_legs > 0)
        return _("Try a longer run, or give more of the missing legs a distance.");
    if (first->route >= 0 &&
        ds_route_load(instance, closest, first->route) <= ds_load_limit(instance->vehicle_capacity))
        return _("Try a longer run, a longer limit on a route's duration, or more vehicles.");
    if (summary.demand > NEARLY_FULL * summary.capacity)
        return _("The depots and their vehicles have hardly any room to spare: try a longer run, or a little more "
                 "capacity.");
    return _("Try a longer run, more or larger vehicles, or larger depots.");
}

/* What the closest solution breaks, and what to try. */
static char *describe_closest(const DsModern *modern) {
    g_autoptr(DsSolution) closest = ds_links_to_solution(modern->problem, modern->closest);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(modern->instance, closest);
    if (evaluation->feasible)
        return NULL;
    const char *fault = g_array_index(evaluation->violations, DsViolation, 0).message;
    const char *advice = advise(modern->instance, closest, evaluation);
    if (evaluation->violations->len == 1)
        return g_strdup_printf(_("Nothing feasible so far. The closest solution has one fault: %s. %s"), fault, advice);
    return g_strdup_printf(_("Nothing feasible so far. The closest solution has %u faults, the first being: %s. %s"),
                           evaluation->violations->len, fault, advice);
}

static char *warn(const DsModern *modern, bool has_best) {
    const double *values = modern->settings.values;
    /* The first routes often break a limit, so the warning waits until the search has had some time. */
    if (!has_best && (modern->state.round > 1 || modern->state.progress > 0.5 || modern->state.kind == DS_ROUND_DONE))
        return describe_closest(modern);
    if (values[DS_MODERN_STRINGS] == 0 && values[DS_MODERN_SPLIT_STRINGS] == 0)
        return g_strdup(_("Both kinds of string are off, so each move takes out a single customer."));
    return NULL;
}

void ds_modern_view(const DsEngine *engine, DsView *view) {
    const DsModern *modern = (const DsModern *)engine;
    view->current = ds_modern_shown(modern, DS_NONE, &view->penalty);
    view->best = ds_modern_best_solution(modern);
    view->race = ds_modern_race(modern);
    view->line = modern->state.line;
    if (modern->state.kind == DS_ROUND_SETUP) {
        view->line_values[DS_MLINE_ESTIMATE] = g_strdup(_("setting up"));
        return;
    }
    for (int op = 0; op < DS_MODERN_N_OPERATORS; op++) {
        view->tallies[op] = modern->state.tallies[op];
        for (int i = 0; i < modern->state.n_chains; i++)
            ds_tally_add(&view->tallies[op], &modern->chains[i]->state.tallies[op]);
    }
    show_variables(modern, view->line_values);
    view->warning = warn(modern, view->best);
}
