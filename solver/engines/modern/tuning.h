/* The modern engine's tuning constants and size thresholds. A change to any of them may change what a seed gives, and
 * then the engine's version must be raised. docs/explanation/modern-engine.md explains the terms.
 *
 * "Tuned" marks values that have no derivation: they were found by tuning on benchmark instances, or chosen by
 * judgement, and other values nearby may do as well. Even where a comment gives a reason, that explains the rough size
 * of a value and not its exact figure. */
#pragma once

/* Size thresholds: where the engine changes its method. */

/* Above this many candidate depots, annealing over sets of them gets nowhere, and a Lagrangian relaxation is used. */
#define MOST_DEPOTS_ANNEALED 60
/* From this size on, chains start with the estimate's multipliers. Smaller instances soon find their own, and the
 * estimate is poor there, since it ignores that customers and vehicles are indivisible. */
#define LEAST_CUSTOMERS_FOR_MULTIPLIERS 250
/* From this size on, first routes are built by savings. Below it annealing soon replaces them anyway, and insertion
 * gives the chains more variety. */
#define LEAST_CUSTOMERS_FOR_SAVINGS 1200
/* From this size on, one solution is annealed in regions. Fewer routes would all lie at a border. Tuned. */
#define LEAST_CUSTOMERS_FOR_REGIONS 1200
#define LEAST_ROUTES_FOR_REGIONS 8
/* If the budget allows only a few finalists, one solution in two regions does better from this size on. Tuned. */
#define FEW_FINALISTS 8
#define LEAST_CUSTOMERS_FOR_TWO_REGIONS 400
#define LEAST_ROUTES_FOR_TWO_REGIONS 16
/* From this size on, the final shortens its hot start, during which the best cost would not move for half the run. */
#define LEAST_CUSTOMERS_FOR_FAST_START 5000

/* The standard budget, in moves. Tiny instances need few, and the cap keeps huge ones within minutes. Tuned. */
#define STANDARD_BUDGET(n) fmin(fmin(2000 * (n) * (n) + 20000, 40000 * (n)), 1.2e7 + 400 * (n))

/* Set-up (problem/). */

/* Work is counted in legs looked at. A call does a few milliseconds of it, so that set-up can be stopped. If a few
 * calls would do all of it, it is done when the engine is made. */
#define SETUP_WORK_PER_CALL (1 << 20)
#define QUICK_SETUP_WORK (4 * SETUP_WORK_PER_CALL)
#define WORK_PER_TREE_SEARCH 1500
/* Each customer lists only its nearest neighbours and depots, so that memory grows linearly with the size. */
#define MOST_NEIGHBOURS 64
#define MOST_TRIPS 32
/* A huge length is taken to mean "no road" only if it is this many times the longest ordinary one. Tuned. */
#define BIG_M_GAP 16
/* A way round a banned leg is sought through this many of the nearest customers, to keep set-up quadratic. */
#define WAYS_ROUND_TRIED 12
/* In short edges. The price of a big-M leg is capped, so that real limits outweigh it once penalties are high. */
#define MOST_BAN_PRICE 300
/* A customer's spacing is the distance to its fifth-nearest address, and a short edge is the mean spacing. A spacing
 * counts for at most 30 medians, so that one remote customer does not set the temperature for all. */
#define SPACING_RANK 5
#define WIDEST_SPACING 30
/* Bounds on the factor by which a customer's sparseness scales the temperature of its moves. Tuned. */
#define LEAST_SPARSENESS 0.3
#define MOST_SPARSENESS 10
/* In mean demands: the excess load that a short edge of overtime, or a banned leg, counts as. All three weigh alike. */
#define EXCESS_PER_SHORT_OVERTIME 1.0
#define EXCESS_PER_BANNED_LEG 1.0
/* A vehicle too many at a depot counts as this share of a vehicle's load. Tuned. */
#define EXCESS_PER_EXTRA_VEHICLE 0.5
/* Merging orders takes a second copy of the problem, so it must leave at most this share of the customers. */
#define WORTH_MERGING 0.85
/* An address must be too small to affect the routes: narrower than these shares of the median distance between
 * customers and of the median round trip to a depot. Tuned. */
