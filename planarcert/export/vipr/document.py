"""The layout of a VIPR 1.0 file."""

from collections.abc import Mapping
from typing import Any

from planarcert.model.numbers import Exact, to_text
from planarcert.model.problems import describe

Terms = Mapping[int, Exact]


def sparse(terms: Terms) -> str:
    """Write a vector as the number of its nonzero terms, and then each index and value."""
    used = [f"{i} {to_text(x)}" for i, x in terms.items() if x]
    return " ".join([str(len(used)), *used])


def document(
    certificate: dict[str, Any],
    objective: Terms,
    rows: list[str],
    bounds: int,
    solution: Terms,
    steps: list[str],
    multipliers: Terms,
    *,
    integral: bool,
) -> str:
    """Return the file. The first `bounds` of the constraints in `rows` each bound one variable.

    `steps` derive further constraints, and `multipliers` combine all of them into the bound.
    """
    problem, value = certificate["problem"], certificate["value"]
    integers = list(objective) if integral else []
    sense = "G" if describe(problem).sign > 0 else "L"
    added = "; the last feed the sources and drain the sinks" * (
        "terminals" in describe(problem).reads
    )
    added += "; the last carry what each supply sends" * describe(problem).surplus
    lines = [
        f"% {problem}: variable xi is edge or arc i of the instance{added}",
        "VER 1.0",
        f"VAR {len(objective)}",
        " ".join(f"x{i}" for i in objective),
        f"INT {len(integers)}",
        " ".join(map(str, integers)),
        f"OBJ {'min' if sense == 'G' else 'max'}",
        sparse(objective),
        f"CON {len(rows)} {bounds}",
        *rows,
        f"RTP range {value} {value}",
        "SOL 1",
        f"optimum {sparse(solution)}",
        f"DER {len(steps) + 1}",
        *steps,
        f"bound {sense} {value} OBJ {{ lin {sparse(multipliers)} }} -1",
    ]
    return "\n".join(lines) + "\n"
