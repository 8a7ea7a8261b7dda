/* Translates between the engine's vectors and the ids that a plug-in sees, checks its results, and answers the
 * questions of its `search` helpers. */
#include "run/plugins/host.h"

#include "engines/paper/costing.h"
#include "io/file.h"
#include "run/plugins/process.h"

enum { NO_ELEMENT = DS_BREAK - 1 };

struct DsPluginHost {
    const DsPlugin *plugin;
    const DsPricing *pricing;
    const DsInstance *instance;
    DsPluginProcess *process; /* NULL before the first call, and after a failure */
    int *ids;                 /* by node */
    GHashTable *nodes;        /* from an id to its node plus one; NULL if every id is its node plus one */
    int *counts;              /* by element plus one */
    GByteArray *message;
    GString *printed;
};

/* Some formats number depots and customers separately, or from 0. In one vector those ids would be ambiguous, so the
 * places are then numbered in order from 1. */
static void choose_ids(DsPluginHost *host) {
    const DsInstance *instance = host->instance;
    g_autoptr(GHashTable) nodes = g_hash_table_new(NULL, NULL);
    bool are_usable = true;
    bool are_in_order = true;
    for (int node = 0; node < instance->n_nodes; node++) {
        int id = instance->nodes[node].id;
        are_usable &= id > 0 && g_hash_table_insert(nodes, GINT_TO_POINTER(id), GINT_TO_POINTER(node + 1));
        are_in_order &= id == node + 1;
    }
    for (int node = 0; node < instance->n_nodes; node++)
        host->ids[node] = are_usable ? instance->nodes[node].id : node + 1;
    if (are_usable && !are_in_order)
        host->nodes = g_steal_pointer(&nodes);
}

static int element_of(const DsPluginHost *host, int id) {
    if (id == 0)
        return DS_BREAK;
    int number = host->nodes ? GPOINTER_TO_INT(g_hash_table_lookup(host->nodes, GINT_TO_POINTER(id))) : id;
    return number > 0 && number <= host->instance->n_nodes ? number - 1 : NO_ELEMENT;
}

static void put_ids(const DsPluginHost *host, const int *elements, int count, GByteArray *out) {
    guint start = out->len;
    int *ids = (int *)(void *)(g_byte_array_set_size(out, start + sizeof(int) * count)->data + start);
    for (int p = 0; p < count; p++)
        ids[p] = elements[p] == DS_BREAK ? 0 : host->ids[elements[p]];
}

static void put_number(double number, GByteArray *out) {
    g_byte_array_append(out, (const guint8 *)&number, sizeof number);
}

/* The questions of the `search` helpers */

static void put_routes(const DsPluginHost *host, const int *vector, int length, GByteArray *out) {
    g_autoptr(DsSolution) solution = ds_vector_decode(host->pricing, vector, length, NULL);
    for (int r = 0; r < solution->n_routes; r++) {
        put_ids(host, &solution->routes[r].depot, 1, out);
        put_ids(host, ds_route_stops(solution, r), solution->routes[r].count, out);
    }
}

/* Moves the last element to the position where the vector costs least. */
static void place_last(const DsPricing *pricing, int *vector, int length) {
    g_autoptr(DsCosting) costing = ds_costing_new(pricing, vector, length);
    DsMove cheapest = {0};
    double least = INFINITY;
    for (int position = 1; position < length; position++) {
        DsMove move = {0};
        ds_move_take(&move, 0, position, false);
        ds_move_take(&move, length - 1, length, false);
        ds_move_take(&move, position, length - 1, false);
        double cost = ds_costing_evaluate(costing, &move).total;
        if (position == 1 || ds_is_cheaper(cost, least)) {
            cheapest = move;
            least = cost;
        }
    }
    ds_move_apply(&cheapest, costing->vector, vector);
}

