"""Layouts that need a decision: each is read rightly or explained, and the advice given works."""

import codecs
import datetime
import io
import random

import openpyxl
import pandas as pd
import pytest

import flowshop as fs
from flowshop.files.reading import from_bytes
from flowshop.files.saving import csv_bytes, xlsx_bytes
from flowshop.layouts.options import Options
from flowshop.support import progress
from tests.layouts.typed import lines, turned, workbook

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
TIMES = [[7, 12], [15, 3], [6, 11]]
TABLE = "job,Cut,Sew\nA,7,12\nB,15,3\nC,6,11\n"
LONG = "job,machine,time\nA,Cut,7\nA,Sew,12\nB,Cut,15\nB,Sew,3\nC,Cut,6\nC,Sew,11\n"


@pytest.mark.parametrize(
    "content",
    [
        "n = 3\nm = 2\nM1 = 7,15,6\nM2 = 12,3,11",
        "Job 1: 7 12\nJob 2: 15 3\nJob 3: 6 11",
        "#,Cut,Sew\n#1,7,12\n#2,15,3\n#3,6,11",
        "# job,Cut,Sew\nA,7,12 # rush\nB,15,3\nC,6,11",
        '"job","Cut","Sew"\n"1","A",7,12\n"2","B",15,3\n"3","C",6,11',
        ",Widget,Cut,Sew\n0,A,7,12\n1,B,15,3\n2,C,6,11",
        "job,Cut,Sew\nA,7,12\n\nB,15,3\nC,6,11",
        "Widget,Cut,Sew\nCoat,7,12\nHat,15,3\nItem,6,11",
        "jobs machines\n3 2\n7 12\n15 3\n6 11",
        "J1,M1,7\nJ1,M2,12\nJ2,M1,15\nJ2,M2,3\nJ3,M1,6\nJ3,M2,11",
        LONG.replace("A,Sew", ",Sew").replace("C,Sew", ",Sew"),
        LONG.replace("A,Sew", "\nA,Sew").replace("C,Cut", "\nC,Cut"),
        pd.read_csv(io.StringIO(LONG)).to_csv(),
        pd.read_csv(io.StringIO(LONG)).pivot(index="job", columns="machine").to_csv(),
    ],
)
def test_these_need_no_warning(read, content):
    assert read(content).times.tolist() == TIMES


@pytest.mark.parametrize(
    ("content", "advice", "followed"),
    [
        ("2 3\n7 15 6\n12 3 11", "jobs_in='columns'", {"jobs_in": "columns"}),
        ("Cut = 7,15,6\nKiln = 12,3,11", "jobs_in='columns'", {"jobs_in": "columns"}),
        (TABLE + "Weights,3,1,5", "jobs_in='rows'", {"jobs_in": "rows"}),
        (
            LONG.replace("B,Cut,15\nB,Sew,3", "B,Sew,3\nB,Cut,15"),
            "machines=",
            {"machines": ["Cut", "Sew"]},
        ),
        (
            "job,Mesin 1,Mesin 2,Bobot\nJ1,7,12,4\nJ2,15,3,1\nJ3,6,11,9",
            "Bobot.*weights=",
            {"weights": "Bobot"},
        ),
        ("job,Cut,Sew,Prio\nA,7,12,4\nB,15,3,1\nC,6,11,9", "weights=False", {"weights": False}),
        (TABLE + "\njob,Cut,Sew\nD,1,2", "rows 6 to 7", TABLE),
        ("No,Job/Machine,M1,M2\n0,101,7,12\n1,102,15,3\n2,103,6,11", "Job/Machine", TABLE),
        (TABLE + TABLE, "move it to a sheet", TABLE),
        (TABLE.replace("B,", "#B,"), "remove the #", TABLE),
        ("M1 M2\n7 12\n15 3\n6 11\nWeights\n1 2", "rows 5 to 6", TABLE),
        (LONG.replace("B,Sew,3\n", ""), "B has no row for 'Sew'", LONG),
        (LONG + "B,Sew,3", "twice, in row 5 and row 8", LONG),
    ],
)
def test_following_the_advice_gives_the_right_shop(read, content, advice, followed):
    with pytest.raises((fs.ShopError, UserWarning), match=advice):
        read(content)
    shop = read(followed) if isinstance(followed, str) else read(content, **followed)
    assert shop.times.tolist() == TIMES


