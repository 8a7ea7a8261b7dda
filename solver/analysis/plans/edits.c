#include "analysis/plans/comparison.h"
#include "model/measures.h"

enum { MOST_ALIKE_TOLD_SINGLY = 4, MOST_TOLD_SINGLY = 8 };

/* A double in a node or an instance. */
typedef struct {
    const char *label;
    size_t offset;
} Field;

static double read_field(gconstpointer holder, const Field *field) {
    return G_STRUCT_MEMBER(double, holder, field->offset);
}

static DsDigits spell(double value) {
    DsDigits digits = ds_brief(value);
    if (isinf(value))
        g_strlcpy(digits.text, _("no limit"), sizeof digits.text);
    return digits;
}

static void tell_instance_edits(GString *text, const DsInstance *before, const DsInstance *after) {
    static const Field fields[] = {{N_("Vehicle capacity"), offsetof(DsInstance, vehicle_capacity)},
                                   {N_("Cost per distance"), offsetof(DsInstance, cost_per_distance)}};
    for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++)
        if (read_field(before, field) != read_field(after, field))
            g_string_append_printf(text, "%s: %s → %s\n", _(field->label), spell(read_field(before, field)).text,
                                   spell(read_field(after, field)).text);
    if (before->speed != after->speed)
        g_string_append_printf(text, "%s: %s → %s\n", _("Speed"), ds_speed_text(before).text,
                               ds_speed_text(after).text);
    bool comparable = before->matrix && after->matrix && before->n_nodes == after->n_nodes;
    if (before->rule != after->rule ||
        (comparable && memcmp(before->matrix, after->matrix, sizeof(double) * after->n_nodes * after->n_nodes) != 0))
        g_string_append_printf(text, "%s\n", _("The distances differ."));
}

/* A node's trait as text. */
typedef DsDigits (*Speller)(const DsNode *node);

typedef struct {
    Field field;
    Speller spell; /* for one that is no double */
} Trait;

static DsDigits spell_fleet(const DsNode *node) {
    return spell(node->max_vehicles == DS_NO_VEHICLE_LIMIT ? INFINITY : (double)node->max_vehicles);
}

static DsDigits spell_force(const DsNode *node) {
    static const char *const forces[] = {N_("The solver's choice"), N_("Forced open"), N_("Forced shut")};
    DsDigits digits;
    g_strlcpy(digits.text, _(forces[node->force]), sizeof digits.text);
    return digits;
}

static DsDigits spell_position(const DsNode *node) {
    DsDigits digits;
    g_snprintf(digits.text, sizeof digits.text, "(%s, %s)", ds_fixed(node->x, 4).text, ds_fixed(node->y, 4).text);
    return digits;
}

static DsDigits spell_trait(const DsNode *node, const Trait *trait) {
    return trait->spell ? trait->spell(node) : spell(read_field(node, &trait->field));
}

static bool differ(const DsNode *before, const DsNode *after, const Trait *trait) {
    if (!trait->spell)
        return read_field(before, &trait->field) != read_field(after, &trait->field);
    bool untouched = before->x == after->x && before->y == after->y && before->force == after->force &&
                     before->max_vehicles == after->max_vehicles;
    return !untouched && !g_str_equal(trait->spell(before).text, trait->spell(after).text);
}

static void tell_trait_edits(GString *text, const DsPlanChange *change, const Trait *trait) {
    const DsInstance *after = change->after->instance;
    g_autoptr(GString) lines = g_string_new(NULL);
    g_autofree char *first = NULL;
    g_autofree char *example = NULL;
    double largest = -1;
    bool all_alike = true;
    int count = 0;
    for (int i = 0; i < after->n_nodes; i++) {
        const DsNode *was = change->earlier[i] < 0 ? NULL : &change->before->instance->nodes[change->earlier[i]];
        if (!was || !differ(was, &after->nodes[i], trait))
            continue;
        g_autofree char *step =
            g_strdup_printf("%s → %s", spell_trait(was, trait).text, spell_trait(&after->nodes[i], trait).text);
        if (!first)
            first = g_strdup(step);
        all_alike &= g_str_equal(step, first);
        g_autofree char *label = ds_instance_label(after, i);
        double size =
            trait->spell ? 0 : fabs(read_field(&after->nodes[i], &trait->field) - read_field(was, &trait->field));
        if (size > largest) {
            largest = size;
            g_free(example);
            example = g_strdup_printf("%s (%s)", label, step);
        }
        if (++count <= MOST_TOLD_SINGLY)
            g_string_append_printf(lines, "%s · %s: %s\n", label, _(trait->field.label), step);
    }
    if (count > MOST_ALIKE_TOLD_SINGLY && all_alike)
        g_string_printf(lines, _("%s: %s at %d places\n"), _(trait->field.label), first, count);
    else if (count > MOST_TOLD_SINGLY)
        g_string_printf(lines,
                        trait->spell ? _("%s: differs at %d places, such as %s\n")
                                     : _("%s: differs at %d places, most at %s\n"),
                        _(trait->field.label), count, example);
    g_string_append(text, lines->str);
}

static void tell_unpaired(GString *text, const char *format, const DsInstance *instance, const int *pairing) {
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GString) line = g_string_new(NULL);
    for (int i = 0; i < instance->n_nodes; i++)
        if (pairing[i] < 0)
            g_array_append_val(nodes, i);
    ds_add_list_sentence(line, format, instance, nodes);
    if (line->len > 0)
        g_string_append_printf(text, "%s\n", line->str);
}

char *ds_tell_edits(const DsPlanChange *change) {
    static const Trait traits[] = {{{N_("Open or shut")}, spell_force},
                                   {{N_("Opening cost"), offsetof(DsNode, opening_cost)}},
                                   {{N_("Capacity"), offsetof(DsNode, capacity)}},
                                   {{N_("Cost of a vehicle"), offsetof(DsNode, route_cost)}},
                                   {{N_("Vehicles")}, spell_fleet},
                                   {{N_("Time limit of a route"), offsetof(DsNode, max_duration)}},
                                   {{N_("Demand"), offsetof(DsNode, demand)}},
                                   {{N_("Service time"), offsetof(DsNode, service_time)}},
                                   {{N_("Position")}, spell_position}};
    GString *text = g_string_new(NULL);
    tell_unpaired(text, _("Added: %s."), change->after->instance, change->earlier);
    tell_unpaired(text, _("Removed: %s."), change->before->instance, change->later);
    tell_instance_edits(text, change->before->instance, change->after->instance);
    for (size_t i = 0; i < G_N_ELEMENTS(traits); i++)
        tell_trait_edits(text, change, &traits[i]);
    return g_strchomp(g_string_free(text, FALSE));
}
