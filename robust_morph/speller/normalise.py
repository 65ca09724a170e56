"""Normalisation: replace a word only when one standard form clearly explains it best.

With no dialect, only what `check` reports is changed, and only to its first suggestion. The form
must lead the rest of the word's field by a wide margin, and be sure. With a dialect any lead is
enough, and a rare standard reading may lose to a far likelier dialectal one. Text in another
language is never changed. Last, two words that the language writes as one are joined.

Where the language has a context model, `in_dialect` decides for whole sentences. Otherwise a
decision looks at the word before *as normalised*, and a new form is used only if it would itself
be left alone, so that normalising twice changes nothing more.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from robust_morph.analysis.spelling import clean, in_case_of, is_shouted
from robust_morph.analysis.variants import Correction, Derivation
from robust_morph.caching import Memo
from robust_morph.context.languages import listings
from robust_morph.context.neighbours import Expectation, Neighbours
from robust_morph.costs import FORBIDDEN
from robust_morph.pack.common import NAMES, common_data
from robust_morph.results import Change
from robust_morph.speller.changes import with_joins
from robust_morph.speller.check import is_half
from robust_morph.speller.confidence import change_features, probability
from robust_morph.speller.dialects import detect_dialect
from robust_morph.speller.fields import Decision, Fields
from robust_morph.speller.in_dialect import InDialect
from robust_morph.speller.joins import Joins
from robust_morph.speller.review import Judge, Review
from robust_morph.speller.suggest import Suggestion
from robust_morph.text.positions import Positions
from robust_morph.text.sentences import Text
from robust_morph.text.tokens import Word

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
# The least confidence of a change that no dialect vouches for.
SURE = 0.9
_CACHED = 1 << 17


class Normaliser:
    def __init__(self, judge: Judge, joins: Joins | None) -> None:
        self._judge, self._analyser, self._joins = judge, judge.analyser, joins
        self._variants, self._tokeniser = judge.analyser.variants, judge.tokeniser
        self._margins = self._variants.table.margins
        self._fields = Fields(judge.analyser)
        self._in_dialect = judge.chooser and InDialect(judge.analyser, self._fields, judge.chooser)
        self._changes_names = any(x.rule and x.rule.is_for_names for x in self._variants.deviations)
        self._decided = Memo[tuple[str, str | None, Expectation], Decision | None](
            lambda key: self.decision(*key), _CACHED
        )
        self._alone = Memo(self._lone_decision, _CACHED)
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
            return with_joins(self._joins, review, changes, self._fields.foreign)
        return changes

    def _decisions(
        self, text: Text, start: int, review: Review, dialect: str | None
    ) -> Iterator[tuple[Word, Decision]]:
        """For the words from `start` on, whose offsets count from there."""
        normal: dict[int | None, str] = {None: ""}  # the last word of each change, by its place

        def one_by_one() -> Iterator[tuple[int, Decision]]:
            places: Iterable[int] = text.word_places
            if dialect is None:
                places = text.places_of(
                    set(self._analyser.lexicon.lacking(text.distinct)).__contains__
                )
            for at in places:
                last = text.word_before(at)
                previous = normal[last] if last is None or last in normal else text.tokens[last]
                if found := self._in_text(text.tokens[at], dialect, previous, text.may_be_name(at)):
                    yield at, found

        model = self._in_dialect if len(text.tokens) > 1 else None  # a lone word has no sentence
        found = model.decisions(text, dialect) if dialect and model else one_by_one()
        for at, proposed in found:
            word = Word(text.tokens[at], text.starts[at] - start)
            if word.start < 0:
                normal[at] = proposed.normal.rpartition(" ")[2]
            elif decision := self._in_passage(word, proposed, review, dialect):
                normal[at] = decision.normal.rpartition(" ")[2]
                yield word, decision

    def line_changes(self, text: str, dialect: str | None) -> list[Change]:
        """The same for a text in which each line is one word, and has no neighbours."""
        positions = Positions()
        positions.feed(text)
        found = ((word, self._alone[word[0], dialect]) for word in _LINE.finditer(text))
        return [x.at(Word(word[0], word.start()), positions) for word, x in found if x]

    def _lone_decision(self, key: tuple[str, str | None]) -> Decision | None:
        word, dialect = key
        decision = self._decided[word, dialect, Expectation()]
        if dialect or not decision:
            return decision
        ranked = () if self._is_listed(word) else self._judge.speller.suggestions(word)
        return self._if_sure(word, decision, ranked)

    def _in_text(
        self, word: str, dialect: str | None, before: str, is_name: bool
    ) -> Decision | None:
        fields = self._fields
        if dialect is None and (is_name or fields.is_foreign(before)):
            may_change = (is_name and self._changes_names) or self._variants.repaired(word) != word
            decision = self._decided[word, None, Expectation()] if may_change else None
            return decision if decision and fields.is_spelling(decision.correction) else None
        decision = self._decided[word, dialect, self._expects(before)]
        if not (decision or dialect) and word.istitle():
            decision = self._at_start(word)
        if decision and fields.is_spelling(decision.correction):
            return decision
        # A name may be inflected in dialect (Bilbotikan), but is not taken for a common word.
        return None if decision and is_name and not fields.names(decision.normal) else decision

    def _at_start(self, word: str) -> Decision | None:
        """A sentence's first capital is no sign of a name, though the passage may give others."""
        casing = self._analyser.casing
        decision = self._decided[casing.lower(word), None, Expectation()]
        return decision and decision._replace(normal=in_case_of(word, decision.normal, casing))

    def _in_passage(
        self, word: Word, decision: Decision, review: Review, dialect: str | None
    ) -> Decision | None:
        """The decision, unless the passage makes the word a name, a term or a foreign word."""
        if is_half(self._analyser.lexicon, review.source, word) or not review.is_ours(word):
            return None
        way = decision.correction.best
        if dialect:
            return decision
        if set(way.deviations) <= self._variants.look_alikes.deviations:
            return self._if_sure(word.text, decision, review.suggestions(word))
        verdict = review.verdict(word)
        if verdict.otherwise == "name" and not self._is_plainly_ours(word, way, review):
            return None
        is_known_name = verdict == ("name", FORBIDDEN) and way.path.stem[:1].isupper()
        if self._is_listed(word.text) and not (is_known_name or self._is_habit(way, review)):
            return None
        return self._if_sure(word.text, decision, review.suggestions(word), verdict.odds)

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

    def _if_sure(
        self, word: str, decision: Decision, ranked: Sequence[Suggestion], odds: float = FORBIDDEN
    ) -> Decision | None:
        """It must be `check`'s first suggestion. `odds` are those of the word being a mistake."""
        if [x.word for x in ranked[:1]] != [decision.normal]:
            return None
        features = change_features(self._judge, word, decision.correction, ranked)
        confidence = round(probability(min(odds, common_data().odds("changes", features))), 3)
        return decision._replace(confidence=confidence) if confidence >= SURE else None

    def decision(self, word: str, dialect: str | None, expected: Expectation) -> Decision | None:
        """The best standard form, if it leads the word's other variants and is itself standard."""
        decision = self._decide(word, dialect, expected)
        for part in decision.normal.split(" ") if decision else ():
            if self._decide(part, dialect, expected) or not self._analyser.lexicon.accepts(part):
                return None
            expected = self._expects(part)
        return decision

    def _decide(self, word: str, dialect: str | None, expected: Expectation) -> Decision | None:
        standard = self._analyser.standard(clean(word))
        field = self._fields.of(word, standard, dialect, expected, self._margins.correct_word)
        if not (decision := self._fields.decision(field)):
            return None
        if dialect:
            return None if self._fields.is_a_slip(word, field) else decision
        lead = min((x.cost for x in field.forms[1:]), default=FORBIDDEN) - field.forms[0].cost
        return decision if self._is_sure(clean(word), decision.correction, lead) else None

    def _is_sure(self, word: str, correction: Correction, lead: int) -> bool:
        """Whether to make a change that no dialect vouches for."""
        way = correction.best
        used = [self._variants.deviations[number] for number in way.deviations]
        if lead < self._margins.rival or any(x.rule and x.rule.is_unsure for x in used):
            return False
        if (
            word[0].isupper()
            and way.path.start[:1].isupper()
            and not self._fields.is_spelling(correction)
        ):
            # Names are spelled in many ways, so only a dialect's suffix on one is changed.
            return not way.rewritten and all(x.dialects and x.rule for x in used)
        return not way.rewritten or way.cost - way.change <= self._margins.rarest
