"""Finding the edge that the user names."""

from collections.abc import Sequence

from planarcert.formats.guards import shown
from planarcert.formats.meaning.sides import is_renamed, side_label
from planarcert.formats.meaning.terminals import Labels
from planarcert.formats.python.graphs import EdgeName, reversed_name
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.point_sets import pair_id


def in_words(name: EdgeName) -> str:
    return f"({', '.join(map(str, name))})"


def find_edge(
    instance: Instance, names: Sequence[EdgeName], pair: EdgeName, directed: bool
) -> tuple[int, bool]:
    """Return the edge, and whether `pair` names it backwards.

    Parallel edges are told apart by their keys, or by their numbers if they have no keys.
    """
    labels = Labels(instance)
    u, v = labels.pair(pair[0], pair[1])
    if u is None or v is None:
        if is_renamed(instance):
            # Rows and columns share names, so each name was looked for on its own side only.
            side = int(labels.find(side_label(0, pair[0])) is not None)
            raise InputError(f"{shown(pair[side])} is not a {('row', 'column')[side]} of the input")
        raise InputError(f"{shown(pair[0 if u is None else 1])} is not a vertex of the input")
    ends, wanted = instance.graph.ends, {(u, v)} if directed else {(u, v), (v, u)}
    if instance.points is not None:
        between = [pair_id(instance.graph.n, min(u, v), max(u, v))] if u != v else []
    else:
        between = [e for e, own in enumerate(ends) if own in wanted]
    if not between:
        hint = f", only {in_words(reversed_name(pair[:2]))}" if directed and (v, u) in ends else ""
        kind = "arc" if directed else "edge" if instance.rows is None else "allowed pair"
        raise InputError(f"the input has no {kind} {in_words(pair[:2])}{hint}")
    keys = {e: names[e][2] if len(names[e]) > 2 else e for e in between}
    found = [e for e in between if len(pair) == 2 or str(keys[e]) == str(pair[2])]
    if len(found) > 1 and len(pair) == 3:
        # Opposite arcs of a multigraph may have the same key.
        found = [e for e in found if ends[e] == (u, v)] or found
    if len(found) != 1:
        fault = "names several parallel edges" if found else "has an unknown key"
        choices = ", ".join(map(str, keys.values()))
        raise InputError(f"{in_words(pair)} {fault}; give one of the keys {choices} after the ends")
    return found[0], ends[found[0]] != (u, v)
