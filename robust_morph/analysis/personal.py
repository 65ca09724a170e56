"""The user's own words, which inflect without a new pack.

The guesser's transducer already inflects any stem in any open class, and only the last letters of
a stem meet the rules. So a personal word is kept as a *head*, which never changes, and a short
*proxy* lemma that goes through the guesser in its place:

    Xurbelko, like Bilbo   ->   head "Xurbe", proxy "Qqlko[IZE][LIB]{=Bilbo}{@19}"
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from robust_morph.analysis.guesser import Guesser
from robust_morph.analysis.spelling import after_clitics
from robust_morph.costs import PERSONAL_LEMMA, Term
from robust_morph.fst.kernel import MAX_WORD_LENGTH, Acceptor, Costs, Transducer
from robust_morph.fst.paths import Candidate, Generated, Path, Pieces, shown, symbols_in
from robust_morph.fst.symbols import Kind
from robust_morph.fst.writer import Graph, lay_out, lay_out_acceptor
from robust_morph.pack.notation import split_lemma
from robust_morph.pack.pack import Pack

# The letters at the end of a lemma that may change: the rules' reach, and a verb's ending.
CHANGING = 4
# A suggestion is sought among the plainest forms and those with one more suffix, of this many
# lemmas, whose first letters are at most one slip from the word's.
_NEAR_LEMMAS = 6
_KEY_LENGTH = 5
_MOST_PROCLITICS = 2


class PersonalWord(NamedTuple):
    lemma: str
    head: str
    proxy_head: str = ""  # what replaces the head in the guesser
    proxy: str = ""
    labels: Pieces = ()  # its tags, class and template; none if the word does not inflect

    def is_read_in(self, path: Path, lemma: str) -> bool:
        """Whether a path starts with that lemma, in this word's class."""
        return path.pieces[: len(self.labels) + 1] == (lemma, *self.labels)


