import nbformat

from geolib.course import stored

VIEW = {"application/vnd.jupyter.widget-view+json": {"model_id": "1"}}


def saved(*bundles):
    outputs = [nbformat.v4.new_output("display_data", bundle) for bundle in bundles]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)])
    notebook.metadata.widgets = {"state": {}}
    stored.pre_save({"type": "notebook", "content": notebook}, path="copy.ipynb")
    return [output.data for output in notebook.cells[0].outputs], "widgets" in notebook.metadata


def test_an_explorer_is_saved_as_its_picture():
    assert saved(VIEW | {"image/png": "abcd"}) == ([{"image/png": "abcd"}], False)


def test_a_students_own_widget_is_kept():
    own = VIEW | {"text/plain": "IntSlider()"}
    assert saved(own) == ([own], True)
