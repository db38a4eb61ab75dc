"""A type checker catches a misspelt option."""

import inspect
import re
import subprocess
import sys
from typing import get_args, get_type_hints

import pytest

import planarcert
from planarcert.model import choices
from planarcert.running.settings import Settings
from tests.conftest import ROOT

OPTIONS = {"engine": choices.Engine, "oracle": choices.Oracle, "reduction": choices.Reduction}
CALLS = """from planarcert.api.cuts import max_cut
max_cut(None, engine="classic", oracle="kasteleyn")
max_cut(None, engine="clasic")
max_cut(None, oracle="serie")
"""


@pytest.mark.parametrize("option", OPTIONS)
def test_every_public_function_declares_the_choices(option):
    functions = filter(inspect.isfunction, (getattr(planarcert, x) for x in planarcert.__all__))
    hints = {f.__name__: get_type_hints(f).get(option) for f in functions}
    assert OPTIONS[option] in hints.values()
    assert not [name for name, hint in hints.items() if hint not in (None, OPTIONS[option])]
    for value in get_args(OPTIONS[option]):
        assert getattr(Settings(**{option: value}), option) == value


def test_mypy_rejects_a_misspelt_option(tmp_path):
    pytest.importorskip("mypy")
    (calls := tmp_path / "calls.py").write_text(CALLS)
    # Only these modules are read, which takes seconds and not a minute.
    read = [calls, "planarcert/api/cuts.py", "planarcert/model/choices.py"]
    quick = ["--config-file=", "--follow-imports=skip", "--ignore-missing-imports"]
    command = [sys.executable, "-m", "mypy", *quick, f"--cache-dir={tmp_path}", *read]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    errors = re.findall(r'calls\.py:(\d+): error: Argument "(\w+)"', ran.stdout)
    assert errors == [("3", "engine"), ("4", "oracle")], ran.stdout + ran.stderr
