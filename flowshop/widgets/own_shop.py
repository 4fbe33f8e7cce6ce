"""From a user's own shop to a saved schedule."""

from collections.abc import Callable
from itertools import count
from os import PathLike
from pathlib import Path

import ipywidgets as w

from flowshop import text
from flowshop.files.options import Doubt
from flowshop.files.saving import save
from flowshop.instances.paper import paper_example
from flowshop.methods.branching import optimal
from flowshop.methods.greedy import iterated_greedy
from flowshop.methods.insertion import neh
from flowshop.methods.ranking import rank_sum, ratio_sort
from flowshop.methods.swaps import adjacent_swaps
from flowshop.model.errors import ShopError
from flowshop.model.schedule import Schedule
from flowshop.model.shop import Shop, size_in_words
from flowshop.pictures.charts import compare
from flowshop.pictures.style import Picture
from flowshop.widgets.explorer import weight_explorer
from flowshop.widgets.inputs import ShopInput
from flowshop.widgets.panel import FITTED, Panel, button, close_all, headline, row, show_if

MOST_RANKS = 30_000_000  # a few seconds' work for the paper's method


def papers_method(shop: Shop) -> Schedule:
    if len(shop.jobs) * len(shop.machines) ** 2 > MOST_RANKS:
        raise ShopError(
            f"On {size_in_words(shop)} the paper's method takes too long for a widget. "
            "Choose another method, or run fs.rank_sum(desk.shop) in a cell."
        )
    return rank_sum(shop)


METHODS: dict[str, Callable[[Shop], Schedule]] = {
    "The paper's method": papers_method,
    "The plain sort": ratio_sort,
    "The paper's method, then adjacent swaps (up to 5 s)": lambda shop: adjacent_swaps(
        papers_method(shop), 5
    ),
    "NEH (up to 5 s)": lambda shop: neh(shop, 5),
    "Iterated greedy (2 s)": lambda shop: iterated_greedy(shop, 2),
    "Branch and bound (up to 5 s)": lambda shop: optimal(shop, 5),
}
OUTPUTS = {
    "the schedule, as xlsx": "schedule.xlsx",
    "the schedule, as CSV": "schedule.csv",
    "the chart, as PNG": "chart.png",
    "the chart, as SVG": "chart.svg",
    "the chart, as PDF": "chart.pdf",
    "the shop, as xlsx": "shop.xlsx",
    "the shop, as CSV": "shop.csv",
}


def own_shop(example: Shop | None = None, folder: str | PathLike[str] = "results") -> w.Widget:
    """Enter a shop, choose a method, save the result in `folder`. It has `shop` and `plan`."""
    return OwnShop(example or paper_example(), Path(folder))


class OwnShop(Panel):
    def __init__(self, example: Shop, folder: Path) -> None:
        super().__init__()
        self.example, self.folder = example, folder
        self.shop: Shop | None = None
        self.plan: Schedule | None = None
        self.input = ShopInput(example, self.update)
        self.method = w.Dropdown(options=list(METHODS), description="Method", **FITTED)
        self.output = w.Dropdown(options=OUTPUTS, description="Save", **FITTED)
        self.understood, self.line, self.saved = w.HTML(), w.HTML(), w.HTML()
        self.chart = w.Image(layout={"width": "760px", "max_width": "100%"})
        self.want_sliders = w.Checkbox(
            description="Show weight sliders and Tables 2 to 5", indent=False
        )
        self.sliders = w.VBox()
        saving = row(self.output, button("Save", self.save), self.saved)
        self.result = w.VBox([self.chart, saving, self.want_sliders, self.sliders])
        self.steps = w.VBox([self.understood, row(self.method), self.line, self.result])
        self.method.observe(self.solve, "value")
        self.want_sliders.observe(self.show_sliders, "value")
        self.start([self.input, self.fault, self.steps], self.input.controls)

    def refresh(self) -> None:
        self.shop = self.plan = None
        try:
            with self.paused():
                self.shop = self.input.shop()
        finally:
            show_if(self.steps, self.shop)  # no result stays up beside an input it does not fit
        if self.shop:
            notes = [
                f'<p class="{"doubt" * isinstance(note, Doubt)}">{text.escape(note)}</p>'
                for note in self.shop.notes[1:]
            ]
            table = (
                '<div style="max-height: 220px; overflow: '
                f'auto">{text.table_html(self.shop.to_frame())}</div>'
            )
            self.understood.value = (
                headline(f"<b>Understood as</b> {text.escape(self.shop.notes[0])}")
                + "".join(notes)
                + table
            )
            self.solve()
            self.show_sliders()

    def solve(self, change: object = None) -> None:
        self.plan, self.saved.value = None, ""
        with self.reporting(self.line):
            self.line.value = headline("Working …")
            self.plan = METHODS[self.method.value](self.shop or self.example)
            self.chart.value = compare([self.plan]).png()
            self.line.value = headline(
                f"<b>{text.escape(self.plan)}</b>; makespan {text.number(self.plan.makespan)}"
            )
        show_if(self.result, self.plan)

    def show_sliders(self, change: object = None) -> None:
        old, self.sliders.children = self.sliders.children, []
        for widget in old:
            close_all(widget)
        if self.want_sliders.value and self.shop:
            self.sliders.children = [weight_explorer(self.shop)]

    def save(self) -> None:
        name = Path(self.output.value)
        thing = self.shop if name.stem == "shop" else self.plan
        paths = (self.folder / f"{name.stem}-{number}{name.suffix}" for number in count(1))
        with self.reporting(self.saved):
            if thing:
                path = save(thing, next(path for path in paths if not path.exists()))
                self.saved.value = f"✓ Saved as <b>{text.escape(path)}</b>"

    def still(self) -> Picture:
        return compare([self.plan or rank_sum(self.example)])
