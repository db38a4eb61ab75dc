"""Which modules are compiled, and their interpreted twins. setup.py describes the convention.

setup.py runs this file before the package is installed, so it imports only the standard library.
"""

import sys
from functools import cache
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import module_from_spec, spec_from_file_location
from itertools import takewhile
from pathlib import Path
from types import ModuleType

_PACKAGE = "planarcert.algorithms"


def marked_sources(folder: Path = Path(__file__).parent) -> dict[str, Path]:
    """Return the source of each module that starts with a `# cython:` comment, by module name."""
    return {
        ".".join([_PACKAGE, *path.relative_to(folder).with_suffix("").parts]): path
        for path in sorted([*folder.rglob("*.py"), *folder.rglob("*.pyx")])
        if _is_marked(path)
    }


def _is_marked(path: Path) -> bool:
    with path.open("rb") as lines:
        comments = takewhile(lambda line: line.startswith(b"#"), lines)
        return any(line.startswith(b"# cython:") for line in comments)


@cache
def is_compiled(name: str) -> bool:
    """Return whether importing the module of this full name gives a binary."""
    try:
        return str(import_module(name).__file__).endswith(tuple(EXTENSION_SUFFIXES))
    except ImportError:
        return False


def compiled() -> bool:
    """Return whether every module that can be compiled is in use as a binary."""
    names = marked_sources()
    return bool(names) and all(map(is_compiled, names))


def interpreted(name: str) -> ModuleType:
    """Load the `.py` source of a module, whether or not a binary shadows it.

    The twin is a separate module, and `import name` is unaffected. What the twin itself imports
    is found as usual, and may be compiled. Raises ImportError if there is no such source.
    """
    twin = f"{name}_interpreted"
    if twin not in sys.modules:
        path = Path(__file__).parent.joinpath(*name.removeprefix(f"{_PACKAGE}.").split("."))
        spec = spec_from_file_location(twin, path.with_suffix(".py"))
        if spec is None or spec.loader is None or not path.with_suffix(".py").is_file():
            raise ImportError(f"{name} has no Python source in {_PACKAGE}", name=name)
        # A dataclass looks its module up while the module is still running.
        sys.modules[twin] = module_from_spec(spec)
        try:
            spec.loader.exec_module(sys.modules[twin])
        except BaseException:
            del sys.modules[twin]
            raise
    return sys.modules[twin]
