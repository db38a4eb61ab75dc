"""The steps of a whole run, from the input to the answer. Gadget graphs lie one level down."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, assert_never

from planarcert.algorithms.flow.network import network_of
from planarcert.formats.numerals import exact
from planarcert.model.display import counted, readable
from planarcert.model.instance import Instance
from planarcert.model.point_sets import listed
from planarcert.model.problems import describe
from planarcert.model.steps.joins import JoinReduction
from planarcert.model.steps.reductions import BipartiteReduction, FactorReduction, FlowReduction
from planarcert.report.scene import Scene, certificate_scene
from planarcert.report.scene.flow import network_scene
from planarcert.report.scene.plain import undirected_scene
from planarcert.report.sheet import sheet_of
from planarcert.report.style import brief
from planarcert.report.trace.flows import Flows
from planarcert.report.trace.frames import Book, Frame
from planarcert.report.trace.recording import Matching, Recording
from planarcert.report.trace.routine import Routine

# A flow solves many matchings. The page ends its gadget graphs with the one that takes them past
# this many vertices.
MAX_GADGET_VERTICES = 20_000

_GADGETS = (
    "each vertex gives way to a planar gadget, which can be matched perfectly if and only if "
    "exactly f of the vertex's edges are chosen"
)
_OUR_GADGET = "By default the engine uses a smaller gadget than the paper's."
# The title, text and source of the step in which each reduction asks for a perfect matching.
_REDUCTIONS = {
    FactorReduction.name: (
        "From an f-factor to a perfect matching",
        f"To fix the degrees, {_GADGETS}. The best perfect matching of that gadget graph is then "
        "the best f-factor.",
        f"Section 8 and Lemma 16. {_OUR_GADGET}",
    ),
    BipartiteReduction.name: (
        "From a bipartite matching to a 2-factor",
        "Vertices of high degree are split, every edge is doubled, and each vertex gets a loop for "
        "staying unmatched. Every second edge of the heaviest 2-factor then gives a heaviest "
        f"matching. To find that factor, {_GADGETS}.",
        f"Algorithm 6, Lemma 17 and Section 8. {_OUR_GADGET}",
    ),
    JoinReduction.name: (
        "From a T-join to a perfect matching",
        "Vertices are split until none has more than three edges. Each then gives way to a gadget "
        "that can be matched perfectly if and only if the number of its chosen edges has the "
        "right parity. The lightest perfect matching of that gadget graph is the lightest T-join.",
        "This reduction, by Fisher's gadget, is not in the paper. The matching is its Algorithm 5.",
    ),
    FlowReduction.name: (
        "From a flow to a perfect matching",
        f"Each unit of capacity becomes an edge, so that a flow is an f-factor. Then {_GADGETS}.",
        f"Appendices E and F, and Section 8. {_OUR_GADGET}",
    ),
}


class Story:
    def __init__(
        self, recording: Recording, instance: Instance, certificate: dict[str, Any]
    ) -> None:
        self.recording, self.instance, self.certificate = recording, listed(instance), certificate
        self.kind, self.book = describe(certificate["problem"]), Book()
        self.room = MAX_GADGET_VERTICES

    def frames(self) -> Iterator[Frame]:
        runs, graph = self.recording.matchings, self.instance.graph
        size = f"{counted(graph.n, 'vertex', 'vertices')} and {counted(graph.m, 'edge')}"
        task = f"The graph has {size}. {self._task()}"
        if len(runs) == 1 and not runs[0].reduction:
            routine = self._routine(runs[0])
            yield routine.opening("The input", task)
            yield from routine.steps()
            if self.kind.perfect:
                return
        elif self.kind.family == "flow":
            scene = network_scene(self.instance, self.certificate)
            network = network_of(self.certificate["problem"], self.instance)
            flows = Flows(self.book, scene, network, self.certificate, self.recording.flows)
            yield flows.opening("The input", task)
            yield from flows.steps(self._attach)
        else:
            drawing = self.book.add_picture(undirected_scene(self.instance))
            yield Frame("The input", task, drawing=drawing)
            for number, run in enumerate(runs, 1):
                part = f"Part {number} of {len(runs)}. " * (len(runs) > 1)
                if run.reduction:
                    steps = [self._attach(Frame(*_REDUCTIONS[run.reduction], drawing), [run])]
                else:
                    steps = list(self._routine(run).steps())
                yield from (replace(step, title=part + step.title) for step in steps)
        yield self._answer()

    def _task(self) -> str:
        kind = self.kind
        best = "least" if kind.sign > 0 else "greatest"
        match family := kind.family:
            case "matching" if kind.perfect:
                negated = ", which is one of least weight once the weights are negated"
                return (
                    f"The task is a perfect matching of {best} weight{negated * (kind.sign < 0)}."
                )
            case "matching" if kind.largest and kind.weighted:
                return (
                    f"The task is a matching of {best} weight among the largest. The engine first "
                    "finds that size. It then seeks a heaviest matching, with a bonus on every "
                    "edge that is so high that one more edge outweighs any difference in "
                    "weight."
                )
            case "matching":
                return (
                    f"The task is a matching of greatest {'weight' if kind.weighted else 'size'}."
                )
            case "factor" if "rows" in kind.reads or "f_low" in self.certificate["given"]:
                most = ", among those with the most edges" * kind.largest
                return (
                    f"The task is a set of edges within the limits, of {best} weight{most}. "
                    "That is a flow from one side of the graph to the other, with capacity 1 "
                    "on each edge."
                )
            case "factor":
                return f"The task is a set of edges with the given degrees, of {best} weight."
            case "flow" if kind.largest:
                cheapest = ", and the cheapest of that size" * kind.weighted
                return f"The task is the largest flow from the sources to the sinks{cheapest}."
            case "flow":
                return "The task is to meet the demands from the supplies at least cost."
            case "join":
                return (
                    "The task is a T-join: the lightest edges with odd degree just at the "
                    "terminals."
                )
            case "tour":
                return (
                    "The task is a shortest closed walk over every edge. The edges that it walks "
                    "twice are a lightest T-join whose terminals are the vertices of odd degree."
                )
            case "cut":
                return (
                    "The task is a cut of greatest weight. A cut has an even number of edges round "
                    "each face, so it is a T-join of the dual graph, which has a vertex for "
                    "each face."
                )
            case _:
                assert_never(family)

    def _answer(self) -> Frame:
        status, value = self.certificate["status"], self.certificate["value"]
        text = f"The problem is {status}."
        if value is not None:
            text = f"The answer is {status}, with value {readable(exact(value))}."
        if not self.recording.matchings:
            text += " It needed no run of the main routine."
        text += " The checker has confirmed this from the certificate, without any of these steps."
        scene = certificate_scene(self.instance, self.certificate, "")
        return Frame("The answer", text, drawing=self.book.add_picture(scene))

    def _routine(self, run: Matching) -> Routine:
        plane, own = run.start.plane, not run.reduction
        weights = self.instance.edge_weights() if own else run.start.weights
        texts = list(map(brief, weights)) if run.start.weights else []
        # The even walks go round the faces of the engine's embedding, so the drawing keeps that.
        shown = replace(self.instance, directed=False) if own else Instance(plane)
        scene = Scene(replace(shown, rotation=plane.rotation), labelled=own)
        scene.edge_texts = dict(enumerate(texts or ["1"] * plane.m))
        sheet = sheet_of(scene, quick=len(self.recording.matchings) > 3)
        return Routine(self.book, self.book.add_graph(scene, sheet, texts), run, texts)

    def _attach(self, frame: Frame, runs: list[Matching]) -> Frame:
        for run in runs:
            if self.room <= 0:
                frame.text += " The page has no room left for more gadget graphs."
                break
            plane = run.start.plane
            self.room -= plane.n
            routine = self._routine(run)
            folded = run.reduction in (FlowReduction.name, BipartiteReduction.name)
            text = (
                f"This graph has {counted(plane.n, 'vertex', 'vertices')} and "
                f"{counted(plane.m, 'edge')}. Its vertices belong to the gadgets, so they have "
                "no names. "
                + "Those of degree 2 have been folded into their neighbours, which saves work. "
                * folded
                + "Its lightest perfect matching gives the result of the step that you came from."
            )
            frame.inner += [
                routine.opening("The gadget graph", text, _REDUCTIONS[run.reduction][2]),
                *routine.steps(),
            ]
        return frame
