import gzip
import json
import tracemalloc
from fractions import Fraction

import networkx as nx
import pytest

from planarcert.formats import source
from planarcert.formats.options import ReadOptions
from planarcert.formats.python.graphs import to_networkx
from planarcert.formats.reading import read_data, read_file
from planarcert.model.errors import InputError, LimitError
from planarcert.model.plane import PlaneGraph
from planarcert.verify.steps.shared.topology import require_plane

TENTH = Fraction(1, 10)
PATH = [("a", "b", TENTH), ("b", "c", 1200), ("c", "d", -3)]
NUMBERED = [("1", "2", TENTH), ("2", "3", 1200), ("3", "4", -3)]
CSV = "source,target,weight\na,b,0.1\nb,c,1200\nc,d,-3\n"
GRAPHML = """<?xml version="1.0"?><graphml><key id="k" for="edge" attr.name="weight">
<default>1200</default></key>
<graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/><node id="d"/>
<edge source="a" target="b"><data key="k">0.1</data></edge><edge source="b" target="c"/>
<edge source="c" target="d"><data key="k"> -3 </data></edge></graph></graphml>"""
GML = (
    'graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] node [ id 2 label "c" ] node [ id '
    '3 label "d" ]\n'
    + (
        "edge [ source 0 target 1 weight 0.1 ] edge [ source 1 target 2 weight 1.2E3 ] edge [ "
        "source 2 target 3 weight -3 ] ]"
    )
)
NODE_LINK = '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}], "edges": [' + (
    '{"source": "a", "target": "b", "weight": 0.1}, {"source": "b", "target": "c", "weight": 1200},'
    '{"source": "c", "target": "d", "weight": "-3"}]}'
)
DIMACS = "c a path\np edge 4 3\ne 1 2 0.1\ne 2 3 1200\ne 3 4 -3\n"
MTX = "%%MatrixMarket matrix coordinate real symmetric\n% c\n4 4 3\n1 2 .1\n2 3 1.2e3\n3 4 -3\n"
TSP = (
    "NAME: x\nDIMENSION : 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 2.5\n3 "
    "0.5 0\nEOF\n"
)


def read(text, **options):
    [instance] = read_data(
        text if isinstance(text, bytes) else text.encode(), ReadOptions(**options)
    )
    return instance


def rows(instance):
    pairs = zip(instance.graph.ends, instance.edge_weights(), strict=True)
    return [(str(instance.label(u)), str(instance.label(v)), w) for (u, v), w in pairs]


SAMPLES = [
    (CSV, PATH),
    (GRAPHML, PATH),
    (GML, PATH),
    (NODE_LINK, PATH),
    (DIMACS, NUMBERED),
    (MTX, NUMBERED),
]


@pytest.mark.parametrize(("text", "expected"), SAMPLES)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", " \n\n"])
def test_every_encoding_and_line_end(text, expected, encoding, end):
    assert rows(read(text.replace("\n", end).encode(encoding))) == expected


@pytest.mark.parametrize(
    "text",
    [
        "a b 0.1\nb c 1200\nc d -3",
        "# made by hand\n a  b\t0.1 # short\nb c 1.2e3\n\n% more\nc d \N{MINUS SIGN}3\n",
        "a b 0,1\nb c 1200\nc d -3\n",
        "a\tb\t1/10\nb\tc\t1200\nc\td\t-3\n",
        "a b {'weight': 0.1}\nb c {'weight': 1200, 'colour': 'red'}\nc d {'weight': -3}\n",
        "SOURCE;Target;Weight\na;b;0,1\nb;c;1.200,0\n;;\nc;d;-3\n",
        "sep=;\nvon;nach;Gewicht\na;b;0,1\nb;c;1 200\nc;d;-3\n",
        'Road lengths, 2024,,\n\n"From", "To", "Cost (km)"\n"a","b","0.1"\nb,c,"1,200.0"\nc,d,-3\n',
        ",weight,target,source,\n0,0.1,b,a,\n1,1200,c,b,\n2,-3,d,c,\n",
        "# source target weight\na b 0.1\nb c 1200\nc d -3\n",
        "u|v|length\na|b|0.1\nu|v|length\nb|c|1200\nc|d|-3\n",
        'from,to,weight,remark\na,b,\uff10\uff0e\uff11,"two\nlines"\nb,c,1200,\nc,d,-3,\n',
        NODE_LINK.replace("edges", "links"),
    ],
)
def test_tables_as_people_save_them(text):
    assert rows(read(text)) == PATH


