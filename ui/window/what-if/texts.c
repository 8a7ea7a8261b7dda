#include "window/what-if/texts.h"

#include "analysis/plans/comparison.h"
#include "analysis/what-if/results.h"
#include "draw/charts/what-if.h"
#include "session/document/plans.h"
#include "session/document/what-if.h"

void ds_what_if_texts_install(DsModelClass *class) {
    ds_model_class_add(class, G_TYPE_STRING,
                       "summary search-label use-label offer caveat steadiness fixed-depots title figures changes");
    ds_model_class_add(class, G_TYPE_BOOLEAN, "is-searching can-search has-best has-offer has-choice has-other-plan");
    ds_model_class_add(class, G_TYPE_DOUBLE, "progress");
}

static void set_summary(DsModel *model, DsSession *session, const DsWhatIf *study, bool is_searching) {
    const DsAnswer *best = study ? ds_what_if_best(study) : NULL;
    if (ds_session_obstacle(session))
        ds_model_print(model, "summary", _("This instance cannot be served: %s."), ds_session_obstacle(session));
    else if (best && best->solution)
        ds_model_print(model, "summary", _("Best plan found: %s"), ds_total_text(study->instance, best->cost).text);
    else if (is_searching)
        ds_model_set_text(model, "summary", _("Looking for the best plan…"));
    else
        ds_model_set_text(model, "summary",
                          best && best->searched ? _("No feasible plan was found.")
                                                 : _("The search was stopped before it found a plan."));
}

static void set_offer(DsModel *model, DsSession *session) {
    g_autoptr(DsPlan) better = ds_session_better_plan(session);
    g_autoptr(DsEvaluation) own = better ? ds_evaluate(better->instance, ds_session_own_solution(session)) : NULL;
    bool has_offer = better != NULL;
    if (has_offer && own->feasible)
        ds_model_print(model, "offer", _("It beats your plan of %s (%s). Prices are against the better one."),
                       ds_amount_text(better->instance, own->cost).text,
                       ds_relative_change(own->cost, better->evaluation->cost).text);
    else if (has_offer)
        ds_model_set_text(model, "offer", _("Your own plan is not feasible. Prices are against this one."));
    ds_model_set_flag(model, "has-offer", has_offer);
}

void ds_what_if_texts_set_status(DsModel *model, DsSession *session) {
    const DsWhatIf *study = ds_session_what_if(session);
    double progress = ds_session_what_if_progress(session);
    bool is_searching = !isnan(progress);
    set_summary(model, session, study, is_searching);
    set_offer(model, session);
    ds_model_set_flag(model, "is-searching", is_searching);
    ds_model_set_flag(model, "can-search", !ds_session_obstacle(session));
    ds_model_set_flag(model, "has-best", study && ds_what_if_best(study)->solution);
    ds_model_set_number(model, "progress", is_searching ? progress : 0);
    ds_model_set_text(model, "search-label",
                      is_searching                   ? _("Stop")
                      : study && study->searches > 0 ? _("Search longer")
                                                     : _("Search again"));
    ds_model_set_text(model, "caveat", ds_what_if_caveat());
}

/* A line breaks only between parts. */
static char *list_parts(const DsDigits parts[DS_N_COST_PARTS]) {
    GString *text = g_string_new(NULL);
    for (int part = 0; part < DS_N_COST_PARTS; part++)
        g_string_append_printf(text, "%s%s\u00a0%s", part > 0 ? " · " : "", ds_cost_part_name(part), parts[part].text);
    return g_string_free(text, FALSE);
}

/* A line for each of the first few depots that cannot close. */
static char *tell_obstacles(const DsWhatIf *study) {
    enum { MOST_TOLD = 3 };
    GString *text = g_string_new(NULL);
    for (int d = 0, told = 0; d < study->instance->n_depots && told < MOST_TOLD; d++) {
        const char *obstacle = ds_what_if_answer(study, (DsCase){DS_CASE_SHUT, d})->obstacle;
        if (!obstacle)
            continue;
        g_autofree char *name = ds_instance_label(study->instance, d);
        g_string_append_printf(text, _("Without %s, %s.\n"), name, obstacle);
        told++;
    }
    return g_string_free(text, FALSE);
}

