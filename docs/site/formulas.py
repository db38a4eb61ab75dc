"""A MkDocs hook that turns `$...$` and `$$...$$` into MathML, which browsers typeset unaided."""

import html
import logging
import re
from typing import Any

from latex2mathml.converter import convert

log = logging.getLogger("mkdocs.hooks.formulas")

# The extension pymdownx.arithmatex finds the formulas, and wraps them like this.
_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>([.,:;)]*)', re.S)
# A function's name, with its subscript or exponent.
_NAME = r"\\(?:log|ln|operatorname\{\w+\})(?:[_^](?:\{[^}]*\}|.))?"


def on_page_content(content: str, *, page: Any, **others: Any) -> str:
    def typeset(match: re.Match[str]) -> str:
        latex = html.unescape(match[2])
        mathml: str = convert(_spaced(latex), display="block" if match[1] == "div" else "inline")
        # The converter passes on a command that it does not know. A warning fails the build.
        if unknown := re.search(r"\\[a-zA-Z]+", mathml):
            log.warning("%s: unknown command %s in $%s$", page.file.src_uri, unknown[0], latex)
        # A browser would put wide spaces round a slash, a bar or a name such as min.
        mathml = re.sub(r"<mo>(&#x0002F;|&#x0007C;|[a-zA-Z]+)</mo>", r"<mi>\1</mi>", mathml)
        # The punctuation after a formula must not start a new line.
        return f'<{match[1]} class="formula">{mathml}{match[3]}</{match[1]}>'

    return _FORMULA.sub(typeset, content)


def _spaced(latex: str) -> str:
    """Add the thin spaces that TeX puts round a function's name. Without them log 2D is log2D."""
    latex = re.sub(rf"(?<=[\w)]) (?={_NAME})", r"\\,", latex)
    return re.sub(rf"({_NAME}) (?=[\w\\])", r"\1\\,", latex)
