"""Seeded tables of the kinds that people have. Each comes with the graph that it means.

A generator returns a problem, a text, and the edges' ends, weights and capacities.
"""

from fractions import Fraction
from itertools import combinations, product
from math import isqrt

ENDS = ["source target", "From To", "u v", "node1 node2", "from_city to_city", "a b", "Start Ziel"]
SIDES = ["worker job", "student_id project_id", "Driver Route"]
WEIGHTS = ["weight", "Cost", "cost (EUR)", "unit_cost", "price", "km", "Aufwand"]
CAPACITIES = ["capacity", "Cap", "max_capacity", "ub", "limit", "Grenze"]
EXTRAS = {
    "id": lambda random, i: i + 1,
    "Unnamed: 0": lambda random, i: i,
    "lfd": lambda random, i: i + 1,
    "ticket": lambda random, i: 700 + 3 * i,
    "edge_id": lambda random, i: f"e{i}",
    "year": lambda random, i: random.randrange(2000, 2030),
    "date": lambda random, i: f"2024-05-{i + 10}",
    "comment": lambda random, i: random.choice(["ok", "", "to do"]),
    "Zustand": lambda random, i: random.choice(["alt", "neu"]),
    "Spuren": lambda random, i: random.randrange(1, 4),
    "rating": lambda random, i: random.randrange(50) / 10,
}


def labels(random, n, letters):
    return random.choice([range(n), range(1, n + 1), letters[:n], [f"N {x}" for x in letters[:n]]])


def written(random, header, rows):
    # Between spaces, 0 1 2 is the first edge.
    mark = random.choice(",;\t|" + " " * (header != [0, 1, 2]))

    def line(cells):
        texts = [str(cell) for cell in cells]
        return mark.join(f'"{x}"' if mark in x or (mark == " " and not x) else x for x in texts)

    title = ["Survey of May"] * (bool(header) and header[0] != 0 and random.random() < 0.2)
    return "\n".join([*title, *map(line, [header] * bool(header) + rows)]) + "\n"


def numbers(random, count):
    """Exact values, and how a table shows them."""
    step, form = random.choice([(1, "{}"), (1, "{}"), (4, "{:.2f}"), (4, "${:.2f}"), (2, "{} km")])
    values = [Fraction(random.randrange(1, 90), step) for _ in range(count)]
    return values, form, lambda x: form.format(float(x) if step > 1 else x)


def edge_table(random):
    problem = random.choice(["min-perfect-matching", "min-cost-flow", "assignment", "max-matching"])
    n, sided = random.randrange(4, 8), problem == "assignment"
    first = labels(random, n, "ABCDEFGH")
    pairs = list(product(first, labels(random, n, "pqrstuvw")) if sided else combinations(first, 2))
    # With no worker listed twice, a list of numbers is a matrix as much as anything.
    pairs = random.sample(pairs, random.randrange(n + 1 if sided else 2, min(len(pairs), 12)))
    weights, _, show = numbers(random, len(pairs))
    capacities = [random.randrange(1, 30) for _ in pairs] if problem == "min-cost-flow" else None
    names = random.choice(ENDS + SIDES * sided).split()
    columns = [(name, [pair[i] for pair in pairs]) for i, name in enumerate(names)]
    columns.append((weight := random.choice(WEIGHTS), list(map(show, weights))))
    if capacities:
        columns.insert(random.randrange(2, 4), (random.choice(CAPACITIES), capacities))
    for name in random.sample(list(EXTRAS), random.randrange(3)):
        column = name, [EXTRAS[name](random, i) for i in range(len(pairs))]
        leads = name in ("id", "Unnamed: 0", "lfd", "ticket", "edge_id", "date")
        columns.insert(0 if leads and random.random() < 0.8 else len(columns), column)
    header = [name for name, _ in columns]
    rows = [list(row) for row in zip(*(cells for _, cells in columns), strict=True)]
    if random.random() < 0.25:
        cells = {names[0]: random.choice(["Total", "SUM"]), weight: show(sum(weights))}
        rows.append([cells.get(name, random.choice(["", len(pairs)])) for name in header])
    if random.random() < 0.2:
        header, rows = ["", *header], [[i, *row] for i, row in enumerate(rows)]
    elif len(header) == 3 and random.random() < 0.5:
        header = random.choice([None, None, [0, 1, 2]])
    named = [((u, 0), (v, int(sided))) for u, v in pairs]
    return problem, written(random, header, rows), meant(problem, named, weights, capacities)


