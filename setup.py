"""Builds libibig into the Python package. It needs a C compiler and Jansson."""

import re
import shutil
import subprocess
from glob import glob
from pathlib import Path

from setuptools import Extension, setup

VERSION = re.findall(r"^VERSION := (.*)$", Path("Makefile").read_text(), re.M)[0]

# The same files as LIBRARY in the Makefile.
FOLDERS = ["", "base/", "graph/", "recognizer/", "certificate/", "draw/"]
SOURCES = sorted({file for folder in FOLDERS for file in glob(f"src/{folder}*.c")}
                 - {"src/graph/canonical.c", "src/draw/layout.c"})


def jansson(option: str) -> list[str]:
    if not shutil.which("pkg-config"):
        return []
    return subprocess.run(["pkg-config", option, "jansson"], capture_output=True, text=True).stdout.split()


setup(version=VERSION, ext_modules=[Extension(
    "ibig._libibig", SOURCES, include_dirs=["src"], depends=glob("src/**/*.h", recursive=True), libraries=["m"],
    define_macros=[("IBIG_VERSION", f'"{VERSION}"'), ("_POSIX_C_SOURCE", "200809L")], undef_macros=["NDEBUG"],
    extra_compile_args=["-std=c11", "-fvisibility=hidden", *jansson("--cflags")],
    extra_link_args=jansson("--libs") or ["-ljansson"])])
