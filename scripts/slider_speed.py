"""Time from a key press on a slider to the new picture, in the browser."""

from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import nbformat
from playwright.sync_api import Locator, expect

import flowshop as fs
from scripts.browser import Lab, running_lab

PRESSES = 40
EXPLORER = "fs.weight_explorer(shop)"
# The same sliders, charts, totals and tables, with a new figure for each change.
INTERACT = """
import ipywidgets, matplotlib.pyplot as plt
everything = fs.all_sequences(shop)

def redraw(**weights):
    changed = everything.with_weights(weights)
    figure, axes = plt.subplots(2, figsize=(5.6, 4.2), dpi=144, layout="constrained")
    fs.gantt(fs.rank_sum(changed.shop), axes[0])
    fs.gantt(changed.best, axes[1])
    plt.show()
    display(fs.rank_tables(changed.shop))

weights = zip(shop.jobs, shop.weights)
sliders = {job: ipywidgets.FloatSlider(w, max=40, step=0.5) for job, w in weights}
_ = ipywidgets.interact(redraw, **sliders)
"""
# Ends once so many pictures have loaded and the next frame is painted.
ONE_PRESS = """(handle, [key, pictures]) => new Promise((done) => {
  const started = performance.now();
  document.addEventListener("load", function loaded(event) {
    if (event.target.tagName !== "IMG" || --pictures) return;
    document.removeEventListener("load", loaded, true);
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - started)));
  }, true);
  handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true, cancelable: true}));
})"""
# The same, but it ends with the tables.
TO_TABLES = """(handle, [key]) => new Promise((done) => {
  const started = performance.now();
  new MutationObserver((_, watcher) => {
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - started)));
  }).observe(document.querySelector(".flowshop .compact").parentElement, {childList: true});
  handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true, cancelable: true}));
})"""
WATCH = """() => { window.last = {};
  for (const kind of ["load", "mousemove"])
    document.addEventListener(kind, () => { window.last[kind] = performance.now(); }, true); }"""


def hardest_case() -> int:
    """The seed of a shop in which one step of J1's slider changes both charts."""

    def sequences(shop: fs.Shop) -> list[tuple[str, ...]]:
        return [fs.rank_sum(shop).sequence, fs.all_sequences(shop).best.sequence]

    def changes_both(shop: fs.Shop) -> bool:
        heavier = shop.with_weights({"J1": shop.weights[0] + 0.5})
        pairs = zip(sequences(shop), sequences(heavier), strict=True)
        return shop.weights.max() == 10 and all(before != after for before, after in pairs)

    return next(seed for seed in count() if changes_both(fs.random_shop(7, 6, seed=seed)))


def first_slider(lab: Lab, name: str, code: str, seed: int) -> Locator:
    cell = nbformat.v4.new_code_cell(
        f"import flowshop as fs\nshop = fs.random_shop(7, 6, seed={seed})\n{code}"
    )
    cell.metadata.jupyter = {"source_hidden": True}
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), lab.folder / name)
    lab.open(name)
    lab.run_all()
    lab.page.wait_for_timeout(1500)
    return lab.page.get_by_role("slider").first


def latency(handle: Locator, script: str, pictures: int = 0) -> float:
    times = []
    for key in ["ArrowRight", "ArrowLeft"] * (PRESSES // 2):
        times.append(handle.evaluate(script, [key, pictures]))
        handle.page.wait_for_timeout(300)
    return median(times)


def settling(lab: Lab, handle: Locator, shop: fs.Shop) -> float:
    """Sweep to and fro, end at weight zero, and see how long the pictures keep coming."""
    handle.hover()
    page, box = lab.page, handle.bounding_box()
    assert box
    page.evaluate(WATCH)
    page.mouse.down()
    for offset in (200, -40, 200, -40, 200, -60):
        page.mouse.move(box["x"] + offset, box["y"], steps=8)
    page.mouse.up()
    page.wait_for_timeout(3000)
    plan = fs.rank_sum(shop.with_weights({"J1": 0}))
    expect(page.locator(".flowshop")).to_contain_text(
        f"Method: {' '.join(plan.sequence)}, total {plan.total}"
    )
    return max(0, page.evaluate("last.load - last.mousemove"))


def measure() -> tuple[float, float, float, float]:
    """Milliseconds to the explorer's charts, its tables, the end of a drag, and `interact`."""
    seed = hardest_case()
    with TemporaryDirectory() as folder, running_lab(Path(folder)) as lab:
        handle = first_slider(lab, "explorer.ipynb", EXPLORER, seed)
        charts, tables = latency(handle, ONE_PRESS, pictures=2), latency(handle, TO_TABLES)
        lag = settling(lab, handle, fs.random_shop(7, 6, seed=seed))
        handle = first_slider(lab, "interact.ipynb", INTERACT, seed)
        return charts, tables, lag, latency(handle, ONE_PRESS, pictures=1)
