"""An operator of your own for Depotscope. Each time you save this file, Depotscope starts a new run with it.

This file is a program that runs with your rights, so use only plug-ins that you trust.
"""

import depotscope as ds

# `vector` is a list of ids, such as [1, 7, 5, 0, 9, 2, 6, 8]: each depot is followed by its customers, and 0 ends a
# route. Return the same ids in another order. A depot must come first, or the move is dropped.
#
#   search.random                    random numbers: choice, sample, randrange, shuffle and so on
#   search.customers, search.depots  their ids
#   search.distance(a, b)            between two places
#   search.nearest(a, count)         the nearest customers, the nearest first
#   search.routes(vector)            each route has .depot and .customers
#   search.centroid(route)           its (x, y)
#   search.cost(vector)              compare it with search.current_cost or search.best_cost
#   search.reinsert(vector, ids)     a new vector, with those customers moved to where they cost least
#   search.temperature, search.level
#
# print() shows on the Tune page. Keep nothing in variables from one call to the next, or stepping back will not repeat
# the run. There are also @ds.perturbation, @ds.acceptance and @ds.cooling.


@ds.operator
def rotate_three(vector: list, search: ds.Search) -> list:
    """Rotates three entries of the vector."""  # This sentence is the caption of its moves.
    a, b, c = search.random.sample(range(1, len(vector)), 3)
    vector[a], vector[b], vector[c] = vector[b], vector[c], vector[a]
    return vector
