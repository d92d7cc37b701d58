"""A student puts a site of their own into the lessons, in JupyterLab."""

import json
import re

import pytest
from playwright.sync_api import expect
from support.browser import lab, open_notebook, run_above, run_all, without_prose

LAYERS = """name,thickness [m],unit weight [kN/m3],e0,Cc,Cr,OCR,cv [m2/yr],c_alpha,cu [kPa]
River mud with a rather long name,7,15,1.8,0.6,0.06,1.6,2,0.006,24
"""
A4_INSIDE_MARGINS = 672  # pixels: 178 mm


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "course"


def type_over(page, **numbers):
    """Edit the lines of the lesson's first cell of inputs."""
    script = """numbers => {
        const cell = [...window.jupyterapp.shell.currentWidget.model.cells]
            .find(cell => cell.getMetadata('tags')?.includes('parameters')).sharedModel;
        for (const [name, text] of Object.entries(numbers)) {
            const line = RegExp(`^${name} = [^ ]+`, 'm');
            cell.setSource(cell.getSource().replace(line, `${name} = ${text}`));
        }
    }"""
    page.evaluate(script, numbers)


def test_another_warehouse_and_then_an_impossible_one(page, folder):
    errors = page.locator("[data-mime-type$=stderr], .jupyter-widgets-error-widget, mjx-merror")
    with lab(folder) as address:
        open_notebook(page, address, "02_precompression_design.ipynb")
        type_over(page, H="8", p0="110", dp="75", cv="0.52", months="12")
        run_all(page)
        first = page.locator(".geolib-explorer").first
        expect(first.get_by_role("status")).to_contain_text("Surcharge 117.6 kPa")
        expect(page.locator(".geolib-explorer img")).to_have_count(5)
        expect(page.locator(".geolib-exercise")).to_have_count(8)
        expect(errors).to_have_count(0)

        type_over(page, cv="0,52")
        run_all(page)
        expect(errors.first).to_have_text(re.compile(r"^cv must be one number[^\n]*$"))
        expect(errors.last).to_be_in_viewport()
        expect(errors.filter(has_not_text="cv must be one number")).to_have_count(0)


def test_the_students_layers_are_handed_in_after_a_restart(page, folder, tmp_path):
    (tmp_path / "my ground.csv").write_text(LAYERS)
    box, sheet = page.locator(".geolib-upload"), page.locator(".geolib-sheet")
    without_prose(folder, "07_design_a_preload.ipynb")
    with lab(folder) as address:
        open_notebook(page, address, "07_design_a_preload.ipynb")
        run_above(page, "depth of the water table")
        with page.expect_file_chooser() as chooser:
            box.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(tmp_path / "my ground.csv")
        expect(box.get_by_role("status")).to_contain_text("from my ground.csv")
        page.goto("about:blank")

    with lab(folder) as address:
        open_notebook(page, address, "07_design_a_preload.ipynb")
        run_all(page)
        sheet.get_by_role("button").click()
        expect(sheet.get_by_role("status")).to_contain_text("first type your name")
        sheet.get_by_label("Your name").fill("A. Student")
        sheet.get_by_role("button").click()
        expect(sheet.get_by_role("status")).to_contain_text("Saved my_site.json")
        page.get_by_role("button", name="Keep this design").click()
        expect(page.get_by_text("Saved as my_work/design.json")).to_be_visible()
        page.goto("about:blank")

    for name in ("my_site.json", "design.json"):
        saved = json.loads((folder / "my_work" / name).read_text("utf-8"))
        assert saved["brief"]["site"]["layers"][0]["name"].startswith("River mud")
    page.set_viewport_size({"width": A4_INSIDE_MARGINS, "height": 1000})
    page.emulate_media(media="print")
    page.goto((folder / "my_work" / "my_site.html").as_uri())
    for words in ("A. Student", "your file my ground.csv", "7 m long"):
        expect(page.locator("body")).to_contain_text(words)
    assert page.evaluate("document.documentElement.scrollWidth") <= A4_INSIDE_MARGINS
