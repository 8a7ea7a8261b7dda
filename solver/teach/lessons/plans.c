#include "teach/lessons/plans.h"

#include "engines/exact/optimum.h"
#include "engines/paper/vector.h"
#include "teach/lessons/figures.h"

static bool keep_going(double fraction, gpointer cancellable) {
    return !g_cancellable_is_cancelled(cancellable);
}

static DsSolution *prove_optimum(const DsInstance *instance, GCancellable *cancellable, GError **error) {
    DsSolution *optimum = NULL;
    if (ds_optimum(instance, keep_going, cancellable, &optimum) == DS_OPTIMUM_TOO_LARGE)
        ds_fail(error, 0, _("the optimum can be proven for at most %d customers here"),
                ds_optimum_most_customers(instance));
    else if (!optimum)
        ds_fail(error, 0, _("no solution is feasible"));
    return optimum;
}

/* -1 with an error. Only a depot may come again, and only if `depots_repeat`. */
static int read_place(const DsMoment *moment, const char *word, bool *seen, bool depots_repeat, GError **error) {
    const DsInstance *instance = ds_moment_instance(moment);
    int node = ds_place_of(moment, word, 0, error);
    if (node < 0)
        return -1;
    if (seen[node] || instance->nodes[node].force == DS_FORCE_SHUT) {
        ds_fail(error, 0, seen[node] ? _("“%.40s” is there twice") : _("“%.40s” is forced shut"), word);
        return -1;
    }
    seen[node] = !depots_repeat || !ds_is_depot(instance, node);
    return node;
}

static bool read_route(const DsMoment *moment, const char *text, bool *seen, DsSolution *routes, GError **error) {
    g_auto(GStrv) words = ds_lesson_split(text);
    bool well_formed = g_strv_length(words) >= 2;
    for (int i = 0; well_formed && words[i]; i++) {
        int node = read_place(moment, words[i], seen, true, error);
        if (node < 0)
            return false;
        well_formed = ds_is_depot(ds_moment_instance(moment), node) == (i == 0);
        if (i == 0)
            ds_solution_add_route(routes, node);
        else
            ds_solution_add_stop(routes, node);
    }
    return well_formed || ds_fail(error, 0, _("a route is a depot and then its customers, and commas part the routes"));
}

DsSolution *ds_plan_read(const DsMoment *moment, const char *text, GCancellable *cancellable, GError **error) {
    const DsSolution *best = moment->snapshot->view.best;
    if (g_str_equal(text, "optimum"))
        return prove_optimum(ds_moment_instance(moment), cancellable, error);
    if (g_str_equal(text, "best") && !best) {
        ds_fail(error, 0, _("no solution has been feasible yet"));
        return NULL;
    }
    if (g_str_equal(text, "best"))
        return ds_solution_ref(best);
    g_autoptr(DsSolution) routes = ds_solution_new();
    g_autofree bool *seen = g_new0(bool, ds_moment_instance(moment)->n_nodes);
    g_auto(GStrv) parts = g_strsplit(g_str_equal(text, "none") ? "" : text, ",", -1);
    for (char **part = parts; *part; part++)
        if (!read_route(moment, *part, seen, routes, error))
            return NULL;
    return g_steal_pointer(&routes);
}

static bool is_whole(const DsInstance *instance, const GArray *vector, const bool *seen) {
    bool whole = ds_is_depot(instance, g_array_index(vector, int, 0));
    for (int node = 0; node < instance->n_nodes; node++)
        whole &= seen[node] || instance->nodes[node].force == DS_FORCE_SHUT;
    return whole;
}

GArray *ds_plan_read_vector(const DsMoment *moment, const char *text, GError **error) {
    const DsInstance *instance = ds_moment_instance(moment);
    g_autoptr(GArray) vector = g_array_new(FALSE, FALSE, sizeof(int));
    g_autofree bool *seen = g_new0(bool, instance->n_nodes);
    g_auto(GStrv) words = ds_lesson_split(text);
    for (char **word = words; *word; word++) {
        bool is_zero = g_str_equal(*word, "0");
        int node = is_zero ? DS_BREAK : read_place(moment, *word, seen, false, error);
        if (node < 0 && !is_zero)
            return NULL;
        g_array_append_val(vector, node);
    }
    if (is_whole(instance, vector, seen))
        return g_steal_pointer(&vector);
    ds_fail(error, 0, _("a vector starts with a depot, and holds every depot and customer"));
    return NULL;
}

DsSolution *ds_plan_decode(const DsInstance *instance, const GArray *vector) {
    DsPricing pricing;
    ds_pricing_init(&pricing, instance, 0);
    DsSolution *routes = ds_vector_decode(&pricing, (const int *)(void *)vector->data, (int)vector->len, NULL);
    ds_pricing_clear(&pricing);
    return routes;
}
