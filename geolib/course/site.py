"""`geolib site`: the course as static pages, built by Sphinx from the lessons' stored outputs."""

import argparse
import base64
import html
import re
import shutil
import sys
import textwrap
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote

import nbformat

from geolib.course import lessons, links
from geolib.course.stored import drop_widgets

TITLE = "Soil consolidation and preloading"
_HERE = Path(__file__).resolve().parent
_MARK = ".geolib-site"  # in a folder that this command made, and may therefore replace
_NEEDS = ("sphinx", "myst_nb", "furo", "sphinx-mathjax-offline")
_SETTINGS = {
    "project": TITLE,
    "extensions": [
        "myst_nb",
        "sphinx.ext.autodoc",
        "sphinx.ext.viewcode",
        "sphinx-mathjax-offline",
    ],
    "nb_execution_mode": "off",
    "nb_render_markdown_format": "myst",
    "nb_ipywidgets_js": {},  # the default comes from a CDN
    "myst_enable_extensions": ["dollarmath", "amsmath"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 6,
    "suppress_warnings": ["myst.header", "toc.not_included", "misc.highlighting_failure"],
    "autodoc_member_order": "bysource",
    "autodoc_typehints": "none",
    "html_theme": "furo",
    "html_title": TITLE,
    "html_static_path": ["_static"],
    "html_css_files": ["site.css"],
    "html_copy_source": False,
    "html_show_copyright": False,
    "exclude_patterns": ["_static"],
}
_STATIC_NOTE = (
    "```{note}\nOn this page each picture shows its sliders' starting values. Run the lesson in "
    "Jupyter to move them, and to have your answers checked.\n```"
)


def modules(package: Path) -> list[str]:
    """What the reference covers: geolib's public modules, and packages that declare `__all__`."""
    plain = [path.stem for path in package.glob("[!_]*.py")]
    packages = [
        path.parent.name
        for path in package.glob("[!_]*/__init__.py")
        if "__all__" in path.read_text(encoding="utf-8")
    ]
    return [f"geolib.{name}" for name in sorted(plain) + sorted(packages)]


def _write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)


def _with_linked_files(text: str, page: Path, root: Path, stage: Path) -> str:
    """Copy in the course's files that a page links to. A link to a folder becomes plain text."""

    def follow(link: re.Match[str]) -> str:
        target = (page.parent / unquote(link[2])).resolve()
        if target.is_relative_to(root):
            if target.is_dir():
                return link[1]
            copy = stage / target.relative_to(root)
            if target.is_file() and not copy.exists():
                _write(copy, target.read_bytes())
        return link[0]

    return re.sub(r"\[([^\[\]]*)\]\(([^\s():#]+)[^()\n:]*\)", follow, text)


def _stage_lesson(path: Path, root: Path, stage: Path) -> None:
    lessons.title(path)  # raises, with the file's name, if it is not a notebook
    notebook = nbformat.read(path, as_version=4)
    drop_widgets(notebook)
    notebook.metadata.setdefault("language_info", {"name": "python"})
    for number, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            cell.source = _with_linked_files(cell.source, path, root, stage)
        for index, output in enumerate(cell.get("outputs", [])):
            if "image/png" in output.get("data", {}):  # myst-nb would drop an output's alt text
                file = f"_static/figures/{path.name[:2]}-{number}-{index}.png"
                _write(stage / file, base64.b64decode(output.data["image/png"]))
                alt = output.metadata.get("image/png", {}).get("alt", output.data.get("text/plain"))
                output.data = {"text/html": f'<img src="../{file}" alt="{html.escape(alt or "")}">'}
    if notebook.cells and notebook.cells[0].cell_type == "markdown":
        notebook.cells[0].source += f"\n\n{_STATIC_NOTE}"
    _write(stage / "notebooks" / path.name, nbformat.writes(notebook))