static bool answer(DsMessageKind question, const int *ids, int count, GByteArray *out, gpointer data) {
    const DsPluginHost *host = data;
    int placed = count;
    if (question == DS_MESSAGE_REINSERT && count > 0) {
        placed = *ids++;
        count--;
    }
    g_autofree int *vector = g_new0(int, count + 1);
    for (int p = 0; p < count; p++) {
        vector[p] = element_of(host, ids[p]);
        if (vector[p] == NO_ELEMENT)
            return false;
    }
    bool starts_with_depot = count > 0 && ds_is_depot(host->instance, vector[0]);
    if (question == DS_MESSAGE_COST) {
        put_number(starts_with_depot ? ds_vector_cost(host->pricing, vector, count).total : INFINITY, out);
    } else if (question == DS_MESSAGE_DISTANCES && count == 1 && vector[0] != DS_BREAK) {
        for (int node = 0; node < host->instance->n_nodes; node++)
            put_number(ds_leg_length(host->instance, vector[0], node), out);
    } else if (question == DS_MESSAGE_ROUTES && starts_with_depot) {
        put_routes(host, vector, count, out);
    } else if (question == DS_MESSAGE_REINSERT && starts_with_depot && placed > 0 && placed <= count) {
        while (placed < count)
            place_last(host->pricing, vector, ++placed);
        put_ids(host, vector, count, out);
    } else {
        return false;
    }
    return true;
}

/* Checking a result */

static char *name_element(const DsPluginHost *host, int element) {
    return g_strdup_printf(ds_is_depot(host->instance, element) ? _("depot %d") : _("customer %d"), host->ids[element]);
}

/* Names the first element of which the result has too many (`sign` is 1) or too few (-1), and counts the others. */
static void list_faults(const DsPluginHost *host, int sign, GPtrArray *faults) {
    int first = -1;
    int count = 0;
    for (int node = 0; node < host->instance->n_nodes; node++)
        if (sign * host->counts[node + 1] > 0 && count++ == 0)
            first = node;
    if (count == 0)
        return;
    g_autofree char *name = name_element(host, first);
    g_autofree char *names = count > 1 ? g_strdup_printf(_("%s (and %d more)"), name, count - 1) : g_strdup(name);
    g_ptr_array_add(faults, g_strdup_printf(sign > 0 ? _("%s is repeated") : _("%s is missing"), names));
}

/* `host->counts` has how many more of each element the result has than the vector. */
static bool refuse_counts(const DsPluginHost *host, const DsPluginFunction *function, GError **error) {
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func(g_free);
    list_faults(host, -1, faults);
    list_faults(host, 1, faults);
    if (host->counts[0] != 0)
        g_ptr_array_add(faults, g_strdup_printf(host->counts[0] > 0 ? _("the number of zeros has risen by %d")
                                                                    : _("the number of zeros has fallen by %d"),
                                                abs(host->counts[0])));
    g_ptr_array_add(faults, NULL);
    g_autofree char *list = g_strjoinv("; ", (char **)faults->pdata);
    return ds_fail(error, function->line, _("%s must return a rearrangement of the vector, but %s"), function->name,
                   list);
}

static bool take_vector(DsPluginHost *host, DsPluginCall *call, const GByteArray *result, GError **error) {
    const DsPluginFunction *function = &host->plugin->functions[call->arguments.function];
    const int *ids = (const int *)(void *)result->data;
    int count = (int)(result->len / sizeof(int));
    memset(host->counts, 0, sizeof(int) * (host->instance->n_nodes + 1));
    for (int p = 0; p < call->length; p++)
        host->counts[call->vector[p] + 1]--;
    bool has_extra = false;
    for (int p = 0; p < count; p++) {
        int element = element_of(host, ids[p]);
        if (element == NO_ELEMENT || (element != DS_BREAK && host->instance->nodes[element].force == DS_FORCE_SHUT))
            return ds_fail(error, function->line, _("%s returned the id %d, which is not in the vector"),
                           function->name, ids[p]);
        has_extra |= ++host->counts[element + 1] > 0;
    }
    if (has_extra || count != call->length)
        return refuse_counts(host, function, error);
    for (int p = 0; p < count; p++)
        call->vector[p] = element_of(host, ids[p]);
    return true;
}

