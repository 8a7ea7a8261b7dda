/* Prodhon's .dat files: bare numbers in a fixed order. */
#include "io/codecs.h"
#include "io/draft.h"
#include "io/text/words.h"

enum { WIDEST_POINT_LINE = 4 };

static bool read_points(DsWords *words, DsInstance *instance, GError **error) {
    for (int i = 0; i < instance->n_nodes; i++) {
        DsNode *node = &instance->nodes[i];
        const char *what = i < instance->n_depots ? _("a depot's position") : _("a customer's position");
        if (!ds_words_number(words, DS_SIGNED, what, &node->x, error) ||
            !ds_words_field(words, DS_SIGNED, what, &node->y, error))
            return false;
        node->line = words->line;
        /* Some public files have unused columns after a point. */
        if (words->words->len <= WIDEST_POINT_LINE)
            words->next = words->words->len;
    }
    return true;
}

static bool read_figures(DsWords *words, DsInstance *instance, GError **error) {
    DsNode *nodes = instance->nodes;
    bool ok = ds_words_number(words, DS_POSITIVE, _("the vehicle capacity"), &instance->vehicle_capacity, error);
    for (int d = 0; ok && d < instance->n_depots; d++)
        ok = ds_words_number(words, DS_NOT_NEGATIVE, _("a depot's capacity"), &nodes[d].capacity, error);
    for (int c = instance->n_depots; ok && c < instance->n_nodes; c++)
        ok = ds_words_number(words, DS_NOT_NEGATIVE, _("a customer's demand"), &nodes[c].demand, error);
    for (int d = 0; ok && d < instance->n_depots; d++)
        ok = ds_words_number(words, DS_NOT_NEGATIVE, _("a depot's opening cost"), &nodes[d].opening_cost, error);
    double flag = 0;
    if (!ok || !ds_words_number(words, DS_NOT_NEGATIVE, _("the vehicle cost"), &instance->route_cost, error) ||
        !ds_words_number(words, DS_NOT_NEGATIVE, _("the distance flag"), &flag, error))
        return false;
    if (flag != 0 && flag != 1)
        return ds_fail(error, words->line, _("the distance flag is %s, but must be 0 or 1"), ds_exact(flag).text);
    instance->rule = flag == 1 ? DS_RULE_EXACT : DS_RULE_HUNDREDTHS_UP;
    for (int d = 0; d < instance->n_depots; d++)
        nodes[d].route_cost = instance->route_cost;
    return true;
}

DsInstance *ds_prodhon_read(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsWords) words = {0};
    ds_words_init(&words, text, options);
    ds_words_skip_title(&words);
    double n = 0, m = 0;
    if (!ds_words_number(&words, DS_WHOLE, _("the number of customers"), &n, error) ||
        !ds_check_limits(n, 0, false, words.line, error) ||
        !ds_words_number(&words, DS_WHOLE, _("the number of depots"), &m, error) ||
        !ds_check_limits(n, m, false, words.line, error))
        return NULL;
    g_autoptr(DsInstance) instance = ds_instance_new();
    ds_instance_allocate(instance, (int)m, (int)n);
    if (!read_points(&words, instance, error) || !read_figures(&words, instance, error) ||
        !ds_words_expect_end(&words, error))
        return NULL;
    return g_steal_pointer(&instance);
}

static void write_value(GString *out, double value, bool ends_block) {
    g_string_append_printf(out, ends_block ? "%s\n\n" : "%s\n", ds_exact(value).text);
}

void ds_prodhon_write(const DsInstance *instance, GString *out) {
    const DsNode *nodes = instance->nodes;
    int m = instance->n_depots, total = instance->n_nodes;
    g_string_append_printf(out, "%d\n%d\n\n", instance->n_customers, m);
    for (int i = 0; i < total; i++) {
        g_string_append_printf(out, "%s\t", ds_exact(nodes[i].x).text);
        write_value(out, nodes[i].y, i == m - 1 || i == total - 1);
    }
    write_value(out, instance->vehicle_capacity, true);
    for (int d = 0; d < m; d++)
        write_value(out, ds_finite_capacity(instance, d), d == m - 1);
    for (int c = m; c < total; c++)
        write_value(out, nodes[c].demand, c == total - 1);
    for (int d = 0; d < m; d++)
        write_value(out, nodes[d].opening_cost, d == m - 1);
    write_value(out, m > 0 ? nodes[0].route_cost : instance->route_cost, true);
    write_value(out, instance->rule != DS_RULE_HUNDREDTHS_UP, false);
}
