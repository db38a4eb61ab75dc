"""For each claim, a fault in the code or the statement that its sweep must catch.

Run as `python -m tests.proofs.mutants [CLAIM...]`. A mutant is caught only by a counterexample
among the graphs of the quick profile. An error in the check does not count.
"""

import inspect
import pkgutil
import sys
import textwrap
from collections.abc import Callable
from contextlib import contextmanager
from typing import NamedTuple
from unittest.mock import patch

import networkx as nx

from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.proofs.as_printed import factors
from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.sweep.evaluation import evaluate
from planarcert.sweep.graphs import generated
from planarcert.sweep.plan import Plan


class Mutant(NamedTuple):
    fault: str
    # The claims that must catch it. After a colon stand words that the reason must have.
    claims: list[str]
    # A name below `planarcert`, and what becomes of its honest value.
    target: str
    change: Callable


def after(change):
    return lambda honest: lambda *given: change(honest(*given), *given)


def instead(function):
    return lambda honest: function


def edited(*texts, **names):
    """Compile the function again, with each text of its source replaced by the one after it.

    It sees `names` in place of its module's own.
    """

    def change(honest):
        honest, made = inspect.unwrap(honest), {}
        source = textwrap.dedent(inspect.getsource(honest))
        for old, new in zip(texts[::2], texts[1::2], strict=True):
            if source.count(old) != 1:
                raise LookupError(f"{honest.__name__} does not hold {old!r} exactly once")
            source = source.replace(old, new)
        exec(source, honest.__globals__ | names, made)
        return made[honest.__name__]

    return change


def repeated(times):
    return lambda honest: lambda *given: [honest(*given) for _ in range(times)].pop()


def busiest_first(neighbours):
    """A maximal independent set, and so all that the printed Algorithm 7 asks for."""
    chosen = set()
    for v in sorted(neighbours, key=lambda v: -len(neighbours[v])):
        if chosen.isdisjoint(neighbours[v]):
            chosen.add(v)
    return sorted(chosen), 1


def each(change):
    return lambda honest: {name: change(value) for name, value in honest.items()}


def plain_distances(graph, matching, s):
    return nx.single_source_shortest_path_length(nx.Graph([(s, s), *graph.ends]), s)


def first_three_together(names, plane, sizes, limit):
    around = [plane.ends[dart >> 1][~dart & 1] for dart in plane.rotation[0][:2]]
    return [0 if v in around and plane.n > 4 else v for v in range(plane.n)]


def without_degree_three(plane, transport):
    return list(map(list, plane.rotation)), list(transport.capacities)


def with_weights(change):
    def changed(reduced, *_):
        reduced.problem.weights[:] = map(change, reduced.problem.weights)
        return reduced

    return each(after(changed))


def one_port_too_many(kind):
    def raised(function):
        return lambda d, f: function(d, min(d, f + 1))

    return kind._replace(build=raised(kind.build), order=raised(kind.order))


def printed_gadget(d, f):
    graph, interface = factors.gadget(d, f)
    order = [*interface, *(v for v in range(graph.n) if v not in interface)]
    return type(graph)(graph.n, tuple(tuple(map(order.index, ends)) for ends in graph.ends))


NC, FLOWS = "algorithms.nc", "algorithms.reductions.flow_reduction"
ALL_FORWARDS = instead(lambda plane: [1] * plane.m)

