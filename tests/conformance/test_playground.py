"""The playground in headless Chromium. What touches the text's history runs in Firefox too."""

import pytest
from conftest import ROOT, serve
from playwright.sync_api import expect

in_both_browsers = pytest.mark.parametrize("browser", ["chromium", "firefox"], indirect=True)


@pytest.fixture
def browser(request):
    return request.getfixturevalue(getattr(request, "param", "chromium"))


@pytest.fixture
def page(browser, server):
    context = browser.new_context()
    page, errors = context.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: "Security Policy" in message.text and errors.append(message))
    page.goto(server.url)
    yield page
    context.close()
    assert errors == []


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def paste(page, text):
    """Over all that is there, by way of the clipboard."""
    field = "Object.assign(document.createElement('textarea'), {id: 'clip', value})"
    page.evaluate(f"value => document.body.append({field})", text)
    page.focus("#clip")
    press(page, "Control+a", "Control+c")
    page.evaluate("document.getElementById('clip').remove()")
    page.focus("#text")
    press(page, "Control+a", "Control+v")
    expect(page.locator("#text")).to_have_value(text)


def expect_marks(page, words):
    expect(page.locator("#tally")).not_to_have_text("Checking…")
    expect(page.locator("#underlines mark")).to_have_text(words)


def selection(page):
    return page.eval_on_selector("#text", "area => [area.selectionStart, area.selectionEnd]")


def type_text(page, text, flagged):
    page.fill("#text", "")
    page.type("#text", text)
    expect(page.locator("#underlines mark")).to_have_text(flagged)


def click_mark(page):
    """Any reply draws the marks afresh, so one is found and measured in one step."""
    box = page.evaluate(
        "document.querySelector('#underlines mark').getBoundingClientRect().toJSON()"
    )
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_a_suggestion_is_chosen_by_mouse(page):
    type_text(page, "😀 My freind is here.", ["freind"])
    click_mark(page)
    page.get_by_role("menuitem").first.click()
    expect(page.locator("#text")).to_have_value("😀 My friend is here.")
    expect(page.locator("#underlines mark")).to_have_count(0)


def test_a_suggestion_is_chosen_by_keyboard(page):
    type_text(page, "My freind is here.", ["freind"])
    press(page, "Alt+Enter")
    expect(page.get_by_role("menuitem").first).to_be_focused()
    press(page, "ArrowDown", "ArrowUp", "Enter")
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


@in_both_browsers
def test_the_key_is_asked_for(page, locked_server):
    page.goto(locked_server.url)
    expect(page.locator("#problem")).to_have_text("This server needs its API key.")
    page.fill("#key", "barley")
    page.keyboard.press("Enter")
    expect(page.locator("#problem")).to_have_text("That is not this server's API key.")
    press(page, "Control+a")
    page.keyboard.type("sesame\n")
    expect(page.locator("#unlock")).to_be_hidden()
    expect(page.locator("#problem")).to_be_hidden()
    expect(page.locator("#text")).to_be_focused()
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
    type_text(page, "Restart the blorfq, my freind.", ["blorfq", "freind"])
    page.get_by_role("button", name="Add word").first.click()
    expect(page.locator("#underlines mark")).to_have_text(["freind"])
    page.get_by_role("button", name="Ignore").click()
    page.reload()
    expect(page.locator("#text")).to_have_value("Restart the blorfq, my freind.")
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


@pytest.mark.parametrize(
    "code",
    [
        "Run `a recieve b` now.",
        "~~~\nwe recieve it\n~~~",
        "- A list\n\n  ```\n  we recieve it\n  ```",
        "<script>\nwe recieve it\n</script>",
        "$$\\begin{aligned} x \\end{aligned}$$\n\nRun `make recieve` now.",
        '<p align="center">Hello</p>\n\n    we recieve it',
        "Title\n=====\n\n    we recieve it",
        "---\nlayout: we recieve it\n---",
        "Run this::\n\n  we recieve it",
    ],
)
def test_code_is_recognised(page, code):
    paste(page, f"{code}\n\nIt is for my freind.")
    expect(page.locator("#notice")).to_be_visible()
    page.click("#apply")
    expect(page.locator("#text")).to_have_value(f"{code}\n\nIt is for my friend.")


