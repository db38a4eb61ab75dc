import re
import shutil
import subprocess
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from planarcert.export.vipr import PROBLEMS, vipr_text
from planarcert.generators import families
from planarcert.generators.dressing import dressed_for
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.instances import dressed, random_multigraph, two_sided
from tests.verify.certificates.examples import EXAMPLES
from tests.verify.certificates.limit_examples import LIMIT_EXAMPLES

SENSES = {"G": 1, "E": 0, "L": -1}
needs_viprchk = pytest.mark.skipif(not shutil.which("viprchk"), reason="viprchk is not on the PATH")


def accepted(text, folder):
    (path := folder / "proof.vipr").write_text(text)
    return (
        "Successfully verified"
        in subprocess.run(["viprchk", path], capture_output=True, text=True).stdout
    )


def follows(text, _=None):
    """Replay the part of the format that we write, for machines without viprchk."""
    words = iter(text.partition("\n")[2].split())

    def take(count=1):
        return [next(words) for _ in range(count)]

    def terms():
        if (count := next(words)) == "OBJ":
            return objective
        return {int(next(words)): Fraction(next(words)) for _ in range(int(count))}

    def row():
        return SENSES[take(2)[1]], Fraction(next(words)), terms()

    take(int(take(4)[3]))
    integers = set(map(int, take(int(take(2)[1]))))
    sense, objective = {"min": 1, "max": -1}[take(2)[1]], terms()
    rows = [row() for _ in range(int(take(3)[1]))]
    low, high = map(Fraction, take(4)[2:])
    x = take(3) and terms()
    sound = low == high == sum(c * x.get(i, 0) for i, c in objective.items())
    for way, bound, left in rows:
        slack = sum(c * x.get(i, 0) for i, c in left.items()) - bound
        sound &= way * slack >= 0 if way else slack == 0
    for _ in range(int(take(2)[1])):
        (way, bound, left), rule, uses = row(), take(2)[1], terms()
        take(2)
        total, right = Counter(), sum(k * rows[i][1] for i, k in uses.items())
        for i, k in uses.items():
            sound &= k * rows[i][0] * way >= 0
            total.update({j: k * c for j, c in rows[i][2].items()})
        if rule == "rnd":
            sound &= way < 0 and all(j in integers and c % 1 == 0 for j, c in left.items())
            right //= 1
        sound &= {j: c for j, c in total.items() if c} == left and way * (right - bound) >= 0
        rows.append((way, bound, left))
    return sound and rows[-1] == (sense, low, objective)


def test_an_odd_set_is_one_rounding_and_one_combination():
    lines = vipr_text(*EXAMPLES["perfect"][:2]).splitlines()
    assert lines[0].startswith("% ") and "RTP range 8 8" in lines
    assert (
        "inside0 L 1 3 3 1 4 1 5 1 { rnd 6 16 1/2 17 1/2 18 1/2 6 -1/2 8 -1/2 10 -1/2 } -1" in lines
    )
    assert "cut0 G 1 3 6 1 8 1 10 1 { lin 4 16 1 17 1 18 1 21 -2 } -1" in lines


@pytest.mark.parametrize("accepted", [follows, pytest.param(accepted, marks=needs_viprchk)])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_ours_are_accepted_and_altered_ones_are_not(problem, accepted, tmp_path):
    instances = [dressed(random_multigraph(Random(s), 8, 22), s, 4, s % 2 == 0) for s in range(60)]
    instances.append(families.nested_blossoms(12))
    if "rows" in describe(problem).reads:
        instances = [two_sided(x, seed) for seed, x in enumerate(instances)]
    if "f" in describe(problem).reads:
        instances = [dressed_for(problem, x, Random(seed)) for seed, x in enumerate(instances)]
    tried = 0
    for instance in instances[
        : 60 if {"terminals", "demand"} & {*describe(problem).reads} else None
    ]:
        result = solve(problem, instance, Settings("classic"))
        if result.status == "optimal":
            text, better = (
                vipr_text(instance, result.certificate),
                result.value + describe(problem).sign,
            )
            assert accepted(text, tmp_path)
            assert not accepted(
                re.sub(
                    r"(RTP range|bound [GL]) \S+( -?[\d/]+)?",
                    lambda m, x=better: f"{m[1]} {x}" + f" {x}" * bool(m[2]),
                    text,
                ),
                tmp_path,
            )
            tried += 1
    assert tried > 10


def test_what_only_the_certificate_gives_is_part_of_the_program():
    assert follows(vipr_text(*LIMIT_EXAMPLES["max limited"][:2]))
    depots, certificate, _ = LIMIT_EXAMPLES["transport"]
    assert vipr_text(replace(depots, demands=None), certificate) == vipr_text(depots, certificate)


@needs_viprchk
@pytest.mark.parametrize(
    ("problem", "name"),
    [
        ("min-perfect-matching", "delaunay/berlin52.dimacs"),
        ("min-perfect-matching", "delaunay/pcb442.dimacs"),
        ("min-cost-flow", "dimacs_min/glpk_sample.min"),
        ("max-flow", "dimacs_max/glpk_sample.max"),
        ("max-weight-matching", "delaunay/kroA100.dimacs"),
    ],
)
def test_viprchk_accepts_public_instances(cli, data, tmp_path, problem, name):
    assert accepted(cli(f"solve {problem} --vipr -", data / name).out, tmp_path)
