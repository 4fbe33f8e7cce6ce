"""Reading a student's answer in any reasonable form, and comparing it with the usual mistakes."""

import copy
import math
import re
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from flowshop import text
from flowshop.methods.enumeration import MOST_JOBS
from flowshop.model.schedule import Schedule
from flowshop.model.shop import Shop


class Wrong(Exception):
    """Carries the hint."""


class Unanswered(Exception):
    pass


@dataclass(frozen=True)
class Verdict:
    passed: bool
    message: str

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        lead, dot, rest = self.message.partition(". ")
        return (
            f"<p><b>{text.escape(lead)}{dot}</b>{text.escape(rest)}</p>"
            if dot
            else f"<p><i>{text.escape(lead)}</i></p>"
        )


def as_number(answer: Any) -> float:
    if answer is ...:
        raise Unanswered
    try:
        return float(Fraction(answer) if isinstance(answer, str) else answer)
    except (TypeError, ValueError, ArithmeticError):
        raise Wrong(f"Expected one number, such as 12 or 7/2, but got {answer!r:.60}.") from None


def as_items(answer: Any, example: str) -> list[Any]:
    if isinstance(answer, str):
        return re.findall(r"[^\s,]+", answer)
    if not np.iterable(answer):
        raise Wrong(f"Expected a list, such as {example}, but got {answer!r:.60}.")
    items = list(answer.values() if isinstance(answer, Mapping) else answer)
    if any(item is ... for item in items):
        raise Unanswered
    return items


def as_numbers(answer: Any, length: int) -> list[float]:
    try:
        numbers = [as_number(item) for item in as_items(answer, "[1, 2, 3]")]
    except Wrong:
        raise Wrong(f"Expected a list of {length} numbers, but got {answer!r:.60}.") from None
    if len(numbers) != length:
        raise Wrong(f"Expected {length} numbers, but got {len(numbers)}.")
    return numbers


def as_plan(answer: Any, shop: Shop) -> Schedule:
    jobs = answer.sequence if isinstance(answer, Schedule) else as_items(answer, "['J2', 'J1']")
    known = {job.casefold(): job for job in shop.jobs}
    return shop.schedule([known.get(str(job).casefold(), job) for job in jobs])


def as_shop(answer: Any) -> Shop:
    if not isinstance(answer, Shop):
        raise Wrong("Expected a shop, such as fs.Shop([[1, 2], [3, 4]], weights=[1, 2]).")
    return small(answer)


def small(shop: Shop) -> Shop:
    if len(shop.jobs) > MOST_JOBS:
        raise Wrong(f"Use at most {MOST_JOBS} jobs, so that the check can try every sequence.")
    return shop


def call(function: Any, *arguments: Any) -> Any:
    """Run a student's function on copies of the arguments."""
    if not callable(function):
        raise Wrong("Pass the function itself: its name, with no brackets after it.")
    try:
        result = function(*copy.deepcopy(arguments))
    except Exception as error:  # the student's own bug, which deserves a sentence
        line = traceback.extract_tb(error.__traceback__)[:2][-1].lineno
        fault = f"{type(error).__name__} in line {line}: {error}"
        raise Wrong(f"{case(*arguments)}your function raised {fault}.") from None
    if result is ...:
        raise Unanswered
    if result is None:
        raise Wrong("Your function returned nothing. Is its return line missing?")
    return result


def case(*arguments: Any) -> str:
    return f"Given {', '.join(map(repr, arguments))}, "


def same(one: Any, other: Any, within: float) -> bool:
    pairs = zip(np.ravel(one).tolist(), np.ravel(other).tolist(), strict=True)
    if isinstance(other, tuple):
        return one == other
    return all(math.isclose(a, b, abs_tol=within) for a, b in pairs)


def expect(
    answer: Any, right: Any, mistakes: Mapping[str, Any], otherwise: str, within: float = 1e-9
) -> None:
    """Pass if the answer is right. `mistakes` maps each hint to what that mistake would give."""
    if not same(answer, right, within):
        hints = (hint for hint, result in mistakes.items() if same(answer, result, within))
        raise Wrong(next(hints, otherwise))


def sorting_hint(keys_by_hint: Mapping[str, np.ndarray], otherwise: str) -> str:
    """The hint for the first wrong key that the student's sequence is sorted by."""
    hints = (hint for hint, keys in keys_by_hint.items() if (np.diff(keys) >= 0).all())
    return next(hints, otherwise)


def first_difference(answer: list[float], right: Any, name: Callable[[int], str]) -> str:
    wrong = (k for k, pair in enumerate(zip(answer, right, strict=True)) if not same(*pair, 1e-9))
    return f"The first slip is at {name(next(wrong, 0))}."
