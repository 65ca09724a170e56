"""The markup inside AsciiDoc's paragraphs: quotes, passthroughs, attributes and macros."""

from __future__ import annotations

import html
import re

from robust_morph.documents.prose import PARAGRAPH
from robust_morph.documents.readers.light_markup import Reader
from robust_morph.text.sentences import OPAQUE

_MARKUP = re.compile(
    r"""(?P<curly> (?<!\w) ["']`(?=\S) ) | (?P<old_quote> ``(?=[^`']++'') )
      | (?P<apostrophe> (?<=\w) `' )
      | (?P<code> \+\+\+? | \$\$ | `` | (?<![\w+]) [`+] (?=\S) | (?<=\w)` (?=\w) )
      | (?P<role> (?<![\w\]]) \[ [\w.\#%-] [\w.\#% -]*+ \] (?=[*_\#`+]) | \[\[\[? [^][]++ \]\]\]?
          | \(\(\( [^()]*+ \)\)\) | \\ (?=[*_`\#+{\[<]) )
      | << (?P<id> [^<>,]++ ) (?: , \s*+ (?P<label> [^<>]++ ) )? >>
      | (?<![^\W_]) (?P<macro> [a-z][a-z0-9]*+ ) : (?P<target> [^\s\[]*+ )
        (?: \[ (?P<text> (?: [^][\\] | \\. | \[[^][]*+\] )*+ ) \] )?
      | footnote: (?P<name>[\w-]*+) \[ (?P<note> (?: [^][\\] | \\. | \[[^][]*+\] )*+ ) \]
      | (?P<attribute> \{ \w[\w:-]*+ \} ) (?: [^\s\[{]*+ \[ (?P<link> [^][]*+ ) \] )?
      | (?P<entity> &(?:\#[0-9]{1,7}|\#x[0-9a-fA-F]{1,6}|[a-zA-Z]\w{1,31}); )
      | (?P<script> \^[^\s^]++\^ | ~[^\s~]++~ )
      | (?P<style> \*\* | __ | \#\# | (?<![\w*\#]) [*_\#] (?=\S) )
    """,
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {
    **{mark: re.compile(re.escape(mark)) for mark in ("+++", "++", "$$", "``", "**", "__", "##")},
    **{mark: re.compile(rf"(?<=\S)\{mark}(?![^\W_])") for mark in "+*#"},
    '"`': re.compile(r'(?<=\S)`"'),
    "'`": re.compile(r"(?<=\S)`'(?!\w)"),
    "_": re.compile(r"(?<=\S)_(?!\w)"),
    "`": re.compile(r"(?<=\S)`"),
}
_LINKS = ("btn", "ftp", "http", "https", "irc", "link", "mailto", "xref")
_BLANKS = ("{nbsp}", "{sp}", "{empty}", "{blank}", "{zwsp}")
_ATTRIBUTE = re.compile(
    r"""\s*+ (?:(?P<name>[\w-]++)=)? (?: "(?P<quoted>[^"]*+)" | (?P<bare>[^,]*+) )
        [^,]*+ (?:,|\Z)""",
    re.VERBOSE,
)
_NAMED = re.compile(r",\s*+[\w-]++=|\^\Z")


class InlineReader(Reader):
    markup = _MARKUP
    is_old = False  # in the syntax before Asciidoctor, "`this`" is code between quotes

    def inline(self, match: re.Match[str]) -> int:
        prose = self.prose
        if match["code"] or match["style"]:
            return self._quoted(match)
        if match["curly"]:
            return self._curly(match)
        if match["macro"]:
            return self._macro(match)
        if match["note"] is not None:
            self.apart(*match.span("note"))
        elif match["id"]:
            self._link(match, "id", "label")
        elif match["link"]:
            self._link(match, "attribute", "link")
        elif match["old_quote"]:
            prose.put('"', *match.span())
        elif match["apostrophe"] or match[0] in ("{apos}", "{rsquo}"):
            prose.put("'", *match.span())
        elif match["entity"]:
            letter = html.unescape(match[0])
            prose.put(letter if len(letter) == 1 else OPAQUE, *match.span())
        elif match[0] in _BLANKS:
            prose.gap()
        elif not match["role"]:
            prose.opaque()
        return match.end()

    def _quoted(self, opener: re.Match[str]) -> int:
        closer = self.closer(_CLOSERS[opener[0]], opener)
        if closer is None:
            self.prose.copy(*opener.span())
            return opener.end()
        if opener["code"]:
            self.prose.opaque()
        else:
            self.text(opener.end(), closer.start())
        return closer.end()

    def _curly(self, opener: re.Match[str]) -> int:
        closer = self.closer(_CLOSERS[opener[0]], opener)
        if closer is None or self.is_old:
            self.prose.copy(opener.start(), opener.start() + 1)
            return opener.start() + 1
        self.prose.put('"', *opener.span())
        self.text(opener.end(), closer.start())
        self.prose.put('"', *closer.span())
        return closer.end()

    def _macro(self, match: re.Match[str]) -> int:
        name = match["macro"]
        if match["text"] is None:
            self.prose.copy(*match.span())
        elif name.endswith("footnote"):
            self.prose.copy(match.start(), match.end("macro") - len("footnote"))
            self.apart(*match.span("text"))
        elif name in _LINKS:
            self._link(match, "target", "text")
        elif name == "image":
            self.attributes(*match.span("text"), has_text=True)
        elif name == "menu":
            self.prose.copy(*match.span("target"))
            self.apart(*match.span("text"))
        else:
            self.prose.opaque()
        return match.end()

    def _link(self, match: re.Match[str], target: str, text: str) -> None:
        self.refer([match[target].rpartition("#")[2]])
        start, end = match.span(text)
        if start == end:
            self.prose.opaque()
        else:
            named = _NAMED.search(self.source, start, end)
            self.text(start, named.start() if named else end)

    def attributes(self, start: int, end: int, has_text: bool) -> None:
        """A list of attributes. With `has_text`, the first is an image's description."""
        for item in _ATTRIBUTE.finditer(self.source, start, end):
            is_first = has_text and item.start() == start and not item["name"]
            if is_first or item["name"] in ("alt", "caption", "title"):
                self.apart(*item.span(item.lastindex or 0))
        self.prose.gap(PARAGRAPH)
