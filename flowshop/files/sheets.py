"""A grid of cells to a Shop, with notes on how it was understood."""

from collections.abc import Callable
from typing import Any

import numpy as np

from flowshop import text
from flowshop.files import layout, numbers
from flowshop.files.grid import Grid
from flowshop.files.headings import Name, meaning
from flowshop.files.options import Doubt, Options, check_size
from flowshop.files.roles import Columns
from flowshop.model import checks
from flowshop.model.errors import ShopError
from flowshop.model.shop import Shop

AS_NAME = "If it is a job, put an apostrophe before its name."


def sheet_shop(grid: Grid, options: Options, likely_mark: str | None = None) -> Shop:
    """`likely_mark` is the decimal mark to assume where no cell proves one."""
    notes: list[str] = []
    grid = layout.jobs_in_rows(layout.find_table(grid, notes), options, notes)
    heads, body = layout.split_headings(grid, options.header, notes)
    body = _without_summaries(heads, body, notes)
    columns = Columns(heads, body, options, notes)
    name_column, weight_column = columns.names(), columns.weights()
    used = columns.machines({name_column, weight_column})
    check_size(len(body.rows), len(used))

    def job(i: int) -> str:
        return "" if name_column is None else text.shorten(_name(body.cells[i, name_column]), 40)

    def describe(i: int, k: int) -> str:
        what = "time" if k < len(used) else "weight"
        whose = f" of {job(i)}" * bool(job(i))
        where = f" on {heads[used[k]]}" if what == "time" and heads and heads[used[k]] != "" else ""
        return f"In {body.place(i, numeric[k])}, the {what}{whose}{where}"

    numeric = used + ([] if weight_column is None else [weight_column])
    values = _numbers(body.cells[:, numeric], options.decimal, likely_mark, describe)
    times, weights = values[:, : len(used)], None if weight_column is None else values[:, -1]

    # Totals under a label that we do not know, or under none, give themselves away by adding up.
    if options.machines is None and _is_sum(times.T, heads[used[-1]] if heads else None):
        columns.leave_out(used.pop(), "which is the sum of the other machines")
        times = times[:, :-1]
    jobs = None if name_column is None else body.cells[:, name_column]
    if jobs is not None and _is_sum(times, jobs[-1]):
        notes.append(Doubt(f"Left out {body.row_name(-1)}, the sum of the other jobs. {AS_NAME}"))
        times, jobs, weights = times[:-1], jobs[:-1], None if weights is None else weights[:-1]

    source = (
        "every weight 1"
        if weight_column is None
        else f"weights from {columns.label(weight_column)}"
    )
    size = f"{text.count(len(times), 'job')} × {text.count(len(used), 'machine')}"
    return Shop(
        times,
        weights,
        jobs=None if jobs is None else _names(list(jobs), "job", body.row_name),
        machines=_names([heads[j] for j in used], "machine", lambda k: body.column_name(used[k]))
        if heads
        else None,
        notes=[f"{size}, {source}; a {body.turned().column_word} per job.", *notes],
    )


def _without_summaries(heads: list[Any], body: Grid, notes: list[str]) -> Grid:
    """Drop rows of totals or of remarks, and headings repeated further down."""
    dropped = [
        i
        for i, labels in enumerate(body.cells[:, :2].tolist())
        if meaning(labels[0]) == "total"
        or (
            meaning(labels[0]) == "other"
            and not any(map(numbers.is_number, body.cells[i]))
            and labels[-1] != ""
        )
        or (labels[0] == "" and meaning(labels[-1]) == "total")
        or (heads and labels == heads[:2] and body.cells[i].tolist() == heads and meaning(heads[0]))
    ]
    notes += [f"Left out {body.row_name(i)}, which is no job. {AS_NAME}" for i in dropped[:5]]
    if len(dropped) == len(body.rows):
        raise ShopError(f"The table holds totals, but no jobs. {AS_NAME}")
    cells, rows = np.delete(body.cells, dropped, axis=0), np.delete(body.rows, dropped)
    return Grid(cells, rows, body.columns, body.is_turned)


def _numbers(
    cells: np.ndarray,
    mark: str | None,
    likely_mark: str | None,
    describe: Callable[[int, int], str],
) -> np.ndarray:
    flat = cells.ravel().tolist()
    try:  # each distinct cell is parsed once; its type is part of the key, because True == 1
        distinct = dict.fromkeys(zip(map(type, flat), flat, strict=True))
    except TypeError:
        raise ShopError("A cell holds a list or the like. Give one number per cell.") from None
    if any("," in cell for _, cell in distinct if isinstance(cell, str)):
        likely_mark = None
    mark = mark or numbers.usual_mark(cell for _, cell in distinct) or likely_mark
    for kind, cell in distinct:
        try:
            distinct[kind, cell] = numbers.parse(cell, mark)
        except ValueError as fault:
            first = next(k for k, other in enumerate(flat) if other is cell)
            faulty = sum(not numbers.is_number(other) for other in flat[:10_000])
            more = f" At least {faulty} cells need mending." if faulty > 1 else ""
            raise ShopError(f"{describe(*divmod(first, cells.shape[1]))} {fault}.{more}") from None
    values = (distinct[type(cell), cell] for cell in flat)
    return np.fromiter(values, object).reshape(cells.shape)


def _is_sum(lines: np.ndarray, label: object) -> bool:
    """Whether the last line adds up the others, in enough places to rule out chance."""
    if isinstance(label, Name) or meaning(label) in ("a job", "a machine", "process"):
        return False
    if len(lines) < 3 or (lines.shape[1] < 3 and label != "") or lines.max() > 1e100:
        return False
    floats = lines.astype(float)
    return bool(floats[-1].all()) and np.allclose(floats[:-1].sum(axis=0), floats[-1], 1e-9, 0)


def _name(cell: Any) -> str:
    return text.number(cell) if isinstance(cell, float) else str(cell)


def _names(cells: list[Any], kind: str, place: Callable[[int], str]) -> list[str]:
    names = list(map(_name, cells))
    if "" in names:
        raise ShopError(f"The {kind} in {place(names.index(''))} has no name. Name or delete it.")
    if twice := checks.repeated(names):
        first = names.index(twice[0])
        places = f"{place(first)} and {place(names.index(twice[0], first + 1))}"
        raise ShopError(f"Two {kind}s are named {twice[0]!r:.60}, in {places}. Rename one.")
    return names
