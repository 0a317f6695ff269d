"""Series: finding one, the published ones, and the finite part of docs/infinite-series.md."""

import itertools
import json

import networkx as nx
import pytest
from support import ROOT, SANITIZED, VERIFY, ibig, nauty, records, run

PUBLISHED = ROOT / "results/series.jsonl"
SERIES = [json.loads(line) for line in PUBLISHED.read_text().splitlines()]


def member(name, number, file=PUBLISHED):
    return ibig("make", "series", file, name, number).stdout


def canonical(text):
    return run(nauty("labelg"), "-qg", stdin=text).stdout


def test_a_series_is_found_from_one_graph(tmp_path):
    source = (ROOT / "data/three-blocks.g6").read_text().splitlines()[0] + "\n"
    ibig("search", "--input", "-", "--out", tmp_path, stdin=source)
    files = []
    for threads in (1, 3):
        ibig("series", tmp_path, "--max-order", 45, "--moves", 300, "--threads", threads)
        files.append((tmp_path / "series.jsonl").read_text())
    [own] = [series for series in map(json.loads, files[0].splitlines()) if series["members_listed"]]
    assert (own["period"], own["first_order"], own["stage"], own["checked_through"]) == (4, 29, "envelope", 45)
    assert canonical(member(own["id"], 2, tmp_path / "series.jsonl")) == canonical(source)
    assert files[0] == files[1]
    assert "no line with the id" in ibig("make", "series", PUBLISHED, "none", 1, status=2).stderr


def test_two_copies_of_a_known_block_are_stretched(tmp_path):
    source = (ROOT / "data/first-dictator.g6").read_text()
    ibig("search", "--input", "-", "--out", tmp_path, stdin=source)
    flags, file = ("--max-order", 40, "--moves", 1), tmp_path / "series.jsonl"
    ibig("series", tmp_path, *flags)
    assert not file.read_text()
    hints = "".join(own["three_blocks"] + "\n" for own in SERIES if own["fixed"] == 4)
    (tmp_path / "hints.g6").write_text(hints)
    ibig("series", tmp_path, *flags, "--from", tmp_path / "hints.g6")
    [own] = [series for series in map(json.loads, file.read_text().splitlines()) if series["members_listed"]]
    assert own["first_blocks"] == 2 and canonical(member(own["id"], 1, file)) == canonical(source)
    larger = ibig("classify", "--json", stdin="".join(member(own["id"], number, file) for number in (2, 3, 9))).stdout
    assert "(3 of them minimal)" in run(VERIFY, stdin=larger).stdout


def test_the_first_members_of_the_published_series():
    series = SERIES[:3] if SANITIZED else SERIES[:20] + SERIES[20::25]
    found = records("classify", stdin="".join(member(own["id"], number) for own in series for number in (1, 2, 3, 4)))
    assert [(len(record["deletions"]), record["stage"]) for record in found] == [
        (own["first_order"] + k * own["period"], own["stage"]) for own in series for k in range(4)]
    assert len({record["id"] for record in found}) == len(found) >= 12
    for own, first in zip(series, found[::4]):
        assert own["id"] == "s" + first["id"] and (own["first_order"] <= 20) == (first["id"] in own["members_listed"])
    assert min(own["checked_through"] for own in SERIES) >= 200


def proved_graph(k):
    def ds(last):
        return [f"d{j}" for j in range(1, min(last, k) + 1)]

    def bs(first):
        return [f"b{j}" for j in range(first, k + 1)]

    rows = {"h": ds(k) + bs(2) + ["e", "u"], "p": [f"d{k}"], "q": bs(1), "r": ["t", "u"]}
    for i in range(1, k + 1):
        rows[f"a{i}"] = ds(i) + bs(i + 2) + ["t", "u"] * (i == k)
        rows[f"c{i}"] = ds(i + 1) + bs(i) + ["u"] * (i == k)
    return rows


def proved_intervals(k, deleted):
    x = {i: 10 + 4 * (k - i) for i in range(1, k + 1)}
    z, kind, i = x[1] + 4, deleted[0], int(deleted[1:] or 0)
    at = {"t": [0, 1], "u": [0, 2], "r": [0, 0], "p": [3, 3], "q": [z, z], "h": [2, x[1]]}
    for j in x:
        at |= {f"d{j}": [3 if j == k else 4, x[j]], f"b{j}": [x[j] + 2, z], f"c{j}": [x.get(j + 1, 2), x[j] + 2],
               f"a{j}": [1, 4] if j == k else [x[j + 1] + 1] * 2}

    def open_at(j):
        at[f"b{j}"][0] = at[f"c{j}"][1] = x[j]
        at[f"d{j}"][1] = at[f"c{j - 1}"][0] = x[j] + 2
        return x[j] + 1

    if deleted in ("d1", "q"):
        e, at["a1"] = open_at(2), [z + 1] * 2
        for name in ["d1"] + [f"b{j}" for j in range(3, k + 1)]:
            at[name][1] = z + 1
    elif deleted == "p":
        e, at[f"a{k - 1}"] = open_at(k), [3, 3]
        for j in x:
            at[f"d{j}"][0] = 4 if j == k else 3
    elif deleted in (f"a{k}", "t"):
        e, at["t"], at[f"a{k}"][0], at["h"][0] = 1, [0, 0], 2, 1
    elif deleted in ("r", "u"):
        e, at["u"], at["h"][0], at[f"c{k}"][0] = 5, [4, 6], 4, 6
    elif deleted in ("b1", "h", "e"):
        e, at["h"][1] = z + 1, z + 1 if deleted == "b1" else x[1]
    elif kind == "a":
        e = open_at(i + 1)
    elif kind == "b":
        e, at[f"c{i}"][1] = x[i] - 1, x[i] - 2
    elif kind == "d":
        e, at[f"c{i - 1}"][0] = x[i - 1] - 1, x[i - 1]
    else:
        e = x[i] - 1
    return {**at, "e": [e, e]}


@pytest.mark.parametrize("k", range(3, 17))
def test_the_finite_part_of_the_proof(k):
    rows = proved_graph(k)
    graph = nx.Graph(rows)
    assert canonical(nx.to_graph6_bytes(graph, header=False)) == canonical(member("s15-0b2f0c094af3", k - 1))
    assert graph.size() == 2 * k * k + 4 * k + 7
    for deleted in graph:
        at = proved_intervals(k, deleted)
        for row, column in itertools.product(rows.keys() - {deleted}, graph.nodes - rows.keys() - {deleted}):
            meet = max(at[row][0], at[column][0]) <= min(at[row][1], at[column][1])
            assert meet == graph.has_edge(row, column), (deleted, row, column)
