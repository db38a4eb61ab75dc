"""The example notebook runs in a real kernel, and its results are right."""

import pytest

from tests.conftest import ROOT

nbformat = pytest.importorskip("nbformat")
nbclient = pytest.importorskip("nbclient")

EXPECTATIONS = """
assert reviews.value == 19 and len(reviews.solution) == 10
assert why.extra_cost == 2 and len(why.swaps) == 4
assert stuck.status == "infeasible" and all(x in stuck.why for x in ("Ann", "Bob", "cook"))
assert tracks.solution == [("track 1", "a"), ("track 2", "b")]
assert plan.value == 241.25
assert plan.duals.rows == {"North": 0, "South": 1.5}
assert plan.duals.columns == {"Lyon": 4.5, "Metz": 2, "Nice": 3.75}
assert network.value == 8
assert twins.solution == [("Suva", "Apia"), ("Auckland", "Wellington"), ("Sydney", "Brisbane")]
"""


def test_the_notebook_runs_and_shows_its_results(tmp_path, monkeypatch):
    for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    notebook = nbformat.read(ROOT / "examples" / "everyday.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(EXPECTATIONS))
    nbclient.NotebookClient(notebook, timeout=300).execute(cwd=str(tmp_path))
    outputs = [x for cell in notebook.cells for x in cell.get("outputs", ())]
    assert not [x.text for x in outputs if x.get("name") == "stderr" and "Warning" in x.text]
    kinds = {kind for x in outputs for kind in x.get("data", ())}
    assert {"text/html", "image/png"} <= kinds
    assert max(len(x.get("data", {}).get("text/plain", "")) for x in outputs) < 1000
