"""An operator that uses distances. The paper's operators choose positions blindly, so most of their moves fail."""

from __future__ import annotations

import depotscope as ds


@ds.operator
def near_neighbour(vector: list[int], search: ds.Search) -> list[int]:
    """Moves a customer next to one of its five nearest customers."""
    customer = search.random.choice(search.customers)
    neighbours = search.nearest(customer, 5)
    if neighbours:
        vector.remove(customer)
        side = search.random.randrange(2)
        vector.insert(vector.index(search.random.choice(neighbours)) + side, customer)
    return vector
