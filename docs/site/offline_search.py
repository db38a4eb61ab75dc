"""A MkDocs hook that makes the search work on pages that are opened as files.

Material searches in a web worker, and browsers refuse to start a worker from a file:// address.
Material's own remedy is a script from a CDN. This one starts the worker from its source text.
"""

import json
from typing import Any

from mkdocs.structure.files import File, Files

_PATH = "site/offline-search.js"
_SCRIPT = """if (location.protocol === "file:") {
  const address = URL.createObjectURL(new Blob([SOURCE], { type: "text/javascript" }));
  window.Worker = class extends Worker {
    constructor() {
      super(address);
    }
  };
}
"""


def on_config(config: Any) -> None:
    config.extra["polyfills"] = [_PATH]


def on_files(files: Files, *, config: Any) -> None:
    [worker] = [x for x in files if "/workers/search." in x.src_uri and x.src_uri.endswith(".js")]
    script = _SCRIPT.replace("SOURCE", json.dumps(worker.content_string))
    files.append(File.generated(config, _PATH, content=script))
