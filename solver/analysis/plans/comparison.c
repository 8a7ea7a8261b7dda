#include "analysis/plans/comparison.h"

#include "engines/names.h"

/* Numbers shift when a place is deleted, and any one field may have been edited. So the places of two instances are
 * paired in several passes, each by the fields named here, from the most reliable match to the least. */
typedef enum { BY_ALL, BY_NAME_AND_POSITION, BY_CODE, BY_POSITION, BY_NAME, BY_NUMBER, N_MATCHES } Match;

/* The text that two places must share to match; NULL if this one lacks the fields for it. */
static char *key_of(const DsInstance *instance, int index, Match match) {
    const DsNode *node = &instance->nodes[index];
    const char *name = node->name ? node->name : "";
    const char *code = node->code ? node->code : "";
    int kind = ds_is_depot(instance, index);
    switch (match) {
    case BY_ALL: return g_strdup_printf("%d %a %a %a %s\n%s", kind, node->x, node->y, node->demand, code, name);
    case BY_NAME_AND_POSITION: return g_strdup_printf("%d %a %a %s", kind, node->x, node->y, name);
    case BY_CODE: return *code ? g_strdup_printf("%d %s", kind, code) : NULL;
    case BY_POSITION: return g_strdup_printf("%d %a %a", kind, node->x, node->y);
    case BY_NAME: return *name ? g_strdup_printf("%d %s", kind, name) : NULL;
    default: return *name || *code ? NULL : g_strdup_printf("%d %d", kind, node->id);
    }
}

static void pair_by(DsPlanChange *change, Match match) {
    const DsInstance *before = change->before->instance;
    const DsInstance *after = change->after->instance;
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_queue_free);
    for (int i = 0; i < before->n_nodes; i++) {
        g_autofree char *key = change->later[i] < 0 ? key_of(before, i, match) : NULL;
        if (key && !g_hash_table_contains(waiting, key))
            g_hash_table_insert(waiting, g_strdup(key), g_queue_new());
        if (key)
            g_queue_push_tail(g_hash_table_lookup(waiting, key), &before->nodes[i]);
    }
    for (int i = 0; i < after->n_nodes; i++) {
        g_autofree char *key = change->earlier[i] < 0 ? key_of(after, i, match) : NULL;
        GQueue *alike = key ? g_hash_table_lookup(waiting, key) : NULL;
        const DsNode *partner = alike ? g_queue_pop_head(alike) : NULL;
        if (!partner)
            continue;
        change->earlier[i] = (int)(partner - before->nodes);
        change->later[change->earlier[i]] = i;
    }
}

/* Whether each place before stands at the same index after, as it does unless places were moved, added or deleted. */
static bool are_aligned(const DsInstance *before, const DsInstance *after) {
    bool aligned = before->n_depots == after->n_depots && before->n_nodes == after->n_nodes;
    for (int i = 0; aligned && i < before->n_nodes; i++)
        aligned = before->nodes[i].x == after->nodes[i].x && before->nodes[i].y == after->nodes[i].y;
    return aligned;
}

static int *pairing_new(int count, bool aligned) {
    int *pairing = g_new(int, count + 1);
    for (int i = 0; i < count; i++)
        pairing[i] = aligned ? i : -1;
    return pairing;
}

/* The depots that are open in `plan` and not in `other`. */
static GArray *open_only_in(const DsPlan *plan, const DsPlan *other, const int *in_other) {
    GArray *depots = g_array_new(FALSE, FALSE, sizeof(int));
    for (int d = 0; d < plan->instance->n_depots; d++)
        if (plan->evaluation->depots[d].open && (in_other[d] < 0 || !other->evaluation->depots[in_other[d]].open))
            g_array_append_val(depots, d);
    return depots;
}

static void hand_over(DsPlanChange *change, int customer, int from, int to) {
    guint index = 0;
    while (index < change->handovers->len && (g_array_index(change->handovers, DsHandover, index).from != from ||
                                              g_array_index(change->handovers, DsHandover, index).to != to))
        index++;
    if (index == change->handovers->len)
        g_array_append_vals(change->handovers, &(DsHandover){from, to, g_array_new(FALSE, FALSE, sizeof(int))}, 1);
    g_array_append_val(g_array_index(change->handovers, DsHandover, index).customers, customer);
    change->n_handed_over++;
}

