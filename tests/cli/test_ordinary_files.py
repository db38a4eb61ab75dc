"""Files and data frames as common tools write them, each with the answer that was meant."""

import networkx as nx
import pytest

import planarcert
from planarcert import InputError, InputWarning
from tests.formats.asking import expect

MIN = "min-perfect-matching"
ARC = "from,to,cost / a,b,2"
# Six vertices and seven edges. The cheapest perfect matching costs 9.
LADDER = "1 2 4 / 2 3 7 / 4 5 3 / 5 6 8 / 1 4 5 / 2 5 6 / 3 6 2"
ROADS = "from to cost / " + LADDER


@pytest.mark.parametrize("name", ["available", "generation", "Oferta", "suply", "Supply/Demand"])
def test_the_sign_of_an_unknown_amount_is_in_doubt(cli, name):
    nodes = f"node,{name} / a,3 / b,-3"
    expect(cli, "min-cost-flow", ARC, "?could be the supply", nodes)
    expect(cli, f"min-cost-flow --supply {name}", ARC, 6, nodes)


@pytest.mark.parametrize(
    ("flags", "arcs", "nodes", "expected"),
    [
        ("", ARC, "bus,gen,demand / a,3,0 / b,0,3", "?--supply gen"),
        ("--supply gen", ARC, "bus,gen,demand / a,3,0 / b,0,3", 6),
        ("", ARC, "node,demand,people / a,-3,7 / b,3,9", 6),
        ("", ARC, "node,demand (supply < 0) / a,-3 / b,3", 6),
        ("--supply 0", "from,to,cost / 7,8,2", ",0 / 7,3 / 8,-3", 6),
        ("", "from,to,cost,weight_limit / a,b,1,2", "a -3 / b 3", "infeasible"),
        ("", "from,to,toll,max_weight / a,b,1,2", "a -3 / b 3", "infeasible"),
        ("", "from,to,cost,number / a,b,1,2", "a -3 / b 3", "?--capacity number"),
        ("", "from,to,cost,cap,lwr / a,b,1,5,0 / a,b,9,5,1", "a -3 / b 3", "?--lower lwr"),
        ("", "from,to,cost,cap,lanes / a,b,1,5,2 / a,b,9,5,1", "a -3 / b 3", 3),
        ("", ",D1,D2,Has / S1,4,6,3 / S2,5,3,2 / Wants,2,3,", None, 20),
        ("", ",D1,D2,Supply / S1,4,6,3 / S2,5,3,2 / Demand,2,3,0", None, 20),
    ],
)
def test_amounts_and_bounds(cli, flags, arcs, nodes, expected):
    expect(cli, f"min-cost-flow {flags}", arcs, expected, nodes)


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        (MIN, "from,to,price,cost_center / a,b,3,4711", "?--weight price"),
        (MIN, "from,to,cost_per_ton,km / a,b,3,7", 3),
        (MIN, "from,to,number / a,b,3", 3),
        (MIN, "x,y,z / a,b,3", 3),
        (MIN, "from,to,leg / a,b,1 / b,c,2 / c,d,3 / d,e,4 / e,f,5", "?--ignore leg"),
        (MIN, "from,to,cost / 1,2.0,3 / 2,3.0,9 / 3,4.0,4", 7),
        ("max-flow --source 1 --sink 12", "1.0000e+00 1.2000e+01 5.0000e+00", 5),
        ("max-flow --source 1 --sink 3", "3 3 / 1 2 4 / 2 3 2 / 3 1 9", 2),
        ("max-flow --source s --sink 3", "s 1 2 / 1 2 3 / 2 3 4", 2),
        (MIN, "1a 1b 3 / 1b 2a 1 / 2a 2b 2", 5),
        ("count", "1 pp 2 / 2 pp 3 / 3 pp 4 / 1 pp 4", "?--ends 1 3"),
        ("count", "1 1 2 / 2 2 3 / 3 3 4 / 4 1 4", "?--ends 2 3"),
        ("count --ends 2 3", "1 1 2 / 2 2 3 / 3 3 4 / 4 1 4", 2),
        (
            "max-matching",
            "student,choice1,choice2 / Ann,art,law / Bob,law,art",
            "?--ends choice1 choice2",
        ),
        ("count", "#run.py / # GMT Mon Jan  1 / # / a 1 / b {} / b 0", "!adjacency list"),
        ("max-flow --source u --sink x", "u,x,90 / w,x,14", 90),
        (MIN, "s 2 / 4 t", 2),
        (MIN, "id,to,cost / 1,b,5 / 2,c,7", "?on just one edge"),
        (f"{MIN} --ends id to", "id,to,cost / 1,b,5 / 2,c,7", 12),
        ("max-matching", ",level_0,level_1,0 / 0,a,p,1 / 1,a,q,5", 1),
        ("assignment", "worker,job,0 / a,p,1 / a,q,5 / b,p,7 / b,q,2", 3),
        ("max-flow --source source --sink sink", "source,sink,0 / source,a,4 / a,sink,3", 3),
        # One set of vertices, or two.
        (MIN, "person,partner,cost / Ann,Bob,1 / Bob,Cy,5 / Cy,Di,2", 3),
        ("max-flow --source A --sink Y", "supplier,customer,capacity / A,X,4 / X,Y,2", 2),
        (MIN, "worker,job,cost / A,B,1 / B,A,5", "?--layout sides"),
        (MIN, "i,j,cost / 1,1,1 / 1,2,5 / 2,1,7 / 2,2,2", "?--layout sides"),
        (MIN, "i,j,km / 1,1,0 / 1,2,5 / 2,1,5 / 2,2,0", 5),
        ("assignment", ",,0 / a,p,1 / a,q,5 / b,p,7 / b,q,2", 3),
    ],
)
def test_columns(cli, command, text, expected):
    expect(cli, command, text, expected)


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        (MIN, f"{ROADS} / Toplam - 35", 9),
        (MIN, f"{ROADS} / Longest - 8", "?--footer 1"),
        (MIN, f"{ROADS} / Whole network 35", "?--footer 1"),
        (MIN, f"{LADDER} / -1 -1 -1", "?mark for the end.*--footer 1"),
        (f"{MIN} --footer 1", f"{LADDER} / 0 0 0", 9),
        (MIN, "a b 1 / b c 7 / Subtotal x 8 / c d 2 / a d 9 / Subtotal y 11 / Total z 19", 3),
        (MIN, "a b 1 / b c 2 / c all 3", 4),
        (MIN, f"6 8 1 / {LADDER} / 1 5 9", "?--skip 1"),
        ("count", "4 3 / a b / b a / b c / c b / c d / d c", "?--skip 1"),
        (MIN, "4 4 3 / a b 1 / b c 2 / c d 3", 4),
        ("max-matching", "Name,Friend / Ann,Bob / Ann,Cy", 1),
        ("max-matching", "team_a,team_b / Leeds,York / Leeds,Hull", 1),
        ("max-matching", "mentor,mentee / a,b / a,c / a,d", 1),
        ("max-matching", "Alice,Brian / Carol,David / Carol,Ellen", 2),
        ("max-matching", "site1,site2 / site3,site4 / site5,site6", 3),
    ],
)
def test_rows(cli, command, text, expected):
    expect(cli, command, text, expected)


