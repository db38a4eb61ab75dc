"""The roles of a networkx graph's attributes. As in networkx, only the very name counts."""

from dataclasses import replace
from typing import Any

from planarcert.formats.guards import shown
from planarcert.formats.meaning.records import Field, Records
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing import words
from planarcert.formats.proposing.casting import Casting
from planarcert.formats.proposing.limits import holds_limits
from planarcert.formats.proposing.ranking import Inquiry
from planarcert.formats.proposing.roles import cast_side
from planarcert.model.errors import InputError

_LIMITS: dict[Any, Any] = {"f_min": "min_degree", "f_max": "max_degree"}


def plan_for(records: Records, options: ReadOptions) -> ReadOptions:
    """Return the options with only the names that the graph has, and warn of likely slips.

    Raises `InputError` if the caller chose a name for a bound or a demand that nothing has.
    """
    options = replace(options, degree="f")
    roles = {
        "edge": options.edge_roles,
        "vertex": [x for x in options.vertex_roles if x != "supply"],
    }
    present: dict[str, Any] = dict.fromkeys(("weight", "capacity", "lower", "demand", "degree"))
    for item, fields in (("edge", records.edges.fields), ("vertex", records.vertices.fields)):
        if records.ends if item == "edge" else records.labels:
            names = {role: getattr(options, role) for role in roles[item]}
            present |= _present(fields, names, item, options)
    for field in records.vertices.fields if present["degree"] is None else ():
        if (role := _LIMITS.get(field.name)) in options.limit_roles and holds_limits(field):
            present[role] = field.name
    plan = replace(options, **present)
    inquiry = Inquiry(plan, plan, plan)
    if records.rows is None:
        cast_side(Casting(records.vertices.fields, "nodes", inquiry), inquiry)
    return inquiry.plan


def _present(
    fields: list[Field], names: dict[str, Any], item: str, options: ReadOptions
) -> dict[str, Any]:
    known = {x.name for x in fields}
    present = {role: name for role, name in names.items() if name is not None and name in known}
    others = ", ".join([shown(x.name) for x in fields if x.numeric][:8])
    for role, name in names.items():
        if role not in present and name not in (None, role) and role != "degree":
            absence = f"no {item} has the attribute {shown(name)}"
            absence += f"; those with numbers: {others}" * bool(others)
            if others and role != "weight":
                raise InputError(absence)
            options.note(absence)
    for field in fields:
        unused = field.numeric and field.name not in present.values()
        if unused and (advice := _advice(field, names, present, item, options)):
            options.note(f"the {field.title} is not used; {advice}")
    return present


def _advice(
    field: Field, names: dict[str, Any], present: dict[str, Any], item: str, options: ReadOptions
) -> str | None:
    role, doubt = words.guess(str(field.name))
    if item == "vertex" and role == "capacity" and options.is_flow:
        return "to limit the flow through a vertex, split it in two"
    if item == "vertex" and field.name in _LIMITS:
        return None
    if item == "vertex" and role == "capacity" and options.reads("rows"):
        return 'name it "f_max" if it limits the pairs of a row or a column'
    if role == "supply" and "demand" in names:
        return "a supply is a negative demand"
    if (role == "weight" or field.name == options.weight) and options.main_role == "capacity":
        role, doubt = "capacity", words.SUGGESTED
    if role in ("", "balance"):
        vacant = (x for x in ("demand", "capacity", "weight") if x in names and x not in present)
        role, doubt = next(vacant, ""), words.SUGGESTED
    if names.get(role) == role and (role not in present or doubt == words.OWN):
        return (
            f"give {role}={shown(field.name)} if it is the {role.replace('lower', 'lower bound')}"
        )
    return None
