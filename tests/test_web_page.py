"""The web page, in headless Chromium."""

import pytest
from playwright.sync_api import expect, sync_playwright
from serving import program, web_server

from robust_morph.servers.web import MAX_CHARACTERS

# Playwright adds --headless and --no-sandbox itself.
FLAGS = [
    "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
]  # fmt: skip
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with web_server(tmp_path_factory.mktemp("page")) as port:
        yield f"http://127.0.0.1:{port}/"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"), args=FLAGS)


@pytest.fixture
def page(browser, address):
    """The page, which must raise no error and load nothing from elsewhere."""
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda x: "Content Security Policy" in x.text and faults.append(x.text))
    page.on("request", lambda x: x.url.startswith(address) or faults.append(x.url))
    page.goto(address)
    expect(page.locator("#language")).to_have_text("Basque")
    yield page
    page.close()
    assert faults == []


def underline(page, word):
    return page.locator("#underlines mark", has_text=word)


def middle(locator):
    expect(locator).to_be_attached()
    # The underlines are drawn anew after each check, so measure in one step.
    x, y, width, height = locator.evaluate(
        "node => { const b = node.getBoundingClientRect(); return [b.x, b.y, b.width, b.height] }"
    )
    return x + width / 2, y + height / 2


def test_underlines_by_kind(page):
    page.fill("#text", "Iruñean zuaitz bat dago liburtegian.")
    expect(page.locator("#underlines .variant")).to_have_text(["zuaitz"])
    expect(page.locator("#underlines .unknown")).to_have_text(["liburtegian"])
    expect(page.locator("#status")).to_have_text("2 words flagged.")


def test_click_to_correct_and_undo(page):
    page.fill("#text", "😀😀 etxea\nzuaitz bat")
    page.mouse.click(*middle(underline(page, "zuaitz")))
    expect(page.locator("#menu")).to_contain_text("h missing")
    page.get_by_role("menuitem", name="zuhaitz", exact=True).click()
    expect(page.locator("#text")).to_have_value("😀😀 etxea\nzuhaitz bat")
    expect(page.locator("#status")).to_have_text("Nothing flagged.")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#underlines mark")).to_have_text(["zuaitz"])


def test_keyboard_alone_in_a_long_text(page):
    text = "Gaur goizean etxetik irten naiz eta mendira joan naiz lagunekin. " * 150
    page.fill("#text", f"liburtegian {text}zuaitz")
    expect(page.locator("#underlines mark")).to_have_count(2)
    for key in ("F8", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#underlines mark")).to_have_text(["zuaitz"])
    page.keyboard.press("F8")
    expect(underline(page, "zuaitz")).to_be_in_viewport()
    heights = [page.locator(x).evaluate("x => x.scrollHeight") for x in ("#text", "#underlines")]
    assert heights[0] == heights[1]
    page.keyboard.press("Enter")
    expect(page.locator("#text")).to_have_value(f"liburtegian {text}zuhaitz")
    page.keyboard.press("F2")
    expect(page.locator("#morphemes")).to_contain_text("common noun")


def test_an_edit_closes_the_menu_and_moves_the_underlines(page):
    page.fill("#text", "bat zuaitz")
    page.mouse.click(*middle(underline(page, "zuaitz")))
    expect(page.locator("#menu")).to_be_visible()
    page.route("**/api/*", lambda route: route.abort())
    page.keyboard.press("Home")
    page.keyboard.type("etxe ")
    expect(page.locator("#menu")).to_be_hidden()
    expect(page.locator("#status")).to_contain_text("does not answer")
    page.keyboard.press("F8")
    page.keyboard.press("Enter")
    expect(page.locator("#text")).to_have_value("etxe bat zuhaitz")


def test_hover_shows_the_morphemes(page):
    page.fill("#text", "etxetik 😀«zuaitzetikan»")
    page.mouse.move(*middle(underline(page, "zuaitzetikan")))
    popup = page.locator("#morphemes")
    expect(popup).to_contain_text("for zuhaitzetik")
    expect(popup.locator("ol").first.locator("b")).to_have_text(["zuhaitz", "∅", "tik"])
    box = page.locator("#text").bounding_box()
    page.mouse.move(box["x"] + 40, box["y"] + 26)
    expect(popup).to_contain_text("etxetik standard")
    page.mouse.move(box["x"] + 40, box["y"] + 150)
    expect(popup).to_be_hidden()


def test_dialect_beside_standard(page):
    page.fill("#text", "😀 Lagunakaz egon naz, ikusi dot.")
    expect(page.locator("#standard ins")).to_have_text(["Lagunekin", "naiz", "dut"])
    expect(page.locator("#standard-status")).to_contain_text("detected: western")
    page.select_option("#dialect", "western")
    expect(page.locator("#standard-status")).to_have_text("3 words changed.")
    page.click("#adopt")
    expect(page.locator("#text")).to_have_value("😀 Lagunekin egon naiz, ikusi dut.")


@pytest.mark.parametrize("word", ["etxe", "etxeetatik"])
def test_paradigm(page, word):
    page.fill("#lemma", word)
    page.keyboard.press("Enter")
    expect(page.locator("#tables tr", has_text="inessive")).to_contain_text("etxeetan")


def test_markup_stays_text(page):
    text = '<img src=x onerror="alert(1)">Gure etxeko <b>zuaitz</b> handia &amp; </textarea>'
    page.fill("#text", text)
    page.fill("#lemma", "<img src=x>")
    page.keyboard.press("Enter")
    expect(underline(page, "zuaitz")).to_be_attached()
    expect(page.locator("#underlines")).to_have_text(text)
    expect(page.locator("#standard")).to_contain_text(
        '(1)">Gure etxeko <b>zuhaitz</b> handia &amp;'
    )
    expect(page.locator("#paradigm-status")).to_contain_text("<img src=x>")
    expect(page.locator("main img, main b")).to_have_count(0)


def test_too_long_a_text(page):
    page.fill("#text", "etxe " * (MAX_CHARACTERS // 5 + 1))
    expect(page.locator("#status")).to_contain_text("Over 200,000 characters")