static int largest_first(gconstpointer left, gconstpointer right) {
    return (int)((const DsHandover *)right)->customers->len - (int)((const DsHandover *)left)->customers->len;
}

static void find_handovers(DsPlanChange *change) {
    const DsInstance *after = change->after->instance;
    g_autofree int *depots_before = ds_plan_depots_by_node(change->before);
    g_autofree int *depots_after = ds_plan_depots_by_node(change->after);
    for (int c = after->n_depots; c < after->n_nodes; c++) {
        int from = change->earlier[c] < 0 ? -1 : depots_before[change->earlier[c]];
        if (from >= 0 && depots_after[c] >= 0 && change->later[from] != depots_after[c])
            hand_over(change, c, from, depots_after[c]);
    }
    g_array_sort(change->handovers, largest_first);
}

DsPlanChange *ds_plan_change_new(const DsPlan *before, const DsPlan *after) {
    bool aligned = are_aligned(before->instance, after->instance);
    DsPlanChange *change = g_new(DsPlanChange, 1);
    *change = (DsPlanChange){.before = ds_plan_ref(before),
                             .after = ds_plan_ref(after),
                             .earlier = pairing_new(after->instance->n_nodes, aligned),
                             .later = pairing_new(before->instance->n_nodes, aligned),
                             .handovers = g_array_new(FALSE, FALSE, sizeof(DsHandover))};
    for (Match match = 0; !aligned && match < N_MATCHES; match++)
        pair_by(change, match);
    change->opened = open_only_in(after, before, change->earlier);
    change->closed = open_only_in(before, after, change->later);
    find_handovers(change);
    return change;
}

void ds_plan_change_free(DsPlanChange *change) {
    for (guint i = 0; i < change->handovers->len; i++)
        g_array_unref(g_array_index(change->handovers, DsHandover, i).customers);
    g_array_unref(change->handovers);
    g_array_unref(change->opened);
    g_array_unref(change->closed);
    g_free(change->earlier);
    g_free(change->later);
    ds_plan_unref(change->before);
    ds_plan_unref(change->after);
    g_free(change);
}

enum { MOST_NAMED = 60, MOST_HANDOVERS_TOLD = 20, LONGEST_LISTED = 40 /* letters */ };
#define ROUNDING 1e-9

static DsDigits with_sign(double change, DsDigits size, const char *unit) {
    /* A line could otherwise break between the sign and a currency. */
    const char *joiner = change == 0 || g_ascii_isdigit(*size.text) ? "" : "\u2060";
    DsDigits digits;
    g_snprintf(digits.text, sizeof digits.text, "%s%s%s%s",
               change > 0   ? "+"
               : change < 0 ? "−"
                            : "",
               joiner, size.text, unit);
    return digits;
}

static double difference(double from, double to) {
    return fabs(to - from) <= ROUNDING * fmax(fabs(from), fabs(to)) ? 0 : to - from;
}

DsDigits ds_signed_amount(const DsInstance *instance, double from, double to) {
    double change = difference(from, to);
    return with_sign(change, change == 0 ? ds_brief(0) : ds_amount_text(instance, fabs(change)), "");
}

DsDigits ds_relative_change(double from, double to) {
    if (from == 0)
        return ds_signed_amount(NULL, from, to);
    double percent = 100 * difference(from, to) / from;
    /* However small a change is, its first digit shows. */
    int decimals = percent == 0 ? 0 : MAX(1, -(int)floor(log10(fabs(percent))));
    return with_sign(percent, ds_fixed(fabs(percent), decimals), "%");
}

void ds_add_sentence(GString *text, const char *sentence) {
    g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", sentence);
}

