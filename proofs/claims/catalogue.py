"""All claims by name: the paper's in its order, the problems, the identities, then the errata."""

from planarcert.proofs import symbolic
from planarcert.proofs.claims import (
    chains,
    counts,
    depth,
    duals,
    errata,
    faces,
    flows,
    problems,
    routine,
    scaling,
    sizes,
)
from planarcert.proofs.claims.claim import Claim


def _number(claim: Claim) -> int:
    return int(last) if (last := claim.place.split()[-1]).isdigit() else 100


_MODULES = (duals, faces, routine, depth, flows, chains, sizes, scaling, problems, counts)
_STANDING = sorted((claim for module in _MODULES for claim in module.CLAIMS), key=_number)

CLAIMS = {claim.name: claim for claim in _STANDING + symbolic.CLAIMS + errata.CLAIMS}
