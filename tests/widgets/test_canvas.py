import io

import numpy as np
from PIL import Image

import flowshop as fs
from flowshop.pictures.labels import Lettering
from flowshop.widgets import canvas


def pixels(*plans):
    chart = canvas.GanttCanvas(plans[0].shop, end=40)
    for plan in plans:
        chart.show(plan)
    return np.array(chart.agg.buffer_rgba(), dtype=int)


def test_a_chart_leaves_no_trace_of_the_one_before():
    shop = fs.paper_example()
    assert (pixels(shop.schedule(shop.jobs), fs.rank_sum(shop)) == pixels(fs.rank_sum(shop))).all()


class RealLettering(Lettering):
    def paste(self, renderer):
        for label in self.ax.texts:
            label.draw(renderer)


class NoLettering(canvas.Stamps):
    def paste(self, renderer):
        pass


def test_stamped_labels_look_like_real_ones(monkeypatch):
    plan = fs.rank_sum(fs.paper_example())
    stamped = pixels(plan)
    monkeypatch.setattr(canvas, "Stamps", RealLettering)
    real = pixels(plan)
    monkeypatch.setattr(canvas, "Stamps", NoLettering)
    assert abs(stamped - real).sum() < abs(pixels(plan) - real).sum()


def test_the_image_sent_is_the_one_drawn():
    plan = fs.rank_sum(fs.paper_example())
    chart = canvas.GanttCanvas(plan.shop, end=40)
    chart.show(plan)
    sent = np.array(Image.open(io.BytesIO(chart.value)), dtype=int)
    assert abs(sent - pixels(plan)[..., :3]).mean() < 2
