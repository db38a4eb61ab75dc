"""The two problems whose certificate states a count of perfect matchings."""

from typing import Any

# Each with the problem as which its graph is read: one that lists every edge, and that takes
# weights only if the count does.
COUNTS = {"count": "max-matching", "weighted-count": "max-perfect-matching"}


def is_count(certificate: Any) -> bool:
    """Tell whether a certificate, which may be any JSON value, claims to be that of a count."""
    return isinstance(certificate, dict) and certificate.get("problem") in tuple(COUNTS)
