"""What a plug-in's function is given as ``search``: the state of the run, the instance, and helpers."""

from __future__ import annotations

from array import array
from random import Random
from typing import Iterable, NamedTuple, Sequence

from . import channel

# Rows of distances are kept until they hold this many numbers in all.
_MOST_DISTANCES_KEPT = 10_000_000


class Place(NamedTuple):
    """A depot or a customer."""

    id: int
    name: str
    x: float
    y: float
    demand: float
    capacity: float
    opening_cost: float


class Instance(NamedTuple):
    """The problem that is being solved."""

    name: str
    vehicle_capacity: float
    depots: tuple[Place, ...]
    customers: tuple[Place, ...]


class Route(NamedTuple):
    """One vehicle's tour, by ids."""

    depot: int
    customers: list[int]


class Search:
    """The run at the moment of a call. Places are given by their ids, as in the vector."""

    random: Random
    """Seeded anew for each call from the run's seed, so that a run repeats and can be stepped back."""
    temperature: float
    start_temperature: float
    k: float
    """The paper accepts a worse move with probability exp(-delta / (k * temperature))."""
    level: int
    """The number of the level under way, from 1. A cooling schedule sees that of the level that is ending."""
    stale_levels: int
    """The levels since the last new best."""
    moves: int
    current_cost: float
    best_cost: float

    def __init__(self, instance: Instance, host: channel.Channel, random: Random) -> None:
        self.instance = instance
        self.random = random
        self.depots = tuple(place.id for place in instance.depots)
        self.customers = tuple(place.id for place in instance.customers)
        self._host = host
        self._places = instance.depots + instance.customers
        self._index = {place.id: index for index, place in enumerate(self._places)}
        self._elements = {0, *self._index}
        self._customer_ids = frozenset(self.customers)
        self._rows: dict[int, array[float]] = {}
        self._nearest: dict[int, array[int]] = {}

    def is_customer(self, element: int) -> bool:
        """Whether an element of the vector is a customer, and not a depot or a zero."""
        return element in self._customer_ids

    def place(self, place: int) -> Place:
        """The depot or customer with this id."""
        return self._places[self._index_of(place)]

    def distance(self, a: int, b: int) -> float:
        """The length of the leg from a to b, by the instance's own rule. It is infinite if it cannot be driven."""
        return self._row(a)[self._index_of(b)]

    def nearest(self, place: int, count: int = 1) -> list[int]:
        """The `count` customers nearest to a place, the nearest first, without the place itself."""
        if place not in self._nearest:
            row = self._row(place)
            others = (customer for customer in self.customers if customer != place)
            self._nearest[place] = array("i", sorted(others, key=lambda customer: row[self._index[customer]]))
        return self._nearest[place][:count].tolist()

    def centroid(self, places: Route | Iterable[int]) -> tuple[float, float]:
        """The mean position of some places, or of a route's customers."""
        found = [self.place(place) for place in (places.customers if isinstance(places, Route) else places)]
        if not found:
            raise ValueError("a centroid needs at least one place")
        return sum(place.x for place in found) / len(found), sum(place.y for place in found) / len(found)

    def cost(self, vector: Sequence[int]) -> float:
        """The vector's cost with its penalty. Customers may be missing. It is infinite unless a depot comes first."""
        self._check(vector)
        return array("d", self._host.ask(channel.COST, vector))[0]

    def routes(self, vector: Sequence[int]) -> list[Route]:
        """The routes that the vector stands for. A route ends at a zero, at a depot, or when the vehicle is full."""
        self._check_start(vector)
        routes: list[Route] = []
        for element in array("i", self._host.ask(channel.ROUTES, vector)):
            if element in self._customer_ids:
                routes[-1].customers.append(element)
            else:
                routes.append(Route(element, []))
        return routes

    def remove(self, vector: Sequence[int], customers: Iterable[int]) -> list[int]:
        """A copy of the vector without these customers."""
        removed = set(self._customers_in(customers))
        return [element for element in vector if element not in removed]

    def reinsert(self, vector: Sequence[int], customers: Iterable[int]) -> list[int]:
        """A copy of the vector with each of these customers, in turn, put where it costs least.

        Those that are still in the vector are taken out first.
        """
        waiting = list(dict.fromkeys(self._customers_in(customers)))
        rest = self.remove(vector, waiting)
        self._check_start(rest)
        return array("i", self._host.ask(channel.REINSERT, [len(rest), *rest, *waiting])).tolist()

    def _index_of(self, place: int) -> int:
        try:
            return self._index[place]
        except KeyError:
            hint = "; a zero only ends a route" if place == 0 else ""
            raise ValueError(f"{place!r} is not the id of a depot or a customer{hint}") from None

    def _row(self, place: int) -> array[float]:
        row = self._rows.get(place)
        if row is None:
            self._index_of(place)
            if len(self._rows) * len(self._places) > _MOST_DISTANCES_KEPT:
                self._rows.clear()
                self._nearest.clear()
            row = self._rows[place] = array("d", self._host.ask(channel.DISTANCES, [place]))
        return row

    def _customers_in(self, customers: Iterable[int]) -> list[int]:
        if isinstance(customers, int):
            raise TypeError(f"give a list of customers, such as [{customers}]")
        if isinstance(customers, Route):
            raise TypeError("give a route's customers, as in route.customers, and not the route")
        listed = list(customers)
        for customer in listed:
            if customer not in self._customer_ids:
                raise ValueError(f"{customer!r} is not the id of a customer")
        return listed

    def _check(self, vector: Sequence[int]) -> None:
        if not self._elements.issuperset(vector):
            self._index_of(next(element for element in vector if element not in self._elements))

    def _check_start(self, vector: Sequence[int]) -> None:
        self._check(vector)
        if len(vector) == 0 or vector[0] == 0 or vector[0] in self._customer_ids:
            raise ValueError("the vector must start with a depot")