#define ADDRESS_SHARE_OF_MAP 0.02
#define ADDRESS_SHARE_OF_TRIP 0.06
/* Groups count as addresses if 90% of them stay apart at three times the width, and if they are not so large on average
 * that they are towns. Each width that is tried is half the last. Tuned. */
#define ADDRESS_WIDENING 3
#define ADDRESS_SHARE_LEFT 0.9
#define MOST_ORDERS_PER_ADDRESS 50
#define ADDRESS_WIDTHS_TRIED 10
#define ADDRESS_NEIGHBOURS 16
/* As shares of a route's limit: a larger address is divided into parts, so that vehicles can share it. Tuned. */
#define LARGEST_WHOLE_ADDRESS 0.5
#define LARGEST_ADDRESS_PART 0.25
/* An order keeps only this many of its own nearest neighbours, or its list would never reach past its address. */
#define NEIGHBOURS_AT_OWN_ADDRESS 4

/* One move (moves/). */

/* The chance that a move uses each optional operator. Long routes need 2-opt more often. Tuned. */
#define DEPOT_MOVE_CHANCE 0.02
#define DEPOT_SWAP_CHANCE 0.01
#define REASSIGNMENT_CHANCE 0.08
#define TWO_OPT_CHANCE_PER_STOP 0.008
#define MOST_TWO_OPT_CHANCE 0.25
/* In short edges: the loss that such an operator may make, in the hope that ruin and recreate wins it back. Tuned. */
#define TWO_OPT_SLACK 1
#define DEPOT_MOVE_SLACK 10
/* A region may spend this much more, since opening a depot beats sending its excess load far away. Tuned. */
#define REGION_DEPOT_SLACK 50
/* In short edges. Ordinary moves can pay an opening cost this small, so such a depot may always get routes. */
#define CHEAP_DEPOT 3
/* To save time, a move is given up when it could pass only if the customers still out went back for less than this
 * share of what their removal saved. Tuned. */
#define LEAST_REINSERTION_SHARE 0.3
/* In short edges: a margin above the rounding error of lengths in single precision. */
#define ROUNDING_MARGIN 0.002
/* Once orders are apart, strings are up to this many times as long, so that they can remove a whole address. */
#define MOST_STRING_SCALE 3
/* In longest strings: the most that a split string leaves in its middle. Tuned. */
#define LONGEST_KEPT 2
/* At an overloaded depot: the chance that the second string comes from another depot, and then the chance that it comes
 * from the nearest of some random routes whose depots have room. Tuned. */
#define ACROSS_DEPOTS_CHANCE 0.25
#define FAR_DEPOT_CHANCE 0.15
#define FAR_ROUTES_SAMPLED 16
/* The weights of the four orders of reinsertion. They are those of SISR. */
#define ORDER_AT_RANDOM 4
#define ORDER_BY_DEMAND 4
#define ORDER_FAR_FIRST 2
#define ORDER_NEAR_FIRST 1
/* An insertion tries the routes of a few neighbours and new routes from a few depots, so that its time does not grow
 * with the instance. Now and then it also tries far routes that have room. Tuned. */
#define INSERTION_NEIGHBOURS 4
#define NEW_ROUTE_DEPOTS 6
#define FAR_ROUTES_CHANCE 0.02
#define MOST_FAR_ROUTES 16
/* Each blink costs another scan, and at the standard rate a longer series hardly ever occurs. */
#define MOST_BLINKS 4
/* Up to this many stops, one scan of all routes is quicker than first scanning the changed ones for a bound. */
#define MOST_STOPS_AT_ONCE 100
/* 2-opt tries this many neighbours. It allows an overload, in mean demands, that ruin and recreate can remove. Its
 * noise, in short edges, keeps a customer from making the same choice every time. Tuned. */
#define TWO_OPT_NEIGHBOURS 10
#define TWO_OPT_OVERLOAD 2
#define TWO_OPT_NOISE 1
/* How many open depots a reassignment tries, and how many routes a swap of depots tries. Each costs a scan. Tuned. */
#define REASSIGNMENT_DEPOTS 4
#define DEPOT_SWAP_PARTNERS 4
/* A depot move opens one of a few near depots, and offers it to the routes of some neighbours. Closing a depot with
 * many routes is too large a change for one move, and is left to the race. Tuned. */
