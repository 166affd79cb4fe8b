"""The playground in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def page(browser, server):
    page, errors = browser.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: "Security Policy" in message.text and errors.append(message))
    page.goto(server.url)
    yield page
    page.close()
    assert errors == []


def type_text(page, text, flagged):
    page.fill("#text", "")
    page.type("#text", text)
    expect(page.locator("#underlines mark")).to_have_text(flagged)


def test_a_suggestion_is_chosen_by_mouse(page):
    type_text(page, "😀 My freind is here.", ["freind"])
    box = page.locator("#underlines mark").bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.get_by_role("menuitem").first.click()
    expect(page.locator("#text")).to_have_value("😀 My friend is here.")
    expect(page.locator("#underlines mark")).to_have_count(0)


def test_a_suggestion_is_chosen_by_keyboard(page):
    type_text(page, "My freind is here.", ["freind"])
    for key in ["Alt+Enter", "ArrowDown", "ArrowUp", "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#text")).to_have_value("My friend is here.")


def test_markup_stays_text(page):
    markup = "<img src=x onerror=alert(1)>"
    type_text(page, f"{markup} My freind.", ["img", "freind"])
    expect(page.locator("#underlines")).to_contain_text(markup)
    page.click("text=Align")
    page.fill("#source", markup)
    expect(page.locator("#matrix tr")).to_have_count(len(markup) + 2)
    expect(page.locator("img")).to_have_count(0)


def test_the_table_shows_a_best_path(page):
    page.click("text=Align")
    page.fill("#source", "cat")
    page.fill("#target", "cart")
    expect(page.locator("#distance")).to_contain_text("Distance 1,")
    expect(page.locator("#matrix td.path")).to_have_text(["0", "0↖", "0↖", "1←", "1↖"])


def test_the_key_is_asked_for(page, locked_server):
    page.goto(locked_server.url)
    page.fill("#key", "sesame")
    page.keyboard.press("Enter")
    expect(page.locator("#unlock")).to_be_hidden()
    type_text(page, "My freind", ["freind"])
