"""Enumeration, branch and bound, and the heuristics, against brute force."""

import itertools
from types import SimpleNamespace

import numpy as np
import pytest

import flowshop as fs
from flowshop.model.shop import schedule_rows
from flowshop.search import beam, branching, insertion
from flowshop.search.swaps import swap_history
from flowshop.support import progress
from tests import reference


def checked_total(plan, times, weights):
    assert sorted(plan.sequence) == sorted(plan.shop.jobs)
    assert plan.exact_total == reference.total(times, weights, reference.rows(plan))
    return plan.exact_total


def insertions(order, job):
    rest = [other for other in order if other != job]
    return [[*rest[:k], job, *rest[k:]] for k in range(len(rest) + 1)]


def test_the_example_among_all_sequences():
    shop = fs.paper_example()
    plan, everything = fs.rank_sum(shop), fs.all_sequences(shop)
    assert (everything.best.total, everything.worst.total, everything.place(plan)) == (384, 561, 3)
    assert fs.approximation_ratios(plan) == pytest.approx((100 * 384 / 391, 100 * 170 / 177))
    assert fs.approximation_ratios(fs.rank_sum(fs.Shop([[0], [0]]))) == (100, 100)


def test_enumeration_refuses_a_large_shop():
    with pytest.raises(fs.ShopError, match=r"optimal\(shop\)"):
        fs.all_sequences(fs.random_shop(10, 2))


@pytest.mark.parametrize("seed", range(80))
def test_every_method_against_brute_force(seed):
    shop, times, weights = reference.tie_heavy(seed, most_jobs=5)
    totals = reference.all_totals(times, weights)
    assert fs.all_sequences(shop).totals.tolist() == list(map(float, totals))
    assert fs.optimal(shop).proven
    assert checked_total(fs.optimal(shop), times, weights) == min(totals)

    def total(order):
        return reference.total(times, weights, order)

    built = []
    for job in reference.rows(fs.ratio_sort(shop)):
        built = min(insertions(built, job), key=total)
    assert reference.rows(fs.neh(shop)) == built

    start = shop.schedule(shop.jobs)
    swapped, moved = fs.adjacent_swaps(start), fs.insertion_search(start)
    order, least = reference.rows(swapped), checked_total(swapped, times, weights)
    for q in range(len(order) - 1):
        assert least <= total([*order[:q], order[q + 1], order[q], *order[q + 2 :]])
    assert swap_history(start)[-1] == swapped
    order, least = reference.rows(moved), checked_total(moved, times, weights)
    assert least == min(total(other) for job in order for other in insertions(order, job))
    assert checked_total(fs.iterated_greedy(shop, iterations=3), times, weights) <= total(built)


@pytest.mark.parametrize("seed", range(150))
def test_the_search_finds_the_optimum_from_the_worst_start(seed, monkeypatch):
    """`optimal` mostly starts from the optimum, which would hide a bound that is too high."""
    shop = reference.tie_heavy(seed, 8, 5)[0] if seed % 3 else fs.random_shop(8, 4, seed=seed)
    if seed % 2:
        monkeypatch.setattr(branching, "MOST_CELLS", 500)  # forces batches to be split
    everything = fs.all_sequences(shop)
    search = branching.Search(everything.worst, progress.Progress(""))
    assert search.run()
    assert schedule_rows(shop, search.order).exact_total == everything.best.exact_total


def test_a_published_optimum_is_proven():
    plan = fs.optimal(fs.taillard(2), time_limit=None)
    assert (plan.total, plan.proven) == (fs.taillard_best(2), True)


def test_a_seed_repeats():
    shop = fs.taillard(11)
    assert fs.iterated_greedy(shop, iterations=5, seed=3) == fs.iterated_greedy(
        shop, iterations=5, seed=3
    )


@pytest.fixture
def clock(monkeypatch):
    """A clock that moves on a second whenever it is read."""
    ticks = itertools.count()
    monkeypatch.setattr(progress, "time", SimpleNamespace(perf_counter=lambda: next(ticks)))
    return ticks


