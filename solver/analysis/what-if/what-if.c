#include "analysis/what-if/what-if.h"

#include "analysis/plans/comparison.h"
#include "model/diagnostics.h"
#include "model/edit.h"
#include "model/ranking.h"

static int level_of(int percent) {
    return (percent + DS_MOST_DEMAND_CHANGE) / DS_DEMAND_STEP;
}

static int count_answers(const DsWhatIf *study) {
    return 2 * DS_N_DEMAND_LEVELS + 3 * study->instance->n_depots + 1;
}

/* The levels of demand come first, and the middle one is the best plan. */
static DsAnswer *answer_of(const DsWhatIf *study, DsCase subject) {
    int m = study->instance->n_depots;
    int levels = DS_N_DEMAND_LEVELS;
    switch (subject.kind) {
    case DS_CASE_BEST: return &study->answers[level_of(0)];
    case DS_CASE_DEMAND: return &study->answers[level_of(subject.number)];
    case DS_CASE_FIXED_DEPOTS: return &study->answers[levels + level_of(subject.number)];
    case DS_CASE_OPEN: return &study->answers[2 * levels + subject.number];
    case DS_CASE_SHUT: return &study->answers[2 * levels + m + subject.number];
    default: return &study->answers[2 * levels + 2 * m + subject.number];
    }
}

const DsAnswer *ds_what_if_answer(const DsWhatIf *study, DsCase subject) {
    return answer_of(study, subject);
}

static double changed_by(double demand, int percent) {
    return demand * (100 + percent) / 100;
}

/* A demand that was only assumed still is after the change. A second change by the same percentage is listed again. */
static void assume_demand_change(DsInstance *scaled, int percent) {
    g_autoptr(GPtrArray) shared = scaled->diagnostics;
    g_autofree char *text = ds_tell_demand_change(percent);
    scaled->diagnostics = ds_diagnostics_new();
    ds_diagnostics_extend(scaled->diagnostics, shared);
    for (guint i = 0; i < scaled->diagnostics->len; i++) {
        DsDiagnostic *diagnostic = scaled->diagnostics->pdata[i];
        if (diagnostic->field == DS_FIELD_DEMAND)
            diagnostic->value = changed_by(diagnostic->value, percent);
    }
    ds_diagnose(scaled->diagnostics, (DsDiagnostic){DS_ASSUMPTION}, "%s", text);
}

static DsInstance *scale_demand(const DsInstance *instance, int percent) {
    if (percent == 0)
        return ds_instance_ref(instance);
    g_autoptr(DsInstance) scaled = ds_edit_copy(instance);
    for (int c = scaled->n_depots; c < scaled->n_nodes; c++)
        scaled->nodes[c].demand = changed_by(scaled->nodes[c].demand, percent);
    assume_demand_change(scaled, percent);
    DsInstance *split = ds_has_oversized_demand(scaled) ? ds_split_demands(scaled, NULL) : NULL;
    return split ? split : g_steal_pointer(&scaled);
}

DsWhatIf *ds_what_if_new(const DsInstance *instance) {
    DsWhatIf *study = g_atomic_rc_box_new0(DsWhatIf);
    study->instance = ds_instance_ref(instance);
    for (int percent = -DS_MOST_DEMAND_CHANGE; percent <= DS_MOST_DEMAND_CHANGE; percent += DS_DEMAND_STEP)
        study->by_demand[level_of(percent)] = scale_demand(instance, percent);
    study->open = g_new0(bool, instance->n_depots + 1);
    study->fixed = g_new0(bool, instance->n_depots + 1);
    study->answers = g_new(DsAnswer, count_answers(study));
    for (int i = 0; i < count_answers(study); i++)
        study->answers[i] = (DsAnswer){.cost = INFINITY};
    return study;
}

