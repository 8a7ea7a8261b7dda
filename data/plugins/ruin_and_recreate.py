"""Ruin and recreate, as one more operator."""

from __future__ import annotations

import depotscope as ds


@ds.operator
def ruin_and_recreate(vector: list[int], search: ds.Search) -> list[int]:
    """Removes a customer and up to seven near it, and puts each back where it costs least."""
    centre = search.random.choice(search.customers)
    removed = [centre, *search.nearest(centre, search.random.randint(1, 7))]
    search.random.shuffle(removed)
    return search.reinsert(vector, removed)
