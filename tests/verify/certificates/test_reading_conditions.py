"""The optional member `read`: its shape and the version are required, its content is free."""

import pytest

from planarcert.model.problems import format_version, with_reading
from planarcert.verify.certificates import check
from tests.verify.certificates.examples import EXAMPLES

SHAPE = "read must be an object with the keys [options]"


@pytest.mark.parametrize("options", [(), ("--layout", "edges")])
def test_a_reading_changes_only_the_version(options):
    for instance, certificate, _ in EXAMPLES.values():
        recorded = with_reading(certificate, options)
        assert check(instance, recorded) == check(instance, certificate)
        assert recorded == certificate | {"version": 3, "read": {"options": list(options)}}
        assert "read" not in certificate


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"version": 1}, "the format is not planarcert, version 3"),
        ({"version": 2}, "the format is not planarcert, version 3"),
        ({"read": None}, SHAPE),
        ({"read": {}}, SHAPE),
        ({"read": {"options": [], "doubts": []}}, SHAPE),
        ({"read": {"options": "--strict"}}, "the options in read must be a list"),
        ({"read": {"options": ["--f", 2]}}, "the options in read must be strings"),
    ],
)
def test_a_malformed_reading_is_rejected(change, reason):
    instance, certificate, _ = EXAMPLES["perfect"]
    verdict = check(instance, with_reading(certificate, []) | change)
    assert (verdict.accepted, verdict.reason) == (False, reason)


def test_version_3_needs_a_reading():
    instance, certificate, _ = EXAMPLES["perfect"]
    verdict = check(instance, certificate | {"version": 3})
    assert verdict.reason == "the format is not planarcert, version 1"


def test_each_part_of_a_certificate_has_its_first_version():
    assert format_version("min-f-factor", {"f": []}, {"gadget": "band"}) == 1
    assert format_version("min-f-factor", {"f": []}, {"gadget": "grid"}) == 2
    assert format_version("min-perfect-matching", {"digits": 1}, {}) == 2
    assert format_version("assignment", {}, {}) == 2
    assert format_version("assignment", {}, {}, read=True) == 3
