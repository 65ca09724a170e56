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

from robust_morph.analysis import paths
from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import capitalised, clean, in_case_of, is_shouted
from robust_morph.analysis.variants import Correction
from robust_morph.caching import word_cache
from robust_morph.fst.layout import BIT, FORBIDDEN
from robust_morph.results import Change
from robust_morph.speller.changes import SENTENCE_ENDS, with_joins
from robust_morph.speller.check import is_excused
from robust_morph.speller.joins import Joins
from robust_morph.text.positions import Positions
from robust_morph.text.tokens import Word, find_words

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
    def __init__(self, analyser: Analyser, joins: Joins | None) -> None:
        self._analyser, self._variants, self._joins = analyser, analyser.variants, joins
        self._inside = analyser.lexicon.pack.inside
        self._for_names = frozenset(self._variants.settings.get("for-names", ()))
        self._margins: dict[str, int] = self._variants.settings["normalise"]
        self._foreign = frozenset(self._variants.settings["foreign"])
        self._unsure = frozenset(self._variants.settings["unsure"])
        self._neighbours: list[tuple[str, str, int]] = self._variants.settings["neighbours"]
        self._settled = word_cache(self._settle, 1 << 18)
        self._expects = word_cache(self._expectations, 1 << 17)

    def changes(self, text: str, dialect: str | None, before: str = "") -> list[Change]:
        """The changes to a text. `before` is what leads up to it, if it is part of a longer one."""
        self._variants.prices(dialect)
        whole, positions = before + text, Positions()
        positions.feed(text)
        changes, end = [], 0
        previous = ""  # the word before, as normalised; none at the start of a sentence
        for word in find_words(whole, self._inside):
            gap = whole[end : word.start]
            if gap != " " and any(sign in gap for sign in SENTENCE_ENDS):
                previous = ""
            is_name = bool(previous) and word.text[0].isupper() and not is_shouted(word.text)
            decision = self._in_text(word.text, dialect, "" if gap.strip() else previous, is_name)
            if decision and is_excused(self._analyser.lexicon, whole, word):
                decision = None
            if decision and word.start >= len(before):
                changes.append(decision.at(Word(word.text, word.start - len(before)), positions))
            previous = decision.normal.rpartition(" ")[2] if decision else word.text
            end = word.end
        if self._joins:
            return with_joins(self._joins, text, changes, self._foreign)
        return changes

    def line_changes(self, text: str, dialect: str | None) -> list[Change]:
        """The same for a text in which each line is one word, and has no neighbours."""
        positions = Positions()
        positions.feed(text)
        return [
            decision.at(Word(word[0], word.start()), positions)
            for word in _LINE.finditer(text)
            if (decision := self._settled(word[0], dialect, ()))
        ]

    def _in_text(
        self, word: str, dialect: str | None, before: str, is_name: bool
    ) -> Decision | None:
        if dialect is None and self._analyser.lexicon.accepts(word):
            return None
        if dialect is None and (is_name or self._is_foreign(before)):
            may_change = (is_name and self._for_names) or self._variants.repaired(word) != word
            decision = self._settled(word, None, ()) if may_change else None
            return decision if decision and decision.is_spelling else None
        decision = self._settled(word, dialect, self._expects(before))
        if decision and decision.is_spelling:
            return decision
        # A name may be inflected in dialect (Bilbotikan), but is not taken for a common word.
        return None if decision and is_name and not self._names(decision.normal) else decision

    def _names(self, word: str) -> list[tuple[int, str]]:
        return [found for found in self._analyser.standard(clean(word)) if found[1][0].isupper()]

    def _is_foreign(self, word: str) -> bool:
        return word.lower() in self._foreign

    def _expectations(self, before: str) -> tuple[tuple[str, int], ...]:
        """The tags that the word before makes likelier in the next, each with its bonus."""
        readings = self._analyser.standard(clean(before))[:1]
        return tuple(
            (tag, bonus)
            for after, tag, bonus in self._neighbours
            if any(after in path for _, path in readings)
        )

    def _settle(
        self, word: str, dialect: str | None, expected: tuple[tuple[str, int], ...]
    ) -> Decision | None:
        decision = self._decide(word, dialect, expected)
        for part in decision.normal.split(" ") if decision else ():
            if self._decide(part, dialect, expected) or not self._analyser.lexicon.accepts(part):
                return None
            expected = self._expects(part)
        return decision

    def _decide(
        self, word: str, dialect: str | None, expected: tuple[tuple[str, int], ...]
    ) -> Decision | None:
        def in_context(cost: int, path: str) -> int:
            return cost - max((bonus for tag, bonus in expected if tag in path), default=0)

        def cost_of(correction: Correction) -> int:
            return min(in_context(way.cost, way.path) for way in correction.derivations)

        text = clean(word)
        standard = self._analyser.standard(text)
        if dialect is None and (standard or self._is_foreign(text)):
            return None
        is_allowed = bool(standard)
        standard = [x for x in standard if self._variants.stays(x[1], dialect)]
        if dialect and not is_allowed:
            # A name that lacks its capital is no dialect word.
            case = self._variants.settings["slips"]["case"]
            names = (capitalised(text), text.upper())
            standard = [(x + case, path) for name in names for x, path in self._names(name)]
        if standard:
            leave = min(in_context(*x) for x in standard) - self._margins["correct-word"]
            # Only what could beat the word itself is worth finding, which makes this search short.
            bound = leave + max((bonus for _, bonus in expected), default=0)
            found = self._variants.variants(text, dialect, max(bound, 1))
            found = [x for x in found if self._variants.is_of(x.best, dialect)]
        elif is_allowed or self._analyser.lexicon.accepts(self._variants.repaired(text)):
            found = self._variants.variants(text, dialect, FORBIDDEN)
            found, leave = [x for x in found if not x.best.rewritten], FORBIDDEN
        else:
            found = self._variants.variants(text, dialect)
            leave = self._variants.ceiling(text)
            if found and not dialect:
                leave = self._analyser.unknown_cost(text) - self._margins["unknown"]
        forms: dict[str, Correction] = {}
        model = self._variants.repaired(word)
        for correction in sorted(found, key=cost_of):
            if _is_plausible(text, correction, self._is_foreign(text)):
                forms.setdefault(in_case_of(model, correction.word), correction)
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
        return all(self._variants.deviations[x].reason in self._for_names for x in used)

    def _is_sure(self, word: str, correction: Correction, lead: int) -> bool:
        """Whether to make a change that no dialect vouches for."""
        way = correction.best
        used = [self._variants.deviations[number] for number in way.deviations]
        if lead < self._margins["rival"] or not self._unsure.isdisjoint(x.reason for x in used):
            return False
        if word[0].isupper() and way.path[0].isupper() and not self._is_spelling(correction):
            # Names are spelled in many ways, so only a dialect's suffix on one is changed.
            return not way.rewritten and all(x.dialects and x.reason for x in used)
        return not way.rewritten or way.cost - way.change <= self._margins["rarest"]


def _is_plausible(word: str, correction: Correction, is_foreign: bool) -> bool:
    """Sound rules make some word of nearly any short one, and some name of many a long one."""
    if correction.word.lower() == word.lower():
        return False
    if is_foreign or len(word) <= _SHORT_WORD:
        return not correction.best.rewritten
    lemma = paths.stem(correction.best.path)
    gains_capital = word.islower() and not lemma.islower()
    return not gains_capital or word.startswith(lemma[:-1].lower())
