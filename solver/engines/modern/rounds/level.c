/* The cooling schedule within a round, and what each level asks of the chains. */
#include "engines/modern/rounds/rounds.h"

typedef struct {
    double along, cooled;
} Knot;

static double along_round(const DsModernState *state, double progress) {
    double length = state->round_to - state->round_from;
    return length > 0 ? (progress - state->round_from) / length : 1;
}

/* How far the geometric cooling has got, from 0 to 1, when the share `along` of the round has passed. */
static double cooled_share(const DsModern *modern, double along) {
    static const Knot steady[] = REGIONAL_COOLING;
    static const Knot fast_start[] = FAST_START_COOLING;
    const DsModernState *state = &modern->state;
    if (!state->in_regions || state->kind == DS_ROUND_REFINE)
        return along;
    bool starts_fast = state->kind == DS_ROUND_FINAL && modern->problem->n >= LEAST_CUSTOMERS_FOR_FAST_START;
    const Knot *knot = starts_fast ? fast_start : steady;
    while (knot[1].along < MIN(along, 1))
        knot++;
    return knot->cooled + (knot[1].cooled - knot->cooled) * (along - knot->along) / (knot[1].along - knot->along);
}

static double temperature_at(const DsModern *modern, double progress) {
    const DsModernState *state = &modern->state;
    double hot = state->t0_factor * modern->settings.values[DS_MODERN_T0];
    double cold = state->tf_factor * modern->settings.values[DS_MODERN_TF];
    return modern->problem->short_edge * hot * pow(cold / hot, cooled_share(modern, along_round(state, progress)));
}

/* What a chain's cost must fall below for the run to have a new best. */
static double record_for(const DsModern *modern, const DsChain *chain) {
    double record = modern->state.level_record;
    for (int i = 0; modern->state.in_regions && i < modern->state.n_chains; i++) {
        double other = modern->chains[i] == chain ? 0 : modern->chains[i]->state.best_cost;
        record = isinf(other) ? -INFINITY : record - other;
    }
    return record;
}

static double cost_of_regions(const DsModern *modern) {
    double cost = 0;
    for (int i = 0; i < modern->state.n_chains; i++)
        cost += modern->chains[i]->working.totals.cost;
    return cost;
}

void ds_level_begin(DsModern *modern) {
    DsModernState *state = &modern->state;
    double pace = ds_modern_pace(state);
    double left = (state->round_to - state->progress) * pace;
    double longest = fmin(MAX(LEVEL_MOVES, LEAST_LEVEL_MOVES_PER_CHAIN * state->n_chains),
                          (state->round_to - state->round_from) * pace / FEWEST_LEVELS);
    double levels = ceil(left / fmax(longest, state->n_chains));
    state->moves_per_chain = (int)fmax(1, left / fmax(levels, 1) / state->n_chains + 1e-6);
    state->level_to = levels <= 1 ? state->round_to : state->progress + state->moves_per_chain * state->n_chains / pace;
    state->level_moves = 0;
    state->level_record = ds_modern_best_cost(modern);
    double along = along_round(state, state->level_to);
    double from = temperature_at(modern, state->progress);
    double cooling = pow(temperature_at(modern, state->level_to) / from, 1.0 / state->moves_per_chain);
    bool behind = state->in_regions && state->level_record > cost_of_regions(modern) * (1 + BEST_LAG);
    bool catching_up = behind && isfinite(state->level_record) && fmod(along * CATCH_UPS, 1) > 1 - CATCH_UP_SHARE;
    bool ending = catching_up || along > ENDING_FROM || (along > 0.5 && left < ENDING_MOVES * state->n_chains);
    bool may_keep = state->in_regions && ds_has_many_depots(modern);
    for (int i = 0; i < state->n_chains; i++) {
        DsChainState *chain = &modern->chains[i]->state;
        bool not_yet_feasible = may_keep && along > KEEP_BEST_FROM && isinf(chain->best_cost);
        chain->temperature = from;
        chain->cooling = cooling;
        chain->heat = CLAMP((COLD_FROM - along) / (COLD_FROM - HOT_UNTIL), 0, 1);
        chain->near_start &= along < LEFT_START_AT;
        chain->ending = ending || not_yet_feasible;
        chain->must_be_feasible = behind || not_yet_feasible;
        chain->keeps_best = may_keep && (along > KEEP_BEST_FROM || (behind && ending));
        chain->record = record_for(modern, modern->chains[i]);
        chain->worse_tried = chain->worse_accepted = 0;
    }
}

/* A set whose depots are nearly full may need longer to become feasible, and is often the best one. */
void ds_extend_round_if_promising(DsModern *modern) {
    DsModernState *state = &modern->state;
    double worth_waiting_for = ds_modern_best_cost(modern) * (1 - EXTENSION_MARGIN);
    bool promising = false;
    for (int i = 0; i < state->n_chains; i++) {
        const DsChain *chain = modern->chains[i];
        promising |= isinf(chain->state.best_cost) && chain->working.totals.cost < worth_waiting_for;
    }
    if (state->in_regions)
        promising = cost_of_regions(modern) < worth_waiting_for;
    if (promising && state->kind < DS_ROUND_EXCHANGE && state->extensions++ < MOST_EXTENSIONS)
        state->round_to =
            fmin(state->horizon, state->round_to + EXTENSION_SHARE * (state->round_to - state->round_from));
}
