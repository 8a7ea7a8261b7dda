"""Results, which are routes that have been costed and checked, and the checking of a user's own routes."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ._base import Base
from ._errors import RemarkWarning
from ._instance import Instance
from ._library import FilePath, call, encode, library
from ._tables import Record, Table, from_rows, rows_of


@dataclass(frozen=True)
class Route:
    """One vehicle's trip. Places are known by the ids that .sol files use."""

    route: int
    """Its number, from 1."""
    depot: int
    customers: list[int]
    """In the order of their visits."""
    load: float
    distance: float
    duration: float
    cost: float
    """Of its legs and its vehicle."""


class Result(Base):
    """Routes for an instance, from `solve` or `check`."""

    def __init__(self, instance: Instance, address: int) -> None:
        super().__init__("result", address)
        self.instance = instance

    @property
    def cost(self) -> float:
        """The cost of the depots, the vehicles and the driving. It is infinite if a search found nothing feasible."""
        return float(library().depotscope_result_cost(self._handle))

    @property
    def feasible(self) -> bool:
        """Whether each customer is served once, within every limit."""
        return bool(library().depotscope_result_is_feasible(self._handle))

    @cached_property
    def routes(self) -> list[Route]:
        """The routes, which `pandas.DataFrame` takes as they are."""
        return [
            Route(
                route=row["route"],
                depot=row["depot"],
                customers=[int(customer) for customer in row["customers"].split()],
                load=float(row["load"]),
                distance=float(row["distance"]),
                duration=float(row["duration"]),
                cost=float(row["cost"]),
            )
            for row in self._table("routes")
        ]

    @cached_property
    def stops(self) -> list[Record]:
        """A dict for each departure, delivery and return."""
        return self._table("stops")

    @cached_property
    def depots(self) -> list[Record]:
        """A dict for each candidate depot, with its state and what it ships."""
        return self._table("depots")

    @property
    def open_depots(self) -> list[int]:
        """The ids of the depots that are open."""
        return [depot["id"] for depot in self.depots if depot["state"] == "open"]

    @cached_property
    def trace(self) -> list[Record]:
        """The moves, the current and best costs and the temperature at each event of the search."""
        return self._table("trace")

    @cached_property
    def summary(self) -> Record:
        """The result as one row for a table of many runs: its preset, seed, costs, moves, seconds and gap."""
        (row,) = self._table("summary")
        return {**row, "feasible": bool(row["feasible"]), "stopped": bool(row["stopped"])}

    @property
    def violations(self) -> list[str]:
        """What is wrong with the routes."""
        return self._messages("violations")

    def __repr__(self) -> str:
        state = "feasible" if self.feasible else "not feasible"
        return f"<Result for {self.instance.name!r}: cost {self.cost:.2f}, {len(self.routes)} routes, {state}>"


def with_warnings(result: Result) -> Result:
    """Warns of the result's remarks, on behalf of the caller's caller."""
    for remark in result._messages("remarks"):
        warnings.warn(remark, RemarkWarning, stacklevel=3)
    return result


def _id_text(value: Any) -> str:
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)


def _as_cell(value: Any) -> Any:
    """The library takes a route's customers as one text."""
    return " ".join(map(_id_text, value)) if isinstance(value, Iterable) and not isinstance(value, str) else value


def evaluate(instance: Instance, solution: Result | FilePath | Table) -> Result:
    """Like `check`, without its warnings."""
    if isinstance(solution, (str, os.PathLike)):
        return Result(instance, call("result_read", instance._handle, encode(solution, is_path=True)))
    rows = rows_of(solution.routes if isinstance(solution, Result) else solution, "routes", ("depot", "customers"))
    return Result(instance, call("result_build", instance._handle, from_rows(map(_as_cell, row) for row in rows)))


def require_instance(instance: object) -> None:
    """Explains the common mistake of passing a path."""
    if not isinstance(instance, Instance):
        raise TypeError(f"an Instance is needed, from read() or build(), not {type(instance).__name__}")


def check(instance: Instance, solution: Result | FilePath | Table) -> Result:
    """Costs and checks a solution. Routes that break a limit are no error: see the result's `violations`.

    The solution is a file, another result, pairs such as `[(1, [7, 9]), (2, [8])]`, or any table with the columns
    depot and customers.
    """
    require_instance(instance)
    return with_warnings(evaluate(instance, solution))
