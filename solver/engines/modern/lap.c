#include "engines/modern/lap.h"

#include "engines/modern/best.h"

enum { LAP_MOVES = 8000, SHORTEST_SLICE = 400, FEWEST_LAPS = 6, CLOSING_MOVES = 4000, MOST_EXTENSIONS = 6 };

/* As shares of a round: a start has melted, a chain begins to count as cold and is so, and the round is closing. */
#define MELTED 0.3
#define COOL 0.45
#define COLD 0.85
#define CLOSING 0.88
/* As a share of the round so far. */
#define EXTENSION 0.12
/* How far below the best a solution that is not feasible must be to earn an extension. */
#define PROMISING 0.005
/* Regions must all fit at once if the best is this far above them. */
#define LAG 0.001
/* They must before the round closes, too: for the last share of each of so many stretches of it. */
#define CATCHING_UP 0.3
/* Among many depots they seldom do by chance, so from this share of a round on each hands on only what fits. */
#define KEEPING 0.4
enum { STRETCHES = 12, LEAST_CUSTOMERS_EAGER = 5000 };

typedef struct {
    double along, cooled;
} Knot;

static double along_round(const DsModernState *state, double progress) {
    double length = state->round_to - state->round_from;
    return length > 0 ? (progress - state->round_from) / length : 1;
}

/* How far along a geometric cooling from hot to cold the round is. One solution in regions gains little once it is
 * cool, so it hurries through the end. A huge one hurries through the start too, where it finds no new best. */
static double cooled_share(const DsModern *modern, double along) {
    static const Knot steady[] = {{0, 0}, {0.88, 0.68}, {1, 1}};
    static const Knot eager[] = {{0, 0.06}, {0.17, 0.33}, {0.88, 0.68}, {1, 1}};
    const DsModernState *state = &modern->state;
    if (!state->in_regions || state->kind == DS_ROUND_REFINE)
        return along;
    bool is_eager = state->kind == DS_ROUND_FINAL && modern->problem->n >= LEAST_CUSTOMERS_EAGER;
    const Knot *knot = is_eager ? eager : steady;
    while (knot[1].along < MIN(along, 1))
        knot++;
    return knot->cooled + (knot[1].cooled - knot->cooled) * (along - knot->along) / (knot[1].along - knot->along);
}

static double temperature_at(const DsModern *modern, double progress) {
    const DsModernState *state = &modern->state;
    double hot = state->round_heat * modern->settings.values[DS_MODERN_T0];
    double cold = state->round_chill * modern->settings.values[DS_MODERN_TF];
    return modern->problem->short_edge * hot * pow(cold / hot, cooled_share(modern, along_round(state, progress)));
}

/* What a chain's cost must fall below for the run to have a new best. */
static double record_for(const DsModern *modern, const DsChain *chain) {
    double record = modern->state.lap_record;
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

void ds_lap_begin(DsModern *modern) {
    DsModernState *state = &modern->state;
    double pace = ds_modern_pace(state);
    double left = (state->round_to - state->progress) * pace;
    double longest = fmin(MAX(LAP_MOVES, SHORTEST_SLICE * state->n_chains),
                          (state->round_to - state->round_from) * pace / FEWEST_LAPS);
    double laps = ceil(left / fmax(longest, state->n_chains));
    state->slice = (int)fmax(1, left / fmax(laps, 1) / state->n_chains + 1e-6);
    state->lap_to = laps <= 1 ? state->round_to : state->progress + state->slice * state->n_chains / pace;
    state->lap_moves = 0;
    state->lap_record = ds_modern_best_cost(modern);
    double along = along_round(state, state->lap_to);
    double from = temperature_at(modern, state->progress);
    double cooling = pow(temperature_at(modern, state->lap_to) / from, 1.0 / state->slice);
    bool behind = state->in_regions && state->lap_record > cost_of_regions(modern) * (1 + LAG);
    bool catching_up = behind && isfinite(state->lap_record) && fmod(along * STRETCHES, 1) > 1 - CATCHING_UP;
    bool closing = catching_up || along > CLOSING || (along > 0.5 && left < CLOSING_MOVES * state->n_chains);
    bool may_keep = state->in_regions && ds_has_many_depots(modern);
    for (int i = 0; i < state->n_chains; i++) {
        DsChainState *chain = &modern->chains[i]->state;
        bool has_yet_to_fit = may_keep && along > KEEPING && isinf(chain->best_cost);
        chain->temperature = from;
        chain->cooling = cooling;
        chain->heat = CLAMP((COLD - along) / (COLD - COOL), 0, 1);
        chain->melting &= along < MELTED;
        chain->closing = closing || has_yet_to_fit;
        chain->must_fit = behind || has_yet_to_fit;
        chain->keeps_best = may_keep && (along > KEEPING || (behind && closing));
        chain->record = record_for(modern, modern->chains[i]);
        chain->worse_tried = chain->worse_accepted = 0;
    }
}

/* A set whose depots are nearly full may need longer to become feasible, and is often the best one. */
void ds_extend_round_if_promising(DsModern *modern) {
    DsModernState *state = &modern->state;
    double worth_waiting_for = ds_modern_best_cost(modern) * (1 - PROMISING);
    bool promising = false;
    for (int i = 0; i < state->n_chains; i++) {
        const DsChain *chain = modern->chains[i];
        promising |= isinf(chain->state.best_cost) && chain->working.totals.cost < worth_waiting_for;
    }
    if (state->in_regions)
        promising = cost_of_regions(modern) < worth_waiting_for;
    if (promising && state->kind < DS_ROUND_GRAFT && state->extensions++ < MOST_EXTENSIONS)
        state->round_to = fmin(state->horizon, state->round_to + EXTENSION * (state->round_to - state->round_from));
}
