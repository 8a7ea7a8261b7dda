#include "engines/modern/move.h"

#include "engines/modern/flip.h"
#include "engines/modern/reconnect.h"
#include "engines/modern/recreate.h"
#include "engines/modern/rehang.h"
#include "engines/modern/ruin.h"

/* For each move: that it flips depots, tries to reconnect (which long routes need more), re-hangs its routes, and looks
 * at far routes. */
#define FLIP_CHANCE 0.02
#define TRADE_CHANCE 0.01
#define RECONNECT_CHANCE_PER_STOP 0.008
#define MOST_RECONNECT_CHANCE 0.25
#define REHANG_CHANCE 0.08
#define EVERYWHERE_CHANCE 0.02
/* For a move at a depot that is over: that it takes its second string from another depot. */
#define ACROSS_CHANCE 0.25

/* In short edges: how much of a loss the ruin and recreate after a reconnection, or a flip, may make up for. */
#define RECONNECT_HOPE 1
#define FLIP_HOPE 10
/* A region that lacks capacity does better to open a depot of up to this cost than to send its excess far away. */
#define REGION_SPENDING 50
/* A move is given up once it could pass only if the customers still out came back for less than this share of what
 * their removal saved. */
#define LEAST_RETURN 0.3
/* In short edges: more than the error of estimated lengths. */
#define ESTIMATE_ERROR 0.002

/* The routes of so many neighbours of each removed customer are searched for all of them. */
enum { NEIGHBOURS_SEARCHED = 4 };
/* Strings grow with the orders at an address, up to this factor. */
enum { MOST_ORDERS_SCALED = 3 };

typedef struct {
    DsWorking *working;
    DsMoveOrder order;
    DsTranscript *transcript;
    double allowance; /* the most that the annealing rule lets the objective rise */
    unsigned operators;
    bool across_depots, given_up;
} Move;

static inline void transcribe(const Move *move, DsPartKind kind) {
    if (G_UNLIKELY(move->transcript))
        ds_transcript_add(move->transcript, kind, move->working);
}

static inline bool is_on(const Move *move, DsModernSetting setting) {
    return move->order.settings[setting] != 0;
}

static inline double usual_route(const DsWorking *working) {
    return (double)working->fleet.customers / working->journal.totals.n_routes;
}

/* A transcript goes on to the end, to show what would have come of it. Returns whether to stop. */
static bool give_up(Move *move) {
    if (move->transcript && !move->given_up)
        move->transcript->given_up_after = (int)move->transcript->parts->len;
    move->given_up = true;
    return !move->transcript;
}

/* This and the next return whether that is the whole move. */
static bool trade_depots(Move *move) {
    DsWorking *working = move->working;
    if (!is_on(move, DS_MODERN_REHANG) ||
        !ds_trade_depots(working, &move->order.random, working->route_of[move->order.centre],
                         move->allowance + RECONNECT_HOPE * working->problem->short_edge))
        return false;
    move->operators |= 1U << DS_MODERN_REHANG;
    transcribe(move, DS_PART_TRADE);
    return working->delta <= move->allowance;
}

static bool begin_with_whole_routes(Move *move) {
    DsWorking *working = move->working;
    double short_edge = working->problem->short_edge;
    double drawn = ds_random_unit(&move->order.random);
    if (drawn < FLIP_CHANCE) {
        if (!is_on(move, DS_MODERN_FLIP) || !ds_flip_depots(working, &move->order.random, move->order.centre))
            return false;
        move->operators |= 1U << DS_MODERN_FLIP;
        transcribe(move, DS_PART_DEPOTS);
        double hope = move->allowance + FLIP_HOPE * short_edge;
        bool in_region = working->fleet.customers < working->problem->n;
        if (ds_change_spends_on_depots(working, in_region ? hope + REGION_SPENDING * short_edge : hope))
            give_up(move);
        return move->given_up || working->delta <= move->allowance || working->delta > hope;
    }
    if (drawn > 1 - TRADE_CHANCE)
        return trade_depots(move);
    if (drawn >= FLIP_CHANCE + MIN(RECONNECT_CHANCE_PER_STOP * usual_route(working), MOST_RECONNECT_CHANCE))
        return false;
    DsReconnection made =
        ds_reconnect(working, &move->order.random, move->order.centre, move->allowance + RECONNECT_HOPE * short_edge,
                     is_on(move, DS_MODERN_TAILS), is_on(move, DS_MODERN_REVERSE));
    if (made.neighbour == DS_NONE)
        return false;
    move->operators |= 1U << (made.tails ? DS_MODERN_TAILS : DS_MODERN_REVERSE);
    if (G_UNLIKELY(move->transcript))
        ds_transcript_note_joined(move->transcript, working, move->order.centre, made.neighbour);
    transcribe(move, made.tails ? DS_PART_TAILS : DS_PART_REVERSAL);
    return working->delta <= move->allowance;
}

