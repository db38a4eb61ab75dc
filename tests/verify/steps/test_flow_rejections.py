from dataclasses import replace

import pytest

from planarcert.lp.reference import Witnesses
from planarcert.model.failures import StepFailure
from planarcert.model.graph import Graph
from planarcert.model.steps.reductions import Flow, FlowScale, FlowStep
from planarcert.model.transport import Transport
from planarcert.verify.steps.shared.tally import StepChecker

# Nine units from 0 to 2, directly at a cost of 5 or through vertex 1 at 2.
ROUTES = Graph(3, ((0, 2), (0, 1), (1, 2)))
FIXED = Transport(ROUTES, (9, 7, 7), (5, 1, 1), (9, 0, -9), (9, 0, -9), (0, 0, 0))
FREE = Transport(ROUTES, (9, 7, 7), (0, 0, 0), (0, 0, -20), (20, 0, 0), (1, 0, 0))
NARROW = replace(FIXED, capacities=(4, 7, 7))
H = 10**30
HUGE = Transport(ROUTES, (H, H, H), (5, 1, 1), (H, 0, -H), (H, 0, -H), (0, 0, 0))

TRUE = {
    "step": FlowStep(FIXED, [9, 0, 0], 2, [7, 2, 2]),
    "free step": FlowStep(FREE, [0, 0, 0], 1, [1, 1, 1]),
    "scale": FlowScale(FIXED, 2, [9, 0, 0], [3, 6, 6], [0, 1, 5, 0], [1, 1, 1]),
    "free scale": FlowScale(FREE, 4, [0, 0, 0], [8, 4, 4], [0, 0, 1, 1], [1, 1]),
    "bounds": FlowScale(NARROW, 4, [9, 0, 0], [5, 4, 4], [0, 0, 1, 0], [1]),
    "huge": Flow(HUGE, [0, H, H]),
}
FAULTS = [
    ("step", {"after": [8, 1, 1]}, "the step gains 3, the LP gains 6"),
    ("step", {"after": [6, 3, 3]}, "3 units move from vertex 2 to 0 at radius 2"),
    ("step", {"after": [7, 2, 1]}, "vertex 1 sends -1"),
    ("step", {"before": [10, -1, -1]}, "arc 0 carries 10"),
    ("step", {"before": [2, 7, 7], "after": [2, 7, 7]}, "from an optimal flow"),
    ("free step", {"after": [1, 0, 0]}, "the step gains 1, the LP gains 2"),
    ("scale", {"unit": 0}, "the unit is 0"),
    ("scale", {"after": [2, 7, 7]}, "arc 0 changes by -7 at the unit 2"),
    ("scale", {"after": [1, 8, 8]}, "arc 1 leaves its bounds for 8"),
    ("scale", {"after": [5, 4, 4]}, "arc 2 could rise by a unit at a gain"),
    ("scale", {"after": [5, 6, 6]}, "vertex 0 sends 11"),
    ("scale", {"before": [7, 0, 0]}, "vertex 0 sends 7"),
    ("scale", {"potentials": [0, 0, 0, 0]}, "arc 0 could fall"),
    ("scale", {"radii": [1] * 17}, "17 steps, where 16 have to do"),
    ("scale", {"radii": [1, 3, 243]}, "the radius 243, where 81 has to do"),
    ("free scale", {"after": [4, 4, 4], "potentials": [0] * 4}, "what vertex 0 sends could rise"),
    ("bounds", {"after": [9, 0, 0], "potentials": [0] * 4}, "arc 0 could fall"),
    ("bounds", {"after": [13, -4, -4]}, "arc 0 leaves its bounds for 13"),
    ("huge", {"flow": [1, H - 1, H - 1]}, "better by 3"),
]


@pytest.mark.parametrize("case", TRUE)
def test_the_true_record_passes(case):
    checker = StepChecker(Witnesses())
    checker(TRUE[case])
    assert checker.steps[TRUE[case].name].status == "passed"


@pytest.mark.parametrize(("case", "change", "fault"), FAULTS)
def test_a_corrupted_record_is_rejected(case, change, fault):
    with pytest.raises(StepFailure, match=f"step {TRUE[case].name} failed: .*{fault}"):
        StepChecker(Witnesses())(replace(TRUE[case], **change))
