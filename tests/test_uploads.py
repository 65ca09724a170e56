"""A file that is edited on the page comes back with the edits, and with all else as it was."""

import io
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from test_office import docx, runs, zipped

from robust_morph.documents.code_pages import CodePages
from robust_morph.errors import InputError
from robust_morph.project.engine import Engine
from robust_morph.servers.uploads import MAX_FILE, open_upload

BOLD = "<w:r><w:rPr><w:b/></w:rPr><w:t>{}</w:t></w:r>"
FIRST = runs("Gure ") + BOLD.format("zuaitz") + runs(" handia, ", "eztakit")
DOCX = docx(f"<w:p>{FIRST}</w:p><w:p/><w:p>{runs('Bat')}<w:r><w:tab/></w:r>{runs('bi')}</w:p>")
OFFICE = "urn:oasis:names:tc:opendocument:xmlns"
ODT = zipped({
    "META-INF/manifest.xml": "<manifest/>",
    "content.xml": f'<office:document-content xmlns:office="{OFFICE}:office:1.0" '
    f'xmlns:text="{OFFICE}:text:1.0"><office:body><office:text><text:p>Gure '
    "<text:span>zuaitz</text:span> handia, eztakit</text:p></office:text></office:body>"
    "</office:document-content>",
})  # fmt: skip


def opened(name, data):
    return open_upload(name, data, CodePages())


def test_a_correction_keeps_the_formatting_of_its_word():
    upload = opened("a.docx", DOCX)
    assert upload.text == "Gure zuaitz handia, eztakit\n\nBat\tbi"
    saved = upload.saved("Hau da gure zuhaitz <handia>, ez dakit\n\nBat\tbi eta hiru")
    source = zipfile.ZipFile(io.BytesIO(saved)).read("word/document.xml").decode()
    assert BOLD.format("zuhaitz") in source and "&lt;handia&gt;" in source and "<w:tab/>" in source


@settings(max_examples=150)
@given(
    st.sampled_from([("a.docx", DOCX), ("a.odt", ODT)]),
    st.lists(st.tuples(st.integers(0, 40), st.integers(0, 9), st.text("ab <&\n\t", max_size=4))),
)
def test_the_file_has_every_edit_or_is_refused(file, edits):
    upload = opened(*file)
    text = upload.text
    for at, removed, typed in edits[:3]:
        text = text[:at] + typed + text[at + removed :]
    with suppress(InputError):
        saved = opened(file[0], upload.saved(text)).text
        assert [x.split() for x in saved.split("\n")] == [x.split() for x in text.split("\n")]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Bat", "Bat\n", "paragraphs were added or removed"),
        ("\n\n", "\nberria\n", "paragraph 2: an empty paragraph"),
        ("Bat", "Bat\x01", "paragraph 3: only words"),
    ],
)
def test_an_edit_that_the_file_cannot_take_is_named(old, new, cause):
    upload = opened("a.docx", DOCX)
    with pytest.raises(InputError, match=cause):
        upload.saved(upload.text.replace(old, new))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_text_file_keeps_its_encoding_and_line_ends(encoding):
    data = "Iruñean zuaitz\r\nbat\r\nbi\n".encode(encoding)
    upload = open_upload("a.TXT", data, Engine("eu").code_pages)
    assert upload.saved(upload.text) == data
    assert upload.saved("Iruñean\nzuhaitz") == "Iruñean\r\nzuhaitz".encode(encoding)
    if encoding == "cp1252":
        with pytest.raises(InputError, match="cannot hold 'ș'"):
            upload.saved("ș")


@pytest.mark.parametrize(
    ("name", "make", "cause"),
    [
        ("a.txt", lambda: b"a" * (MAX_FILE + 1), "limit of 10 MB"),
        ("a.docx", lambda: zipped({"a": bytes(65 << 20)}), "unpacked file is over"),
        ("a.docx", lambda: b"text", "damaged"),
        ("a.txt", lambda: DOCX, "binary"),
        ("a.html", lambda: b"<p>", "the page opens"),
    ],
)
def test_what_is_not_opened(name, make, cause):
    with pytest.raises(InputError, match=cause):
        opened(name, make())
