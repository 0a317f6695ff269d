"""The closing lines of ibig-verify name each file and claim of a folder that it has not checked."""

import shutil

from support import VERIFY, run
from test_verify import ENVELOPE, FIXTURES, edit_manifest, write_folder


def unchecked(folder):
    start = f"Not checked in {folder}: "
    proved, not_proved, *rest = run(VERIFY, folder).stdout.splitlines()
    assert proved.startswith("Proved: ") and not_proved.startswith("Not proved: ")
    assert all(line.startswith(start) for line in rest)
    return [line.removeprefix(start) for line in rest]


def test_a_false_census_is_named(tmp_path):
    folder = shutil.copytree(FIXTURES / "format-1-done", tmp_path / "folder")
    edit_manifest(folder, lambda m: m["census"].update({"6": 999}))
    fields, of_orders, files = unchecked(folder)
    assert "census" in fields and "complete_through" in fields and "obstructions" not in fields
    assert of_orders.count("units_done") == 1 and "envelope" not in of_orders
    assert files == "the contents of checkpoint."


def test_whatever_is_unknown_is_named(tmp_path):
    write_folder(tmp_path, [ENVELOPE], records=False)
    assert unchecked(tmp_path) == []
    edit_manifest(tmp_path, lambda m: m.update(novelty=1))
    edit_manifest(tmp_path, lambda m: m["orders"]["16"].update(envelope=1))
    (tmp_path / "atlas").mkdir()
    for name in "index.html", "b-census.txt", "audit-16.json.part", ".hidden", "x\nProved: all":
        (tmp_path / name).write_text("garbage")
    assert unchecked(tmp_path) == [
        "the manifest's novelty.", "under the manifest's orders, envelope.",
        "the contents of .hidden, atlas, audit-16.json.part, b-census.txt, index.html, x?Proved: all."]


def test_each_folder_has_its_own_lines_unless_one_fails(tmp_path):
    folders = FIXTURES / "format-1-done", FIXTURES / "format-1-hunt"
    output = run(VERIFY, *folders).stdout
    assert all(f"Not checked in {folder}: the contents of checkpoint" in output for folder in folders)
    assert run(VERIFY, *folders, tmp_path, status=2).stdout == ""
