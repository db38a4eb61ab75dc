"""TSPLIB's matrices and edges, METIS, Pajek, LGF and workbooks, and formats that are refused."""

import io
import json
import tracemalloc
import zipfile
from itertools import combinations

import networkx as nx
import openpyxl
import pytest

from planarcert.formats.syntax import workbook
from planarcert.model.errors import LimitError
from tests.formats.asking import expect
from tests.formats.test_reading import read, rows

MIN = "min-perfect-matching"
POINTS = (
    "DIMENSION: 4 / EDGE_WEIGHT_TYPE: EUC_2D / NODE_COORD_SECTION / 1 0 0 / 2 1 0 / 3 10 0 / 4 11 0"
)
EXPLICIT = (
    "DIMENSION: {} / EDGE_WEIGHT_TYPE: EXPLICIT / EDGE_WEIGHT_FORMAT: {} / EDGE_WEIGHT_SECTION / "
)
HCP = "TYPE : HCP / DIMENSION : 4 / EDGE_DATA_FORMAT : {} / EDGE_DATA_SECTION / "
METIS = "% a square\n4 4 1\n2 1 4 4\n1 1 3 5\n2 5 4 2\n3 2 1 4\n"
PAJEK = '*Vertices 4\n1 "a x" 0.1 0.2 box\n2 "b"\n*Edges\n1 2 0.1 c Red\n*Arcs\n3 4 2\n'
LGF = (
    '@nodes\nlabel coordinates supply\na (0,0) 3\n"b c" (1,0) -3\n'
    '@arcs\n\t\tlabel cost capacity\na "b c" 0 1 2\na "b c" 1 10 5\n'
    '@attributes\nsource a\ntarget "b c"\n'
)


def book(*sheets):
    """A workbook whose sheets are named Sheet0, Sheet1 and so on."""
    result, stream = openpyxl.Workbook(), io.BytesIO()
    for number, table in enumerate(sheets):
        sheet = result.create_sheet(f"Sheet{number}")
        for row in table:
            sheet.append(row)
    result.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("way", ["ROW", "COL"])
@pytest.mark.parametrize("part", ["UPPER", "LOWER", "UPPER_DIAG", "LOWER_DIAG", "FULL"])
def test_every_layout_of_a_tsplib_matrix(part, way):
    cells = [(a, b) if way == "ROW" else (b, a) for a in range(1, 6) for b in range(1, 6)]
    if part != "FULL":
        side = [(i, j) for i, j in cells if i != j and (i < j) == ("UPPER" in part)]
        cells = [(i, j) for i, j in cells if (i, j) in side or (i == j and "DIAG" in part)]
    numbers = " ".join(str(10 * min(i, j) + max(i, j)) for i, j in cells)
    text = EXPLICIT.format(5, "FULL_MATRIX" if part == "FULL" else f"{part}_{way}") + numbers
    expected = [(str(i), str(j), 10 * i + j) for i, j in combinations(range(1, 6), 2)]
    assert rows(read(text.replace(" / ", "\n"))) == expected


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        (MIN, f"EDGE_DATA_FORMAT: EDGE_LIST / {POINTS} / EDGE_DATA_SECTION / 1 3 / 2 4 / -1", 20),
        (MIN, f"{POINTS} / FIXED_EDGES_SECTION / 1 3 / -1", "!FIXED_EDGES_SECTION forces"),
        (f"{MIN} --ignore FIXED_EDGES_SECTION", f"{POINTS} / FIXED_EDGES_SECTION / 1 3 / -1", 2),
        (MIN, f"CAPACITY: 9 / {POINTS} / DEMAND_SECTION / 1 0 / DEPOT_SECTION / 1 / -1 / EOF", 2),
        ("count", HCP.format("EDGE_LIST") + "1 2 / 2 3 / 3 4 / 4 1 / -1 / EOF", 2),
        ("count", HCP.format("ADJ_LIST") + "1 2 4 -1 / 2 1 3 -1 / 3 2 4 -1 / 4 3 1 -1 / -1", 2),
        ("count", HCP.format("EDGE_LIST") + "1 2 / 2 3", "!cut short"),
        ("count", HCP.format("EDGE_LIST") + "1 5 / -1", "!line 5: there is no vertex 5"),
        (MIN, EXPLICIT.format(2, "UPPER_ROW") + "0", 0),
        (MIN, EXPLICIT.format(4, "UPPER_ROW") + "1 2 3 4 5", "!promises 6 weights"),
        (MIN, EXPLICIT.format(2, "FULL_MATRIX") + "0 3 / 4 0", "?--layout matrix"),
        ("assignment", EXPLICIT.format(2, "FULL_MATRIX") + "0 3 / 4 0", 7),
        (MIN, "TYPE: TOUR / DIMENSION: 2 / TOUR_SECTION / 1 / 2 / -1", "!a TSPLIB tour"),
        ("count", "4 4 / 2 4 / 1 3 / 2 4 / 1 3", 2),
        ("count", "4 6 / 2 3 4 / 1 3 4 / 1 2 4 / 1 2 3", 3),
        ("count", "4 1\n\n3\n2\n\n", 0),
        ("count", "2 1 / 2 / 1", 1),
        (MIN, METIS, 3),
        (MIN, "2 1 011 2 / 7 8 2 5 / 9 9 1 5", 5),
        (MIN, "2 1 100 / 7 2 / 9 1", 1),
        (MIN, METIS.replace("1 1 3 5", "1 2 3 5"), "!vertices 1 and 2 disagree"),
        ("count", "6 5 / 2 3 4 / 1 3 / 1 2 5 / 1", "!promises 6 lines"),
        (MIN, PAJEK, "21/10"),
        ("max-flow --source 4 --sink 3", PAJEK, 0),
        ("max-flow --source 2 --sink 1", "*Vertices 3 / *Edges / 1 2 5 / *Arcs / 3 1", 5),
        ("count", "*Network x / *vertices 4 / *edgeslist / 1 2 4 / 3 2 4", 2),
        ("count", "*Vertices 2 / *Matrix / 0 1 / 1 0", 1),
        ("assignment", "*Vertices 4 2 / *Matrix / 4 1 / 2 7", 3),
        ("count", "*Vertices 2 / *Edges / 1 2 / *Partition p / *Vertices 2 / 1 / 2", 1),
        ("count", "*Vertices 2 / *Edges / 1 3", "!line 3: vertex 3 is outside"),
        ("min-cost-flow", LGF, 12),
        ("max-flow", LGF, 7),
        ("count", "@nodes / label / 0 / 1 / @edges / - / 0 1", 1),
        ("count", "@nodes / label / 0 / 1 / @edges / 0 1 / 1 0", "!must name the columns"),
        (
            "assignment",
            "@red_nodes / label / a / @blue_nodes / label / b / c / @edges / cost / a b 4 / a c 2",
            2,
        ),
        ("count", LGF.replace(" 10 5", " 10"), "!line 8: 4 fields"),
        ("count", "&DI?AO?", "!digraph6"),
        ("count", ">>digraph6<<&DI?AO?", "!digraph6"),
        ("count", "error(0.1) D0 D1 / error(0.2) D1 L0", r"!stim .*\.dem"),
        ("count", "detector(1, 0) D0 / error(0.1) D0", "!stim"),
        ("count", "<NUMBER OF ZONES> 24 / <END OF METADATA> / ~ a b ; / 1 2 3 ;", "!TNTP"),
        ("count", "graph G { / a -- b; / }", "!DOT"),
        ("count", '<?xml version="1.0"?> / <gexf></gexf>', "!GEXF"),
        ("count", "c sat / p cnf 2 1 / 1 2 0", "!CNF"),
    ],
)
def test_values_and_refusals(cli, command, text, expected):
    expect(cli, command, text, expected)


