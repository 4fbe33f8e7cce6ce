import numpy as np

import flowshop as fs
from flowshop.pictures.labels import BarLabel
from flowshop.widgets import canvas


def pixels(*plans):
    chart = canvas.GanttCanvas(plans[0].shop, end=40)
    for plan in plans:
        chart.show(plan)
    return np.array(chart.agg.buffer_rgba(), dtype=int)


def test_a_chart_leaves_no_trace_of_the_one_before():
    shop = fs.paper_example()
    assert (pixels(shop.schedule(shop.jobs), fs.rank_sum(shop)) == pixels(fs.rank_sum(shop))).all()


def test_stamped_labels_look_like_real_ones(monkeypatch):
    plan = fs.rank_sum(fs.paper_example())
    stamped = pixels(plan)
    monkeypatch.setattr(canvas, "Stamp", BarLabel)
    real = pixels(plan)
    monkeypatch.setattr(
        canvas, "Stamp", lambda ax, x, y, words, *rest: BarLabel(ax, x, y, "", *rest)
    )
    assert abs(stamped - real).sum() < abs(pixels(plan) - real).sum()
