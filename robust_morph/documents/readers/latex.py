"""LaTeX, through pylatexenc's tokeniser.

The tokens are read in one pass with no tree, since a tree needs every command's signature, and
real documents define their own. What a command does is looked up in the user's settings, then in
the document's definitions, then in `latex_names`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from pylatexenc import latexwalker  # type: ignore[import-untyped]

from robust_morph.documents.language_tags import language_tag
from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Prose
from robust_morph.documents.readers import latex_names as names
from robust_morph.documents.readers.latex_definitions import Definitions
from robust_morph.documents.readers.latex_letters import RESERVED, Spelling, take_letter
from robust_morph.documents.readers.latex_names import Command
from robust_morph.documents.readers.latex_scanner import BLANKS, Scanner
from robust_morph.errors import InputError
from robust_morph.text.sentences import OPAQUE

_PLAIN = r"""[^\\%${}~&`'"\]%s]+"""
_SIGNS = {"``": "“", "''": "”", "`": "‘", "~": " ", "$\\cdot$": "·"}
_SIGN = re.compile(r"""``|''|[]`'"~]|(?<=[lL])\$\\cdot\$(?=[lL])""")
# A comment takes its line end with it, unless a blank line follows.
_COMMENT = re.compile(r"[^\r\n]*+(?:(?>\r\n|\n|\r)[ \t]*+(?![\r\n]))?")
_LENGTH = re.compile(r"=?\s*-?[\d.]+\s*(?:pt|pc|bp|mm|cm|in|em|ex)\b")
_OPENING = re.compile(rf"{BLANKS}\{{")
_STAR = re.compile(r"\*?(?:<[-+\d,]*>)?")
_DOCUMENT = re.compile(r"\\begin\s*\{document\}")
_LABELS = re.compile(r"\\(?:label|bibitem)\s*\{([^{}]{1,200})\}")
_SIMPLE_ARGUMENT = re.compile(r"\{((?:[^{}%]|\{[^{}%]{0,200}+\}){0,500}+)\}")
_CODE = re.compile(
    r"""[\w.,:/#*+-]*? [^\W_] (?:[:_/#]|\.(?=\w\w)) [^\W_] [\w.,:/#*+-]*    # fig:map, a/b.png
      | \s*+ [\w -]++ = (?s:.*)                                             # width=3cm
      | -?[\d.]++ [ ]? (?:pt|mm|cm|in|em|ex) | (?=.*[|{]|[lcr]+\Z) (?:[lcrX| ]|[pmb@]\{.*?\})++""",
    re.VERBOSE,
)
_MATHS_END = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_LOADERS = ("documentclass", "usepackage", "RequirePackage")
_LANGUAGE_SWITCHES = ("selectlanguage", "setmainlanguage", "setdefaultlanguage")


def read(
    source: str, shapes: Sequence[tuple[str, str]] = (), preambles: Sequence[str] = ()
) -> Passage:
    """`shapes` are the user's settings, and `preambles` other files whose definitions hold here."""

    def reader(has_preamble: bool) -> _Reader:
        setup = _Setup(Definitions(_read_body, shapes))
        for preamble in preambles:
            with suppress(InputError):  # a package may play tricks that only TeX can follow
                _Reader(preamble, setup, has_preamble=True).learn()
        return _Reader(source, setup, has_preamble)

    if _DOCUMENT.search(source):
        whole = reader(has_preamble=True)
        passage = whole.read()
        if whole.has_begun:  # else a chapter only speaks of that command
            return passage
    return reader(has_preamble=False).read()


def _read_body(body: str, definitions: Definitions) -> Passage:
    return _Reader(body, _Setup(definitions), has_preamble=False).read()


class _Setup:
    """What holds for all the files of a document."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.language = ""
        self.options: list[str] = []  # of the class and of babel
        self.has_babel = False


class _Group(NamedTuple):
    # As they are around it:
    language: str
    is_prose: bool
    rest: Command | None = None  # if it is an argument: the command, less the shape so far


class _Reader(Scanner):
    def __init__(self, source: str, setup: _Setup, has_preamble: bool) -> None:
        super().__init__(source)
        self._setup, self._definitions = setup, setup.definitions
        self._spelling = Spelling(source)
        self._prose = Prose(source, self._spelling)
        self._prose.language = setup.language
        self._walker = latexwalker.LatexWalker(source, tolerant_parsing=True)
        self._state = self._walker.make_parsing_state()
        self._is_prose = not has_preamble
        self.has_begun = False  # the document itself
        self._labels = set(_LABELS.findall(source))
        self._groups: list[_Group] = []
        self._environments: list[str] = []  # the language around each

    def read(self) -> Passage:
        while self.at < len(self.source):
            self._step()
        return self._prose.passage()

    def learn(self) -> None:
        """Read no further than the preamble goes."""
        while self.at < len(self.source) and not self.has_begun:
            self._step()

    def _step(self) -> None:
        start, short = self.at, self._definitions.short_verbatim
        if self.source[start] in short:
            self.skip_verbatim()
            self._prose.opaque()
        elif self.take(re.compile(_PLAIN.replace("%s", re.escape(short)))):
            self._put(self.source[start : self.at], start)
        elif (letter := self._shorthand()) is not None:
            self._put_letter(letter, start)
        elif sign := self.take(_SIGN):
            self._put(_SIGNS.get(sign[0], sign[0]), start)
        elif self.source[start] == "&":
            self.at += 1
            self._prose.gap(PARAGRAPH)
        else:
            self._token()

    def _put(self, text: str, start: int) -> None:
        if self._is_prose:
            self._prose.put(text, start, self.at)

    def _put_letter(self, letter: str, start: int) -> None:
        self._spelling.see(letter, self.source[start : self.at])
        self._put(letter, start)

    def _shorthand(self) -> str | None:
        """Takes one of those that babel has for Catalan, such as "c for ç."""
        if not (self._setup.has_babel and self._prose.language.startswith("ca")):
            return None
        sign, letter = self.source[self.at], self.source[self.at + 1 : self.at + 2]
        needed = {"'": "activeacute", "`": "activegrave"}.get(sign)
        found = names.CATALAN_SHORTHANDS.get(sign, {}).get(letter)
        if found is None or (needed and needed not in self._setup.options):
            return None
        self.at += 2
        return found

    def _token(self) -> None:
        start = self.at
        try:
            token = self._walker.get_token(start, environments=False, parsing_state=self._state)
        except latexwalker.LatexWalkerEndOfStream:
            self.at = len(self.source)
            return
        self.at = token.pos + token.len
        if token.tok == "macro":
            self._command(token.arg, start)
        elif token.tok == "comment":
            self._prose.comment(token.arg)
            self.at = start
            self.take(_COMMENT)
        elif token.tok == "brace_open":
            self._groups.append(_Group(self._prose.language, self._is_prose))
        elif token.tok == "brace_close" and self._groups:
            self._prose.language, self._is_prose, rest = self._groups.pop()
            if rest:
                self._gap(rest.gap)
                self._arguments(rest, has_text=True)
        elif token.arg in _MATHS_END:
            self.skip_maths(_MATHS_END[token.arg])
            self._prose.opaque()

    def _gap(self, text: str) -> None:
        if text:
            self._prose.gap(text)

    def _command(self, name: str, start: int) -> None:
        definitions, alias = self._definitions, self._definitions.alias(name)
        if letter := definitions.letter(name) or self._letter(name):
            self._put_letter(letter, start)
        elif name in RESERVED:
            self._put(name, start)
        elif name == "begin" or alias.startswith("\\begin{"):
            self._begin(alias[7:-1] or self.argument(), start)
        elif name == "end" or alias.startswith("\\end{"):
            self._end(alias[5:-1] or self.argument())
        elif alias in _MATHS_END:
            self._skip_to(_MATHS_END[alias], f"\\{name}", start)
        elif (same := name if name in definitions.verbatim else alias[1:]) in definitions.verbatim:
            self._verbatim(same)
        elif name in names.PARAGRAPHS or definitions.learn(name, self):
            self._prose.gap(PARAGRAPH)
        elif name in names.TYPEWRITER and self._groups:
            self.at = self.group_end()
            self._prose.opaque()
        elif name == "iffalse":
            self.skip_false_branch()
        elif name in _LOADERS or name in _LANGUAGE_SWITCHES:
            self._declare(name)
        else:
            self._call(definitions.command(name))

    def _letter(self, name: str) -> str:
        """A document may give a letter's command, such as \\d or \\L, another meaning."""
        return "" if self._definitions.has(name) else take_letter(name, self)

    def _call(self, command: Command) -> None:
        if command.gap == "\n":
            self.options()
        elif command.gap == PARAGRAPH and command.shape == "t" and self._is_prose:
            self._short_title()
        if command.is_complete and not command.shape:
            self.take(_STAR)
            self._gap(command.gap)
        else:
            self.take(_LENGTH)
            self._arguments(command, has_text=False)

    def _short_title(self) -> None:
        """The optional argument of a heading or a caption."""
        start, options = self.at, self.options()
        if options.endswith("]"):
            end, self.at = self.at, start + options.index("[") + 1
            self._prose.gap(PARAGRAPH)
            while self.at < end - 1:
                self._step()
            self.at = max(self.at, end)

    def _arguments(self, command: Command, has_text: bool) -> None:
        """Steps over a command's arguments, up to one that is text."""
        while command.shape or not command.is_complete:
            is_spaced = any(map(str.isspace, self.source[self.at - 1 : self.at + 1]))
            if command.shape or not (has_text or is_spaced):
                self.options()
            role, command = command.shape[:1], command._replace(shape=command.shape[1:])
            if role in ("c", "l"):
                argument = self.argument()
                if role == "l":
                    command = command._replace(language=_language(argument))
            elif not role and not self.source.startswith("{", self.at):
                break
            elif not role and (not self._is_prose or self._is_code()):
                self.argument()
            elif self.take(_OPENING):
                self._open_text(command)
                return
        if not has_text:
            self._gap(command.gap)
            if command.gap and self.source[self.at - 1].isspace():
                self._prose.gap()

    def _is_code(self) -> bool:
        """For an argument that nothing is known of."""
        match = _SIMPLE_ARGUMENT.match(self.source, self.at)
        return bool(
            match and (not match[1] or match[1] in self._labels or _CODE.fullmatch(match[1]))
        )

    def _open_text(self, command: Command) -> None:
        command = command._replace(gap=" ") if command.gap == OPAQUE else command
        self._gap(command.gap)
        self._groups.append(_Group(self._prose.language, self._is_prose, command))
        self._prose.language = command.language or self._prose.language
        # Of a preamble, the title and the like are prose.
        self._is_prose = self._is_prose or command.gap == PARAGRAPH

    def _verbatim(self, name: str) -> None:
        self.options()
        for _ in range(self._definitions.verbatim[name]):
            self.argument()
        self.skip_verbatim()
        self._gap("" if name == "href" else OPAQUE)

    def _begin(self, name: str, start: int) -> None:
        environment = self._definitions.environment(name)
        self._prose.gap(PARAGRAPH)
        if environment.is_code:
            self._skip_to(f"\\end{{{name}}}", f"\\begin{{{name}}}", start)
            self._prose.gap(PARAGRAPH)
            return
        self._environments.append(self._prose.language)
        if name == "document" and not self._groups:
            self._is_prose = self.has_begun = True
        self._prose.language = environment.language or self._prose.language
        if environment.shape == "l":
            self.options()
            self._prose.language = _language(self.argument())
        else:
            self._arguments(Command(environment.shape, PARAGRAPH), has_text=False)

    def _end(self, name: str) -> None:
        self._prose.gap(PARAGRAPH)
        if self._environments:
            self._prose.language = self._environments.pop()
        if name == "document" and self.has_begun and not self._environments:
            self.at = len(self.source)

    def _skip_to(self, closer: str, opener: str, start: int) -> None:
        """Past the closer, or a command of the document's that stands for it."""
        choices = [re.escape(closer).replace(r"\{", r"\s*\{")]
        choices += [rf"{re.escape(x)}(?![a-zA-Z])" for x in self._definitions.aliases_of(closer)]
        end = re.compile("|".join(choices)).search(self.source, self.at)
        if end is None:
            raise self.unclosed(opener, start)
        self.at = end.end()

    def _declare(self, command: str) -> None:
        """Babel's main language is the one so marked, or else the last of its options."""
        setup, options = self._setup, re.sub(r"%.*|[][\s]", "", self.options()).split(",")
        argument = self.argument()
        self.options()
        if command in _LANGUAGE_SWITCHES:
            self._prose.language = _language(argument)
        elif command == "documentclass":
            setup.options += options
        elif "babel" in map(str.strip, argument.split(",")):
            setup.options += options
            setup.has_babel = True
            marked = [x.removeprefix("main=") for x in options if x.startswith("main=")]
            chosen = marked or [x for x in setup.options if x in names.LANGUAGES]
            self._prose.language = _language(chosen[-1]) if chosen else ""
        if not self._environments:
            setup.language = self._prose.language


def _language(name: str) -> str:
    """The tag for a name of babel's. Newer documents may give the tag itself."""
    name = name.strip().lstrip("\\")
    return names.LANGUAGES.get(name) or language_tag(name) or "und"
