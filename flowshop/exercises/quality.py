"""Exercises on how good a method is: ratios, counterexamples and local search."""

from itertools import pairwise
from typing import Any

from flowshop import text
from flowshop.exercises.answers import (
    Wrong,
    as_items,
    as_number,
    as_numbers,
    as_plan,
    as_shop,
    call,
    case,
    expect,
    small,
)
from flowshop.instances.paper import random_shop
from flowshop.methods.conditions import interchange
from flowshop.methods.enumeration import all_sequences, approximation_ratios, ratios_of
from flowshop.methods.ranking import rank_sum, ratio_sort
from flowshop.model.schedule import Schedule
from flowshop.model.shop import Shop

PERCENT = "Give percentages: multiply by 100."
FROM_WORST = "η2 is measured from the worst total, so that 100 is optimal."


def sort_fails(answer: Any) -> str:
    shop = as_shop(answer)
    if len(shop.machines) == 1:
        raise Wrong("On one machine the ratio rule is always optimal. Use two machines.")
    plan, best = ratio_sort(shop), all_sequences(shop).best
    if plan.exact_total == best.exact_total:
        raise Wrong(f"The sort gives {plan}, which is optimal. Make it leave M2 idle for long.")
    return f"The sort gives {plan}. Better is {best}."


def harmful_weights(answer: Any, shop: Shop, percent: float) -> str:
    shop = shop.with_weights(
        answer if isinstance(answer, dict) else as_numbers(answer, len(shop.jobs))
    )
    plan, best = rank_sum(shop), all_sequences(shop).best
    gap = 100 * (plan.exact_total / best.exact_total - 1)
    outcome = (
        f"The method's total is {text.number(plan.total)} and the "
        f"optimum {text.number(best.total)}: a gap of {float(gap):.1f}%."
    )
    if gap < percent:
        raise Wrong(f"{outcome} Make a long job heavy, but not so heavy that it leads.")
    return outcome


def both_ratios(answer: Any, best: int, obtained: int, worst: int) -> str:
    eta1, eta2 = ratios_of(best, obtained, worst)
    given = as_numbers(answer, 2)
    mistakes = {
        "Give η1 first, then η2.": [eta2, eta1],
        "η1 has the optimum on top, so it never exceeds 100.": [100 * obtained / best, eta2],
        FROM_WORST: [eta1, 100 - eta2],
    }
    if max(given) <= 1:
        raise Wrong(PERCENT)
    which = "η1" if abs(given[0] - eta1) > 0.06 else "η2"
    expect(given, [eta1, eta2], mistakes, f"Look again at {which}; one decimal is enough.", 0.06)
    return f"η1 = {eta1:.1f} and η2 = {eta2:.1f}."


def time_factor(answer: Any, jobs: int, machines: int) -> str:
    mistakes = {
        "The number of machines counts twice: there are m² rows.": jobs * machines,
        "Only the number of machines is squared.": (jobs * machines) ** 2,
        "It is the number of machines that is squared.": jobs**2 * machines,
        "The two factors multiply.": jobs + machines**2,
    }
    expect(as_number(answer), jobs * machines**2, mistakes, "The paper's law is n × m².")
    return "Sorting each row adds a little more, by a factor that grows as log n."


def eta2_function(function: Any) -> str:
    for seed in range(20):
        totals = sorted(all_sequences(random_shop(3, 2, max_time=9, seed=seed)).totals.tolist())
        data = (totals[0], totals[(seed + 1) % 6], totals[-1]) if seed < 19 else (totals[0],) * 3
        given, (eta1, eta2) = as_number(call(function, *data)), ratios_of(*data)
        mistakes = {PERCENT: eta2 / 100, "That is η1.": eta1} | (
            {FROM_WORST: 100 - eta2} if seed < 19 else {}
        )
        expect(given, eta2, mistakes, f"{case(*data)}η2 is {eta2:.1f}.", 0.06)
    return "Your function agrees with the package, also where all sequences cost the same."


def bad_shop(answer: Any, below: float) -> str:
    eta2 = approximation_ratios(rank_sum(as_shop(answer))).eta2
    if eta2 >= below:
        raise Wrong(f"There η2 is {eta2:.1f}. Very low values are commonest with few jobs.")
    return f"There the method's η2 is {eta2:.1f}."


def best_insertion(answer: Any, shop: Shop, others: list[str], job: str) -> str:
    plan = as_plan(answer, shop)
    if [other for other in plan.sequence if other != job] != list(others):
        raise Wrong(f"Keep {text.sequence(others)} in that order, and move only {job}.")
    places = [shop.schedule([*others[:k], job, *others[k:]]) for k in range(len(others) + 1)]
    if plan.exact_total == min(place.exact_total for place in places):
        return f"The totals, place by place, are {', '.join(str(place.total) for place in places)}."
    if plan.makespan == min(place.makespan for place in places):
        raise Wrong("That place gives the shortest makespan. Go by the total Σ wF.")
    raise Wrong(f"That costs {plan.total}. Try all {len(places)} places, both ends included.")


def neighbours_function(function: Any) -> str:
    for jobs in (list("ABCD"), list("BA"), list("CAEBD"), ["A"]):
        found = as_items(call(function, jobs), "[['B', 'A']]")
        given = sorted(tuple(map(str, as_items(one, "['B', 'A']"))) for one in found)
        right = sorted((*jobs[:q], b, a, *jobs[q + 2 :]) for q, (a, b) in enumerate(pairwise(jobs)))
        if given == right:
            continue
        if len(given) == len(right):
            raise Wrong("Start each swap from a fresh copy of the original sequence.")
        if set(given) > set(right):
            raise Wrong("There are too many. Swap only jobs that stand side by side.")
        raise Wrong(f"{case(jobs)}there are {len(right)} neighbours, and you return {len(given)}.")
    return "With n jobs there are n − 1 such neighbours, against (n − 1)² by insertion."


def stuck_plan(answer: Any) -> str:
    if not isinstance(answer, Schedule):
        raise Wrong("Expected a schedule, such as shop.schedule(['J2', 'J1', 'J3']).")
    for pair in pairwise(answer.sequence):
        if (change := interchange(answer, *pair).change) < 0:
            raise Wrong(
                f"It is not stuck: swapping {' and '.join(pair)} saves {text.number(-change)}."
            )
    best = all_sequences(small(answer.shop)).best
    if best.exact_total == answer.exact_total:
        raise Wrong("No swap helps there because it is optimal. Find one that is not.")
    return f"No swap improves on {answer}. Yet there is {best}."
