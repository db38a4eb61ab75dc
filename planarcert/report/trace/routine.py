"""The steps of one run of the main routine. Numbers that begin with P are those of docs/proof.md.

The components of a graph take their passes side by side, so the k-th passes are shown together.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from planarcert.algorithms.nc.critical_dual import set_sizes
from planarcert.model.display import counted
from planarcert.model.dual import Dual, set_members
from planarcert.model.steps.matching import Snapshot
from planarcert.report.trace import frames
from planarcert.report.trace.colours import walk_colours
from planarcert.report.trace.frames import Book, Frame
from planarcert.report.trace.recording import Matching, Shrinking

Passes = list[tuple[Snapshot, list[Shrinking]]]

# Deeply nested blossoms hold quadratically many vertices in all.
_MAX_IN_BLOSSOMS = 100_000
_OUTERMOST_ONLY = " They nest so deeply that only the outermost are drawn."


class Routine:
    """Replays a run. Records use the ids of the run's start, and the state those of its graph."""

    def __init__(self, book: Book, drawing: int, run: Matching, weights: Sequence[str]) -> None:
        self.book, self.drawing, self.run, self.weights = book, drawing, run, weights
        self.start, self.ends = run.start, run.start.plane.ends
        self.kinds = [frames.LIVE] * len(self.ends)
        self.colours: dict[int, str] = {}
        self.texts = dict(enumerate(weights))
        # The shrunk node that each vertex lies in, if any.
        self.node: dict[int, tuple[int, ...]] = {}
        crossings = zip(self.start.edges, self.start.crossings, strict=False)
        self.crossings = {e: str(k) for e, k in crossings if k}

    def opening(self, title: str, text: str, source: str = "") -> Frame:
        return self._frame(title, text, source)

    def steps(self) -> Iterator[Frame]:
        yield from self._tight_edges() if self.start.weights else self._separators()
        for (number, wave), passes in sorted(_in_stages(self.run.passes).items()):
            snapshots = [snapshot for snapshot, _ in passes]
            stage = self._match(snapshots) if wave else self._pass(passes)
            for frame in stage:
                yield replace(
                    frame,
                    title=f"Pass {number}: {frame.title}" if number else frame.title.capitalize(),
                )
        yield self._whole_matching()

    def _frame(self, title: str, text: str, source: str, **bands: Sequence[Sequence[int]]) -> Frame:
        """Take down the state. Whatever was shown as new is shown as old from here on."""
        fresh = {tuple(sorted(members)) for members in bands.get("shrunk", ())}
        old = sorted(set(self.node.values()) - fresh)
        drawn = [self.book.bands(kind, sets) for kind, sets in {**bands, "node": old}.items()]
        texts = {e: text for e, text in self.texts.items() if self.kinds[e] != frames.GONE}
        frame = Frame(
            title, text, source, self.drawing, "".join(self.kinds), dict(self.colours), texts
        )
        frame.bands = list(chain.from_iterable(drawn))
        aged = {frames.DELETED: frames.GONE, frames.JUST_MATCHED: frames.MATCHED}
        self.kinds = [aged.get(kind, kind) for kind in self.kinds]
        return frame

    def _set(self, kind: str, edges: Sequence[int]) -> None:
        for e in edges:
            self.kinds[e] = kind
            self.colours.pop(e, None)

    def _edges(self, snapshots: Sequence[Snapshot], field: str) -> list[int]:
        return [self.start.edges[e] for snapshot in snapshots for e in getattr(snapshot, field)]

    def _vertices(self, nodes: Sequence[Sequence[int]]) -> tuple[int, ...]:
        return tuple(sorted(self.start.vertices[v] for node in nodes for v in node))

    def _drop_other_edges(self) -> int:
        dropped = set(range(len(self.ends))) - set(self.start.edges)
        self._set(frames.DELETED, list(dropped))
        return len(dropped)

    def _tight_edges(self) -> Iterator[Frame]:
        number, (blossoms, whole) = len(self.run.dual.parents), _blossoms(self.run.dual)
        dropped = self._drop_other_edges()
        rule = " and exactly one of them leaves each blossom" * bool(number)
        yield self._frame(
            "Keep the tight edges",
            "For each vertex v at once, the oracle finds the least weight of a matching that "
            "misses v and one other vertex. Those weights give an optimal dual, which has "
            f"{counted(number, 'blossom')}. A perfect matching is optimal if and only if all "
            f"its edges are tight for that dual{rule}. "
            f"So {counted(dropped, 'edge')} can be deleted." + _OUTERMOST_ONLY * (not whole),
            "Corollary 2, and Algorithms 5 and 8. The paper first deletes the edges that are not "
            "allowed; finding a dual on all edges is our addition (Lemma P17).",
            blossom=blossoms,
        )
        self.texts = dict(self.crossings)
        yield self._frame(
            "Forget the weights",
            "Each remaining edge now weighs the number of blossoms that it leaves. The lightest "
            "perfect matchings are still the optimal ones, and nothing from here on depends on "
            "how large the weights were."
            if number
            else "With no blossom, every perfect matching of the remaining edges is optimal. So "
            "all weights become 0, and the task is to choose one of those matchings.",
            "Algorithm 5, adapted: we turn its blossoms into small weights.",
            blossom=blossoms,
        )

    def _separators(self) -> Iterator[Frame]:
        seen: set[int] = set()
        separators = []
        for region in sorted(self.run.regions, key=lambda region: -len(region.vertices)):
            # The region that is the whole graph has no separator of its own.
            if region.separator and seen.isdisjoint(region.vertices):
                seen.update(region.vertices)
                separators += [region.vertices[v] for v in region.separator]
        frame = self._frame(
            "Split at a separator",
            f"Without a separator of {counted(len(separators), 'vertex', 'vertices')}, the graph "
            "falls into smaller parts, which are solved side by side in the same way. The "
            "separator's vertices are then added one at a time, and each may extend the matching. "
            "Only the set of matched vertices is kept.",
            "Algorithm 9, adapted: our loop runs over the separator (Lemma P13).",
        )
        yield replace(frame, marked=separators, marked_name="separator")
        missed = sorted(set(range(self.start.plane.n)) - set(self.start.vertices))
        self._drop_other_edges()
        frame = self._frame(
            "Keep the vertices that get matched",
            f"That finds the {counted(len(self.start.vertices), 'vertex', 'vertices')} of a "
            f"largest matching, and leaves out {len(missed):,}. Any perfect matching of these "
            "vertices will do, so the main routine is called on them with all weights 0.",
            "Algorithm 9, and then Algorithm 2.",
        )
        yield replace(frame, marked=missed, marked_name="unmatched vertex")

    def _pass(self, passes: Passes) -> Iterator[Frame]:
        snapshots = [snapshot for snapshot, _ in passes]
        shrinkings = [shrinking for _, own in passes for shrinking in own]
        touched = set(self._vertices([node for x in snapshots for node in x.nodes]))
        playing = frames.LIVE, frames.WALK, frames.WEIGHTED
        edges = [e for e, kind in enumerate(self.kinds) if kind in playing]
        edges = [e for e in edges if self.ends[e][0] in touched]
        walked = any(self.kinds[e] == frames.WEIGHTED for e in edges)
        deleted = self._edges(snapshots, "deleted")
        yield self._deletion(deleted, walked)
        edges = sorted(set(edges) - set(deleted))
        if any(shrinking.dual.parents for shrinking in shrinkings):
            yield self._found_blossoms(shrinkings)
        self._set(frames.LIVE, edges)
        for e in edges:
            self.texts.pop(e, None)
        yield from self._shrink(shrinkings, edges, set(self._edges(snapshots, "edges")))
        if any(snapshot.walks for snapshot in snapshots):
            yield self._even_walks(snapshots)

    def _deletion(self, deleted: list[int], walked: bool) -> Frame:
        self._set(frames.DELETED, deleted)
        text = (
            "For all edges at once, the oracle tests which are allowed, that is, lie in a "
            "perfect matching of least weight. "
        )
        if deleted:
            verb = "is" if len(deleted) == 1 else "are"
            text += f"{counted(len(deleted), 'edge')} {verb} not, and can be deleted."
        else:
            text += "All of them are, so none is deleted."
        if walked:
            text += (
                " Because of its weight 1, each even walk loses an edge here or crosses a blossom."
            )
        source = (
            "Corollary 2, Algorithm 2 and Lemma 4." if walked else "Corollary 2 and Algorithm 1."
        )
        return self._frame("delete the edges that are not allowed", text, source)

    def _found_blossoms(self, shrinkings: list[Shrinking]) -> Frame:
        number = sum(len(shrinking.dual.parents) for shrinking in shrinkings)
        blossoms, whole = [], True
        for shrinking in shrinkings:
            sets, all_of_them = _blossoms(shrinking.dual)
            blossoms += [self._vertices([shrinking.nodes[v] for v in members]) for members in sets]
            whole &= all_of_them
        return self._frame(
            "find the blossoms",
            "The oracle's weights give a dual of the allowed edges, with "
            f"{counted(number, 'blossom')}. A blossom is an odd set of vertices that every "
            "lightest perfect matching leaves by "
            "exactly one edge." + _OUTERMOST_ONLY * (not whole),
            "Lemma 3 and Algorithm 8.",
            blossom=blossoms,
        )

    def _shrink(
        self, shrinkings: list[Shrinking], edges: list[int], left: set[int]
    ) -> Iterator[Frame]:
        """Shrink the groups and then the triples. Of `edges`, those in `left` stay in play."""
        groups, triples, outsides = [], [], 0
        for shrinking in shrinkings:
            first, outermost = _parts(shrinking.groups), _outermost(shrinking.dual)
            nodes = [[v for i in part for v in shrinking.nodes[i]] for part in first]
            for part, node in zip(first, nodes, strict=True):
                if len(part) > 1:
                    groups.append(self._vertices([node]))
                    # No blossom holds the whole outside of another.
                    holders = {outermost[i] for i in part}
                    outsides += len(holders) > 1 or holders == {-1}
            second = (part for part in _parts(shrinking.triples) if len(part) > 1)
            triples += [self._vertices([nodes[i] for i in part]) for part in second]
        if groups:
            parallel = self._merge(groups, edges, None if triples else left)
            inner = len(groups) - outsides
            what = [counted(inner, "blossom")] * bool(inner)
            what += [f"the outside of {counted(outsides, 'large blossom')}"] * bool(outsides)
            yield self._frame(
                "shrink the blossoms",
                f"Shrinking {' and '.join(what)} leaves {counted(len(groups), 'new node')}. "
                "Exactly one matched edge leaves a node, so its inside can wait until that edge "
                "is known. "
                + "No node may hold more than half of the vertices being matched, which is why a "
                "large blossom's outside is taken. "
                * bool(outsides)
                + "Any perfect matching of the nodes will now do, so all weights become "
                f"0.{parallel}",
                "Our repair, in place of Algorithm 4, which can go wrong on nested blossoms "
                "(Lemma P2).",
                shrunk=groups,
            )
        if triples:
            parallel = self._merge(triples, edges, left)
            yield self._frame(
                "shorten the paths",
                f"In {counted(len(triples), 'place')}, three vertices or nodes of degree 2 in a "
                "row are shrunk to one node. The middle one must be matched to one of the "
                "other two, so the three act as one. Without long paths a planar graph has "
                f"many faces, and so many even walks.{parallel}",
                "Algorithm 1 and Lemma 7. Shrinking triples is our adaptation (Lemma P3).",
                shrunk=triples,
            )

    def _merge(self, nodes: list[tuple[int, ...]], edges: list[int], left: set[int] | None) -> str:
        """Make the nodes. Return a sentence on any parallel edges that are not among `left`."""
        self.node |= {v: node for node in nodes for v in node}
        parallel = 0
        for e in edges:
            u, v = self.ends[e]
            if u in self.node and self.node[u] is self.node.get(v):
                self.kinds[e] = frames.GONE
            elif left is not None and e not in left:
                self.kinds[e], parallel = frames.DELETED, parallel + 1
        sentence = f" Of parallel edges one is enough, which drops {counted(parallel, 'edge')}."
        return sentence * bool(parallel)

    def _even_walks(self, snapshots: list[Snapshot]) -> Frame:
        walks = [[self.start.edges[e] for e in walk] for x in snapshots for walk in x.walks]
        stops = [{self.node.get(v, (v,))[0] for e in walk for v in self.ends[e]} for walk in walks]
        for walk, colour in zip(walks, walk_colours(stops), strict=True):
            self._set(frames.WALK, walk)
            self.colours |= dict.fromkeys(walk, colour)
        for e in self._edges(snapshots, "marked"):
            self.kinds[e], self.texts[e] = frames.WEIGHTED, "1"
        return self._frame(
            "put weights on even walks",
            "Several perfect matchings are still equally good. To break many ties at once, "
            f"the pass chooses {counted(len(walks), 'closed walk')} of even length. Such a walk "
            "goes round one face or two, and shares no edge with another. One of its edges gets "
            "weight 1, and every edge without a number weighs 0.",
            "Algorithms 2 and 7, and Lemma 6. Our repair of Algorithm 7 first drops the walks that "
            "overlap many others, so that enough are chosen (Lemma P7).",
        )

    def _match(self, snapshots: list[Snapshot]) -> Iterator[Frame]:
        matched = self._edges(snapshots, "matched")
        self._set(frames.JUST_MATCHED, matched)
        for e in matched:
            self.texts.pop(e, None)
        number = counted(len(matched), "component")
        yield self._frame(
            "match the single edges",
            f"In {number} of the graph, only one edge is left. The two ends of such an edge have "
            "no other partner, so it joins the matching.",
            "Algorithm 1.",
        )
        opened = [set(self.node[v]) - {v} for e in matched for v in self.ends[e] if v in self.node]
        if not opened:
            return
        for v in chain(*opened, *(self.ends[e] for e in matched)):
            self.node.pop(v, None)
        inside = {v: i for i, rest in enumerate(opened) for v in rest}
        for e in self.start.edges:
            if inside.get(self.ends[e][0], -1) == inside.get(self.ends[e][1]):
                self._set(frames.LIVE, [e])
                self.texts.pop(e, None)
                self.texts |= {e: self.crossings[e]} if e in self.crossings else {}
        yield self._frame(
            "open the matched nodes",
            f"The matched edges end in {counted(len(opened), 'shrunk node')}, and use one "
            "vertex of each. The rest of each node is now a matching problem of its own, with "
            "the edges and weights that it had before the first pass. It has at most half as "
            "many vertices as the problem that it came from, so few such levels are needed.",
            "Our repair, in place of the alternating paths of Algorithms 3 and 4 (Theorems P4 "
            "and P10).",
            opened=[sorted(rest) for rest in opened],
        )

    def _whole_matching(self) -> Frame:
        matched = [e for e, kind in enumerate(self.kinds) if kind == frames.MATCHED]
        self.texts = {e: self.weights[e] for e in matched if self.weights}
        rounds = max((x.rounds for x, _ in self.run.passes), default=self.start.rounds)
        number, (blossoms, whole) = len(self.run.dual.parents), _blossoms(self.run.dual)
        text = f"The matching has {counted(len(matched), 'edge')}. "
        if self.start.weights:
            rule = ", and exactly one leaves each blossom of that dual" * bool(number)
            text += f"All are tight for the first dual{rule}, which proves it optimal. "
        text += f"Up to here the run has taken {counted(rounds, 'round')}."
        source = "Lemma 15." if self.start.weights else "Algorithm 9."
        text += _OUTERMOST_ONLY * (not whole)
        return self._frame("The whole matching", text, source, blossom=blossoms)


