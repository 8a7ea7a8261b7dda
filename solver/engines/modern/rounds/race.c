/* Plans the rounds that choose depots. Screening builds routes for the sets with the best estimates. The depot search
 * opens, closes or exchanges one depot of a leading set, and anneals only the customers that this affects. */
#include "engines/modern/rounds/plan.h"
#include "model/ranking.h"

/* On a large instance a long anneal has no good solution for most of its time, so a quick one comes first. */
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
    /* However short the run, the best two sets are tried, since the first routes were built without choosing depots. */
    if (modern->state.kind == DS_ROUND_ESTIMATE)
        count = MAX(count, 2);
    while (plan->count < count && list->state.taken < list->state.count)
        ds_plan_add_chain(plan, NULL, ds_shortlist_set(list, list->state.taken++));
    /* An odd number of chains is made even, so that a second thread has work. */
    if (plan->count % 2)
        ds_plan_add_chain(plan, NULL, ds_shortlist_set(list, 0));
    return fmin(left, plan->count * each / pace);
}

typedef struct {
    int closed, opened;
} Change;

static void toggle(bool *set, Change change) {
    if (change.closed >= 0)
        set[change.closed] ^= true;
    if (change.opened >= 0)
        set[change.opened] ^= true;
}

/* Every way to open, close or exchange one depot, or a random sample if there are too many. */
static int list_changes(DsModern *modern, bool *set, Change *changes) {
    const DsSearchProblem *problem = modern->problem;
    int count = 0;
    if (problem->m > MOST_DEPOTS_LISTED) {
        for (; count < MOST_NEIGHBOUR_SETS; count++) {
            int shape = ds_random_below(&modern->state.random, 3);
            changes[count].closed = shape == 0 ? -1 : ds_toggle_random_depot(problem, &modern->state.random, set, true);
            changes[count].opened =
                shape == 1 ? -1 : ds_toggle_random_depot(problem, &modern->state.random, set, false);
            toggle(set, changes[count]);
        }
        return count;
    }
    for (int closed = -1; closed < problem->m; closed++)
        for (int opened = -1; opened < problem->m; opened++)
            if ((closed < 0 || (set[closed] && ds_problem_depot(problem, closed)->force == DS_FORCE_NONE)) &&
                (opened < 0 || (!set[opened] && ds_problem_usable(problem, opened))))
                changes[count++] = (Change){closed, opened};
    return count;
}

/* Adds chains for the `count` best neighbours of a leader's set. They are ranked by the mean of two estimates: one
 * assigns customers to depots, and the other assigns the leader's routes. */
static void add_neighbour_sets(DsRoundPlan *plan, int place, int count) {
    DsModern *modern = plan->modern;
    const DsSearchProblem *problem = modern->problem;
    const DsLinks *links = ds_leader_links(modern, place);
    bool set[DS_MAX_DEPOTS];
    ds_links_depots(problem, links, set);
    DsChain *leader = ds_modern_chain(modern, 0);
    ds_chain_start(leader, &(DsStart){.links = links, .set = set, .as_given = true});
    g_autoptr(DsEstimator) by_routes = ds_estimator_of_routes(&leader->working);
    Change changes[MOST_NEIGHBOUR_SETS];
    DsRanked ranked[MOST_NEIGHBOUR_SETS];
    int n_changes = list_changes(modern, set, changes), n_ranked = 0;
    uint64_t own_key = ds_hash_depots(problem, set);
    double spread = leader->working.totals.cost / problem->n;
    int64_t work_until = modern->estimator->work + NEIGHBOUR_SET_WORK;
    for (int i = 0; i < n_changes && (problem->m <= MOST_DEPOTS_LISTED || modern->estimator->work < work_until); i++) {
        toggle(set, changes[i]);
        uint64_t key = ds_hash_depots(problem, set);
        double ceiling = n_ranked < count ? INFINITY : ranked[n_ranked - 1].key;
        /* A set that has been tried before is handicapped, so that others get a turn. */
        double score =
            spread * RETRY_HANDICAP * (*ds_standings_tried(modern, key) + 0.5 * ds_random_unit(&modern->state.random));
        score += 0.5 * ds_estimate(by_routes, set, DS_ESTIMATE_ROUGH, INFINITY);
        score += 0.5 * ds_estimate(modern->estimator, set, DS_ESTIMATE_ROUGH, (ceiling - score) / 0.5);
        if (key != own_key && isfinite(score))
            n_ranked = ds_keep_lowest(ranked, n_ranked, count, (DsRanked){score, i});
        toggle(set, changes[i]);
    }
    for (int i = 0; i < n_ranked; i++) {
        toggle(set, changes[ranked[i].item]);
        ds_plan_add_chain(plan, links, set)->focused = true;
        toggle(set, changes[ranked[i].item]);
    }
}

double ds_plan_depot_search(DsRoundPlan *plan) {
    DsModern *modern = plan->modern;
    const double *values = modern->settings.values;
    double pace = ds_modern_pace(&modern->state), left = values[DS_MODERN_RACE_SHARE] - modern->state.progress;
    int leaders = (int)modern->state.standings.count, open = 0;
    bool set[DS_MAX_DEPOTS];
    /* With many small depots, depot moves do this job. */
    if (ds_has_many_depots(modern) && ds_suits_regions(modern))
        return 0;
    if (values[DS_MODERN_DEPOT_SEARCH] == 0 || leaders == 0 || left <= 0)
        return 0;
    ds_links_depots(modern->problem, ds_leader_links(modern, 0), set);
    for (int d = 0; d < modern->problem->m; d++)
        open += set[d];
    double each = fmax(DEPOT_SEARCH_MOVES * modern->problem->n * fmin(1, DEPOTS_AFFECTED / open),
                       values[DS_MODERN_RACE_SHARE] * pace / DEPOT_SEARCH_MOST_CHAINS);
    int count = ds_chains_for(left * pace, each, DEPOT_SEARCH_CHAINS);
    /* Large instances need all their moves for the routes. */
    if (count == 0 || pace < DEPOT_SEARCH_LEAST_BUDGET * modern->problem->n)
        return 0;
    double u = ds_random_unit(&modern->state.random);
    add_neighbour_sets(plan, (int)(u * u * u * MIN(leaders, DEPOT_SEARCH_LEADERS)), count);
    if (plan->count % 2)
        ds_plan_add_chain(plan, ds_leader_links(modern, 0), NULL);
    return plan->count * each / pace;
}
