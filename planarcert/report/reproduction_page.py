"""The result of `planarcert reproduce` as one self-contained page."""

import re
from collections.abc import Iterable
from html import escape
from math import log2
from typing import Any

from matplotlib.figure import Figure

from planarcert.model.display import counted
from planarcert.report.page import page
from planarcert.report.picture import picture
from planarcert.report.scene import Scene, plain_scene
from planarcert.report.scene.flow import show_demands
from planarcert.report.style import AMBER, BLUE, GREY, RED, render
from planarcert.report.terms import TERMS_LINK, terms_section
from planarcert.sweep.run import instance_from

_PAPER = (
    "P. Sankowski, <cite>NC Algorithms for Weighted Planar Perfect Matching and Related "
    "Problems</cite>, arXiv:1709.07869"
)


_CLASS_NAMES = {
    "connected": "all graphs",
    "delaunay": "Delaunay graphs",
    "nested": "nested blossoms",
}


def reproduction_page(result: dict[str, Any]) -> str:
    claims = result["claims"]
    standing = [claim for claim in claims if not claim["erratum"]]
    held = sum(claim["status"] == "holds" for claim in standing)
    verdict = '<span class="good">Nothing unexpected.</span>'
    if result["unexpected"]:
        verdict = f'<span class="bad">Unexpected: {escape(", ".join(result["unexpected"]))}.</span>'
    untested = sum(claim["status"] == "untested" for claim in standing)
    gaps = dict.fromkeys(
        claim["place"].split(",")[0]
        for claim in claims
        if claim["erratum"] == "gap" and claim["counterexamples"]
    )
    embeddings = (
        "every embedding"
        if result["generator"] == "plantri"
        else "one embedding each, from the networkx atlas"
    )
    versions = ", ".join(f"{name} {number}" for name, number in result["versions"].items())
    counts = ("Graphs tested", "Met the hypothesis", "Most vertices of those", "Checks skipped")
    checked = _table(("Place", "Claim", "Status", *counts), map(_claim_row, standing), 3)
    bounds = _table(
        ("Place", "Bound", "Worst ratio", "Left side", "Right side", "Vertices"),
        (_bound_row(claim, *pair) for claim in standing for pair in claim["ratios"].items()),
        2,
    )
    proved = _table(
        ("Place", "Statement", "Status", "Variables and graphs"),
        map(_proof_row, result["proofs"]),
        4,
    )

    def cards(kind: str | None) -> str:
        own = [x for x in claims if x["erratum"] == kind and (kind or x["examples"])]
        words = result["misprints_in_words"] if kind == "misprint" else []
        html = "".join([*map(_card, own), *map(_plain_card, words)])
        return html and f'<div class="cards">{html}</div>'

    unmet = f" No graph tested met the hypothesis of {counted(untested, 'claim')}." * bool(untested)
    body = f"""<p>This report tests the statements of {_PAPER}. The paper shows how to find minimum
perfect matchings, f-factors and flows of planar graphs in NC: in polylogarithmic time on
polynomially many processors. Each statement became a <i>claim</i> that a program can test on one
graph, and was tested on many. This run used the {result["profile"]} profile, which sets how large
those graphs are.</p>
<p>{verdict} {held} of {len(standing)} claims held on every graph tested.{unmet} Counterexamples
show {counted(len(gaps), "gap")} in the paper: {escape(", ".join(gaps)) or "none"}. The program, the
<code>nc</code> engine, repairs those steps, and a claim that says "repaired" is about the repaired
step. Our own lemmas are numbered P1 onwards, as in the manual's proof. {TERMS_LINK}</p>
{cards(None)}
<h2>Gaps</h2>
<p>A gap is a step that fails as printed, and needs a new argument. None of these is a
counterexample to a main theorem. The command under each picture searches for it again.</p>
{cards("gap")}
<h2>Depth</h2>
<p>The engine learns about matchings by asking an <i>oracle</i>, which computes Pfaffians. Calls
that do not depend on each other could run in parallel, so they count as one <i>round</i>. One call
may need several matrix <i>eliminations</i> in a row. For the algorithm to be in NC, both numbers
must grow no faster than a power of log n.</p>
<p>Each point below is a certified run on one graph. The grids, ladders and triangulations have
equal weights, so every perfect matching is optimal and the engine has to break all the ties.</p>
{_inline(_rounds_plot(result["rounds"]), "rounds")}
<p>The table gives for each bound the graph that came nearest to breaking it. The ratio is the left
side of the inequality divided by the right, so a ratio above 1 is a counterexample. The paper's
bounds are asymptotic, and apart from Lemma 7's the constants are ours. Each bound is tested only
on graphs that are large enough to break it.</p>
{bounds}
<h2>Checked up to a size</h2>
<p>These tests are evidence up to the sizes stated, and no proof. "All graphs" means every connected
planar graph ({embeddings}). Delaunay graphs, grids and nested blossoms are random samples with a
fixed seed, and so are all weights, degrees and capacities. A graph counts for a claim only if it
meets the claim's hypothesis. The steps that a claim is about are checked one by one, and every
answer has a checked certificate. Click a claim's name for the commands that repeat its test.</p>
{checked}
<h2>Proved symbolically</h2>
<p>For each of these identities, sympy expanded both sides with variables in place of the numbers
that the last column names. That proves it for all values of those numbers, but only on the graphs
counted.</p>
{proved}
<h2>Misprints</h2>
<p>Each of these needs a corrected line, and no new idea.</p>
{cards("misprint")}
<h2>Clarifications</h2>
<p>These are not faults. The paper's text can be read in two ways, and the picture shows a graph on
which one reading fails.</p>
{cards("clarification")}
<h2>Withdrawn</h2>
<p>These tests assume a reading that the paper excludes, so their counterexamples say nothing
against it.</p>
{cards("withdrawn")}
{terms_section()}<h2>Versions and seed</h2>
<p>{escape(versions)}. Seed {result["seed"]}.</p>"""
    return page("Reproduction report", body)


