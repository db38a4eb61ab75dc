"""The built site: it loads nothing from a network, and its formulas, references and search work."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from html.parser import HTMLParser

import pytest

import planarcert
from planarcert.cli.arguments import COMMANDS
from tests.conftest import ROOT

REMOTE = re.compile(r"\s*(https?:)?//")


class Loads(HTMLParser):
    """Collects the addresses that a page loads. A link that the reader may follow is not one."""

    def __init__(self, text):
        super().__init__()
        self.addresses = []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        loading = ("src", "srcset", "data", *(() if tag == "a" else ("href",)))
        self.addresses += [value for name, value in attributes if name in loading]


def test_the_site(tmp_path):
    """One test, since each test process would have to build the site again."""
    pytest.importorskip("mkdocs")
    site = tmp_path / "site"
    command = [sys.executable, "-m", "mkdocs", "build", "--site-dir", site]
    built = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert built.returncode == 0, built.stderr
    pages = {path.stem: path.read_text() for path in site.glob("*.html")}
    assert set(pages) > {path.stem for path in (ROOT / "docs").glob("*.md")}

    for name, text in pages.items():
        addresses = Loads(text).addresses
        assert addresses and not any(map(REMOTE.match, addresses)), name
        # Only a server shows 404.html, and it may do so at any address.
        assert name == "404" or all((site / x).is_file() for x in addresses), name
        assert 'class="arithmatex"' not in text, name
    for sheet in site.rglob("*.css"):
        assert not re.search(r"""(url\(|@import)\s*["']?(https?:)?//""", sheet.read_text()), sheet

    assert "<msqrt>" in pages["proof"]
    for name in planarcert.__all__:
        assert name in ("compiled", "steps") or f'id="planarcert.{name}"' in pages["python"]
    for name in planarcert.steps.__all__:
        assert f'id="planarcert.steps.{name}"' in pages["python"]
    for name in COMMANDS:
        assert f"usage: planarcert {name} " in pages["commands"]

    assert any("/glossary.html" in link for link in search(site, "blossom"))


def search(site, word):
    """Search from the front page in Chromium, and return the links that it finds.

    The search runs in a web worker, for which `--dump-dom` does not wait. So this asks the page
    through the DevTools protocol, which Chromium reads from descriptor 3 and answers on 4.
    """
    if not (browser := shutil.which("chromium")):
        pytest.skip("chromium is not installed, so the search was not tried")
    quiet = (
        "headless disable-gpu disable-quic no-first-run disable-background-networking "
        "disable-component-update disable-sync remote-debugging-pipe"
    )
    flags = [f"--{flag}" for flag in (*quiet.split(), f"user-data-dir={site.parent}/profile")]
    flags += ["--no-sandbox"] * (os.geteuid() == 0)
    command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", browser, *flags]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as chromium:

        def ask(method, session=None, **params):
            message = {"id": 1, "method": method, "params": params}
            message |= {"sessionId": session} if session else {}
            chromium.stdin.write(json.dumps(message).encode() + b"\0")
            chromium.stdin.flush()
            while True:
                characters = iter(lambda: chromium.stdout.read(1) or b"\0", b"\0")
                if "id" in (reply := json.loads(b"".join(characters))):
                    return reply.get("result", {})

        target = ask("Target.createTarget", url=f"file://{site}/index.html?q={word}")
        session = ask("Target.attachToTarget", flatten=True, **target)["sessionId"]
        script = "[...document.querySelectorAll('.md-search-result__link')].map(a => a.href)"
        for _ in range(600):
            reply = ask("Runtime.evaluate", session, expression=script, returnByValue=True)
            if links := reply.get("result", {}).get("value", []):
                break
            time.sleep(0.1)
        ask("Browser.close")
    return links
