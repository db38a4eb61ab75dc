"""Which field plays which role, in tables and graph files of the kinds that people have."""

import json
from pathlib import Path

import networkx as nx
import pytest

from tests.formats.asking import ask, expect

MIN = "min-perfect-matching"
FLOW = "max-flow --source a --sink b"
DEMANDS = "node,demand / a,-3 / b,3"
# The cheapest perfect matching of these costs 3.
JOBS = ["Ann,cook,1", "Ann,wash,5", "Bob,cook,4", "Bob,wash,2"]
SQUARE = ["1,2,1", "2,3,5", "3,4,2", "4,1,4"]


def table(header, rows, before="", after=""):
    body = [f"{before.format(i, i + 1)}{row}{after.format(i, i + 1)}" for i, row in enumerate(rows)]
    return " / ".join([header] * bool(header) + body)


IDS = [
    table("id,worker,job,cost", JOBS, "{1},"),
    table(",worker,job,cost", JOBS, "{0},"),
    table("Unnamed: 0,wer,was,Preis", JOBS, "{0},"),
    table("lfd,wer,was,Preis", JOBS, "{1},"),
    table("ticket,wer,was,cost", JOBS, "90{1},"),
    table("#,from,to,cost", JOBS, "{1},"),
    table("edge,p,q,cost", JOBS, "e{0},"),
    table("wer,was,cost,Schicht", JOBS, after=",late"),
    table("date,wer,was,cost", JOBS, "2024-01-0{1},"),
    table("from,to,km,year", JOBS, after=",2024"),
    table("from,to,km,edge_id", JOBS, after=",{0}"),
    table("worker_id,job_id,score", JOBS),
    table("", JOBS, "{1},"),
    table("0,1,2", JOBS),
    table(",0,1,2", JOBS, "{0},"),
    table("V1,V2,V3", JOBS),
    table("id,a,b,cost", SQUARE, "{1},"),
    table("id,a_id,b_id,Zeit", SQUARE, "{1},"),
    table(",a,b,Zeit", SQUARE, "{0},"),
    table(",0,1,2", SQUARE, "{0},"),
    table("lfd,stadt_1,stadt_2,cost", SQUARE, "{1},"),
    table("road,from_city,to_city,km", SQUARE, "R{1},"),
    table("source,from,to,cost", SQUARE, "survey,"),
    table("cost,a,b", ["1,p,q", "5,q,r", "2,r,s", "4,s,p"]),
    table("a,b,c", SQUARE),
    '"from" "to" "weight" / "1" 1 2 1 / "2" 3 4 2',
    "from to weight / 1 a b 1 / 2 c d 2",
    '"V1" "V2" "V3" / "1" "a" "b" 1 / "2" "c" "d" 2',
    '"wer"\t"was"\t"Preis" / "7"\t"a"\t"b"\t1 / "9"\t"c"\t"d"\t2',
    '"","from","to","weight" / "1",1,2,1 / "2",3,4,2',
]


