"""Redraw the pictures in `docs/images`. The counterexamples come from their searches."""

from io import BytesIO
from pathlib import Path

import networkx as nx
from PIL import Image

from planarcert.api.counting import read_for_counting
from planarcert.api.sampling import samples
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.formats.writers.atomic import write_atomically
from planarcert.generators import families
from planarcert.proofs.claims import errata
from planarcert.report.dominoes import sample_picture
from planarcert.report.picture import picture
from planarcert.report.reproduction_page import example_scene
from planarcert.report.scene import certificate_scene
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.sweep.executors import local_pool
from planarcert.sweep.graphs import generated, generator_of
from planarcert.sweep.plan import Plan
from planarcert.sweep.run import Sweep
from planarcert.verify.certificates import check

FOLDER = Path(__file__).with_name("images")
EXAMPLES = Path(__file__).parents[1] / "examples"


def draw_solutions() -> None:
    diagonals = families.weighted(families.grid(3, 6, diagonals=True), 9, seed=8)
    [torus] = read_file(str(EXAMPLES / "torus.txt"), ReadOptions("max-cut"))
    [freight] = read_file(str(EXAMPLES / "freight.min"), ReadOptions("min-cost-flow"))
    [jobs] = read_file(str(EXAMPLES / "jobs.csv"), ReadOptions("assignment"))
    for name, problem, instance, engine in (
        ("matching", "min-perfect-matching", diagonals, "nc"),
        ("freight", "min-cost-flow", freight, "classic"),
        ("assignment", "assignment", jobs, "classic"),
        ("tour", "postman", families.grid(3, 4), "classic"),
        ("spins", "max-cut", torus, "classic"),
    ):
        result = solve(problem, instance, Settings(engine))
        scene = certificate_scene(
            instance, result.certificate, check(instance, result.certificate).reason
        )
        write_atomically(FOLDER / f"{name}.svg", picture(scene, "svg"))


def aztec_diamond(order: int) -> bytes:
    """Return the sample that docs/counting.md draws, as a PNG of few colours, which is small."""
    G = nx.grid_2d_graph(range(-order, order), range(-order, order))
    G.remove_nodes_from([(x, y) for x, y in G if abs(2 * x + 1) + abs(2 * y + 1) > 2 * order])
    instance, _ = read_for_counting(G, None)
    drawn, small = sample_picture(instance, next(samples(instance, 1, 1, False)), "png"), BytesIO()
    Image.open(BytesIO(drawn)).convert("RGB").quantize(16).save(small, "png", optimize=True)
    return small.getvalue()


def main() -> None:
    draw_solutions()
    write_atomically(FOLDER / "aztec-diamond.png", aztec_diamond(40))
    with local_pool(1) as pool:
        for claim in errata.CLAIMS:
            if (search := claim.search) and search.kind != "withdrawn":
                source = {
                    "generator": generator_of(search.graph_class, 1),
                    "class": search.graph_class,
                }
                sweep = Sweep(
                    Plan(claim.name, samples=search.samples), pool, source, first_only=True
                )
                [example] = sweep.run(generated(search.graph_class, search.vertices)).examples
                name = claim.name.removesuffix("-as-printed")
                write_atomically(FOLDER / f"{name}.svg", picture(example_scene(example), "svg"))
                print(f"{name}: {example['reason']}")


if __name__ == "__main__":
    main()
