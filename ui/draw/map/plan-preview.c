#include "draw/map/plan-preview.h"

#include "analysis/what-if/results.h"
#include "model/wording.h"

DsPlanPreview *ds_plan_preview_new(const DsPlan *plan, const DsPlan *against, const DsSymbology *earlier) {
    const DsInstance *instance = plan->instance;
    DsPlanPreview *preview = g_new0(DsPlanPreview, 1);
    preview->plan = ds_plan_ref(plan);
    preview->change = against ? ds_plan_change_new(against, plan) : NULL;
    preview->marks = (DsMapMarks){g_new0(char *, instance->n_depots + 1), preview->change,
                                  g_new0(DsTagBox, instance->n_depots + 1), instance->n_depots};
    preview->symbology = ds_symbology_new(instance, earlier);
    for (int d = 0; against && earlier && d < instance->n_depots; d++)
        if (preview->change->earlier[d] >= 0)
            preview->symbology->hues[d] = earlier->hues[preview->change->earlier[d]];
    preview->symbology->settled |= against && earlier;
    ds_symbology_follow(preview->symbology, instance, plan->evaluation);
    return preview;
}

void ds_plan_preview_free(DsPlanPreview *preview) {
    for (int d = 0; d < preview->plan->instance->n_depots; d++)
        g_free(preview->marks.notes[d]);
    g_free(preview->marks.notes);
    g_free(preview->marks.boxes);
    g_free(preview->title);
    g_free(preview->other_title);
    g_clear_pointer(&preview->change, ds_plan_change_free);
    ds_symbology_free(preview->symbology);
    ds_plan_unref(preview->plan);
    g_free(preview);
}

/* Replaces the depot's note. An empty note removes it. */
static void ds_plan_preview_note(DsPlanPreview *preview, int depot, const char *note) {
    g_free(preview->marks.notes[depot]);
    preview->marks.notes[depot] = *note ? g_strdup(note) : NULL;
}

void ds_plan_preview_note_changes(DsPlanPreview *preview, const char *opened, const char *closed) {
    const DsPlanChange *change = preview->change;
    for (guint i = 0; i < change->opened->len; i++)
        ds_plan_preview_note(preview, g_array_index(change->opened, int, i), opened);
    for (guint i = 0; i < change->closed->len; i++) {
        int depot = change->later[g_array_index(change->closed, int, i)];
        if (depot >= 0)
            ds_plan_preview_note(preview, depot, closed);
    }
}

void ds_plan_preview_note_prices(DsPlanPreview *preview, const DsWhatIf *study) {
    for (int d = 0; d < study->instance->n_depots; d++) {
        g_autofree char *price = ds_case_price(study, ds_what_if_flip(study, d));
        ds_plan_preview_note(preview, d, price);
    }
}

static void describe_customer(const DsPlanPreview *preview, int customer, GString *text) {
    const DsPlan *plan = preview->plan;
    const DsPlanChange *change = preview->change;
    int route = ds_solution_route_of(plan->solution, customer);
    g_string_append_printf(text, _("\nDemand %s"),
                           ds_load_text(plan->instance, plan->instance->nodes[customer].demand).text);
    if (route < 0)
        return;
    int depot = plan->solution->routes[route].depot;
    g_autofree char *name = ds_instance_label(plan->instance, depot);
    g_string_append_printf(text, _("\nServed from %s"), name);
    const DsSolution *other = change ? change->before->solution : NULL;
    int other_route = other ? ds_solution_route_of(other, change->earlier[customer]) : -1;
    if (other_route < 0 || change->later[other->routes[other_route].depot] == depot)
        return;
    g_autofree char *other_name = ds_instance_label(change->before->instance, other->routes[other_route].depot);
    g_string_append_printf(text, _(", instead of %s"), other_name);
}

char *ds_plan_preview_describe(const DsPlanPreview *preview, int node) {
    const DsInstance *instance = preview->plan->instance;
    if (node >= instance->n_nodes)
        return NULL;
    g_autofree char *label = ds_instance_label(instance, node);
    GString *text = g_string_new(label);
    if (!ds_is_depot(instance, node)) {
        describe_customer(preview, node, text);
        return g_string_free(text, FALSE);
    }
    const DsNode *depot = &instance->nodes[node];
    const DsDepotUse *use = &preview->plan->evaluation->depots[node];
    g_string_append_printf(text, _(" (%s)\nOpening cost %s\nLoad %s, capacity %s"), ds_depot_state(depot, use->open),
                           ds_field_text(instance, node, DS_FIELD_OPENING_COST).text,
                           ds_load_text(instance, use->load).text,
                           isinf(depot->capacity) ? _("no limit") : ds_load_text(instance, depot->capacity).text);
    return g_string_free(text, FALSE);
}

void ds_plan_preview_amend(const DsPlanPreview *preview, DsScene *scene) {
    const DsPlan *plan = preview->plan;
    DsScene own = *scene;
    *scene = (DsScene){.instance = plan->instance,
                       .symbology = preview->symbology,
                       .solution = plan->solution,
                       .evaluation = plan->evaluation,
                       .theme = own.theme,
                       .view = own.view,
                       .covered = own.covered,
                       .layers = own.layers & ~(unsigned)DS_LAYER_CENTROIDS,
                       .stage_time = 1,
                       .marks = &preview->marks,
                       .show_violations = plan->solution->n_routes > 0,
                       .backdrop = own.backdrop,
                       .hides_base_map = own.hides_base_map};
    if (own.instance && own.instance->n_nodes == plan->instance->n_nodes &&
        own.instance->n_depots == plan->instance->n_depots) {
        scene->selected = own.selected;
        scene->hovered = own.hovered;
    }
}
