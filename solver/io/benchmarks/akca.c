/* The files of Akca et al.: two header lines, then a line for each customer and depot. */
#include "io/codecs.h"
#include "io/draft.h"
#include "io/text/words.h"

static bool read_header(DsWords *words, DsInstance *instance, const DsReadOptions *options, GError **error) {
    static const DsRule rules[] = {DS_RULE_EXACT, DS_RULE_ROUNDED_UP, DS_RULE_ROUNDED};
    double n = 0, m = 0, carrying = 0, bound = 0, flag = 0;
    if (!ds_words_field(words, DS_WHOLE, _("the number of customers"), &n, error) ||
        !ds_words_field(words, DS_WHOLE, _("the number of depots"), &m, error) ||
        !ds_check_limits(n, m, false, words->line, error) ||
        !ds_words_field(words, DS_POSITIVE, _("the vehicle capacity"), &instance->vehicle_capacity, error) ||
        !ds_words_field(words, DS_NOT_NEGATIVE, _("the vehicle cost"), &instance->route_cost, error) ||
        !ds_words_field(words, DS_NOT_NEGATIVE, _("the cost per unit carried"), &carrying, error) ||
        !ds_words_number(words, DS_SIGNED, _("a bound"), &bound, error) ||
        !ds_words_field(words, DS_SIGNED, _("a bound"), &bound, error) ||
        !ds_words_field(words, DS_WHOLE, _("the distance flag"), &flag, error))
        return false;
    if (flag > 2)
        return ds_fail(error, words->line, _("the distance flag is %s, but must be 0, 1 or 2"), ds_exact(flag).text);
    if (carrying != 0)
        ds_remark(options, DS_NOTE, _("The cost per unit carried is left out: it adds the same to every solution."));
    instance->rule = rules[(int)flag];
    ds_instance_allocate(instance, (int)m, (int)n);
    return true;
}

static bool read_node(DsWords *words, DsInstance *instance, int index, GError **error) {
    DsNode *node = &instance->nodes[index];
    bool depot = ds_is_depot(instance, index);
    const char *what = depot ? _("a depot's position") : _("a customer's position");
    if (!ds_words_expect_line(words, what, error) || !ds_words_place(words, depot, node, &(double){0}, error))
        return false;
    if (!depot)
        return ds_words_field(words, DS_NOT_NEGATIVE, _("a customer's demand"), &node->demand, error);
    node->route_cost = instance->route_cost;
    return ds_words_field(words, DS_NOT_NEGATIVE, _("a depot's opening cost"), &node->opening_cost, error) &&
           ds_words_field(words, DS_NOT_NEGATIVE, _("a depot's capacity"), &node->capacity, error);
}

DsInstance *ds_akca_read(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsWords) words = {0};
    ds_words_init(&words, text, options);
    ds_words_skip_title(&words);
    g_autoptr(DsInstance) instance = ds_instance_new();
    if (!read_header(&words, instance, options, error))
        return NULL;
    for (int i = 0; i < instance->n_nodes; i++)
        if (!read_node(&words, instance, (instance->n_depots + i) % instance->n_nodes, error))
            return NULL;
    words.next = words.words->len;
    return ds_words_expect_end(&words, error) ? g_steal_pointer(&instance) : NULL;
}