DISTANCES = ",As,Bi,Ce,Da / Ash,0,1,7,4 / Birch,1,0,5,8 / Cedar,7,5,0,2 / Dale,4,8,2,0"
INFINITE = "%%MatrixMarket matrix array real general / 2 2 / Infinity / 0 / 3 / 1"


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        (MIN, DISTANCES, "?read as an adjacency matrix"),
        (f"{MIN} --layout adjacency", DISTANCES, 3),
        ("assignment", "0,14,11,13 / 1,12,10,15 / 2,13,12,12", 35),
        ("assignment --ignore 1", "0,14,11,13 / 1,12,10,15 / 2,13,12,12", 35),
        ("assignment", "1 2 3 / 2 4 6 / 3 6 9", 10),
        ("assignment --ignore emp", "emp,cook,wash / 101,400,700 / 102,300,900 / 103,8,900", 708),
        ("assignment", "emp,cook,wash / 101,400,700 / 102,300,900 / 103,8,900", 708),
        ("assignment", "Name,101,108,115 / Ann,4,1,3 / Bob,2,7,5", 3),
        ("assignment", ",cook,wash,Min / Ann,1,5,1 / Bob,2,7,2", 7),
        ("assignment", ",Ann,Bob,Min / cook,1,5,3 / wash,2,7,2", 3),
        ("assignment", '"V1" "V2" / "1" 14 11 / "2" 12 19', 23),
        ("assignment", "3 2 / 14 11 / 12 19 / 15 15", "?size of a matrix.*--no-header"),
        ("assignment --header", "3 2 / 14 11 / 12 19 / 15 15", 23),
        ("assignment --no-header", "3 2 / 14 11 / 12 19 / 15 15", 14),
        ("assignment", INFINITE, 3),
        (MIN, "job,J1,J2 / worker,, / W1,4,1 / W2,2,0", 3),
        (MIN, "name,cook,wash,dry / Ann,40,10,30 / Bob,20,70,50 / Cy,31,22,23", 53),
        (MIN, "cook,wash,dry / 40,10,30 / 20,70,50 / 31,22,23", "?--layout matrix"),
        (f"{MIN} --weight dry", "cook,wash,dry,mop / 40,10,30,9 / 20,70,50,8", "?just one edge"),
        (MIN, "40 10 / 20 70", "?--layout matrix"),
        (MIN, "10 20 / 30 40", 2),
        ("max-matching", ",a,b,c / a,1,1,0 / b,0,1,1 / c,0,0,1", "?--layout adjacency"),
        # Points, and edges under x and y.
        (MIN, "x,y / 1,2 / 2,3 / 3,4 / 4,1", "?--layout points"),
        (MIN, ",x,y,w / 0,1,2,5 / 1,3,4,6", 11),
        (MIN, "x,y,z / 1,2,5 / 2,3,9 / 3,4,6", "?--layout points"),
        (f"{MIN} --layout edges", "x,y,z / 1,2,5 / 2,3,9 / 3,4,6", 11),
        ("count", "x,y / 1,2 / 2,3 / 3,4 / 4,1", 2),
        ("count", "x,y / 0,0 / 3,4 / 9,9 / 9,12", "?--layout points"),
        ("count", "1.1 1.2 / 1.2 2.2 / 2.2 2.1 / 2.1 1.1", "?--layout points"),
        (MIN, "FID,POINT_X,POINT_Y / 1,0,0 / 2,3,4", 5),
    ],
)
def test_matrices_and_points(cli, command, text, expected):
    expect(cli, command, text, expected)


