"""Bar labels for live charts. Setting text is slow, so each label is set once and kept as pixels."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from flowshop.pictures.labels import first_fit, points_per_unit, width_at_one_point
from flowshop.pictures.style import as_typed


@lru_cache(maxsize=2048)
def pixels(words: str, size: float, rotation: int, colour: str, dpi: float) -> np.ndarray:
    inches = (size * width_at_one_point(words) + 4) / 72, size * 1.6 / 72
    figure = Figure(inches[::-1] if rotation else inches, dpi, facecolor="none")
    look = {"size": size, "rotation": rotation, "color": colour, "ha": "center", "va": "center"}
    figure.text(0.5, 0.5, words, **as_typed() | look)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[::-1].copy()


@dataclass(eq=False)
class Stamp(Artist):
    """Stands in for a BarLabel, without the cost of being added to the axes."""

    ax: Axes
    x: float
    y: float
    words: str
    room: tuple[float, float]
    colour: str
    shorter: str = ""

    def draw(self, renderer: Any) -> None:
        if fit := first_fit([self.words, self.shorter], self.room, points_per_unit(self.ax)):
            image = pixels(*fit, self.colour, self.ax.figure.dpi)
            x, y = self.ax.transData.transform((self.x, self.y))
            height, width = image.shape[:2]
            renderer.draw_image(
                renderer.new_gc(), round(x - width / 2), round(y - height / 2), image
            )

    def remove(self) -> None:
        pass
