/* The game "Beat the solver": its maps, the routes that a player draws, and the solvers that they play against. */
#pragma once

#include <gio/gio.h>

#include "model/evaluation.h"
#include "model/instance.h"

/* The maps of "Beat the solver", each named by a short code such as M7K3Q: a size, a number and a check character. */

enum { DS_CHALLENGE_SIZES = 4, DS_CHALLENGES_OF_A_SIZE = 31 * 31 * 31 };

typedef struct {
    int size; /* from the smallest, 0 */
    int number;
} DsChallengeId;

typedef struct {
    char text[6];
} DsChallengeCode;

DsChallengeCode ds_challenge_code(DsChallengeId id);
/* In any letter case, with any spaces or dashes. One wrong character, or two that have changed places, is noticed. */
bool ds_challenge_parse_code(const char *text, DsChallengeId *id, GError **error);
/* Every map has a feasible solution. */
DsInstance *ds_challenge_map(DsChallengeId id);

/* Routes being drawn by hand, and what each click makes of them. A sketch is immutable and reference-counted, so undo
 * keeps the old ones and a preview is simply the next. */

typedef struct {
    DsInstance *instance;
    DsSolution *routes;       /* none is empty */
    DsEvaluation *evaluation; /* of the routes, with `depot` open and paid for */
    int depot;                /* where the next route starts, or -1 */
    int route;                /* the selected route, or -1 */
    int leg;                  /* of that route: where the next customer goes */
} DsSketch;

/* `routes` may be NULL. */
DsSketch *ds_sketch_new(const DsInstance *instance, const DsSolution *routes);
DsSketch *ds_sketch_ref(const DsSketch *sketch);
void ds_sketch_unref(DsSketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSketch, ds_sketch_unref)

/* A click on a node. NULL, with the reason, if it would break a limit.
 *   A depot deselects the route, and the next route starts there.
 *   With a route selected, a customer becomes its next stop. A click on the stop that it has reached removes that.
 *   Otherwise a waiting customer starts a route, and a served one selects its route. */
DsSketch *ds_sketch_click(const DsSketch *sketch, int node, GError **error);
/* Selects a route at one of its legs. A route of -1 selects none. */
DsSketch *ds_sketch_hold(const DsSketch *sketch, int route, int leg);
DsSketch *ds_sketch_erase_route(const DsSketch *sketch, int route);
/* Puts each waiting customer, the cheapest first, in its cheapest place within the limits, or past them if it must. */
DsSketch *ds_sketch_finish(const DsSketch *sketch);

/* The leg that the next customer goes into. Both ends are the depot for a new route, and -1 without one. */
DsEdge ds_sketch_gap(const DsSketch *sketch);
/* Whether the vehicle of a route, or a new one for -1, could take a waiting customer. */
bool ds_sketch_has_room(const DsSketch *sketch, int route, int customer);
/* The first thing wrong with the routes, other than customers who still wait; or NULL. */
const char *ds_sketch_fault(const DsSketch *sketch);

static inline int ds_sketch_waiting(const DsSketch *sketch) {
    return sketch->instance->n_customers - sketch->routes->n_stops;
}

/* What a player is up against, and how their routes compare. */

/* Nobody would draw more customers' routes by hand, and the paper's heuristic would keep them waiting. */
enum { DS_MOST_CHALLENGE_CUSTOMERS = 200 };

typedef struct {
    DsSolution *paper; /* NULL if it found nothing feasible */
    DsSolution *best;  /* likewise */
    bool proven;       /* `best` is the optimum, or there is none */
} DsRivals;

/* The instance must pass ds_check_servable. Every player gets the same result for it. NULL if it is cancelled. */
DsRivals *ds_rivals_solve(const DsInstance *instance, GCancellable *cancellable);
void ds_rivals_free(DsRivals *rivals);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsRivals, ds_rivals_free)

/* Below 0 if `cost` is the lower, and 0 if they differ by no more than rounding. */
int ds_compare_costs(double cost, double other);
/* A few words on how routes that serve everyone did against the best, and a sentence on the paper's heuristic. */
char *ds_rivals_headline(const DsRivals *rivals, const DsInstance *instance, const DsSolution *routes);
char *ds_rivals_remark(const DsRivals *rivals, const DsInstance *instance, const DsSolution *routes);
/* How a rival's solution differs from the player's: its depots, its vehicles and its edges. */
char *ds_rivals_difference(const DsInstance *instance, const DsSolution *routes, const DsSolution *rival);
