"""The web page, in headless Chromium."""

import io
import json
import re
import zipfile
from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from conftest import ROOT
from playwright.sync_api import expect, sync_playwright
from serving import program, web_server
from test_uploads import BOLD, DOCX

from robust_morph.servers.desk import MAX_CHARACTERS

# Playwright adds --headless and --no-sandbox itself.
FLAGS = [
    "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
]  # fmt: skip
CATALAN = "Ahir a la bibloteca amb el el meu germà vaig beure un got de aigua i parlar per telefon."
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with web_server(tmp_path_factory.mktemp("page")) as port:
        yield f"http://127.0.0.1:{port}/"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"), args=FLAGS)


@contextmanager
def opened(browser, address, **device):
    """The page, which must raise no error and load nothing from elsewhere."""
    page, faults = browser.new_page(**device), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda x: "Content Security Policy" in x.text and faults.append(x.text))
    page.on("request", lambda x: address[:-1] in x.url or faults.append(x.url))
    page.goto(address)
    expect(page.locator("#text")).to_be_enabled()
    yield page
    page.close()
    assert faults == []


@pytest.fixture
def page(browser, address):
    with opened(browser, address) as page:
        yield page


def button(page, name, within="body"):
    return page.locator(within).get_by_role("button", name=name, exact=True)


def assert_accessible(page):
    results = Axe().run(page)
    assert results.violations_count == 0, results.generate_report()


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
    expect(page.locator("#status")).to_have_text("Words flagged: 2.")


def test_click_to_correct_and_undo(page):
    page.fill("#text", "😀😀 etxea\nzuaitz bat")
    page.mouse.click(*middle(underline(page, "zuaitz")))
    expect(page.locator("#menu")).to_contain_text("h missing")
    button(page, "zuhaitz", "#menu").click()
    expect(page.locator("#text")).to_have_value("😀😀 etxea\nzuhaitz bat")
    expect(page.locator("#status")).to_have_text("Nothing flagged.")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#underlines mark")).to_have_text(["zuaitz"])


def test_keyboard_alone_in_a_long_text(page):
    text = "Gaur goizean etxetik irten naiz eta mendira joan naiz lagunekin. " * 150
    page.fill("#text", f"liburtegian {text}zuaitz")
    expect(page.locator("#underlines mark")).to_have_count(2)
    for key in ("F8", "ArrowUp", "ArrowUp", "Enter"):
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
    page.select_option("#language", "eu")
    page.click("#standard-title")
    expect(page.locator("#standard ins")).to_have_text(["Lagunekin", "naiz", "dut"])
    expect(page.locator("#standard-status")).to_contain_text("detected: western")
    page.select_option("#dialect", "western")
    expect(page.locator("#standard-status")).to_have_text("Words changed: 3.")
    page.click("#adopt")
    expect(page.locator("#text")).to_have_value("😀 Lagunekin egon naiz, ikusi dut.")


def test_paradigm(page):
    for word, form in [("etxeetatik", "etxeetan"), ("a vedea", "văzusem")]:
        page.fill("#lemma", word)
        page.keyboard.press("Enter")
        expect(page.locator("#tables")).to_contain_text(form)
    assert_accessible(page)


def test_markup_stays_text(page):
    text = '<img src=x onerror="alert(1)">Gure etxeko <b>zuaitz</b> handia &amp; </textarea>'
    page.fill("#text", text)
    page.click("#standard-title")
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


def test_the_language_is_detected_or_chosen_and_all_survives_a_reload(page):
    page.fill("#text", CATALAN)
    expect(page.locator("#list h3")).to_have_text(
        ["Non-standard (2)", "Unknown (1)", "Does not fit (1)"]
    )
    expect(page.locator("#language :checked")).to_have_text("Detect: Catalan")
    page.select_option("#language", "ro")
    expect(page.locator("#status")).to_contain_text("another language")
    page.select_option("#language", "ca")
    page.select_option("#locale", "ca")
    expect(page.locator("#list")).to_contain_text("hi falta l'accent")
    button(page, "Ignora", "#list .unknown").click()
    page.reload()
    expect(page.locator("#status")).to_have_text("Paraules marcades: 3.")
    expect(page.locator("#text")).to_have_value(CATALAN)
    expect(page.locator("#language")).to_have_value("ca")


