"""Cells to numbers. Whether 1,234 is about one or about a thousand is settled for a whole table."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any

from flowshop.files.headings import Name

LONGEST = 250  # characters in a number


def _pattern(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{grouping}'’\xa0\u202f]\d{{3}})+)"
    return re.compile(rf"[-+−]?({whole}([{mark}]\d*)?|[{mark}]\d+)([eE][-+]?\d{{1,3}})?")


WRITTEN_WITH = {".": _pattern(".", ","), ",": _pattern(",", ". ")}
FRACTION = re.compile(r"\d+/[1-9]\d*")  # only behind an apostrophe: a bare 3/4 may be a date


def marks_of(cell: str) -> list[str]:
    """The decimal marks under which a text is a number."""
    if len(cell) > LONGEST:
        return []
    return [mark for mark, pattern in WRITTEN_WITH.items() if pattern.fullmatch(cell)]


def is_number(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(marks_of(cell)) or _is_fraction(cell)
    return isinstance(cell, Real | Decimal) and not isinstance(cell, bool)


def _is_fraction(cell: str) -> bool:
    return isinstance(cell, Name) and len(cell) <= LONGEST and bool(FRACTION.fullmatch(cell))


def usual_mark(cells: Iterable[object]) -> str | None:
    """The decimal mark that some cells prove, as 0,5 does, unless others prove the opposite."""
    options = (marks_of(cell) for cell in cells if isinstance(cell, str))
    proven = {marks[0] for marks in options if len(marks) == 1}
    return proven.pop() if len(proven) == 1 else None


def parse(cell: Any, usual: str | None) -> Any:
    """The number in a cell. A ValueError completes the sentence "The time of J1 on M2 …"."""
    if cell == "":
        raise ValueError("is empty. Give a number, and 0 where there is nothing to do")
    if re.fullmatch(r"\d+:\d\d(:\d\d)?", str(cell)):
        raise ValueError(f"is {cell}, a clock time. Give a number in one unit, as in 90 for 1:30")
    if not is_number(cell):
        raise ValueError(f"is {str(cell)!r:.60}, which is not a number. Give one, as in 4 or 2.5")
    value = _from_text(cell, usual) if isinstance(cell, str) else cell
    if value < 0:
        raise ValueError(f"is negative ({cell}). Give zero or more")
    return value


def _from_text(cell: str, usual: str | None) -> Any:
    if _is_fraction(cell):
        return Fraction(cell)
    readings = {}
    for mark in marks_of(cell):
        plain = re.sub(rf"[^\deE+\-{mark}]", "", cell.replace("−", "-")).replace(",", ".")
        readings[mark] = Decimal(plain)
    if len(set(readings.values())) > 1 and usual is None:
        raise ValueError(
            f"is {cell!r}, which may mean {' or '.join(map(str, sorted(readings.values())))}. "
            "Say which mark the decimals follow: decimal='.' or decimal=','"
        )
    value = readings[usual] if usual in readings else readings.popitem()[1]
    if value == value.to_integral_value():
        return int(value)
    return float(value) if len(value.as_tuple().digits) <= 17 else value
