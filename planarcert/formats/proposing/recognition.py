"""Naming a text's format by its content."""

import re
from itertools import islice

from planarcert.formats.source import numbered_lines
from planarcert.formats.syntax import nauty
from planarcert.formats.syntax.dimacs import KINDS
from planarcert.formats.syntax.metis import is_metis
from planarcert.model.errors import InputError

_PROBLEM_LINE = re.compile(rf"^[ \t]*p[ \t]+({'|'.join(KINDS)})\b(.*)", re.I | re.M)
_TSPLIB = r"^\s*((NODE_COORD|EDGE_DATA|EDGE_WEIGHT|TOUR)_SECTION|EDGE_WEIGHT_TYPE\s*:)"
_STIM = "a stim detector error model (.dem)"
# Formats that are not read, by how their first line of content starts.
_UNSUPPORTED = {
    r">>digraph6<<|&[?-~]+$": "digraph6",
    r";[?-~]+$": "incremental sparse6",
    r"error(\[.*\])?\([\d.e-]+\) +[DL]\d|detector(\(.*\))? +D\d": _STIM,
    r"logical_observable +L\d|repeat \d+ \{": _STIM,
    r"<(NUMBER OF (ZONES|NODES|LINKS)|END OF METADATA)>": "TNTP",
    r"(strict +)?(di)?graph\b[^\[,;]*\{|(strict +)?digraph( +\w+)?$": "Graphviz's DOT",
    r"LEDA\.GRAPH": "LEDA's graph format",
    r"33D32945 ": "SteinLib's STP",
    r"DL[ ,]+(N|NR) *=": "UCINET's DL",
    r"p +w?cnf \d+ \d+": "DIMACS CNF",
    r"p +(tw|td|ds|cep|ocr) \d+ \d+": "a PACE challenge's format",
    r"\(tlp ": "Tulip's TLP",
    r"NAME\b.*\n(OBJSENSE.*\n(.*\n)?)?ROWS$": "MPS",
}


def recognise(text: str) -> str:
    """Name the format. Anything without a mark of its own is a table."""
    start = text[:100_000].lstrip()
    lines = [line for _, line in islice(numbered_lines(start), 200) if line[0] not in "#%"][:50]
    first = lines[0] if lines else ""
    if re.match("%%?matrixmarket", start, re.I):
        return "mtx"
    # JSON has no comments, but below one it should be refused as JSON and not as a table.
    if re.match(r'((//|#|```).*\n\s*)?(\{\s*("|\}|$)|\[\s*[\[{\]])', start):
        return "json"
    if re.match(r"<(\?xml|!|(\w+:)?graphml|gexf)", start, re.I):
        if re.search(r"<gexf\b", start[:2000]):
            raise _unsupported("GEXF")
        return "graphml"
    if nauty.HEADER.match(start) or (
        lines and all(map(nauty.LINE.fullmatch, lines)) and not _is_worded(lines)
    ):
        return "graph6"
    # An edge list may have a vertex p beside a vertex max, but then no DIMACS lines follow.
    if (line := _PROBLEM_LINE.search(text if first[:1] in "cC" else start)) and (
        len(line[2].split()) > 1 or all(other[0] in "cCpPeEnNaA" for other in lines)
    ):
        return "dimacs"
    if len(lines) > 1 and all(re.match(r"c\b|[ea]\s+\d+\s+\d+\s+\S", line) for line in lines):
        return "dimacs"
    if re.search(_TSPLIB, start, re.I | re.M):
        return "tsplib"
    if re.search(r"^[ \t]*graph\s*\[", start, re.I | re.M) and not first.endswith("{"):
        return "gml"
    if re.match(r"\*(vertices\s+\d|network\b)", first, re.I):
        return "pajek"
    if re.match(r"@((red_|blue_)?nodes|attributes)\b", first, re.I):
        return "lgf"
    if re.match(r"#.*\n# GMT .*\n#", start):
        raise _unsupported("networkx's adjacency list")
    content = "\n".join(line[:200] for line in lines if not re.match(r"c\b|//|~", line))
    for pattern, name in _UNSUPPORTED.items():
        if re.match(pattern, content, re.M):
            raise _unsupported(name)
    if is_metis(first, text):
        return "metis"
    second = lines[1].split("#")[0] if len(lines) > 1 else ""
    if re.fullmatch(r"\d+\s+\d+", first) and re.fullmatch(r"\d+\s+\d+\s+\S+\s*", second):
        return "blossom5"
    return "edgelist"


def _unsupported(name: str) -> InputError:
    return InputError(
        f"this is {name}, which is not supported; write the graph as a table, GraphML or DIMACS"
    )


def _is_worded(lines: list[str]) -> bool:
    """Rows such as `a|b` use only graph6's characters."""
    return all(re.fullmatch(r"\w+\|\w+", line) for line in lines)
