"""Every lesson as slides at 1280 × 720, and a notebook written to be hard to fit."""

import re
import sys
from urllib.parse import urlsplit

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect
from support.browser import serve

from geolib.course import lessons

SLIDES = [sys.executable, "-m", "geolib", "slides", "--no-browser"]
BROKEN = ".error, .stderr, [data-mime-type$=stderr], .jupyter-widgets-error-widget, mjx-merror"

DRAWN = """() => !document.querySelector('#running') && document.fonts.status === 'loaded'
    && [...document.querySelectorAll('#deck div.output')]
        .every(output => output.querySelector('.jp-OutputArea-output > *'))
    && !document.querySelector('#deck .jupyter-widgets.loading')
    && [...document.images].every(image => image.complete)"""
SETTLED = "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"

# Measures every line of text, formula, picture and control under the current heading. Each is on
# the screen, off it (on another slide), or cut.
LOOK = r"""() => {
  const section = document.querySelector('section.current');
  const floor = document.querySelector('#deck > nav').getBoundingClientRect().top;
  const whole = 'mjx-container, img, input, select, button, [role=slider]';
  const seen = [], faults = [];
  let count = 0;
  const measure = (boxes, what) => [...boxes].filter(box => box.width > 0).forEach(box => {
    count++;
    if (box.right <= 0 || box.left >= innerWidth) return;
    seen.push(count);
    if (box.left < 0 || box.right > innerWidth || box.top < 0 || box.bottom > floor)
      faults.push(`cut off: ${what}`);
  });
  const visit = node => {
    if (node.nodeType === Node.TEXT_NODE) {
      const range = new Range();
      range.selectNode(node);
      if (node.data.trim()) measure(range.getClientRects(), node.data);
      if (/\$|\\[a-zA-Z]{2}/.test(node.data) && !node.parentElement.closest('pre, code'))
        faults.push(`unrendered: ${node.data}`);
    } else if (node.checkVisibility?.() && !node.style.clipPath) {
      const style = getComputedStyle(node), name = node.textContent.slice(0, 60) || node.tagName;
      const spill = Math.max(
        node.scrollWidth - node.clientWidth, node.scrollHeight - node.clientHeight);
      if (style.overflow !== 'visible' && spill > 2 && node.clientHeight && !node.matches('input'))
        faults.push(`clipped: ${name}`);
      if (node.matches('img') && !node.naturalWidth) faults.push(`no picture: ${node.alt}`);
      if (node.querySelector(':scope > mjx-math [style*="color: red"]'))
        faults.push(`unknown TeX command: ${name}`);
      if (node.matches(whole)) measure(node.getClientRects(), name);
      else node.childNodes.forEach(visit);
    }
  };
  section.childNodes.forEach(visit);
  const here = element => {
    const box = element.getBoundingClientRect();
    return box.width && box.right > 0 && box.left < innerWidth;
  };
  const shown = selector => [...section.querySelectorAll(selector)].filter(here);
  return {
    section: [...section.parentElement.children].indexOf(section),
    heading: section.firstChild.textContent, count, seen, faults,
    explorers: shown('.geolib-explorer').map(e => e.querySelector('img')?.height ?? 0),
    text: shown('.flow :is(p, li, td, pre)').map(e => e.textContent).join('\n'),
  };
}"""


def present(page, address):
    """Open the slides; return a list that collects outside requests, failures and script errors."""
    trouble, server = [], urlsplit(address).netloc

    def note(url):
        if url.startswith(("http", "ws")) and urlsplit(url).netloc != server:
            trouble.append(url)

    page.on("request", lambda request: note(request.url))
    page.on("websocket", lambda socket: note(socket.url))
    page.on("response", lambda reply: reply.status >= 400 and trouble.append(reply.url))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.goto(address)
    return trouble


def wait_until_drawn(page):
    page.wait_for_function(DRAWN, polling=500)
    page.wait_for_load_state("networkidle")


def place(page):
    page.evaluate(SETTLED)
    return tuple(map(int, page.inner_text("#counter").split("/")))


def walk(page):
    """Click through every slide, check that all is shown whole, and return what each holds."""
    page.keyboard.press("Escape")
    page.keyboard.press("Home")
    total, slides, unseen = place(page)[1], [], {}
    for _ in range(total):
        slides.append(slide := page.evaluate(LOOK))
        key = (slide["section"], slide["heading"])
        unseen.setdefault(key, set(range(1, slide["count"] + 1))).difference_update(slide["seen"])
        page.keyboard.press("PageDown")
    assert place(page) == (total, total)
    assert {(slide["heading"], fault) for slide in slides for fault in slide["faults"]} == set()
    assert [heading for heading, pieces in unseen.items() if pieces] == []
    assert len(unseen) == page.locator("#deck > section").count()
    return slides


