"""`python -m tests.mutation` runs mutmut on the trusted checker, in a copy under `build/`.

It fails if a mutant survives that `equivalent.toml` does not explain, or if that file is stale.
"""

import os
import shutil
import subprocess
import sys
import tomllib
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[2]
STAGE = ROOT / "build" / "mutation"
TRUSTED = [
    "verify/certificates/*",
    *(f"model/{x}.py" for x in ("instance", "numbers", "wellformed")),
]
TESTS = ["tests/verify/certificates/test_conditions.py", "tests/verify/certificates/test_parts.py"]


def mutmut(*words):
    command = [sys.executable, "-m", "mutmut", *words]
    return subprocess.run(command, cwd=STAGE, capture_output=True, text=True, check=True).stdout


def stage():
    """mutmut needs the package as one real tree, without the links."""
    shutil.rmtree(STAGE, ignore_errors=True)
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "planarcert", STAGE / "planarcert", ignore=ignore)
    shutil.copytree(ROOT / "tests/verify", STAGE / "tests/verify", ignore=ignore)
    (STAGE / "pyproject.toml").write_text(
        f"[tool.mutmut]\nsource_paths = ['planarcert']\n"
        f"only_mutate = {[f'planarcert/{path}' for path in TRUSTED]}\n"
        f"pytest_add_cli_args_test_selection = {TESTS}\n"
        "timeout_multiplier = 3\nuse_git_change_detection = false\n"
        "[tool.pytest.ini_options]\npythonpath = ['.']\n"
        "addopts = '--import-mode=importlib -p no:hypothesispytest -p no:cacheprovider'\n"
    )
    # mutmut passes over decorated classes, so the decorator is applied by a call.
    for path, name in (
        ("model/instance.py", "Instance"),
        ("verify/certificates/__init__.py", "Verdict"),
    ):
        text = (STAGE / "planarcert" / path).read_text().replace("@dataclass(frozen=True)\n", "")
        (STAGE / "planarcert" / path).write_text(
            f"{text}\n\n{name} = dataclass(frozen=True)({name})\n"
        )


def change_of(mutant):
    """Name a mutant by its function and the lines it adds, which outlast mutmut's numbering."""
    lines = mutmut("show", mutant).splitlines()
    added = " ".join(
        line[1:].strip() for line in lines if line.startswith("+") and line[:3] != "+++"
    )
    function = mutant.split("__mutmut")[0].replace("ǁ", ".").rsplit(".", 1)[1]
    return f"{function.removeprefix('x_')}: {added}"


if __name__ == "__main__":
    stage()
    mutmut("run", "--max-children", str(os.cpu_count()))
    results = dict(
        line.strip().split(": ") for line in mutmut("results", "--all=true").splitlines()
    )
    print(dict(Counter(results.values())))
    # A mutant that loops for ever, or runs out of memory doing so, is caught as well.
    caught = ("killed", "timeout", "segfault")
    survivors = {change_of(mutant) for mutant, status in results.items() if status not in caught}
    groups = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text())
    explained = {change for group in groups.values() for change in group["mutants"]}
    for change in sorted(survivors ^ explained):
        print("unexplained:" if change in survivors else "stale:", change)
    sys.exit(survivors != explained or not results)
