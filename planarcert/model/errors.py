"""The errors that planarcert raises on purpose."""


class PlanarcertError(Exception):
    """The base of every deliberate error. Its message is written for the user."""


class InputError(PlanarcertError, ValueError):
    """The input is malformed or incomplete (exit status 2)."""


class LimitError(PlanarcertError):
    """The input is beyond a stated limit or the chosen engine's scope (exit status 3)."""
