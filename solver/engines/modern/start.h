/* Gets a chain ready to anneal a whole solution: its depots, its first routes and its focus. */
#pragma once

#include "engines/modern/chain.h"

typedef struct {
    const DsLinks *links;      /* NULL to build routes from nothing */
    const DsLinks *donor;      /* if not NULL, the chain takes one region's routes from it, and works there */
    const bool *set;           /* the depots that it should use */
    const double *multipliers; /* by depot: those that it begins with, or NULL */
    bool prepaid;              /* it saves nothing by emptying one of them, and flips none */
    bool any_depot;            /* it may open others at their cost; otherwise only cheap ones */
    bool focused;              /* it works only where the set differs from that of `links` */
    bool strict;               /* building avoids excess at any cost */
    bool by_savings;           /* building joins routes end to end, instead of inserting customers */
    bool must_leave_start;     /* `links` does not count as one of its results */
    bool as_given;             /* `links` is not improved on the way in */
    bool keeps_fixed_costs;    /* it saves nothing by doing without very dear depots or vehicles */
    bool repaired;             /* `links` is made to keep its limits, if need be at any cost */
    bool rebuilt;              /* it takes only the size of the fleet from `links`, and builds routes anew */
    bool lenient;              /* its routes may be far over while it is hot */
    bool saves_vehicle;        /* it is pushed to do with one vehicle less, if the demand allows */
    int region;           /* if not 0, about how many customers that region has; without a mate it keeps its routes */
    double cost, penalty; /* with a region: what `links` costs, and the penalty that suits it */
    uint64_t seed;
} DsStart;

void ds_chain_start(DsChain *chain, const DsStart *start);