def _in_stages(passes: Passes) -> dict[tuple[int, int], Passes]:
    """Group the snapshots by the pass that they belong to, and by its wave of matched edges.

    Wave 0 is the pass itself. Opening a node may leave a single edge, which is the next wave.
    """
    stages: dict[tuple[int, int], Passes] = {}
    latest: dict[int, tuple[int, int]] = {}
    for snapshot, shrinkings in passes:
        vertices = [v for node in snapshot.nodes for v in node]
        number, wave = max(latest.get(v, (0, 0)) for v in vertices)
        stage = (number, wave + 1) if snapshot.matched else (number + 1, 0)
        latest |= dict.fromkeys(vertices, stage)
        stages.setdefault(stage, []).append((snapshot, shrinkings))
    return stages


def _outermost(dual: Dual) -> list[int]:
    """Return the largest blossom that holds each vertex, or -1."""
    # The last entry, at index -1, is for no set.
    root = [-1] * (len(dual.parents) + 1)
    for s, parent in reversed(list(enumerate(dual.parents))):
        root[s] = s if parent == -1 else root[parent]
    return [root[s] for s in dual.innermost]


def _parts(part_of: Sequence[int]) -> list[list[int]]:
    parts: list[list[int]] = [[] for _ in range(max(part_of, default=-1) + 1)]
    for v, part in enumerate(part_of):
        parts[part].append(v)
    return parts


def _blossoms(dual: Dual) -> tuple[list[list[int]], bool]:
    """Return the blossoms to draw, and whether those are all of them."""
    if sum(set_sizes(dual, [1] * len(dual.innermost))) <= _MAX_IN_BLOSSOMS:
        return set_members(dual.innermost, dual.parents), True
    flat = set_members(_outermost(dual), [-1] * len(dual.parents))
    return [members for members in flat if members], False
