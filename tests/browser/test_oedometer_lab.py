"""A student takes their own test through lesson 06, with a restart of the server half way."""

import pytest
from playwright.sync_api import expect
from support import oedometer as made
from support.browser import lab, open_notebook, run_above, run_all, without_prose

from geolib import files

LESSON = "06_oedometer_lab.ipynb"
BROKEN = "[data-mime-type$=stderr], .jupyter-widgets-error-widget, mjx-merror"


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def upload(page, path):
    """Run the lesson as far as its first box, and give that the file."""
    run_above(page, "depth of the sample")
    box = page.locator(".geolib-upload").first
    with page.expect_file_chooser() as chooser:
        box.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(path)
    return box


def explorer(page, slider):
    return page.locator(".geolib-explorer", has_text=slider)


def test_from_a_laboratory_sheet_to_a_report_and_a_layer(page, tmp_path):
    course, sheet = tmp_path / "course", tmp_path / "my sheet.csv"
    sheet.write_text(
        made.sheet().partition("\n\n")[2]
    )  # the readings, with nothing on the specimen
    virgin, knee = explorer(page, "Virgin line from"), explorer(page, "Knee at")
    root = explorer(page, "Straight part to")
    without_prose(course, LESSON)
    with lab(course) as address:
        open_notebook(page, address, LESSON)
        box = upload(page, sheet)
        enter(box.get_by_label("initial height"), "20")
        box.get_by_label("How should the initial void ratio").select_option("from the dry mass")
        for words, typed in (("specimen's dry mass", "91,76"), ("diam", "7.5 cm"), ("grav", "2.7")):
            enter(box.get_by_label(words), typed)
        expect(box.get_by_role("status")).to_contain_text("initial void ratio is 1.600")
        run_all(page)
        expect(root.get_by_role("status")).to_contain_text("of your file my sheet.csv")
        expect(knee.get_by_role("status")).to_contain_text("= 107 kPa")
        enter(root.get_by_role("textbox").nth(1), "25")
        expect(root.get_by_role("status")).not_to_contain_text("c_v = 1.4")
        enter(virgin.get_by_role("textbox").first, "100")
        expect(virgin.get_by_role("status")).to_contain_text("from 100 to 800 kPa")
        expect(knee.get_by_role("status")).not_to_contain_text("= 107 kPa")
        picked = [each.get_by_role("status").text_content() for each in (root, virgin, knee)]
        page.goto("about:blank")

    with lab(course) as address:
        open_notebook(page, address, LESSON)
        run_all(page)
        for each, answer in zip((root, virgin, knee), picked, strict=True):
            expect(each.get_by_role("status")).to_have_text(answer)
        expect(page.locator(BROKEN)).to_have_count(0)
        assert not list(course.glob("my_work/la*")), "Run All saves nothing"

        enter(page.get_by_label("Student number").first, "e123456")
        hand_in = page.locator(".geolib-lab-report")
        hand_in.get_by_role("textbox").fill("The bend is <rounded>.")
        hand_in.get_by_role("button", name="Save the lab report").click()
        with page.expect_download() as download:
            hand_in.get_by_role("link", name="lab_report_e123456.html").click()
        report = course / "my_work" / "lab_report_e123456.html"
        assert download.value.path().read_bytes() == report.read_bytes()
        hand_in.get_by_role("button", name="Save the layer").click()
        expect(hand_in.get_by_role("status")).to_contain_text("Saved layer_from_lab.csv")

    page.goto(report.as_uri())
    for words in ("student e123456", "my sheet.csv", "root time, step 5", "The bend is <rounded>."):
        expect(page.locator("body")).to_contain_text(words)
    (layer,) = files.read_layers(course / "my_work" / "layer_from_lab.csv")
    assert f"C_c = {layer.Cc:.3g}," in picked[1]
    assert layer.cv == pytest.approx(float(picked[0].split("c_v = ")[1].split()[0]), rel=0.005)
