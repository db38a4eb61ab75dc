"""A scene, and those that show only an instance."""

from dataclasses import dataclass, field, replace

from planarcert.formats.numerals import decimal_text
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact


@dataclass
class Scene:
    instance: Instance
    title: str = ""
    # A line above the legend, on how to read the picture.
    note: str = ""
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
    # Nested vertex sets, inner ones first, each with its text.
    sets: list[tuple[list[int], str]] = field(default_factory=list)
    sets_name: str = "blossom, with its dual"
    shades: list[Exact] | None = None
    # Whether to write the names and numbers of vertices and edges.
    labelled: bool = True


def plain_scene(instance: Instance, network: bool = False) -> Scene:
    """A network's edges show their capacity and cost, and any other edge its weight."""
    scene, m = Scene(instance), instance.graph.m
    network = network or instance.capacities is not None
    scene.arrows = dict.fromkeys(range(m), 1) if instance.directed else {}
    for e, capacity in enumerate(instance.capacities or (None,) * m):
        words = [] if capacity is None else [f"\N{LESS-THAN OR EQUAL TO}{decimal_text(capacity)}"]
        words += [f"{'@' * network}{decimal_text(instance.weights[e])}"] if instance.weights else []
        scene.edge_texts |= {e: " ".join(words)} if words else {}
    return scene


def undirected_scene(instance: Instance) -> Scene:
    """Show the weights, and leave out the directions and capacities that only flows read."""
    return plain_scene(replace(instance, directed=False, capacities=None))
