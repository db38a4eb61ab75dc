"""Why there is no assignment: some rows share too few columns, or the other way round."""

from collections import Counter
from collections.abc import Sequence

from planarcert.model.degrees import Limits
from planarcert.model.display import counted, readable, some
from planarcert.model.instance import Instance
from planarcert.running.explanations.vertices import named

PARTIAL = "to assign as many as possible, use partial=True or --partial"


def why(instance: Instance, hall_set: Sequence[int], limits: Limits, sided: bool) -> str:
    """Say what a set needs and what its neighbours can give. `sided` is true of an assignment."""
    inside, ends = set(hall_set), instance.graph.ends
    partners = Counter(v for u, v in ends if u in inside)
    partners.update(u for u, v in ends if v in inside)
    needed = sum(limits.low[v] for v in inside)
    most = sum(k if v in inside else min(k, limits.high[v]) for v, k in partners.items())
    single = len(inside) == 1
    needs = f"{'needs' if single else 'need'} {readable(needed)}"
    if not sided:
        total = "" if single else " in all"
        return (
            f"{named(instance, inside)} {needs} edge{'s' * (needed != 1)}{total}, but the graph "
            f"and the upper limits allow only {most:,}"
        )
    own, others = _by_side(instance, sorted(inside)), _by_side(instance, sorted(partners))
    share = "can be paired only with" if single else "share only"
    if not partners:
        fault = f"{own} {'has' if single else 'have'} no allowed pair"
    elif needed == len(inside) and most == len(partners):
        fault = f"{own} {share} {others}"
    else:
        pairs = f"{needs} pair{'s' * (needed != 1)}"
        fault = f"{own} {pairs}, but {share} {others}, which can give {most:,}"
    lowered = "" if max(limits.low) == 1 == max(limits.high) else ", with upper limits only"
    return f"{fault}; {PARTIAL}{lowered}"


def _by_side(instance: Instance, vertices: list[int]) -> str:
    """Return words such as "row a" or "the 2 columns x, y"."""
    rows, parts = instance.rows or frozenset(), []
    for word, is_row in (("row", True), ("column", False)):
        if side := [v for v in vertices if (v in rows) == is_row]:
            names = some(side, lambda v: f"{instance.label(v)},").replace(", and ", " and ")
            count = word if len(side) == 1 else f"the {counted(len(side), word)}"
            parts.append(f"{count} {names.removesuffix(',')}")
    return " and ".join(parts)
