/* Who runs in each round. Scouts build routes for the sets with the best estimates; probes change one depot of a
 * leader; finals anneal the few leaders at length. */
#include "model/ranking.h"
#include "modern/state.h"

enum { MOST_NEIGHBOUR_SETS = 400, NEIGHBOUR_WORK = 6000000 };

typedef struct {
    DsModern *modern;
    int count;
    DsEntry entries[DS_MOST_LANES];
    bool sets[DS_MOST_LANES][DS_MAX_DEPOTS];
} Field;

static const DsLinks *plan_of(const DsModern *modern, int place) {
    return modern->standings.state.count > 0 ? ds_standings_plan(&modern->standings, place) : modern->fallback;
}

/* `set` NULL stands for the plan's own depots. */
static DsEntry *enter(Field *field, const DsLinks *plan, const bool *set) {
    DsModern *modern = field->modern;
    bool *own = field->sets[field->count], any = false, desperate = modern->standings.state.count == 0;
    if (set)
        memcpy(own, set, modern->ground.m);
    else
        ds_plan_depots(&modern->ground, plan, own);
    for (int d = 0; d < modern->ground.m; d++)
        any |= own[d];
    for (int d = 0; !any && d < modern->ground.m; d++)
        own[d] = ds_ground_usable(&modern->ground, d);
    guint8 *tried = ds_standings_tried(&modern->standings, ds_set_key(&modern->ground, own));
    *tried += *tried < G_MAXUINT8;
    field->entries[field->count] = (DsEntry){.plan = plan,
                                             .set = own,
                                             .prepaid = true,
                                             .any_depot = desperate,
                                             .seed = ds_random_bits(&modern->state.random)};
    return &field->entries[field->count++];
}

static void enter_scouts(Field *field, int count) {
    DsShortlist *list = &field->modern->shortlist;
    while (field->count < count && list->state.taken < list->state.count)
        enter(field, NULL, ds_shortlist_set(list, list->state.taken++));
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
    const DsGround *ground = &modern->ground;
    int count = 0;
    if (ground->m > 38) {
        for (; count < MOST_NEIGHBOUR_SETS; count++) {
            int shape = ds_random_below(&modern->state.random, 3);
            changes[count].closed = shape == 0 ? -1 : ds_flip_random_depot(ground, &modern->state.random, set, true);
            changes[count].opened = shape == 1 ? -1 : ds_flip_random_depot(ground, &modern->state.random, set, false);
            toggle(set, changes[count]);
        }
        return count;
    }
    for (int closed = -1; closed < ground->m; closed++)
        for (int opened = -1; opened < ground->m; opened++)
            if ((closed < 0 || (set[closed] && ground->instance->nodes[closed].force == DS_FORCE_NONE)) &&
                (opened < 0 || (!set[opened] && ds_ground_usable(ground, opened))))
                changes[count++] = (Change){closed, opened};
    return count;
}

/* Neighbours of a leader's set, by two estimates: one ignores its routes, the other keeps them whole. */
static void enter_probes(Field *field, int place, int count) {
    DsModern *modern = field->modern;
    const DsGround *ground = &modern->ground;
    const DsLinks *plan = plan_of(modern, place);
    bool set[DS_MAX_DEPOTS];
    ds_plan_depots(ground, plan, set);
    DsLayout *layout = &ds_modern_lane(modern, 0)->layout;
    ds_layout_load(layout, plan);
    g_autoptr(DsEstimator) by_routes = ds_estimator_of_routes(layout);
    Change changes[MOST_NEIGHBOUR_SETS];
    DsRanked ranked[MOST_NEIGHBOUR_SETS];
    int n_changes = list_changes(modern, set, changes), n_ranked = 0;
    uint64_t own_key = ds_set_key(ground, set);
    double spread = layout->totals.cost / ground->n;
    int64_t work_until = modern->estimator->work + NEIGHBOUR_WORK;
    for (int i = 0; i < n_changes && (ground->m <= 38 || modern->estimator->work < work_until); i++) {
        toggle(set, changes[i]);
        uint64_t key = ds_set_key(ground, set);
        double ceiling = n_ranked < count ? INFINITY : ranked[n_ranked - 1].key;
        double score =
            spread * 2 * (*ds_standings_tried(&modern->standings, key) + 0.5 * ds_random_unit(&modern->state.random));
        score += 0.5 * ds_estimate(by_routes, set, 1, INFINITY);
        score += (1 - 0.5) * ds_estimate(modern->estimator, set, 1, (ceiling - score) / (1 - 0.5));
        if (key != own_key && isfinite(score))
            n_ranked = ds_keep_lowest(ranked, n_ranked, count, (DsRanked){score, i});
        toggle(set, changes[i]);
    }
    for (int i = 0; i < n_ranked; i++) {
        toggle(set, changes[ranked[i].item]);
        enter(field, plan, set)->focused = true;
        toggle(set, changes[ranked[i].item]);
    }
}

