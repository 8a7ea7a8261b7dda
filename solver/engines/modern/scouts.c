/* Routes are built from nothing for the depot sets with the best estimates. */
#include "engines/modern/entrants.h"

/* Of the race. */
#define SCREENING_SHARE 0.45
/* A descent takes at most this share of the run, or else all of it. */
#define QUICK_ANNEAL_SHARE 0.25
#define QUICK_ANNEAL_HEAT 0.4
/* In moves for each customer. */
#define QUICK_ANNEAL_MOVES 150
#define LEAST_SCREENING_MOVES 40

/* Starting a chain takes time in proportion to the customers, and a round's chains start in one step. */
enum { MOST_CUSTOMERS_STARTED = 60000 };

/* A long anneal of a large instance stays above a quick one for most of its time, so a quick one comes first. */
double ds_plan_quick_anneal(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    const DsShortlist *list = &modern->shortlist;
    if (modern->start || !ds_suits_regions(modern))
        return 0;
    bool estimated = list->state.count > 0 && list->state.tried > 0;
    ds_plan_add_chain(plan, ds_leader_links(modern, 0), estimated ? ds_shortlist_set(list, 0) : NULL)->rebuilt = true;
    modern->shortlist.state.taken = list->state.count == 1;
    plan->in_regions = true;
    modern->state.t0_factor = QUICK_ANNEAL_HEAT;
    double length = QUICK_ANNEAL_MOVES * modern->problem->n / ds_modern_pace(&modern->state);
    return length > QUICK_ANNEAL_SHARE ? 1 : length;
}

double ds_plan_screening(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    DsShortlist *list = &modern->shortlist;
    const double *values = modern->settings.values;
    double pace = ds_modern_pace(&modern->state);
    double left = SCREENING_SHARE * values[DS_MODERN_RACE_SHARE] - modern->state.progress;
    int waiting = list->state.count - list->state.taken;
    if (values[DS_MODERN_SCREENING] == 0 || waiting == 0 || left <= 0)
        return 0;
    double each = fmax(LEAST_SCREENING_MOVES * modern->problem->n, left * pace / MAX(waiting, MOST_SOLUTIONS));
    int most = CLAMP(MOST_CUSTOMERS_STARTED / modern->problem->n, 2, MOST_SOLUTIONS);
    int count = ds_chains_for(left * pace + 1, each, most);
    /* However short the run, the best estimates get a turn: the first routes were built with no thought for depots. */
    if (modern->state.kind == DS_ROUND_ESTIMATE)
        count = MAX(count, 2);
    while (plan->count < count && list->state.taken < list->state.count)
        ds_plan_add_chain(plan, NULL, ds_shortlist_set(list, list->state.taken++));
    /* A lone set is entered twice, so that a second thread has work. */
    if (plan->count % 2)
        ds_plan_add_chain(plan, NULL, ds_shortlist_set(list, 0));
    return fmin(left, plan->count * each / pace);
}
