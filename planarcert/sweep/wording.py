"""A sweep's counterexamples and ratios, as people read them."""

from planarcert.formats.meaning.limits import stated_limits, with_bounds
from planarcert.formats.numerals import decimal_text
from planarcert.model.instance import Instance

_MOST_WORDS = 200


def edge_words(instance: Instance) -> list[str]:
    """Write each edge as u-v or u->v, then :weight, then [lower..capacity]."""
    words = []
    for e, ends in enumerate(instance.graph.ends):
        word = ("->" if instance.directed else "-").join(str(instance.label(v)) for v in ends)
        if instance.weights:
            word += f":{decimal_text(instance.weights[e])}"
        if instance.capacities or instance.lowers:
            capacity = instance.capacities[e] if instance.capacities else None
            lower = decimal_text(instance.lowers[e] if instance.lowers else 0)
            word += f"[{lower}..{'' if capacity is None else decimal_text(capacity)}]"
        words.append(word)
    return words


def instance_lines(instance: Instance) -> list[str]:
    if all(stated_limits(instance)):
        instance = with_bounds(instance, "min-f-factor")
    columns = {
        "rows": ((v, None) for v in sorted(instance.rows or ())),
        "f": enumerate(instance.f or ()),
        "least degrees": enumerate(instance.f_low or ()),
        "demands": ((v, x) for v, x in enumerate(instance.demands or ()) if x),
        "sources": instance.sources,
        "sinks": instance.sinks,
    }
    rows = {"edges": edge_words(instance) or ["none"]} | {
        name: [f"{instance.label(v)}{'' if x is None else f':{decimal_text(x)}'}" for v, x in pairs]
        for name, pairs in columns.items()
    }
    return [
        f"{name}: {' '.join(words[:_MOST_WORDS])}"
        + f" ... ({len(words):,} in all)" * (len(words) > _MOST_WORDS)
        for name, words in rows.items()
        if words
    ]


def ratio_text(what: str, ratio: dict[str, int]) -> str:
    observed, bound = ratio["observed"], ratio["bound"]
    return (
        f"{observed / bound:.2f} for {what} "
        f"({observed:,} against {bound:,}, on {ratio['vertices']:,} vertices)"
    )
