"""ibig-verify on conflicts and trees. It must agree with the plainest reading of docs/certificates.md."""

import copy
import functools
import itertools
import random

import pytest
from support import ROOT, SANITIZED, VERIFY, run
from test_verify import (COMPLETION, ENVELOPE, assert_each_rejected, classify, colours_from, cycle, decode, encode,
                         lines, read, union)

BARE = "graph", "interval", "obstruction", "refutation", "stage", "conflicts", "tree"
UNDECIDED = {"undecided": "too large"}


# The text, read naively


@functools.cache
def structure(graph):
    """The neighbours and colours of a connected graph, and the component of each strong pair."""
    near = decode(graph)
    colour = colours_from(near, 0, 0)
    edges = [(u, v) for u in colour for v in near[u]]
    strong = {(u, v) for (u, x), (v, y) in itertools.product(edges, edges)
              if not {u, x} & ({v, y} | near[v] | near[y])}

    def forced(u, v):
        if colour[u] == colour[v]:
            return {(w, v) for w in near[u] - near[v]}
        return set() if v in near[u] else {(u, w) for w in near[v]}

    component = {}
    for pair in sorted(strong):
        if pair in component:
            continue
        reached, fresh = set(), {pair}
        while fresh:
            reached |= fresh
            fresh = set().union(*itertools.starmap(forced, fresh)) - reached
        component.update(dict.fromkeys(reached & strong, pair))
    return near, colour, component


def places(demand):
    return list(zip(demand["chain"], demand["chain"][1:]))


def clash(near, one, other):
    return all(u in near[v] for u in one for v in other)


def in_conflict(near, demands):
    return all(any(clash(near, *two) for two in itertools.combinations(chosen, 2))
               for chosen in itertools.product(*map(places, demands)))


def pairings(near, owned):
    """Each way to pair off the (demand, place) items so that each pair clashes, as edges between demands."""
    if not owned:
        yield []
        return
    (demand, place), *rest = owned
    for i, (other_demand, other_place) in enumerate(rest):
        if clash(near, place, other_place):
            for edges in pairings(near, rest[:i] + rest[i + 1:]):
                yield [(demand, other_demand), *edges]


def word(around, root, parent=None):
    return "(" + "".join(sorted(word(around, child, root) for child in around[root] - {parent})) + ")"


def name(around, least_word):
    nodes, degree = len(around), max(map(len, around))
    if degree <= 2:
        return "edge" if nodes == 2 else f"path of {nodes}"
    return {(4, 3): "claw", (5, 4): "cross", (5, 3): "fork"}.get((nodes, degree), f"tree {least_word}")


def trees(near, demands):
    """The size, word and name of each tree that the demands have."""
    nodes = len(demands)
    owned = [(i, place) for i, demand in enumerate(demands) for place in places(demand)]
    if len(owned) != 2 * (nodes - 1):
        return
    for edges in pairings(near, owned):
        around = [{a + b - i for a, b in edges if i in (a, b)} for i in range(nodes)]
        if len(colours_from(around, 0, 0)) == nodes:
            least_word = min(word(around, root) for root in range(nodes))
            yield nodes, least_word, name(around, least_word)


def assumed_pairs(demands):
    return [pair for demand in demands
            for pair in [(demand["chain"][0], demand["vertex"]), (demand["vertex"], demand["chain"][-1])]]


def is_well_formed(graph, demands):
    near, colour, component = structure(graph)
    for demand in demands:
        e, chain = demand["vertex"], demand["chain"]
        if len(set(chain)) < max(2, len(chain)) or any(colour[v] == colour[e] or v in near[e] for v in chain):
            return False
    pairs = assumed_pairs(demands)
    if not demands or not all(pair in component for pair in pairs):
        return False
    return not {component[u, v] for u, v in pairs} & {component[v, u] for u, v in pairs}


def covers(graph, cases):
    component = structure(graph)[2]
    couples = {frozenset([component[u, v], component[v, u]]) for u, v in component}
    assumed = [{component[pair] for pair in assumed_pairs(demands)} for demands in cases]
    return all(any(own <= selection or not own & selection for own in assumed)
               for selection in map(set, itertools.product(*couples)))


def holds(record):
    graph, cases = record["graph"], [case["demands"] for case in record["conflicts"]]
    near = structure(graph)[0]
    if not all(is_well_formed(graph, demands) and in_conflict(near, demands) for demands in cases):
        return False
    if not covers(graph, cases):
        return False
    least = [min(trees(near, demands), default=None) for demands in cases]
    if all(least):
        return record["tree"] == max(least)[2] and record["stage"] != "completion"
    return record["tree"] is None and not any(
        in_conflict(near, demands[:i] + demands[i + 1:])
        for demands, tree in zip(cases, least) if not tree for i in range(len(demands)))


