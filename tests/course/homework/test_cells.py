"""The cells of any table, with their places, before they are given a meaning."""

import pandas as pd
import pytest

import flowshop as fs
from flowshop.course.homework.responses import grids_of
from flowshop.layouts.grid import Formula
from tests.layouts.typed import workbook


def known_headings(row):
    return len({"id", "answer"} & set(row))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("gap", ",;\t|")
def test_text_keeps_its_cells_and_their_places(gap, encoding):
    content = f'Quiz\n\nid{gap}answer\n007{gap}"1, 2;\n3, 4"\nZoë{gap}5{gap}6\n'
    (grid,) = grids_of(content.encode(encoding), known_headings)
    assert grid.cells[2:].tolist() == [["007", "1, 2;\n3, 4", ""], ["Zoë", "5", "6"]]
    assert grid.rows.tolist() == [1, 3, 4, 5]


def test_an_open_quote_swallows_no_rows():
    with pytest.raises(fs.ShopError, match="quote is never closed"):
        grids_of(b'id,answer\na,"1\nb,2\n', known_headings)


def test_a_frame_with_its_index():
    (grid,) = grids_of(pd.DataFrame({"answer": [None]}, pd.Index(["007"], name="id")), len)
    assert grid.cells.tolist() == [["id", "answer"], ["007", ""]]


def test_every_sheet_and_its_formulas():
    first, second = grids_of(workbook(a=[["x", "=1<2"]], b=[[], [None, "=a!A1"]]), len)
    assert [type(cell) for cell in first.cells[0]] == [str, Formula]
    said = second.formula()
    assert said.startswith("In row 2, column 2 (B) is a formula with no stored value (=a!A1). Open")
