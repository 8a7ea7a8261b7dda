"""The messages between a plug-in's process and Depotscope. solver/run/plugins/process.h describes each kind."""

from __future__ import annotations

import struct
import threading
from functools import lru_cache
from typing import BinaryIO, Sequence

MODULES, SOURCE, INSTANCE, CALL, RESULT, FAILURE, PRINT, COST, ROUTES, DISTANCES, REINSERT = range(11)

_HEADER = struct.Struct("=ii")


@lru_cache(maxsize=64)
def _layout(count: int) -> struct.Struct:
    return struct.Struct(f"{count}i")


def pack_ids(ids: Sequence[int]) -> bytes:
    """Raises struct.error if one of them is not a small integer."""
    return _layout(len(ids)).pack(*ids)


class Channel:
    """A pair of pipes. Each message is its kind, its size in bytes, and those bytes."""

    def __init__(self, reader: BinaryIO, writer: BinaryIO) -> None:
        self._reader = reader
        self._writer = writer
        self._lock = threading.Lock()

    def send(self, kind: int, payload: bytes) -> None:
        with self._lock:
            self._writer.write(_HEADER.pack(kind, len(payload)) + payload)
            self._writer.flush()

    def receive(self) -> tuple[int, bytes]:
        """Raises EOFError once Depotscope has closed its end."""
        header = self._reader.read(_HEADER.size)
        if len(header) < _HEADER.size:
            raise EOFError
        kind, size = _HEADER.unpack(header)
        return kind, self._reader.read(size)

    def ask(self, kind: int, ids: Sequence[int]) -> bytes:
        self.send(kind, pack_ids(ids))
        return self.receive()[1]
