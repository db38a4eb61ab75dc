"""A page that steps through a run of the nc engine, round by round."""

import json
from html import escape
from itertools import groupby
from typing import Any

from planarcert.model.instance import Instance
from planarcert.model.steps import Step
from planarcert.model.steps.matching import Embedding, Snapshot, Start
from planarcert.report.layout import layout
from planarcert.report.page import asset, page

_MAX_LABELLED = 150
_KINDS = ("nodes", "gone", "live", "deleted", "walk", "marked", "matched")
_KEY = {
    "#777": "still in play",
    "#d55e00": "just deleted",
    "#9bd5c0": "inside a shrunk node",
    "#e69f00": "even walk",
    "#7b3294": "weight 1",
    "#0072b2": "matched",
}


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

    def html(self, instance: Instance, title: str, summary: str) -> str:
        body = f"<p>{escape(summary)}</p>\n"
        if not self.runs:
            return page(title, body + "<p>The answer needed no run of the main routine.</p>")
        data = json.dumps([_run(instance, *run) for run in self.runs], separators=(",", ":"))
        data = data.replace("<", "\\u003c")
        key = "".join(f'<span><i style="color:{c}"></i>{name}</span> ' for c, name in _KEY.items())
        return page(
            title,
            f'{body}<div class="controls"><button id="back">Back</button>'
            '<input id="slider" type="range" min="0" value="0" aria-label="step">'
            '<button id="next">Next</button></div>\n<p id="caption" aria-live="polite"></p>\n'
            '<svg id="picture" role="img" aria-label="the graph"></svg>\n<p '
            f'class="key">{key}</p>\n'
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
    what = "The graph" if own else "The matching problem that the instance reduces to"
    dropped = sorted(set(range(plane.m)) - set(start.edges))
    frames = [
        _frame(f"{what}: {plane.n} vertices and {plane.m} edges."),
        _frame(f"Round {start.rounds}: {len(dropped)} edges are ruled out.", deleted=dropped),
    ]
    ordered = sorted(snapshots, key=lambda snapshot: snapshot.rounds)
    for rounds, group in groupby(ordered, key=lambda snapshot: snapshot.rounds):
        frames.append(_round(start, rounds, list(group)))
    return {
        "points": points.round(1).tolist(),
        "box": f"{left - 30:.0f} {top - 30:.0f} {right - left + 60:.0f} {bottom - top + 60:.0f}",
        "labels": [str(instance.label(v)) for v in range(plane.n)] if labelled else None,
        "ends": plane.ends,
        "frames": frames,
    }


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
    walks = [walk for snapshot in snapshots for walk in snapshot.walks]
    deleted, matched = edges("deleted"), edges("matched")
    return _frame(
        f"Round {rounds}: {len(deleted)} edges deleted, "
        f"{len({tuple(node) for node in nodes if len(node) > 1})} shrunk nodes, "
        f"{len(walks)} even walks weighted, {len(matched)} edges matched.",
        nodes=nodes,
        gone=[e for e in start.edges if touched.issuperset(start.plane.ends[e])],
        live=edges("edges"),
        deleted=deleted,
        walk=[start.edges[e] for walk in walks for e in walk],
        marked=edges("marked"),
        matched=matched,
    )
