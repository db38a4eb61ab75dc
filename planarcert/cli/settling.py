"""Which reading of a file `check` judges a certificate on.

A certificate may settle a doubt. It may not overrule the user's flags, or a reading that has no
rival, since it could then choose an easier problem than the one in the file.
"""

import shlex
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from planarcert.formats.meaning.account import ReadInstance
from planarcert.formats.plan import Settings, as_flags, parse_flags
from planarcert.formats.proposing.ranking import Undecided
from planarcert.formats.proposing.words import DEGREES, named_axes
from planarcert.formats.reading import GraphFile, is_same_instance
from planarcert.model.errors import InputError, PlanarcertError
from planarcert.model.points import GREAT_CIRCLE


class Settled(NamedTuple):
    instance: ReadInstance
    # What the verdict must add about the reading, or "".
    remark: str = ""


def settle(graph: GraphFile, certificate: Any, accepts: Callable[[ReadInstance], bool]) -> Settled:
    """Return the reading on which to judge the certificate.

    That is the one that the certificate records, if it is the best reading or one of its rivals.
    Otherwise it is the first of those on which the certificate is accepted, or else the best.
    Raises `InputError` if the file has no best reading and the certificate settles nothing.
    """
    best, stop = None, None
    try:
        best = graph.read()
    except Undecided as undecided:
        if graph.options.strict:
            raise
        stop = undecided
    except InputError:
        if (plane := _in_plane(graph, certificate, accepts)) is None:
            raise
        return plane
    on_globe = best is not None and best.plan.get("distance") == GREAT_CIRCLE
    if on_globe and (plane := _in_plane(graph, certificate, accepts)):
        return plane
    plan = _recorded_plan(certificate)
    if best and (plan == best.plan or not (plan or best.doubts)):
        return Settled(best, _naming(_confirming(best)))
    recorded = None
    with suppress(PlanarcertError):
        recorded = graph.applied(plan) if plan else None
    rivals = list(graph.rivals())
    fitting = (x for x in rivals if recorded and is_same_instance(x[1], recorded))
    if found := next(fitting, None) or next((x for x in rivals if accepts(x[1])), None):
        flags, instance = found
        if best and not flags:
            return Settled(best, _naming(_confirming(best)))
        return Settled(replace(instance, doubts=best.doubts if best else ()), _naming(flags))
    if best is None:
        raise stop or InputError("the file cannot be read")
    if recorded and accepts(recorded):
        differing = {name: x for name, x in plan.items() if best.plan.get(name) != x}
        flags_text = shlex.join(as_flags(differing or plan))
        return Settled(best, f"; it fits the file as read with {flags_text}")
    return Settled(best)


def _in_plane(
    graph: GraphFile, certificate: Any, accepts: Callable[[ReadInstance], bool]
) -> Settled | None:
    """Versions 1 and 2 were written when named latitudes and longitudes were read as a plane."""
    earlier = isinstance(certificate, dict) and certificate.get("version") in (1, 2)
    if earlier and graph.options.distance is None:
        with suppress(PlanarcertError):
            plane = graph.read({"distance": "euclidean"})
            if _has_degrees(plane) and accepts(plane):
                return Settled(plane, _naming({"distance": "euclidean"}))
    return None


def _has_degrees(instance: ReadInstance) -> bool:
    return bool(named_axes(instance.plan.get("axes", ()), DEGREES))


def _recorded_plan(certificate: Any) -> Settings:
    """The checker rejects a malformed record, so here that is no plan."""
    with suppress(InputError, LookupError, TypeError):
        words = certificate["read"]["options"]
        if isinstance(words, list) and all(isinstance(word, str) for word in words):
            return parse_flags(words)
    return {}


def _confirming(instance: ReadInstance) -> Settings:
    return {name: x for doubt in instance.doubts if doubt.other for name, x in doubt.keep.items()}


def _naming(flags: Settings) -> str:
    return f"; the file is read with {shlex.join(as_flags(flags))}" if flags else ""
