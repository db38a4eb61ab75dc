"""Run the named benchmarks, or all of them."""

import os
import sys
from importlib import import_module

NAMES = (
    "peers",
    "points",
    "solvers",
    "checker",
    "proved",
    "nc_engine",
    "reductions",
    "step_checks",
    "counting",
    "joins",
    "reading",
    "sweeps",
)

if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"unknown: {', '.join(unknown)}; the benchmarks are {', '.join(NAMES)}")
    for name in sys.argv[1:] or NAMES:
        print(f"\n== {name}", flush=True)
        import_module(f"benchmarks.{name}").main()
