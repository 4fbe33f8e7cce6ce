"""Slow, plain versions in exact fractions, which share no code with the package."""

import random
from fractions import Fraction
from itertools import combinations, permutations

import flowshop as fs


def tie_heavy(seed, most_jobs=6, most_machines=4):
    """A shop full of ties, zeros and decimals, with its times and weights as fractions."""
    draw = random.Random(seed)
    n, m = draw.randint(1, most_jobs), draw.randint(1, most_machines)
    time_unit, weight_unit = (Fraction(1, draw.choice([1, 1, 10, 100])) for _ in range(2))
    top = draw.choice([2, 3, 9])
    times = [[draw.randint(0, top) * time_unit for _ in range(m)] for _ in range(n)]
    weights = [draw.randint(0, top) * weight_unit for _ in range(n)]
    weights[draw.randrange(n)] += weight_unit
    shop = fs.Shop([list(map(float, row)) for row in times], list(map(float, weights)))
    return shop, times, weights


def rows(plan):
    return [plan.shop.jobs.index(job) for job in plan.sequence]


def finish(times, order):
    table = [[0] * (len(times[0]) + 1)]
    for job in order:
        row = [0]
        for machine, time in enumerate(times[job], start=1):
            row.append(max(row[-1], table[-1][machine]) + time)
        table.append(row)
    return [row[1:] for row in table[1:]]


def total(times, weights, order):
    return sum(weights[job] * row[-1] for job, row in zip(order, finish(times, order), strict=True))


def all_totals(times, weights):
    return [total(times, weights, order) for order in permutations(range(len(times)))]


def rank_rows(times, weights):
    m, keys = len(times[0]), []
    for r in range(1, m + 1):
        for t in range(1, r + 1):
            work = [sum(row[j - 1] for j in range(m - r + 1, m - t + 2)) for row in times]
            pairs = zip(work, weights, strict=True)
            keys.append([Fraction(p) / w if w else float("inf") for p, w in pairs])
    for u, v in combinations(range(m), 2):
        keys.append([(0, row[u]) if row[u] <= row[v] else (1, -row[v]) for row in times])
    return [[1 + sum(other < key for other in row) for key in row] for row in keys]


def rank_sum(times, weights):
    totals = [sum(column) for column in zip(*rank_rows(times, weights), strict=True)]
    return sorted(range(len(times)), key=totals.__getitem__)
