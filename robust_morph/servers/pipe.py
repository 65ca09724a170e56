"""The ispell pipe protocol, as Hunspell speaks it.

A line that starts with a command's sign gets no answer. Any other is text, and gets a line for each
word and then an empty one. Offsets count characters from the start of the line, with its `^`:

    ^Iruñean zuaitz qqqqqqqq    ->    *
                                      & zuaitz 2 9: zuhaitz, zuhaitza
                                      # qqqqqqqq 16
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from functools import cached_property

from robust_morph.analysis.spelling import clean
from robust_morph.documents.formats import TEXT, read_source
from robust_morph.documents.passages import Passage, edited
from robust_morph.errors import InputError
from robust_morph.project.projects import Choices, Project
from robust_morph.project.settings import personal_list
from robust_morph.servers.dictionaries import Chosen
from robust_morph.servers.pipe_words import Strictness
from robust_morph.text.tokens import Word
from robust_morph.version import __version__

# Editors choose their flags, and UTF-8, by the words in brackets.
BANNER = (
    "@(#) International Ispell Version 3.2.06 (but really Hunspell 1.7.0) "
    f"as spoken by robust-morph {__version__}"
)
LATEX, ROFF, FIRST_FIELD = "latex", "roff", "first field"
# Two of Hunspell's formats are plain text, less what these match.
MASKED = {
    ROFF: r"""(?mx) ^[.'] [ \t]* [^\s\\]* | \\" .*
        | \\ (?: [fn*]? (?: \(.. | \[[^]\n]*\] ) | [fn*] . | s[-+]?\d+ | [^\n] )""",
    FIRST_FIELD: r"\t.*",
}  # fmt: skip


def read_text(source: str, format: str) -> Passage:
    if format in MASKED:
        return read_source(re.sub(MASKED[format], lambda x: " " * len(x[0]), source), TEXT)
    return read_source(source, format)


class Session:
    """What one editor has set and added. Answers hold only what `encoding` can write."""

    def __init__(
        self,
        chosen: Chosen,
        word_list: str | None,
        format: str,
        encoding: str,
        strictness: Strictness,
    ) -> None:
        self._chosen, self._word_list, self._strictness = chosen, word_list, strictness
        self._format, self._encoding = format, encoding
        self._terse = self._verbose = False
        self._accepted: set[str] = set()
        self._unsaved: list[str] = []

    @cached_property
    def project(self) -> Project:
        languages, lists = self._chosen
        # Editors name their list before it exists.
        lists += (self._word_list,) if self._word_list and os.path.exists(self._word_list) else ()
        return Project(os.curdir, Choices(",".join(languages), word_lists=lists))

    def answer(self, line: str) -> list[str]:
        """The lines to send back. After an `InputError` the session can go on."""
        sign, word = line[:1], clean(line[1:]).strip()
        match sign:
            case "@":
                self._accept(word)
            case "*" | "&":
                word = self.project.engine.pack.casing.lower(word) if sign == "&" else word
                self._accept(word)
                self._unsaved += [word] * bool(word)
            case "#":
                self._save()
            case "!" | "%":
                self._terse, self._verbose = sign == "!", False
            case "`":
                self._verbose = True
            case "+" | "-":
                self._format = TEXT if sign == "-" else ROFF if word == "nroff" else LATEX
            case "~":
                pass  # Character sets mean nothing here.
            case _:
                return [*self._verdicts(f" {line[1:]}" if sign == "^" else line), ""]
        return []

    def _accept(self, word: str) -> None:
        self._accepted.update(self.project.engine.pack.casing.forms(word))

    def _save(self) -> None:
        """Write the added words, which inflect from now on. Those that fail wait for next time."""
        from robust_morph.project.word_lists import save_word

        failures = {}
        for word in self._unsaved:
            try:
                engine = self.project.engine
                save_word(
                    self._word_list or personal_list(engine.language), word, engine.code_pages
                )
            except InputError as error:
                failures[word] = error
        self._unsaved = list(failures)
        vars(self).pop("project", None)
        if failures:
            raise failures[self._unsaved[-1]]

    def _verdicts(self, line: str) -> Iterator[str]:
        try:
            passage = read_text(line, self._format)
        except InputError:
            # One line of a document may open what only a later one closes.
            passage = read_source(line, TEXT)
        wrong = set(self._strictness.wrong_words(self.project.engines, passage.text))
        for word in self._strictness.words(self.project.engine, passage.text):
            if word in wrong and clean(word.text) not in self._accepted:
                yield self._miss(passage, word)
            elif not self._terse:
                yield f"* {word.text}" if self._verbose else "*"

    def _suggestions(self, word: str) -> list[str]:
        engines = self.project.engines
        if own := next((x for x in engines if x.lexicon.accepts(word)), None):
            # It is rare, or has the wrong apostrophe.
            return [word, *(x.word for x in own.speller.corrections(word))]
        found = [x for engine in engines for x in engine.speller.suggestions(word)]
        if len(engines) > 1:
            found.sort(key=lambda x: x.cost)
        return [x.word for x in found]

    def _miss(self, passage: Passage, word: Word) -> str:
        """The editor looks for the word in its buffer, so it is given with any markup in it."""
        start, end = passage.span(word.start, word.end)
        written = passage.source[start:end]
        name = written.split()[0]
        offers: list[str] = []
        for suggestion in map(self._strictness.spelled, self._suggestions(word.text)):
            edits = passage.edits(word.start, word.end, suggestion)
            offer = edited(written, [(at - start, to - start, new) for at, to, new in edits])
            is_writable = offer.encode(self._encoding, "replace").decode(self._encoding) == offer
            if is_writable and offer not in (written, *offers):
                offers.append(offer)
        # The protocol has no way to name, and so to replace, a word with a blank in its markup.
        if not offers or name != written:
            return f"# {name} {start}"
        return f"& {name} {len(offers)} {start}: {', '.join(offers)}"