#define DEPOT_MOVE_CANDIDATES 3
#define DEPOT_MOVE_NEIGHBOURS 40
#define DEPOT_MOVE_MOST_ROUTES 24

/* Penalties (chains/chain.c), in standard penalties. A chain is urgent when it must become feasible soon. */

/* While a limit is broken, this share of the moves start there, so that it is repaired sooner. Tuned. */
#define VIOLATION_CHANCE 0.1
#define URGENT_VIOLATION_CHANCE 0.4
/* Between two adjustments there is a move for every few customers, so that most routes have been tried. */
#define SHORTEST_PENALTY_PERIOD 100
#define CUSTOMERS_PER_PERIOD_MOVE 4
/* Where penalties start, and their floors. Tuned. The ceiling only keeps them finite. */
#define FIRST_ROUTE_PENALTY 5
#define FIRST_DEPOT_PENALTY 3
#define LEAST_ROUTE_PENALTY 0.1
#define LEAST_DEPOT_PENALTY 2
#define MOST_PENALTY 1e12
/* A route's penalty stays above this many times its cost per unit of capacity, or overloading it would pay. Tuned. */
#define LEAST_TIMES_UNIT_COST 3
#define LENIENT_TIMES_UNIT_COST 0.8
/* The factor by which a penalty rises at each adjustment while its limit is broken. Tuned. */
#define ROUTE_RISE 1.2
#define URGENT_ROUTE_RISE 1.5
#define DEPOT_RISE 1.15
#define URGENT_DEPOT_RISE 1.3
/* The share of the time for which a route or a depot should be over its limit. Tuned. */
#define HOT_ROUTE_SHARE_OVER 0.2
#define LENIENT_ROUTE_SHARE_OVER 0.4
#define COLD_ROUTE_SHARE_OVER 0.1
#define HOT_DEPOT_SHARE_OVER 0.3
/* No more than this many should be over at once, or a large solution would never be feasible as a whole. Tuned. */
#define HOT_ROUTES_OVER 4
#define COLD_ROUTES_OVER 1.5
#define COLD_DEPOTS_OVER 0.6
/* A hot depot may be over by this share of a vehicle, or of a quarter of its capacity, before its penalty
 * rises. Tuned. */
#define DEPOT_TOLERANCE 0.1
/* A multiplier's step for one mean demand of surplus, at a temperature of one short edge. It shrinks with this power of
 * the temperature, since large steps would disturb a cold chain. Tuned. */
#define MULTIPLIER_STEP 0.03
#define MULTIPLIER_STEP_POWER 0.7
/* In a region, the step grows with the depot's penalty, whose rise shows that the multiplier is far too low. Tuned. */
#define MULTIPLIER_STEP_PER_PENALTY 0.001
/* In mean demands: the least that any excess counts as when cold, so that even a small one is pushed away. Tuned. */
#define COLD_SURPLUS 0.3
/* A region may have more demand than its depots can hold, and a higher penalty would only spoil its routes. Tuned. */
#define MOST_REGION_PENALTY 30
#define URGENT_REGION_FACTOR 30

/* Starting a chain (chains/). */

/* In standard penalties: construction breaks a limit only for a large saving, and strict construction only if
 * it must. */
#define BUILDING_PENALTY 1e3
#define STRICT_PENALTY 1e12
/* Construction tries more neighbours than a move does, since many of them have no route yet. */
#define BUILDING_NEIGHBOURS 32
/* Savings joins only neighbours, and then the lightest routes however far apart, so that it never lists all pairs. */
#define SAVINGS_NEIGHBOURS 24
#define SAVINGS_LEFTOVER_ROUTES 300
/* The two weights of Paessens's savings formula. They favour long, narrow routes that point at the depot. Tuned. */
#define SAVINGS_LEG_WEIGHT 4
#define SAVINGS_RADIAL_WEIGHT 2.7
/* In mean route costs: what a chain that should save a vehicle pays until it has done so. Tuned. */
#define EXTRA_VEHICLE_SURCHARGE 2
/* In short edges. Fixed costs above these would need penalties too high for annealing, so the race decides
 * them. Tuned. */
