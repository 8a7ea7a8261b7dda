"""Loads libdepotscope, declares the functions of depotscope.h, and passes objects, flags and errors to and from it."""

from __future__ import annotations

import ctypes
import functools
import os
import sys
import weakref
from collections.abc import Iterable, Mapping
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_int64, c_void_p
from typing import Any, NoReturn, Union

from ._errors import InfeasibleError, InputError, LibraryError

FilePath = Union[str, "os.PathLike[str]"]

PROGRESS = ctypes.CFUNCTYPE(c_bool, c_double, c_double, c_int64, c_void_p)
_ERROR_INFEASIBLE = 1
_OUT = POINTER(c_void_p)

# Each function's result, and then its parameters.
_SIGNATURES: dict[str, list[Any]] = {
    "version": [c_char_p],
    "error_message": [c_char_p, c_void_p],
    "error_kind": [c_int, c_void_p],
    "error_free": [None, c_void_p],
    "options_new": [c_void_p],
    "options_add": [None, c_void_p, c_char_p, c_char_p],
    "options_free": [None, c_void_p],
    "table_new": [c_void_p],
    "table_add_text": [None, c_void_p, c_char_p],
    "table_add_numbers": [None, c_void_p, POINTER(c_double), c_int],
    "table_end_row": [None, c_void_p],
    "table_rows": [c_int, c_void_p],
    "table_columns": [c_int, c_void_p],
    "table_text": [c_char_p, c_void_p, c_int, c_int],
    "table_number": [c_double, c_void_p, c_int, c_int],
    "table_free": [None, c_void_p],
    "instance_read": [c_void_p, c_char_p, c_void_p, _OUT],
    "instance_build": [c_void_p, c_char_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, _OUT],
    "instance_name": [c_char_p, c_void_p],
    "instance_table": [c_void_p, c_void_p, c_char_p],
    "instance_save": [c_bool, c_void_p, c_char_p, c_void_p, _OUT, _OUT],
    "instance_draw": [c_bool, c_void_p, c_char_p, c_void_p, _OUT],
    "instance_free": [None, c_void_p],
    "solve": [c_void_p, c_void_p, c_void_p, c_void_p, PROGRESS, c_void_p, _OUT],
    "result_read": [c_void_p, c_void_p, c_char_p, _OUT],
    "result_build": [c_void_p, c_void_p, c_void_p, _OUT],
    "result_cost": [c_double, c_void_p],
    "result_is_feasible": [c_bool, c_void_p],
    "result_table": [c_void_p, c_void_p, c_char_p],
    "result_save": [c_bool, c_void_p, c_char_p, c_void_p, _OUT, _OUT],
    "result_draw": [c_bool, c_void_p, c_char_p, c_void_p, _OUT],
    "result_free": [None, c_void_p],
}

_FILE_NAMES = {"win32": "libdepotscope-1.dll", "darwin": "libdepotscope.1.dylib"}
LIBRARY_FILE = _FILE_NAMES.get(sys.platform, "libdepotscope.so.1")


def _find_library() -> str:
    """The one that the user names, else the one that a wheel brought, else the system's."""
    bundled = os.path.join(os.path.dirname(os.path.abspath(__file__)), LIBRARY_FILE)
    return os.environ.get("DEPOTSCOPE_LIBRARY") or (bundled if os.path.exists(bundled) else LIBRARY_FILE)


@functools.lru_cache(maxsize=None)
def library() -> ctypes.CDLL:
    """The shared library. Other Python threads run while one of its functions does."""
    try:
        loaded = ctypes.CDLL(_find_library())
    except OSError as error:
        raise LibraryError(
            f"libdepotscope could not be loaded: {error}\n"
            "Install the package with pip, or set DEPOTSCOPE_LIBRARY to the library's path. If a library that it "
            "needs is missing, Debian and Ubuntu have them all with:\n"
            "    sudo apt install libpangocairo-1.0-0 libarchive13 libxml2 libxlsxwriter4"
        ) from None
    for name, (result, *parameters) in _SIGNATURES.items():
        function = getattr(loaded, f"depotscope_{name}")
        function.restype = result
        function.argtypes = parameters
    return loaded


def version() -> str:
    """The version of the shared library, such as "1.0.0"."""
    return str(library().depotscope_version().decode())


class Handle:
    """Owns one of the library's objects, and can be passed to its functions."""

    def __init__(self, kind: str, address: int | None) -> None:
        self._as_parameter_ = c_void_p(address)
        release = weakref.finalize(self, getattr(library(), f"depotscope_{kind}_free"), address)
        # A daemon thread may still be using the object when the interpreter ends.
        release.atexit = False

    def __deepcopy__(self, memo: object) -> Handle:
        """Instances and results never change, so copies can share them."""
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("instances and results cannot be pickled; use threads, or save them and pass the path")


def call(name: str, *arguments: object) -> Any:
    """Calls a function whose last parameter takes an error, and raises that error."""
    address = c_void_p()
    answer = getattr(library(), f"depotscope_{name}")(*arguments, ctypes.byref(address))
    if address.value is None:
        return answer
    error = Handle("error", address.value)
    kind = InfeasibleError if library().depotscope_error_kind(error) == _ERROR_INFEASIBLE else InputError
    raise kind(library().depotscope_error_message(error).decode())


def encode(text: FilePath, is_path: bool = False) -> bytes:
    """The text as the library takes it."""
    encoded = os.fsencode(text) if is_path else str(text).encode(errors="replace")
    if b"\0" in encoded:
        raise InputError(f"{text!r} contains a null character")
    return encoded


def _flag_text(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return os.fsdecode(value) if isinstance(value, (bytes, os.PathLike)) else str(value)


def _flag_values(value: object) -> list[str | None]:
    """What follows the flag each time that the command line would give it. None stands for a switch."""
    if value is None or value is False:
        return []
    if value is True:
        return [None]
    if isinstance(value, Mapping):
        return [f"{key}={'' if item is None else _flag_text(item)}" for key, item in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        return [_flag_text(item) for item in value]
    return [_flag_text(value)]


def options(flags: Mapping[str, object]) -> Handle:
    """Keyword arguments as the library's options."""
    handle = Handle("options", library().depotscope_options_new())
    for keyword, given in flags.items():
        for value in _flag_values(given):
            text = None if value is None else encode(value, is_path=True)
            library().depotscope_options_add(handle, encode(keyword.replace("_", "-")), text)
    return handle
