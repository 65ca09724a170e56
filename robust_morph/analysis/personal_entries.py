"""Gives each entry of a personal word list its class. An entry has any of these forms:

    Xurbelko                the class is guessed
    Xurbelko/place          a part of speech or a class of the guesser's stems
    Xurbelko/Bilbo          like a word that the lexicon, or the list so far, has
    Xurbelko<TAB>place<TAB>Bilbo<TAB>marks      a row of a lemma table
    *Xurbelko               never correct

Hunspell's lists are of this kind. Their first line may be a count, and after the slash may stand
affix flags, which are ignored here. An imported language has its own way with flags and models:
see `hunspell/extension.py`.

Reading a list only notes the lines of each lemma. Its class is worked out when it is asked for.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import compress, count, pairwise
from operator import gt, ne
from typing import NamedTuple

from robust_morph.analysis.guesser import Guesser
from robust_morph.analysis.look_alikes import LookAlikes
from robust_morph.analysis.personal import PersonalWord, PersonalWords
from robust_morph.analysis.personal_endings import CHANGING, Ending
from robust_morph.analysis.personal_index import Lemmas
from robust_morph.caching import Memo
from robust_morph.errors import InputError
from robust_morph.fst.kernel import MAX_WORD_LENGTH
from robust_morph.fst.paths import Pieces, last_index, symbols_in, tags_in
from robust_morph.fst.symbols import Kind
from robust_morph.pack.notation import split_lemma
from robust_morph.pack.pack import Pack
from robust_morph.pack.schema import Template

# A model with fewer letters may as well be affix flags.
_SURELY_A_WORD = 4
_FIELDS = re.compile(r" +\w\w:\S.*")
_SLASH = re.compile(r"(?<!\\)/")
# Of each line, the word, if it is a single one that nothing but a model or cells can follow.
_WORD = rf"[^][{{}}\s/\\]{{1,{MAX_WORD_LENGTH - 1}}}+"
_PLAIN_WORD = re.compile(rf"(?m)^(?:(?!\*)({_WORD})(?![^/\t\n]))?.*")
_PLAINLY_FORBIDDEN = re.compile(rf"(?m)^\*({_WORD})$")
_BLANK = re.compile(r"[^\S\n]")
_BRACKET = re.compile(r"[][{}]")

_Fitting = list[tuple[Template, PersonalWord]]


class Entry(NamedTuple):
    text: str
    model: str
    cells: list[str]

    @staticmethod
    def of(line: str) -> Entry:
        entry, *cells = map(str.strip, line.split("\t"))
        entry = _FIELDS.sub("", entry) if ":" in entry else entry
        text, model, *_ = *_SLASH.split(entry, 1), ""
        return Entry(text.strip().replace("\\/", "/"), model.strip(), cells)


class WordList(NamedTuple):
    lines: list[str]  # stripped; an empty one is no entry
    is_hunspells: bool  # then a line that is no word is taken for its notation


class EntryReader:
    def __init__(self, pack: Pack, lists: Iterable[WordList]) -> None:
        """A class that does not fit is guessed, and a line that is no word is left out."""
        self._pack = pack
        self._guesser = pack.read(lambda: Guesser(pack))
        self._look_alikes = LookAlikes(pack)
        # Each lemma of each line has a place, at which these have it and its line.
        self._listed: list[str] = []
        self._lines: list[str] = []
        self._lemmas = Lemmas(self._listed, pack.casing)
        self._models: dict[int, PersonalWord] = {}
        self._stems: dict[tuple[Ending, str], list[tuple[Template, Pieces]]] = {}
        self._classes = lru_cache(maxsize=1 << 12)(self._classes_of)
        self._model_endings = lru_cache(maxsize=1 << 8)(self._endings_of_model)
        self._classified = Memo(self._classify, 1 << 11)
        self.words = PersonalWords(pack, self._guesser, self._lemmas, self._words_of)
        # For each list: its first place, and the first line that is no word.
        self._lists = [(x, len(self._listed), self._read(x)) for x in lists]

    def _read(self, word_list: WordList) -> int | None:
        """Most lines have one plain word, and no Python runs for those."""
        lines, fault = word_list.lines, None
        text = "\n".join(lines)
        if forbidden := _PLAINLY_FORBIDDEN.findall(text) if "*" in text else []:
            lines = (text := _PLAINLY_FORBIDDEN.sub("", text)).split("\n")
        is_short = max(map(len, lines), default=0) <= MAX_WORD_LENGTH
        is_plain = is_short and not any(x in text for x in "[]{}/\\*") and not _BLANK.search(text)
        words = lines if is_plain else _PLAIN_WORD.findall(text)
        odd = [*compress(count(), map(gt, map(bool, lines), map(bool, words)))]
        if (repaired := self._look_alikes.repaired(text)) != text:
            odd = sorted({*odd, *compress(count(), map(ne, lines, repaired.split("\n")))})
        for start, end in pairwise([-1, *odd, len(lines)]):
            self._listed += filter(None, words[start + 1 : end])
            self._lines += filter(None, lines[start + 1 : end])
            if end == len(lines):
                break
            if not _is_word(word := Entry.of(line := lines[end]).text):
                fault = end if fault is None and not word_list.is_hunspells else fault
            elif word.startswith("*"):
                forbidden.append(word[1:])
            else:
                self._listed += (lemmas := self._lemmas_in(word))
                self._lines += [line] * len(lemmas)
        self.words.forbid(forbidden)
        return fault

    def _lemmas_in(self, text: str) -> list[str]:
        """An entry with look-alikes may mean the real letters, or be a foreign name."""
        return list(dict.fromkeys([*text.split(), *self._look_alikes.repaired(text).split()]))

    def verify(self, number: int, with_classes: bool) -> None:
        """Raise the first error in one of the lists. To verify classes takes time."""
        (lines, _), place, fault = self._lists[number]
        passed: set[object] = set()
        for at, line in enumerate(lines[:fault] if with_classes else ()):
            text, model, cells = entry = Entry.of(line)
            for lemma in () if text.startswith("*") else self._lemmas_in(text):
                if (model or cells) and not may_be_flags(model):
                    earlier = self._earlier(model, place)
                    kind = (self.words.endings.of(lemma), model, earlier, *cells[:3])
                    try:
                        if kind not in passed:
                            self._as_told(lemma, self._fitting(lemma), entry, earlier)
                    except InputError as error:
                        raise InputError(f"{at + 1}: {error}") from None
                    passed.add(kind)
                place += 1
        if fault is not None:
            cause = f"a word has at most {MAX_WORD_LENGTH} letters, and no brackets"
            raise InputError(f"{fault + 1}: {cause}")

    def _words_of(self, lemma: str) -> Sequence[PersonalWord]:
        is_listed = lemma in self._classified or self._lemmas.places(lemma)
        return self._classified[lemma] if is_listed else ()

    def _classify(self, lemma: str) -> list[PersonalWord]:
        return list(dict.fromkeys(map(self._word, self._lemmas.places(lemma))))

    def _earlier(self, model: str, place: int) -> tuple[PersonalWord, ...]:
        """The words of the lists before a place that have a model's lemma.

        Each may be like another in its turn, so those come first, with no recursion.
        """
        places = self._places_before(model, place)
        waiting = places[::-1]
        while waiting:
            if (at := waiting[-1]) not in self._models:
                before = self._places_before(Entry.of(self._lines[at]).model, at)
                if unknown := [x for x in before if x not in self._models]:
                    waiting += reversed(unknown)
                    continue
                self._models[at] = self._word(at)
            waiting.pop()
        return tuple(dict.fromkeys(map(self._models.__getitem__, places)))

    def _places_before(self, model: str, place: int) -> list[int]:
        return [x for x in self._lemmas.places(split_lemma(model)[0]) if x < place] if model else []

    def _word(self, place: int) -> PersonalWord:
        lemma, entry = self._listed[place], Entry.of(self._lines[place])
        fitting, earlier = self._fitting(lemma), self._earlier(entry.model, place)
        try:
            told = self._as_told(lemma, fitting, entry, earlier)
        except InputError:
            told = []
        if len(told) > 1:
            return max(told, key=lambda word: self._agreement(word, entry.model))
        return told[0] if told else self._guessed(lemma, fitting)

    def _as_told(
        self, lemma: str, fitting: _Fitting, entry: Entry, earlier: tuple[PersonalWord, ...]
    ) -> list[PersonalWord]:
        """The words that an entry may mean; none if it does not say."""
        _, model, cells = entry
        if cells and ":" not in cells[0]:
            return [self._as_row(lemma, fitting, cells)]
        if len(model) > 1 and not model[0].isdigit() and (wanted := self._classes(model, earlier)):
            return self._like(lemma, fitting, model, wanted)
        return []

    def _fitting(self, lemma: str) -> _Fitting:
        """The word in each template that its ending allows, those of its own shape first."""
        head, ending = lemma[:-CHANGING], self.words.endings.of(lemma)
        tail, shapes = self._guesser.readable(lemma[-CHANGING:]), [*self.words.endings.shapes]
        own_shape, found = 2 if lemma.isupper() else int(lemma[0].isupper()), []
        for shape in [shapes.pop(own_shape), *shapes]:
            proxy = shape + tail
            if (ending, shape) not in self._stems:
                self._stems[ending, shape] = list(self._templates(proxy))
            found += [
                (template, PersonalWord(lemma, head, shape, proxy, labels))
                for template, labels in self._stems[ending, shape]
            ]
        return found

    def _templates(self, proxy: str) -> Iterator[tuple[Template, Pieces]]:
        found = self._pack.guesser.generate(proxy, self._pack.standard, self._guesser.suffixes)
        stems = {x[: last_index(x, Kind.TEMPLATE) + 1] for x in (y.path.pieces for y in found)}
        numbered = ((x.number, stem) for stem in stems for x in symbols_in(stem, Kind.TEMPLATE))
        return ((self._guesser.templates[number], stem[1:]) for number, stem in sorted(numbered))

    def _classes_of(self, model: str, earlier: tuple[PersonalWord, ...]) -> list[tuple[str, str]]:
        """The (part of speech, class) pairs that a model stands for; "" matches any."""
        templates = self._guesser.templates
        if any(template.pos == model for template in templates):
            return [(model, "")]
        standard = self._pack.standard
        found = self._pack.readings.generate(model, standard, self._guesser.suffixes)
        found += self.words.generate_among(earlier, model, standard, self._guesser.suffixes)
        paths = [form.path for form in sorted(found) if form.path.start == model]
        if not (paths or may_be_flags(model)):  # Hunspell takes any form as a model
            paths = [x.path.host for x in self._pack.readings.lookup(model, standard)]
        wanted = [
            (pos, inflection.form)
            for path in paths
            for pos, tags in self._pack.grammar.parts_of_speech.items()
            if tags_in(path.pieces)[: len(tags)] == tags
            for inflection in symbols_in(path.pieces, Kind.CLASS)[:1]
        ]
        if not wanted and not may_be_flags(model):
            parts = ", ".join(dict.fromkeys(template.pos for template in templates))
            raise InputError(f"{model!r} is neither a known lemma nor one of: {parts}")
        return wanted

    def _like(
        self, lemma: str, fitting: _Fitting, model: str, wanted: list[tuple[str, str]]
    ) -> list[PersonalWord]:
        # The model's own class if the ending allows it, else another of its part of speech.
        for pos, inflection in [*wanted, *((pos, "") for pos, _ in wanted)]:
            words = [w for x, w in fitting if x.pos == pos and inflection in ("", x.inflection)]
            if words:
                return words
        if wanted[0][0] in {template.pos for template in self._guesser.templates}:
            raise InputError(f"{lemma!r} cannot inflect like {model!r}: its ending does not fit")
        return [PersonalWord(lemma, lemma)]

    def _agreement(self, word: PersonalWord, model: str) -> int:
        """How many of the model's endings the word shares, which tells hard r from soft."""
        standard = self._pack.standard
        stem, reading = word.proxy, word.proxy + "".join(word.labels)
        if stem[-1] != model[-1]:
            return 0
        ours = self._pack.guesser.generate(reading, standard, self._guesser.suffixes)
        return len({form[len(stem) - 1 :] for _, _, form in ours} & self._model_endings(model))

    def _endings_of_model(self, model: str) -> set[str]:
        found = self._pack.readings.generate(model, self._pack.standard, self._guesser.suffixes)
        return {form[len(model) - 1 :] for _, _, form in found}

    def _as_row(self, lemma: str, fitting: _Fitting, cells: list[str]) -> PersonalWord:
        pos, inflection, marks, _, _, tags = [*cells, *[""] * 5][:6]
        kind = [(x, w) for x, w in fitting if x.pos == pos and inflection in ("", x.inflection)]
        kind.sort(key=lambda pair: bool(tags) and pair[0].tags != tags)
        marked = [word for template, word in kind if template.marks == marks]
        if marked or (kind and not marks):
            return (marked or [kind[0][1]])[0]
        raise InputError(f"{lemma!r} cannot be: {' '.join(cells[:3])}")

    def _guessed(self, lemma: str, fitting: _Fitting) -> PersonalWord:
        own_shape = [x for x in fitting if x[1].proxy_head == fitting[0][1].proxy_head]
        if not own_shape or not lemma[-1].isalpha():
            return PersonalWord(lemma, lemma)
        cost = self._guesser.lemma_cost
        return min(own_shape, key=lambda pair: pair[0].cost + cost(lemma, pair[0].pos))[1]


def _is_word(text: str) -> bool:
    return len(text) <= MAX_WORD_LENGTH and not _BRACKET.search(text)


def may_be_flags(model: str) -> bool:
    is_word = model.replace("-", "").isalpha() and (model.islower() or model.istitle())
    return bool(model) and not (is_word and len(model) >= _SURELY_A_WORD)
