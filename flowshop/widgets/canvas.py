"""Pictures that change in place, fast enough to follow a slider."""

import io
from collections.abc import Collection

import ipywidgets as w
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from flowshop.model.schedule import Schedule
from flowshop.model.shop import Shop
from flowshop.pictures.charts import Operation, draw_frame, draw_jobs, end_of
from flowshop.pictures.style import SCREEN_DPI, SHARPNESS, picture
from flowshop.widgets.stamps import Stamps


class Canvas(w.Image):
    """An image of fixed size, so that nothing on the page jumps, with the figure behind it."""

    def __init__(self, description: str, width: int, height: int) -> None:
        size = {"width": f"{width}px", "max_width": "100%", "margin": "0"}
        super().__init__(format="jpeg", width=width, height=height, layout=size)
        self.figure = picture(description, width / SCREEN_DPI, height / SCREEN_DPI)
        self.figure.set_dpi(SCREEN_DPI * SHARPNESS)
        self.agg = FigureCanvasAgg(self.figure)
        self.ax = self.figure.add_subplot()

    def redraw(self) -> None:
        self.agg.draw()
        self.send_pixels()

    def send_pixels(self) -> None:
        data = io.BytesIO()
        pixels = Image.fromarray(np.asarray(self.agg.buffer_rgba())).convert("RGB")
        pixels.save(data, "jpeg", quality=92, subsampling=0)  # four times as fast as PNG
        self.value = data.getvalue()


class GanttCanvas(Canvas):
    """The axes are drawn once and kept as pixels; only the bars are drawn again."""

    def __init__(self, shop: Shop, width: int = 760, end: float = 0) -> None:
        m = len(shop.machines)
        super().__init__(
            "Gantt chart", width, min(62 + (33 if m <= 3 else 27 if m == 4 else 23) * m, 340)
        )
        self.end = end
        self._background = None
        self._artists: list = []
        self._shown: tuple = ()

    def reach(self, end: float) -> None:
        """Lengthen the time axis if need be. It never shrinks, so it seldom moves."""
        if end > self.end:
            self.end, self._background = end * 1.08, None

    def show(
        self,
        plan: Schedule,
        outlined: Collection[Operation] = (),
        pale: Collection[str] = (),
        operations: int | None = None,
    ) -> None:
        wanted = plan.sequence, set(outlined), set(pale), operations
        self.reach(end_of(plan))
        if wanted == self._shown and self._background is not None:
            return
        for artist in self._artists:
            artist.remove()
        if self._background is None:
            draw_frame(self.ax, plan.shop.machines, self.end, foot=0.95)
            self.ax.set_xlabel("")
            self.agg.draw()
            self._background = self.agg.copy_from_bbox(self.figure.bbox)
        self.agg.restore_region(self._background)
        stamps, renderer = Stamps(self.ax), self.agg.get_renderer()
        self._artists = draw_jobs(self.ax, plan, outlined, pale, operations, stamps)
        for artist in self._artists:
            artist.draw(renderer)
        stamps.paste(renderer)
        self._shown = wanted
        self.send_pixels()


def moved_jobs(before: Schedule, after: Schedule) -> list[str]:
    return [new for old, new in zip(before.sequence, after.sequence, strict=True) if old != new]


def operations_of(shop: Shop, jobs: Collection[str]) -> list[Operation]:
    return [(job, machine) for job in jobs for machine in shop.machines]