@pytest.mark.parametrize("text", IDS)
def test_an_id_or_an_index_is_no_vertex_and_no_weight(cli, text):
    expect(cli, MIN, text, 3)


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        ("max-matching", "id,p,q / 1,a,b / 2,a,c / 3,a,d", 1),
        ("max-matching", ",p,q / 0,1,2 / 1,1,3 / 2,1,4", 1),
        ("max-matching", "0,a,b / 1,a,c / 2,a,d", 1),
        ("max-matching", "0,1 / a,b / a,c", 1),
        ("max-matching", "worker,job / a,b / a,c", 1),
        ("max-matching", '"from" "to" / "1" "a" "b" / "2" "a" "c"', 1),
        ("max-matching", "e1 a b / e2 b c / e3 c a", 1),
        ("max-matching", "a b red / c d blue", 2),
        ("max-matching", "lfd,wer,was / 1,7,8 / 2,7,9 / 3,7,5", "?--ends wer was"),
        ("max-matching --ends wer was", "lfd,wer,was / 1,7,8 / 2,7,9 / 3,7,5", 1),
        (MIN, table("lfd,wer,was,cost", SQUARE, "{1},"), 3),
        (f"{MIN} --ends 2 3", table("lfd,wer,was,cost", SQUARE, "{1},"), 3),
        (MIN, table("Tag,wer,was,cost", JOBS, "Monday,"), "?--ends wer was"),
        (MIN, "id,from,to / 5,a,b", 1),
        (MIN, "from,to / a,b,5 / c,d,6", "!3 fields, but the header has 2"),
        (MIN, "from to / 1 2 5 / 2 3 6", "!3 fields, but the header has 2"),
        (f"{MIN} --weight 4", "a b 1 2 / c d 3 4", 6),
        # Two sides that are both numbered from 1.
        (MIN, "worker,job,cost / 1,1,1 / 1,2,5 / 2,1,7 / 2,2,2", 3),
        (MIN, "Maler,Haus,cost / 1,1,1 / 1,2,5 / 2,1,7 / 2,2,2", "?--layout sides"),
        (f"{MIN} --layout sides", "1 1 1 / 1 2 5 / 2 1 7 / 2 2 2", 3),
        ("max-matching", "% bip unweighted / % 2 2 2 / 1 1 / 2 2", 2),
        (MIN, "% bip posweighted / 1\t1\t3\t1200000000 / 2\t2\t4\t1200000001", 7),
        (MIN, "% bip unweighted / % 2 3 3 / 1 1 / 2 2", "infeasible"),
        ("max-matching", "% bip unweighted / % 3 2 2 / 1 1 / 2 2", "!promises 3 edges"),
        ("max-flow --source 2 --sink 1", "% sym positive / 1 2 4", 4),
        ("max-flow --source 2 --sink 1", "% asym positive / 1 2 4", 0),
    ],
)
def test_the_columns_of_the_ends(cli, command, text, expected):
    expect(cli, command, text, expected)


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        (
            "max-matching",
            "4 3 / 0 1 / 0 2 / 0 3",
            "?line 1 is read as a line of counts.*--no-header",
        ),
        ("max-matching --header", "4 3 / 0 1 / 0 2 / 0 3", 1),
        ("max-matching --no-header", "4 3 / 0 1 / 0 2 / 0 3", 2),
        ("count", "4 4 / 1 2 / 2 3 / 3 4 / 4 1", 2),
        ("count", "4 3 / 1 2 / 2 3 / 3 4", 1),
        ("count", "4,5 / 0,1 / 1,2 / 2,3 / 3,0 / 0,2", 2),
        ("max-matching", "3 2 / a b / b c", 1),
        ("max-matching", "1 2 / 2 3 / 3 4", 2),
        (MIN, "4 2 / 1 2 5 / 3 4 6", 11),
        ("max-flow --source 2 --sink 1", "2 1 / 1 2 5", 0),
        ("max-flow --source 1 --sink 0", "2 1 / 0 1 5", "?--format edgelist"),
        ("max-flow --source 1 --sink 0 --undirected", "2 1 / 0 1 5", 5),
        ("max-flow --source 1 --sink 0 --format edgelist", "2 1 / 0 1 5", 0),
        (MIN, "4 2 / a b 5 / c d 6", 11),
        (MIN, "4,2, / 1,2,5 / 3,4,6", 11),
        (MIN, "4 2 / 0 1 5 / 3 4 6", "!line 3: .*do not reach 4"),
        (MIN, "6 / 2 / 0 1 5 / 2 3 6", "infeasible"),
        (MIN, "4 / 1 2 5 / 3 4 6", 11),
        (MIN, "2 / 1 2 5 / 3 4 6", 11),
        (MIN, "4 4 2 / 1 2 5 / 3 4 6", "?line of counts"),
        (f"{MIN} --header", "4 4 2 / 1 2 5 / 3 4 6", 11),
        (MIN, "0,1,2 / 0,1,5 / 2,3,6", "?--header-line 1"),
        (f"{MIN} --header", "0,1,2 / 0,1,5 / 2,3,6", 11),
        (MIN, "0,1,2 / 0,1,5.0 / 2,3,6.0", 11),
        (MIN, "0 1 2 / 2 3 6", 8),
        ("max-matching", "3 4 1 / 2 3 2", 1),
        ("max-flow --source 5 --sink 6", "5 6 13 / 1 3 2 / 1 4 6", 13),
        ("count", "0,1 / 1,2 / 2,3 / 3,0", 2),
        (MIN, "source,target,weight / a,b,5 / Total,1,5", 5),
        (MIN, "source,target,weight / a,b,5 / c,d,1 / TOTAL,,6", 6),
        (MIN, "source,target,weight / a,b,5 / c,d,1 / ,,6", 6),
        (MIN, "source,target,weight / a,b,5 / c,d,1 / Celkem,2,6", 6),
        (MIN, "source,target,weight / Grand total,all,6 / a,b,5 / c,d,1", 6),
        (MIN, "a,b,5 / c,d,1 / Sum,-,6 / Average,-,3", 6),
        (MIN, table("id,wer,was,cost", JOBS, "{1},") + " / Total,,,12", 3),
        ("max-matching", "source,target / a,b / c,d / Total,2", "?--footer 0"),
        (MIN, "a,b,5 / Total,Shell,7", "?--footer 1"),
        (f"{MIN} --footer 0", "a,b,5 / Total,Shell,5", 10),
        (f"{MIN} --footer 1", "a,b,5 / that,is,7", 5),
        (MIN, "Total,a,5 / b,c,1 / Total,b,6 / a,c,9", 6),
        (MIN, "a b 1 / c d 2 / e f 3", 6),
    ],
)
def test_rows_that_are_no_edges(cli, command, text, expected):
    expect(cli, command, text, expected)


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        (MIN, "from,to,price / a,b,$5.00", 5),
        (MIN, 'from,to,price / a,b,"$1,200.50" / c,d,-$0.50', 1200),
        (MIN, "from;to;Preis / a;b;1,50 € / c;d;2,50 €", 4),
        (MIN, "a,b,1.5 km / c,d,2.5km", 4),
        (MIN, "from,to,length / a,b,1.5 km / c,d,300 m", "!line 3: '300 m' is not in the unit"),
        (MIN, "from,to,length / a,b,1.5 km / c,d,300", "!line 3: '300' is not in the unit"),
        (MIN, "from,to,views / a,b,5k", "!'5k' is not"),
        (MIN, "from,to,share / a,b,5%", "!'5%' is not"),
        (MIN, "from,to,wait / a,b,1:30", "!'1:30' is not"),
        (MIN, "from,to,gain / a,b,(5.00)", "!is not a finite"),
        (MIN, "a\tb\t1.200 / c\td\t900", "?--decimal comma"),
        (f"{MIN} --decimal comma", "a\tb\t1.200 / c\td\t900", 2100),
        (MIN, "source\ttarget\tweight\r\na\tb\t1.200\r\nc\td\t900".encode("utf-16"), "!--decimal"),
        (MIN, "a b 1.200 / c d 900", "?--decimal comma"),
        (MIN, "a\tb\t1.250 / c\td\t0.750", 2),
        (MIN, "a,b,1.125 / c,d,2", "25/8"),
        (MIN, "from,to,weight,cost / a,b,1,2", "?--weight cost"),
        (MIN, "from,to,weight,cost / a,b,2,2", 2),
        (MIN, "from,to,cost,km / a,b,1,2", 1),
        (MIN, "from,to,unit_cost,km / a,b,1,2", 1),
        (f"{MIN} --weight cots", "from,to,cost / a,b,1", "!'cots'; those with numbers: 'cost'"),
        (f"{MIN} --ignore km", "from,to,km / a,b,7", 1),
        (MIN, "a b {'length': 7}", 7),
        (FLOW, "from,to,bandwidth / a,b,10 Mbps", 10),
        (FLOW, "from,to,cost,max_capacity / a,b,1,2", 2),
        (FLOW, "from,to,capacity,min / a,b,4,3", "?--lower min"),
        (FLOW, "from,to,capacity,reverse_capacity / b,a,4,5", "!opposite arc"),
        (FLOW, "Source,Target,Type,Id,Label,Weight / b,a,Undirected,0,,5", 5),
        (FLOW, "Source,Target,Type,Weight / b,a,Directed,5", 0),
        (FLOW, "Source,Target,Type,Weight / b,a,Directed,5 / b,a,Undirected,2", 2),
        (FLOW, "from,to,capacity,directed / b,a,5,FALSE / b,a,1,TRUE", 5),
        (FLOW, "from,to,capacity,oneway / b,a,5,no / b,a,1,yes", 5),
        (FLOW, "from,to,capacity,oneway / b,a,5,False / a,b,5,False", 5),
        (FLOW, "from,to,capacity,direction / b,a,5,backward", "?'direction' is not used"),
        (FLOW, "from,to,capacity,type / a,b,5,pipe", 5),
        (FLOW, "# Undirected graph: x.txt / b a 5", 5),
    ],
)
def test_numbers_and_directions(cli, command, text, expected):
    expect(cli, command, text, expected)


