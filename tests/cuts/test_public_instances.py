import json

import pytest

from benchmarks.joins import audit, public_instance, shortfall
from planarcert.running.settings import Settings
from planarcert.running.solving import solve

QUICK = ["G11.txt", "G12.txt", "t2g10_5555", "t2g20_5555", "sleeping_giant.csv"]
LONG = ["G32.txt", "G62.txt", "G72.txt", "G81.txt"]


@pytest.mark.parametrize("name", QUICK + [pytest.param(x, marks=pytest.mark.long) for x in LONG])
def test_the_known_value_is_reached_and_the_bound_is_no_worse(data, name):
    rows = json.loads((data / "expected-joins.json").read_text())
    [row] = [row for row in rows if row["file"].endswith(f"/{name}")]
    result = solve(row["problem"], public_instance(data, row), Settings())
    assert shortfall(row, result) is None
    assert (result.status == "optimal") == (row.get("bound", row["value"]) == row["value"])


@pytest.mark.parametrize("shots", [3, pytest.param(1000, marks=pytest.mark.long)])
def test_pymatching_agrees_with_us_and_with_the_published_weights(data, shots):
    pytest.importorskip("pymatching")
    pytest.importorskip("stim")
    assert f"of {shots} optimal" in audit(data / "decoding", range(shots))
