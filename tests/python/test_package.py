"""Runs where the package is installed, and ibig and ibig-verify are on the PATH."""

import copy
import json
import multiprocessing
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import ibig
import igraph
import networkx as nx
import numpy
import pandas
import pytest
import scipy.sparse

ROOT = Path(__file__).resolve().parents[2]


def output(*command, text=""):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def test_random_graphs_in_threads_against_the_program():
    texts = output("ibig", "make", "flipped", "14", "--count", "300").split() + ["Bw", "&AO", ":Bd", "?"]
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(ibig.check, texts))
    expected = output("ibig", "check", "--json", text="\n".join(texts))
    assert [answer.record for answer in answers] == list(map(json.loads, expected.splitlines()))
    assert {answer.interval for answer in answers} == {True, False}


@pytest.mark.parametrize("seed", range(30))
def test_answers_use_the_callers_nodes(seed):
    graph = nx.relabel_nodes(nx.bipartite.random_graph(6, 6, 0.4, seed),
                             lambda v: (v, "é<") if v % 2 else frozenset([v]))
    answer = ibig.check(graph)
    output("ibig-verify", text=json.dumps(answer.record) + "\n")
    assert any("é<" in (text.text or "") for text in ElementTree.fromstring(answer._repr_svg_()))
    if answer.interval:
        for u in list(graph)[:6]:
            for v in list(graph)[6:]:
                (a, b), (c, d) = answer.intervals[u], answer.intervals[v]
                assert graph.has_edge(u, v) == (a <= d and c <= b)
    else:
        inside = graph.subgraph(answer.obstruction)
        assert not ibig.is_interval_bigraph(inside) and answer.intervals is answer.odd_cycle is None
        assert all(ibig.is_interval_bigraph(inside.subgraph(set(inside) - {v})) for v in inside)


def test_digraphs_matrices_and_odd_cycles():
    loop = nx.DiGraph([("a", "a"), ("a", "b")])
    intervals = ibig.check(loop).intervals
    for u in loop:
        for v in loop:
            (a, b), (c, d) = intervals[u][0], intervals[v][1]
            assert loop.has_edge(u, v) == (a <= d and c <= b)
    assert ibig.check(nx.complete_graph("xyz", nx.DiGraph)).obstruction == list("xyz")
    hexagon = 1 - numpy.eye(3)
    assert ibig.check(hexagon).obstruction == ibig.check(hexagon.astype(bool).tolist()).obstruction == [
        (kind, i) for kind in ("row", "column") for i in range(3)]
    triangle = ibig.check(nx.MultiGraph(["ab", "ab", "bc", "ca"]))
    assert sorted(triangle.odd_cycle) == list("abc") and triangle.svg().count("<circle") == 3
    assert ibig.check(nx.to_graph6_bytes(nx.path_graph(4))).interval
    assert ibig.check(nx.path_graph(501))._repr_svg_() is None


@pytest.mark.parametrize("bad", [None, 3, [1, 0], {1: [2]}, [[1, 0], [1]], [[2]], [["1"]], [[None]],
                                 "", "C!", "Bg\0", "\ud800",
                                 "~~~~~~~~", numpy.zeros((2, 2, 2)), numpy.array([[numpy.nan]]), nx.Graph([(1, 1)]),
                                 nx.empty_graph(20001), nx.empty_graph(10001, nx.DiGraph)], ids=range(18))
def test_bad_input(bad):
    with pytest.raises((ValueError, TypeError)):
        ibig.check(bad)


def test_a_result_folder(tmp_path):
    entries = list(ibig.catalogue(ROOT / "results/geng-15"))
    assert len(entries) == 32
    assert all(ibig.check(graph).record["refutation"] == record["refutation"] for graph, record in entries)
    (tmp_path / "obstructions.g6").write_text("EhEG\n")
    assert list(ibig.catalogue(tmp_path)) == [("EhEG", None)]
    (tmp_path / "catalog.jsonl").write_text("")
    with pytest.raises(ValueError, match="line 1"):
        list(ibig.catalogue(tmp_path))


