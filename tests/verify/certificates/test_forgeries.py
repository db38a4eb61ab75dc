import json
import subprocess
import sys
from contextlib import suppress
from importlib.resources import files

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarcert.model.problems import PROBLEMS, with_reading
from planarcert.verify.certificates import check, cuts, joins, limits, matchings
from tests.conftest import ROOT
from tests.verify.certificates import forgery
from tests.verify.certificates.examples import EXAMPLES

SCHEMA = json.loads(files("planarcert.verify.certificates").joinpath("schema.json").read_text())
JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-3, 12)
    | st.floats(allow_nan=False)
    | st.text(max_size=3),
    lambda inner: (
        st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from(["cut", "dual", "f"]), inner)
    ),
    max_leaves=6,
)


def test_no_forgery_is_wrongly_accepted_even_without_asserts():
    command = [sys.executable, "-O", "-m", "tests.verify.certificates.forgery", "4000"]
    outcomes = json.loads(subprocess.run(command, cwd=ROOT, check=True, capture_output=True).stdout)
    assert set(outcomes) == {"rejected", "accepted and true"}


def test_the_forgeries_would_catch_a_lax_checker(monkeypatch):
    monkeypatch.setattr(matchings, "require_tight", lambda value, bound: None)
    assert any(forgery.forge(seed).startswith("WRONGLY") for seed in range(1000))


def test_the_forgeries_would_catch_a_checker_that_overlooks_pairs_of_points(monkeypatch):
    monkeypatch.setattr(matchings, "require_every_pair", lambda *arguments: None)
    assert any(forgery.forge(seed).startswith("WRONGLY") for seed in range(1000))


@pytest.mark.parametrize(
    ("module", "name", "lax"),
    [
        (joins, "_require_room", lambda instance, packing: None),
        (joins, "closed_set", lambda instance, vertices: set(vertices)),
        (cuts, "closed_walk", lambda graph, walk, what: [dart // 2 for dart in walk]),
    ],
)
def test_the_forgeries_would_catch_a_lax_checker_of_joins(monkeypatch, module, name, lax):
    def is_wrongly_accepted(seed):
        # Without its checks, the checker may stumble over junk.
        with suppress(TypeError, IndexError):
            return forgery.forge(seed).startswith("WRONGLY")

    for number in range(1500):
        forgery.honest(number)
    monkeypatch.setattr(module, name, lax)
    assert any(map(is_wrongly_accepted, range(10_000)))


def test_every_problem_and_gadget_is_forged():
    honest = [json.loads(forgery.honest(number)[1]) for number in range(len(EXAMPLES), 300)]
    assert {certificate["problem"] for certificate in honest} == {*PROBLEMS, "planarity"}
    assert "bounded" in {certificate["status"] for certificate in honest}
    gadgets = {certificate["witness"].get("gadget") for certificate in honest}
    assert gadgets == {None, *forgery.GADGETS}


@pytest.mark.parametrize("name", EXAMPLES)
@given(st.data())
def test_any_json_in_any_place(name, data):
    instance, certificate = EXAMPLES[name][0], json.loads(json.dumps(EXAMPLES[name][1]))
    spots = list(forgery.places(certificate))
    holder, key = spots[data.draw(st.integers(0, len(spots) - 1))]
    holder[key] = data.draw(JSON)
    assert not check(instance, certificate) or forgery.is_true(instance, certificate)


def test_the_schema_describes_every_kind_and_refuses_malformed_ones():
    validator = jsonschema.Draft202012Validator(SCHEMA)
    validator.check_schema(SCHEMA)
    for number in range(300):
        certificate = json.loads(forgery.honest(number)[1])
        validator.validate(certificate)
    validator.validate(with_reading(certificate, ["--layout", "edges"]))
    for change in (
        {"version": 4},
        {"value": 1.5},
        {"witness": {}},
        {"extra": 1},
        {"read": {"options": [2]}},
        {"status": "good"},
    ):
        assert not validator.is_valid(EXAMPLES["perfect"][1] | change)


def test_the_checker_loads_only_the_standard_library():
    code = (
        "import sys; before = set(sys.modules); import planarcert.verify.certificates;"
        "print(*{m.split('.')[0] for m in set(sys.modules) - before} - sys.stdlib_module_names,"
        "*(m for m in sys.modules if 'algorithms' in m or '.steps' in m))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == [
        "planarcert"
    ]


@pytest.mark.parametrize(
    ("name", "lax"),
    [
        ("_hall_set_is_short", lambda *arguments: None),
        ("_size_bound", lambda instance, claim, cover: len(claim.solution)),
    ],
)
def test_the_forgeries_would_catch_a_lax_checker_of_limits(monkeypatch, name, lax):
    for number in range(1500):
        forgery.honest(number)
    monkeypatch.setattr(limits, name, lax)
    assert any(forgery.forge(seed).startswith("WRONGLY") for seed in range(10_000))
