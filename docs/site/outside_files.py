"""A MkDocs hook that brings into the site the files that pages link to outside docs/.

A page links to an example as `../examples/roads.csv`, and CONTRIBUTING.md links back as
`docs/trust.md`. In the site all these files lie beside the pages, so the links lose that prefix.
"""

import re
from pathlib import Path
from typing import Any

from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parents[2]


def on_files(files: Files, *, config: Any) -> None:
    text = "".join(page.content_string for page in files.documentation_pages())
    for name in sorted(set(re.findall(r"\]\(\.\./([^)#]+)", text))):
        if (ROOT / name).is_file():
            files.append(File.generated(config, name, abs_src_path=str(ROOT / name)))


def on_page_markdown(markdown: str, **others: Any) -> str:
    return markdown.replace("](../", "](").replace("](docs/", "](")