@pytest.mark.parametrize(
    ("flags", "arcs", "nodes", "expected"),
    [
        ("", "from,to,cost,capacity / a,b,1,5", "node,supply,demand / a,3,0 / b,0,3", 3),
        ("", "from,to,cost / a,b,1", "node,supply,demand / a,4,1 / b,,3", 3),
        ("", "from,to,cost / a,b,1", "node,supply,demand / a,3,-3 / b,-3,3", 3),
        ("", "from,to,cost / a,b,1", "node,supply,demand / a,-3,0 / b,0,3", "!either way"),
        ("", "from,to,cost / a,b,1", "id,name,demand / 1,a,-3 / 2,b,3", 3),
        ("", "from,to,cost / 1,2,1", ",node,demand / 0,1,-3 / 1,2,3", 3),
        ("", "from,to,cost / a,b,1", "city,production / a,3 / b,-3", 3),
        ("", "from,to,cost / a,b,1", "node,supply,demand / a,3,0 / b,0,3 / Total,3,3", 3),
        ("", "from,to,cost / a,b,1", "a -3 / b 3", 3),
        ("", "from,to,cost / a,b,1", "node,b / a,3 / b,-3", "?--supply b"),
        ("--supply b", "from,to,cost / a,b,1", "node,b / a,3 / b,-3", 3),
        ("", "from,to,cost / a,b,1", "node,demand,capacity / a,-3,1 / b,3,9", "!through a vertex"),
        ("", "from,to,cost,max_capacity / a,b,1,2 / a,b,10,5", DEMANDS, 12),
        ("", "from,to,cost,Limit / a,b,1,2 / a,b,10,5", DEMANDS, 12),
        ("", "from,to,cost,Grenze / a,b,1,2 / a,b,10,5", DEMANDS, "?--capacity Grenze"),
        ("--capacity Grenze", "from,to,cost,Grenze / a,b,1,2 / a,b,10,5", DEMANDS, 12),
        ("--ignore Grenze", "from,to,cost,Grenze / a,b,1,2 / a,b,10,5", DEMANDS, 3),
        ("", "from,to,cost,km / a,b,1,2 / a,b,10,5", DEMANDS, 3),
        ("", "from,to,cost,cap,min / a,b,1,5,0 / a,b,10,5,1", DEMANDS, 12),
        ("--lower min", "from,to,cost,cap,min / a,b,1,5,0 / a,b,10,5,1", DEMANDS, 12),
        ("", "from,to,cost,min_flow,max_flow / a,b,1,0,5 / a,b,10,1,5", DEMANDS, 12),
        ("--weight c", "from,to,c,u2 / a,b,1,2 / a,b,10,5", DEMANDS, "?--capacity u2"),
        ("", "from,to,cost,demand / a,b,1,3", None, "?amounts of the vertices"),
    ],
)
def test_flows_lose_no_bound_and_no_demand(cli, flags, arcs, nodes, expected):
    expect(cli, f"min-cost-flow {flags}", arcs, expected, nodes)


