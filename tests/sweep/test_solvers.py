"""`sweep --solver`: programs that are right, wrong, broken or slow."""

import json
import os
import shlex
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

from planarcert import InputError, sweep_graphs
from planarcert.formats.answers.files import dimacs_solution
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_data
from planarcert.generators.families import grid
from planarcert.model.problems import PROBLEMS, describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.sweep import solvers
from planarcert.sweep.run import instance_from, json_of
from planarcert.sweep.solver_inputs import dimacs_input, dressed
from tests.conftest import ROOT

PYTHON = f"{shlex.quote(sys.executable)} -I -S"
EXAMPLE = f"{PYTHON} {shlex.quote(str(ROOT / 'examples' / 'matching_solver.py'))} {{input}}"


def program(text):
    Path("solver.py").write_text("import os, sys, time\n" + text)
    return f"{PYTHON} solver.py {{input}}"


def test_the_example_is_right_until_a_vertex_has_three_edges_to_choose_from(cli):
    ran = cli("sweep max-weight-matching -n 1..3 --json --solver", EXAMPLE)
    assert (ran.status, ran.json["applicable"], ran.json["total"]) == (0, 4, 4)


def test_a_wrong_answer_is_shrunk_saved_and_replayed(cli):
    words = "sweep max-weight-matching --class delaunay -n 12 --each 9 --weights 1..99 --first"
    [example] = cli(f"{words} --json --solver", EXAMPLE).json["examples"]
    assert example["reason"].startswith("suboptimal: the value")
    assert "one improvement: " in example["reason"]
    small = instance_from(example["instance"])
    assert small.graph.m <= 6 and max(small.weights) <= 4
    _, *replay = shlex.split(example["replay"])
    assert Path(replay[-1]).with_suffix(".dimacs").read_text().startswith("p edge")
    again = cli(*replay, "--json")
    assert (again.status, again.json["examples"][0]["reason"]) == (1, example["reason"])


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_file_states_the_instance_that_is_judged_and_so_does_the_saved_one(problem, cli):
    instance = dressed(problem, grid(2, 3), Random(1))
    text, classic = dimacs_input(problem, instance), Settings("classic")
    read = next(read_data(text.encode(), ReadOptions(problem)))
    if problem == "min-cost-max-flow":
        [(source, _)], [(sink, _)] = instance.sources, instance.sinks
        assert text.startswith(f"c source {source + 1}\nc sink {sink + 1}\np min")
        read = replace(read, sources=instance.sources, sinks=instance.sinks)
    if problem == "min-t-join":
        terminals = sorted(instance.parities.terminals)
        assert text.startswith(f"c terminal {terminals[0] + 1}\nc terminal {terminals[1] + 1}\n")
        read = replace(read, parities=instance.parities)
    if {"rows", "f"} <= set(describe(problem).reads):
        limits = [line.split()[3:] for line in text.splitlines() if line.startswith("c limits")]
        low, high = (tuple(map(int, column)) for column in zip(*limits, strict=True))
        read = replace(read, f=high, f_low=low)
    answer = dimacs_solution(read, solve(problem, read, classic).certificate)
    Path("answer").write_text(answer)
    solver = solvers.solver_for(problem, "cat answer")
    assert solver.failure_on(instance, 60) is True
    saved = next(read_data(json_of(instance).encode(), ReadOptions(problem)))
    assert saved.parities == instance.parities
    assert dimacs_input(problem, dressed(problem, saved, Random(2))) == text


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1 // 0", "it exited with status 1: ZeroDivisionError"),
        ("os.kill(os.getpid(), 9)", "it was ended by signal 9"),
        ("print('well done to all')", "its answer cannot be read: line 1"),
        ("print('s infeasible')", "invalid: the problem is not infeasible"),
        ("print('m 1 7')", "invalid: there is no vertex"),
        ("", "suboptimal: the value 0 is 1 from the optimum 1; one improvement: add (1, 2)"),
        ("while True: print('x' * 9999)", "it printed more than"),
    ],
)
def test_each_failure_has_its_reason(cli, monkeypatch, text, reason):
    monkeypatch.setattr(solvers, "_MOST_OUTPUT", 1 << 20)
    solver = solvers.solver_for("max-matching", program(text))
    failure = solver.failure_on(dressed("max-matching", grid(1, 2), Random(0)), 60)
    assert failure.reason.startswith(reason)


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
    return bool(state.strip()) and not state.strip().startswith(b"Z")


