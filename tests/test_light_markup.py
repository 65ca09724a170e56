"""reStructuredText, AsciiDoc, Org and notebooks."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reading import OFF, ON, corrected, languages, words
from words import find_words

from robust_morph.documents.formats import read_source
from robust_morph.errors import InputError

GRID = """\
+-------+-------+
| bat   | hiru  |
| bi    +-------+
|       | ``no  |
|       | no``  |
+=======+=======+
| 漢 lau | bost |
+---------------+
"""
SIMPLE = """\
=====  ======
bat    bi
=====  ======
hiru   lau ::

         no
=====  ======
"""


def notebook(*cells):
    return json.dumps({"cells": [{"source": text, "cell_type": kind} for kind, text in cells]})


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("format", "source", "expected"),
    [
        ("rst", "===\nbat\n===\n\nbi\n--\n\n* hiru\n\n  a) lau\n\n| bost", "bat bi hiru lau bost"),
        ("rst", "*bat* **etx**\\ ean ``no no``\\ ren `no` |no| no_ `no no`_ [no]_", "bat etxean"),
        ("rst", "`bat <no>`_ `bi`__ :ref:`hiru <no>` :ref:`no` :py:func:`no <no>`", "bat bi hiru"),
        ("rst", ":guilabel:`Ir&eki` `no`:code: :math:`no` _`bat`", "Ireki bat"),
        ("rst", "bat::\n\n  no\n\n  no\n\nbi ::\n\n> no\n\n>>> no\nno\n\nhiru", "bat bi hiru"),
        ("rst", "- bat::\n\n    no\n\n  bi\n- hiru", "bat bi hiru"),
        ("rst", ".. no\n   no\n\n.. _no: no\n\n..\n\n  bat\n\n.. [no] bi\n   hiru", "bat bi hiru"),
        ("rst", ".. code-block:: no\n   :caption: bat\n   :name: no\n\n   no\n\nbi", "bat bi"),
        ("rst", ".. note:: bat\n   bi\n\n   .. math::\n\n      no\n\n   hiru", "bat bi hiru"),
        ("rst", ".. contents:: bat\n   :depth: no\n\n.. versionadded:: 1.0a bi", "bat bi"),
        ("rst", ".. figure:: no\n   :alt: bat\n\n   bi\n\n.. |no| replace:: hiru", "bat bi hiru"),
        ("rst", ".. py:function:: no(no)\n   no(no)\n\n   :param no: bat\n   :type no: no", "bat"),
        ("rst", ".. toctree::\n   :maxdepth: 2\n\n   no\n   bat <no>", "bat"),
        ("rst", ".. own:: no\n\n   bat bi\n\n.. own::\n\n   no = no(no)", "bat bi"),
        ("rst", "-n, --no=NO  bat\n\nbi\n  hiru", "bat bi hiru"),
        ("rst", GRID, "hiru bat bi 漢 lau bost"),
        ("rst", SIMPLE, "bat bi hiru lau"),
        ("asciidoc", "= bat\nNo No <no>\nv1.0, no\n:no: no\n\n== bi\n\nhiru\n----", "bat bi hiru"),
        ("asciidoc", "_bat_ etx**ean** `no` +no+ `+no+`ren {no} [.no]#bi# [[no]]", "bat etxean bi"),
        ("asciidoc", '"`bat`" l`\'u l\'`no` pass:[no] stem:[no] kbd:[No] (((no)))', "bat l'u l"),
        ("asciidoc", '`"no no"` "``no``" "`no` bat"', "bat"),
        ("asciidoc", 'bat\n===\n\n"`no`" ``bi\'\' `no`', "bat bi"),
        ("asciidoc", "<<no>> <<no,bat>> xref:no[bi] https://no[hiru,role=no]", "bat bi hiru"),
        ("asciidoc", "batfootnote:[bi] image:no[hiru,no]\n\nimage::no[lau]", "bat bi hiru lau"),
        ("asciidoc", ".bat\n[source,no]\n----\nno\n\nno\n----\n<1> bi\n\n....\nno\n....", "bat bi"),
        ("asciidoc", "[source]\nno\n\n no\n\n////\nno\n////\nbat\n// no\nbi", "bat bi"),
        ("asciidoc", "NOTE: bat\n\n[TIP]\n====\nbi\n====\ninclude::no[]", "bat bi"),
        ("asciidoc", "* [x] bat\n  bi\n+\n----\nno\n----\nhiru::\n\n  lau", "bat bi hiru lau"),
        ("asciidoc", "* bat\n\n[[no]]\nhiru\n----\n\nlau", "bat hiru lau"),
        ("asciidoc", '[cols="1,2m"]\n|===\n|bat |no\n2+|bi\na|\n----\nno\n----\n|no\n|===',
         "bat bi"),
        ("org", "#+TITLE: bat\n#+OPTIONS: no\n#+TODO: NO(n)\n* NO [#A] bi :no:no:", "bat bi"),
        ("org", "* bat\nDEADLINE: <2020-01-01 no>\n:PROPERTIES:\n:no: no\n:END:\nbi", "bat bi"),
        ("org", "#+begin_src no\nno\n#+END_SRC\n#+RESULTS:\n| no |\n\n: no\n# no\nbat", "bat"),
        ("org", "#+begin_quote\nbat\n#+end_quote\n\\begin{no}\nno\n\\end{no}", "bat"),
        ("org", "* COMMENT no\nno\n** no\n* bat", "bat"),
        ("org", "/bat bi/ _hiru_ =no= ~no no~ $no$ \\(no\\) /no/no/ {{{no}}}", "bat bi hiru"),
        ("org", "[[no][bat]] [[no]] [fn:no] [fn::bi] src_no{no} @@no:no@@ <<no>>", "bat bi"),
        ("org", "- [X] Iru\\ntilde{}ean :: bat\n\n| bi | hiru |\n|--+--|", "Iruñean bat bi hiru"),
    ],
)  # fmt: skip
def test_only_prose_is_read(format, source, expected, end):
    assert words(source.replace("\n", end), format) == expected


def test_a_notebook_is_its_markdown_cells():
    source = notebook(
        ("markdown", ["# Iruñean\n", "etx**e", "an** `no` $no$\n", "```\n", "no"]),
        ("code", ["no"]),
        ("raw", "no"),
        ("markdown", '<b class="no">bat</b>'),
    )
    assert words(source, "notebook") == "Iruñean etxean bat"


def test_a_notebook_gets_the_escapes_of_markdown_and_then_those_of_json():
    source = notebook(("markdown", ["à\n", "bat"]))
    assert corrected(source, "notebook", ("bat", 'ñ*"')) == notebook(("markdown", ["à\n", 'ñ\\*"']))


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("rst", f"bat\n\n.. {OFF}\n\nno\n\n.. {ON}\n\nbi"),
        ("asciidoc", f"bat\n// {OFF}\nno\n\n////\n{ON}\n////\nbi"),
        ("org", f"bat\n# {OFF}\nno\n# {ON}\nbi"),
        (
            "notebook",
            notebook(*(("markdown", x) for x in (f"bat <!-- {OFF} -->", "no", f"<!-- {ON} -->bi"))),
        ),
    ],
)
def test_comments_turn_checking_off_and_on(format, source):
    assert words(source, format) == "bat bi"


@pytest.mark.parametrize(
    ("format", "path", "source", "tag"),
    [
        ("rst", "", ":lang: ca\n\na", "ca"),
        ("rst", "docs/ro/index.rst", "a", "ro"),
        ("rst", "docs/try-it.rst", "a", ""),
        ("asciidoc", "README.eu.adoc", ":lang: ca_ES\n\na", "ca-ES"),
        ("org", "", "#+LANGUAGE: eu\na", "eu"),
        ("notebook", "intro.ro.ipynb", notebook(("markdown", "a")), "ro"),
    ],
)
def test_the_declared_language(format, path, source, tag):
    assert languages(source, format, path) == [tag]


@pytest.mark.parametrize(
    ("format", "source", "allowed"),
    [
        ("rst", "bat\n===\n", "ba bañ"),
        ("rst", "bat\n====\n", "ba bañ bata"),
        ("rst", "====\n bat\n====\n", "ba bañ"),
        ("rst", "bat\n====\n\n`Bat`_\n", ""),
        ("rst", "bat\n====\n\n:ref:`a <file:Bat>`\n", ""),
        ("rst", "`bat <a>`_ and Bat_\n", ""),
        ("rst", ".. glossary::\n\n   bat\n      a\n", ""),
        ("rst", GRID, "bañ"),
        ("rst", SIMPLE, "bañ"),
        ("rst", "=  ===\na  bat\n=  ===\n", "ba bañ bata"),
        ("asciidoc", "bat\n===\n", "bañ"),
        ("asciidoc", "== bat\n", "ba bañ bata"),
        ("asciidoc", "== bat bi\n\n<<_bat_bi>>\n", ""),
        ("org", "* bat\n| a |\n", "ba bañ bata"),
        ("org", "* TODO bat :a:\n[[*bat][a]]\n", ""),
        ("org", "+-----+\n| bat |\n+-----+\n", "bañ"),
    ],
)
def test_a_change_breaks_no_title_table_or_link(format, source, allowed):
    for new in ("ba", "bañ", "bata"):
        expected = source.replace("bat", new, 1) if new in allowed.split() else source
        assert corrected(source, format, ("bat", new)) == expected


def test_changes_share_the_room_over_an_underline():
    source = "bat bi\n=======\n"
    assert corrected(source, "rst", ("bat", "bata"), ("bi", "bia")) == "bata bi\n=======\n"


def test_a_change_that_is_left_out_is_told(run, tmp_path):
    (tmp_path / "a.rst").write_text("zuaitz\n======\n\nHau zuaitz bat da.\n")
    result = run("fix", "--write", "a.rst")
    assert (tmp_path / "a.rst").read_text() == "zuaitz\n======\n\nHau zuhaitz bat da.\n"
    assert "a.rst:1:1: zuaitz stays" in result.err


@pytest.mark.parametrize(
    ("format", "source", "cause"),
    [
        ("rst", "a\n\n=  =\nb  c\n", "line 3: the table has no end"),
        ("asciidoc", "a\n\n----\nb", "line 3: the block is never closed"),
        ("org", "a\n#+begin_src\nb", "line 2: there is no #.end_src"),
        ("notebook", '{"cells":\n[}', "damaged JSON at line 2"),
        ("notebook", "{}", "not a notebook"),
    ],
)
def test_a_damaged_source_is_refused(format, source, cause):
    with pytest.raises(InputError, match=cause):
        read_source(source, format)


PIECES = [
    *"\\{}$&<>*_`[]()~'\"#|:=+-/.^@\n\r\t ñ😀",
    *("bat", "\n\n", "\n  ", ".. ", "::", ":ref:", "note:: ", "+--+\n", "==  ==\n", "|===\n", "a|"),
    *("link:", "footnote:[", "----\n", "#+", "* ", "[[", "]]", "{a, plural, b {", "<b>", "\\u00f1"),
]


@pytest.mark.parametrize(
    ("format", "frame"),
    [("rst", "@"), ("asciidoc", "@"), ("org", "@"), ("notebook", notebook(("markdown", "@"))),
     ("json", '["@"]'), ("yaml", "a: @"), ("properties", "a=@"), ("fluent", "a = @"),
     ("android", "<resources><string><![CDATA[@]]></string></resources>")],
)  # fmt: skip
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_source_is_read_in_place_or_refused(format, frame, text):
    source = frame.replace("@", text)
    try:
        passage = read_source(source, format)
    except InputError as error:
        assert "\n" not in str(error)
        return
    found = list(find_words(passage.text))
    spans = sorted(passage.span(word.start, word.end) for word in found)
    offsets = [0, *(at for span in spans for at in span), len(source)]
    assert offsets == sorted(offsets)
    assert passage.rewritten((word.start, word.end, word.text) for word in found) == source