def test_labels_in_any_script():
    text = "Москва,東京,1\nZu\u0308rich,São Paulo,2\nZ\u00fcrich,東京,3\n"
    assert read(text).labels == ("Москва", "東京", "Zürich", "São Paulo")
    assert read("Zürich,Köln,1\n".encode("cp1252")).labels == ("Zürich", "Köln")
    assert read("Москва,Тула,1\n".encode("cp1251"), encoding="cp1251").labels == ("Москва", "Тула")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("u v\nv w\n", [("u", "v", 1), ("v", "w", 1)]),
        ("source target\na b\n", [("a", "b", 1)]),
        ("source,target,cost\nsource,target,2\n", [("source", "target", 2)]),
        ("New York\tLos Angeles\t3\n", [("New York", "Los Angeles", 3)]),
        ("left,right\n1,2\n", [("1", "2", 1)]),
        ("p e 1\ne c 2\n", [("p", "e", 1), ("e", "c", 2)]),
        ("p edge 3\ne 0 1\ne 1 2\n", [("0", "1", 1), ("1", "2", 1)]),
        ("3 2\n0 1 5\n1 2 6\n", [("0", "1", 5), ("1", "2", 6)]),
        (">>graph6<<Bg\n", [("0", "1", 1), ("1", "2", 1)]),
        (":Ab\n", [("0", "1", 1), ("0", "1", 1)]),
        (
            "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 7\n2 1 7\n",
            [("2", "1", 7)],
        ),
        ("%%MatrixMarket matrix array integer general\n1 2\n0\n4\n", [("r1", "c2", 4)]),
        # Halves round up, which Python's round would not do.
        (TSP, [("1", "2", 3), ("1", "3", 1), ("2", "3", 3)]),
    ],
)
def test_formats_are_told_apart(text, expected):
    assert rows(read(text)) == expected


