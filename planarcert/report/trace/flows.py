"""The steps of a flow, on the user's own network."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from planarcert.algorithms.flow.network import Network, net_outflows
from planarcert.formats.numerals import exact
from planarcert.model.display import counted, readable
from planarcert.model.numbers import Exact, ratio
from planarcert.report.scene import Scene
from planarcert.report.scene.flow import with_flow
from planarcert.report.sheet import amount_width, sheet_of
from planarcert.report.style import MAX_LABELLED_EDGES
from planarcert.report.trace import frames
from planarcert.report.trace.frames import Book, Frame
from planarcert.report.trace.recording import FlowProblem, Matching

# Adds to a frame the steps of the matchings behind it.
Attach = Callable[[Frame, list[Matching]], Frame]

_SCALING = (
    "Capacity scaling is ours (Theorem P16). The flow of one step becomes an f-factor as in "
    "Appendices E and F, and that a perfect matching as in Section 8."
)
_AT_ONCE = (
    "Appendices E and F, and Section 8. By default the engine uses smaller versions of both "
    "reductions."
)


class Flows:
    """A flow is a list of the normal form's integers until it is shown."""

    def __init__(
        self,
        book: Book,
        scene: Scene,
        network: Network,
        certificate: dict[str, Any],
        problems: list[FlowProblem],
    ) -> None:
        self.scene, self.network = scene, network
        # Beside the problem itself, an infeasible run solves others in search of its proof.
        failed = certificate["status"] == "infeasible"
        self.searches = [x for x in problems if failed and x.record.flow is not None]
        own = [x for x in problems if not failed or x.record.flow is None]
        # What each problem leaves out of its amounts: the lower bounds, and for the cheapest of
        # the maximum flows also the flow across the minimum cut.
        self.problems: list[tuple[FlowProblem, Sequence[int]]] = [(x, network.lowers) for x in own]
        if len(own) > 1:
            answer = (int(exact(x) * network.amount_scale) for x in certificate["solution"])
            fixed = [x - y for x, y in zip(answer, own[-1].record.flow or (), strict=True)]
            self.problems[-1] = own[-1], fixed
        # Texts are placed once, with room for the widest line and the longest text of any step.
        most = [0] * network.graph.m
        for problem, base in self.problems:
            for flow in _flows_of(problem):
                most = [max(a, abs(x + y)) for a, x, y in zip(most, flow, base, strict=True)]
        m = scene.instance.graph.m
        roomy = with_flow(scene, self._amounts([max(most[e::m]) for e in range(m)] + [0] * m))
        self.largest = max(roomy.amounts.values(), default=1)
        roomy.edge_texts = {e: f"-{text}" for e, text in roomy.edge_texts.items()}
        sheet = sheet_of(roomy)
        self.drawing, self.unit = book.add_graph(roomy, sheet), sheet.unit

    def opening(self, title: str, text: str) -> Frame:
        kinds = frames.EMPTY * self.scene.instance.graph.m
        return Frame(title, text, "", self.drawing, kinds, texts=self._placed(self.scene))

    def steps(self, attach: Attach) -> Iterator[Frame]:
        for i, (problem, base) in enumerate(self.problems):
            aim = _aim(problem, i > 0)
            if problem.scales:
                yield from self._scales(problem, base, aim, attach)
                continue
            flow = problem.record.flow
            text = f"{aim} "
            if problem.matchings:
                text += (
                    "The amounts are not scaled. Each unit of capacity becomes an edge, so "
                    "that the flow is one f-factor, and that is one perfect matching of a "
                    "gadget graph."
                )
            else:
                text += "That takes no step of the main routine."
            source = _AT_ONCE * bool(problem.matchings)
            if flow is None:
                yield self.opening("No flow", f"{aim} There is none.")
            else:
                frame = self._frame("Solve it at once", text, source, problem, base, flow)
                yield attach(frame, problem.matchings)
        if self.searches:
            frame = self.opening(
                "Look for the proof",
                "No flow keeps the bounds. To show why, the engine finds a maximum flow from the "
                "vertices that must send to those that may receive, or the same with every arc "
                "reversed. Its minimum cut is a set of vertices that its arcs cannot balance.",
            )
            steps = (step for x in self.searches for scale in x.scales for step in scale.steps)
            behind = [run for _, runs in steps for run in runs]
            behind += [run for x in self.searches for run in x.matchings]
            yield attach(
                replace(frame, source="Hoffman's theorem, which is not in the paper."), behind
            )

    def _scales(
        self, problem: FlowProblem, base: Sequence[int], aim: str, attach: Attach
    ) -> Iterator[Frame]:
        before = problem.scales[0].record.before
        text = f"{aim} "
        if any(before):
            broken = len(_out_of_bounds(problem, before))
            text += (
                "The first flow meets the supplies and demands along a spanning tree, whatever the "
                "bounds and directions of its arcs. It breaks the bounds of "
                f"{counted(broken, 'arc')}."
            )
        else:
            text += (
                "No vertex has to send anything more, so the arcs start at their lowest amounts."
            )
        text += (
            " From here the flow changes in multiples of a unit, which halves from scale to scale."
        )
        yield self._frame(
            "The first flow", text, "Capacity scaling is ours (Theorem P16).", problem, base, before
        )
        idle: list[str] = []
        for scale in problem.scales:
            unit = readable(ratio(scale.record.unit, self.network.amount_scale))
            if not scale.steps:
                idle.append(unit)
            for number, (after, runs) in enumerate(scale.steps, 1):
                radius = counted(scale.record.radii[number - 1], "unit")
                task, effect = self._effect(problem, base, before, after)
                frame = self._frame(
                    f"Scale {unit}, step {number}: {task}",
                    f"{_nothing_helps(idle)}This is the best change that moves at most {radius} "
                    f"of {unit} from any vertex to each neighbour. It {effect}. One perfect "
                    "matching of a gadget graph finds the whole change at once.",
                    _SCALING,
                    problem,
                    base,
                    after,
                    before,
                )
                yield attach(frame, runs)
                before, idle = after, []
        ending = "No unit is finer, so some bounds must stay broken: there is no flow."
        if problem.record.flow is not None:
            ending = "No cycle with room for the finest unit improves the flow, so it is optimal."
        text = _nothing_helps(idle) + ending
        yield self._frame("The last scale ends", text, "Ours (Theorem P16).", problem, base, before)

    def _effect(
        self, problem: FlowProblem, base: Sequence[int], before: Sequence[int], after: Sequence[int]
    ) -> tuple[str, str]:
        """Name what a step is for, and say how far it gets."""
        transport, network = problem.record.transport, self.network

        def excess(flow: Sequence[int]) -> Exact:
            return ratio(sum(_out_of_bounds(problem, flow).values()), network.amount_scale)

        def sent(flow: Sequence[int]) -> Exact:
            net = net_outflows(network.graph, _total(flow, base))
            pairs = zip(net, transport.rewards, strict=True)
            return ratio(sum(x for x, reward in pairs if reward), network.amount_scale)

        def cost(flow: Sequence[int]) -> Exact:
            total = sum(x * c for x, c in zip(_total(flow, base), network.costs, strict=True))
            return ratio(total, network.amount_scale * network.cost_scale)

        if excess(before):
            task, words, measure = (
                "meet the bounds",
                "lowers the total by which bounds are broken",
                excess,
            )
        elif any(transport.rewards):
            task, words, measure = "send more", "raises the amount sent", sent
        else:
            task, words, measure = "lower the cost", "lowers the cost", cost
        return task, f"{words} from {readable(measure(before))} to {readable(measure(after))}"

    def _frame(
        self,
        title: str,
        text: str,
        source: str,
        problem: FlowProblem,
        base: Sequence[int],
        flow: Sequence[int],
        before: Sequence[int] | None = None,
    ) -> Frame:
        scene = with_flow(self.scene, self._amounts(_total(flow, base)))
        m = scene.instance.graph.m
        kinds = [frames.FLOWING if e in scene.amounts else frames.EMPTY for e in range(m)]
        for kind, arcs in (
            (frames.FULL, scene.full),
            (frames.OUT_OF_BOUNDS, _out_of_bounds(problem, flow)),
        ):
            for a in arcs:
                kinds[a % m] = kind
        frame = Frame(title, text, source, self.drawing, "".join(kinds), texts=self._placed(scene))
        for e, amount in scene.amounts.items():
            frame.widths[e] = scene.arrows[e] * round(
                amount_width(min(amount, self.largest), self.largest, self.unit), 2
            )
        if before is not None:
            frame.changed = sorted({a % m for a, x in enumerate(flow) if x != before[a]})
        return frame

    def _amounts(self, flow: Sequence[int]) -> list[Exact]:
        return [ratio(x, self.network.amount_scale) for x in flow]

    def _placed(self, scene: Scene) -> dict[int, str]:
        return scene.edge_texts if len(scene.edge_texts) <= MAX_LABELLED_EDGES else {}


