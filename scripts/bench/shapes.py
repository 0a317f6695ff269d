"""Graphs with structure, as a graph theorist would type them in. Each has about n vertices."""

import random
from pathlib import Path
from typing import Callable, Iterable

Edges = list[tuple[int, int]]


def from_graph6(text: str) -> Edges:
    order = ord(text[0]) - 63
    bits = "".join(f"{ord(c) - 63:06b}" for c in text[1:].strip())
    return [pair for pair, bit in zip(((u, v) for v in range(order) for u in range(v)), bits) if bit == "1"]


def path(n: int) -> Edges:
    return [(v, v + 1) for v in range(n - 1)]


def cycle(n: int) -> Edges:
    return path(n) + [(0, n - 1)]


def spider(n: int, length: int = 2) -> Edges:
    return [(v - 1 if (v - 1) % length else 0, v) for v in range(1, n - (n - 1) % length)]


def comb(n: int) -> Edges:
    return path(n // 2) + [(v, v + n // 2) for v in range(n // 2)]


def ladder(n: int) -> Edges:
    return [(v, v + 2) for v in range(n - 2)] + [(v, v + 1) for v in range(0, n, 2)]


def nested(n: int) -> Edges:
    """A binary tree of hubs, each adjacent to one end of every edge below it."""
    leaves = n // 3
    return [(2 * i, 2 * i + 1) for i in range(leaves)] + [
        (2 * leaves + ((leaves + i) >> up) - 1, 2 * i)
        for i in range(leaves) for up in range(1, (leaves + i).bit_length())]


def beside(n: int, file: str) -> Edges:
    return under_a_hub(from_graph6((Path(__file__).resolve().parents[2] / "data" / file).read_text()), n)


def under_a_hub(edges: Edges, n: int) -> Edges:
    """A connected graph and disjoint edges, under a vertex that is adjacent to one whole side."""
    order, side = max(max(u, v) for u, v in edges) + 1, {0}
    size = 0
    while size < len(side):
        size = len(side)
        near = {w for edge in edges if side & set(edge) for w in edge} - side
        side |= {w for edge in edges if near & set(edge) for w in edge} - near
    more = [(v, v + 1) for v in range(order, n - 2, 2)]
    return edges + more + [(v, n - 1) for v in [*side, *(u for u, _ in more)]]


def trotter_moore_t(n: int) -> Edges:
    """A path whose inner vertices of one side share a neighbour, with a tail on that."""
    return path(n - 3) + [(v, n - 3) for v in range(2, n - 5, 2)] + [(n - 3, n - 2), (n - 2, n - 1)]


SHAPES: dict[str, Callable[[int], Edges]] = {
    "path": path, "cycle": cycle, "spider": spider, "spider with long legs": lambda n: spider(n, n // 3 - 1),
    "spider with many legs of 3": lambda n: spider(n, 3), "comb": comb, "ladder": ladder,
    "binary tree": lambda n: [((v - 1) // 2, v) for v in range(1, n)], "nested hubs": nested,
    "fan with a tail": trotter_moore_t, "edges and the first dictator": lambda n: beside(n, "first-dictator.g6"),
    "edges and the counterexample": lambda n: beside(n, "counterexample.g6")}


def dimacs(edges: Edges, shuffled: bool) -> Iterable[str]:
    names = list(range(1, max(max(u, v) for u, v in edges) + 2))
    if shuffled:
        random.Random(1).shuffle(names)
    yield f"p edge {len(names)} {len(edges)}\n"
    yield from (f"e {names[u]} {names[v]}\n" for u, v in edges)
