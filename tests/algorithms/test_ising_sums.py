from fractions import Fraction
from itertools import combinations, product
from math import exp, log
from random import Random

import networkx as nx
import pytest
from flint import arb, ctx

from planarcert import (
    InputError,
    LimitError,
    NotPlanarError,
    count_ground_states,
    ising_log_partition,
)
from planarcert.algorithms.planar.embedding import embed
from planarcert.api import ising_sums
from planarcert.generators.families import weighted
from planarcert.model.instance import Instance
from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.proofs.claims.claim import Case
from tests.algorithms.test_counting import multigraphs


def test_sums_match_enumeration_on_multigraphs():
    graphs = [graph for graph in multigraphs() if graph.n <= 8][::3]
    assert len(graphs) > 50
    for seed, graph in enumerate(graphs):
        instance = weighted(Instance(graph), 2, seed, least=-2)
        CLAIMS["ising-sums"].check(Case(instance, embed(graph)))


@pytest.mark.parametrize("beta", [0, -0.7, 2])
def test_fields_on_one_face(beta):
    h, J = [1, -1, 0, 2, 0], {(0, 1): 1, (1, 2): -1, (2, 0): -1, (2, 3): 1}
    energies = [
        sum(x * s[v] for v, x in enumerate(h)) + sum(x * s[u] * s[v] for (u, v), x in J.items())
        for s in product((1, -1), repeat=5)
    ]
    assert count_ground_states(h, J) == energies.count(min(energies))
    low, high = ising_log_partition(h, J, beta)
    assert low <= high and low == pytest.approx(log(sum(exp(-beta * x) for x in energies)))


def test_many_digits_of_a_ring():
    """Z = (2 cosh 1)^n + (2 sinh 1)^n."""
    low, high = ising_log_partition({}, dict.fromkeys(nx.cycle_graph(50).edges, -1), 1, 500)
    with ctx.workprec(3000):
        right = ((2 * arb(1).cosh()) ** 50 + (2 * arb(1).sinh()) ** 50).log()
        assert arb(low.numerator) / low.denominator < right < arb(high.numerator) / high.denominator
    assert high - low <= Fraction(1, 10**500)


def cold_glass():
    random = Random(1)
    return {edge: random.choice((1, -1)) for edge in nx.grid_2d_graph(8, 8).edges}


def test_a_cold_glass_has_the_entropy_of_its_ground_states():
    """log Z = -beta * energy + log(ground states) + a term below e^-300."""
    J = cold_glass()
    colder, cold = (ising_log_partition({}, J, beta)[0] for beta in (400, 200))
    assert float(2 * cold - colder) == pytest.approx(log(count_ground_states({}, J)))


def test_the_precision_has_a_limit(monkeypatch):
    monkeypatch.setattr(ising_sums, "MAX_PRECISION", 200)
    with pytest.raises(LimitError, match="bits of precision"):
        ising_log_partition({}, cold_glass(), 400)


def test_no_spins_have_one_state():
    assert (count_ground_states({}, {}), ising_log_partition({}, {}, 1)) == (1, (0, 0))


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        (({}, dict.fromkeys(combinations(range(5), 2), 1), 1), NotPlanarError, "planar"),
        (([1] * 4, dict.fromkeys(combinations(range(4), 2), 1), 1), NotPlanarError, "fields"),
        (({}, {(0, 1): 1}, float("inf")), InputError, "beta"),
        (({}, {(0, 1): 1}, 1, -1), InputError, "digits"),
        (({}, {(0, 1): 1}, 1, 1001), LimitError, "1,000 digits"),
        (({}, {(0, 1): 2}, 501), LimitError, "beta times"),
        (([0] * 8001, {}, 1), LimitError, "8,000 spins"),
    ],
)
def test_refusals(arguments, error, words):
    with pytest.raises(error, match=words):
        ising_log_partition(*arguments)