@pytest.fixture
def costs():
    return pytest.importorskip("pandas").DataFrame([[4, 1, 3], [2, 0, 5], [3, 2, 2]])


def test_the_ids_and_totals_of_a_data_frame_are_no_costs(costs):
    jobs = costs.add_prefix("job")
    for frame in (costs.reset_index(), jobs.assign(worker=[7, 8, 9]), jobs.assign(id=[1, 2, 3])):
        with pytest.raises(InputError, match="set_index"):
            planarcert.assignment(frame)
    totalled = jobs.assign(Total=jobs.sum(axis=1))
    for frame in (totalled, totalled.T):
        with pytest.raises(InputError, match="'Total' seems to be no part"):
            planarcert.assignment(frame, maximize=True)


def test_a_stacked_data_frame_lists_pairs(costs):
    stacked = costs.stack()
    assert planarcert.assignment(stacked).value == 5
    assert planarcert.assignment(stacked.to_frame("cost")).value == 5
    listed = stacked.reset_index().set_axis(["truck", "dock", "minutes"], axis=1)
    with pytest.raises(InputError, match="weight='minutes'"):
        planarcert.assignment(listed)
    assert planarcert.assignment(listed, weight="minutes").value == 5


def test_a_misspelt_attribute_of_a_graph_is_pointed_out():
    with pytest.warns(InputWarning, match="weight='wieght'"):
        planarcert.min_perfect_matching(nx.Graph([(0, 1, {"wieght": 5})]))
    with pytest.warns(InputWarning, match="capacity='capcity'"):
        planarcert.max_flow(nx.DiGraph([(0, 1, {"capcity": 5})]), [0], [1])
