/* Keeps a chain near the edge of its soft capacities. */
#include "modern/chain.h"

/* Of the moves in a period, how many should end within a capacity; and that for a chain that must soon be feasible. */
enum { TOURS_FINE = 10, HUBS_FINE = 30, URGENT_FINE = 40 };
#define MOST_PRICE 1e6

/* Hot, this share of the routes may be over, and a depot by this share of a vehicle. */
#define TOURS_TOLERATED 0.12
#define HUB_TOLERANCE 0.4
#define BIAS_STEP 0.03
enum { LONGEST_WALK = 100 };

static bool hub_is_over(const DsLayout *layout, int depot) {
    return ds_hub_excess(layout->ground, depot, layout->hubs[depot].load, layout->hubs[depot].tours) > 0;
}

static int find_trouble(DsChain *chain) {
    const DsLayout *layout = &chain->layout;
    int n_tours = layout->totals.n_tours, t = ds_random_below(&chain->state.random, n_tours);
    for (int i = 0; i < n_tours && !ds_layout_feasible(layout); i++, t = t + 1 < n_tours ? t + 1 : 0) {
        const DsTour *tour = &layout->tours[t];
        if (tour->size == 0 || (tour->load <= layout->ground->vehicle_limit && !hub_is_over(layout, tour->depot)))
            continue;
        int customer = tour->first;
        for (int steps = ds_random_below(&chain->state.random, MIN(tour->size, LONGEST_WALK)); steps > 0; steps--)
            customer = layout->stops[customer].next;
        return customer;
    }
    return DS_NOWHERE;
}

static double bounded_price(const DsGround *ground, double price, double least) {
    return CLAMP(price, least * ground->standard_price, MOST_PRICE * ground->standard_price);
}

/* With many routes, asking for all to fit at once would make the capacity as good as hard, so while it is hot a few may
 * stay over. */
static void adjust_tour_price(DsChain *chain, bool urgent) {
    DsLayout *layout = &chain->layout;
    const DsChainState *state = &chain->state;
    double in_play = layout->totals.n_tours * (state->n_focus > 0 ? (double)state->n_focus / layout->ground->n : 1);
    double allowed = urgent ? 0 : TOURS_TOLERATED * in_play * state->leeway;
    bool too_low = state->tours_fine < (urgent ? URGENT_FINE : TOURS_FINE) &&
                   (allowed < 1.5 || (double)state->tours_over > allowed * DS_PRICE_PERIOD);
    layout->tour_price =
        bounded_price(layout->ground, layout->tour_price * (too_low ? urgent ? 1.3 : 1.15 : 0.9), 0.001);
}

/* Each depot has its own price, so that excess is pushed on from one full depot to the next until it reaches one with
 * room. */
static void adjust_hub(DsChain *chain, int depot, bool urgent) {
    const DsGround *ground = chain->layout.ground;
    const DsChainState *state = &chain->state;
    DsHub *hub = &chain->layout.hubs[depot];
    double tolerated = urgent || state->n_focus > 0 ? 0 : HUB_TOLERANCE * state->leeway * ground->vehicle_limit;
    double factor = tolerated > 0 ? 0.97 : urgent ? 1.2 : 1;
    if (ds_hub_excess(ground, depot, hub->load, hub->tours) > tolerated)
        factor = urgent ? 1.35 : 1.15;
    if (state->hubs_fine >= HUBS_FINE)
        factor = 0.95;
    if (hub->tours > 0)
        hub->price = bounded_price(ground, hub->price * factor, 0.1);
    double surplus =
        ground->total_demand > 0 ? (hub->load - ground->reach[depot]) * ground->n / ground->total_demand : -1;
    hub->bias = bounded_price(ground, hub->bias + BIAS_STEP * ground->standard_price * CLAMP(surplus, -1, 1), 0);
}

void ds_chain_adjust_prices(DsChain *chain) {
    DsChainState *state = &chain->state;
    bool urgent = state->closing && isinf(state->best_cost);
    adjust_tour_price(chain, urgent);
    for (int d = 0; d < chain->layout.ground->m; d++)
        adjust_hub(chain, d, urgent);
    ds_layout_reprice(&chain->layout);
    state->tours_over = state->tours_fine = state->hubs_fine = 0;
    state->trouble = find_trouble(chain);
}
