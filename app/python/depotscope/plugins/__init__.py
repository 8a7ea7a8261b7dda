"""Decorators that make a function a part of the paper's loop.

A file with such functions is a plug-in: load it with ``--plugin FILE.py`` or from the window's menu. The decorators
only mark a function, so it can still be called and tested like any other.
"""

from __future__ import annotations

from typing import Callable, List, TypeVar

from .search import Instance, Place, Route, Search

__all__ = ["Instance", "Place", "Route", "Search", "acceptance", "cooling", "operator", "perturbation"]

KIND_ATTRIBUTE = "depotscope_kind"

_Function = TypeVar("_Function", bound=Callable[..., object])
_Rearrangement = TypeVar("_Rearrangement", bound=Callable[[List[int], Search], List[int]])
_Rule = TypeVar("_Rule", bound=Callable[[float, Search], bool])
_Schedule = TypeVar("_Schedule", bound=Callable[[Search], float])


def _mark(function: _Function, kind: str) -> _Function:
    if not callable(function):
        raise TypeError(f"write @ds.{kind} on the line above a function, without brackets")
    setattr(function, KIND_ATTRIBUTE, kind)
    return function


def operator(function: _Rearrangement) -> _Rearrangement:
    """Adds ``function(vector, search) -> vector`` to the operators, of which each move draws one."""
    return _mark(function, "operator")


def perturbation(function: _Rearrangement) -> _Rearrangement:
    """Uses ``function(vector, search) -> vector`` in place of the paper's perturbation."""
    return _mark(function, "perturbation")


def acceptance(function: _Rule) -> _Rule:
    """Lets ``function(delta, search) -> bool`` decide whether each move, better or worse, is accepted."""
    return _mark(function, "acceptance")


def cooling(function: _Schedule) -> _Schedule:
    """Takes the next temperature from ``function(search) -> float`` after each level."""
    return _mark(function, "cooling")
