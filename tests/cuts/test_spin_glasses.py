from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from planarcert.api.spin_glasses import ising_graph, spin_glass
from planarcert.model.errors import InputError


def test_every_cut_has_the_energy_of_its_spins():
    h = {"a": 0.5, "field": -2, "alone": 0}
    J = {("a", "b"): 1, ("b", "a"): Fraction(1, 3), ("b", "field"): -3, ("a", "a"): 7}
    glass = spin_glass(h, J)
    instance = glass.instance
    assert instance.label(glass.field) == "field'"
    for inside in product((0, 1), repeat=instance.graph.n):
        edges = zip(instance.graph.ends, instance.weights, strict=True)
        cut = sum(w for (u, v), w in edges if inside[u] != inside[v])
        s = glass.spins(v for v, x in enumerate(inside) if x)
        assert s.keys() == {"a", "b", "field", "alone"}
        energy = sum(Fraction(x) * s[v] for v, x in h.items())
        assert glass.energy(cut) == energy + sum(x * s[u] * s[v] for (u, v), x in J.items())


def test_fields_may_be_listed_and_zero_fields_need_no_vertex():
    G = ising_graph(np.array([0.0, 0.1]), {})
    assert list(G.edges(data="weight")) == [(1, "field", Fraction(1, 10))]
    glass = spin_glass([0, 0], {(0, 1): 0})
    assert (glass.field, glass.instance.graph.ends) == (None, ((0, 1),))


@pytest.mark.parametrize(
    ("h", "J", "words"),
    [
        (3, {}, "h must map"),
        ({}, [(0, 1, 2)], "J must map"),
        ({}, {(0, 1, 2): 1}, "must be a pair"),
        ({}, {"ab": 1}, "must be a pair"),
        ({}, {(0, None): 1}, "None cannot"),
        ({"a": float("nan")}, {}, r"h\['a'\]: 'nan' is not a finite"),
        ({}, {(0, 1): None}, r"J\[\(0, 1\)\]: None is not a number"),
    ],
)
def test_bad_models_are_refused_with_the_place(h, J, words):
    with pytest.raises(InputError, match=words):
        ising_graph(h, J)