def turn_to(page, locator):
    """Tab to a control: that brings up its slide."""
    heading = locator.evaluate(
        "e => [...document.querySelectorAll('#deck > section')].indexOf(e.closest('section'))"
    )
    page.select_option("#contents", index=heading)
    page.keyboard.press("Shift")
    locator.focus()
    expect(locator).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("lesson", lessons.find(lessons.folder()), ids=lambda path: path.stem)
def test_every_slide_of_a_lesson_is_whole_and_its_sliders_are_live(page, lesson):
    with serve([*SLIDES, lesson.name[:2]]) as address:
        trouble = present(page, address)
        wait_until_drawn(page)
        assert page.locator(BROKEN).all_text_contents() == []
        slides = walk(page)

        explorers = page.locator(".geolib-explorer")
        alone = [slide for slide in slides if slide["explorers"]]
        assert len(alone) == explorers.count()
        for slide in alone:
            assert slide["text"] == "", "the question and the answer belong on other slides"
            assert slide["explorers"][0] >= 340, f"too many sliders: {slide['heading']}"

        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        page.keyboard.press("c")
        assert len(walk(page)) >= len(slides)

        for explorer in explorers.filter(has=page.locator("[role=slider]")).all()[:1]:
            handle, picture = explorer.locator("[role=slider]").first, explorer.locator("img")
            turn_to(page, handle)
            before = picture.get_attribute("src")
            at_end = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
            page.keyboard.press("Home" if at_end else "End")
            expect(picture).not_to_have_attribute("src", before)
        assert trouble == []


AWKWARD = [
    new_markdown_cell("Words before any heading."),
    new_markdown_cell("# A heading" + " that goes on" * 9 + " to $x^2$\n\nText.\n\n## A divider"),
    new_markdown_cell("### Long table\n\n| n | $n^2$ |\n|--|--|\n" + "| 7 | 49 |\n" * 45),
    new_markdown_cell("### Wide table\n\n" + "| consolidation " * 14 + "|\n" + "|--" * 14 + "|"),
    new_markdown_cell("### Wide formula\n\n- In a list:\n\n  $$" + "x_1 + " * 40 + "1$$"),
    new_markdown_cell("### Tall formula\n\n$$\\begin{matrix}" + "x \\\\ " * 30 + "\\end{matrix}$$"),
    new_markdown_cell("### Equations\n\n" + "So\n\n$$\\frac{a}{b} = c$$\n\n" * 12),
    new_markdown_cell("### Long paragraph\n\n" + "Clay settles slowly. " * 150 + "m" * 200),
    new_markdown_cell("### Printing"),
    new_code_cell("print('<b>text</b> ' * 30, *range(40), sep='\\n')"),
    new_code_cell("1 / 0"),
    new_markdown_cell("### Upload"),
    new_code_cell(
        "import ipywidgets as w\n"
        "picker, report = w.FileUpload(), w.HTML()\n"
        "def read(change):\n"
        "    size = change.new[0].size\n"
        "    report.value = '<table>' + f'<tr><td>{size} bytes</td></tr>' * 40 + '</table>'\n"
        "picker.observe(read, 'value')\n"
        "w.VBox([picker, report])"
    ),
    new_markdown_cell("### Explorer\n\n**Predict first.** Where will it go?"),
    new_code_cell(
        "from geolib.classroom import Explorer, Panel, Slider\n"
        "Explorer(lambda plot, x: f'x is {x}', Panel('x', 'y', x=(0, 1), y=(0, 1)),\n"
        "         x=Slider('x', 50, 0, 100, step=1), alt='Empty axes.')"
    ),
    new_markdown_cell("**What to notice.** Nothing.\n\n### Exercise"),
    new_code_cell(
        "from geolib.classroom.questions import Numeric\n"
        "Numeric(question='What is $1 + 1$?', answer=2, solution='Count.')"
    ),
]


@pytest.fixture(scope="module")
def own_address(browser, tmp_path_factory):
    path = tmp_path_factory.mktemp("own lessons") / "42_my own & lesson.ipynb"
    nbformat.write(new_notebook(cells=AWKWARD), path)
    (path.parent / "sketch.svg").write_text("<svg/>")
    with serve([*SLIDES, str(path)]) as address:
        yield address