HANGS = """
if os.fork() == 0:
    open("new", "w").write(str(os.getpid()))
    os.rename("new", "pid")
time.sleep(60)
"""


def test_a_timeout_is_a_counterexample_and_leaves_nothing_running(cli):
    ran = cli("sweep max-matching -n 2 --time-limit 1.5 --json --solver", program(HANGS))
    assert (ran.status, ran.json["counterexamples"], ran.json["timeouts"]) == (1, 1, 0)
    assert "--time-limit 1.5 " in ran.json["examples"][0]["replay"]
    assert not is_running(int(Path("pid").read_text()))


def test_an_interrupted_sweep_ends_its_solver(cli):
    command = [sys.executable, "-m", "planarcert", "sweep", "max-matching", "-n2", "--solver"]
    with subprocess.Popen([*command, program(HANGS)]) as sweep:
        while not os.path.exists("pid"):
            assert sweep.poll() is None
            time.sleep(0.02)
        sweep.send_signal(2)
    assert not is_running(int(Path("pid").read_text()))


def test_no_shell_reads_the_command(cli):
    command = program("open('seen', 'w').write(repr(sys.argv[2:]) + sys.stdin.read())")
    solver = solvers.solver_for("max-matching", f"{command} $HOME '*; x'")
    solver.failure_on(dressed("max-matching", grid(1, 2), Random(0)), 60)
    assert Path("seen").read_text() == "['$HOME', '*; x']p edge 2 1\ne 1 2\n"


def test_a_tolerance_lets_floats_pass_and_a_folder_knows_its_program(cli):
    command = program("print('1 2 0.9999999999999')")
    assert not sweep_graphs("max-matching", 2, solver=command)
    assert sweep_graphs("max-matching", 2, solver=command, tolerance=1e-9, out="folder")
    assert json.loads(Path("folder/sweep.json").read_text())["tally"]["finished"]
    program("print('1 2')")
    for arguments in ({"solver": command, "tolerance": 1e-9}, {}):
        with pytest.raises(InputError, match="another solver"):
            sweep_graphs("max-matching", 2, out="folder", **arguments)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["few-rounds", "--solver", "cat"], "with a solver, the problem"),
        (["max-flow", "--solver", "./absent {input}"], "not an executable file"),
        (["max-flow", "--solver", "cat '"], "cannot be split"),
        (["max-flow", "--solver", ""], "is empty"),
        (["max-flow", "--solver", "cat < {input}"], "no shell"),
        (["max-flow", "--tolerance", "1e-9"], "needs --solver"),
    ],
)
def test_bad_usage(cli, words, message):
    ran = cli("sweep", *words)
    assert ran.status == 2 and message in ran.err


def test_a_shrunk_failure_keeps_its_limits_and_replays(cli):
    problem = "limited-assignment"
    found = cli("sweep", problem, "-n", "4", "--first", "--json", "--solver", "echo infeasible")
    [example] = found.json["examples"]
    _, *replay = shlex.split(example["replay"])
    text = Path(replay[-1]).with_suffix(".dimacs").read_text()
    assert text.startswith("c limits 1 ")
    again = cli(*replay, "--json")
    assert (again.status, again.json["examples"][0]["reason"]) == (1, example["reason"])
    assert "f_min" in Path(replay[-1]).read_text()
