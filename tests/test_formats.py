"""Each text format: what is prose in it, where a word stands, and what a correction leaves."""

import subprocess
from xml.dom import minidom

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reading import OFF, ON, languages, words
from words import find_words

from robust_morph.documents.document import open_document
from robust_morph.documents.formats import format_of, read_source
from robust_morph.errors import InputError
from robust_morph.project.engine import Engine

CUE = "1\n00:00:01,000 --> 00:00:02,000\n"
VTT = "WEBVTT\n\n00:01.000 --> 00:02.000 align:start\n"


@pytest.fixture(scope="module")
def engine():
    return Engine("eu")


def corrected(source, format, new):
    """The source with its first word replaced."""
    passage = read_source(source, format)
    word = find_words(passage.text)[0]
    return passage.rewritten([(word.start, word.end, new)])


def entry(translation, original="x"):
    return f'msgid "{original}"\nmsgstr "{translation}"\n'


@pytest.mark.parametrize(
    ("path", "format"),
    [("a.MD", "markdown"), ("a.b/c.htm", "html"), ("a.tex", "latex"), ("README", "text")],
)
def test_the_extension_names_the_format(path, format):
    assert format_of(path) == format


@pytest.mark.parametrize(
    ("format", "source", "expected"),
    [
        ("markdown", "# bat\n\n- bi\n- [x] hiru\n\n> lau", "bat bi hiru lau"),
        ("markdown", "etx**ean** Iru&ntilde;ean _bat_", "etxean Iruñean bat"),
        ("markdown", "---\nkey: no\n---\nbat `no` $no$\n\n    no\n\n```no\nno\n```\n", "bat"),
        ("markdown", "```\rno\r```\rbat\r", "bat"),
        ("markdown", "[bat](no) ![bi](no) <http://no> [no]\n\n[no]: no", "bat bi"),
        ("markdown", "|bat|bi|\n|-|-|\n|hiru|lau|", "bat bi hiru lau"),
        ("markdown", "`no`-ren `no`aren <kbd>no</kbd> bat<br>bi {{ no }}", "bat bi"),
        ("markdown", '<div class="no">\nbat\n</div>\n\n<code> no\n\nbi', "bat bi"),
        ("markdown", "bat\n\n---\nbi\n\nhiru\n\n---\n\nlau", "bat bi hiru lau"),
        ("markdown", "---\nbat bi hiru.\n\n---\nlau", "bat bi hiru lau"),
        ("markdown", "---\nbat: bi.\n\nhiru.\n\n---\nlau", "bat bi hiru lau"),
        ("markdown", "+++\nno = 1\n+++\nbat\n\n---\nlayout: no\n---\nbi", "bat bi"),
        ("markdown", "---\r\n# no\r\nkey: no\r\n...\r\nbat", "bat"),
        ("markdown", "<div>\nbat $x \\in A$ `no` [bi](no) $no$\n```no\nno\n```\n</div>", "bat bi"),
        ("markdown", "$$\nno\n- no\n$$\n\\(\\no\\) \\[bat\\] \\begin{no}\nno\\end{no}", "bat"),
        ("markdown", "$5 bat $6\n\n5$ bi 6$", "5 bat 6 5 bi 6"),
        ("markdown", '!!! note "bat"\n    bi\n\n    hiru\n\n        no\n\nlau', "bat bi hiru lau"),
        ("markdown", '???+ tip\n\n    === "bat"\n\n        bi\n\n        ~~~\n        no',
         "bat bi"),
        ("markdown", "::: {.no}\nbat\n:::\n\n:::tip bi\nhiru\n:::\n/// no | lau",
         "bat bi hiru lau"),
        ("markdown", "````{note} bat\n:class: no\n```{tip}\nbi\n```\n````\n```{no}\nno", "bat bi"),
        ("markdown", "> [!faq]- bat\n\nbi\n: hiru\n\n    lau", "bat bi hiru lau"),
        ("markdown", "# bat {#no}\n[bi]{.no} ![hiru](no){width=no}\n{: no}", "bat bi hiru"),
        ("markdown", "bat :no::no_no: bi:hiru: 10:30:00", "bat bi hiru 10:30:00"),
        ("markdown", "[[no|bat]] [[no no]] bi[^no] [hiru][no] ^no\n\n[TOC]", "bat bi hiru"),
        ("markdown", "bat[^no]\n\n[^no]: bi\n\n    hiru", "bat bi hiru"),
        ("markdown", "{ref}`no` ++no+no++ %%no%% \\newpage \\cite{no} bat", "bat"),
        ("markdown", "{% if no %}bat{% endif %} {{< no a='no' >}}bi{{< /no >}}{# no #}", "bat bi"),
        ("markdown", "{% highlight no %}\nno\n\nno\n{% endhighlight %}\nbat", "bat"),
        ("markdown", "{{< highlight no >}}no{{< /highlight >}} [bat]({{ no }}no)", "bat"),
        ("markdown", "`{{` bat `}}` `$$` bi `$$`\n```\n{%\n```\nhiru `%}`", "bat bi hiru"),
        ("mdx", "import No from './no'\nexport const no = {\n\n  no: '}'\n}\n\nbat", "bat"),
        ("mdx", "<No.No no={no > 1} {...no} title='bat'>bi {no} {/* no */}</No.No>", "bat bi"),
        ("mdx", "<No>\n    bat\n\n    ```no\n    no\n\n    {no\n    ```\n    bi\n</No>", "bat bi"),
        ("mdx", "<No\n\n no={<No>no</No>}\n/>\n<>bat</>{' '}bi `{` hiru $\\no{$", "bat bi hiru"),
        ("mdx", "bat < bi { hiru\nimport lau <http://no>", "bat bi hiru import lau"),
        ("html", "---\nno: no\n---\n<a {% if a > no %}title='bat'{% endif %}>bi", "bat bi"),
        ("html", "<?php no->no ?> <%= no %> bat $\\no$ \\(no_1\\) 5$ bi $6", "bat 5 bi 6"),
        ("html", "<code>{{</code> bat <code>}}</code> bi<sup>no</sup>hiru", "bat bi hiru"),
        ("html", "<p translate=no>no<p>bat <i class='math'>no</i> bi", "bat bi"),
        ("html", "<body translate=no><p><code>no</p>bat<a href='a title=no'>", "bat"),
        ("html", "<meta name=description content=bat><meta name=no content=no>", "bat"),
        ("xml", "<book><option>no</option> <x translate='no'>no</x> bat</book>", "bat"),
        ("html", "<span class=command><b>no</b></span> bat <p class=command>bi", "bat bi"),
        ("xml", "<quiz><option>bat</option></quiz>", "bat"),
        ("html", "Iru&ntilde;ean & etx<b>ean</b> &# bat &", "Iruñean etxean bat"),
        ("html", "Iru&ntildeean Iru&#241;ean", "Iruñean Iruñean"),
        ("html", "etxe&shy;an bat&nbsp;bi", "etxean bat bi"),
        ("html", "<li>bat<li>bi<br>hiru<td>lau</td>", "bat bi hiru lau"),
        ("html", "<script>a<b</script>bat<style>no</style><pre>no<b>no</b></pre>bi", "bat bi"),
        ("html", '<!-- no --><![no]><img src="no" alt="bat"> <?php no ?>{% no %}bi', "bat bi"),
        ("xml", "<r><a>bat</a><c>bi</c><p>etx<x>ea</x>n<lb/>hiru</p></r>", "bat bi etxean hiru"),
        ("xml", '<r n="no"><![CDATA[bat &]]> <code>no</code> Iru&ntilde;ean</r>', "bat Iruñean"),
        ("latex", r"Iru\~nean e\-txe\-an \cite{abc} $x_i$", "Iruñean etxean"),
        ("latex", r"Iru\~{n}ean Iru{\~n}ean etx\emph{ean} \c{c}a", "Iruñean Iruñean etxean ça"),
        ("latex", "bat % no\nbi etx%\n  ean%\n\nhiru", "bat bi etxean hiru"),
        ("latex", r"\section{bat}bi\footnote{hiru}lau~bost\\[2mm]sei", "bat bi hiru lau bost sei"),
        ("latex", r"\[no\] $$no$$ \(no\) $a\text{ $no$ }$-ren \ref{no}.ean bat", "bat"),
        ("latex", r"\verb|no%| \url{no%} \href{no}{bat} \textcolor{no}{bi}", "bat bi"),
        ("latex", r"\begin{verbatim}$no\end{verbatim}\begin{tabular}{no}bat&bi", "bat bi"),
        ("latex", r"\newcommand{\a}[1]{no} \def\b#1{no} \mine{bat}{bi}", "bat bi"),
        ("latex", "bat \\verb|\\begin{document}|\n%\\begin{document}\nbi", "bat bi"),
        ("latex", r"\raisebox{no}[no]{bat} \cite{no} [bi] \LaTeX [hiru]", "bat bi hiru"),
        ("latex", r"\newcommand\a[1]{\gdef\@a{#1}}\a{bat}", "bat"),
        ("latex", "``Berria''-n", "Berria"),
        ("latex", "\\mine{no}\\title{bat}\n\\begin{document}bi\\end{document}", "bat bi"),
        ("latex", "$no\n\nbat \\", "bat"),
        ("latex", r"\newcommand\a[3][no]{#2 \ref{#3}}\a[no]{bat}{no}{bi}", "bat bi"),
        ("latex", r"\def\a#1#2{\b{#1}#2}\def\b#1{\texttt{#1}}\a{no}{bat}", "bat"),
        ("latex", r"\NewDocumentCommand\a{s O{m} m m}{$#3$ #4}\a*[no]{no}{bat}", "bat"),
        ("latex", r"\newcommand{\a}[1]{\emph{#1}}\def\n{\~n}etx\a{ean} Iru\n ean",
         "etxean Iruñean"),
        ("latex", r"\let\a\texttt \let\v=\verb \def\c{\c}\a{no} \v|%no| \c bat", "bat"),
        ("latex", r"\def\be{\begin{equation}}\def\ee{\end{equation}}\be no \ee bat", "bat"),
        ("latex", r"\newenvironment{a}{\ttfamily}{}\begin{a}no\end{a}bat", "bat"),
        ("latex", r"\newenvironment{a}{\verbatim}{\endverbatim}\begin{a}$no\end{a}bat", "bat"),
        ("latex", r"\newenvironment{a}[2]{\label{#1}#2}{}\begin{a}{no}{bat}bi\end{a}", "bat bi"),
        ("latex", "\\lstnewenvironment{a}[1][]\n{no}\n{no}\\begin{a}no\\end{a}bat", "bat"),
        ("latex", r"\newminted{a}{no}\newmintinline{a}{}\begin{acode}no\end{acode}\ainline|no|",
         ""),
        ("latex", r"\lstMakeShortInline| bat |no%| bi {\tt no} hiru", "bat bi hiru"),
        ("latex", r"\mine{bat}{fig:no} \mine{a=no} \label{no}\mine{no} \hyperref[no]{bi}",
         "bat bi"),
        ("latex", r"\iffalse no \ifx no\fi no\else bat\fi {\color{no}bi}\index{no}ak", "bat biak"),
        ("latex", r"\begin{tblr}{no}\rowcolor{no}bat\\\cmidrule(lr){1-2}\multicolumn{2}{c}{bi}",
         "bat bi"),
        ("latex", "\\begin{document}\\section[bat]{bi}\\item[hiru]\\end{document}no",
         "bat bi hiru"),
        ("latex", r"\cb{s}a \textcommabelow t\u{a} \^{\i}n \IeC{\'e}s \a`a", "șa ță în és à"),
        ("latex", r"co\l.legi CE\L.LA ce\lgem a cel$\cdot$la", "col·legi CEL·LA cel·la cel·la"),
        ("latex", r"""\usepackage[catalan,activegrave]{babel}ce"la pla"ca `a l'a""",
         "cel·la plaça à l'a"),
        ("po", entry(r"cam\303\255 cam\xc3\xad\tbat"), "camí camí bat"),
        ("po", entry(r"charset=ISO-8859-1\n", "") + entry(r"cam\355"), "camí"),
        ("po", entry("No No", "translator-credits"), ""),
        ("vtt", VTT + "{bat}\n \nbi \\Nhiru", "bat bi Nhiru"),
        ("srt", CUE + "{y:i}{bat}\\Nbi", "bat bi"),
        ("po", entry("no", "") + "# no\n" + entry(r"bat\nbi", "no") + '#~ msgstr "no"', "bat bi"),
        ("po", entry("%s-ren %(no)s %1$d %2 {no} $NO <b>bat</b> --no %d.a &amp;"), "bat"),
        ("po", entry("_Gorde") + entry("Ir&eki") + entry("It~xi"), "Gorde Ireki Itxi"),
        ("po", entry("'%s'(r)en %s(e)n bat"), "bat"),
        ("po", entry("«no» 'no'(r)en «bat» bi", "no bi bats"), "bat bi"),
        ("po", entry("no/no_no bat/bi", "no_no"), "bat bi"),
        ("po", entry("a_name-en bat", "a_name"), "bat"),
        ("po", 'msgid "a"\nmsgid_plural "no"\nmsgstr[0] "etx"\n"ean"\nmsgstr[1] "bi"', "etxean bi"),
        ("srt", CUE + "{\\an8}etx<i>ean</i>\n\nbat\n\n" + CUE + "bi", "etxean bat bi"),
        ("vtt", VTT + "<v No>bat &amp; bi\n\nNOTE no\nno", "bat bi"),
        ("vtt", VTT + "bat\n\nno\n00:03.000 --> 00:04.000\nbi", "bat bi"),
    ],
)  # fmt: skip
def test_only_prose_is_read(format, source, expected):
    assert words(source, format) == expected


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("format", "source", "written"),
    [
        ("text", "😀 Iruñean\n😀 zuaitz", "zuaitz"),
        ("markdown", "😀 Iruñean\n\n> 😀 zu*ait*z", "zu*ait*z"),
        ("html", "<p>😀 Iru&ntilde;ean\n😀 zu&#97;<b>itz</b>", "zu&#97;<b>itz"),
        ("xml", "<p>😀 Iruñean\n😀 zu&#97;itz</p>", "zu&#97;itz"),
        ("latex", "😀 Iru\\~nean\n😀 zu\\-aitz", "zu\\-aitz"),
        ("po", entry("😀 zu_aitz"), "zu_aitz"),
        ("srt", CUE + "😀 <i>zuaitz</i>", "zuaitz"),
        ("vtt", VTT + "😀 &lt; zuaitz", "zuaitz"),
    ],
)
def test_places_point_into_the_source(engine, format, source, written, end):
    source = source.replace("\n", end)
    passage = read_source(source, format)
    proof = engine.proofreader.read(passage)
    [found] = proof.findings(proof.flagged("flag"))
    assert (found.word, found.suggestions[0]) == ("zuaitz", "zuhaitz")
    assert source[found.start : found.end] == written
    assert source.splitlines()[found.line - 1][found.column - 1 :].startswith(written)


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("text", f"bat {OFF}\nno {ON} bi"),
        ("markdown", f"bat `{OFF}`\n\n<!-- {OFF} -->\n\nno <!-- {ON} --> bi"),
        ("mdx", f"bat {{/* {OFF} */}}\n\nno {{/* {ON} */}} bi"),
        ("html", f"bat<!-- {OFF} -->no<!-- {ON} -->bi"),
        ("xml", f"<r>bat<!-- {OFF} -->no<!-- {ON} -->bi</r>"),
        ("latex", f"bat % {OFF}\nno % {ON}\nbi"),
        ("po", f"{entry('bat')}# {OFF}\n{entry('no')}# {ON}\n{entry('bi')}"),
        ("srt", f"{CUE}bat {{{OFF}}}no{{{ON}}} bi"),
        ("vtt", f"{VTT}bat\n\nNOTE {OFF}\n\n{CUE}no\n\nNOTE {ON}\n\n{CUE}bi"),
    ],
)
def test_comments_turn_checking_off_and_on(format, source):
    assert words(source, format) == "bat bi"


