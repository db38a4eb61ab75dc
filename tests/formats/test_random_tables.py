"""A random table is read rightly, or the right reading is one that the advice leads to."""

from collections import Counter
from random import Random

import pytest

from planarcert.formats.applying import Source
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import GraphFile, is_same_instance
from planarcert.formats.source import Text
from planarcert.model.errors import InputError
from tests.formats import random_tables


def is_right(instance, truth):
    ends, weights, capacities = truth
    if (tuple(instance.graph.ends), instance.capacities) != (ends, capacities):
        return False
    if instance.points is None:
        return instance.weights == weights
    return all(abs(x - y) <= 0.0051 for x, y in zip(instance.weights, weights, strict=True))


def outcome(kind, seed):
    problem, text, truth = kind(Random(seed))
    graph = GraphFile(Source("", Text(text)), (), ReadOptions(problem))
    try:
        instance = graph.read()
    except InputError:
        instance = None
    if instance and is_right(instance, truth):
        # The plan says everything: applied alone, or given as flags, it reads the same.
        assert is_same_instance(graph.applied(instance.plan), instance), text
        assert is_same_instance(graph.read(instance.plan), instance), text
        return "right, in doubt" if instance.doubts else "right"
    if instance and not instance.doubts:
        return f"misread in silence: {problem}\n{text}"
    advised = any(is_right(rival, truth) for _, rival in graph.rivals())
    return ("doubted" if instance else "stopped") + (", and advised" if advised else "")


# For each kind, the least share that must be read rightly, and rightly with no doubt.
SHARES = {
    "edge_table": (0.8, 0.55),
    "matrix_table": (0.88, 0.8),
    "bare_edges": (1, 0.97),
    "point_table": (0.75, 0.7),
    "distance_table": (1, 0.85),
}


@pytest.mark.parametrize("kind", random_tables.KINDS)
@pytest.mark.parametrize("count", [300, pytest.param(10_000, marks=pytest.mark.long)])
def test_no_table_is_misread_in_silence(kind, count):
    outcomes = Counter(outcome(kind, seed) for seed in range(count))
    right, clean = SHARES[kind.__name__]
    assert not [x for x in outcomes if x.startswith("misread")]
    assert outcomes["right"] >= clean * count
    assert outcomes["right"] + outcomes["right, in doubt"] >= right * count
    assert outcomes["doubted"] + outcomes["stopped"] <= 0.01 * count


@pytest.mark.parametrize("seed", [20069, 27337, 28894, 41907, 45098])
def test_pairs_behind_dates_or_tickets_are_no_matrix(seed):
    assert outcome(random_tables.edge_table, seed).startswith(("right", "doubted", "stopped"))
