"""In every format, a correction leaves all that is not prose byte for byte.

A format gives a sample: the frame of a document, and pieces of markup to put in it. `@` marks the
places for prose. Documents are put together from those, so the test knows which bytes are markup
without asking the reader.
"""

import io
import re
import zipfile
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from words import find_words

from robust_morph.documents.document import UNWRAPPED, open_document
from robust_morph.documents.formats import FORMATS
from robust_morph.project.engine import Engine
from robust_morph.speller.changes import edits_of


class Sample(NamedTuple):
    frame: str
    pieces: list[str]  # each is a wall, and its own words are "xx"
    plain: str = "@"  # prose with no markup
    blank: str = " "
    members: tuple[str, ...] = ()  # of an archive: the one with the frame, and an empty one


HTML = ["<b>@</b>", "<a href='xx'>@</a>", "<code>xx</code>", "<img/>", "<!-- xx -->"]
TEMPLATES = ["{{ xx }}", "{% xx %}", "{% if xx %}@{% endif %}"]
MARKDOWN = [*HTML, "_@_", "~~@~~", "[@](xx)", "`xx`", "$xx$", ":xx:", "[[xx|@]]", "![@](xx)"]
MESSAGE = ["%s", "%1$d", "{xx}", "{{xx}}", "<b>@</b>"]
ESCAPED = ["%s", "{xx}", "&lt;b&gt;@&lt;/b&gt;"]
RUN = '<w:r><w:t xml:space="preserve">@</w:t></w:r>'
SAMPLES = {
    "text": Sample("1 @\n", ["\t", "https://xx.eus/xx", "\n\n"]),
    "markdown": Sample(
        "---\nxx: xx\n---\n1 @\n\n```xx\nxx\n```\n", [*MARKDOWN, *TEMPLATES, "\n\n!!! xx\n    1"]
    ),
    "mdx": Sample("import Xx from 'xx'\n\n1 @\n", [*MARKDOWN, "{xx}", "<Xx xx={xx}>@</Xx>"]),
    "rst": Sample(".. _xx:\n\n1 @\n\n.. code::\n\n   xx\n", ["*@*", "``xx``", ":ref:`xx`"]),
    "asciidoc": Sample("1 @\n\n----\nxx\n----\n", ["*@*", "_@_", "`xx`", "link:xx[@]", "{xx}"]),
    "org": Sample("1 @\n#+begin_src xx\nxx\n#+end_src\n", ["*@*", "/@/", "=xx=", "[[xx][@]]"]),
    "notebook": Sample(
        '{"cells": [{"cell_type": "markdown", "source": ["1 @"]}, '
        '{"cell_type": "code", "source": ["xx"]}]}',
        MARKDOWN,
    ),
    "html": Sample("<p class=xx>@</p><script>xx</script>", [*HTML, *TEMPLATES, "<td>@</td>"]),
    "xml": Sample("<xx xx='xx'>@</xx>", [*HTML, "<xx/>", "<![CDATA[@]]>", "<?xx?>"]),
    "latex": Sample(
        "\\def\\own#1#2{#1\\ref{#2}}\n\\begin{document}\n1 @\n\\end{document}\n",
        ["\\emph{@}", "&", "\\\\", "$xx$", "\\cite{xx}", "\\own{@}{xx}", "\\label{xx}", "% xx\n"],
    ),
    "po": Sample('#: xx\nmsgid "xx"\nmsgstr "@"\n', [*MESSAGE, "\\t", '<a href=\\"xx\\">@</a>']),
    "android": Sample('<resources><string name="xx">@</string></resources>', [*MESSAGE, "\\t"]),
    "xliff": Sample(
        "<xliff><file><trans-unit><source>xx</source><target>@</target></trans-unit></file></xliff>",
        [*ESCAPED, "<g id='xx'>@</g>", "<x id='xx'/>"],
    ),
    "qt": Sample(
        "<TS><message><source>xx</source><translation>@</translation></message></TS>", ESCAPED
    ),
    "fluent": Sample("# xx\nxx = 1 @\n", ["{ $xx }", "{ -xx }", "<b>@</b>"]),
    "properties": Sample("# ñ\nxx = 1 @\n", [*MESSAGE, "\\t"]),
    "json": Sample('{"xx": {"xx": "1 @"}}', [*MESSAGE, "\\t"]),
    "yaml": Sample('xx:\n  xx: "1 @" # xx\n', [*MESSAGE, "%{xx}"]),
    "srt": Sample("1\n00:00:01,000 --> 00:00:02,000\n@\n", ["<i>@</i>", "{\\an8}", "\\N"]),
    "vtt": Sample("WEBVTT\n\nxx\n00:01.000 --> 00:02.000\n@\n", ["<v xx>", "<c.xx>@</c>"]),
    "docx": Sample(
        '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">'
        "<w:p>@</w:p></w:document>",
        [
            "<w:r><w:tab/></w:r>",
            f"<w:hyperlink>{RUN}</w:hyperlink>",
            "</w:p><w:p>",
            "<w:r><w:rPr><w:noProof/></w:rPr><w:t>xx</w:t></w:r>",
        ],
        RUN,
        RUN.replace("@", " "),
        ("word/document.xml", "[Content_Types].xml"),
    ),
    "odt": Sample(
        '<o xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><text:p>@</text:p></o>',
        ["<text:tab/>", "<text:a>@</text:a>", "</text:p><text:p>", "<text:date>xx</text:date>"],
        members=("content.xml", "META-INF/manifest.xml"),
    ),
}
WRITTEN = [format for format in FORMATS if format != "pdf"]
PROSE = ["de", "aigua", "a", "el", "de aigua", "informacio", "a el mercat de", "aigua de"]