def example_scene(example: dict[str, Any]) -> Scene:
    marks = example["marks"]
    instance = instance_from(marks.get("shown", example["instance"]))
    scene = plain_scene(instance)
    show_demands(scene)
    if marks:
        scene.bold, scene.alert, scene.marked = (
            set(marks[key]) for key in ("bold", "alert", "marked")
        )
        scene.sets = [(members, "") for members in marks["sets"]]
        scene.bold_name, scene.alert_name, scene.marked_name, scene.sets_name = marks["legend"]
    return scene


def _status(status: str) -> str:
    tone = (
        "bad" if status.isupper() else "good" if status.startswith(("holds", "proved")) else "known"
    )
    return f'<span class="{tone}">{escape(status)}</span>'


def _table(headings: tuple[str, ...], rows: Iterable[list[str]], words: int) -> str:
    def row(tag: str, cells: Iterable[str]) -> str:
        kinds = ("", ' class="number"')
        return (
            "<tr>"
            + "".join(f"<{tag}{kinds[i >= words]}>{x}</{tag}>" for i, x in enumerate(cells))
            + "</tr>\n"
        )

    return (
        '<div class="scroll"><table>'
        f"\n{row('th', headings)}{''.join(row('td', x) for x in rows)}</table></div>"
    )


def _claim_row(claim: dict[str, Any]) -> list[str]:
    text = escape(claim["statement"]) + "<br><small>"
    text += "" if claim["hypothesis"] == "none" else f"Assumes: {escape(claim['hypothesis'])}."
    commands = "<br>".join(f"<code>{escape(sweep['command'])}</code>" for sweep in claim["sweeps"])
    text += f"<details><summary><code>{claim['name']}</code></summary>{commands}</details></small>"
    most = {sweep["source"]["class"]: sweep["source"]["n"][1] for sweep in claim["sweeps"]}
    reach = "".join(
        f"<br>{_CLASS_NAMES.get(name, name)} to {n:,}".replace(" ", "&nbsp;")
        for name, n in most.items()
    )
    counts = (f"{claim[key]:,}" for key in ("graphs", "applicable", "largest", "skipped_checks"))
    return [_place(claim), text, f"{_status(claim['status'])}<small>{reach}</small>", *counts]


