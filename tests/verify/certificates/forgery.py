"""Seeded forgeries. Whatever the checker accepts, enumeration must confirm.

This is also a program, so that it can run under `python -O`: give it the number of forgeries.
"""

import json
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import count, islice
from random import Random

import networkx as nx

from planarcert.algorithms.planar.kuratowski import kuratowski_edges
from planarcert.generators.dressing import planted_weights
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.point_sets import listed
from planarcert.model.points import DISTANCES
from planarcert.model.problems import PROBLEMS, describe, format_version, with_reading
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates import check
from planarcert.verify.enumeration import degree_bounded, optimum
from tests.instances import dressed, random_multigraph, tiny, two_sided
from tests.point_sets import random_points, without_one_pair
from tests.verify.certificates import count_forgery, join_forgery, limit_forgery
from tests.verify.certificates.examples import EXAMPLES, claim

JUNK = (None, True, False, 0.0, 1.0, -1, -2, 10**30, "1", "1/2", "-0", "x", "", [], {}, [0], [[0]])
STATUSES = ("optimal", "bounded", "infeasible", "unbounded", "not-planar")
KINDS = (*PROBLEMS, "planarity", "points", "points", "ranges", "ranges")
GADGETS = ("band", "planar", "grid")
EDGE = Instance(Graph(2, ((0, 1),)), weights=(1,), rows=frozenset({0}))


def is_about_joins(problem):
    """Tell whether `join_forgery` has this problem. An unknown family is in neither place."""
    return {
        **dict.fromkeys(("matching", "factor", "flow"), False),
        **dict.fromkeys(join_forgery.FAMILIES, True),
    }[describe(problem).family]


@cache
def honest(number):
    """Return an instance and the JSON text of a true certificate. Every kind occurs."""
    random, problem = Random(number), KINDS[number % len(KINDS)]
    turn = number // len(KINDS)
    if number < len(EXAMPLES):
        instance, certificate, _ = list(EXAMPLES.values())[number]
    elif problem == "planarity":
        instance = Instance(Graph(7, tuple(nx.gnm_random_graph(7, 16, number).edges)))
        certificate = claim(problem, "not-planar", {"kuratowski": kuratowski_edges(instance.graph)})
    elif problem == "points":
        instance = random_points(random, random.choice((4, 5, 6, 6, 8, 8)))
        certificate = solve("min-perfect-matching", instance, Settings()).certificate
    elif problem == "ranges" or problem in limit_forgery.PROBLEMS:
        instance, certificate = limit_forgery.honest(problem, random)
    elif is_about_joins(problem):
        instance, certificate = join_forgery.honest(problem, random)
    else:
        instance = tiny(turn)
        if describe(problem).family != "flow":
            n = random.choice((4, 6) if describe(problem).family == "factor" else (5, 6, 8, 8))
            instance = dressed(random_multigraph(random, n, random.randint(n, 2 * n - 2)), number)
            if random.random() < 0.5:
                instance = replace(instance, weights=planted_weights(instance.graph, random))
        if "rows" in describe(problem).reads:
            sided = (two_sided(instance, seed) for seed in count(number))
            instance = next((x for x in islice(sided, 20) if x.graph.m), EDGE)
        # The classic engine, and the nc engine with either reduction, each have a gadget.
        settings = Settings("classic")
        if describe(problem).family == "factor" and nx.is_planar(nx.Graph(instance.graph.ends)):
            settings = (settings, Settings("nc"), Settings("nc", reduction="paper"))[turn % 3]
        certificate = solve(problem, instance, settings).certificate
    if number % 10 == 9:
        certificate = with_reading(certificate, ["--layout", "edges"])
    return instance, json.dumps(certificate)


def places(value):
    holders = [value]
    for holder in holders:
        for key in holder if isinstance(holder, dict) else range(len(holder)):
            yield holder, key
            if isinstance(holder[key], dict | list):
                holders.append(holder[key])


