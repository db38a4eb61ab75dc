import csv
import errno
import os
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarcert.formats.numerals import decimal_text, parse_number
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_data
from planarcert.formats.writers import WRITERS
from planarcert.formats.writers.atomic import write_atomically
from planarcert.generators.families import from_words, grid
from planarcert.model.errors import InputError
from planarcert.model.problems import PROBLEMS
from planarcert.verify.enumeration import optimum
from tests.instances import tiny

LABELLED = replace(
    from_words("0-1 1-2 2-3"),
    weights=(Fraction(1, 8), -7, 10**30),
    labels=("New York", "a,b", "東京", "x<y"),
)


def round_trip(instance, kind, problem=None):
    return next(read_data(WRITERS[kind](instance).encode(), ReadOptions(problem)))


@given(st.fractions())
def test_numbers_survive_as_text(number):
    assert parse_number(decimal_text(number)) == number


@pytest.mark.parametrize("kind", WRITERS)
def test_a_graph_survives_every_format(kind):
    instance = grid(2, 3) if kind.endswith("6") else LABELLED
    back = round_trip(instance, kind)
    assert (back.graph.n, back.weights) == (instance.graph.n, instance.weights)
    assert sorted(map(sorted, back.graph.ends)) == sorted(map(sorted, instance.graph.ends))
    if kind in ("csv", "edgelist", "json", "graphml", "gml"):
        assert back.labels == instance.labels


def test_json_holds_everything():
    for instance in map(tiny, range(20)):
        for problem in PROBLEMS:
            if instance.rows is None and "assignment" in problem:
                continue
            assert optimum(problem, round_trip(instance, "json", problem)) == optimum(
                problem, instance
            )


@pytest.mark.parametrize("kind", ["dimacs", "graphml", "gml"])
def test_networks_survive(kind):
    for whole in filter(lambda x: x.directed, map(tiny, range(15))):
        costs = replace(whole, f=None, sources=(), sinks=())
        assert optimum("min-cost-flow", round_trip(costs, kind)) == optimum("min-cost-flow", costs)
        amounts = replace(
            costs, weights=None, lowers=None, demands=None, sources=((0, None),), sinks=((1, None),)
        )
        assert optimum("max-flow", round_trip(amounts, kind)) == optimum("max-flow", amounts)


def test_networkx_reads_what_we_write():
    for graph in (
        nx.parse_gml(WRITERS["gml"](LABELLED)),
        nx.parse_graphml(WRITERS["graphml"](LABELLED)),
    ):
        assert graph.edges["New York", "a,b"]["weight"] == 0.125


def test_networkx_reads_small_coordinates_in_gml():
    placed = replace(LABELLED, positions=((1e-05, 1e22), (0.5, 0), (1, 2), (3, -2.5e-9)))
    assert nx.parse_gml(WRITERS["gml"](placed)).nodes["New York"] == {"x": 1e-05, "y": 1e22}


@pytest.mark.parametrize(
    "labels", [("=1+1", "@a", "+b", "-c"), ("'=1+1", "=1+1", "'x", "-5"), ("''@", "a", "b", "c")]
)
def test_a_label_is_no_formula_in_csv_and_reads_back(labels):
    instance = replace(LABELLED, labels=labels)
    cells = [cell for row in csv.reader(WRITERS["csv"](instance).splitlines()) for cell in row[:2]]
    assert {cell for cell in cells if cell[0] in "=+-@"} <= {"-5"}
    assert round_trip(instance, "csv").labels == labels


def test_an_edge_list_that_would_lose_an_apostrophe_is_refused():
    with pytest.raises(InputError, match="apostrophes"):
        WRITERS["edgelist"](replace(LABELLED, labels=("'=a", "b", "c", "d")))


@pytest.mark.parametrize("kind", sorted(set(WRITERS) - {"json"}))
def test_a_format_that_would_lose_something_is_refused(kind):
    with pytest.raises(InputError, match="cannot hold"):
        WRITERS[kind](replace(tiny(1), sources=((0, 5),)))


@pytest.mark.parametrize(
    "fault", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()]
)
def test_a_failed_write_harms_nothing(tmp_path, monkeypatch, fault):
    def fail(descriptor):
        raise fault

    (target := tmp_path / "cert.json").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    for path in (target, tmp_path / "new.json"):
        with pytest.raises((InputError, KeyboardInterrupt)):
            write_atomically(path, "new")
    assert (list(tmp_path.iterdir()), target.read_text()) == ([target], "old")


def test_a_write_keeps_links_and_permissions(tmp_path):
    (target := tmp_path / "real").write_text("old")
    target.chmod(0o600)
    (link := tmp_path / "link").symlink_to(target)
    write_atomically(link, "new")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )
