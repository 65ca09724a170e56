"""Normalisation: replace a word only when one standard form clearly explains it best.

Each word has a field of explanations on one cost scale: the standard forms that it may be a
variant of, and "leave it" (it is correct as it is, or it is a word that the lexicon lacks).

With no dialect, a correct word, a name or a foreign word is never changed, and the best form must
lead by a wide margin. With a dialect, its changes are cheap, any lead is enough, and a rare
standard reading may lose to a far likelier dialectal one. A form that the norm allows in that
dialect is replaced like any other of its forms.

Last, two words that the language writes as one are joined.

A decision looks only at the word and at the word before it *as normalised*, and a new form is used
only if it would itself be left alone. So normalising twice changes nothing more.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean, in_case_of, is_shouted
from robust_morph.analysis.variants import Correction
from robust_morph.caching import word_cache
from robust_morph.context.neighbours import Expectation, Neighbours
from robust_morph.costs import BIT, FORBIDDEN, Term
from robust_morph.fst.paths import Candidate
from robust_morph.results import Change
from robust_morph.speller.changes import with_joins
from robust_morph.speller.check import is_half
from robust_morph.speller.dialects import detect_dialect
from robust_morph.speller.joins import Joins
from robust_morph.text.positions import Positions
from robust_morph.text.tokens import Tokeniser, Word

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
# With a dialect, a word is left alone if a typing slip explains it better by this much.
_SLIP_LEAD = 4 * BIT
_ALTERNATIVES = 3
_SHORT_WORD = 2


class Decision(NamedTuple):
    normal: str
    rules: tuple[str, ...]
    confidence: float
    alternatives: tuple[str, ...]
    is_spelling: bool  # its changes are of a kind that names are also given

    def at(self, word: Word, positions: Positions) -> Change:
        line, column = positions.of(word.start)
        return Change(word.text, word.start, word.end, line, column, *self[:-1])


class Normaliser:
    def __init__(self, analyser: Analyser, tokeniser: Tokeniser, joins: Joins | None) -> None:
        self._analyser, self._variants, self._joins = analyser, analyser.variants, joins
        self._tokeniser, self._margins = tokeniser, self._variants.table.margins
        self._foreign = frozenset(self._variants.table.foreign)
        self._changes_names = any(x.rule and x.rule.is_for_names for x in self._variants.deviations)
        self._settled = word_cache(self._settle, 1 << 18)
        self._expects = Neighbours(analyser).after

    def dialect_of(self, source: str) -> str | None:
        return detect_dialect(self._analyser, (x.text for x in self._tokeniser.words(source)))

    def changes(self, source: str, dialect: str | None, before: str = "") -> list[Change]:
        """The changes to a text. `before` is what leads up to it, if it is part of a longer one."""
        self._variants.prices(dialect)
        text, positions, lexicon = (
            self._tokeniser.cut(before + source),
            Positions(),
            self._analyser.lexicon,
        )
        positions.feed(source)
        places, changes = text.word_places(), []
        if dialect is None:
            wrong = {word for word in set(text.tokens) if not lexicon.accepts(word)}
            places = [at for at in places if text.tokens[at] in wrong]
        normal: dict[int | None, str] = {None: ""}  # the last word of each change, by its place
        for at in places:
            word, last = Word(text.tokens[at], text.starts[at]), text.word_before(at)
            previous = normal[last] if last is None or last in normal else text.tokens[last]
            is_name = word.text[0].isupper() and not (is_shouted(word.text) or text.is_initial(at))
            decision = self._in_text(word.text, dialect, previous, is_name)
            if decision and not is_half(lexicon, text.source, word):
                normal[at] = decision.normal.rpartition(" ")[2]
                if (start := word.start - len(before)) >= 0:
                    changes.append(decision.at(Word(word.text, start), positions))
        if self._joins:
            return with_joins(self._joins, self._tokeniser, source, changes, self._foreign)
        return changes

    def line_changes(self, text: str, dialect: str | None) -> list[Change]:
        """The same for a text in which each line is one word, and has no neighbours."""
        positions = Positions()
        positions.feed(text)
        return [
            decision.at(Word(word[0], word.start()), positions)
            for word in _LINE.finditer(text)
            if (decision := self._settled(word[0], dialect, Expectation()))
        ]

    def _in_text(
        self, word: str, dialect: str | None, before: str, is_name: bool
    ) -> Decision | None:
        if dialect is None and (is_name or self._is_foreign(before)):
            may_change = (is_name and self._changes_names) or self._variants.repaired(word) != word
            decision = self._settled(word, None, Expectation()) if may_change else None
            return decision if decision and decision.is_spelling else None
        decision = self._settled(word, dialect, self._expects(before))
        if decision and decision.is_spelling:
            return decision
        # A name may be inflected in dialect (Bilbotikan), but is not taken for a common word.
        return None if decision and is_name and not self._names(decision.normal) else decision

    def _names(self, word: str) -> list[Candidate]:
        return [x for x in self._analyser.standard(clean(word)) if x.path.start[:1].isupper()]

    def _is_foreign(self, word: str) -> bool:
        return word.lower() in self._foreign

    def _settle(self, word: str, dialect: str | None, expected: Expectation) -> Decision | None:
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
        return Decision(normal, rules, round(confidence, 3), alternatives, self._is_spelling(best))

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