def test_a_new_lesson_fits_however_it_is_written(page, own_address, tmp_path):
    trouble = present(page, own_address)
    wait_until_drawn(page)
    slides = walk(page)
    headings = [slide["heading"] for slide in slides]
    for long in ("Long table", "Equations", "Long paragraph", "Printing"):
        assert headings.count(long) > 1
    for single in ("A divider", "Wide table", "Wide formula", "Tall formula", "Upload"):
        assert headings.count(single) == 1
    predict, explorer, notice = (slide for slide in slides if slide["heading"] == "Explorer")
    assert "Predict" in predict["text"] and explorer["explorers"] and "notice" in notice["text"]
    assert "<b>text</b>" in page.text_content("pre.stdout")
    expect(page.locator(".error")).to_have_text("ZeroDivisionError: division by zero")

    (tmp_path / "logger.csv").write_bytes(b"0" * 12_000_000)
    turn_to(page, button := page.locator(".widget-upload"))
    with page.expect_file_chooser() as chooser:
        button.click()
    chooser.value.set_files(tmp_path / "logger.csv")
    expect(page.get_by_text("12000000 bytes")).to_have_count(40)
    assert len(walk(page)) > len(slides)
    assert trouble == []

    # The check itself notices what is out of place.
    page.add_style_tag(content="#deck mjx-container { zoom: 1 !important }")
    with pytest.raises(AssertionError, match="cut off"):
        walk(page)


def test_keys_turn_slides_unless_a_control_needs_them(page, own_address):
    present(page, own_address)
    wait_until_drawn(page)
    assert "token" not in page.url
    for key, slide in [("ArrowRight", 2), ("Space", 3), ("PageUp", 2), ("ArrowUp", 1)]:
        page.keyboard.press(key)
        assert place(page)[0] == slide

    page.set_viewport_size({"width": 1920, "height": 1080})  # a drag must allow for the scaling
    handle, answer = page.locator("[role=slider]"), page.locator(".geolib-explorer [role=status]")
    turn_to(page, handle)
    here, total = place(page)
    page.keyboard.press("ArrowRight")
    expect(answer).to_have_text("x is 51")
    track = page.locator(".noUi-base").bounding_box()
    handle.hover()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] / 4, track["y"], steps=3)
    page.mouse.up()
    expect(answer).to_have_text(re.compile("x is 2[456]"))
    assert place(page)[0] == here
    left_at = handle.get_attribute("aria-valuenow")
    page.keyboard.press("PageDown")
    page.keyboard.press("ArrowRight")
    assert place(page)[0] == here + 2
    assert handle.get_attribute("aria-valuenow") == left_at

    turn_to(page, box := page.locator(".geolib-exercise input"))
    page.keyboard.type("c b. f")
    page.keyboard.press("Home")
    page.keyboard.press("Enter")
    expect(box).to_have_value("c b. f")
    expect(page.locator(".geolib-exercise [role=status]")).to_contain_text("✗")
    assert place(page) == (total, total)
    expect(page.locator(".current .code")).to_be_hidden()
    page.keyboard.press("Escape")
    page.keyboard.press("c")
    expect(page.locator(".current .code")).to_be_visible()

    page.reload()
    wait_until_drawn(page)
    expect(page.locator(".current .title")).to_have_text("Exercise")


def test_slides_that_never_draw_load_again(page, own_address):
    page.route("**/voila/static/voila.js", lambda route: route.fulfill(body=""), times=1)
    present(page, own_address)
    assert not page.evaluate(DRAWN)
    wait_until_drawn(page)
    assert page.evaluate("performance.getEntriesByType('navigation')[0].type") == "reload"


def test_the_server_is_local_and_asks_for_its_token(page, own_address):
    parts = urlsplit(own_address)
    root = f"http://{parts.netloc}"
    assert parts.hostname == "127.0.0.1"
    for path in ("/", parts.path, "/voila/files/sketch.svg"):
        reply = page.request.get(root + path, max_redirects=0)
        assert reply.status == 302 and reply.headers["location"].startswith("/login")

    trouble = present(page, f"{root}/?{parts.query}")
    expect(page.get_by_role("link")).to_have_attribute("href", parts.path)
    assert page.evaluate("fetch('/voila/files/sketch.svg').then(reply => reply.ok)")
    page.goto(missing := f"{root}/voila/render/absent.ipynb")
    expect(page.get_by_role("link", name="All lessons")).to_be_visible()
    assert trouble == [missing]
