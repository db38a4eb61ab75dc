"""An assignment with limits or a factor with ranges, or the vertices that cannot be served."""

from typing import Any

from planarcert.formats.numerals import exact
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.report.scene.plain import Scene, has_two_sides, undirected_scene
from planarcert.report.style import brief


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    scene, kind, given = (
        undirected_scene(instance),
        describe(certificate["problem"]),
        certificate["given"],
    )
    scene.bold, scene.bold_name = set(certificate["solution"] or ()), "factor"
    high = list(map(exact, given["f"]))
    low = [0] * len(high) if kind.largest else list(map(exact, given.get("f_low", high)))
    words = [
        brief(b) if a == b else f"{brief(a)} to {brief(b)}" if a else f"at most {brief(b)}"
        for a, b in zip(low, high, strict=True)
    ]
    everyone = set(range(instance.graph.n))
    groups = {"vertex has degree {}.": everyone}
    if "rows" in kind.reads:
        scene.as_matrix, scene.bold_name = has_two_sides(instance), "assigned pair"
        rows = set(instance.rows or ())
        groups = {"row takes {}.": rows, "column takes {}.": everyone - rows}
    # A limit that all share is stated once.
    sentences = []
    for sentence, vertices in groups.items():
        if len(limits := {words[v] for v in vertices}) == 1:
            sentences.append("Each " + sentence.format(*limits))
        else:
            scene.vertex_texts |= {v: words[v] for v in sorted(vertices)}
    sentences += ["Limits stand beside the names."] * bool(scene.vertex_texts)
    if "max_cost" in given:
        sentences.append(f"No pair may cost more than {brief(exact(given['max_cost']))}.")
    scene.note = " ".join(sentences)
    if short := set(certificate["witness"].get("hall_set", ())):
        partners = {v for ends in instance.graph.ends if short.intersection(ends) for v in ends}
        needed = brief(sum(low[v] for v in short))
        scene.boxed, scene.boxed_name = short, f"must have {needed} in all"
        scene.marked, scene.marked_name = partners - short, "their partners, which cannot give that"
    return scene
