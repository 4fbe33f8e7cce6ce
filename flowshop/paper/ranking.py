"""The paper's method (Section 4): rank the jobs in m² ways, add the ranks, and sort."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations

import numpy as np

from flowshop.model.shop import Schedule, Shop, schedule_rows, whole_numbers
from flowshop.support.arguments import checked
from flowshop.support.errors import ShopError
from flowshop.support.exact import widened
from flowshop.support.progress import Progress
from flowshop.support.text import listing

Row = tuple[tuple[int, int], np.ndarray]  # the paper's two indices, and a value per job
BLOCK = 8000  # rows × jobs that are ranked at once, so that memory grows as n·m and not n·m²


@checked
def rank_sum(shop: Shop) -> Schedule:
    """Miyazaki and Nishiyama's method. Step 3: smallest sum of ranks first, ties in input order."""
    return schedule_rows(shop, rank_totals(*whole_numbers(shop)).argsort(kind="stable").tolist())


def rank_totals(times: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Table 5: for each job, the sum of its ranks in all rows of Steps 1 and 2."""
    n, m = times.shape
    on, before = times.T, work_before(times)
    totals = np.zeros(n, dtype=np.int64)
    blocks = row_blocks(m, max(1, BLOCK // n))
    with Progress("The paper's method") as progress:
        for stretches, pairs in progress.counting(blocks, len(blocks), "block"):
            ends, pair = before.take(stretches, axis=0), on.take(pairs, axis=0)
            step1 = ratio_keys(ends[1] - ends[0], weights)  # (3.20)
            step2 = johnson_keys(pair[0], pair[1])  # (3.22)
            totals += ranks(np.concatenate([step1, step2])).sum(axis=0)
    return totals


def ranks(values: np.ndarray) -> np.ndarray:
    """In each row, one more than the number of smaller values, so that a tie goes 1, 2, 2, 4."""
    n = values.shape[-1]
    order = values.reshape(-1, n).argsort()
    order += np.arange(0, values.size, n)[:, None]  # as places in the whole table
    rising, places = values.take(order), np.ones(order.shape, dtype=np.int64)
    places[:, 1:] = (rising[:, 1:] > rising[:, :-1]) * np.arange(2, n + 1)
    places.put(order, np.maximum.accumulate(places, axis=1))  # a tie keeps the place before it
    return places.reshape(values.shape)


@lru_cache(maxsize=32)
def row_blocks(m: int, size: int) -> list[tuple[np.ndarray, np.ndarray]]:
    """The m² rows, so many at a time: where each stretch begins and ends, and the pairs u < v."""
    stretches, pairs = (np.array(np.triu_indices(count, 1)) for count in (m + 1, m))
    starts = range(0, stretches.shape[1], size)
    return [(stretches[:, k : k + size], pairs[:, k : k + size]) for k in starts]


def work_before(times: np.ndarray) -> np.ndarray:
    """Row j has each job's time on the first j machines, so a stretch is one row less another."""
    work = np.zeros((times.shape[1] + 1, len(times)), dtype=times.dtype)
    times.T.cumsum(axis=0, out=work[1:])
    return work


def stretch(m: int, r: int, t: int) -> range:
    """The columns that row (r, t) of (3.20) covers: machines m-r+1 to m-t+1, counted from 1."""
    return range(m - r, m - t + 1)


def stretch_labels(m: int) -> list[tuple[int, int]]:
    """Every (r, t), in the order of Table 2."""
    return [(r, t) for r in range(1, m + 1) for t in range(1, r + 1)]


def stretch_times(times: np.ndarray) -> Iterator[Row]:
    """The numerators of (3.20) for every (r, t)."""
    m, before = times.shape[1], work_before(times)
    for r, t in stretch_labels(m):
        machines = stretch(m, r, t)
        yield (r, t), before[machines.stop] - before[machines.start]


def ratio_keys(work: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Whole numbers that sort and tie exactly as work / weight does. Weight zero sorts last.

    Two unequal ratios differ by at least 1 / (largest weight)², so after scaling by that
    square, rounding down keeps them apart.
    """
    scale = int(weights.max()) ** 2
    infinite = (int(work.max()) + 1) * scale
    work, weights = widened(work, infinite) * scale, widened(weights, infinite)
    if np.count_nonzero(weights) == len(weights):
        return work // weights
    return np.where(weights > 0, work // np.maximum(weights, 1), infinite)


def johnson_keys(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Whole numbers that sort the jobs by Johnson's rule, and so satisfy (3.22).

    Jobs with first ≤ second lead, by rising first time. The rest follow, by falling second time.
    (3.22) itself is no use as a comparator: with ties it is not transitive.
    """
    return np.where(first <= second, first, 2 * first.max(initial=0) + 1 - second)


def johnson_rows(times: np.ndarray) -> Iterator[Row]:
    """Johnson's sort keys for every pair of machines u < v, in the order of Table 4."""
    for u, v in combinations(range(times.shape[1]), 2):
        yield (u + 1, v + 1), johnson_keys(times[:, u], times[:, v])


@checked
def johnson(shop: Shop, machines: tuple[str, str] | None = None) -> Schedule:
    """Johnson's rule: the shortest makespan on two machines. In a larger shop, name the two."""
    pair = shop.machines if machines is None else tuple(map(str, machines))
    if len(pair) != 2 or len(set(pair) & set(shop.machines)) != 2:
        raise ShopError(
            f"Johnson's rule needs two machines, but got {listing(pair)}. "
            f"Pass machines=(first, second), chosen from {listing(shop.machines)}."
        )
    times, _ = whole_numbers(shop)
    first, second = (times[:, shop.machines.index(name)] for name in pair)
    return schedule_rows(shop, np.argsort(johnson_keys(first, second), kind="stable"))


@checked
def ratio_sort(shop: Shop) -> Schedule:
    """The plain sort, by total time / weight. On one machine this is Smith's optimal rule."""
    times, weights = whole_numbers(shop)
    return schedule_rows(shop, np.argsort(ratio_keys(times.sum(axis=1), weights), kind="stable"))
