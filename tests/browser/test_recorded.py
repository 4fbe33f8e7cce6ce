"""Widgets with no Python behind them, held against the package."""

import json
import random
import re

import pytest
from playwright.sync_api import expect

import flowshop as fs
from flowshop import widgets
from flowshop.widgets.base import browser_code
from scripts.browser import recorded_page
from tests.browser.handling import bar, drag, middle, painted_order, swipe
from tests.widgets.controls import frame, parts

SHOP = fs.paper_example()
BICYCLES = fs.Shop(
    [[4, 3, 2], [2, 5, 1], [6, 4, 5], [1, 2, 3], [3, 1, 4]],
    [3, 5, 2, 4, 1],
    jobs=["Cargo", "Racer", "Tandem", "Folding", "Tourer"],
    machines=["Weld", "Paint", "Assemble"],
)

SET_AND_READ = """(panel, settings) => JSON.stringify(settings.map((values) => {
  for (const [k, slider] of panel.querySelectorAll("input").entries()) {
    slider.value = values[k];
    slider.dispatchEvent(new Event("input", {bubbles: true}));
  }
  const all = (selector) => [...panel.querySelectorAll(selector)];
  if (all(".stale").length) return null;
  return [all(".headline").map((line) => line.textContent), all("td").map((td) => td.textContent),
    all(".chart").map((chart) =>
      [...chart.querySelectorAll(".bar")].map((bar) => bar.dataset.tip).sort())];
}))"""  # as one text, since Playwright is slow to hand over nested lists


def as_python_shows(explorer):
    if "fault" in frame(explorer):
        return None
    lines, bars, jobs = [], [], explorer.shop.jobs
    for chart in parts(explorer, "chart"):
        order = " ".join(jobs[i] for i in chart["order"])
        lines.append(f"{chart['title']}: {order}, total {chart['total']}{chart['remark']}")
        bars.append(
            sorted(f"{jobs[i]} on M{j + 1}: {a:g} to {b:g}" for i, j, a, b in chart["bars"])
        )
    rows = [row for table in parts(explorer, "table") for row in table["rows"]]
    return [lines, [cell for row in rows for cell in row["cells"]], bars]


@pytest.mark.parametrize(
    "shop",
    [
        SHOP,
        fs.Shop([[0.1, 0.2], [0.3, 0], [0.2, 0.1], [0, 0], [0.1, 0.2]], [0.1, 0.3, 0.2, 0, 0.1]),
        SHOP.with_weights([120, 135, 4000, 1 / 3]),
        fs.Shop([[2], [4], [0]], [1, 2, 1]),
    ],
)
def test_the_explorer_agrees_with_the_package(shop, visit, tmp_path):
    explorer, draw = fs.weight_explorer(shop), random.Random(0)
    panel = visit(recorded_page(tmp_path / "page.html", explorer)).locator(".flowshop")
    stops, even = explorer.stops, not panel.locator("[data-stops]").count()
    few = [0, 0, 2, 4, 6, 12]  # so that ties and zeros are common
    picks = [[0] * len(shop.jobs)] + [
        [draw.choice(few if k % 2 else range(len(stops))) for _ in shop.jobs] for k in range(120)
    ]
    settings = [[float(stops[k]) if even else k for k in pick] for pick in picks]
    for pick, shown in zip(picks, json.loads(panel.evaluate(SET_AND_READ, settings)), strict=True):
        explorer.change({job: stops[k] for job, k in zip(shop.jobs, pick, strict=True)})
        assert shown == as_python_shows(explorer), pick


