"""The markup inside a translated message, which is much the same in every kind of catalogue.

A catalogue's reader undoes its own escapes, and hands each message to `add_message`:

    "_Obre <b>{name}</b> i {n, plural, one {un altre} other {# més}}"
    ->  Obre ￼ i ￼ un altre ￼ ￼ més ￼

Few catalogues say which library fills their messages in, so all the usual placeholders are known
everywhere. No library parses them all, and ICU's parsers refuse what is not theirs.
"""

from __future__ import annotations

import html
import re
from functools import cached_property
from typing import NamedTuple

from robust_morph.documents.limits import check_nesting
from robust_morph.documents.prose import PARAGRAPH, Escape, Prose
from robust_morph.documents.readers.html import CODE, INLINE
from robust_morph.text.sentences import OPAQUE


class Syntax(NamedTuple):
    """What a kind of catalogue adds to the markup that all have."""

    accelerators: str = ""  # the signs that may mark a label's key, as in "_Obre" or "O&bre"
    doubles_apostrophes: bool = False  # as Java's MessageFormat demands


_MARKUP = re.compile(
    r"""(?=[-%{}$<&:@_`(\[\]*|\#'\\\t])(?:
        (?P<icu> \{ \s*+ [\w.]++ \s*+ , \s*+ (?:plural|selectordinal|select) \s*+ , )
      | (?P<choice> \{ \s*+ \d++ \s*+ , \s*+ choice \s*+ , )
      | (?P<wiki> \{\{ (?i:plural|gender) (?::(?:[^{}|]|\{\{\w++\}\})*+)? (?=\|) )
      | (?P<placeholder>
            %% | %\#@\w++@ | %[A-Za-z_]\w++% | %[A-Z]{2}[A-Z0-9_]*+ | %L[n\d] # Apple, Symfony, Qt
          | %<\w++> (?:[-+\#0-9.]*+[a-zA-Z])?                                 # Ruby
          | % (?:\d++\$|\([\w.]++\))? [-+\#0',_^]*+ [\d*]*+ (?:\.[\d*]++)?    # C, Java and Python
              (?:hh|ll|[hlLzjt](?=[diouxXf]))? [a-zA-Z@]
          | %L?\d++ | \$t?\([^()]*+\) | \$\w++\$?                             # Qt, i18next, Chrome
          | \{\{\{[^{}]*+\}\}\} | [%$]?\{\{(?:[^{}]|\{\{[^{}]*+\}\})*+\}\} | [%$\#]?\{[^{}]*+\}
          | (?<![\w:]) :[a-zA-Z]\w*+ | @(?:\.\w++)?:[\w.]++                   # Laravel, Vue
          | \[[A-Z][A-Z0-9_]++\] | <[!%][^<>]*+> | \*\.\w++                  # Scratch; *.txt
          | (?<!\w) __[^\W_]++(?:_[^\W_]++)*+__
          | (?<![\w>}\])"'»”’-]) --?[a-zA-Z][\w-]*+ (?:=[^\s<]++)?            # an option
          | \((?:[_&~]|&&)\w\)                                                # a key set apart
          | `[^`'\n]++` | \[\[[^][|]*+\]\] | \]\([^()\s]*+\) )                # code and addresses
      | (?P<target> \[\[[^][|]*+\| )                                          # of a wiki's link
      | (?P<tag> < (?P<end>/)? (?P<name>\w[\w:.-]*+) (?P<attributes>[\s/][^<>]*+)? > )
      | (?P<entity> &(?:\#[0-9]{1,7}|\#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][\w.-]{1,63}); )
      | (?P<apostrophes> '' )
      | (?P<column> \t | \\[nt] )
      | (?P<sign> [}|\#] ))
    """,
    re.VERBOSE,
)
# For each kind of selector: what opens a branch, the signs that close one, and what ends them all.
_SELECTORS = {
    "icu": (re.compile(r"\}?\s*+(?:offset:\s*+\d++\s*+)?[^\s{}]++\s*+\{"), "}", r"\}\s*+\}"),
    "choice": (re.compile(r"\|?[^#<≤|{}]{1,32}+[#<≤]"), "|}", r"\}"),
    "wiki": (re.compile(r"\|(?:\d++=)?"), "|}", r"\}\}"),
}
_END_TAG = re.compile(r"</(\w[\w:.-]*+)\s*+>")
_BLOCKS = frozenset({
    "blockquote", "body", "center", "dd", "div", "dl", "dt", "h1", "h2", "h3", "h4", "h5", "h6",
    "head", "hr", "html", "li", "ol", "p", "para", "qt", "table", "td", "th", "title", "tr", "ul",
})  # fmt: skip
_CODE = CODE | {"command", "envar", "filename", "icode", "literal"}
# What translators set for their language, and is no prose: a direction, a key, a date's pattern.
_SETTING = re.compile(
    r"""ltr | rtl | [a-z0-9]++ (?:[-.][a-z0-9]++){3,}+
      | (?=.*(?:yy|YY|MMM|[/.-]MM|:mm)) (?:[yYMLdDEHhmsSaAzZ] | [^\w'] | '[^']*+')++""",
    re.VERBOSE,
)
_DOUBLED = re.compile(r"[^\W\d_]''[\w{]")
_LABEL = re.compile(r"(?<![\w&~])([^\W_]*+)(&&|[_&~])([^\W_]++)(?![_;])")
_LONGEST_LABEL = 200
_QUOTED = re.compile(r"""(?<!\w)[«“„‘"'`][ \xa0]?([a-z][a-z0-9-]*+)(?=[ \xa0]?[»”“’"'](?!\w))""")
_LAST_WORD = re.compile(r"(?<![^\W\d_])[^\W\d_]++\Z")


