"""Faults that spoil a bound of docs/proof.md. Most leave every answer right."""

from tests.proofs.faults import Mutant, after, edited, instead, repeated

NC = "algorithms.nc"
SERIES = "algorithms.oracles.series:Series"
KEEP_ALL = "len(others) * len(candidates) <= 2 * total", "True"


def busiest_first(neighbours):
    """A maximal independent set, and so all that the printed Algorithm 7 asks for."""
    chosen = set()
    for v in sorted(neighbours, key=lambda v: -len(neighbours[v])):
        if chosen.isdisjoint(neighbours[v]):
            chosen.add(v)
    return sorted(chosen), 1


MUTANTS = [
    Mutant(
        "the series' precision grows by 1 in place of doubling",
        ["few-eliminations:in a round"],
        f"{SERIES}._more_terms",
        after(lambda _, oracle, graph, weights, terms: terms + 1),
    ),
    Mutant(
        "pricing never takes the whole graph",
        ["few-eliminations:in a round"],
        f"{SERIES}._solve_by_pricing",
        edited(" or passes <= 0", ""),
    ),
    Mutant(
        "every call for the allowed edges is made thirty times",
        ["few-eliminations:log^2 nW"],
        "algorithms.engine.run:Run.allowed_edges",
        repeated(30),
    ),
    Mutant(
        "the independent set skips its colouring",
        ["few-set-rounds"],
        f"{NC}.independent_set:_few_colours",
        instead(lambda neighbours: ({v: v for v in neighbours}, 0)),
    ),
    Mutant(
        "inner calls restart the clock",
        ["few-rounds:the clock shows"],
        f"{NC}.weighted_matching:perfect_matching",
        edited("calls[-1], piece.clock)", "calls[-1], Clock())"),
    ),
    Mutant(
        "Algorithm 9's shortcut is free",
        ["matching-by-separators:the clock shows"],
        "algorithms.engine.run:Run.count_shortcut",
        instead(lambda run: None),
    ),
    Mutant(
        "a scale's radius jumps to 2^D",
        ["small-steps:radius <="],
        f"{NC}.flow_scaling:_radii",
        edited("3 * max(radii, default=1)", "2**size"),
    ),
    Mutant(
        "the radius limits each arc, and not each pair of neighbours",
        ["small-steps:edges of a step"],
        f"{NC}.flow_step:_cheapest",
        edited("radius - taken[move[:2]]", "radius"),
    ),
    Mutant(
        "every scale is run three times",
        ["scaling-steps:scales <="],
        f"{NC}.flow_scaling:_units",
        after(lambda units, *_: sorted(3 * units, reverse=True)),
    ),
    Mutant(
        "inner calls keep the outer limit n/2",
        ["minimum-perfect-matching:limits its nodes"],
        f"{NC}.perfect_matching:_call",
        edited("part.n // 2", "plane.n // 2"),
    ),
    Mutant(
        "Algorithm 7's gap is put back: any maximal set of all the walks",
        ["many-even-walks:faces <=", "many-double-faces:faces <="],
        "proofs.claims.depth:even_walks",
        edited(*KEEP_ALL, independent_set=busiest_first),
    ),
    Mutant(
        "walks with many conflicts are not dropped",
        ["few-conflicts:of a kept walk", "few-set-rounds"],
        "proofs.claims.depth:even_walks",
        edited(*KEEP_ALL),
    ),
    Mutant(
        "walks above half the average number of conflicts are dropped",
        ["few-conflicts:2 kept"],
        "proofs.claims.depth:even_walks",
        edited("<= 2 * total", "<= total / 2 or i == 0"),
    ),
    Mutant(
        "every second pair of faces is forgotten",
        ["few-conflicts:2 candidates"],
        f"{NC}.even_walks:double_faces",
        after(lambda pairs, *_: pairs[::2]),
    ),
    Mutant(
        "every call for the allowed edges is made ten times",
        ["few-passes:work <="],
        "algorithms.engine.run:Run.allowed_edges",
        repeated(10),
    ),
    Mutant(
        "no triple is contracted",
        ["short-threads"],
        f"{NC}.perfect_matching:triple_parts",
        after(lambda names, *_: list(range(len(names)))),
    ),
    Mutant(
        "a tight edge weighs the duals of its blossoms, and not their number",
        ["small-weights"],
        f"{NC}.weighted_matching:tight_edges",
        edited("count[a] + count[b] - 2 * count[both]", "total[a] + total[b] - 2 * total[both]"),
    ),
    Mutant(
        "the default reduction takes the paper's gadget",
        ["small-gadgets:gadget vertices"],
        f"{NC}.families.factor:GADGETS",
        lambda honest: dict.fromkeys(honest, honest["paper"]),
    ),
    Mutant(
        "degrees are not brought down to 3 for the 2-factor",
        ["small-gadgets:degree in the 2-factor"],
        f"{NC}.bipartite_matching:two_factor_problem",
        edited("len(darts) <= 3", "True"),
    ),
    Mutant(
        "the first dual is found without the apex",
        ["apex-dual"],
        f"{NC}.critical_dual:with_apex",
        edited("Hierarchy(Graph(n + 1, ends), values)", "Hierarchy(graph, values)"),
    ),
]
