#include "analysis/what-if/results.h"

#include "analysis/plans/comparison.h"
#include "model/summary.h"

enum { MOST_COUNTS = 11 };

static void add_case(GArray *cases, DsCase subject) {
    g_array_append_val(cases, subject);
}

static void add_counts(GArray *cases, const DsWhatIf *study) {
    const DsInstance *instance = study->instance;
    int fewest = ds_summarise(instance).fewest_depots;
    int most = 0;
    for (int d = 0; d < instance->n_depots; d++)
        most += instance->nodes[d].force != DS_FORCE_SHUT;
    int first = MAX(fewest, MIN(ds_what_if_best(study)->open_depots - MOST_COUNTS / 2, most - MOST_COUNTS + 1));
    for (int count = first; count <= MIN(most, first + MOST_COUNTS - 1); count++)
        add_case(cases, (DsCase){DS_CASE_COUNT, count});
}

GArray *ds_what_if_series(const DsWhatIf *study, DsSeries series) {
    GArray *cases = g_array_new(FALSE, FALSE, sizeof(DsCase));
    for (int d = 0; series == DS_BY_DEPOT && d < study->instance->n_depots; d++)
        add_case(cases, ds_what_if_flip(study, d));
    if (series == DS_BY_COUNT)
        add_counts(cases, study);
    DsCaseKind kind = series == DS_BY_DEMAND ? DS_CASE_DEMAND : DS_CASE_FIXED_DEPOTS;
    for (int level = 0; (series == DS_BY_DEMAND || series == DS_BY_DEMAND_FIXED_DEPOTS) && level < DS_N_DEMAND_LEVELS;
         level++)
        add_case(cases, (DsCase){kind, level * DS_DEMAND_STEP - DS_MOST_DEMAND_CHANGE});
    return cases;
}

static int compare_flips(gconstpointer left, gconstpointer right, gpointer study) {
    const DsCase *a = left;
    const DsCase *b = right;
    if (a->kind != b->kind)
        return a->kind == DS_CASE_SHUT ? -1 : 1;
    double cost_a = ds_what_if_answer(study, *a)->cost;
    double cost_b = ds_what_if_answer(study, *b)->cost;
    int order = (cost_a > cost_b) - (cost_a < cost_b);
    return a->kind == DS_CASE_SHUT ? -order : order;
}

GArray *ds_what_if_ranking(const DsWhatIf *study) {
    GArray *cases = ds_what_if_series(study, DS_BY_DEPOT);
    g_array_sort_with_data(cases, compare_flips, (gpointer)study);
    return cases;
}

bool ds_what_if_is_best(const DsWhatIf *study, DsCase subject) {
    const DsAnswer *best = ds_what_if_best(study);
    if (subject.kind == DS_CASE_FIXED_DEPOTS)
        return subject.number == 0 && memcmp(study->fixed, study->open, study->instance->n_depots) == 0;
    return ds_what_if_answer(study, subject) == best ||
           (subject.kind == DS_CASE_COUNT && subject.number == best->open_depots);
}

bool ds_what_if_is_answered(const DsWhatIf *study, DsCase subject) {
    return ds_what_if_answer(study, subject)->searched ||
           (ds_what_if_is_best(study, subject) && ds_what_if_best(study)->searched);
}

static bool is_all_answered(const DsWhatIf *study, DsSeries series) {
    g_autoptr(GArray) cases = ds_what_if_series(study, series);
    for (guint i = 0; i < cases->len; i++)
        if (!ds_what_if_is_answered(study, g_array_index(cases, DsCase, i)))
            return false;
    return true;
}

GArray *ds_what_if_unanswered(const DsWhatIf *study) {
    GArray *unanswered = g_array_new(FALSE, FALSE, sizeof(DsCase));
    for (DsSeries series = 0; series < DS_N_SERIES; series++) {
        g_autoptr(GArray) cases = ds_what_if_series(study, series);
        for (guint i = 0; i < cases->len; i++)
            if (!ds_what_if_is_answered(study, g_array_index(cases, DsCase, i)))
                add_case(unanswered, g_array_index(cases, DsCase, i));
    }
    return unanswered;
}

bool ds_what_if_is_complete(const DsWhatIf *study) {
    if (!ds_what_if_best(study)->solution)
        return ds_what_if_best(study)->searched;
    g_autoptr(GArray) unanswered = ds_what_if_unanswered(study);
    return unanswered->len == 0;
}