static int ruin(Move *move, int *removed) {
    DsWorking *working = move->working;
    const DsProblem *problem = working->problem;
    DsRandom *random = &move->order.random;
    bool whole = is_on(move, DS_MODERN_STRINGS);
    bool split = is_on(move, DS_MODERN_SPLIT_STRINGS) && (!whole || ds_random_below(random, 2));
    /* Strings must be able to lift all the orders at an address. */
    double scale = 1;
    if (problem->orders_per_address > 1)
        scale += ds_random_unit(random) * (fmin(problem->orders_per_address, MOST_ORDERS_SCALED) - 1);
    DsRuinShape shape = {0, 1, false};
    if (whole || split)
        shape = (DsRuinShape){scale * move->order.settings[DS_MODERN_REMOVED],
                              MIN(MIN(scale * move->order.settings[DS_MODERN_STRING_LENGTH], usual_route(working) + 1),
                                  DS_MOST_REMOVED - 1),
                              split};
    int depot = working->routes[working->route_of[move->order.centre]].now.depot;
    shape.across_depots = move->across_depots =
        ds_depot_is_over(&working->depots[depot]) && ds_random_unit(random) < ACROSS_CHANCE && (whole || split);
    int count = ds_ruin(working, random, move->order.centre, shape, removed);
    ds_order_removed(problem, random, depot, removed, count);
    move->operators |= 1U << (split ? DS_MODERN_SPLIT_STRINGS : DS_MODERN_STRINGS);
    transcribe(move, split ? DS_PART_SPLIT_STRINGS : DS_PART_STRINGS);
    return count;
}

/* `ceiling` is the highest `delta` that is worth finishing for, and `saved` what the ruin took off it. */
static void recreate(Move *move, const int *removed, int count, double ceiling, double saved) {
    DsWorking *working = move->working;
    const DsProblem *problem = working->problem;
    DsRandom *random = &move->order.random;
    DsReach reach = {NEIGHBOURS_SEARCHED, true, move->across_depots || ds_random_unit(random) < EVERYWHERE_CHANCE};
    if (reach.everywhere)
        reach.from_slot = ds_random_below(random, working->totals.n_slots);
    DsNearby nearby;
    ds_list_nearby(working, removed, count, reach, &nearby);
    double multiplier = nearby.everywhere ? 0 : nearby.least_multiplier;
    double demand_out = nearby.demand;
    double least_each = LEAST_RETURN * saved / count;
    double blink = move->order.settings[DS_MODERN_BLINK];
    /* What is left of the allowance is kept apart from `delta`, so that a scan need not wait for the last insertion. */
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
    const DsProblem *problem = working->problem;
    bool rehang = is_on(move, DS_MODERN_REHANG) && ds_random_unit(&move->order.random) < REHANG_CHANCE;
    int removed[DS_MOST_REMOVED];
    int count = ruin(move, removed);
    if (G_UNLIKELY(move->transcript)) {
        memcpy(move->transcript->removed, removed, sizeof(int) * count);
        move->transcript->n_removed = count;
    }
    bool may_give_up = !rehang && problem->detours_cost;
    recreate(move, removed, count, may_give_up ? move->allowance + ESTIMATE_ERROR * problem->short_edge : INFINITY,
             problem->rate * length_taken_out(working));
    bool rehung = false;
    for (int i = 0; rehang && i < working->journal.n_routes; i++)
        rehung |= ds_rehang_cheapest(working, working->journal.routes[i]);
    if (rehung) {
        move->operators |= 1U << DS_MODERN_REHANG;
        transcribe(move, DS_PART_REHANG);
    }
}

DsMoveResult ds_move(DsWorking *working, DsMoveOrder order, DsTranscript *transcript) {
    double drawn = ds_random_unit(&order.random);
    Move move = {working, order, transcript, -order.temperature * log(drawn + 0x1p-54)};
    ds_change_begin(working);
    working->new_penalty = working->routes[working->route_of[order.centre]].now.penalty;
    transcribe(&move, DS_PART_START);
    if (!begin_with_whole_routes(&move))
        ruin_and_recreate(&move);
    if (!move.given_up && (working->delta > move.allowance + ESTIMATE_ERROR * working->problem->short_edge ||
                           ds_change_closes_too_much(working)))
        give_up(&move);
    DsMoveResult result = {INFINITY, move.operators, false, !move.given_up && ds_change_is_void(working)};
    if (result.is_void)
        result.delta = 0;
    else if (!move.given_up || transcript)
        result.delta = ds_change_evaluate(working);
    /* The same legs, summed in another order, are no change. */
    if (fabs(result.delta) <= 1e-13 * working->totals.cost)
        result.delta = 0;
    result.accepted = !move.given_up && result.delta <= move.allowance;
    if (G_UNLIKELY(transcript)) {
        transcript->delta = result.delta;
        transcript->drawn = drawn;
        transcript->temperature = order.temperature;
        transcript->given_up_after = result.delta > move.allowance ? 0 : transcript->given_up_after;
    }
    return result;
}