SERIES = "algorithms.oracles.series:Series"
KEEP_ALL = "len(others) * len(candidates) <= 2 * total", "True"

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
        f"{NC}.engine:GADGETS",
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
    Mutant(
        "Algorithm 7 returns one walk a pass",
        [
            "many-even-walks:faces <=",
            "many-double-faces:faces <=",
            "progress:lost in a pass",
            "few-rounds:rounds <=",
            "few-passes:passes in a call",
            "few-factor-rounds:rounds <=",
        ],
        f"{NC}.even_walks:independent_set",
        after(lambda found, _: (found[0][:1], found[1])),
    ),
    Mutant(
        "every vertex is in the separator",
        ["matching-by-separators:separator <="],
        f"{NC}.maximum_matching:separator",
        instead(lambda plane: list(range(plane.n))),
    ),
    Mutant(
        "vertices are split without bringing their degree down to 3",
        ["min-cost-flow-theorem:Euler", "multi-source-weight:Euler", "multi-source-theorem:Euler"],
        f"{FLOWS}:_degree_three",
        instead(without_degree_three),
    ),
    Mutant(
        "blossoms are contracted whatever their size",
        ["recursion-halves:half its call"],
        f"{NC}.perfect_matching:blossom_parts",
        lambda honest: lambda dual, sizes, limit: honest(dual, sizes, 2 * limit),
    ),
    Mutant(
        "the unit falls sixteenfold from scale to scale",
        ["scaling-steps:units moved"],
        f"{NC}.flow_scaling:_units",
        after(lambda units, *_: units[::-4][::-1]),
    ),
    Mutant(
        "the radius of a step never grows",
        ["scaling-steps:steps"],
        f"{NC}.flow_scaling:_radii",
        instead(lambda network: [1]),
    ),
    Mutant(
        "the parts of a separator wait for each other",
        ["matching-by-separators:rounds <="],
        "algorithms.engine.run:Run.in_parallel",
        instead(lambda run, function, items, *_: [function(run, item) for item in items]),
    ),
    Mutant(
        "all walks round two faces share an edge",
        ["many-double-faces:conflicts <="],
        "proofs.claims.faces:walk_round",
        after(lambda walk, _: [*walk, 0, 1]),
    ),
    Mutant(
        "one face is chosen",
        ["disjoint-faces:faces <="],
        "proofs.claims.depth:independent_set",
        after(lambda found, _: (found[0][:1], found[1])),
    ),
    Mutant(
        "Lemma 7 is stated without its perfect matching",
        ["many-faces:4 faces"],
        "proofs.claims.small_graphs:matchable",
        instead(lambda case: case.plane),
    ),
    Mutant(
        "Lemma 4 is stated without its blossom",
        ["even-cycle"],
        "proofs.claims.small_graphs:blossoms",
        instead(lambda part: []),
    ),
    Mutant(
        "Lemma 5 is stated for the smallest blossom",
        ["two-sides"],
        "proofs.claims.small_graphs:blossoms",
        after(lambda sets, _: sets[:1]),
    ),
    Mutant(
        "Lemma 8 is stated without deleting edges",
        ["allowed-is-biconnected"],
        "proofs.claims.small_graphs:allowed_edges",
        instead(lambda graph, weights: range(graph.m)),
    ),
    Mutant(
        "Lemma 9 is stated for paths that need not alternate",
        ["short-paths"],
        "proofs.claims.routine:shortest_lengths",
        instead(plain_distances),
    ),
    Mutant(
        "Algorithm 8 loses its smallest set",
        ["balanced-blossoms"],
        "proofs.claims.small_graphs:threshold_sets",
        after(lambda sets, *_: sets[1:] or sets),
    ),
    Mutant(
        "the first dual's thresholds leave out w(M_v)",
        ["critical-dual-exists"],
        "algorithms.basics.hierarchy:balanced_values",
        instead(lambda graph, weights, without: list(weights)),
    ),
    Mutant(
        "a component's thresholds leave out the edge's weight",
        ["blossoms-from-weights"],
        f"{NC}.critical_dual:balanced_values",
        lambda honest: lambda graph, weights, without: honest(graph, [0] * graph.m, without),
    ),
    Mutant(
        "the determinants give w(M_v) in the wrong order",
        ["matching-weights"],
        "algorithms.oracles.kasteleyn:Kasteleyn.matching_weights",
        after(lambda answer, *_: answer and (answer[0], answer[1][::-1])),
    ),
    Mutant(
        "the lowest degree is not halved",
        ["optimum-weight"],
        "algorithms.oracles.series:Series.matching_weights",
        after(lambda answer, *_: answer and (2 * answer[0], answer[1])),
    ),
    Mutant(
        "edges are oriented as they are listed",
        ["kasteleyn", "lowest-degree"],
        "proofs.claims.duals:kasteleyn_signs",
        ALL_FORWARDS,
    ),
    Mutant(
        "edges are oriented as they are listed",
        ["symbolic-pfaffian"],
        "proofs.symbolic:kasteleyn_signs",
        ALL_FORWARDS,
    ),
    Mutant(
        "the walk goes round only one of two odd faces",
        ["double-face", "symbolic-telescoping-sum"],
        "proofs.claims.faces:walk_round",
        instead(lambda pair: pair.first),
    ),
    Mutant(
        "the longest alternating path is taken",
        ["alternating-path", "alternating-path-if-any"],
        f"{NC}.alternating_path:min_perfect_matching",
        lambda honest: lambda run, plane, weights: honest(run, plane, [-w for w in weights]),
    ),
    Mutant(
        "any perfect matching of the tight edges is taken",
        ["respects-blossoms", "minimum-perfect-matching", "min-perfect-matching"],
        f"{NC}.weighted_matching:perfect_matching",
        lambda honest: lambda run, plane, weights: honest(run, plane, [0] * plane.m),
    ),
    Mutant(
        "a triple is contracted whatever its degrees",
        ["finds-perfect-matching"],
        f"{NC}.perfect_matching:triple_parts",
        after(first_three_together),
    ),
    Mutant(
        "weights to be maximised are minimised",
        ["max-perfect-matching", "max-f-factor"],
        "algorithms.engine.certificates:costs_to_minimise",
        after(lambda found, *_: ([-w for w in found[0]], found[1])),
    ),
    Mutant(
        "the largest matching loses an edge",
        ["max-matching"],
        f"{NC}.engine:maximum_matching",
        after(lambda edges, *_: edges[1:]),
    ),
    Mutant(
        "a cycle of the 2-factor is dropped",
        ["bipartite-by-2-factors", "max-weight-matching"],
        f"{NC}.bipartite_matching:orient_along_tours",
        after(lambda darts, *_: darts[2:]),
    ),
    Mutant(
        "the gadgets leave one port too many",
        ["f-factor-gadgets", "min-f-factor"],
        f"{NC}.engine:GADGETS",
        each(one_port_too_many),
    ),
    Mutant(
        "the gadget is built as printed",
        ["symbolic-gadgets"],
        "proofs.symbolic:GADGETS",
        instead({"paper": GADGETS["paper"]._replace(build=printed_gadget)}),
    ),
    Mutant(
        "b > 0 marks a sink",
        ["vertex-splitting"],
        "proofs.as_printed.flows:split_network",
        lambda honest: lambda instance, b, many: honest(instance, [-x for x in b], many),
    ),
    Mutant(
        "Corollary 30 is stated without its constant",
        ["multi-source-weight:weighs", "symbolic-printed-weight"],
        "proofs.as_printed.flows:weight_constant",
        instead(lambda instance, b: 0),
    ),
    Mutant(
        "the reductions double their weights",
        ["symbolic-demands", "symbolic-terminals"],
        "proofs.symbolic:REDUCTIONS",
        with_weights(lambda w: 2 * w),
    ),
    Mutant(
        "the reductions lose the signs of their weights",
        ["min-cost-flow", "min-cost-max-flow"],
        f"{NC}.flow:REDUCTIONS",
        with_weights(abs),
    ),
    Mutant(
        "the doubled flow is not halved",
        ["max-flow"],
        f"{NC}.flow:halved",
        instead(lambda network, doubled: doubled),
    ),
]

