"""Depotscope solves the capacitated location-routing problem: which depots to open, and how to route from them.

    import depotscope as ds

    instance = ds.read("town")
    result = ds.solve(instance, preset="modern", seed=1, iterations=20000)
    result.save("town.sol")

The shared library is loaded when it is first needed, so importing the package works without it.
"""

from ._errors import AssumptionWarning, Error, InfeasibleError, InputError, LibraryError, RemarkWarning
from ._instance import Instance, build, read
from ._library import version
from ._result import Result, Route, check
from ._solving import Interrupted, Progress, solve
from .plugins import Search, acceptance, cooling, operator, perturbation

__all__ = [
    "AssumptionWarning",
    "Error",
    "InfeasibleError",
    "InputError",
    "Instance",
    "Interrupted",
    "LibraryError",
    "Progress",
    "RemarkWarning",
    "Result",
    "Route",
    "Search",
    "acceptance",
    "build",
    "check",
    "cooling",
    "operator",
    "perturbation",
    "read",
    "solve",
    "version",
]
