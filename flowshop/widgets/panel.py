"""What all widgets share: one place for errors, and a still picture for readers with no kernel."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from importlib.resources import files
from typing import Any

import ipywidgets as w
from matplotlib.layout_engine import ConstrainedLayoutEngine

from flowshop import text
from flowshop.model.errors import ShopError
from flowshop.model.shop import Shop, size_in_words
from flowshop.pictures.style import Picture

STYLE = files("flowshop.widgets").joinpath("panel.css").read_text(encoding="utf-8")
FITTED = {"style": {"description_width": "initial"}, "layout": {"width": "auto"}}
FOOTER = "A still picture. In JupyterLab, running the cell brings the controls."


class Panel(w.VBox):
    """A subclass builds its controls, defines `refresh` and `still`, and ends with `start`."""

    def __init__(self) -> None:
        super().__init__()
        self.add_class("flowshop")
        self.fault = w.HTML(layout={"margin": "0"})
        self._waiting = False

    def refresh(self) -> None:
        """Bring everything shown in line with the controls."""
        raise NotImplementedError

    def still(self) -> Picture:
        raise NotImplementedError

    def start(self, children: Iterable[w.Widget], controls: Iterable[w.Widget]) -> None:
        self.children = [w.HTML(f"<style>{STYLE}</style>", layout={"display": "none"}), *children]
        for control in controls:
            control.observe(self.update, "value")
        self.update()

    def update(self, change: object = None) -> None:
        if not self._waiting:
            with self.reporting():
                self.refresh()

    @contextmanager
    def reporting(self, place: w.HTML | None = None) -> Iterator[None]:
        """Show a ShopError as a sentence. Raised in a callback, it would only reach the log."""
        place = self.fault if place is None else place
        place.value = ""
        try:
            yield
        except ShopError as error:
            place.value = f'<p class="fault" role="alert">{text.escape(error)}</p>'

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Set several controls without a redraw for each."""
        before, self._waiting = self._waiting, True
        try:
            yield
        finally:
            self._waiting = before

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        figure = self.still()
        margin = 0.25 / figure.get_figheight()
        figure.set_layout_engine(ConstrainedLayoutEngine(rect=(0, margin, 1, 1 - margin)))
        figure.set_figheight(figure.get_figheight() + 0.25)
        figure.text(0.5, 0.02, FOOTER, ha="center", size=9, style="italic", color="#555555")
        data, metadata = figure._repr_mimebundle_()
        return super()._repr_mimebundle_(**options) | data, metadata

    def __repr__(self) -> str:
        return f"<{type(self).__name__} widget>"


def button(label: str, action: Callable[[], None]) -> w.Button:
    made = w.Button(description=label, tooltip=label, layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def choice(label: str, options: Any) -> w.ToggleButtons:
    """Buttons, not a drop-down list: JupyterLab takes a list's keys as commands to edit cells."""
    return w.ToggleButtons(options=options, description=label, **FITTED)


def row(*children: w.Widget, **layout: str) -> w.HBox:
    """Side by side, or one below the other where the window is narrow."""
    return w.HBox(children, layout={"flex_flow": "row wrap", "align_items": "flex-start", **layout})


def show_if(widget: w.Widget, condition: object) -> None:
    widget.layout.display = None if condition else "none"


def close_all(widget: w.Widget) -> None:
    for child in getattr(widget, "children", ()):
        close_all(child)
    widget.close()


def headline(markup: str) -> str:
    return f'<p class="headline">{markup}</p>'


def marked_sequence(jobs: tuple[str, ...], marked: Iterable[str] = (), most: int = 14) -> str:
    marked, gap = set(marked), ", " if any(" " in job for job in jobs) else " "
    shown = [text.escape(text.shorten(job, 14)) for job in jobs[:most]]
    shown = [
        f"<mark>{name}</mark>" if job in marked else name
        for job, name in zip(jobs, shown, strict=False)
    ]
    return f"<b>{gap.join(shown)}{' …' * (len(jobs) > most)}</b>"


def side_by_side(*blocks: str, style: str = "") -> str:
    return f'<div class="side-by-side {style}"><div>{"</div><div>".join(blocks)}</div></div>'


def require_small(shop: Shop, jobs: int, machines: int) -> None:
    if not isinstance(shop, Shop):
        raise ShopError(f"This widget needs a Shop, such as paper_example(), not {shop!r:.60}.")
    if len(shop.jobs) > jobs or len(shop.machines) > machines:
        raise ShopError(
            f"This widget has room for {jobs} jobs × {machines} machines, and the shop has "
            f"{size_in_words(shop)}. rank_sum(shop) and gantt(plan) work at any size."
        )