def test_a_size_line_with_the_machines_first_and_many_jobs(read):
    times = fs.random_shop(150, 4, seed=1).times
    content = f"4 150\n{lines(times.T, ' ')}\nWeights\n{lines([range(150)], ' ')}"
    with pytest.raises(fs.ShopError, match="jobs_in="):
        read(content)
    assert read(content, jobs_in="columns") == fs.Shop(times, range(150))


@pytest.mark.parametrize(
    ("content", "seen"),
    [
        ("4\n5\n7 12\n15 3\n6 11", "1 number in rows 1 to 2; 2 numbers in rows 3 to 5"),
        ("9,8,1\n7,12\n15,3\n6,11", "3 numbers in row 1; 2 numbers in rows 2 to 4"),
        ("3 2\n1 7 12\n2 15 3\n3 6 11", "3 numbers in rows 2 to 4"),
        ("7 15 6\n12 3 11\n\nsize and seed\n3 2 12345 8 9", "text in row 4; 5 numbers in row 5"),
        ("set A := 1 2 3;\nparam p:\n1 2 :=\n1 7 12\n2 15 3\n3 6 11;", "rows 4 to 6"),
        (TABLE + "Tuesday\n" + TABLE, "text in rows 5 to 6"),
        ("Dear all,\nthe times will follow", "text in rows 1 to 2"),
    ],
)
def test_an_unknown_layout_is_called_that(read, content, seen):
    with pytest.raises(fs.ShopError, match=f"not understood.*Seen: .*{seen}.*What can be read"):
        read(content)


@pytest.mark.parametrize("orient", [list, turned])
@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("head", ["S/N", "Zeile", "Stage", "Drill", ""])
def test_a_counting_column_is_no_machine_and_is_never_lost_unsaid(read, head, first, orient):
    rows = [["job", head, "Cut", "Sew", "weight"]]
    rows += [[f"J{i + 1}", first + i, *times, 1] for i, times in enumerate(TIMES)]
    with pytest.warns(UserWarning, match="numbers the jobs. If it is a machine"):
        assert read(lines(orient(rows))).times.tolist() == TIMES
    if head in ("Zeile", "Drill"):
        shop = read(lines(orient(rows)), machines=[head, "Cut", "Sew"])
        assert shop.times[:, 0].tolist() == [first, first + 1, first + 2]


def test_a_numbered_machine_and_the_weights_may_count(read):
    assert read("job,M1,M2,W\nA,1,5,1\nB,2,4,2\nC,3,9,3") == fs.Shop(
        [[1, 5], [2, 4], [3, 9]], [1, 2, 3], jobs=list("ABC")
    )


@pytest.mark.parametrize("write", [csv_bytes, xlsx_bytes])
@pytest.mark.parametrize(
    ("jobs", "machines"),
    [
        ("A B C", "S/N Kiln Glaze"),
        ("#a #b #c", "Oven1 Oven2 Glaze"),
        ("a=1 b=2 c=3", "stage_id time p"),
        ("M1 M2 A", "Cut Sew Pack"),
        ("A B C", "M1 x1 Glaze"),
    ],
)
def test_a_saved_shop_is_whole_though_its_names_are_not_marked(read, write, jobs, machines):
    """Release 61e8c16 wrote these without apostrophes."""
    times = [[1, 0, 9], [2, 1, 4], [3, 2, 8]]
    shop = fs.Shop(times, jobs=jobs.split(), machines=machines.split())
    rows = [[job, *row, 1] for job, row in zip(shop.jobs, times, strict=True)]
    assert read(write([["job", *shop.machines, "weight"], *rows])) == shop


@pytest.mark.parametrize("orient", [list, turned])
@pytest.mark.parametrize(
    "cell",
    [
        *("#N/A", "#DIV/0!", "#WERT!", "#NV", "Err:502", "nan", "1h 30m", "PT2H", "1:30"),
        *("0 days 02:00:00", datetime.timedelta(hours=26), datetime.time(1, 30)),
    ],
)
def test_durations_and_error_values_are_refused(read, cell, orient):
    rows = orient([["job", "Prep", "Kiln", "W"], ["J1", 2, cell, 1], ["J2", 3, cell, 1]])
    for content in (lines(rows, ";"), workbook(orders=rows)):
        with pytest.raises(fs.ShopError, match="J1 on Kiln"):
            read(content)