@pytest.mark.parametrize(
    ("format", "source", "new", "expected"),
    [
        ("html", "zuaitz<b>etikan</b>", "zuhaitzetik", "zuhaitz<b>etik</b>"),
        ("html", "Iru&ntilde;atikan", "Iruñetik", "Iru&ntilde;etik"),
        ("html", "zuai&shy;tza", "zuhaitza", "zuhai&shy;tza"),
        ("markdown", "etxetik**an**", "etxetik", "etxeti**k**"),
        ("latex", r"Iru\~natikan", "Iruñetik", r"Iru\~netik"),
        ("latex", "Irunean", "Iruñean", "Iruñean"),
        ("latex", r"Irunean \'e", "Iruñean", r"Iru\~nean \'e"),
        ("latex", r"tara \cb{t} \u a", "țarăș", r"\cb{t}ar\u a\textcommabelow{s} \cb{t} \u a"),
        ("latex", r"cami \'\i a", "camía", r"cam{\'\i}a \'\i a"),
        ("latex", r"collegi ce\l.la", "col·legi", r"co\l.legi ce\l.la"),
        ("html", "<img alt=a src=b>", "a b=", "<img alt=a&#32;b&#61; src=b>"),
        ("po", entry(r"cam\303\255nz"), "camíns", entry(r"cam\303\255ns")),
        ("po", entry("zuai_tz"), "zuhaitz", entry("zuhai_tz")),
        # What a user types stays text.
        ("html", "a", "<i>&", "&lt;i&gt;&amp;"),
        ("html", '<img alt="a">', '">', '<img alt="&quot;&gt;">'),
        ("markdown", "a", "*[<b>", r"\*\[\<b\>"),
        ("latex", "a ñ", r"5% \b{", r"5\% \textbackslash{}b\{ ñ"),
        ("po", entry("a"), '"\\', entry(r"\"\\")),
        ("vtt", VTT + "a", "--> <b>", VTT + "--&gt; &lt;b&gt;"),
    ],
)
def test_a_correction_keeps_the_markup(format, source, new, expected):
    assert corrected(source, format, new) == expected