#define DEAR_VEHICLE 20
#define DEAR_DEPOT 3000
/* Most route exchanges bring nothing new, so several are tried. The score is (rise in cost + share × penalties) / (legs
 * inherited)^power, and the lowest wins. Tuned. */
#define EXCHANGES_TRIED 8
#define EXCHANGE_PENALTY_SHARE 0.5
#define INHERITED_LEGS_POWER 0.6
#define FEWEST_INHERITED_LEGS 4

/* Regions (chains/regions.c, rounds/regional.c). */

/* More regions let more threads work, but put more routes at a border. Tuned. */
#define MOST_REGIONS 32
#define LEAST_CUSTOMERS_PER_REGION 500
#define LEAST_ROUTES_PER_REGION 10
/* While capacity is short and all must be feasible at once, some of many small regions would always lack it. */
#define MOST_REGIONS_SHORT_OF_ROOM 4
/* A depot that serves less than this share of a region keeps its routes together, so its capacity is not split. */
#define SMALL_DEPOT 0.25
/* Moves a customer between two divisions, and the fewest divisions in a round. No border may last long. Tuned. */
#define MOVES_PER_DIVISION 20
#define URGENT_MOVES_PER_DIVISION 2
#define FEWEST_DIVISIONS 30
/* While a region lacks capacity: the chance that a division pairs such areas with areas that have some. Tuned. */
#define PAIRING_CHANCE 0.4
/* Repair is crude, so it is tried only on an infeasible solution that is cheaper than the best by this share. */
#define WORTH_REPAIRING 0.01
/* If the best is dearer than the regions' present solution by this share, they are made urgent for the last 30% of each
 * twelfth of the round, so that a run that is stopped early has a recent result. Tuned. */
#define BEST_LAG 0.001
#define CATCH_UPS 12
#define CATCH_UP_SHARE 0.3
/* With many depots, regions are seldom all feasible by chance. From this share of a round on, each therefore goes on
 * from its best feasible routes after a division. Tuned. */
#define KEEP_BEST_FROM 0.4
/* Pairs of (share of the round, share of the cooling). Regions gain little once cool, so they end quickly. Tuned. */
/* clang-format off */
#define REGIONAL_COOLING {{0, 0}, {0.88, 0.68}, {1, 1}}
#define FAST_START_COOLING {{0, 0.06}, {0.17, 0.33}, {0.88, 0.68}, {1, 1}}
/* clang-format on */

/* Estimating sets of depots (depots/). */

/* The estimates get this share of the run, up to a number of moves that is enough at any size. Tuned. */
#define ESTIMATE_SHARE 0.03
#define MOST_ESTIMATE_MOVES 4e5
/* Their work is counted in table cells read, and so many take about as long as a move. A step is kept short so that it
 * can be stopped, and there are enough steps for the search to cool gradually. */
#define WORK_PER_MOVE 2500
#define ESTIMATE_WORK_PER_STEP (1 << 20)
#define FEWEST_ESTIMATE_STEPS 30
/* Customers are merged into this many groups, or more if there are many depots, so that an estimate stays quick. */
#define ESTIMATE_GROUPS 256
#define GROUPS_PER_DEPOT 4
/* Routes do not go straight out and back, so radial distance overstates how much a depot's position matters. Tuned. */
#define RADIAL_SHARE 0.8
/* The subgradient method for the prices of capacity: its steps, its first step size as a share of the assignment's
 * cost, its last as a share of the first, and the weights of the newest surplus in its running means. Tuned. */
#define ROUGH_STEPS 12
#define CLOSE_STEPS 80
#define FIRST_STEP_SIZE 0.3
#define ROUGH_LAST_STEP_SIZE 0.2
#define CLOSE_LAST_STEP_SIZE 0.03
#define SURPLUS_WEIGHT 0.5
#define SURPLUS_SIZE_WEIGHT 0.15
/* The annealing over sets lists this many. It cools three times, each time by the given ratio, down to a share of the
 * cost per open depot. With few depots it ends once it has made 30 tries for each possible set. Tuned. */
