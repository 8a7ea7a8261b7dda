"""A plug-in's process: it loads the user's file, answers calls, and reports what goes wrong by its line."""

from __future__ import annotations

import io
import json
import math
import os
import random
import signal
import struct
import sys
import threading
import time
import traceback
import types
from typing import Any, BinaryIO, Callable, NamedTuple, NoReturn, TextIO, cast

from . import KIND_ATTRIBUTE, channel
from .search import Instance, Place, Search

# DsPluginArguments in solver/engines/paper/plugin.h.
_ARGUMENTS = struct.Struct("=qQqqqdddddd")
_NUMBER = struct.Struct("=d")
_LINE = struct.Struct("=i")
_PARAMETERS = {
    "operator": ("vector", "search"),
    "perturbation": ("vector", "search"),
    "acceptance": ("delta", "search"),
    "cooling": ("search",),
}
_TAKES_ANY_ARGUMENTS = 0x04  # the flag of a code object that has *args
_SEED = getattr(random.Random.__base__, "seed")
_DROPPED_BEFORE_WARNING = 100
_WATCH_INTERVAL = 0.1  # seconds


class MisuseError(Exception):
    """A fault that has no traceback, such as a result of the wrong type."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


class Function(NamedTuple):
    """A decorated function of the user's."""

    name: str
    kind: str
    line: int
    code: Callable[..., Any]


class Printer(io.TextIOBase):
    """Sends what is printed to Depotscope, which shows it in the terminal and in the window."""

    encoding = "utf-8"

    def __init__(self, host: channel.Channel) -> None:
        self._host = host

    def write(self, text: str) -> int:
        self._host.send(channel.PRINT, text.encode(errors="replace"))
        return len(text)


