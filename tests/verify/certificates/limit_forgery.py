"""The part of `forgery` that knows degree limits, partial assignments and transport."""

from dataclasses import replace
from fractions import Fraction
from itertools import count

from planarcert.model.problems import PROBLEMS as ALL
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import degree_bounded
from tests.instances import limited

PROBLEMS = [x for x in ALL if {"rows", "f"} <= set(describe(x).reads) or describe(x).surplus]
_GIVEN = ("f", "f_low", "max_cost", "demands")


def has_limits(certificate):
    given = certificate.get("given")
    return certificate.get("problem") in PROBLEMS or (isinstance(given, dict) and "f_low" in given)


def honest(problem, random):
    """`problem` may be "ranges", for an f-factor with ranges."""
    if problem == "ranges":
        problem = random.choice(("min-f-factor", "max-f-factor"))
    instances = (limited(problem, seed) for seed in count(random.randrange(10**6)))
    instance = next(x for x in instances if x.graph.m)
    return instance, solve(problem, instance, Settings("classic")).certificate


def completed(instance, given):
    if "demands" in given:
        return replace(instance, demands=tuple(map(Fraction, given["demands"])))
    f, f_low = (tuple(int(Fraction(k)) for k in given.get(key, ())) for key in ("f", "f_low"))
    max_cost = Fraction(given["max_cost"]) if "max_cost" in given else None
    return replace(instance, f=f, f_low=f_low or None, max_cost=max_cost)


def rivals(instance, problem, any_size=False):
    """Return every solution that the claim is to beat."""
    kind, weights = describe(problem), instance.edge_weights()
    if not kind.largest:
        return list(degree_bounded(instance.graph, instance.f_low or instance.f, instance.f))
    most = max(weights) if instance.max_cost is None else instance.max_cost
    every = degree_bounded(instance.graph, [0] * instance.graph.n, instance.f)
    cheap = [edges for edges in every if all(weights[e] <= most for e in edges)]
    size = max(map(len, cheap))
    return [edges for edges in cheap if any_size or len(edges) == size]


def edit_what_is_given(random, instance, certificate):
    """Change one number, mostly in the instance too, or else leave it to the certificate alone."""
    given = certificate.get("given")
    keys = [key for key in _GIVEN if isinstance(given, dict) and key in given]
    if not keys:
        return instance
    key = random.choice(keys)
    try:
        if key == "max_cost":
            value = random.choice(instance.edge_weights())
            given[key] = str(value)
        else:
            value = [Fraction(x) if key == "demands" else int(x) for x in given[key]]
            value[random.randrange(len(value))] += random.choice((-1, 1))
            value, given[key] = tuple(value), list(map(str, value))
    except (TypeError, ValueError):
        return instance
    return replace(instance, **{key: random.choice((value, value, value, None))})


def pass_off_another_solution(random, instance, certificate, bend):
    """Put in another set of edges with its true value, and bend the witness until it may fit."""
    problem, witness = certificate["problem"], certificate["witness"]
    lax = replace(instance, max_cost=None) if random.random() < 0.3 else instance
    edges = random.choice(rivals(lax, problem, any_size=random.random() < 0.4))
    value = sum(instance.edge_weights()[e] for e in edges)
    gap = (value - Fraction(certificate["value"])) * describe(problem).sign
    certificate.update(solution=edges, value=str(value))
    if "dual" in witness:
        bend(random, witness["dual"], int(2 * gap * witness["dual"]["scale"]))
        return instance
    n, step = instance.graph.n, int(gap * witness["scale"])
    witness["vertex_duals"][random.randrange(n)] += random.choice((0, step, step, step // 2))
    if "cover" in witness and random.random() < 0.5:
        witness["cover"] = random.sample(range(n), random.randint(0, min(n, len(edges))))
        witness["shift"] += random.choice((0, step // max(len(edges), 1)))
    return instance
