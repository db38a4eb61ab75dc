"""The bounds on which the depth rests. Each applies only to graphs large enough to break it.

The paper gives no constants. Those here are stricter than the ones that `docs/proof.md` proves,
which are far from sharp.
"""

from itertools import pairwise
from math import isqrt

from planarcert.algorithms.nc.double_faces import double_faces
from planarcert.algorithms.nc.even_walks import conflict_graph, even_walks
from planarcert.algorithms.nc.independent_set import independent_set
from planarcert.algorithms.nc.maximum_matching import maximum_matching
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps import Step
from planarcert.model.steps.matching import EvenWalks, Progress, Selection, Snapshot
from planarcert.model.steps.reductions import Separator
from planarcert.proofs.claims import runs
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import (
    EIGHT,
    LADDERS,
    LARGE,
    SEVEN,
    THREADS,
    TOWERS,
    WHEELS,
    Case,
    Claim,
    assume,
    ceil_log2,
    expect,
    shared,
)
from planarcert.proofs.claims.faces import even_closed_walks

FACES_PER_WALK = 40
EDGES_PER_LOSS = 40
# This one is the proof's own constant.
CONFLICTS_PER_CANDIDATE = 22


@shared
def walk_choices(case: Case) -> list[tuple[Selection, EvenWalks]]:
    """Return the walks of the graph itself and of every pass of a run on it, where faces are many.

    Each comes with the record of how it was chosen. Raises `Inapplicable` if there are none.
    """
    steps: list[Step] = []
    if small.has_even_walks(case.simple):
        even_walks(runs.checked_run(case, observer=steps.append), case.plane)
    if _many_vertices(case) and runs.reference(case, runs.MIN).solution is not None:
        steps += runs.solved(case, runs.MIN, False).steps
    found = [
        (selection, walks)
        for selection, walks in pairwise(steps)
        if isinstance(selection, Selection)
        and isinstance(walks, EvenWalks)
        and _faces(walks.plane) > FACES_PER_WALK
    ]
    assume(found)
    return found


def _many_vertices(case: Case) -> bool:
    """A simple plane graph has fewer than 2n faces."""
    return 2 * case.plane.n > FACES_PER_WALK


def _faces(plane: PlaneGraph) -> int:
    return plane.m - plane.n + 2


def _many_even_walks(case: Case) -> None:
    for _, step in walk_choices(case):
        limit = FACES_PER_WALK * max(len(step.walks), 1)
        case.bound(f"faces <= {FACES_PER_WALK} walks", _faces(step.plane), limit)
        runs.check_step(case, step)


def _many_double_faces(case: Case) -> None:
    for _, step in walk_choices(case):
        faces = step.plane.faces()
        pairs = double_faces(step.plane, faces)
        used = [min(face) for pair in pairs for face in pair[:2]]
        expect(len(set(used)) == len(used) >= len(faces) - 1, "the faces are not paired off")
        candidates = even_closed_walks(step.plane)
        if len(candidates) - 1 > 2 * CONFLICTS_PER_CANDIDATE:
            case.bound(
                f"conflicts <= {CONFLICTS_PER_CANDIDATE} candidates",
                sum(map(len, conflict_graph(candidates))) // 2,
                CONFLICTS_PER_CANDIDATE * len(candidates),
            )
    _many_even_walks(case)


def _many_faces(case: Case) -> None:
    plane = case.simple
    degrees = list(map(len, plane.rotation))
    assume(plane.n > 4 and min(degrees) > 1)
    assume(all(degrees[u] + degrees[v] > 4 for u, v in plane.ends))
    small.matchable(case)
    case.bound("n + 8 <= 4 faces", plane.n + 8, 4 * len(plane.faces()))


def _disjoint_faces(case: Case) -> None:
    faces = case.simple.faces()
    assume(len(faces) > 6)
    chosen, _ = independent_set(dict(enumerate(conflict_graph(faces))))
    edges = [e for i in chosen for e in {dart >> 1 for dart in faces[i]}]
    expect(chosen and len(edges) == len(set(edges)), "the chosen faces are none, or share an edge")
    case.bound("faces <= 6 chosen", len(faces), 6 * len(chosen))


def _run_steps(case: Case) -> list[Step]:
    small.matchable(case)
    return runs.solved(case, runs.MIN, False).steps


