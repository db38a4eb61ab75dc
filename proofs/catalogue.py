"""All claims by name: the paper's in its order, then the problems, then the steps as printed."""

from planarcert.proofs import dual_claims, errata, face_claims, problem_claims, routine_claims
from planarcert.proofs.claim import Claim


def _number(claim: Claim) -> int:
    return 100 if claim.place == "problem" else int(claim.place.split()[1])


_STANDING = dual_claims.CLAIMS + face_claims.CLAIMS + routine_claims.CLAIMS + problem_claims.CLAIMS

CLAIMS = {claim.name: claim for claim in sorted(_STANDING, key=_number) + errata.CLAIMS}
