"""Closed walks, which are a postman's solution and part of a cut's witness."""

from typing import Any

from planarcert.model.graph import Graph
from planarcert.verify.certificates.fields import Rejected, array


def closed_walk(graph: Graph, value: Any, what: str) -> list[int]:
    """Return the edges of a closed walk that is given as a list of darts. They may repeat.

    Dart 2e runs along edge e from its first end, and dart 2e + 1 from its second. Each dart must
    start where the one before it ends, and the first where the last ends.
    """
    darts, ends = array(value, what), graph.ends
    count = 2 * len(ends)
    for place, dart in enumerate(darts):
        if type(dart) is not int or not 0 <= dart < count:
            raise Rejected(f"entry {place} of {what} is not a dart below {count}")
    for place, dart in enumerate(darts):
        before = darts[place - 1]
        if ends[dart // 2][dart % 2] != ends[before // 2][1 - before % 2]:
            raise Rejected(f"entry {place} of {what} does not start where the one before it ends")
    return [dart // 2 for dart in darts]
