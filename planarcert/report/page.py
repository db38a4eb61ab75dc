"""The frame of a self-contained HTML page."""

from html import escape
from importlib.resources import files


def asset(name: str) -> str:
    return files("planarcert.report").joinpath(name).read_text(encoding="utf-8")


def page(title: str, body: str) -> str:
    """`body` is HTML; whatever in it came from a user is already escaped."""
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<link rel="icon" href="data:,">\n'
        f"<title>{escape(title)}</title>\n<style>\n{asset('page.css')}</style>\n"
        f"<main>\n<h1>{escape(title)}</h1>\n{body}\n</main>\n</html>\n"
    )