DsWhatIf *ds_what_if_copy(const DsWhatIf *study) {
    DsWhatIf *copy = g_atomic_rc_box_dup(sizeof *study, (DsWhatIf *)study);
    ds_instance_ref(copy->instance);
    for (int level = 0; level < DS_N_DEMAND_LEVELS; level++)
        ds_instance_ref(copy->by_demand[level]);
    copy->open = g_memdup2(study->open, study->instance->n_depots + 1);
    copy->fixed = g_memdup2(study->fixed, study->instance->n_depots + 1);
    copy->answers = g_memdup2(study->answers, sizeof(DsAnswer) * count_answers(study));
    for (int i = 0; i < count_answers(study); i++) {
        if (copy->answers[i].solution)
            ds_solution_ref(copy->answers[i].solution);
        if (copy->answers[i].obstacle)
            g_ref_string_acquire(copy->answers[i].obstacle);
    }
    return copy;
}

DsWhatIf *ds_what_if_ref(const DsWhatIf *study) {
    return g_atomic_rc_box_acquire((gpointer)study);
}

static void clear_answer(DsAnswer *answer) {
    ds_solution_set(&answer->solution, NULL);
    g_clear_pointer(&answer->obstacle, g_ref_string_release);
    *answer = (DsAnswer){.cost = INFINITY};
}

static void clear_study(gpointer data) {
    DsWhatIf *study = data;
    for (int i = 0; i < count_answers(study); i++)
        clear_answer(&study->answers[i]);
    for (int level = 0; level < DS_N_DEMAND_LEVELS; level++)
        ds_instance_unref(study->by_demand[level]);
    g_free(study->answers);
    g_free(study->open);
    g_free(study->fixed);
    ds_instance_unref(study->instance);
}

void ds_what_if_unref(DsWhatIf *study) {
    g_atomic_rc_box_release_full(study, clear_study);
}

static DsAnswer answer_from(const DsSolution *solution, const DsEvaluation *evaluation) {
    return (DsAnswer){(DsSolution *)solution, evaluation->opening, evaluation->vehicles,
                      evaluation->distance,   evaluation->cost,    evaluation->open_depots};
}

/* With one more depot paid for (`sign` 1), or one less (-1), that sends no vehicle. */
static DsAnswer with_idle(DsAnswer answer, const DsNode *depot, int sign) {
    answer.opening += sign * depot->opening_cost;
    answer.cost += sign * depot->opening_cost;
    answer.open_depots += sign;
    return answer;
}

static bool keep(DsWhatIf *study, DsCase subject, DsAnswer offered) {
    DsAnswer *kept = answer_of(study, subject);
    double best = ds_what_if_best(study)->cost;
    /* Rounding must not make a case that ties with the best plan look cheaper than it. */
    if (offered.cost < best && !ds_is_cheaper(offered.cost, best))
        offered.cost = best;
    if (!ds_is_cheaper(offered.cost, kept->cost))
        return false;
    offered.searched = kept->searched;
    offered.obstacle = kept->obstacle;
    ds_solution_ref(offered.solution);
    ds_solution_set(&kept->solution, NULL);
    *kept = offered;
    study->revision++;
    return true;
}

/* By depot: whether it is forced open, or sends a vehicle without being forced shut. */
static bool *depots_of(const DsInstance *instance, const DsSolution *solution) {
    bool *open = g_new(bool, instance->n_depots + 1);
    for (int d = 0; d < instance->n_depots; d++)
        open[d] = instance->nodes[d].force == DS_FORCE_OPEN;
    for (const DsRoute *route = solution->routes; route && route < solution->routes + solution->n_routes; route++)
        open[route->depot] |= route->count > 0 && instance->nodes[route->depot].force != DS_FORCE_SHUT;
    return open;
}

/* The depots that a plan could open besides its own, cheapest first. Returns their number. */
static int rank_spare_depots(const DsInstance *instance, const bool *open, DsRanked *spare) {
    int count = 0;
    for (int d = 0; d < instance->n_depots; d++)
        if (!open[d] && instance->nodes[d].force == DS_FORCE_NONE)
            spare[count++] = (DsRanked){instance->nodes[d].opening_cost, d};
    ds_rank(spare, count);
    return count;
}

