"""A file beyond a limit is refused before its content is built. The limits are lowered here."""

import io
import sys
import tracemalloc
import zipfile

import pytest

import planarcert
from planarcert.model.errors import LimitError
from tests.formats.test_more_formats import book
from tests.formats.test_reading import read

VERTICES, EDGES = 50_000, 200_000
MANY = EDGES + 20_000


@pytest.fixture(autouse=True)
def low_limits(monkeypatch):
    read(book([["a", "b"]]))
    planarcert.match_points([(0, 0), (1, 1)])
    for module in [x for name, x in sys.modules.items() if name.startswith("planarcert.")]:
        for name, limit in (("MAX_VERTICES", VERTICES), ("MAX_EDGES", EDGES)):
            if name in vars(module):
                monkeypatch.setattr(module, name, limit)


def workbook(rows):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(book([["a", "b"]]))) as old,
        zipfile.ZipFile(stream, "w") as new,
    ):
        for name in old.namelist():
            data = old.read(name)
            new.writestr(name, data.replace(b"</sheetData>", rows.encode() + b"</sheetData>"))
    return stream.getvalue()


def matrix(between, ends):
    return ends.join([between.join(["17"] * 500)] * 500)


FILES = {
    "a long row": lambda: workbook("<row>" + "<c/>" * 100_000 + "</row>"),
    "many cells": lambda: workbook(("<row>" + "<c/>" * 1000 + "</row>") * 300),
    "deep XML": lambda: workbook("<a>" * 50_000 + "</a>" * 50_000),
    "LGF nodes": lambda: "@nodes\nlabel\n" + "\n".join(map(str, range(60_000))) + "\n@edges\n-\n",
    "LGF edges": lambda: "@nodes\nlabel\n0\n1\n@edges\n-\n" + "0 1\n" * MANY,
    "Pajek networks": lambda: "*Vertices 50000\n" * 1000,
    "Pajek edges": lambda: "*Vertices 2\n*Edges\n" + "1 2\n" * MANY,
    "Pajek list": lambda: "*Vertices 2\n*Edgeslist\n1" + " 2" * MANY,
    "Pajek matrix": lambda: "*Vertices 500\n*Matrix\n" + matrix(" ", "\n"),
    "JSON matrix": lambda: "[[" + matrix(",", "],[") + "]]",
    "JSON row": lambda: "[[" + "17," * MANY + "1]]",
    "JSON edges": lambda: "[" + "[10,20,30]," * MANY + "[1,2,3]]",
    "JSON nodes": lambda: '{"edges": [], "nodes": [' + '{"id": 10},' * 60_000 + '{"id": 1}]}',
    "a matrix": lambda: matrix(",", "\n"),
    "a matrix with spaces": lambda: matrix(" ", "\n"),
    "edges": lambda: "from,to\n" + "ab,cd\n" * MANY,
    "points": lambda: "x,y\n" + "".join(f"{i}.5,1.5\n" for i in range(60_000)),
    "bare points": lambda: "".join(f"{i}.5 1.25\n" for i in range(60_000)),
    "TSPLIB": lambda: (
        "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n" + "1 10 10\n" * 160_000
    ),
}


def peak_of_refusal(attempt):
    tracemalloc.start()
    with pytest.raises(LimitError, match="limit"):
        attempt()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


@pytest.mark.parametrize("name", FILES)
def test_an_oversized_file_is_refused_before_it_is_built(name):
    data = FILES[name]()
    data = data if isinstance(data, bytes) else data.encode()
    assert peak_of_refusal(lambda: read(data)) < 2 * len(data) + 5_000_000


def test_oversized_lists_in_python_are_refused_at_once():
    points, costs = [(0.5, 1.5)] * 60_000, [[0.5] * 500] * 500
    assert peak_of_refusal(lambda: planarcert.match_points(points)) < 100_000
    assert peak_of_refusal(lambda: planarcert.assignment(costs)) < 1_000_000
