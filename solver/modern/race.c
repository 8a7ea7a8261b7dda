/* The order of the rounds, and what happens between two. */
#include "modern/field.h"

DsEntry *ds_field_enter(DsField *field, const DsLinks *plan, const bool *set) {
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

static void enter_job(int index, gpointer data) {
    DsField *field = data;
    ds_chain_enter(field->modern->lanes[index], &field->entries[index]);
}

void ds_race_begin_round(DsModern *modern, int threads) {
    /* The next round is of the first kind that may follow the last and still has entrants; a final always has. */
    static const struct {
        DsRoundKind kind, latest_before;
        double (*plan)(DsField *field);
        double heat;
    } kinds[] = {{DS_ROUND_SCOUT, DS_ROUND_SCOUT, ds_plan_scout_round, 0.7},
                 {DS_ROUND_PROBE, DS_ROUND_PROBE, ds_plan_probe_round, 0.4},
                 {DS_ROUND_SEMIFINAL, DS_ROUND_PROBE, ds_plan_semifinal_round, 1},
                 {DS_ROUND_GRAFT, DS_ROUND_GRAFT, ds_plan_graft_round, 1},
                 {DS_ROUND_FINAL, DS_ROUND_GRAFT, ds_plan_final_round, 1}};
    DsModernState *state = &modern->state;
    g_autofree DsField *field = g_new0(DsField, 1);
    field->modern = modern;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds) && field->count == 0; i++) {
        if (state->kind > kinds[i].latest_before)
            continue;
        state->round_heat = kinds[i].heat;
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

static void collect_lane(DsModern *modern, int lane, double record) {
    DsModernState *state = &modern->state;
    DsChainState *result = &modern->lanes[lane]->state;
    double cost = result->best_cost, clearly = 1 - 1e-9;
    bool kept = state->kind >= DS_ROUND_FINAL ? ds_finalists_offer(modern, lane) : isfinite(cost);
    DsTally outcome = {1, kept, cost < record * clearly, cost < ds_standings_best(&modern->standings) * clearly};
    if (state->kind == DS_ROUND_SCOUT)
        result->tallies[DS_MODERN_SCOUT] = outcome;
    if (state->kind == DS_ROUND_PROBE)
        result->tallies[DS_MODERN_PROBE] = outcome;
    if (state->kind == DS_ROUND_GRAFT)
        result->tallies[DS_MODERN_GRAFT] = outcome;
    for (int op = 0; op < DS_MODERN_N_OPERATORS; op++)
        ds_tally_add(&state->tallies[op], &result->tallies[op]);
    memset(result->tallies, 0, sizeof result->tallies);
    if (isfinite(cost))
        ds_standings_offer(&modern->standings, modern->lanes[lane]->best, cost);
}

void ds_race_end_round(DsModern *modern) {
    DsModernState *state = &modern->state;
    double record = ds_standings_best(&modern->standings);
    if (state->kind == DS_ROUND_FINAL)
        state->n_finalists = 0;
    for (int lane = 0; lane < state->n_lanes; lane++)
        collect_lane(modern, lane, record);
    if (state->kind == DS_ROUND_FINAL && ds_standings_best(&modern->standings) == record)
        ds_finalists_add_leader(modern);
    if (modern->standings.state.count == 0)
        ds_layout_store(&modern->lanes[state->shown]->layout, modern->fallback);
}
