#include "analysis/plans/comparison.h"
#include "engines/names.h"

enum { MOST_NAMED = 60, MOST_HANDOVERS_TOLD = 20, LONGEST_LISTED = 40 /* letters */ };
#define ROUNDING 1e-9

DsDigits ds_amount(double value) {
    return value != 0 && fabs(value) < 0.1 ? ds_brief(value) : ds_fixed(value, 2);
}

static DsDigits with_sign(double change, DsDigits size, const char *unit) {
    DsDigits digits;
    g_snprintf(digits.text, sizeof digits.text, "%s%s%s", change > 0 ? "+" : change < 0 ? "−" : "", size.text, unit);
    return digits;
}

static double difference(double from, double to) {
    return fabs(to - from) <= ROUNDING * fmax(fabs(from), fabs(to)) ? 0 : to - from;
}

DsDigits ds_signed_amount(double from, double to) {
    double change = difference(from, to);
    return with_sign(change, change == 0 ? ds_brief(0) : ds_amount(fabs(change)), "");
}

DsDigits ds_signed_count(double from, double to) {
    double change = difference(from, to);
    return with_sign(change, ds_brief(fabs(change)), "");
}

DsDigits ds_relative_change(double from, double to) {
    if (from == 0)
        return ds_signed_amount(from, to);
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
    g_autofree char *handed = g_strdup_printf(
        dngettext(GETTEXT_PACKAGE, "%d customer changes hands.", "%d customers change hands.", change->n_handed_over),
        change->n_handed_over);
    ds_add_sentence(text, change->n_handed_over > 0 ? handed : _("No customer changes hands."));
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

enum { TOTAL, OPENING, VEHICLES, DISTANCE, DEPOTS, ROUTES, LENGTH, CUSTOMERS, DEMAND };

static double read_figure(const DsPlan *plan, int figure) {
    switch (figure) {
    case TOTAL: return plan->evaluation->cost;
    case OPENING: return plan->evaluation->opening;
    case VEHICLES: return plan->evaluation->vehicles;
    case DISTANCE: return plan->evaluation->distance;
    case DEPOTS: return plan->evaluation->open_depots;
    case ROUTES: return plan->evaluation->routes;
    case LENGTH: return ds_plan_distance(plan);
    case CUSTOMERS: return plan->instance->n_customers;
    default: return ds_instance_total_demand(plan->instance);
    }
}

static bool is_amount(int figure) {
    return figure <= DISTANCE || figure == LENGTH;
}

static bool has_figure(const DsPlan *plan, int figure) {
    return figure >= CUSTOMERS || plan->evaluation->routes > 0;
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