/* Customers without a name go by their bare number, as on the map. */
static char *name_of(const DsInstance *instance, int node) {
    if (!instance->nodes[node].name && !ds_is_depot(instance, node))
        return g_strdup(ds_node_name(instance, node).text);
    g_autofree char *label = g_strdelimit(ds_instance_label(instance, node), "\r\n\t", ' ');
    if (g_utf8_strlen(label, -1) <= LONGEST_LISTED)
        return g_steal_pointer(&label);
    *g_utf8_offset_to_pointer(label, LONGEST_LISTED - 1) = '\0';
    return g_strconcat(label, "…", NULL);
}

static bool has_right_to_left_text(const char *text) {
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        GUnicodeScript script = g_unichar_get_script(g_utf8_get_char(at));
        if (script == G_UNICODE_SCRIPT_ARABIC || script == G_UNICODE_SCRIPT_HEBREW)
            return true;
    }
    return false;
}

static char *list_names(const DsInstance *instance, const GArray *nodes) {
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < MIN(nodes->len, MOST_NAMED); i++) {
        g_autofree char *name = name_of(instance, g_array_index(nodes, int, i));
        /* After a name that is written from the right, the mark keeps the list in its order. */
        g_string_append_printf(names, "%s%s%s", i > 0 ? ", " : "", name, has_right_to_left_text(name) ? "\u200e" : "");
    }
    if (nodes->len > MOST_NAMED)
        g_string_append_printf(names, _(" and %u more"), nodes->len - MOST_NAMED);
    return g_string_free(names, FALSE);
}

void ds_add_list_sentence(GString *text, const char *format, const DsInstance *instance, const GArray *nodes) {
    if (nodes->len == 0)
        return;
    g_autofree char *names = list_names(instance, nodes);
    g_autofree char *sentence = g_strdup_printf(format, names);
    ds_add_sentence(text, sentence);
}

static GArray *open_depots(const DsPlan *plan, bool only_idle) {
    GArray *depots = g_array_new(FALSE, FALSE, sizeof(int));
    for (int d = 0; d < plan->instance->n_depots; d++)
        if (plan->evaluation->depots[d].open && (!only_idle || plan->evaluation->depots[d].routes == 0))
            g_array_append_val(depots, d);
    return depots;
}

char *ds_tell_decision(const DsPlan *plan) {
    int m = plan->instance->n_depots;
    g_autoptr(GArray) depots = open_depots(plan, false);
    g_autofree char *names = list_names(plan->instance, depots);
    return g_strdup_printf(dngettext(GETTEXT_PACKAGE, "Open %u of %d depot: %s.", "Open %u of %d depots: %s.", m),
                           depots->len, m, names);
}

static void add_forced(GString *text, const char *format, const DsInstance *instance, DsForce force) {
    g_autoptr(GArray) depots = g_array_new(FALSE, FALSE, sizeof(int));
    for (int d = 0; d < instance->n_depots; d++)
        if (instance->nodes[d].force == force)
            g_array_append_val(depots, d);
    ds_add_list_sentence(text, format, instance, depots);
}

char *ds_tell_forcing(const DsInstance *instance) {
    GString *text = g_string_new(NULL);
    add_forced(text, _("Forced open: %s."), instance, DS_FORCE_OPEN);
    add_forced(text, _("Forced shut: %s."), instance, DS_FORCE_SHUT);
    return g_string_free(text, FALSE);
}

static GArray *all_but(const GArray *depots, int known) {
    GArray *others = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < depots->len; i++)
        if (g_array_index(depots, int, i) != known)
            g_array_append_val(others, g_array_index(depots, int, i));
    return others;
}

char *ds_tell_depot_changes(const DsPlanChange *change, int known) {
    g_autoptr(GArray) opened = all_but(change->opened, known);
    g_autoptr(GArray) closed = all_but(change->closed, known);
    g_autoptr(GArray) idle = open_depots(change->after, true);
    GString *text = g_string_new(NULL);
    ds_add_list_sentence(text, _("Opens: %s."), change->after->instance, opened);
    ds_add_list_sentence(text, _("Closes: %s."), change->before->instance, closed);
    ds_add_list_sentence(text, _("Open but unused: %s."), change->after->instance, idle);
    g_autofree char *handed = g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%d customer moves to another depot.",
                                                        "%d customers move to another depot.", change->n_handed_over),
                                              change->n_handed_over);
    ds_add_sentence(text, change->n_handed_over > 0 ? handed : _("No customer moves to another depot."));
    return g_string_free(text, FALSE);
}