static bool take_number(DsPluginCall *call, const GByteArray *result, GError **error) {
    if (result->len != sizeof call->result)
        return ds_fail(error, 0, _("“%s” is damaged"), "result");
    memcpy(&call->result, result->data, sizeof call->result);
    return true;
}

/* Calls */

static void put_places(const DsPluginHost *host, const char *key, int from, int to, DsJsonWriter *writer) {
    ds_json_open(writer, key, '[');
    for (int i = from; i < to; i++) {
        const DsNode *node = &host->instance->nodes[i];
        bool is_depot = ds_is_depot(host->instance, i);
        const double figures[] = {node->x, node->y, is_depot ? 0 : node->demand, is_depot ? node->capacity : 0,
                                  is_depot ? node->opening_cost : 0};
        ds_json_open(writer, NULL, '[');
        ds_json_put_number(writer, NULL, host->ids[i]);
        ds_json_put_text(writer, NULL, node->name ? node->name : "");
        for (size_t f = 0; f < G_N_ELEMENTS(figures); f++)
            ds_json_put_number(writer, NULL, figures[f]);
        ds_json_close(writer, ']');
    }
    ds_json_close(writer, ']');
}

static bool start_process(DsPluginHost *host, GError **error) {
    const DsInstance *instance = host->instance;
    if (!host->plugin->source)
        return ds_fail(error, 0, "%s", _("this plug-in has not been loaded"));
    g_autoptr(DsJson) functions = NULL;
    host->process = ds_plugin_process_start(host->plugin->path, host->plugin->source, host->printed, &functions, error);
    if (!host->process)
        return false;
    DsJsonWriter writer = ds_json_begin(0);
    ds_json_put_text(&writer, "name", instance->name ? instance->name : "");
    ds_json_put_number(&writer, "vehicle_capacity", instance->vehicle_capacity);
    put_places(host, "depots", 0, instance->n_depots, &writer);
    put_places(host, "customers", instance->n_depots, instance->n_nodes, &writer);
    g_autofree char *text = ds_json_finish(&writer);
    ds_plugin_process_send(host->process, DS_MESSAGE_INSTANCE, text, strlen(text));
    return true;
}

static bool exchange(DsPluginHost *host, DsPluginCall *call, GError **error) {
    g_byte_array_append(g_byte_array_set_size(host->message, 0), (const guint8 *)&call->arguments,
                        sizeof call->arguments);
    put_ids(host, call->vector, call->length, host->message);
    ds_plugin_process_send(host->process, DS_MESSAGE_CALL, host->message->data, host->message->len);
    const GByteArray *result = ds_plugin_process_await(host->process, answer, host, error);
    return result && (call->vector ? take_vector(host, call, result, error) : take_number(call, result, error));
}

bool ds_plugin_host_call(DsPluginHost *host, DsPluginCall *call, GError **error) {
    if ((host->process || start_process(host, error)) && exchange(host, call, error))
        return true;
    g_clear_pointer(&host->process, ds_plugin_process_free);
    return ds_file_blame(error, host->plugin->name);
}

DsPluginHost *ds_plugin_host_open(const DsPlugin *plugin, const DsPricing *pricing) {
    DsPluginHost *host = g_new(DsPluginHost, 1);
    *host = (DsPluginHost){.plugin = plugin,
                           .pricing = pricing,
                           .instance = pricing->instance,
                           .ids = g_new(int, pricing->instance->n_nodes),
                           .counts = g_new(int, pricing->instance->n_nodes + 1),
                           .message = g_byte_array_new(),
                           .printed = g_string_new(NULL)};
    choose_ids(host);
    return host;
}

const char *ds_plugin_host_printed(const DsPluginHost *host) {
    return host->printed->str;
}

void ds_plugin_host_close(DsPluginHost *host) {
    g_clear_pointer(&host->process, ds_plugin_process_free);
    g_clear_pointer(&host->nodes, g_hash_table_unref);
    g_byte_array_unref(host->message);
    g_string_free(host->printed, TRUE);
    g_free(host->ids);
    g_free(host->counts);
    g_free(host);
}