@pytest.mark.parametrize(
    "method",
    [
        fs.optimal,
        fs.beam_search,
        fs.neh,
        fs.iterated_greedy,
        lambda shop, time_limit: fs.adjacent_swaps(fs.ratio_sort(shop), time_limit),
        lambda shop, time_limit: fs.insertion_search(fs.ratio_sort(shop), time_limit),
    ],
)
def test_a_method_stops_when_its_time_is_up(method, clock):
    shop = fs.taillard(111)
    plan = method(shop, time_limit=5)
    assert next(clock) < 15
    assert not plan.proven
    checked_total(plan, shop.times.tolist(), shop.weights.tolist())
    with pytest.raises(fs.ShopError, match="time_limit"):
        method(shop, time_limit=-1)


def test_the_clock_is_read_within_one_insertion(clock, monkeypatch):
    """Trying one job at every place is itself long work in a large shop."""
    shop, steps = fs.random_shop(3000, 2, seed=0), itertools.count()
    remainders = insertion.finish_remainders
    monkeypatch.setattr(
        insertion, "finish_remainders", lambda *a: (x for x in remainders(*a) if next(steps) >= 0)
    )
    start = shop.schedule(shop.jobs)
    plan = fs.insertion_search(start, time_limit=5)
    assert 0 < next(steps) < 1000
    assert checked_total(plan, shop.times.tolist(), shop.weights.tolist()) <= start.total


@pytest.mark.parametrize("limit", range(1, 12))
def test_an_insertion_cut_short_never_makes_a_sequence_worse(limit, clock):
    start = fs.ratio_sort(fs.random_shop(300, 2, seed=limit))
    assert fs.insertion_search(start, limit).total <= start.total


@pytest.mark.parametrize("jobs", [11, 25, 26, 62, 63])
def test_optimal_agrees_with_smiths_rule_at_each_change_of_plan(jobs, monkeypatch):
    monkeypatch.setattr(beam, "MOST_CELLS", 2000)
    shop = fs.random_shop(jobs, 1, seed=jobs)
    plan = fs.optimal(shop, time_limit=None)
    assert (plan.total, plan.proven) == (fs.ratio_sort(shop).total, jobs <= 62)


def test_optimal_does_not_follow_a_beam_that_uneven_jobs_mislead(clock, monkeypatch):
    monkeypatch.setattr(beam, "MOST_CELLS", 10_000)
    draw = np.random.RandomState(0)
    times = draw.randint(1, 90, (200, 1)) + draw.randint(0, 15, (200, 30))
    shop = fs.Shop(times, weights=draw.choice([1, 10, 100], 200))
    assert fs.beam_search(shop, 30).total > 1.05 * fs.neh(shop).total
    assert fs.optimal(shop, time_limit=900).total < fs.neh(shop).total


@pytest.mark.parametrize("jobs", [20, 40, 70])
@pytest.mark.parametrize("limit", [0, 10, 100])
def test_optimal_is_never_behind_the_plain_sort(jobs, limit, clock):
    draw = np.random.RandomState(jobs)
    times = draw.randint(1, 90, (jobs, 1)) + draw.randint(0, 5, (jobs, 20))
    shop = fs.Shop(times, weights=draw.choice([1, 10, 100], jobs))
    assert fs.optimal(shop, limit).total <= fs.ratio_sort(shop).total


def test_optimal_takes_a_large_shop_in_which_one_job_has_weight(clock):
    shop = fs.Shop([[2, 3]] * 200, weights=[0] * 199 + [1])
    assert fs.optimal(shop, time_limit=50).total == 5


def test_no_proof_is_claimed_wherever_the_time_runs_out(clock):
    shop = fs.random_shop(9, 5, seed=9)
    best = fs.all_sequences(shop).best.total
    plans = [fs.optimal(shop, time_limit=limit) for limit in range(80)]
    assert {plan.proven for plan in plans} == {True, False}
    assert all(plan.total == best for plan in plans if plan.proven)


def test_progress_shows_in_a_terminal_and_clears_on_an_interrupt(clock, capsys, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    with pytest.raises(KeyboardInterrupt), progress.Progress("Work") as line:
        next(clock)
        list(line.counting("a", 1, "row"))
        raise KeyboardInterrupt
    shown = capsys.readouterr().err
    assert "Work, 3 s: row 1 of 1" in shown
    assert not shown.split("\r")[-2].strip()
