import pytest

from tests.conftest import ROOT
from tests.report.test_pictures import texts

C60 = ROOT / "examples" / "c60.dimacs"


def test_a_seed_repeats_the_picture_of_a_sample(cli, tmp_path):
    for name, seed in (("a.svg", 1), ("b.svg", 1), ("c.svg", 2)):
        assert cli("draw --sample --seed", seed, C60, "-o", name).status == 0
    a, b, c = ((tmp_path / f"{name}.svg").read_text() for name in "abc")
    assert a == b != c and "sample" in texts(a)


def test_the_certificate_of_a_count_is_checked_and_stated(cli, tmp_path):
    assert cli("count", C60, "-o", "count.json").status == 0
    assert cli("draw", C60, "count.json", "-o", "count.svg").status == 0
    assert any("12500" in text for text in texts((tmp_path / "count.svg").read_text()))


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--sample --probabilities", "only one of"),
        ("--seed 0", "go with --sample"),
        ("--probabilities --minimum", "go with --sample"),
        ("--sample --weighted --minimum", "not allowed with"),
    ],
)
def test_flags_that_do_not_go_together_are_refused(cli, flags, words):
    ran = cli(f"draw {flags}", C60, "-o", "x.svg")
    assert ran.status == 2 and words in ran.err


def test_a_flow_solved_with_a_tolerance_is_drawn_with_it(cli, tmp_path):
    thirds = ROOT / "examples" / "thirds.dimacs"
    assert cli("solve min-cost-flow --tolerance 1e-3 -o flow.json", thirds).status == 0
    refused = cli("draw", thirds, "flow.json", "-o", "flow.svg")
    assert refused.status == 1 and "if you solved with a tolerance" in refused.out
    assert cli("draw", thirds, "flow.json", "--tolerance", "1e-3", "-o", "flow.svg").status == 0
    assert "demand adjusted" in " ".join(texts((tmp_path / "flow.svg").read_text()))
