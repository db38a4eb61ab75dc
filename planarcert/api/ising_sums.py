"""The number of ground states and the partition function of a planar Ising model."""

from fractions import Fraction
from math import ceil, floor
from numbers import Integral
from typing import Any, NamedTuple

from flint import arb, ctx, fmpq

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.algorithms.counting.dimers import checked_orientation
from planarcert.algorithms.counting.ising import fisher_graph, log_pfaffian
from planarcert.algorithms.planar.embedding import require_plane
from planarcert.api.counting import count_lightest
from planarcert.api.spin_glasses import Couplings, Fields, spin_glass
from planarcert.formats.guards import at, shown
from planarcert.formats.numerals import exact
from planarcert.model.errors import InputError, LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.running.count_runs import counting_run

# Fisher's graph has at most 12 vertices for each spin, and 6 on a square grid.
MAX_SPINS = 8_000
MAX_DIGITS = 1_000
# Of beta times a coupling. Cancellation costs some bits of precision for each unit of it.
MAX_COUPLING = 1_000
MAX_PRECISION = 1 << 17


class _Dimers(NamedTuple):
    """The states of a model are `2 ** flips` for each perfect matching of `gadgets`.

    A state's energy is `offset` plus twice the weight of its matching.
    """

    gadgets: Instance
    flips: int
    offset: Exact


def count_ground_states(h: Fields, J: Couplings) -> int:
    """Count the states of least energy of a planar Ising model.

    Each spin is 1 or -1, and the energy is `sum h[v] s[v] + sum J[u, v] s[u] s[v]`.

    Parameters
    ----------
    h : mapping or sequence
        The field of each spin. A sequence gives the fields of the spins 0, 1, 2 and so on.
    J : mapping
        The coupling of each pair (u, v) of spins. J[u, v] and J[v, u] add up.

    Returns
    -------
    int
        The exact number. A state and the one with all spins reversed count as two.

    Raises
    ------
    InputError
        If a key of `J` is not a pair, or a field or coupling is not a finite number.
    NotPlanarError
        If the couplings other than 0 do not form a planar graph, or the spins with a field cannot
        all lie on one face.
    LimitError
        If there are more than 8,000 spins.

    Examples
    --------
    >>> import planarcert
    >>> planarcert.count_ground_states({}, {("a", "b"): 1, ("b", "c"): 1, ("c", "a"): 1})
    6
    """
    dimers = _as_dimers(h, J)
    return count_lightest(dimers.gadgets) << dimers.flips


def ising_log_partition(
    h: Fields, J: Couplings, beta: Any, digits: int = 15
) -> tuple[Fraction, Fraction]:
    """Bound the natural logarithm of a planar Ising model's partition function Z.

    Z is the sum of `exp(-beta * energy)` over all states, with the energy of `ising_ground_state`.
    The bounds are rigorous. They come from ball arithmetic, whose precision is doubled until they
    are close enough.

    Parameters
    ----------
    h : mapping or sequence
        The field of each spin. A sequence gives the fields of the spins 0, 1, 2 and so on.
    J : mapping
        The coupling of each pair (u, v) of spins. J[u, v] and J[v, u] add up.
    beta : number
        The inverse temperature.
    digits : int, default 15
        The number of decimal places wanted, at most 1,000.

    Returns
    -------
    low, high : Fraction
        They satisfy `low <= log Z <= high`, and differ by at most `10 ** -digits`.

    Raises
    ------
    InputError
        If the model is malformed, `beta` is not a finite number, or `digits` is not a whole number.
    NotPlanarError
        If the couplings other than 0 do not form a planar graph, or the spins with a field cannot
        all lie on one face.
    LimitError
        If there are more than 8,000 spins or 1,000 digits, or `beta` times a coupling or field is
        more than 1,000 in absolute value.

    Examples
    --------
    >>> import planarcert
    >>> low, high = planarcert.ising_log_partition({}, {("a", "b"): -1}, beta=0.5, digits=6)
    >>> f"{float(low):.5f}", (high - low) * 10**6 <= 1
    ('1.50641', True)
    """
    with at("beta"):
        beta = exact(beta)
    if isinstance(digits, bool) or not isinstance(digits, Integral) or digits < 0:
        raise InputError(f"digits must be a whole number from 0 up, and is {shown(digits)}")
    if digits > MAX_DIGITS:
        raise LimitError(f"a partition function is given to at most {MAX_DIGITS:,} digits")
    gadgets, flips, offset = _as_dimers(h, J)
    couplings = [beta * weight for weight in gadgets.edge_weights()]
    if any(abs(coupling) > MAX_COUPLING for coupling in couplings):
        raise LimitError(f"beta times a coupling or field may be at most {MAX_COUPLING:,} in size")
    with counting_run(None) as run:
        signs = checked_orientation(run, require_plane(gadgets, "Fisher's graph"))

    unit, precision = 10 ** (int(digits) + 1), 128 + 4 * int(digits)
    while precision <= MAX_PRECISION:
        with ctx.workprec(precision):
            entries = [sign * _ball(-2 * x).exp() for sign, x in zip(signs, couplings, strict=True)]
            log_z = (
                log_pfaffian(gadgets.graph, entries) + flips * arb(2).log() - _ball(beta * offset)
            )
            if log_z.is_finite():
                low, high = _integers_round(log_z * unit)
                if high - low <= 10:
                    return Fraction(low, unit), Fraction(high, unit)
        precision *= 2
    raise LimitError(f"the partition function needs more than {MAX_PRECISION:,} bits of precision")


def _as_dimers(h: Fields, J: Couplings) -> _Dimers:
    model = spin_glass(h, J)
    instance, has_field = model.instance, model.field is not None
    graph, weights = instance.graph, instance.edge_weights()
    if graph.n - has_field > MAX_SPINS:
        raise LimitError(f"a sum over an Ising model's states takes at most {MAX_SPINS:,} spins")
    # A coupling of 0 is no edge, and a loop only adds a constant.
    kept = [e for e, (u, v) in enumerate(graph.ends) if u != v and weights[e]]
    constant = sum(weights[e] for e, (u, v) in enumerate(graph.ends) if u == v)
    coupled = Graph(graph.n, tuple(graph.ends[e] for e in kept))
    who = "a sum over states, with a vertex for the fields," if has_field else "a sum over states"
    gadgets = fisher_graph(require_plane(Instance(coupled, labels=instance.labels), who))
    costs = [weights[e] for e in kept]
    # A cut leaves each component free to flip, except that of the fields' vertex.
    return _Dimers(
        Instance(gadgets, weights=(*costs, *[0] * (gadgets.m - len(costs)))),
        component_labels(coupled)[1] - has_field,
        constant - sum(costs),
    )


def _ball(number: Exact) -> arb:
    return arb(fmpq(number.numerator, number.denominator))


def _integers_round(ball: arb) -> tuple[int, int]:
    """Return an integer at or below every point of a finite ball, and one at or above."""
    middle, radius = (
        int(mantissa) * Fraction(2) ** int(exponent)
        for mantissa, exponent in (ball.mid().man_exp(), ball.rad().man_exp())
    )
    return floor(middle - radius), ceil(middle + radius)