def test_each_text_gets_its_own_guess_at_the_format(page):
    paste(page, "# Title\n\nRun `we recieve it` now.")
    page.click("#as-plain")
    expect(page.locator("#format")).to_have_value("plain")
    expect_marks(page, ["recieve"])
    paste(page, "# Again\n\nRun `we recieve it` now.")
    expect_marks(page, [])
    page.reload()
    paste(page, "Dear Ann,\n\n    My freind is here.")
    expect_marks(page, ["freind"])


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda route: route.abort(), "The server cannot be reached."),
        (lambda route: route.fulfill(status=503, json={}), "The server answered with status 503."),
        (
            lambda route: route.fulfill(status=502, body="<h1>"),
            "The server answered with status 502.",
        ),
        (lambda route: None, "The server did not answer in time."),
    ],
    ids=["refused", "busy", "proxy", "hung"],
)
def test_a_failed_request_is_explained_and_tried_again(page, answer, message):
    page.clock.install()
    page.reload()
    page.route("**/correct", answer)
    with page.expect_request(lambda request: "My freind" in (request.post_data or "")):
        page.fill("#text", "My freind.")
    page.clock.fast_forward(13_000)
    expect(page.locator("#problem")).to_have_text(message)
    expect(page.locator("#tally")).to_have_text("Not checked.")
    page.unroute_all(behavior="ignoreErrors")
    page.clock.fast_forward(13_000)
    expect(page.locator("#underlines mark")).to_have_text(["freind"], timeout=20_000)
    expect(page.locator("#problem")).to_be_hidden()


@in_both_browsers
def test_undo_and_redo_lose_nothing_and_keep_the_caret(page):
    paste(page, "My freind is here.\n")
    press(page, "Control+Home", "ArrowRight")
    page.click("#apply")
    expect(page.locator("#text")).to_have_value("My friend is here.\n")
    press(page, "Control+z")
    expect(page.locator("#text")).to_have_value("My freind is here.\n")
    assert selection(page) == [1, 1]
    press(page, "Control+Shift+z")
    expect(page.locator("#text")).to_have_value("My friend is here.\n")


@in_both_browsers
def test_typing_is_undone_a_word_at_a_time_down_to_the_first_text(page):
    first = page.input_value("#text")
    paste(page, "😀 aa")
    page.keyboard.type("a one two")
    press(page, "Backspace", "Backspace")
    states = ["😀 aaa one t", "😀 aaa one two", "😀 aaa one ", "😀 aaa ", "😀 aa", first]
    for keys, texts in [("Control+z", states[1:]), ("Control+y", states[-2::-1])]:
        for text in texts:
            press(page, keys)
            expect(page.locator("#text")).to_have_value(text)


@in_both_browsers
def test_apply_is_one_edit_and_takes_in_the_last_word(page):
    paste(page, LONG)
    page.keyboard.type("We recieve")
    page.click("#apply")
    expect(page.locator("#done")).to_have_text("Made 301 fixes.")
    expect(page.locator("#text")).to_have_value(LONG.replace("freind", "friend") + "We receive")
    page.click("#undo")
    expect(page.locator("#text")).to_have_value(LONG + "We recieve")


def test_tabs_share_their_words_and_keep_their_own_text_and_settings(page, server):
    other = page.context.new_page()
    other.goto(server.url)
    type_text(page, "Restart the blorfq now.", ["blorfq"])
    page.get_by_role("button", name="Add word").click()
    other.select_option("#language", "en-GB")
    other.fill("#text", "Another text.")
    page.reload()
    expect(page.locator("#text")).to_have_value("Restart the blorfq now.")
    expect(page.locator("#language")).to_have_value("en")
    for tab in [page, other]:
        expect(tab.locator("#words")).to_contain_text("blorfq")


@pytest.mark.parametrize("name", ["friend", "Add word"])
def test_a_double_click_acts_once(page, name):
    paste(page, "My freind is wierd.")
    expect_marks(page, ["freind", "wierd"])
    page.locator("#findings").get_by_role("button", name=name, exact=True).first.dblclick(delay=200)
    expect_marks(page, ["wierd"])


def test_ignore_holds_for_one_place(page):
    paste(page, "It is much better then ours.")
    page.get_by_role("button", name="Ignore").click()
    press(page, "Control+Home")
    page.keyboard.type("Yes. ")
    expect_marks(page, [])
    paste(page, "Yes. It is much better then theirs.")
    expect_marks(page, ["then"])