def edit_anything(random, instance, certificate):
    holder, key = random.choice(list(places(certificate)))
    old, choice = holder[key], random.random()
    if type(old) is int and choice < 0.6:
        holder[key] = random.choice(
            (old + 1, old - 1, -old, 0, old - instance.graph.n, bool(old), float(old))
        )
    elif isinstance(old, list) and choice < 0.8:
        old.insert(random.randint(0, len(old)), random.choice([*old, random.randrange(8)]))
    elif choice < 0.85:
        del holder[key]
    else:
        holder[key] = json.loads(json.dumps(random.choice(JUNK)))
    return instance


def edit_the_claim(random, instance, certificate):
    key, choices = random.choice(
        (
            ("problem", PROBLEMS),
            ("problem", PROBLEMS),
            ("status", STATUSES),
            ("version", (0, 1, 2, 3, "1", 1.0)),
        )
    )
    certificate[key] = random.choice(choices)
    if key == "problem":
        # So that the new claim is judged on its merits, and not refused for its version.
        certificate["version"] = 3 if "read" in certificate else random.choice((1, 2))
        certificate["version"] = max(certificate["version"], describe(certificate[key]).version)
    if certificate["status"] == "bounded":
        certificate.setdefault("bound", certificate["value"])
    else:
        certificate.pop("bound", None)
    if "gadget" in certificate["witness"] and random.random() < 0.5:
        certificate["witness"]["gadget"] = gadget = random.choice(GADGETS)
        certificate["version"] = 3 if "read" in certificate else 1 + (gadget == "grid")
    if key != "version" and limit_forgery.has_limits(certificate):
        certificate["version"] = 3
    return instance


def edit_the_points(random, instance):
    """Move one point, perhaps next to another, or measure in another way."""
    points, way = instance.points, random.random()
    if way < 0.2:
        return replace(instance, weights=replace(points, kind=random.choice(list(DISTANCES))))
    if way < 0.3:
        return replace(instance, weights=replace(points, digits=random.randrange(3)))
    rows = list(points.coordinates)
    v = random.randrange(len(rows))
    start = rows[v] if way < 0.7 else random.choice(rows)
    rows[v] = tuple(x + random.randint(-points.scale, points.scale) for x in start)
    return replace(instance, weights=replace(points, coordinates=tuple(rows)))


def edit_the_instance(random, instance, certificate):
    graph = instance.graph
    if instance.points is not None:
        return edit_the_points(random, instance)
    if instance.rows is not None and random.random() < 0.2:
        return replace(instance, rows=instance.rows ^ {random.randrange(graph.n)})
    if limit_forgery.has_limits(certificate) and random.random() < 0.5:
        return limit_forgery.edit_what_is_given(random, instance, certificate)
    if instance.parities is not None and random.random() < 0.3:
        return join_forgery.edit_the_parities(random, instance, certificate)
    name = random.choice(
        ("weights", "weights", "capacities", "lowers", "demands", "f", "ends", "directed")
    )
    if name == "directed":
        return replace(instance, directed=not instance.directed)
    if name == "ends":
        ends = list(graph.ends)
        ends[random.randrange(graph.m)] = random.randrange(graph.n), random.randrange(graph.n)
        return replace(instance, graph=Graph(graph.n, tuple(ends)))
    if not (column := list(getattr(instance, name) or ())):
        return instance
    i = random.randrange(len(column))
    column[i] = (
        None
        if name == "capacities" and random.random() < 0.2
        else (column[i] or 0) + random.choice((-1, 1))
    )
    if name == "demands":
        column[random.randrange(len(column))] -= sum(column)
    if name == "f" and isinstance(certificate.get("given"), dict) and "f" in certificate["given"]:
        certificate["given"]["f"] = column
    return replace(instance, **{name: tuple(column)})


