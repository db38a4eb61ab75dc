from random import Random
from xml.etree import ElementTree

import pytest

from planarcert.model.point_sets import point_instance
from planarcert.report import moats
from planarcert.report.captions import LEFT_OUT
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.point_sets import random_points

# The points 0 to 2 lie in one set, and that with 3 and 4 in another.
DUAL = {
    "vertex_duals": [1, 2, -1, 4, "5", 0],
    "innermost": [0, 0, 0, 1, 1, -1],
    "parents": [1, -1],
    "set_duals": [10, 100],
}
OUTER = [(0, 111, 1), (1, 112, 1), (2, 109, 1), (3, 104, 1), (4, 105, 1)]
OWN = [(0, 1, -1), (1, 2, -1), (3, 4, -1), (4, 5, -1)]


def test_a_moat_lies_round_all_that_is_inside_it():
    assert moats.zones(DUAL) == ([*OUTER, (0, 11, 0), (1, 12, 0), (2, 9, 0), *OWN], 0)


def test_the_thinnest_moats_give_way_and_are_counted(monkeypatch):
    monkeypatch.setattr(moats, "_MAX_DISCS", 7)
    assert moats.zones(DUAL) == ([(v, radius, 0) for v, radius, _ in OUTER] + OWN, 1)


@pytest.mark.parametrize(
    ("n", "distance"),
    [(0, "EUC_2D"), (3, "ATT"), (12, "MAN_2D"), (12, "MAX_3D"), (30, "euclidean")],
)
def test_every_zone_is_drawn(n, distance):
    instance = random_points(Random(n), n, distance) if n else point_instance([])
    certificate = solve("min-perfect-matching", instance, Settings()).certificate
    picture = ElementTree.fromstring(moats.moat_picture(instance, certificate, "T", "svg", True))
    drawn = [len(x) for x in picture.iter() if x.get("id", "").startswith("PolyCollection")]
    dual = certificate["witness"].get("dual")
    assert drawn == ([len(moats.zones(dual)[0])] if n and dual else [])
    words = " ".join(picture.itertext()).split()
    assert "T" in words and (set(map(str, range(n))) <= set(words)) != (LEFT_OUT in " ".join(words))
