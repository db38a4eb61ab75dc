"""For each claim, a fault in the code or the statement that its sweep must catch.

Run as `python -m tests.proofs.mutants [CLAIM...]`. A mutant is caught only by a counterexample
among the graphs of the quick profile. An error in the check does not count.
"""

import pkgutil
import sys
from contextlib import contextmanager
from unittest.mock import patch

import networkx as nx

from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.proofs.as_printed import factors
from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.sweep.evaluation import evaluate
from planarcert.sweep.graphs import generated
from planarcert.sweep.plan import Plan
from tests.proofs import count_mutants, depth_mutants
from tests.proofs.faults import Mutant, after, each, instead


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

MUTANTS = [
    *depth_mutants.MUTANTS,
    *count_mutants.MUTANTS,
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
        f"{NC}.families.matching:maximum_matching",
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
        f"{NC}.families.factor:GADGETS",
        each(one_port_too_many),
    ),
    Mutant(
        "the packing is read from distances that are all 0",
        ["min-t-join:packing", "postman:packing"],
        "algorithms.basics.joins:toggled_weights",
        instead(lambda join, without: [0] * join.graph.n),
    ),
    Mutant(
        "a vertex keeps its parity when it is split",
        ["min-t-join:parity"],
        f"{NC}.joins:split_vertices",
        after(lambda split, plane, odd: split._replace(odd=[*odd, *split.odd[len(odd) :]])),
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
    Mutant(
        "a flow ignores the lower limits",
        ["limited-assignment", "degree-ranges"],
        "algorithms.flow.limits:degree_limits",
        after(lambda limits, *given: limits._replace(low=[0] * len(limits.low))),
    ),
    Mutant(
        "a flow minimises what is to be maximised",
        ["max-limited-assignment", "max-partial-assignment"],
        "algorithms.flow.limits:costs_to_minimise",
        lambda honest: lambda problem, instance: honest("assignment", instance),
    ),
    Mutant(
        "a flow ignores max_cost",
        ["partial-assignment:max_cost"],
        "algorithms.flow.limits:allowed_edges",
        instead(lambda problem, instance: range(instance.graph.m)),
    ),
    Mutant(
        "every supply must be used up",
        ["transport"],
        "algorithms.flow.problems:network_of",
        lambda honest: lambda problem, instance: honest("min-cost-flow", instance),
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
