"""Small inputs of kinds that have broken other solvers, each through node-link JSON."""

import json
from pathlib import Path

import pytest

SCATTERED = (
    "25,28 47,29 34,36 31,13 31,14 36,34 29,47 34,39 31,55 55,2 36,39 34,51 31,2 34,15 53,4 36,51 "
    "36,15 51,39 31,20 39,51 31,44 14,13 47,36 47,34 31,41 31,3 31,40 47,39 3,41 47,15 14,20 29,36 "
    "31,7 3,56 14,44 14,31"
)
# An edge is u,v or u,v,weight or u,v,weight,capacity.
TRAPS = {
    "reciprocal weights": ("min-perfect-matching", "4", "1,4,2 2,3,2 1,2,1 3,4,4", {}),
    "heaviest is not largest": (
        "max-weight-matching",
        "48",
        "1,11,24 1,14,2 2,12,14 2,13,2 3,12,1 4,15,10 5,11,3",
        {},
    ),
    "strip of triangles": ("max-matching", "2", "1,2 1,3 2,3 2,4 3,4 3,5 4,5", {}),
    "loop on a large label": ("max-matching", "1", "300,300 300,301", {}),
    "unmatchable row": (
        "min-perfect-matching",
        "infeasible",
        "r0,c2,4 r2,c1,4",
        {"r1": 0, "c0": 0},
    ),
    "doubled square": (
        "min-perfect-matching",
        "3",
        "0,2,5 1,3,2 0,2,1 1,3,7 0,1,2 0,1,6 2,3,8 2,3,3",
        {},
    ),
    "edges repeated in reverse": ("max-matching", "9", SCATTERED, {}),
    "three triangles on a hub": (
        "min-perfect-matching",
        "infeasible",
        "0,1 0,2 0,3 1,4 1,5 4,5 2,6 2,7 6,7 3,8 3,9 8,9",
        {},
    ),
    "finite negative cycle": ("min-cost-flow", "-2", "a,b,-1,1 b,a,-1,1", {}),
    "unlimited negative cycle": ("min-cost-flow", "unbounded", "A,B,-5 B,C,-5 C,A,-5", {}),
    "demands out of balance": ("min-cost-flow", "infeasible", "0,1,0,1", {0: -2, 1: 1}),
    "decimal capacity": (
        "max-flow",
        "31/10",
        "a,b,0,1 b,a,0,0.1 a,c,0,2 s,a,0,2 s,b,0,2 a,t,0,1 b,t,0,1 c,t,0,2",
        {},
    ),
}


@pytest.mark.parametrize("name", TRAPS)
@pytest.mark.parametrize("engine", ["auto", "classic"])
def test_the_right_value_with_a_certificate(cli, name, engine):
    problem, expected, words, demands = TRAPS[name]
    rows = [
        [x if x[0].isalpha() else json.loads(x) for x in word.split(",")] for word in words.split()
    ]
    labels = dict.fromkeys([*(label for row in rows for label in row[:2]), *demands])
    graph = {
        "directed": "flow" in problem,
        "multigraph": True,
        "nodes": [{"id": label, "demand": demands.get(label, 0)} for label in labels],
        "edges": [
            dict(zip(("source", "target", "weight", "capacity"), row, strict=False)) for row in rows
        ],
    }
    Path("g").write_text(json.dumps(graph))
    terminals = "--source s --sink t" * (problem == "max-flow")
    result = cli(f"solve {problem} g --engine {engine} --json -o cert {terminals}").json
    assert (result["value"] or result["status"]) == expected
    assert cli("check g cert").status == 0
