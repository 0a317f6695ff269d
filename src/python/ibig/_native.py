"""The calls into libibig, which is built into this package."""

import ctypes
import json
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any, Dict, Iterable, Optional, Sequence, Tuple

_FILES = [Path(__file__).with_name("_libibig" + suffix) for suffix in EXTENSION_SUFFIXES]
_library = ctypes.CDLL(str(next((file for file in _FILES if file.exists()), _FILES[0])))
_library.ibig_version.restype = _library.ibig_status_text.restype = ctypes.c_char_p
_ERRORS = {1: MemoryError, 2: ValueError, 3: ValueError}

VERSION: str = _library.ibig_version().decode()


def _call(function: str, *arguments: Any, invalid: str = "") -> None:
    status = getattr(_library, function)(*arguments)
    if status:
        text = invalid if status == 2 and invalid else _library.ibig_status_text(status).decode()
        raise _ERRORS.get(status, RuntimeError)(text)


def _text_of(function: str, answer: ctypes.c_void_p) -> str:
    text = ctypes.c_char_p()
    _call(function, answer, ctypes.byref(text))
    try:
        return (text.value or b"").decode()
    finally:
        _library.ibig_free(text)


class Graph:
    """Owns an ibig_graph. Nothing changes it once it is made, so threads may share it."""

    def __init__(self) -> None:
        self._handle = ctypes.c_void_p()
        self._free = _library.ibig_graph_free

    def __del__(self) -> None:
        self._free(self._handle)

    @classmethod
    def parse(cls, text: bytes) -> "Graph":
        graph, invalid = cls(), f"{text[:40]!r} is not graph6, sparse6 or digraph6 without a loop"
        if b"\0" in text:
            raise ValueError(invalid)
        function = "ibig_digraph_parse" if text.startswith(b"&") else "ibig_graph_parse"
        _call(function, text, ctypes.byref(graph._handle), invalid=invalid)
        return graph

    @classmethod
    def build(cls, order: int, edges: Iterable[Tuple[int, int]], directed: bool,
              names: Optional[Sequence[str]] = None) -> "Graph":
        graph = cls()
        _call("ibig_digraph_new" if directed else "ibig_graph_new", min(order, 2**30), ctypes.byref(graph._handle))
        for u, v in edges:
            _call("ibig_graph_add_edge", graph._handle, u, v, invalid="a graph that is not directed has a loop")
        for v, name in enumerate(names or ()):
            _call("ibig_graph_set_name", graph._handle, v, name[:200].encode(errors="replace"))
        return graph

    @property
    def order(self) -> int:
        return int(_library.ibig_graph_order(self._handle))

    def _decide(self, function: str) -> str:
        answer = ctypes.c_void_p()
        _call("ibig_decide", self._handle, ctypes.byref(answer))
        try:
            return _text_of(function, answer)
        finally:
            _library.ibig_answer_free(answer)

    def record(self) -> Dict[str, Any]:
        return dict(json.loads(self._decide("ibig_answer_json")))

    def svg(self) -> str:
        return self._decide("ibig_answer_svg")
