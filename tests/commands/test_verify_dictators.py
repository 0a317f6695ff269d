"""ibig-verify on dictators, to each of which a circuit must be traced."""

import random

import pytest
from support import ROOT, VERIFY, run
from test_verify import assert_each_rejected, classify, colours_from, decode, encode, lines, read, shuffled, union


@pytest.fixture(scope="module")
def several():
    """Records of disjoint unions, with a dictator in each part."""
    rng = random.Random(1)
    catalogue = read(ROOT / "results" / "catalog.jsonl")[:200]
    parts = [decode(record["graph"]) for record in catalogue if record["stage"] == "envelope"]
    records = classify(encode(shuffled(union(*rng.sample(parts, count)), rng)) for count in [2, 3] * 6)
    assert [len(record["dictators"]) for record in records] == [2, 3] * 6
    return records


def without(record, *keys):
    return {key: value for key, value in record.items() if key not in keys}


def as_in_release_1_1(record):
    return {**without(record, "conflicts", "tree"), "circuits": record["circuits"][:2]}


def ends(record, circuit):
    """The selected pairs to which the pairs of a circuit are traced."""
    near = decode(record["graph"])
    colour = {}
    for v in range(len(near)):
        colour = {**colours_from(near, v, 0), **colour}
    first = {(u, v): (rule, *rest) for rule, u, v, *rest in reversed(circuit["steps"])}
    for u, v in circuit["pairs"]:
        while first[u, v][0] != "selected":
            rule, w = first[u, v]
            u, v = (u, w) if (rule == "forced") == (colour[u] == colour[v]) else (w, v)
        yield [u, v]


def is_traced(record, circuit, dictator):
    return any(end in dictator for end in ends(record, circuit))


def test_every_dictator_of_a_record_is_proved(several):
    assert "dictator" not in run(VERIFY, stdin=lines(several)).stdout


def test_only_a_record_without_conflicts_may_lack_the_further_circuits(tmp_path, several):
    untraced = sum(len(record["dictators"]) - 1 for record in several)
    output = run(VERIFY, stdin=lines(map(as_in_release_1_1, several))).stdout
    assert f"Not proved: {untraced} dictators (no circuit given); " in output
    short = [{**record, "circuits": record["circuits"][:-1]} for record in several]
    assert_each_rejected(tmp_path, short, "circuits: after the first two, there must be one for each of the")


def test_further_circuits_must_reach_every_dictator(tmp_path, several):
    repeated = [{**record, "circuits": record["circuits"][:1] * len(record["circuits"])} for record in several]
    repeated += [without(record, "conflicts", "tree") for record in repeated]
    assert_each_rejected(tmp_path, repeated, "no pair of a circuit is traced to it")


def test_one_dictator_must_be_traced_and_not_from_the_second_circuit(tmp_path, several):
    records = []
    for record in several[1::2]:
        first, _, *further = record["circuits"]
        others = [dictator for dictator in record["dictators"] if not is_traced(record, first, dictator)]
        second = next(circuit for circuit in further if is_traced(record, circuit, others[0]))
        records.append({**as_in_release_1_1(record), "dictators": others, "circuits": [first, second]})
    assert_each_rejected(tmp_path, records, "dictators: no pair of a circuit is traced to any of them")


def test_the_reverse_of_a_dictator_is_not_one(tmp_path, several):
    mirrored = [{**record, "dictators": [[pair[::-1] for pair in dictator] for dictator in record["dictators"]]}
                for record in several]
    assert_each_rejected(tmp_path, mirrored, "component 1: no pair of a circuit is traced to it")


def test_dictators_need_circuits(tmp_path, several):
    assert_each_rejected(tmp_path, [without(several[0], "circuits")], "circuits: the field is missing")
