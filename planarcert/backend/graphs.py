"""The backend has no graph class of its own: it reads networkx's graph at each call."""

from typing import Any


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result


def vertex_ids(graph: Any) -> dict[Any, int]:
    """Number the vertices. Also clear networkx's cache, or the next call would warn about it."""
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("planarcert", None)
    return {label: v for v, label in enumerate(graph)}