#define SHORTLIST_SIZE 48
#define SHORTLIST_COOLINGS 3
#define SHORTLIST_COOLING_RATIO 30
#define SHORTLIST_END_TEMPERATURE 0.005
#define TRIES_PER_SET 30
/* One of its moves in three also tries to close up to this many depots, so that a large one can replace them. Tuned. */
#define TRIM_ONE_IN 3
#define MOST_DEPOTS_TRIMMED 12
/* To save time, the relaxation gives each depot a core of likely groups: a few times as many as it can serve, none of
 * which costs much more than its price. Cores are renewed now and then, as prices move. Tuned. */
#define NARROWEST_CORE 12
#define WIDEST_CORE 192
#define LOADS_PER_CORE 3
#define CORE_COST_RATIO 1.5F
#define STEPS_PER_CORE 25
/* Its first and last step size, as shares of the mean price, and the newest step's weights in its averages. Tuned. */
#define RELAXATION_FIRST_STEP 0.1
#define RELAXATION_LAST_STEP 0.003
#define DIRECTION_WEIGHT 0.3
#define FREQUENCY_WEIGHT 0.02
/* It fixes depots open every few steps, once prices have had this share of the search to settle. Tuned. */
#define FIXING_FROM 0.3
#define STEPS_PER_FIXING 4
/* In mean demands: the room that it leaves at each open depot. With less, whole customers could hardly be packed. */
#define SPARE_ROOM 0.02
/* The time that the parts of its step take, in the same unit as WORK_PER_MOVE. */
#define WORK_PER_CORE_ENTRY 16
#define WORK_PER_DEPOT 400
#define WORK_PER_CELL 2

/* Levels (rounds/level.c). */

/* A level takes a few milliseconds, which is as long as a run cannot be stopped. Each chain gets enough moves to be
 * worth handing to a thread, and a round has enough levels to pass through the phases below. */
#define LEVEL_MOVES 8000
#define LEAST_LEVEL_MOVES_PER_CHAIN 400
#define FEWEST_LEVELS 6
/* As shares of a round: when a chain has left its start behind, when it begins and ends its change from hot to cold
 * behaviour, and when it must become feasible. A short round leaves at least ENDING_MOVES for that. Tuned. */
#define LEFT_START_AT 0.3
#define HOT_UNTIL 0.45
#define COLD_FROM 0.85
#define ENDING_FROM 0.88
#define ENDING_MOVES 4000
/* A round is extended by a share of its length while an infeasible chain is cheaper than the best by a
 * margin. Tuned. */
#define EXTENSION_SHARE 0.12
#define EXTENSION_MARGIN 0.005
#define MOST_EXTENSIONS 6

/* Rounds (rounds/). */

/* The most whole solutions that a round anneals, and the most sets of depots whose best is kept. Tuned. */
#define MOST_SOLUTIONS 16
#define STANDINGS_SIZE 12
/* Each round's first temperature, as a share of T0. The more of its start a round should keep, the cooler. Tuned. */
#define QUICK_ANNEAL_HEAT 0.4
#define SCREENING_HEAT 0.7
#define DEPOT_SEARCH_HEAT 0.4
#define EXCHANGE_HEAT 0.15
#define REHEAT_HEAT 0.7
#define REFINE_HEAT 0.1
/* The quick anneal's moves a customer. If they exceed this share of the run, it gets the whole run. The final goes on
 * from its regions unless another solution is cheaper by the margin. Tuned. */
#define QUICK_ANNEAL_MOVES 150
#define QUICK_ANNEAL_SHARE 0.25
#define QUICK_ANNEAL_MARGIN 0.002
/* Screening's share of the race, and the fewest moves a customer that tell sets apart. Tuned. */
#define SCREENING_SHARE 0.45
#define LEAST_SCREENING_MOVES 40
/* Summed over a round's chains, which all start in one step that cannot be stopped. */
#define MOST_CUSTOMERS_STARTED 60000
/* The depot search: its chains a round and in all, the leading sets that it starts from, and its moves a customer. It
 * is left out below the given budget a customer, since the routes then need all the moves. Tuned. */
