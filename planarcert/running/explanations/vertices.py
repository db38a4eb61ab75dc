"""A set of vertices, as an explanation names it."""

from collections.abc import Iterable

from planarcert.model.display import some
from planarcert.model.instance import Instance


def named(instance: Instance, vertices: Iterable[int]) -> str:
    listed = sorted(vertices)
    return f"{'vertex' if len(listed) == 1 else 'the vertices'} {some(listed, instance.label)}"