def test_long_decimals_are_not_rounded():
    digits = "0.1" + "0" * 30 + "1"
    for text, _ in SAMPLES[:-1]:
        assert read(text.replace("0.1", digits)).weights[0] == Fraction(digits)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no graph here"),
        (DIMACS.replace("4 3", "4 4"), "promises 4 edges, but the file has 3; is it cut short"),
        (DIMACS.replace("4 3", "4 2"), "line 5: the header promises 2 edges"),
        (DIMACS.replace(" 1200", ""), "line 4: this edge has no weight"),
        (DIMACS.replace("1200", "12o0"), "line 4: '12o0' is not a finite number"),
        (DIMACS.replace("1200", "nan"), "line 4: 'nan' is not"),
        (DIMACS.replace("e 3 4", "e 3 5"), "line 5: vertex 5 is outside 1..4"),
        (
            DIMACS.replace("e 1 2", "e 0 2"),
            "line 5: vertex 4 is out of range, as line 3 has vertex 0",
        ),
        (DIMACS + "x 1 2\n", "line 6: a DIMACS line cannot start with 'x'"),
        (DIMACS.replace("p edge 4 3\n", ""), "line 2: this comes before the p line"),
        ("p max 2 1\nn 1 s\nn 1 t\na 1 2 1\n", "line 3: vertex 1 is both a source and a sink"),
        ("p min 2 1\na 1 2 0 -1 0\n", "line 2: the capacity is negative"),
        ("4 3\n0 1 5\n1 2 6\n", "line 1: this promises 3 edges"),
        ("a b 1\nb c\nc d 1\n", "line 2: 2 fields, but other rows have 3"),
        ("a b x\nb c 1\nc d 1\n", "line 1: weight: 'x' is not"),
        ("My graph\na b 1\nb c 1\n", "line 1: .*--skip 1"),
        (CSV.replace("1200", ""), "line 3: the weight is missing"),
        (CSV.replace("b,c", ",c"), "line 3: a vertex is missing"),
        (CSV + '"d,e,1\n', "line 5: a quotation mark"),
        ("a;b;1.200\nb;c;7\n", "line 1: .*--decimal"),
        ('a,b,"1,200"\nb,c,7\n', "line 1: .*--decimal"),
        ("from,to,km,minutes\na,b,1,2\n", "km, minutes; give --weight"),
        ("a b 1 2\n", "any of the columns 3, 4; give --weight 3"),
        ("1 2 1 2\n", "need a header"),
        ("target,weight\nb,1\n", "no two columns for an edge's ends"),
        ("é,ü,1\n".encode() + b"\xe9,a,2\n", "line 2: a byte is not UTF-8"),
        ("// a graph\n" + NODE_LINK, "line 1: not valid JSON"),
        (NODE_LINK[:-9], "line 1: not valid JSON"),
        (
            NODE_LINK.replace('"target": "d"', '"target": "e"'),
            r"edges\[2\]: .*'e', which is not a listed",
        ),
        (NODE_LINK.replace('"weight": 1200', '"weight": 1, "weight": 2'), "the key 'weight' twice"),
        (NODE_LINK.replace("1200", "NaN"), r"edges\[1\]: weight: 'NaN'"),
        (GRAPHML[:-12], "line 5: not valid XML"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities"),
        (GML[:-2], "ends inside a block"),
        (MTX.replace("4 4 3", "4 4 4"), "promises 4 entries"),
        (TSP.replace("3 0.5 0\n", ""), "promises 3 points"),
        (">>graph6<<G???\n", "line 1: graph6 on 8 vertices has 5 data characters"),
        (b">>planar_code<<\x03\x02\x03\x00\x01", "graph 1: the file ends inside it"),
        (b">>planar_code<<\x02\x02\x00\x00", "disagree about their edges"),
        (b"PK\x03\x04 ", "spreadsheet"),
        ("Маша,Саша,1\n".encode("cp866"), "--encoding"),
    ],
)
def test_bad_input_names_its_cause_and_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_options_settle_what_is_ambiguous():
    assert read("a;b;1.200\n", decimal="comma").weights == (1200,)
    assert read("a;b;1.200\n", decimal="point").weights == (Fraction(6, 5),)
    assert read("from,to,km,minutes\na,b,1,2\n", weight="Minutes").weights == (2,)
    assert read("My graph\na b 1\n", skip=1).graph.m == 1
    assert read("one,two\na,b\n", header=True).labels == ("a", "b")
    assert read("", format="edgelist").graph.n == 0


@pytest.mark.parametrize("twin", ["CORA", "Cora.", "\uff23ora", "Co\u200bra"])
def test_labels_that_look_alike_are_pointed_out(twin):
    notes = []
    assert read(f"Cora,b,1\n{twin},c,1\n", note=notes.append).graph.n == 4
    assert notes == [f"'Cora' and {twin!r} look alike, but are two vertices"]


def test_an_unnamed_column_is_a_capacity_in_maximum_flow():
    instance = read("s t 4\n", problem="max-flow")
    assert (instance.capacities, instance.weights, instance.directed) == ((4,), None, True)


def test_a_second_table_gives_f_or_demands(tmp_path):
    def completed(text, problem):
        (tmp_path / "g").write_text(CSV)
        (tmp_path / "nodes").write_text(text)
        options = ReadOptions(problem, nodes=(str(tmp_path / "nodes"),))
        return next(read_file(str(tmp_path / "g"), options))

    assert completed("Node;F\nd;2\nc;1\nb;0\na;1\nlone;0\n", "min-f-factor").f == (1, 0, 1, 2, 0)
    assert completed("id,supply\na,2.5\nd,-2.5\n", "min-cost-flow").demands == (-2.5, 0, 0, 2.5)
    with pytest.raises(InputError, match="vertex b: the degree is missing"):
        completed("a 1\n", "min-f-factor")