DsSteadiness *ds_what_if_steadiness(const DsWhatIf *study) {
    int m = study->instance->n_depots;
    g_autoptr(GArray) cases = ds_what_if_series(study, DS_BY_DEMAND);
    g_autofree int *times_open = g_new0(int, m + 1);
    int levels = 0;
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        g_autofree bool *open = ds_what_if_is_answered(study, subject) ? ds_what_if_open_depots(study, subject) : NULL;
        for (int d = 0; open && d < m; d++)
            times_open[d] += open[d];
        levels += open != NULL;
    }
    DsSteadiness *steadiness = g_new0(DsSteadiness, m + 1);
    for (int d = 0; d < m; d++)
        if (times_open[d] > 0)
            steadiness[d] = times_open[d] == levels ? DS_OPEN_THROUGHOUT : DS_OPEN_SOMETIMES;
    return steadiness;
}

const char *ds_what_if_caveat(void) {
    return _("These are heuristic results: each is the cheapest plan found, not a proven optimum. A longer search may "
             "change the prices.");
}

static char *count_depots(int count) {
    return g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%d depot", "%d depots", count), count);
}

char *ds_case_name(const DsWhatIf *study, DsCase subject) {
    if (ds_case_is_flip(subject))
        return ds_instance_label(study->instance, subject.number);
    if (subject.kind == DS_CASE_COUNT)
        return count_depots(subject.number);
    if (subject.number == 0)
        return g_strdup(_("as given"));
    return g_strdup_printf("%s%d%%", subject.number > 0 ? "+" : "−", abs(subject.number));
}

char *ds_case_title(const DsWhatIf *study, DsCase subject) {
    g_autofree char *name = ds_case_name(study, subject);
    if (ds_case_is_flip(subject))
        return g_strdup_printf(subject.kind == DS_CASE_OPEN ? _("With %s open") : _("With %s closed"), name);
    if (subject.kind == DS_CASE_COUNT)
        return g_strdup_printf(_("With %s"), name);
    g_autofree char *title = subject.number == 0 ? g_strdup(_("With the demand as given"))
                                                 : g_strdup_printf(subject.number > 0 ? _("With demand up by %d%%")
                                                                                      : _("With demand down by %d%%"),
                                                                   abs(subject.number));
    return subject.kind == DS_CASE_FIXED_DEPOTS ? g_strdup_printf(_("%s, depots fixed"), title)
                                                : g_steal_pointer(&title);
}

static char *price_of_flip(const DsWhatIf *study, DsCase subject) {
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    double best = ds_what_if_best(study)->cost;
    bool opens = subject.kind == DS_CASE_OPEN;
    if (answer->obstacle && !opens)
        return g_strdup(_("cannot close"));
    if (!answer->solution)
        return g_strdup(_("no plan found"));
    if (ds_is_cheaper(answer->cost, best))
        return g_strdup_printf(opens ? _("%s to keep it closed") : _("%s to keep it open"),
                               ds_relative_change(answer->cost, best).text);
    if (!ds_is_cheaper(best, answer->cost))
        return g_strdup(opens ? _("opens at no cost") : _("closes at no cost"));
    return g_strdup_printf(opens ? _("%s to open") : _("%s to close"), ds_relative_change(best, answer->cost).text);
}

char *ds_case_price(const DsWhatIf *study, DsCase subject) {
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    if (!ds_what_if_is_answered(study, subject) || !ds_what_if_best(study)->solution)
        return g_strdup("");
    if (ds_case_is_flip(subject))
        return price_of_flip(study, subject);
    if (ds_what_if_is_best(study, subject))
        return g_strdup(_("best plan"));
    if (!answer->solution)
        return g_strdup(answer->obstacle ? _("cannot be served") : _("no plan found"));
    return g_strdup(ds_relative_change(ds_what_if_best(study)->cost, answer->cost).text);
}

DsDigits ds_case_cost(const DsWhatIf *study, DsCase subject) {
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    return answer->solution && ds_what_if_is_answered(study, subject) ? ds_amount_text(study->instance, answer->cost)
                                                                      : (DsDigits){""};
}

char *ds_case_why_no_plan(const DsWhatIf *study, DsCase subject) {
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    if (!ds_what_if_is_answered(study, subject))
        return g_strdup(_("Not worked out yet."));
    if (answer->obstacle)
        return g_strdup_printf(_("No plan is possible: %s."), answer->obstacle);
    return g_strdup(_("No feasible plan was found, though there may be one."));
}

char *ds_case_cost_of_fixing(const DsWhatIf *study, DsCase subject) {
    DsCase anew = {DS_CASE_DEMAND, subject.number};
    if (subject.kind != DS_CASE_FIXED_DEPOTS || !*ds_case_cost(study, subject).text || !*ds_case_cost(study, anew).text)
        return g_strdup("");
    double cost = ds_what_if_answer(study, subject)->cost;
    double cost_anew = ds_what_if_answer(study, anew)->cost;
    if (!ds_is_cheaper(cost_anew, cost))
        return g_strdup(_("No cheaper depots were found for this demand."));
    return g_strdup_printf(_("That is %s against the best depots found for this demand."),
                           ds_relative_change(cost_anew, cost).text);
}

