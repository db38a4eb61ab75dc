"""A mutant, and the ways in which it can change a function."""

import inspect
import sys
import textwrap
from collections.abc import Callable
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import NamedTuple


class Mutant(NamedTuple):
    fault: str
    # The claims that must catch it. After a colon stand words that the reason must have.
    claims: list[str]
    # A name below `planarcert`, and what becomes of its honest value.
    target: str
    change: Callable


def after(change):
    return lambda honest: lambda *given: change(honest(*given), *given)


def instead(function):
    return lambda honest: function


def interpreted(function):
    """Return the function itself, or for a compiled one the function in its source file."""
    if inspect.isfunction(function):
        return function
    binary = Path(sys.modules[function.__module__].__file__)
    source = binary.with_name(binary.name.split(".")[0] + ".py")
    spec = spec_from_file_location(function.__module__, source)
    spec.loader.exec_module(module := module_from_spec(spec))
    return getattr(module, function.__name__)


def edited(*texts, **names):
    """Compile the function again, with each text of its source replaced by the one after it.

    It sees `names` in place of its module's own.
    """

    def change(honest):
        honest, made = interpreted(inspect.unwrap(honest)), {}
        source = textwrap.dedent(inspect.getsource(honest))
        for old, new in zip(texts[::2], texts[1::2], strict=True):
            if source.count(old) != 1:
                raise LookupError(f"{honest.__name__} does not hold {old!r} exactly once")
            source = source.replace(old, new)
        exec(source, honest.__globals__ | names, made)
        return made[honest.__name__]

    return change


def repeated(times):
    return lambda honest: lambda *given: [honest(*given) for _ in range(times)].pop()


def each(change):
    return lambda honest: {name: change(value) for name, value in honest.items()}
