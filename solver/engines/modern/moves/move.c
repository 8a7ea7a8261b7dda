/* Chooses the operators of one move, records them if asked, and accepts or rejects the result. */
#include "engines/modern/moves/move.h"

#include "engines/modern/moves/operators.h"

static void clear_part(gpointer part) {
    ds_solution_unref(((DsMovePart *)part)->solution);
}

void ds_transcript_clear(DsTranscript *transcript) {
    g_clear_pointer(&transcript->parts, g_array_unref);
}

static void add_part(DsTranscript *transcript, DsMovePartKind kind, const DsWorking *working) {
    if (!transcript->parts) {
        transcript->parts = g_array_new(FALSE, FALSE, sizeof(DsMovePart));
        g_array_set_clear_func(transcript->parts, clear_part);
    }
    DsMovePart part = {kind, ds_solution_new(), ds_shown_cost(working).penalty};
    ds_working_append_routes(working, part.solution);
    g_array_append_val(transcript->parts, part);
}

static void note_joined(DsTranscript *transcript, const DsWorking *working, int one, int other) {
    bool in_order = ds_change_position(working, one) < ds_change_position(working, other);
    transcript->joined[0] = ds_problem_last_order(working->problem, in_order ? one : other);
    transcript->joined[1] = ds_problem_first_order(working->problem, in_order ? other : one);
}

typedef struct {
    DsWorking *working;
    DsMoveRequest request;
    DsTranscript *transcript;
    double allowance; /* the most that the annealing rule lets the objective rise */
    unsigned operators;
    bool across_depots, given_up;
} Move;

static inline void transcribe(const Move *move, DsMovePartKind kind) {
    if (G_UNLIKELY(move->transcript))
        add_part(move->transcript, kind, move->working);
}

static inline bool is_on(const Move *move, DsModernSetting setting) {
    return move->request.settings[setting] != 0;
}

static inline double mean_route_size(const DsWorking *working) {
    return (double)working->fleet.customers / working->journal.totals.n_routes;
}

/* Rejects the move early, and returns whether to stop. A recorded move goes on, to show how it would have ended. */
static bool give_up(Move *move) {
    if (move->transcript && !move->given_up)
        move->transcript->given_up_after = (int)move->transcript->parts->len;
    move->given_up = true;
    return !move->transcript;
}

/* Returns true if the move is complete, and false if ruin and recreate should follow. */
static bool swap_depots(Move *move) {
    DsWorking *working = move->working;
    if (!is_on(move, DS_MODERN_REASSIGNMENT) ||
        !ds_swap_depots(working, &move->request.random, working->route_of[move->request.centre],
                        move->allowance + TWO_OPT_SLACK * working->problem->short_edge))
        return false;
    move->operators |= 1U << DS_MODERN_REASSIGNMENT;
    transcribe(move, DS_PART_DEPOT_SWAP);
    return working->delta <= move->allowance;
}

/* May make a depot move, a swap of depots or a 2-opt. Returns true if the move is complete. */
static bool begin_with_whole_routes(Move *move) {
    DsWorking *working = move->working;
    double short_edge = working->problem->short_edge;
    double drawn = ds_random_unit(&move->request.random);
    if (drawn < DEPOT_MOVE_CHANCE) {
        if (!is_on(move, DS_MODERN_DEPOT_MOVE) || !ds_depot_move(working, &move->request.random, move->request.centre))
            return false;
        move->operators |= 1U << DS_MODERN_DEPOT_MOVE;
        transcribe(move, DS_PART_DEPOT_MOVE);
        double slack = move->allowance + DEPOT_MOVE_SLACK * short_edge;
        bool in_region = working->fleet.customers < working->problem->n;
        if (ds_change_spends_on_depots(working, in_region ? slack + REGION_DEPOT_SLACK * short_edge : slack))
            give_up(move);
        return move->given_up || working->delta <= move->allowance || working->delta > slack;
    }
    if (drawn > 1 - DEPOT_SWAP_CHANCE)
        return swap_depots(move);
    if (drawn >= DEPOT_MOVE_CHANCE + MIN(TWO_OPT_CHANCE_PER_STOP * mean_route_size(working), MOST_TWO_OPT_CHANCE))
        return false;
    DsTwoOpt made =
        ds_two_opt(working, &move->request.random, move->request.centre, move->allowance + TWO_OPT_SLACK * short_edge,
                   is_on(move, DS_MODERN_TWO_OPT_STAR), is_on(move, DS_MODERN_TWO_OPT));
    if (made.neighbour == DS_NONE)
        return false;
    move->operators |= 1U << (made.tails ? DS_MODERN_TWO_OPT_STAR : DS_MODERN_TWO_OPT);
    if (G_UNLIKELY(move->transcript))
        note_joined(move->transcript, working, move->request.centre, made.neighbour);
    transcribe(move, made.tails ? DS_PART_TWO_OPT_STAR : DS_PART_TWO_OPT);
    return working->delta <= move->allowance;
}

