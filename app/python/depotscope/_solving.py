"""Solving. The search runs on a thread of its own, since Python handles Ctrl-C only while its main thread is free."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from ._instance import Instance
from ._library import PROGRESS, FilePath, Handle, call, options
from ._result import Result, evaluate, require_instance, with_warnings
from ._tables import Table

_POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Progress:
    """How far a search has come."""

    fraction: float
    """From 0 to 1, as far as the engine can tell."""
    best_cost: float
    """Infinite until a feasible solution is known."""
    moves: int


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search. `result` has its best solution so far."""

    def __init__(self, result: Result) -> None:
        super().__init__("the search was interrupted; this exception's result is the best so far")
        self.result = result


class _Search:
    """One call of the library's solver, which another thread can watch and stop."""

    def __init__(self, instance: Instance, flags: Handle, start: Result | None) -> None:
        self.latest: Progress | None = None
        self.should_stop = False
        self.has_begun = False
        self.ended = threading.Event()
        self.result: Result | None = None
        self.error: Exception | None = None
        self.thread = threading.Thread(target=self._run, args=(instance, flags, start), name="depotscope", daemon=True)

    def _observe(self, fraction: float, best_cost: float, moves: int, _data: object) -> bool:
        self.latest = Progress(fraction, best_cost, moves)
        return not self.should_stop

    def _run(self, instance: Instance, flags: Handle, start: Result | None) -> None:
        self.has_begun = True
        try:
            begin = None if start is None else start._handle
            self.result = Result(instance, call("solve", instance._handle, flags, begin, PROGRESS(self._observe), None))
        except Exception as error:  # raised again on the caller's thread
            self.error = error
        finally:
            self.ended.set()

    def run(self, progress: Callable[[Progress], object] | None) -> None:
        """Returns when the search has ended. An exception here or in `progress` stops it first."""
        reported = None
        try:
            self.thread.start()
            while not self.ended.wait(_POLL_SECONDS):
                latest = self.latest
                if progress is not None and latest is not None and latest is not reported:
                    reported = latest
                    answer = progress(latest)
                    # None goes on, and NumPy's comparisons give a false value that is not False.
                    if answer is not None and not answer:
                        break
        finally:
            self.should_stop = True
            if self.has_begun:
                self.ended.wait()


def solve(
    instance: Instance,
    preset: str | None = None,
    *,
    seed: int | None = None,
    iterations: int | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    set: Mapping[str, object] | None = None,
    disable: Iterable[str] | None = None,
    start: Result | FilePath | Table | None = None,
    progress: Callable[[Progress], object] | None = None,
    **flags: object,
) -> Result:
    """Solves an instance. The keywords are the solver flags of `depotscope-cli solve`, and give the same result.

    `preset` is "paper" (the default), "paper-quick" or "modern". `start` is anything that `check` takes. `progress`
    is called on the caller's thread up to 20 times a second, and stops the search by returning False. Ctrl-C stops
    it too, and raises `Interrupted`.
    """
    require_instance(instance)
    flags.update(preset=preset, seed=seed, set=set, disable=disable)
    flags.update(iterations=iterations, time_limit=time_limit, threads=threads)
    search = _Search(instance, options(flags), None if start is None else evaluate(instance, start))
    try:
        search.run(progress)
    except KeyboardInterrupt:
        if search.result is None:
            raise
        raise Interrupted(search.result) from None
    if search.error is not None:
        raise search.error
    assert search.result is not None
    return with_warnings(search.result)