@pytest.mark.parametrize(
    ("format", "source", "expected"),
    [
        ("html", "<html lang=eu>a <p lang=es>b <b lang=''>c</b> d<p>e<br lang=fr>f",
         "eu es  es eu eu"),
        ("html", "<ul xml:lang=ca_ES><li lang=en>a<li>b</ul><p lang='{{ x }}'>c", "en ca-ES "),
        ("xml", "<r xml:lang='eu'>a <q xml:lang='es'>b</q> c</r>", "eu es eu"),
        ("markdown", "---\nlang: ro\n---\na <i lang=en>b\n\nc\n\n<div lang=fr>\n\nd",
         "ro en ro fr"),
        ("mdx", "---\nlanguage: 'ca_ES'\n---\na", "ca-ES"),
        ("po", entry(r"Language: ca@valencia\n", "") + entry("a"), "ca-valencia"),
        ("vtt", f"WEBVTT\nLanguage: eu\n\n{CUE}a <lang en>b</lang> c <lang fr>d\n\n{CUE}e",
         "eu en eu fr eu"),
        ("latex", r"\usepackage[english,basque]{babel}a \foreignlanguage{french}{b} c", "eu fr eu"),
        ("latex", r"\usepackage[main=catalan,english]{babel}a {\selectlanguage{english}b} c",
         "ca en ca"),
        ("latex", r"\documentclass[romanian]{x}\usepackage{babel}a", "ro"),
        ("latex", r"\begin{otherlanguage*}{spanish}a\end{otherlanguage*}b \textlang{x}{c}",
         "es  und"),
        ("latex", r"\setmainlanguage{basque}a \textenglish{b}\begin{french}c\end{french}d",
         "eu en fr eu"),
        ("latex", r"\newcommand\e[1]{\foreignlanguage{english}{#1}}\e{a} b", "en "),
    ],
)  # fmt: skip
def test_a_declared_language_holds_as_far_as_its_markup(format, source, expected):
    assert " ".join(languages(source, format)) == expected