def _aim(problem: FlowProblem, second: bool) -> str:
    transport = problem.record.transport
    if second:
        return (
            "The flow across a minimum cut now stays fixed, and the rest is found again at "
            "least cost."
        )
    if any(transport.rewards):
        return "The aim is the largest flow from the sources to the sinks."
    return f"The aim is {'the cheapest' if any(transport.costs) else 'any'} flow within the bounds."


def _nothing_helps(units: list[str]) -> str:
    if len(units) > 1:
        return f"No change helps at the {len(units)} scales from {units[0]} to {units[-1]}. "
    return "".join(f"No change helps at the scale {unit}. " for unit in units)


def _flows_of(problem: FlowProblem) -> Iterator[Sequence[int]]:
    for scale in problem.scales:
        yield scale.record.before
        yield from (flow for flow, _ in scale.steps)
    if problem.record.flow is not None:
        yield problem.record.flow


def _total(flow: Sequence[int], base: Sequence[int]) -> list[int]:
    return [x + y for x, y in zip(flow, base, strict=True)]


def _out_of_bounds(problem: FlowProblem, flow: Sequence[int]) -> dict[int, int]:
    """Return for each arc that breaks a bound the amount by which it does."""
    rows = enumerate(zip(flow, problem.record.transport.capacities, strict=True))
    return {a: max(-x, x - most) for a, (x, most) in rows if not 0 <= x <= most}