def test_accept_all_takes_only_the_sure_ones_and_is_undone_in_one_step(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.fill("#text", CATALAN)
    button(page, "Accept the sure ones (2)").click()
    corrected = CATALAN.replace("de aigua", "d'aigua").replace("telefon", "telèfon")
    expect(page.locator("#text")).to_have_value(corrected)
    page.click("#copy")
    expect(page.locator("#file-status")).to_have_text("The text is copied.")
    assert page.evaluate("navigator.clipboard.readText()") == corrected
    page.click("#undo")
    expect(page.locator("#text")).to_have_value(CATALAN)
    button(page, "Ignore", "#list li:has-text('telefon')").click()
    button(page, "Accept the sure ones (1)").click()
    expect(page.locator("#text")).to_have_value(CATALAN.replace("de aigua", "d'aigua"))


def test_typing_is_undone_and_redone(page):
    page.fill("#text", "etxe")
    page.keyboard.type(" bat")
    for keys, text in [("z", "etxe"), ("z", ""), ("Shift+z", "etxe")]:
        for _ in range(4):  # a slow machine may take each key for a step of its own
            if page.input_value("#text") != text:
                page.keyboard.press(f"ControlOrMeta+{keys}")
        expect(page.locator("#text")).to_have_value(text)


def test_an_added_word_is_known_in_all_its_forms(page):
    page.fill("#text", "Gure etxeko sagarrondu zaharra eta haren ondoko sagarronduak.")
    button(page, "Add to dictionary", "#list").first.click()
    expect(page.locator("#status")).to_have_text("Nothing flagged.")


def test_a_document_comes_back_corrected_with_its_formatting(page):
    name = "<b>a.docx"
    page.set_input_files("#picker", {"name": name, "mimeType": "application/zip", "buffer": DOCX})
    expect(page.locator("#underlines mark")).to_have_text(["zuaitz", "eztakit"])
    page.reload()
    expect(page.locator("#file-name")).to_have_text(name)
    button(page, "zuhaitz", "#list").click()
    with page.expect_download() as download:
        page.click("#download")
    with zipfile.ZipFile(io.BytesIO(download.value.path().read_bytes())) as archive:
        assert BOLD.format("zuhaitz") in archive.read("word/document.xml").decode()
    page.locator("#text").press("Enter")
    page.click("#download")
    expect(page.locator("#file-status")).to_contain_text("Paragraphs were added")
    page.set_input_files("#picker", {"name": "a.odt", "mimeType": "text/plain", "buffer": b"a"})
    expect(page.locator("#file-status")).to_contain_text("damaged")
    expect(page.locator("#file-name")).to_have_text(name)


def test_by_touch_on_a_phone(browser, address):
    phone = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
    with opened(browser, address, locale="eu-ES", color_scheme="dark", **phone) as page:
        assert page.locator("#hint").inner_text().startswith("Ukitu")
        expect(page.locator("#file-name")).to_contain_text("200.000")
        page.fill("#text", "etxetik zuaitz bat liburtegian")
        page.touchscreen.tap(*middle(underline(page, "zuaitz")))
        expect(page.locator("#menu")).to_contain_text("«h» falta da")
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        assert_accessible(page)
        button(page, "zuhaitz", "#menu").tap()
        expect(page.locator("#text")).to_have_value("etxetik zuhaitz bat liburtegian")
        box = page.locator("#text").bounding_box()
        page.touchscreen.tap(box["x"] + 40, box["y"] + 26)
        expect(page.locator("#morphemes")).to_contain_text("etxetik batua")
        expect(page.locator("#morphemes")).to_contain_text("ablatiboa")


def test_terms_dialects_and_refusals_are_in_the_readers_language(browser, address):
    with opened(browser, address, locale="ca-ES") as page:
        page.select_option("#language", "ca")
        page.fill("#lemma", "cantem")
        page.keyboard.press("Enter")
        expect(page.locator("#tables summary").first).to_have_text("cantar: conjugació, verb")
        expect(page.locator("#tables")).to_contain_text("present de subjuntiu, plural")
        expect(page.locator("#dialect [value=valencian]")).to_have_text("valencià")
        page.set_input_files("#picker", {"name": "a.pdf", "mimeType": "text/plain", "buffer": b"a"})
        expect(page.locator("#file-status")).to_contain_text("no pot obrir aquest tipus")
        page.select_option("#locale", "en")
        expect(page.locator("#dialect [value=valencian]")).to_have_text("Valencian")


@pytest.mark.parametrize("code", ["eu", "ca", "ro"])
def test_the_pages_words_are_whole_and_pass_our_own_check(request, code):
    folder, slot = ROOT / "robust_morph/servers/static/strings", re.compile(r"\{\w+\}")
    english, own = (json.loads((folder / f"{x}.json").read_text()) for x in ("en", code))
    slots = [{key: set(slot.findall(text)) for key, text in x.items()} for x in (english, own)]
    assert slots[0] == slots[1]
    text = slot.sub("1", "\n\n".join(own.values()))
    flagged = {x.word for x in request.getfixturevalue(code).check(text, names="flag")}
    assert flagged <= {"Navarra", "Lapurdi", "Soule"}  # places that Romanian's lexicon lacks
