"""The questions that are asked of each form that a file takes, in their order."""

from collections.abc import Sequence
from dataclasses import replace
from typing import assert_never, cast

from planarcert.formats.applying import Form
from planarcert.formats.meaning.account import Doubt, ReadInstance
from planarcert.formats.meaning.directions import Listing
from planarcert.formats.meaning.matrices import Matrix
from planarcert.formats.meaning.points import PointList
from planarcert.formats.meaning.records import Records
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing.dialect import propose_dialect, propose_sheet
from planarcert.formats.proposing.header import propose_header
from planarcert.formats.proposing.layouts import propose_layout
from planarcert.formats.proposing.layouts.matrix import propose_meaning
from planarcert.formats.proposing.layouts.points import propose_triangulation
from planarcert.formats.proposing.ranking import Inquiry
from planarcert.formats.proposing.roles import propose_mirrors, propose_roles
from planarcert.formats.proposing.summaries import propose_comments, propose_summaries
from planarcert.formats.proposing.suspicions import note_lookalikes, suspect_instance
from planarcert.formats.proposing.vertices import propose_vertex_roles
from planarcert.formats.source import Text
from planarcert.formats.syntax.workbook import Workbook
from planarcert.formats.tables.grid import Grid
from planarcert.formats.tables.table import Table, cut_table
from planarcert.formats.tables.vertices import VertexTable


class Proposer:
    """Completes the plan for one graph, as the `complete` of `applying.apply`."""

    def __init__(self, command: ReadOptions) -> None:
        self._command = command
        # One inquiry for the graph's file, and one for each table of vertices.
        self._inquiries: dict[int, Inquiry] = {}

    def __call__(self, form: Form | VertexTable, plan: ReadOptions) -> ReadOptions:
        inquiry = self._inquiries.setdefault(plan.table, Inquiry(self._command, plan, plan))
        inquiry.plan = plan
        match form:
            case Text():
                propose_dialect(form, inquiry)
            case Workbook():
                propose_sheet(form, inquiry)
            case Grid():
                propose_header(form, inquiry)
                propose_comments(form, inquiry)
                propose_summaries(cut_table(form, inquiry.plan), inquiry)
            case Table():
                propose_layout(form, inquiry)
            case Matrix():
                propose_meaning(form, inquiry)
            case PointList():
                propose_triangulation(form, inquiry)
            case Records():
                if plan.ends and not plan.in_memory:
                    note_lookalikes(cast(Sequence[str], form.labels), plan)
                propose_roles(form, inquiry)
            case Listing():
                propose_mirrors(form, inquiry)
            case VertexTable():
                propose_vertex_roles(form, inquiry)
            case _:
                assert_never(form)
        return inquiry.plan

    def doubts(self, instance: ReadInstance) -> list[Doubt]:
        """Return the doubts. A layout that was refined later is confirmed as it ended up."""
        doubts = [doubt for inquiry in self._inquiries.values() for doubt in inquiry.doubts]
        doubts += suspect_instance(instance, self._command)
        return [
            replace(x, keep={**x.keep, "layout": instance.plan["layout"]})
            if "layout" in x.keep
            else x
            for x in doubts
        ]
