"""A student's file in the upload box, from choosing it to the day after."""

import nbformat
from playwright.sync_api import expect
from support.browser import lab, open_notebook, run_all

CELLS = [
    "from geolib import files\n"
    "from geolib.classroom import begin\n"
    "from geolib.classroom.upload import Upload\n"
    "begin('plates')",
    "box = Upload(files.read_plate, 'data/plate_readings.csv')\nbox",
    "print(f'{box.data.settlement[-1]:.2f} m in {box.whose}')",
]
# A heading in German, and two metres of rod added before the third reading.
PLATE = (
    "Date;Höhe [m];Wetter\n"
    "2024-01-01;1,00;Schnee\n2024-01-15;0,80;Regen\n2024-01-29;2,65;Sonne\n"
    "2024-02-12;2,55;Wind\n2024-02-26;2,48;Nebel\n2024-03-11;2,44;Frost\n"
)


def test_a_file_and_its_replies_outlive_the_server(page, tmp_path):
    folder, plate = tmp_path / "course", tmp_path / "pegel.csv"
    folder.mkdir()
    plate.write_text(PLATE, "utf-8")
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, folder / "plates.ipynb")
    box, result = page.locator(".geolib-upload"), page.locator(".jp-OutputArea").last

    with lab(folder) as address:
        open_notebook(page, address, "plates.ipynb")
        run_all(page)
        expect(result).to_contain_text("in the example (synthetic)")
        with page.expect_file_chooser() as chooser:
            box.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(plate)
        expect(box.get_by_role("status")).to_contain_text("Not read yet")
        box.get_by_label("Which column holds the settlement?").select_option(index=1)
        box.get_by_label("What happened at row 4?").select_option("The rod was made 2 m longer")
        expect(box.get_by_role("status")).to_contain_text("Read 6 readings from pegel.csv")
        expect(box.get_by_role("img", name="settlement [mm] against time")).to_be_visible()
        box.get_by_text("Correct a cell", exact=True).click()
        for label, text in (("Row", "7"), ("Column", "2"), ("should read", "2,43")):
            box.get_by_label(label, exact=True).fill(text)
        box.get_by_role("button", name="Correct it").click()
        expect(box.get_by_role("status")).to_contain_text("Row 7, column 2 is corrected")
        page.goto("about:blank")

    with lab(folder) as address:
        open_notebook(page, address, "plates.ipynb")
        run_all(page)
        expect(result).to_contain_text("0.57 m in your file pegel.csv")
        menu = box.get_by_label("What happened at row 4?")
        expect(menu).to_have_value("The rod was made 2 m longer")

        (kept,) = (folder / "my_work").rglob("*pegel.csv")
        kept.unlink()
        run_all(page)
        expect(box.get_by_role("status")).to_contain_text("Your file pegel.csv is gone")
        expect(result).to_contain_text("Your file pegel.csv is gone")
        page.goto("about:blank")
