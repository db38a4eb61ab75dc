"""The certificate of a count."""

from typing import Any

from planarcert.algorithms.counting.dimers import Dimers
from planarcert.algorithms.engine.certificates import Certificate, number_fields
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.model.numbers import Exact
from planarcert.model.plane import PlaneGraph


def count_certificate(problem: str, plane: PlaneGraph, dimers: Dimers, value: Exact) -> Certificate:
    """Return the certificate that `problem`, "count" or "weighted-count", has this value."""
    witness: dict[str, Any]
    if dimers.tutte_set is not None:
        witness = {"tutte_set": list(dimers.tutte_set)}
    else:
        # The graph has a perfect matching, so each component is even and every face comes out odd.
        witness = {
            "rotation": [list(darts) for darts in plane.rotation],
            "reversed": [e for e, sign in enumerate(kasteleyn_signs(plane)) if sign == -1],
            "matching": list(dimers.matching),
            "order": list(dimers.order),
        }
    return {
        "format": "planarcert",
        "version": 3,
        "problem": problem,
        "given": {},
        "status": "counted",
        "value": number_fields([value])[0],
        "solution": None,
        "witness": witness,
    }