static int ruin(Move *move, int *removed) {
    DsWorking *working = move->working;
    const DsSearchProblem *problem = working->problem;
    DsRandom *random = &move->request.random;
    bool whole = is_on(move, DS_MODERN_STRINGS);
    bool split = is_on(move, DS_MODERN_SPLIT_STRINGS) && (!whole || ds_random_below(random, 2));
    /* Strings must be long enough to remove all the orders at an address. */
    double scale = 1;
    if (problem->orders_per_address > 1)
        scale += ds_random_unit(random) * (fmin(problem->orders_per_address, MOST_STRING_SCALE) - 1);
    DsRuinShape shape = {0, 1, false};
    if (whole || split)
        shape = (DsRuinShape){
            scale * move->request.settings[DS_MODERN_REMOVED],
            MIN(MIN(scale * move->request.settings[DS_MODERN_STRING_LENGTH], mean_route_size(working) + 1),
                DS_MOST_REMOVED - 1),
            split};
    int depot = working->routes[working->route_of[move->request.centre]].now.depot;
    shape.across_depots = move->across_depots =
        ds_depot_is_over(&working->depots[depot]) && ds_random_unit(random) < ACROSS_DEPOTS_CHANCE && (whole || split);
    int count = ds_ruin(working, random, move->request.centre, shape, removed);
    ds_order_removed(problem, random, depot, removed, count);
    move->operators |= 1U << (split ? DS_MODERN_SPLIT_STRINGS : DS_MODERN_STRINGS);
    transcribe(move, split ? DS_PART_SPLIT_STRINGS : DS_PART_STRINGS);
    return count;
}

/* Reinserts the customers, but gives up once `delta` looks sure to end above `ceiling`. The ruin saved `saved`. */
static void recreate(Move *move, const int *removed, int count, double ceiling, double saved) {
    DsWorking *working = move->working;
    const DsSearchProblem *problem = working->problem;
    DsRandom *random = &move->request.random;
    DsSearchScope scope = {INSERTION_NEIGHBOURS, true,
                           move->across_depots || ds_random_unit(random) < FAR_ROUTES_CHANCE};
    if (scope.everywhere)
        scope.from_slot = ds_random_below(random, working->totals.n_slots);
    DsNearby nearby;
    ds_list_nearby(working, removed, count, scope, &nearby);
    double multiplier = nearby.everywhere ? 0 : nearby.least_multiplier;
    double demand_out = nearby.demand;
    double least_each = LEAST_REINSERTION_SHARE * saved / count;
    double blink = move->request.settings[DS_MODERN_BLINK];
    /* This is tracked apart from `delta`, so that the processor can start a scan before the last insertion is done. */
    double left = ceiling - working->delta;
    for (int i = 0; i < count; i++) {
        demand_out -= problem->demand[removed[i]];
        double bound = left - multiplier * demand_out - least_each * (count - 1 - i);
        DsInsertion place = ds_find_insertion(working, random, &nearby, removed[i], blink, bound);
        if (place.leg == DS_NONE && give_up(move))
            return;
        if (place.leg == DS_NONE)
            place = ds_find_insertion(working, random, &nearby, removed[i], blink, INFINITY);
        left -= place.cost;
        ds_insert(working, &nearby, removed[i], place);
        transcribe(move, DS_PART_INSERTION);
    }
}

static double length_taken_out(const DsWorking *working) {
    const DsJournal *journal = &working->journal;
    double length = 0;
    for (int i = 0; i < journal->n_routes; i++)
        if (working->routes[journal->routes[i]].now.size > 0)
            length += journal->old_routes[i].now.length - working->routes[journal->routes[i]].now.length;
    return ds_positive_part(length);
}

static void ruin_and_recreate(Move *move) {
    DsWorking *working = move->working;
    const DsSearchProblem *problem = working->problem;
    bool reassign = is_on(move, DS_MODERN_REASSIGNMENT) && ds_random_unit(&move->request.random) < REASSIGNMENT_CHANCE;
    int removed[DS_MOST_REMOVED];
    int count = ruin(move, removed);
    if (G_UNLIKELY(move->transcript)) {
        memcpy(move->transcript->removed, removed, sizeof(int) * count);
        move->transcript->n_removed = count;
    }
    bool may_give_up = !reassign && problem->obeys_triangle;
    recreate(move, removed, count, may_give_up ? move->allowance + ROUNDING_MARGIN * problem->short_edge : INFINITY,
             problem->rate * length_taken_out(working));
    bool reassigned = false;
    for (int i = 0; reassign && i < working->journal.n_routes; i++)
        reassigned |= ds_reassign_route(working, working->journal.routes[i]);
    if (reassigned) {
        move->operators |= 1U << DS_MODERN_REASSIGNMENT;
        transcribe(move, DS_PART_REASSIGNMENT);
    }
}

/* The rule accepts if a random number is below exp(−Δ / T). Drawing that number first turns the rule into a limit on Δ,
 * the allowance, so that a hopeless move can be given up early. */
DsMoveResult ds_move(DsWorking *working, DsMoveRequest request, DsTranscript *transcript) {
    double drawn = ds_random_unit(&request.random);
    Move move = {working, request, transcript, -request.temperature * log(drawn + 0x1p-54)};
    ds_change_begin(working);
    working->new_penalty = working->routes[working->route_of[request.centre]].now.penalty;
    transcribe(&move, DS_PART_START);
    if (!begin_with_whole_routes(&move))
        ruin_and_recreate(&move);
    if (!move.given_up && (working->delta > move.allowance + ROUNDING_MARGIN * working->problem->short_edge ||
                           ds_change_closes_too_much(working)))
        give_up(&move);
    DsMoveResult result = {INFINITY, move.operators, false, !move.given_up && ds_change_has_no_effect(working)};
    if (result.is_unchanged)
        result.delta = 0;
    else if (!move.given_up || transcript)
        result.delta = ds_change_evaluate(working);
    /* A difference this small is only rounding, from summing the same legs in another order. */
    if (fabs(result.delta) <= 1e-13 * working->totals.cost)
        result.delta = 0;
    result.accepted = !move.given_up && result.delta <= move.allowance;
    if (G_UNLIKELY(transcript)) {
        transcript->delta = result.delta;
        transcript->drawn = drawn;
        transcript->temperature = request.temperature;
        transcript->given_up_after = result.delta > move.allowance ? 0 : transcript->given_up_after;
    }
    return result;
}
