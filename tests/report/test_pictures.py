from dataclasses import replace
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest

from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.generators import families
from planarcert.model.instance import Instance
from planarcert.report.layout import layout
from planarcert.report.picture import picture
from planarcert.report.scene import certificate_scene, plain_scene
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.instances import planar_atlas
from tests.verify.certificates.examples import EXAMPLES

HOSTILE = ("</script><b>", "$x$ & y", "東京", "a\x00b")


def texts(svg):
    return [
        "".join(x.itertext())
        for x in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    ]


def test_a_planar_graph_is_drawn_without_crossings():
    def turn(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    larger = [
        families.buckyball(),
        families.nested_blossoms(30),
        families.random_planar(60, 1, 0.45),
        families.delaunay(50),
    ]
    for graph in planar_atlas(6)[::2] + [instance.graph for instance in larger]:
        points = layout(Instance(graph)).tolist()
        assert len({(round(x, 5), round(y, 5)) for x, y in points}) == graph.n
        for first, second in combinations(graph.ends, 2):
            a, b, c, d = (points[v] for v in (*first, *second))
            assert turn(a, b, c) * turn(a, b, d) > -1e-15 or turn(c, d, a) * turn(c, d, b) > -1e-15


def test_the_files_coordinates_are_used():
    assert layout(families.grid(2, 3)).tolist()[4] == [0.5, 0.5]


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_kind_of_certificate_shows_its_solution_or_witness(name):
    scene = certificate_scene(*EXAMPLES[name])
    assert scene.bold or scene.alert or scene.marked
    words = texts(picture(scene, "svg"))
    assert "a" in words and scene.title in " ".join(words)


def test_nested_blossoms_carry_their_duals():
    assert certificate_scene(*EXAMPLES["perfect"]).sets == [
        ([3, 4, 5], "2"),
        ([0, 1, 2], "1"),
        ([6, 7, 3, 4, 5], "3"),
    ]


def test_labels_stay_text_and_the_bytes_repeat():
    scene = plain_scene(replace(families.grid(2, 2), labels=HOSTILE))
    assert set(HOSTILE[:3]) <= set(texts(picture(scene, "svg")))
    assert picture(scene, "svg") == picture(scene, "svg")


def test_no_text_hides_a_matched_edge_or_another_text(monkeypatch):
    [instance] = read_file(str(Path(__file__).parents[2] / "examples/c60.dimacs"), ReadOptions())
    certificate = solve("min-perfect-matching", instance, Settings("classic")).certificate
    monkeypatch.setattr("planarcert.report.picture.render", lambda figure, kind: figure)
    scene = certificate_scene(instance, certificate, "")
    [axes] = picture(scene, "png").axes
    boxes = [text.get_window_extent().shrunk(0.9, 0.8) for text in axes.texts]
    assert len(boxes) == 60 + 90 + len(scene.sets) > 150
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    points = axes.transData.transform(layout(instance))
    for u, v in (instance.graph.ends[e] for e in scene.bold):
        for share in (0.4, 0.5, 0.6):
            spot = points[u] + share * (points[v] - points[u])
            assert not any(box.contains(*spot) for box in boxes)


def test_the_draw_command(cli):
    Path("g").write_text("a b 1\nb c 2\nc d 1\nd a 2\n")
    cli("solve min-perfect-matching g -o cert")
    assert cli("draw g cert -o p.png").status == cli("draw g --probabilities -o p.svg").status == 0
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")
    assert "probability" in " ".join(texts(Path("p.svg").read_bytes()))
    assert cli("draw g cert -o p.pdf").status == cli("draw g cert --no-labels -o p.svg").status == 0
    assert Path("p.pdf").read_bytes().startswith(b"%PDF")
    assert not {"a", "1", "2"} & set(texts(Path("p.svg").read_bytes()))
    Path("g").write_text("a b 9\nb c 2\nc d 1\nd a 2\n")
    assert cli("draw g cert -o forged.svg").status == 1
    assert not Path("forged.svg").exists()
    assert cli("draw - -o empty.svg", stdin=b"p edge 0 0").status == 0
