"""`python -m tests.fuzz FAMILY SECONDS` fuzzes one family of parsers with atheris."""

import sys
from functools import partial
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["planarcert"]):
    from tests.fuzz import targets

if __name__ == "__main__":
    family, seconds = sys.argv[1:]
    corpus = Path("build", "fuzz", family)
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(targets.seeds(family)):
        (corpus / f"seed-{number}").write_bytes(seed)
    limits = [f"-max_total_time={seconds}", "-max_len=1024", "-timeout=30", "-rss_limit_mb=4096"]
    arguments = [sys.argv[0], str(corpus), f"-artifact_prefix={corpus}-", *limits]
    atheris.Setup(arguments, partial(targets.run, family))
    atheris.Fuzz()
