"""Results go to standard output. Notes and progress go to standard error."""

import json
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Event, Thread
from typing import Any

from planarcert.model.numbers import Exact, to_text
from planarcert.model.progress import listening

_CLEAR = "\r\x1b[K"
# Seconds between updates, on a terminal and in a log.
_LIVE, _LOGGED = 0.5, 15


def _safe(text: str) -> str:
    """A label must not be able to move the cursor or start a line of its own."""
    return (
        text
        if text.isprintable()
        else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
    )


def say(message: str) -> None:
    print(
        f"{_CLEAR * sys.stderr.isatty()}planarcert: {_safe(message)}", file=sys.stderr, flush=True
    )


def say_note(text: str) -> None:
    say(f"note: {text}")


def show(*lines: str) -> None:
    if sys.stderr.isatty():
        print(_CLEAR, end="", file=sys.stderr, flush=True)
    print(*map(_safe, lines), sep="\n", flush=True)


def show_json(fields: dict[str, Any]) -> None:
    show(json.dumps(fields))


def text_or_none(number: Exact | None) -> str | None:
    return None if number is None else to_text(number)


@dataclass
class Progress:
    text: str
    # The last word from the loop that is running.
    detail: str = ""


@contextmanager
def progress(text: str) -> Iterator[Progress]:
    """While the block runs long, show the time taken and the yielded object's text."""
    state, done, start, live = Progress(text), Event(), time.monotonic(), sys.stderr.isatty()

    def tick() -> None:
        while not done.wait(_LIVE if live else _LOGGED):
            line = _safe(f"[{time.monotonic() - start:.0f} s] {state.text}{state.detail}")
            shown = _CLEAR + line[: shutil.get_terminal_size().columns - 1] if live else line + "\n"
            print(shown, end="", file=sys.stderr, flush=True)

    thread = Thread(target=tick, daemon=True)
    thread.start()
    try:
        with listening(lambda detail: setattr(state, "detail", f": {detail}")):
            yield state
    finally:
        done.set()
        thread.join()
        if live:
            print(_CLEAR, end="", file=sys.stderr, flush=True)
