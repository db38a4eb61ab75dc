"""A page that explains a run of the nc engine, step by step.

`recording` sorts the run's records. `story` makes them steps on the user's graph, with `routine`
for each perfect matching and `flows` for capacity scaling. `frames` is the data that results.
"""

import json
from html import escape
from typing import Any

from planarcert.model.instance import Instance
from planarcert.report.page import asset, page
from planarcert.report.terms import TERMS_LINK, terms_section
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
        return page(
            title,
            f"<p>{escape(summary)}. {TERMS_LINK}</p>\n{_VIEWER}{terms_section()}"
            f'<script id="data" type="application/json">{text}</script>\n'
            f"<script>\n{asset('trace.js')}</script>",
        )
