"""A scene, and those that show only an instance."""

from dataclasses import dataclass, field, replace

from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.report.style import MAX_LABELLED_CELLS, brief


@dataclass
class Scene:
    instance: Instance
    title: str = ""
    # Sentences above the legend: on how to read the picture, and the edges' texts if they show.
    note: str = ""
    edge_note: str = ""
    # Whether to draw the matrix of the instance's rows and columns, in which an edge is a cell.
    as_matrix: bool = False
    # 1 for an arrow from an edge's first end to its second, and -1 for the other way.
    arrows: dict[int, int] = field(default_factory=dict)
    edge_texts: dict[int, str] = field(default_factory=dict)
    vertex_texts: dict[int, str] = field(default_factory=dict)
    # Each of these is drawn in its own way, and named in the legend if it is not empty.
    bold: set[int] = field(default_factory=set)
    bold_name: str = "solution"
    alert: set[int] = field(default_factory=set)
    alert_name: str = ""
    marked: set[int] = field(default_factory=set)
    marked_name: str = ""
    boxed: set[int] = field(default_factory=set)
    boxed_name: str = ""
    pointed: set[int] = field(default_factory=set)
    pointed_name: str = ""
    # Of a flow: the positive amount on each bold edge, and the edges that are at capacity.
    amounts: dict[int, Exact] = field(default_factory=dict)
    full: set[int] = field(default_factory=set)
    # Nested vertex sets, inner ones first, each with its text.
    sets: list[tuple[list[int], str]] = field(default_factory=list)
    sets_name: str = "blossom (an odd set), with its dual"
    shades: list[Exact] | None = None
    # Whether to write the names and numbers of vertices and edges.
    labelled: bool = True


def plain_scene(instance: Instance, network: bool = False) -> Scene:
    """A network's edges show their capacity and cost, and any other edge its weight."""
    scene, m = Scene(instance), instance.graph.m
    scene.arrows = dict.fromkeys(range(m), 1) if instance.directed else {}
    scene.as_matrix = has_two_sides(instance) and m > 2 * instance.graph.n
    edges = range(m if m <= MAX_LABELLED_CELLS else 0)
    if network or instance.capacities is not None:
        scene.edge_texts = {e: text for e in edges if (text := arc_text(instance, e))}
    elif instance.weights:
        scene.edge_texts = {e: brief(instance.weights[e]) for e in edges}
        scene.edge_note = "Numbers on edges are weights."
    return scene


def undirected_scene(instance: Instance) -> Scene:
    """Show the weights, and leave out the directions and capacities that only flows read."""
    return plain_scene(replace(instance, directed=False, capacities=None))


def has_two_sides(instance: Instance) -> bool:
    """Tell whether each edge joins a row to a column, and no coordinates ask for a map."""
    rows = instance.rows or frozenset()
    if instance.positions is not None or not 0 < len(rows) < instance.graph.n:
        return False
    return all((u in rows) != (v in rows) for u, v in instance.graph.ends)


def arc_text(instance: Instance, e: int, amount: Exact | None = None) -> str:
    """Say "3 of 5" for an amount and a capacity, and below it the cost and any lower bound."""
    capacity = instance.capacities[e] if instance.capacities else None
    above = [] if amount is None else [brief(amount)]
    above += [] if capacity is None else ["of" if above else "max", brief(capacity)]
    below = [f"cost {brief(instance.weights[e])}"] if instance.weights else []
    below += [f"min {brief(instance.lowers[e])}"] if instance.lowers and instance.lowers[e] else []
    return "\n".join(filter(None, (" ".join(above), ", ".join(below))))