static void enter_job(int index, gpointer data) {
    Field *field = data;
    ds_chain_enter(field->modern->lanes[index], &field->entries[index]);
}

/* The even number of lanes, up to `most`, that can each have `each` of these moves. Even numbers share out well among
 * threads. */
static int lanes_for(double moves, double each, int most) {
    return 2 * (int)fmin(moves / each / 2, most / 2.0);
}

/* Each of these returns the round's length in progress, or 0 if the time for that kind of round is over. */
static double plan_scouts(Field *field) {
    DsModern *modern = field->modern;
    const double *values = modern->settings.values;
    double pace = ds_modern_pace(&modern->state), left = 0.35 * values[DS_MODERN_RACE_SHARE] - modern->state.progress;
    int waiting = modern->shortlist.state.count - modern->shortlist.state.taken;
    if (values[DS_MODERN_SCOUT] == 0 || waiting == 0 || left <= 0)
        return 0;
    double each = fmax(40 * modern->ground.n, left * pace / MAX(waiting, DS_MOST_LANES));
    /* However short the run, the best estimates get a turn: the first routes were built with no thought for depots. */
    int count = lanes_for(left * pace + 1, each, DS_MOST_LANES);
    enter_scouts(field, modern->state.kind == DS_ROUND_ESTIMATE ? MAX(count, 2) : count);
    return fmin(left, field->count * each / pace);
}

static double plan_probes(Field *field) {
    DsModern *modern = field->modern;
    const double *values = modern->settings.values;
    double pace = ds_modern_pace(&modern->state), left = values[DS_MODERN_RACE_SHARE] - modern->state.progress;
    int leaders = (int)modern->standings.state.count, open = 0;
    bool set[DS_MAX_DEPOTS];
    if (values[DS_MODERN_PROBE] == 0 || leaders == 0 || left <= 0)
        return 0;
    ds_plan_depots(&modern->ground, plan_of(modern, 0), set);
    for (int d = 0; d < modern->ground.m; d++)
        open += set[d];
    double each = fmax(60 * modern->ground.n * fmin(1, 3.0 / open), values[DS_MODERN_RACE_SHARE] * pace / 400);
    int count = lanes_for(left * pace, each, (int)8);
    /* Large instances need all their moves for the routes. */
    if (count == 0 || pace < 1000 * modern->ground.n)
        return 0;
    double u = ds_random_unit(&modern->state.random);
    enter_probes(field, (int)(u * u * u * MIN(leaders, 4)), count);
    if (field->count % 2)
        enter(field, plan_of(modern, 0), NULL);
    return field->count * each / pace;
}

/* A long anneal beats several short ones, up to a point. Past it, more finalists pay, since grafts combine them. */
static double plan_final(Field *field) {
    DsModern *modern = field->modern;
    double left = 1 - modern->state.progress, moves = left * ds_modern_pace(&modern->state), n = modern->ground.n;
    bool grafts_follow =
        modern->settings.values[DS_MODERN_GRAFT] != 0 && moves > 1000 * n && modern->state.kind < DS_ROUND_FINAL;
    double share = grafts_follow ? 0.55 : 1;
    int count = MAX(2, lanes_for(moves * share, 40 * n * sqrt(n), DS_MOST_LANES));
    const DsStanding *places = modern->standings.state.places;
    int contenders = 1;
    while (contenders < MIN(modern->standings.state.count, count / 2 + 1) &&
           places[contenders].cost <= places[0].cost * (1 + 0.001 * count))
        contenders++;
    for (int i = 0; i < count; i++) {
        DsEntry *entry = enter(field, plan_of(modern, i % contenders), NULL);
        entry->prepaid = false;
        entry->fresh = true;
    }
    return left * share;
}

static DsLinks *finalist_plan(const DsModern *modern, int index) {
    return modern->finalist_plans + (size_t)index * modern->ground.size;
}

/* Ever fewer of the best finalists are worked on, but all stay as mates. */
static double plan_grafts(Field *field) {
    DsModern *modern = field->modern;
    DsModernState *state = &modern->state;
    DsRanked order[DS_MOST_LANES];
    int count = state->n_finalists, n = modern->ground.n;
    if (count == 0 || modern->settings.values[DS_MODERN_GRAFT] == 0)
        return 0;
    for (int i = 0; i < count; i++)
        order[i] = (DsRanked){state->finalists[i].cost, i};
    ds_rank(order, count);
    double left = 1 - state->progress, pace = ds_modern_pace(state);
    int active = (int)ceil(count * fmin(1, left / 0.25)), lanes = MAX(2, active + active % 2);
    int region = 1 + (int)(fmin(100, 0.6 * n) * (0.3 + 0.7 * ds_random_unit(&state->random)));
    bool regrow = ds_random_unit(&state->random) < 0.1;
    for (int i = 0; i < lanes; i++) {
        int parent = state->parents[i] = order[i % active].item, mate = parent;
        for (int tries = 0;
             tries < 6 && (mate == parent || (tries < 5 && state->finalists[mate].key != state->finalists[parent].key));
             tries++)
            mate = ds_random_below(&state->random, count);
        DsEntry *entry = enter(field, finalist_plan(modern, parent), NULL);
        entry->mate = regrow || mate == parent ? NULL : finalist_plan(modern, mate);
        entry->region = region;
        entry->price = state->finalists[parent].price;
        entry->prepaid = false;
    }
    state->round_heat = regrow ? 0.7 : 0.15;
    double length = lanes * fmax(region * (regrow ? 200 : 40), fmax(n / 4.0, pace / 20000)) / pace;
    return length > left / 1.5 ? left : length;
}

