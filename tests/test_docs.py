"""A `console` block is run and its output compared. A `sh` block takes long, so is only parsed."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from planarcert.cli.arguments import parser
from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.sweep.graphs import plantri
from tests.conftest import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
# The libraries that only the recipes use.
OPTIONAL = ("dimod", "dwave.samplers", "ortools", "ot", "pymatching", "stim")


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text(), re.S | re.M)


@pytest.mark.parametrize("page", [x for x in PAGES if blocks(x, "console")], ids=lambda x: x.name)
def test_commands_print_what_is_shown(page, tmp_path, monkeypatch):
    if "planarcert sweep" in "".join(blocks(page, "console")) and plantri() is None:
        pytest.skip("plantri is not installed")
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
    for command, shown in re.findall(
        r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks(page, "console")), re.M
    ):
        ran = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
        assert ran.returncode in (0, 1) and "Traceback" not in ran.stderr, ran.stderr
        assert doctest.OutputChecker().check_output(shown, ran.stdout, doctest.ELLIPSIS), ran.stdout


@pytest.mark.parametrize("page", [x for x in PAGES if blocks(x, "pycon")], ids=lambda x: x.name)
def test_python_examples(page):
    for library in OPTIONAL:
        if re.search(rf"^>>> (import|from) .*\b{library}\b", page.read_text(), re.M):
            pytest.importorskip(library)
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_long_commands_exist():
    targets = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.M)
    for page in PAGES:
        assert set(re.findall(r"(?:^|`)make ([\w-]+)", page.read_text(), re.M)) <= set(targets)
        for command in re.findall(r"\bplanarcert (.*)", "".join(blocks(page, "sh"))):
            assert parser().parse_args(shlex.split(command, comments=True)).command


def test_links_and_paths_lead_somewhere():
    for page in PAGES:
        text = page.read_text()
        for link in re.findall(r'(?:\]\(|src=")(?!http)([^)#"]+)', text):
            assert (page.parent / link).exists(), link
        for path in re.findall(
            r"`((?:algorithms|verify|lp|proofs|tests|planarcert)/[\w/.]*)`", text
        ):
            assert (ROOT / path).exists(), path


def test_every_erratum_is_documented():
    text = (ROOT / "docs" / "errata.md").read_text()
    assert [
        name for name, claim in CLAIMS.items() if claim.search and f"sweep {name}" not in text
    ] == []
