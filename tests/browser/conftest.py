import os

import pytest
from playwright.sync_api import expect
from support import browser as driver


@pytest.fixture(scope="module")
def browser():
    # The same engine without the toolbars, which no test looks at and which are slow to start.
    path = driver.find_chromium("chromium-headless-shell")
    if not path:
        report = pytest.fail if os.environ.get("CI") else pytest.skip
        report("No browser: install Chromium, or set CHROMIUM to the path of Chrome or Edge.")
    with driver.chromium(path) as running:
        yield running


def _new_page(browser):
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.set_default_timeout(driver.PATIENCE * 1000)
        expect.set_options(timeout=60_000)
        yield context.new_page()


@pytest.fixture
def page(browser):
    yield from _new_page(browser)


@pytest.fixture(scope="module")
def shared_page(browser):
    yield from _new_page(browser)


@pytest.fixture
def lab_page(shared_page):
    """For tests on one server: JupyterLab stays loaded, and each notebook is closed after use."""
    yield shared_page
    driver.close_notebook(shared_page)
