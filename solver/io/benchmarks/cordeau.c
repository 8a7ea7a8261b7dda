/* Cordeau's files: a header, a line for each depot's vehicles, the customers, and then the depots. */
#include "io/codecs.h"
#include "io/draft.h"
#include "io/text/words.h"

/* In a plain routing file the one depot comes before the customers. */
enum { PLAIN_ROUTING = 0, MULTI_DEPOT = 2 };

static bool read_fleets(DsWords *words, DsInstance *instance, int vehicles, GError **error) {
    for (int d = 0; d < instance->n_depots; d++) {
        double duration = 0;
        double capacity = 0;
        if (!ds_words_expect_line(words, _("a route's duration limit"), error) ||
            !ds_words_field(words, DS_NOT_NEGATIVE, _("a route's duration limit"), &duration, error) ||
            !ds_words_field(words, DS_POSITIVE, _("the vehicle capacity"), &capacity, error))
            return false;
        if (ds_words_left(words))
            return ds_fail(error, words->line,
                           _("a duration and a capacity should be here; check the number of depots"));
        if (d > 0 && capacity != instance->vehicle_capacity)
            return ds_fail_other_problem(error, words->line, _("vehicles of different capacities"));
        instance->vehicle_capacity = capacity;
        instance->nodes[d].max_duration = duration > 0 ? duration : INFINITY;
        instance->nodes[d].max_vehicles = vehicles;
        instance->max_duration = instance->nodes[0].max_duration;
    }
    return true;
}

static bool read_node(DsWords *words, DsInstance *instance, int index, GError **error) {
    DsNode *node = &instance->nodes[index];
    bool depot = ds_is_depot(instance, index);
    const char *what = depot ? _("a depot's position") : _("a customer's position");
    if (!ds_words_expect_line(words, what, error) || !ds_words_place(words, depot, node, &(double){0}, error))
        return false;
    return depot ||
           (ds_words_field(words, DS_NOT_NEGATIVE, _("a customer's service time"), &node->service_time, error) &&
            ds_words_field(words, DS_NOT_NEGATIVE, _("a customer's demand"), &node->demand, error));
}

DsInstance *ds_cordeau_read(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsWords) words = {0};
    ds_words_init(&words, text, options);
    ds_words_skip_title(&words);
    double type = 0;
    double vehicles = 0;
    double n = 0;
    double m = 0;
    if (!ds_words_field(&words, DS_WHOLE, _("the problem's type"), &type, error) ||
        !ds_words_field(&words, DS_WHOLE, _("a depot's vehicle limit"), &vehicles, error) ||
        !ds_words_field(&words, DS_WHOLE, _("the number of customers"), &n, error) ||
        !ds_words_field(&words, DS_WHOLE, _("the number of depots"), &m, error) ||
        !ds_number_check(m, DS_POSITIVE, _("the number of depots"), words.line, error) ||
        !ds_check_limits(n, m, false, words.line, error))
        return NULL;
    if (type != MULTI_DEPOT && (type != PLAIN_ROUTING || m != 1)) {
        ds_fail(error, words.line, _("the problem's type is %d, but must be 2, or 0 with one depot"), (int)type);
        return NULL;
    }
    g_autoptr(DsInstance) instance = ds_instance_new();
    ds_instance_allocate(instance, (int)m, (int)n);
    bool ok = read_fleets(&words, instance, (int)vehicles, error);
    int first = type == MULTI_DEPOT ? instance->n_depots : 0;
    for (int i = 0; ok && i < instance->n_nodes; i++)
        ok = read_node(&words, instance, (first + i) % instance->n_nodes, error);
    words.next = words.words->len;
    return ok && ds_words_expect_end(&words, error) ? g_steal_pointer(&instance) : NULL;
}
