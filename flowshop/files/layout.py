"""Where the table is on a sheet, which way it runs, and whether it has headings."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from flowshop import text
from flowshop.files.grid import Grid
from flowshop.files.headings import meaning, mixes_units
from flowshop.files.numbers import is_number
from flowshop.files.options import MIXED_UNITS, Doubt, Options
from flowshop.model.errors import ShopError

CORNERS = ("job", "machine", "corner")
SAMPLE = 200  # cells looked at to tell what a row or a column holds


def counts_up(cells: Sequence[Any] | np.ndarray) -> bool:
    """Whether three or more cells number something: 101, 102, 103."""
    digits = [str(cell).removesuffix(".0") for cell in cells[:SAMPLE]]
    if len(digits) < 3 or not all(cell.isdecimal() and len(cell) < 30 for cell in digits):
        return False
    return all(int(after) == int(before) + 1 for before, after in pairwise(digits))


def find_table(grid: Grid, notes: list[str]) -> Grid:
    """The grid without titles above, remarks below, and rules drawn with dashes."""
    filled = (grid.cells != "").sum(axis=1)
    width = max(Counter(filled.tolist()).items(), key=lambda seen: seen[0] * seen[1])[0]

    def content(i: int) -> list[Any]:
        return [cell for cell in grid.cells[i, :SAMPLE] if cell != ""]

    def is_heading(i: int) -> bool:
        row = content(i)
        return len(row) > 1 and (meaning(row[0]) in CORNERS or not any(map(is_number, row)))

    def is_title(i: int) -> bool:
        row = content(i)
        if len(row) == 1:
            return width > 1 and not is_number(row[0]) and meaning(row[0]) != "a job"
        if meaning(row[0]) in CORNERS and grid.cells[i + 1, 0] == "":
            return False  # the upper half of a heading
        narrow = len(row) < width - 1 or len(row) < width == filled[i + 1]
        later = range(i + 1, min(i + 10, len(filled)))
        return narrow and any(is_heading(k) and filled[k] > len(row) for k in later)

    def is_remark(i: int) -> bool:
        first = content(i)[0]
        apart = grid.rows[i] - grid.rows[i - 1] > grid.rows[i - 1] - grid.rows[max(i - 2, 0)]
        worded = type(first) is str and re.match(r"(?i)#|```|(source|notes?)\b", first)
        alone = filled[i] == 1 < width and not is_number(first) and meaning(first) != "a job"
        return bool(alone and (apart or worded))

    first, last = 0, len(filled) - 1
    while first < last and is_title(first):
        first += 1
    while last > first and is_remark(last):
        last -= 1
    for i in [*range(first), *range(last + 1, len(filled))][:5]:
        words = text.shorten(" ".join(map(str, content(i))), 60)
        notes.append(f"Skipped {grid.row_name(i)}, outside the table: {words!r}.")
    rules = [
        i
        for i in range(first, min(first + 3, last))
        if all(re.fullmatch(r":?[-=]{2,}:?", str(cell)) for cell in content(i))
    ]
    return grid.only(np.setdiff1d(np.arange(first, last + 1), rules))


def jobs_in_rows(grid: Grid, options: Options, notes: list[str]) -> Grid:
    """The grid, turned if its jobs run across."""
    if options.jobs_in:
        return grid if options.jobs_in == "rows" else grid.turned()
    given = [options.weights, *(options.machines or [])]
    wanted = {label.casefold() for label in given if isinstance(label, str)}

    def clues(side: Grid) -> list[bool]:
        """Signs that `side` has a row per job, the strongest first."""
        top = side.cells[:2, :SAMPLE].ravel().tolist()
        left = side.cells[1:SAMPLE, 0].tolist()
        heads = [head for k, head in enumerate(top) if k % min(side.cells.shape[1], SAMPLE)]
        above, beside = (Counter(map(meaning, labels)) for labels in (heads, left))
        weighted = any(meaning(head) == "weight" and len(head) > 1 for head in heads)
        return [
            bool(wanted & {str(head).casefold() for head in heads}),
            weighted or 2 * beside["a job"] > len(left),
            above["weight"] + above["priority"] > 0,
            above["a machine"] > 0,
            above["other"] + above["job"] > 0,
            above["process"] > 1,
            side.is_turned and meaning(side.cells[0, 0]) == "machine",
        ]

    down, across = clues(grid), clues(grid.turned())
    if down[1] and across[1] and down[0] == across[0]:
        raise ShopError(
            "The labels suggest both a row per job and a column per job. "
            "Say which: jobs_in='rows' or jobs_in='columns'."
        )
    if down == across:
        notes.append(Doubt("Took each row as a job. If jobs run across, pass jobs_in='columns'."))
    return grid if down >= across else grid.turned()


def split_headings(grid: Grid, header: bool | None, notes: list[str]) -> tuple[list[Any], Grid]:
    """A heading per column, or an empty list if there are none; and the rows below them."""
    if not (_has_headings(grid, notes) if header is None else header):
        return [], grid
    heads, depth = grid.cells[0].tolist(), 1
    if len(grid.rows) > 2 and (
        grid.cells[1, 0] == "" or meaning(grid.cells[1, 0]) in (*CORNERS, "unit")
    ):
        lower = grid.cells[1].tolist()
        if not any(map(is_number, lower)):  # merged cells, or a row of units
            pairs = zip(heads, lower, strict=True)
            heads = [up if down == "" or meaning(down) == "unit" else down for up, down in pairs]
            depth = 2
            notes += [MIXED_UNITS] * mixes_units(lower)
    if len(grid.rows) == depth:
        raise ShopError(f"There are headings in {grid.row_name(0)}, but no jobs follow them.")
    return heads, Grid(grid.cells[depth:], grid.rows[depth:], grid.columns, grid.is_turned)


def _has_headings(grid: Grid, notes: list[str]) -> bool:
    top, body = grid.cells[0], grid.cells[1:SAMPLE]
    kinds = set(map(meaning, top))
    if meaning(top[0]) in CORNERS or kinds & {"weight", "a machine"}:
        return True
    if meaning(top[0]) == "a job":
        return False
    numeric = [j for j in range(len(top)) if any(map(is_number, body[:, j]))]
    if not numeric:
        return not any(map(is_number, top))
    over_numbers = [top[j] for j in numeric if top[j] != ""]
    if 2 * sum(map(is_number, over_numbers)) < len(over_numbers):
        return True
    if top[0] == "" and (0 not in numeric or counts_up(top[1:]) or list(top[1:]) == ["0", "1"]):
        return True
    if counts_up(over_numbers):
        where = grid.row_name(0)
        notes.append(Doubt(f"Took {where} as a job. If it numbers the machines, pass header=True."))
    return False
