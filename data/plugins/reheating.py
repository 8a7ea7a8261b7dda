"""An acceptance rule with reheating. It needs no state of its own, so its runs can be stepped back."""

from __future__ import annotations

import math

import depotscope as ds

PERIOD = 30  # levels


@ds.acceptance
def reheating(delta: float, search: ds.Search) -> bool:
    """The paper's rule, but every thirty levels without a new best it reheats to the start, and cools again quickly."""
    temperature = search.temperature
    if search.stale_levels >= PERIOD:
        since_reheating = search.stale_levels % PERIOD
        temperature = max(temperature, search.start_temperature * 0.8**since_reheating)
    return delta <= 0 or search.random.random() < math.exp(-delta / (search.k * temperature))