#define DEPOT_SEARCH_CHAINS 8
#define DEPOT_SEARCH_MOST_CHAINS 400
#define DEPOT_SEARCH_LEADERS 4
#define DEPOT_SEARCH_MOVES 60
#define DEPOT_SEARCH_LEAST_BUDGET 1000
/* One change of depot affects about this many depots' customers, and only they get moves. */
#define DEPOTS_AFFECTED 3.0
/* In mean costs a customer: the handicap of a set for each time that it was tried, so that others get a turn. Tuned. */
#define RETRY_HANDICAP 2
/* A set of m depots has at most (m / 2 + 1)² neighbours, so up to 38 depots all fit in the list. With more, a sample is
 * ranked, and its work is limited to keep the step short. */
#define MOST_NEIGHBOUR_SETS 400
#define MOST_DEPOTS_LISTED 38
#define NEIGHBOUR_SET_WORK 6000000
/* The semifinal: its share of the race, its chains, its moves a customer, and how far behind a set may be. Tuned. */
#define SEMIFINAL_SHARE 0.35
#define SEMIFINAL_CHAINS 8
#define SEMIFINAL_MOVES 150
#define SEMIFINAL_MARGIN 0.015
/* The final takes this share of what is left, if that has enough moves a customer for route exchanges to
 * follow. Tuned. */
#define FINAL_SHARE 0.4
#define LEAST_MOVES_FOR_EXCHANGES 1000
/* A finalist should get FINALIST_MOVES × n^1.5 moves, at least SHORTEST_FINAL, and at most 1.7 times that. Tuned. */
#define FINALIST_MOVES 12
#define SHORTEST_FINAL 2500
#define LONGEST_FINAL 1.7
/* While nothing is feasible, the final has few, long chains, since penalties need time to rise. */
#define CHAINS_WHILE_INFEASIBLE 4
/* How far behind the leader a set may be and still enter the final. Two short anneals of one set differ by about
 * ANNEALING_NOISE / √n of the cost, so a larger gap is real. Tuned. */
#define FINAL_MARGIN_PER_CHAIN 0.0007
#define ANNEALING_NOISE 0.1
/* After the final, a few earlier solutions within this margin of the best join the finalists, for variety. Tuned. */
#define LEADERS_ADDED 4
#define LEADER_MARGIN 0.007
/* An exchange covers at most this many customers and this share of all, and at least 30% of that size. Tuned. */
#define LARGEST_EXCHANGE 100
#define LARGEST_EXCHANGE_SHARE 0.6
#define SMALLEST_EXCHANGE 0.3
/* Moves for each of those customers. By a small chance, a round reheats an area instead, and anneals it
 * longer. Tuned. */
#define EXCHANGE_MOVES 25
#define REHEAT_MOVES 200
#define REHEAT_CHANCE 0.05
/* Draws for a donor with the same depots, and the fewest chains a round. Tuned. */
#define DONORS_TRIED 6
#define FEWEST_EXCHANGES 4
/* With a large budget, rounds grow longer rather than more numerous, so that starting chains stays a small cost. */
#define MOST_EXCHANGE_ROUNDS 20000
/* Over this last share of the run, ever fewer finalists are worked on, since only the best one counts. Tuned. */
#define NARROWING_SHARE 0.25
/* Exchanges have stalled after STALLED_MOVES × n moves without a clear gain, which is in short edges. Another final
 * then follows if LEAST_MOVES_FOR_ANOTHER_FINAL × n^1.5 moves are left. Tuned. */
#define STALLED_MOVES 1000
#define CLEAR_GAIN 0.02
#define LEAST_MOVES_FOR_ANOTHER_FINAL 200
/* Merged orders are apart for this last share of the run. The end temperature is then scaled by the width of an
 * address, in short edges, over the divisor, so that the order within an address is settled too. Tuned. */
#define REFINE_SHARE 0.25
#define REFINE_TF_DIVISOR 10
