"""Each command that writes into a folder, against a second writer, Ctrl-C, a full disk and a damaged file."""

import fcntl
import resource
import shutil
import signal
from pathlib import Path

import pytest
from support import ROOT, ibig, snapshot, start, wait_until

LOCKED = "is in use by another ibig"

# DIR stands for the folder. The second line of each has enough to do to be interrupted.
WRITERS = {
    "search": ("search --max-order 15 --out DIR", "search --max-order 22 --out DIR"),
    "merge": ("merge OTHER --out DIR", "merge LARGE --out DIR"),
    "hunt": ("hunt --max-order 16 --moves 3000 --out DIR", "hunt --max-order 16 --seconds 100 --out DIR"),
    "audit": ("audit OTHER --order 15 --seconds 1 --out DIR", "audit OTHER --order 22 --out DIR"),
    "templates": ("templates DIR",) * 2,
    "series": ("series DIR --moves 1 --max-order 30 --from HINTS", "series DIR"),
    "report": ("report DIR",) * 2,
}
STUDIES = ["templates", "series", "report"]


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    root = tmp_path_factory.mktemp("originals")
    ibig("search", "--max-order", 14, "--out", root / "search")
    ibig("hunt", "--max-order", 16, "--moves", 300, "--out", root / "hunt")
    ibig("hunt", "--max-order", 16, "--moves", 2000, "--seed", 2, "--out", root / "other")
    return root


@pytest.fixture
def folder(command, originals, tmp_path):
    return shutil.copytree(originals / ("hunt" if command == "hunt" else "search"), tmp_path / "folder")


def words(command, folder, originals, long=False):
    places = {"DIR": folder, "OTHER": originals / "other", "LARGE": ROOT / "results/hunted",
              "HINTS": ROOT / "data/three-blocks.g6"}
    return [places.get(word, word) for word in WRITERS[command][long].split()]


def assert_no_graph_is_lost(folder, before):
    assert not list(folder.rglob("*.part"))
    assert set(before["obstructions.g6"].decode().split()) <= set(ibig("status", folder, "--finds").stdout.split())


@pytest.mark.parametrize("command", WRITERS)
def test_a_second_writer_is_refused(command, folder, originals):
    before = snapshot(folder)
    with open(folder / "lock", "a") as lock:
        fcntl.lockf(lock, fcntl.LOCK_EX)
        assert LOCKED in ibig(*words(command, folder, originals), status=1).stderr
    assert snapshot(folder) == before


@pytest.mark.parametrize("command", WRITERS)
def test_ctrl_c_leaves_nothing_behind(command, folder, originals):
    if command in STUDIES:
        for file in filter(Path.is_file, (ROOT / "results").iterdir()):
            shutil.copy(file, folder)
    before = snapshot(folder)
    process = start(*words(command, folder, originals, long=True),
                    preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    wait_until(lambda: list(folder.glob("*.part")) or (folder / "checkpoint").read_bytes() != before["checkpoint"])
    process.send_signal(signal.SIGINT)
    assert "interrupted" in process.communicate(timeout=60)[1] and process.returncode == 130
    assert_no_graph_is_lost(folder, before)
    assert command not in STUDIES or snapshot(folder) == before


@pytest.mark.parametrize("command", WRITERS)
def test_a_full_disk_is_named(command, folder, originals):
    before = snapshot(folder)
    errors = ibig(*words(command, folder, originals), status=1,
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))).stderr
    assert f"cannot write {folder}" in errors and "too large" in errors
    assert_no_graph_is_lost(folder, before)
    assert command not in STUDIES or snapshot(folder) == before


@pytest.mark.parametrize("command", WRITERS)
def test_a_damaged_checkpoint_is_named_and_changes_no_result(command, folder, originals, tmp_path):
    intact = shutil.copytree(folder, tmp_path / "intact")
    (folder / "checkpoint").write_bytes((folder / "checkpoint").read_bytes()[:-3] + b"??\n")
    assert "checkpoint: line" in ibig(*words(command, folder, originals)).stderr
    if command in [*STUDIES, "search", "hunt"]:
        ibig(*words(command, intact, originals))
        files = {"templates": "templates.jsonl", "series": "series.jsonl", "report": "index.html"}
        own = files.get(command, "obstructions.g6")
        assert (folder / own).read_bytes() == (intact / own).read_bytes()


@pytest.mark.parametrize("command", STUDIES)
@pytest.mark.parametrize("name, damage", [
    ("catalog.jsonl", lambda lines: lines[:len(lines) // 2]),
    ("catalog.jsonl", lambda lines: [*lines[:-1], lines[-1][:99]]),
    ("obstructions.g6", lambda lines: lines[:-1]),
    ("obstructions.g6", lambda lines: lines[::-1]),
    ("manifest.json", lambda lines: lines[:9])],
    ids=["half the records", "half a record", "a graph less", "another order", "half a manifest"])
def test_a_damaged_result_file_is_refused_by_name(command, name, damage, folder, originals):
    (folder / name).write_bytes(b"".join(damage((folder / name).read_bytes().splitlines(keepends=True))))
    before = snapshot(folder)
    assert f"{folder}/{name}" in ibig(*words(command, folder, originals), status=2).stderr
    assert snapshot(folder) == before


@pytest.mark.parametrize("command", ["audit"])
def test_an_audit_is_kept_only_under_the_lock_and_if_it_is_no_shorter(folder, tmp_path):
    def audit(sample, seconds):
        return ibig("audit", folder, "--order", 17, "--seconds", seconds, "--graphs-only",
                    "--out", tmp_path / sample).stderr

    audit("long", 0.2)
    before = snapshot(folder)
    assert "has a longer one" in audit("short", 0)
    with open(folder / "lock", "a") as lock:
        fcntl.lockf(lock, fcntl.LOCK_EX)
        assert LOCKED in audit("long", 0.1)
    assert snapshot(folder) == before and "audit-17.json" in before
