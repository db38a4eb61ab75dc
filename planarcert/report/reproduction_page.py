"""The reproduction's result as one self-contained page."""

import re
from collections.abc import Iterable
from html import escape
from math import log2
from typing import Any

from matplotlib.figure import Figure

from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_data
from planarcert.report.page import page
from planarcert.report.picture import picture
from planarcert.report.scene import Scene, plain_scene
from planarcert.report.style import AMBER, BLUE, GREY, RED, render

_PAPER = (
    "P. Sankowski, <cite>NC Algorithms for Weighted Planar Perfect Matching and Related "
    "Problems</cite>, arXiv:1709.07869"
)


def reproduction_page(result: dict[str, Any]) -> str:
    claims = result["claims"]
    standing = [claim for claim in claims if not claim["erratum"]]
    held = sum(claim["status"] == "holds" for claim in standing)
    shown = sum(claim["status"] == "refuted as printed" for claim in claims)
    verdict = '<span class="good">Nothing unexpected.</span>'
    if result["unexpected"]:
        verdict = f'<span class="bad">Unexpected: {escape(", ".join(result["unexpected"]))}.</span>'
    embeddings = (
        "every embedding"
        if result["generator"] == "plantri"
        else "one embedding each, from the networkx atlas"
    )
    versions = ", ".join(f"{name} {number}" for name, number in result["versions"].items())
    counts = ("Graphs", "Met the hypothesis", "Checks skipped")
    checked = _table(("Place", "Claim", "Status", *counts), map(_claim_row, standing), 3)
    proved = _table(("Place", "Statement", "Status", "For"), map(_proof_row, result["proofs"]), 4)
    cards = "".join(_card(claim) for claim in claims if claim["erratum"] or claim["examples"])
    body = f"""<p>{_PAPER}, claim by claim, in the {result["profile"]} profile.</p>
<p>{verdict} {held} of {len(standing)} claims held on every graph tested, in repaired form where
they say so. {shown} steps were refuted as printed.</p>
<h2>Oracle rounds</h2>
<p>The longest chain of dependent oracle calls in a certified run. Grids, ladders and
triangulations have equal weights, so the first call settles nothing. The paper promises
O(log<sup>2</sup> n).</p>
{_inline(_rounds_plot(result["rounds"]), "rounds")}
<h2>Checked up to a size</h2>
<p>On all connected planar graphs up to the size shown ({embeddings}). This is evidence up to that
size, not a proof. Skipped checks are inner steps on gadget graphs too large for the LP; the
answer itself is always compared and certified.</p>
{checked}
<h2>Proved symbolically</h2>
{proved}
<h2>Counterexamples</h2>
<div class="cards">{cards}</div>
<h2>Versions and seed</h2>
<p>{escape(versions)}. Seed {result["seed"]}.</p>"""
    return page("Reproduction report", body)


def example_scene(example: dict[str, Any]) -> Scene:
    scene = plain_scene(next(read_data(example["instance"].encode(), ReadOptions())))
    if marks := example["marks"]:
        scene.bold, scene.alert, scene.marked = (
            set(marks[key]) for key in ("bold", "alert", "marked")
        )
        scene.sets = [(members, "") for members in marks["sets"]]
        scene.bold_name, scene.alert_name, scene.marked_name, scene.sets_name = marks["legend"]
    return scene


def _status(status: str, detail: str = "") -> str:
    tone = (
        "bad" if status.isupper() else "good" if status.startswith(("holds", "proved")) else "known"
    )
    return f'<span class="{tone}">{escape(status)}</span>{escape(detail)}'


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
    text = f"{escape(claim['statement'])}<br><small><code>{claim['name']}</code>"
    text += "" if claim["hypothesis"] == "none" else f" assumes: {escape(claim['hypothesis'])}"
    reach = " " + f"up to {claim['source']['n'][1]} vertices".replace(" ", "\N{NO-BREAK SPACE}")
    counts = (f"{claim[key]:,}" for key in ("graphs", "applicable", "skipped_checks"))
    return [
        claim["place"].replace(" ", "&nbsp;"),
        f"{text}</small>",
        _status(claim["status"], reach),
        *counts,
    ]


def _proof_row(proof: dict[str, Any]) -> list[str]:
    return [
        escape(proof["place"]),
        escape(proof["statement"]),
        _status(proof["status"]),
        escape(proof["scope"]),
    ]


def _card(claim: dict[str, Any]) -> str:
    kind = f" ({claim['erratum']})" if claim["erratum"] else ""
    parts = [
        f"<h3>{escape(claim['place'])}</h3><p>{escape(claim['statement'])} "
        f"{_status(claim['status'], kind)}</p>"
    ]
    for example in claim["examples"][:1]:
        parts.append(_inline(picture(example_scene(example), "svg"), claim["name"]))
        parts.append(f"<p>Fault: {escape(example['reason'])}.</p>")
    searched = f"Graphs tried: {claim['graphs']:,} ({claim['source']['generator']})."
    return (
        f'<div class="card">{"".join(parts)}<small>{searched}<br><code>'
        f"{escape(claim['command'])}</code></small></div>\n"
    )


def _inline(svg: bytes, prefix: str) -> str:
    """Several pictures share the page, so their ids get a prefix and their style sheets go."""
    text = svg.decode()
    text = re.sub(
        r"<metadata>.*?</metadata>|<style.*?</style>", "", text[text.index("<svg") :], flags=re.S
    )
    return re.sub(r'( id="|url\(#|href="#)', rf"\1{prefix}-", text)


def _rounds_plot(rows: list[dict[str, Any]]) -> bytes:
    figure = Figure(figsize=(8, 4))
    axes = figure.add_subplot(xlabel="vertices n", ylabel="oracle rounds")
    sizes = sorted({row["n"] for row in rows})
    axes.plot(
        sizes,
        [log2(n) ** 2 for n in sizes],
        "--",
        color=GREY,
        label="(log\N{SUBSCRIPT TWO} n)\N{SUPERSCRIPT TWO}",
    )
    names = dict.fromkeys(row["family"] for row in rows)
    for name, colour, marker in zip(names, (BLUE, AMBER, "#009e73", RED), "os^D", strict=True):
        own = [row["rounds"] for row in rows if row["family"] == name]
        axes.plot(sizes, own, marker=marker, color=colour, label=name)
    axes.set_xscale("log", base=2)
    axes.set_xticks(sizes, map(str, sizes))
    axes.set_ylim(bottom=0)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    return render(figure, "svg")
