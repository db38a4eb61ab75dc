"""What released versions offered and wrote. Add to the fixtures; never change or remove one."""

import inspect
import json
import shutil
from dataclasses import fields, is_dataclass
from operator import attrgetter
from pathlib import Path

import pytest

import planarcert
from planarcert.cli.arguments import parser
from planarcert.sweep.graphs import plantri

FIXTURES = Path(__file__).with_name("fixtures")


def public_surface():
    """Each promise as a line of text, so that a later version's lines must be a superset."""
    lines = set()
    names = [*planarcert.__all__, *(f"steps.{name}" for name in planarcert.steps.__all__)]
    for name in names:
        thing = attrgetter(name)(planarcert)
        if inspect.ismodule(thing) or isinstance(thing, bool):
            lines.add(name)
        elif hasattr(thing, "_fields") and name.startswith("steps."):
            lines |= {f"{name}.{field}" for field in thing._fields}
        elif is_dataclass(thing):
            lines |= {f"{name}.{field.name}" for field in fields(thing)}
        elif inspect.isclass(thing):
            lines |= {f"{name} is a {base.__name__}" for base in thing.__mro__[1:-3]}
        else:
            for i, x in enumerate(inspect.signature(thing).parameters.values()):
                default = "" if x.default is x.empty else f"={x.default!r}"
                lines.add(f"{name}({'*' if x.kind is x.KEYWORD_ONLY else i}: {x.name}{default})")
    for command, own in parser()._subparsers._group_actions[0].choices.items():
        for action in own._actions:
            for flag in action.option_strings or [action.metavar]:
                lines |= {f"{command} {flag} {choice}".strip() for choice in action.choices or [""]}
    return lines


def test_no_public_name_or_flag_is_lost_or_unrecorded():
    assert public_surface() == set((FIXTURES / "public.txt").read_text().splitlines())


def test_every_stored_certificate_is_still_accepted(cli):
    stored = sorted(FIXTURES.glob("v*/*.certificate.json"))
    assert len(stored) >= 22
    for path in stored:
        ran = cli("check --json", str(path).replace(".certificate", ".instance"), path).json
        claim = json.loads(path.read_text())
        assert (ran["accepted"], ran["status"], ran["value"]) == (
            True,
            claim["status"],
            claim["value"],
        )


@pytest.mark.parametrize(
    ("name", "words", "totals"),
    [
        ("sweep-of-input", ["--input", FIXTURES / "v1" / "sweep-input.jsonl"], (6, 4)),
        ("sweep-of-plantri", ["-n", "1..5"], (35, 33)),
    ],
)
def test_a_stored_sweep_resumes(cli, name, words, totals):
    if "plantri" in name and plantri() is None:
        pytest.skip("plantri is not installed")
    shutil.copytree(FIXTURES / "v1" / name, "folder")
    before = Path("folder/findings.jsonl").read_text()
    tally = cli("sweep gadget-as-printed --json --out folder", *words).json
    assert (tally["graphs"], tally["counterexamples"], tally["finished"]) == (*totals, True)
    assert before and Path("folder/findings.jsonl").read_text().startswith(before)
    assert cli("sweep gadget-as-printed --input folder/counterexample-1.json").status == 1


@pytest.mark.parametrize("step", ["certificate", "simplification"])
def test_a_stored_step_is_replayed(cli, step):
    ran = cli("replay --json", FIXTURES / "steps" / f"{step}.json")
    assert ran.status == 0
    assert "passed" in {tally["status"] for tally in ran.json["steps"].values()}
