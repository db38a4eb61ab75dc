"""Checks a packing of T-cuts by the trusted checker's bound, which must be the join's weight."""

from dataclasses import asdict

from planarcert.model.instance import Instance, Parities
from planarcert.model.steps.joins import Packing
from planarcert.verify.certificates.fields import Rejected
from planarcert.verify.certificates.joins import join_bound
from planarcert.verify.steps.shared.outcome import Failed, Reference, require


def check(step: Packing, reference: Reference) -> None:
    terminals = frozenset(v for v, odd in enumerate(step.odd) if odd and v != step.root)
    parities = Parities(terminals, frozenset([step.root]))
    instance = Instance(step.graph, weights=tuple(step.weights), parities=parities)
    field = {key: x if key == "scale" else list(x) for key, x in asdict(step.packing).items()}
    try:
        bound = join_bound(instance, field)
    except Rejected as fault:
        raise Failed(str(fault)) from None
    require(bound == step.weight, f"the packing is worth {bound}, the join weighs {step.weight}")
