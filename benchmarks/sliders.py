"""Slider to picture in Chromium, for every explorer, beside the floor, ``interact`` and ipympl."""

import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
import numpy as np
import psutil
from playwright.sync_api import Browser, Locator, Page

from geolib.course import lessons
from tests.support.browser import NO_NEWS, PATIENCE, chromium, command, lab, open_notebook

from .run_all import in_kernel

HEADER = [
    "Explorer",
    "Control",
    "Ours [ms]",
    "Floor [ms]",
    "`interact` [ms]",
    "ipympl [ms]",
    "After a drag [ms]",
    "Stale frames",
    "Target",
]
_STOPWATCH = Path(__file__).with_name("stopwatch.js").read_text()
_ANOTHER_ACT = "old => (document.querySelector('.stage .act')?.textContent ?? old) !== old"
_PICTURES = {"floor": 15, "ours": 15, "interact": 3, "ipympl": 3}  # timed, for each median
_FAST, _NEAR_FLOOR = 100, 30  # ms: the target is to be under one, or within the other of the floor
_IN_FLIGHT = 2  # pictures: one on its way and one being drawn. Any more have stood in a queue


def _since_input(page: Page, patience: int, quiet: int) -> list[float]:
    return page.evaluate("([p, q]) => window.stopwatch.since(p, q)", [patience, quiet])


def _press(page: Page, key: str) -> list[float]:
    """Milliseconds to the new picture; nothing if the press leaves the picture as it was."""
    page.keyboard.press(key)
    return _since_input(page, patience=150, quiet=25)[:1]


def _slide(page: Page, place: int, last: int) -> Iterator[list[float]]:
    """Five steps on and one back, turning round at each end.

    A pick snaps to the nearest reading, so it goes straight on until the picture changes, and
    turns back from a stretch that has no answer.
    """
    way, idle = 1 if place < last / 2 else -1, 0
    while True:
        if idle == 6 or not 0 <= place + 2 * way <= last:
            way = -way
        yield (lag := _press(page, "PageUp" if way > 0 else "PageDown"))
        place, idle = min(max(place + 5 * way, 0), last), 0 if lag else idle + 1
        if lag:
            yield _press(page, "ArrowDown" if way > 0 else "ArrowUp")
            place -= way


def _after_keys(page: Page, stage: Locator, place: int, last: int, wanted: int) -> float:
    """Median milliseconds from a key press on the first slider, or menu, to the new picture."""
    if (sliders := stage.get_by_role("slider")).count():
        control, presses = sliders.first, _slide(page, place, last)
    else:
        keys = cycle(["Home", "End"] if place else ["End", "Home"])
        control, presses = stage.locator("select").first, (_press(page, key) for key in keys)
    control.focus()
    _since_input(page, patience=150, quiet=150)  # no earlier picture may still be on its way
    lags = list(islice(chain.from_iterable(islice(presses, 10 * wanted)), wanted))
    return statistics.median(lags) if len(lags) == wanted else float("nan")


def _after_drag(page: Page, stage: Locator) -> tuple[float, float]:
    """After twelve quick moves: the time to the last picture, and how many came before it.

    If the last moves change nothing, it is the time until the kernel has said so.
    """
    if not stage.get_by_role("slider").count():
        return float("nan"), float("nan")
    stage.get_by_role("button", name="Reset").click()  # the keys may have left it with no answer
    _since_input(page, patience=100, quiet=25)
    stage.get_by_role("slider").first.hover()
    track = stage.locator(".noUi-base").first.bounding_box()
    handle = stage.get_by_role("slider").first.bounding_box()
    assert track and handle
    x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
    stop = 0.9 if x < track["x"] + track["width"] / 2 else 0.1
    before = page.evaluate("stopwatch.pictures.length")
    page.mouse.down()
    page.mouse.move(track["x"] + stop * track["width"], y, steps=12)
    page.mouse.up()
    times = _since_input(page, patience=250, quiet=250)
    if page.evaluate("stopwatch.pictures.length") == before:
        raise RuntimeError(f"a drag gave no picture: {stage.locator('.act').text_content()}")
    answered = page.evaluate("stopwatch.answered - stopwatch.input")
    return max(times, default=max(answered, 0)), max(len(times) - 1, 0)


