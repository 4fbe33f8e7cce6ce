"""Every number in a file ends up in the shop, or the user is told of it."""

import json
import random
import re

import pytest

import flowshop as fs
from flowshop.files.reading import from_bytes
from flowshop.layouts.options import Doubt, Options
from tests.layouts.typed import SIZES, drawn, layouts, lines, workbook

NAMES = list(layouts(*drawn(2, 2)))
STRAY = "777"


def shop_of(content, **options):
    return from_bytes(content.encode() if isinstance(content, str) else content, Options(**options))


def holds(shop, times, weights):
    return (shop.times.tolist(), shop.weights.tolist()) == (times, weights)


def tells_of(shop, row):
    """Whether the stray number is in the shop, or a note shows it or names its row or column."""
    said = " ".join(shop.notes[1:])
    spans = [(int(a), int(b or a)) for a, b in re.findall(r"rows? (\d+)(?: to (\d+))?", said)]
    shown = f"{shop.times.tolist()} {shop.weights.tolist()} {shop.jobs} {shop.machines} {said}"
    return STRAY in shown or any(a <= row <= b for a, b in spans) or "Left out column" in said


@pytest.mark.parametrize("name", NAMES)
def test_each_layout_at_every_size(name):
    for n, m in SIZES:
        times, weights = drawn(n, m)
        content, _, weights = layouts(times, weights)[name]
        shop = shop_of(content)
        assert holds(shop, times, weights), content
        assert min(n, m) == 1 or not any(isinstance(note, Doubt) for note in shop.notes), content


@pytest.mark.parametrize("name", NAMES)
def test_a_stray_number_block_or_table_is_never_dropped_unsaid(name):
    draw = random.Random(name)
    for seed in range(60):
        content, gap, _ = layouts(*drawn(*draw.choice(SIZES), seed))[name]
        rows, width = content.splitlines(), draw.choice([1, 1, 2, 3, 4, 6])
        extra = [[STRAY] * width] * draw.choice([1, 1, 2, 4])
        extra = draw.choice([[], [["Extra"]], [["job", "M1", "M2"]]]) + extra
        at, apart = draw.randrange(len(rows) + 1), draw.random() < 0.5
        block = lines(extra, gap).splitlines()
        if draw.random() < 0.5:
            rows[at:at] = [""] * apart + block + [""] * apart
        else:
            rows += [""] * (at + len(block) - len(rows))
            for k, line in enumerate(block, start=at):
                rows[k] += gap * (1 + apart) + line
        try:
            shop = shop_of("\n".join(rows))
        except fs.ShopError as error:
            assert not re.search("damaged", str(error))
        else:
            marked = [k for k, row in enumerate(rows, start=1) if STRAY in row]
            assert all(tells_of(shop, row) for row in marked), "\n".join(rows)


@pytest.mark.parametrize(("down", "right"), [(0, 5), (1, 6), (3, 5), (5, 0), (6, 2), (7, 7)])
@pytest.mark.parametrize("other", [[["Job", "M1", "M2", "M3"], *[[1, 50, 60, 70]] * 3], [[50]]])
def test_what_stands_apart_leaves_the_table_whole_and_gives_a_warning(read, down, right, other):
    times = drawn(3, 3)[0]
    table = [["Job", "M1", "M2", "M3"], *([k + 1, *row] for k, row in enumerate(times))]
    cells = [[None] * 12 for _ in range(12)]
    for top, left, block in [(0, 0, table), (down, right, other)]:
        for i, row in enumerate(block, start=top):
            cells[i][left : left + len(row)] = row
    with pytest.warns(UserWarning, match=f"Left out the numbers in rows? {down + 1}.*50"):
        assert read(workbook(orders=cells)).times.tolist() == times


@pytest.mark.parametrize(("n", "m"), SIZES)
@pytest.mark.parametrize("between", ["\n", "\n\nbest:\n58\n\nnext one:\n"])
def test_a_second_instance_must_be_chosen(n, m, between):
    both = [drawn(n, m, seed)[0] for seed in (1, 2)]
    content = between.join(f"{n} {m}\n{lines(times, ' ')}" for times in both)
    with pytest.raises(fs.ShopError, match=r"2 instances.*instance="):
        shop_of(content)
    for k, times in enumerate(both, start=1):
        assert shop_of(content, instance=k, jobs_in="rows").times.tolist() == times


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_shared_awkward_files(shared):
    folder = shared / "sheets" / "awkward"
    for name, wanted in json.loads((folder / "expected.json").read_text("utf-8")).items():
        try:
            shop = fs.read(folder / name, **wanted.get("arguments", {}))
        except fs.ShopError as error:
            assert wanted["must"] != "read", error
            assert wanted.get("mention", "layout is not understood") in str(error)
            continue
        assert wanted["must"] != "refuse", name
        if not holds(shop, wanted["times"], wanted["weights"]):
            assert wanted["must"] == "read or explain", name
            assert any(wanted["mention"] in note for note in shop.notes if isinstance(note, Doubt))


@pytest.mark.parametrize(
    ("content", "guess"),
    [
        ("A,x,4\nA,y,5\nB,x,1\nB,y,3\n", "each row as an operation"),
        ("5,2,7\n4,3,9\n8,1,1\n\n6,6,2\n7,5,3\n", "from row 5 as more jobs"),
    ],
)
def test_a_guess_with_no_heading_to_go_by_is_a_warning(read, content, guess):
    with pytest.warns(UserWarning) as heard:
        read(content)
    assert any(guess in str(one.message) for one in heard)


def test_weights_below_a_table_can_be_left_out():
    content = "job,M1,M2\nA,1,2\nB,4,3\n\nweights\n5,6\n"
    assert shop_of(content).weights.tolist() == [5, 6]
    unweighted = shop_of(content, weights=False)
    assert unweighted.weights.tolist() == [1, 1]
    assert "not those in rows 5 to 6" in unweighted.notes[0]
