"""A passage read in the languages that were asked for: what to report, and what to change."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from heapq import merge
from itertools import islice
from typing import Generic, NamedTuple, Protocol, TypeVar

from robust_morph.caching import BATCH
from robust_morph.context.languages import Sampled, Stretches, WordCosts
from robust_morph.documents.passages import Passage
from robust_morph.errors import InputError
from robust_morph.pack.common import common_data
from robust_morph.results import Change, Finding
from robust_morph.speller.changes import apply_changes, composed, origins
from robust_morph.speller.check import NAME_CHOICES, Checker
from robust_morph.speller.misfits import misfits
from robust_morph.speller.normalise import Normaliser
from robust_morph.speller.review import Judge, Review
from robust_morph.speller.suggest import Suggestion
from robust_morph.text.sentences import Text
from robust_morph.text.tokens import Tokeniser, Word


class Parts(Protocol):
    """Of one language."""

    @property
    def checker(self) -> Checker: ...
    @property
    def judge(self) -> Judge: ...
    @property
    def normaliser(self) -> Normaliser: ...


_READINGS = 4
_Item = TypeVar("_Item")
_Parts = TypeVar("_Parts", bound=Parts)


class Flagged(NamedTuple, Generic[_Parts]):
    word: Word
    language: _Parts
    is_name: bool = False  # it is shown apart, and is no mistake
    # For a correct word that does not fit its sentence.
    better: tuple[Suggestion, ...] = ()


class _Changed(Passage):
    """The sentences of a passage that some changes touch, with those made. The rest is blank."""

    def __init__(self, passage: Passage, changes: list[Change], tokeniser: Tokeniser) -> None:
        text = apply_changes(passage.text, changes)
        cut, parts, end, shift = tokeniser.cut(text), [], 0, 0
        for change in changes:
            start, shift = change.start + shift, shift + len(change.normal) - len(change.word)
            first, last = cut.place_of(start), cut.place_of(change.end + shift) - 1
            if first <= last and cut.end(last) > end:
                start = max(end, cut.starts[cut.sentence_at(first).start])
                parts.append("\n" * (start - end))
                parts.append(text[start : (end := cut.end(cut.sentence_at(last)[-1]))])
        text = "".join(parts)
        super().__init__(text, text)
        self._passage, self._origin = passage, origins(changes)

    def language_at(self, offset: int) -> str:
        return self._passage.language_at(self._origin(offset))


class _Languages:
    """Those of a passage, weighed when they are first asked for."""

    def __init__(self, passage: Passage, cut: Callable[[], Text], costs: WordCosts) -> None:
        self._passage, self._cut, self._costs = passage, cut, costs
        self.is_weighed = False
        self.sampled: Sampled | None = None

    @cached_property
    def stretches(self) -> Stretches:
        self.is_weighed = True
        return Stretches(self._cut(), self._passage.language_at, self._costs, self.sampled)

    def at(self, offset: int) -> str:
        return self.stretches.language_at(offset)


class Proofreader(Generic[_Parts]):
    def __init__(self, languages: Sequence[_Parts]) -> None:
        self._languages = languages
        self._costs = WordCosts([language.judge.analyser for language in languages])

    def read(self, passage: Passage) -> Proof[_Parts]:
        return Proof(passage, self._languages, self._costs)


class Proof(Generic[_Parts]):
    def __init__(self, passage: Passage, languages: Sequence[_Parts], costs: WordCosts) -> None:
        self._passage, self._costs = passage, costs
        # No part refers back to the proof, so a passage's memory is freed as soon as it is done.
        cuts = {x: cache(partial(x.judge.tokeniser.cut, passage.text)) for x in languages}
        self._languages = _Languages(passage, cuts[languages[0]], costs)
        self.language_at = self._languages.at
        self._reviews = {
            language: Review(
                language.judge,
                passage,
                cuts[language],
                self.language_at,
                [other.judge.analyser for other in languages if other is not language],
            )
            for language in languages
        }
        self._first = self._reviews[languages[0]]

    def follow(self, earlier: Proof[_Parts]) -> None:
        """Take over which languages the passage has, from a version of it that differs little."""
        known = earlier._languages
        self._languages.sampled = known.stretches.sampled() if known.is_weighed else known.sampled

    def part(self, start: int, end: int) -> Proof[_Parts]:
        """Some whole paragraphs, judged by the vocabulary and the languages of all the passage.

        Its offsets count from `start`.
        """
        text = self._passage.text[start:end]
        part = Proof(Passage(text, text), list(self._reviews), self._costs)
        part._reviews = {x: review.part(start, end) for x, review in self._reviews.items()}
        part._is_mostly_ours = False
        return part

    def review(self, language: _Parts) -> Review:
        return self._reviews[language]

    def flagged(
        self, names: str, is_wrapped: bool = True, context: bool = False
    ) -> Iterator[Flagged[_Parts]]:
        """The words to report, in their order. `is_wrapped` is as for `Checker.mistakes`, and
        `context` adds the correct words that do not fit."""
        if names not in NAME_CHOICES:
            raise InputError(f"names takes one of {', '.join(NAME_CHOICES)}, not {names!r}")
        found: list[Iterable[Flagged[_Parts]]] = []
        for language, review in self._reviews.items():
            found.append(self._flagged(language, names, is_wrapped))
            if context:
                found[-1] = wrong = list(found[-1])
                unfit = misfits(review, [x.word for x in wrong], is_wrapped)
                found.append([Flagged(word, language, better=better) for word, better in unfit])
        return merge(*found, key=lambda flagged: flagged.word.start)

    def _flagged(self, language: _Parts, names: str, is_wrapped: bool) -> Iterator[Flagged[_Parts]]:
        review, free = self._reviews[language], 0
        words = language.checker.mistakes(self._passage.text, is_wrapped)

        def prepare(some: list[Word]) -> None:
            if names != "flag" and self._is_mostly_ours:
                self._languages.stretches.prepare(x.start for x in review.mistakes_among(some))

        for word in _in_batches(words, prepare):
            if names == "flag":
                if self._falls_to(review, word) and not review.is_of_another(word):
                    yield Flagged(word, language)
            elif word.start < free or not (self._is_mostly_ours or review.is_ours(word)):
                continue  # it is the second half of a word, or in another language
            elif not (found := self._judged(language, word, names, free)):
                free = word.end
            elif review.is_ours(word):
                free = found.word.end
                yield found

    @cached_property
    def _is_mostly_ours(self) -> bool:
        """Then it is quicker to judge a word first, and to ask for its language if it is wrong."""
        return len(self._reviews) == 1 and self._languages.stretches.is_mostly_ours()

    def _judged(
        self, language: _Parts, word: Word, names: str, free: int
    ) -> Flagged[_Parts] | None:
        review = self._reviews[language]
        if whole := review.with_other_half(word, free):
            return Flagged(whole, language)
        verdict = review.verdict(word)
        is_name = verdict.otherwise == "name" and not verdict.is_mistake
        if names != "auto" and review.judge.speller.may_be_name(word.text):
            is_name = True
        if is_name:
            return Flagged(word, language, is_name=True) if names == "apart" else None
        return Flagged(word, language) if verdict.is_mistake else None

    def flagged_alone(self, words: Iterable[Word], names: str) -> Iterator[Flagged[_Parts]]:
        """The same for wrong words that stand in no sentence, and so say nothing of each other."""
        language = next(iter(self._reviews))
        for word in words:
            is_name = names in ("apart", "mute") and language.judge.speller.may_be_name(word.text)
            if not (is_name and names == "mute"):
                yield Flagged(word, language, is_name)

    def _falls_to(self, review: Review, word: Word) -> bool:
        """Where every word is checked, those of no language that was asked for go to the first."""
        if len(self._reviews) == 1 or review.is_ours(word):
            return True
        return review is self._first and self.language_at(word.start) not in self._costs.asked

    def findings(
        self, flagged: Iterable[Flagged[_Parts]], in_sentences: bool = True
    ) -> Iterator[Finding]:
        """Their offsets are in `passage.shown`."""
        positions = self._passage.positions()

        def prepare(some: list[Flagged[_Parts]]) -> None:
            for language, review in self._reviews.items():
                wrong = (x.word for x in some if x.language is language and not x.better)
                review.prepare_suggestions(wrong, in_sentences)

        for word, language, _, better in _in_batches(flagged, prepare):
            review, speller = self._reviews[language], language.judge.speller
            found = better or (
                review.suggestions(word) if in_sentences else speller.suggestions(word.text)
            )
            start, end = self._passage.span(word.start, word.end)
            yield Finding(
                word.text, start, end, *positions.of(start),
                "context" if better else speller.kind(word.text),
                tuple(review.with_own_apostrophe(word.text, x.word) for x in found),
                ", ".join(found[0].reasons) if found else "not in the lexicon",
            )  # fmt: skip

    def changes(self, dialect: str | None, before: str = "") -> list[Change]:
        """Their offsets are in `passage.text`. A dialect holds for the languages that have it.

        With a dialect, words are weighed by their neighbours, so the changed sentences are read
        again until they need no change. Then normalising twice changes nothing more.
        """
        changes, text = self._changes(dialect, before), self._passage.text
        for _ in range(_READINGS if dialect and changes else 0):
            changed = _Changed(self._passage, changes, self._first.judge.tokeniser)
            again = Proof(changed, list(self._reviews), self._costs)
            again.follow(self)
            if not (later := again._changes(dialect, before)):
                break
            changes = composed(text, changes, later)
        return changes

    def _changes(self, dialect: str | None, before: str) -> list[Change]:
        having = [x for x in self._reviews if dialect in x.judge.analyser.variants.dialects]
        found = [
            language.normaliser.changes(
                review, dialect if language in having or not having else None, before
            )
            for language, review in self._reviews.items()
        ]
        return list(merge(*found, key=lambda change: change.start))

    def left_alone(self) -> str | None:
        """If most of the passage was passed over for its language, a few words that say so."""
        shares = self._languages.stretches.shares() if self._languages.is_weighed else {}
        foreign = {code: count for code, count in shares.items() if code not in self._costs.asked}
        if 2 * sum(foreign.values()) <= sum(shares.values()):
            return None
        listed = common_data().languages.get(max(foreign, key=foreign.__getitem__))
        name = listed.name if listed else "another language"
        if len(foreign) == len(shares):
            return f"passed over: it is in {name}"
        return f"mostly passed over: most of it is in {name}"


def _in_batches(items: Iterable[_Item], prepare: Callable[[list[_Item]], None]) -> Iterator[_Item]:
    left = iter(items)
    while some := list(islice(left, BATCH)):
        prepare(some)
        yield from some