/* `evaluation` is under the study's own instance, and feasible. */
static void offer_allowed(DsWhatIf *study, const DsSolution *solution, const DsEvaluation *evaluation) {
    const DsNode *depots = study->instance->nodes;
    DsAnswer answer = answer_from(solution, evaluation);
    bool is_best = keep(study, (DsCase){DS_CASE_BEST}, answer);
    for (int d = 0; d < study->instance->n_depots; d++) {
        bool open = evaluation->depots[d].open;
        study->open[d] = is_best ? open : study->open[d];
        keep(study, (DsCase){DS_CASE_OPEN, d}, open ? answer : with_idle(answer, &depots[d], 1));
        if (evaluation->depots[d].routes == 0)
            keep(study, (DsCase){DS_CASE_SHUT, d}, open ? with_idle(answer, &depots[d], -1) : answer);
    }
    g_autofree DsRanked *spare = g_new(DsRanked, study->instance->n_depots);
    g_autofree bool *used = depots_of(study->instance, solution);
    int n_spare = rank_spare_depots(study->instance, used, spare);
    keep(study, (DsCase){DS_CASE_COUNT, answer.open_depots}, answer);
    for (int i = 0; i < n_spare; i++) {
        answer = with_idle(answer, &depots[spare[i].item], 1);
        keep(study, (DsCase){DS_CASE_COUNT, answer.open_depots}, answer);
    }
}

/* A plan whose only fault is to use a depot that is forced shut says what opening that one would cost. */
static void offer_forbidden(DsWhatIf *study, const DsSolution *solution, const DsEvaluation *evaluation) {
    int depot = g_array_index(evaluation->violations, DsViolation, 0).node;
    if (evaluation->violations->len == 1 && ds_is_depot(study->instance, depot) &&
        study->instance->nodes[depot].force == DS_FORCE_SHUT)
        keep(study, (DsCase){DS_CASE_OPEN, depot}, answer_from(solution, evaluation));
}

/* `evaluation` is under that level's demands, and feasible. A fixed depot is paid for even if the plan does not use it.
 */
static void offer_to_fixed_depots(DsWhatIf *study, int percent, const DsSolution *solution,
                                  const DsEvaluation *evaluation) {
    DsAnswer answer = answer_from(solution, evaluation);
    for (int d = 0; d < study->instance->n_depots; d++) {
        if (evaluation->depots[d].open && !study->fixed[d])
            return;
        if (!evaluation->depots[d].open && study->fixed[d])
            answer = with_idle(answer, &study->instance->nodes[d], 1);
    }
    keep(study, (DsCase){DS_CASE_FIXED_DEPOTS, percent}, answer);
}

static void offer_to_all(DsWhatIf *study, const DsSolution *solution) {
    for (int percent = -DS_MOST_DEMAND_CHANGE; percent <= DS_MOST_DEMAND_CHANGE; percent += DS_DEMAND_STEP) {
        const DsInstance *instance = study->by_demand[level_of(percent)];
        if (solution->n_stops != instance->n_customers)
            continue;
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
        if (percent == 0 && evaluation->feasible)
            offer_allowed(study, solution, evaluation);
        else if (percent == 0)
            offer_forbidden(study, solution, evaluation);
        else if (evaluation->feasible)
            keep(study, (DsCase){DS_CASE_DEMAND, percent}, answer_from(solution, evaluation));
        if (evaluation->feasible)
            offer_to_fixed_depots(study, percent, solution, evaluation);
    }
}

/* What was found for other fixed depots is dropped. The plans of the levels of demand may suit the new ones. */
static void set_fixed_depots(DsWhatIf *study, const bool *depots) {
    if (memcmp(study->fixed, depots, study->instance->n_depots) == 0)
        return;
    memcpy(study->fixed, depots, study->instance->n_depots);
    study->revision++;
    for (int percent = -DS_MOST_DEMAND_CHANGE; percent <= DS_MOST_DEMAND_CHANGE; percent += DS_DEMAND_STEP)
        clear_answer(answer_of(study, (DsCase){DS_CASE_FIXED_DEPOTS, percent}));
    for (int level = 0; level < DS_N_DEMAND_LEVELS; level++) {
        g_autoptr(DsSolution) known = NULL;
        ds_solution_set(&known, study->answers[level].solution);
        if (known)
            offer_to_all(study, known);
    }
}

