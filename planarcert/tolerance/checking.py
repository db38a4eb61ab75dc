"""What `check` does with a tolerance. This is trusted code, and needs only the standard library.

The checker itself knows no tolerance: it is given the adjusted instance. The input as it stands
then has no flow at all, so a certificate with a flow cannot be mistaken for one of that input.
"""

from dataclasses import replace
from typing import Any, NamedTuple

from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.tolerance.demands import Adjustment, balanced, in_words
from planarcert.tolerance.hints import LOOKS_ROUNDED
from planarcert.verify.certificates import Verdict, check


class Checked(NamedTuple):
    verdict: Verdict
    # The instance that the verdict is about, and how it differs from the input.
    instance: Instance
    adjustments: tuple[Adjustment, ...]


def check_adjusted(
    instance: Instance, certificate: Any, problem: str | None, tolerance: Exact
) -> Checked:
    """Adjust the demands as `solve` does, and have the checker judge the certificate exactly.

    A verdict on adjusted demands names each change in its reason. A certificate that holds only
    for the input as it stands, which must be one of infeasibility, is accepted for that input.
    """
    claimed = certificate.get("problem") if isinstance(certificate, dict) else None
    claimed = claimed if isinstance(claimed, str) else ""
    adjusted, adjustments = balanced(claimed, instance, tolerance)
    verdict = check(adjusted, certificate, problem)
    if adjustments:
        if not verdict and (unadjusted := check(instance, certificate, problem)):
            return Checked(unadjusted, instance, ())
        verdict = replace(verdict, reason=f"{in_words(adjustments)}: {verdict.reason}")
    elif not verdict and not tolerance and balanced(claimed, instance, LOOKS_ROUNDED)[1]:
        hint = "the demands add up to nearly 0; if you solved with a tolerance, give it here too"
        verdict = replace(verdict, reason=f"{verdict.reason}; {hint}")
    return Checked(verdict, adjusted, adjustments)