void ds_race_begin_round(DsModern *modern, int threads) {
    DsModernState *state = &modern->state;
    g_autofree Field *field = g_new0(Field, 1);
    field->modern = modern;
    /* The first kind of round that still has entrants; a final always has. */
    static const struct {
        DsRoundKind kind, latest_before;
        double (*plan)(Field *field);
    } kinds[] = {{DS_ROUND_SCOUT, DS_ROUND_SCOUT, plan_scouts},
                 {DS_ROUND_PROBE, DS_ROUND_PROBE, plan_probes},
                 {DS_ROUND_GRAFT, DS_ROUND_GRAFT, plan_grafts},
                 {DS_ROUND_FINAL, DS_ROUND_GRAFT, plan_final}};
    for (size_t i = 0; i < G_N_ELEMENTS(kinds) && field->count == 0; i++) {
        if (state->kind > kinds[i].latest_before)
            continue;
        state->round_heat = kinds[i].kind == DS_ROUND_PROBE ? 0.4 : kinds[i].kind == DS_ROUND_SCOUT ? 0.7 : 1;
        state->round_to = fmin(1, state->progress + kinds[i].plan(field));
        state->kind = field->count > 0 ? kinds[i].kind : state->kind;
    }
    state->round++;
    state->round_from = state->progress;
    state->n_lanes = field->count;
    for (int i = 0; i < field->count; i++)
        ds_modern_lane(modern, i);
    ds_crew_run(modern->crew, threads, field->count, enter_job, field);
}

static void keep_finalist(DsModern *modern, int index, const DsLinks *plan, double cost, double price) {
    bool set[DS_MAX_DEPOTS];
    ds_plan_depots(&modern->ground, plan, set);
    modern->state.finalists[index].cost = cost;
    modern->state.finalists[index].price = price;
    modern->state.finalists[index].key = ds_set_key(&modern->ground, set);
    memcpy(finalist_plan(modern, index), plan, sizeof(DsLinks) * modern->ground.size);
}

/* A graft that merely copies another finalist would cost the finalists their variety. */
static bool improves_finalist(const DsModernState *state, int index, double cost) {
    bool is_new = true;
    for (int i = 0; i < state->n_finalists; i++)
        is_new &= fabs(state->finalists[i].cost - cost) > 1e-9 * cost;
    return is_new && cost < state->finalists[index].cost;
}

void ds_race_end_round(DsModern *modern) {
    DsModernState *state = &modern->state;
    double record = ds_standings_best(&modern->standings);
    if (state->kind == DS_ROUND_FINAL)
        state->n_finalists = 0;
    for (int i = 0; i < state->n_lanes; i++) {
        DsChain *chain = modern->lanes[i];
        double cost = chain->state.best_cost;
        bool kept =
            isfinite(cost) && (state->kind != DS_ROUND_GRAFT || improves_finalist(state, state->parents[i], cost));
        DsModernSetting kind = state->kind == DS_ROUND_SCOUT   ? DS_MODERN_SCOUT
                               : state->kind == DS_ROUND_PROBE ? DS_MODERN_PROBE
                                                               : DS_MODERN_GRAFT;
        if (state->kind != DS_ROUND_FINAL)
            chain->state.tallies[kind] = (DsTally){1, kept, cost < record * (1 - 1e-9),
                                                   cost < ds_standings_best(&modern->standings) * (1 - 1e-9)};
        if (kept && state->kind >= DS_ROUND_FINAL)
            keep_finalist(modern, state->kind == DS_ROUND_GRAFT ? state->parents[i] : state->n_finalists++, chain->best,
                          cost, chain->layout.tour_price);
        for (int op = 0; op < DS_MODERN_N_OPERATORS; op++)
            ds_tally_add(&state->tallies[op], &chain->state.tallies[op]);
        memset(chain->state.tallies, 0, sizeof chain->state.tallies);
        if (isfinite(cost))
            ds_standings_offer(&modern->standings, chain->best, cost);
    }
    if (state->kind == DS_ROUND_FINAL && state->n_finalists < DS_MOST_LANES && isfinite(record) &&
        ds_standings_best(&modern->standings) == record && state->n_finalists > 0)
        keep_finalist(modern, state->n_finalists++, plan_of(modern, 0), record, state->finalists[0].price);
    if (modern->standings.state.count == 0)
        ds_layout_store(&modern->lanes[state->shown]->layout, modern->fallback);
}
