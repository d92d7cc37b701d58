import os

import pytest
from playwright.sync_api import expect
from support import browser as driver


@pytest.fixture(scope="module")
def browser():
    if not driver.find_chromium():
        report = pytest.fail if os.environ.get("CI") else pytest.skip
        report("No browser: install Chromium, or set CHROMIUM to the path of Chrome or Edge.")
    with driver.chromium() as running:
        yield running


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 720})
    context.set_default_timeout(driver.PATIENCE * 1000)
    expect.set_options(timeout=60_000)
    yield context.new_page()
    context.close()
