"""ibig-verify on refutations by lemmas. It must agree with the plainest reading of docs/certificates.md.

In tests/fixtures/lemmas, `hard` has those that it needs of the clauses that `cadical --plain` learnt from
`ibig check --cnf`. The longer lists come from splitting on random pairs, which gives long lemmas.
"""

import itertools
import json
import random

import pytest
from support import VERIFY, ibig, run
from test_verify import FIXTURES, assert_each_rejected, colours_from, cycle, encode, lines, read

RECORDS = {path.stem: read(path)[0] for path in sorted((FIXTURES / "lemmas").glob("*.jsonl"))}
HEXAGON = {"graph": encode(cycle(6)), "interval": False, "obstruction": list(range(6))}
MIRROR, LAST = ["mirror", 0, 3], ["lemma"]


def subgraph(record):
    """The neighbours of each vertex that the refutation is about, and the colours."""
    directed = record["graph"].startswith("&")
    bits = "".join(f"{ord(letter) - 63:06b}" for letter in record["graph"].removeprefix("&"))
    n, bits = (int(bits[6:24], 2), bits[24:]) if bits.startswith("111111") else (int(bits[:6], 2), bits[6:])
    if directed:
        cells = [(u, n + v) for u in range(n) for v in range(n)]
        inside = {*record["obstruction_sources"], *(n + v for v in record["obstruction_targets"])}
    else:
        cells = [(u, v) for v in range(n) for u in range(v)]
        inside = set(record["obstruction"])
    near = {v: set() for v in inside}
    for (u, v), bit in zip(cells, bits):
        if bit == "1" and {u, v} <= inside:
            near[u].add(v)
            near[v].add(u)
    colour = colours_from(near, min(inside), 0)
    assert colour.keys() == inside
    return near, colour


def pairs_of(step):
    return list(zip(step[1::2], step[2::2]))


def is_contradictory(near, colour, known, earlier):
    """Applies every rule to every known pair, round after round."""
    while not any((v, u) in known for u, v in known):
        found = set()
        for a, b in known:
            found.update((a, c) for c in near if (b, c) in known)
            if colour[a] == colour[b]:
                found.update((c, b) for c in near[a] - near[b])
            elif b not in near[a]:
                found.update((a, c) for c in near[b])
        for lemma in earlier:
            found.update((v, u) for u, v in lemma if lemma - {(u, v)} <= known)
        if found <= known:
            return False
        known = known | found
    return True


def first_false_step(record):
    """The number of the first lemma that does not follow, or None. The steps must be well formed."""
    near, colour = subgraph(record)
    mirror, earlier = set(), []
    for number, step in enumerate(record["refutation"], 1):
        pairs = set(pairs_of(step))
        if step[0] == "mirror":
            mirror = pairs
        elif is_contradictory(near, colour, mirror | pairs, earlier):
            earlier.append(pairs)
        else:
            return number
    return None


def assert_judged_alike(folder, records):
    """Returns how many of the records hold."""
    true, false = [], {}
    for i, record in enumerate(records):
        path = folder / f"{i}.jsonl"
        path.write_text(lines([record]))
        if step := first_false_step(record):
            false[path] = step
        else:
            true.append(path)
    assert run(VERIFY, *true, *false, status=int(bool(false))).stderr.splitlines() == [
        f"ibig-verify: {path}: line 1: refutation, step {step}: the lemma does not follow by unit propagation"
        for path, step in false.items()]
    return len(true)


def mutate(record, rng):
    """The record with one lemma left out, moved, or changed in one pair. It stays well formed."""
    steps = list(record["refutation"])
    first = int(steps[0][0] == "mirror")
    at = rng.randrange(first, len(steps) - 1)
    pairs = pairs_of(steps.pop(at))
    rng.shuffle(pairs)
    other = rng.choice([pair for pair in itertools.permutations(sorted(subgraph(record)[0]), 2)
                        if pair not in pairs and pair[::-1] not in pairs])
    place, changed = rng.choice([(at, []), (rng.randrange(first, len(steps)), pairs), (at, pairs[1:]),
                                 (at, [pairs[0][::-1], *pairs[1:]]), (at, [other, *pairs[1:]]), (at, [other, *pairs])])
    if changed:
        steps.insert(place, ["lemma", *itertools.chain(*changed)])
    return {**record, "refutation": steps}


