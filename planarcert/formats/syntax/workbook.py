"""A sheet of an Excel workbook, as rows of cells. openpyxl reads it."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from decimal import Decimal
from itertools import islice
from typing import IO, Any
from unicodedata import normalize
from xml.parsers import expat

from planarcert.formats.guards import MAX_BYTES, require_depth, shown
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.cells import is_numeric
from planarcert.formats.tables.decimal_marks import TYPED
from planarcert.formats.tables.grid import Grid, grid_of
from planarcert.model.errors import InputError, LimitError, PlanarcertError
from planarcert.model.limits import MAX_EDGES

MAGIC = b"PK\x03\x04"
# Excel's own limit.
MAX_COLUMNS = 16_384
_Values = list[tuple[int, tuple[Any, ...]]]


@contextmanager
def _damage_reported() -> Iterator[None]:
    """A damaged workbook fails in any of the libraries below openpyxl, each in its own way."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (PlanarcertError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"this is no readable .xlsx spreadsheet: {shown(str(error))}") from None


class Workbook:
    """An open workbook. `tops` has the first rows of each sheet that is not empty."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._read: dict[str, _Values] = {}
        with _damage_reported():
            self._has_formulas = _require_small(data)
            self._sheets = {x.title: x for x in self._load(computed=True).worksheets}
            tops = {name: list(islice(_rows(x), 50)) for name, x in self._sheets.items()}
        self.tops = {
            name: [[_text(x, False) for x in row] for _, row in rows]
            for name, rows in tops.items()
            if rows
        }

    def _load(self, computed: bool) -> Any:
        from openpyxl import load_workbook

        stream = io.BytesIO(self._data)
        return load_workbook(stream, read_only=True, data_only=computed, keep_links=False)

    def rows(self, sheet: str) -> _Values:
        if sheet not in self._read:
            with _damage_reported():
                self._read[sheet] = list(_rows(self._sheets[sheet]))
                if self._has_formulas:
                    _require_computed(self._load(computed=False)[sheet], dict(self._read[sheet]))
        return self._read[sheet]


def sheet_grid(book: Workbook, options: ReadOptions) -> Grid:
    """Return the cells of the plan's sheet."""
    if not book.tops:
        return Grid(TYPED)
    if options.sheet not in book.tops:
        listed = ", ".join(map(shown, list(book.tops)[:12]))
        raise InputError(f"the workbook has the sheets {listed}, and not {shown(options.sheet)}")
    rows = book.rows(str(options.sheet))
    # Beside text with decimal commas, the point of a true number must not be taken for grouping.
    texts = (x for _, values in rows for x in values if isinstance(x, str))
    markless = options.decimal == "comma" or any("," in x and is_numeric(x.strip()) for x in texts)
    width = max((len(values) for _, values in rows), default=0)
    _require_cells(width * len(rows))
    padded = (
        (line, [_text(x, markless) for x in values] + [""] * (width - len(values)))
        for line, values in rows
        if line > options.skip
    )
    return grid_of(padded, TYPED)


def _require_small(data: bytes) -> bool:
    """Test the limits before openpyxl builds anything, and return whether there are formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile gives no more of a member than its stated size.
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise LimitError(f"larger than the limit of {MAX_BYTES >> 20} MiB, once unpacked")
        names = archive.namelist()
        if "mimetype" in names:
            raise InputError("this is an OpenDocument file; save the table as .xlsx or CSV")
        if not any(name.endswith("workbook.xml") for name in names):
            raise InputError("this is a zip archive, and no .xlsx spreadsheet; unpack it first")
        # A cell is an element, and its value is another.
        cells = elements = 0
        for piece in (x for name in names for x in _pieces(archive, name)):
            cells += piece.count(b"<c")
            elements += piece.count(b"<") - piece.count(b"</")
            _require_cells(max(cells, elements // 2))
        formulas = False
        for name in names:
            with archive.open(name) as part:
                formulas |= _require_plain_xml(part)
        return formulas


def _pieces(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    with archive.open(name) as part:
        while piece := part.read(1 << 22):
            yield piece


def _require_plain_xml(part: IO[bytes]) -> bool:
    """Refuse deep nesting, long rows and entities. Returns whether the part has a formula."""
    parser = expat.ParserCreate()
    # For each open element, how many more children it may have.
    room = [1]
    seen = set()

    def start(tag: str, attributes: object) -> None:
        room[-1] -= 1
        if room[-1] < 0:
            raise LimitError(f"a row has more than the limit of {MAX_COLUMNS:,} cells")
        seen.add(name := tag.rpartition(":")[2])
        room.append(MAX_COLUMNS if name in ("row", "c") else MAX_BYTES)
        require_depth(len(room))

    def refuse_entity(*declaration: object) -> None:
        raise InputError("XML entities cannot be declared")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: room.pop()
    parser.EntityDeclHandler = refuse_entity
    # A part may be a picture. If it is damaged XML, openpyxl stops where this did.
    with suppress(expat.ExpatError):
        parser.ParseFile(part)
    return "f" in seen


def _require_cells(count: int) -> None:
    if count > MAX_EDGES:
        raise LimitError(f"more than the limit of {MAX_EDGES:,} cells")


def _require_computed(formulas: Any, known: dict[int, tuple[Any, ...]]) -> None:
    """A formula that no spreadsheet program has computed would pass for an empty cell."""
    for line, values in _rows(formulas):
        computed = known.get(line, ())
        for i, value in enumerate(values):
            missing = i >= len(computed) or computed[i] is None
            if value is not None and missing and '""' not in str(value):
                raise InputError(
                    f"line {line}: the formula {shown(value)} has no stored value; "
                    "open the workbook and save it again"
                )


def _rows(sheet: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
    """The size that a sheet states is not trusted."""
    sheet.reset_dimensions()
    count = 0
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        _require_cells(count := count + len(values) + 1)
        if used := [i for i, value in enumerate(values) if value is not None]:
            yield line, tuple(values[: used[-1] + 1])


def _text(value: Any, markless: bool) -> str:
    if not isinstance(value, float):
        return "" if value is None else normalize("NFC", str(value)).strip()
    sign, digits, power = Decimal(repr(value)).as_tuple()
    if markless and isinstance(power, int):
        return f"{'-' * sign}{''.join(map(str, digits))}e{power}"
    return repr(value).removesuffix(".0")
