"""The real JupyterLab, in Chromium."""

import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from flowshop.teaching.course import WIDGET_VIEW
from scripts.browser import NoBrowser, running_lab

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with ExitStack() as stack:
        try:
            yield stack.enter_context(running_lab(tmp_path_factory.mktemp("lab")))
        except NoBrowser as reason:
            (pytest.fail if os.environ.get("FLOWSHOP_NEEDS_BROWSER") else pytest.skip)(str(reason))


def test_moving_a_slider_changes_the_sequence(lab):
    lab.open("04_weights.ipynb")
    lab.run_all()
    explorer = lab.first_widget()
    expect(explorer).to_contain_text("Method: J1 J4 J2 J3, total 391")
    assert (
        explorer.bounding_box()["height"]
        < lab.page.locator(".jp-Notebook").bounding_box()["height"]
    )
    chart = explorer.locator("img").first
    expect(chart).to_have_js_property("naturalWidth", 810)
    first_picture = chart.screenshot()

    handle = explorer.get_by_role("slider").nth(2)
    handle.press("ArrowRight")
    handle.press("ArrowRight")
    expect(explorer).to_contain_text("Method: J1 J4 J3 J2, total 406")
    handle.hover()
    lab.page.mouse.down()
    lab.page.mouse.move(1200, handle.bounding_box()["y"], steps=60)  # a fast drag, past the end
    expect(explorer).to_contain_text("13/30")  # Table 2, with the button still held
    lab.page.mouse.up()
    expect(explorer).to_contain_text("Method: J3 J1 J4 J2, total 779")
    assert chart.screenshot() != first_picture

    with lab.page.expect_response(
        lambda response: response.request.method == "PUT" and "contents" in response.url
    ):
        lab.menu("File", "Save Notebook")
    assert WIDGET_VIEW not in (lab.folder / "04_weights.ipynb").read_text(encoding="utf-8")


def test_an_upload_becomes_a_schedule(lab, tmp_path):
    path = tmp_path / "orders.csv"
    path.write_bytes("Job;Sägen;Ölen;W\n<b>x</b>;0,5;1;1\n$5 or $6;0,2;0,3;6\n".encode("cp1252"))
    lab.open("07_your_own_shop.ipynb")
    lab.run_all()
    desk = lab.first_widget()
    desk.get_by_role("button", name="Upload a file").click()
    with lab.page.expect_file_chooser() as chooser:
        desk.get_by_role("button", name="Choose a file").click()
    chooser.value.set_files(path)
    expect(desk).to_contain_text("orders.csv: 2 jobs × 2 machines, weights from column W")
    expect(desk).to_contain_text("$5 or $6, <b>x</b>: total 4.7")
    desk.get_by_role("button", name="Branch and bound").press("Space")
    expect(desk).to_contain_text("proven optimal")
    desk.get_by_role("button", name="schedule.xlsx").press("Enter")
    expect(desk).to_contain_text("Saved as")
    assert (lab.folder / "results" / "schedule-1.xlsx").is_file()