PAIRS = [(mutant, *entry.partition(":")[::2]) for mutant in MUTANTS for entry in mutant.claims]


@contextmanager
def planted(target, change):
    module, _, path = f"planarcert.{target}".partition(":")
    inner, _, name = path.rpartition(".")
    owner = pkgutil.resolve_name(f"{module}:{inner}")
    with patch.object(owner, name, change(getattr(owner, name))):
        yield


def outcomes(name, level):
    """Sweep a claim in this process, as the profile of that level does, smallest graphs first."""
    for reach in CLAIMS[name].reach:
        sizes = reach.least, reach.most[level]
        for item in generated(reach.graph_class, sizes, 0, reach.each[level]):
            yield evaluate(Plan(name, samples=reach.samples), item, lambda case: None)


def catch(mutant, name, words):
    """Return the outcome that catches the mutant, or None."""
    with planted(mutant.target, mutant.change):
        found = (outcome for outcome in outcomes(name, 1) if outcome.kind == "counterexample")
        return next((outcome for outcome in found if words in outcome.reason), None)


def main(names):
    survivors = 0
    for mutant, name, words in PAIRS:
        if name in names or not names:
            outcome = catch(mutant, name, words)
            survivors += outcome is None
            result = f"caught on {outcome.vertices} vertices" if outcome else "SURVIVED"
            print(f"{name:<26} {result:<23} {mutant.fault}", flush=True)
    print(f"mutants of claims that survived: {survivors}")
    return int(survivors > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
