"""Slider to picture in Chromium, for every explorer, beside the same figure under ``interact``."""

import statistics
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from playwright.sync_api import Locator, Page, expect

from tests.support.browser import PATIENCE, chromium, lab, open_notebook, run_all

from .run_all import in_kernel

HEADER = [
    "Explorer",
    "First slider",
    "Ours [ms]",
    "`interact` [ms]",
    "Times faster",
    "After a drag [ms]",
    "`interact` [ms]",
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


def _measure(page: Page, box: Locator, quiet: float) -> tuple[float, float]:
    """Median lag after a key press, and after a drag along the track in a third of a second."""
    handle, track = box.get_by_role("slider").first, box.locator(".noUi-base").first
    box.evaluate("box => box.scrollIntoView({block: 'center'})")
    handle.focus()
    time.sleep(0.5)
    box.evaluate(_STOPWATCH)
    now, low, high = (
        float(handle.get_attribute(f"aria-value{k}") or 0) for k in ("now", "min", "max")
    )
    keys = ["PageUp", "PageDown"] if now < (low + high) / 2 else ["PageDown", "PageUp"]
    presses = []
    for key in ([keys[0]] * 3 + [keys[1]] * 3) * 2:
        page.keyboard.press(key)
        presses.append(_lag(page, patience=2, quiet=0.15))
    ends, drags = track.bounding_box(), []
    assert ends
    for start, stop in ((0.1, 0.9), (0.9, 0.1), (0.1, 0.9)):
        page.mouse.click(ends["x"] + start * ends["width"], ends["y"] + ends["height"] / 2)
        _lag(page, patience=0.5, quiet=max(quiet, 0.5))
        handle.hover()
        page.mouse.down()
        page.mouse.move(ends["x"] + stop * ends["width"], ends["y"], steps=20)
        page.mouse.up()
        drags.append(_lag(page, patience=3, quiet=quiet))
    press, drag = (statistics.median(x for x in lags if x is not None) for lags in (presses, drags))
    return press, drag


def rows(paths: list[Path]) -> Iterator[list[str]]:
    with TemporaryDirectory() as folder, chromium() as browser, lab(folder) as address:
        for path in paths:
            notebook = nbformat.read(path, as_version=4)
            notebook.cells.append(nbformat.v4.new_code_cell(in_kernel("show_peers()")))
            nbformat.write(notebook, Path(folder, path.name))
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.set_default_timeout(PATIENCE * 1000)
            open_notebook(page, address, path.name)
            run_all(page)
            ours, peers = page.locator(".geolib-explorer"), page.locator(".widget-interact")
            expect(peers.last.locator("img")).to_be_attached(timeout=PATIENCE * 1000)
            time.sleep(5)
            for number, (our, peer) in enumerate(zip(ours.all(), peers.all(), strict=True), 1):
                press, drag = _measure(page, our, quiet=0.4)
                peer_press, peer_drag = _measure(page, peer, quiet=1.2)
                yield [
                    f"{path.stem[:2]}.{number}",
                    our.locator(".widget-slider .widget-label").first.inner_text(),
                    f"{press:.0f}",
                    f"{peer_press:.0f}",
                    f"{peer_press / press:.1f}",
                    f"{drag:.0f}",
                    f"{peer_drag:.0f}",
                ]
            page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
            page.close()
