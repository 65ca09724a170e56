"""DOCX, ODT and PDF. LibreOffice makes the samples, and opens what is written back."""

import io
import re
import subprocess
import zipfile
import zlib
from xml.etree import ElementTree

import pytest
from words import find_words

from robust_morph.documents.document import open_document

FLAT_ODT = """<?xml version="1.0" encoding="UTF-8"?>
<office:document office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text"
  xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
  xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
  xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
  xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0">
<office:styles>
<style:default-style style:family="paragraph">
<style:text-properties fo:language="eu" fo:country="ES"/></style:default-style>
<style:style style:name="Heading_20_1" style:display-name="Heading 1" style:family="paragraph"
  style:default-outline-level="1"/>
<style:style style:name="Source_20_Text" style:display-name="Source Text" style:family="text"/>
</office:styles>
<office:automatic-styles>
<style:style style:name="B" style:family="text"><style:text-properties fo:font-weight="bold"/>
</style:style>
<style:style style:name="N" style:family="paragraph">
<style:paragraph-properties fo:break-before="page"/></style:style>
</office:automatic-styles>
<office:body><office:text>
<text:h text:style-name="Heading_20_1" text:outline-level="1">Iruñean</text:h>
<text:p>etx<text:span text:style-name="B">ean</text:span> &amp; zuaitz<text:span
  text:style-name="B">etikan</text:span><text:note text:note-class="footnote"><text:note-citation
  >1</text:note-citation><text:note-body><text:p>biar</text:p></text:note-body></text:note></text:p>
<text:p text:style-name="N">bat<text:tab/>eztakit <text:span
  text:style-name="Source_20_Text">zuaitz</text:span></text:p>
</office:text></office:body></office:document>"""
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
COMPATIBILITY = "http://schemas.openxmlformats.org/markup-compatibility/2006"
PASSWORD = '{"EncryptFile":{"type":"boolean","value":"true"},' + (
    '"DocumentOpenPassword":{"type":"string","value":"a"}}'
)


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    profile = tmp_path_factory.mktemp("profile").as_uri()

    def convert(target, folder, *paths):
        options = [f"-env:UserInstallation={profile}", "--headless", "--convert-to", target]
        subprocess.run(["soffice", *options, "--outdir", folder, *paths], check=True)

    return convert


@pytest.fixture(scope="module")
def samples(tmp_path_factory, convert):
    folder = tmp_path_factory.mktemp("samples")
    (folder / "a.fodt").write_text(FLAT_ODT)
    for target in ("docx", "odt", "pdf"):
        convert(target, folder, folder / "a.fodt")
    return folder


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {x.filename: (x.compress_type, archive.read(x)) for x in archive.infolist()}


def zipped(parts):
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return result.getvalue()


def docx(body, styles=""):
    names = f'xmlns:w="{WORD}" xmlns:mc="{COMPATIBILITY}"'
    return zipped({
        "[Content_Types].xml": "<Types/>",
        "word/styles.xml": f"<w:styles {names}>{styles}</w:styles>",
        "word/document.xml": f"<w:document {names}><w:body>{body}</w:body></w:document>",
    })  # fmt: skip


def runs(*texts):
    return "".join(f"<w:r><w:t>{text}</w:t></w:r>" for text in texts)


@pytest.mark.parametrize("kind", ["docx", "odt"])
def test_places_are_paragraphs(run, samples, kind):
    found = run("check", "--format", "jsonl", samples / f"a.{kind}").records
    assert [(x["word"], x["line"], x["column"], x["unit"]) for x in found[:2]] == [
        ("zuaitzetikan", 2, 10, "paragraph"),
        ("eztakit", 3, 5, "paragraph"),
    ]
    assert [x["word"] for x in found[2:]] == ["biar"]


def test_what_is_written_opens_with_its_styles(run, samples, convert, tmp_path):
    for kind in ("docx", "odt"):
        old, new = samples / f"a.{kind}", tmp_path / f"{kind}.{kind}"
        assert run("normalise", old, "--output", new).status == 0
        before, after = members(old), members(new)
        assert [(x, y[0]) for x, y in before.items()] == [(x, y[0]) for x, y in after.items()]
        changed = {name for name in before if before[name] != after[name]}
        assert changed <= {"content.xml", "word/document.xml", "word/footnotes.xml"}
    convert("html", tmp_path, tmp_path / "docx.docx", tmp_path / "odt.odt")
    for kind in ("docx", "odt"):
        page = " ".join((tmp_path / f"{kind}.html").read_text().split())
        assert re.search(r"<h1[^>]*> ?Iruñean</h1>", page)
        assert "etx<b>ean</b> &amp; zuhaitz<b>etik</b>" in page
        assert "ez dakit" in page and "zuaitz<" in page