def _describe(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else text[:40] + "…"


def _check_parameters(function: Function) -> None:
    wanted = _PARAMETERS[function.kind]
    if not isinstance(function.code, types.FunctionType) or function.code.__code__.co_flags & _TAKES_ANY_ARGUMENTS:
        return
    count = function.code.__code__.co_argcount
    if not count - len(function.code.__defaults__ or ()) <= len(wanted) <= count:
        raise MisuseError(function.line, f"{function.name} must take ({', '.join(wanted)})")


def _find_functions(module: types.ModuleType) -> list[Function]:
    functions: list[Function] = []
    for name, value in list(vars(module).items()):
        kind = getattr(value, KIND_ATTRIBUTE, None)
        if isinstance(kind, str) and all(value is not known.code for known in functions):
            line = value.__code__.co_firstlineno if isinstance(value, types.FunctionType) else 0
            functions.append(Function(name, kind, line, value))
            _check_parameters(functions[-1])
    return functions


def _summary(function: Function) -> dict[str, object]:
    first_paragraph = (function.code.__doc__ or "").strip().split("\n\n")[0]
    caption = " ".join(first_paragraph.split())
    return {"name": function.name, "kind": function.kind, "line": function.line, "caption": caption}


def _read_instance(payload: bytes) -> Instance:
    def places(rows: list[list[Any]]) -> tuple[Place, ...]:
        # JSON has no infinity, so a capacity without a limit comes as null.
        return tuple(Place(*(math.inf if cell is None else cell for cell in row)) for row in rows)

    data = json.loads(payload)
    capacity = math.inf if data["vehicle_capacity"] is None else data["vehicle_capacity"]
    return Instance(data["name"], capacity, places(data["depots"]), places(data["customers"]))


def _pack_vector(function: Function, result: Any) -> bytes:
    if result is None:
        raise MisuseError(function.line, f"{function.name} returned nothing; end it with “return vector”")
    try:
        return channel.pack_ids(result if isinstance(result, list) else list(result))
    except (TypeError, struct.error):
        wrong = [item for item in result if not isinstance(item, int)] if isinstance(result, (list, tuple)) else []
        what = f"a list with {_describe(wrong[0])} in it" if wrong else _describe(result)
        raise MisuseError(function.line, f"{function.name} must return a list of ids, not {what}") from None


def _pack_verdict(function: Function, result: Any) -> bytes:
    # Comparing also lets NumPy's booleans through.
    if not hasattr(result, "__float__") or result not in (True, False):
        raise MisuseError(function.line, f"{function.name} must return True or False, not {_describe(result)}")
    return _NUMBER.pack(bool(result))


def _pack_temperature(function: Function, result: Any) -> bytes:
    if isinstance(result, bool) or not hasattr(result, "__float__") or not 0 <= float(result) < math.inf:
        raise MisuseError(
            function.line, f"{function.name} must return a temperature of 0 or more, not {_describe(result)}"
        )
    return _NUMBER.pack(float(result))


class Child:
    """Serves one run. Any failure ends the process."""

    def __init__(self, host: channel.Channel, path: str, seconds: float) -> None:
        self._host = host
        self._path = path
        self._seconds = seconds
        self._deadline = math.inf
        self._doing = "loading the file"
        self._has_had_effect: set[int] = set()
        self._dropped: dict[int, int] = {}

    def run(self) -> None:
        """Loads the file, and then answers calls until Depotscope closes the pipe."""
        threading.Thread(target=self._watch, args=(threading.get_ident(),), daemon=True).start()
        source = self._host.receive()[1]
        functions = self._guard(self._load, source)
        summaries = {"functions": [_summary(function) for function in functions]}
        self._host.send(channel.RESULT, json.dumps(summaries, ensure_ascii=False).encode(errors="replace"))
        # This is the generator behind random.choice and its like, so a plug-in that uses those repeats too.
        generator: random.Random = getattr(random.seed, "__self__")
        search = Search(_read_instance(self._host.receive()[1]), self._host, generator)
        while True:
            self._host.send(channel.RESULT, self._guard(self._call, functions, search, self._host.receive()[1]))

    def _load(self, source: bytes) -> list[Function]:
        module = sys.modules["depotscope_plugin"] = types.ModuleType("depotscope_plugin")
        module.__file__ = self._path
        sys.path.append(os.path.dirname(self._path))
        random.seed(0)
        exec(compile(source, self._path, "exec", dont_inherit=True), vars(module))
        return _find_functions(module)

    def _call(self, functions: list[Function], search: Search, payload: bytes) -> bytes:
        (
            index,
            seed,
            search.moves,
            search.level,
            search.stale_levels,
            search.temperature,
            search.start_temperature,
            search.k,
            search.current_cost,
            search.best_cost,
            delta,
        ) = _ARGUMENTS.unpack_from(payload)
        # Random.seed spends a sixth of its time on checks that an integer does not need.
        _SEED(search.random, seed)
        setattr(search.random, "gauss_next", None)
        function = functions[index]
        self._doing = function.name
        if function.kind == "acceptance":
            return _pack_verdict(function, function.code(delta, search))
        if function.kind == "cooling":
            return _pack_temperature(function, function.code(search))
        packed = _pack_vector(function, function.code(memoryview(payload)[_ARGUMENTS.size:].cast("i").tolist(), search))
        if index not in self._has_had_effect:
            self._note_dropped(index, function, packed, search)
        return packed

    def _note_dropped(self, index: int, function: Function, packed: bytes, search: Search) -> None:
        """Warns of a function whose results are all dropped, since an experiment would not show that."""
        if packed and memoryview(packed).cast("i")[0] in search.depots:
            self._has_had_effect.add(index)
            return
        self._dropped[index] = self._dropped.get(index, 0) + 1
        if self._dropped[index] == _DROPPED_BEFORE_WARNING:
            print(
                f"Warning: the first {_DROPPED_BEFORE_WARNING} results of {function.name} were all dropped, "
                "since they do not start with a depot."
            )

    def _guard(self, work: Callable[..., Any], *arguments: object) -> Any:
        self._deadline = time.monotonic() + self._seconds
        try:
            return work(*arguments)
        except MisuseError as error:
            self._fail(error.line, str(error))
        except BaseException as error:  # sys.exit() in a plug-in is a failure too
            if isinstance(error, SyntaxError) and error.filename == self._path:
                self._fail(error.lineno or 0, f"{type(error).__name__}: {error.msg}")
            message = f"{type(error).__name__}: {error}" if str(error) else type(error).__name__
            if isinstance(error, TypeError) and str(error).split("() missing")[0] in _PARAMETERS:
                message += "; write the decorator without brackets"
            self._fail_in(traceback.extract_tb(error.__traceback__), message)
        finally:
            self._deadline = math.inf

    def _watch(self, thread: int) -> None:
        """Stops a call that takes too long. Depotscope would too, but could not tell at which line."""
        while time.monotonic() < self._deadline:
            time.sleep(_WATCH_INTERVAL)
        frames = traceback.extract_stack(sys._current_frames()[thread])
        self._fail_in(frames, f"{self._doing} took more than {self._seconds:g} s, and was stopped")

    def _fail_in(self, frames: traceback.StackSummary, message: str) -> NoReturn:
        own = [frame for frame in frames if frame.filename == self._path]
        nearby = [frame for frame in frames if os.path.dirname(frame.filename) == os.path.dirname(self._path)]
        if nearby and nearby[-1].filename != self._path:
            message += f" (in {os.path.basename(nearby[-1].filename)}, line {nearby[-1].lineno})"
        self._fail((own[-1].lineno or 0) if own else 0, message)

    def _fail(self, line: int, message: str) -> NoReturn:
        try:
            self._host.send(channel.FAILURE, _LINE.pack(line) + message.encode(errors="replace"))
        finally:
            os._exit(1)


def serve(reader: BinaryIO, writer: BinaryIO, path: str, seconds: float) -> None:
    """The process's main function. `seconds` is the most that loading or one call may take."""
    # Ctrl-C reaches this process too, but it is for Depotscope, which still has to end the run in order.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.dont_write_bytecode = True
    host = channel.Channel(reader, writer)
    sys.stdout = sys.stderr = cast(TextIO, Printer(host))
    try:
        Child(host, path, seconds).run()
    except (EOFError, BrokenPipeError):
        os._exit(0)
