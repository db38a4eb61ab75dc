"""The parsers as fuzz targets. The only outcomes allowed are a result and a deliberate error."""

import json
from contextlib import suppress

from planarcert.api.certifying import judge
from planarcert.formats.answers.files import read_answer
from planarcert.formats.applying import Source
from planarcert.formats.options import ReadOptions
from planarcert.formats.plan import LAYOUTS
from planarcert.formats.reading import GraphFile, read_data
from planarcert.formats.source import Text, decode
from planarcert.formats.syntax.json_text import json_values
from planarcert.formats.writers import WRITERS
from planarcert.model.errors import InputError, LimitError
from planarcert.model.point_sets import listed
from planarcert.running.settings import Settings
from planarcert.verify.certificates import check
from tests.formats import test_more_formats as more
from tests.formats import test_reading as samples
from tests.verify.certificates.examples import EXAMPLES

PROBLEMS = (None, "min-perfect-matching", "min-f-factor", "min-cost-flow", "max-flow", "assignment")
KNOWN = list(EXAMPLES.values())


def _graphs(*formats):
    def target(choice, data):
        kind, problem = formats[choice % len(formats)], PROBLEMS[choice // 10 % len(PROBLEMS)]
        points = "delaunay" if kind == "tsplib" and choice > 127 else "complete"
        for instance in read_data(data, ReadOptions(problem, format=kind, points=points)):
            if instance.graph.n < 50:
                WRITERS["json"](listed(instance))

    return target


def _tables(choice, data):
    if choice > 223:
        layout = LAYOUTS[choice % len(LAYOUTS)]
        return list(read_data(data, ReadOptions(PROBLEMS[choice % 6], layout=layout)))
    if choice % 4:
        return _graphs(None, "csv")(choice, data)
    options = ReadOptions(PROBLEMS[choice // 8 % len(PROBLEMS)], nodes=("",))
    tables = [Source("", Text(decode(data, options)))]
    return GraphFile(Source("", KNOWN[0][0]), tables, options).read()


def _claims(choice, data):
    instance, certificate, _ = KNOWN[choice % 128 % len(KNOWN)]
    text, problem = decode(data, ReadOptions()), certificate["problem"]
    if choice < 128:
        for value in json_values(text):
            check(instance, value)
    elif problem != "planarity":
        judge(problem, instance, read_answer(text, problem, instance), Settings("classic"))


_NETWORKS = ["p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 inf 3\n", "p max 2 1\nn 1 s 4\nn 2 t\na 1 2 5\n"]
_MORE = [
    "p asn 3 2 / n 1 / a 1 2 4 / a 1 3 1",
    "%%MatrixMarket matrix array unsigned-integer general / 2 2 / 1 / 0 / 3 / 4",
    more.EXPLICIT.format(3, "LOWER_DIAG_ROW") + "0 1 0 2 3 0",
    more.EXPLICIT.format(2, "FULL_MATRIX") + "0 1 2 0",
    more.HCP.format("ADJ_LIST") + "1 2 4 -1 / 3 2 -1 / -1",
    f"EDGE_DATA_FORMAT: EDGE_LIST / {more.POINTS} / EDGE_DATA_SECTION / 1 3 / -1",
    more.METIS,
    more.PAJEK,
    "*Vertices 3 1 / *Matrix / 4 1 / *Edgeslist / 1 2 3 / *Vector v / *Vertices 3 / 1",
    more.LGF,
]
_TABLES = [
    "id,worker,job,cost / 1,1,1,$4 / 2,1,2,$5 / Total,,,$9",
    ",J1,J2,Total / W1,4,inf,4 / W2,-,0,0",
    '"from" "to" "Type" / "1" a b Undirected / "2" b a Directed',
    "3 2 / 1 2 / 2 3",
    "0,1,2 / 4,1,3 / 2,0,5 / 3,2,2",
    "2 / 1 2 3 / 4",
    "% bip positive / % 2 2 3 / 1 1 4 / 2 2 5",
    "name,x,y / a,0.5,1 / b,2,3",
    ",node,supply,demand / 0,a,1,0 / 1,z,0,1",
    ",C1,C2,Supply / P1,8,6,3 / P2,9,12,5 / Demand,4,4,",
    ",Rome,Oslo / Oslo,12, / Bern,7,9",
    "| from | to | cost | / |--|--|--| / | a | b | 4 |",
    ",cost,cost / job,p,q / worker,, / A,1,5 / B,7,2",
]
_ANSWERS = [
    "s 8\nm a b\nm e f\nm d h\nm c g\n",
    "f a b 2\nf b c 2\n",
    "8 4\n0 1\n4 5\n3 7\n2 6\n",
    '{"value": 1, "flow": {"a": {"b": {"0": 1}}}}',
    '[["a", "b"], {"source": "c", "target": "g"}]',
]
_CODES = [
    b">>graph6<<C~\nCF\n",
    b":Fa@x^\n",
    b">>planar_code le<<\x03\x02\x02\x03\x00\x01\x03\x01\x00\x01\x02\x00",
]

# For each family of parsers: its target, and inputs to start from.
FAMILIES = {
    "lines": (
        _graphs(
            "dimacs", "blossom5", "mtx", "tsplib", "graph6", "planar_code", "metis", "pajek", "lgf"
        ),
        [
            samples.DIMACS,
            samples.MTX,
            samples.TSP,
            samples.TSP.replace("EUC_2D", "GEO"),
            "2 1\n0 1 5\n",
            *_NETWORKS,
            *(text.replace(" / ", "\n") for text in _MORE),
            *_CODES,
        ],
    ),
    "tables": (
        _tables,
        [
            samples.CSV,
            'Title;;\nvon;nach;cap\n"a";b;1.200,5\n',
            "a b {'weight': 1}\n",
            "id,f\na,1\n",
            *(text.replace(" / ", "\n") for text in _TABLES),
        ],
    ),
    "nested": (
        _graphs("json", "graphml", "gml"),
        [
            samples.NODE_LINK,
            samples.GRAPHML,
            samples.GML,
            "[[4, 1], [2, null]]",
            '[{"source": "a", "target": "b", "weight": 4}]',
            WRITERS["json"](EXAMPLES["cheapest"][0]),
            '{"graph": {"sources": {"a": 1}, "sink": "a", "rotation": [[0, 1]]}, "nodes": '
            '[{"id": "a", "pos": [1, 2], "f": 1}], "links": [{"source": "a", "target": "a"}]}',
        ],
    ),
    "claims": (_claims, [*(json.dumps(certificate) for _, certificate, _ in KNOWN), *_ANSWERS]),
}


def run(family, data):
    """The first byte picks the format and the problem. Returns whether there was a result."""
    with suppress(InputError, LimitError):
        FAMILIES[family][0](data[0] if data else 0, data[1:])
        return True
    return False


def seeds(family):
    texts = [x if isinstance(x, bytes) else x.encode() for x in FAMILIES[family][1]]
    return [
        data
        for text in texts
        for choice in range(256)
        if run(family, data := bytes([choice]) + text)
    ]
