#include "window/scenarios/model.h"

#include "analysis/plans/comparison.h"
#include "session/document/plans.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"

struct _DsScenarioModel {
    DsModel parent;
    DsSession *session;
    GPtrArray *scenarios; /* that the rest was made from, or NULL */
    DsPlan *present;
    int entries[DS_N_SIDES];
    DsPlanPreview *previews[DS_N_SIDES];
    DsSide shown;
    bool has_ended;
};

G_DEFINE_FINAL_TYPE(DsScenarioModel, ds_scenario_model, DS_TYPE_MODEL)

const char *ds_scenario_model_name(const DsScenarioModel *model, int entry) {
    return entry == DS_PRESENT_ENTRY ? _("Present data") : ds_scenario_at(model->scenarios, entry)->name;
}

static DsPlan *plan_of(const DsScenarioModel *model, int entry) {
    if (entry == DS_PRESENT_ENTRY)
        return ds_plan_ref(model->present);
    const DsScenario *scenario = ds_scenario_at(model->scenarios, entry);
    return ds_plan_new(scenario->instance, scenario->solution);
}

char *ds_scenario_model_summary(const DsScenarioModel *model, int entry) {
    g_autoptr(DsPlan) plan = plan_of(model, entry);
    const DsEvaluation *evaluation = plan->evaluation;
    if (evaluation->routes == 0)
        return g_strdup(_("no plan"));
    g_autofree char *depots = g_strdup_printf(
        dngettext(GETTEXT_PACKAGE, "%d depot", "%d depots", evaluation->open_depots), evaluation->open_depots);
    return g_strjoin(" · ", ds_total_text(plan->instance, evaluation->cost).text, depots,
                     evaluation->feasible ? NULL : _("not feasible"), NULL);
}

static void preview_sides(DsScenarioModel *model) {
    g_autoptr(DsPlan) a = plan_of(model, model->entries[DS_SIDE_A]);
    g_autoptr(DsPlan) b = plan_of(model, model->entries[DS_SIDE_B]);
    /* The hues are settled on A alone, so that they hold when the map changes sides. */
    g_autoptr(DsPlanPreview) hues = ds_plan_preview_new(a, NULL, ds_session_scene(model->session).symbology);
    for (DsSide side = 0; side < DS_N_SIDES; side++)
        g_clear_pointer(&model->previews[side], ds_plan_preview_free);
    DsPlanPreview *second = model->previews[DS_SIDE_B] = ds_plan_preview_new(b, a, hues->symbology);
    DsPlanPreview *first = model->previews[DS_SIDE_A] = ds_plan_preview_new(a, b, second->symbology);
    ds_plan_preview_note_changes(first, _("open only in A"), _("open only in B"));
    ds_plan_preview_note_changes(second, _("open only in B"), _("open only in A"));
    for (DsSide side = 0; side < DS_N_SIDES && model->entries[DS_SIDE_A] != model->entries[DS_SIDE_B]; side++) {
        model->previews[side]->title = g_strdup(ds_scenario_model_name(model, model->entries[side]));
        model->previews[side]->other_title = g_strdup(ds_scenario_model_name(model, model->entries[!side]));
    }
    ds_session_set_preview(model->session, model->previews[model->shown]);
}

static void tell_differences(DsScenarioModel *model) {
    const DsPlanChange *change = model->previews[DS_SIDE_B]->change;
    g_autofree char *edits = ds_tell_edits(change);
    g_autofree char *depots = ds_tell_depot_changes(change, -1);
    g_autofree char *handovers = ds_tell_handovers(change);
    g_autoptr(GString) faults = g_string_new(NULL);
    for (DsSide side = 0; side < DS_N_SIDES; side++) {
        const DsEvaluation *evaluation = model->previews[side]->plan->evaluation;
        if (evaluation->feasible || evaluation->routes == 0)
            continue;
        g_autofree char *fault = g_strdup_printf(_("%c is not feasible: %s."), 'A' + side,
                                                 g_array_index(evaluation->violations, DsViolation, 0).message);
        ds_add_sentence(faults, fault);
    }
    ds_model_set_text(DS_MODEL(model), "faults", faults->str);
    ds_model_set_flag(DS_MODEL(model), "has-faults", faults->len > 0);
    ds_model_set_text(DS_MODEL(model), "edits", *edits ? edits : _("The data are the same."));
    ds_model_print(DS_MODEL(model), "changes", "%s%s%s", depots, *handovers ? "\n" : "", handovers);
}

static void compare_anew(DsScenarioModel *model) {
    preview_sides(model);
    tell_differences(model);
    ds_model_set_flag(DS_MODEL(model), "has-scenarios", ds_scenarios_count(model->scenarios) > 0);
    ds_model_set_flag(DS_MODEL(model), "has-none", ds_scenarios_count(model->scenarios) == 0);
}

/* Sides follow their scenarios when one is deleted. Left without one, A takes the newest that differs from B. */
static void follow_scenarios(DsScenarioModel *model, GPtrArray *scenarios) {
    int count = ds_scenarios_count(scenarios);
    int *entries = model->entries;
    for (DsSide side = 0; count < ds_scenarios_count(model->scenarios) && side < DS_N_SIDES; side++)
        if (entries[side] != DS_PRESENT_ENTRY)
            entries[side] = ds_scenarios_find(scenarios, ds_scenario_model_name(model, entries[side]));
    if (entries[DS_SIDE_A] == entries[DS_SIDE_B])
        entries[DS_SIDE_A] =
            count - 1 - (count > 1 && ds_session_is_at(model->session, ds_scenario_at(scenarios, count - 1)));
    g_clear_pointer(&model->scenarios, g_ptr_array_unref);
    model->scenarios = scenarios ? g_ptr_array_ref(scenarios) : NULL;
}