def test_true_records_pass():
    output = run(VERIFY, stdin=lines(RECORDS.values())).stdout
    assert output.startswith(f"Proved: 0 interval, {len(RECORDS)} not interval (1 of them minimal)")


@pytest.mark.parametrize("name", ["completion", "digraph", "no-mirror", "subgraph"])
def test_mutants_are_judged_as_by_naive_propagation(tmp_path, name):
    rng = random.Random(name)
    mutants = [mutate(RECORDS[name], rng) for _ in range(40)]
    assert 0 < assert_judged_alike(tmp_path, mutants) < len(mutants)


@pytest.mark.parametrize("name", ["completion", "no-mirror"])
def test_a_proof_fails_on_each_neighbour_that_is_an_interval_bigraph(tmp_path, name):
    record = RECORDS[name]
    near, colour = subgraph(record)
    flips = [{u, v} for u in near for v in near if colour[u] < colour[v]]
    graphs = [encode([near[v] ^ (flip - {v} if v in flip else set()) for v in sorted(near)]) for flip in flips]
    answers = map(json.loads, ibig("check", "--json", stdin="\n".join(graphs)).stdout.splitlines())
    moved = [{**record, "graph": graph} for graph, answer in zip(graphs, answers) if answer["interval"]]
    assert len(moved) > 10
    assert_each_rejected(tmp_path, moved, "refutation, step")


def test_propagation_stays_inside_the_obstruction():
    record = {**HEXAGON, "refutation": [MIRROR, LAST]}
    run(VERIFY, stdin=lines([record]))
    for left_out in 1, 2, 4, 5:
        record["obstruction"] = [v for v in range(6) if v != left_out]
        assert "step 2: the lemma does not follow" in run(VERIFY, stdin=lines([record]), status=1).stderr


@pytest.mark.parametrize("steps, cause", [
    ([LAST], "step 1: the lemma does not follow"),
    ([MIRROR, ["lemma", 0, 1]], "step 2: the list ends without the lemma that has no pairs"),
    ([MIRROR, LAST, LAST], "step 3: the refutation is already complete"),
    ([MIRROR, MIRROR, LAST], "step 2: expected a lemma"),
    ([["lemma", 0, 3], MIRROR, LAST], "step 2: expected a lemma"),
    ([MIRROR, ["forced", 0, 2, 3], LAST], "step 2: expected a lemma"),
    ([MIRROR, 7, LAST], "step 2: expected a lemma"),
    ([["mirror", 0, 2], LAST], "step 1: 0 and 2 have the same colour"),
    ([["mirror", 0, 1], LAST], "step 1: 0 and 1 are adjacent"),
    ([["mirror", 0], LAST], "step 1: wrong number"),
    ([["mirror", 1, 6], LAST], "step 1: 6 is not in the obstruction"),
    ([MIRROR, ["lemma", 0, 6], LAST], "step 2: 6 is not in the obstruction"),
    ([MIRROR, ["lemma", 0, 7], LAST], "step 2: 7 is not a vertex"),
    ([MIRROR, ["lemma", 0, 1, 2], LAST], "step 2: wrong number"),
    ([MIRROR, ["lemma", 1, 1], LAST], "step 2: a pair has vertex 1 twice"),
    ([MIRROR, ["lemma", 0, 1, 0, 1], LAST], "step 2: two pairs have 0 and 1"),
    ([MIRROR, ["lemma", 0, 1, 2, 4, 1, 0], LAST], "step 2: two pairs have 1 and 0")])
def test_each_rule_of_form_is_checked(steps, cause):
    record = {**HEXAGON, "graph": encode([*cycle(6), set()]), "refutation": steps}
    assert f"refutation, {cause}" in run(VERIFY, stdin=lines([record]), status=1).stderr


def test_a_template_may_not_have_lemmas():
    template = {"id": "t", "covers": [], "rows": ["011", "101", "110"], "refutation": [MIRROR, ["lemma", 0, 3], LAST]}
    assert 'step 2: there is no rule "lemma" here' in run(VERIFY, stdin=lines([template]), status=1).stderr