def add_message(prose: Prose, message: Prose, syntax: Syntax, original: str = "") -> None:
    """Add a message's prose to its catalogue's, as a paragraph.

    `original` is the text that was translated. It helps to tell `Ob_re` from `file_name`, and a
    word that is quoted from it, as in `No s'ha pogut fer «stat»`, is a command's or a value's name.
    """
    _Message(prose, message, syntax, original).read()
    prose.gap(PARAGRAPH)


class _Message:
    def __init__(self, prose: Prose, message: Prose, syntax: Syntax, original: str) -> None:
        self._prose, self._passage = prose, message.bare()
        self._text = text = self._passage.text
        self._syntax, self._original = syntax, original
        self._doubles = syntax.doubles_apostrophes or bool(_DOUBLED.search(text))
        self._closed = {name.lower() for name in _END_TAG.findall(text)}
        self._selectors: list[str] = []  # the kinds of those that are open
        self._in_code = ""  # the element's name
        self._is_suffix = False  # whether the selector's branches end a word

    def read(self) -> None:
        if _SETTING.fullmatch(self._text):
            return
        at = 0
        while match := _MARKUP.search(self._text, at):
            if match.lastgroup in _SELECTORS:
                at = self._open_selector(at, match)
            else:
                self._words(at, match.start())
                at = self._markup(match)
        self._words(at, len(self._text))

    def _markup(self, match: re.Match[str]) -> int:
        """Returns where the text goes on."""
        kind, selector = match.lastgroup, "".join(self._selectors[-1:])
        if kind == "sign" and selector and match[0] in _SELECTORS[selector][1]:
            return self._next_branch(match.start())
        if kind == "placeholder" or (match[0] == "#" and selector == "icu"):
            self._prose.opaque()
        elif kind == "tag" and self._is_words(match):
            self._copy(match.start(), match.start() + 1)
            return match.start() + 1
        elif kind == "tag":
            self._tag(match)
        elif kind == "entity":
            letter = html.unescape(match[0])
            self._put(letter if len(letter) == 1 else OPAQUE, match)
        elif kind == "apostrophes" and self._doubles:
            self._put("'", match)
        elif kind == "column":
            self._prose.gap(PARAGRAPH)
        elif kind == "target":
            self._prose.gap()
        else:
            self._copy(*match.span())
        return match.end()

    def _open_selector(self, at: int, match: re.Match[str]) -> int:
        """In `esborra{g, select, f {da} other {t}}`, neither the stem nor a branch is a word."""
        stem = _LAST_WORD.search(self._text, at, match.start())
        self._is_suffix = bool(stem)
        self._words(at, (stem or match).start())
        self._selectors.append(match.lastgroup or "")
        check_nesting(len(self._selectors))
        return self._next_branch(match.end())

    def _next_branch(self, at: int) -> int:
        opener, _, closer = _SELECTORS[self._selectors[-1]]
        self._prose.opaque()
        if branch := opener.match(self._text, at):
            if not self._is_suffix:
                self._prose.gap()
            return branch.end()
        self._selectors.pop()
        end = re.compile(closer).match(self._text, at)
        return end.end() if end else at

    def _is_words(self, tag: re.Match[str]) -> bool:
        """Whether it is no tag, but words in brackets: <sense nom>."""
        rest = (tag["attributes"] or "").strip()
        return bool(rest) and not (tag["name"].lower() in self._closed or set(rest) & {"=", "/"})

    def _tag(self, match: re.Match[str]) -> None:
        name = match["name"].lower()
        if self._in_code:
            if match["end"] and name == self._in_code:
                self._in_code = ""
        elif name in _CODE and name in self._closed and not match["end"]:
            self._prose.opaque()
            self._in_code = name
        elif name in _BLOCKS:
            self._prose.gap(PARAGRAPH)
        elif name in ("br", "nl", "sub", "sup"):
            self._prose.gap("\n")
        elif name not in INLINE and name not in self._closed:
            self._prose.opaque()

    def _words(self, start: int, end: int) -> None:
        """Text with no markup in it, unless a quoted name or an accelerator's mark."""
        for quoted in _QUOTED.finditer(self._text, start, end) if self._original else ():
            if quoted[1] in self._original_words and not self._in_code:
                self._labels(start, quoted.start(1))
                self._prose.opaque()
                start = quoted.end()
        self._labels(start, end)

    @cached_property
    def _original_words(self) -> set[str]:
        return set(re.findall(r"\w[\w-]*+", self._original))

    def _labels(self, start: int, end: int) -> None:
        if self._syntax.accelerators:
            for label in _LABEL.finditer(self._text, start, end):
                if self._is_accelerated(label):
                    self._copy(start, label.start(2))
                    start = label.end(2)
        self._copy(start, end)

    def _is_accelerated(self, label: re.Match[str]) -> bool:
        if label[2][0] not in self._syntax.accelerators:
            return False
        if not label[1]:
            return True
        if not self._original:
            # With nothing to compare it to, `user_id` and `AT&T` are names.
            return not (label[0].isupper() or (label[2] == "_" and label[0].islower()))
        originals = _LABEL.finditer(self._original[:_LONGEST_LABEL])
        is_name = _is_name(label) and any(map(_is_name, originals))
        return not (is_name or label[0] in self._original)

    def _copy(self, start: int, end: int) -> None:
        if self._in_code or start == end:
            return
        for run in self._passage.runs(start, end):
            if run.start == run.end:
                self._prose.gap(run.text)
            else:
                self._prose.put(run.text, run.start, run.end, self._escaping(run.escape))

    def _put(self, text: str, match: re.Match[str]) -> None:
        if not self._in_code:
            first = next(self._passage.runs(*match.span()))
            self._prose.put(text, *self._passage.span(*match.span()), self._escaping(first.escape))

    def _escaping(self, outer: Escape) -> Escape:
        """The message's own escapes go on first, and then the catalogue's."""
        doubles, is_html = self._doubles, bool(self._closed)
        if not (doubles or is_html):
            return outer

        def escape(text: str) -> str:
            text = html.escape(text, quote=False) if is_html else text
            return outer(text.replace("'", "''") if doubles else text)

        return escape


def _is_name(label: re.Match[str]) -> bool:
    """Whether it looks like `file_name` or `FILE_NAME`."""
    one_case = label[0].islower() or label[0].isupper()
    return label[2] == "_" and one_case and min(len(label[1]), len(label[3])) > 2