@pytest.fixture(scope="module")
def engine():
    return Engine("ca")


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("edits") / "document"


@st.composite
def documents(draw, sample):
    """The markup, and the prose between its parts."""
    pieces = draw(st.lists(st.sampled_from(sample.pieces), max_size=4))
    body = sample.blank.join([sample.plain, *(x for y in pieces for x in (y, sample.plain))])
    markup = sample.frame.replace("@", body).split("@")
    return markup, [draw(st.sampled_from(PROSE)) for _ in markup[1:]]


def joined(markup, prose):
    return "".join(x + y for x, y in zip(markup, [*prose, ""], strict=True))


def opened(path, format, source):
    members = SAMPLES[format].members
    if members:
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(members[0], source)
            archive.writestr(members[1], "<a/>")
    else:
        path.write_bytes(source.encode())
    document = open_document(str(path), format)
    [passage] = document.passages()
    return document, passage


def written(document, passage, changes):
    """The new source, and what the user is told."""
    told = []
    kept = document.guard.kept(passage, changes, "", told.append)
    data = b"".join(document.written([passage.rewritten(kept)]))
    if members := SAMPLES[document.format].members:
        data = zipfile.ZipFile(io.BytesIO(data)).read(members[0])
    return data.decode(), told


@pytest.mark.parametrize("format", WRITTEN)
@settings(max_examples=40)
@given(st.data())
def test_normalising_changes_each_stretch_of_prose_by_itself(engine, path, format, data):
    markup, prose = data.draw(documents(SAMPLES[format]))
    document, passage = opened(path, format, joined(markup, prose))
    found = [word.text for word in engine.checker.mistakes(passage.text, format not in UNWRAPPED)]
    assert found == [word.text for text in prose for word in engine.checker.mistakes(text)]
    source, told = written(
        document, passage, edits_of(engine.proofreader.read(passage).changes(None))
    )
    normal = [re.sub("de aigua|a el|informacio", lambda x: NORMAL[x[0]], text) for text in prose]
    if format == "android":
        normal = [text.replace("'", "\\'") for text in normal]
    assert (source, told) == (joined(markup, normal), [])


NORMAL = {"de aigua": "d'aigua", "a el": "al", "informacio": "informació"}
typed = st.text("añ '\"\\{}$%&<>*_`[]~#:|=/", min_size=1, max_size=4).filter(
    lambda x: x == x.strip()
)


@pytest.mark.parametrize("format", WRITTEN)
@settings(max_examples=40)
@given(st.data())
def test_whatever_is_typed_stays_prose_or_is_refused(path, format, data):
    markup, prose = data.draw(documents(SAMPLES[format]))
    document, passage = opened(path, format, joined(markup, prose))
    words = [word for word in find_words(passage.text) if word.text != "1"]
    chosen = data.draw(st.lists(st.sampled_from(words), unique=True, max_size=3))
    changes = sorted((word.start, word.end, data.draw(typed)) for word in chosen)
    source, _ = written(document, passage, changes)
    assert re.fullmatch(".+".join(map(re.escape, markup)), source, re.DOTALL)
    assert opened(path, format, source)[1].text.count("xx") == passage.text.count("xx")


@pytest.mark.parametrize(
    ("format", "source", "expected"),
    [
        ("markdown", "> un got de\n> aigua", "> un got\n> d'aigua"),
        ("latex", "un got de~aigua", "un got d'aigua"),
        (
            "po",
            'msgid "a"\nmsgstr "un got de "\n"aigua"',
            'msgid "a"\nmsgstr "un got d\'"\n"aigua"',
        ),
    ],
)
def test_markup_that_only_carries_a_line_on_is_no_wall(engine, path, format, source, expected):
    document, passage = opened(path, format, source)
    [pair] = engine.checker.mistakes(passage.text)
    assert written(document, passage, [(pair.start, pair.end, "d'aigua")]) == (expected, [])


def test_a_word_is_elided_before_emphasis_but_no_letter_moves_into_it(engine, path):
    document, passage = opened(path, "markdown", "un got de *aigua* a **el mercat**")
    changes = edits_of(engine.proofreader.read(passage).changes(None))
    new, [told] = written(document, passage, changes)
    assert new == "un got d'*aigua* a **el mercat**" and "a el stays" in told


@pytest.mark.parametrize("source", ["un got de\n<b>aigua</b>", "un got <b>de</b>\r\n  aigua"])
def test_a_wall_at_the_end_of_a_line_holds_too(engine, path, source):
    document, passage = opened(path, "html", source)
    assert list(engine.checker.mistakes(passage.text)) == []
    forced = passage.text.index("de"), len(passage.text), "d'aigua"
    new, [told] = written(document, passage, [forced])
    assert new == source and told.endswith("there is markup between the words")
