/* Gets a chain ready for a round: its depots, its first routes and its focus. */
#include "model/ranking.h"
#include "modern/chain.h"
#include "modern/graft.h"
#include "modern/recreate.h"

/* In short edges. Moves cross an opening cost this small by themselves. */
#define CHEAP_DEPOT 3

static void set_prices(DsLayout *layout, double price) {
    layout->tour_price = price * layout->ground->standard_price;
    for (int d = 0; d < layout->ground->m; d++)
        layout->hubs[d].price = layout->tour_price;
    ds_layout_reprice(layout);
}

/* Far customers first, since they shape the routes; or bulky ones first, when all that matters is to fit. */
static void build_routes(DsChain *chain, bool strict) {
    DsLayout *layout = &chain->layout;
    const DsGround *ground = layout->ground;
    g_autofree DsRanked *order = g_new(DsRanked, ground->n);
    for (int i = 0; i < ground->n; i++) {
        const DsTrip *trip = ds_ground_trips(ground, ground->m + i), *last = trip + ground->n_trips - 1;
        while (trip < last && !layout->hubs[trip->depot].allowed)
            trip++;
        order[i] = (DsRanked){strict ? -ground->demand[ground->m + i] : -trip->cost, ground->m + i};
    }
    ds_rank(order, ground->n);
    set_prices(layout, strict ? 1e9 : 1e3);
    for (int i = 0; i < ground->n; i++) {
        ds_layout_begin(layout);
        ds_insert_cheapest(layout, &chain->state.random, order[i].item, 0, false);
        if (ds_layout_penalty(layout) >
                layout->tour_price * layout->journal.totals.tour_excess + layout->journal.totals.hub_penalty &&
            strict) {
            ds_layout_undo(layout);
            ds_layout_begin(layout);
            ds_insert_cheapest(layout, &chain->state.random, order[i].item, 0, true);
        }
        ds_layout_commit(layout);
    }
}

/* The customers that a changed depot serves, or is one of the two nearest open depots for. */
static void find_focus(DsChain *chain, const bool *set) {
    const DsLayout *layout = &chain->layout;
    const DsGround *ground = layout->ground;
    for (int c = ground->m; c < ground->size; c++) {
        const DsTrip *trips = ds_ground_trips(ground, c);
        bool affected = !set[layout->tours[layout->stops[c].tour].depot];
        for (int k = 0, kept = 0; k < ground->n_trips && kept < 2 && !affected; k++) {
            bool used = layout->hubs[trips[k].depot].tours > 0;
            affected = used != set[trips[k].depot];
            kept += used;
        }
        if (affected)
            chain->focus[chain->state.n_focus++] = c;
    }
}

static void insert_missing(DsChain *chain) {
    DsLayout *layout = &chain->layout;
    ds_random_shuffle(&chain->state.random, chain->focus, chain->state.n_focus);
    for (int i = 0; i < chain->state.n_focus; i++) {
        if (layout->stops[chain->focus[i]].tour != DS_NOWHERE)
            continue;
        ds_layout_begin(layout);
        ds_insert_cheapest(layout, &chain->state.random, chain->focus[i], 0, false);
        ds_layout_commit(layout);
    }
}

static void rehang_all(DsLayout *layout) {
    for (int t = 0; t < layout->totals.n_tours; t++) {
        ds_layout_begin(layout);
        ds_rehang_cheapest(layout, t);
        ds_layout_commit(layout);
    }
}

void ds_chain_enter(DsChain *chain, const DsEntry *entry) {
    DsLayout *layout = &chain->layout;
    const DsGround *ground = layout->ground;
    chain->state =
        (DsChainState){.random = ds_random_seeded(entry->seed), .best_cost = INFINITY, .trouble = DS_NOWHERE};
    memset(chain->best, 0, sizeof(DsLinks) * ground->size);
    for (int d = 0; d < ground->m; d++)
        layout->hubs[d] = (DsHub){.toll = entry->set[d] && entry->prepaid ? 0 : ds_ground_opening(ground, d),
                                  .allowed = entry->set[d]};

    if (entry->region > 0)
        ds_graft(chain, entry->plan, entry->mate, entry->region);
    else
        ds_layout_load(layout, entry->plan);
    layout->fleet.tours = layout->totals.in_use - 1;
    bool leaner = entry->leaner && (double)layout->fleet.tours * ground->vehicle_limit >= ground->total_demand;
    layout->fleet.surcharge = leaner ? 2 * layout->totals.cost / (double)layout->totals.in_use : 0;
    if (!entry->plan)
        build_routes(chain, entry->strict);
    set_prices(layout, entry->price > 0 ? entry->price / ground->standard_price : 3);
    if (entry->region > 0)
        insert_missing(chain);
    if (entry->focused)
        find_focus(chain, entry->set);
    if (entry->plan && !entry->as_given && entry->region == 0)
        rehang_all(layout);
    for (int d = 0; d < ground->m; d++)
        layout->hubs[d].allowed |=
            ds_ground_usable(ground, d) &&
            (entry->any_depot || ds_ground_opening(ground, d) <= CHEAP_DEPOT * ground->short_edge);
    chain->state.melting = entry->fresh;
    ds_chain_note_layout(chain);
}
