"""Faults that the claims on counts, samples and Ising sums must catch."""

from tests.proofs.faults import Mutant, after, edited, instead

MUTANTS = [
    Mutant(
        "the check of a count compares squares, as a determinant would",
        ["certified-counts:is accepted"],
        "verify.certificates.counts:_confirm_by_pfaffian",
        edited(
            "a * pow(scale, pairs, prime) - b * modular.sign_of(covered) * pfaffian",
            "(a * pow(scale, pairs, prime)) ** 2 - (b * pfaffian) ** 2",
        ),
    ),
    Mutant(
        "the sampler does not update the inverse after a decision",
        ["exact-samples:another law"],
        "algorithms.counting.sampling:_updated",
        instead(lambda inverse, *_: inverse),
    ),
    Mutant(
        "a state and its mirror image count as one",
        ["ising-sums:ground states"],
        "api.ising_sums:_as_dimers",
        after(lambda dimers, *_: dimers._replace(flips=0)),
    ),
    Mutant(
        "the energy of the empty cut is left out",
        ["ising-sums:the interval misses"],
        "api.ising_sums:_as_dimers",
        after(lambda dimers, *_: dimers._replace(offset=0)),
    ),
]
