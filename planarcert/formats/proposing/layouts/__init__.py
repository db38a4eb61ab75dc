"""What a table holds. Each layout makes its offers, and the winner names its columns."""

from planarcert.formats.meaning.fields import is_ignored
from planarcert.formats.proposing.layouts import edges, matrix, points
from planarcert.formats.proposing.ranking import Inquiry
from planarcert.formats.tables.table import Table
from planarcert.model.errors import InputError


def propose_layout(table: Table, inquiry: Inquiry) -> None:
    plan = inquiry.plan
    if not table.lines:
        if not table.headed and inquiry.given.format is None:
            raise InputError("there is no graph here; for the empty one give --format edgelist")
        return
    columns = [x for x in table.columns if not is_ignored(x, plan)]
    about_points = plan.points != "complete" or plan.distance or plan.digits is not None
    if plan.layout is None and (about_points or plan.axes):
        inquiry.set(layout="points")
    elif plan.layout is None and plan.ends:
        inquiry.set(layout="edges")
    elif plan.layout is None and len(columns) < 2 and not (plan.sized and columns):
        raise InputError(f"{table.place(0)}: an edge needs two vertices")
    elif plan.layout is None:
        # Among equals the first offer wins, so the problem's usual layout comes first.
        layouts = (matrix, edges) if plan.reads("rows") else (edges, points, matrix)
        offers = [x for layout in layouts for x in layout.offers(table, columns, plan)]
        if not offers:
            raise InputError("the table is no list of edges, no matrix and no list of points")
        width = len(columns)
        stop = f"the {width} columns need a header, such as 'source target capacity weight'"
        inquiry.choose("the table", offers, "" if table.headed else stop)
    if inquiry.plan.layout == "points":
        points.name_columns(table, columns, inquiry)
    elif about_points:
        raise InputError("--points, --distance and --digits are for a table of points")
    elif inquiry.plan.layout in ("edges", "sides"):
        edges.name_columns(table, columns, inquiry)
    else:
        matrix.name_columns(table, inquiry)