def _reference(name: str) -> str:
    """A module's page. One that holds only constants is best described by its own text."""
    heading = f"{name}\n{'=' * len(name)}\n\n"
    path = _HERE.parent / f"{name.removeprefix('geolib.')}.py"
    if path.is_file() and not re.search(r"(?m)^(def|class) ", code := path.read_text("utf-8")):
        return f"{heading}.. code-block:: python\n\n{textwrap.indent(code, '   ')}"
    return f"{heading}.. automodule:: {name}\n   :members:\n"


def _stage(root: Path, stage: Path) -> None:
    """Lay out Sphinx's sources as the course is laid out, so that relative links hold."""
    notebooks = lessons.find(root / "notebooks")
    if not notebooks:
        raise ValueError(f"there are no lessons in {root / 'notebooks'}")
    for path in notebooks:
        _stage_lesson(path, root, stage)
    guides = [*root.glob("README.md"), *sorted(root.glob("docs/**/*.md"))]
    for path in guides:
        # The launch badges are pictures on another server.
        badges = f"(?s){re.escape(links.START)}.*?{re.escape(links.END)}"
        text = re.sub(badges, "", path.read_text(encoding="utf-8"))
        _write(stage / path.relative_to(root), _with_linked_files(text, path, root, stage))
    names = modules(_HERE.parent)
    for name in names:
        _write(stage / "reference" / f"{name}.rst", _reference(name))
    pages = [path.relative_to(root).as_posix() for path in guides]
    contents = {
        "Lessons": [f"notebooks/{path.name}" for path in notebooks],
        "Guides": [f"Getting started <{page}>" if page == "README.md" else page for page in pages],
        "Reference": [f"reference/{name}" for name in names],
    }
    front = [f"# {TITLE}", "Lessons to read, and guides to running and teaching them."]
    for caption, entries in contents.items():
        if entries:
            front.append(f"```{{toctree}}\n:caption: {caption}\n:maxdepth: 1")
            front += ["\n".join(entries), "```"]
    _write(stage / "index.md", "\n\n".join(front) + "\n")
    _write(stage / "_static" / "site.css", (_HERE / "site.css").read_bytes())
    _write(stage / "conf.py", "".join(f"{key} = {value!r}\n" for key, value in _SETTINGS.items()))


def build(root: Path, target: Path) -> None:
    """Build the course in `root` into the folder `target`. On any warning, change nothing."""
    from sphinx.cmd.build import build_main

    if target.exists() and not (target / _MARK).is_file() and any(target.iterdir()):
        raise ValueError(f"{target} holds other files; choose a new or empty folder")
    with TemporaryDirectory() as scratch:
        stage, pages, cache = (Path(scratch, name) for name in ("course", "html", "doctrees"))
        _stage(root.resolve(), stage)
        if build_main(["--quiet", "--fail-on-warning", "-d", str(cache), str(stage), str(pages)]):
            raise ValueError("mend what is reported above. Any earlier site is unchanged")
        _write(target / _MARK, "")
        # Hidden entries stay: they are the publisher's, such as .git.
        for old in target.glob("[!.]*"):
            shutil.rmtree(old) if old.is_dir() and not old.is_symlink() else old.unlink()
        shutil.copytree(pages, target, dirs_exist_ok=True)
        _write(target / ".nojekyll", "")  # or GitHub Pages would leave out _static


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="geolib site", description="Build the course as a static web site."
    )
    parser.add_argument(
        "folder", nargs="?", default="_site", type=Path, help="where to put it (default: _site)"
    )
    target = parser.parse_args(argv).folder.expanduser().resolve()
    if not all(map(find_spec, _NEEDS)):
        sys.exit("The site needs the 'site' extra. `python start.py site` installs it.")
    print("Building the site", flush=True)
    try:
        build(lessons.folder().parent, target)
    except (ValueError, OSError) as error:
        parser.exit(1, f"The site was not built: {error}.\n")
    print(f"Open {(target / 'index.html').as_uri()}")
    return 0