def _verdict(lag: dict[str, float], stale: float) -> str:
    """Whether an explorer meets the target; or how it misses; or why its row cannot be trusted."""
    ours, floor, peer = lag["ours"], lag["floor"], min(lag["interact"], lag["ipympl"])
    faults = {
        "too few pictures to time": np.isnan(list(lag.values())).any(),
        "a peer under the floor": peer < floor,
        "slow": ours >= _FAST and ours > floor + _NEAR_FLOOR,
        "behind a peer": ours >= peer,
        "frames queue": stale > _IN_FLIGHT,
    }
    return ", ".join(fault for fault, found in faults.items() if found) or "met"


def _acts(page: Page) -> Iterator[tuple[list[str], Locator]]:
    """Bring each widget on to the stage in turn, and wait until it has drawn itself."""
    stage, name = page.locator(".stage"), ""
    while True:
        page.get_by_role("button", name="Next", exact=True).click()
        page.wait_for_function(_ANOTHER_ACT, arg=name, polling=30)
        name = stage.locator(".act").text_content() or ""
        if name == "end":
            return
        if name.startswith("error"):
            raise RuntimeError(name)
        stage.locator("img, canvas").first.wait_for()
        if name.startswith("ipympl"):
            _since_input(page, patience=5000, quiet=100)
        yield name.split("|", 4), stage


def _cells(*numbers: float) -> list[str]:
    return [f"{number:.0f}".replace("nan", "") for number in numbers]


@contextmanager
def _staged(browser: Browser, address: str, folder: str, lesson: Path) -> Iterator[Page]:
    """A new page and kernel, as a student has for each lesson, with the stage above the largest."""
    largest = max(lessons.find(lessons.folder()), key=lambda path: path.stat().st_size)
    notebook = nbformat.read(largest, as_version=4)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(in_kernel(f"stage({str(lesson)!r})")))
    name = f"stage-{lesson.name}"
    nbformat.write(notebook, Path(folder, name))
    with browser.new_page(viewport={"width": 1280, "height": 900}) as page:
        page.set_default_timeout(PATIENCE * 1000)
        open_notebook(page, address, name)
        command(page, "notebook:run-cell")
        page.evaluate(_STOPWATCH)
        for _ in range(30):  # JupyterLab goes on setting the lesson's cells and maths for a while
            if psutil.cpu_percent(2) < 10:
                break
        yield page
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")


def _timed(page: Page) -> Iterator[tuple[str, str, list[float], str]]:
    """For each explorer on the stage: its name, its control, its figures and its verdict."""
    lag: dict[str, float] = {}
    for (who, explorer, place, last, label), stage in _acts(page):
        lag[who] = _after_keys(page, stage, int(place), int(last), _PICTURES[who])
        if who == "ours":
            drag, stale = _after_drag(page, stage)
        if len(lag) == len(_PICTURES):
            verdict = _verdict(lag, stale)
            lags = [lag.pop(each) for each in ("ours", "floor", "interact", "ipympl")]
            yield explorer, label, [*lags, drag, stale], verdict


def rows(paths: list[Path]) -> Iterator[list[str]]:
    table, verdicts = [], []
    with TemporaryDirectory() as folder, chromium() as browser, lab(folder, NO_NEWS) as address:
        for lesson in paths:
            with _staged(browser, address, folder, lesson) as page:
                for explorer, label, figures, verdict in _timed(page):
                    table.append(figures)
                    verdicts.append(verdict)
                    yield [explorer, label, *_cells(*figures), verdict]
    met = f"{verdicts.count('met')} of {len(verdicts)} meet it"
    yield ["**median**", "", *_cells(*np.nanmedian(table, axis=0)), ""]
    yield ["**worst**", "", *_cells(*np.nanmax(table, axis=0)), met]
