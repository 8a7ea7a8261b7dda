"""Instances, and the two ways to get one: reading a file, and building from tables."""

from __future__ import annotations

import os
import warnings
from functools import cached_property
from typing import Any

from ._base import Base
from ._errors import AssumptionWarning
from ._library import FilePath, call, encode, library, options
from ._tables import Record, Table, from_rows, rows_of, rows_of_distances


class Instance(Base):
    """A location-routing problem, from `read` or `build`.

    It never changes: to change a figure, edit its records and pass them to `build`.
    """

    def __init__(self, address: int) -> None:
        super().__init__("instance", address)

    @property
    def name(self) -> str:
        """The name that its file or `build` gave it."""
        return str(library().depotscope_instance_name(self._handle).decode(errors="replace"))

    @cached_property
    def customers(self) -> list[Record]:
        """A dict for each customer, with its id, name, position, demand and whichever other fields are in use."""
        return self._table("customers")

    @cached_property
    def depots(self) -> list[Record]:
        """A dict for each candidate depot."""
        return self._table("depots")

    @cached_property
    def vehicles(self) -> list[Record]:
        """A dict for each type of vehicle."""
        return self._table("vehicles")

    @property
    def units(self) -> dict[str, str]:
        """The unit of each field whose unit is known."""
        return {row["field"]: row["unit"] for row in self._table("units")}

    @property
    def assumptions(self) -> list[str]:
        """What reading had to assume, where another reading would change the answer."""
        return self._messages("assumptions")

    @property
    def notes(self) -> list[str]:
        """Remarks from reading that do not change the answer."""
        return self._messages("notes")

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {len(self.customers)} customers, {len(self.depots)} depots>"


def _with_warnings(instance: Instance, source: str) -> Instance:
    for assumption in instance.assumptions:
        warnings.warn(f"{source}: {assumption}", AssumptionWarning, stacklevel=3)
    return instance


def read(path: FilePath, **flags: object) -> Instance:
    """Reads a file in any format that depotscope-cli reads, or an example such as "town".

    The command line's reading flags are keywords, as in `vehicle_capacity=10, column={"demand": "Pallets"}`.
    """
    instance = Instance(call("instance_read", encode(path, is_path=True), options(flags)))
    return _with_warnings(instance, os.fsdecode(path))


def _keep_own_ids(tables: list[list[list[Any]]]) -> None:
    """Keeps the numbers in an instance's own records from being read as the user's ids, which would become names."""
    ids = [row[rows[0].index("id")] for rows in tables if "id" in rows[0] for row in rows[1:]]
    numbers = range(1, 1 + sum(len(rows) - 1 for rows in tables))
    are_our_numbers = list(map(str, ids)) == list(map(str, numbers))
    for rows in tables:
        if "id" in rows[0] and (are_our_numbers or "own_id" in rows[0]):
            column = rows[0].index("id")
            for row in rows:
                del row[column]
        if "own_id" in rows[0]:
            rows[0][rows[0].index("own_id")] = "id"


def build(
    customers: Table,
    depots: Table | None = None,
    vehicles: Table | None = None,
    *,
    distances: Table | None = None,
    name: str = "instance",
    **flags: object,
) -> Instance:
    """Builds an instance from tables, with the same headings and flags as for a spreadsheet.

    A table is a data frame, a dict of columns, or a list of dicts or rows. Rows without headings are (x, y, demand)
    for customers, (x, y, capacity, opening_cost) for depots, and (capacity, fixed_cost) for the vehicle. `distances`
    is a square from row to column with the depots first, a square with labels, or a table of from, to and distance.
    """
    customer_rows = rows_of(customers, "customers", ("x", "y", "demand"))
    depot_rows = None if depots is None else rows_of(depots, "depots", ("x", "y", "capacity", "opening_cost"))
    _keep_own_ids([rows for rows in (depot_rows, customer_rows) if rows])
    tables = [
        customer_rows,
        depot_rows,
        None if vehicles is None else rows_of(vehicles, "vehicles", ("capacity", "fixed_cost")),
        None if distances is None else rows_of_distances(distances),
    ]
    handles = [None if rows is None else from_rows(rows) for rows in tables]
    return _with_warnings(Instance(call("instance_build", encode(name), *handles, options(flags))), name)
