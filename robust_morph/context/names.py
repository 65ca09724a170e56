"""What speaks for a capitalised word being a name, and what for its being a mistake.

Kowalczykekin is far from every known word. Donsotiako is one slip from a common one, and nothing
else in the passage is a form of it. The features here are weighed by context/common/weights/.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import compress
from operator import mul
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean, is_shouted
from robust_morph.analysis.variants import Correction, Derivation
from robust_morph.caching import Memo, in_turn
from robust_morph.context.languages import listings
from robust_morph.context.pieces import Pieces
from robust_morph.context.vocabulary import Vocabulary
from robust_morph.costs import BIT, FORBIDDEN, Term
from robust_morph.fst.limits import Limits
from robust_morph.pack.common import NAMES, common_data
from robust_morph.text.sentences import Text

Features = dict[str, float]
# A word is taken for a name unless it is a mistake for something that costs no more than this.
_FARTHEST = 46 * BIT
_WELL_KNOWN = 16 * BIT
_LIMITS = Limits(bound=_FARTHEST, changes=26 * BIT, slips=1, recase=True, beam=BIT, wanted=2)
# It is one too if neither a single slip nor rules alone lead to a word, which is soon told.
_QUICK, _BY_RULES = _LIMITS._replace(gives_up=True, mixed=1), _LIMITS._replace(slips=0)
# Each feature also has a weight of its own for each of these cases.
_CASES = ("initial", "for a name", "variant", "capitals")
_SLOW = ("other forms", "term")


class _Alone(NamedTuple):
    """A word's nearest correction, and the features that need no passage."""

    correction: str
    cost: int
    features: Features


class Names:
    def __init__(self, analyser: Analyser, pieces: Pieces) -> None:
        self._analyser, self._pieces = analyser, pieces
        self._alone = Memo(self._word_features, 1 << 11).__getitem__
        self._nearest = Memo(self._corrections, 1 << 11)
        self._weights = Memo(_weights_in, 1 << len(_CASES))

    def prepare(self, words: Sequence[str]) -> None:
        """See `Judge.prepare`."""
        near = [word for word in map(clean, words) if self._nearest[word]]
        in_turn(near, self._analyser.guesser.guesses, self._alone)

    def _corrections(self, word: str) -> list[Correction]:
        search = partial(self._analyser.variants.corrections, word, None)
        return (search(_QUICK) or (search(_BY_RULES) and search(_LIMITS)))[:1]

    def features(self, text: Text, at: int, vocabulary: Vocabulary) -> Features | None:
        """None if no mistake explains the word."""
        if not (found := self._quick_features(text, at, vocabulary)):
            return None
        found |= {name: self._slow_feature(name, text.tokens[at], vocabulary) for name in _SLOW}
        crossed = {f"{case}: {x}": found[x] for case in _CASES if case in found for x in found}
        return {name: value for name, value in (found | crossed).items() if value}

    def odds(self, text: Text, at: int, vocabulary: Vocabulary) -> float:
        """Those of a mistake, in bits. Once they are below 0 for certain, the weighing stops."""
        if not (found := self._quick_features(text, at, vocabulary)):
            return -FORBIDDEN
        if is_plain_mistake(found):
            return FORBIDDEN
        weights = self._weights[tuple(map(found.__contains__, _CASES))]
        odds: float = sum(map(mul, map(weights.__getitem__, found), found.values()))
        for name in _SLOW:
            if odds > 0 or max(map(weights.__getitem__, _SLOW)) > 0:
                odds += weights[name] * self._slow_feature(name, text.tokens[at], vocabulary)
        return odds

    def _quick_features(self, text: Text, at: int, vocabulary: Vocabulary) -> Features | None:
        word = text.tokens[at]
        if not (alone := self._alone(word)):
            return None
        host = self._pieces.host(word)
        found = self._place_features(text, at) | {
            "in code": vocabulary.is_in_code(host),
            "names in the passage": math.log2(vocabulary.name_density) + 5,
            "repeated": math.log2(vocabulary.count(word)),
            "correction is used": math.log2(1 + vocabulary.uses(alone.correction)),
        }  # fmt: skip
        found["initial"] *= host[:1] == word[:1]
        return alone.features | _present(found)

    def _slow_feature(self, name: str, word: str, vocabulary: Vocabulary) -> float:
        if name == "other forms":
            return vocabulary.other_forms(word)
        alone, excuse = self._alone(word), vocabulary.excuse(word)
        return bool(alone and excuse and excuse.cost < alone.cost)

    def _word_features(self, word: str) -> _Alone | None:
        analyser, word, host = self._analyser, clean(word), self._pieces.host(word)
        if not (corrections := self._nearest[word]):
            return None
        way, listed = corrections[0].best, listings(host)
        # An acronym's ending needs a hyphen in one language, and has none in another.
        is_rejoined = host[:2].isupper() or host[0].islower()
        is_rejoined &= host[-1].islower() and _letters(corrections[0].word) == _letters(word)
        if _respells_a_name(way) and host[0].isupper() and not is_rejoined:
            return None
        guesses = analyser.guesser.guesses(word)
        lemmas = dict.fromkeys(x.stem for x in guesses[:5] if len(x.stem) > 3)
        as_name = min((x.cost for x in guesses if x.stem[:1].isupper()), default=80 * BIT)
        elsewhere = (cost for code, cost in listed.items() if code not in (NAMES, "en"))
        rules = analyser.variants.rules_of(way.deviations)
        features = {
            "always": 1,
            "cost of the correction": (way.cost - way.change - 20 * BIT) / (5 * BIT),
            "cost of the change": (way.change - 10 * BIT) / (5 * BIT),
            "cost as a name": (min(as_name, 80 * BIT) - 40 * BIT) / (10 * BIT),
            "variant": not way.slips,
            "several changes": len(way.slips) + len(way.deviations) > 1,
            "unsure rule": any(rule.is_unsure for rule in rules),
            "look-alike": analyser.variants.repaired(word) != word,
            "two words": " " in corrections[0].word,
            "only the case": corrections[0].word.lower() == word.lower(),
            "first letter": corrections[0].word[:1].lower() != word[:1].lower(),
            "last letter": corrections[0].word[-1:].lower() != word[-1:].lower(),
            "for a name": way.found.stem[:1].isupper(),
            "capitals": is_shouted(host),
            "inner capital": not (host[1:].islower() or host.isupper()),
            "length": (min(len(host), 14) - 7) / 3,
            "short": len(host) < 5,
            "digit": any(map(str.isdigit, host)),
            "hyphen": "-" in host,
            "listed name": _rarity(listed.get(NAMES)),
            "listed in English": _rarity(listed.get("en")),
            "listed elsewhere": _rarity(min(elsewhere, default=None)),
            "listed lemma": any(listings(lemma) for lemma in lemmas if lemma != host),
            "by a rule for names": way.found.stem[:1].isupper()
            and not way.slips
            and len(rules) == len(way.deviations) > 0
            and all(rule.is_for_names for rule in rules),
            "an ending joined wrongly": is_rejoined and (host[0].islower() or not way.slips),
            "by a sound rule": way.rewritten and not way.slips,
        }  # fmt: skip
        return _Alone(corrections[0].word, way.cost, _present(features))

    def _place_features(self, text: Text, at: int) -> Features:
        def neighbour(place: int | None) -> str:
            return "" if place is None else self._pieces.host(text.tokens[place])

        accepts = self._analyser.lexicon.accepts
        last = text.word_before(at)
        before, after = neighbour(last), neighbour(text.word_after(at))
        sign = text.tokens[at - 1] if at and last is None else ""
        return {
            "initial": text.is_initial(at),
            "after a capital": last is not None
            and before[:1].isupper()
            and not text.is_initial(last),
            "before a capital": after[:1].isupper(),
            "beside an unknown word": any(x and not accepts(x) for x in (before, after)),
            "among capitals": any(map(is_shouted, (before, after))),
            "after a stop": sign == "." and not text.is_initial(at),
            "after an opening sign": sign in ('"', "«", "“", "„", "("),
            "last word": not after,
        }