def test_the_settings_name_further_latex_commands_and_environments(run, tmp_path):
    (tmp_path / "robust-morph.toml").write_text(
        'latex.commands = { see = ["text", "code"], prog = "code" }\n'
        'latex.environments = { shell = "code", box = ["code", "text"] }'
    )
    (tmp_path / "a.tex").write_text(
        r"\see{xxa}{xxno} \prog{xxno} \begin{shell}xxno\end{shell}\begin{box}{xxno}xxb\end{box}"
    )
    assert run("check", "--format", "list", "a.tex").lines == ["xxa", "xxb"]


@pytest.mark.parametrize(
    ("chapter", "first_line"), [("parts/one.tex", ""), ("two.tex", "% !TeX root = main.tex")]
)
def test_a_chapter_has_the_definitions_of_its_main_file(tmp_path, chapter, first_line):
    files = {
        "main.tex": "\\documentclass{book}\\usepackage[basque]{babel}\\usepackage{url,own}\n"
        "\\input{macros}\\begin{document}\\b{no} bat\\include{parts/one}\\end{document}",
        "own.sty": r"\newcommand\a[1]{\texttt{#1}}\input{macros}",
        "macros.tex": r"\newcommand\b[1]{\a{#1}}",
        chapter: first_line + "\n\\b{no} bat",
    }
    (tmp_path / "parts").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    for name in ("main.tex", chapter):
        [passage] = open_document(str(tmp_path / name), "latex").passages()
        [word] = find_words(passage.text)
        assert (word.text, passage.language_at(word.start)) == ("bat", "eu")


