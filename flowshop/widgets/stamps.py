"""Lettering for live charts. Setting text is slow, so each piece is set once and kept as pixels."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from flowshop.pictures.labels import (
    DROP,
    NUMBER_SIZE,
    Lettering,
    first_fit,
    points_per_unit,
    width_at_one_point,
)
from flowshop.pictures.style import as_typed


@lru_cache(maxsize=2048)
def pixels(words: str, size: float, rotation: int, colour: str, dpi: float) -> np.ndarray:
    inches = (size * width_at_one_point(words) + 4) / 72, size * 1.6 / 72
    figure = Figure(inches[::-1] if rotation else inches, dpi, facecolor="none")
    look: dict[str, Any] = {"size": size, "rotation": rotation, "color": colour, **as_typed()}
    figure.text(0.5, 0.5, words, ha="center", va="center", **look)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[::-1].copy()


class Stamps(Lettering):
    """Collects the lettering of one frame, to be pasted once the bars are drawn."""

    def __init__(self, ax: Axes) -> None:
        self.dpi, self.points = ax.figure.dpi, points_per_unit(ax)
        self.to_pixels = ax.transData.get_affine().transform
        self.placed: list[tuple[float, float, np.ndarray]] = []

    def in_bar(
        self, x: float, y: float, words: str, room: tuple[float, float], colour: str, shorter: str
    ) -> None:
        if fit := first_fit([words, shorter], room, self.points):
            across, up = self.to_pixels((x, y))
            self.placed.append((across, up, pixels(*fit, colour, self.dpi)))

    def below(self, x: float, y: float, number: str) -> None:
        """Digit by digit, since whole numbers seldom repeat."""
        point = self.dpi / 72
        steps = [width_at_one_point(digit) * NUMBER_SIZE * point for digit in number]
        across, up = self.to_pixels((x, y)) - (sum(steps) / 2, (DROP + NUMBER_SIZE / 2) * point)
        for digit, step in zip(number, steps, strict=True):
            image = pixels(digit, NUMBER_SIZE, 0, "black", self.dpi)
            self.placed.append((across + step / 2, up, image))
            across += step

    def paste(self, renderer: RendererBase) -> None:
        context = renderer.new_gc()
        for x, y, image in self.placed:
            height, width = image.shape[:2]
            renderer.draw_image(context, round(x - width / 2), round(y - height / 2), image)
