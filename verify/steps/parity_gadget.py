"""Checks a T-join's gadget: plane, its interface in order on one face, and every subset of that."""

from planarcert.model.steps.joins import ParityGadget
from planarcert.verify.steps.gadget import matchable_remainders, require_interface
from planarcert.verify.steps.shared.outcome import Reference, require


def check(step: ParityGadget, reference: Reference) -> None:
    require_interface(step.plane, step.degree)
    matchable = matchable_remainders(step.plane, step.degree)
    for subset in range(1 << step.degree):
        removed = [v for v in range(step.degree) if subset >> v & 1]
        has = "has a" if subset in matchable else "has no"
        fault = f"without {removed} the gadget of parity {step.odd} {has} perfect matching"
        require((subset in matchable) == (len(removed) % 2 == step.odd), fault)
