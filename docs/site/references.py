"""A MkDocs hook that writes the two references, where a page asks for one in a comment.

`<!-- reference: commands -->` becomes the help of every command, taken from the parser.
`<!-- reference: MODULE -->` becomes the docstring of every public function and class of MODULE.
"""

import inspect
import os
import re
from argparse import ArgumentParser, _SubParsersAction
from importlib import import_module
from typing import Any
from unittest.mock import patch

from planarcert.cli.arguments import parser


def on_page_markdown(markdown: str, **others: Any) -> str:
    def reference(match: re.Match[str]) -> str:
        return _commands(parser()) if match[1] == "commands" else _names(match[1])

    return re.sub(r"^<!-- reference: ([\w.]+) -->$", reference, markdown, flags=re.M)


def _commands(root: ArgumentParser) -> str:
    [commands] = [x for x in root._actions if isinstance(x, _SubParsersAction)]
    # argparse wraps its help to the width of the terminal, which must not shape the site.
    with patch.dict(os.environ, COLUMNS="92", NO_COLOR="1"):
        return "\n".join(
            f"## planarcert {name}\n\n```text\n{command.format_help()}```\n"
            for name, command in commands.choices.items()
        )


def _names(module_name: str) -> str:
    """Return a table of the public functions and classes, and a `:::` line for each docstring."""
    module = import_module(module_name)
    public = {name: getattr(module, name) for name in module.__all__}
    names = [name for name in public if callable(public[name])]
    names.sort(key=lambda name: inspect.isclass(public[name]))
    lines = ["| Name | Purpose |", "|---|---|"]
    for name in names:
        summary = (inspect.getdoc(public[name]) or "").partition("\n\n")[0].replace("\n", " ")
        lines.append(f"| [`{name}`](#{module_name}.{name}) | {summary} |")
    return "\n".join(lines + [f"\n::: {module_name}.{name}" for name in names])