def matrix_table(random):
    problem = random.choice(["assignment", "assignment", "min-perfect-matching"])
    height = random.randrange(2, 6)
    width = random.choice([height, random.randrange(2, 6)])
    weights, _, show = numbers(random, height * width)
    rows = [list(map(show, weights[i : i + width])) for i in range(0, len(weights), width)]
    columns = random.choice(
        [None, [f"J{j}" for j in range(width)], ["cook", "wash", "mend", "mow", "iron"][:width]]
    )
    names = random.choice([None, [f"W{i}" for i in range(height)], list("PQRST"[:height])])
    header = columns
    if names:
        rows = [[name, *row] for name, row in zip(names, rows, strict=True)]
        header = columns and [random.choice(["", "worker", "name"]), *columns]
    if not (names and columns):
        # Two or three bare columns are a list of edges to any other problem.
        problem = "assignment" if width < 4 else problem
    ends = tuple(product(range(height), range(height, height + width)))
    return problem, written(random, header, rows), (ends, tuple(weights), None)


def meant(problem, pairs, weights, capacities=None):
    """A list of edges numbers its vertices as they first appear."""
    ids = {}
    ends = tuple(tuple(ids.setdefault(x, len(ids)) for x in pair) for pair in pairs)
    weights = None if problem == "max-matching" else weights
    return ends, weights and tuple(weights), capacities and tuple(capacities)


def bare_edges(random):
    """A connected graph with no header, perhaps below a line of counts."""
    problem = random.choice(["min-perfect-matching", "max-matching"])
    n = random.randrange(4, 12)
    names = list(labels(random, n, "ABCDEFGHIJKL"))
    pairs = {(random.randrange(v), v) for v in range(1, n)}
    pairs = sorted(pairs.union(random.sample(list(combinations(range(n), 2)), random.randrange(n))))
    if random.random() < 0.5:
        random.shuffle(pairs)
    pairs = [(names[u], names[v]) for u, v in pairs]
    weights = [random.randrange(1, 60) for _ in pairs] if random.random() < 0.7 else None
    rows = [[*pair, *([weights[e]] if weights else [])] for e, pair in enumerate(pairs)]
    return problem, written(random, None, rows), meant(problem, pairs, weights)


def point_table(random):
    n, step = random.randrange(4, 12), random.choice([1, 1, 100])
    points = [[random.randrange(300 * step) for _ in "xy"] for _ in range(n)]
    rows = [[x if step == 1 else f"{x / step:.2f}" for x in point] for point in points]
    header = random.choice([None, ["x", "y"], ["X", "Y"], ["x_coord", "y_coord"]])
    if names := random.choice([None, range(n), range(1, n + 1), [f"P{i}" for i in range(n)]]):
        rows = [[name, *row] for name, row in zip(names, rows, strict=True)]
        header = header and [random.choice(["", "id", "name", "well"]), *header]
    # Rounded to the nearest hundredth, which the test asks for.
    squares = [(a - c) ** 2 + (b - d) ** 2 for (a, b), (c, d) in combinations(points, 2)]
    lengths = [(isqrt(4 * x * (100 // step) ** 2) + 1) // 2 for x in squares]
    ends = tuple(combinations(range(n), 2))
    truth = ends, tuple(Fraction(x, 100) for x in lengths), None
    return "min-perfect-matching", written(random, header, rows), truth


def distance_table(random):
    """A symmetric table, or its lower triangle with or without the diagonal."""
    n = random.randrange(4, 8)
    names = random.choice([list("ABCDEFGH"), [f"Town {i}" for i in range(8)]])[:n]
    length = {(i, j): random.randrange(1, 90) for i in range(n) for j in range(i)}
    shape = random.choice(["full", "full", "lower", "strict"])
    mirrored = {(j, i): x for (i, j), x in length.items()} if shape == "full" else {}
    cells = length | mirrored | {(i, i): 0 for i in range(n)}
    rows = [[cells.get((i, j), "") for j in range(n)] for i in range(n)]
    header, first = names, names
    if shape == "strict":
        rows = [[length.get((i, j), "") for j in range(n - 1)] for i in range(1, n)]
        header, first = names[:-1], names[1:]
    if shape != "full" or random.random() < 0.7:
        rows = [[name, *row] for name, row in zip(first, rows, strict=True)]
        header = [random.choice(["", "town"]), *header]
    elif random.random() < 0.5:
        header = None
    truth = tuple(length), tuple(length.values()), None
    return "min-perfect-matching", written(random, header, rows), truth


KINDS = [edge_table, matrix_table, bare_edges, point_table, distance_table]
