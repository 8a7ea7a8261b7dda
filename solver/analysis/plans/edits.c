#include "analysis/plans/comparison.h"
#include "model/fields.h"

enum { MOST_ALIKE_TOLD_SINGLY = 4, MOST_TOLD_SINGLY = 8 };

static const char *label_of(const DsInstance *instance, DsField field) {
    bool is_by_time = field == DS_FIELD_COST_PER_DISTANCE && !ds_has_distances(instance);
    return is_by_time ? _("Driving cost") : _(ds_field_info(field)->label);
}

static void tell_vehicle_edits(GString *text, const DsInstance *before, const DsInstance *after) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (ds_field_is_of(field, DS_OF_VEHICLE) && !ds_field_is_inherited(field) &&
            ds_field_get(before, -1, field) != ds_field_get(after, -1, field))
            g_string_append_printf(text, "%s: %s → %s\n", label_of(after, field), ds_field_text(before, -1, field).text,
                                   ds_field_text(after, -1, field).text);
    bool comparable = before->matrix && after->matrix && before->n_nodes == after->n_nodes;
    if (before->rule != after->rule ||
        (comparable && memcmp(before->matrix, after->matrix, sizeof(double) * after->n_nodes * after->n_nodes) != 0))
        g_string_append_printf(text, "%s\n",
                               ds_has_distances(after) ? _("The distances differ.") : _("The travel times differ."));
}

/* DS_FIELD_X stands for the whole position. */
static DsDigits spell(const DsInstance *instance, int node, DsField field) {
    if (field != DS_FIELD_X)
        return ds_field_text(instance, node, field);
    DsDigits digits;
    g_snprintf(digits.text, sizeof digits.text, "(%s, %s)", ds_fixed(instance->nodes[node].x, 4).text,
               ds_fixed(instance->nodes[node].y, 4).text);
    return digits;
}

static bool differs(const DsPlanChange *change, int node, DsField field) {
    const DsInstance *before = change->before->instance;
    const DsInstance *after = change->after->instance;
    int was = change->earlier[node];
    if (was < 0 || !ds_field_is_of(field, ds_owner_of(after, node)))
        return false;
    if (field != DS_FIELD_X)
        return ds_field_get(before, was, field) != ds_field_get(after, node, field);
    bool moved = before->nodes[was].x != after->nodes[node].x || before->nodes[was].y != after->nodes[node].y;
    return moved && !g_str_equal(spell(before, was, field).text, spell(after, node, field).text);
}

static void tell_field_edits(GString *text, const DsPlanChange *change, DsField field) {
    const char *name = field == DS_FIELD_X ? _("Position") : _(ds_field_info(field)->label);
    bool has_size = field != DS_FIELD_X && !ds_field_info(field)->is_int;
    const DsInstance *before = change->before->instance;
    const DsInstance *after = change->after->instance;
    g_autoptr(GString) lines = g_string_new(NULL);
    g_autofree char *first = NULL;
    g_autofree char *example = NULL;
    double largest = -1;
    bool all_alike = true;
    int count = 0;
    for (int i = 0; i < after->n_nodes; i++) {
        int was = change->earlier[i];
        if (!differs(change, i, field))
            continue;
        g_autofree char *step = g_strdup_printf("%s → %s", spell(before, was, field).text, spell(after, i, field).text);
        if (!first)
            first = g_strdup(step);
        all_alike &= g_str_equal(step, first);
        g_autofree char *label = ds_instance_label(after, i);
        double size = has_size ? fabs(ds_field_get(after, i, field) - ds_field_get(before, was, field)) : 0;
        if (size > largest) {
            largest = size;
            g_free(example);
            example = g_strdup_printf("%s (%s)", label, step);
        }
        if (++count <= MOST_TOLD_SINGLY)
            g_string_append_printf(lines, "%s · %s: %s\n", label, name, step);
    }
    if (count > MOST_ALIKE_TOLD_SINGLY && all_alike)
        g_string_printf(lines, _("%s: %s at %d places\n"), name, first, count);
    else if (count > MOST_TOLD_SINGLY)
        g_string_printf(lines,
                        !has_size ? _("%s: differs at %d places, such as %s\n")
                                  : _("%s: differs at %d places, most at %s\n"),
                        name, count, example);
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
    GString *text = g_string_new(NULL);
    tell_unpaired(text, _("Added: %s."), change->after->instance, change->earlier);
    tell_unpaired(text, _("Removed: %s."), change->before->instance, change->later);
    tell_vehicle_edits(text, change->before->instance, change->after->instance);
    for (DsField field = DS_FIELD_Y + 1; field < DS_N_FIELDS; field++)
        tell_field_edits(text, change, field);
    tell_field_edits(text, change, DS_FIELD_X);
    return g_strchomp(g_string_free(text, FALSE));
}
