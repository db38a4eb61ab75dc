"""A claim is a statement of the paper with a check that one instance can fail."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property, wraps
from random import Random
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

from planarcert.model.errors import PlanarcertError
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


class Inapplicable(Exception):
    """The instance does not meet the claim's hypothesis, or could not have failed it."""


@dataclass
class Refuted(PlanarcertError):
    """The instance is a counterexample. The rest says what a picture of it should show.

    Raised by an observer, it ends the run: no step is blamed, and no other seed is tried.
    """

    reason: str
    bold: Collection[int] = ()
    alert: Collection[int] = ()
    marked: Collection[int] = ()
    sets: Sequence[Collection[int]] = ()
    # The legend's words for those four.
    legend: tuple[str, str, str, str] = ("matching", "", "", "blossom")
    # What the reason speaks of, if that is derived from the instance.
    shown: Instance | None = None


def assume(condition: object) -> None:
    if not condition:
        raise Inapplicable


def expect(condition: object, reason: str) -> None:
    if not condition:
        raise Refuted(reason)


def ceil_log2(n: int) -> int:
    return (n - 1).bit_length()


class Ratio(NamedTuple):
    """A quantity beside its positive bound, on an instance of this many vertices."""

    observed: int
    bound: int
    vertices: int


def keep_worst(ratios: dict[str, Ratio], what: str, new: Ratio) -> None:
    old = ratios.get(what)
    if old is None or new.observed * old.bound > old.observed * new.bound:
        ratios[what] = new


class Case:
    """A connected planar instance. Several claims may be tested on one case, in turn."""

    def __init__(self, instance: Instance, plane: PlaneGraph) -> None:
        self.instance, self.plane = instance, plane
        # For the claim being tested: step checks that were too costly, and each bound's worst.
        self.skipped = 0
        self.ratios: dict[str, Ratio] = {}
        # The results of `shared` functions.
        self.known: dict[Any, tuple[Any, Exception | None, int]] = {}

    def bound(self, what: str, observed: int, bound: int) -> None:
        """Expect `observed <= bound`, and note how close it came."""
        keep_worst(self.ratios, what, Ratio(observed, bound, self.plane.n))
        expect(observed <= bound, f"{what} fails: {observed} is more than {bound}")

    @cached_property
    def simple(self) -> PlaneGraph:
        """The graph, for the lemmas that are about simple graphs."""
        pairs = {frozenset(ends) for ends in self.plane.ends if ends[0] != ends[1]}
        assume(len(pairs) == self.plane.m)
        return self.plane

    @cached_property
    def weights(self) -> list[int]:
        """The weights, for the lemmas that are about non-negative integers."""
        weights = self.instance.edge_weights()
        assume(all(w >= 0 and w.denominator == 1 for w in weights))
        return list(map(int, weights))


def shared(
    function: Callable[Concatenate[Case, Arguments], Value],
) -> Callable[Concatenate[Case, Arguments], Value]:
    """Run it once for each case. Every caller sees its result or failure, and its skips."""

    @wraps(function)
    def once(case: Case, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        key, before = (function, args, *kwargs.items()), case.skipped
        if key not in case.known:
            try:
                case.known[key] = function(case, *args, **kwargs), None, case.skipped - before
            except Exception as error:
                case.known[key] = None, error, 0
        value, failure, skipped = case.known[key]
        case.skipped = before + skipped
        if failure is not None:
            raise failure
        return value  # type: ignore[no-any-return]

    return once


class Reach(NamedTuple):
    """The graphs on which `reproduce` sweeps a claim. Triples are smoke, quick and full.

    A profile whose `most` is 0 leaves these graphs out.
    """

    graph_class: str
    least: int
    most: tuple[int, int, int]
    # Graphs of each size, in a seeded class.
    each: tuple[int, int, int] = (1, 1, 1)
    samples: int = 1


def all_graphs(quick: int = 7, full: int = 7, samples: int = 1) -> Reach:
    return Reach("connected", 1, (4, quick, full), samples=samples)


SEVEN, EIGHT = all_graphs(samples=4), Reach("connected", 8, (0, 0, 8))
LARGE = tuple(
    Reach(name, 160, (160, 1024, 4096), (1, 1, 2)) for name in ("delaunay", "grids", "nested")
)
# Each of these is built to stress one bound, as `docs/proof.md` lists.
LADDERS, THREADS, TOWERS, TAILS = (
    Reach(name, 160, (160, 512, 4096)) for name in ("ladders", "threads", "towers", "tails")
)
# Every size is generated. The rim's parity decides which walk meets all the others.
WHEELS = Reach("wheels", 256, (256, 259, 300))
# Few small graphs have nested blossoms, so those of the seeded class are added.
WITH_BLOSSOMS = (
    SEVEN._replace(most=(0, 7, 7)),
    EIGHT,
    Reach("nested", 8, (8, 16, 16), (2, 10, 40)),
)


@dataclass(frozen=True)
class Search:
    """Where a sweep finds a counterexample to a step as it is printed, and what mends it."""

    # A "gap" needs a new argument and a "misprint" a corrected line. A "clarification" fails only
    # under a reading that the paper leaves open, and a "withdrawn" one under one that it excludes.
    kind: str
    repair: str
    graph_class: str = "connected"
    vertices: tuple[int, int] = (1, 6)
    samples: int = 1
    # What the search finds, as words "u-v:weight", if the networkx atlas does not reach that far.
    found: str = ""


@dataclass(frozen=True)
class Claim:
    name: str
    place: str
    statement: str
    hypothesis: str
    check: Callable[[Case], None]
    reach: tuple[Reach, ...] = (SEVEN, EIGHT)
    weighted: bool = False
    # Adds what the problem needs beyond a weighted graph, unless the instance has it.
    prepare: Callable[[Instance, Random], Instance] | None = None
    # Set for a step as printed, which is expected to fail.
    search: Search | None = None
    # Set for an identity that sympy proves on each graph: what is left as symbols.
    symbols: str = ""
