"""The user's own words, which inflect without a new pack.

The guesser's transducer already inflects any stem in any open class, and only the last letters of
a stem meet the rules. So a personal word is kept as a *head*, which never changes, and a short
stand-in lemma that goes through the guesser in its place:

    Xurbelko, like Bilbo   ->   head "Xurbe", stand-in "Qqlko[IZE][LIB]{=Bilbo}{@19}"
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from robust_morph.analysis import paths
from robust_morph.analysis.guesser import Guesser
from robust_morph.analysis.spelling import after_clitics, capitalised
from robust_morph.fst.kernel import MAX_WORD_LENGTH, Acceptor, Costs, Transducer
from robust_morph.fst.layout import BIT
from robust_morph.fst.writer import Graph, lay_out, lay_out_acceptor
from robust_morph.pack.pack import Pack

# The letters at the end of a lemma that may change: the rules' reach, and a verb's ending.
CHANGING = 4
# What a personal lemma costs: the user added it because it is in their texts.
_FREQUENCY = 16 * BIT
# A suggestion is sought among the plainest forms and those with one more suffix, of this many
# lemmas, whose first letters are at most one slip from the word's.
_NEAR_LEMMAS = 6
_KEY_LENGTH = 5
_MOST_PROCLITICS = 2


class PersonalWord(NamedTuple):
    lemma: str
    head: str
    stand_in: str  # what replaces the head in the guesser
    path: str  # of the stand-in lemma, down to its template; empty if the word does not inflect

    def own(self, text: str) -> str:
        """A word or path of the stand-in, with the head in its place."""
        return self.head + text[len(self.stand_in) :]


class PersonalWords:
    def __init__(self, pack: Pack, guesser: Guesser) -> None:
        self._pack, self._guesser = pack, guesser
        self._by_head: dict[str, list[PersonalWord]] = defaultdict(list)
        self.by_lemma: dict[str, list[PersonalWord]] = defaultdict(list)
        self._by_key: dict[str, list[PersonalWord]] = defaultdict(list)
        self.forbidden: set[str] = set()
        self._number = {
            symbol: at for at, symbol in enumerate(pack.symbols[: pack.letter_count + 1])
        }
        self._any_morpheme = pack.costs({s: 0 for s in pack.symbols if s.startswith("{~")})
        self._automata = lru_cache(maxsize=256)(self._automata_of)

    @property
    def forbids_any(self) -> bool:
        return bool(self.forbidden)

    def add(self, word: PersonalWord) -> None:
        if word not in self.by_lemma[word.lemma]:
            self.by_lemma[word.lemma].append(word)
            self._by_head[word.head.lower()].append(word)
            for key in _keys(word.lemma):
                self._by_key[key].append(word)

    def readable(self, text: str) -> str:
        return self._guesser.readable(text)

    def forbid(self, word: str) -> None:
        self.forbidden.update((word, capitalised(word), word.upper()))

    def forbids(self, word: str) -> bool:
        return word in self.forbidden

    def lookup(self, text: str, costs: Costs) -> list[tuple[int, str]]:
        found = []
        for word in self._starting(text):
            if not word.path:
                if text in _cases(word.lemma):
                    found.append((_FREQUENCY, word.lemma))
                continue
            for form in self._spellings(text, word):
                read = self._guesser.readable if "'" in word.lemma else self._guesser.readable_parts
                stand_in = word.stand_in + read(form[len(word.head) :])
                found += [
                    (_FREQUENCY + cost, word.lemma + path[path.index("[") :])
                    for cost, path in self._pack.guesser.lookup(stand_in, costs, True)
                    if path.startswith(word.path)
                    and path.count("{@") == 1
                    and self._keeps_letters(form, word)
                ]
        if self._guesser.has_clitics and not text.isalnum():
            found += self._with_proclitics(text, costs)
        return sorted(set(found))

    def _with_proclitics(self, text: str, costs: Costs) -> Iterator[tuple[int, str]]:
        """A proclitic depends on how the word starts, so here the guesser reads all its letters."""
        for count in range(1, _MOST_PROCLITICS + 1):
            rest = after_clitics(text, count)
            start = text[: len(text) - len(rest)].lower()
            for word in self._starting(rest) if start else ():
                own, tail = self._guesser.readable(word.lemma), word.path[word.path.find("[") :]
                forms = self._spellings(rest, word) if word.path else ()
                for form in (form for form in forms if self._keeps_letters(form, word)):
                    read = start + self._guesser.readable(form)
                    for cost, path in self._pack.guesser.lookup(read, costs, True):
                        parts, host = paths.parts(path)
                        if host and parts[host].startswith(own + tail):
                            parts[host] = word.lemma + parts[host][len(own) :]
                            yield _FREQUENCY + cost, "=".join(parts)

    def _keeps_letters(self, form: str, word: PersonalWord) -> bool:
        """Letters that the guesser reads as its stand-in must be the lemma's own."""
        pairs = zip(form, word.lemma, self._guesser.readable(word.lemma), strict=False)
        return all(have == own for have, own, read in pairs if read == self._guesser.stand_in)

    def _starting(self, text: str) -> Iterator[PersonalWord]:
        lowered = text.lower()
        for end in range(len(text) + 1 if len(text) <= MAX_WORD_LENGTH else 0):
            yield from self._by_head.get(lowered[:end], ())

    @staticmethod
    def _spellings(text: str, word: PersonalWord) -> set[str]:
        """The text in the lemma's letter case, if its own is one that the lemma may take."""
        size = len(word.lemma)
        if text.isupper():
            lemma_case = zip(text, word.lemma, strict=False)
            start = "".join(x if own.isupper() else x.lower() for x, own in lemma_case)
            forms = {start + text[size:].lower()}
        else:
            forms = {text, text[:1].lower() + text[1:] if word.lemma[0].islower() else text}
        return {form for form in forms if form.startswith(word.head)}

    def generate(self, reading: str, costs: Costs, extra: int) -> list[tuple[int, str, str]]:
        lemma, bracket, tail = reading.partition("[")
        found = []
        for word in self.by_lemma.get(lemma, ()):
            if not word.path:
                found += [] if bracket else [(_FREQUENCY, lemma, lemma)]
                continue
            stand_in = word.path.partition("[")[0]
            found += [
                (_FREQUENCY + cost, lemma + path[len(stand_in) :], self.restored(form, word))
                for cost, path, form in self._pack.guesser.generate(
                    stand_in + (bracket + tail or word.path[len(stand_in) :]), costs, extra
                )
                if path.startswith(word.path)
            ]
        return found

    def restored(self, form: str, word: PersonalWord) -> str:
        form, read = word.own(form), self._guesser.readable(word.lemma)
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
        reading = word.lemma + paths.morphemes(word.path[word.path.find("[") :]) * bool(word.path)
        depth = self._guesser.suffixes + 1
        forms = {form for _, _, form in self.generate(reading, self._any_morpheme, depth)}
        spelled = sorted(form for form in forms if self._number.keys() >= set(form))
        graph, alphabet = Graph.of_words(spelled), self._pack.alphabet
        words = Acceptor(lay_out_acceptor(graph, self._number), alphabet)
        return words, Transducer(lay_out(graph, self._number), alphabet)


def _cases(word: str) -> tuple[str, ...]:
    return word, capitalised(word), word.upper()


def _keys(word: str) -> set[str]:
    """Words whose starts are at most one slip apart share a key."""
    start = word.lower()[:_KEY_LENGTH]
    shorter = {start[:at] + start[at + 1 :] for at in range(len(start))}
    return {key[:size] for key in shorter for size in (_KEY_LENGTH - 2, _KEY_LENGTH - 1)}
