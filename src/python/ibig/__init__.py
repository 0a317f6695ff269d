"""Decides interval bigraphs, with a certificate either way.

>>> import ibig
>>> ibig.check("EhEG").obstruction
[0, 1, 2, 3, 4, 5]
"""

import json
import os
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any, Dict, Hashable, Iterator, List, NamedTuple, Optional, Tuple, Union

from . import _native

__all__ = ["Answer", "Entry", "catalogue", "check", "is_interval_bigraph"]
__version__ = _native.VERSION

Interval = Tuple[int, int]


@dataclass(frozen=True)
class Answer:
    """The verdict on a graph, in the caller's nodes. In a notebook it shows as a picture."""

    interval: bool
    #: For a yes. In a digraph, each node has a source interval and a target interval.
    intervals: Optional[Dict[Hashable, Union[Interval, Tuple[Interval, Interval]]]]
    #: The nodes of a minimal obstruction, for a no that is bipartite or directed.
    obstruction: Optional[List[Hashable]]
    odd_cycle: Optional[List[Hashable]]
    #: What ibig-verify checks. Its vertex k is nodes[k].
    record: Dict[str, Any] = field(repr=False)
    nodes: List[Hashable] = field(repr=False)
    _graph: _native.Graph = field(repr=False, compare=False)

    def svg(self) -> str:
        """Its intervals, or else a near miss or the graph. A ValueError above 500 vertices."""
        return self._graph.svg()

    def _repr_svg_(self) -> Optional[str]:
        try:
            return self.svg()
        except ValueError:
            return None


def _from_text(text: bytes) -> Tuple[_native.Graph, List[Hashable]]:
    text = text.strip()
    graph = _native.Graph.parse(text.partition(b"<<")[2] if text.startswith(b">>") else text)
    return graph, list(range(graph.order))


def _from_graph(graph: Any) -> Tuple[_native.Graph, List[Hashable]]:
    sage = hasattr(graph, "vertex_iterator")
    nodes = list(graph.vertex_iterator() if sage else graph.nodes)
    number = {node: k for k, node in enumerate(nodes)}
    edges = ((number[u], number[v]) for u, v, *_ in (graph.edge_iterator() if sage else graph.edges))
    return _native.Graph.build(len(nodes), edges, graph.is_directed(), list(map(str, nodes))), nodes


def _from_matrix(matrix: Any) -> Tuple[_native.Graph, List[Hashable]]:
    try:
        if isinstance(matrix, (dict, set, frozenset)) or hasattr(matrix, "columns") and not callable(matrix.columns):
            raise TypeError
        rows = [list(row) for row in (matrix.tolist() if hasattr(matrix, "tolist") else matrix)]
    except TypeError:
        raise TypeError(f"expected a graph, a graph6 string or a 0-1 matrix, not {type(matrix).__name__}") from None
    width = len(rows[0]) if rows else 0
    for i, row in enumerate(rows):
        if len(row) != width or not all(cell in (0, 1) for cell in row):
            raise ValueError(f"row {i} of the matrix is not {width} zeros and ones")
    nodes: List[Hashable] = [("row", i) for i in range(len(rows))]
    nodes += [("column", j) for j in range(width)]
    edges = ((i, len(rows) + j) for i, row in enumerate(rows) for j, cell in enumerate(row) if cell)
    return _native.Graph.build(len(nodes), edges, False), nodes


def check(graph: Any) -> Answer:
    """Decides a networkx or SageMath graph, a graph6 string, or a 0-1 matrix of rows against columns.

    A directed graph is decided as an interval digraph. The nodes of a matrix are ("row", i) and
    ("column", j). Bad input raises ValueError or TypeError.
    """
    if isinstance(graph, (str, bytes)):
        native, nodes = _from_text(graph.encode() if isinstance(graph, str) else graph)
    elif hasattr(graph, "is_directed") and (hasattr(graph, "nodes") or hasattr(graph, "vertex_iterator")):
        native, nodes = _from_graph(graph)
    else:
        native, nodes = _from_matrix(graph)
    record = native.record()

    def listed(key: str) -> Optional[List[Hashable]]:
        return [nodes[v] for v in record[key]] if key in record else None

    def ends(key: str) -> Iterator[Interval]:
        return ((left, right) for left, right in record[key])

    intervals: Any = None
    if record["interval"]:
        places = zip(ends("sources"), ends("targets")) if "sources" in record else ends("intervals")
        intervals = dict(zip(nodes, places))
    return Answer(record["interval"], intervals, listed("obstruction"), listed("odd_cycle"), record, nodes, native)


def is_interval_bigraph(graph: Any) -> bool:
    """The verdict of check alone."""
    return check(graph).interval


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
