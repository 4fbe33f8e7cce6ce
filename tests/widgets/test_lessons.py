import pytest

import flowshop as fs
from flowshop import widgets
from tests import drawn
from tests.widgets.controls import marked, parts, words

SHOP = fs.paper_example()
PLAN = fs.rank_sum(SHOP)


def test_the_recurrence_stepper(click):
    stepper = widgets.recurrence_stepper(PLAN)
    click(stepper, "Back")
    assert drawn.boxes(stepper.chart.ax) == [(0, 0, 2)]
    for _ in range(4):
        click(stepper, "Next")
    assert "F2(2) = max(8, 5) + 3 = 11" in words(stepper)
    assert "The machine waits" in words(stepper)
    assert drawn.boxes(stepper.chart.ax, "outlined") == [(1, 8, 11)]
    stepper.slider.value = 12
    assert drawn.flow_times(stepper.chart.ax) == [7, 18, 26, 31]
    click(stepper, "Back")
    assert "The job waits" in words(stepper)
    assert drawn.flow_times(stepper.chart.ax) == [7, 18, 26]


def test_the_rank_stepper(click):
    stepper = widgets.rank_stepper(SHOP)
    click(stepper, "Next")
    assert "time on M2 + M3" in words(stepper)
    assert "ratio 5/6 13/5 10/3 10/7" in words(stepper)
    assert "rank 1 3 4 2 running sum 2 5 8 4" in words(stepper)
    stepper.slider.value = 9
    assert "group back back back front" in words(stepper)
    assert "smallest sum first: J1 J4 J2 J3" in words(stepper)
    assert [bar.get_width() for bar in stepper.chart.ax.containers[0]] == [13, 25, 30, 20]
    click(stepper, "Back")
    assert marked(stepper.table) == list("25362547")  # the times on M1 and M3


@pytest.mark.parametrize("shop", [fs.Shop([[3]]), fs.Shop([[0, 0.5], [1, 0]], [0, 0.1])])
def test_the_steppers_take_odd_shops(shop):
    plan = fs.rank_sum(shop)
    for stepper in (
        widgets.rank_stepper(shop),
        widgets.recurrence_stepper(plan),
        widgets.swap_replay(plan),
    ):
        stepper.slider.value = stepper.slider.max
        assert plan.sequence[-1] in words(stepper)
        assert stepper.still().png()


def test_the_sequence_game(click):
    game = widgets.sequence_game(SHOP, target=400)
    click(game, "Earlier")  # the first job can go no earlier
    assert "total 441. The target is to get below 400" in words(game)
    game.jobs.value = "J4"
    assert drawn.boxes(game.chart.ax, "outlined")[0] == (0, 10, 16)
    click(game, "Earlier")
    click(game, "Earlier")
    assert drawn.sequence(game.chart.ax, SHOP) == "J1 J4 J2 J3"
    assert "You beat the target" in words(game)
    click(game, "Later")
    assert drawn.sequence(game.chart.ax, SHOP) == "J1 J2 J4 J3"
    click(game, "Reset")
    assert "total 441. The target is to get below 400. Your best: 391" in words(game)


def test_the_interchange_explorer(click):
    explorer = widgets.interchange_explorer(SHOP)
    explorer.order.value = PLAN.sequence
    explorer.pair.label = "J2 and J3"
    charts = [drawn.sequence(chart.ax, SHOP) for chart in explorer.charts]
    assert charts == ["pale pale J2 J3", "pale pale J3 J2"]
    assert "by −7, so it helps" in words(explorer)
    assert "(3.7) the first of the pair 130 66 -64 no" in words(explorer)
    assert "(3.20) (3.8) 6 of 6 yes" in words(explorer)
    click(explorer, "new S")
    assert "S: J1 J4 J3 J2, total 384" in words(explorer)
    assert "by +7, so it hurts" in words(explorer)
    larger = widgets.interchange_explorer(fs.random_shop(7, 2, seed=0))
    click(larger, "new S")
    assert larger.swap.before.sequence[:3] == ("J2", "J1", "J3")


def test_the_swap_replay(click):
    replay = widgets.swap_replay(PLAN)
    assert drawn.sequence(replay.chart.ax, SHOP) == "J1 J4 J2 J3"
    click(replay, "Next")
    assert drawn.sequence(replay.chart.ax, SHOP) == "J1 J4 J3 J2"
    assert "Swapping J3 and J2 saved 7. No swap" in words(replay)
    click(replay, "Back")
    assert drawn.flow_times(replay.chart.ax) == [7, 18, 26, 31]


def test_the_random_shop_explorer(click):
    explorer = widgets.random_shop_explorer()
    jobs, machines = parts(explorer, "IntSlider")
    jobs.value, machines.value = 3, 2
    click(explorer, "new shop")
    shop = fs.random_shop(3, 2, seed=1)
    dots, _, obtained, _ = explorer.chart.ax.lines
    assert list(dots.get_xdata()) == fs.all_sequences(shop).totals.tolist()
    assert obtained.get_xdata()[0] == fs.rank_sum(shop).total
    assert "2 shops of this size" in words(explorer)