@pytest.mark.parametrize(
    "text",
    [
        "p edge 99999999999 0\n",
        "p edge 5 " + "9" * 5000 + "\n",
        "99999999999 1\n0 1 1\n",
        "a b 1e999999999\n",
        "a b " + "1" * 20_000,
        NODE_LINK.replace("1200", "1e99999999"),
        '{"edges": ' + "[" * 100_000,
        '{"edges": [], "graph": ' + "[" * 200 + "]" * 200 + "}",
        "<graphml>" + "<a>" * 500,
        "graph [ " + "a [ " * 500,
        ":~~~~~~~~\n",
        "%%MatrixMarket matrix array real general\n900000 900000\n",
        TSP.replace(": 3", ": 100000000"),
    ],
    ids=range(13),
)
def test_limits_come_before_any_large_allocation(text):
    read(":Ab")  # Loads networkx.
    tracemalloc.start()
    with pytest.raises(LimitError, match="limit"):
        read(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000_000


def test_gzip_is_unpacked_within_a_limit(tmp_path, monkeypatch):
    path = tmp_path / "graph"
    path.write_bytes(packed := gzip.compress(CSV.encode()))
    assert rows(next(read_file(str(path), ReadOptions()))) == PATH
    monkeypatch.setattr(source, "MAX_BYTES", len(CSV) - 1)
    with pytest.raises(LimitError, match="graph: larger than the limit"):
        next(read_file(str(path), ReadOptions()))
    path.write_bytes(packed[:20])
    with pytest.raises(InputError, match="graph: the gzip data is damaged"):
        next(read_file(str(path), ReadOptions()))


@pytest.mark.parametrize(
    "header", [b">>planar_code<<", b">>planar_code le<<", b">>planar_code be<<"]
)
def test_planar_code_keeps_its_embedding(header):
    n, order = 300, "little" if b"le" in header else "big"
    values = [n, *(x for v in range(n) for x in ((v - 1) % n + 1, (v + 1) % n + 1, 0))]
    cycle = b"\0" + b"".join(x.to_bytes(2, order) for x in values)
    # A triangle with a doubled edge, whose two ends list it from different starts.
    doubled = bytes([3, 2, 2, 3, 0, 1, 3, 1, 0, 1, 2, 0])
    first, second = read_data(header + cycle + doubled, ReadOptions())
    assert (first.graph.m, second.graph.m) == (n, 4)
    require_plane(PlaneGraph(3, second.graph.ends, second.rotation), "it")
    assert [second.graph.ends[d >> 1][~d & 1] for d in second.rotation[1]] == [0, 2, 0]


def test_delaunay_points_in_degenerate_position():
    def edges(points):
        lines = "".join(f"{i} {x} {y}\n" for i, (x, y) in enumerate(points))
        text = f"DIMENSION: {len(points)}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{lines}"
        return to_networkx(read(text, points="delaunay"))

    assert list(edges([(0, 0), (2, 2), (1, 1)]).edges) == [(0, 2), (1, 2)]
    assert nx.is_connected(edges([(0, 0), (9, 0), (0, 9), (3, 3), (3, 3)]))


def test_what_networkx_writes_is_read():
    graph = nx.Graph([("a & b", "ü", {"weight": 0.1}), ("ü", "c", {"weight": 2.0})])
    texts = ["\n".join(nx.generate_gml(graph)), "\n".join(nx.generate_graphml(graph))]
    for text in [*texts, json.dumps(nx.node_link_data(graph, edges="edges"))]:
        assert rows(read(text)) == [("a & b", "ü", TENTH), ("ü", "c", 2)]
