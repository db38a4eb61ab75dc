"""Maximum cuts and Ising ground states, in the plane and on periodic lattices."""

from dataclasses import replace
from typing import Any

from planarcert.algorithms.cuts.surfaces import NoFacesError, surface_of
from planarcert.algorithms.planar.embedding import plane_of
from planarcert.api.graphs import Weight, not_a_graph
from planarcert.api.labelling import with_spins
from planarcert.api.solving import solved
from planarcert.api.spin_glasses import Couplings, Fields, SpinGlass, spin_glass
from planarcert.model.choices import Engine, Oracle
from planarcert.model.failures import NotPlanarError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.results import Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve


def max_cut(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Split the vertices in two, so that the edges between the sides weigh as much as possible.

    On a planar graph the cut is always proved optimal. On a lattice with periodic boundaries the
    result may only be "bounded": the heaviest cut weighs between its `value` and its `bound`.

    Parameters
    ----------
    G : networkx graph
        The graph. Directions are ignored, and weights may have either sign.
    weight : str, callable or None, default "weight"
        The edge attribute that holds the weights, or a function of (u, v, attributes). An edge
        without the attribute weighs 1, and with None every edge does.
    engine : {"auto", "nc", "classic"}, default "auto"
        "nc" is the paper's parallel algorithm, and "classic" is a fast sequential one. "auto" uses
        nc on small planar graphs and classic otherwise.
    oracle : {"series", "kasteleyn"}, default "series"
        How the nc engine evaluates matchings. "series" is randomised, and "kasteleyn" is
        deterministic but slower.
    check_steps : bool, default False
        Also check each step of the nc engine, and report that in the result's `steps`.
    jobs : int, default 1
        The number of processes or threads for the nc engine.

    Returns
    -------
    Result
        Its `solution` lists the vertices of one side, and `value` is the weight of the cut. No cut
        weighs more than `bound`. The status is "optimal" if the two are equal.

    Raises
    ------
    InputError
        If G is not a networkx graph, or a weight is not a finite number.
    LimitError
        If G is neither planar nor a lattice with periodic boundaries. The nc engine needs a planar
        graph.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> result = planarcert.max_cut(nx.cycle_graph(5))
    >>> result.status, result.value
    ('optimal', 4)
    >>> result = planarcert.max_cut(nx.grid_2d_graph(5, 6, periodic=True))
    >>> result.status, result.value, result.bound
    ('bounded', 54, 60)
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    if not hasattr(G, "is_multigraph"):
        raise not_a_graph(G)
    return solved("max-cut", G, weight, settings)


def ising_ground_state(
    h: Fields,
    J: Couplings,
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a state of least energy of an Ising model.

    Each spin is 1 or -1, and the energy is `sum h[v] s[v] + sum J[u, v] s[u] s[v]`. This is dimod's
    convention, so a negative coupling is ferromagnetic.

    Parameters
    ----------
    h : mapping or sequence
        The field of each spin. A sequence gives the fields of the spins 0, 1, 2 and so on.
    J : mapping
        The coupling of each pair (u, v) of spins. J[u, v] and J[v, u] add up.
    engine : {"auto", "nc", "classic"}, default "auto"
        "nc" is the paper's parallel algorithm, and "classic" is a fast sequential one. "auto" uses
        nc on small planar graphs and classic otherwise.
    oracle : {"series", "kasteleyn"}, default "series"
        How the nc engine evaluates matchings. "series" is randomised, and "kasteleyn" is
        deterministic but slower.
    check_steps : bool, default False
        Also check each step of the nc engine, and report that in the result's `steps`.
    jobs : int, default 1
        The number of processes or threads for the nc engine.

    Returns
    -------
    Result
        Its `solution` maps each spin to 1 or -1, and `value` is the energy. No state has an energy
        below `bound`. The status is "optimal" if the two are equal, as they always are on a planar
        graph, and otherwise "bounded". The certificate is that of a maximum cut of
        `ising_graph(h, J)`: the energy is that graph's total weight minus twice the cut's.

    Raises
    ------
    InputError
        If a key of `J` is not a pair, or a field or coupling is not a finite number.
    LimitError
        If `ising_graph(h, J)` is neither planar nor a lattice with periodic boundaries. A planar
        model stays planar if all spins with a field lie on one face.

    Examples
    --------
    >>> import planarcert
    >>> h, J = {"a": -1}, {("a", "b"): 2, ("b", "c"): 2, ("c", "a"): 1}
    >>> result = planarcert.ising_ground_state(h, J)
    >>> result.solution, result.value
    ({'a': 1, 'b': -1, 'c': 1}, -4)
    >>> planarcert.check(planarcert.ising_graph(h, J), result.certificate).reason
    'max-cut: optimal, value 4'
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    glass = spin_glass(h, J)
    try:
        result = solve("max-cut", glass.instance, settings)
    except (NoFacesError, NotPlanarError) as refusal:
        if cause := _spoiled_by_fields(glass, isinstance(refusal, NoFacesError)):
            refusal.args = (cause,)
        raise
    energy, bound = glass.energy(result.value or 0), glass.energy(result.bound or 0)
    return with_spins(replace(result, value=energy, bound=bound), glass.spins(result.solution))


def _spoiled_by_fields(glass: SpinGlass, torus_allowed: bool) -> str | None:
    """Explain a refusal, if the same couplings would have been taken without their fields."""
    if glass.field is None:
        return None
    graph = glass.instance.graph
    couplings = Graph(graph.n, tuple(ends for ends in graph.ends if glass.field not in ends))
    cause = (
        f"the {graph.m - couplings.m} fields act as couplings to one more spin, and with that spin"
    )
    if plane_of(Instance(couplings)) is not None:
        return (
            f"{cause} the graph is no longer planar; the spins with fields must lie round one face"
        )
    try:
        surface_of(Instance(couplings))
    except NoFacesError:
        return None
    return f"{cause} the graph is no longer a lattice on a torus" if torus_allowed else None
