"""nbval sees only a slider's starting value. Here every slider of every lesson is moved."""

from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from support import drive

from geolib.course import lessons


def run_and_drive(notebook, at_least):
    check = f"__import__('runpy').run_path({str(Path(drive.__file__))!r})['drive']({at_least})"
    notebook.cells.append(nbformat.v4.new_code_cell(check))
    resources = {"metadata": {"path": str(lessons.folder())}}
    NotebookClient(notebook, store_widget_state=False, resources=resources).execute()


@pytest.mark.parametrize("path", lessons.find(lessons.folder()), ids=lambda path: path.stem)
def test_every_slider_works_to_its_ends(path):
    notebook = nbformat.read(path, as_version=4)
    run_and_drive(notebook, at_least=1 if path.name.startswith("00") else 3)
    assert not [
        o for cell in notebook.cells for o in cell.get("outputs", []) if o.get("name") == "stderr"
    ]


def test_a_fault_at_the_end_of_a_slider_is_caught():
    lesson = """
import numpy as np
from geolib.classroom import Explorer, Panel, Slider
Explorer(lambda plot, x: f"{np.log(x)}", Panel("x", "y"), x=Slider("x", 1, 0, 2), alt="log")
"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(lesson)])
    with pytest.raises(CellExecutionError, match="fails at {'x': 0"):
        run_and_drive(notebook, at_least=1)