def hard_graph(family, size):
    formula = output(sys.executable, "-B", ROOT / "scripts/bench/hard.py", family, str(size))
    return output("ibig", "make", "formula", "-", text=formula)


def test_goals_and_the_time_limit():
    text = hard_graph("strip", 4)
    quick, whole = ibig.check(text, shrink=False, seconds=100), ibig.check(text)
    output("ibig-verify", text=json.dumps(quick.record) + "\n")
    assert quick.record["refutation"][-1][0] == "lemma", "the solver is not linked"
    assert whole.shrunk and not quick.shrunk and not ibig.is_interval_bigraph(text)
    with pytest.raises(TimeoutError):
        ibig.check(hard_graph("hexagon", 8), seconds=0.5)
    with pytest.raises(ValueError, match="seconds"):
        ibig.check("EhEG", seconds=-1)


def test_ctrl_c_ends_a_decision():
    text, before = hard_graph("hexagon", 8), signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.alarm(1)
    with pytest.raises(KeyboardInterrupt):
        ibig.check(text)
    signal.signal(signal.SIGALRM, before)


def test_an_answer_is_its_verdict_and_travels():
    graphs = [nx.cycle_graph("abcdef"), nx.path_graph("abc"), nx.complete_graph(3), nx.DiGraph(["ab"]), "?"]
    with multiprocessing.Pool(2) as pool:
        answers = pool.map(ibig.check, graphs)
    assert list(map(bool, answers)) == [False, True, False, True, True]
    assert answers == copy.deepcopy(answers) == list(map(ibig.check, graphs))
    assert ">a<" in answers[0].svg()


def test_sparse_matrices_frames_and_igraph():
    hexagon = 1 - numpy.eye(3, dtype=int)
    for kind in scipy.sparse.csr_matrix, scipy.sparse.dok_matrix, scipy.sparse.coo_array, scipy.sparse.lil_array:
        assert ibig.check(kind(hexagon)) == ibig.check(hexagon)
    assert not ibig.check(nx.bipartite.biadjacency_matrix(nx.cycle_graph(6), [0, 2, 4]))
    assert ibig.check(scipy.sparse.coo_matrix(([0], ([0], [0])))).record["graph"] == "A?"
    frame = pandas.DataFrame(hexagon, index=["oak", "elm", "ash"], columns=["nodes", "tocoo", 3])
    assert ibig.check(frame).obstruction == [("row", "oak"), ("row", "elm"), ("row", "ash"),
                                             ("column", "nodes"), ("column", "tocoo"), ("column", 3)]
    assert ibig.check(frame.astype(bool)).record["names"][0] == "oak"
    ring = igraph.Graph.Ring(6)
    assert ibig.check(ring).obstruction == list(range(6))
    ring.vs["name"] = list("abcdef")
    assert ibig.check(ring).obstruction == list("abcdef")
    assert "sources" in ibig.check(igraph.Graph([(0, 1)], directed=True)).record


@pytest.mark.parametrize("bad, words", [
    ([(0, 1), (1, 2)], "networkx.Graph"), ([("a", "b")], "networkx.Graph"), ({(0, 1), (1, 2)}, "networkx.Graph"),
    (scipy.sparse.csr_matrix([[0, 2, 1]]), "row 0 .* has 2"),
    (pandas.DataFrame([[1], [0]], index=["a", "a"]), "'a' twice"),
    (pandas.DataFrame([[1], [None]], index=["a", "b"], dtype="Int64"), "row 'b'"),
    (nx.empty_graph(20001), "20,000")], ids=range(7))
def test_a_refusal_says_what_to_do(bad, words):
    with pytest.raises((ValueError, TypeError), match=words):
        ibig.check(bad)


def test_no_other_package_is_imported():
    others = {"numpy", "scipy", "pandas", "igraph", "networkx"}
    code = f"import ibig, sys; ibig.check([[1]]); print({others} & set(sys.modules))"
    assert output(sys.executable, "-c", code) == "set()\n"