void ds_what_if_offer(DsWhatIf *study, const DsSolution *solution) {
    offer_to_all(study, solution);
    if (!study->has_users_depots)
        set_fixed_depots(study, study->open);
}

void ds_what_if_fix_depots(DsWhatIf *study, const DsSolution *solution) {
    g_autofree bool *depots = depots_of(study->instance, solution);
    study->has_users_depots = true;
    set_fixed_depots(study, depots);
    offer_to_all(study, solution);
}

bool ds_what_if_has_fixed(const DsWhatIf *study, const DsSolution *solution) {
    g_autofree bool *depots = depots_of(study->instance, solution);
    return memcmp(study->fixed, depots, study->instance->n_depots) == 0;
}

void ds_what_if_mark_searched(DsWhatIf *study, DsCase subject, const char *obstacle) {
    DsAnswer *answer = answer_of(study, subject);
    answer->searched = true;
    if (obstacle && !answer->obstacle)
        answer->obstacle = g_ref_string_new(obstacle);
    /* The search for the best plan covered the depot's other side. */
    if (ds_case_is_flip(subject))
        answer_of(study, (DsCase){subject.kind == DS_CASE_OPEN ? DS_CASE_SHUT : DS_CASE_OPEN, subject.number})
            ->searched = true;
    study->revision++;
}

DsInstance *ds_what_if_instance(const DsWhatIf *study, DsCase subject) {
    if (!ds_case_is_flip(subject))
        return ds_instance_ref(study->by_demand[level_of(ds_case_is_demand_level(subject) ? subject.number : 0)]);
    DsInstance *forced = ds_edit_copy(study->instance);
    forced->nodes[subject.number].force = subject.kind == DS_CASE_OPEN ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    return forced;
}

bool *ds_what_if_open_depots(const DsWhatIf *study, DsCase subject) {
    const DsInstance *instance = study->instance;
    const DsSolution *solution = answer_of(study, subject)->solution;
    if (!solution)
        return NULL;
    if (subject.kind == DS_CASE_FIXED_DEPOTS)
        return g_memdup2(study->fixed, instance->n_depots + 1);
    bool *open = depots_of(instance, solution);
    if (ds_case_is_flip(subject))
        open[subject.number] = subject.kind == DS_CASE_OPEN;
    if (subject.kind != DS_CASE_COUNT)
        return open;
    /* The cheapest of the other depots make up the number, without sending a vehicle. */
    g_autofree DsRanked *spare = g_new(DsRanked, instance->n_depots);
    int n_spare = rank_spare_depots(instance, open, spare);
    int missing = subject.number;
    for (int d = 0; d < instance->n_depots; d++)
        missing -= open[d];
    for (int i = 0; i < MIN(n_spare, missing); i++)
        open[spare[i].item] = true;
    return open;
}

DsPlan *ds_what_if_plan(const DsWhatIf *study, DsCase subject) {
    const DsAnswer *answer = answer_of(study, subject);
    if (!answer->solution)
        return NULL;
    g_autoptr(DsInstance) instance = ds_what_if_instance(study, subject);
    g_autoptr(DsPlan) plan = ds_plan_new(instance, answer->solution);
    if (plan->evaluation->open_depots == answer->open_depots)
        return g_steal_pointer(&plan);
    /* A depot that sends no vehicle counts as open only if it is forced open. */
    g_autofree bool *open = ds_what_if_open_depots(study, subject);
    g_autoptr(DsInstance) forced = ds_edit_copy(instance);
    for (int d = 0; d < instance->n_depots; d++)
        if (open[d] && !plan->evaluation->depots[d].open)
            forced->nodes[d].force = DS_FORCE_OPEN;
    return ds_plan_new(forced, answer->solution);
}
