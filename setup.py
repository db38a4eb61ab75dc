"""Compiles the modules that ask for it. Everything else about the package is in pyproject.toml.

A `.py` or `.pyx` file under algorithms/ is compiled by Cython if it starts with a directive
comment, such as `# cython: language_level=3`. There is no list to edit.

- A `.py` file is written in Cython's pure Python mode, so it also runs as it stands. Its binary
  lies beside it, and Python prefers the binary.
- A `.pyx` file only declares C types and includes such `.py` files. That compiles one source for
  several types. Whoever imports it must fall back on the `.py` files.

Every extension is optional: without a C or C++ compiler the installation succeeds, and the sources
are interpreted. They import `cython` for its decorators, so Cython is needed at run time too.

Leave `boundscheck` out of a file's directives. It is off unless PLANARCERT_SANITIZE is set, which
turns it on together with AddressSanitizer and the checks for undefined behaviour, as in
`make test-sanitized`.

`make compile` rebuilds a checkout's binaries after their sources have changed.
"""

import os
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from runpy import run_path

from Cython.Build import cythonize
from setuptools import Distribution, Extension, setup

SOURCES = Path("algorithms")
SANITIZE = bool(os.environ.get("PLANARCERT_SANITIZE"))
BUILD = Path("build", "sanitized" if SANITIZE else "cython")


def extensions() -> list[Extension]:
    """Translate the marked sources to C, and return them as optional extensions."""
    flags = [] if os.name == "nt" else ["-O2", "-g0"]
    if SANITIZE:
        # Python's own flags define signed overflow, which would hide it from the check.
        flags = ["-O1", "-g", "-fno-wrapv", "-fsanitize=address,undefined"]
        flags += ["-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS"]
    marked = run_path(str(SOURCES / "compilation.py"))["marked_sources"](SOURCES)
    found: list[Extension] = cythonize(
        [
            Extension(name, [path.as_posix()], extra_compile_args=flags, extra_link_args=flags)
            for name, path in marked.items()
        ],
        build_dir=str(BUILD),
        compiler_directives={
            "boundscheck": SANITIZE,
            "initializedcheck": SANITIZE,
            "show_performance_hints": False,
        },
    )
    for extension in found:
        extension.optional = True
    return found


def compile_in_place() -> None:
    """Replace the checkout's binaries. One whose source is gone or fails to compile is removed."""
    for suffix in EXTENSION_SUFFIXES:
        for binary in SOURCES.rglob(f"*{suffix}"):
            binary.unlink()
    folders = {"planarcert.algorithms": str(SOURCES)}
    distribution = Distribution({"ext_modules": extensions(), "package_dir": folders})
    command = distribution.get_command_obj("build_ext")
    command.inplace, command.build_lib, command.build_temp = True, str(BUILD), str(BUILD)
    command.parallel = True
    distribution.run_command("build_ext")


if __name__ == "__main__":
    setup(ext_modules=extensions())
