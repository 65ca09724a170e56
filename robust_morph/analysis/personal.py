"""The user's own words, which inflect without a new pack.

The guesser's transducer already inflects any stem in any open class, and only the last letters of
a stem meet the rules. So a personal word is kept as a *head*, which never changes, and a short
*proxy* lemma that goes through the guesser in its place:

    Xurbelko, like Bilbo   ->   head "Xurbe", proxy "Qqlko[IZE][LIB]{=Bilbo}{@19}"

A list may be long, so a lemma gets its class only when a word that may be a form of it comes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from robust_morph.analysis.guesser import Guesser
from robust_morph.analysis.personal_automata import Tree
from robust_morph.analysis.personal_endings import Endings
from robust_morph.analysis.personal_index import FormIndex, Lemmas
from robust_morph.analysis.spelling import after_clitics
from robust_morph.caching import Memo
from robust_morph.costs import PERSONAL_LEMMA, Term
from robust_morph.fst.kernel import Acceptor, Costs, Transducer
from robust_morph.fst.paths import Candidate, Generated, Path, Pieces, shown, symbols_in
from robust_morph.fst.symbols import Kind
from robust_morph.pack.notation import split_lemma
from robust_morph.pack.pack import Pack

# A suggestion is sought among the plainest forms and those with one more suffix, of this many
# lemmas.
_NEAR_LEMMAS = 6
# In a longer list some lemma is two edits from any word, so only a search with two slips asks.
_SHORT_LIST = 2000
_MOST_TREES = 512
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
    def __init__(
        self,
        pack: Pack,
        guesser: Guesser,
        lemmas: Lemmas,
        words_of: Callable[[str], Sequence[PersonalWord]],
    ) -> None:
        """`lemmas` must be complete before a word is looked up. `words_of` gives their classes."""
        self._pack, self._guesser, self._casing = pack, guesser, pack.casing
        self._lemmas, self._words_of = lemmas, words_of
        self.endings = Endings(pack, guesser)
        self.forbidden: set[str] = set()
        self._lemmas_of = FormIndex(lemmas, self.endings, guesser.stand_in).lemmas_of
        self._number = {letter: at for at, letter in enumerate(["", *pack.letters])}
        self._found = Memo(self._readings, 1 << 10)
        self._near = Memo(self._words_near, 1 << 11)
        self._automata = lru_cache(maxsize=64)(self._automata_of)
        self._trees: dict[object, Tree] = {}
        self._tree = lru_cache(maxsize=_MOST_TREES // 4)(lambda x: Tree(x, self._number))

    @property
    def by_lemma(self) -> dict[str, Sequence[PersonalWord]]:
        return {lemma: self._words_of(lemma) for lemma in self._lemmas.listed}

    @property
    def forbids_any(self) -> bool:
        return bool(self.forbidden)

    def readable(self, text: str) -> str:
        return self._guesser.readable(text)

    def forbid(self, words: Sequence[str]) -> None:
        self.forbidden.update(words, map(self._casing.capitalised, words))
        self.forbidden.update(map(self._casing.upper, words))

    def forbids(self, word: str) -> bool:
        return word in self.forbidden

    def lookup(self, text: str, costs: Costs) -> list[Candidate]:
        if self._lemmas_of(text) or (self._guesser.has_clitics and not text.isalnum()):
            return [*self._found[text, costs]]
        return []

    def _readings(self, key: tuple[str, Costs]) -> list[Candidate]:
        text, costs = key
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
                    Candidate(x.cost, _renamed(x.path, word), x.charges)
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
                            yield Candidate(
                                found.cost, found.path.with_stem(word.lemma), found.charges
                            )

    def _keeps_letters(self, form: str, word: PersonalWord) -> bool:
        """Letters that the guesser reads as its stand-in must be the lemma's own."""
        pairs = zip(form, word.lemma, self._guesser.readable(word.lemma), strict=False)
        return all(have == own for have, own, read in pairs if read == self._guesser.stand_in)

    def _starting(self, text: str) -> list[PersonalWord]:
        return [word for lemma in self._lemmas_of(text) for word in self._words_of(lemma)]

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
        return self.generate_among(self._words_of(split_lemma(reading)[0]), reading, costs, extra)

    def generate_among(
        self, words: Iterable[PersonalWord], reading: str, costs: Costs, extra: int
    ) -> list[Generated]:
        """The same for some of the words that have the reading's lemma."""
        lemma, rest = split_lemma(reading)
        found = []
        for word in words:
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

    def automata_near(self, text: str, slips: int) -> list[tuple[Acceptor, Transducer]]:
        """For a search with so many slips: the forms of the lemmas that start like the text."""
        is_wide = slips > 1 or len(self._lemmas.listed) <= _SHORT_LIST
        return list(map(self._automata, self._near[text, is_wide]))

    @cached_property
    def _any_morpheme(self) -> Costs:
        return self._pack.costs(dict.fromkeys(self._pack.deviations, 0))

    def _words_near(self, key: tuple[str, bool]) -> list[PersonalWord]:
        edits, most = (2, _NEAR_LEMMAS) if key[1] else (1, _NEAR_LEMMAS // 2)
        lemmas = self._lemmas.near(key[0], edits, most)
        return [word for lemma in lemmas for word in sorted(self._words_of(lemma))][:_NEAR_LEMMAS]

    def _automata_of(self, word: PersonalWord) -> tuple[Acceptor, Transducer]:
        lemma, tags, ending = word.lemma, shown(word.labels), self.endings.of(word.lemma)
        kept = len(lemma) - len(ending.changing)
        classes = tuple([(x.proxy_head, x.labels) for x in self._words_of(lemma)])
        kind = (ending, lemma[kept:], tags, classes)
        if not (tree := self._trees.get(kind)):
            forms = self.generate(lemma + tags, self._any_morpheme, self._guesser.suffixes + 1)
            if len(self._trees) >= _MOST_TREES:
                self._trees.clear()
            endings = "".join(sorted({f"{x.word[kept:]}\n" for x in forms}))
            tree = self._trees[kind] = self._tree(endings)
        words, readings = tree.after(lemma[:kept])
        return Acceptor(words, self._pack.alphabet), Transducer(readings, self._pack.symbol_table)


def _renamed(path: Path, word: PersonalWord) -> Path:
    return Path.of([word.lemma, *path.pieces[1:]])
