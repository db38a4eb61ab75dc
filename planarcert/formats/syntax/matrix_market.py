"""Matrix Market. scipy's reader would round decimals to floats, so this one keeps the text."""

from collections.abc import Iterator
from itertools import count

from planarcert.formats.guards import at, located, require_count, require_size
from planarcert.formats.meaning.matrices import Matrix
from planarcert.formats.numerals import exact, exact_or_unlimited, parse_count
from planarcert.formats.options import ReadOptions
from planarcert.formats.source import numbered_lines
from planarcert.model.errors import InputError, LimitError
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe

_Entry = tuple[int, int, Exact]
_WORDS = (
    ("matrixmarket",),
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric", "skew-symmetric"),
)


def read_matrix_market(text: str, options: ReadOptions) -> Matrix:
    lines = numbered_lines(text)
    first, banner = next(lines, (1, ""))
    words = banner.lower().lstrip("%").split()
    if len(words) != 5 or any(w not in known for w, known in zip(words, _WORDS, strict=True)):
        expected = " ".join("|".join(known) for known in _WORDS[2:])
        raise InputError(f"line {first}: expected '%%MatrixMarket matrix {expected}'")
    dense, pattern = words[2] == "array", words[3] == "pattern"
    mirrored, skew = words[4] != "general", words[4] == "skew-symmetric"
    rows = ((line, content.split()) for line, content in lines if content[0] not in "%#")
    line, sizes = next(rows, (first, []))
    with at(f"line {line}"):
        if len(sizes) != 3 - dense:
            raise InputError(f"expected 'rows columns{'' if dense else ' entries'}'")
        height, width, *stated = (parse_count(word, "a size") for word in sizes)
        if mirrored and height != width:
            raise InputError("a symmetric matrix must be square")
        cells = height * (height + 1) // 2 - height * skew if mirrored else height * width
        require_size(height if height == width else height + width, *stated or [cells])
    # An array lists its columns, and of a mirrored matrix only the part below the diagonal.
    places = ((i, j) for j in count() for i in range((j + skew) * mirrored, height))
    entries = _entries(rows, places if dense else None, cells, pattern, height, width)
    require_count(stated[0] if stated else cells, len(entries), "entries")
    allowed = [(i, j, x) for i, j, x in entries if x is not None]
    zeros = "absent" if len(allowed) == len(entries) else "edges"
    if zeros == "edges" and (skew or options.main_role == "capacity"):
        raise InputError("an entry is infinite; for an unlimited capacity use a table or DIMACS")
    if skew:
        allowed = _with_negated_mirrors(allowed, height if dense else 0)
    if not dense:
        allowed = _added_up(allowed, pattern, mirrored and not skew, options)
    return Matrix(
        range(1, height + 1),
        range(1, width + 1),
        [(i, j) for i, j, _ in allowed],
        [x for _, _, x in allowed],
        zeros,
        dense,
        valued=not pattern,
        half=mirrored and not skew,
    )


def _with_negated_mirrors(entries: list[_Entry], diagonal: int) -> list[_Entry]:
    """In a skew-symmetric matrix A[j, i] = -A[i, j], so the diagonal is zero."""
    if any(i == j and x for i, j, x in entries):
        raise InputError("a skew-symmetric matrix has only zeros on its diagonal")
    mirrors = [(j, i, -x) for i, j, x in entries if i != j]
    return [*entries, *mirrors, *((i, i, 0) for i in range(diagonal))]


def _added_up(
    entries: list[_Entry], pattern: bool, symmetric: bool, options: ReadOptions
) -> list[_Entry]:
    """Entries at one place are a sum, as in scipy. A matching without weights cannot tell."""
    asked = describe(options.problem)
    blind = asked.family == "matching" and not options.counting and (pattern or not asked.weighted)
    if options.parallel == "keep" or (blind and not options.parallel):
        return entries
    sums: dict[tuple[int, int], _Entry] = {}
    for i, j, x in entries:
        place = (j, i) if symmetric and i < j else (i, j)
        if old := sums.get(place):
            i, j, x = old[0], old[1], 1 if pattern else exact(old[2] + x)
        sums[place] = i, j, x
    if len(sums) < len(entries):
        what = "are one edge" if pattern else "are added up"
        options.note(f"entries at the same place {what}; --parallel keep makes an edge of each")
    return list(sums.values())


def _entries(
    rows: Iterator[tuple[int, list[str]]],
    places: Iterator[tuple[int, int]] | None,
    cells: int,
    pattern: bool,
    height: int,
    width: int,
) -> list[tuple[int, int, Exact | None]]:
    """An infinite entry, which forbids its pair, is None."""
    entries: list[tuple[int, int, Exact | None]] = []
    fields = 1 if places else 3 - pattern
    for line, words in rows:
        try:
            if len(words) != fields:
                raise InputError(f"an entry has {fields} fields here, not {len(words)}")
            if places and len(entries) == cells:
                raise InputError("the matrix is already full")
            i, j = next(places) if places else (parse_count(w, "an index") - 1 for w in words[:2])
            if not (0 <= i < height and 0 <= j < width):
                raise InputError(f"the entry lies outside the {height} by {width} matrix")
            entries.append((i, j, 1 if pattern else exact_or_unlimited(words[-1])))
        except (InputError, LimitError) as error:
            raise located(f"line {line}", error) from None
    return entries
