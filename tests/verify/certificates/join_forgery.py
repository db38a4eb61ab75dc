"""The parts of `forgery` that are particular to joins, tours and cuts."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from planarcert.algorithms.classic.joins import min_join
from planarcert.algorithms.engine.certificates import certificate as written
from planarcert.algorithms.engine.certificates import dual_field
from planarcert.generators.dressing import dressed_for
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import optimum
from tests.instances import random_multigraph

FAMILIES = ("join", "tour", "cut")


def honest(problem, random):
    """Return an instance and a true certificate. Most cuts get random walks in place of faces."""
    n = random.randint(3, 6)
    graph = random_multigraph(random, n, random.randint(n - 1, 8))
    weights = tuple(random.randint(-3, 6) for _ in graph.ends)
    instance = dressed_for(problem, Instance(graph, weights=weights), random)
    certificate = solve(problem, instance, Settings("classic")).certificate
    if problem != "max-cut" or random.random() < 0.4:
        return instance, certificate
    walks = certificate["witness"]["walks"]
    walks = random.sample(walks, random.randint(0, len(walks)))
    if random.random() < 0.5:
        walks = surface(random, graph)
    witness, bound = proof_from(instance, walks)
    value, side = Fraction(certificate["value"]), certificate["solution"]
    if value == bound:
        return instance, written(problem, instance, "optimal", witness, value, side)
    return instance, written(problem, instance, "bounded", witness, value, side, bound)


def surface(random, graph):
    """Return the faces of a random rotation system, which need not be plane."""
    around = [[d for d in range(2 * graph.m) if tail(graph, d) == v] for v in range(graph.n)]
    after = {}
    for darts in around:
        random.shuffle(darts)
        after |= {darts[i - 1] ^ 1: dart for i, dart in enumerate(darts)}
    walks = []
    while after:
        start, dart = after.popitem()
        walks.append([start])
        while dart != start:
            walks[-1].append(dart)
            dart = after.pop(dart)
    return walks


def proof_from(instance, walks):
    """Return the best witness for these walks, closed or not, and the bound that it claims."""
    users = [[] for _ in instance.graph.ends]
    for number, walk in enumerate(walks):
        for dart in walk:
            users[dart // 2].append(number)
    k, costs = len(walks), [-w for w in instance.edge_weights()]
    dual = Graph(k + 1, tuple(tuple([*own, k, k][:2]) for own in users))
    edges, packing = min_join(dual, costs, (), [k])
    return {"walks": walks, "packing": dual_field(packing, 1)}, -sum(costs[e] for e in edges)


def tail(graph, dart):
    return graph.ends[dart // 2][dart % 2]


def worth(problem, instance, solution):
    """Return the value of a feasible solution, and None for any other."""
    graph, weights = instance.graph, instance.edge_weights()
    if problem == "max-cut":
        crossing = (len({u, v}) == 2 and len({u, v} & set(solution)) == 1 for u, v in graph.ends)
        return sum(w for w, crosses in zip(weights, crossing, strict=True) if crosses)
    if problem == "postman":
        edges = [dart // 2 for dart in solution]
        heads = [tail(graph, dart ^ 1) for dart in solution]
        closed = heads == [tail(graph, dart) for dart in solution[1:] + solution[:1]]
        return sum(weights[e] for e in edges) if closed and len(set(edges)) == graph.m else None
    terminals, boundary = instance.parities
    odd = {v for v, k in Counter(v for e in solution for v in graph.ends[e]).items() if k % 2}
    return sum(weights[e] for e in set(solution)) if odd - boundary == terminals else None


def with_given(instance, certificate):
    if not (given := certificate["given"]):
        return instance
    parities = Parities(frozenset(given["terminals"]), frozenset(given["boundary"]))
    return replace(instance, parities=instance.parities or parities)


def is_true(instance, certificate):
    problem, instance = certificate["problem"], with_given(instance, certificate)
    status, best = optimum(problem, instance)
    if certificate["value"] is None:
        return status == certificate["status"] == "infeasible"
    value = Fraction(certificate["value"])
    if worth(problem, instance, certificate["solution"]) != value:
        return False
    if certificate["status"] == "bounded":
        return best <= Fraction(certificate["bound"])
    return (status, best) == (certificate["status"], value)


def edit_the_parities(random, instance, certificate):
    """Move one vertex into or out of a role, and mostly make the certificate agree."""
    role, v = random.choice(Parities._fields), random.randrange(instance.graph.n)
    parities = instance.parities._replace(**{role: getattr(instance.parities, role) ^ {v}})
    if random.random() < 0.8:
        certificate["given"] = {key: sorted(part) for key, part in parities._asdict().items()}
    return replace(instance, parities=parities)


def pass_off_another_solution(random, instance, certificate, bend):
    """Put in the optimum for other weights, and bend the packing until the bound fits."""
    problem, graph = certificate["problem"], instance.graph
    if problem == "max-cut" and random.random() < 0.5:
        return _spoil_the_walks(random, instance, certificate)
    other = replace(instance, weights=tuple(random.randrange(5) for _ in graph.ends))
    solution = solve(problem, other, Settings("classic")).solution
    value = worth(problem, instance, solution)
    gap = value - Fraction(certificate.pop("bound", certificate["value"]))
    certificate.update(status="optimal", solution=solution, value=str(value))
    packing = certificate["witness"]["packing"]
    bend(random, packing, int(gap * packing["scale"]) * describe(problem).sign)
    return instance


def _spoil_the_walks(random, instance, certificate):
    """Open a walk or use an edge thrice, and claim the bound that the packing then gives."""
    walks, graph = certificate["witness"]["walks"], instance.graph
    extra = [random.randrange(2 * graph.m) for _ in range(random.randint(1, 3))]
    if walks and random.random() < 0.6:
        walk = walks.pop(random.randrange(len(walks)))
        extra = walk[: random.randint(1, len(walk))]
    witness, bound = proof_from(instance, [extra, *walks])
    certificate.update(status="bounded", solution=[], value="0", bound=str(bound), witness=witness)
    return instance


def deny_a_solution(random, instance, certificate):
    """Name any set, or one that no edge leaves."""
    graph = instance.graph
    inside = set(random.sample(range(graph.n), random.randint(0, 3)))
    for _ in range(graph.n * random.randrange(2)):
        inside.update(v for ends in graph.ends if inside.intersection(ends) for v in ends)
    key = "part" if certificate["problem"] == "postman" else "odd_sum"
    certificate.pop("bound", None)
    certificate.update(status="infeasible", value=None, solution=None, witness={key: [*inside]})
    return instance
