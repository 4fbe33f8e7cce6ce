"""Labels that never spill out of their bars."""

from functools import lru_cache
from itertools import product
from typing import Any

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import ScaledTranslation, Transform

from flowshop.model.shop import Shop
from flowshop.pictures.style import as_typed

MOST_NUMBERED = 50
NUMBER_SIZE, DROP = 9, 9  # of a flow time, in points: its font, and how far it hangs below its bar
FITS = ((10, 0), (8, 0), (8, 90), (6.5, 90))  # font size and rotation, in order of preference


@lru_cache(maxsize=4096)
def width_at_one_point(words: str) -> float:
    font = FontProperties(family=as_typed()["family"], size=100)
    return text_to_path.get_text_width_height_descent(words, font, ismath=False)[0] / 100


def points_per_unit(ax: Axes) -> tuple[float, float]:
    """How many points one unit of x, and one of y, takes up."""
    scale = 72 / ax.figure.dpi
    across, down = ax.bbox.width / ax.viewLim.width, ax.bbox.height / ax.viewLim.height
    return abs(across) * scale, abs(down) * scale


def first_fit(
    versions: list[str], room: tuple[float, float], points: tuple[float, float]
) -> tuple[str, float, int] | None:
    """The first wording, font size and rotation that fit a box. `points` is the axes' scale."""
    width, height = room[0] * points[0], room[1] * points[1]
    for words, (size, rotation) in product(filter(None, versions), FITS):
        along, across = (height, width) if rotation else (width, height)
        if size <= across and size * width_at_one_point(words) + 2 <= along:
            return words, size, rotation
    return None


def job_numbers(shop: Shop) -> dict[str, str]:
    """Numbers that stand in for the names, in a shop whose names are too long for its bars."""
    longest = max(map(len, shop.jobs))
    needed = len(shop.jobs) <= MOST_NUMBERED and longest > (10 if len(shop.jobs) <= 12 else 5)
    return {job: str(number) for number, job in enumerate(shop.jobs, start=1)} if needed else {}


class BarLabel(Text):
    """Shrinks, turns or hides to fit its bar. It decides when drawn, so resizing is safe."""

    def __init__(
        self,
        ax: Axes,
        x: float,
        y: float,
        words: str,
        room: tuple[float, float],
        colour: str,
        shorter: str = "",
    ) -> None:
        super().__init__(x, y, words, color=colour, ha="center", va="center", **as_typed())
        self.ax, self.room, self.versions = ax, room, [words, shorter]
        self.set_in_layout(False)
        ax.add_artist(self)

    def draw(self, renderer: Any) -> None:
        fit = first_fit(self.versions, self.room, points_per_unit(self.ax))
        self.set_visible(fit is not None)
        if fit:
            self.set_text(fit[0])
            self.set_fontsize(fit[1])
            self.set_rotation(fit[2])
            super().draw(renderer)


def lowered(ax: Axes, points: float) -> Transform:
    return ax.transData + ScaledTranslation(0, -points / 72, ax.figure.dpi_scale_trans)


class Lettering:
    """Writes on a Gantt chart."""

    def __init__(self, ax: Axes) -> None:
        self.ax = ax

    def in_bar(
        self, x: float, y: float, words: str, room: tuple[float, float], colour: str, shorter: str
    ) -> None:
        BarLabel(self.ax, x, y, words, room, colour, shorter)

    def below(self, x: float, y: float, number: str) -> None:
        hanging = lowered(self.ax, DROP)
        self.ax.text(x, y, number, size=NUMBER_SIZE, ha="center", va="top", transform=hanging)
