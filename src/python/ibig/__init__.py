"""Decides interval bigraphs, with a certificate either way.

>>> import ibig
>>> ibig.check("EhEG").obstruction
[0, 1, 2, 3, 4, 5]
"""

import json
import os
import warnings
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any, Dict, Hashable, Iterator, List, NamedTuple, Optional, Tuple, Union

from . import _inputs, _native

__all__ = ["Answer", "Entry", "catalogue", "check", "is_interval_bigraph"]
__version__ = _native.VERSION

Interval = Tuple[int, int]
_MOST_DRAWN = 500


@dataclass(frozen=True)
class Answer:
    """The verdict on a graph, in the caller's nodes. It is true for a yes. In a notebook it shows as a picture."""

    interval: bool
    #: For a yes. In a digraph, each node has a source interval and a target interval.
    intervals: Optional[Dict[Hashable, Union[Interval, Tuple[Interval, Interval]]]]
    #: The nodes of an obstruction, for a no that is bipartite or directed.
    obstruction: Optional[List[Hashable]]
    odd_cycle: Optional[List[Hashable]]
    #: What ibig-verify checks. Its vertex k is nodes[k].
    record: Dict[str, Any] = field(repr=False)
    nodes: List[Hashable] = field(repr=False)
    #: False if the shrinking was left out or cut short, so that the obstruction need not be minimal.
    shrunk: bool = field(default=True, repr=False)

    def __bool__(self) -> bool:
        return self.interval

    def svg(self) -> str:
        """Its intervals, or else why it has none. A ValueError above 500 vertices."""
        if len(self.nodes) > _MOST_DRAWN:
            raise ValueError(f"a picture shows at most {_MOST_DRAWN} vertices")
        graph = _native.Graph.parse(self.record["graph"].encode())
        graph.set_names(self.record.get("names", ()))
        with graph.decision(_native.GOAL_MINIMAL if self.shrunk else _native.GOAL_REFUTATION) as decision:
            return decision.text("svg")

    def _repr_svg_(self) -> Optional[str]:
        try:
            return self.svg()
        except ValueError:
            return None


def check(graph: Any, *, shrink: bool = True, seconds: Optional[float] = None) -> Answer:
    """Decides a graph of networkx, igraph or SageMath, a graph6 string, or a 0-1 matrix of rows against columns.

    A directed graph is decided as an interval digraph. The nodes of a matrix are ("row", i) and
    ("column", j), where a pandas frame has its labels for i and j. Without `shrink`, an obstruction
    need not be minimal. A graph that is undecided after `seconds` raises TimeoutError. Bad input
    raises ValueError or TypeError.
    """
    native, nodes = _inputs.read(graph)
    with native.decision(_native.GOAL_MINIMAL if shrink else _native.GOAL_REFUTATION, seconds) as decision:
        record = json.loads(decision.text("json"))
        shrunk = decision.goal == _native.GOAL_MINIMAL
    if shrink and not shrunk:
        warnings.warn("the time ran out while shrinking, so the obstruction need not be minimal", stacklevel=2)

    def listed(key: str) -> Optional[List[Hashable]]:
        return [nodes[v] for v in record[key]] if key in record else None

    def ends(key: str) -> Iterator[Interval]:
        return ((left, right) for left, right in record[key])

    intervals: Any = None
    if record["interval"]:
        places = zip(ends("sources"), ends("targets")) if "sources" in record else ends("intervals")
        intervals = dict(zip(nodes, places))
    return Answer(record["interval"], intervals, listed("obstruction"), listed("odd_cycle"), record, nodes, shrunk)


def is_interval_bigraph(graph: Any, *, seconds: Optional[float] = None) -> bool:
    """The verdict of check alone, which is quicker."""
    with _inputs.read(graph)[0].decision(_native.GOAL_VERDICT, seconds) as decision:
        return decision.is_interval


class Entry(NamedTuple):
    """An obstruction as graph6, and its record unless the folder has none."""

    graph: str
    record: Optional[Dict[str, Any]]


def catalogue(folder: Union[str, "os.PathLike[str]"]) -> Iterator[Entry]:
    """The graphs of a result folder, in order. ibig-verify checks a folder; this only reads it."""
    graphs, records = Path(folder, "obstructions.g6"), Path(folder, "catalog.jsonl")
    if not graphs.is_file():
        raise ValueError(f"{folder} is not a result folder: it has no {graphs.name}")
    texts = graphs.read_text().split()
    if not records.exists():
        yield from (Entry(text, None) for text in texts)
        return
    with records.open(encoding="utf-8") as lines:
        for number, (text, line) in enumerate(zip_longest(texts, lines), 1):
            try:
                record = json.loads(line or "")
            except ValueError:
                record = None
            if not isinstance(record, dict) or record.get("graph") != text:
                raise ValueError(f"{records}: line {number}: this is not the record of that line of {graphs.name}")
            yield Entry(text, record)
