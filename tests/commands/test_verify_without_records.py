"""ibig-verify on folders without records. It proves no verdict there, but refuses what is plainly false."""

import pytest
from support import ROOT, VERIFY, manifest, run
from test_verify import FIXTURES, assert_fails, cycle, decode, edit_manifest, encode, union, write_folder

CLASS = {"class": "mine"}


def hexagon_and_vertex(*neighbours):
    return [own | {6} if v in neighbours else own for v, own in enumerate(cycle(6))] + [set(neighbours)]


def test_a_triangle_is_no_obstruction():
    assert_fails(FIXTURES / "forged" / "triangle", "obstructions.g6: line 1: it is no obstruction")


@pytest.mark.parametrize("near, cause", [([], "it has no vertex"), (cycle(7), "it is not bipartite"),
                                         (union(cycle(6), cycle(5)), "it is not bipartite")])
def test_what_no_class_allows(tmp_path, near, cause):
    for settings in {}, CLASS:
        write_folder(tmp_path, [encode(near)], settings=settings)
        assert_fails(tmp_path, f"obstructions.g6: line 1: it is no obstruction, as {cause}")


@pytest.mark.parametrize("near, cause", [
    (union(cycle(6), decode("A_")), "it is not connected"),
    (decode("@"), "a vertex is adjacent to the whole other side"),
    (hexagon_and_vertex(0, 2, 4), "a vertex is adjacent to the whole other side"),
    (hexagon_and_vertex(0, 2), "two vertices have the same neighbours")])
def test_what_only_other_classes_allow(tmp_path, near, cause):
    write_folder(tmp_path, [encode(near)])
    assert_fails(tmp_path, f"obstructions.g6: line 1: it is no obstruction, as {cause}")
    write_folder(tmp_path, [encode(near)], settings=CLASS)
    run(VERIFY, tmp_path)


@pytest.mark.parametrize("path", [ROOT / "results", *sorted(ROOT.glob("results/classes/*"))], ids=lambda p: p.name)
def test_published_graphs_pass_without_their_records(tmp_path, path):
    write_folder(tmp_path, (path / "obstructions.g6").read_text().split(), settings=manifest(path)["settings"])
    run(VERIFY, tmp_path)


@pytest.mark.parametrize("stages", [{"completion": 999}, {"envelope": -5}, {"selection": 1, "envelope": 1},
                                    {"self-coupled": 0, "selection": 0, "envelope": 0, "completion": 0}])
def test_the_stages_must_add_up(tmp_path, stages):
    write_folder(tmp_path, [encode(cycle(6))], records=False)
    edit_manifest(tmp_path, lambda m: m["orders"]["6"].update(stages))
    assert "the stages do not add up to 1" in run(VERIFY, tmp_path, status=1).stderr