def test_a_word_that_is_typed_before_another_has_no_mark_until_it_is_done(page):
    paste(page, "My is here.")
    press(page, "Control+Home", *["ArrowRight"] * 3)
    for key in "freind":
        page.keyboard.type(key)
        expect(page.locator("#tally")).to_have_text("Nothing so far.")
    page.keyboard.type(" ")
    expect(page.locator("#underlines mark")).to_have_text(["freind"])


def test_the_keyboard_always_gets_back_to_the_text(page):
    expect(page.locator("#underlines mark").first).to_be_visible()
    for name in ["Add word", "Ignore"]:
        press(page, "Alt+Enter")
        page.get_by_role("menuitem", name=name).press("Enter")
        expect(page.locator("#text")).to_be_focused()


def test_a_fix_from_the_panel_is_scrolled_to(page):
    paste(page, "My freind is here.\n" + "All is well.\n" * 200)
    page.evaluate("document.getElementById('scroller').scrollTop = 1e6")
    page.get_by_role("button", name="friend", exact=True).click()
    assert page.evaluate("document.getElementById('scroller').scrollTop") < 50


def test_any_word_that_is_added_loses_its_mark(page):
    paste(page, "It doesn;t work.")
    page.get_by_role("button", name="Add word").click()
    expect_marks(page, [])


def test_a_phone_can_apply_undo_and_copy(chromium, server):
    size = {"width": 360, "height": 560}
    phone = chromium.new_context(viewport=size, has_touch=True, is_mobile=True)
    phone.grant_permissions(["clipboard-read", "clipboard-write"])
    page = phone.new_page()
    page.goto(server.url)
    page.fill("#text", "My freind is wierd, and is glad of it.")
    expect_marks(page, ["freind", "wierd"])
    assert page.locator("#list").bounding_box()["height"] > 120
    assert page.locator("#apply").evaluate("button => button.scrollHeight <= button.clientHeight")
    page.tap("#apply")
    expect(page.locator("#done")).to_have_text("Made 2 fixes.")
    expect(page.locator("#done")).to_be_in_viewport()
    page.tap("#copy")
    assert page.evaluate("navigator.clipboard.readText()").startswith("My friend is weird")
    page.tap("#undo")
    expect_marks(page, ["freind", "wierd"])
    phone.close()


def test_a_profile_can_be_chosen_where_there_is_one(page):
    expect(page.locator("#profile")).to_be_hidden()
    with serve("--profiles", ROOT / "tests/fixtures") as shop:
        page.goto(shop.url)
        page.select_option("#profile", "titles-v1")
        expect(page.locator("#language option:checked")).to_have_text("The profile's")
        paste(page, "We sell the grumbacer easel.")
        expect(page.get_by_role("button", name="Grumbacher", exact=True)).to_be_visible()


def test_each_best_alignment_can_be_seen(page):
    page.click("text=Align")
    seen = set()
    for number in range(1, 8):
        expect(page.locator("#which")).to_have_text(f"{number} of 7")
        seen.add(page.inner_html("#matrix"))
        page.click("#next")
    assert len(seen) == 7


def test_no_old_alignment_stands_under_an_error(page):
    page.click("text=Align")
    expect(page.locator("#table")).to_be_visible()
    page.route("**/align", lambda route: route.abort())
    page.fill("#source", "execution")
    expect(page.locator("#problem")).to_be_visible()
    expect(page.locator("#table")).to_be_hidden()
    page.unroute_all()
    expect(page.locator("#distance")).to_contain_text("Distance 0")
    expect(page.locator("#problem")).to_be_hidden()


def test_align_says_what_it_leaves_out(page):
    page.click("text=Align")
    page.select_option("#metric", "indel")
    page.fill("#source", "a" * 50)
    page.fill("#target", "b" * 50)
    expect(page.locator("#distance")).to_contain_text("Distance 100, with more than")
    page.fill("#target", "b" * 70)
    expect(page.locator("#distance")).to_have_text("Distance 120")
    expect(page.locator("#too-long")).to_be_visible()


def test_a_mode_can_be_chosen(page):
    type_text(page, "The whole famil}^ came to dinner.", [])
    page.select_option("#mode", "ocr")
    expect_marks(page, ["famil}^"])
    page.reload()
    expect(page.locator("#mode")).to_have_value("ocr")


