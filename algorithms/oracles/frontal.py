"""Multifrontal elimination: the fronts of a tree, children first, on one thread or several.

A front's result depends only on its children's, and the arithmetic is exact. So no pivot and no
answer depends on the threads.
"""

from array import array
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from math import isqrt
from random import Random
from typing import TYPE_CHECKING

from planarcert.algorithms.compilation import is_compiled
from planarcert.algorithms.oracles.elimination import Mode
from planarcert.algorithms.oracles.schedule import Schedule
from planarcert.algorithms.planar.fronts import Front, fronts
from planarcert.model.graph import Graph

_KERNEL = "planarcert.algorithms.oracles.front_kernel"
COMPILED = is_compiled(_KERNEL)
if COMPILED and not TYPE_CHECKING:
    # The binary has no Python source of its name, which is all that import-linter can follow.
    _kernel = import_module(_KERNEL)
    Factor, Matrix, Rest = _kernel.Factor, _kernel.Matrix, _kernel.Rest
    Eliminator, Solver, Values = _kernel.Eliminator, _kernel.Solver, _kernel.Values
else:
    from planarcert.algorithms.oracles.front_factors import Factor, Matrix, Rest
    from planarcert.algorithms.oracles.front_pivots import Eliminator
    from planarcert.algorithms.oracles.front_solves import Solver, Values

_Task = tuple[int, int]

# The largest prime whose products the kernel can add without overflow.
PRIME = 2**28 - 57

_FRONT_VERTICES = 32
_SUBTREES_PER_THREAD = 4
# A smaller graph is done before a thread has paid for its start.
_VERTICES_PER_THREAD = 250
# The inverse on a front is dense. This bounds its entries times their terms.
_MAX_INVERSE_TERMS = 200_000_000


class FrontalElimination:
    """An `Elimination` modulo a prime of at most `PRIME`, with coefficients drawn from `random`.

    Raises `Imprecise` if the matrix is singular, except under `Mode.RANK`. Raises `CrowdedFront`
    if the graph has a hub that fronts do not suit.
    """

    def __init__(
        self,
        graph: Graph,
        weights: Sequence[int],
        terms: int,
        mode: Mode,
        random: Random,
        prime: int | None = None,
        threads: int = 1,
    ) -> None:
        self.graph, self.terms = graph, terms
        self.threads = min(threads, 1 + graph.n // _VERTICES_PER_THREAD)
        noise = random.randbytes(4 * (graph.m + graph.n))
        self.matrix = Matrix(graph, weights, terms, mode, noise, prime or PRIME)
        self.fronts, sizes = _in_postorder(fronts(graph, _FRONT_VERTICES))
        # Separators of planar graphs are far smaller than this.
        most_rows = 10 * isqrt(graph.n + 200)
        if mode is Mode.INVERT:
            most_rows = min(most_rows, isqrt(_MAX_INVERSE_TERMS // terms))
        # Near the root there are too few independent fronts, so the threads share each one.
        small = graph.n // (_SUBTREES_PER_THREAD * self.threads) if self.threads > 1 else graph.n
        shares = [self.threads if size > small else 0 for size in sizes]
        self.factors: dict[int, Factor] = {}
        self._factorise(shares, most_rows)
        self.valuations = [x for f in sorted(self.factors) for x in self.factors[f].valuations()]

    def _factorise(self, shares: list[int], most_rows: int) -> None:
        """Task (f, 0) takes the pivots of front f, and task (f, s) then updates its share s."""
        inputs: dict[_Task, list[_Task]] = {}
        below: dict[int, list[_Task]] = {}
        for f, front in enumerate(self.fronts):
            tasks = [(f, share) for share in range(shares[f] + 1)]
            inputs[f, 0] = below.pop(f, [])
            inputs |= {task: [(f, 0)] for task in tasks[1:]}
            below.setdefault(front.parent, []).extend(tasks)

        def perform(eliminator: Eliminator, task: _Task, rests: list[Rest]) -> Rest:
            f, share = task
            if share:
                return eliminator.update(self.factors[f], share - 1, shares[f])
            rest = eliminator.eliminate(self.fronts[f], rests, shares[f] > 0, most_rows)
            self.factors[f] = rest.factor
            return rest

        Schedule(inputs, perform, partial(Eliminator, self.matrix)).run(self.threads)

    def kernel_valuations(self) -> list[int]:
        """Return the valuations of a random kernel vector, with `terms` for a zero entry."""
        valuations = array("i", [self.terms]) * self.graph.n
        self._from_the_top(lambda solver, f, x: solver.substitute(self.factors[f], x, valuations))
        return valuations.tolist()

    def allowed_edges(self) -> list[int]:
        """Return the allowed edges, from the inverse within fronts only (selected inversion)."""
        h = max(self.valuations, default=0)
        allowed: list[list[int]] = [[] for _ in self.fronts]
        self._from_the_top(
            lambda solver, f, x: solver.invert(self.fronts[f], self.factors[f], x, h, allowed[f])
        )
        return sorted([e for edges in allowed for e in edges])

    def _from_the_top(self, visit: Callable[[Solver, int, Values], Values]) -> None:
        """Visit each front after its parent, with what that visit returned."""
        parents = {f: front.parent for f, front in reversed(list(enumerate(self.fronts)))}
        Schedule(
            {f: [] if parent == -1 else [parent] for f, parent in parents.items()},
            lambda solver, f, outer: visit(solver, f, outer[0] if outer else Values(0, 0)),
            partial(Solver, self.matrix),
        ).run(self.threads)


def _in_postorder(tree: list[Front]) -> tuple[list[Front], list[int]]:
    """Renumber the fronts depth first, the largest subtree first.

    Few results then wait at any time, and small subtrees are left to fill the threads' gaps.
    Returns also the number of vertices in each front's subtree.
    """
    # The extra entry, at index -1, stands above the roots.
    sizes = [len(front.vertices) for front in tree] + [0]
    children: list[list[int]] = [[] for _ in sizes]
    for f, front in enumerate(tree):
        sizes[front.parent] += sizes[f]
        children[front.parent].append(f)
    order, stack = [], children[-1]
    while stack:
        order.append(stack.pop())
        stack += sorted(children[order[-1]], key=sizes.__getitem__, reverse=True)
    order.reverse()
    number = {f: i for i, f in enumerate(order)} | {-1: -1}
    renumbered = [Front(tree[f].vertices, tree[f].edges, number[tree[f].parent]) for f in order]
    return renumbered, [sizes[f] for f in order]