char *ds_case_consequences(const DsWhatIf *study, DsCase subject) {
    if (!*ds_case_cost(study, subject).text || !ds_what_if_best(study)->solution)
        return ds_case_why_no_plan(study, subject);
    if (subject.kind == DS_CASE_FIXED_DEPOTS)
        return ds_case_cost_of_fixing(study, subject);
    g_autoptr(DsPlan) best = ds_what_if_plan(study, (DsCase){DS_CASE_BEST});
    g_autoptr(DsPlan) plan = ds_what_if_plan(study, subject);
    g_autoptr(DsPlanChange) change = ds_plan_change_new(best, plan);
    return ds_tell_depot_changes(change, ds_case_is_flip(subject) ? subject.number : -1);
}

static GArray *list_depots(const DsWhatIf *study, const bool *wanted) {
    GArray *depots = g_array_new(FALSE, FALSE, sizeof(int));
    for (int d = 0; wanted && d < study->instance->n_depots; d++)
        if (wanted[d])
            g_array_append_val(depots, d);
    return depots;
}

char *ds_case_depots(const DsWhatIf *study, DsCase subject) {
    g_autofree bool *open = ds_what_if_is_answered(study, subject) ? ds_what_if_open_depots(study, subject) : NULL;
    g_autoptr(GArray) depots = list_depots(study, open);
    GString *text = g_string_new(NULL);
    ds_add_list_sentence(text, "%s", study->instance, depots);
    return g_string_free(text, FALSE);
}

const char *ds_depot_state(const DsNode *depot, bool open) {
    if (depot->force != DS_FORCE_NONE)
        return depot->force == DS_FORCE_OPEN ? _("forced open") : _("forced shut");
    return open ? _("open") : _("closed");
}

static GArray *depots_with(const DsWhatIf *study, const DsSteadiness *steadiness, DsSteadiness wanted) {
    GArray *depots = g_array_new(FALSE, FALSE, sizeof(int));
    for (int d = 0; d < study->instance->n_depots; d++)
        if (steadiness[d] == wanted)
            g_array_append_val(depots, d);
    return depots;
}

char *ds_what_if_tell_steadiness(const DsWhatIf *study) {
    if (!is_all_answered(study, DS_BY_DEMAND))
        return g_strdup("");
    g_autoptr(GArray) cases = ds_what_if_series(study, DS_BY_DEMAND);
    bool all_served = true;
    bool any_split = false;
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        all_served &= ds_what_if_answer(study, subject)->solution != NULL;
        any_split |= study->by_demand[i]->n_customers > study->instance->n_customers;
    }
    g_autofree DsSteadiness *steadiness = ds_what_if_steadiness(study);
    g_autoptr(GArray) always = depots_with(study, steadiness, DS_OPEN_THROUGHOUT);
    g_autoptr(GArray) sometimes = depots_with(study, steadiness, DS_OPEN_SOMETIMES);
    GString *text = g_string_new(always->len > 0 ? NULL : _("No depot stays open throughout."));
    ds_add_list_sentence(text, all_served ? _("Open throughout: %s.") : _("Open at every level that has a plan: %s."),
                         study->instance, always);
    ds_add_list_sentence(text, _("Open at some levels only: %s."), study->instance, sometimes);
    if (any_split)
        ds_add_sentence(text, _("Orders that outgrow a vehicle are split."));
    return g_string_free(text, FALSE);
}

char *ds_what_if_tell_fixed_depots(const DsWhatIf *study) {
    g_autoptr(GArray) depots = list_depots(study, study->fixed);
    GString *text = g_string_new(NULL);
    ds_add_list_sentence(text,
                         study->has_users_depots ? _("The depots of your plan stay open, and no others: %s.")
                                                 : _("The depots of the best plan stay open, and no others: %s."),
                         study->instance, depots);
    for (int percent = -DS_MOST_DEMAND_CHANGE; percent <= DS_MOST_DEMAND_CHANGE; percent += DS_DEMAND_STEP) {
        DsCase level = {DS_CASE_FIXED_DEPOTS, percent};
        if (!ds_what_if_answer(study, level)->obstacle)
            continue;
        g_autofree char *name = ds_case_name(study, level);
        g_autofree char *sentence = g_strdup_printf(_("The lowest demand that they cannot serve: %s."), name);
        ds_add_sentence(text, sentence);
        break;
    }
    return g_string_free(text, FALSE);
}
