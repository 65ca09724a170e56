"""Normalises a dialect a sentence at a time, in a language that has a context model.

1. Each word gets its field, with forms that are some way behind, since neighbours may lift them.
2. A writer is consistent. So a rule gets cheaper, down to nothing, with each wrong word of the
   passage that it explains: after `etxian` and `kalian`, `urrian` is likelier `urrean`.
3. The model takes the cheapest way through each sentence.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import is_shouted
from robust_morph.caching import word_cache
from robust_morph.context.chooser import Chooser
from robust_morph.context.neighbours import Expectation
from robust_morph.costs import BIT
from robust_morph.fst.kernel import MOST_OPTIONS, Column
from robust_morph.speller.fields import Decision, Field, Fields, Form
from robust_morph.text.sentences import Text

# The most that neighbours and habits are expected to take off a form's cost.
_REACH = 10 * BIT
# A rule costs half when it has explained this many words.
_HALVING = 6
# A shorter stem starts too many names.
_LONG_STEM = 5
_ACRONYM = 4  # letters


class _Options(NamedTuple):
    field: Field
    column: Column
    leave_at: int  # among the column's options, which are the cheapest first


class InDialect:
    def __init__(self, analyser: Analyser, fields: Fields, chooser: Chooser) -> None:
        self._analyser, self._fields, self._chooser = analyser, fields, chooser
        self._variants = analyser.variants
        self._field = word_cache(self._wide_field, 1 << 17)

    def _wide_field(self, word: str, dialect: str, is_name: bool) -> Field | None:
        if len(word) == 1 and word.isupper():  # an initial or a label
            return None
        fields, margins = self._fields, self._variants.table.margins
        field = fields.of(word, dialect, Expectation(reach=_REACH), margins.in_sentence)
        if field.forms and not field.is_correct:
            unknown = self._analyser.unknown_cost(word) - margins.unknown
            field = field._replace(leave=min(field.leave, unknown))
        forms = [
            x
            for x in field.forms
            if all(map(self._analyser.lexicon.accepts, x.normal.split(" ")))
            and (not is_name or self._suits_a_capital(word, x, field.is_correct))
        ]
        field = field._replace(forms=forms[: MOST_OPTIONS - 1])
        return field if forms and not fields.is_a_slip(word, field) else None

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
        keys = {at: (text.tokens[at], text.may_be_name(at)) for at in self._places(text)}
        found = {
            x: field for x in set(keys.values()) if (field := self._field(x[0], dialect, x[1]))
        }
        habits = self._habits(field for (word, _), field in found.items() if word.islower())
        options = {x: self._options(*x, field, dialect, habits) for x, field in found.items()}
        placed = {at: options[key] for at, key in keys.items() if key in options}
        costs = self._chooser.together(text, {at: x.column for at, x in placed.items()})
        for (at, (field, _, leave_at)), own in zip(placed.items(), costs, strict=True):
            if (leave := own.pop(leave_at)) > min(own):
                forms = (x._replace(cost=cost) for x, cost in zip(field.forms, own, strict=True))
                ranked = Field(leave, sorted(forms, key=_cost), field.is_correct)
                if decision := self._fields.decision(ranked):
                    yield at, decision

    def _places(self, text: Text) -> Iterator[int]:
        """A short or correct word in capitals, among small letters, is an acronym and stays."""
        accepts, tokens = self._analyser.lexicon.accepts, text.tokens
        for at in text.word_places:
            if is_shouted(word := tokens[at]) and (len(word) <= _ACRONYM or accepts(word)):
                before, after = tokens[max(0, at - 3) : at], tokens[at + 1 : at + 4]
                has_small = any(x != x.upper() for x in (*before, *after))
                if has_small and not any(map(is_shouted, (*before[-1:], *after[:1]))):
                    continue
            yield at

    def _kind(self, deviation: int) -> Hashable:
        return self._variants.deviations[deviation].rule or deviation

    def _habits(self, fields: Iterable[Field]) -> Counter[Hashable]:
        sure = (x.forms[0] for x in fields if not x.is_correct and x.forms[0].cost < x.leave)
        return Counter(x for y in sure for x in set(map(self._kind, y.correction.best.deviations)))

    def _options(
        self, word: str, is_name: bool, field: Field, dialect: str, habits: Counter[Hashable]
    ) -> _Options:
        prices = self._variants.prices(dialect).deviations

        def repriced(form: Form) -> Form:
            used = ((prices[x], habits[self._kind(x)]) for x in form.correction.best.deviations)
            return form._replace(cost=form.cost - sum(x * n // (n + _HALVING) for x, n in used))

        forms = sorted(map(repriced, field.forms), key=_cost)
        words = [(form.normal, form.cost) for form in forms]
        words.insert(leave_at := sum(x.cost < field.leave for x in forms), (word, field.leave))
        # The model has met the rivals of a sentence's first word in small letters.
        small = [(self._analyser.casing.lower(x), cost) for x, cost in words]
        parts = (part for x, _ in small for part in x.split(" "))
        if not is_name and all(map(self._analyser.lexicon.accepts, parts)):
            words = small
        return _Options(field._replace(forms=forms), self._chooser.column(words), leave_at)


def _cost(form: Form) -> int:
    return form.cost
