"""Markdown, through pulldown-cmark: CommonMark with GitHub's extensions and maths.

The other extensions are those of MkDocs, Pandoc, MyST, kramdown and Obsidian. No parser has them
all, and they seldom clash, so all are known in every file (see `sites` for the masking):

1. Blocks that hold Markdown are masked as what the parser knows. `!!! note` becomes a list item, so
   that its indented paragraphs are no code.
2. The text is parsed.
3. Inline markup is sought outside the code that the parser has found, and taken out of the prose.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import unquote

import pyromark
from pyromark import Options

from robust_morph.documents.passages import Passage, edited
from robust_morph.documents.prose import EMPHASIS, PARAGRAPH, Hidden, Prose
from robust_morph.documents.readers import sites
from robust_morph.documents.readers.html import LINE_BREAK, Fragments
from robust_morph.documents.readers.offsets import Offsets, utf8
from robust_morph.documents.readers.pins import Pin, PinnedPassage
from robust_morph.documents.readers.sites import FILLER, IN_PARAGRAPH, filled

_OPTIONS = (
    Options.ENABLE_TABLES
    | Options.ENABLE_FOOTNOTES
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_MATH
    | Options.ENABLE_GFM
)
_INLINE = ("Emphasis", "Strong", "Strikethrough", "Link")
_LINKS = ("Link", "Image")
_CODE = ("Code", "InlineMath", "DisplayMath")
# The text of these links is also their address, or the key to it.
_KEY_LINKS = ("Autolink", "Email", "Shortcut", "Collapsed")
_ITEMS = re.compile(
    r"""^[ \t>]*+ (?:(?:[-*+]|\d++\.)[ \t]++)? (?:
          (?P<admonition> (?:!!!|\?\?\?\+?) [ ]*+ [\w-]{2,}+ (?:[ \w-]*+"|(?:[ ]inline|[ ]end)*+)
                        | ===[+!]*+[ ]++" )
        | (?P<definition> : ) (?=[ \t]) )""",
    re.VERBOSE | re.MULTILINE,
)
# Fences that hold prose: MyST's ```{note}, and Obsidian's ```ad-note.
_ADMONITION = re.compile(
    r"""(?P<fence>`{3,}+|~{3,}+) [ ]*+ (?: ad-\w++ | \{ (?:admonition|attention|caution|danger
        |error|hint|important|note|seealso|tip|warning|dropdown|epigraph|sidebar|card) \})""",
    re.VERBOSE,
)
_NESTED_FENCES = 5
_ANCHOR = re.compile(r"""(?:\]\(|\]:[ \t]*+|href=["'])#([^\s()"']+)""")
_EXTENSIONS = re.compile(
    rf"""(?=[-\[\]{{<$\\:/(`%+^!~])(?: {sites.TEMPLATES} | {sites.MATHS}
      | (?P<block_container> (?<![^\s>]) (?::{{2,}}+|/{{3,}}+) [ ]?+ (?:\{{.*\}}|[\w.-]*+) )
      | (?P<block_option> (?<![^\s>]) :(?:class|name|width|height|scale|align|icon|color):.*+ )
      | (?P<block_target> ^\([\w:.-]++\)= | --8<--.*+ | \[(?i:toc)\] | \[![\w-]++\] )
      | (?P<block_metadata> (?:(?<=\n\n)|(?<=\n\r\n)) ---\r?\n [a-z][\w-]*+:.*+\n
            (?:(?:[a-z][\w-]*+:|[ \t]|-[ ]).*+\n)*+ --- )
      | (?P<block_fence> ^(?P<fence>```++|~~~++) (?s:.{{0,50000}}?) \n[ \t]*+(?P=fence) )
      | (?P<blank_attributes> \{{ (?: : | [ ]?+[\#.=][^\W\d] | [ ]?+[\w-]++= ) [^{{}}\n]*+ \}} )
      | (?P<blank_emoji> (?<!\w) :[-+\d_]*+[a-z][a-z\d_+-]*+: (?!\w) )
      | (?P<blank_wiki> \[\[ [^][|\n]*+ \| )
      | (?P<blank_note> (?<!\w)%%{IN_PARAGRAPH}{{1,2000}}?%% | (?<=[ ])\^[\w-]++\r?$ )
      | \[\[ [^][|\n]++ \]\] | \[\^ [^][\s]++ \]                        # a wiki's page, a footnote
      | (?<=\]) (?: \( (?:\{{[{{%].*?[}}%]\}}|[^()\s])++ \) | \[[^][\s]++\] )        # an address
      | \{{[\w:-]++\}} (?={FILLER}) | \+\+ [\w-]++ (?:\+[\w-]++)*+ \+\+   # a role, keys
      | \\@ref\([^()]*+\)                                               # bookdown, and raw LaTeX:
      | (?<![\w\\]) \\[a-zA-Z]{{2,}}+ (?:\[[^][\n]*+\])?+ (?:\{{[^{{}}\s]*+\}})*+
      # In an HTML block the parser finds no code and no maths.
      | (?<!\\) `++ [^`\n]++ `++ | (?<![\\$\w]) \$ (?![\s\d]) [^$\n]{{1,500}}+ (?<!\s) \$ (?!\d) )
    """,
    re.VERBOSE | re.MULTILINE,
)


class _Event(NamedTuple):
    kind: str  # "Text", "Start", "End"...
    tag: str  # of what starts or ends
    content: Any
    start: int
    end: int


def read(source: str) -> Passage:
    text, language = sites.front_matter(sites.with_line_feeds(source))
    return read_masked(source, text, language, [])


def read_masked(source: str, text: str, language: str, hidden: list[Hidden]) -> Passage:
    """`text` is what to parse in the source's place, and `hidden` is known to be no prose."""
    text = _mask_items(text, hidden)
    events = list(_events(text))
    for _ in range(_NESTED_FENCES):
        if not (fences := list(_fences_around_prose(text, events))):
            break
        hidden += fences
        text = sites.masked(text, fences)
        events = list(_events(text))
    prose = Prose(source, _escape)
    prose.language, prose.no_wall = language, f"{re.escape(EMPHASIS)}|{LINE_BREAK}"
    _add(prose, Fragments(prose, text), events)
    code = [Hidden(x.start, x.end) for x in events if x.kind in _CODE or _is_fenced(x)]
    prose.hide([*hidden, *sites.find_hidden(_EXTENSIONS, sites.masked(text, code))])
    passage = prose.passage()
    pins = list(_linked_headings(source, events))
    return PinnedPassage(passage, pins) if pins else passage


def _linked_headings(source: str, events: list[_Event]) -> Iterator[Pin]:
    """A link names a heading by its words, as `#primers-passos` does, so those must stay."""
    anchors = {_letters(unquote(anchor)) for anchor in _ANCHOR.findall(source)}
    for event in events if anchors else ():
        is_heading = event.kind == "Start" and event.tag == "Heading"
        if is_heading and _letters(source[event.start : event.end]) in anchors:
            yield Pin(event.start, event.end)


def _letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", text).casefold()


def _mask_items(text: str, hidden: list[Hidden]) -> str:
    edits = []
    for item in _ITEMS.finditer(text):
        start, end = item.span(item.lastgroup or 0)
        if item["definition"]:
            edits.append((start, end, "-"))
        else:
            edits.append(filled(start, end, "-   "))
            hidden.append(Hidden(start, end, PARAGRAPH))
    return edited(text, edits)


def _is_fenced(event: _Event) -> bool:
    return event.kind == "Start" and event.tag == "CodeBlock" and event.content != "Indented"


def _fences_around_prose(text: str, events: list[_Event]) -> Iterator[Hidden]:
    for block in filter(_is_fenced, events):
        if opener := _ADMONITION.match(text, block.start):
            yield Hidden(*opener.span(), PARAGRAPH)
            closer = text.rfind(opener["fence"], opener.end(), block.end)
            if closer >= 0 and not text[closer : block.end].strip("`~ \r\n"):
                yield Hidden(closer, closer + len(opener["fence"]), PARAGRAPH)


def _events(text: str) -> Iterator[_Event]:
    data = utf8(text)
    offsets = Offsets(data)
    for event, span in pyromark.events_with_range(data.decode(), options=_OPTIONS):
        kind, content = _parts(event)
        tag, content = _parts(content) if kind in ("Start", "End") else ("", content)
        # Offsets are found fastest in their order, and a block's end is far ahead.
        start = 0 if kind == "End" else offsets.of(span["start"])
        is_leaf = kind != "End" and tag in ("", "Heading", "HtmlBlock", "CodeBlock", *_LINKS)
        yield _Event(kind, tag, content, start, offsets.of(span["end"]) if is_leaf else start)


def _parts(event: Any) -> tuple[str, Any]:
    """An event or a tag is a name, or a mapping from one name to its content."""
    return (event, None) if isinstance(event, str) else next(iter(event.items()))


def _add(prose: Prose, html: Fragments, events: list[_Event]) -> None:
    skipped_to = depth = 0  # of the HTML around the present block
    for kind, tag, content, start, end in events:
        if kind == "End":
            _boundary(prose, tag)
            if tag in ("Paragraph", "Heading", "TableCell", "Item"):
                html.close_to(depth)
        elif start < skipped_to:
            continue
        elif kind == "Start":
            _boundary(prose, tag)
            if tag == "HtmlBlock":
                html.read(start, end)
                depth = html.depth
            elif tag == "CodeBlock" or (tag in _LINKS and content["link_type"] in _KEY_LINKS):
                prose.opaque()
                skipped_to = end
        elif kind == "InlineHtml":
            html.read(start, end)
        elif kind == "Text" and not html.in_code:
            prose.put(content, start, end)
        elif kind in _CODE or kind == "FootnoteReference":
            prose.opaque()
        elif kind in ("SoftBreak", "HardBreak"):
            prose.gap("\n")


def _boundary(prose: Prose, tag: str) -> None:
    if tag not in _INLINE:
        prose.gap(" " if tag == "Image" else PARAGRAPH)


def _escape(text: str) -> str:
    return re.sub(r"[][\\`*_<>&|~$#{]", r"\\\g<0>", text)