class PersonalWords:
    def __init__(self, pack: Pack, guesser: Guesser) -> None:
        self._pack, self._guesser, self._casing = pack, guesser, pack.casing
        self._by_head: dict[str, list[PersonalWord]] = defaultdict(list)
        self.by_lemma: dict[str, list[PersonalWord]] = defaultdict(list)
        self._by_key: dict[str, list[PersonalWord]] = defaultdict(list)
        self.forbidden: set[str] = set()
        self._number = {letter: at for at, letter in enumerate(["", *pack.letters])}
        self._any_morpheme = pack.costs(dict.fromkeys(pack.deviations, 0))
        self._automata = lru_cache(maxsize=256)(self._automata_of)

    @property
    def forbids_any(self) -> bool:
        return bool(self.forbidden)

    def add(self, word: PersonalWord) -> None:
        if word not in self.by_lemma[word.lemma]:
            self.by_lemma[word.lemma].append(word)
            self._by_head[self._casing.lower(word.head)].append(word)
            for key in _keys(word.lemma):
                self._by_key[key].append(word)

    def readable(self, text: str) -> str:
        return self._guesser.readable(text)

    def forbid(self, word: str) -> None:
        self.forbidden.update(self._casing.forms(word))

    def forbids(self, word: str) -> bool:
        return word in self.forbidden

    def lookup(self, text: str, costs: Costs) -> list[Candidate]:
        found = []
        for word in self._starting(text):
            if not word.labels:
                if text in self._casing.forms(word.lemma):
                    found.append(Candidate(0, Path.of([word.lemma]), ()))
                continue
            for form in self._spellings(text, word):
                read = self._guesser.readable if "'" in word.lemma else self._guesser.readable_parts
                proxy = word.proxy_head + read(form[len(word.head) :])
                found += [
                    x._replace(path=_renamed(x.path, word))
                    for x in self._pack.guesser.lookup(proxy, costs, True)
                    if word.is_read_in(x.path, word.proxy)
                    and len(symbols_in(x.path.pieces, Kind.TEMPLATE)) == 1
                    and self._keeps_letters(form, word)
                ]
        if self._guesser.has_clitics and not text.isalnum():
            found += self._with_proclitics(text, costs)
        return sorted({x.plus(Term.LEMMA, PERSONAL_LEMMA, "in a word list") for x in found})

    def _with_proclitics(self, text: str, costs: Costs) -> Iterator[Candidate]:
        """A proclitic depends on how the word starts, so here the guesser reads all its letters."""
        for count in range(1, _MOST_PROCLITICS + 1):
            rest = after_clitics(text, count)
            start = self._casing.lower(text[: len(text) - len(rest)])
            for word in self._starting(rest) if start else ():
                own = self._guesser.readable(word.lemma)
                forms = self._spellings(rest, word) if word.labels else ()
                for form in (form for form in forms if self._keeps_letters(form, word)):
                    read = start + self._guesser.readable(form)
                    for found in self._pack.guesser.lookup(read, costs, True):
                        parts, host = found.path.parts()
                        if host and word.is_read_in(parts[host], own):
                            yield found._replace(path=found.path.with_stem(word.lemma))

    def _keeps_letters(self, form: str, word: PersonalWord) -> bool:
        """Letters that the guesser reads as its stand-in must be the lemma's own."""
        pairs = zip(form, word.lemma, self._guesser.readable(word.lemma), strict=False)
        return all(have == own for have, own, read in pairs if read == self._guesser.stand_in)

    def _starting(self, text: str) -> Iterator[PersonalWord]:
        lowered = self._casing.lower(text)
        for end in range(len(text) + 1 if len(text) <= MAX_WORD_LENGTH else 0):
            yield from self._by_head.get(lowered[:end], ())

    def _spellings(self, text: str, word: PersonalWord) -> set[str]:
        """The text in the lemma's letter case, if its own is one that the lemma may take."""
        size, lower = len(word.lemma), self._casing.lower
        if text.isupper():
            lemma_case = zip(text, word.lemma, strict=False)
            start = "".join(x if own.isupper() else lower(x) for x, own in lemma_case)
            forms = {start + lower(text[size:])}
        else:
            forms = {text, lower(text[:1]) + text[1:] if word.lemma[0].islower() else text}
        return {form for form in forms if form.startswith(word.head)}

    def generate(self, reading: str, costs: Costs, extra: int) -> list[Generated]:
        lemma, rest = split_lemma(reading)
        found = []
        for word in self.by_lemma.get(lemma, ()):
            if not word.labels:
                found += [] if rest else [Generated(PERSONAL_LEMMA, Path.of([lemma]), lemma)]
                continue
            proxy = word.proxy + (rest or "".join(word.labels))
            found += [
                Generated(PERSONAL_LEMMA + cost, _renamed(path, word), self.restored(form, word))
                for cost, path, form in self._pack.guesser.generate(proxy, costs, extra)
                if word.is_read_in(path, word.proxy)
            ]
        return found

    def restored(self, form: str, word: PersonalWord) -> str:
        """A form of the proxy as that of the word itself."""
        form, read = word.head + form[len(word.proxy_head) :], self._guesser.readable(word.lemma)
        shared = zip(form, word.lemma, read, strict=False)
        return "".join(own if x == seen else x for x, own, seen in shared) + form[len(read) :]

    def automata_near(self, text: str) -> list[tuple[Acceptor, Transducer]]:
        """For the search: the forms of the lemmas that start like the text."""
        near = {word for key in _keys(text) for word in self._by_key.get(key, ())}
        near.update(self._starting(text))
        lowered = text.lower()

        def unshared(word: PersonalWord) -> tuple[int, PersonalWord]:
            pairs = [word.lemma.lower()[at : at + 2] for at in range(len(word.lemma) - 1)]
            return sum(1 if pair not in lowered else -1 for pair in pairs), word

        return [self._automata(word) for word in sorted(near, key=unshared)[:_NEAR_LEMMAS]]

    def _automata_of(self, word: PersonalWord) -> tuple[Acceptor, Transducer]:
        reading = word.lemma + shown(word.labels)
        depth = self._guesser.suffixes + 1
        forms = {form for _, _, form in self.generate(reading, self._any_morpheme, depth)}
        spelled = sorted(form for form in forms if self._number.keys() >= set(form))
        graph = Graph.of_words(spelled)
        words = Acceptor(lay_out_acceptor(graph, self._number), self._pack.alphabet)
        return words, Transducer(lay_out(graph, self._number), self._pack.symbol_table)


def _renamed(path: Path, word: PersonalWord) -> Path:
    return Path.of([word.lemma, *path.pieces[1:]])


def _keys(word: str) -> set[str]:
    """Words whose starts are at most one slip apart share a key."""
    start = word.lower()[:_KEY_LENGTH]
    shorter = {start[:at] + start[at + 1 :] for at in range(len(start))}
    return {key[:size] for key in shorter for size in (_KEY_LENGTH - 2, _KEY_LENGTH - 1)}
