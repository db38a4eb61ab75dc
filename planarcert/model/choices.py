"""The values that options may take, as types that mypy can check, and help with a misspelt one."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Literal

Engine = Literal["auto", "nc", "classic"]
Oracle = Literal["series", "kasteleyn"]
Reduction = Literal["small", "paper"]

_MOST_SUGGESTED = 3


def did_you_mean(word: object, choices: Iterable[str]) -> str:
    """Return the end of a message that suggests a choice like this word, or "" if none is.

    >>> did_you_mean("clasic", ["nc", "classic"])
    '; did you mean classic?'
    >>> did_you_mean("--sol", ["--solution", "--solver", "--seed"])
    '; did you mean --solution or --solver?'
    """
    plain, named = _plain(str(word)[:100]), {_plain(choice): choice for choice in choices}
    found = [plain] if plain in named else [x for x in named if plain and x.startswith(plain)]
    if not 0 < len(found) <= _MOST_SUGGESTED:
        found = get_close_matches(plain, named, n=1, cutoff=0.7)
    return f"; did you mean {' or '.join(named[x] for x in found)}?" if found else ""


def _plain(word: str) -> str:
    return word.lower().replace("_", "-").lstrip("-")
