"""The cells of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

import openpyxl

from flowshop.layouts.grid import EMPTY, UNSTORED, Grid, make_grid, tidy
from flowshop.layouts.options import MOST_UNPACKED_BYTES
from flowshop.support.errors import ShopError

ZIP = (b"PK\3\4", b"PK\5\6")  # how a workbook begins
OURS = "flowshop"  # the name of the sheet in a saved workbook
FORMULA_CELL = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c\b(?P<attributes>[^<>]*)>\s*<(?P=prefix)f\b[^<>]*>"
    rb"(?:(?P<formula>[^<]*)</(?P=prefix)f>)?\s*"
    rb"(?:<(?P=prefix)v\b[^<>]*>(?P<value>0?)(?:</(?P=prefix)v>)?\s*)?</(?P=prefix)c>"
)


def workbook_grids(data: bytes) -> tuple[Mapping[str, Callable[[], Grid]], list[str]]:
    """A function that reads each visible sheet in use, and a note on each hidden one."""

    def in_use(sheet: Any) -> bool:
        sheet.reset_dimensions()  # some programs state a wrong size
        return any(tidy(cell) != "" for row in sheet.values for cell in row)

    def read(sheet: Any) -> Grid:
        with _guarded():
            return make_grid(sheet.values)

    with _guarded():
        book = openpyxl.load_workbook(_with_formulas_marked(data), read_only=True, data_only=True)
        sheets = list(filter(in_use, book.worksheets))
    shown = {each.title: partial(read, each) for each in sheets if each.sheet_state == "visible"}
    if not shown:
        raise ShopError(EMPTY)
    hidden = (each.title for each in sheets if each.title not in shown)
    return shown, [f"Left out the hidden sheet {name!r}." for name in hidden]


def _with_formulas_marked(data: bytes) -> io.BytesIO:
    """openpyxl reads a formula with no stored value as an empty cell, so make it marked text."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise ShopError(f"Unpacked, it is beyond the limit of {MOST_UNPACKED_BYTES >> 20} MB.")
        parts = {name: archive.read(name) for name in archive.namelist()}
    # XlsxWriter stores 0 for every formula, and asks whoever opens the file to work them out.
    stale = re.search(rb'fullCalcOnLoad="(1|true)"', parts.get("xl/workbook.xml", b""))

    def marked(cell: re.Match[bytes]) -> bytes:
        empty_text = cell["value"] is not None and re.search(rb"t=.str\b", cell["attributes"])
        if empty_text or (cell["value"] and not stale):
            return cell[0]
        tag, place = cell["prefix"], re.sub(rb"\st=\S+", b"", cell["attributes"])
        words = UNSTORED.encode() + (cell["formula"] or "…".encode())
        return b'<%bc%b t="str"><%bv>%b</%bv></%bc>' % (tag, place, tag, words, tag, tag)

    with zipfile.ZipFile(copy := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            computes = re.search(rb"<f\b", part) or re.search(rb":f\b", part)
            archive.writestr(name, FORMULA_CELL.sub(marked, part) if computes else part)
    return copy


@contextmanager
def _guarded() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # they concern styles, not values
            yield
    except ShopError:
        raise
    except Exception as error:  # a damaged workbook can fail in any layer of zip and XML
        raise ShopError("The file is cut short, damaged, or no xlsx. Save it again.") from error