@pytest.mark.parametrize("source", ["<r>a</r>", "<r><![CDATA[a]]></r>"])
def test_corrected_xml_is_well_formed(source):
    root = minidom.parseString(corrected(source, "xml", "]]><&")).documentElement
    assert "".join(node.data for node in root.childNodes) == "]]><&"


def test_gettext_accepts_a_normalised_catalogue(run, tmp_path):
    header = entry(r"Content-Type: text/plain; charset=UTF-8\n", "")
    source = f'{header}\n#, c-format\nmsgid "zuaitz %s"\nmsgstr "%s zu_aitz"\n"etikan"\n'
    (tmp_path / "eu.po").write_text(source)
    result = run("normalise", "eu.po")
    assert result.out == source.replace('zu_aitz"\n"etikan', 'zuh_aitz"\n"etik')
    subprocess.run(["msgfmt", "--check-format", "-o", "-", "-"], input=result.data, check=True)


@pytest.mark.parametrize(
    ("name", "source", "cause"),
    [
        ("a.xml", "<r>\n<b></r>", "damaged XML at line 2"),
        ("a.xml", "<r>" * 2000, "nested over the limit"),
        ("a.tex", "\n\\cite{abc", "line 2 is never closed"),
        ("a.tex", "\\begin{verbatim}", "never closed"),
        ("a.mdx", "{\n" * 20, "is never closed"),
        ("a.po", 'msgid "a"\nmsgstr "b', "line 2"),
        ("a.srt", "bat", "not subtitles"),
    ],
)
def test_a_damaged_source_gets_one_line(run, tmp_path, name, source, cause):
    (tmp_path / name).write_text(source)
    result = run("check", name)
    assert result.status == 2
    assert result.err.count("\n") == 1
    assert f"{name}: " in result.err and cause in result.err