static void tell_of_best(DsModel *model, const DsWhatIf *study, const DsPlan *plan) {
    g_autofree char *obstacles = tell_obstacles(study);
    const DsEvaluation *evaluation = plan->evaluation;
    g_autofree char *decision = ds_tell_decision(plan);
    ds_model_set_text(model, "title", _("The best plan found"));
    g_autofree char *parts = list_parts((DsDigits[]){ds_amount_text(study->instance, evaluation->opening),
                                                     ds_amount_text(study->instance, evaluation->vehicles),
                                                     ds_amount_text(study->instance, evaluation->distance)});
    ds_model_set_text(model, "figures", parts);
    ds_model_print(model, "changes", "%s\n%s%s", decision, obstacles,
                   _("Choose a row, a bar or a depot on the map to see that plan."));
}

/* A bare 0 would read as none at all. */
static DsDigits change_of(const DsWhatIf *study, double before, double after) {
    DsDigits change = ds_signed_amount(study->instance, before, after);
    return g_str_equal(change.text, "0") ? (DsDigits){"±0"} : change;
}

static void tell_of_change(DsModel *model, const DsWhatIf *study, DsCase chosen, const DsPlanChange *change) {
    const DsEvaluation *before = change->before->evaluation;
    const DsEvaluation *after = change->after->evaluation;
    g_autofree char *fixing = ds_case_cost_of_fixing(study, chosen);
    g_autofree char *depots = ds_tell_depot_changes(change, -1);
    g_autofree char *handovers = ds_tell_handovers(change);
    g_autofree char *parts = list_parts((DsDigits[]){change_of(study, before->opening, after->opening),
                                                     change_of(study, before->vehicles, after->vehicles),
                                                     change_of(study, before->distance, after->distance)});
    ds_model_print(model, "figures", _("Cost %s (%s)\n%s"), ds_total_text(study->instance, after->cost).text,
                   ds_relative_change(before->cost, after->cost).text, parts);
    ds_model_print(model, "changes", "%s%s%s%s%s", fixing, *fixing ? "\n" : "", depots, *handovers ? "\n" : "",
                   handovers);
}

void ds_what_if_texts_set_details(DsModel *model, const DsWhatIf *study, DsCase chosen, const DsPlanPreview *shown) {
    bool has_choice = study && !ds_what_if_is_best(study, chosen);
    bool has_other_plan = shown && shown->change;
    g_autofree char *steadiness = study ? ds_what_if_tell_steadiness(study) : NULL;
    g_autofree char *fixed = study ? ds_what_if_tell_fixed_depots(study) : NULL;
    g_autofree char *title = has_choice ? ds_case_title(study, chosen) : NULL;
    g_autofree char *reason = has_choice ? ds_case_why_no_plan(study, chosen) : NULL;
    ds_model_set_text(model, "steadiness", steadiness);
    ds_model_set_text(model, "fixed-depots", fixed);
    ds_model_set_text(model, "use-label",
                      ds_case_is_demand_level(chosen) && chosen.number != 0 ? _("Change my demands")
                                                                            : _("Use this plan"));
    ds_model_set_flag(model, "has-choice", has_choice);
    ds_model_set_flag(model, "has-other-plan", has_other_plan);
    if (shown && !has_choice) {
        tell_of_best(model, study, shown->plan);
        return;
    }
    ds_model_set_text(model, "title", title);
    if (has_other_plan) {
        tell_of_change(model, study, chosen, shown->change);
        return;
    }
    ds_model_set_text(model, "figures", reason);
    ds_model_set_text(model, "changes", shown ? _("The map still shows the best plan.") : NULL);
}
