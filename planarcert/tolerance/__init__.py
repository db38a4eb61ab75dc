"""Reading a tolerance, and adjusting demands that it lets miss zero.

`check` trusts `demands` and `checking`, and loads no solver through this package. The rule by
which `certify` calls an answer near-optimal is in `planarcert.judging.allowance`.
"""

from planarcert.tolerance.checking import check_adjusted
from planarcert.tolerance.demands import Adjustment, balanced, in_words
from planarcert.tolerance.parsing import tolerance_of

__all__ = ["Adjustment", "balanced", "check_adjusted", "in_words", "tolerance_of"]
