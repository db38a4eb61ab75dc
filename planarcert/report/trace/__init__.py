"""A page that explains a run of the nc engine, step by step.

`recording` sorts the run's records. `story` makes them steps on the user's graph, with `routine`
for each perfect matching and `flows` for capacity scaling. `frames` is the data that results.
"""

import json
from html import escape
from typing import Any

from planarcert.model.instance import Instance
from planarcert.report.page import asset, page
from planarcert.report.trace.frames import as_json
from planarcert.report.trace.recording import Recording
from planarcert.report.trace.story import Story

_VIEWER = """<div class="controls"><button id="back">Back</button>
<input id="slider" type="range" min="0" value="0" aria-label="step">
<button id="next">Next</button></div>
<div class="viewer"><div id="caption" aria-live="polite">
<small id="place"></small><h2 id="title"></h2><p id="text"></p><p id="source"></p>
<button id="door"></button><select id="weights" aria-label="weights">
<option value="step">Show the weights of this step</option>
<option value="input">Show the input's weights</option>
<option value="none">Show no weights</option></select><p id="key"></p></div>
<div id="picture" role="img" aria-label="the graph at this step"></div></div>
"""
_TERMS = {
    "Oracle": "The part of the engine that answers questions about all lightest perfect matchings "
    "at once, by Pfaffians. It finds weights, and never a matching.",
    "Round": "One call of the oracle. Calls that do not depend on each other count as one round, "
    "since a parallel computer could make them at the same time.",
    "Dual": "A number for each vertex and for some odd sets of vertices, the blossoms. On no edge "
    "do the numbers of its ends and of the blossoms that it leaves add up to more than its "
    "weight. The edge is tight if they add up to exactly that.",
    "Node": "A set of vertices that has been shrunk, and acts as one vertex until it is opened.",
    "f-factor": "A set of edges in which each vertex v has degree f(v).",
    "Gadget": "A small planar graph that takes the place of a vertex, so that a condition on the "
    "vertex's degree becomes one on perfect matchings.",
    "Numbers": "Algorithms, lemmas and sections are those of P. Sankowski, NC Algorithms for "
    "Weighted Planar Perfect Matching and Related Problems, arXiv:1709.07869. Those that begin "
    "with P are in the manual's proof of the repaired algorithm.",
}


class Trace(Recording):
    """An observer of a run, which can then write its page."""

    def html(
        self, instance: Instance, title: str, summary: str, certificate: dict[str, Any]
    ) -> str:
        """Return the page. `certificate` is the run's answer, and has passed the checker."""
        story = Story(self, instance, certificate)
        steps = list(map(as_json, story.frames()))
        data = {"steps": steps, "drawings": story.book.drawings, "sets": list(story.book.sets)}
        text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
        terms = "".join(f"<dt>{term}</dt><dd>{words}</dd>\n" for term, words in _TERMS.items())
        return page(
            title,
            f"<p>{escape(summary)}</p>\n{_VIEWER}<h2>Terms</h2>\n<dl>\n{terms}</dl>\n"
            f'<script id="data" type="application/json">{text}</script>\n'
            f"<script>\n{asset('trace.js')}</script>",
        )