def test_a_tick_stands_wherever_one_step_changes_the_sequence(visit, tmp_path):
    shop = fs.random_shop(5, 3, max_time=4, seed=2).with_weights([2, 0, 4, 1, 2])
    explorer = fs.weight_explorer(shop)
    page, stops = visit(recorded_page(tmp_path / "page.html", explorer)), explorer.stops
    for job, slider in zip(shop.jobs, page.locator(".weight").all(), strict=True):
        plans = [fs.rank_sum(shop.with_weights({job: stop})).sequence for stop in stops]
        steps = [k - 0.5 for k in range(2, len(stops)) if plans[k] != plans[k - 1]]
        ticks = re.findall(r"([\d.]+)% / 2px", slider.get_attribute("style"))
        assert [float(at) / 100 * (len(stops) - 1) for at in ticks] == pytest.approx(steps)


def test_what_changed_is_marked_and_what_belongs_together_is_lit(visit, tmp_path):
    page = visit(recorded_page(tmp_path / "page.html", fs.weight_explorer(SHOP)))
    slider, method = page.get_by_role("slider", name="J3"), page.locator(".chart").first
    ticks = slider.evaluate("s => getComputedStyle(s.parentNode, '::after').backgroundPositionX")
    shares = [float(tick.strip(" %")) for tick in ticks.split(",")]
    assert shares == pytest.approx([100 * x / 30 for x in (65 / 18, 91 / 16, 12)], abs=100 / 60)
    for weight in ("4", "4.5"):  # the second step changes no sequence, so the marks stay
        slider.fill(weight)
        expect(method.locator(".headline .marked")).to_have_text(["J3", "J2"])
    expect(page.locator("td.marked").first).to_have_text("4/4.5")
    page.get_by_role("button", name="Reset").click()
    expect(page.locator(".marked")).to_have_count(0)

    bar(method, 3, machine=1).hover()
    expect(method.locator(".tip")).to_have_text("J4 on M2: 8 to 11")
    expect(page.locator('.bar.lit[data-job="3"]')).to_have_count(6)
    expect(page.locator("td.lit")).to_have_count(6 + 6 + 3 + 1)
    page.get_by_role("cell", name="13/5").first.hover()
    lit = method.locator(".bar.lit").evaluate_all("bars => bars.map(bar => bar.dataset.tip)")
    assert lit == ["J2 on M2: 13 to 21", "J2 on M3: 21 to 26"]
    expect(page.get_by_role("img", name="Gantt chart (Optimum). Done: J1 at 7")).to_be_visible()


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_bars_glide_unless_the_reader_objects(motion, glides, visit, tmp_path):
    address = recorded_page(tmp_path / "page.html", widgets.swap_replay(fs.rank_sum(SHOP)))
    page = visit(address, reduced_motion=motion)
    assert painted_order(page.locator(".chart")) == [0, 3, 1, 2]
    click = "button => { button.click(); return document.getAnimations().length > 0; }"
    assert page.get_by_role("button", name="Next").evaluate(click) == glides
    assert painted_order(page.locator(".chart")) == [0, 3, 2, 1]


@pytest.fixture
def phone(visit, tmp_path):
    def phone(*shown):
        address = recorded_page(tmp_path / "page.html", *shown)
        return visit(address, 390, 844, has_touch=True, is_mobile=True, reduced_motion="reduce")

    return phone


def test_the_game_by_mouse_keyboard_and_finger(phone):
    page = phone(widgets.sequence_game(SHOP, 400))
    game = page.locator(".flowshop")
    drag(game, 3, past=1)
    expect(game).to_contain_text("J1 J4 J2 J3, total 391")
    page.keyboard.press("End")  # the job dragged has the focus
    expect(game).to_contain_text("J1 J2 J3 J4, total 441")
    expect(game).to_contain_text("Your best: 391")

    for job, past in (3, 1), (2, 1):
        (x, y), (goal, _) = middle(bar(game, job)), middle(bar(game, past))
        swipe(page, (x, y), (goal - 5, y))
    expect(game).to_contain_text("That is the optimum")


def test_a_finger_drags_a_pale_job_in_the_interchange_explorer(phone):
    page = phone(widgets.interchange_explorer(SHOP))
    (x, y), (goal, _) = middle(bar(page, 3, machine=2)), middle(bar(page, 0, machine=2))
    swipe(page, (x, y), (goal - 5, y + 10))
    expect(page.locator(".headline").first).to_contain_text("S: J4 J1 J2 J3")


