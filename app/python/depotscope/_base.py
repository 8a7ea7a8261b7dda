"""What instances and results both do: list their tables, save themselves, and draw a map."""

from __future__ import annotations

import ctypes
import os
import tempfile
import warnings

from ._errors import RemarkWarning
from ._library import FilePath, Handle, call, encode, library, options
from ._tables import Record, records


class Base:
    """An instance or a result of the library, whose functions for the two differ only in that word."""

    def __init__(self, kind: str, address: int) -> None:
        self._kind = kind
        self._handle = Handle(kind, address)

    def _table(self, name: str) -> list[Record]:
        return records(getattr(library(), f"depotscope_{self._kind}_table")(self._handle, encode(name)))

    def _messages(self, name: str) -> list[str]:
        return [row["message"] for row in self._table(name)]

    def save(self, path: FilePath, **flags: object) -> None:
        """Saves it in the format that the extension implies, and warns of what that format leaves out."""
        remarks = ctypes.c_void_p()
        call(f"{self._kind}_save", self._handle, encode(path, is_path=True), options(flags), ctypes.byref(remarks))
        for remark in records(remarks.value):
            warnings.warn(remark["message"], RemarkWarning, stacklevel=2)

    def draw(self, path: FilePath, **flags: object) -> None:
        """Saves a map as .png, .svg or .pdf. The flags are width, height, dark, labels, backdrop and no_base_map."""
        call(f"{self._kind}_draw", self._handle, encode(path, is_path=True), options(flags))

    def _repr_png_(self) -> bytes:
        """The map that Jupyter shows. It is no SVG, since the glyphs of two such maps on one page would share ids."""
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "map.png")
            self.draw(path, width=900, height=600)
            with open(path, "rb") as picture:
                return picture.read()
