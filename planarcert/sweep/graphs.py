"""Streams of graphs: from plantri, the networkx atlas, a seeded class or a file."""

import importlib.util
import io
import re
import shutil
import subprocess
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path
from time import monotonic
from typing import Any, BinaryIO, cast

from planarcert.formats.guards import MAX_BYTES, at
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_data, recognise
from planarcert.formats.source import name_of, opened
from planarcert.formats.syntax import nauty, planar_code
from planarcert.generators.seeded_classes import SEEDED, seeded
from planarcert.model.errors import InputError, LimitError
from planarcert.model.failures import SolverError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.settings import require_choice
from planarcert.sweep.plan import Item

ATLAS_VERTICES = 7
_PLANTRI_VERTICES = 64
# The time allowed for counting a class before a sweep of it.
_COUNTING_SECONDS = 2

# plantri's arguments for n vertices, or None if the class has no such graph.
_PLANTRI: dict[str, Callable[[int], str | None]] = {
    "connected": lambda n: f"-pc1m1 {n}",
    "bipartite": lambda n: f"-bpc1m1 {n}",
    "biconnected": lambda n: f"-pc2m2 {n}" if n > 2 else None,
    "sparse": lambda n: f"-pc2m2 -e{n}:{min(n + 2, 3 * n - 6)} {n}" if n > 2 else None,
    "polyhedra": lambda n: f"-p {n}" if n > 3 else None,
    "triangulations": lambda n: f"{n}" if n > 3 else None,
    "cubic": lambda n: f"-d {n // 2 + 2}" if n > 3 and n % 2 == 0 else None,
}
CLASSES = (*_PLANTRI, "wheels", "stars", *SEEDED)


def plantri() -> str | None:
    """Find the program, in the `plantri` extra or on the PATH."""
    spec = importlib.util.find_spec("sage_wheels")
    for folder in (spec and spec.submodule_search_locations) or ():
        if (program := Path(folder, "bin", "plantri")).exists():
            return str(program)
    return shutil.which("plantri")


def generator_of(graph_class: str, most: int) -> str:
    """Name what will generate the class: "plantri", "atlas", "family" or "seeded"."""
    require_choice("class", graph_class, tuple(CLASSES))
    if graph_class not in _PLANTRI:
        if most > 10_000:
            raise LimitError(f"{graph_class} are generated up to 10,000 vertices")
        return "seeded" if graph_class in SEEDED else "family"
    if most > _PLANTRI_VERTICES:
        raise LimitError(f"plantri generates graphs of at most {_PLANTRI_VERTICES} vertices")
    if plantri() is None and most > ATLAS_VERTICES:
        raise LimitError(
            f"the networkx atlas ends at {ATLAS_VERTICES} vertices; for more, install the "
            "plantri extra or give --input"
        )
    return "plantri" if plantri() else "atlas"


def source_of(
    graph_class: str, vertices: tuple[int, int], seed: int = 0, each: int | None = None
) -> tuple[dict[str, Any], Iterator[Item]]:
    """Return the graphs, and what a ledger records of them."""
    if vertices[1] < 1:
        raise InputError("n must be at least 1")
    generator = generator_of(graph_class, vertices[1])
    source: dict[str, Any] = {"generator": generator, "class": graph_class, "n": list(vertices)}
    if generator == "seeded":
        source["each"] = each = each or 1
    elif each is not None:
        raise InputError(
            f"only {', '.join(SEEDED)} let you choose how many graphs of each size to test"
        )
    return source, generated(graph_class, vertices, seed, each or 1)


def total_of(source: dict[str, Any], seed: int) -> int | None:
    """Count the graphs of a source from `source_of`. None if that would take over two seconds."""
    deadline, total = monotonic() + _COUNTING_SECONDS, 0
    least, most = source["n"]
    if source["generator"] != "plantri":
        for _ in generated(source["class"], (least, most), seed, source.get("each", 1)):
            if monotonic() > deadline:
                return None
            total += 1
        return total
    for n in range(max(least, 1), most + 1):
        if (arguments := _PLANTRI[source["class"]](n)) is None:
            continue
        count = 1 if n == 1 else _counted_by_plantri(arguments, deadline - monotonic())
        if count is None:
            return None
        total += count
    return total


def _counted_by_plantri(arguments: str, seconds: float) -> int | None:
    """With -u, plantri writes no graphs, and its last line starts with their number."""
    command = [str(plantri()), "-u", *arguments.split()]
    try:
        ran = subprocess.run(command, capture_output=True, text=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        return None
    count = re.search(r"^([0-9]+) .*generated", ran.stderr, re.MULTILINE)
    return int(count[1]) if count else None


def generated(
    graph_class: str, vertices: tuple[int, int], seed: int = 0, each: int = 1
) -> Iterator[Item]:
    generator = generator_of(graph_class, vertices[1])
    if generator == "seeded":
        yield from seeded(graph_class, vertices, seed, each)
        return
    for n in range(max(vertices[0], 1), vertices[1] + 1):
        if generator == "family":
            spokes = [(0, v) for v in range(1, n)]
            rim = [(v, v % (n - 1) + 1) for v in range(1, n) if graph_class == "wheels"]
            if n > 3 or graph_class == "stars":
                yield Instance(Graph(n, tuple(spokes + rim)))
        elif (arguments := _PLANTRI[graph_class](n)) is None:
            continue
        elif n == 1:
            yield [[]]
        else:
            yield from (
                _from_plantri(arguments) if generator == "plantri" else _from_atlas(graph_class, n)
            )


def _from_plantri(arguments: str) -> Iterator[Item]:
    command = [str(plantri()), *arguments.split()]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        try:
            yield from planar_code.neighbour_lists(cast(BinaryIO, process.stdout))
            message = process.communicate()[1].decode(errors="replace").strip()
        finally:
            process.kill()
    if process.returncode:
        raise SolverError(
            f"plantri stopped early: {message.splitlines()[-1] if message else 'killed'}"
        )


def _from_atlas(graph_class: str, n: int) -> Iterator[Item]:
    import networkx as nx

    from planarcert.sweep.classes import belongs

    for g in nx.graph_atlas_g():
        if len(g) == n and nx.is_connected(g) and nx.is_planar(g):
            graph = Graph(n, tuple(g.edges))
            if belongs(graph_class, graph):
                yield Instance(graph)


def from_file(path: str, options: ReadOptions) -> Iterator[Item]:
    """graph6, sparse6 and planar_code are streamed, whatever their size. The rest is read whole."""
    with at(name_of(path)), opened(path) as stream:
        start = stream.read(len(planar_code.MAGIC))
        if start == planar_code.MAGIC:
            yield from planar_code.read_planar_code(stream, start)
            return
        start += stream.readline(MAX_BYTES)
        first = start.decode("latin-1")
        if re.match(r"[>:?-~]", first) and recognise(first) == "graph6":
            rest = (
                line.decode("latin-1") for line in iter(lambda: stream.readline(MAX_BYTES), b"")
            )
            yield from nauty.read_nauty(chain(io.StringIO(first), rest))
        elif len(data := start + stream.read(MAX_BYTES)) > MAX_BYTES:
            raise LimitError(f"larger than the limit of {MAX_BYTES >> 20} MiB, once unpacked")
        else:
            yield from read_data(data, options)
