"""From a path to text: standard input, gzip, byte-order marks and code pages."""

import codecs
import gzip
import io
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from typing import BinaryIO, cast

from planarcert.formats.guards import MAX_BYTES
from planarcert.formats.options import ReadOptions
from planarcert.model.errors import InputError, LimitError

_CHUNK = 1 << 22
# Lines are split off this many characters at a time, so that a long text is never copied whole.
_PIECE = 1 << 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or a spreadsheet, where text is needed; save it as CSV",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file; save the table as .xlsx or CSV",
    b"\x93NUMPY": "a NumPy array; load it in Python, or save it with numpy.savetxt",
    b"PAR1\x15": "a Parquet file; save the table as CSV",
    b"\x89HDF": "an HDF5 file; save the table as CSV",
    b"MATLAB 5.0": "a MATLAB file; save the matrix with scipy.io.mmwrite",
    b"\x80\x04\x95": "a Python pickle, which is never opened; load it in Python",
    b"\x80\x05\x95": "a Python pickle, which is never opened; load it in Python",
    b">>edge_code": "plantri's edge_code, which is not supported; write planar_code",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"BZh91AY": "compressed with bzip2; unpack it first",
}
# Windows-1252, with its five gaps filled so that different bytes stay different.
_LEGACY = {i: bytes([i]).decode("cp1252", "ignore") or chr(i) for i in range(0x80, 0xA0)}


@dataclass(frozen=True)
class Text:
    """A file's text, before it is known how to parse it."""

    text: str


def noting(name: str, options: ReadOptions) -> ReadOptions:
    """Return the options with the name of a file, if it has one, in front of every note."""
    return replace(options, note=lambda note: options.note(f"{name}: {note}" if name else note))


def name_of(path: str) -> str:
    return "standard input" if path == "-" else path


@contextmanager
def opened(path: str) -> Iterator[BinaryIO]:
    """Open a file, or standard input for `-`, as a stream of bytes, unpacking gzip."""
    with ExitStack() as stack:
        try:
            raw = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
            packed = cast(io.BufferedReader, raw).peek(2)[:2] == b"\x1f\x8b"
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}") from None
        try:
            yield cast(BinaryIO, gzip.GzipFile(fileobj=raw)) if packed else raw
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise InputError("the gzip data is damaged or cut short") from None


def read_bytes(path: str) -> bytes:
    """Read all of it. A file that can be read twice is measured first, without being kept."""
    with opened(path) as stream:
        if path != "-" and getattr(stream, "fileobj", stream).seekable():
            for _ in _chunks(stream):
                pass
            stream.seek(0)
        return b"".join(_chunks(stream))


def _chunks(stream: BinaryIO) -> Iterator[bytes]:
    total = 0
    while chunk := stream.read(_CHUNK):
        total += len(chunk)
        if total > MAX_BYTES:
            raise LimitError(f"larger than the limit of {MAX_BYTES >> 20} MiB, once unpacked")
        yield chunk


def decode(data: bytes, options: ReadOptions) -> str:
    """Return text with `\\n` for every kind of line end, and no byte-order mark."""
    for magic, what in _OTHER_FILES.items():
        if data.startswith(magic):
            raise InputError(f"this is {what}")
    encoding = options.encoding or marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"the encoding {encoding} is unknown") from None
    except ValueError as error:
        if encoding is not None:
            place = getattr(error, "start", 0)
            raise InputError(f"byte {place} is not valid {encoding}; give --encoding") from None
        text = _legacy_text(data, options)
    if "\0" in (text := text.rstrip("\0\x1a")):
        raise InputError("this is binary data, not a graph in a known format")
    return (
        text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    )


def marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if abs(even - odd) > len(data[:2000]) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)", data[:200])
    # Text whose declaration reads as ASCII is not UTF-16, whatever it says.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None


def _legacy_text(data: bytes, options: ReadOptions) -> str:
    """Labels are only names, so any one-to-one reading of the bytes gives the same graph."""
    escaped = data.decode(errors="surrogateescape")
    stray = [match.start() for match in re.finditer("[\udc80-\udcff]", escaped)]
    if len(data) - len(escaped) >= len(stray):
        line = escaped.count("\n", 0, stray[0]) + 1
        raise InputError(f"line {line}: a byte is not UTF-8, though most are; see --encoding")
    if re.search(rb"[\x80-\xff][\x85\xa0]|[\x85\xa0][\x80-\xff]", data):
        # In Windows-1252 these can be spaces, and in other code pages they are letters.
        raise InputError("the text is not UTF-8, and its code page matters; give --encoding")
    options.note("not UTF-8, so read as Windows-1252; give --encoding if labels look wrong")
    return data.decode("latin-1").translate(_LEGACY)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines that are not blank, stripped, with their numbers."""
    number, start = 1, 0
    while start < len(text):
        end = text.find("\n", start + _PIECE) + 1 or len(text)
        lines = text[start:end].split("\n")
        for own, line in enumerate(lines, number):
            if line := line.strip():
                yield own, line
        number, start = number + len(lines) - 1, end