def test_pdf_places_are_pages(run, samples):
    found = run("check", "--format", "jsonl", samples / "a.pdf").records
    assert {"word": "eztakit", "line": 2, "column": 5, "unit": "page"}.items() <= found[-2].items()
    assert run("analyse", samples / "a.pdf").lines[0] == "Iruñean (standard)"


@pytest.mark.parametrize("command", [["normalise"], ["fix", "--write"], ["fix"]])
def test_a_pdf_is_not_written(run, samples, command):
    result = run(*command, samples / "a.pdf")
    assert (result.status, result.out) == (2, "")
    assert "a.pdf: a PDF cannot be written back" in result.err


def pdf(content):
    """A page of those operators. PDFium makes up for the missing cross-reference table."""
    font = "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]/Resources{font}/Contents 4 0 R>>",
        f"<</Length {len(content)}>>stream\n{content}\nendstream",
    ]
    body = "".join(f"{n} 0 obj\n{text}\nendobj\n" for n, text in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>\n%%EOF"


def test_a_pdf_word_may_be_broken_over_lines_and_a_scan_is_named(run, tmp_path):
    lines = "(bat liburute-)' (gian lan-)' (orduak zuaitz)'"
    (tmp_path / "a.pdf").write_text(pdf(f"BT /F 12 Tf 14 TL 10 150 Td {lines} ET"))
    (tmp_path / "scan.pdf").write_text(pdf(""))
    result = run("check", "--format", "list", "a.pdf", "scan.pdf")
    assert result.lines == ["zuaitz"]
    assert "scan.pdf: the PDF has no text" in result.err


def test_an_accent_drawn_by_itself_joins_its_letter(tmp_path):
    """As pdfLaTeX draws them. In the font's own encoding 302 is ´, 313 is ¸ and 365 is ı."""
    lines = [
        r"[(cam) 27 (\302) 305 (\365 pla) -83 (\313) 416 (ca)] TJ",
        r"[(ora) (s) 390] TJ -3 Ts (,) Tj 0 Ts [-112 (ul)] TJ",
        r"(cas,tot \301bat) Tj",
    ]
    (tmp_path / "a.pdf").write_text(pdf(f"BT /F 12 Tf 14 TL 10 150 Td {' T* '.join(lines)} ET"))
    [page] = open_document(str(tmp_path / "a.pdf"), "pdf").passages()
    assert page.text.split() == ["camí", "plaça", "orașul", "cas,tot", "`bat"]


def test_a_hyphen_at_the_end_of_a_line_may_stand_for_a_middle_dot(run, tmp_path):
    (tmp_path / "a.pdf").write_text(pdf("BT /F 12 Tf 14 TL 10 150 Td (un col-)' (legi xxqq)' ET"))
    assert run("check", "--format", "list", "-l", "ca", "a.pdf").lines == ["xxqq"]


def test_a_pdf_that_unpacks_to_too_much_is_refused(run, tmp_path):
    packer = zlib.compressobj(1)
    data = b"".join([packer.compress(b" " * (1 << 20)) for _ in range(600)]) + packer.flush()
    bomb = pdf(data.decode("latin-1")).replace("<</Length", "<</Filter/FlateDecode/Length")
    (tmp_path / "a.pdf").write_bytes(bomb.encode("latin-1"))
    result = run("check", "a.pdf")
    assert (
        result.status == 2 and "a.pdf: the unpacked PDF is over the limit of 512 MB" in result.err
    )


def test_an_encrypted_pdf_is_named(run, samples, convert, tmp_path):
    convert(f"pdf:writer_pdf_Export:{PASSWORD}", tmp_path, samples / "a.fodt")
    result = run("check", "a.pdf")
    assert result.status == 2 and "a.pdf: the PDF is encrypted" in result.err


def test_docx_prose_leaves_out_fields_and_deletions(tmp_path):
    body = (
        f"<w:p>{runs('etx')}<w:del><w:r><w:delText>no</w:delText></w:r></w:del>"
        f"<w:proofErr/><w:ins>{runs('ean')}</w:ins><w:r><w:instrText>no</w:instrText><w:br/></w:r>"
        f"{runs('lan')}<w:r><w:noBreakHyphen/></w:r>{runs('orduak')}</w:p>"
    )
    (tmp_path / "a.docx").write_bytes(docx(body))
    [passage] = open_document(str(tmp_path / "a.docx"), "docx").passages()
    assert [word.text for word in find_words(passage.text)] == ["etxean", "lan-orduak"]
    root = ElementTree.fromstring(passage.rewritten([(7, 17, "lan <&orduak")]))
    assert "".join(x.text for x in root.iter(f"{{{WORD}}}t")) == "etxeanlan <&orduak"


def styled(properties, text):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def field(instruction, result):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{stage}"/></w:r>' for stage in ("begin", "separate", "end")
    )
    return (
        f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{separate}{runs(result)}{end}"
    )


