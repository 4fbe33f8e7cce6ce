"""`read`: find out what kind of file this is, and hand it to the reader for that kind."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Literal, TypeVar

import pandas as pd

from flowshop import text
from flowshop.files import benchmarks, cells
from flowshop.files.decoding import decode
from flowshop.files.options import MOST_BYTES, Doubt, Options, check_bytes
from flowshop.files.sheets import sheet_shop
from flowshop.model.errors import ShopError
from flowshop.model.shop import Shop, with_notes

T = TypeVar("T")


class SeveralInstances(ShopError):
    def __init__(self, message: str, choices: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.choices = choices


def read(
    source: str | PathLike[str] | pd.DataFrame,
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
    options = Options(instance, jobs_in, header, names, weights, machines, decimal, encoding)
    if isinstance(source, pd.DataFrame):
        shop = _from_frame(source, options)
    elif isinstance(source, str | PathLike):
        try:
            shop = from_bytes(_content(Path(source).expanduser()), options)
        except ShopError as error:
            error.args = (f"{Path(source).name[:80]}: {error}",)
            raise
    else:
        raise ShopError(f"read takes the name of a file, or a DataFrame, but got {source!r:.60}.")
    for note in shop.notes:
        if isinstance(note, Doubt):
            warnings.warn(note, stacklevel=2)
    return shop


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise ShopError(f"There is no such file in {path.absolute().parent}.") from None
    except (OSError, ValueError) as error:
        raise ShopError(f"Cannot open it as a file ({error}). Is it open elsewhere?") from None


def from_bytes(data: bytes, options: Options) -> Shop:
    check_bytes(len(data))
    if data.startswith(b"PK") and data[2:4] in (b"\3\4", b"\5\6"):
        return sheet_shop(_chosen(cells.workbook_grids(data), options, "sheet"), options)
    content, notes = decode(data, options.encoding)
    if found := benchmarks.instances(content, options):
        return _chosen(found, options, "instance")
    grid, separator = _chosen({"1": lambda: cells.text_grid(content)}, options, "table")
    shop = sheet_shop(grid, options, likely_mark="." if separator in ", " else None)
    return with_notes(shop, [*shop.notes, *notes])


def _from_frame(frame: pd.DataFrame, options: Options) -> Shop:
    grid, has_headings = cells.frame_grid(frame)
    if not has_headings and options.header is None and options.jobs_in != "columns":
        options = replace(options, header=False, jobs_in="rows")
    return sheet_shop(grid, options, likely_mark=".")


def _chosen(readers: Mapping[str, Callable[[], T]], options: Options, kind: str) -> T:
    names, wanted = list(readers), options.instance
    if not names:
        raise ShopError("There is no table here: all cells are empty.")
    if wanted is None and len(names) == 1:
        return readers[names[0]]()
    by_name = {name.strip().casefold(): name for name in names}
    by_position = {str(position): name for position, name in enumerate(names, start=1)}
    choices = by_position | by_name if isinstance(wanted, str) else by_name | by_position
    if wanted is not None and (name := choices.get(str(wanted).strip().casefold())):
        return readers[name]()
    problem = (
        f"There are {len(names)} {kind}s" if wanted is None else f"There is no {kind} {wanted!r}"
    )
    raise SeveralInstances(
        f"{problem}. Choose with instance=, from {text.listing(names, 60)}.", names
    )
