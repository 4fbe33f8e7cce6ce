import csv

import pytest

import flowshop as fs

EXAMPLE = fs.Shop(fs.paper_example().times)
PAIRS = "4 3\n0 2 1 3 2 2\n0 5 1 8 2 5\n0 3 1 6 2 4\n0 6 1 3 2 7\n"


def test_taillards_files_equal_the_generated_shops(shared):
    folder = shared / "instances" / "taillard"
    for k in range(1, 11):
        assert fs.read(folder / "tai20_5.txt", instance=k) == fs.taillard(k)
        assert fs.read(folder / "tai50_10.txt", instance=k) == fs.taillard(40 + k)
    assert fs.read(folder / "tai20_5_0.fsp") == fs.read(folder / "tai20_5_0.txt") == fs.taillard(1)
    with (folder / "seeds.csv").open(encoding="utf-8") as file:
        for k, row in enumerate(csv.DictReader(file), start=1):
            assert fs.taillard(k).times.shape == (int(row["jobs"]), int(row["machines"]))
            assert fs.taillard_best(k) <= int(row["best_total_flow_time"])


def test_or_library(shared):
    path = shared / "instances" / "orlib" / "flowshop1.txt"
    with pytest.raises(fs.ShopError, match=r"31 instances.*instance=.*'car1'.*'reC41'"):
        fs.read(path)
    assert fs.read(path, instance="car1").times[0].tolist() == [375, 12, 142, 245, 412]
    assert fs.read(path, instance="HEL1").times.min() == 0
    shapes = [fs.read(path, instance=k).times.shape for k in range(1, 32)]
    assert (shapes[0], shapes[-1]) == ((11, 5), (75, 20))


def test_vrf_and_weighted(shared):
    folder = shared / "instances"
    assert fs.read(folder / "vrf" / "VFR10_5_1_Gap.txt").times[1].tolist() == [44, 7, 52, 66, 57]
    assert fs.read(folder / "vrf" / "VFR20_5_1_Gap.txt").times.shape == (20, 5)
    shop = fs.read(folder / "weighted" / "50_20_01")
    assert shop.times.shape == (50, 20)
    assert (shop.times[0, :3].tolist(), shop.weights[:3].tolist()) == ([38, 13, 73], [4, 2, 9])


@pytest.mark.parametrize(
    "content",
    [
        PAIRS,
        "# a comment\n" + PAIRS.replace(" ", "\t"),
        "4 3\n1 2 2 3 3 2\n1 5 2 8 3 5\n1 3 2 6 3 4\n1 6 2 3 3 7",
        "4 3\n2 5 3 6\n3 8 6 3\n2 5 4 7",
        "4 3\n2 3 2\n5 8 5\n3 6 4\n6 3 7",
        (
            "number of jobs, number of machines :\n4 3 1 0 0\n"
            "processing times :\n2 5 3 6\n3 8 6 3\n2 5 4 7"
        ),
    ],
)
def test_each_layout(read, content):
    assert read(content) == EXAMPLE


def test_arguments_that_name_headings_leave_a_benchmark_as_it_is(read):
    assert read(PAIRS, weights="W", machines=["Cut"], names="Order") == EXAMPLE


def test_a_count_of_machines_below_the_times_is_no_list_of_routes(read):
    assert read(PAIRS + "machines: 3") == EXAMPLE


def test_a_square_block_is_open(read):
    square = "3 3\n1 2 3\n4 5 6\n7 8 9"
    with pytest.warns(UserWarning, match="jobs_in="):
        assert read(square).times[0].tolist() == [1, 4, 7]
    assert read(square, jobs_in="rows").times[0].tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PAIRS[:-5], "row 5, column 5 is missing"),
        (PAIRS[:-12], "cut short at row 5"),
        (PAIRS.replace("1 8", "1 x"), "row 3, column 4"),
        (PAIRS + "0 1 1 1 2 1", "Row 6 has more"),
        (PAIRS + "Reldue\n-1 9 -1 4\n", "cut short at row 8"),
        (PAIRS.replace("0 5 1 8", "1 5 0 8"), "rows 2 and 3.*job shop"),
        ("Nb of jobs, Nb of Machines\n2 2 1\nTimes\n1 2\n3 4\nMachines\n1 2\n2 1", "job shop"),
        ("4 2\n0 1 1 2\n0 3 1 4\n", "cut short"),
    ],
)
def test_faults(read, content, message):
    with pytest.raises(fs.ShopError, match=message):
        read(content)