def pass_off_another_solution(random, instance, certificate):
    """Put in any feasible solution with its true value, and bend the dual until the bound fits."""
    problem, graph = certificate["problem"], instance.graph
    if certificate["status"] not in ("optimal", "bounded"):
        return instance
    if is_about_joins(problem):
        return join_forgery.pass_off_another_solution(random, instance, certificate, bend)
    if limit_forgery.has_limits(certificate) and problem != "transport":
        return limit_forgery.pass_off_another_solution(random, instance, certificate, bend)
    if instance.points is not None and random.random() < 0.5:
        certificate.update(without_one_pair(instance, random.choice(certificate["solution"])))
        return instance
    if describe(problem).family == "flow":
        lighter = tuple(
            random.choice((c, c, lower))
            for c, lower in zip(
                instance.capacities or (None,) * graph.m,
                instance.lowers or (0,) * graph.m,
                strict=True,
            )
        )
        other = replace(
            completed(instance, certificate),
            capacities=lighter,
            weights=tuple(random.randrange(5) for _ in graph.ends),
        )
        found = solve(problem, other, Settings("classic")).certificate
        if found["status"] == "optimal":
            costs = instance.edge_weights(0) * 2
            cost = sum(Fraction(x) * c for x, c in zip(found["solution"], costs, strict=False))
            certificate.update(
                solution=found["solution"],
                value=found["value"] if problem == "max-flow" else str(cost),
            )
            if random.random() < 0.5:
                certificate["witness"] = found["witness"]
        return instance
    most = instance.f if describe(problem).family == "factor" else [1] * graph.n
    least = most if describe(problem).perfect else [0] * graph.n
    choices = list(degree_bounded(listed(instance).graph, least, most))
    if "shift" in certificate["witness"] and random.random() < 0.7:
        choices = [edges for edges in choices if len(edges) == len(certificate["solution"])]
    edges = random.choice(choices)
    value = (
        len(edges) if problem == "max-matching" else sum(instance.edge_weights()[e] for e in edges)
    )
    gap = value - Fraction(certificate["value"])
    certificate.update(solution=edges, value=str(value))
    if dual := certificate["witness"].get("dual"):
        for key in ("vertex_duals", "set_duals"):
            dual[key] = list(map(int, dual[key]))
        sign = describe(problem).sign * (1 if describe(problem).perfect else -1)
        shift = int(gap * int(dual["scale"])) * sign
        if "shift" in certificate["witness"]:
            step = random.choice((0, 0, 1, -1, -shift // max(len(edges), 1)))
            certificate["witness"]["shift"] += step
            shift += step * len(edges)
        bend(random, dual, shift)
    return instance


def bend(random, dual, shift):
    """Add `shift` to the bound: on a vertex, on a set, or on a new set of any size and place."""
    n, sets, way = len(dual["vertex_duals"]), len(dual["set_duals"]), random.randrange(5)
    if way == 0:
        dual["vertex_duals"][random.randrange(n)] += shift
    elif way == 1 and sets:
        dual["set_duals"][random.randrange(sets)] += shift
    else:
        # Its members leave their old sets, which can make those even. Its parent can be a cycle.
        for v in random.sample(range(n), random.randint(0, min(n, 4))):
            dual["innermost"][v] = sets
        dual["parents"].append(random.choice((-1, -1, -1, random.randint(0, sets))))
        extra = random.choice((0, 0, -1, -2))
        dual["set_duals"].append(shift + extra)
        dual["vertex_duals"][random.randrange(n)] -= extra
        if way == 4 and sets:
            dual["parents"][random.randrange(sets)] = sets


def deny_a_solution(random, instance, certificate):
    if is_about_joins(certificate["problem"]):
        return join_forgery.deny_a_solution(random, instance, certificate)
    graph = instance.graph
    vertices = random.sample(range(graph.n), random.randint(0, graph.n))
    arcs = random.sample(range(graph.m), random.randint(1, min(3, graph.m)))
    witnesses = [
        {"tutte_set": vertices},
        {"odd_sum": vertices},
        {"vertex": random.randrange(graph.n)},
    ]
    if describe(certificate["problem"]).family == "flow" and random.random() < 0.5:
        cut = {"cut": certificate["witness"]["cut"]} if "cut" in certificate["witness"] else {}
        certificate.update(
            status="unbounded",
            value=None,
            witness=random.choice(({"path": arcs}, {"cycle": arcs, **cut})),
        )
        return instance
    if limit_forgery.has_limits(certificate):
        witnesses = [{"hall_set": vertices}] * 2
    if "gadget" in certificate["witness"]:
        ports = [random.sample(darts, len(darts)) for darts in certificate["witness"]["ports"]]
        chosen = random.sample(range(2 * graph.m), random.randint(0, graph.m))
        witnesses += [{"gadget": kind, "ports": ports, "tutte_set": chosen} for kind in GADGETS]
    elif "rows" in describe(certificate["problem"]).reads or instance.points is not None:
        del witnesses[1:]
    witness = (
        {"cut": vertices}
        if describe(certificate["problem"]).family == "flow"
        else random.choice(witnesses)
    )
    certificate.update(status="infeasible", value=None, solution=None, witness=witness)
    certificate["version"] = format_version(
        certificate["problem"], certificate["given"], witness, "read" in certificate
    )
    return instance


def completed(instance, certificate):
    given = certificate["given"]
    if instance.points is not None:
        instance = listed(instance)
        given = {key: value for key, value in given.items() if key != "digits"}
    if "f" in given or "demands" in given:
        return limit_forgery.completed(instance, given)
    sides = {k: tuple((v, x and Fraction(x)) for v, x in pairs) for k, pairs in given.items()}
    return replace(
        instance,
        **{
            k: tuple((v, x if x is None else Fraction(x)) for v, x in side)
            for k, side in sides.items()
        },
    )


def is_true(instance, certificate):
    if certificate["problem"] == "planarity":
        return not nx.is_planar(nx.Graph(instance.graph.ends))
    if is_about_joins(certificate["problem"]):
        return join_forgery.is_true(instance, certificate)
    instance, value = completed(instance, certificate), certificate["value"]
    stated = certificate["status"], None if value is None else Fraction(value)
    if optimum(certificate["problem"], instance) != stated:
        return False
    if value is None or describe(certificate["problem"]).family == "flow":
        return True
    problem, edges = describe(certificate["problem"]), certificate["solution"]
    if sum(instance.edge_weights()[e] if problem.weighted else 1 for e in edges) != stated[1]:
        return False
    if limit_forgery.has_limits(certificate):
        return sorted(edges) in limit_forgery.rivals(instance, certificate["problem"])
    if problem.largest:
        every = degree_bounded(instance.graph, [0] * instance.graph.n, [1] * instance.graph.n)
        if len(edges) < max(map(len, every)):
            return False
    degrees = Counter(v for e in edges for v in instance.graph.ends[e])
    most = instance.f if problem.family == "factor" else [1] * instance.graph.n
    least = most if problem.perfect else [0] * instance.graph.n
    return all(least[v] <= degrees[v] <= most[v] for v in range(instance.graph.n))


def forged(seed):
    """Return an instance and a certificate, or None if the edits changed neither."""
    random = Random(seed)
    original, text = honest(random.randrange(1500))
    instance, certificate = original, json.loads(text)
    edits = [random.choice((edit_anything, edit_the_claim, edit_the_instance, edit_the_instance))]
    if certificate["problem"] != "planarity" and random.random() < 0.5:
        edits = [random.choice((pass_off_another_solution, deny_a_solution))]
    edits += random.choices((edit_anything, edit_the_instance), k=random.choice((0, 0, 0, 1, 2)))
    for edit in edits:
        instance = edit(random, instance, certificate)
    unchanged = instance == original and json.dumps(certificate) == text
    return None if unchanged else (instance, certificate)


def forge(seed):
    """Return what became of one forgery."""
    if (found := forged(seed)) is None:
        return "unchanged"
    instance, certificate = found
    if not check(instance, certificate):
        return "rejected"
    return (
        "accepted and true" if is_true(instance, certificate) else f"WRONGLY ACCEPTED: seed {seed}"
    )


def campaign(total):
    outcomes, seed = Counter(), 0
    while outcomes.total() < total:
        if (outcome := forge(seed := seed + 1)) != "unchanged":
            outcomes[outcome] += 1
    return outcomes


if __name__ == "__main__":
    found = campaign(int(sys.argv[1])) + count_forgery.campaign(int(sys.argv[1]) // 10)
    print(json.dumps(found))
    sys.exit(any(outcome.startswith("WRONGLY") for outcome in found))
