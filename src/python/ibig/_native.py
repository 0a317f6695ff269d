"""The calls into libibig, which is built into this package."""

import ctypes
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any, Iterable, Iterator, Optional, Sequence, Tuple

_FILES = [Path(__file__).with_name("_libibig" + suffix) for suffix in EXTENSION_SUFFIXES]
_library = ctypes.CDLL(str(next((file for file in _FILES if file.exists()), _FILES[0])))
_library.ibig_version.restype = _library.ibig_status_text.restype = ctypes.c_char_p
_Cancels = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)

VERSION: str = _library.ibig_version().decode()
GOAL_MINIMAL, GOAL_REFUTATION, GOAL_VERDICT = range(3)

_ERRORS = {1: MemoryError, 2: ValueError, 3: ValueError, 5: TimeoutError}
_INVALID, _TOO_LARGE = 2, 3
_ORDER_LIMIT = "it may have 20,000 vertices, or 10,000 if it is directed"
_QUICK_ORDER = 64  # such a graph is decided before anyone can press Ctrl-C
_SECONDS_BEFORE_A_WARNING = 5


def _call(function: str, *arguments: Any, invalid: str = "", limit: str = _ORDER_LIMIT) -> None:
    status = getattr(_library, function)(*arguments)
    if not status:
        return
    text = _library.ibig_status_text(status).decode()
    causes = {_INVALID: invalid or text, _TOO_LARGE: f"{text}: {limit}"}
    raise _ERRORS.get(status, RuntimeError)(causes.get(status, text))


class Decision:
    """An ibig_answer, which lives as long as the `with` block of Graph.decision."""

    def __init__(self) -> None:
        self.handle = ctypes.c_void_p()

    @property
    def is_interval(self) -> bool:
        return bool(_library.ibig_answer_verdict(self.handle) == 0)

    @property
    def goal(self) -> int:
        return int(_library.ibig_answer_goal(self.handle))

    def text(self, form: str) -> str:
        """The form is "json" or "svg"."""
        text = ctypes.c_char_p()
        _call(f"ibig_answer_{form}", self.handle, ctypes.byref(text), limit="a picture shows at most 500 vertices")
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
        graph.set_names(names or ())
        return graph

    def set_names(self, names: Sequence[str]) -> None:
        for v, name in enumerate(names):
            _call("ibig_graph_set_name", self._handle, v, name[:200].encode(errors="replace"))

    @property
    def order(self) -> int:
        return int(_library.ibig_graph_order(self._handle))

    def _decide(self, goal: int, seconds: float, cancels: Any, decision: Decision) -> None:
        _call("ibig_decide_with", self._handle, goal, ctypes.c_double(seconds), cancels, None,
              ctypes.byref(decision.handle), limit="its SAT problem or its proof passes the memory limit of 2 GB")

    def _decide_in_a_thread(self, goal: int, seconds: float, decision: Decision) -> None:
        """Python takes Ctrl-C only while it runs or waits. So this thread waits, and cancels the other."""
        unwanted = threading.Event()
        with ThreadPoolExecutor(1) as pool:
            try:
                work = pool.submit(self._decide, goal, seconds, _Cancels(lambda _: unwanted.is_set()), decision)
                if not _library.ibig_has_solver() and wait([work], _SECONDS_BEFORE_A_WARNING).not_done:
                    warnings.warn("ibig was built without CaDiCaL, so a hard graph may take very long", RuntimeWarning)
                work.result()
            finally:
                unwanted.set()

    @contextmanager
    def decision(self, goal: int, seconds: Optional[float] = None) -> Iterator[Decision]:
        if seconds is not None and not seconds >= 0:
            raise ValueError(f"seconds must be 0 or more, not {seconds}")
        limit = -1.0 if seconds is None else float(seconds)
        decision = Decision()
        try:
            if self.order <= _QUICK_ORDER or threading.current_thread() is not threading.main_thread():
                self._decide(goal, limit, None, decision)
            else:
                self._decide_in_a_thread(goal, limit, decision)
            yield decision
        finally:
            _library.ibig_answer_free(decision.handle)