char *ds_tell_handovers(const DsPlanChange *change) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(change->handovers->len, MOST_HANDOVERS_TOLD); i++) {
        const DsHandover *handover = &g_array_index(change->handovers, DsHandover, i);
        g_autofree char *from = name_of(change->before->instance, handover->from);
        g_autofree char *to = name_of(change->after->instance, handover->to);
        g_autofree char *customers = list_names(change->after->instance, handover->customers);
        g_string_append(text, i > 0 ? "\n" : "");
        g_string_append_printf(text, _("From %s to %s: %s"), from, to, customers);
    }
    if (change->handovers->len > MOST_HANDOVERS_TOLD)
        g_string_append(text, "\n…");
    return g_string_free(text, FALSE);
}

char *ds_tell_demand_change(int percent) {
    return g_strdup_printf(percent > 0 ? _("Every demand was raised by %d%% in what-if.")
                                       : _("Every demand was lowered by %d%% in what-if."),
                           abs(percent));
}

typedef struct {
    const char *name;
    double value; /* NAN if the plan has no routes to give it */
    DsDigits (*word)(const DsInstance *instance, double value);
} Figure;

static DsDigits count_text(const DsInstance *instance, double count) {
    return ds_quantity_text(count, NULL);
}

static DsDigits driven_text(const DsInstance *instance, double length) {
    return ds_leg_unit(instance) ? ds_driving_text(instance, length) : ds_amount_text(NULL, length);
}

static void list_figures(const DsPlan *plan, Figure figures[DS_N_COMPARED_FIGURES]) {
    const DsEvaluation *evaluation = plan->evaluation;
    const Figure of_routes[] = {{_("Total cost"), evaluation->cost, ds_amount_text},
                                {_("Opening cost"), evaluation->opening, ds_amount_text},
                                {_("Cost of trips"), evaluation->vehicles, ds_amount_text},
                                {_("Driving cost"), evaluation->distance, ds_amount_text},
                                {_("Open depots"), evaluation->open_depots, count_text},
                                {_("Routes"), evaluation->routes, count_text},
                                {ds_has_distances(plan->instance) ? _("Length driven") : _("Driving time"),
                                 ds_plan_distance(plan), driven_text}};
    for (size_t i = 0; i < G_N_ELEMENTS(of_routes); i++)
        *figures++ = evaluation->routes > 0 ? of_routes[i] : (Figure){of_routes[i].name, NAN, of_routes[i].word};
    *figures++ = (Figure){_("Customers"), plan->instance->n_customers, count_text};
    *figures = (Figure){_("Demand"), ds_instance_total_demand(plan->instance), ds_load_text};
}

static DsDigits figure_text(const DsInstance *instance, Figure figure) {
    return isnan(figure.value) ? (DsDigits){"–"} : figure.word(instance, figure.value);
}

static DsDigits difference_text(const DsInstance *instance, Figure from, Figure to, bool in_percent) {
    if (isnan(from.value) || isnan(to.value))
        return (DsDigits){"–"};
    if (in_percent)
        return ds_relative_change(from.value, to.value);
    double change = difference(from.value, to.value);
    return change == 0 ? ds_brief(0) : with_sign(change, to.word(instance, fabs(change)), "");
}

void ds_compare_figures(const DsPlan *before, const DsPlan *after, DsComparedFigure figures[DS_N_COMPARED_FIGURES]) {
    Figure from[DS_N_COMPARED_FIGURES], to[DS_N_COMPARED_FIGURES];
    list_figures(before, from);
    list_figures(after, to);
    for (int i = 0; i < DS_N_COMPARED_FIGURES; i++) {
        figures[i] = (DsComparedFigure){.before = figure_text(before->instance, from[i]),
                                        .after = figure_text(after->instance, to[i]),
                                        .difference = difference_text(after->instance, from[i], to[i], i == 0)};
        g_strlcpy(figures[i].name.text, to[i].name, sizeof figures[i].name.text);
    }
    figures[0].name = ds_per_period(after->instance, figures[0].name);
}
