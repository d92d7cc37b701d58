"""The form in which a notebook is stored: pictures in place of widgets.

A saved widget has no kernel behind it when the file is next opened, and shows as an error. Every
widget of the course is displayed together with a stand-in, so storing only that loses nothing.
"""

from typing import Any

# Also in classroom.markup. Importing that would load SymPy and matplotlib into the server.
_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_STAND_INS = {"image/png", "text/markdown", "text/html"}


def drop_widgets(notebook: dict[str, Any]) -> None:
    """Remove each widget that has a stand-in, and the widget state if no widget is left."""
    bundles = [
        output.get("data", {})
        for cell in notebook.get("cells", [])
        for output in cell.get("outputs", [])
    ]
    for bundle in bundles:
        if _STAND_INS & bundle.keys():
            bundle.pop(_WIDGET_VIEW, None)
    if not any(_WIDGET_VIEW in bundle for bundle in bundles):
        notebook.get("metadata", {}).pop("widgets", None)


def pre_save(model: dict[str, Any], **_context: Any) -> None:
    """Jupyter's ``pre_save_hook``: store students' copies in the same form."""
    if model.get("type") == "notebook" and model.get("content"):
        drop_widgets(model["content"])
