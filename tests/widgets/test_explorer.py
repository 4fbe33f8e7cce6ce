import asyncio
from fractions import Fraction

import pytest

import flowshop as fs
from flowshop.widgets.explorer import TABLE_DELAY
from tests import drawn, reference
from tests.widgets.controls import marked, parts, words

SHOP = fs.paper_example()


def charts(explorer):
    return [drawn.sequence(canvas.ax, explorer.shop) for canvas in parts(explorer, "GanttCanvas")]


def test_the_first_state():
    explorer = fs.weight_explorer(SHOP)
    assert charts(explorer) == ["J1 J4 J2 J3", "J1 J4 J3 J2"]
    assert "total 391 (gap 7, 1.8%)" in words(explorer)
    assert "sum 13 25 30 20" in words(explorer)
    data, metadata = explorer._repr_mimebundle_()
    assert set(data) == {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}
    assert "total 384" in metadata["image/png"]["alt"]


@pytest.mark.parametrize("row", range(4))
def test_every_slider_drives_both_charts(row):
    explorer, times = fs.weight_explorer(SHOP), SHOP.times.tolist()
    for weight in (0, 0.5, 4.5, 12, 30):
        parts(explorer, "FloatSlider")[row].value = weight
        weights = [Fraction(weight) if i == row else w for i, w in enumerate(SHOP.weights.tolist())]
        method, optimum = (
            [SHOP.jobs.index(job) for job in jobs.split()] for jobs in charts(explorer)
        )
        assert method == reference.rank_sum(times, weights)
        assert reference.total(times, weights, optimum) == min(reference.all_totals(times, weights))
        assert f"total {float(reference.total(times, weights, method)):g} (" in words(explorer)


def test_what_changed_is_marked_until_reset(click):
    explorer = fs.weight_explorer(SHOP)
    first_picture = explorer.method.chart.value
    for weight in (4, 4.5):  # the second step changes no sequence, so the marks stay
        explorer.sliders.of["J3"].value = weight
        assert marked(explorer.method.line) == ["J3", "J2"]
    assert len(drawn.boxes(explorer.method.chart.ax, "outlined")) == 6
    assert "13/4.5" in marked(explorer.tables)
    assert explorer.method.chart.value != first_picture
    click(explorer, "Reset")
    assert marked(explorer.method.line) == marked(explorer.tables) == []
    assert (explorer.shop, explorer.method.chart.value) == (SHOP, first_picture)


def test_in_a_kernel_the_tables_follow_the_charts_and_end_on_the_last_weight(click):
    async def drag():
        explorer = fs.weight_explorer(SHOP)
        for weight in (4, 9, 30):
            explorer.sliders.of["J3"].value = weight
        assert charts(explorer)[0] == "J3 J1 J4 J2"
        assert "sum 13 25 30 20" in words(explorer)
        await asyncio.sleep(2 * TABLE_DELAY)
        assert "13/30" in marked(explorer.tables)

        explorer.sliders.of["J3"].value = 9
        click(explorer, "Reset")  # while the tables still wait
        await asyncio.sleep(2 * TABLE_DELAY)
        assert "sum 13 25 30 20" in words(explorer)
        assert marked(explorer.tables) == []

    asyncio.run(drag())


def test_the_presets(click):
    explorer = fs.weight_explorer(SHOP)
    for label, weights in {
        "All equal": [6] * 4,
        "Rush J3": [6, 5, 30, 7],
        "Ignore J1": [0, 5, 3, 7],
    }.items():
        click(explorer, label)
        assert [slider.value for slider in parts(explorer, "FloatSlider")] == weights
        assert charts(explorer)[0] == " ".join(fs.rank_sum(SHOP.with_weights(weights)).sequence)


def test_all_weights_zero_is_a_sentence():
    explorer = fs.weight_explorer(SHOP)
    for slider in parts(explorer, "FloatSlider"):
        slider.value = 0
    assert "All weights are zero" in words(explorer)
    slider.value = 1
    assert "All weights are zero" not in words(explorer)


def test_two_explorers_are_independent():
    one, other = fs.weight_explorer(SHOP), fs.weight_explorer(SHOP)
    one.sliders.of["J3"].value = 20
    assert (charts(one)[0], charts(other)[0]) == ("J3 J1 J4 J2", "J1 J4 J2 J3")


def test_a_weight_off_the_sliders_steps_is_kept():
    shop = fs.Shop([[1], [2]], [2**0.5, 1000], jobs=["<b>x</b>", "B"])
    explorer = fs.weight_explorer(shop)
    explorer.sliders.children[0].value = 0  # as the browser would round it
    assert explorer.shop == shop
    assert "<b>x</b>" in words(explorer)


def test_larger_shops_abridge_or_explain():
    assert len(charts(fs.weight_explorer(fs.random_shop(9, 3, seed=0)))) == 2
    told = words(fs.weight_explorer(fs.random_shop(30, 10, seed=0)))
    assert "optimum is shown for up to 9 jobs" in told
    assert "too large to follow a slider" in told
    assert "room for 50 jobs" in words(fs.weight_explorer(fs.taillard(111)))