def written(graph):
    yield "\n".join(nx.generate_graphml(graph))
    yield "\n".join(nx.generate_gml(graph))
    yield json.dumps(nx.node_link_data(graph, edges="edges")) + "\n"


@pytest.mark.parametrize(
    ("command", "edge", "vertex", "expected"),
    [
        (MIN, {"length": 7}, {}, 7),
        (MIN, {"value": 7}, {}, 7),
        (MIN, {"price": "$7"}, {}, 7),
        (MIN, {"lanes": 7}, {}, "?--weight lanes"),
        (MIN, {"length": 7, "time": 2}, {}, "?--weight length.*--weight time"),
        (MIN, {"weight": 7, "lanes": 2}, {"capacity": 3}, 7),
        (FLOW, {"weight": 7}, {}, 7),
        (FLOW, {"maxCapacity": 7, "cost": 1}, {}, 7),
        (FLOW, {"capacity": 7}, {"capacity": 3}, "!vertex attribute 'capacity'"),
        (f"{FLOW} --ignore capacity --capacity capacity", {"capacity": 7}, {"capacity": 3}, 7),
        (f"{FLOW} --ignore nodes:capacity", {"capacity": 7}, {"capacity": 3}, 7),
        ("min-cost-flow", {"cost": 7}, {"balance": 3}, "?--demand balance.*--supply balance"),
    ],
)
def test_graph_files_follow_the_same_rules(cli, command, edge, vertex, expected):
    graph = nx.DiGraph([("a", "b", edge)])
    graph.nodes["a"].update(vertex)
    for text in written(graph):
        expect(cli, command, text, expected)