# Records to change


def bare(record):
    return {key: record[key] for key in BARE}


@pytest.fixture(scope="module")
def published():
    """The first record of each stage, tree and number of cases, and some more without a tree."""
    kinds = {}
    for record in read(ROOT / "results" / "catalog.jsonl"):
        kinds.setdefault((record["stage"], record["tree"], len(record["conflicts"])), record)
    without_tree = read(ROOT / "results" / "completion" / "catalog.jsonl")[:500:100]
    return [bare(record) for record in [*kinds.values(), *without_tree] if record["conflicts"]]


def with_cases(record, cases):
    return {**record, "conflicts": [{"demands": demands} for demands in cases]}


def cases_of(record):
    return copy.deepcopy([case["demands"] for case in record["conflicts"]])


def mutate(record, rng):
    """The record with one change, which often keeps each demand well formed."""
    near, colour, _ = structure(record["graph"])
    cases = cases_of(record)
    demands = rng.choice(cases)
    demand = rng.choice(demands)
    e, chain = demand["vertex"], demand["chain"]
    at = rng.randrange(len(chain))
    link = rng.choice([v for v in sorted(colour) if colour[v] != colour[e] and v not in near[e]])
    probe = rng.choice([v for v in sorted(colour) if colour[v] == colour[e]])
    changes = [lambda: demands.remove(demand),
               lambda: demands.append(rng.choice(rng.choice(cases))),
               lambda: rng.shuffle(demands),
               lambda: cases.remove(demands),
               lambda: cases.append(demands[1:]),
               lambda: demand.update(vertex=probe),
               lambda: demand.update(chain=chain[:at] + [link] + chain[at + 1:]),
               lambda: chain.insert(at, link),
               lambda: chain.pop(at),
               lambda: rng.shuffle(chain),
               lambda: chain.reverse(),
               lambda: [own["chain"].reverse() for own in demands]]
    rng.choice(changes)()
    tree = rng.choice([record["tree"]] * 6 + [None, "path of 4"])
    return {**with_cases(record, cases), "tree": tree}


def assert_judged_alike(folder, records):
    """Returns how many of the records hold."""
    true, false = [], []
    for record in records:
        (true if holds(record) else false).append(record)
    run(VERIFY, stdin=lines(true))
    assert_each_rejected(folder, false)
    return len(true)


def test_mutants_are_judged_as_by_the_naive_reading(tmp_path, published):
    rng = random.Random(1)
    assert all(map(holds, published))
    mutants = [mutate(record, rng) for record in published for _ in range(80)]
    assert 200 < assert_judged_alike(tmp_path, mutants) < len(mutants) - 200


def test_no_case_and_no_demand_can_be_dropped(tmp_path, published):
    fewer_cases = [with_cases(record, cases_of(record)[1:]) for record in published if len(record["conflicts"]) > 1]
    assert_each_rejected(tmp_path, fewer_cases, "conflicts: the cases do not cover every selection")
    fewer_demands = []
    for record in published:
        first, *rest = cases_of(record)
        fewer_demands += [with_cases(record, [first[:i] + first[i + 1:], *rest]) for i in range(len(first))]
    assert_each_rejected(tmp_path, fewer_demands)
    without_tree = [record for record in fewer_demands if record["tree"] is None]
    assert_each_rejected(tmp_path, without_tree, "conflicts, case 1: the demands are not in conflict")


def test_a_conflict_without_a_tree_has_no_spare_demand(tmp_path, published):
    spare = []
    for record in published:
        first, *rest = cases_of(record)
        longest = max(first, key=lambda demand: len(demand["chain"]))
        spare.append({**with_cases(record, [[longest, *first], *rest]), "tree": None})
    assert_each_rejected(tmp_path, spare, "case 1: it has no tree, and is in conflict without demand 1")


def test_a_record_has_one_tree(tmp_path, published):
    names = [None, "edge", "path of 2", "path of 3", "path of 4", "claw", "tree ((()()))", "fork", "", 3, ["edge"]]
    wrong = [{**record, "tree": tree} for record in published for tree in names if tree != record["tree"]]
    assert_each_rejected(tmp_path, wrong, "line 1: tree: expected ")


# Trees of any shape. Each side of a biclique has K vertices, and each of those has a pendant.

K = 6


def core(side, i):
    return 4 * i + side


def pendant(side, i):
    return core(side, i) + 2


