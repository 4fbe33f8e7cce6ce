"""`read`: a file's cells, the instance that is wanted among them, and the shop in that."""

import codecs
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from flowshop.layouts import cells, lines, workbooks
from flowshop.layouts.decoding import decode
from flowshop.layouts.grid import make_grid
from flowshop.layouts.instances import chosen, fields, instances
from flowshop.layouts.options import Options, check_bytes, warn_of_doubts
from flowshop.layouts.reader import read_grid
from flowshop.model.shop import Shop
from flowshop.support.arguments import FileName, checked
from flowshop.support.errors import ShopError


@checked
def read(
    source: FileName | pd.DataFrame,
    instance: str | int | None = None,
    *,
    jobs_in: Literal["rows", "columns"] | None = None,
    header: bool | None = None,
    names: str | bool | None = None,
    weights: str | Literal[False] | None = None,
    machines: Sequence[str] | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
) -> Shop:
    """The shop in a CSV, TSV, xlsx or benchmark file. `shop.notes` say how it was understood.

    The arguments settle what a file leaves open; a warning or an error names the one to use.
    `instance` is a sheet's or instance's name, or its position from 1. `names`, `weights` and
    `machines` are headings; False says that there is no such column.
    """
    machines = None if machines is None else list(machines)
    options = Options(instance, jobs_in, header, names, weights, machines, decimal, encoding)
    if isinstance(source, pd.DataFrame):
        return Shop.from_frame(source, **vars(options))
    try:
        shop = from_bytes(cells.content_of(Path(source)), options)
    except ShopError as error:
        error.args = (f"{Path(source).name[:80]}: {error}",)
        raise
    warn_of_doubts(shop.notes)
    return shop


def from_bytes(data: bytes, options: Options) -> Shop:
    check_bytes(len(data))
    if data.startswith(workbooks.ZIP):
        sheets, notes = workbooks.workbook_grids(data)
        grid = chosen(sheets, options.instance, "sheet")()
        found = read_grid(grid, options, saved=workbooks.OURS in sheets)
    else:
        content, notes = decode(data, options.encoding)
        found = _from_text(content, options, data.startswith(codecs.BOM_UTF8 + b"job,"))
    return Shop(**found | {"notes": found["notes"] + notes})


def _from_text(content: str, options: Options, begins_as_saved: bool) -> dict[str, Any]:
    if begins_as_saved and re.search(",weight[\r\n]", content):
        grid = chosen({"1": make_grid(cells.split(content, ","))}, options.instance, "table")
        return read_grid(grid, options, likely_mark=".", saved=True)
    texts, comments = lines.without_comments(content)
    found = instances(texts, comments) if options.header is None else {}
    rows, size = chosen(found or {"1": (range(len(texts)), None)}, options.instance, "instance")
    own = [line if row in rows else "" for row, line in enumerate(texts)][1:]
    grid, separator = (make_grid(map(fields, own)), " ") if size else lines.typed_grid(own)
    comments = {row: line for row, line in comments.items() if row in rows}
    mark = "." if separator in ", " else None
    return read_grid(grid, options, size, comments=comments, likely_mark=mark)