def test_numbers_beside_or_inside_the_edges_of_json(cli):
    edges = '"edges": [{"source": "a", "target": "b", "data": {"weight": 4}}]'
    expect(cli, MIN, f"{{{edges}}}", 4)
    expect(cli, "min-cost-flow", f'{{{edges}, "demands": {{"a": -1, "b": 1}}}}', "!'demands'")


BOTH = "p edge 4 4 / e 1 2 / e 2 1 / e 3 4 / e 4 3"


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        ("count", BOTH, 1),
        ("count --parallel keep", BOTH, 4),
        ("min-f-factor --f 2", BOTH, "infeasible"),
        ("max-flow --source 1 --sink 2", "p edge 2 2 / e 1 2 5 / e 2 1 5", 5),
        (f"{FLOW} --undirected", "a b 5 / b a 5", 5),
        ("count --weighted", "a b 3 / b a 3 / c d 2 / d c 2", 6),
        ("count", "a b / b a / c d", 2),
        ("count --parallel merge", "a b / b a / c d", 1),
        ("count", "a b / a b / c d / c d", 4),
        ("count", next(written(nx.cycle_graph(4).to_directed())), 2),
        (MIN, "%%MatrixMarket matrix coordinate real general / 2 2 2 / 1 2 1.5 / 1 2 2.5", 4),
        ("count", "%%MatrixMarket matrix coordinate pattern symmetric / 2 2 2 / 2 1 / 2 1", 1),
        (MIN, "%%MatrixMarket matrix coordinate unsigned-integer symmetric / 2 2 1 / 2 1 7", 7),
    ],
)
def test_edges_that_are_listed_twice(cli, command, text, expected):
    expect(cli, command, text, expected)


def test_a_matching_keeps_the_numbers_of_edges_that_are_listed_twice(cli):
    ask(cli, "max-matching -o cert", BOTH)
    stored = json.loads(Path("cert").read_text()) | {"solution": [1, 3]}
    Path("cert").write_text(json.dumps(stored))
    assert cli("check g cert").status == 0


@pytest.mark.parametrize("command", ["count g", "solve min-f-factor g --f 1 --engine nc"])
def test_a_proof_of_non_planarity_checks_though_edges_were_merged(cli, command):
    Path("g").write_text("".join(f"{u} {v}\n{v} {u}\n" for u in "abc" for v in "xyz"))
    assert cli(f"{command} -o cert").status == 3
    assert cli("check g cert").out == "accepted: planarity: not-planar\n"


def test_every_command_says_what_it_read(cli):
    ask(cli, f"{MIN} -o cert --solution answer", table("id,from,to,cost,km", JOBS, "{1},", ",9"))
    line = (
        "planarcert: read g: 4 vertices, 4 edges, undirected; ends: columns 'from' and 'to'; "
        "weight: column 'cost'; not used: column 'id', column 'km'"
    )
    for command in (
        f"solve {MIN} g",
        "check g cert",
        f"certify {MIN} g answer",
        "count g --minimum",
    ):
        ran = cli(f"{command} --json")
        assert ran.err.splitlines() == [
            "planarcert: note: g: the numbers in the column 'km' are not used",
            line,
        ]
        assert ran.json["read"] == {
            "vertices": 4,
            "edges": 4,
            "direction": "undirected",
            "roles": {"ends": "columns 'from' and 'to'", "weight": "column 'cost'"},
            "absent": [],
            "unused": ["column 'id'", "column 'km'"],
            "doubts": [],
        }
