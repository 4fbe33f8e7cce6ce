"""Draw one random shop after another, and see where the paper's method lands."""

from statistics import mean

import ipywidgets as w

from flowshop import text
from flowshop.instances.paper import random_shop
from flowshop.methods.enumeration import all_sequences, approximation_ratios
from flowshop.methods.ranking import rank_sum
from flowshop.pictures.experiments import draw_spread, spread
from flowshop.pictures.style import Picture
from flowshop.widgets.canvas import Canvas
from flowshop.widgets.panel import Panel, button, headline, row


def random_shop_explorer(seed: int = 0) -> w.Widget:
    """Each click draws the shop of the next seed. Its `shop` attribute is the one shown."""
    return RandomShopExplorer(seed)


class RandomShopExplorer(Panel):
    def __init__(self, seed: int) -> None:
        super().__init__()
        look = {"style": {"description_width": "initial"}, "layout": {"width": "250px"}}
        self.jobs = w.IntSlider(6, 2, 8, description="Jobs", **look)
        self.machines = w.IntSlider(4, 1, 10, description="Machines", **look)
        self.seed, self.line = seed, w.HTML()
        self.seen: dict[tuple[int, int], dict[int, float]] = {}  # size: η2 by seed
        self.chart = Canvas("The totals of all sequences", 760, 230)
        draw = button("Draw a new shop", self.next_shop)
        draw.button_style = "primary"
        controls = row(draw, self.jobs, self.machines, grid_gap="12px")
        self.start([controls, self.fault, self.chart, self.line], [self.jobs, self.machines])

    def next_shop(self) -> None:
        self.seed += 1
        self.update()

    def refresh(self) -> None:
        size = self.jobs.value, self.machines.value
        self.shop = random_shop(*size, seed=self.seed)
        self.plan, scores = rank_sum(self.shop), self.seen.setdefault(size, {})
        everything = all_sequences(self.shop)
        scores[self.seed] = approximation_ratios(self.plan, everything).eta2
        self.chart.ax.clear()
        draw_spread(self.chart.ax, self.plan, everything)
        self.chart.redraw()
        hits = list(scores.values()).count(100)
        self.line.value = headline(
            f"{text.count(len(scores), 'shop')} of this size so far: "
            f"optimal in <b>{hits}</b>, mean η2 <b>{mean(scores.values()):.1f}</b>."
        ) + (
            f"<p>This one is <code>fs.random_shop({size[0]}, "
            f"{size[1]}, seed={self.seed})</code>.</p>"
        )

    def still(self) -> Picture:
        return spread(self.plan)
