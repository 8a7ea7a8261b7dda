/* Solves a challenge with both engines, and compares their routes with the player's. */
#include "engines/exact/optimum.h"
#include "engines/names.h"
#include "model/best-known.h"
#include "run/presets.h"
#include "run/solve.h"
#include "teach/challenge/challenge.h"

enum { MODERN_MOVES_PER_CUSTOMER = 10000 };

static bool run_goes_on(const DsStatus *status, gpointer cancellable) {
    return !g_cancellable_is_cancelled(cancellable);
}

static bool proof_goes_on(double fraction, gpointer cancellable) {
    return !g_cancellable_is_cancelled(cancellable);
}

/* `moves` is 0 for the preset's own budget. */
static DsSolution *search(const DsInstance *instance, const char *preset, int moves, GCancellable *cancellable) {
    DsSettings settings;
    ds_preset(preset, instance, &settings, NULL);
    ds_settings_set(&settings, ds_settings_find(&settings, "iterations"), moves, NULL);
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    DsLimits limits = {.threads = 1, .until = DS_FOREVER, .keep_going = run_goes_on, .data = cancellable};
    g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
    return end->view.best ? ds_solution_ref(end->view.best) : NULL;
}

static double cost_of(const DsInstance *instance, const DsSolution *solution) {
    return solution ? ds_solution_cost(instance, solution) : INFINITY;
}

DsRivals *ds_rivals_solve(const DsInstance *instance, GCancellable *cancellable) {
    g_autoptr(DsRivals) rivals = g_new0(DsRivals, 1);
    rivals->paper = search(instance, "paper-quick", 0, cancellable);
    rivals->proven = ds_optimum(instance, proof_goes_on, cancellable, &rivals->best) != DS_OPTIMUM_TOO_LARGE;
    if (!rivals->proven)
        rivals->best = search(instance, "modern", MODERN_MOVES_PER_CUSTOMER * instance->n_customers, cancellable);
    if (!rivals->proven && cost_of(instance, rivals->paper) < cost_of(instance, rivals->best))
        ds_solution_set(&rivals->best, rivals->paper);
    return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&rivals);
}

void ds_rivals_free(DsRivals *rivals) {
    ds_solution_set(&rivals->paper, NULL);
    ds_solution_set(&rivals->best, NULL);
    g_free(rivals);
}

int ds_compare_costs(double cost, double other) {
    double rounding = 1e-9 * MIN(cost, other);
    return (cost > other + rounding) - (cost < other - rounding);
}

char *ds_rivals_headline(const DsRivals *rivals, const DsInstance *instance, const DsSolution *routes) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, routes);
    double best = cost_of(instance, rivals->best);
    int order = ds_compare_costs(evaluation->cost, best);
    if (!evaluation->feasible)
        return g_strdup(_("Your routes break a limit"));
    if (order < 0)
        return g_strdup(_("You beat every solver!"));
    if (order == 0)
        return g_strdup(rivals->proven ? _("You found the optimum!") : _("You matched the best found!"));
    double gap = ds_gap_percent(evaluation->cost, best);
    g_autofree char *excess = isfinite(gap) && gap >= 0.1 ? g_strconcat(ds_fixed(gap, 1).text, "%", NULL)
                                                          : g_strdup(ds_brief(evaluation->cost - best).text);
    return g_strdup_printf(rivals->proven ? _("%s above the optimum") : _("%s above the best found"), excess);
}

char *ds_rivals_remark(const DsRivals *rivals, const DsInstance *instance, const DsSolution *routes) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, routes);
    double paper = cost_of(instance, rivals->paper);
    int order = ds_compare_costs(evaluation->cost, paper);
    if (!evaluation->feasible)
        return g_strconcat(g_array_index(evaluation->violations, DsViolation, 0).message, ".", NULL);
    if (!rivals->paper)
        return g_strdup(_("The paper's heuristic found nothing feasible, so you beat it."));
    if (order == 0)
        return g_strdup(_("You drew level with the paper's heuristic."));
    return g_strdup_printf(order < 0 ? _("You beat the paper's heuristic by %s.")
                                     : _("The paper's heuristic wins by %s."),
                           ds_brief(fabs(evaluation->cost - paper)).text);
}

static char *list_open_depots(const DsInstance *instance, const DsEvaluation *evaluation) {
    GString *list = g_string_new(NULL);
    for (int d = 0; d < instance->n_depots; d++)
        if (evaluation->depots[d].open)
            g_string_append_printf(list, "%s%s", list->len ? " + " : "", ds_node_name(instance, d).text);
    return g_string_free(list, FALSE);
}

char *ds_rivals_difference(const DsInstance *instance, const DsSolution *routes, const DsSolution *rival) {
    g_autoptr(GArray) edges = ds_solution_edges_not_in(instance, routes, rival);
    g_autoptr(DsEvaluation) yours = ds_evaluate(instance, routes);
    g_autoptr(DsEvaluation) theirs = ds_evaluate(instance, rival);
    g_autofree char *your_depots = list_open_depots(instance, yours);
    g_autofree char *their_depots = list_open_depots(instance, theirs);
    if (edges->len == 0)
        return g_strdup(_("These are the very routes that you drew."));
    GString *text = g_string_new(NULL);
    if (g_str_equal(your_depots, their_depots))
        g_string_append(text, _("It opens the same depots as you."));
    else
        g_string_append_printf(text, _("It opens %s, where you open %s."), their_depots, your_depots);
    g_string_append_c(text, ' ');
    if (yours->routes != theirs->routes) {
        g_string_append_printf(text,
                               dngettext(GETTEXT_PACKAGE, "It sends %d vehicle to your %d.",
                                         "It sends %d vehicles to your %d.", theirs->routes),
                               theirs->routes, yours->routes);
        g_string_append_c(text, ' ');
    }
    g_string_append(text, _("Bold lines are where only it drives, and dashed ones where only you do."));
    return g_string_free(text, FALSE);
}
