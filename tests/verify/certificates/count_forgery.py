"""Seeded forgeries of counts. Whatever the checker accepts, enumeration must confirm.

Most forgeries state the value that a checker without one of its conditions would compute.
"""

import json
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import prod
from random import Random

from planarcert.algorithms.counting.pfaffian import Pfaffian, matching_sign
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.api.counting import summed
from planarcert.generators.families import random_planar
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph
from planarcert.verify.certificates import check
from planarcert.verify.enumeration import perfect_matchings

JUNK = (None, True, 0.0, -1, 0, 1, 10**30, "1", "1/2", "x", [], {}, [0], [[0]])


@cache
def honest(number):
    """Return a multigraph of one or two parts, and the JSON text of its certificate."""
    random, n, ends = Random(number), 0, []
    for size in random.choice(((4,), (6,), (8,), (8,), (4, 4), (4, 6), (5,), (5, 5))):
        ends += [(n + u, n + v) for u, v in random_planar(size, number + n, 0.9).graph.ends]
        n += size
    ends += [pair[::-1] for pair in random.sample(ends, random.randrange(3))]
    ends += [(0, 0)] * random.randrange(2)
    weights = tuple(Fraction(random.randint(-3, 4), random.choice((1, 1, 2))) for _ in ends)
    problem = random.choice(("count", "weighted-count"))
    instance = Instance(Graph(n, tuple(ends)), weights=weights)
    counted = replace(instance, weights=None) if problem == "count" else instance
    return instance, json.dumps(summed(counted, certified_as=problem).certificate)


def weights_of(instance, certificate):
    return (
        instance.weights if certificate["problem"] == "weighted-count" else [1] * instance.graph.m
    )


def state_the_pfaffian(instance, certificate):
    """Make the value fit the witness as it now stands."""
    graph, witness = instance.graph, certificate["witness"]
    signs = [-1 if e in witness["reversed"] else 1 for e in range(graph.m)]
    edges = [e for e, (u, v) in enumerate(graph.ends) if u != v]
    entries = [int(2 * signs[e] * weights_of(instance, certificate)[e]) for e in edges]
    value = Pfaffian(Graph(graph.n, tuple(graph.ends[e] for e in edges)), entries).value
    if sorted(v for e in witness["matching"] for v in graph.ends[e]) == list(range(graph.n)):
        value *= matching_sign(graph, signs, witness["matching"])
    certificate["value"] = str(Fraction(value, 2 ** (graph.n // 2)))


def reverse_edges(random, instance, certificate):
    witness = certificate["witness"]
    turned = random.sample(range(instance.graph.m), random.randint(1, 2))
    witness["reversed"] = sorted(set(witness["reversed"]).symmetric_difference(turned))
    state_the_pfaffian(instance, certificate)
    return instance


def leave_the_plane(random, instance, certificate):
    """Shuffle a rotation, and make the faces of that surface odd."""
    graph, witness = instance.graph, certificate["witness"]
    random.shuffle(random.choice(witness["rotation"]))
    signs = kasteleyn_signs(PlaneGraph(graph.n, graph.ends, witness["rotation"]))
    witness["reversed"] = [e for e, sign in enumerate(signs) if sign == -1]
    state_the_pfaffian(instance, certificate)
    return instance


def change_the_sign(random, instance, certificate):
    matching = certificate["witness"]["matching"]
    matching[random.randrange(len(matching))] = random.randrange(instance.graph.m)
    random.shuffle(certificate["witness"]["order"])
    certificate["value"] = str(-Fraction(certificate["value"]))
    return instance


def shorten_the_order(random, instance, certificate):
    del certificate["witness"]["order"][random.randrange(instance.graph.n) :]
    certificate["value"] = random.choice((0, 1, certificate["value"]))
    return instance


def claim_zero(random, instance, certificate):
    vertices = random.sample(range(instance.graph.n), random.randrange(4))
    certificate.update(value=random.choice((0, 0, 0, 1)), witness={"tutte_set": vertices})
    return instance


def edit_the_claim(random, instance, certificate):
    value = Fraction(certificate["value"])
    # A fixed prime would let a multiple of it pass.
    others = (value + 1, -value, value / 2, value * value, 0, value + 2**61 - 1)
    certificate["problem"] = random.choice(("count", "weighted-count", certificate["problem"]))
    certificate["value"] = str(random.choice((value, *others)))
    return instance


def edit_the_instance(random, instance, certificate):
    graph, e = instance.graph, random.randrange(instance.graph.m)
    ends, weights = list(graph.ends), list(instance.weights)
    if random.random() < 0.5:
        weights[e] = random.choice((0, -weights[e], weights[e] + 1))
    else:
        ends[e] = random.randrange(graph.n), random.randrange(graph.n)
    return Instance(Graph(graph.n, tuple(ends)), weights=tuple(weights))


def edit_anything(random, instance, certificate):
    holder = random.choice((certificate, certificate["witness"], *certificate["witness"].values()))
    if holder:
        key = random.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key] = json.loads(json.dumps(random.choice(JUNK)))
    return instance


def is_true(instance, certificate):
    weights = weights_of(instance, certificate)
    total = sum(prod(weights[e] for e in edges) for edges in perfect_matchings(instance.graph))
    return Fraction(certificate["value"]) == total


def forge(seed):
    """Return what became of one forgery."""
    random = Random(seed)
    original, text = honest(random.randrange(300))
    certificate = json.loads(text)
    edits = [claim_zero, edit_the_claim, edit_the_instance, edit_anything]
    if "order" in certificate["witness"]:
        edits += [reverse_edges, leave_the_plane, change_the_sign, shorten_the_order]
    instance = random.choice(edits)(random, original, certificate)
    if instance == original and json.dumps(certificate) == text:
        return "unchanged"
    if not check(instance, certificate):
        return "rejected"
    true = is_true(instance, certificate)
    return "accepted and true" if true else f"WRONGLY ACCEPTED: count seed {seed}"


def campaign(total):
    outcomes, seed = Counter(), 0
    while outcomes.total() < total:
        if (outcome := forge(seed := seed + 1)) != "unchanged":
            outcomes[outcome] += 1
    return outcomes
