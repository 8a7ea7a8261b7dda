#include "draw/map/plan-preview.h"

#include "analysis/what-if/results.h"

DsExhibit *ds_exhibit_new(const DsPlan *plan, const DsPlan *against, const DsAtlas *earlier) {
    const DsInstance *instance = plan->instance;
    DsExhibit *exhibit = g_new0(DsExhibit, 1);
    exhibit->plan = ds_plan_ref(plan);
    exhibit->change = against ? ds_plan_change_new(against, plan) : NULL;
    exhibit->marks = (DsMapMarks){g_new0(char *, instance->n_depots + 1), exhibit->change,
                                  g_new0(DsTagBox, instance->n_depots + 1), instance->n_depots};
    exhibit->atlas = ds_atlas_new(instance, earlier);
    for (int d = 0; against && earlier && d < instance->n_depots; d++)
        if (exhibit->change->earlier[d] >= 0)
            exhibit->atlas->hues[d] = earlier->hues[exhibit->change->earlier[d]];
    exhibit->atlas->settled |= against && earlier;
    ds_atlas_follow(exhibit->atlas, instance, plan->report);
    return exhibit;
}

void ds_exhibit_free(DsExhibit *exhibit) {
    for (int d = 0; d < exhibit->plan->instance->n_depots; d++)
        g_free(exhibit->marks.notes[d]);
    g_free(exhibit->marks.notes);
    g_free(exhibit->marks.boxes);
    g_free(exhibit->title);
    g_free(exhibit->other_title);
    g_clear_pointer(&exhibit->change, ds_plan_change_free);
    ds_atlas_free(exhibit->atlas);
    ds_plan_unref(exhibit->plan);
    g_free(exhibit);
}

void ds_exhibit_note(DsExhibit *exhibit, int depot, const char *note) {
    g_free(exhibit->marks.notes[depot]);
    exhibit->marks.notes[depot] = *note ? g_strdup(note) : NULL;
}

void ds_exhibit_note_changes(DsExhibit *exhibit, const char *opened, const char *closed) {
    const DsPlanChange *change = exhibit->change;
    for (guint i = 0; i < change->opened->len; i++)
        ds_exhibit_note(exhibit, g_array_index(change->opened, int, i), opened);
    for (guint i = 0; i < change->closed->len; i++) {
        int depot = change->later[g_array_index(change->closed, int, i)];
        if (depot >= 0)
            ds_exhibit_note(exhibit, depot, closed);
    }
}

void ds_exhibit_note_prices(DsExhibit *exhibit, const DsWhatIf *study) {
    for (int d = 0; d < study->instance->n_depots; d++) {
        g_autofree char *price = ds_case_price(study, ds_what_if_flip(study, d));
        ds_exhibit_note(exhibit, d, price);
    }
}

static void describe_customer(const DsExhibit *exhibit, int customer, GString *text) {
    const DsPlan *plan = exhibit->plan;
    const DsPlanChange *change = exhibit->change;
    int route = ds_solution_route_of(plan->solution, customer);
    g_string_append_printf(text, _("\nDemand %s"), ds_brief(plan->instance->nodes[customer].demand).text);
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

char *ds_exhibit_describe(const DsExhibit *exhibit, int node) {
    const DsInstance *instance = exhibit->plan->instance;
    if (node >= instance->n_nodes)
        return NULL;
    g_autofree char *label = ds_instance_label(instance, node);
    GString *text = g_string_new(label);
    if (!ds_is_depot(instance, node)) {
        describe_customer(exhibit, node, text);
        return g_string_free(text, FALSE);
    }
    const DsNode *depot = &instance->nodes[node];
    const DsDepotUse *use = &exhibit->plan->report->depots[node];
    g_string_append_printf(text, _(" (%s)\nOpening cost %s\nLoad %s, capacity %s"), ds_depot_state(depot, use->open),
                           ds_brief(depot->opening_cost).text, ds_brief(use->load).text,
                           isinf(depot->capacity) ? _("no limit") : ds_brief(depot->capacity).text);
    return g_string_free(text, FALSE);
}

void ds_exhibit_amend(const DsExhibit *exhibit, DsScene *scene) {
    const DsPlan *plan = exhibit->plan;
    DsScene own = *scene;
    *scene = (DsScene){.instance = plan->instance,
                       .atlas = exhibit->atlas,
                       .solution = plan->solution,
                       .report = plan->report,
                       .theme = own.theme,
                       .view = own.view,
                       .covered = own.covered,
                       .layers = own.layers & ~(unsigned)DS_LAYER_CENTROIDS,
                       .stage_time = 1,
                       .marks = &exhibit->marks,
                       .show_violations = plan->solution->n_routes > 0,
                       .backdrop = own.backdrop,
                       .hides_base_map = own.hides_base_map};
    if (own.instance && own.instance->n_nodes == plan->instance->n_nodes &&
        own.instance->n_depots == plan->instance->n_depots) {
        scene->selected = own.selected;
        scene->hovered = own.hovered;
    }
}
