"""The Python package, installed in a new virtual environment outside the checkout."""

import shutil
import sys

import pytest
from support import BUILD, ROOT, SANITIZED, run

pytestmark = pytest.mark.skipif(SANITIZED, reason="it makes a build of its own")


def test_a_wheel_installs_and_agrees_with_the_program(tmp_path):
    source, python = tmp_path / "source", tmp_path / "env/bin/python"
    shutil.copytree(ROOT / "src", source / "src")
    for name in ("Makefile", "setup.py", "pyproject.toml", "MANIFEST.in"):
        shutil.copy(ROOT / name, source)
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "env")
    pip = [python, "-m", "pip", "--quiet"]
    run("env", "CFLAGS=-O0", *pip, "wheel", "--no-build-isolation", "--no-index", source, cwd=tmp_path)
    shutil.rmtree(source)
    run(*pip, "install", "--no-index", next(tmp_path.glob("*.whl")))
    run("env", f"PATH={BUILD}", python, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider", ROOT / "tests/python",
        cwd=tmp_path)
