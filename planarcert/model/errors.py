"""The errors that planarcert raises on purpose."""


class PlanarcertError(Exception):
    """The base class of every error that planarcert raises on purpose.

    A problem without a solution raises no error: its result has the status "infeasible".

    Examples
    --------
    >>> import planarcert
    >>> try:
    ...     planarcert.assignment([[1, 2], [3]])
    ... except planarcert.PlanarcertError as error:
    ...     print(error)
    row 1 has 1 entries, but row 0 has 2
    """


class InputError(PlanarcertError, ValueError):
    """The input or an option is malformed or incomplete. The message names the cause and the place.

    It is also a `ValueError`. The command line exits with status 2.

    Examples
    --------
    >>> import planarcert
    >>> try:
    ...     planarcert.assignment([[1]], engine="clasic")
    ... except planarcert.InputError as error:
    ...     print(error)
    the engine must be one of auto, nc, classic, not 'clasic'; did you mean classic?
    """


class LimitError(PlanarcertError):
    """The input is valid, but too large, or of a kind that the chosen engine cannot solve.

    The message names the limit. The command line exits with status 3.

    Examples
    --------
    >>> import planarcert
    >>> try:
    ...     planarcert.ising_log_partition({}, {(0, 1): 1}, beta=1, digits=5000)
    ... except planarcert.LimitError as error:
    ...     print(error)
    a partition function is given to at most 1,000 digits
    """