def exobiclique(size):
    near = [set() for _ in range(4 * size)]
    for side, i in itertools.product((0, 1), range(size)):
        near[core(side, i)] = {pendant(side, i), *(core(1 - side, j) for j in range(size))}
        near[pendant(side, i)] = {core(side, i)}
    return near


@pytest.fixture(scope="module")
def roomy():
    """The proof for sides of 3, whose trees are edges, in the graph with sides of K."""
    small, = classify([encode(exobiclique(3))])
    return {**bare(small), "graph": encode(exobiclique(K))}


def demand_on(side, inner):
    """Each of its places clashes with each on the other side. All of one side assume the same."""
    return {"vertex": pendant(side, 0), "chain": [core(side, i) for i in (1, *inner, 2)]}


def case_with_degrees(degrees, rng):
    """`degrees` has a list for each side."""
    return [demand_on(side, rng.sample(range(3, K), degree - 1)) for side in (0, 1) for degree in degrees[side]]


def random_degrees(nodes, rng):
    """Those of a tree in which each new node hangs from an earlier one."""
    degrees = [[1], [1]]
    while sum(map(len, degrees)) < nodes:
        side = rng.randrange(2)
        parent = rng.randrange(len(degrees[side]))
        if degrees[side][parent] < K - 2:
            degrees[side][parent] += 1
            degrees[1 - side].append(1)
    return degrees


SEVERAL_TREES = [[[3, 2, 2], [2, 2, 1, 1, 1]], [[3, 2, 1, 1], [3, 2, 1, 1]], [[3, 2, 1, 1], [2, 2, 2, 1]]]


def test_the_tree_of_a_case_is_the_least_that_it_has(tmp_path, roomy):
    rng = random.Random(2)
    near, true, false = decode(roomy["graph"]), [], []
    for degrees in [*SEVERAL_TREES * 2, *(random_degrees(nodes, rng) for nodes in [3, 4, 5, 6, 7] * 8)]:
        demands = case_with_degrees(degrees, rng)
        rng.shuffle(demands)
        record = with_cases(roomy, [*cases_of(roomy), demands])
        least, *others = sorted(set(trees(near, demands)))
        true.append({**record, "tree": least[2]})
        false += [{**record, "tree": tree[2]} for tree in others]
    assert {"claw", "fork", "path of 5"} < {record["tree"] for record in true} and len(false) > 5
    run(VERIFY, stdin=lines(true))
    assert_each_rejected(tmp_path, false, "tree: expected ")


@pytest.mark.parametrize("one, other, tree", [
    ([[2, 2], [1, 2, 1]], [[3], [1, 1, 1]], "path of 5"),
    ([[2, 2], [1, 2, 1]], [[4], [1, 1, 1, 1]], "cross"),
    ([[2, 2], [1, 2, 1]], [[3, 1], [2, 1, 1]], "fork"),
    ([[1] + [2] * 15, [1] + [2] * 15], [[1], [1]], "path of 32")])
def test_the_tree_of_a_record_is_the_greatest_of_its_cases(roomy, one, other, tree):
    more = [case_with_degrees(degrees, random.Random(3)) for degrees in (one, other)]
    records = [{**with_cases(roomy, cases_of(roomy) + own), "tree": tree} for own in (more, more[::-1])]
    run(VERIFY, stdin=lines(records))


@pytest.mark.parametrize("degrees", [[[2] * 16, [1, 1] + [2] * 15], [[2, 2], [1, 1]]],
                         ids=["33 nodes", "uneven sides"])
def test_not_every_case_with_the_places_for_a_tree_has_one(roomy, degrees):
    record = with_cases(roomy, [case_with_degrees(degrees, random.Random(4)), *cases_of(roomy)])
    assert "case 1: it has no tree" in run(VERIFY, stdin=lines([record]), status=1).stderr


@pytest.mark.skipif(SANITIZED, reason="it spends the whole budget")
def test_conflicts_over_the_budget_are_not_proved(roomy):
    side = [3] * 5 + [2] * 5 + [1] * 6
    record = with_cases(roomy, [case_with_degrees([side, side], random.Random(5))])
    assert "case 1: not proved, as the conflicts are too much" in run(VERIFY, stdin=lines([record]), status=1).stderr


# Form


def only(*demands):
    return {"conflicts": [{"demands": list(demands)}]}


