"""Every public function and class has a complete numpy-style docstring, whose example runs."""

import doctest
import inspect
import re
from dataclasses import fields, is_dataclass
from operator import attrgetter

import pytest

import planarcert
from tests.conftest import ROOT

NAMES = [
    *(name for name in planarcert.__all__ if name not in ("compiled", "steps")),
    *(f"steps.{name}" for name in planarcert.steps.__all__),
]


def sections(thing):
    """Map each section's title to its text."""
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(thing.__doc__ or ""), flags=re.M)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def entries(section):
    """Return the names that a section describes: `a, b : int` and an indented line give a and b."""
    heads = re.findall(r"^(\S[^:\n]*).*\n +\S", section, re.M)
    return {name.strip(" *") for head in heads for name in head.split(",")}


def faults(thing):
    found = sections(thing)
    if inspect.isfunction(thing):
        signature = inspect.signature(thing)
        wanted = set(signature.parameters)
        described = entries(found.get("Parameters", "")) | entries(
            found.get("Other Parameters", "")
        )
        yield from (f"{name} is no parameter" for name in sorted(described - wanted))
        if signature.return_annotation not in (None, "None") and "Returns" not in found:
            yield "no Returns"
        if "Raises" not in found:
            yield "no Raises"
    else:
        names = [x.name for x in fields(thing)] if is_dataclass(thing) else []
        wanted = {name for name in getattr(thing, "_fields", names) if not name.startswith("_")}
        described = entries(found.get("Attributes", ""))
    yield from (f"{name} is not described" for name in sorted(wanted - described))
    if ">>>" not in found.get("Examples", ""):
        yield "no Examples"


@pytest.mark.parametrize("name", NAMES)
def test_the_docstring_is_complete(name):
    assert list(faults(attrgetter(name)(planarcert))) == []


@pytest.mark.parametrize("name", NAMES)
def test_the_examples_run(name, tmp_path, monkeypatch):
    """An example may use the public names, and has to import anything else itself."""
    public = {x: getattr(planarcert, x) for x in planarcert.__all__} | {"planarcert": planarcert}
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for examples in doctest.DocTestFinder().find(attrgetter(name)(planarcert), name, globs=public):
        runner.run(examples)
    assert runner.failures == 0


def test_what_a_docstring_lacks_is_noticed():
    def add(a, b) -> int:
        """Add two numbers.

        Parameters
        ----------
        a, c : int
            The terms.
        """

    lacking = ["c is no parameter", "no Returns", "no Raises", "b is not described", "no Examples"]
    assert list(faults(add)) == lacking
