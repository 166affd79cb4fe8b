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
    page.fill("#text", f"{markup} My freind.")
    expect(page.locator("#underlines mark").last).to_have_text("freind")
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


LONG = "The work is done, and my freind is glad of it.\n\n" * 300


def test_a_long_text_keeps_its_controls_in_view(page):
    page.fill("#text", LONG)
    expect(page.locator("#count")).to_have_text("3,300 words")
    expect(page.locator("#more")).to_contain_text("100 of 300")
    page.locator("#findings .locate").last.click()
    for part in ["#apply", "#underlines mark.current", "#findings .current"]:
        expect(page.locator(part)).to_be_in_viewport()
    last = page.locator("#underlines mark").last
    last.scroll_into_view_if_needed()
    page.evaluate("document.getElementById('scroller').scrollTop = 1e6")
    box = last.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(page.locator("#menu")).to_be_in_viewport(ratio=1)
    expect(page.locator("#menu")).not_to_contain_text(" 0%")
    expect(page.locator("#findings li").last).to_be_in_viewport()


def test_alt_enter_goes_on_to_the_next_word(page):
    type_text(page, "My freind is wierd.", ["freind", "wierd"])
    for fix in ["friend", "weird", "friend"]:
        page.keyboard.press("Alt+Enter")
        expect(page.get_by_role("menuitem").first).to_contain_text(fix)


def test_words_and_text_outlast_a_reload(page):
    type_text(page, "Restart the flurnix, my freind.", ["flurnix", "freind"])
    page.get_by_role("button", name="Add word").first.click()
    expect(page.locator("#underlines mark")).to_have_text(["freind"])
    page.get_by_role("button", name="Ignore").click()
    page.reload()
    expect(page.locator("#text")).to_have_value("Restart the flurnix, my freind.")
    expect(page.locator("#tally")).to_have_text("Nothing found.")
    page.click("#kept summary")
    page.get_by_role("button", name="Forget freind").click()
    expect(page.locator("#underlines mark")).to_have_text(["freind"])


def test_the_preview_shows_what_will_change(page):
    type_text(page, "My freind is wierd.", ["freind", "wierd"])
    page.click("#preview")
    expect(page.locator("#changes ins")).to_have_text(["friend", "weird"])
    page.get_by_role("button", name="Apply these").click()
    expect(page.locator("#text")).to_have_value("My friend is weird.")


def test_a_fix_keeps_the_markup_in_its_word(page):
    page.select_option("#format", "html")
    type_text(page, "<b>S</b>peling is hard.", ["S</b>peling"])
    page.get_by_role("button", name="Spelling", exact=True).click()
    expect(page.locator("#text")).to_have_value("<b>S</b>pelling is hard.")


def test_pasted_markdown_is_noticed(page):
    page.fill("#text", "# Title\n\nRun `a wrng b` for my freind.")
    for key in ["Control+a", "Control+x", "Control+v"]:
        page.keyboard.press(key)
    expect(page.locator("#notice")).to_be_visible()
    expect(page.locator("#underlines mark")).to_have_text(["freind"])


def test_a_failed_request_finds_nothing_and_says_so(page):
    page.route("**/correct", lambda route: route.abort())
    page.fill("#text", "My freind.")
    expect(page.locator("#tally")).to_have_text("Not checked.")
    expect(page.locator("#problem")).to_contain_text("cannot be reached")


def test_align_says_what_it_leaves_out(page):
    page.click("text=Align")
    page.select_option("#metric", "indel")
    page.fill("#source", "a" * 50)
    page.fill("#target", "b" * 50)
    expect(page.locator("#distance")).to_contain_text("Distance 100, with more than")
    page.fill("#target", "b" * 70)
    expect(page.locator("#distance")).to_have_text("Distance 120")
    expect(page.locator("#too-long")).to_be_visible()
