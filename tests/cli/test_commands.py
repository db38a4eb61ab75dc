import gzip
import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from planarcert.formats.writers import WRITERS
from planarcert.generators import families
from tests.conftest import ROOT

C60 = ROOT / "examples" / "c60.dimacs"
PROGRAM = [sys.executable, "-m", "planarcert"]
K33 = "".join(f"{u} {v}\n" for u in "abc" for v in "xyz")


def write(name, text):
    Path(name).write_text(text)


def test_solve_then_check(cli):
    solved = cli("solve min-perfect-matching", C60, "--engine=nc", "-o", "cert.json", "--json").json
    assert (solved["status"], solved["value"], solved["engine"]) == ("optimal", "36", "nc")
    assert solved["work"] >= solved["depth"] > solved["rounds"] > 0
    assert cli("check", C60, "cert.json") == (
        0,
        "accepted: min-perfect-matching: optimal, value 36\n",
        f"planarcert: read {C60}: 60 vertices, 90 edges, undirected; "
        "weight: field 4 of the e lines\n",
    )
    write("cert.json", Path("cert.json").read_text().replace('"36"', '"35"'))
    assert cli("check", C60, "cert.json")[:2] == (
        1,
        "rejected: the stated value is not the solution's, 36\n",
    )


def test_every_step_occurs_and_passes_in_the_demo(cli):
    runs = re.findall(
        r"planarcert (solve \S+) (examples/\S+) (.*) \\", (ROOT / "Makefile").read_text()
    )
    assert len(runs) == 2
    for command, path, flags in runs:
        steps = [
            line.split() for line in cli(f"{command} {flags}", ROOT / path).out.splitlines()[4:]
        ]
        assert len(steps) >= 11 and {words[1] for words in steps} == {"passed"}


def test_check_steps_prints_each_step(cli):
    write("g", WRITERS["dimacs"](families.grid(2, 4, diagonals=True)))
    out = cli("solve min-perfect-matching g --check-steps --oracle kasteleyn").out
    assert {tuple(line.split()[:2]) for line in out.splitlines()} >= {
        ("orientation", "passed"),
        ("even_walks", "passed"),
    }
    steps = cli("solve min-perfect-matching g --check-steps --engine classic --json").json["steps"]
    assert {step["status"] for step in steps.values()} == {"skipped"}


def test_a_failed_step_is_printed_and_gives_status_1(cli, monkeypatch):
    from planarcert.algorithms.oracles.series import Series

    monkeypatch.setattr(Series, "allowed_edges", lambda self, run, plane, weights: [0])
    ran = cli("solve min-perfect-matching", C60, "--check-steps", "-o", "cert.json")
    assert ran.status == 1
    assert "allowed_edges        failed" in ran.out
    assert not Path("cert.json").exists()


def test_not_planar_is_status_3_with_a_certificate(cli):
    write("k33", K33)
    for command in ("solve min-perfect-matching k33 --engine nc", "count k33"):
        ran = cli(f"{command} -o cert.json")
        assert ran.status == 3 and "not planar" in ran.err
        assert cli("check k33 cert.json").out == "accepted: planarity: not-planar\n"
    assert "Kuratowski subgraph a-x a-y a-z b-x" in ran.err
    assert cli("solve min-perfect-matching k33 --json").json["reason"] == "the graph is not planar"


def test_options_complete_an_instance_and_the_certificate_remembers_them(cli):
    write("g", "a t 5\nb t 0.5\n")
    assert (
        cli("solve max-flow g --source a=2 --source b --sink t -o c --json").json["value"] == "5/2"
    )
    assert (
        cli("check g c").out
        == "accepted: max-flow from a (at most 2), b to t: optimal, value 2.5\n"
    )
    assert cli("check g c --source a --sink t").status == 1
    assert cli("solve max-flow g --sink t")[::2] == (
        2,
        "planarcert: read g: 3 vertices, 2 edges, directed; ends: columns 1 and 2; "
        "capacity: column 3\n"
        "planarcert: error: g: max-flow needs at least one source\n",
    )
    assert cli("solve max-flow g --source t --sink a --undirected --json").json["value"] == "5"
    assert cli("solve min-f-factor g --f 2 --json").json["status"] == "infeasible"
    write("f", "vertex,f\na,1\nb,0\nt,1\n")
    assert cli("solve min-f-factor g --nodes f --json").json["value"] == "5"


def test_a_file_of_many_graphs_gzipped_on_standard_input(cli):
    graphs = gzip.compress(b"C~\nCF\n")
    ran = cli("solve min-perfect-matching - --json -o certs", stdin=graphs)
    assert [json.loads(line)["status"] for line in ran.out.splitlines()] == [
        "optimal",
        "infeasible",
    ]
    assert cli("check - certs", stdin=graphs).status == 0
    assert cli("check - certs", stdin=b"C~\n").status == 1
    assert cli("check - certs", stdin=b"C~\nCF\nC~\n").status == 1


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        ("", 2, "no certificate"),
        ("{", 2, "line 1: not valid JSON"),
        ('{"value": "1", "value": "2"}', 2, "the key 'value' twice"),
        ("[" * 100_000, 3, "nested deeper"),
        ('{"value": ' + "9" * 200_000 + "}", 3, "digits"),
    ],
    ids=range(5),
)
def test_an_unreadable_certificate_is_named(cli, text, status, message):
    write("cert.json", text)
    ran = cli("check", C60, "cert.json")
    assert ran.status == status and "cert.json: " in ran.err and message in ran.err