@pytest.mark.parametrize("change, cause", [
    ({"conflicts": None}, "conflicts: expected a list"),
    ({"conflicts": []}, "conflicts: it must be empty exactly when the stage is self-coupled"),
    ({"conflicts": [[]]}, "case 1: expected an object with a list of one or more demands"),
    (only(), "case 1: expected an object with a list of one or more demands"),
    (only({"vertex": 2}), "demand 1: expected an object with a vertex and a chain"),
    (only({"vertex": "2", "chain": [4, 8]}), "demand 1: expected an integer"),
    (only({"vertex": 24, "chain": [4, 8]}), "demand 1: 24 is not a vertex"),
    (only({"vertex": 2, "chain": [4, -1]}), "demand 1: -1 is not a vertex"),
    (only({"vertex": 2, "chain": [4]}), "demand 1: the chain must have at least two vertices"),
    (only({"vertex": 2, "chain": [4, 8, 4]}), "demand 1: vertex 4 occurs twice"),
    (only({"vertex": 2, "chain": [4, 1, 8]}), "demand 1: 1 and 2 have the same colour"),
    (only({"vertex": 2, "chain": [4, 0, 8]}), "demand 1: 0 and 2 are adjacent"),
    (only({"vertex": 2, "chain": [3, 8]}), "demand 1: (3, 2) is not strong"),
    (only({"vertex": 2, "chain": [4, 3]}), "demand 1: (2, 3) is not strong"),
    (only({"vertex": 2, "chain": [4, 8]}, {"vertex": 2, "chain": [8, 4]}),
     "demand 2: the case assumes the components of (8, 2) and of (2, 8)"),
    ({"conflicts": UNDECIDED}, "conflicts: it must be undecided exactly when the tree is"),
    ({"tree": UNDECIDED}, "conflicts: it must be undecided exactly when the tree is"),
    ({"conflicts": {"undecided": 1}, "tree": UNDECIDED}, "conflicts: undecided must be a string"),
    ({"conflicts": UNDECIDED, "tree": {**UNDECIDED, "name": "edge"}}, "tree: undecided must be a string, and stand"),
    ({"graph": encode(union(exobiclique(K), [set()] * 41))}, "conflicts: it must be undecided above 64 vertices")])
def test_each_rule_of_form_is_checked(roomy, change, cause):
    assert cause in run(VERIFY, stdin=lines([{**roomy, **change}]), status=1).stderr


@pytest.mark.parametrize("key", ["stage", "conflicts", "tree"])
def test_the_fields_come_together(roomy, key):
    record = {own: value for own, value in roomy.items() if own != key}
    assert f"{key}: the field is missing" in run(VERIFY, stdin=lines([record]), status=1).stderr


def test_the_last_of_64_vertices_can_be_in_a_demand():
    near = union([set()] * 52, exobiclique(3))
    swap = {60: 63, 63: 60}  # so that the last vertex is in the biclique
    record, = classify([encode([{swap.get(w, w) for w in near[swap.get(v, v)]} for v in range(64)])])
    assert any(63 in demand["chain"] for demands in cases_of(record) for demand in demands)
    assert "the conflicts of 1 graph, with 1 tree" in run(VERIFY, stdin=lines([record])).stdout


def test_only_a_no_with_a_stage_has_conflicts(tmp_path):
    of_class = read(ROOT / "results" / "classes" / "stick" / "catalog.jsonl")[0]
    records = [*classify(["Ch", "Bw"]), of_class]
    strays = [{**record, **field} for record in records for field in ({"conflicts": []}, {"tree": None})]
    assert_each_rejected(tmp_path, strays, "the field does not fit")


def test_a_self_coupled_graph_has_no_case_and_no_tree(tmp_path):
    hexagon, large = classify([encode(cycle(6)), encode(cycle(70))])
    assert "the conflicts of 2 graphs." in run(VERIFY, stdin=lines([hexagon, large])).stdout
    assert_each_rejected(tmp_path, [{**hexagon, **only({"vertex": 0, "chain": [3, 5]})}], "it must be empty")
    assert_each_rejected(tmp_path, [{**hexagon, "tree": "edge"}], "tree: expected null")


def test_the_closing_lines_count_conflicts():
    with_tree, without_tree = map(bare, classify([ENVELOPE, COMPLETION]))
    undecided = {**with_tree, "conflicts": UNDECIDED, "tree": UNDECIDED}
    absent = {key: value for key, value in with_tree.items() if key not in ("conflicts", "tree")}
    proved, not_proved = run(VERIFY, stdin=lines([with_tree, without_tree, undecided, absent])).stdout.splitlines()
    assert proved.endswith("; the conflicts of 2 graphs, with 1 tree.")
    assert not_proved.startswith("Not proved: the conflicts of 1 graph (undecided); the minimality of 1 tree; compl")
