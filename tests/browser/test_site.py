"""The real course's site: its links, and its pages in a browser."""

import re
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from geolib.course import lessons

LESSONS = lessons.find(lessons.folder())
UNRENDERED = r"""article => {
  const copy = article.cloneNode(true);
  copy.querySelectorAll('pre, code, mjx-container').forEach(element => element.remove());
  return copy.textContent.match(/.{0,30}(\$|\\[a-zA-Z(\[]|\|:?--).{0,30}/g) ?? [];
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    target = tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, "-m", "geolib", "site", str(target)], check=True)
    return target.resolve()


@pytest.fixture(scope="module")
def address(folder):
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture
def reader(page, address):
    """A page that fails the test if it asks another server for anything, or gets an error."""
    trouble = []
    page.on("request", lambda sent: sent.url.startswith(address) or trouble.append(sent.url))
    page.on("response", lambda reply: reply.status >= 400 and trouble.append(reply.url))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.goto(address)
    yield page
    assert trouble == []


def test_every_internal_link_arrives_and_nothing_is_loaded_from_outside(folder):
    pages = {
        path: BeautifulSoup(path.read_bytes(), "html.parser")
        for path in folder.rglob("*.html")
        if "_static" not in path.parts
    }
    anchors = {path: {tag["id"] for tag in page(id=True)} for path, page in pages.items()}
    guides = (lessons.folder().parent / "docs").glob("*.md")
    assert {folder / "docs" / f"{guide.stem}.html" for guide in guides} <= pages.keys()
    broken = []
    for path, page in pages.items():
        for tag in page.select("a[href], link[href], [src]"):
            url = urlsplit(tag.get("href", tag.get("src")))
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            if url.scheme or url.netloc:
                sound = tag.name == "a" or url.scheme == "data"
            elif url.fragment:
                sound = unquote(url.fragment) in anchors.get(target, ())
            else:
                sound = target.is_file()
            if not sound:
                broken.append((path.name, url.geturl()))
    assert broken == []


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_shows_its_maths_and_every_figure(reader, lesson):
    reader.click(f".sidebar-tree a[href$='{lesson.stem}.html']")
    reader.wait_for_url(f"**/{lesson.stem}.html")
    reader.evaluate("async () => { await window.MathJax?.startup.promise }")
    assert reader.locator("article").evaluate(UNRENDERED) == []
    expect(reader.locator("mjx-merror, .math:not(:has(mjx-container))")).to_have_count(0)
    assert reader.evaluate("document.documentElement.scrollWidth <= innerWidth")

    cells = nbformat.read(lesson, as_version=4).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    figures = [output for output in outputs if "image/png" in output.get("data", {})]
    shown = reader.locator(".cell_output img").evaluate_all(
        "images => images.filter(image => image.naturalWidth).map(image => image.alt)"
    )
    assert shown == [figure.metadata["image/png"]["alt"] for figure in figures]


def test_search_finds_a_lesson_and_a_function(reader):
    for words, page in [("warehouse", "notebooks/02_"), ("time_factor_for", "geolib.terzaghi")]:
        reader.get_by_role("textbox", name="Search").fill(words)
        reader.keyboard.press("Enter")
        reader.locator(f"#search-results a[href*='{page}']").first.click()
        expect(reader.locator("article")).to_contain_text(re.compile(words))
