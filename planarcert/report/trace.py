"""A page that steps through a run of the nc engine, round by round."""

import json
from html import escape
from itertools import accumulate, count
from typing import Any

from planarcert.model.display import counted, readable
from planarcert.model.instance import Instance
from planarcert.model.steps import Step
from planarcert.model.steps.matching import Embedding, Snapshot, Start
from planarcert.report.layout import layout
from planarcert.report.page import asset, page

_MAX_LABELLED = 150
# A flow solves many matchings. The page ends with the one that takes it past this many vertices.
_MAX_VERTICES = 20_000
_KINDS = ("nodes", "gone", "live", "deleted", "walks", "marked", "matched", "weights")
_WALK_COLOURS = ("#e69f00", "#7b3294", "#009e73", "#e7298a", "#8c510a", "#56b4e9", "#a6a600")
_KEY = {
    "#777": "still in play",
    "#d55e00": "just deleted",
    "#c4e8dc": "inside a shrunk node",
    f"linear-gradient(90deg,{','.join(_WALK_COLOURS[:3])})": "even walks, thick where weighted 1",
    "#0072b2": "matched",
}
_CONTROLS = (
    '<div class="controls"><button id="back">Back</button>'
    '<input id="slider" type="range" min="0" value="0" aria-label="step">'
    '<button id="next">Next</button><select id="weights" aria-label="weights">'
    '<option value="step">weights of this step</option><option value="input">input weights</option>'
    '<option value="none">no weights</option></select></div>\n'
    '<p id="caption" aria-live="polite"></p>\n'
    '<svg id="picture" role="img" aria-label="the graph"></svg>\n'
)


class Trace:
    """An observer that keeps each run of the main routine."""

    def __init__(self) -> None:
        self.runs: list[tuple[Start, list[Snapshot]]] = []

    def __call__(self, step: Step) -> None:
        if isinstance(step, Embedding):
            self.runs.clear()  # Each attempt begins with one, and only the last counts.
        elif isinstance(step, Start):
            self.runs.append((step, []))
        elif isinstance(step, Snapshot):
            self.runs[-1][1].append(step)

    def html(self, instance: Instance, title: str, summary: str, certificate: Any = None) -> str:
        body = f"<p>{escape(summary)}</p>\n"
        if not self.runs:
            return page(title, body + "<p>The answer needed no run of the main routine.</p>")
        before = accumulate((start.plane.n for start, _ in self.runs), initial=0)
        shown = [run for run, n in zip(self.runs, before, strict=False) if n < _MAX_VERTICES]
        if len(shown) < len(self.runs):
            body += f"<p>Of its {len(self.runs)} matchings, the first {len(shown)} are shown.</p>\n"
        runs = [_run(instance, *run) for run in shown]
        data = json.dumps(runs, separators=(",", ":")).replace("<", "\\u003c")
        key = (f'<span><i style="background:{c}"></i>{name}</span>' for c, name in _KEY.items())
        return page(
            title,
            f'{body}{_CONTROLS}<p class="key">{" ".join(key)}</p>\n'
            f'<script id="data" type="application/json">{data}</script>\n'
            f"<script>\n{asset('trace.js')}</script>",
        )


def _run(instance: Instance, start: Start, snapshots: list[Snapshot]) -> dict[str, Any]:
    plane = start.plane
    own = (plane.n, plane.ends) == (instance.graph.n, instance.graph.ends)
    shown = instance if own else Instance(plane, rotation=plane.rotation)
    points = layout(shown) * (1000, -1000)
    (left, top), (right, bottom) = points.min(axis=0, initial=0), points.max(axis=0, initial=0)
    labelled = own and plane.n <= _MAX_LABELLED
    weights = instance.edge_weights() if own else start.weights
    what = "The graph" if own else "A matching problem that the instance reduces to"
    dropped = sorted(set(range(plane.m)) - set(start.edges))
    frames = [
        _frame(f"{what}: {plane.n} vertices and {plane.m} edges."),
        _frame(
            f"Round {start.rounds}: {counted(len(dropped), 'edge')} ruled out."
            + " Each other edge now weighs the number of blossoms that it crosses."
            * bool(start.crossings),
            deleted=dropped,
            weights=list(zip(start.edges, start.crossings, strict=False)),
        ),
    ]
    frames += [_round(start, *group) for group in sorted(_by_round(snapshots).items())]
    frames.append(_frame("The whole matching, with the weights that it began with."))
    return {
        "points": points.round(1).tolist(),
        "box": f"{left - 30:.0f} {top - 30:.0f} {right - left + 60:.0f} {bottom - top + 60:.0f}",
        "labels": [str(instance.label(v)) for v in range(plane.n)] if labelled else None,
        "ends": plane.ends,
        "weights": list(map(readable, weights)) if start.weights else [""] * plane.m,
        "frames": frames,
    }


def _by_round(snapshots: list[Snapshot]) -> dict[int, list[Snapshot]]:
    """A pass is shown when its slowest part ends, and nothing that follows from it earlier."""
    groups: dict[int, list[Snapshot]] = {}
    latest: dict[int, int] = {}
    for snapshot in snapshots:
        vertices = [v for node in snapshot.nodes for v in node]
        rounds = max([snapshot.rounds, *(latest.get(v, 0) for v in vertices)])
        latest |= dict.fromkeys(vertices, rounds)
        groups.setdefault(rounds, []).append(snapshot)
    return groups


def _frame(caption: str, **changes: list[Any]) -> dict[str, Any]:
    return {"caption": caption, **{kind: changes.get(kind, []) for kind in _KINDS}}


def _round(start: Start, rounds: int, snapshots: list[Snapshot]) -> dict[str, Any]:
    def edges(field: str) -> list[int]:
        return [start.edges[e] for snapshot in snapshots for e in getattr(snapshot, field)]

    nodes = [[start.vertices[v] for v in node] for snapshot in snapshots for node in snapshot.nodes]
    touched = {
        v for snapshot in snapshots if not snapshot.matched for node in snapshot.nodes for v in node
    }
    touched = {start.vertices[v] for v in touched}
    walks = [[start.edges[e] for e in walk] for snapshot in snapshots for walk in snapshot.walks]
    node_of = {v: node[0] for node in nodes for v in node}
    stops = [{node_of[v] for e in walk for v in start.plane.ends[e]} for walk in walks]
    deleted, matched, marked = edges("deleted"), edges("matched"), set(edges("marked"))
    return _frame(
        f"Round {rounds}: {counted(len(deleted), 'edge')} deleted, "
        f"{counted(len({tuple(node) for node in nodes if len(node) > 1}), 'shrunk node')}, "
        f"{counted(len(walks), 'even walk')} weighted, {counted(len(matched), 'edge')} matched.",
        nodes=nodes,
        gone=[e for e in start.edges if touched.issuperset(start.plane.ends[e])],
        live=edges("edges"),
        deleted=deleted,
        walks=list(zip(walk_colours(stops), walks, strict=True)),
        marked=sorted(marked),
        matched=matched,
        weights=[(e, int(e in marked)) for e in edges("edges")],
    )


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
