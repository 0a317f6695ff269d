"""ibig make formula: its reader, and its graphs against brute force."""

import itertools
import os
import random

import pytest
from support import ibig, records

hard = __import__("hard")


def make(text, **options):
    return ibig("make", "formula", "-", stdin=text, **options)


def is_satisfiable(formula):
    return any(all(any((literal > 0) == truths[abs(literal) - 1] for literal in clause) for clause in formula.clauses)
               for truths in itertools.product([False, True], repeat=formula.variables))


def test_monotone_formulas_of_three_variables():
    """There are 16,384, and no two of their clauses cross. IBIG_FORMULAS=16384 tries them all."""
    sets = [clause for size in (1, 2, 3) for clause in itertools.combinations((1, 2, 3), size)]
    clauses = sets + [tuple(-x for x in clause) for clause in sets]
    masks = random.Random(1).sample(range(2 ** 14), int(os.environ.get("IBIG_FORMULAS", 200)))
    formulas = [hard.Formula(3, [clause for k, clause in enumerate(clauses) if mask >> k & 1]) for mask in masks]
    answers = records("check", "--no-shrink", stdin="".join(make(formula.dimacs()).stdout for formula in formulas))
    assert [answer["interval"] for answer in answers] == list(map(is_satisfiable, formulas))
    assert {answer["interval"] for answer in answers} == {True, False}


def cross(a, b):
    """For every way to order the legs within their cells."""
    shared = sorted(set(a) & set(b))
    for nudges in itertools.product([-0.1, 0.1], repeat=len(shared)):
        legs = sorted([(x, "a") for x in a] + [(x + dict(zip(shared, nudges)).get(x, 0), "b") for x in b])
        if len(list(itertools.groupby(owner for _, owner in legs))) <= 3:
            return False
    return True


def test_two_clauses_are_refused_exactly_when_they_must_cross():
    clauses = [clause for size in (1, 2, 3, 4) for clause in itertools.combinations(range(1, 6), size)]
    pairs = list(itertools.combinations(clauses, 2))
    for a, b in pairs:
        make(hard.Formula(5, [a, b]).dimacs(), status=2 * cross(a, b))
    assert 50 < sum(cross(a, b) for a, b in pairs) < len(pairs) - 50


@pytest.mark.parametrize("text", [
    "c a comment\np cnf 3 2\nc another\n1 2\n 3 0 -1\n-2 0\n",
    "p  cnf\t3 2 \r\n\r\n3 1 2 1 0\r\n-2 -1 0 c why\r\n%\r\n0\r\n",
    "\ufeffp cnf 3 3\n-1 -2 0\n1 2 3 0\n-2 -1 0"])
def test_dimacs_as_solvers_take_it(text):
    assert make(text).stdout == make("p cnf 3 2\n1 2 3 0\n-1 -2 0\n").stdout


@pytest.mark.parametrize("text, words", [
    ("p cnf 3 2\n1 0\n1 -2\n3 0\n", "line 3: clause 2 has mixed signs, in 3 and -2"),
    ("p cnf 4 3\n-1 -3 0\n1 0\n-2 -4 0\n", "line 4: the clause (-2 -4) crosses the clause (-1 -3) of line 2"),
    ("p cnf 2 1\n1 3 0\n", "line 2: the literal 3"), ("p cnf 2 1\n1 x 0\n", "line 2: 'x' is no literal"),
    ("p cnf 2 2\n1 2 0\n", "line 1: this declares 2 clauses"), ("p cnf 2 1\n1 2\n", "line 2: the last clause"),
    ("p cnf 2 1\n0\n", "line 2: clause 1 is empty"), ("1 2 0\n", "line 1: expected `p cnf"), ("", "no line `p cnf"),
    ("p edge 2 1\n", "line 1: expected"), ("p cnf 4999 0\n", "20008 vertices"),
    ("p cnf 1 0\np cnf 1 0\n", "line 2: a second")])
def test_a_refusal_names_the_file_the_line_and_the_cause(text, words, tmp_path):
    (tmp_path / "f.cnf").write_text(text)
    errors = ibig("make", "formula", tmp_path / "f.cnf", status=2).stderr
    assert "f.cnf: " in errors and words in errors


def test_a_large_graph_is_sparse6():
    assert make(hard.strip(4).dimacs()).stdout[0] == ":"
