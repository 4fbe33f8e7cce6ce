"""What all pictures share: colours, and a figure that can describe itself."""

import base64
import html
import io
from functools import cache
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from flowshop.model.shop import Shop
from flowshop.pictures.fonts import lend_fonts

# Okabe and Ito's colours, then some of Paul Tol's: both sets are made for colour-blind readers.
COLOURS = (
    *("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442"),
    *("#332288", "#999933", "#882255", "#99DDDD", "#666666"),
)
BLUE, RED = COLOURS[0], COLOURS[5]
INK, GREY, PALE = "#1A1A1A", "#777777", "#EEEEEE"
SCREEN_DPI, SHARPNESS = 96, 1.5


def job_colours(shop: Shop) -> dict[str, str]:
    """A job's colour depends on its row in the shop, so it is the same in every picture."""
    return {job: COLOURS[row % len(COLOURS)] for row, job in enumerate(shop.jobs)}


@cache
def ink_on(colour: str) -> str:
    red, green, blue = to_rgb(colour)
    return "white" if 0.299 * red + 0.587 * green + 0.114 * blue < 0.45 else "black"


def as_typed() -> dict[str, Any]:
    """Text options for a user's names, which are never mathematics."""
    return {"parse_math": False}


class Picture(Figure):
    """A figure that shows as a PNG, with a description that serves as its alt text."""

    description = "A chart"

    def draw(self, renderer: Any) -> None:
        lend_fonts(self)
        super().draw(renderer)

    def png(self) -> bytes:
        data = io.BytesIO()
        dpi, self.dpi = self.dpi, SCREEN_DPI * SHARPNESS
        canvas = self.canvas
        try:  # not savefig, which draws twice
            FigureCanvasAgg(self).print_png(data, metadata={"Software": None})
        finally:
            self.dpi, self.canvas = dpi, canvas
        return data.getvalue()

    def img(self) -> str:
        """An HTML element that holds the picture."""
        png, width = base64.b64encode(self.png()).decode(), self.get_figwidth() * SCREEN_DPI
        alt = html.escape(self.description)
        return f'<img alt="{alt}" width="{width:.0f}" src="data:image/png;base64,{png}">'

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        png = base64.b64encode(self.png()).decode("ascii")
        look = {"width": round(self.get_figwidth() * SCREEN_DPI), "alt": self.description}
        return {"image/png": png, "text/plain": self.description}, {"image/png": look}


def picture(description: str, width: float = 8, height: float = 3) -> Picture:
    """A new figure. pyplot never hears of it, so it shows only where it is asked to."""
    figure = Picture((width, height), SCREEN_DPI, facecolor="white", layout="constrained")
    figure.description = description
    FigureCanvasAgg(figure)
    return figure


def tidy(ax: Axes, xlabel: str = "", ylabel: str = "", title: str = "") -> Axes:
    ax.spines[["top", "right"]].set_visible(False)
    ax.set_xlabel(xlabel, **as_typed())
    ax.set_ylabel(ylabel, **as_typed())
    ax.set_title(title, loc="left", fontsize=11, fontweight="bold", **as_typed())
    return ax