def test_entities_are_neither_fetched_nor_expanded(tmp_path):
    (tmp_path / "other").write_text("no")
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    doctype = f'<!DOCTYPE r [<!ENTITY f SYSTEM "{tmp_path}/other"><!ENTITY e0 "no">{laughs}]>'
    assert words(f"{doctype}<r>&f; &e12; bat</r>", "xml") == "bat"
    with pytest.raises(InputError, match="amplification"):
        read_source(f'{doctype}<r a="&e12;"/>', "xml")


@pytest.mark.parametrize(
    ("format", "opener"), [("html", "<b>"), ("markdown", "> "), ("latex", "\\emph{")]
)
def test_deep_nesting_is_read(format, opener):
    assert words(opener * 5000 + "bat", format) == "bat"


PIECES = [
    *"\\{}$%&<>*_`[]()~'\"#;|!-\n\r\t\0ñ😀 ",
    "bat",
    "&ntilde;",
    "<b>",
    "\\~n",
    "<!--",
    "\\verb",
    "\\def",
    "!!! note",
    "```",
    "{{",
]


@pytest.mark.parametrize(
    ("format", "frame"),
    [("markdown", "@"), ("html", "@"), ("latex", "@"), ("xml", "<r>@</r>"), ("po", entry("@")),
     ("vtt", VTT + "@"), ("mdx", "@")],
)  # fmt: skip
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_source_is_read_in_order_or_refused(format, frame, text):
    source = frame.replace("@", text)
    try:
        passage = read_source(source, format)
    except InputError:
        assert format in ("xml", "po", "latex", "mdx")
        return
    found = list(find_words(passage.text))
    offsets = [at for word in found for at in passage.span(word.start, word.end)]
    assert offsets == sorted(offsets) and all(0 <= at <= len(source) for at in offsets)
    assert passage.rewritten((word.start, word.end, word.text) for word in found) == source


def test_analyse_reads_formats_and_a_flag_names_one(run):
    result = run("analyse", "--input-format", "html", "--format", "jsonl", stdin="<p>etx<b>ean</b>")
    assert [(x["word"], x["stage"]) for x in result.records] == [("etxean", "standard")]


def test_other_processes_find_the_same_changes(run, tmp_path):
    (tmp_path / "a.po").write_text(entry("<b>zuaitz</b>"))
    (tmp_path / "a.tex").write_text("\n\\emph{zuaitz}")
    one, two = (run("normalise", "--format", "jsonl", "-j", n, "a.po", "a.tex") for n in (1, 2))
    assert len(one.records) == 2 and two.records == one.records


def test_changes_and_the_diff_point_into_the_source(run, tmp_path):
    (tmp_path / "a.md").write_text("`zuaitz`\n\n# *zuaitz*\n")
    [change] = run("normalise", "a.md", "--format", "jsonl").records
    assert (change["line"], change["column"], change["normal"]) == (3, 4, "zuhaitz")
    diff = run("normalise", "a.md", "--diff").lines
    assert diff[2:] == ["@@ -3 +3 @@", "-# *zuaitz*", "+# *zuhaitz*"]
