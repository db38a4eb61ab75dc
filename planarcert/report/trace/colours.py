"""A colour for each even walk."""

from itertools import count

_WALK_COLOURS = ("#e69f00", "#7b3294", "#009e73", "#e7298a", "#8c510a", "#56b4e9", "#a6a600")


def walk_colours(stops: list[set[int]]) -> list[str]:
    """Walks take the colours in turn, but two that meet at a node never have the same."""
    taken: dict[int, set[str]] = {}
    colours = []
    for i, nodes in enumerate(stops):
        near = {colour for v in nodes for colour in taken.get(v, ())}
        first = i % len(_WALK_COLOURS)
        colours.append(next(c for c in map(_colour, count(first)) if c not in near))
        for v in nodes:
            taken.setdefault(v, set()).add(colours[-1])
    return colours


def _colour(i: int) -> str:
    """Past the palette, hues follow each other by the golden angle."""
    return _WALK_COLOURS[i] if i < len(_WALK_COLOURS) else f"hsl({i * 137.508:.1f},70%,42%)"
