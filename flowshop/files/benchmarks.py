"""The text formats of research instances: a line "n m", then the times."""

import re
from collections.abc import Callable
from functools import partial
from itertools import islice, pairwise
from typing import NamedTuple

from flowshop import text
from flowshop.files.options import Doubt, Options, check_size
from flowshop.files.roles import JOB_SHOP
from flowshop.model.errors import ShopError
from flowshop.model.shop import Shop

NAMED = re.compile(r"(?i)\s*instance\s+(\S+)\s*$")  # OR-Library
TAILLARD = re.compile(r"(?i)\s*(number|nb) of jobs\s*,")
NUMBER = re.compile(r"\d{1,30}(\.\d{1,30})?")


class Line(NamedTuple):
    number: int
    words: list[str]

    @property
    def is_numeric(self) -> bool:
        return all(NUMBER.fullmatch(word.removeprefix("-")) for word in self.words)

    @property
    def has_numbers(self) -> bool:
        return 2 * sum(bool(NUMBER.fullmatch(word)) for word in self.words) >= len(self.words)


def instances(content: str, options: Options) -> dict[str, Callable[[], Shop]]:
    """For each instance, a function that reads it. Empty if the text is in none of the formats."""
    if not _is_benchmark(content[:50_000]) or options.header is not None:
        return {}
    rows = content.splitlines()
    lines = [Line(number, row.split()) for number, row in enumerate(rows, start=1) if row.strip()]
    starts = [k for k, line in enumerate(lines) if _begins_instance(rows[line.number - 1])] or [0]
    found: dict[str, Callable[[], Shop]] = {}
    for position, (start, end) in enumerate(pairwise([*starts, len(lines)]), start=1):
        named = NAMED.match(rows[lines[start].number - 1])
        name = named[1] if named and named[1] not in found else str(position)
        found[name] = partial(_instance, lines[start:end], options)
    return found


def _begins_instance(row: str) -> bool:
    return bool(NAMED.match(row) or TAILLARD.match(row))


def _is_benchmark(sample: str) -> bool:
    lines = [Line(0, row.split()) for row in sample.splitlines() if row.strip()]
    size = next((k for k, line in enumerate(lines) if line.is_numeric), None)
    if size is None:
        return False
    if any(_begins_instance(" ".join(line.words)) for line in lines[:size]):
        return True
    if len(lines[size].words) != 2 or not all(map(str.isdecimal, lines[size].words)):
        return False
    n, m = map(int, lines[size].words)
    widths = [len(line.words) for line in lines[size + 1 :]]
    if set(widths) <= {2}:  # so is any table with two columns
        return size == 0 and "\t" not in sample and sorted([n, m]) == sorted([2, len(widths)])
    return size == 0 or widths[0] in (n, m, 2 * m)


def _instance(lines: list[Line], options: Options) -> Shop:
    at = next((k for k, line in enumerate(lines) if line.is_numeric), None)
    if at is None or len(lines[at].words) < 2 or not all(map(str.isdecimal, lines[at].words[:2])):
        raise ShopError(
            f"After row {lines[0].number}, the numbers of jobs and machines are missing."
        )
    n, m = map(int, lines[at].words[:2])
    check_size(n, m)
    if n * m == 0:
        raise ShopError(f"Row {lines[at].number} announces {n} jobs and {m} machines.")
    if any(line.words[0].lower().strip(":") == "machines" for line in lines[at:]):
        raise ShopError(f"The file gives each job its own order of machines. {JOB_SHOP}")
    labelled = at + 1 < len(lines) and not lines[at + 1].has_numbers  # "processing times :"
    last, rest = lines[at].number, lines[at + 1 + labelled :]
    width = len(rest[0].words) if rest else m
    notes, machines = list[str](), None
    if not labelled and (_route(rest[0].words[::2], m) if width == 2 * m else width > 2 * m > n):
        times, machines = _pairs(_block(rest, n, 2 * m, last), rest)
        used, form = n, "a row of (machine, time) pairs per job"
    elif options.jobs_in == "rows" or (not options.jobs_in and width == m != n):
        times, used, form = _block(rest, n, m, last), n, "a row per job"
    else:
        times = [list(job) for job in zip(*_block(rest, m, n, last), strict=True)]
        used, form = m, "a row per machine"
        if n == m > 1 and not labelled and not options.jobs_in:
            notes = [Doubt("Took each row as a machine. If rows are jobs, pass jobs_in='rows'.")]
    weights, rest = None, rest[used:]
    if rest and "reldue".startswith(rest[0].words[0].lower()):
        weights = [row[3] for row in _block(rest[1:], n, 4, rest[0].number, skip=(0, 2))]
        rest, notes = rest[1 + n :], [*notes, "Left out the due dates."]
    if rest and rest[0].is_numeric:
        raise ShopError(
            f"Row {rest[0].number} has more numbers than row {last} announces ({n} jobs, "
            f"{m} machines). If that row is a job, pass header=False."
        )
    weights = None if options.weights is False else weights
    source = "weights from the Reldue block" if weights else "every weight 1"
    summary = f"{text.count(n, 'job')} × {text.count(m, 'machine')}, {source}; {form}."
    return Shop(times, weights, machines=machines, notes=[summary, *notes])


def _block(
    lines: list[Line], height: int, width: int, after: int, skip: tuple[int, ...] = ()
) -> list[list[float]]:
    """The next `height` lines, as `width` numbers each."""
    block = []
    for number, words in islice(lines, height):
        if not Line(number, words).has_numbers and not skip:
            break
        if len(words) != width:
            fault = "is missing" if len(words) < width else "is one too many"
            raise ShopError(
                f"In row {number}, column {min(len(words), width) + 1} {fault}: the row has "
                f"{len(words)} numbers and needs {width}. Is the file cut short or damaged?"
            )
        for column, word in enumerate(words):
            if column not in skip and not NUMBER.fullmatch(word):
                place = f"row {number}, column {column + 1}"
                raise ShopError(f"In {place}, {word!r:.60} is not a number of zero or more.")
        kept = ("0" if column in skip else word for column, word in enumerate(words))
        block.append([float(word) if "." in word else int(word) for word in kept])
        after = number
    if len(block) < height:
        raise ShopError(
            f"The file is cut short at row {after + 1}, column 1: "
            f"only {len(block)} of {height} rows of numbers are there."
        )
    return block


def _route(machines: list[str], m: int) -> bool:
    """Whether these could be the machines of one job, numbered from 0 or from 1."""
    return any(set(machines) == set(map(str, range(first, first + m))) for first in (0, 1))


def _pairs(block: list[list[float]], lines: list[Line]) -> tuple[list[list[float]], list[str]]:
    route = block[0][::2]
    for row, line in zip(block, lines, strict=False):
        if row[::2] != route:
            rows = f"The jobs in rows {lines[0].number} and {line.number}"
            raise ShopError(f"{rows} visit the machines in different orders. {JOB_SHOP}")
    return [row[1::2] for row in block], [f"M{machine - min(route) + 1}" for machine in route]
