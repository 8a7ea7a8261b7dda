"""A perturbation that changes which depots are open. The paper's only passes two customers between routes."""

from __future__ import annotations

import depotscope as ds


@ds.perturbation
def swap_depots(vector: list[int], search: ds.Search) -> list[int]:
    """Hands all routes of an open depot to another depot, and reinserts their customers where they cost least."""
    routes = search.routes(vector)
    leaving = search.random.choice(routes).depot
    others = [depot for depot in search.depots if depot != leaving and depot in vector]
    if not others:
        return vector
    a, b = vector.index(leaving), vector.index(search.random.choice(others))
    vector[a], vector[b] = vector[b], vector[a]
    for customer in [customer for route in routes if route.depot == leaving for customer in route.customers]:
        vector = search.reinsert(vector, [customer])
    return vector
