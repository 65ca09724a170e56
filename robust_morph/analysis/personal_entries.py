"""Gives each entry of a personal word list its class. An entry has any of these forms:

    Xurbelko                the class is guessed
    Xurbelko/place          a part of speech or a class of the guesser's stems
    Xurbelko/Bilbo          like a word that the lexicon, or the list so far, has
    Xurbelko<TAB>place<TAB>Bilbo<TAB>marks      a row of a lemma table
    *Xurbelko               never correct

Hunspell's lists are of this kind. Their first line may be a count, and after the slash may stand
affix flags, which only a language that was imported from Hunspell can use.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from robust_morph.analysis.guesser import Guesser
from robust_morph.analysis.look_alikes import LookAlikes
from robust_morph.analysis.personal import CHANGING, PersonalWord, PersonalWords
from robust_morph.errors import InputError
from robust_morph.fst.kernel import MAX_WORD_LENGTH
from robust_morph.fst.paths import last_index, symbols_in, tags_in
from robust_morph.fst.symbols import Kind
from robust_morph.pack.pack import Pack
from robust_morph.pack.schema import Template

# A model with fewer letters may as well be affix flags.
_SURELY_A_WORD = 4
_FIELDS = re.compile(r" +\w\w:\S.*")
_SLASH = re.compile(r"(?<!\\)/")


class EntryReader:
    def __init__(self, pack: Pack, is_shared: bool = False) -> None:
        """In a list that `is_shared` with other languages, a class that we lack is guessed."""
        self._pack, self._is_shared = pack, is_shared
        self._guesser = pack.read(lambda: Guesser(pack))
        self._tags = pack.grammar.parts_of_speech
        self._look_alikes = LookAlikes(pack)
        self.words = PersonalWords(pack, self._guesser)

    def read(self, line: str, is_hunspells: bool = False) -> None:
        """In a file that `is_hunspells`, whatever we do not know is taken for its notation."""
        entry, *cells = (cell.strip() for cell in line.split("\t"))
        text, model, *_ = (x.strip() for x in (*_SLASH.split(_FIELDS.sub("", entry), 1), ""))
        text = text.replace("\\/", "/")
        if len(text) > MAX_WORD_LENGTH or re.search(r"[][{}]", text):
            if is_hunspells:
                return  # no word of a text is like that
            raise InputError(f"a word has at most {MAX_WORD_LENGTH} letters, and no brackets")
        if text.startswith("*"):
            self.words.forbid(text[1:])
            return
        # An entry with look-alikes may mean the real letters, or be a foreign name.
        for lemma in dict.fromkeys([*text.split(), *self._look_alikes.repaired(text).split()]):
            fitting = list(self._fitting(lemma))
            try:
                chosen = self._as_told(lemma, fitting, model, cells)
            except InputError:
                if not (self._is_shared or is_hunspells or _may_be_flags(model)):
                    raise
                chosen = None
            self.words.add(chosen or self._guessed(lemma, fitting))

    def _as_told(
        self, lemma: str, fitting: list[tuple[Template, PersonalWord]], model: str, cells: list[str]
    ) -> PersonalWord | None:
        if cells and ":" not in cells[0]:
            return self._as_row(lemma, fitting, cells)
        if self._pack.is_imported and _may_be_flags(model):
            return _with_flags(fitting, model)
        if len(model) > 1 and not model[0].isdigit() and (wanted := self._classes(model)):
            return self._like(lemma, fitting, model, wanted)
        return None

    def _fitting(self, lemma: str) -> Iterator[tuple[Template, PersonalWord]]:
        """The word in each template that its ending allows, those of its own shape first."""
        head = lemma[: max(0, len(lemma) - CHANGING)]
        tail, letter = self._guesser.readable(lemma[len(head) :]), self._guesser.stand_in
        capital = self._pack.casing.upper(letter)
        shapes = [letter * 2, capital + letter, capital * 2]
        own_shape = 2 if lemma.isupper() else int(lemma[0].isupper())
        for shape in [shapes.pop(own_shape), *shapes]:
            found = self._pack.guesser.generate(
                shape + tail, self._pack.standard, self._guesser.suffixes
            )
            stems = {x[: last_index(x, Kind.TEMPLATE) + 1] for x in (y.path.pieces for y in found)}
            numbered = ((x.number, stem) for stem in stems for x in symbols_in(stem, Kind.TEMPLATE))
            for number, stem in sorted(numbered):
                word = PersonalWord(lemma, head, shape, stem[0], stem[1:])
                yield self._guesser.templates[number], word

    def _classes(self, model: str) -> list[tuple[str, str]]:
        """The (part of speech, class) pairs that a model stands for; "" matches any."""
        templates = self._guesser.templates
        if any(template.pos == model for template in templates):
            return [(model, "")]
        standard = self._pack.standard
        found = self._pack.readings.generate(model, standard, self._guesser.suffixes)
        found += self.words.generate(model, standard, self._guesser.suffixes)
        paths = [form.path for form in sorted(found) if form.path.start == model]
        if not (paths or _may_be_flags(model)):  # Hunspell takes any form as a model
            paths = [x.path.host for x in self._pack.readings.lookup(model, standard)]
        wanted = [
            (pos, inflection.form)
            for path in paths
            for pos, tags in self._tags.items()
            if tags_in(path.pieces)[: len(tags)] == tags
            for inflection in symbols_in(path.pieces, Kind.CLASS)[:1]
        ]
        if not wanted and not _may_be_flags(model):
            parts = ", ".join(dict.fromkeys(template.pos for template in templates))
            raise InputError(f"{model!r} is neither a known lemma nor one of: {parts}")
        return wanted

    def _like(
        self,
        lemma: str,
        fitting: list[tuple[Template, PersonalWord]],
        model: str,
        wanted: list[tuple[str, str]],
    ) -> PersonalWord:
        # The model's own class if the ending allows it, else another of its part of speech.
        for pos, inflection in [*wanted, *((pos, "") for pos, _ in wanted)]:
            words = [w for x, w in fitting if x.pos == pos and inflection in ("", x.inflection)]
            if words:
                return max(words, key=lambda word: self._agreement(word, model))
        if wanted[0][0] in {template.pos for template in self._guesser.templates}:
            raise InputError(f"{lemma!r} cannot inflect like {model!r}: its ending does not fit")
        return PersonalWord(lemma, lemma)

    def _agreement(self, word: PersonalWord, model: str) -> int:
        """How many of the model's endings the word shares, which tells hard r from soft."""
        standard = self._pack.standard
        stem, reading = word.proxy, word.proxy + "".join(word.labels)
        if stem[-1] != model[-1]:
            return 0
        ours = self._pack.guesser.generate(reading, standard, self._guesser.suffixes)
        theirs = self._pack.readings.generate(model, standard, self._guesser.suffixes)
        endings = {form[len(stem) - 1 :] for _, _, form in ours}
        return len(endings & {form[len(model) - 1 :] for _, _, form in theirs})

    def _as_row(
        self, lemma: str, fitting: list[tuple[Template, PersonalWord]], cells: list[str]
    ) -> PersonalWord:
        pos, inflection, marks, _, _, tags = [*cells, *[""] * 5][:6]
        kind = [(x, w) for x, w in fitting if x.pos == pos and inflection in ("", x.inflection)]
        kind.sort(key=lambda pair: bool(tags) and pair[0].tags != tags)
        marked = [word for template, word in kind if template.marks == marks]
        if marked or (kind and not marks):
            return (marked or [kind[0][1]])[0]
        raise InputError(f"{lemma!r} cannot be: {' '.join(cells[:3])}")

    def _guessed(self, lemma: str, fitting: list[tuple[Template, PersonalWord]]) -> PersonalWord:
        own_shape = [x for x in fitting if x[1].proxy_head == fitting[0][1].proxy_head]
        if not own_shape or not lemma[-1].isalpha():
            return PersonalWord(lemma, lemma)
        cost = self._guesser.lemma_cost
        return min(own_shape, key=lambda pair: pair[0].cost + cost(lemma, pair[0].pos))[1]


def _may_be_flags(model: str) -> bool:
    is_word = model.replace("-", "").isalpha() and (model.islower() or model.istitle())
    return bool(model) and not (is_word and len(model) >= _SURELY_A_WORD)


def _with_flags(fitting: list[tuple[Template, PersonalWord]], flags: str) -> PersonalWord | None:
    """An imported class is named by its flags. This one has most of these, and no others."""

    def each(names: str) -> set[str]:
        return set(names.split(",") if flags[0].isdigit() else names)

    within = [(x.inflection, word) for x, word in fitting if each(x.inflection) <= each(flags)]
    return max(within, key=lambda pair: len(pair[0]))[1] if within else None