def test_a_swipe_from_a_slider_scrolls_but_a_drag_or_a_tap_slides(phone):
    page = phone(fs.weight_explorer(BICYCLES))
    slider, weight = page.get_by_role("slider").last, page.locator("output").last
    box, (x, y) = slider.bounding_box(), middle(slider)
    page.touchscreen.tap(x, y)
    expect(weight).to_have_text("10")
    swipe(page, (x, y), (box["x"] + box["width"] + 5, y - 6))
    expect(weight).to_have_text("20")
    page.get_by_role("button", name="Reset").tap()
    expect(weight).to_have_text("1")
    swipe(page, (x, y), (x + 12, y - 120))
    page.wait_for_function("scrollY > 50", timeout=20_000)
    assert (weight.inner_text(), slider.input_value()) == ("1", "1")
    assert page.locator(".marked").count() == 0
    slider.press("End")
    expect(weight).to_have_text("20")


EVERY_STOP = """(widget) => {
  const slider = widget.querySelector("input"), seen = [];
  for (let at = +slider.min; at <= +slider.max; at += +slider.step) {
    slider.value = at;
    slider.dispatchEvent(new Event("input", {bubbles: true}));
    const pictures = [...widget.querySelectorAll("svg, .sums")];
    seen.push(String(pictures.map((picture) => picture.getBoundingClientRect().top)));
  }
  return seen;
}"""


def test_on_a_phone_charts_hold_still_and_five_jobs_fit(phone):
    plan = BICYCLES.schedule(BICYCLES.jobs)
    page = phone(
        fs.weight_explorer(SHOP),
        fs.weight_explorer(BICYCLES),
        widgets.recurrence_stepper(plan),
        widgets.rank_stepper(BICYCLES),
        widgets.swap_replay(plan),
    )
    for chart in page.locator(".chart").all()[2:4]:
        for job, name in enumerate(BICYCLES.jobs):
            labels = chart.locator(f'.bar[data-job="{job}"] text').all_text_contents()
            assert set(labels) & {name, name[:2]}
    for widget in page.locator(".flowshop").all():
        assert len(set(widget.evaluate(EVERY_STOP))) == 1
    boxes = [table.bounding_box() for table in page.locator("table").all()]
    assert max(box["x"] + box["width"] for box in boxes) <= 390


def test_a_wider_table_says_that_it_scrolls(phone):
    page = phone(widgets.rank_stepper(fs.random_shop(12, 2, seed=0)))
    page.add_script_tag(content=browser_code("book.js", within="course/book"), type="module")
    page.get_by_role("button", name="Next").tap()
    cue = "getComputedStyle(document.querySelector('.table'), '::after').content"
    page.wait_for_function(f"{cue}.includes('scrolls')", timeout=20_000)


SMALLEST_TYPE = """() => Math.min(...[...document.querySelectorAll(".flowshop *")]
  .filter((node) => [...node.childNodes].some((child) => child.data?.trim()))
  .map((node) => {
    const {a, b} = node.getCTM?.() ?? {a: 1, b: 0};
    return parseFloat(getComputedStyle(node).fontSize) * Math.hypot(a, b);
  }))"""


def test_on_a_slide_no_type_is_under_24_pixels(visit, tmp_path):
    plan = fs.rank_sum(BICYCLES)
    shown = fs.weight_explorer(BICYCLES), widgets.recurrence_stepper(plan)
    page = visit(recorded_page(tmp_path / "page.html", *shown, widgets.rank_stepper(BICYCLES)))
    page.locator("main").evaluate("main => main.classList.add('slide')")
    page.add_style_tag(content=browser_code("slides.css", within="course/book"))
    page.wait_for_function(f"({SMALLEST_TYPE})() > 23.99", timeout=20_000)
