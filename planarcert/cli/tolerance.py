"""The flag `--tolerance`, which means the same in `solve`, `certify` and `check`."""

from argparse import ArgumentParser, ArgumentTypeError

from planarcert.model.errors import PlanarcertError
from planarcert.model.numbers import Exact
from planarcert.tolerance import tolerance_of


def add_tolerance(command: ArgumentParser) -> None:
    command.add_argument(
        "--tolerance",
        type=_tolerance,
        default=0,
        metavar="T",
        help="the relative rounding error to allow, such as 1e-9 (default: none)",
    )


def _tolerance(text: str) -> Exact:
    try:
        return tolerance_of(text)
    except PlanarcertError as error:
        raise ArgumentTypeError(str(error).removeprefix("the tolerance: ")) from None
