"""Reorder the jobs by hand, and try to beat a target."""

import ipywidgets as w

from flowshop import text
from flowshop.model.exact import Number, to_fraction
from flowshop.model.shop import Shop
from flowshop.pictures.charts import compare
from flowshop.pictures.style import Picture
from flowshop.widgets.canvas import GanttCanvas, operations_of
from flowshop.widgets.panel import (
    Panel,
    button,
    choice,
    headline,
    marked_sequence,
    require_small,
    row,
)


def sequence_game(shop: Shop, target: Number) -> w.Widget:
    """Pick a job and move it earlier or later, until the total is below `target`."""
    require_small(shop, 20, 10)
    return SequenceGame(shop, target)


class SequenceGame(Panel):
    def __init__(self, shop: Shop, target: Number) -> None:
        super().__init__()
        self.shop, self.target = shop, to_fraction(target, "The target")
        self.plan = self.best = shop.schedule(shop.jobs)
        self.order, self.jobs = list(shop.jobs), choice("Pick a job", shop.jobs)
        self.line, self.table, self.chart = w.HTML(), w.HTML(), GanttCanvas(shop)
        moves = row(
            button("◀ Earlier", lambda: self.move(-1)),
            button("Later ▶", lambda: self.move(1)),
            button("Reset", self.reset),
        )
        self.start(
            [row(self.jobs, moves, grid_gap="0 20px"), self.line, self.chart, self.table],
            [self.jobs],
        )

    def move(self, step: int) -> None:
        place = self.order.index(self.jobs.value)
        self.order.insert(max(0, place + step), self.order.pop(place))
        self.update()

    def reset(self) -> None:
        self.order = list(self.shop.jobs)
        self.update()

    def refresh(self) -> None:
        self.plan = self.shop.schedule(self.order)
        self.best = min(self.best, self.plan, key=lambda plan: plan.exact_total)
        self.chart.show(self.plan, operations_of(self.shop, [self.jobs.value]))
        total, target, best = map(text.number, [self.plan.total, self.target, self.best.total])
        verdict = f"The target is to get below {target}."
        if self.plan.exact_total < self.target:
            verdict = f"<mark>✓ You beat the target of {target}.</mark>"
        jobs = marked_sequence(self.plan.sequence)
        self.line.value = headline(f"{jobs}: total <b>{total}</b>. {verdict} Your best: {best}.")
        self.table.value = text.table_html(self.plan.to_frame().T.rename_axis(columns=None))

    def still(self) -> Picture:
        return compare({f"Beat {text.number(self.target)}": self.plan})
