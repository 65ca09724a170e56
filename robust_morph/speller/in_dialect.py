"""Normalises a dialect a sentence at a time, in a language that has a context model.

1. Each word gets its field, with forms that are some way behind, since neighbours may lift them.
2. A writer is consistent. So a rule gets cheaper, down to nothing, with each wrong word of the
   passage that it explains: after `etxian` and `kalian`, `urrian` is likelier `urrean`.
3. The model takes the cheapest way through each sentence.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import is_shouted
from robust_morph.caching import CommonMemo
from robust_morph.context.chooser import Chooser
from robust_morph.context.neighbours import Expectation
from robust_morph.costs import BIT
from robust_morph.fst.kernel import MOST_OPTIONS, Column, Row
from robust_morph.speller.fields import Decision, Field, Fields, Form
from robust_morph.text.sentences import Text

# The most that neighbours and habits are expected to take off a form's cost.
_WIDE = Expectation(reach=10 * BIT)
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

    __slots__ = ("field", "is_name", "last", "of", "word")

    def __init__(self, word: str, is_name: bool, field: Field) -> None:
        self.word, self.is_name, self.field = word, is_name, field
        # From all the discounts to those that bear on it.
        self.of = itemgetter(*[x for y in field.forms for x in y.correction.best.deviations])
        self.last: tuple[object, _Options] | None = None


class InDialect:
    def __init__(self, analyser: Analyser, fields: Fields, chooser: Chooser) -> None:
        self._analyser, self._fields, self._chooser = analyser, fields, chooser
        self._variants = analyser.variants
        # By the dialect, by whether the word may be a name, and by the word.
        self._wide = {
            dialect: [
                CommonMemo(partial(self._wide_field, dialect, x), 1 << 16) for x in (False, True)
            ]
            for dialect in self._variants.dialects
        }

    def _wide_field(self, dialect: str, is_name: bool, word: str) -> _Wide | None:
        if len(word) == 1 and word.isupper():  # an initial or a label
            return None
        fields, margins = self._fields, self._variants.table.margins
        field = fields.of(word, dialect, _WIDE, margins.in_sentence)
        if not field.forms:
            return None
        if not field.is_correct:
            unknown = self._analyser.unknown_cost(word) - margins.unknown
            field = field._replace(leave=min(field.leave, unknown))
        forms = [
            x
            for x in field.forms
            if all(map(self._analyser.lexicon.accepts, x.normal.split(" ")))
            and (not is_name or self._suits_a_capital(word, x, field.is_correct))
        ]
        field = Field(field.leave, forms[: MOST_OPTIONS - 1], field.is_correct)
        return _Wide(word, is_name, field) if forms and not fields.is_a_slip(word, field) else None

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
        fields = self._wide[dialect]
        wrong = self._analyser.lexicon.lacking(filter(str.islower, text.distinct))
        found = filter(None, map(fields[False].__getitem__, wrong))
        discounts = self._discounts((x.field for x in found), dialect)
        small = sorted(filter(str.islower, text.distinct))
        wides = list(filter(None, map(fields[False].__getitem__, small)))
        options = {wide.word: self._options(wide, discounts) for wide in wides}
        placed = {}
        for at in text.places_of(lambda word: not word.islower()):
            wide = fields[text.may_be_name(at)][text.tokens[at]]
            if wide and not self._is_acronym(text.tokens, at):
                placed[at] = self._options(wide, discounts)
        row = self._chooser.row(text, {word: x.column for word, x in options.items()})
        row = row.changed({at: x.column for at, x in placed.items()})
        for at, leads in self._chooser.together(text, row):
            field, _, leave_at = placed.get(at) or options[text.tokens[at]]
            del leads[leave_at]
            forms = (x._replace(cost=-lead) for x, lead in zip(field.forms, leads, strict=True))
            ranked = Field(0, sorted(forms, key=_cost), field.is_correct)
            if decision := self._fields.decision(ranked):
                yield at, decision

    def _is_acronym(self, tokens: Row[str], at: int) -> bool:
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

    def _discounts(self, fields: Iterable[Field], dialect: str) -> list[int]:
        """What the passage's habits take off each deviation."""
        sure = (x.forms[0] for x in fields if not x.is_correct and x.forms[0].cost < x.leave)
        habits = Counter(
            x for y in sure for x in set(map(self._kind, y.correction.best.deviations))
        )
        prices = enumerate(self._variants.prices(dialect).deviations)
        return [x * (n := habits[self._kind(at)]) // (n + _HALVING) for at, x in prices]

    def _options(self, wide: _Wide, discounts: list[int]) -> _Options:
        key, last = wide.of(discounts), wide.last
        if not last or last[0] != key:
            last = wide.last = key, self._repriced(wide.word, wide.is_name, wide.field, discounts)
        return last[1]

    def _repriced(self, word: str, is_name: bool, field: Field, discounts: list[int]) -> _Options:
        forms = [
            Form(cost - sum(map(discounts.__getitem__, found.best.deviations)), normal, found)
            for cost, normal, found in field.forms
        ]
        forms.sort(key=_cost)
        words = [(form.normal, form.cost) for form in forms]
        words.insert(leave_at := sum(x.cost < field.leave for x in forms), (word, field.leave))
        # The model has met the rivals of a sentence's first word in small letters.
        small = [(self._analyser.casing.lower(x), cost) for x, cost in words]
        if not is_name and small != words:
            parts = (part for x, _ in small for part in x.split(" "))
            words = small if all(map(self._analyser.lexicon.accepts, parts)) else words
        column = self._chooser.column(words, leave_at)
        return _Options(Field(field.leave, forms, field.is_correct), column, leave_at)


def _cost(form: Form) -> int:
    return form.cost
