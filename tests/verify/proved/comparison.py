"""The two checkers against each other. As a program, give it PROGRAM and a number of forgeries.

The proved checker judges claims, not JSON. So a certificate that the Python checker rejects for
its form, or for a question that means nothing, is counted and not compared.
"""

import json
import re
import sys
from collections import Counter, defaultdict
from itertools import count, islice

from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.model.errors import InputError, LimitError
from planarcert.model.problems import PROBLEMS, describe
from planarcert.verify.certificates import Verdict, _proved_claim
from planarcert.verify.certificates.fields import Rejected
from planarcert.verify.proved import ask
from planarcert.verify.proved.statement import claim_text
from tests.conftest import ROOT
from tests.verify.certificates import forgery, test_join_conditions, test_limit_conditions
from tests.verify.certificates.test_conditions import REJECTED, changed

STORED = sorted((ROOT / "tests" / "fixtures").glob("*/*.certificate.json"))
FORM = re.compile(
    "must be an object|must be a list|the format is not|the problem is unknown|the certificate is"
    " for|entries, not|not an exact number|holds a fraction|of (sources|sinks) is not"
    "|cannot have a value or a solution|(path|cycle) lists|must be strings|walk .* is empty"
    "|must be left out"
)


def instance_file(path):
    return path.with_name(path.name.replace(".certificate", ".instance"))


def stored():
    for path in STORED:
        certificate = json.loads(path.read_text())
        [instance] = read_file(str(instance_file(path)), ReadOptions(certificate["problem"]))
        yield path.name, instance, certificate


def broken_conditions():
    others = (*test_join_conditions.REJECTED, *test_limit_conditions.REJECTED)
    for name, changes, *_ in (*REJECTED, *others):
        yield f"{name} with {changes}", *changed(name, changes)


def forgeries(total):
    every = ((f"seed {seed}", *pair) for seed in count(1) if (pair := forgery.forged(seed)))
    return islice(every, total)


def in_python(instance, certificate):
    """Return the trusted checker's verdict, or None if the fault is one of form."""
    try:
        return Verdict(True, _proved_claim(instance, certificate, None))
    except Rejected as fault:
        return None if FORM.search(str(fault)) else Verdict(False, str(fault))
    except InputError:
        return None


def compare(program, cases):
    """Return how many cases had each outcome. A disagreement is an outcome of its own."""
    outcomes, asked, texts = Counter(), [], []
    for name, instance, certificate in cases:
        if (verdict := in_python(instance, certificate)) is None:
            outcomes["malformed"] += 1
            continue
        try:
            texts.append(claim_text(instance, certificate))
        except LimitError:
            outcomes["not covered"] += 1
        except (Rejected, KeyError, TypeError, AttributeError) as fault:
            # The Python checker stops at the first fault, and one of form may lie beyond it.
            outcomes[f"DISAGREE: {name}: {fault!r}" if verdict else "malformed"] += 1
        else:
            asked.append((name, verdict))
    for (name, verdict), accepted in zip(asked, ask(str(program), texts), strict=True):
        if accepted == verdict.accepted:
            outcomes["both accept" if accepted else "both reject"] += 1
        else:
            outcomes[f"DISAGREE: {name}: Python says {verdict.reason}"] += 1
    return outcomes


def disagreements(outcomes):
    return [outcome for outcome in outcomes if outcome.startswith("DISAGREE")]


def by_family(cases):
    """Return the cases in groups, by the family of the problem that each certificate names."""
    groups = defaultdict(list)
    for case in cases:
        problem = case[2].get("problem")
        groups[describe(problem).family if problem in PROBLEMS else "other"].append(case)
    return groups


if __name__ == "__main__":
    failed = False
    for source, cases in (
        ("stored certificates", stored()),
        ("broken conditions", broken_conditions()),
        ("forgeries", forgeries(int(sys.argv[2]))),
    ):
        parts = {name: compare(sys.argv[1], group) for name, group in by_family(cases).items()}
        found = sum(parts.values(), Counter())
        print(f"{source}: {json.dumps(found)}")
        for name, outcomes in sorted(parts.items()):
            print(f"  {name}: {json.dumps(outcomes, sort_keys=True)}", flush=True)
        failed |= bool(disagreements(found))
    sys.exit(failed)
