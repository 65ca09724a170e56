"""Normalises a dialect a sentence at a time, in a language that has a context model.

1. Each word gets its field, with forms that are some way behind, since neighbours may lift them.
2. A writer is consistent. So a rule gets cheaper, down to nothing, with each wrong word of the
   passage that it explains: after `etxian` and `kalian`, `urrian` is likelier `urrean`. Where few
   words are wrong, the writer has no such habits, and forms that are far behind are not sought.
3. The model takes the cheapest way through each sentence.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import partial
from itertools import filterfalse
from operator import itemgetter
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean, is_shouted
from robust_morph.caching import BatchMemo, Memo
from robust_morph.context.chooser import Chooser
from robust_morph.context.neighbours import Expectation
from robust_morph.costs import BIT
from robust_morph.fst.kernel import MOST_OPTIONS, Column, Series
from robust_morph.speller.fields import Decision, Field, Fields, Form
from robust_morph.text.sentences import Text

# The most that neighbours are expected to take off a form's cost; and neighbours and habits.
_NARROW, _WIDE = Expectation(reach=5 * BIT), Expectation(reach=10 * BIT)
# A writer has habits if this share of the distinct words are surely in the dialect.
_HABITUAL = 0.03
_CACHED = 30_000
# A rule costs half when it has explained this many words.
_HALVING = 6
# A shorter stem starts too many names.
_LONG_STEM = 5
_ACRONYM = 4  # letters


class _Options(NamedTuple):
    field: Field
    column: Column
    leave_at: int  # among the column's options, which are the cheapest first


class _Wide:
    """A word's field, and the options that were last made of it."""

    __slots__ = ("columns", "field", "is_name", "last", "of", "word")

    def __init__(self, word: str, is_name: bool, field: Field, alone: Column) -> None:
        self.word, self.is_name, self.field, self.columns = word, is_name, field, {word: alone}
        # From all the discounts to those that bear on it.
        self.of = itemgetter(*[x for y in field.forms for x in y.correction.best.deviations])
        self.last: tuple[object, _Options] | None = None


class _Found(NamedTuple):
    """For a word whose field has some form."""

    alone: Column
    common: _Wide | None
    name: _Wide | None  # where its capital may be a name's