/* A scenario of the same data would hide the running search, so its side shows the present data instead. */
static void make_way_for_search(DsScenarioModel *model) {
    int *entry = &model->entries[model->shown];
    if (*entry != DS_PRESENT_ENTRY && model->entries[!model->shown] != DS_PRESENT_ENTRY &&
        ds_scenario_at(model->scenarios, *entry)->instance == model->present->instance)
        *entry = DS_PRESENT_ENTRY;
}

static void update(DsModel *base, DsSession *session) {
    DsScenarioModel *model = DS_SCENARIO_MODEL(base);
    if (model->has_ended)
        return;
    const DsSolution *solution = ds_session_own_solution(session);
    bool is_same = model->present && model->present->instance == ds_session_instance(session) &&
                   ds_solution_equal(model->present->solution, solution) &&
                   model->scenarios == ds_session_scenarios(session);
    model->session = session;
    if (!is_same) {
        g_clear_pointer(&model->present, ds_plan_unref);
        model->present = ds_plan_new(ds_session_instance(session), solution);
        follow_scenarios(model, ds_session_scenarios(session));
        if (ds_session_is_playing(session))
            make_way_for_search(model);
        compare_anew(model);
    }
    bool is_solving = ds_session_is_playing(session);
    ds_model_set_flag(base, "needs-solving", !ds_session_obstacle(session) && !ds_session_is_solved(session));
    ds_model_set_flag(base, "is-idle", !is_solving);
    ds_model_set_text(base, "advice",
                      is_solving ? _("Solving…") : _("The present data have not been solved to the end."));
}

void ds_scenario_model_end(DsScenarioModel *model) {
    model->has_ended = true;
    ds_session_set_preview(model->session, NULL);
}

int ds_scenario_model_entry(const DsScenarioModel *model, DsSide side) {
    return model->entries[side];
}

void ds_scenario_model_put(DsScenarioModel *model, DsSide side, int entry) {
    if (model->has_ended || model->entries[side] == entry)
        return;
    if (model->entries[!side] == entry)
        model->entries[!side] = model->entries[side];
    model->entries[side] = entry;
    compare_anew(model);
    ds_session_changed(model->session, DS_CHANGED_ANALYSIS | DS_CHANGED_OPTIONS);
}

DsSide ds_scenario_model_shown(const DsScenarioModel *model) {
    return model->shown;
}

void ds_scenario_model_show(DsScenarioModel *model, DsSide side) {
    if (model->has_ended || model->shown == side)
        return;
    model->shown = side;
    ds_session_set_preview(model->session, model->previews[side]);
    ds_session_changed(model->session, DS_CHANGED_ANALYSIS | DS_CHANGED_OPTIONS);
}

void ds_scenario_model_compare(const DsScenarioModel *model, DsComparedFigure figures[DS_N_COMPARED_FIGURES]) {
    ds_compare_figures(model->previews[DS_SIDE_A]->plan, model->previews[DS_SIDE_B]->plan, figures);
}

void ds_scenario_model_keep(DsScenarioModel *model, const char *name) {
    g_autoptr(DsPlan) present = ds_plan_ref(model->present);
    ds_session_keep_scenario(model->session, name, present);
    int kept = ds_scenarios_find(model->scenarios, name);
    /* The new scenario equals the present data, so it takes their place in the comparison. */
    if (kept >= 0 && model->entries[DS_SIDE_B] == DS_PRESENT_ENTRY && model->entries[DS_SIDE_A] != kept)
        ds_scenario_model_put(model, DS_SIDE_B, kept);
}

char *ds_scenario_model_describe(const DsScenarioModel *model, DsPick pick) {
    return pick.kind == DS_PICK_NODE ? ds_plan_preview_describe(model->previews[model->shown], pick.node) : NULL;
}

static void finalize(GObject *object) {
    DsScenarioModel *model = DS_SCENARIO_MODEL(object);
    for (DsSide side = 0; side < DS_N_SIDES; side++)
        g_clear_pointer(&model->previews[side], ds_plan_preview_free);
    g_clear_pointer(&model->present, ds_plan_unref);
    g_clear_pointer(&model->scenarios, g_ptr_array_unref);
    G_OBJECT_CLASS(ds_scenario_model_parent_class)->finalize(object);
}

static void ds_scenario_model_class_init(DsScenarioModelClass *class) {
    DsModelClass *model_class = DS_MODEL_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    model_class->changes = DS_CHANGED_INSTANCE | DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    model_class->update = update;
    ds_model_class_add(model_class, G_TYPE_STRING, "advice faults edits changes");
    ds_model_class_add(model_class, G_TYPE_BOOLEAN, "has-scenarios has-none has-faults needs-solving is-idle");
}

static void ds_scenario_model_init(DsScenarioModel *model) {
    model->entries[DS_SIDE_A] = model->entries[DS_SIDE_B] = DS_PRESENT_ENTRY;
    model->shown = DS_SIDE_B;
}