def test_errors_name_the_file_and_harm_nothing(cli):
    write("bad.dimacs", "p edge 2 1\ne 1 x\n")
    write("old", "kept")
    assert cli("solve max-matching bad.dimacs -o old") == (
        2,
        "",
        "planarcert: error: bad.dimacs: line 2: a vertex must be a whole number, not 'x'\n",
    )
    assert "missing: cannot be read" in cli("count missing").err
    assert "would be overwritten" in cli("solve max-matching old -o old").err
    assert "folder does not exist" in cli("solve max-matching", C60, "-o", "no/cert").err
    assert Path("old").read_text() == "kept"


def test_certify_prints_an_improvement(cli):
    write("g", "a b 1\nb c 5\nc d 1\nd a 5\n")
    assert cli("solve min-perfect-matching g --solution s").status == 0
    assert cli("certify min-perfect-matching g s -o c --json").json["status"] == "optimal"
    assert cli("check g c").status == 0
    ran = cli("certify min-perfect-matching g - -o other", stdin=b"b c\nd a\n")
    assert ran.status == 1 and "  add (a, b)\n" in ran.out and "  remove (b, c)\n" in ran.out
    assert not Path("other").exists()


def test_count_and_its_options(cli):
    assert cli("count", C60).out == "12500\n"
    write("g", "a b 2\nb c 1\nc d 3\nd a 4\n")
    assert [cli(f"count g {x}").out for x in ("", "--weighted", "--minimum")] == [
        "2\n",
        "10\n",
        "2\n",
    ]
    assert cli("count g --weighted --probabilities --json").json["probabilities"][0] == [
        "a",
        "b",
        "3/5",
    ]
    write("long", "a b 1e5000\n")
    assert cli("count long --weighted --json").json["value"] == "1" + "0" * 5000


def test_convert_keeps_the_answer_and_the_certificate(cli):
    cli("solve min-perfect-matching", C60, "-o", "cert")
    for name in ("g.json.gz", "g.graphml", "g.gml", "g.mtx"):
        assert cli("convert", C60, "-o", name).status == 0
        assert cli(f"check {name} cert").status == 0
    assert "cannot hold this graph's weights" in cli("convert", C60, "-o", "g.g6").err


def test_a_label_longer_than_python_prints(tmp_path):
    (path := tmp_path / "g").write_text('{"edges": [{"source": 1' + "0" * 5000 + ', "target": 2}]}')
    assert b"0" * 5000 in subprocess.check_output(
        [*PROGRAM, "solve", "max-matching", path, "--engine=classic"]
    )


def test_labels_cannot_forge_terminal_output(cli):
    write("g.json", json.dumps({"edges": [{"source": "a\naccepted\x1b[2J", "target": "b"}]}))
    assert "\x1b" not in cli("solve max-matching g.json").out


@pytest.mark.parametrize(
    "command", ["solve", "check", "certify", "count", "sweep", "reproduce", "draw", "convert"]
)
def test_help_has_examples(cli, command):
    assert f"examples:\n  planarcert {command} " in cli(f"{command} --help").out


def test_check_loads_no_solver(cli):
    cli("solve min-perfect-matching", C60, "-o", "cert")
    trace = subprocess.run(
        [sys.executable, "-X", "importtime", *PROGRAM[1:], "check", C60, "cert"],
        capture_output=True,
        text=True,
    )
    assert trace.returncode == 0 and "verify.certificates" in trace.stderr
    assert not [
        x
        for x in ("networkx", "numpy", "scipy", "flint", "sympy", "pulp", "algorithms")
        if x in trace.stderr
    ]


def test_a_closed_pipe_and_a_full_device_end_quietly():
    read, written = os.pipe()
    os.close(read)
    closed = subprocess.run(
        [*PROGRAM, "solve", "max-flow", "--help"], stdout=written, stderr=subprocess.PIPE
    )
    os.close(written)
    assert closed.stderr == b""
    if os.path.exists("/dev/full"):
        with open("/dev/full", "w") as full:
            ran = subprocess.run(
                [*PROGRAM, "count", C60], stdout=full, stderr=subprocess.PIPE, text=True
            )
        assert (ran.returncode, ran.stderr.count("\n")) == (2, 2) and "No space left" in ran.stderr


def heed_ctrl_c():
    """A job that a shell started in the background ignores it, and so would its children."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize("victim", ["everyone", "worker"])
def test_ctrl_c_or_a_killed_worker_leaves_the_old_certificate(tmp_path, victim):
    psutil = pytest.importorskip("psutil")
    (cert := tmp_path / "cert").write_text("old")
    # The many small regions of this graph start the workers at once, and the large ones take long.
    rows = (f"{u} {v}\n" for u, v in families.random_planar(599, 0, 0.5).graph.ends)
    (graph := tmp_path / "graph.txt").write_text("".join(rows))
    command = [
        *PROGRAM,
        "solve",
        "max-matching",
        graph,
        "--oracle=kasteleyn",
        "--jobs=2",
        "-o",
        cert,
    ]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True, preexec_fn=heed_ctrl_c
    ) as process:
        while (
            len(children := psutil.Process(process.pid).children()) < 2 and process.poll() is None
        ):
            time.sleep(0.05)
        time.sleep(1)
        if victim == "worker":
            children[-1].kill()
        else:
            os.killpg(process.pid, signal.SIGINT)
        message = process.communicate(timeout=60)[1]
    assert process.returncode == {"everyone": 130, "worker": 1}[victim]
    assert message.count("\n") == 2
    assert (sorted(tmp_path.iterdir()), cert.read_text()) == ([cert, graph], "old")
