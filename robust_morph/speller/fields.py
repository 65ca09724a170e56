"""A word's field: the standard forms that it may be a variant of, and the cost of leaving it.

It is left because it is correct as it is, or because it is a word that the lexicon lacks. With a
dialect, that dialect's changes are cheap, and even a correct word has a field: urrian may stand
for urriaren. A form that the norm allows in the dialect is replaced like any other of its forms.
"""

from __future__ import annotations

from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser, case_cost
from robust_morph.analysis.spelling import clean, in_case_of
from robust_morph.analysis.variants import Correction, Derivation
from robust_morph.context.neighbours import Expectation
from robust_morph.costs import BIT, FORBIDDEN, Term
from robust_morph.fst.paths import Candidate
from robust_morph.results import Change
from robust_morph.text.positions import Positions
from robust_morph.text.tokens import Word

# With a dialect, a word is left alone if a typing slip explains it better by this much.
_SLIP_LEAD = 4 * BIT
# Or at all, if the dialect takes this many changes to explain it.
_FAR_FETCHED = 3
_ALTERNATIVES = 3
_SHORT_WORD = 2


class Decision(NamedTuple):
    normal: str
    rules: tuple[str, ...]
    confidence: float
    alternatives: tuple[str, ...]
    correction: Correction

    def at(self, word: Word, positions: Positions) -> Change:
        line, column = positions.of(word.start)
        return Change(word.text, word.start, word.end, line, column, *self[:-1])


class Form(NamedTuple):
    cost: int
    normal: str  # in the written word's case
    correction: Correction


class Field(NamedTuple):
    leave: int
    forms: list[Form]  # cheapest first
    is_correct: bool


class Fields:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser, self._variants = analyser, analyser.variants
        self.foreign = frozenset(self._variants.table.foreign)

    def is_foreign(self, word: str) -> bool:
        return word.lower() in self.foreign

    def names(self, word: str) -> list[Candidate]:
        return [x for x in self._analyser.standard(clean(word)) if x.start[:1].isupper()]

    def is_spelling(self, correction: Correction) -> bool:
        """Whether its rules may change even a name."""
        used = set(correction.best.deviations) - self._variants.look_alikes.deviations
        rules = self._variants.rules_of(used)
        return len(rules) == len(used) and all(rule.is_for_names for rule in rules)

    def of(
        self,
        word: str,
        standard: list[Candidate],
        dialect: str | None,
        expected: Expectation,
        margin: int,
    ) -> Field:
        """For a word with those `standard` readings. A form must lead them by the `margin`."""
        analyser, variants, text = self._analyser, self._variants, clean(word)
        is_correct = bool(standard)
        if dialect is None and (standard or self.is_foreign(text)):
            return Field(0, [], is_correct)
        standard = [x for x in standard if not x.deviations or variants.stays(x, dialect)]
        if dialect and not is_correct:
            # A name that lacks its capital is no dialect word.
            case, names = variants.table.slips.case, analyser.casing.forms(text)[1:]
            standard = [x.plus(Term.CASE, case) for name in names for x in self.names(name)]
        if standard:
            leave = min([x.cost - expected.bonus(x) for x in standard]) - margin
            # Only what could beat the word itself is worth finding, which makes this search short.
            found = variants.of_correct(
                text, dialect, max(leave + expected.most, 1), standard if is_correct else ()
            )
        elif is_correct or analyser.lexicon.accepts(variants.repaired(text)):
            found = variants.variants(text, dialect, FORBIDDEN)
            found, leave = [x for x in found if not x.best.rewritten], FORBIDDEN
        else:
            found, leave = variants.variants(text, dialect), variants.ceiling(text)
            if found and not dialect:
                leave = analyser.unknown_cost(text) - variants.table.margins.unknown
        if not found:
            return Field(leave, [], is_correct)

        def cost_of(way: Derivation) -> int:
            """A correct word has paid for its capital, so its rivals must too."""
            return way.cost + is_correct * case_cost(text, way.found) - expected.bonus(way.found)

        forms: dict[str, Form] = {}
        costs = [min(map(cost_of, correction.derivations)) for correction in found]
        for cost, correction in sorted(zip(costs, found, strict=True), key=lambda x: x[0]):
            is_short = len(text) <= _SHORT_WORD and not (expected.reach and is_correct)
            if _is_plausible(text, correction, is_short or self.is_foreign(text)):
                normal = in_case_of(variants.repaired(word), correction.word, analyser.casing)
                forms.setdefault(normal, Form(cost, normal, correction))
        return Field(leave, list(forms.values()), is_correct)

    def is_a_slip(self, word: str, field: Field) -> bool:
        """Whether a typing slip explains a wrong word far better than its dialect does."""
        cost, _, form = field.forms[0]
        bound = cost - _SLIP_LEAD * (len(form.best.deviations) < _FAR_FETCHED)
        return not field.is_correct and self._variants.has_slip(clean(word), bound)

    def decision(self, field: Field) -> Decision | None:
        """For the best form, if it beats leaving the word."""
        if not field.forms or field.forms[0].cost >= field.leave:
            return None
        (cost, normal, best), *rest = field.forms
        others = (field.leave, *(form.cost for form in field.forms))
        confidence = 1 / sum(2 ** ((cost - other) / BIT) for other in others)
        alternatives = tuple(form.normal for form in rest[:_ALTERNATIVES])
        rules = self._variants.reasons(best.best, best.word)
        return Decision(normal, rules, round(confidence, 3), alternatives, best)


def _is_plausible(word: str, correction: Correction, by_morphemes: bool) -> bool:
    """Sound rules make some word of nearly any short one, and some name of many a long one.
    `by_morphemes` allows none of them."""
    if correction.word.lower() == word.lower():
        return False
    if by_morphemes:
        return not correction.best.rewritten
    lemma = correction.best.found.stem
    gains_capital = word.islower() and not lemma.islower()
    return not gains_capital or word.startswith(lemma[:-1].lower())
