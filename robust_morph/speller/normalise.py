"""Normalisation: replace a word only when one standard form clearly explains it best.

Each word has a field of explanations on one cost scale: the standard forms that it may be a
variant of, and "leave it" (it is correct as it is, or it is a word that the lexicon lacks).

With no dialect, only what `check` reports is changed, and only to its first suggestion. The form
must lead by a wide margin and be sure. With a dialect, its changes are cheap, any lead is enough,
and a rare standard reading may lose to a far likelier dialectal one. A form that the norm allows in
that dialect is replaced like any other of its forms. Text in another language is never changed.

Last, two words that the language writes as one are joined.

A decision looks at the word before *as normalised*, and a new form is used only if it would itself
be left alone. So normalising twice changes nothing more.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from robust_morph.analysis.spelling import clean, in_case_of, is_shouted
from robust_morph.analysis.variants import Correction, Derivation
from robust_morph.caching import word_cache
from robust_morph.context.languages import listings
from robust_morph.context.neighbours import Expectation, Neighbours
from robust_morph.costs import BIT, FORBIDDEN, Term
from robust_morph.fst.paths import Candidate
from robust_morph.pack.common import NAMES, common_data
from robust_morph.results import Change
from robust_morph.speller.changes import with_joins
from robust_morph.speller.check import is_half
from robust_morph.speller.confidence import change_features, probability
from robust_morph.speller.dialects import detect_dialect
from robust_morph.speller.joins import Joins
from robust_morph.speller.review import Judge, Review
from robust_morph.text.positions import Positions
from robust_morph.text.sentences import Text
from robust_morph.text.tokens import Word

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
# With a dialect, a word is left alone if a typing slip explains it better by this much.
_SLIP_LEAD = 4 * BIT
_ALTERNATIVES = 3
_SHORT_WORD = 2
# The least confidence of a change that no dialect vouches for.
SURE = 0.9


class Decision(NamedTuple):
    normal: str
    rules: tuple[str, ...]
    confidence: float
    alternatives: tuple[str, ...]
    correction: Correction

    def at(self, word: Word, positions: Positions) -> Change:
        line, column = positions.of(word.start)
        return Change(word.text, word.start, word.end, line, column, *self[:-1])


class Normaliser:
    def __init__(self, judge: Judge, joins: Joins | None) -> None:
        self._judge, self._analyser, self._joins = judge, judge.analyser, joins
        self._variants, self._tokeniser = judge.analyser.variants, judge.tokeniser
        self._margins = self._variants.table.margins
        self._foreign = frozenset(self._variants.table.foreign)
        self._changes_names = any(x.rule and x.rule.is_for_names for x in self._variants.deviations)
        self._weighed = word_cache(self._weigh, 1 << 18)
        self._expects = Neighbours(judge.analyser).after

    def dialect_of(self, source: str) -> str | None:
        return detect_dialect(self._analyser, (x.text for x in self._tokeniser.words(source)))

    def changes(self, review: Review, dialect: str | None, before: str = "") -> list[Change]:
        """The changes to a passage. `before` is what leads up to it in a longer text."""
        self._variants.prices(dialect)
        positions, source = Positions(), review.source
        positions.feed(source)
        text = self._tokeniser.cut(before + source) if before else review.text
        changes = [
            decision._replace(normal=review.with_own_apostrophe(word.text, decision.normal)).at(
                word, positions
            )
            for word, decision in self._decisions(text, len(before), review, dialect)
        ]
        if self._joins:
            return with_joins(self._joins, review, changes, self._foreign)
        return changes

    def _decisions(
        self, text: Text, start: int, review: Review, dialect: str | None
    ) -> Iterator[tuple[Word, Decision]]:
        """For the words from `start` on, whose offsets count from there."""
        places, lexicon = text.word_places(), self._analyser.lexicon
        if dialect is None:
            wrong = {word for word in set(text.tokens) if not lexicon.accepts(word)}
            places = [at for at in places if text.tokens[at] in wrong]
        normal: dict[int | None, str] = {None: ""}  # the last word of each change, by its place
        for at in places:
            word, last = Word(text.tokens[at], text.starts[at] - start), text.word_before(at)
            previous = normal[last] if last is None or last in normal else text.tokens[last]
            is_name = word.text[0].isupper() and not (is_shouted(word.text) or text.is_initial(at))
            decision = self._in_text(word.text, dialect, previous, is_name)
            if decision and word.start >= 0:
                decision = self._in_passage(word, decision, review, dialect)
            if decision:
                normal[at] = decision.normal.rpartition(" ")[2]
                if word.start >= 0:
                    yield word, decision

    def line_changes(self, text: str, dialect: str | None) -> list[Change]:
        """The same for a text in which each line is one word, and has no neighbours."""
        positions = Positions()
        positions.feed(text)
        return [
            decision.at(Word(word[0], word.start()), positions)
            for word in _LINE.finditer(text)
            if (decision := self._weighed(word[0], dialect, Expectation()))
            and (dialect or not self._is_listed(word[0]))
        ]

    def _in_text(
        self, word: str, dialect: str | None, before: str, is_name: bool
    ) -> Decision | None:
        if dialect is None and (is_name or self._is_foreign(before)):
            may_change = (is_name and self._changes_names) or self._variants.repaired(word) != word
            decision = self._weighed(word, None, Expectation()) if may_change else None
            return decision if decision and self._is_spelling(decision.correction) else None
        decision = self._weighed(word, dialect, self._expects(before))
        if not (decision or dialect) and word.istitle():
            decision = self._at_start(word)
        if decision and self._is_spelling(decision.correction):
            return decision
        # A name may be inflected in dialect (Bilbotikan), but is not taken for a common word.
        return None if decision and is_name and not self._names(decision.normal) else decision

    def _at_start(self, word: str) -> Decision | None:
        """A sentence's first capital is no sign of a name, though the passage may give others."""
        casing = self._analyser.casing
        if decision := self._weighed(casing.lower(word), None, Expectation()):
            decision = decision._replace(normal=in_case_of(word, decision.normal, casing))
        return decision if decision and self._is_first(word, decision) else None

    def _is_first(self, word: str, decision: Decision) -> bool:
        return [x.word for x in self._judge.speller.suggestions(word)[:1]] == [decision.normal]

    def _in_passage(
        self, word: Word, decision: Decision, review: Review, dialect: str | None
    ) -> Decision | None:
        """The decision, unless the passage makes the word a name, a term or a foreign word."""
        if is_half(self._analyser.lexicon, review.source, word) or not review.is_ours(word):
            return None
        way = decision.correction.best
        if dialect or set(way.deviations) <= self._variants.look_alikes.deviations:
            return decision
        verdict = review.verdict(word)
        if verdict.otherwise == "name" and not self._is_plainly_ours(word, way, review):
            return None
        if self._is_listed(word.text) and not self._is_habit(way, review):
            return None
        confidence = round(min(decision.confidence, probability(verdict.odds)), 3)
        return decision._replace(confidence=confidence) if confidence >= SURE else None

    def _is_plainly_ours(self, word: Word, way: Derivation, review: Review) -> bool:
        """A capital that no sentence's start explains is a name's, so it stays one."""
        is_explained = is_shouted(word.text) or review.text.is_initial(
            review.text.place_of(word.start)
        )
        return is_explained or way.path.stem[:1].isupper()

    def _is_listed(self, word: str) -> bool:
        """Whether it is a word of English, Spanish or French, or a name that English text has."""
        host = self._judge.pieces.host(word)
        return bool(self._judge.pieces.foreign(host)) or (
            host[:1].isupper() and NAMES in listings(host)
        )

    def _is_habit(self, way: Derivation, review: Review) -> bool:
        """Whether the passage breaks the same rules all along, as one with no diacritics does."""
        rules = self._variants.rules_of(way.deviations)
        return (
            bool(rules)
            and not way.path.stem[:1].isupper()
            and review.vocabulary.habits.issuperset(rules)
        )

    def _weigh(self, word: str, dialect: str | None, expected: Expectation) -> Decision | None:
        """With no dialect, a decision must be `check`'s first suggestion, and be sure."""
        decision = self.decision(word, dialect, expected)
        if dialect or not decision:
            return decision
        if not self._is_first(word, decision):
            return None
        features = change_features(self._judge, word, decision.correction, decision.normal)
        confidence = round(probability(common_data().odds("changes", features)), 3)
        return decision._replace(confidence=confidence) if confidence >= SURE else None

    def _names(self, word: str) -> list[Candidate]:
        return [x for x in self._analyser.standard(clean(word)) if x.path.start[:1].isupper()]

    def _is_foreign(self, word: str) -> bool:
        return word.lower() in self._foreign

    def decision(self, word: str, dialect: str | None, expected: Expectation) -> Decision | None:
        """The best standard form, if it leads the word's other variants and is itself standard."""
        decision = self._decide(word, dialect, expected)
        for part in decision.normal.split(" ") if decision else ():
            if self._decide(part, dialect, expected) or not self._analyser.lexicon.accepts(part):
                return None
            expected = self._expects(part)
        return decision

    def _decide(self, word: str, dialect: str | None, expected: Expectation) -> Decision | None:
        def cost_of(correction: Correction) -> int:
            return min(way.cost - expected.bonus(way.path) for way in correction.derivations)

        text = clean(word)
        standard = self._analyser.standard(text)
        if dialect is None and (standard or self._is_foreign(text)):
            return None
        is_allowed = bool(standard)
        standard = [x for x in standard if self._variants.stays(x.path, dialect)]
        if dialect and not is_allowed:
            # A name that lacks its capital is no dialect word.
            case, names = self._variants.table.slips.case, self._analyser.casing.forms(text)[1:]
            standard = [x.plus(Term.CASE, case) for name in names for x in self._names(name)]
        if standard:
            leave = min(x.cost - expected.bonus(x.path) for x in standard)
            leave -= self._margins.correct_word
            # Only what could beat the word itself is worth finding, which makes this search short.
            bound = leave + expected.most
            found = self._variants.variants(text, dialect, max(bound, 1))
            found = [x for x in found if self._variants.is_of(x.best, dialect)]
        elif is_allowed or self._analyser.lexicon.accepts(self._variants.repaired(text)):
            found = self._variants.variants(text, dialect, FORBIDDEN)
            found, leave = [x for x in found if not x.best.rewritten], FORBIDDEN
        else:
            found = self._variants.variants(text, dialect)
            leave = self._variants.ceiling(text)
            if found and not dialect:
                leave = self._analyser.unknown_cost(text) - self._margins.unknown
        forms: dict[str, Correction] = {}
        model = self._variants.repaired(word)
        for correction in sorted(found, key=cost_of):
            if _is_plausible(text, correction, self._is_foreign(text)):
                forms.setdefault(
                    in_case_of(model, correction.word, self._analyser.casing), correction
                )
        if not forms:
            return None
        (normal, best), *rest = forms.items()
        cost, rivals = cost_of(best), [cost_of(correction) for _, correction in rest]
        lead = min(rivals, default=FORBIDDEN) - cost
        if cost >= leave or not (dialect or self._is_sure(text, best, lead)):
            return None
        if dialect and not is_allowed and self._variants.has_slip(text, cost - _SLIP_LEAD):
            return None
        confidence = 1 / sum(2 ** ((cost - other) / BIT) for other in (cost, leave, *rivals))
        alternatives = tuple(form for form, _ in rest[:_ALTERNATIVES])
        rules = self._variants.reasons(best.best, best.word)
        return Decision(normal, rules, round(confidence, 3), alternatives, best)

    def _is_spelling(self, correction: Correction) -> bool:
        used = set(correction.best.deviations) - self._variants.look_alikes.deviations
        rules = self._variants.rules_of(used)
        return len(rules) == len(used) and all(rule.is_for_names for rule in rules)

    def _is_sure(self, word: str, correction: Correction, lead: int) -> bool:
        """Whether to make a change that no dialect vouches for."""
        way = correction.best
        used = [self._variants.deviations[number] for number in way.deviations]
        if lead < self._margins.rival or any(x.rule and x.rule.is_unsure for x in used):
            return False
        if word[0].isupper() and way.path.start[:1].isupper() and not self._is_spelling(correction):
            # Names are spelled in many ways, so only a dialect's suffix on one is changed.
            return not way.rewritten and all(x.dialects and x.rule for x in used)
        return not way.rewritten or way.cost - way.change <= self._margins.rarest


def _is_plausible(word: str, correction: Correction, is_foreign: bool) -> bool:
    """Sound rules make some word of nearly any short one, and some name of many a long one."""
    if correction.word.lower() == word.lower():
        return False
    if is_foreign or len(word) <= _SHORT_WORD:
        return not correction.best.rewritten
    lemma = correction.best.path.stem
    gains_capital = word.islower() and not lemma.islower()
    return not gains_capital or word.startswith(lemma[:-1].lower())