def delay_replies(page, milliseconds):
    page.evaluate(
        """delay => {
          const fetchNow = fetch;
          const wait = () => new Promise((go) => setTimeout(go, delay));
          window.fetch = (...all) => wait().then(() => fetchNow(...all));
        }""",
        milliseconds,
    )


def test_a_key_is_taken_when_its_field_is_left(page, locked_server):
    page.goto(locked_server.url)
    page.fill("#key", "sesame")
    page.click("#text")
    expect(page.locator("#unlock")).to_be_hidden()
    expect(page.locator("#language option").last).to_have_text("Detect")


@in_both_browsers
def test_undo_in_align_leaves_the_hidden_text(page):
    type_text(page, "My freind.", ["freind"])
    page.click("text=Align")
    page.click("#source")
    press(page, "Control+z", "Control+z")
    assert page.input_value("#text") == "My freind."


@in_both_browsers
@pytest.mark.parametrize("key", ["End", "Tab", "PageDown"])
def test_the_menu_closes_when_the_writer_moves_on(page, key):
    paste(page, "My freind is here.")
    expect_marks(page, ["freind"])
    click_mark(page)
    expect(page.locator("#menu")).to_be_visible()
    press(page, key)
    expect(page.locator("#menu")).to_be_hidden()


@in_both_browsers
def test_a_slow_reply_offers_nothing_for_a_word_that_has_grown(page):
    paste(page, "We ate at the restaurnt")
    expect_marks(page, ["restaurnt"])
    delay_replies(page, 60_000)
    page.keyboard.type("s")
    assert page.locator("#findings li").count() == 0


def test_marks_come_during_steady_typing(page):
    page.fill("#text", "")
    delay_replies(page, 200)
    page.keyboard.type("My freind is here, and all is well with the two of us", delay=60)
    assert page.locator("#underlines mark").all_inner_texts() == ["freind"]


def test_a_word_is_added_in_its_plain_form_and_that_can_be_undone(page):
    text = "Freind's dog is here, and my freind is glad."
    paste(page, text)
    expect_marks(page, ["Freind's", "freind"])
    page.get_by_role("button", name="Add word").first.click()
    expect_marks(page, [])
    press(page, "Control+z")
    expect_marks(page, ["Freind's", "freind"])
    assert page.input_value("#text") == text


def test_full_storage_is_said(page):
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error(); }; }")
    page.get_by_role("button", name="Add word").first.click()
    expect(page.locator("#unsaved")).to_be_visible()


def test_the_focus_outlasts_the_preview_and_a_new_list(page):
    paste(page, "My freind is wierd.")
    page.click("#preview")
    page.get_by_role("button", name="Apply these").click()
    expect(page.locator("#text")).to_be_focused()
    press(page, "Control+z")
    expect_marks(page, ["freind", "wierd"])
    delay_replies(page, 500)
    page.keyboard.insert_text(" We recieve it. ")
    page.locator("#findings .locate").first.focus()
    expect(page.locator("#findings li")).to_have_count(3)
    expect(page.locator("#findings .locate").first).to_be_focused()


def test_a_strange_reply_is_explained_in_its_own_view(page):
    page.route("**/correct", lambda route: route.fulfill(json={}))
    page.fill("#text", "My freind.")
    expect(page.locator("#problem")).to_have_text("The server's answer is not one of spelld's.")
    page.click("text=Align")
    expect(page.locator("#problem")).to_be_hidden()


def test_align_shows_every_way_and_keeps_its_words(page):
    page.click("text=Align")
    page.select_option("#metric", "indel")
    expect(page.locator("#which")).to_have_text("1 of 134")
    page.fill("#target", "intent")
    page.reload()
    expect(page.locator("#distance")).to_contain_text("Distance 3,")
    expect(page.locator("#costs")).to_contain_text("costs 2")
    delay_replies(page, 60_000)
    page.fill("#target", "tent")
    expect(page.locator("#align-view")).to_have_attribute("aria-busy", "true")


@pytest.mark.parametrize("view", ["Correct", "Align"])
def test_nothing_overflows_a_small_phone_with_large_text(page, view):
    page.set_viewport_size({"width": 320, "height": 560})
    page.evaluate("document.documentElement.style.fontSize = '24px'")
    expect(page.locator("#underlines mark").first).to_be_attached()
    page.get_by_role("link", name=view).click()
    expect(page.locator("#apply" if view == "Correct" else "#table")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
