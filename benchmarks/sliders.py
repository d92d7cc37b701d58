"""Slider to picture in Chromium, for every explorer, beside the same figure under ``interact``."""

import statistics
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
import psutil
from playwright.sync_api import Locator, Page, expect

from tests.support.browser import NO_NEWS, PATIENCE, chromium, lab, open_notebook, run_all

from .run_all import in_kernel

HEADER = [
    "Explorer",
    "First slider",
    "Ours [ms]",
    "`interact` [ms]",
    "Times faster",
    "After a drag [ms]",
]
_STOPWATCH = Path(__file__).with_name("stopwatch.js").read_text()


def _lag(page: Page, patience: float, quiet: float) -> float | None:
    """Milliseconds from the last input to the last picture, once none has come for ``quiet`` s."""
    # The wait happens in the page, with timers, so that it takes no processor from the kernel.
    return page.evaluate(
        """async ([patience, quiet]) => {
            const {pictures, input} = window.stopwatch;
            const waited = () => performance.now() - Math.max(input, pictures.at(-1) ?? 0);
            while (waited() < 1000 * (pictures.length ? quiet : patience))
                await new Promise(done => setTimeout(done, 50));
            const last = pictures.splice(0).at(-1);
            return last ? Math.max(0, last - input) : null;
        }""",
        [patience, quiet],
    )


def _until_idle() -> None:
    """Let the browser finish what it is doing, such as typesetting, for ten seconds at most."""
    for _ in range(40):
        if psutil.cpu_percent(0.25) < 20:
            return


def _after_keys(page: Page, box: Locator, rounds: int) -> float:
    """Median lag of key presses on the box's first slider: each round is three out, three back."""
    handle = box.get_by_role("slider").first
    for _ in range(2):  # cells take their true height only once they are on the screen
        box.evaluate("box => box.scrollIntoView({block: 'center'})")
        _until_idle()
    handle.focus()
    box.evaluate(_STOPWATCH)
    now, low, high = (
        float(handle.get_attribute(f"aria-value{end}") or 0) for end in ("now", "min", "max")
    )
    out, back = ("PageUp", "PageDown") if now < (low + high) / 2 else ("PageDown", "PageUp")
    lags = []
    for key in ([out] * 3 + [back] * 3) * rounds:
        page.keyboard.press(key)
        lags.append(_lag(page, patience=1.5, quiet=0.15))
    return statistics.median(lag for lag in lags if lag is not None)


def _after_drags(page: Page, box: Locator) -> float:
    """Median lag after three drags along the track, each of 20 quick moves."""
    track, lags = box.locator(".noUi-base").first.bounding_box(), []
    assert track
    page.keyboard.press("Home")
    _lag(page, patience=0.5, quiet=0.3)
    for stop in (0.9, 0.1, 0.9):
        box.get_by_role("slider").first.hover()
        page.mouse.down()
        page.mouse.move(track["x"] + stop * track["width"], track["y"], steps=20)
        page.mouse.up()
        lags.append(_lag(page, patience=3, quiet=0.4))
    return statistics.median(lag for lag in lags if lag is not None)


def rows(paths: list[Path]) -> Iterator[list[str]]:
    with TemporaryDirectory() as folder, chromium() as browser, lab(folder, NO_NEWS) as address:
        for path in paths:
            notebook = nbformat.read(path, as_version=4)
            notebook.cells.append(nbformat.v4.new_code_cell(in_kernel("show_peers()")))
            nbformat.write(notebook, Path(folder, path.name))
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.set_default_timeout(PATIENCE * 1000)
            open_notebook(page, address, path.name)
            run_all(page)
            ours, peers = page.locator(".geolib-explorer"), page.locator(".widget-interact")
            expect(page.locator(".floor img")).to_be_attached(timeout=40_000)
            for number, (our, peer) in enumerate(zip(ours.all(), peers.all(), strict=True), 1):
                press, drag = _after_keys(page, our, 2), _after_drags(page, our)
                peer_press = _after_keys(page, peer, 1)
                yield [
                    f"{path.stem[:2]}.{number}",
                    our.locator(".widget-slider .widget-label").first.text_content() or "",
                    f"{press:.0f}",
                    f"{peer_press:.0f}",
                    f"{peer_press / press:.1f}",
                    f"{drag:.0f}",
                ]
            floor = page.locator(".floor")
            press, drag = _after_keys(page, floor, 2), _after_drags(page, floor)
            yield [path.stem[:2], "*floor: nothing drawn*", f"{press:.0f}", "", "", f"{drag:.0f}"]
            page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
            page.close()