def test_operations_in_a_frame_and_their_weights():
    frame = pd.read_csv(io.StringIO(LONG)).assign(weight=[3, None, 1, 1, None, 5])
    shop = fs.Shop(TIMES, [3, 1, 5], jobs=list("ABC"), machines=["Cut", "Sew"])
    for form in (frame, frame.set_index("job"), frame.set_index(["job", "machine"])):
        assert fs.Shop.from_frame(form) == shop
    with pytest.raises(fs.ShopError, match="B has a second weight"):
        fs.Shop.from_frame(frame.assign(weight=[3, 3, 1, 2, 5, 5]))
    with pytest.raises(fs.ShopError, match="job shop"):
        fs.Shop.from_frame(frame.assign(step=[1, 2, 2, 1, 1, 2]), machines=["Cut", "Sew"])


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
def test_one_stray_byte_leaves_the_other_names_alone(read, mark):
    content = mark + "job,M1\nTür,1\n工件,2\n".encode() + b"Caf\xe9,3"
    with pytest.warns(UserWarning, match="UTF-8 but for 1 byte, first in row 4"):
        assert read(content).jobs == ("Tür", "工件", "Café")


def test_a_formatted_sheet_is_empty_and_a_hidden_one_is_named(read):
    rows = [line.split(",") for line in TABLE.split()]
    book, data = openpyxl.load_workbook(io.BytesIO(workbook(new=rows, old=rows))), io.BytesIO()
    book["Sheet"]["C3"].font = openpyxl.styles.Font(bold=True)
    book["old"].sheet_state = "hidden"
    book.save(data)
    shop = read(data.getvalue())
    assert (shop.times.tolist(), shop.notes[1:]) == (TIMES, ("Left out the hidden sheet 'old'.",))


@pytest.mark.parametrize(
    "call",
    [
        lambda frame: fs.read(3),
        lambda frame: fs.read(frame, machines="M1"),
        lambda frame: fs.read(frame, header="no"),
        lambda frame: fs.Shop.from_frame([[1, 2]]),
        lambda frame: fs.Shop.from_frame(frame, transpose=True),
        lambda frame: fs.Shop.from_frame(frame, jobs_in="down"),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(fs.ShopError):
        call(fs.paper_example().to_frame())


@pytest.mark.parametrize("function", [fs.read, fs.Shop.from_frame])
def test_a_warning_names_the_callers_line(function):
    with pytest.warns(UserWarning) as caught:
        function(pd.DataFrame({"job": ["J1"], "M1": [2], "Due": [9]}))
    assert [warning.filename for warning in caught] == [__file__]


def test_a_long_reading_shows_progress(read, monkeypatch):
    shown = []
    monkeypatch.setattr(progress, "QUIET_SECONDS", -1)
    monkeypatch.setattr(progress.Progress, "_show", lambda self, line: shown.append(line))
    read(workbook(orders=[line.split(",") for line in TABLE.split()]))
    assert {"row 4", "number 6 of 6"} <= {line.partition(": ")[2] for line in shown}


def test_any_text_gives_a_shop_or_a_shop_error():
    draw = random.Random(0)
    words = ["0", "1", "2", "3", "2.5", "", "#", "# a", "job", "machine", "time", "weight", "M1"]
    words += ["J1", "A", "=", "Total", "Reldue", "instance", "step", "'x", '"']
    for _ in range(1500):
        pool = words[: draw.choice([4, 6, 99])]
        rows = [
            draw.choices(pool, k=draw.choice([1, 2, 3, 3, 3])) for _ in range(draw.randrange(6))
        ]
        head = draw.choices(words, k=3) if draw.random() < 0.5 else []
        try:
            assert from_bytes(lines([head, *rows], draw.choice(", ")).encode(), Options()).notes
        except fs.ShopError as error:
            assert "damaged" not in str(error)


def test_a_time_stuck_to_its_label_is_pointed_out():
    shop = from_bytes(b'"M1 = 7","15","6"\n"M2 = 12","3","11"', Options(jobs_in="columns"))
    assert "Took the number in 'M1 = 7' as part of a name" in shop.notes[1]
