"""Running a command on small files that are given as text, and following the advice it gives."""

import re
import shlex
from pathlib import Path

# In a message, flags follow "give" or "or", up to the words that say what they are for.
ADVICE = re.compile(r"(?:give|, or) (--.*?) (?:for|to) (?!--)(confirm)?")


def run(cli, command, text, nodes=None, more=()):
    """In a text of one line, ` / ` stands for a line end. `nodes` is a text, or several."""
    tables = [] if nodes is None else [nodes] if isinstance(nodes, str | bytes) else nodes
    names = [f"nodes{i or ''}" for i in range(len(tables))]
    for name, content in zip(["g", *names], [text, *tables], strict=True):
        lines = isinstance(content, bytes) or "\n" in content
        content = content if lines else content.replace(" / ", "\n") + "\n"
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    name, *flags = command.split()
    start = "count g" if name == "count" else f"solve {name} g --engine classic"
    return cli(start, "--json", *flags, *(x for name in names for x in ("--nodes", name)), *more)


def ask(cli, command, text, nodes=None):
    """Return the value, the status if there is none, or the error."""
    return outcome(run(cli, command, text, nodes))


def outcome(ran):
    if ran.status:
        return f"exit {ran.status}: {ran.err.splitlines()[-1]}"
    return ran.json["value"] or ran.json["status"]


def expect(cli, command, text, expected, nodes=None):
    """`expected` is a value, or a pattern for a message: after `!` of a refusal, and after `?` of
    a doubt. Whatever advice the command gives is followed.
    """
    ran = run(cli, command, text, nodes)
    if str(expected).startswith("!"):
        assert ran.status == 2 and re.search(expected[1:], outcome(ran)), outcome(ran)
    elif str(expected).startswith("?"):
        assert ran.status == 0 and ran.json["read"]["doubts"], outcome(ran)
        strict = outcome(run(cli, command, text, nodes, ["--strict"]))
        assert strict.startswith("exit 2: ") and re.search(expected[1:], strict), strict
    else:
        assert outcome(ran) == str(expected)
    follow_advice(lambda more: run(cli, command, text, nodes, more), ran)


def follow_advice(run_with, ran, given=()):
    """Advice leads to a result or to another question, and confirming changes no result."""
    messages = [x for x in ran.err.splitlines() if re.match("planarcert: (warning|error)", x)]
    for message in messages:
        for flags, confirming in ADVICE.findall(message):
            more = [*given, *shlex.split(flags)]
            again = run_with(more)
            assert message not in again.err, f"{flags} does not settle: {message}"
            if confirming:
                assert outcome(again) == outcome(ran), flags
            elif again.status:
                # Another reading may lack the vertex that the command names.
                unknown = re.search("is not a vertex of the graph|--f|odd cycle", again.err)
                assert unknown or ADVICE.search(again.err.splitlines()[-1]), (flags, again.err)
                if len(more) < 8:
                    follow_advice(run_with, again, more)
