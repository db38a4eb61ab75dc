"""`auto` is judged by what it does and loads. What that costs is left to the benchmarks."""

from dataclasses import replace
from pathlib import Path

import pytest

from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc import embedding
from planarcert.algorithms.planar.embedding import embed
from planarcert.generators import families
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running import estimate, workers
from planarcert.running.settings import Settings
from planarcert.running.solving import solve

MIN = "min-perfect-matching"
C60 = families.weighted(families.buckyball(), 100)


def test_many_cheap_calls_share_one_allowance():
    run, plane = Run(estimate.Hurried()), embed(families.grid(4, 4).graph)
    with pytest.raises(LimitError, match="would take more than"):
        for _ in range(1000):
            run.allowed_edges(plane, [0] * plane.m)
    assert run.calls > 10 and sum(run.oracle.charges) <= estimate.ALLOWANCE


def test_a_run_that_proves_long_is_given_up_unless_it_was_asked_for():
    instance = families.nested_blossoms(100)
    estimate.Hurried().foresee(MIN, instance)
    hurried, watched = (solve(MIN, instance, Settings(reduction=x)) for x in ("small", "paper"))
    assert (hurried.engine, watched.engine, hurried.value) == ("classic", "nc", watched.value)


@pytest.mark.parametrize(
    ("problem", "instance"),
    [
        (MIN, families.grid(20, 20)),
        (MIN, Instance(Graph(2, ((0, 1),) * 10_000))),
        (
            "min-cost-flow",
            replace(families.wheel(4), directed=True, demands=(-(10**30), 0, 0, 0, 10**30)),
        ),
    ],
)
def test_what_is_plainly_too_much_is_not_even_embedded(monkeypatch, problem, instance):
    monkeypatch.setattr(embedding, "embedding", pytest.fail)
    assert "would take more than" in solve(problem, instance, Settings()).reason


def test_no_worker_is_started(monkeypatch):
    monkeypatch.setattr(workers, "Workers", pytest.fail)
    assert solve(MIN, C60, Settings(jobs=2)).engine == "nc"


def test_a_file_of_several_graphs_gets_no_allowance_for_each(cli):
    Path("two.g6").write_text("A_\nC~\n")
    assert cli(f"solve {MIN} two.g6").out.count("classic (the file has several graphs)") == 2
    assert cli(f"solve {MIN} two.g6 --oracle kasteleyn").out.count("engine: nc") == 2
