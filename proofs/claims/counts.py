"""What rests on Kasteleyn's theorem, each compared with enumeration."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import product
from math import prod
from random import Random

from planarcert.algorithms.counting.sampling import Choose
from planarcert.api.counting import summed
from planarcert.api.ising_sums import count_ground_states, ising_log_partition
from planarcert.api.sampling import sampler_of
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, to_text
from planarcert.proofs.claims.claim import Case, Claim, all_graphs, assume, expect
from planarcert.verify.certificates import check
from planarcert.verify.enumeration import perfect_matchings

# Enumeration takes no larger graphs, and no larger weights as couplings.
_MOST_VERTICES, _MOST_COUPLING = 14, 2_000
_BETA, _DIGITS = Fraction(1, 3), 20


def distribution(sample: Callable[[Choose], list[int]]) -> dict[tuple[int, ...], Fraction]:
    """Follow every branch of a sampler, and return the exact probability of each result."""
    found: dict[tuple[int, ...], Fraction] = {}
    unexplored: list[list[int]] = [[]]
    while unexplored:
        edges, chance = _follow(sample, unexplored.pop(), unexplored)
        found[edges] = found.get(edges, 0) + chance
    return found


def _follow(
    sample: Callable[[Choose], list[int]], start: list[int], unexplored: list[list[int]]
) -> tuple[tuple[int, ...], Fraction]:
    """Make the choices in `start`, and then always the first. Note the branches passed over."""
    made: list[int] = []
    chances = [Fraction(1)]

    def choose(weights: Sequence[int]) -> int:
        if len(made) < len(start):
            made.append(start[len(made)])
        else:
            unexplored.extend([*made, other] for other in range(1, len(weights)))
            made.append(0)
        chances.append(chances[-1] * Fraction(weights[made[-1]], sum(weights)))
        return made[-1]

    return tuple(sample(choose)), chances[-1]


def _matchings(case: Case) -> list[tuple[int, ...]]:
    assume(case.plane.n <= _MOST_VERTICES)
    return [tuple(sorted(edges)) for edges in perfect_matchings(case.plane)]


def _certified_counts(case: Case) -> None:
    matchings, weights = _matchings(case), case.instance.edge_weights()
    total = sum(prod(weights[e] for e in edges) for edges in matchings)
    for problem, instance, right in (
        ("count", replace(case.instance, weights=None), len(matchings)),
        ("weighted-count", case.instance, total),
    ):
        found = summed(instance, certified_as=problem)
        expect(found.value == right, f"the {problem} is {found.value}, not {right}")
        for wrong in {right + 1, -right} - {right}:
            forged = (found.certificate or {}) | {"value": to_text(wrong)}
            expect(not check(case.instance, forged), f"a {problem} of {wrong} is accepted")


def _exact_samples(case: Case) -> None:
    matchings, weights = _matchings(case), case.instance.edge_weights()
    assume(matchings)
    totals = {edges: sum(weights[e] for e in edges) for edges in matchings}
    least, sizes = min(totals.values()), tuple(max(w, -w) for w in weights)
    laws: list[tuple[str, tuple[Exact, ...] | None, dict[tuple[int, ...], Exact]]] = [
        ("uniform", None, dict.fromkeys(matchings, 1)),
        ("weighted", sizes, {edges: prod(sizes[e] for e in edges) for edges in matchings}),
        ("minimum", weights, {edges: int(totals[edges] == least) for edges in matchings}),
    ]
    for name, given, odds in laws:
        if whole := sum(odds.values()):
            sampler = sampler_of(replace(case.instance, weights=given), name == "minimum")
            right = {edges: Fraction(x) / whole for edges, x in odds.items() if x}
            expect(distribution(sampler.sample) == right, f"the {name} samples have another law")


def _ising_sums(case: Case) -> None:
    graph, weights = case.plane, case.instance.edge_weights()
    assume(graph.n <= _MOST_VERTICES and sum(max(w, -w) for w in weights) <= _MOST_COUPLING)
    h, J = [0] * graph.n, dict.fromkeys(graph.ends, Fraction(0))
    for ends, weight in zip(graph.ends, weights, strict=True):
        J[ends] += weight
    energies = Counter(
        sum((x for (u, v), x in J.items() if spins[u] == spins[v]), Fraction(0)) * 2
        - sum(J.values())
        for spins in product((1, -1), repeat=graph.n)
    )
    found, right = count_ground_states(h, J), energies[min(energies)]
    expect(found == right, f"{found} ground states are counted, and there are {right}")

    with localcontext(prec=3 * _DIGITS):
        exponents = [(-_BETA * energy, states) for energy, states in energies.items()]
        terms = [states * (Decimal(x.numerator) / x.denominator).exp() for x, states in exponents]
        log_z = Fraction(sum(terms, Decimal(0)).ln())
    low, high = ising_log_partition(h, J, _BETA, _DIGITS)
    # The reference has 60 digits, so it is wrong by much less than this.
    slack = Fraction(1, 10 ** (2 * _DIGITS))
    expect(low - slack <= log_z <= high + slack, "the interval misses the log partition function")
    expect(high - low <= Fraction(1, 10**_DIGITS), "the interval is wider than was asked")


def _with_signs(instance: Instance, random: Random) -> Instance:
    """Negate about half of the weights, unless one is negative already."""
    weights = instance.edge_weights()
    if min(weights, default=0) < 0:
        return instance
    return replace(instance, weights=tuple(random.choice((w, -w)) for w in weights))


CLAIMS = [
    Claim(
        "certified-counts",
        "counting",
        "A plain or weighted count is that of enumeration, and its certificate is accepted with "
        "that value only.",
        f"at most {_MOST_VERTICES} vertices",
        _certified_counts,
        (all_graphs(6, 7),),
        True,
        _with_signs,
    ),
    Claim(
        "exact-samples",
        "counting",
        "Over all branches of the sampler, each perfect matching has exactly its probability: "
        "uniform, weighted, and among the minimum ones.",
        f"a perfect matching, and at most {_MOST_VERTICES} vertices",
        _exact_samples,
        (all_graphs(6, 8),),
        True,
    ),
    Claim(
        "ising-sums",
        "counting",
        "The number of ground states, and the interval for the log partition function, agree with "
        "enumeration of the spins.",
        f"at most {_MOST_VERTICES} vertices, and couplings of at most {_MOST_COUPLING:,} in all",
        _ising_sums,
        (all_graphs(5, 7),),
        True,
        _with_signs,
    ),
]
