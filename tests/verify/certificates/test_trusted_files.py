"""docs/trust.md names exactly the files that a check loads."""

import re
from importlib.util import find_spec
from pathlib import Path

from tests.conftest import ROOT
from tests.verify.certificates.trusted import modules_loaded_by

PAGE = (ROOT / "docs" / "trust.md").read_text()
TRUSTED = PAGE.split("## What is trusted")[1].split("**Python's**")[0]
CHECKER = TRUSTED.split("- **The checker:**")[1].split("\n- **")[0]
STORED = ROOT / "tests" / "fixtures" / "v1"
BOTH_WAYS = f"""
import networkx, pathlib, planarcert.cli.main, sys
certificate = pathlib.Path({str(STORED / "perfect.certificate.json")!r})
planarcert.check(networkx.path_graph(2), certificate.read_text())
if planarcert.cli.main.main(["check", {str(STORED / "perfect.instance.json")!r}, str(certificate)]):
    sys.exit("the certificate was not accepted")
"""


def named(text):
    """Return the files and folders in the text. A bare file name is one of the model's."""
    paths = re.findall(r"`([\w/]+(?:/|\.py))`", text)
    return {ROOT / ("" if "/" in path else "planarcert/model") / path for path in paths}


def loaded(code):
    """Return the files that the code loads, apart from packages that hold only a docstring."""
    files = {Path(find_spec(name).origin).resolve() for name in modules_loaded_by(code)}
    return {path for path in files if not re.fullmatch(r'"""[^"]*"""\s*', path.read_text())}


def compared(listed, files):
    """Return the files that the list omits, and the entries of the list that cover no file."""
    omitted = {file for file in files if not any(map(file.is_relative_to, listed))}
    return omitted, {entry for entry in listed if not any(x.is_relative_to(entry) for x in files)}


def test_the_checker_loads_just_the_files_listed_for_it():
    files = loaded("import planarcert.verify.certificates")
    # The package's own file only looks up the public names.
    omitted, unused = compared(named(CHECKER) - {ROOT / "planarcert/model"}, files)
    assert (omitted, unused) == ({ROOT / "planarcert/__init__.py"}, set())


def test_a_whole_check_loads_just_the_listed_files():
    listed = named(TRUSTED) - {ROOT / "planarcert/model"}
    assert compared(listed, loaded(BOTH_WAYS)) == (set(), set())