class InDialect:
    def __init__(self, analyser: Analyser, fields: Fields, chooser: Chooser) -> None:
        self._analyser, self._fields, self._chooser = analyser, fields, chooser
        self._variants = analyser.variants
        self._found = Memo[tuple[str, Expectation], BatchMemo[_Found | Column]](
            lambda key: BatchMemo(partial(self._find, *key), _CACHED), 16
        )

    def _find(self, dialect: str, expected: Expectation, words: list[str]) -> list[_Found | Column]:
        """A word with no form has only the column of itself."""
        analyser, margin = self._analyser, self._variants.table.margins.in_sentence
        readings = analyser.standards(texts := list(map(clean, words)))
        firsts = self._chooser.options.firsts_of(words, analyser.outcomes(texts, readings))
        found: list[_Found | Column] = list(firsts)
        for at, (word, standard) in enumerate(zip(words, readings, strict=True)):
            if len(word) == 1 and word.isupper():  # an initial or a label
                continue
            if (field := self._fields.of(word, standard, dialect, expected, margin)).forms:
                wide = partial(self._wide, word, field, firsts[at])
                as_name = wide(is_name=True) if word[0].isupper() else None
                found[at] = _Found(firsts[at], wide(is_name=False), as_name)
        return found

    def _wide(self, word: str, field: Field, alone: Column, is_name: bool) -> _Wide | None:
        if not field.is_correct:
            unknown = self._analyser.unknown_cost(word) - self._variants.table.margins.unknown
            field = field._replace(leave=min(field.leave, unknown))
        forms = [
            x
            for x in field.forms
            if all(map(self._analyser.lexicon.accepts, x.normal.split(" ")))
            and (not is_name or self._suits_a_capital(word, x, field.is_correct))
        ]
        field = Field(field.leave, forms[: MOST_OPTIONS - 1], field.is_correct)
        is_kept = forms and not self._fields.is_a_slip(word, field)
        return _Wide(word, is_name, field, alone) if is_kept else None

    def _suits_a_capital(self, word: str, form: Form, is_correct: bool) -> bool:
        """A name may be inflected in dialect (Bilbotikan), but is not taken for another word.
        Nor is a common word of a title: only its ending is mended (Entzutegi Nazionalin)."""
        way = form.correction.best
        if self._fields.is_spelling(form.correction):
            return True
        stem, is_name = way.path.stem, way.path.start[:1].isupper()
        if is_name and not way.rewritten:
            return True
        if is_correct:
            return is_name and word.startswith(stem[:-1])
        is_kept = word.lower().startswith(stem[:-1].lower()) and len(word) > len(stem)
        return is_kept and (is_name or len(stem) >= _LONG_STEM)

    def decisions(self, text: Text, dialect: str) -> Iterator[tuple[int, Decision]]:
        """With the place of each."""
        found, discounts = self._of_passage(text, dialect)
        columns = {word: x.alone if isinstance(x, _Found) else x for word, x in found.items()}
        fielded = {word: x for word, x in found.items() if isinstance(x, _Found)}
        options, placed = {}, {}
        for word, (_, wide, _) in fielded.items():
            if wide and word.islower():
                options[word] = self._options(wide, discounts)
                columns[word] = options[word].column
        for at in text.places_of({x for x in fielded if not x.islower()}.__contains__):
            _, common, name = fielded[text.tokens[at]]
            wide = name if text.may_be_name(at) else common
            if wide and not self._is_acronym(text.tokens, at):
                placed[at] = self._options(wide, discounts)
        row = self._chooser.options.firsts_in(text, columns)
        row = row.changed({at: x.column for at, x in placed.items()})
        for at, leads in self._chooser.together(text, row):
            field, _, leave_at = placed.get(at) or options[text.tokens[at]]
            del leads[leave_at]
            forms = (x._replace(cost=-lead) for x, lead in zip(field.forms, leads, strict=True))
            ranked = Field(0, sorted(forms, key=_cost), field.is_correct)
            if decision := self._fields.decision(ranked):
                yield at, decision

    def _of_passage(self, text: Text, dialect: str) -> tuple[dict[str, _Found | Column], list[int]]:
        """What is found for each word, and what the habits take off each deviation."""
        wrong = self._analyser.lexicon.lacking(filter(str.islower, text.distinct))
        found = dict(zip(wrong, self._found[dialect, _WIDE].of_all(wrong), strict=True))
        fields = (x.common.field for x in found.values() if isinstance(x, _Found) and x.common)
        sure = [x.forms[0] for x in fields if not x.is_correct and x.forms[0].cost < x.leave]
        expected = _WIDE if len(sure) >= _HABITUAL * len(text.distinct) else _NARROW
        others = list(filterfalse(found.__contains__, text.distinct))
        found.update(zip(others, self._found[dialect, expected].of_all(others), strict=True))
        return found, self._discounts(sure, dialect)

    def _is_acronym(self, tokens: Series[str], at: int) -> bool:
        """A short or correct word in capitals, among small letters, is one, and stays."""
        word = tokens[at]
        if not is_shouted(word) or not (
            len(word) <= _ACRONYM or self._analyser.lexicon.accepts(word)
        ):
            return False
        before, after = tokens[max(0, at - 3) : at], tokens[at + 1 : at + 4]
        has_small = any(x != x.upper() for x in (*before, *after))
        return has_small and not any(map(is_shouted, (*before[-1:], *after[:1])))

    def _kind(self, deviation: int) -> Hashable:
        return self._variants.deviations[deviation].rule or deviation

    def _discounts(self, sure: list[Form], dialect: str) -> list[int]:
        habits = Counter(
            x for y in sure for x in set(map(self._kind, y.correction.best.deviations))
        )
        prices = enumerate(self._variants.prices(dialect).deviations)
        return [x * (n := habits[self._kind(at)]) // (n + _HALVING) for at, x in prices]

    def _options(self, wide: _Wide, discounts: list[int]) -> _Options:
        key, last = wide.of(discounts), wide.last
        if not last or last[0] != key:
            last = wide.last = key, self._repriced(wide, discounts)
        return last[1]

    def _repriced(self, wide: _Wide, discounts: list[int]) -> _Options:
        word, field = wide.word, wide.field
        forms = [
            Form(cost - sum(map(discounts.__getitem__, found.best.deviations)), normal, found)
            for cost, normal, found in field.forms
        ]
        forms.sort(key=_cost)
        words = [(form.normal, form.cost) for form in forms]
        words.insert(leave_at := sum(x.cost < field.leave for x in forms), (word, field.leave))
        # The model has met the rivals of a sentence's first word in small letters.
        small = [(self._analyser.casing.lower(x), cost) for x, cost in words]
        if not wide.is_name and small != words:
            parts = (part for x, _ in small for part in x.split(" "))
            words = small if all(map(self._analyser.lexicon.accepts, parts)) else words
        column = self._chooser.column(words, leave_at, wide.columns)
        return _Options(Field(field.leave, forms, field.is_correct), column, leave_at)


def _cost(form: Form) -> int:
    return form.cost
