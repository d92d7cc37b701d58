"""A student plays "Be the engineer" in JupyterLab, and finds the game again after Run All."""

from playwright.sync_api import expect
from support import browser as driver


def test_a_game_is_played_and_kept(page, tmp_path):
    driver.without_prose(tmp_path, "09_watching_the_ground.ipynb")
    with driver.lab(tmp_path) as address:
        driver.open_notebook(page, address, "09_watching_the_ground.ipynb")
        driver.run_all(page)
        game = page.locator(".geolib-game")

        def press(label, outcome):
            game.get_by_role("button", name=label).click()
            expect(game.get_by_role("status")).to_contain_text(outcome)

        page.get_by_label("Student number").fill("e0123")
        page.get_by_label("Student number").press("Enter")
        expect(game).to_contain_text("student e0123")
        press("Wait 26 weeks", "Day 342")
        press("Remove the surcharge", "Your choices cost")
        expect(game.get_by_role("button", name="Wait a week")).to_be_disabled()
        bill = game.get_by_role("status").text_content()

        game.evaluate("game => game.classList.add('before')")
        driver.run_all(page)
        expect(page.locator(".geolib-game.before")).to_have_count(0)
        expect(game.get_by_role("status")).to_have_text(bill)
