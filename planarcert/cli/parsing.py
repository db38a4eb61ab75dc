"""An argument parser whose errors are short, and suggest what a misspelt word was meant to be."""

import re
import sys
from argparse import Action, ArgumentError, ArgumentParser, RawDescriptionHelpFormatter
from typing import Any, NoReturn

from planarcert.model.choices import did_you_mean

# Up to this many choices are listed even beside a suggestion.
_FEW = 4


class Parser(ArgumentParser):
    """It takes no abbreviations, so a new flag can never change what a command line means."""

    def __init__(self, *given: Any, **named: Any) -> None:
        named |= {"formatter_class": RawDescriptionHelpFormatter, "allow_abbrev": False}
        super().__init__(*given, **named)
        self._words: list[str] = []

    def shorten_usage(self) -> None:
        """Name only what must be given. The help lists the other flags, in their groups."""
        places = [x for x in self._actions if not x.option_strings]
        flags = [x for x in self._actions if x.option_strings and x.required]
        parts = [str(x.metavar) if x.required else f"[{x.metavar}]" for x in places]
        parts += [f"{x.option_strings[0]} {x.metavar}" for x in flags]
        self.usage = " ".join(["%(prog)s", *parts, "[options]"])

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        self._words = list(sys.argv[1:] if args is None else args)
        if self._subparsers is not None:
            # The words after the command are for the command's own parser to judge.
            self._words = self._words[:1]
        arguments, left = super().parse_known_args(args, namespace)
        if left:
            self.error(f"unrecognized arguments: {' '.join(left)}")
        return arguments, left

    def _check_value(self, action: Action, value: Any) -> None:
        if action.choices is not None and value not in action.choices:
            choices = list(map(str, action.choices))
            hint = did_you_mean(value, choices)
            listed = f" (choose from {', '.join(choices)})" * (not hint or len(choices) <= _FEW)
            raise ArgumentError(action, f"invalid choice: {value!r}{listed}{hint}")

    def error(self, message: str) -> NoReturn:
        """An unknown flag is named first, since its value upsets the words that follow it."""
        flags = self._option_string_actions
        words = self._words[: self._words.index("--")] if "--" in self._words else self._words
        for name in (word.partition("=")[0] for word in words):
            # As in -n5, a short flag may be followed at once by its value.
            if re.fullmatch(r"--?[a-zA-Z][\w-]*", name) and not {name, name[:2]} & flags.keys():
                hint = did_you_mean(name, flags) or f"; `{self.prog} --help` lists the flags"
                super().error(f"there is no flag {name}{hint}")
        super().error(message)
