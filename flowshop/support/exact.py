"""Exact arithmetic, so that ties are true ties and nothing overflows.

Times and weights are kept as whole numbers over one denominator: 0.2, 0.3, 0.5 become
2, 3, 5 over 10. Every method works on the whole numbers.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any

import numpy as np

from flowshop.support.errors import ShopError

Number = int | float | Fraction | Decimal

ROUND_OFF = 5e-16  # relative error that one or two float operations leave behind
LARGEST = 10**100  # keeps every total within what a float, and so a chart, can show


@dataclass(frozen=True, eq=False)
class Exact:
    """An array of numbers, stored as `whole / denominator` in lowest terms."""

    whole: np.ndarray
    denominator: int

    def plain(self) -> np.ndarray:
        """The same numbers for everyday use: integers where all are whole, else floats."""
        if self.denominator == 1:
            return read_only(self.whole.view())
        small = max(self.denominator, self.whole.max()) < 2**53  # else round once, not twice
        whole = self.whole if small else self.whole.astype(object)
        return read_only((whole / self.denominator).astype(float))

    def lossless(self) -> np.ndarray:
        """As `plain`, but as fractions if floats would not read back as the same numbers."""
        plain = self.plain()
        return plain if to_exact(plain, lambda *_: "A number") == self else self.fractions()

    def fractions(self, rows: Any = slice(None)) -> np.ndarray:
        return self.whole[rows].astype(object) * Fraction(1, self.denominator)

    def __eq__(self, other: Any) -> bool:
        return self.denominator == other.denominator and np.array_equal(self.whole, other.whole)


def read_only(array: np.ndarray) -> np.ndarray:
    array.flags.writeable = False
    return array


def widened(array: np.ndarray, largest: int) -> np.ndarray:
    """The array in a type that holds results up to `largest`: int64, or Python's own integers."""
    return array.astype(np.int64 if largest < 2**62 else object, copy=False)


def plain_number(value: Fraction) -> int | float:
    return value.numerator if value.denominator == 1 else float(value)


def float_as_meant(value: float) -> Fraction:
    """The number that a float stands for: 0.1 + 0.2 gives 3/10, and 1 / 3 gives 1/3."""
    if not value.is_integer():
        short = Fraction(f"{value:.12g}")
        if math.isclose(short, value, rel_tol=ROUND_OFF):
            return short
        simple = Fraction(value).limit_denominator(10_000)
        if abs(simple.numerator) < 10**6 and math.isclose(simple, value, rel_tol=ROUND_OFF):
            return simple
    return Fraction(repr(value))


def to_fraction(value: object, what: str) -> Fraction:
    """A time or weight as a fraction. `what` names it in the error."""
    if isinstance(value, bool) or not isinstance(value, Rational | float | np.floating | Decimal):
        raise ShopError(f"{what} is {value!r:.60}, which is not a number. Give a number, as in 4.")
    if isinstance(value, Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    elif not math.isfinite(value):
        raise ShopError(f"{what} is {value}. Give a finite number.")
    elif isinstance(value, Decimal):
        number = Fraction(value)
    else:
        number = float_as_meant(float(str(value)))  # through str, so that float32 0.1 is 0.1
    if number < 0:
        raise ShopError(f"{what} is negative ({value}). Give zero or more.")
    if number > LARGEST or 0 < number * LARGEST < 1:
        raise ShopError(f"{what} lies outside 1e-100 to 1e100. Measure in another unit.")
    return number


def to_exact(values: np.ndarray, describe: Callable[..., str]) -> Exact:
    """Check and store a regular array of numbers. `describe(*index)` names one of them."""
    whole, denominator = _short_decimals(values) or _any_numbers(values, describe)
    # Sums of these values are safe from here on; products are widened where they are formed.
    whole = widened(whole, int(whole.max()) * whole.size)
    common = math.gcd(denominator, int(np.gcd.reduce(whole, axis=None)))
    return Exact(read_only(whole // common), denominator // common)


def _short_decimals(values: np.ndarray) -> tuple[np.ndarray, int] | None:
    """The usual case, done for the whole array at once: valid numbers with few decimals."""
    kinds = set(map(type, values.flat)) if values.dtype == object else {values.dtype.type}
    if not kinds <= {int, float, np.int32, np.int64, np.float64}:
        return None
    with np.errstate(invalid="ignore"):
        if not ((values >= 0) & (values < 10**9)).all():
            return None
    if kinds <= {int, np.int32, np.int64}:
        return values.astype(np.int64), 1
    floats = values.astype(float)
    for denominator in (10**digits for digits in range(7)):
        whole = np.rint(floats * denominator)
        if whole.max() < 10**12 and np.allclose(whole / denominator, floats, ROUND_OFF, atol=0):
            return whole.astype(np.int64), denominator
    return None


def _any_numbers(values: np.ndarray, describe: Callable[..., str]) -> tuple[np.ndarray, int]:
    fractions = [to_fraction(values[at], describe(*at)) for at in np.ndindex(values.shape)]
    denominator = math.lcm(*{number.denominator for number in fractions})
    whole = [number.numerator * (denominator // number.denominator) for number in fractions]
    return np.array(whole, dtype=object).reshape(values.shape), denominator