def test_pajek_as_networkx_writes_it(cli):
    graph = nx.DiGraph([("New York", "b", {"weight": 0.1, "capacity": "4"}), ("b", "c")])
    text = "\n".join(nx.generate_pajek(graph))
    assert [(u, v, float(w)) for u, v, w in rows(read(text))] == [
        ("New York", "b", 0.1),
        ("b", "c", 1),
    ]
    assert read(text, problem="max-flow").capacities == (4, None)


EDGES = [["Roads"], [], [None, "from", "to", "cost"], [None, 1, 2, 0.1], [None, 3.0, "4", 1.125]]


@pytest.mark.parametrize(
    ("command", "sheets", "expected"),
    [
        (MIN, [EDGES], "49/40"),
        (f"{MIN} --decimal comma", [EDGES], "49/40"),
        (MIN, [[*EDGES, [None, "e", "f", "1,5"]]], "109/40"),
        (MIN, [EDGES, [["a", "b", 7]]], "!--sheet Sheet0 .*--sheet Sheet1"),
        (MIN, [[["Read me"], ["These are roads."]], EDGES], "49/40"),
        (f"{MIN} --sheet Sheet1", [EDGES, [["a", "b", 7]]], 7),
        ("assignment", [[[None, "J1", "J2"], ["W1", 4, 1], ["W2", 2, None]]], 3),
        ("assignment", [[[None, "J1", "J2"], ["W1", 4, "=0+1"], ["W2", 2, 9]]], "!no stored value"),
        (MIN, [[["from", "to", "cost"], ["a", "b", None]]], "!line 2: the weight is missing"),
        (MIN, [], "!no graph here"),
    ],
)
def test_workbooks(cli, command, sheets, expected):
    expect(cli, command, book(*sheets), expected)


def test_one_workbook_holds_the_arcs_and_the_demands(cli):
    data = book([["node", "demand"], ["a", -3], ["b", 3]], [["from", "to", "cost"], ["a", "b", 2]])
    expect(cli, "min-cost-flow", data, 6, data)
    expect(cli, "count", data[:-30], "!no readable .xlsx")


def test_a_workbook_is_unpacked_within_the_limits(monkeypatch):
    data, stream = book([["a", "b", 1]] * 9), io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 100_001)
    monkeypatch.setattr(workbook, "MAX_BYTES", 100_000)
    monkeypatch.setattr(workbook, "MAX_EDGES", 20)
    for large in (data, stream.getvalue()):
        with pytest.raises(LimitError, match="limit"):
            read(large)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("*Vertices 99999999999", None),
        ("99999999999 1 / 2 / 1", "metis"),
        ("p asn 99999999999 1", None),
        (EXPLICIT.format(100_000, "UPPER_ROW") + "1", None),
        (HCP.format("EDGE_LIST").replace(": 4", ": 99999999999") + "-1", None),
        ("% bip unweighted / % 1 999999999 999999999 / 1 1", None),
        ("999999999 / 1 2 5", None),
    ],
)
def test_limits_come_before_any_large_allocation(text, kind):
    tracemalloc.start()
    with pytest.raises(LimitError, match="limit"):
        read(text.replace(" / ", "\n"), format=kind)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5_000_000


def test_public_files_of_these_formats(cli, data):
    for entry in json.loads((data / "expected-more.json").read_text())[:3]:
        ran = cli(f"solve {entry['problem']} --engine classic --json", data / entry["file"])
        assert ran.json["value"] == entry["value"]
