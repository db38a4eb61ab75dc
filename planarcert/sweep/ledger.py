"""A sweep's running result, and the folder from which it resumes.

`sweep.json` is replaced whole after each shard and is the only record of progress. It holds the
length of `findings.jsonl`, so lines appended just before a kill are cut off and written again.
"""

import fcntl
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

from planarcert.formats.writers.atomic import write_atomically
from planarcert.model.errors import InputError
from planarcert.proofs.claims.claim import Ratio, keep_worst

_FORMAT = {"format": "planarcert-sweep", "version": 1}


@dataclass
class Tally:
    # Numbers of graphs.
    graphs: int = 0
    connected_planar: int = 0
    applicable: int = 0
    counterexamples: int = 0
    errors: int = 0
    timeouts: int = 0
    # Weightings that met the hypothesis, and step checks that were too costly in them.
    cases: int = 0
    skipped_checks: int = 0
    # The most vertices in an applicable graph, and each bound's worst case as a `Ratio`'s fields.
    largest: int = 0
    ratios: dict[str, dict[str, int]] = field(default_factory=dict)
    # The first few graphs of each kind of failure, with counterexamples shrunk.
    examples: list[dict[str, Any]] = field(default_factory=list)
    # A checksum of the graphs so far, to notice other input on resuming.
    checksum: int = 0
    findings_bytes: int = 0
    finished: bool = False

    def add_ratio(self, what: str, ratio: Ratio) -> None:
        worst = {what: Ratio(**self.ratios[what])} if what in self.ratios else {}
        keep_worst(worst, what, ratio)
        self.ratios[what] = worst[what]._asdict()


class Ledger:
    """Without a folder, nothing is written. `tally` is the first claim's, and keeps the place."""

    def __init__(self, folder: Path | None, question: dict[str, Any]) -> None:
        self.folder, self.question, self.tally = folder, json.loads(json.dumps(question)), Tally()
        self.others = [Tally() for _ in question.get("others", ())]
        self._unwritten: list[str] = []
        if folder is None:
            return
        if (folder / "sweep.json").exists():
            self.tally, *self.others = self._read(folder / "sweep.json")
        elif (folder / "findings.jsonl").exists():
            raise InputError(f"{folder}: has findings.jsonl but no sweep.json; use another folder")
        else:
            self.save()
        with open(folder / "findings.jsonl", "ab") as findings:
            if findings.tell() < self.tally.findings_bytes:
                raise InputError(f"{folder}: findings.jsonl is shorter than sweep.json says")
            findings.truncate(self.tally.findings_bytes)

    def _read(self, path: Path) -> list[Tally]:
        try:
            stored = json.loads(path.read_bytes())
            if {key: stored[key] for key in _FORMAT} != _FORMAT:
                raise InputError(f"{path}: is not a sweep of format version 1")
            tallies = [Tally(**x) for x in (stored["tally"], *stored.get("others", ()))]
            asked = {"others": None, "solver": None, **stored["question"]}
            wanted = {"others": None, "solver": None, **self.question}
            changed = [key for key, value in wanted.items() if asked[key] != value]
            if any(
                type(getattr(tally, x.name)) is not type(getattr(Tally(), x.name))
                for tally in tallies
                for x in fields(Tally)
            ):
                raise TypeError
            for ratio in (x for tally in tallies for x in tally.ratios.values()):
                if not all(type(number) is int for number in Ratio(**ratio)):
                    raise TypeError
        except InputError:
            raise
        except (ValueError, KeyError, TypeError):
            raise InputError(f"{path}: is damaged; use another folder") from None
        if changed:
            raise InputError(
                f"{path}: holds a sweep with another {' and '.join(changed)}; use another folder"
            )
        return tallies

    def add_finding(self, finding: dict[str, Any]) -> None:
        if self.folder is not None:
            self._unwritten.append(json.dumps(finding) + "\n")

    def save(self) -> None:
        if self.folder is None:
            return
        if self._unwritten:
            with open(self.folder / "findings.jsonl", "ab") as findings:
                findings.write("".join(self._unwritten).encode())
                findings.flush()
                os.fsync(findings.fileno())
                self.tally.findings_bytes = findings.tell()
            self._unwritten.clear()
        stored = {**_FORMAT, "question": self.question, "tally": asdict(self.tally)}
        stored |= {"others": list(map(asdict, self.others))} if self.others else {}
        write_atomically(self.folder / "sweep.json", json.dumps(stored, indent=1) + "\n")


@contextmanager
def locked(folder: Path | None) -> Iterator[None]:
    """Make the folder, and keep a second sweep out of it."""
    if folder is None:
        yield
        return
    try:
        folder.mkdir(parents=True, exist_ok=True)
        handle = os.open(folder, os.O_RDONLY)
    except OSError as error:
        raise InputError(f"{folder}: cannot be a sweep's folder: {error.strerror}") from None
    try:
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"{folder}: another sweep is using this folder") from None
        yield
    finally:
        os.close(handle)