def _place(claim: dict[str, Any]) -> str:
    place = claim["name"] if claim["place"] == "problem" else claim["place"]
    return escape(place).replace(" ", "&nbsp;")


def _bound_row(claim: dict[str, Any], what: str, ratio: dict[str, int]) -> list[str]:
    numbers = (f"{ratio[key]:,}" for key in ("observed", "bound", "vertices"))
    text = f"{escape(_formula(what))}<br><small>{escape(claim['statement'])}</small>"
    return [_place(claim), text, f"{ratio['observed'] / ratio['bound']:.2f}", *numbers]


def _formula(bound: str) -> str:
    """Set "faces <= 40 walks" with the signs for "at most" and "times"."""
    bound = bound.replace("<=", "\N{LESS-THAN OR EQUAL TO}").replace("^2", "\N{SUPERSCRIPT TWO}")
    return re.sub(r"(?<=[0-9]) (?=[a-z(])", " \N{MULTIPLICATION SIGN} ", bound)


def _proof_row(proof: dict[str, Any]) -> list[str]:
    return [
        escape(proof["place"]),
        escape(proof["statement"]),
        _status(proof["status"]),
        escape(proof["scope"]),
    ]


def _card(claim: dict[str, Any]) -> str:
    shown = ""
    for example in claim["examples"][:1] if claim["erratum"] != "withdrawn" else ():
        shown = _inline(picture(example_scene(example), "svg"), claim["name"])
        shown += f"<p><b>Counterexample.</b> Here {escape(example['reason'])}.</p>"
    searched = (
        f"<small>{_status(claim['status'])}. Graphs tried: {claim['graphs']:,}"
        f"{_origin(claim['source'])}.<br><code>{escape(claim['command'])}</code></small>"
    )
    return _plain_card(claim, shown, searched)


def _origin(source: dict[str, Any]) -> str:
    named = source["generator"] == "family"
    return f", of the class {source['class']}" if named else f" ({source['generator']})"


def _plain_card(entry: dict[str, Any], shown: str = "", searched: str = "") -> str:
    heading = "Statement tested" if searched else "As printed"
    label = "Repair" if entry.get("erratum", "misprint") in ("gap", "misprint") else "Remark"
    repair = f"<p><b>{label}.</b> {escape(entry['repair'])}</p>" if entry["repair"] else ""
    return (
        f'<div class="card"><h3>{escape(entry["place"])}</h3>'
        f"<p><b>{heading}.</b> {escape(entry['statement'])}</p>"
        f"{shown}{repair}{searched}</div>\n"
    )


def _inline(svg: bytes, prefix: str) -> str:
    """Several pictures share the page, so their ids get a prefix and their style sheets go."""
    text = svg.decode()
    text = re.sub(
        r"<metadata>.*?</metadata>|<style.*?</style>", "", text[text.index("<svg") :], flags=re.S
    )
    return re.sub(r'( id="|url\(#|href="#)', rf"\1{prefix}-", text)


def _rounds_plot(rows: list[dict[str, Any]]) -> bytes:
    figure = Figure(figsize=(11, 4))
    sizes = sorted({row["n"] for row in rows})
    names = dict.fromkeys(row["family"] for row in rows)
    square = "(log\N{SUBSCRIPT TWO} n)\N{SUPERSCRIPT TWO}"
    for axes, key in zip(figure.subplots(1, 2), ("rounds", "eliminations"), strict=True):
        axes.plot(sizes, [log2(n) ** 2 for n in sizes], "--", color=GREY, label=square)
        for name, colour, marker in zip(names, (BLUE, AMBER, "#009e73", RED), "os^D", strict=True):
            own = [row[key] for row in rows if row["family"] == name]
            axes.plot(sizes, own, marker=marker, color=colour, label=name)
        axes.set_xscale("log", base=2)
        axes.set_xticks(sizes, map(str, sizes))
        axes.set(xlabel="vertices n", ylabel=key, ylim=(0, None))
        axes.spines[["top", "right"]].set_visible(False)
    figure.axes[0].legend(frameon=False, ncols=5, loc="lower left", bbox_to_anchor=(0, 1))
    return render(figure, "svg")