def declared_words(path):
    return [
        f"{word.text}:{passage.language_at(word.start)}".rstrip(":")
        for passage in open_document(str(path), path.suffix[1:]).passages()
        for word in find_words(passage.text)
    ]


STYLES = """
<w:style w:type="character" w:styleId="Kodea"><w:name w:val="HTML Code"/></w:style>
<w:style w:type="character" w:styleId="Nirea"><w:basedOn w:val="Kodea"/></w:style>
<w:style w:type="character" w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>
<w:style w:styleId="Bare"><w:rPr><w:noProof/></w:rPr></w:style>"""


@pytest.mark.parametrize(
    ("paragraph", "expected"),
    [
        (runs("bat") + styled('<w:vertAlign w:val="superscript"/>', "2") + runs(" bi"), "bat bi"),
        (styled("<w:noProof/>", "no ") + runs("bat "), "bat"),
        (styled('<w:noProof w:val="0"/>', "bat"), "bat"),
        ("<w:pPr><w:rPr><w:noProof/></w:rPr></w:pPr>" + runs("bat"), "bat"),
        ('<w:pPr><w:pStyle w:val="Bare"/></w:pPr>' + runs("no"), ""),
        (styled('<w:rStyle w:val="Nirea"/>', "no ") + runs("bat"), "bat"),
        (styled('<w:rStyle w:val="Loop"/>', "bat"), "bat"),
        (field("REF a", "no") + runs(" bat ") + field(" HYPERLINK a", "bi"), "bat bi"),
        (f'<w:fldSimple w:instr="AUTHOR">{runs("no")}</w:fldSimple>{runs(" bat")}', "bat"),
    ],
)  # fmt: skip
def test_docx_formatting_says_what_is_no_prose(tmp_path, paragraph, expected):
    (tmp_path / "a.docx").write_bytes(docx(f"<w:p>{paragraph}</w:p>", STYLES))
    assert declared_words(tmp_path / "a.docx") == expected.split()


def test_languages_come_from_runs_styles_and_defaults(tmp_path, convert):
    def language(tag):
        own = 'fo:language="{}" fo:country="{}"'.format(*tag.split("-"))
        return f"<style:text-properties {own}/>"

    def span(style, text):
        return f'<text:span text:style-name="{style}">{text}</text:span>'

    (tmp_path / "a.fodt").write_text(f"""{FLAT_ODT.partition("<office:styles>")[0]}<office:styles>
<style:default-style style:family="paragraph">{language("eu-ES")}</style:default-style>
<style:style style:name="Q" style:family="paragraph">{language("fr-FR")}</style:style>
</office:styles><office:automatic-styles>
<style:style style:name="R" style:family="paragraph" style:parent-style-name="Q">
<style:paragraph-properties fo:text-align="end"/></style:style>
<style:style style:name="E" style:family="text">{language("es-ES")}</style:style>
<style:style style:name="U" style:family="text">
<style:text-properties style:text-position="super 58%"/></style:style>
</office:automatic-styles><office:body><office:text>
<text:p>bat{span("U", "no")} {span("E", "dos")} hiru</text:p>
<text:p text:style-name="R">quatre</text:p></office:text></office:body></office:document>""")
    for kind in ("docx", "odt"):
        convert(kind, tmp_path, tmp_path / "a.fodt")
        found = declared_words(tmp_path / f"a.{kind}")
        assert found == ["bat:eu-ES", "dos:es-ES", "hiru:eu-ES", "quatre:fr-FR"]


def test_an_imported_text_file_is_prose_though_it_is_preformatted(tmp_path, convert):
    (tmp_path / "a.txt").write_text("bat")
    for kind in ("docx", "odt"):
        convert(kind, tmp_path, tmp_path / "a.txt")
        assert [x.partition(":")[0] for x in declared_words(tmp_path / f"a.{kind}")] == ["bat"]


def test_both_copies_of_a_text_box_are_corrected_and_one_is_reported(run, tmp_path):
    def box(*parts):
        inside = f"<w:p>{runs(*parts)}</w:p><w:p>{runs('bat ', *parts)}</w:p>" * 2
        return f"<w:txbxContent>{inside}</w:txbxContent>"

    choice, fallback = f"<mc:Choice>{box('zuaitz')}</mc:Choice>", box("zua", "itz")
    both = (
        f"<mc:AlternateContent>{choice}<mc:Fallback>{fallback}</mc:Fallback></mc:AlternateContent>"
    )
    (tmp_path / "a.docx").write_bytes(docx(f"<w:p><w:r>{both}</w:r></w:p>"))
    assert run("check", "--format", "list", "a.docx").lines == ["zuaitz"] * 4
    assert run("fix", "--write", "a.docx").status == 0
    root = ElementTree.fromstring(members(tmp_path / "a.docx")["word/document.xml"][1])
    assert "".join(root.itertext()) == "zuhaitzbat zuhaitz" * 4


