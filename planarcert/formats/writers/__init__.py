"""Writing an instance in a common format. A format that cannot hold all of it is refused."""

from collections.abc import Callable

from planarcert.formats.writers.attributes import write_gml, write_graphml, write_json
from planarcert.formats.writers.rows import (
    write_blossom5,
    write_dimacs,
    write_matrix_market,
    write_nauty,
    write_table,
)
from planarcert.model.instance import Instance

EXTENSIONS = {
    **dict.fromkeys(("dimacs", "col", "min", "max", "dim"), "dimacs"),
    **dict.fromkeys(("txt", "edges", "edgelist", "el"), "edgelist"),
    **{name: name for name in ("csv", "json", "graphml", "gml", "mtx")},
    "jsonl": "json",
    "g6": "graph6",
    "s6": "sparse6",
}
# These can hold several graphs, one to a line.
LINE_FORMATS = ("json", "graph6", "sparse6")
WRITERS: dict[str, Callable[[Instance], str]] = {
    "dimacs": write_dimacs,
    "blossom5": write_blossom5,
    "edgelist": lambda instance: write_table(instance, " "),
    "csv": lambda instance: write_table(instance, ","),
    "json": write_json,
    "graphml": write_graphml,
    "gml": write_gml,
    "mtx": write_matrix_market,
    "graph6": lambda instance: write_nauty(instance, False),
    "sparse6": lambda instance: write_nauty(instance, True),
}
