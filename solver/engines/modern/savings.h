/* Clarke and Wright's savings: every customer starts on a route of its own, and routes are joined end to end. On a
 * large instance this gives routes a better shape than insertion does, and annealing is slow to mend their shape. */
#pragma once

#include "engines/modern/working.h"

/* Routes from the allowed depots, chosen at their multipliers. Only the depots' limits are left out of account. */
DsLinks *ds_savings_routes(const DsWorking *working);