def _present(features: Features) -> Features:
    return dict(compress(features.items(), features.values()))


def _weights_in(cases: tuple[bool, ...]) -> dict[str, float]:
    """Each feature's weight, with those that it has in the cases that hold."""
    weights, holding = defaultdict[str, float](float), {"", *compress(_CASES, cases)}
    for name, weight in common_data().weights.get("names", {}).items():
        case, _, feature = name.rpartition(": ")
        weights[feature] += weight * (case in holding)
    return weights


def is_plain_mistake(features: Features) -> bool:
    """What the weights have no examples of: a stray capital (EtXean), a well-known name with no
    diacritics (Bucuresti), a variant in capitals (HAUNDIA), and a hyphen or a space that a
    rule asks for (XIXlea, Deasemenea)."""
    has = features.keys()
    if has >= {"inner capital", "only the case"}:
        return has.isdisjoint(("listed name", "in code", "repeated"))
    if has >= {"initial", "two words", "variant"} and has.isdisjoint(
        ("unsure rule", "listed name")
    ):
        return has.isdisjoint(("before a capital", "for a name", "short", "inner capital"))
    if has >= {"capitals", "variant"}:
        return has.isdisjoint(
            ("unsure rule", "several changes", "for a name", "short", "listed name")
        )
    return not has.isdisjoint(("by a rule for names", "an ending joined wrongly"))


def _letters(word: str) -> str:
    return word.replace("-", "").replace(" ", "")


def _respells_a_name(way: Derivation) -> bool:
    """People spell their names as they please (Sîrbu, Patricia), so a sound rule is held against
    only the best known ones (Bucuresti)."""
    lemma = sum(cost for term, _, cost in way.charges if term is Term.LEMMA)
    is_respelled = way.rewritten and not way.slips and way.found.stem[:1].isupper()
    return is_respelled and lemma > _WELL_KNOWN


def _rarity(cost: int | None) -> float:
    """0 for a word that a list lacks, about 1 for its rarest, and more for commoner ones."""
    return 0 if cost is None else 1 + (24 * BIT - cost) / (8 * BIT)
