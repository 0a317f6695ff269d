"""make proofs must fail on a proof that is none, and on a graph that is not the theorem's."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/commands"))
support = __import__("support")

PROOF = "Proof. intros F (sizes & ranges & sorted & no_crossing). apply equivalence; assumption. Qed."


@pytest.mark.parametrize("file, old, new, words", [
    ("Reduction.v", PROOF, "Admitted.", "assumed, not proved"),
    ("Reduction.v", "Theorem reduction :", "Axiom unused : False.\nTheorem reduction :", "assumed, not proved"),
    ("Reduction.v", "the_theorem.\n" + PROOF, "True. exact I. Qed.", "Conclusion.v"),
    ("Statement.v", "B (Wall K j) => (j < last K)%nat", "B (Wall K j) => False", "Error"),
], ids=["admitted", "an axiom", "another theorem", "no walls"])
def test_a_changed_file_is_refused(tmp_path, file, old, new, words):
    sources = Path(shutil.copytree(ROOT / "docs/coq", tmp_path / "sources"))
    (sources / "Computed.v").unlink()
    text = (sources / file).read_text()
    assert old in text
    (sources / file).write_text(text.replace(old, new))
    assert words in support.run(ROOT / "scripts/check-proofs", sources, tmp_path / "out", status=1).stderr


def test_another_graph_is_noticed(tmp_path):
    """This program drops an edge of each graph."""
    program = tmp_path / "ibig"
    program.write_text(f'#!/bin/sh\n"{support.IBIG}" "$@" | {support.nauty("deledgeg")} -q | sed -n 1p\n')
    program.chmod(0o755)
    result = subprocess.run([sys.executable, "-B", ROOT / "scripts/compare-with-coq.py", program,
                             shutil.copytree(support.BUILD / "coq", tmp_path / "coq")], capture_output=True, text=True)
    assert result.returncode == 1 and "different graphs" in result.stderr
