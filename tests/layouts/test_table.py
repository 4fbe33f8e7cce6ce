"""Tables as people save them. Each is the paper's example unless it says otherwise."""

import datetime
import io
import zipfile

import pandas as pd
import pytest

import flowshop as fs
from tests.layouts.typed import lines, turned, workbook

EXAMPLE = fs.paper_example()
CLEAN = "job,M1,M2,M3,weight\nJ1,2,3,2,6\nJ2,5,8,5,5\nJ3,3,6,4,3\nJ4,6,3,7,7\n"
ROWS = [line.split(",") for line in CLEAN.splitlines()]
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def with_column(*cells):
    return [[*row, cell] for row, cell in zip(ROWS, cells, strict=True)]


SAME = {
    "clean": CLEAN,
    "tabs": lines(ROWS, "\t"),
    "semicolons": lines(ROWS, ";"),
    "spaces": lines(ROWS, " "),
    "lined up": lines(ROWS, "    "),
    "markdown": "|job|M1|M2|M3|weight|\n|---|--:|---|---|---|\n|"
    + lines(ROWS[1:], "|").replace("\n", "|\n|"),
    "Excel's hint": "sep=;\n" + lines(ROWS, ";"),
    "stray spaces": lines(ROWS, " ,\xa0 "),
    "quoted": lines([[f'"{cell}"' for cell in row] for row in ROWS]),
    "upper case": CLEAN.replace("job", "JOB").replace("weight", "WEIGHT"),
    "weight first": lines([[row[4], *row[:4]] for row in ROWS]),
    "weight between": lines([[*row[:2], row[4], *row[2:4]] for row in ROWS]),
    "weight as w_i": CLEAN.replace("weight", "w_i"),
    "weight with unit": CLEAN.replace("weight", "Job weight (per hour)"),
    "empty corner": CLEAN.removeprefix("job"),
    "jobs in columns": lines(turned(ROWS)),
    "title": "Homework 3, due Friday\n\n" + CLEAN,
    "title and date": "Orders,,,,\nWeek,12,,,\n,,,,\n" + CLEAN,
    "remark below": CLEAN + "\nAll times in minutes\n",
    "empty rows and columns": lines([["", *row, "", ""] for row in ROWS]).replace("\n", "\n\n,,\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "totals": lines([*with_column("Total", 7, 18, 13, 16), ["Sum", 16, 20, 18, 21, 54]]),
    "totals, turned": lines(
        turned([*with_column("Total time", 7, 18, 13, 16), ["Σ", 16, 20, 18, "", ""]])
    ),
    "units": lines([ROWS[0], ["", "min", "min", "min", ""], *ROWS[1:]]),
    "merged headings": lines(
        [["Job", "Processing times", "", "", "Weight"], ["", "M1", "M2", "M3", ""], *ROWS[1:]]
    ),
    "the paper's own": (
        "Job,,J1,J2,J3,J4\nProcessing times,M1,2,5,3,6\n,M2,3,8,6,3\n,M3,2,5,4,7\nWeight,,6,5,3,7"
    ),
    "remarks on the machines": lines(zip(*ROWS, ["Remarks", "old", "new", "new", ""], strict=True)),
    "dashes for units": lines([ROWS[0], ["-", "h", "h", "h", "-"], *ROWS[1:]]),
    "repeated headings": lines([*ROWS[:3], ROWS[0], *ROWS[3:]]),
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": lines(ROWS, "\t").encode("utf-16"),
    "UTF-32": CLEAN.encode("utf-32"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Cyrillic UTF-16 without a mark": CLEAN.replace("job", "Заказ").encode("utf-16-le"),
    "Cyrillic code page": CLEAN.replace("weight", "Вес").replace("job", "Заказ").encode("cp1251"),
    "Japanese code page": CLEAN.replace("weight", "重み").encode("cp932"),
    "xlsx": workbook(orders=[[], [None, "Orders"], *([None, *row] for row in ROWS)]),
    "xlsx, turned": workbook(orders=turned(ROWS)),
}


@pytest.mark.parametrize("form", SAME)
def test_every_form_gives_the_same_shop(read, form):
    assert read(SAME[form]) == EXAMPLE


def test_the_shared_sheets(shared):
    answers = {
        "jobs-in-rows": ("J1 J4 J2 J3", 391),
        "jobs-in-columns": ("J1 J4 J2 J3", 391),
        "excel-german": ("Tür Regal Stuhl Bank", 39.1),
        "numbered-jobs": ("101 104 102 103", 391),
        "with-totals": ("J1 J4 J2 J3", 391),
    }
    for name, (sequence, total) in answers.items():
        shop = fs.read(shared / "sheets" / f"{name}.csv")
        assert (" ".join(fs.rank_sum(shop).sequence), fs.rank_sum(shop).total) == (sequence, total)
        assert fs.rank_tables(shop).totals.tolist() == [13, 25, 30, 20]


def test_the_notes_say_how_it_was_understood(read):
    shop = read(CLEAN.replace("weight", "W"))
    assert shop.notes[0].startswith("4 jobs × 3 machines, weights from column W")
    shop = read(lines(row[:4] for row in ROWS))
    assert "every weight 1" in shop.notes[0]
    assert shop.weights.tolist() == [1] * 4


@pytest.mark.parametrize("orient", [list, turned])
@pytest.mark.parametrize(
    "column",
    [
        ["Due date", 10, 20, 30, 40],
        ["DueDate", 10, 20, 30, 40],
        ["Liefertermin", 10, 20, 30, 40],
        ["Notes", "", 5, "rush", ""],
        ["Colour", "red", "blue", "", "red"],
        ["Promised", "2026-01-02", "2026-01-03", "2026-01-04", "2026-01-05"],
        ["Priority", 1, 2, 3, 4],
    ],
)
def test_a_column_that_is_no_machine_is_left_out_aloud(read, column, orient):
    with pytest.warns(UserWarning, match=f"Left out .* {column[0]}.*machines="):
        assert read(lines(orient(with_column(*column)))) == EXAMPLE


def test_dates_in_a_workbook_are_no_times(read):
    rows = with_column("When", *[datetime.datetime(2026, 5, day) for day in range(1, 5)])
    with pytest.warns(UserWarning, match="When"):
        assert read(workbook(orders=rows)) == EXAMPLE


def test_totals_without_a_known_label_are_found_by_adding_up(read):
    rows = [*with_column("", 7, 18, 13, 16), ["", 16, 20, 18, 21, 54]]
    with pytest.warns(UserWarning, match="the sum of the other"):
        assert read(lines(rows)) == EXAMPLE


def test_names_that_only_resemble_keywords_stay(read):
    shop = read("job,Weld,Paint,weight\nTotal Oil,1,2,3\nW,4,5,6\n'Total,7,8,9\n007,1,1,1")
    assert shop.jobs == ("Total Oil", "W", "Total", "007")


@pytest.mark.parametrize(
    ("content", "argument", "settled", "times"),
    [
        ("2,3\n5,8\n3,6", "jobs_in=", {"jobs_in": "columns"}, [[2, 5, 3], [3, 8, 6]]),
        ("x,A,B\nC,1,2\nD,3,4", "jobs_in=", {"jobs_in": "columns"}, [[1, 3], [2, 4]]),
        (
            "1,7,7\n2,5,8\n3,6,6",
            "names=",
            {"names": True, "jobs_in": "rows"},
            [[7, 7], [5, 8], [6, 6]],
        ),
        ("job;M1\nA;1.500\nB;2", "decimal=", {"decimal": ","}, [[1500], [2]]),
        ('job,M1\nA,"1,500"\nB,2', "decimal=", {"decimal": ","}, [[1.5], [2]]),
        ("job,M1,M2,Fee\nA,1,2,9", "machines=", {"machines": ["M1", "M2"]}, [[1, 2]]),
        ("job,M1,w,weight\nA,1,2,3", "weights=", {"weights": "w", "machines": ["M1"]}, [[1]]),
        ("job,M2,M1\nA,1,2", "machines=", {"machines": ["M1", "M2"]}, [[2, 1]]),
        ("job,Weigh,Wieght\nA,1,2", "weights=", {"weights": "Wieght"}, [[1]]),
        ("job,Cut,Cost\nA,1,2", "weights=", {"weights": "Cost"}, [[1]]),
        ("job,Cut,Urgent weight\nA,1,2", "weights=", {"weights": "urgent weight"}, [[1]]),
        ("job,M1,Priority\nA,1,2", "weights=", {"weights": "priority"}, [[1]]),
    ],
)
def test_an_open_meaning_names_the_argument_that_settles_it(
    read, content, argument, settled, times
):
    with pytest.raises((fs.ShopError, UserWarning), match=argument):
        read(content)
    assert read(content, **settled).times.tolist() == times


@pytest.mark.parametrize("heads", ["job,Saw (min),Dry (h),W", "job,Saw,Dry,W\n,min,hours,"])
def test_mixed_units_are_doubted(read, heads):
    with pytest.warns(UserWarning, match="different units"):
        read(f"{heads}\nA,1,2,3")


def test_one_cell_proves_the_decimal_mark_for_all(read):
    assert read("job;M1;M2\nA;1.500;0,5").times.tolist() == [[1500, 0.5]]
    assert read("job;M1;M2\nA;1.500;0.5").times.tolist() == [[1.5, 0.5]]
    assert read("job,M1,M2\nA,1.500,2").times.tolist() == [[1.5, 2]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("5,8", "5,"), r"row 3, column 3 \(C\), the time of J2 on M2 is empty"),
        (CLEAN.replace("5,8", "5,eight"), "row 3, column 3.*'eight'"),
        (CLEAN.replace("5,8", "5,-8"), "row 3, column 3.*negative"),
        (CLEAN.replace("5,8", "5,nan"), "row 3, column 3.*not a number"),
        (CLEAN.replace("4,3", "4,"), "row 4, column 5.*weight of J3 is empty"),
        (CLEAN.replace("5,8", "1:30,"), "row 3, column 2.*clock time.*2 cells"),
        (CLEAN[:-5], "row 5, column 4"),
        (CLEAN[:-9], "row 5, column 2"),
        (lines(turned(ROWS)).replace("3,8", "3,x"), "row 3, column 3.*J2 on M2"),
        ("Title\n\n" + CLEAN.replace("J1,2,3,2,6", "J1,a,b,c,d"), "row 4, column 2"),
        ("J1,2,x,2\nJ2,5,8,5", "row 1, column 3"),
        ("job,Cut,Glue\nA,1,5 min\nB,2,3 min", "row 2, column 3.*'5 min'"),
        (workbook(a=[ROWS[0], ["J1", 2, True, 2, 6], *ROWS[2:]]), "row 2, column 3"),
        (workbook(a=[ROWS[0], ["J1", 2, "=1+2", 2, 6], *ROWS[2:]]), "row 2, column 3"),
        (CLEAN.replace("J3", "J1"), "'J1', in row 2 and row 4"),
        (CLEAN.replace("J3", ""), "row 4 has no name"),
        (CLEAN.replace("6,4,3", "6,4,3,9"), "column 6"),
        (lines(with_column("route", "1-2-3", "2-1-3", "1-2-3", "3-2-1")), "job shop"),
        ("job,machine,time\nA,1,4\nA,2,5\nB,2,1\nB,1,3", "job shop"),
        ("job,M1,weight\n", "no jobs"),
        ("", "empty"),
        (workbook(), "empty"),
        (workbook(a=ROWS)[:2000], "cut short"),
        (b"\xd0\xcf\x11\xe0 old", r"\.xls"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else value[:30],
)
def test_a_fault_is_named_with_its_place(read, content, message):
    with pytest.raises(fs.ShopError, match=f"shop.csv: .*{message}"):
        read(content)


def test_several_sheets_are_listed_and_can_be_chosen(read):
    data = workbook(Monday=ROWS, Tuesday=ROWS[:3])
    with pytest.raises(fs.ShopError, match=r"instance=.*'Monday', 'Tuesday'"):
        read(data)
    assert read(data, instance="monday") == EXAMPLE
    assert read(data, instance=2).jobs == ("J1", "J2")
    with pytest.raises(fs.ShopError, match="no sheet 'Friday'"):
        read(data, instance="Friday")


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(fs.ShopError, match="no such file"):
        fs.read(tmp_path / "absent.csv")
    with pytest.raises(fs.ShopError, match="Cannot open"):
        fs.read(tmp_path)


def test_the_limits(read):
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(201 * 2**20))
    for content in [
        b"1," * (10 * 2**20 + 1),
        "M1,weight\n" + "5,1\n" * 100_001,
        lines([[f"M{j}" for j in range(101)], [5] * 101]),
        "200000 5\n1 2 3 4 5",
        bomb.getvalue(),
    ]:
        with pytest.raises(fs.ShopError, match="limit of"):
            read(content)
    assert len(read("M1,weight\n" + "5,1\n" * 100_000).jobs) == 100_000


def test_frames():
    frame = pd.read_csv(io.StringIO(CLEAN))
    indexed = frame.set_index("job")
    for form in [frame, indexed, indexed.T, indexed.rename_axis(None), EXAMPLE.to_frame().T]:
        assert fs.Shop.from_frame(form) == EXAMPLE
    assert fs.Shop.from_frame(frame.sort_values("weight")).jobs == ("J3", "J2", "J1", "J4")
    assert fs.Shop.from_frame(pd.DataFrame(EXAMPLE.times)) == fs.Shop(EXAMPLE.times)
    with pytest.raises(fs.ShopError, match="J2 on M2 is empty"):
        fs.Shop.from_frame(indexed.replace(8, None))


@pytest.mark.parametrize("start", [b"%PDF-1.7\n\xe2\xe3", b"\xd0\xcf\x11\xe0"])
def test_no_encoding_is_advised_for_a_file_that_is_no_text(read, start):
    with pytest.raises(fs.ShopError, match="Save it as plain xlsx"):
        read(start, encoding="utf-8")


def test_an_encoding_that_is_given_never_gives_way_to_a_guess(read):
    with pytest.raises(fs.ShopError, match="Cannot read the file as utf-8"):
        read("job,M1\nTür,1\n".encode("cp1252"), encoding="utf-8")


def test_reading_stops_at_the_row_that_passes_the_limit(read):
    with pytest.raises(fs.ShopError, match="By row 2 the table is beyond the limit"):
        read("1,2\n" + "1," * 130_000 + "\n3,4\n")
