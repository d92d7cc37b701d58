"""The lessons in JupyterLab, as a student meets them."""

import nbformat
import pytest
from playwright.sync_api import expect
from support.browser import command, lab, open_notebook, run_all

from geolib.course import lessons

LESSON = "02_precompression_design.ipynb"
BROKEN = "[data-mime-type$=stderr], .jupyter-widgets-error-widget, mjx-merror"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("course")


@pytest.fixture(scope="module")
def address(browser, folder):
    with lab(folder) as running:
        yield running


def test_a_lesson_from_opening_to_saving(page, address, folder):
    open_notebook(page, address, LESSON)
    expect(page.locator(".jp-RenderedImage img")).to_have_count(9)
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)

    run_all(page)
    explorer = page.locator(".geolib-explorer").first
    picture, answer = explorer.locator("img"), explorer.get_by_role("status")
    expect(answer).to_contain_text("Surcharge 132.6 kPa")
    expect(picture).to_have_accessible_name(
        "Settlement against time under the preload, beside the height of fill it needs."
    )
    before = picture.screenshot()

    handle = explorer.get_by_role("slider").first
    handle.hover()
    start = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(start["x"] - 100, start["y"], steps=10)
    expect(answer).to_contain_text("No surcharge that could be built")  # before letting go
    page.mouse.up()
    assert picture.screenshot() != before
    explorer.get_by_role("button", name="Reset").click()
    expect(answer).to_contain_text("Surcharge 132.6 kPa")

    exercise = page.locator(".geolib-exercise").nth(1)
    for typed, says in (("0.763", "That uses ln"), ("0.33", "Right")):
        exercise.get_by_role("textbox").fill(typed)
        exercise.get_by_role("textbox").press("Enter")
        expect(exercise.get_by_role("status")).to_contain_text(says)
    expect(page.get_by_text("0.3314 m")).to_be_hidden()
    page.get_by_text("Worked solution", exact=True).nth(1).click()
    expect(page.get_by_text("0.3314 m")).to_be_visible()

    untouched = (folder / LESSON).stat().st_mtime_ns
    command(page, "docmanager:save")
    assert (folder / LESSON).stat().st_mtime_ns != untouched
    assert "widget-view" not in (folder / LESSON).read_text("utf-8")


@pytest.mark.parametrize("path", lessons.find(lessons.folder()), ids=lambda path: path.stem)
def test_every_explorer_answers_its_slider(page, address, path):
    open_notebook(page, address, path.name)
    run_all(page)
    expect(page.locator(".geolib-explorer").first).to_be_attached()
    expect(page.get_by_text("Loading widget")).to_have_count(0)
    cells = nbformat.read(path, as_version=4).cells
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    stored = " ".join(output.get("text/plain", "") for output in outputs)
    for explorer in page.locator(".geolib-explorer:has([role=slider])").all():
        picture, handle = explorer.locator("img"), explorer.get_by_role("slider").first
        assert explorer.get_by_role("status").text_content() in stored
        before = picture.get_attribute("src")
        at_top = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
        handle.press("Home" if at_top else "End")
        expect(picture).not_to_have_attribute("src", before)
    expect(page.locator(BROKEN)).to_have_count(0)
    page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")


def test_a_loggers_file_can_be_uploaded(page, address, tmp_path):
    rows = (f"{i / 7:.9f},{i / (i + 9000):.9f}" for i in range(500_000))
    (tmp_path / "logger.csv").write_text("\n".join(["time [s],settlement [mm]", *rows]))
    assert (tmp_path / "logger.csv").stat().st_size > 10 * 2**20  # Jupyter's usual limit
    open_notebook(page, address, "06_oedometer_lab.ipynb")
    run_all(page)
    box = page.locator(".geolib-upload").first
    with page.expect_file_chooser() as chooser:
        box.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(tmp_path / "logger.csv")
    expect(box.get_by_role("status")).to_contain_text("500,000 readings from logger.csv")