@pytest.mark.parametrize(
    ("paragraph", "joined"),
    [
        (runs("de ", "illa"), True),
        (runs("de") + "<w:r><w:tab/></w:r>" + runs("illa"), False),
        (runs("de ") + "<w:r><w:br/></w:r>" + runs("illa"), False),
        (runs("de ") + f"<w:hyperlink>{runs('illa')}</w:hyperlink>", False),
        (runs("de") + "<w:r><w:footnoteReference/></w:r>" + runs(" illa"), False),
    ],
)
def test_a_pair_crosses_a_change_of_style_but_no_wall(
    run, little_pack, tmp_path, paragraph, joined
):
    (tmp_path / "a.docx").write_bytes(docx(f"<w:p>{paragraph}</w:p>"))
    assert (
        run("check", "--format", "list", "-l", little_pack, "a.docx").lines == ["de illa"] * joined
    )


def test_a_blank_at_the_edge_of_a_run_is_preserved(run, tmp_path):
    (tmp_path / "a.docx").write_bytes(docx(f"<w:p>{runs('ez', 'takit')}</w:p>"))
    assert run("normalise", "--write", "a.docx").status == 0
    root = ElementTree.fromstring(members(tmp_path / "a.docx")["word/document.xml"][1])
    texts = [(x.text or "", "preserve" in x.attrib.values()) for x in root.iter(f"{{{WORD}}}t")]
    assert "".join(text if kept else text.strip() for text, kept in texts) == "ez dakit"


def claiming_size(data, size):
    """The archive, with that unpacked size for its last member."""
    at = data.rindex(b"PK\x01\x02") + 24
    return data[:at] + size.to_bytes(4, "little") + data[at + 4 :]


BAD = {
    "empty.docx": (b"", "damaged"),
    "cut.docx": (docx("")[:-30], "damaged"),
    "other.odt": (docx(""), "not in ODT format"),
    "broken.docx": (docx("<w:p>"), "damaged XML"),
    "deep.docx": (docx("<w:p>" * 2000), "nested over the limit"),
    "huge.docx": (claiming_size(docx(""), 3 << 30), "over the limit of 2048 MB"),
    "long.docx": (claiming_size(docx(""), 1 << 30), "over the limit of 256 MB"),
    "lying.docx": (claiming_size(docx(" " * 10000), 200), "damaged"),
    "locked.docx": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "encrypted"),
    "locked.odt": (zipped({"META-INF/manifest.xml": "<m><encryption-data/></m>"}), "encrypted"),
    "cut.pdf": (b"%PDF-1.4\n1 0 obj", "damaged"),
    "empty.pdf": (b"", "damaged"),
}


def test_each_bad_document_gets_one_line_and_the_rest_go_on(run, tmp_path):
    for name, (data, _) in BAD.items():
        (tmp_path / name).write_bytes(data)
    (tmp_path / "good.txt").write_text("zuaitz")
    result = run("check", "--format", "list", *BAD, "good.txt")
    assert (result.status, result.lines) == (2, ["zuaitz"])
    for line, (name, (_, cause)) in zip(result.err.splitlines(), BAD.items(), strict=True):
        assert line.startswith(f"robust-morph: {name}: ") and cause in line


def test_no_pair_crosses_the_end_of_a_paragraph(run, little_pack, tmp_path):
    body = "".join(f"<w:p>{runs(text)}</w:p>" for text in ("casa de", "aigua de illa"))
    (tmp_path / "a.docx").write_bytes(docx(body))
    assert run("check", "--format", "list", "-l", little_pack, "a.docx").lines == ["de illa"]
    changes = run("normalise", "--format", "jsonl", "-l", little_pack, "a.docx").records
    assert [change["word"] for change in changes] == ["de illa"]


def test_a_run_in_another_language_is_left_alone(call, tmp_path):
    spanish = '<w:r><w:rPr><w:lang w:val="es-ES"/></w:rPr><w:t>el mundo</w:t></w:r>'
    body = f"<w:p>{runs('Hau da zuaitz haren izena: ')}{spanish}</w:p>"
    (tmp_path / "a.docx").write_bytes(docx(body))
    assert [x["word"] for x in call("check", "--format", "jsonl", "a.docx").records] == ["zuaitz"]
    assert call("fix", "--write", "a.docx").lines == ["a.docx:1:8: zuaitz -> zuhaitz"]
