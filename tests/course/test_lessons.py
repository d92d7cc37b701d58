from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from geolib.course import lessons


def test_a_checkout_uses_its_own_notebooks():
    assert lessons.folder() == Path(__file__).resolve().parents[2] / "notebooks"


def test_lessons_are_found_by_pattern_in_order(tmp_path):
    for name in ["10_b.ipynb", "02_a.ipynb", "Untitled.ipynb", "3_c.ipynb", "04_d.txt"]:
        (tmp_path / name).touch()
    assert [path.name for path in lessons.find(tmp_path)] == ["02_a.ipynb", "10_b.ipynb"]


@pytest.mark.parametrize(
    ("prose", "title"), [("## Part\n\n# The stress σ′ \ntext", "The stress σ′"), ("text", "01 a b")]
)
def test_title_is_the_first_heading_or_the_file_name(tmp_path, prose, title):
    path = tmp_path / "01_a_b.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("# note"), new_markdown_cell(prose)]), path)
    assert lessons.title(path) == title


@pytest.mark.parametrize("content", [b"", b"[]", b"{}", b"\xff"])
def test_a_broken_notebook_is_named(tmp_path, content):
    (tmp_path / "01_a.ipynb").write_bytes(content)
    with pytest.raises(ValueError, match="01_a.ipynb is not a readable notebook"):
        lessons.title(tmp_path / "01_a.ipynb")
