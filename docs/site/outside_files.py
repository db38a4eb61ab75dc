"""A MkDocs hook that brings the examples and CONTRIBUTING.md into the site.

In the repository they lie outside docs/, so pages link to them as `../examples/roads.csv`. In the
site they lie beside the pages, and the links are changed to match.
"""

from pathlib import Path
from typing import Any

from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parents[2]


def on_files(files: Files, *, config: Any) -> None:
    for path in [ROOT / "CONTRIBUTING.md", *sorted((ROOT / "examples").glob("*.*"))]:
        if path.is_file():
            name = path.relative_to(ROOT).as_posix()
            files.append(File.generated(config, name, abs_src_path=str(path)))


def on_page_markdown(markdown: str, **others: Any) -> str:
    return markdown.replace("](../", "](").replace("](docs/", "](")