def _progress(case: Case) -> None:
    assume(case.plane.m > EDGES_PER_LOSS)
    passes = [step for step in _run_steps(case) if isinstance(step, Progress)]
    assume(any(step.graph.m > EDGES_PER_LOSS for step in passes))
    for step in passes:
        runs.check_step(case, step)
        if (m := step.graph.m) > EDGES_PER_LOSS:
            lost = m - len(step.surviving)
            case.bound(f"edges <= {EDGES_PER_LOSS} lost in a pass", m, EDGES_PER_LOSS * lost)


def _recursion_halves(case: Case) -> None:
    """A matched edge starts a call on each of its nodes, without the matched vertex.

    So calls nest at most log n deep.
    """
    assume(case.plane.n > 4)
    order = dict.fromkeys(range(case.plane.n), case.plane.n)
    for step in _run_steps(case):
        for node in step.nodes if isinstance(step, Snapshot) and step.matched else ():
            if len(node) > 1:
                case.bound("node <= half its call", len(node), order[node[0]] // 2)
                order |= dict.fromkeys(node, len(node) - 1)
    assume(case.ratios)


def _few_rounds(case: Case) -> None:
    limit = 2 * ceil_log2(case.plane.n) ** 2
    assume(case.plane.n > limit > 0)
    small.matchable(case)
    result, steps = runs.solved(case, runs.MIN, False)
    case.bound("rounds <= 2 log^2 n", runs.rounds_measured(steps, result.rounds), limit)


def _square_root_rounds(case: Case) -> None:
    steps: list[Step] = []

    def observe(step: Step) -> None:
        steps.append(step)
        if isinstance(step, Separator) and (n := step.graph.n) > 16:
            case.bound("separator <= 4 sqrt n", len(step.separator), isqrt(16 * n))

    limit = isqrt(144 * case.plane.n)
    assume(case.plane.n > limit)
    run = runs.checked_run(case, "separator", observer=observe)
    size, true = len(maximum_matching(run, case.plane)), runs.reference(case, "max-matching").value
    expect(size == true, f"the matching has {size} edges, and the optimum is {true}")
    case.bound("rounds <= 12 sqrt n", run.clock.rounds, limit)
    runs.rounds_measured(steps, run.clock.rounds)


_MANY_FACES = f"the graph or a pass's component is 2-connected with over {FACES_PER_WALK} faces"
_BOTH = (SEVEN._replace(most=(0, 7, 7)), EIGHT, *LARGE)

CLAIMS = [
    Claim(
        "many-even-walks",
        "Lemma 6",
        f"There are edge-disjoint even walks, one for every {FACES_PER_WALK} faces (repaired).",
        _MANY_FACES,
        _many_even_walks,
        (*LARGE, WHEELS),
    ),
    Claim(
        "many-faces",
        "Lemma 7",
        "A simplified graph has at least n/4 + 2 faces.",
        "simplified, over 4 vertices, and a perfect matching exists",
        _many_faces,
        _BOTH,
    ),
    Claim(
        "recursion-halves",
        "Lemma 11",
        "Each recursive call gets less than half of its caller's vertices (repaired).",
        "over 4 vertices, and a run for a minimum perfect matching recurses",
        _recursion_halves,
        (*LARGE, TOWERS),
    ),
    Claim(
        "progress",
        "Lemma 13",
        f"A pass takes an edge from each walk, and one edge in {EDGES_PER_LOSS} (repaired).",
        f"a pass weighs walks in a component of over {EDGES_PER_LOSS} edges",
        _progress,
        # Nested blossoms are contracted away before any walk is weighed.
        (*LARGE[:2], LADDERS),
    ),
    Claim(
        "few-rounds",
        "Corollary 14",
        "A perfect matching takes O(log^2 n) oracle rounds, here at most 2 log^2 n (repaired).",
        "a perfect matching exists, and n exceeds the bound",
        _few_rounds,
        (*LARGE, LADDERS, THREADS, TOWERS),
    ),
    Claim(
        "disjoint-faces",
        "Lemma 23",
        "A constant share of the faces, here a sixth, can be chosen edge-disjoint.",
        "over 6 faces",
        _disjoint_faces,
        _BOTH,
    ),
    Claim(
        "many-double-faces",
        "Lemma 24",
        "All faces but one can be paired. Each pair's walk shares edges with few others, so many "
        "of the walks are edge-disjoint (repaired).",
        _MANY_FACES,
        _many_double_faces,
        (*LARGE, WHEELS),
    ),
    Claim(
        "matching-by-separators",
        "Lemma 27",
        "A maximum matching takes O(sqrt n) oracle rounds, here at most 12 sqrt n (repaired).",
        "n exceeds the bound",
        _square_root_rounds,
        LARGE,
    ),
]
