"""A MkDocs hook that turns `$...$` and `$$...$$` into MathML, which browsers typeset unaided."""

import html
import logging
import re
from typing import Any

from latex2mathml.converter import convert

log = logging.getLogger("mkdocs.hooks.formulas")

# The extension pymdownx.arithmatex finds the formulas, and wraps them like this.
_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.S)


def on_page_content(content: str, *, page: Any, **others: Any) -> str:
    def typeset(match: re.Match[str]) -> str:
        latex = html.unescape(match[2])
        mathml: str = convert(latex, display="block" if match[1] == "div" else "inline")
        # The converter passes on a command that it does not know. A warning fails the build.
        if unknown := re.search(r"\\[a-zA-Z]+", mathml):
            log.warning("%s: unknown command %s in $%s$", page.file.src_uri, unknown[0], latex)
        return mathml

    return _FORMULA.sub(typeset, content)
