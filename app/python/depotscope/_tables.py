"""Turns lists, dicts, arrays and data frames into the library's tables, and its tables into records."""

from __future__ import annotations

import ctypes
import dataclasses
import itertools
import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, Union

from ._errors import InputError
from ._library import Handle, encode, library

Record = dict[str, Any]


class DataFrame(Protocol):
    """A data frame of pandas or Polars, neither of which this package needs."""

    @property
    def columns(self) -> Any: ...


Table = Union[DataFrame, Mapping[str, Any], Iterable[Any]]


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))


def _as_cell(value: Any) -> float | str:
    """NaN stands for an empty cell."""
    if isinstance(value, str):
        return value
    # pandas has two values of its own for missing data, which are known by name so that it need not be imported.
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return math.nan
    if isinstance(value, (int, numbers.Integral)) and abs(int(value)) > 2**53:
        return str(value)  # a long id, which a float would round
    try:
        return float(value)
    except (TypeError, ValueError):
        return str(value)


def from_rows(rows: Iterable[Iterable[Any]]) -> Handle:
    """A table of the library with these cells."""
    functions = library()
    table = Handle("table", functions.depotscope_table_new())
    for row in rows:
        for are_texts, group in itertools.groupby(map(_as_cell, row), lambda cell: isinstance(cell, str)):
            cells: list[Any] = list(group)
            if are_texts:
                for text in cells:
                    functions.depotscope_table_add_text(table, encode(text))
            else:
                functions.depotscope_table_add_numbers(table, (ctypes.c_double * len(cells))(*cells), len(cells))
        functions.depotscope_table_end_row(table)
    return table


def _rows_of_frame(frame: Any) -> list[Sequence[Any]]:
    if not hasattr(frame, "itertuples"):
        return [frame.columns, *frame.iter_rows()]
    # An index with a name holds data, such as the ids. One without only numbers the rows.
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    return [list(frame.columns), *frame.itertuples(index=False, name=None)]


def _rows_of_columns(columns: Mapping[str, Any], name: str) -> list[Sequence[Any]]:
    """A single value stands for a whole column."""
    lists = {heading: list(values) for heading, values in columns.items() if _is_list(values)}
    lengths = {len(values) for values in lists.values()}
    if len(lengths) > 1:
        counts = ", ".join(f"{heading} has {len(values)}" for heading, values in lists.items())
        raise InputError(f"the columns of {name} differ in length: {counts}")
    length = lengths.pop() if lengths else 1
    return [list(columns), *zip(*(lists.get(heading, [value] * length) for heading, value in columns.items()))]


def _as_record(row: Any) -> Mapping[str, Any] | None:
    if dataclasses.is_dataclass(row):
        return {field.name: getattr(row, field.name) for field in dataclasses.fields(row)}
    if hasattr(row, "_asdict"):
        return dict(row._asdict())
    return row if isinstance(row, Mapping) else None


def _rows_of_any(data: Table, name: str, usual_headings: Sequence[str]) -> list[Sequence[Any]]:
    if hasattr(data, "columns"):
        return _rows_of_frame(data)
    if isinstance(data, Mapping):
        return _rows_of_columns(data, name)
    if not isinstance(data, Iterable) or not _is_list(data):
        raise TypeError(f"{name} must be a data frame, a dict of columns or a list of rows, not {type(data).__name__}")
    rows = list(data)
    records = [record for record in map(_as_record, rows) if record is not None]
    if records and len(records) == len(rows):
        headings = list(dict.fromkeys(heading for record in records for heading in record))
        return [headings, *([record.get(heading) for heading in headings] for record in records)]
    if not all(map(_is_list, rows)):
        raise TypeError(f"the rows of {name} must be all dicts or all lists")
    rows = [list(row) for row in rows]
    if rows and all(isinstance(cell, str) for cell in rows[0]):
        return rows
    width = max(map(len, rows), default=len(usual_headings))
    if width > len(usual_headings):
        raise InputError(f"without headings, a row of {name} is {', '.join(usual_headings)}; one has {width} values")
    return [usual_headings[:width], *rows]


def rows_of(data: Table, name: str, usual_headings: Sequence[str]) -> list[list[Any]]:
    """New rows of equal length from any kind of table, after a row of headings. Bare rows get the usual headings."""
    rows = _rows_of_any(data, name, usual_headings)
    return [[*row, *[None] * (len(rows[0]) - len(row))] for row in rows]


def rows_of_distances(data: Any) -> Iterable[Sequence[Any]]:
    """A bare square, a square with labels, or a list of legs."""
    if hasattr(data, "itertuples") and data.shape[0] == data.shape[1] and set(data.index) == set(data.columns):
        if list(data.index) == list(data.columns) == list(range(len(data))):
            return list(data.itertuples(index=False, name=None))
        return [[None, *data.columns], *data.itertuples(index=True, name=None)]
    if hasattr(data, "columns") or isinstance(data, Mapping) or not _is_list(data):
        return rows_of(data, "distances", ())
    rows = list(data)
    return rows if all(_is_list(row) and _as_record(row) is None for row in rows) else rows_of(rows, "distances", ())


def _cell(table: Handle, row: int, column: int) -> int | float | str | None:
    number: float = library().depotscope_table_number(table, row, column)
    if not math.isnan(number):
        return int(number) if number.is_integer() else number
    text: bytes | None = library().depotscope_table_text(table, row, column)
    return None if text is None else text.decode()


def records(address: int | None) -> list[Record]:
    """Takes over a table of the library, and gives a dict for each row."""
    table = Handle("table", address)
    headings = [str(_cell(table, 0, column)) for column in range(library().depotscope_table_columns(table))]
    return [
        {heading: _cell(table, row, column) for column, heading in enumerate(headings)}
        for row in range(1, library().depotscope_table_rows(table))
    ]
